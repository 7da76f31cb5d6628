"""An S-N code's damage: by Miner's sum, or at the cycles of a damage-equivalent range."""

import math
from typing import NamedTuple

from checker.calculation import CalcSheet
from checker.mechanics import sn
from checker.mechanics.blocks import greater, largest
from checker.methods import classes
from checker.methods.miner import Damage, RangesOnCurve, damage_limit, record_life
from checker.methods.resistance import Resistance
from checker.methods.sn_code.curves import ClassCurve, with_limit
from checker.model.arrays import Values
from checker.rulebook.base import Value
from checker.rulebook.sn_code import ShearShape, SnCode
from checker.stresses.case import Case
from checker.stresses.demand import Demand


class Checked(NamedTuple):
    """Design ranges on the curve of one resistance."""

    resistance: Resistance[ClassCurve]
    ranges: Values
    symbols: tuple[str, str]  # on the sheet, of the range and of the strength

    @property
    def reading(self) -> RangesOnCurve:
        curve = self.resistance.curve
        return RangesOnCurve(curve.curve, self.resistance.factor, self.ranges, self.symbols, curve.shape)

    @property
    def fatigue_limit(self) -> float:
        return self.resistance.curve.limit * largest(self.resistance.factor)

    def damage(self, scale: float, counts: Values, largest_range: float) -> Values:
        """Each block's damage with the ranges times `scale`. It is 0 if every range is under the fatigue limit."""
        damage = self.resistance.curve.curve.damage(self.ranges * (scale / self.resistance.factor), counts)
        return damage * (largest_range * scale >= self.fatigue_limit)

    def record(self, sheet: CalcSheet, symbol: str, title: str) -> None:
        if largest(self.ranges) < self.fatigue_limit:
            sheet.step(f"{self.symbols[1][:2]}_D", "Fatigue limit", self.fatigue_limit, "MPa", "", self.reading.rule)
            sheet.step(symbol, f"{title}: every range is under the fatigue limit", math.inf, "cycles")
            sheet.branch(symbol, f"{title}: every range is under the fatigue limit", "inf")
        else:
            record_life(sheet, symbol, title, self.reading)


def shear_on_its_curve(
    rule: ShearShape, case: Case, sheet: CalcSheet, demand: Demand, resistance: Resistance[ClassCurve]
) -> Checked | None:
    """The demand's shear on the code's shear curve, which takes the factors that `resistance` has so far.

    None for a weld with no throat, in a code whose shear curve is only for throats.
    """
    weld, category, symbol, title = case.weld, rule.strength, "Δτ_w", "Design shear on the weld"
    if rule.combination == "add":
        symbol, title = "Δτ_d", "Design shear range"
        sheet.applies("shear_fat")
        typed = sheet.default(case.settings.codes.shear_fat, rule.strength, f"The shear category is {rule.strength:g}.")
        category = min(typed, max(rule.highest or 0.0, rule.strength))
        if category < typed:
            sheet.note(f"The code's highest shear category, {category:g}, is used in place of shear_fat.")
        classes.check_shear_class(sheet, weld, category, rule.strength)
    elif demand.measure != "throat" and not demand.shear_to_throat and weld.is_solid:
        return None
    sheet.step(symbol, title, demand.stress.shear, "MPa", demand.shear_formula)
    title, strength = f"Design strength in shear, at {rule.reference_cycles:,.10g} cycles", category * resistance.factor
    sheet.step("Δτ_R", title, strength, "MPa", f"Δτ_C{resistance.formula}", Δτ_C=category)
    return Checked(resistance._replace(curve=with_limit(category, rule)), demand.stress.shear, (symbol, "Δτ_R"))


def miner_sum(
    code: SnCode,
    case: Case,
    sheet: CalcSheet,
    demand: Demand,
    normal: Checked,
    shear: Checked | None,
    damages_add: bool,
) -> Damage:
    """Each stress has its own fatigue limit. Their damages add, or else the greater one governs."""
    counts, largest_normal, largest_shear = (
        case.loading.counts,
        largest(normal.ranges),
        largest(shear.ranges) if shear else 0.0,
    )
    normal.record(sheet, "N", "Life")
    formula = "n / N"
    if shear:
        shear.record(sheet, "N_τ", "Life in shear")
        formula = "n / N + n / N_τ" if damages_add else "n / min(N, N_τ)"

    def damage_at(scale: float) -> Values:
        damage = normal.damage(scale, counts, largest_normal)
        if shear is None:
            return damage
        in_shear = shear.damage(scale, counts, largest_shear)
        return damage + in_shear if damages_add else greater(damage, in_shear)

    shown, limit = (
        (normal if largest_normal or not shear else shear).reading,
        damage_limit(case, sheet, code.damage_limit),
    )
    slope = shown.curve.segments[0].slope
    return Damage(demand, normal.resistance, shown.ranges, damage_at, shown.life_at(0), limit, formula, slope)


def at_equivalent_cycles(
    case: Case, sheet: CalcSheet, normal: Checked, shear: Checked | None, rule: Value
) -> tuple[Case, Checked, Checked | None]:
    """λ has made each range the one that does the whole life's damage in 2e6 cycles, on the curve's first slope.

    Returns the case with those cycles, and each check on that one straight line.
    """
    cycles = rule.value
    sheet.note(f"λ stands for the number of cycles and their spread, so the check is made at {cycles:,.0f} cycles.")

    def on_first_slope(each: Checked, symbol: str) -> Checked:
        curve, formula = each.resistance.curve, " / ".join(each.symbols)
        first = curve.curve.segments[0]
        ratio = each.ranges / (first.stress * each.resistance.factor)
        sheet.step(symbol, "Equivalent range over design strength", ratio, "", formula, rule)
        line = ClassCurve(sn.curve(first.stress, first.cycles, (first.slope,), ()), curve.shape, 0.0)
        return each._replace(resistance=each.resistance._replace(curve=line))

    case = case._replace(loading=case.loading._replace(counts=cycles, cycles=cycles, years=None))
    return case, on_first_slope(normal, "u"), on_first_slope(shear, "u_τ") if shear else None
