"""ASME VIII-2 elastic method: structural stress times an FSRF and Ke, on a smooth-bar curve."""

from checker.mechanics.blocks import clip, largest
from checker.methods import conditions
from checker.methods.asme import quality as asme_quality
from checker.methods.asme.curves import design_curve
from checker.methods.miner import damage_limit, miner_check
from checker.model.assessment import Assessment, Case
from checker.model.detail import Detail
from checker.model.loading import Values
from checker.rulebook.asme import AsmeRules, KeRow
from checker.rulebook.load import Rulebook
from checker.sheet import SCRATCH, CalcSheet, Missing, OutOfScope, need
from checker.stresses import ranges as stresses


def penalty(range_ratio: Values, row: KeRow) -> Values:
    """Ke, from the primary plus secondary range over S_PS."""
    return clip(1 + (1 - row.n) / (row.n * (row.m - 1)) * (range_ratio - 1), 1.0, 1 / row.n)


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.asme_viii
    if detail.fsrf is None and detail.weld_type is None:
        raise Missing("fsrf", "weld_type")
    membrane, bending = stresses.misaligned(case, book, sheet)
    yield_strength, tensile = (
        need(detail.yield_strength, "yield_strength"),
        need(detail.tensile_strength, "tensile_strength"),
    )
    fsrf = asme_quality.fsrf(detail, rules, sheet)
    material, environment, temperature = conditions.service(case, book, sheet)
    row = rules.ke.materials.get(material)
    if row is None:
        raise OutOfScope("material", f"There is no smooth-bar curve for {material}.")
    conditions.hottest(case, temperature, row.temperature)
    conditions.no_partial_factors(case, sheet)

    ranges, formula = membrane + bending, "Δσ_M + Δσ_B"
    if (shear := stresses.shear(case, sheet, ranges)) is not None:
        ranges, formula = (ranges**2 + 3 * shear**2) ** 0.5, "sqrt((Δσ_M + Δσ_B)**2 + 3 * Δτ**2)"
    sheet.step("ΔS_n", "Primary plus secondary range", ranges, "MPa", formula)
    shakedown = _shakedown_limit(detail, rules, sheet, yield_strength, tensile)
    if largest(ranges) > shakedown:
        if yield_strength / tensile > rules.ke.yield_ratio:
            conditions.beyond(
                case,
                "yield_strength",
                "The range is above S_PS, and Ke needs yield over tensile strength of at most "
                f"{rules.ke.yield_ratio:g}.",
            )
        sheet.assume("Above S_PS: the range less thermal bending is within S_PS, and there is no ratcheting.")
    ke = penalty(ranges / shakedown, row)
    text = "min(1 / n_e, max(1, 1 + (1 - n_e) / (n_e * (m_e - 1)) * (ΔS_n / S_PS - 1)))"
    sheet.step("K_e", "Plasticity penalty", ke, "", text, rules.ke, n_e=row.n, m_e=row.m)
    amplitude = sheet.step(
        "S_alt", "Alternating stress", fsrf * ke * ranges / 2, "MPa", "K_f * K_e * ΔS_n / 2", rules.fsrf_basis
    )

    modulus = conditions.modulus(case, book, sheet, material, temperature)
    source = sheet.default(detail.asme_curve, "annex_3f", "The curves are those of Annex 3-F.")
    curve = design_curve(rules, material, tensile, source == "section_iii", modulus)
    lowest, highest = curve.amplitude_range()
    if largest(amplitude) > highest:
        conditions.beyond(
            case, "membrane_range", "The alternating stress is above the curve, which starts at 10 cycles."
        )
    if 0 < largest(amplitude) < lowest:
        sheet.note("The alternating stress is under the end of the curve, so the life is held at that end.")
    curve.life(amplitude, sheet)
    divisor = conditions.seawater_factor(case, sheet, environment)

    def damage_at(scale: float) -> Values:
        scaled = ranges * scale
        return case.loading.counts * divisor / curve.life(fsrf * penalty(scaled / shakedown, row) * scaled / 2, SCRATCH)

    result = miner_check(
        case,
        sheet,
        2 * amplitude,
        damage_at,
        damage_limit(case, sheet),
        lambda stress: curve.life(stress / 2) / divisor,
        formula="n * f_E / N_c",
        slope=4.0,
        extras={"fsrf": fsrf, "ke": largest(ke)},
    )
    return result._replace(covers_root=detail.weld_surface == "root")


def _shakedown_limit(
    detail: Detail, rules: AsmeRules, sheet: CalcSheet, yield_strength: float, tensile: float
) -> float:
    allowable, basis, rule = detail.allowable_stress, rules.allowable, rules.shakedown
    if allowable is None:
        sheet.assume("The allowable stress follows from the strengths.")
        allowable = min(yield_strength / basis.on_yield, tensile / basis.on_tensile)
        formula = f"min(S_y / {basis.on_yield:g}, S_u / {basis.on_tensile:g})"
        sheet.step("S", "Allowable stress", allowable, "MPa", formula, basis, S_y=yield_strength, S_u=tensile)
    limit, formula = rule.allowable_multiple * allowable, f"{rule.allowable_multiple:g} * S"
    if yield_strength / tensile <= rule.yield_ratio:
        limit, formula = (
            max(limit, rule.yield_multiple * yield_strength),
            f"max({formula}, {rule.yield_multiple:g} * S_y)",
        )
    return sheet.step("S_PS", "Shakedown limit", limit, "MPa", formula, rule, S=allowable, S_y=yield_strength)
