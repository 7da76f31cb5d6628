"""The limits within which an S-N code holds."""

from checker.calculation import CalcSheet, OutOfScope
from checker.mechanics.blocks import largest
from checker.methods import service_conditions
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import SnCode
from checker.stresses.case import Case
from checker.stresses.ends import extreme_factor


def check_scope(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet, stress: tuple[Values, float]) -> str:
    """`stress` is the normal ranges, and the factor on them and on the shear. Returns the environment."""
    scope, (ranges, factor) = code.scope, stress
    material, environment, temperature = service_conditions.service(case, book, sheet)
    sheet.use(scope)
    if material not in scope.materials:
        raise OutOfScope("material", f"{code.title} does not cover {material}.")
    if environment not in code.curves:
        raise OutOfScope("environment", f"{code.title} has no curve for {environment}.")
    service_conditions.hottest(case, temperature, scope.temperature)
    if scope.yield_strength:
        sheet.applies("yield_strength")
        if (case.detail.yield_strength or 0) > scope.yield_strength:
            message = f"{code.title} covers yield strengths up to {scope.yield_strength:g} MPa."
            service_conditions.beyond(case, "yield_strength", message)
    if scope.range_over_yield:
        most = scope.range_over_yield * service_conditions.assumed_yield(case, book, sheet, material)
        if factor * max(largest(ranges), 3**0.5 * largest(case.loading.shear)) > most:
            service_conditions.beyond(
                case, "membrane_range", f"The range is over {scope.range_over_yield:g} times yield."
            )
    if scope.peak_over_yield:
        _check_peak(case, sheet, scope.peak_over_yield, service_conditions.assumed_yield(case, book, sheet, material))
    return environment


def _check_peak(case: Case, sheet: CalcSheet, share: float, strength: float) -> None:
    loading, nominal = case.loading, case.stresses.nominal.value
    sheet.applies("peak_stress", *(("stress_ratio",) if loading.ratio_is_typed else ()))
    known = None if loading.peak_factor is None else extreme_factor(loading)
    extreme = sheet.default(known, 0.5, f"The peak stress is within {share:g} times yield.")
    cyclic = largest(nominal.whole * extreme) if nominal else 0.0
    if (most := max(cyclic, case.detail.peak_stress or 0.0)) > share * strength * (1 + 1e-9):
        service_conditions.beyond(
            case, "yield_strength", f"The peak stress, {most:.4g} MPa, is over {share:g} times yield."
        )
