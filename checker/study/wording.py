"""A study's findings as sentences, for the terminal and the report."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.display import number

_SYMBOLS = {"environment_factor": "environment_factor (f_E)"}


def _points(count: int) -> str:
    return f"{count:,} point{'' if count == 1 else 's'}"


def _outcomes(effect: Mapping[str, Any], reference: str) -> Iterator[str]:
    if count := effect["governing_changes"]:
        yield f"the governing method would change at {_points(count)}"
    if count := effect["verdict_changes"]:
        yield f"its verdict would change at {_points(count)}"
    if count := effect["order_changes"]:
        yield f"it would change places with {reference} at {_points(count)}"


def deciding_defaults(summary: Mapping[str, Any], names: Mapping[str, str]) -> list[str]:
    """A paragraph for each default that decides the comparison. `names` says what to call each method."""
    found = []
    for effect in summary["defaults"]:
        if not effect["decides"]:
            continue
        blank = " and ".join(f"{_SYMBOLS.get(name, name)} = {value:g}" for name, value in effect["default"].items())
        options = " ".join(f"--set {name}={value:g}" for name, value in effect["instead"].items())
        subject = (
            f"The default {blank} decides" if len(effect["default"]) == 1 else f"The defaults {blank} together decide"
        )
        found.append(
            f"{subject} part of this comparison. With {options}, the life by {names[effect['method']]} would be "
            f"{number(effect['life_factor'], 3)} times as long: "
            f"{'; '.join(_outcomes(effect, names[summary['reference']]))}."
        )
    return found


def overview(summary: Mapping[str, Any]) -> list[str]:
    """What the terminal prints under its table."""
    if summary["reference"] is None:
        return ["No method gave an answer, so there is nothing to compare. `weldcheck check` says what each one lacks."]
    return [
        "A point is one detail with one set of the varied values. The method with the shortest life governs.",
        f"A life ratio is the method's life divided by the life by {summary['reference']}, the reference method.",
        f"One method passes while another fails at {summary['disagreeing_points']:,} of {_points(summary['points'])}.",
        *deciding_defaults(summary, {each["method"]: each["method"] for each in summary["methods"]}),
    ]
