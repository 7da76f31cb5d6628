"""IIW structural hot-spot stress."""

import math

from checker.calculation import CalcSheet, Missing
from checker.mechanics.blocks import largest
from checker.methods import declarations
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.iiw import service
from checker.methods.iiw.damage import Check, Demand
from checker.methods.iiw.detail_class import above_its_joint, best_class
from checker.methods.iiw.improvement import improved
from checker.methods.iiw.strength import Strength, check_class, with_thickness
from checker.methods.miner import miner_check
from checker.methods.run_method import guarded
from checker.model.assessment import Assessment
from checker.model.findings import ClassFindings
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.throat import ShearPath, shear_factor


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.iiw
    membrane, bending, _ = sheet.take(case.hot_spot)
    if detail.hot_spot_fat is None and detail.joint is None:
        raise Missing("hot_spot_fat", "joint")
    served = service.service(case, book, sheet)
    service.check_hot_spot_scope(case, book, served, membrane + bending)
    km = service.local_km(case, book, sheet)
    ranges = served.gamma_f * (km * membrane + bending)
    sheet.step("Δσ_d", "Design hot-spot range", ranges, "MPa", "γ_F * (k_m_eff * Δσ_sm + Δσ_sb)")

    check = Check(case, rules, sheet, served)
    on_edge = bool(case.loading.readouts) and str(detail.hot_spot_rule).startswith("b")
    fat = _typed_class(check, detail.hot_spot_fat) if detail.hot_spot_fat else _class_of_joint(check, on_edge)
    strength = improved(check, Strength(fat, rules.normal), hot_spot=True)
    strength = with_thickness(case, rules, sheet, strength, rules.thickness.plate_edge if on_edge else None)
    if detail.root_is_loaded:
        sheet.note("Hot-spot stress covers the toe only. The root needs the notch method or a root class.")
    on_shear = None
    if detail.joint == "longitudinal_weld" and largest(case.loading.shear):
        on_shear = shear_factor(sheet, case, ShearPath.UNSAID, lambda changed: guarded(assess, changed, book, False))
    return miner_check(case, sheet, check.damage(strength, Demand(ranges, shear_factor=on_shear)), ClassFindings(fat))


def _typed_class(check: Check, fat: float) -> float:
    """A joint can have its hot-spot class, or a nominal class above that, as a butt weld ground flush has."""
    case, rules, sheet, served = check
    sheet.applies("hot_spot_fat")
    check_class("hot_spot_fat", fat, rules.classes.highest_hot_spot.of(served.material), served.material)
    if best := best_class(case.detail, rules, served.material):
        highest = max(
            best[0], (rules.hot_spot.lower if best[1] == "unfused" else rules.hot_spot.upper).of(served.material)
        )
        if fat > highest:
            sheet.pass_only_if(above_its_joint("hot_spot_fat", fat, highest, best[1]))
    return sheet.step("FAT", "Hot-spot class", fat, "MPa")


def _class_of_joint(check: Check, on_edge: bool) -> float:
    case, rules, sheet, served = check
    detail, rule = case.detail, rules.hot_spot
    sheet.applies("joint", "load_carrying", "root_gap", "weld_leg")
    sound = detail.joint == "cruciform" and (detail.load_carrying is False or detail.is_fused)
    sound = sound and not detail.root_vouched_by_job
    lower = (detail.joint in rule.lower_joints and not sound) or on_edge or detail.root_is_loaded
    fat = (rule.lower if lower else rule.upper).of(served.material)
    if detail.throat and detail.thickness and detail.throat < rule.thin_throat * detail.thickness:
        fat = math.floor(fat / rule.class_step + 1e-9)
        sheet.note("The throat is under a third of the plate's thickness, so the class is one lower.")
    sheet.assume(f"The hot-spot class is FAT {fat:g}, from the joint.")
    return sheet.step("FAT", "Hot-spot class", fat, "MPa", "", rule)


DECLARATION = Declaration(
    "hot_spot_fat shear_fat",
    (
        *service.NOT_COUNTED,
        service.WITHOUT_SHEAR,
        declarations.WORSE_SIDE,
        declarations.SHAPE_IN_STRESS,
        declarations.ROOT_APART,
        declarations.NO_CLASS,
        declarations.other_stresses(lambda case: case.hot_spot, at_surface=True),
        NotCounted("treatment", "It earns a credit only within the limits that the notes give."),
    ),
)
