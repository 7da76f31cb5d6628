"""IIW nominal stress: a FAT class against the nominal range."""

import math

from checker.mechanics.blocks import largest
from checker.methods.iiw import catalogue as iiw_catalogue
from checker.methods.iiw import common as iiw_common
from checker.methods.iiw.common import Strength
from checker.methods.iiw.improvement import improved
from checker.methods.miner import withhold
from checker.model.assessment import Assessment, Case
from checker.rulebook.iiw import IiwRules
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, Missing, OutOfScope
from checker.stresses import ranges as stresses


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.iiw
    if detail.fat is None and detail.iiw_detail is None:
        raise Missing("fat", "iiw_detail")
    membrane, bending = stresses.nominal(case, sheet)
    served = iiw_common.service(case, book, sheet)
    choice = iiw_catalogue.choose(case, book.iiw_details, sheet, served.material) if detail.iiw_detail else None
    entry = choice.entry if choice else None
    fat = sheet.step("FAT", "Detail class", choice.fat if choice else detail.fat, "MPa", "", entry)
    in_shear = entry is not None and entry.kind == "shear"
    if in_shear and largest(membrane + bending):
        raise OutOfScope("iiw_detail", "That class is for shear alone. Give the normal-stress detail, and shear_fat.")

    km = stresses.misalignment(case, book, sheet)
    if km is None:
        sheet.assume("Misalignment is within what the class covers.")
        km = sheet.step("k_m_eff", "Misalignment not in the class", 1.0)
    else:
        covered = (
            (choice.variant.km_covered or choice.entry.km_covered)
            if choice
            else _covered(case, rules, served.material, fat)
        )
        km = sheet.step(
            "k_m_eff",
            "Misalignment not in the class",
            max(1.0, km / covered),
            "",
            "max(1, k_m / k_c)",
            rules.misalignment,
            k_c=covered,
        )
    root_class = choice.variant.throat if choice else fat <= rules.classes.highest_root.of(served.material)
    in_throat = root_class and (choice is not None or detail.root_is_loaded)
    if detail.throat_factor and choice and not (in_throat or in_shear):
        raise OutOfScope("throat_factor", "That class is for the plate's stress. Clear throat_factor.")
    throat = _throat_factor(case, sheet) if in_throat or detail.throat_factor else None
    if throat and largest(case.loading.shear):
        sheet.note("The shear range is multiplied by k_a too.")
        case = case._replace(loading=case.loading._replace(shear=throat * case.loading.shear))
    ranges = served.gamma_f * (throat or 1.0) * (km * membrane + bending)
    sheet.step("Δσ_d", "Design range", ranges, "MPa", f"γ_F{' * k_a' if throat else ''} * (k_m_eff * Δσ_m + Δσ_b)")

    parent_fat = rules.parent.fat.of(served.material)
    if choice is None and round(fat) not in (parent_fat, parent_fat + 1):  # aluminium's is 70 or 71, by edition
        highest = max(rules.classes.aluminium) if served.material == "aluminium" else parent_fat
        iiw_common.check_class("fat", fat, highest, served.material)
    strength = Strength(fat, rules.parent if fat >= parent_fat else rules.normal)
    strength = improved(case, rules, sheet, served, strength, treatable=choice is None or choice.variant.treatable)
    strength = iiw_common.with_thickness(case, rules, sheet, strength, entry.thickness_exponent if entry else None)
    result = iiw_common.check(case, rules, sheet, served, strength, ranges, shear_fat=fat if in_shear else None)
    if in_throat and throat is None:
        reason = "The class is for the stress in the weld's throat, which may be well above the plate's."
        result = withhold(result, reason, "throat_factor")
    return result._replace(covers_root=root_class, root_detail=choice.variant.root if choice else "")


def _throat_factor(case: Case, sheet: CalcSheet) -> float | None:
    """Two fillets share the plate's force. The same factor overstates their stress from bending."""
    detail, title = case.detail, "Throat stress over nominal stress"
    if detail.throat_factor:
        return float(sheet.step("k_a", title, detail.throat_factor))
    two_fillets = detail.iiw_detail.startswith("414") if detail.iiw_detail else detail.joint in ("cruciform", "tee")
    if not (two_fillets and detail.weld_leg and detail.thickness):
        return None
    sheet.assume("The ranges are the plate's, and two equal-legged fillets with no penetration carry them.")
    factor = max(1.0, detail.thickness / (math.sqrt(2) * detail.weld_leg))
    formula = "max(1, t / (sqrt(2) * z))"
    return float(sheet.step("k_a", title, factor, "", formula, t=detail.thickness, z=detail.weld_leg))


def _covered(case: Case, rules: IiwRules, material: str, fat: float) -> float:
    """The km inside a class that was typed. With no joint, none is counted on."""
    rule, joint = rules.misalignment, case.detail.joint
    if joint == "butt" and fat >= rule.shop_butt_fat.of(material):
        return rule.shop_butt
    if joint == "cruciform" and case.detail.load_carrying is False:
        return rule.unloaded_cruciform
    return rule.nominal.get(joint or "", 1.0)
