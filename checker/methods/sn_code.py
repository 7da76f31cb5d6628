"""Any S-N code that a rule file describes: EN 1993-1-9, DNV-RP-C203, or a firm's own."""

import math

from checker.mechanics import sn
from checker.mechanics.blocks import largest
from checker.methods import conditions
from checker.methods.miner import damage_limit, miner_check, record_life
from checker.model.assessment import Assessment, Case
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import Shape, SnCode
from checker.sheet import CalcSheet, OutOfScope, need
from checker.stresses import ranges as stresses


def assess(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, counts = case.detail, case.loading.counts
    name = need(getattr(detail, code.column, None) or (detail.classes or {}).get(code.column), code.column)
    if detail.throat_factor:
        sheet.note(f"Every range is multiplied by throat_factor, {detail.throat_factor:g}, for the weld's throat.")
        case = case._replace(loading=case.loading.scaled(detail.throat_factor))
    membrane, bending = stresses.misaligned(case, book, sheet, local=code.stress == "structural")
    if code.stress == "nominal" and stresses.has_structural(case):
        sheet.note("The class is entered with the nominal stress. The structural stress is not used.")
    shape, environment = _scope(code, case, book, sheet, membrane + bending)
    if code.partial_factors:
        gamma_f, gamma_m = conditions.partial_factors(case, sheet)
    else:
        gamma_f = gamma_m = 1.0
        conditions.no_partial_factors(case, sheet)
    on_load, on_strength = ("γ_F * ", " / γ_M") if code.partial_factors else ("", "")
    curve = _curve(code, name, shape, environment, sheet)
    size = _size_factor(code, name, case, sheet)
    on_stress = code.thickness is not None and code.thickness.applied_to == "stress"
    load_factor, factor = (gamma_f / size, 1 / gamma_m) if on_stress else (gamma_f, size / gamma_m)

    symbol, ranges = "Δσ_d", load_factor * (membrane + bending)
    sheet.step(symbol, "Design range", ranges, "MPa", f"{on_load}(Δσ_M + Δσ_B){' / f_t' * on_stress}")
    shear, shear_curve = stresses.shear(case, sheet, ranges), None
    if shear is not None and code.shear is None:
        shear = sheet.step(
            "Δτ_d", "Design shear range", load_factor * shear, "MPa", f"{on_load}Δτ{' / f_t' * on_stress}"
        )
        symbol, ranges = "Δσ_1", stresses.principal(sheet, symbol, ranges, shear)
    elif shear is not None and code.shear is not None:
        shear = sheet.step("Δτ_d", "Design shear range", gamma_f * shear, "MPa", f"{on_load}Δτ")
        category = min(code.shear.strength, detail.shear_fat or math.inf)
        shear_curve = sn.curve(category, code.shear.reference_cycles, tuple(code.shear.slopes), tuple(code.shear.knees))
        sheet.assume(f"The shear category is {category:g}.")
        sheet.step(
            "Δτ_R",
            "Design strength in shear",
            category / gamma_m,
            "MPa",
            f"Δτ_C{on_strength}",
            Δτ_C=category,
        )
        record_life(sheet, "N_τ", "Life in shear", shear_curve, 1 / gamma_m, shear, ("Δτ_d", "Δτ_R"), code.shear)
    sheet.step(
        "Δσ_R",
        "Design strength",
        curve.segments[0].stress * factor,
        "MPa",
        f"Δσ_C{' * f_t' * (not on_stress)}{on_strength}",
    )

    endurance = curve.strength(shape.fatigue_limit) * factor if shape.fatigue_limit and shear_curve is None else 0.0
    if largest(ranges) < endurance:
        sheet.step("Δσ_D", "Fatigue limit", endurance, "MPa", "", shape)
        sheet.step("N", "Life: every range is under the fatigue limit", math.inf, "cycles")
    else:
        record_life(sheet, "N", "Life", curve, factor, ranges, (symbol, "Δσ_R"), shape)

    def damage_at(scale: float) -> Values:
        damage = curve.damage(ranges * (scale / factor), counts) * (largest(ranges) * scale >= endurance)
        return damage if shear_curve is None else damage + shear_curve.damage(shear * (scale * gamma_m), counts)

    shown, shown_curve, shown_factor = (
        (ranges, curve, factor) if largest(ranges) or not shear_curve else (shear, shear_curve, 1 / gamma_m)
    )
    return miner_check(
        case, sheet, shown, damage_at, damage_limit(case, sheet, code.damage_limit),
        lambda stress: shown_curve.life(stress / shown_factor), formula="n / N" + " + n / N_τ" * bool(shear_curve),
        slope=curve.segments[0].slope,
    )  # fmt: skip


def _scope(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet, ranges: Values) -> tuple[Shape, str]:
    scope, strength = code.scope, case.detail.yield_strength
    material, environment, temperature = conditions.service(case, book, sheet)
    sheet.use(scope)
    if material not in scope.materials:
        raise OutOfScope("material", f"{code.title} does not cover {material}.")
    if environment not in code.curves:
        raise OutOfScope("environment", f"{code.title} has no curve for {environment}.")
    conditions.hottest(case, temperature, scope.temperature)
    if strength and scope.yield_strength and strength > scope.yield_strength:
        conditions.beyond(
            case, "yield_strength", f"{code.title} covers yield strengths up to {scope.yield_strength:g} MPa."
        )
    if scope.range_over_yield:
        sheet.default(
            strength, None, "The stresses are within the limits that the yield strength sets, since it is not given."
        )
        if strength and max(largest(ranges), 3**0.5 * largest(case.loading.shear)) > scope.range_over_yield * strength:
            conditions.beyond(case, "membrane_range", f"The range is over {scope.range_over_yield:g} times yield.")
    return code.curves[environment], environment


def _curve(code: SnCode, name: str | float, shape: Shape, environment: str, sheet: CalcSheet) -> sn.Curve:
    slopes, formula, constants = list(shape.slopes), "", {}
    if isinstance(name, str):
        line = getattr(code.classes[name], environment)
        if line is None:
            raise OutOfScope("environment", f"Class {name} of {code.title} has no curve for {environment}.")
        slopes[0], strength = line.slope or slopes[0], line.strength
        if strength is None:
            strength = (10**line.log_a / shape.reference_cycles) ** (1 / slopes[0])
            formula, constants = (
                "(10**log_a / N_0)**(1 / m)",
                {"log_a": line.log_a, "N_0": shape.reference_cycles, "m": slopes[0]},
            )
    else:
        strength = name
    title = f"Class {name if isinstance(name, str) else f'{name:g}'}, at {shape.reference_cycles:,.0f} cycles"
    sheet.step("Δσ_C", title, strength, "MPa", formula, shape, **constants)
    return sn.curve(strength, shape.reference_cycles, tuple(slopes), tuple(shape.knees))


def _size_factor(code: SnCode, name: str | float, case: Case, sheet: CalcSheet) -> float:
    rule = code.thickness
    if rule is None or case.detail.joint in rule.exempt_joints:
        return sheet.step("f_t", "Thickness: no effect for this joint", 1.0)
    own = code.classes[name].thickness_exponent if isinstance(name, str) else None
    exponent = rule.exponent if own is None else own
    thickness = sheet.default(
        case.detail.thickness, rule.reference, f"The plate is at most {rule.reference:g} mm thick."
    )
    factor = min(1.0, (rule.reference / thickness) ** exponent)
    return sheet.step(
        "f_t", "Thickness", factor, "", "min(1, (t_ref / t)**k)", rule, t_ref=rule.reference, t=thickness, k=exponent
    )
