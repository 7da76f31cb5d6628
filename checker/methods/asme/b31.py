"""ASME B31 piping: the displacement stress range, with the stress range factor f read as an S-N curve."""

import math

from checker.calculation import CalcSheet, Missing, OutOfScope, need
from checker.mechanics.blocks import block, greater, largest, where
from checker.methods import declarations, design_stress, service_conditions
from checker.methods.asme.allowable import hold_to_strengths, is_at_temperature, is_vouched_for
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.miner import Damage, damage_limit, miner_check
from checker.model.assessment import ROOT, TOE, Assessment, PassCondition
from checker.model.detail import Detail
from checker.model.loading import Values
from checker.rulebook.asme import PipingCurve, PipingRules
from checker.rulebook.load import Rulebook
from checker.stresses import forces
from checker.stresses.case import Case


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.asme_b31
    sif = need(detail.piping_sif, "piping_sif")
    membrane, bending = design_stress.misaligned(case, sheet, case.stresses.nominal)
    sites: tuple[str, ...] = (TOE,)
    if _is_fillet(detail):
        sif, sites = _of_fillet(detail, rules, sheet, sif)
    sheet.applies("piping_sif", "piping_code")
    code = rules.codes[sheet.default(detail.piping_code, "b31_3", "The piping code is B31.3, 2022.")]
    allowable = _allowable(detail, rules, code, sheet)
    if detail.allowable_stress or detail.cold_allowable_stress:
        _hold_allowables(case, book, code, sheet)
    covers_creep = bool(detail.allowable_stress) and is_at_temperature(case)
    material, environment, _ = service_conditions.service(case, book, sheet, covers_creep)
    if material == "aluminium" or environment != "air":
        raise OutOfScope(
            "material" if environment == "air" else "environment",
            "The factor f is for steel pipe that does not corrode.",
        )
    ranges, formula = sif * (membrane + bending), "i * (Δσ_M + Δσ_B)"
    if case.loading.pressure is not None:
        sheet.note("B31 leaves pressure out of the displacement stress range. It is counted here, on the safe side.")
    if (along := case.loading.along) and detail.weld_direction == "seam":
        sheet.note("B31 checks the pipe's axial stress, which runs along a seam. The higher of the two is taken.")
        forces.record(sheet, detail, case.loading, "along", along.whole)
        ranges, formula = sif * greater(membrane + bending, along.whole), "i * max(Δσ_M + Δσ_B, Δσ_L)"
    if (shear := design_stress.shear(case, sheet, ranges)) is not None:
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
    spent = block(damage(needed), sheet.lead)
    formula = "(c / f)**(1 / p)" if 0 < spent < math.inf else ""
    sheet.step(
        "N", "Life", 1 / spent if spent else math.inf, "cycles", formula, code, c=code.coefficient, p=code.exponent
    )

    if largest(needed) <= code.least:
        sheet.branch("N", "Life: every f is under the code's least", "inf")
    elif case.loading.variable:
        if largest(needed) > code.most:
            sheet.branch("N", "Life: f is over the code's highest", "0", ("f", f"{code.most:g}"))
        sheet.branch("N", "Life", "(c / f)**(1 / p)", c=code.coefficient, p=code.exponent)

    def damage_at(scale: float) -> Values:
        return case.loading.counts * damage(needed * scale)

    limit = damage_limit(case, sheet)
    found = Damage(ranges, damage_at, life_at, limit, "n / N" if within else "", 1 / code.exponent)
    return miner_check(case, sheet, found._replace(counts_along=detail.weld_direction == "seam"), sites=sites)


def _is_fillet(detail: Detail) -> bool:
    if detail.joint in ("lap", "cover_plate"):
        return True
    if detail.joint in ("butt", "parent_metal", "longitudinal_weld"):
        return False
    return detail.weld_type == "fillet"


def _of_fillet(detail: Detail, rules: PipingRules, sheet: CalcSheet, typed: float) -> tuple[float, tuple[str, ...]]:
    """The SIF, which cannot be under the least that a fillet has, and the sites that it speaks for."""
    rule = rules.fillet
    small = bool(detail.weld_leg and detail.thickness and detail.weld_leg < detail.thickness)
    least = rule.least_if_small if small else rule.least
    if typed < least:
        sheet.use(rule)
        weld = "a fillet weld whose leg is under the wall's thickness" if small else "any fillet weld"
        reason = (
            f"piping_sif is {typed:g}, but {weld} has at least {least:g}, which is used instead. Type the fitting's "
            f"own factor, such as {rule.least:g} for a slip-on flange or {rule.least_if_small:g} for a socket weld."
        )
        sheet.note(reason)
        sheet.pass_only_if(PassCondition("piping_sif", reason))
    on_a_pipe = detail.outer_diameter or "piping_sif" not in detail.inherited
    is_socket = on_a_pipe and detail.joint in (None, "lap") and detail.weld_direction != "seam"
    if not is_socket or small or detail.throat_factor:
        return max(typed, least), (TOE,)
    sheet.assume(
        "The fillet is a socket or slip-on weld of the Code's size. Its piping_sif is from tests of the whole joint, "
        "so it covers the root."
    )
    return max(typed, least), (TOE, ROOT)


