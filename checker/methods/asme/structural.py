"""ASME VIII-2 structural stress method: the Code's form of the consolidated curve."""

import math
from functools import partial

from checker.calculation import SCRATCH, CalcSheet, need, polynomial_text
from checker.mechanics.blocks import block, clip, greater, largest, polynomial, share, where
from checker.mechanics.plasticity import neuber_stress
from checker.methods import declarations, design_stress, service_conditions
from checker.methods.asme import master_curve, shared
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.miner import Damage, damage_limit, miner_check
from checker.methods.run_method import guarded
from checker.model.assessment import Assessment, PassCondition
from checker.model.detail import Detail
from checker.model.findings import StructuralFindings
from checker.model.loading import Values
from checker.rulebook.asme import AsmeRules
from checker.rulebook.load import Rulebook
from checker.stresses import ends
from checker.stresses.case import Case

_PROOF_STRAIN = 0.002


def assess(case: Case, book: Rulebook, sheet: CalcSheet, at_yield: bool = False) -> Assessment:
    """With `at_yield`, a cycle that has no stress ratio is tried with its maximum at the yield strength."""
    detail, rules = case.detail, book.asme_viii
    rule, m = rules.structural, rules.master.exponent
    membrane, bending = design_stress.misaligned(case, sheet, case.stresses.structural)
    yield_strength, thickness = need(detail.yield_strength, "yield_strength"), need(detail.thickness, "thickness")
    need(detail.tensile_strength, "tensile_strength")
    material, environment, hottest = service_conditions.service(case, book, sheet)
    temperature = service_conditions.by_block(case, hottest)
    elastic = sheet.step("Δσ_e", "Elastic structural range", membrane + bending, "MPa", "Δσ_M + Δσ_B")
    shear = design_stress.shear(case, sheet, elastic, rules.shear.negligible)
    modulus = service_conditions.modulus(case, book, sheet, material, temperature)
    cyclic = _cyclic_curve(detail, rules, sheet, material, temperature)
    if at_yield:
        mean_stress, peak = _about(elastic, greater(yield_strength / greater(elastic, 1e-9), 1.0))
    else:
        mean_stress, peak = _mean_and_peak(case, book, sheet, elastic)
    sheet.applies("yield_strength", "thickness", *(() if shear is None else ("shear_phase",)))

    held = clip(thickness, rule.least_thickness, rule.most_thickness)
    sheet.step(
        "t_ess",
        "Effective thickness",
        held,
        "mm",
        f"min({rule.most_thickness:g}, max({rule.least_thickness:g}, t))",
        rule,
        t=thickness,
    )
    size = sheet.step("f_t", "Thickness term", held ** ((2 - m) / (2 * m)), "", "t_ess**((2 - m) / (2 * m))", m=m)
    ratio = sheet.step("R_b", "Bending ratio", share(bending, elastic), "", "Δσ_B / Δσ_e" if largest(elastic) else "")
    top, bottom = rule.bending_numerator, rule.bending_denominator
    text = f"({polynomial_text(top, 'R_b')}) / ({polynomial_text(bottom, 'R_b')})" if sheet.recording else ""
    integral = sheet.step(
        "I", "Life integral, to the power 1/m", polynomial(top, ratio) / polynomial(bottom, ratio), "", text, rule
    )
    in_phase = (
        shear is None
        or sheet.default(detail.shear_phase, None, "Shear is out of phase with the normal stress.") == "in_phase"
    )

    def equivalent(scale: float, sheet: CalcSheet) -> Values:
        ranges = elastic * scale
        stress = sheet.step("Δσ", "Neuber's range: Δσ Δε = Δσ_e² / E", neuber_stress(ranges, modulus, *cyclic), "MPa")
        strain = stress / modulus + 2 * (stress / (2 * cyclic[0])) ** (1 / cyclic[1])
        sheet.step("Δε", "Strain range", strain, "", "Δσ / E + 2 * (Δσ / (2 * K_css))**(1 / n_css)")
        corrected = sheet.step(
            "Δσ_k",
            "Corrected range",
            modulus * strain / (1 - rule.poisson**2),
            "MPa",
            "E * Δε / (1 - ν**2)",
            rule,
            ν=rule.poisson,
        )
        # The Code drops f_M above twice yield. It is kept here, or more stress would lengthen the life.
        high_mean = (mean_stress * scale >= rule.mean_stress_from * yield_strength) & (peak > 1)
        mean = where(high_mean, greater(peak, 1.0) ** (-1 / m), 1.0)
        formula = "(1 - R)**(1 / m)" if sheet.recording and block(mean, sheet.lead) < 1 else ""
        sheet.step("f_M", "Mean stress", mean, "", formula, rule, R=1 - 1 / max(block(peak, sheet.lead), 1.0), m=m)
        normal = corrected / (size * integral * mean)
        if shear is None:
            return sheet.step("ΔS_ess", "Equivalent structural range", normal, "MPa", "Δσ_k / (f_t * I * f_M)")
        phase, membrane_integral = 1.0 if in_phase else rules.shear.out_of_phase, top[0] / bottom[0]
        combined = (normal**2 + 3 * (shear * scale / (size * membrane_integral)) ** 2) ** 0.5 / phase
        formula = "sqrt((Δσ_k / (f_t * I * f_M))**2 + 3 * (Δτ / (f_t * I_0))**2) / F"
        return sheet.step(
            "ΔS_ess",
            "Equivalent structural range",
            combined,
            "MPa",
            formula,
            rules.shear,
            I_0=membrane_integral,
            F=phase,
        )

    ranges = equivalent(1.0, sheet)
    constant, h, to_mean = master_curve.constants(case, rules.master, sheet, material, rules.master.code_sigma)
    constant = constant * master_curve.modulus_ratio(case, book, sheet, material, temperature)
    usual = rules.environment_factor
    typed = service_conditions.typed_environment_factor(case, sheet, environment)
    divisor = sheet.default(typed, usual.value, f"The environment factor is the Code's {usual.value:g}.")
    sheet.step("f_E", "Environment factor", divisor, "", "", None if detail.environment_factor else usual)
    treated = rules.improvement
    gain = (
        treated.gains.get(str(detail.treatment), 0.0)
        if environment != "free_corrosion" and detail.weld_surface != "root"
        else 0.0
    )
    sheet.applies(*(("treatment",) if gain else ()))

    def improvement(stress: Values) -> Values:
        return 1 + gain * 10 ** (treated.q * (stress / treated.unit) ** treated.power) if gain else 1.0

    def damage(stress: Values, strength: Values) -> Values:
        return divisor / improvement(stress) * (stress / strength) ** (1 / h)

    def life_at(stress: float) -> float:
        return 1 / damage(stress, block(constant, sheet.lead))

    text = f"1 + g * 10**({treated.q:g} * (ΔS_ess / {treated.unit:g})**{treated.power:g})" if gain else ""
    sheet.step("f_I", "Treatment", improvement(ranges), "", text, treated if gain else None, g=gain)
    if sheet.recording and largest(ranges):
        sheet.step(
            "N",
            "Life",
            life_at(block(ranges, sheet.lead)),
            "cycles",
            "f_I / f_E * (f_MT * C / ΔS_ess)**(1 / h)",
            rules.structural_basis,
        )
        sheet.branch("N", "Life", "f_I / f_E * (f_MT * C / ΔS_ess)**(1 / h)")

    def damage_at(scale: float) -> Values:
        return case.loading.counts * damage(ranges if scale == 1 else equivalent(scale, SCRATCH), constant)

    limit, formula = damage_limit(case, sheet), "n / N" if largest(ranges) else ""
    summed = Damage(ranges, damage_at, life_at, limit, formula, 1 / h)
    return miner_check(case, sheet, summed, StructuralFindings(to_mean * divisor))


