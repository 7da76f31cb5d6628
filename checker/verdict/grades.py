"""Writes into a method's answer what it took from the row's grade, and what that leaves in doubt."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from checker.methods.asme import allowable
from checker.methods.bs7910 import advice
from checker.methods.registry import Method
from checker.model.assessment import Assessment, PassCondition, Step
from checker.model.findings import CrackFindings
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_stresses
from checker.weld.grades import Graded

_STEPS = {"yield_strength": ("S_y", "Yield strength"), "tensile_strength": ("S_u", "Tensile strength")}


class _Doubt(NamedTuple):
    assumption: str
    condition: PassCondition
    weaker: Callable[[], Assessment]  # the answer at the low estimate
    words: str


def with_grade(answer: Assessment, graded: Graded, method: Method, case: Case, book: Rulebook) -> Assessment:
    if not answer.has_figures:
        by_grade = any(column in answer.missing for column, _ in graded.sources)
        return answer._replace(notes=(*answer.notes, graded.basis)) if by_grade else answer
    detail = graded.detail
    taken = {column: source for column, source in graded.sources if column in answer.used}
    said = [f"The grade is {graded.name}, and the material {str(detail.material).replace('_', ' ')}."]
    if taken:
        values = ", ".join(f"{_STEPS[column][1].lower()} {getattr(detail, column):g} MPa" for column in taken)
        said.append(f"{graded.basis} At room temperature: {values}.")
    steps = [
        Step(_STEPS[column][0], f"{_STEPS[column][1]} of {graded.name}", "", "", getattr(detail, column), "MPa", source)
        for column, source in taken.items()
    ]
    shown = {(step.symbol, step.value) for step in steps}
    others = [step for step in answer.steps if step.formula or (step.symbol, step.value) not in shown]
    doubt = _doubt(answer, graded, method, case, book) if "yield_strength" in taken else None
    if doubt:
        said.append(doubt.assumption)
    cited = (*answer.citations, *taken.values(), *([book.grades.doubts.citation] if doubt else ()))
    answer = answer._replace(
        used=answer.used | {"grade"},
        assumptions=(*said, *answer.assumptions),
        citations=tuple(dict.fromkeys(cited)),
        steps=(*steps, *others) if answer.steps else (),
        pass_conditions=(*answer.pass_conditions, *([doubt.condition] if doubt else ())),
    )
    if doubt and advice.is_given(answer):
        return advice.also_under(answer, doubt.weaker(), doubt.condition, doubt.words)
    return answer


def _doubt(answer: Assessment, graded: Graded, method: Method, case: Case, book: Rulebook) -> _Doubt | None:
    """The table is for cold metal of certain thicknesses. Elsewhere, the pass must stand at a low estimate too."""
    rule, detail = book.grades.doubts, case.detail
    share, causes = 1.0, []
    hottest = case.loading.hottest(detail.temperature)
    if hottest is not None and hottest > rule.temperature[0]:
        share = float(np.interp(hottest, rule.temperature, rule.when_hot(detail.material or "steel")))
        causes.append(f"at {hottest:.4g} °C")
    if graded.outside_table:
        share *= rule.outside_table
        causes.append(f"for {detail.thickness:g} mm")
    if not causes:
        return None
    low = share * (detail.yield_strength or 0.0)
    unknown = f"The grade does not give the yield strength {' and '.join(causes)}"
    lowered, most = detail.allowable_stress, allowable.most_by_yield(case, book, low)
    if lowered and not allowable.is_vouched_for(case):
        lowered = min(lowered, most)
    elif not (lowered or graded.outside_table) and method.key == "asme_b31" and detail.material == "stainless_steel":
        lowered = most  # the codes allow hot austenitic steel more of its yield strength than the estimate takes

    is_crack = isinstance(answer.findings, CrackFindings)

    @cache
    def weaker() -> Assessment:
        tensile = detail.tensile_strength
        if tensile and graded.outside_table and "tensile_strength" in dict(graded.sources):
            tensile *= rule.outside_table
        weak = detail._replace(yield_strength=low, tensile_strength=tensile, allowable_stress=lowered)
        changed = with_stresses(case._replace(detail=weak, wants_margin=False), book)
        found = method.run([changed], book, is_crack and bool(answer.steps))[0]  # only a sheet has tolerable sizes
        return advice.at_worst(found, answer) if is_crack else found

    cure = "Fill in yield_strength" + (", or this row's own allowable_stress." if method.key == "asme_b31" else ".")
    reason = f"{unknown}, and the pass would not stand at a low estimate, {low:.3g} MPa. {cure}"
    said = f"{unknown}. A pass is given only if it also stands at a low estimate, {low:.3g} MPa."
    words = f"at the low estimate of the yield strength, {low:.3g} MPa"
    return _Doubt(said, PassCondition("yield_strength", reason, trial=weaker), weaker, words)