def _hold_allowables(case: Case, book: Rulebook, code: PipingCurve, sheet: CalcSheet) -> None:
    detail, rules = case.detail, book.asme_b31
    if not is_vouched_for(case):  # so a grade's yield strength is doubted when hot
        sheet.applies("yield_strength")
    typed = {"allowable_stress": detail.allowable_stress, "cold_allowable_stress": detail.cold_allowable_stress}
    entered = {column: value and min(value, rules.allowable.highest) for column, value in typed.items()}
    on_tensile = max(rules.estimated_allowable.on_tensile, code.least_on_tensile)
    hold_to_strengths(case, book, sheet, entered, on_tensile, assess)


def _allowable(detail: Detail, rules: PipingRules, code: PipingCurve, sheet: CalcSheet) -> float:
    """The allowable range at f = 1."""
    sheet.applies("allowable_stress", "cold_allowable_stress")
    hot, rule = detail.allowable_stress or _from_strengths(detail, rules, code, sheet), rules.allowable
    sheet.assume("The allowable stress, or the strengths, are given at temperature.")
    sheet.assume("Unused sustained stress earns no credit.")
    cold = sheet.default(detail.cold_allowable_stress, hot, "The cold allowable stress equals the hot one.")
    value = rule.cold * min(cold, rule.highest) + rule.hot * min(hot, rule.highest)
    formula = f"{rule.cold:g} * min(S_c, {rule.highest:g}) + {rule.hot:g} * min(S_h, {rule.highest:g})"
    return sheet.step("S_A", "Allowable range at f = 1", value, "MPa", formula, rule, S_c=cold, S_h=hot)


def _from_strengths(detail: Detail, rules: PipingRules, code: PipingCurve, sheet: CalcSheet) -> float:
    proof, tensile, basis = detail.yield_strength, detail.tensile_strength, rules.estimated_allowable
    if proof is None or tensile is None:
        raise Missing("allowable_stress")
    sheet.applies("yield_strength", "tensile_strength")
    sheet.assume("The allowable stress follows from the strengths.")
    on_tensile = max(basis.on_tensile, code.least_on_tensile)
    stress, formula = (
        min(proof / basis.on_yield, tensile / on_tensile),
        f"min(S_y / {basis.on_yield:g}, S_u / {on_tensile:g})",
    )
    return sheet.step("S_h", "Hot allowable stress", stress, "MPa", formula, basis, S_y=proof, S_u=tensile)


def _local_stress(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    factor = declarations.excess(case.stresses.nominal, case.highest_local) / (case.detail.piping_sif or 1.0)
    reason = "The row's structural stress is above piping_sif times the nominal, and would fail. Check piping_sif."
    return declarations.unusable_readouts(case) or PassCondition("piping_sif", reason, factor)


DECLARATION = Declaration(
    "piping_sif piping_code cold_allowable_stress",
    (
        *declarations.COMPANIONS,
        declarations.WORSE_SIDE,
        declarations.ROOT_APART,
        declarations.NO_CLASS,
        declarations.NO_TREATMENT,
        declarations.HIGH_RESIDUAL,
        declarations.ANY_MEAN,
        declarations.UNEXAMINED,
        declarations.ANY_MODULUS,
        declarations.STATIC_PEAK,
        declarations.PEAKS_TOGETHER,
        NotCounted(
            "yield_strength tensile_strength", "They give an allowable stress that is blank, and limit a typed one."
        ),
        NotCounted(
            f"joint thickness {declarations.WELD_SHAPE}",
            "piping_sif stands for the fitting's shape and size. A fillet's cannot be under the Code's least.",
        ),
        NotCounted(
            declarations.LOCAL_STRESS,
            "piping_sif stands for the stress concentration. If the local stress shows a higher one, the pass must "
            "stand under that.",
            _local_stress,
        ),
    ),
)
