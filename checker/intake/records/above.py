"""What the rows above a header say about a column's unit."""

import math
import re
from collections.abc import Sequence
from typing import Any

from checker.display import quoted
from checker.intake.records.multipliers import Multiplier, multiplier_in
from checker.intake.records.vocabulary import Match, Vocabulary, split_unit
from checker.intake.values import units
from checker.intake.values.numbers import CellError, tidy

_CYCLES = re.compile(r"(?i)cycl|cicl|zykl|lastspiel|lastwechsel|^n$")
_COUNTED = ("count", "rate")


def with_upper_unit(vocabulary: Vocabulary, found: Match, over: Sequence[Any], titles: Sequence[Any]) -> Match:
    """`over` are the cells above the name, and `titles` all above the header. Raises CellError if unclear."""
    if not found.column.numeric:
        return found
    for cell in over:
        if isinstance(cell, float) and found.column.kind in _COUNTED and cell >= 1000 and math.log10(cell) % 1 == 0:
            _require(found, Multiplier(round(math.log10(cell)), ""), cell)
        elif isinstance(cell, str):
            found = _under(vocabulary, found, cell)
    if found.column.name.startswith("cycles"):
        for cell in titles:
            scale = multiplier_in(cell) if isinstance(cell, str) and _CYCLES.search(cell) else None
            if scale and re.search(r"(?i)\b(in|en)\b|[×*]|\bx ?1", cell):
                _require(found, scale, cell)
    return found


def _under(vocabulary: Vocabulary, found: Match, text: str) -> Match:
    column = found.column
    if scale := multiplier_in(text):
        named = vocabulary.match(scale.rest)
        alone = not scale.rest or bool(named and named.column.kind in _COUNTED) or _CYCLES.fullmatch(scale.rest)
        if column.kind in _COUNTED and alone and _factor(found) == 1:
            return found._replace(unit=scale.unit)
        if column.kind in _COUNTED or not scale.rest:
            _require(found, scale, text)
        return found
    unit = split_unit(text)[1] or re.sub(r"(?i)^.*\b(?:in|en) (?=\S+$)", "", tidy(text))
    rate = vocabulary.match(f"{column.name} [{unit}]")
    if rate and rate.column is not column:
        return found._replace(column=rate.column)
    if column.kind == "count" and re.match(r"(?i)(1 ?)?/|(per|pro|par|por) ", unit):
        raise CellError(per_period(column.name, unit))
    if len(unit) < 2 or column.kind not in units.DIMENSIONS or column.kind == "class":
        return found
    if not units.is_unit(unit, column.kind):
        return found
    if found.unit and not units.agree(found.unit, unit, column.kind):
        raise CellError(
            f"{column.name} is in {found.unit}, but is below the heading {quoted(text)}. Remove the wrong one."
        )
    return found._replace(unit=found.unit or unit)


def _factor(found: Match) -> float | None:
    """What a count's unit multiplies by; None if that cannot be told."""
    known = found.column.kind in _COUNTED and units.is_unit(found.unit, "rate")
    return units.conversion(found.unit, "rate")[0] if known else None


def _require(found: Match, scale: Multiplier, cell: object) -> None:
    if _factor(found) != 10.0**scale.power:
        raise CellError(
            f"{found.column.name} is below {quoted(cell)}, which may multiply it. "
            "Type the values in full, and then clear that cell."
        )


def per_period(name: str, unit: str) -> str:
    return (
        f"{name} is a count for the whole life, but is given in {quoted(unit)}. "
        f"Work out the number in one year, name the column {name}_per_year, and give design_life."
    )
