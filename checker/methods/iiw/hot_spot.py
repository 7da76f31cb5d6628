"""IIW structural hot-spot stress."""

import math

from checker.mechanics.blocks import greater, largest
from checker.methods.iiw import common as iiw_common
from checker.methods.iiw.common import Strength
from checker.methods.iiw.improvement import improved
from checker.methods.miner import withhold
from checker.model.assessment import Assessment, Case
from checker.model.loading import Values
from checker.rulebook.iiw import IiwRules
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, Missing, OutOfScope, need
from checker.stresses import ranges as stresses


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.iiw
    membrane, bending = hot_spot_parts(case, rules, sheet)
    if detail.hot_spot_fat is None and detail.joint is None:
        raise Missing("hot_spot_fat", "joint")
    served = iiw_common.service(case, book, sheet)
    iiw_common.check_hot_spot_scope(case, rules, membrane + bending)
    km = iiw_common.local_km(case, book, sheet)
    ranges = served.gamma_f * (km * membrane + bending)
    sheet.step("Δσ_d", "Design hot-spot range", ranges, "MPa", "γ_F * (k_m_eff * Δσ_sm + Δσ_sb)")

    fat = detail.hot_spot_fat or _class_of_joint(case, rules, sheet, served.material)
    sheet.step("FAT", "Hot-spot class", fat, "MPa", "", None if detail.hot_spot_fat else rules.hot_spot)
    on_edge = bool(case.loading.readouts) and str(detail.hot_spot_rule).startswith("b")
    iiw_common.check_class("hot_spot_fat", fat, rules.classes.highest_hot_spot.of(served.material), served.material)
    strength = improved(case, rules, sheet, served, Strength(fat, rules.normal), hot_spot=True)
    strength = iiw_common.with_thickness(case, rules, sheet, strength, rules.thickness.plate_edge if on_edge else None)
    if detail.root_is_loaded:
        sheet.note("Hot-spot stress covers the toe only. The root needs the notch method or a root class.")
    result = iiw_common.check(case, rules, sheet, served, strength, ranges)
    return iiw_common.unless_misalignment_decides(case, rules, unless_readouts_are_swapped(case, result))


def unless_readouts_are_swapped(case: Case, result: Assessment) -> Assessment:
    """For every method that has taken its stress from `hot_spot_parts`."""
    readouts = case.loading.readouts
    if not readouts or largest(readouts[1] - readouts[0]) <= 0:
        return result
    reason = "readout_2 is above readout_1, which is the nearest to the toe. They may be swapped."
    return withhold(result, reason, "readout_1", "structural_membrane_range")


def hot_spot_parts(case: Case, rules: IiwRules, sheet: CalcSheet) -> tuple[Values, Values]:
    """Δσ_sm and Δσ_sb: extrapolated from read-outs if there are any, else the structural stress."""
    readouts = case.loading.readouts
    if not readouts:
        return stresses.structural(case, sheet)
    rule = rules.hot_spot.rules[need(case.detail.hot_spot_rule, "hot_spot_rule")]
    if any(value is not None for value in readouts[len(rule.weights) :]):
        raise OutOfScope(
            "hot_spot_rule", f"{case.detail.hot_spot_rule} takes {len(rule.weights)} read-outs, at {rule.read_at}."
        )
    if stresses.has_structural(case):
        sheet.note("The read-outs give the hot-spot stress. The structural stress given is for the other methods.")
    stress: Values = 0.0
    for place, weight in enumerate(rule.weights, 1):
        value = need(readouts[place - 1], f"readout_{place}")
        stress = stress + weight * sheet.step(f"Δσ_r{place}", f"Read-out {place} of {rule.read_at}", value, "MPa")
    formula = " + ".join(f"{w:g} * Δσ_r{place}" for place, w in enumerate(rule.weights, 1)).replace("+ -", "- ")
    if largest(readouts[0] - stress) > 1e-9:
        sheet.note("The read-outs fall towards the toe. The nearest is used; check their order.")
    sheet.assume("Misalignment acts on the whole extrapolated range, since its bending part is not known.")
    stress = sheet.step(
        "Δσ_sm", "Hot-spot range", greater(stress, readouts[0]), "MPa", f"max({formula}, Δσ_r1)", rules.hot_spot
    )
    return stress, sheet.step("Δσ_sb", "Separate bending range", 0.0, "MPa")


def _class_of_joint(case: Case, rules: IiwRules, sheet: CalcSheet, material: str) -> float:
    detail, rule = case.detail, rules.hot_spot
    sound = detail.joint == "cruciform" and (detail.load_carrying is False or detail.root_gap == 0)
    on_edge = bool(case.loading.readouts) and str(detail.hot_spot_rule).startswith("b")
    lower = (detail.joint in rule.lower_joints and not sound) or on_edge or detail.root_is_loaded
    fat = (rule.lower if lower else rule.upper).of(material)
    if detail.throat and detail.thickness and detail.throat < rule.thin_throat * detail.thickness:
        fat = math.floor(fat / rule.class_step + 1e-9)
        sheet.note("The throat is under a third of the plate's thickness, so the class is one lower.")
    sheet.assume(f"The hot-spot class is FAT {fat:g}, from the joint.")
    return fat
