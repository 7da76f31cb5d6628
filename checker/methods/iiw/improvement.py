"""The credit for treating a weld toe, and the limits on it."""

import math

from checker.calculation import CalcSheet
from checker.mechanics.blocks import greater, largest, lesser
from checker.methods.iiw.damage import Check
from checker.methods.iiw.strength import Strength
from checker.model.loading import Values
from checker.rulebook.iiw import IiwRules
from checker.stresses.case import Case
from checker.stresses.ends import crest_factor, steady_peak


class _NoCredit(Exception):  # noqa: N818
    pass


def _require(condition: object, reason: str) -> None:
    if not condition:
        raise _NoCredit(reason)


def improved(check: Check, strength: Strength, at_toe: bool = True, hot_spot: bool = False) -> Strength:
    """`strength` with the treatment's factor. Outside the limits it is returned as welded, with the reason."""
    case, rules, sheet, served = check
    detail = case.detail
    if detail.treatment in (None, "as_welded"):
        return strength
    try:
        backed = not hot_spot and (detail.backing in ("steel", "ceramic") or detail.backing_thickness)
        no_toe = detail.joint in ("longitudinal_weld", "parent_metal") or detail.weld_surface == "root"
        _require(at_toe and not backed and not no_toe, "the class is not that of an as-welded toe")
        _require(detail.environment != "free_corrosion", "it does not outlast free corrosion")
        _require(detail.thickness, "the thickness is not given")
        _require(
            (detail.yield_strength or 0) <= rules.improvement.yield_strength or detail.treatment == "hfmi",
            "the steel is too strong",
        )
        if detail.treatment == "hfmi":
            _require(not hot_spot and served.material != "aluminium", "only its nominal classes for steel are covered")
            result = _hfmi(case, rules, sheet, strength)
        else:
            result = _by_factor(case, rules, sheet, served.material, strength, hot_spot)
    except _NoCredit as reason:
        sheet.note(f"{detail.treatment} earns no credit: {reason}.")
        return strength
    sheet.note("Treatment helps the toe only. The root must be checked as a detail of its own.")
    sheet.applies("treatment")
    if detail.treatment == "burr_grinding":
        return result._replace(most_exponent=rules.thickness.ground_toe)
    return result if detail.treatment == "tig_dressing" else result._replace(untreated=strength)


def _stress_room(case: Case, compression_limit: float, peak_limit: float = math.inf) -> float:
    """The factor on the ranges at which peening's compression would be shaken out."""
    loading, strength = case.loading, case.detail.yield_strength
    _require(strength and loading.peak_factor is not None, "it needs yield_strength and stress_ratio")
    _require(loading.membrane is not None, "its limits are on nominal stress, which is not given")
    ranges = (loading.membrane + loading.bending) / strength
    used = max(
        largest(ranges * loading.trough_factor) / compression_limit,
        largest(ranges * crest_factor(loading)) / peak_limit,
    )
    _require(
        used <= 1 and steady_peak(case.detail) <= peak_limit * (strength or 0),
        "the cycle's extreme stresses would relax the peening",
    )
    return 1 / used if used > 0 else math.inf


def _by_factor(
    case: Case, rules: IiwRules, sheet: CalcSheet, material: str, strength: Strength, hot_spot: bool
) -> Strength:
    detail, general = case.detail, rules.improvement
    rule = rules.treatments[str(detail.treatment)]
    aluminium = material == "aluminium"
    low, high = rule.aluminium_thickness if aluminium else rule.steel_thickness
    _require(low <= (detail.thickness or 0) <= high, f"it is for thicknesses of {low:g} to {high:g} mm")
    sheet.use(general)
    if hot_spot:
        gain, cap = general.hot_spot_factor, general.hot_spot_cap.of(material)
    else:
        highest = general.highest_fat.of(material)
        _require(strength.fat <= highest, f"it is for classes up to FAT {highest:g}")
        strong = not aluminium and (detail.yield_strength or 0) >= general.strong_from
        gain = rule.strong_factor if strong or aluminium else rule.factor
        cap = rule.strong_cap if strong else rule.cap.of(material)
    factor: Values = max(1.0, min(gain, cap / strength.fat))
    formula, room = "max(1, min(g, FAT_cap / FAT))", math.inf
    if rule.compression_limit:
        room = _stress_room(case, rule.compression_limit)
        # At R above 0 the peak stress replaces the range, which takes the credit away in step.
        share = sheet.step(
            "ρ_R", "Range over peak stress, at most 1", lesser(1.0, 1 / greater(crest_factor(case.loading), 1.0))
        )
        factor, formula = greater(1.0, factor * share), "max(1, ρ_R * min(g, FAT_cap / FAT))"
    sheet.step("f_I", "Treatment", factor, "", formula, rule, g=gain, FAT_cap=cap)
    return strength.times(factor, "f_I")._replace(most_margin=room)


def _hfmi(case: Case, rules: IiwRules, sheet: CalcSheet, strength: Strength) -> Strength:
    rule, detail = rules.hfmi, case.detail
    thickness, yield_strength = detail.thickness or 0.0, detail.yield_strength or 0.0
    _require(
        rule.thickness[0] <= thickness <= rule.thickness[1],
        "it is for thicknesses of {:g} to {:g} mm".format(*rule.thickness),
    )
    _require(rule.fat[0] <= strength.fat <= rule.fat[1], "it is for FAT {:g} to {:g}".format(*rule.fat))
    room = _stress_room(case, rule.compression_limit, rule.peak_limit)
    ratio = 1 - 1 / max(largest(crest_factor(case.loading)), 0.5)
    gained = next((count for limit, count in rule.classes_up_to_yield if yield_strength <= limit), None)
    lost = next((count for limit, count in rule.classes_lost_up_to_ratio if ratio <= limit + 1e-9), None)
    if gained is None or lost is None or yield_strength < rule.least_yield:
        raise _NoCredit("the yield strength or the stress ratio is outside its range")
    factor = sheet.step(
        "f_I",
        "HFMI: classes gained",
        rule.class_step ** (gained - lost),
        "",
        "s**(k_1 - k_2)",
        rule,
        s=rule.class_step,
        k_1=gained,
        k_2=lost,
    )
    shape = strength.shape.model_copy(update={"slope": rule.slope, "variable_slope": rule.variable_slope})
    return strength.times(factor, "f_I")._replace(shape=shape, most_margin=room, most_exponent=rule.thickness_exponent)
