"""Whose working a calculation sheet prints, and how its steps and remarks are gathered."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from checker.model.assessment import FAIL, Assessment, Step
from checker.report.us_steps import in_us_units
from checker.verdict.result import DetailResult

_OWN = {"weldcheck": "This program's own rule:"}


class Line(NamedTuple):
    """A row of the table of steps: one with its formula, or a run of plain values."""

    steps: list[Step]
    metric: bool = False  # in a US report, its formula holds only in N, mm and MPa


def in_order(result: DetailResult, everything: bool) -> tuple[dict[str, Assessment], list[str]]:
    """The methods that have figures, the governing one first; and those whose steps are printed."""
    worked = {key: each for key, each in result.methods.items() if each.has_figures}
    first = result.governing or next((key for key in result.deciding if key in worked), None)
    named = result.detail.methods or ()
    full = [key for key, each in worked.items() if everything or key == first or key in named or each.verdict == FAIL]
    full.sort(key=lambda key: key != first)
    return {key: worked[key] for key in (*full, *worked)}, full


def _is_plain(step: Step) -> bool:
    """A value with nothing to work or look up, or a factor of 1 that changes nothing."""
    return not (step.formula or step.source) or (not step.formula and step.value == 1)


def lines(assessment: Assessment, us: bool) -> list[Line]:
    marked = list(in_us_units(assessment.steps)) if us else [(step, False) for step in assessment.steps]
    # A formula that only gives a value another name is shown as the value.
    marked = [(step._replace(formula="") if step.formula.isidentifier() else step, metric) for step, metric in marked]
    return [
        line
        for plain, run in groupby(marked, lambda each: _is_plain(each[0]))
        for line in ([Line([step for step, _ in run])] if plain else [Line([step], metric) for step, metric in run])
    ]


def gathered(texts: Mapping[int, Iterable[str]]) -> list[tuple[str, str]]:
    """Sentences by the numbers of their methods. Those that the same methods have are joined in one paragraph."""
    owners = defaultdict(list)
    for number, own in texts.items():
        for text in own:
            owners[text].append(number)
    paragraphs = defaultdict(list)
    for text, numbers in owners.items():
        paragraphs[tuple(numbers)].append(text)
    ranked = sorted(paragraphs, key=lambda numbers: (-len(numbers), numbers))
    return [(", ".join(map(str, numbers)), " ".join(paragraphs[numbers])) for numbers in ranked]


def unconfirmed(assessment: Assessment) -> list[str]:
    return [
        f"{_OWN.get(each.document, each.document + ',')} {each.clause}."
        for each in assessment.citations
        if each.sourcing == "unconfirmed"
    ]
