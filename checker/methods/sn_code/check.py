"""The check of one class against the ranges."""

import math

from checker.mechanics import sn
from checker.mechanics.blocks import largest
from checker.methods import classes, conditions, entering
from checker.methods.miner import Damage, Reading, damage_limit, miner_check, record_life
from checker.methods.sn_code.detail_class import DetailClass, class_curve, detail_class, typed_name
from checker.methods.sn_code.misalignment import effective_km
from checker.model.assessment import Assessment
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import ClassName, Shape, ShearShape, SnCode
from checker.sheet import CalcSheet, OutOfScope, need
from checker.stresses.case import Case
from checker.stresses.sites import throat_factor


class Product:
    """Factors on a range or a strength, with their formula."""

    def __init__(self) -> None:
        self.value, self.text = 1.0, ""

    def times(self, symbol: str, value: float) -> None:
        self.value, self.text = self.value * value, f"{self.text} * {symbol}"

    def over(self, symbol: str, value: float) -> None:
        self.value, self.text = self.value / value, f"{self.text} / {symbol}"


def assess(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    name = need(typed_name(code, case.detail), code.column)
    return on_class(code, detail_class(code, case.detail, book, sheet, name), case, book, sheet)


def on_class(code: SnCode, chosen: DetailClass, case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    parts = sheet.take(case.hot_spot if chosen.hot_spot else case.stresses.nominal)
    membrane, bending = entering.with_km(sheet, parts, *effective_km(code, chosen.name, case, book, sheet))
    on_load, on_strength = Product(), Product()
    if chosen.in_throat:
        on_load.times("k_a", throat_factor(sheet, case.detail))
    shape, environment = _scope(code, case, book, sheet, (membrane + bending, on_load.value))
    if code.partial_factors:
        gamma_f, gamma_m = conditions.partial_factors(case, sheet)
        on_load.times("γ_F", gamma_f)
        on_strength.over("γ_M", gamma_m)
    curve = class_curve(code, chosen.name, shape, environment, sheet)
    shear = entering.shear(case, sheet, membrane + bending)
    sheared = None
    if shear is not None and code.shear:
        sheared = _shear_on_its_curve(code.shear, case, sheet, on_load, on_strength)
    size = _size_factor(code, chosen.name, case, sheet, environment)
    if code.thickness and code.thickness.applied_to == "stress":
        on_load.over("f_t", size)
    else:
        on_strength.times("f_t", size)

    symbol, ranges = "Δσ_d", on_load.value * (membrane + bending)
    sheet.step(symbol, "Design range", ranges, "MPa", f"(Δσ_M + Δσ_B){on_load.text}")
    if shear is not None and sheared is None:
        shear = sheet.step("Δτ_d", "Design shear range", on_load.value * shear, "MPa", f"Δτ{on_load.text}")
        symbol, ranges = "Δσ_1", ranges / 2 + (ranges**2 / 4 + shear**2) ** 0.5
        sheet.step(symbol, "Principal range", ranges, "MPa", "Δσ_d / 2 + sqrt(Δσ_d**2 / 4 + Δτ_d**2)")
    strength = curve.segments[0].stress * on_strength.value
    sheet.step("Δσ_R", "Design strength", strength, "MPa", f"Δσ_C{on_strength.text}")
    normal = Reading(curve, on_strength.value, ranges, (symbol, "Δσ_R"), shape)
    return miner_check(case, sheet, _damage(code, case, sheet, shape, (normal, sheared)), sites=chosen.sites)


def _damage(
    code: SnCode, case: Case, sheet: CalcSheet, shape: Shape, readings: tuple[Reading, Reading | None]
) -> Damage:
    """The fatigue limit is for the normal stress. Shear has its own curve, and the two damages add."""
    (normal, sheared), counts = readings, case.loading.counts
    top = largest(normal.ranges)
    endurance = normal.curve.strength(shape.fatigue_limit) * normal.factor if shape.fatigue_limit else 0.0
    if top < endurance:
        sheet.step("Δσ_D", "Fatigue limit", endurance, "MPa", "", shape)
        sheet.step("N", "Life: every range is under the fatigue limit", math.inf, "cycles")
    else:
        record_life(sheet, "N", "Life", normal)

    def damage_at(scale: float) -> Values:
        damage = normal.curve.damage(normal.ranges * (scale / normal.factor), counts) * (top * scale >= endurance)
        return damage + sheared.curve.damage(sheared.ranges * (scale / sheared.factor), counts) if sheared else damage

    shown, formula = normal if top or not sheared else sheared, "n / N + n / N_τ" if sheared else "n / N"
    limit = damage_limit(case, sheet, code.damage_limit)
    return Damage(shown.ranges, damage_at, shown.life_at(0), limit, formula, normal.curve.segments[0].slope)


def _shear_on_its_curve(
    rule: ShearShape, case: Case, sheet: CalcSheet, on_load: Product, on_strength: Product
) -> Reading:
    shear = sheet.step("Δτ_d", "Design shear range", on_load.value * case.loading.shear, "MPa", f"Δτ{on_load.text}")
    sheet.applies("shear_fat")
    typed = sheet.default(case.detail.shear_fat, rule.strength, f"The shear category is {rule.strength:g}.")
    category = min(typed, max(rule.highest or 0.0, rule.strength))
    if category < typed:
        sheet.note(f"The code's highest shear category, {category:g}, is used in place of shear_fat.")
    classes.hold_shear_class(sheet, case.detail, category, rule.strength)
    strength = category * on_strength.value
    sheet.step("Δτ_R", "Design strength in shear", strength, "MPa", f"Δτ_C{on_strength.text}", Δτ_C=category)
    curve = sn.curve(category, rule.reference_cycles, tuple(rule.slopes), tuple(rule.knees))
    reading = Reading(curve, on_strength.value, shear, ("Δτ_d", "Δτ_R"), rule)
    record_life(sheet, "N_τ", "Life in shear", reading)
    return reading


def _scope(
    code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet, stress: tuple[Values, float]
) -> tuple[Shape, str]:
    """`stress` is the normal ranges, and the factor on them and on the shear."""
    scope, (ranges, factor) = code.scope, stress
    material, environment, temperature = conditions.service(case, book, sheet)
    sheet.use(scope)
    if material not in scope.materials:
        raise OutOfScope("material", f"{code.title} does not cover {material}.")
    if environment not in code.curves:
        raise OutOfScope("environment", f"{code.title} has no curve for {environment}.")
    conditions.hottest(case, temperature, scope.temperature)
    if scope.yield_strength:
        sheet.applies("yield_strength")
        if (case.detail.yield_strength or 0) > scope.yield_strength:
            message = f"{code.title} covers yield strengths up to {scope.yield_strength:g} MPa."
            conditions.beyond(case, "yield_strength", message)
    if scope.range_over_yield:
        most = scope.range_over_yield * conditions.assumed_yield(case, book, sheet, material)
        if factor * max(largest(ranges), 3**0.5 * largest(case.loading.shear)) > most:
            conditions.beyond(case, "membrane_range", f"The range is over {scope.range_over_yield:g} times yield.")
    return code.curves[environment], environment


def _size_factor(code: SnCode, name: ClassName, case: Case, sheet: CalcSheet, environment: str) -> float:
    rule, detail = code.thickness, case.detail
    sheet.applies(*(("joint",) if rule and rule.exempt_joints else ()))
    if rule is None or detail.joint in rule.exempt_joints:
        return sheet.step("f_t", "Thickness: no effect for this joint", 1.0)
    exponent = rule.exponent
    if isinstance(name, str):
        own = code.classes[name]
        exponent = exponent if own.thickness_exponent is None else own.thickness_exponent
        exponent = max(exponent, getattr(own, environment).least_thickness_exponent)
    sheet.applies("thickness")
    thickness = sheet.default(detail.thickness, rule.reference, f"The plate is at most {rule.reference:g} mm thick.")
    factor, formula = min(1.0, (rule.reference / thickness) ** exponent), "min(1, (t_ref / t)**k)"
    return sheet.step("f_t", "Thickness", factor, "", formula, rule, t_ref=rule.reference, t=thickness, k=exponent)
