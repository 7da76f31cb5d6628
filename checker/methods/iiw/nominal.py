"""IIW nominal stress: a FAT class against the nominal range."""

from functools import partial

from checker.calculation import CalcSheet, Missing
from checker.mechanics.blocks import largest
from checker.methods import declarations
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.iiw import hot_spot, service
from checker.methods.iiw.damage import Check, Demand
from checker.methods.iiw.detail_class import DetailClass, detail_class, is_for_root
from checker.methods.iiw.improvement import improved
from checker.methods.iiw.strength import Strength, with_thickness
from checker.methods.miner import miner_check
from checker.methods.run_method import guarded
from checker.model.assessment import Assessment, PassCondition
from checker.model.findings import ClassFindings
from checker.rulebook.iiw import IiwRules
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.sites import throat_factor
from checker.stresses.throat import shear_factor


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.iiw
    if detail.fat is None and detail.iiw_detail is None:
        raise Missing("fat", "iiw_detail")
    if case.loading.membrane is None and case.hot_spot.value is not None:
        raise Missing(
            "membrane_range", why="since the class is for nominal stress. A hot-spot class goes in hot_spot_fat"
        )
    membrane, bending, _ = sheet.take(case.stresses.nominal)
    served = service.service(case, book, sheet)
    chosen = detail_class(case, book, sheet, served.material)
    km = _effective_km(case, rules, sheet, chosen)
    throat = throat_factor(sheet, detail, chosen.two_fillets) if chosen.in_throat else None
    ranges = served.gamma_f * (throat or 1.0) * (km * membrane + bending)
    sheet.step("Δσ_d", "Design range", ranges, "MPa", f"γ_F{' * k_a' if throat else ''} * (k_m_eff * Δσ_m + Δσ_b)")

    check = Check(case, rules, sheet, served)
    strength = Strength(
        chosen.fat, rules.parent if chosen.fat >= rules.parent.fat.of(served.material) else rules.normal
    )
    strength = improved(check, strength, chosen.treatable)
    strength = with_thickness(case, rules, sheet, strength, chosen.thickness_exponent)
    on_shear = None
    if throat is None and largest(case.loading.shear):
        on_shear = shear_factor(sheet, case, chosen.shear_path, lambda changed: guarded(assess, changed, book, False))
    damage = check.damage(strength, Demand(ranges, None, throat, chosen.shear_fat, chosen.holds_shear, on_shear))
    result = miner_check(case, sheet, damage, ClassFindings(chosen.fat), chosen.sites)
    return result._replace(root_detail=chosen.root_detail) if chosen.root_detail else result


def _effective_km(case: Case, rules: IiwRules, sheet: CalcSheet, chosen: DetailClass) -> float:
    km, title = sheet.take(case.stresses.km), "Misalignment not in the class"
    if km is None:
        sheet.assume("Misalignment is within what the class covers.")
        return sheet.step("k_m_eff", title, 1.0)
    value = max(1.0, km / chosen.km_covered)
    return sheet.step("k_m_eff", title, value, "", "max(1, k_m / k_c)", rules.misalignment, k_c=chosen.km_covered)


def _local_stress(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    def on_the_hot_spot_curve() -> Assessment:
        usual = book.iiw.hot_spot.upper.of(case.detail.material or "steel")
        detail = (
            case.detail if case.detail.joint else case.detail._replace(hot_spot_fat=case.detail.hot_spot_fat or usual)
        )
        highest = case.stresses._replace(structural=case.highest_local, extrapolated=case.highest_local)
        return guarded(hot_spot.assess, case._replace(detail=detail, worked=highest), book, False)

    cures = (
        "Let iiw_hot_spot decide too: it needs joint or hot_spot_fat.",
        "If the structure concentrates the stress at the root too, raise membrane_range by that factor.",
    )
    condition = declarations.beyond_the_class(
        case, answer, cures, on_the_hot_spot_curve, partial(is_for_root, case, book)
    )
    return condition._replace(settled_by=("iiw_hot_spot",)) if condition and condition.trial else condition


def _class_stress(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    if case.detail.class_stress == "nominal" or "class_stress" in case.detail.inherited:
        return None
    reason = "class_stress is hot_spot, but fat is a class for nominal stress. Give a hot-spot class in hot_spot_fat."
    return PassCondition("class_stress", reason, settled_by=("iiw_hot_spot", *book.sn_codes))


DECLARATION = Declaration(
    "fat iiw_detail shear_fat",
    (
        *service.NOT_COUNTED,
        service.WITHOUT_SHEAR,
        declarations.WORSE_SIDE,
        declarations.SHAPE_IN_CLASS,
        declarations.PLATE_STRESS,
        NotCounted("treatment", "It earns a credit only at an as-welded toe, within the limits that the notes give."),
        NotCounted(
            "class_stress", "The class is for nominal stress; a hot-spot class goes in hot_spot_fat.", _class_stress
        ),
        NotCounted(
            declarations.LOCAL_STRESS,
            "The class holds its joint's usual stress concentration. The pass is withheld if the local stress would "
            "fail both the class and the hot-spot curve, unless class_stress is nominal.",
            _local_stress,
        ),
    ),
)
