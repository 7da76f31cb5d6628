"""The damage sum of the three IIW methods: the weld's curve, the parent-metal cap, and shear."""

from collections.abc import Callable
from typing import NamedTuple

from checker.calculation import CalcSheet
from checker.mechanics import sn
from checker.mechanics.blocks import greater, largest, lesser
from checker.methods import classes, design_stress
from checker.methods.iiw.interaction import Component, gough_pollard
from checker.methods.iiw.service import Service
from checker.methods.iiw.strength import Strength, check_class, mean_stress_factor
from checker.methods.miner import Damage, Reading, damage_limit, record_life
from checker.model.loading import Values
from checker.rulebook.iiw import CurveShape, IiwRules
from checker.stresses.case import Case


class Demand(NamedTuple):
    ranges: Values  # on the sheet as Δσ_d
    on_parent: tuple[str, Values] | None = None  # the symbol and ranges for the parent metal, if they are others
    throat_factor: float | None = None  # on the sheet as k_a; it raises the shear too
    shear_fat: float | None = None  # from the catalogue
    shear_in_class: bool = False  # the class was chosen by its shear ratio
    shear_factor: float | None = None  # on the sheet as k_a, where it raises the shear alone


def _curve(fat: float, shape: CurveShape, variable: bool, corrosive: bool) -> sn.Curve:
    if corrosive:
        return sn.curve(fat, shape.reference_cycles, (shape.slope,), ())
    slopes = shape.slope, shape.variable_slope if variable else shape.constant_slope
    return sn.curve(fat, shape.reference_cycles, slopes, (shape.knee_cycles,))


