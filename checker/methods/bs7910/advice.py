"""The times and sizes that go to an inspector. Each must stand under every open doubt, or it is not given."""

import math
from typing import Any

from checker.model.assessment import Assessment, PassCondition
from checker.model.findings import CrackFindings

_STEPS = {"N_next": "next_inspection_cycles", "N_i": "inspection_cycles"}
_NOT_GIVEN: dict[str, Any] = dict.fromkeys(
    (
        *_STEPS.values(),
        "next_inspection_years",
        "inspection_years",
        "tolerable_depth",
        "tolerable_length",
        "tolerable_curve",
    )
)
_SAME = 1 - 1e-6


def is_given(answer: Assessment) -> bool:
    own = answer.findings
    return isinstance(own, CrackFindings) and bool(
        own.next_inspection_cycles
        or own.inspection_cycles
        or own.tolerable_depth
        or own.tolerable_curve
        or own.leak_before_break
    )


def withheld(answer: Assessment, why: str) -> Assessment:
    assert isinstance(answer.findings, CrackFindings)
    return answer._replace(
        findings=answer.findings._replace(
            **_NOT_GIVEN, advice_withheld=True, leak_before_break=answer.findings.leak_before_break and None
        ),
        steps=tuple(step for step in answer.steps if step.symbol not in _STEPS),
        notes=(
            *answer.notes,
            f"No time for inspection or tolerable size is given{_nor_leak(answer.findings)}, {why}",
        ),
    )


def _nor_leak(own: CrackFindings) -> str:
    return ", and leak before break does not count as shown" if own.leak_before_break else ""


def also_under(answer: Assessment, harder: Assessment, doubt: PassCondition, case: str) -> Assessment:
    """The lesser of each time and size. `case` names the harder one, as in "at a yield strength of 120 MPa"."""
    own, other, cure = answer.findings, harder.findings, f"Check {doubt.column}."
    assert isinstance(own, CrackFindings)
    if own.next_inspection_cycles and not (harder.utilisation is not None and harder.utilisation <= 1):
        # The doubt is known to stand, so a remaining life that would not survive it is never offered.
        answer = answer._replace(
            pass_conditions=(*(each for each in answer.pass_conditions if each != doubt), PassCondition(*doubt[:2]))
        )
    if not isinstance(other, CrackFindings):
        return withheld(answer, f"since the flaw cannot be assessed {case}. {cure}")
    found, notes = _least_sizes(own, other), []
    if found != own:
        notes.append(f"The tolerable sizes also hold {case}.")
    if (other.inspection_cycles or 0.0) < _SAME * (own.inspection_cycles or 0.0):
        years = own.inspection_years and (other.inspection_years or 0.0)
        found = found._replace(inspection_cycles=other.inspection_cycles or 0.0, inspection_years=years)
        notes.append(f"The inspection interval is the shorter one {case}. {cure}")
    if (other.next_inspection_cycles or 0.0) < _SAME * (own.next_inspection_cycles or 0.0):
        found = found._replace(
            next_inspection_cycles=other.next_inspection_cycles, next_inspection_years=other.next_inspection_years
        )
        notes.append(
            f"The next inspection is planned on the shorter life {case}. {cure}"
            if other.next_inspection_cycles
            else f"No next inspection is given, since the flaw may have no remaining life {case}. {cure}"
        )
    if own.leak_before_break and not other.leak_before_break:
        found = found._replace(leak_before_break=None)
        notes.append(f"Leak before break does not count as shown, since it does not hold {case}. {cure}")
    steps = []
    for step in answer.steps:
        value = getattr(found, _STEPS[step.symbol]) if step.symbol in _STEPS else step.value
        if step.symbol not in _STEPS or value == step.value:
            steps.append(step)
        elif value is not None:
            steps.append(step._replace(title=f"{step.title}, {case}", formula="", numbers="", value=value, inputs=()))
    return answer._replace(findings=found, steps=tuple(steps), notes=(*answer.notes, *notes))


def _least_sizes(own: CrackFindings, other: CrackFindings) -> CrackFindings:
    if _size(other) < _size(own):
        own = own._replace(tolerable_depth=other.tolerable_depth, tolerable_length=other.tolerable_length)
    if not (own.tolerable_curve and other.tolerable_curve):
        return own._replace(tolerable_curve=None)
    pairs = zip(own.tolerable_curve, other.tolerable_curve, strict=True)
    return own._replace(tolerable_curve=tuple(min(pair, key=lambda size: size.depth) for pair in pairs))


def _size(found: CrackFindings) -> tuple[float, float]:
    return found.tolerable_depth or 0.0, found.tolerable_length or 0.0


def at_worst(harder: Assessment, answer: Assessment) -> Assessment:
    """A harder case as the trial of a pass. It fails if a second doubt, which `answer` outlives, then counts."""
    for each in harder.pass_conditions:
        if each.trial:
            tried = each.trial().utilisation
            stands = tried is None or tried > 1
        else:
            stands = each.absolute and each not in answer.pass_conditions
        if stands:
            return harder._replace(utilisation=math.inf)
    return harder
