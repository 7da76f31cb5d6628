"""A grade's table gives the yield strength of cold metal of certain thicknesses. Elsewhere it may be lower."""

from functools import cache

import numpy as np

from checker.methods.asme import allowable
from checker.methods.bs7910 import advice
from checker.methods.registry import Method
from checker.model.assessment import Assessment, PassCondition
from checker.model.findings import CrackFindings
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_demands
from checker.weld.description import Material


def with_low_estimate(
    answer: Assessment, method: Method, case: Case, book: Rulebook, beyond_table: tuple[str, ...]
) -> Assessment:
    """For a result that used a tabulated yield strength: its pass must also stand at a low estimate of that.

    `beyond_table` are the strengths that were read from the table although it does not cover this thickness.
    """
    rule, weld = book.grades.doubts, case.weld
    share, causes = 1.0, []
    hottest = case.loading.hottest(weld.service.temperature)
    if hottest is not None and hottest > rule.temperature[0]:
        share = float(np.interp(hottest, rule.temperature, rule.when_hot(weld.material.kind)))
        causes.append(f"at {hottest:.4g} °C")
    if beyond_table:
        share *= rule.outside_table
        causes.append(f"for {weld.thickness:g} mm")
    if not causes:
        return answer
    low, is_crack = share * (weld.material.yield_strength or 0.0), isinstance(answer.findings, CrackFindings)
    is_piping = method.key == "asme_b31"

    @cache
    def weaker() -> Assessment:
        material = _weaker_material(case, book, low, beyond_table, is_piping)
        changed = with_demands(case._replace(weld=weld._replace(material=material), wants_margin=False), book)
        found = method.run([changed], book, is_crack and bool(answer.steps))[0]  # only a sheet has tolerable sizes
        return advice.at_worst(found, answer) if is_crack else found

    unknown = f"The grade does not give the yield strength {' and '.join(causes)}"
    fix = "Fill in yield_strength" + (", or this row's own allowable_stress." if is_piping else ".")
    reason = f"{unknown}, and the detail would not pass at a low estimate, {low:.3g} MPa. {fix}"
    condition = PassCondition("yield_strength", reason, trial=weaker)
    assumption = f"{unknown}. The detail must also pass at a low estimate, {low:.3g} MPa."
    result = answer._replace(
        assumptions=(assumption, *answer.assumptions),
        citations=(*answer.citations, rule.citation),
        pass_conditions=(*answer.pass_conditions, condition),
    )
    if not advice.is_given(result):
        return result
    return advice.also_under(result, weaker(), condition, f"at the low estimate of the yield strength, {low:.3g} MPa")


def _weaker_material(
    case: Case, book: Rulebook, low: float, beyond_table: tuple[str, ...], is_piping: bool
) -> Material:
    material = case.weld.material
    stress, tensile = material.allowable_stress, material.tensile_strength
    highest = allowable.highest_for_yield(case, book, low)
    if stress and not material.allowable_is_confirmed:
        stress = min(stress, highest)
    elif not (stress or beyond_table) and is_piping and material.kind == "stainless_steel":
        stress = highest  # the codes allow hot austenitic steel more of its yield strength than the estimate takes
    if tensile and "tensile_strength" in beyond_table:
        tensile *= book.grades.doubts.outside_table
    return material._replace(yield_strength=low, tensile_strength=tensile, allowable_stress=stress)