class Check(NamedTuple):
    """What every step of the check needs."""

    case: Case
    rules: IiwRules
    sheet: CalcSheet
    served: Service

    def damage(self, strength: Strength, demand: Demand) -> Damage:
        case, rules, sheet, _ = self
        usual = rules.miner.variable if case.loading.variable else rules.miner.constant
        limit = damage_limit(case, sheet, usual, rules.miner)
        normal, shear = self._normal(strength, demand), self._shear(demand)
        alone = Damage(
            demand.ranges,
            normal.damage_at,
            normal.reading.life_at(sheet.lead),
            limit,
            f"n / {normal.life}",
            strength.shape.slope,
            strength.most_margin,
        )
        if shear is None:
            return alone
        if not largest(demand.ranges):
            return Damage(
                shear.reading.ranges, shear.damage_at, shear.reading.life_at(sheet.lead), limit, "n / N_τ", shear.slope
            )
        if demand.shear_in_class:
            sheet.note("The class already allows for the shear, so the two stresses are checked apart, not combined.")
            return alone._replace(
                at=lambda scale: greater(normal.damage_at(scale), shear.damage_at(scale)),
                formula=f"n / min({normal.life}, N_τ)",
            )
        return gough_pollard(case, rules, sheet, (normal, shear), alone)

    def _read(self, strength: Strength, ranges: tuple[str, Values], symbols: tuple[str, str], of: str) -> Reading:
        """Records the design strength and the life, under these two symbols."""
        curve = _curve(strength.fat, strength.shape, self.case.loading.variable, self.served.corrosive)
        value = strength.fat * strength.factor
        self.sheet.step(
            symbols[0], f"Design strength {of}", value, "MPa", strength.formula, FAT_P=strength.fat, FAT_τ=strength.fat
        )
        reading = Reading(curve, strength.factor, ranges[1], (ranges[0], symbols[0]), strength.shape)
        record_life(self.sheet, symbols[1], f"Life {of}", reading)
        return reading

    def _normal(self, strength: Strength, demand: Demand) -> Component:
        case, rules, sheet, served = self
        mean, ranges = mean_stress_factor(case, rules, sheet), ("Δσ_d", demand.ranges)

        def in_service(each: Strength, credited: bool = True) -> Strength:
            each = each.times(served.factor, "f_s")
            return each.times(mean, "f_R") if credited and mean is not None else each

        welds = [self._read(in_service(strength, not strength.untreated), ranges, ("Δσ_R", "N_w"), "of the weld")]
        life = "min(N_w, N_P)"
        if strength.untreated and (mean is not None or strength.shape is not strength.untreated.shape):
            sheet.note("Treatment does no harm, so each block takes the longer of its treated and as-welded lives.")
            welds.append(self._read(in_service(strength.untreated), ranges, ("Δσ_U", "N_u"), "as welded"))
            life = "min(max(N_w, N_u), N_P)"
        metal = Strength(rules.parent.fat.of(served.material), rules.parent, formula="FAT_P")
        parent = self._read(in_service(metal), demand.on_parent or ranges, ("Δσ_P", "N_P"), "of parent metal")

        def strength_over_range(cycles: float) -> float:
            def of(each: Reading) -> float:
                return each.curve.strength(cycles) * each.factor / each.ranges if each.ranges else float("inf")

            return min(max(map(of, welds)), of(parent))

        damage_at = self._normal_damage(welds, parent, strength.shape.slope)
        return Component(welds[0], damage_at, strength_over_range, strength.shape.slope, life)

    def _normal_damage(self, welds: list[Reading], parent: Reading, slope: float) -> Callable[[float], Values]:
        weld, counts = welds[0], self.case.loading.counts
        on_welds, on_parent = [each.ranges / each.factor for each in welds], parent.ranges / parent.factor
        top_weld, top_parent = largest(on_welds[0]), largest(on_parent)
        if len(welds) == 1 and parent.curve.damage(top_parent) > weld.curve.damage(top_weld) * (1 + 1e-9):
            self.sheet.note("The parent-metal curve governs at the largest range.")
        # Under one range, the parent metal's flatter curve can govern a small cycle only if it governs the largest.
        plain = len(welds) == 1 and type(weld.factor) is type(parent.factor) is float
        alike = plain and parent.ranges is weld.ranges and slope < self.rules.parent.slope

        def damage_at(scale: float) -> Values:
            damage = weld.curve.damage(on_welds[0] * scale, counts)
            if alike and parent.curve.damage(top_parent * scale) <= weld.curve.damage(top_weld * scale):
                return damage
            if len(welds) > 1:
                damage = lesser(damage, welds[1].curve.damage(on_welds[1] * scale, counts))
            return greater(damage, parent.curve.damage(on_parent * scale, counts))

        return damage_at

    def _shear(self, demand: Demand) -> Component | None:
        case, rules, sheet, served = self
        loading = case.loading
        plain = loading.membrane + loading.bending if loading.membrane is not None else demand.ranges / served.gamma_f
        shear = design_stress.shear(case, sheet, plain, rules.combined.negligible_shear / (demand.shear_factor or 1.0))
        if shear is None:
            return None
        to_throat = demand.throat_factor or demand.shear_factor
        formula = "γ_F * k_a * Δτ" if to_throat else "γ_F * Δτ"
        shear = served.gamma_f * (to_throat or 1.0) * shear
        sheet.step("Δτ_d", "Design shear range", shear, "MPa", formula, rules.combined)
        usual, typed = rules.shear.fat.of(served.material), case.detail.shear_fat or demand.shear_fat
        fat = sheet.default(typed, usual, f"The shear class is FAT {usual:g}, as for a fillet.")
        fat = min(fat, demand.shear_fat or fat)
        sheet.applies("shear_fat")
        check_class("shear_fat", fat, rules.shear_full_penetration.of(served.material), served.material)
        classes.hold_shear_class(sheet, case.detail, fat, usual, to_throat is not None)
        strength = Strength(fat, rules.shear, served.factor, "FAT_τ * f_s")
        reading = self._read(strength, ("Δτ_d", shear), ("Δτ_R", "N_τ"), "in shear")
        curve, entered = reading.curve, shear / served.factor
        return Component(
            reading,
            lambda scale: curve.damage(entered * scale, loading.counts),
            lambda cycles: curve.strength(cycles) / entered,
            rules.shear.slope,
            "N_τ",
        )
