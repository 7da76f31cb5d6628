"""An IIW class with its own factors: thickness and mean stress."""

import math
from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope
from checker.mechanics.blocks import clip, greater, where
from checker.model.assessment import PassCondition
from checker.model.loading import Values
from checker.rulebook.iiw import CurveShape, IiwRules
from checker.stresses.case import Case
from checker.stresses.ends import crest_factor

_RELIEVED = 0.2  # of yield: the most residual stress that case I allows


class Strength(NamedTuple):
    """A class, on the sheet as FAT, and the product of its own factors, whose symbols are in `formula`."""

    fat: float
    shape: CurveShape
    factor: Values = 1.0
    formula: str = "FAT"
    most_margin: float = math.inf  # the factor on the ranges at which a treatment loses its credit
    most_exponent: float = math.inf  # on thickness, which some treatments lower
    untreated: "Strength | None" = None  # under peening, which may earn less than the weld had without it

    def times(self, factor: Values, symbol: str) -> "Strength":
        fat, shape, so_far, formula, margin, exponent, untreated = self
        return Strength(fat, shape, so_far * factor, f"{formula} * {symbol}", margin, exponent, untreated)


def check_class(column: str, fat: float, highest: float, material: str) -> None:
    if fat > highest:
        message = f"FAT {fat:g} is above any such class for {material}, of which {highest:g} is the highest."
        raise OutOfScope(column, message)


def with_thickness(
    case: Case, rules: IiwRules, sheet: CalcSheet, strength: Strength, exponent: float | None = None
) -> Strength:
    rule, detail = rules.thickness, case.detail
    sheet.applies("thickness", "joint")
    thickness = sheet.default(detail.thickness, rule.reference, f"The plate is at most {rule.reference:g} mm thick.")
    if exponent is None:
        exponent = rule.exponents.get(detail.joint or "", rule.unknown_joint)
        if detail.joint is None and thickness > rule.reference:
            sheet.assume(f"The thickness exponent is {exponent:g}, since the joint is not given.")

    def corrected(each: Strength, symbol: str, title: str, power: float) -> Strength:
        factor, formula = min(1.0, (rule.reference / thickness) ** power), "min(1, (t_ref / t)**n_t)"
        sheet.step(symbol, title, factor, "", formula, rule, t_ref=rule.reference, t=thickness, n_t=power)
        return each.times(factor, symbol)

    strength = corrected(strength, "f_t", "Thickness", min(exponent, strength.most_exponent))
    if strength.untreated and exponent > strength.most_exponent:
        return strength._replace(untreated=corrected(strength.untreated, "f_t_u", "Thickness, as welded", exponent))
    if strength.untreated:
        factor = min(1.0, (rule.reference / thickness) ** exponent)
        return strength._replace(untreated=strength.untreated.times(factor, "f_t"))
    return strength


def mean_stress_factor(case: Case, rules: IiwRules, sheet: CalcSheet) -> Values | None:
    name = case.detail.mean_stress_case
    if name in (None, "welded"):
        return None
    if case.loading.peak_factor is None:
        sheet.note("Mean stress earns no credit without a stress ratio.")
        return None
    sheet.applies("mean_stress_case", *(("stress_ratio",) if case.loading.ratio_is_typed else ()))
    if name == "relieved":
        _check_relief(case, sheet)
    elif (case.detail.thickness or 0) > rules.thickness.reference:
        reason = f"mean_stress_case is thin, but the plate is over {rules.thickness.reference:g} mm thick. Check both."
        sheet.pass_only_if(PassCondition("mean_stress_case", reason))
    line, peak = getattr(rules.mean_stress, str(name)), crest_factor(case.loading)
    ratio = sheet.step("R", "Stress ratio, taken as -1 below that", where(peak > 0.5, 1 - 1 / greater(peak, 0.5), -1.0))
    factor = clip(line.intercept - line.gradient * ratio, 1.0, line.most)
    formula = f"min({line.most:g}, max(1, {line.intercept:g} - {line.gradient:g} * R))"
    return sheet.step("f_R", "Mean stress", factor, "", formula, rules.mean_stress)


def _check_relief(case: Case, sheet: CalcSheet) -> None:
    """The credit is for little residual stress, which the row may disprove."""
    detail, profile = case.detail, case.residual_profile
    sheet.applies("residual_stress", "residual_profile")
    stress = float(profile.stress.max()) if profile else detail.residual_stress
    limit = _RELIEVED * (detail.yield_strength or 0.0)
    if stress == "as_welded" or (isinstance(stress, float) and stress > limit):
        reason = (
            f"mean_stress_case is relieved, which needs a residual stress under {_RELIEVED:g} of yield_strength. The "
            "row's residual stress does not show that. Check both."
        )
        sheet.pass_only_if(PassCondition("mean_stress_case", reason))
