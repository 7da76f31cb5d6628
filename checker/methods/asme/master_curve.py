"""The consolidated structural-stress curve of Kim, Jin, Hong and Dong, and the FSRF that it implies."""

import numpy as np

from checker.calculation import CalcSheet, OutOfScope, need, polynomial_text
from checker.mechanics.blocks import block, largest, lesser, polynomial, share, where
from checker.methods import declarations, design_stress, service_conditions
from checker.methods.asme import shared
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.miner import Damage, damage_limit, miner_check
from checker.model.assessment import Assessment, PassCondition
from checker.model.findings import MasterFindings
from checker.model.loading import Values
from checker.rulebook.asme import MasterCurve
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

_PLASTIC = PassCondition(
    "yield_strength",
    "The range is over twice yield, where this elastic curve is not safe. Let asme_structural decide too: it needs "
    "yield_strength and tensile_strength.",
    settled_by=("asme_structural",),
)


def constants(
    case: Case, rule: MasterCurve, sheet: CalcSheet, material: str, usual: float
) -> tuple[float, float, float]:
    """C and h at the sigma level asked for, and the mean life over the life at that level."""
    sheet.applies("sigma_level")
    level = sheet.default(case.detail.sigma_level, usual, f"The curve is {usual:g} standard deviations below the mean.")
    if level < usual:
        sheet.note(f"sigma_level {level:g} is less safe than this method's design curve, at {usual:g}.")
    table = rule.aluminium if material == "aluminium" else rule.steel

    def at(sigma: float) -> float:
        if sigma in rule.sigma_levels:
            return table[rule.sigma_levels.index(sigma)]
        return float(np.exp(np.interp(sigma, rule.sigma_levels, np.log(table))))

    constant = sheet.step("C", f"Curve constant, {level:g} sigma below the mean", at(level), "", "", rule)
    h = sheet.step("h", "Curve exponent", rule.h.of(material), "", "", rule)
    return constant, h, (at(0) / constant) ** (1 / h)


def modulus_ratio(case: Case, book: Rulebook, sheet: CalcSheet, material: str, temperature: Values) -> Values:
    """f_MT: the modulus over that of the metal which the curve was drawn from, at room temperature."""
    modulus = service_conditions.modulus(case, book, sheet, material, temperature)
    metal = "aluminium" if material == "aluminium" else "steel"
    reference = service_conditions.tabulated_modulus(book, sheet, metal, book.materials.room_temperature.value)
    return sheet.step(
        "f_MT", "Material and temperature", lesser(1.0, modulus / reference), "", "min(1, E / E_0)", E_0=reference
    )


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, loading, rules = case.detail, case.loading, book.asme_viii
    membrane, bending = design_stress.misaligned(case, sheet, case.stresses.structural)
    thickness, m = need(detail.thickness, "thickness"), rules.master.exponent
    material, environment, temperature = service_conditions.service(case, book, sheet)
    ranges = sheet.step("Δσ_s", "Structural range", membrane + bending, "MPa", "Δσ_M + Δσ_B")
    if design_stress.shear(case, sheet, ranges, rules.shear.negligible) is not None:
        raise OutOfScope("shear_range", "The curve is for normal stress, and the shear is over a third of it.")

    ratio = sheet.step("r", "Bending ratio", share(bending, ranges), "", "Δσ_B / Δσ_s" if largest(ranges) else "")
    sheet.applies("thickness", "control")
    fit = rules.control[sheet.default(detail.control, "load", "The loading is load-controlled.")]
    text = polynomial_text(fit.coefficients, "r") if sheet.recording else ""
    integral = sheet.step("I", "Life integral, to the power 1/m", polynomial(fit.coefficients, ratio), "", text, fit)
    equivalent = ranges / (thickness ** ((2 - m) / (2 * m)) * integral)
    sheet.step(
        "ΔS_s",
        "Equivalent structural range",
        equivalent,
        "MPa",
        "Δσ_s / (t**((2 - m) / (2 * m)) * I)",
        rules.master_basis,
        t=thickness,
        m=m,
    )
    nominal = block(loading.membrane + loading.bending, sheet.lead) if loading.membrane is not None else 0.0
    base = nominal or block(ranges, sheet.lead)
    implied = block(equivalent, sheet.lead) / base if base else None
    if implied:
        title = f"Implied FSRF, on the {'nominal' if nominal else 'structural'} range"
        sheet.step("FSRF_ss", title, implied, "", "ΔS_s / Δσ_n", rules.master_basis, Δσ_n=base)

    constant, h, to_mean = constants(case, rules.master, sheet, material, rules.master.paper_sigma)
    formula = general = "(C / ΔS_s)**(1 / h) / f_E"
    if temperature > book.materials.warm_from.value:
        sheet.use(book.materials.warm_from)
        sheet.note("The curve is for room temperature, so it is scaled by the modulus as in the Code's form.")
        each = service_conditions.by_block(case, temperature)
        warm = each > book.materials.warm_from.value
        softened = where(warm, modulus_ratio(case, book, sheet, material, each), 1.0)
        sheet.varies("f_MT", "Material and temperature", softened)
        constant, general = constant * softened, formula.replace("C", "f_MT * C")
        formula = general if block(warm, sheet.lead) else formula
    divisor = service_conditions.seawater_factor(case, sheet, environment)
    if largest(ranges) > 2 * service_conditions.assumed_yield(case, book, sheet, material):
        sheet.note("The range is over twice yield. This curve has no Neuber step; asme_structural has.")
        sheet.pass_only_if(_PLASTIC)

    def life_at(stress: float) -> float:
        return (block(constant, sheet.lead) / stress) ** (1 / h) / divisor

    if sheet.recording and largest(ranges):
        sheet.step("N", "Life", life_at(block(equivalent, sheet.lead)), "cycles", formula, rules.master)
        sheet.branch("N", "Life", general)
    damages = loading.counts * divisor * (equivalent / constant) ** (1 / h)
    limit, formula = damage_limit(case, sheet), "n / N" if largest(ranges) else ""
    damage = Damage(equivalent, lambda scale: damages * scale ** (1 / h), life_at, limit, formula, 1 / h)
    return miner_check(case, sheet, damage, MasterFindings(implied, largest(ranges), to_mean))


DECLARATION = Declaration(
    "control sigma_level",
    (
        *shared.NOT_COUNTED,
        declarations.ANY_MEAN,
        declarations.UNEXAMINED,
        declarations.SMALL_SHEAR,
        declarations.NO_TREATMENT,
        declarations.ANY_STRENGTH,
        declarations.STATIC_ALLOWABLE,
        NotCounted("elastic_modulus", "It scales the curve only above the temperature that the curve is drawn for."),
    ),
)
