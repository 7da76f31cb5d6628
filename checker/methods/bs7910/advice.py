"""The inspection times and tolerable flaw sizes that are given to an inspector.

Each must be valid in the worst case of every unresolved pass condition. Otherwise it is not given.
"""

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
    """Whether the result includes an inspection time, a tolerable size or a finding of leak before break."""
    findings = answer.findings
    return isinstance(findings, CrackFindings) and bool(
        findings.next_inspection_cycles
        or findings.inspection_cycles
        or findings.tolerable_depth
        or findings.tolerable_curve
        or findings.leak_before_break
    )


def withheld(answer: Assessment, why: str) -> Assessment:
    """The result without its advice to the inspector, and with a note that says why."""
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


def _nor_leak(findings: CrackFindings) -> str:
    return ", and leak before break does not count as shown" if findings.leak_before_break else ""


def also_under(answer: Assessment, harder: Assessment, condition: PassCondition, case: str) -> Assessment:
    """The result with each time and size reduced to that of a more severe case, wherever that is lower.

    `harder` is the result for the more severe case. `case` describes it, as in "at a yield strength of 120 MPa".
    """
    findings, other, fix = answer.findings, harder.findings, f"Check {condition.column}."
    assert isinstance(findings, CrackFindings)
    if findings.next_inspection_cycles and not (harder.utilisation is not None and harder.utilisation <= 1):
        # Keep the condition unresolved, so that no remaining life is offered that the more severe case would not reach.
        answer = answer._replace(
            pass_conditions=(
                *(each for each in answer.pass_conditions if each != condition),
                PassCondition(*condition[:2]),
            )
        )
    if not isinstance(other, CrackFindings):
        return withheld(answer, f"since the flaw cannot be assessed {case}. {fix}")
    found, notes = _least_sizes(findings, other), []
    if found != findings:
        notes.append(f"The tolerable sizes are also valid {case}.")
    if (other.inspection_cycles or 0.0) < _SAME * (findings.inspection_cycles or 0.0):
        years = findings.inspection_years and (other.inspection_years or 0.0)
        found = found._replace(inspection_cycles=other.inspection_cycles or 0.0, inspection_years=years)
        notes.append(f"The inspection interval is the shorter one {case}. {fix}")
    if (other.next_inspection_cycles or 0.0) < _SAME * (findings.next_inspection_cycles or 0.0):
        found = found._replace(
            next_inspection_cycles=other.next_inspection_cycles, next_inspection_years=other.next_inspection_years
        )
        notes.append(
            f"The next inspection is planned on the shorter life {case}. {fix}"
            if other.next_inspection_cycles
            else f"No next inspection is given, since the flaw may have no remaining life {case}. {fix}"
        )
    if findings.leak_before_break and not other.leak_before_break:
        found = found._replace(leak_before_break=None)
        notes.append(f"Leak before break does not count as shown, since it fails {case}. {fix}")
    steps = []
    for step in answer.steps:
        value = getattr(found, _STEPS[step.symbol]) if step.symbol in _STEPS else step.value
        if step.symbol not in _STEPS or value == step.value:
            steps.append(step)
        elif value is not None:
            steps.append(step._replace(title=f"{step.title}, {case}", formula="", numbers="", value=value, inputs=()))
    return answer._replace(findings=found, steps=tuple(steps), notes=(*answer.notes, *notes))


def _least_sizes(findings: CrackFindings, other: CrackFindings) -> CrackFindings:
    if _size(other) < _size(findings):
        findings = findings._replace(tolerable_depth=other.tolerable_depth, tolerable_length=other.tolerable_length)
    if not (findings.tolerable_curve and other.tolerable_curve):
        return findings._replace(tolerable_curve=None)
    pairs = zip(findings.tolerable_curve, other.tolerable_curve, strict=True)
    return findings._replace(tolerable_curve=tuple(min(pair, key=lambda size: size.depth) for pair in pairs))


def _size(found: CrackFindings) -> tuple[float, float]:
    return found.tolerable_depth or 0.0, found.tolerable_length or 0.0


def at_worst(harder: Assessment, answer: Assessment) -> Assessment:
    """The result of a more severe case, for use in testing whether a pass is still valid.

    Its utilisation is made infinite if it breaks another pass condition, which the original result `answer` meets.
    """
    for each in harder.pass_conditions:
        if each.trial:
            tried = each.trial().utilisation
            stands = tried is None or tried > 1
        else:
            stands = each.absolute and each not in answer.pass_conditions
        if stands:
            return harder._replace(utilisation=math.inf)
    return harder
