"""An S-N code's damage: by Miner's sum, or at the cycles of a damage-equivalent range."""

import math
from typing import NamedTuple

from checker.calculation import CalcSheet
from checker.mechanics import sn
from checker.mechanics.blocks import greater, largest
from checker.methods import classes
from checker.methods.miner import Damage, Reading, damage_limit, record_life
from checker.methods.sn_code.curves import ClassCurve, with_limit
from checker.methods.sn_code.factors import Product
from checker.model.loading import Values
from checker.rulebook.base import Value
from checker.rulebook.sn_code import ShearShape, SnCode
from checker.stresses.case import Case


class Checked(NamedTuple):
    """Ranges on a class's curve, whose strength is multiplied by `factor`."""

    of: ClassCurve
    factor: float
    ranges: Values
    symbols: tuple[str, str]  # on the sheet, of the range and of the strength

    @property
    def reading(self) -> Reading:
        return Reading(self.of.curve, self.factor, self.ranges, self.symbols, self.of.shape)

    def damage(self, scale: float, counts: Values, top: float) -> Values:
        """`top` is the largest range."""
        above = top * scale >= self.of.limit * self.factor
        return self.of.curve.damage(self.ranges * (scale / self.factor), counts) * above

    def record(self, sheet: CalcSheet, symbol: str, title: str) -> None:
        limit = self.of.limit * self.factor
        if largest(self.ranges) < limit:
            sheet.step(f"{self.symbols[1][:2]}_D", "Fatigue limit", limit, "MPa", "", self.of.shape)
            sheet.step(symbol, f"{title}: every range is under the fatigue limit", math.inf, "cycles")
            sheet.branch(symbol, f"{title}: every range is under the fatigue limit", "inf")
        else:
            record_life(sheet, symbol, title, self.reading)


def shear_on_its_curve(
    rule: ShearShape, case: Case, sheet: CalcSheet, factors: tuple[Product, Product], in_throat: bool
) -> Checked | None:
    """None for a weld with no throat of its own, in a code whose shear curve is only for throats.

    `factors` are those on the load and on the strength; `in_throat` says that they make the shear a throat's.
    """
    detail, category, (on_load, on_strength) = case.detail, rule.strength, factors
    if rule.combination == "add":
        sheet.applies("shear_fat")
        typed = sheet.default(detail.shear_fat, rule.strength, f"The shear category is {rule.strength:g}.")
        category = min(typed, max(rule.highest or 0.0, rule.strength))
        if category < typed:
            sheet.note(f"The code's highest shear category, {category:g}, is used in place of shear_fat.")
        classes.hold_shear_class(sheet, detail, category, rule.strength, in_throat)
    elif not in_throat and (
        detail.is_fused or (detail.joint in ("parent_metal", "butt") and not detail.root_is_loaded)
    ):
        return None
    symbol, title = (
        ("Δτ_d", "Design shear range") if rule.combination == "add" else ("Δτ_w", "Design shear on the weld")
    )
    shear = sheet.step(symbol, title, on_load.value * case.loading.shear, "MPa", f"Δτ{on_load.text}")
    title = f"Design strength in shear, at {rule.reference_cycles:,.10g} cycles"
    sheet.step("Δτ_R", title, category * on_strength.value, "MPa", f"Δτ_C{on_strength.text}", Δτ_C=category)
    return Checked(with_limit(category, rule), on_strength.value, shear, (symbol, "Δτ_R"))


def miner_sum(code: SnCode, case: Case, sheet: CalcSheet, checks: tuple[Checked, Checked | None], adds: bool) -> Damage:
    """Each stress has its own fatigue limit. The two damages add, or else the greater governs."""
    (normal, sheared), counts = checks, case.loading.counts
    top, top_shear = largest(normal.ranges), largest(sheared.ranges) if sheared else 0.0
    normal.record(sheet, "N", "Life")
    formula = "n / N"
    if sheared:
        sheared.record(sheet, "N_τ", "Life in shear")
        formula = "n / N + n / N_τ" if adds else "n / min(N, N_τ)"

    def damage_at(scale: float) -> Values:
        damage = normal.damage(scale, counts, top)
        if sheared is None:
            return damage
        in_shear = sheared.damage(scale, counts, top_shear)
        return damage + in_shear if adds else greater(damage, in_shear)

    shown, limit = normal if top or not sheared else sheared, damage_limit(case, sheet, code.damage_limit)
    return Damage(shown.ranges, damage_at, shown.reading.life_at(0), limit, formula, shown.of.curve.segments[0].slope)


def at_equivalent_cycles(
    code: SnCode, case: Case, sheet: CalcSheet, checks: tuple[Checked, Checked | None], rule: Value
) -> tuple[Case, Damage]:
    """λ has made each range the one that does the life's damage in these cycles, on the curve's first slope alone."""
    cycles = rule.value
    sheet.note(f"λ stands for the number of cycles and their spread, so the check is made at {cycles:,.0f} cycles.")
    straight = []
    for each, symbol in zip(checks, ("u", "u_τ"), strict=True):
        if each:
            first, (demand, strength) = each.of.curve.segments[0], each.symbols
            ratio = each.ranges / (first.stress * each.factor)
            sheet.step(symbol, "Equivalent range over design strength", ratio, "", f"{demand} / {strength}", rule)
            line = ClassCurve(sn.curve(first.stress, first.cycles, (first.slope,), ()), each.of.shape, 0.0)
            straight.append(each._replace(of=line))
    case = case._replace(loading=case.loading._replace(counts=cycles, cycles=cycles, years=None))
    return case, miner_sum(code, case, sheet, (straight[0], straight[1] if checks[1] else None), adds=True)
