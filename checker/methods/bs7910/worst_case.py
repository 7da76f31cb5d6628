"""The pass conditions that are still unresolved for a flaw, and the worst case that they allow.

The inspection times and tolerable sizes must be valid in that case too.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from checker.methods.bs7910.declaration import DECLARATION
from checker.methods.bs7910.outcome import ON_RESTRAINT
from checker.methods.bs7910.plan import Plan, as_pinned
from checker.model.assessment import Assessment, PassCondition
from checker.model.columns import TOUGHNESS
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_demands
from checker.weld.description import Material

_FOR_CELLS_LEFT_OUT = [each.condition for each in DECLARATION.not_counted if each.condition]
_WHAT_TO_GIVE = {"paris_c": "paris_c and paris_m, or growth_law", "yield_strength": "grade or yield_strength"}


class Harder(NamedTuple):
    """The case with the worst assumption for every unresolved condition."""

    case: Case
    condition: PassCondition  # the main condition
    words: str  # as in "if the plate is free to bend"


def of_another_metal(material: Material) -> Iterator[PassCondition]:
    """A pass condition for each job-wide property that is for another metal, and that the row does not replace.

    Without that property, a check would be skipped or a less safe default used. So the row must give its own value.
    """
    for name in material.properties_of_another_metal:
        column = "yield_strength" if name == "grade" else name
        is_replaced = (name == "grade" and material.yield_strength) or (name in TOUGHNESS and material.has_toughness)
        if not is_replaced:
            wanted = _WHAT_TO_GIVE.get(column, name)
            yield PassCondition(column, f"The job's {name} is for another metal. Fill in this row's {wanted}.")


def with_more_bending(each: Plan) -> Case:
    weld = each.case.weld
    loads = weld.loads._replace(peak_bending_stress=each.bending_if_scaled)
    return as_pinned(each.case._replace(weld=weld._replace(loads=loads)))


def unsettled_conditions(each: Plan, book: Rulebook, answer: Assessment) -> list[PassCondition]:
    """The pass conditions of the result, and those for inputs that the method did not use.

    The condition on bending restraint is left out, since the inspection times already allow for it.
    """
    found = [condition for condition in answer.pass_conditions if condition != ON_RESTRAINT]
    return [*found, *filter(None, (condition_for(each.case, book, answer) for condition_for in _FOR_CELLS_LEFT_OUT))]


def is_bounded(each: Plan, condition: PassCondition) -> bool:
    """Whether a worst case can be calculated for the condition."""
    return condition.margin < math.inf or bool(condition.column == "peak_bending_stress" and each.bending_if_scaled)


def harder(each: Plan, book: Rulebook, conditions: list[PassCondition]) -> Harder | None:
    """The worst case for these conditions, which must all be bounded. None if it is the same as the original case."""
    case, named = each.case, []
    if each.bending_if_scaled:
        case = with_more_bending(each)
        named += [(one, "with the peak bending stress raised in proportion") for one in conditions if one.trial]
    on_stress = max((one for one in conditions if one.margin < math.inf), key=lambda one: one.margin, default=None)
    if on_stress and on_stress.margin > 1:
        case = with_demands(case._replace(loading=case.loading.scaled(on_stress.margin)), book)
        named.append((on_stress, f"under {on_stress.margin:.3g} times the stress range"))
    if case.weld.flaw.random_cracks and each.restraint_is_open and _is_inspected(case):
        case = as_pinned(case)
        named.append((ON_RESTRAINT, "if the plate is free to bend"))
    if not named:
        return None
    return Harder(case._replace(wants_margin=False), named[0][0], " and ".join(words for _, words in named))


def _is_inspected(case: Case) -> bool:
    crack = case.settings.crack
    return bool(case.weld.flaw.was_found or crack.detectable_depth or crack.detectable_length)