def _about(elastic: Values, peak: Values) -> tuple[Values, Values]:
    return elastic * (peak - 0.5), peak


def _mean_and_peak(case: Case, book: Rulebook, sheet: CalcSheet, elastic: Values) -> tuple[Values, Values]:
    """The mean of the structural stress, and its maximum over its range."""
    loading = case.loading
    if loading.peak_factor is None:
        sheet.assume("The stress ratio is 0 or less, so mean stress has no effect.")
        reason = "It passes if the cycle rises from zero, but fails at a high mean stress. Fill in stress_ratio."
        trial = partial(guarded, partial(assess, at_yield=True), case, book, False)
        sheet.pass_only_if(PassCondition("stress_ratio", reason, trial=trial, if_named=True))
        return _about(elastic, 1.0)
    sheet.applies(*(("stress_ratio",) if loading.ratio_is_typed else ()))
    if ends.follow_one_ratio(case) or (largest(loading.peak_factor) <= 1 and not loading.ends):
        return _about(elastic, loading.peak_factor)
    low, high = ends.at_toe(case, book, sheet, sheet.take(case.stresses.structural))
    mean = sheet.step("σ_mean", "Mean stress", (high + low) / 2, "MPa", "(σ_hi + σ_lo) / 2")
    return mean, where(high > low, high / greater(high - low, 1e-9), 1.0)


def _cyclic_curve(
    detail: Detail, rules: AsmeRules, sheet: CalcSheet, material: str, temperature: Values
) -> tuple[Values, Values]:
    sheet.applies("cyclic_strength", "cyclic_exponent")
    strength, exponent, rule = detail.cyclic_strength, detail.cyclic_exponent, None
    if strength is None or exponent is None:
        if material == "aluminium":
            rule = rules.estimated_cyclic
            sheet.applies("tensile_strength")
            proof = detail.yield_strength or math.nan
            exponent = max(
                0.02, math.log((detail.tensile_strength or proof) / proof) / math.log(rule.value / _PROOF_STRAIN)
            )
            strength = proof / _PROOF_STRAIN**exponent
            sheet.assume("The cyclic stress-strain curve is estimated from the yield and tensile strengths.")
        else:
            rule = table = rules.cyclic["stainless_steel" if material == "stainless_steel" else "steel"]  # type: ignore[assignment]
            strength, exponent = (
                service_conditions.at_temperature(temperature, table.temperature, v)
                for v in (table.strength, table.exponent)
            )
            sheet.assume(f"The cyclic stress-strain curve is that of {table.clause}.")
    return (
        sheet.step("K_css", "Cyclic strength coefficient", strength, "MPa", "", rule),
        sheet.step("n_css", "Cyclic hardening exponent", exponent, "", "", rule),
    )


DECLARATION = Declaration(
    "sigma_level cyclic_strength cyclic_exponent",
    (
        *shared.NOT_COUNTED,
        declarations.OWN_RATIOS,
        declarations.UNEXAMINED,
        declarations.SMALL_SHEAR._replace(reason="It acts only where shear is over a third of the normal range."),
        declarations.STATIC_ALLOWABLE,
        NotCounted("tensile_strength", "It serves only to estimate the cyclic curve of aluminium."),
        NotCounted(
            "treatment", "Only grinding, TIG dressing and hammer peening earn a credit, and not in free corrosion."
        ),
    ),
)
