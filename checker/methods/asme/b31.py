"""ASME B31 piping: the displacement stress range, with the stress range factor f read as an S-N curve."""

import math

from checker.mechanics.blocks import block, largest, where
from checker.methods import conditions
from checker.methods.miner import damage_limit, miner_check
from checker.model.assessment import Assessment, Case
from checker.model.detail import Detail
from checker.model.loading import Values
from checker.rulebook.asme import PipingRules
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, Missing, OutOfScope, need
from checker.stresses import ranges as stresses


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.asme_b31
    sif = need(detail.piping_sif, "piping_sif")
    membrane, bending = stresses.misaligned(case, book, sheet, local=False)
    allowable = _allowable(detail, rules, sheet)
    material, environment, _ = conditions.service(case, book, sheet)
    if material == "aluminium" or environment != "air":
        raise OutOfScope(
            "material" if environment == "air" else "environment",
            "The factor f is for steel pipe that does not corrode.",
        )
    conditions.no_partial_factors(case, sheet)
    code = rules.codes[sheet.default(detail.piping_code, "b31_3", "The piping code is B31.3, 2022.")]
    ranges, formula = sif * (membrane + bending), "i * (Δσ_M + Δσ_B)"
    if (shear := stresses.shear(case, sheet, ranges)) is not None:
        ranges, formula = (ranges**2 + 4 * shear**2) ** 0.5, f"sqrt(({formula})**2 + (2 * Δτ)**2)"
    sheet.step("S_E", "Displacement stress range", ranges, "MPa", formula, rules.basis, i=sif)
    needed = sheet.step("f", "Stress range factor needed", ranges / allowable, "", "S_E / S_A")

    def damage(factor: Values) -> Values:
        if largest(factor) <= code.least:
            return 0.0 * factor
        return where(factor > code.most, math.inf, (factor / code.coefficient) ** (1 / code.exponent))

    def life_at(stress: float) -> float:
        return 1 / spent if (spent := damage(stress / allowable)) else math.inf

    within = code.least < largest(needed) <= code.most
    if not within:
        sheet.note(
            f"The code holds f between {code.least:g} and {code.most:g}: under that any number of cycles "
            "is allowed, and above it none."
        )
    formula = "(c / f)**(1 / p)" if within else ""
    sheet.step(
        "N", "Life", life_at(block(ranges, sheet.lead)), "cycles", formula, code, c=code.coefficient, p=code.exponent
    )
    return miner_check(
        case, sheet, ranges, lambda scale: case.loading.counts * damage(needed * scale), damage_limit(case, sheet),
        life_at, formula="n / N" if within else "", slope=1 / code.exponent,
    )  # fmt: skip


def _allowable(detail: Detail, rules: PipingRules, sheet: CalcSheet) -> float:
    """The allowable range at f = 1."""
    stress, rule, basis = detail.allowable_stress, rules.allowable, rules.estimated_allowable
    if stress is None:
        if detail.yield_strength is None or detail.tensile_strength is None:
            raise Missing("allowable_stress")
        sheet.assume("The allowable stress follows from the strengths.")
        stress = min(detail.yield_strength / basis.on_yield, detail.tensile_strength / basis.on_tensile)
        formula = f"min(S_y / {basis.on_yield:g}, S_u / {basis.on_tensile:g})"
        sheet.step(
            "S",
            "Allowable stress",
            stress,
            "MPa",
            formula,
            basis,
            S_y=detail.yield_strength,
            S_u=detail.tensile_strength,
        )
    sheet.assume("The allowable stress, or the strengths, are given at temperature.")
    sheet.assume("The cold allowable stress equals the hot one, and unused sustained stress earns no credit.")
    value = (rule.cold + rule.hot) * min(stress, rule.highest)
    return sheet.step(
        "S_A",
        "Allowable range at f = 1",
        value,
        "MPa",
        f"({rule.cold:g} + {rule.hot:g}) * min(S, {rule.highest:g})",
        rule,
        S=stress,
    )
