"""What is left open about a flaw's row, and the harder case that stands for it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from checker.methods.bs7910 import fracture
from checker.methods.bs7910.declaration import DECLARATION
from checker.methods.bs7910.outcome import ON_RESTRAINT
from checker.methods.bs7910.plan import Plan
from checker.model.assessment import Assessment, PassCondition
from checker.model.detail import Detail
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_stresses

_OF_THE_METAL = frozenset((*fracture.SOURCES, "grade", "yield_strength", "paris_c", "threshold"))
_LEFT_OUT = [(frozenset(each.names.split()), each.doubt) for each in DECLARATION.not_counted if each.doubt]
_IF_PINNED = "if the plate is free to bend"


class Harder(NamedTuple):
    """The row with all its open doubts taken against it."""

    case: Case
    doubt: PassCondition  # the chief one
    words: str


def of_another_metal(detail: Detail) -> Iterator[PassCondition]:
    """Without the job's value a check is left out, or a kinder default is taken. So the row must give its own."""
    if detail.inherited.isdisjoint(_OF_THE_METAL):
        return
    for name in sorted(detail.inherited & _OF_THE_METAL):
        column = "yield_strength" if name == "grade" else name
        if getattr(detail, column) is None and not (name in fracture.SOURCES and fracture.has_toughness(detail)):
            own = {"paris_c": "paris_c and paris_m, or growth_law", "yield_strength": "grade or yield_strength"}
            yield PassCondition(
                column, f"The job's {name} is for another metal. Fill in this row's {own.get(column, name)}."
            )


def with_more_bending(each: Plan) -> Case:
    detail = each.case.detail
    restraint = detail.bending_restraint or "pinned"
    return each.case._replace(
        detail=detail._replace(peak_bending_stress=each.bending_if_scaled, bending_restraint=restraint)
    )


def open_doubts(each: Plan, book: Rulebook, answer: Assessment) -> list[PassCondition]:
    """Its own and those for the cells that it left out; but not the restraint, which its times already allow for."""
    case, found = each.case, [doubt for doubt in answer.pass_conditions if doubt != ON_RESTRAINT]
    if case.has_structural or case.loading.readouts or (each.numbers["toughness"] is None and case.detail.has_peak):
        unused = {*case.detail.cells, *case.loading.columns} - answer.used
        found += filter(None, (doubt(case, book, answer) for names, doubt in _LEFT_OUT if names & unused))
    return found


def is_bounded(each: Plan, doubt: PassCondition) -> bool:
    """Whether a harder case can stand for it."""
    return doubt.margin < math.inf or bool(doubt.column == "peak_bending_stress" and each.bending_if_scaled)


def harder(each: Plan, book: Rulebook, doubts: list[PassCondition]) -> Harder | None:
    """For doubts that are all bounded. None if nothing is open."""
    case, named = each.case, []
    if each.bending_if_scaled:
        case = with_more_bending(each)
        named += [(doubt, "with the peak bending stress raised in proportion") for doubt in doubts if doubt.trial]
    on_stress = max((doubt for doubt in doubts if doubt.margin < math.inf), key=lambda one: one.margin, default=None)
    if on_stress and on_stress.margin > 1:
        case = with_stresses(case._replace(loading=case.loading.scaled(on_stress.margin)), book)
        named.append((on_stress, f"under {on_stress.margin:.3g} times the stress range"))
    if case.detail.random_cracks and each.restraint_is_open and _is_inspected(case.detail):
        case = case._replace(detail=case.detail._replace(bending_restraint="pinned"))
        named.append((ON_RESTRAINT, _IF_PINNED))
    if not named:
        return None
    return Harder(case._replace(wants_margin=False), named[0][0], " and ".join(words for _, words in named))


def _is_inspected(detail: Detail) -> bool:
    return bool(detail.flaw_found or detail.detectable_depth or detail.detectable_length)
