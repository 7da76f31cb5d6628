"""One cell to one value of its column."""

import difflib
import math
import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from checker.intake.columns import SYNONYMS, Column
from checker.intake.files.grid import Unreadable
from checker.intake.values import numbers, units
from checker.intake.values.numbers import CellError, Convention
from checker.model.submission import as_text

_BLANKS = {"", "-", "--", "n/a", "n.a.", "na", "—"}
_YES = {"yes", "y", "true", "1", "x", "on", "ja", "wahr", "oui", "예"}
_NO = {"no", "n", "false", "0", "off", "nein", "falsch", "non", "아니오"}
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!)|Err:\d+")
_LEAST_STRESS = 1e-3


class ParisConstant(NamedTuple):
    """A constant whose conversion waits for its exponent."""

    value: float
    growth: float
    intensity: float

    def inside(self, exponent: float) -> float:
        return self.value * self.growth / self.intensity**exponent


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """A name without its case, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", numbers.tidy(text).replace("∆", "Δ").casefold())


def nearest(text: str, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    keys = {key(name): name for name in names}
    found = difflib.get_close_matches(key(text[:80]), keys, 1, cutoff)
    return keys[found[0]] if found else None


def suggestion(text: str, names: Collection[str]) -> str:
    """A guess in brackets, to follow "is not known". A word that begins several names offers them all."""
    begun = [name for name in names if key(text) and key(name).startswith(key(text))]
    guess = " or ".join(begun) or nearest(text, names)
    return f" (did you mean {guess}?)" if guess else ""


def quoted(cell: object) -> str:
    text = " ".join(as_text(cell).split())
    return f"'{text[:40]}…'" if len(text) > 40 else f"'{text}'"


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and len(cell) < 9 and numbers.tidy(cell).lower() in _BLANKS)


class CellReader:
    """Reads the cells of one column, under its header's unit."""

    def __init__(self, column: Column, unit: str, convention: Convention, multiplier: float = 1.0) -> None:
        self.column, self.unit, self.convention, self.multiplier = column, unit, convention, multiplier
        self._seen: dict[str, Any] = {}

    def __call__(self, cell: object) -> Any:
        """The value, or None for a blank. Raises CellError, with a whole sentence."""
        try:
            if type(cell) is float and self.column.numeric:
                return self._measure(cell, self.unit)
            if not isinstance(cell, str) or isinstance(cell, Unreadable):
                return self._read(cell)
            if cell not in self._seen:
                self._seen[cell] = self._read(cell)
            return self._seen[cell]
        except CellError as error:
            shown = "" if isinstance(cell, Unreadable) else f" {quoted(cell)}"
            raise CellError(f"{self.column.name}{shown} {error}.") from None

    def _read(self, cell: object) -> Any:
        column = self.column
        if isinstance(cell, Unreadable):
            raise CellError(cell)
        if is_blank(cell) and not (column.kind == "text" and cell in ("NA", "na")):
            return None
        text = as_text(cell).strip()
        if _SPREADSHEET_ERROR.fullmatch(text):
            raise CellError("is a spreadsheet error. Mend the formula, or type the value")
        if column.kind == "text":
            return text
        if not isinstance(cell, str | int | float):
            raise CellError("was saved as a date or time. Set the cell's format to General and type it again")
        if len(text) > 200:
            raise CellError("is too long for this column. Type the value alone")
        if column.kind == "yes_no":
            if text.lower() not in _YES | _NO:
                raise CellError("is neither yes nor no. Type one of those")
            return text.lower() in _YES
        if column.kind == "list":
            return self._list(text)
        if column.kind == "choice" or (column.choices and text[0].isalpha()):
            return self._choice(text)
        return self._number(numbers.tidy(text))

    def _list(self, text: str) -> tuple[str, ...]:
        names = [name.strip() for name in re.split(r"[,;+|/\n]", text) if name.strip()]
        known = {key(choice) for choice in self.column.choices}
        words = [word for name in names for word in ([name] if key(name) in known else name.split())]
        return tuple(dict.fromkeys(self._choice(word) for word in words or [text]))

    def _choice(self, text: str) -> str:
        choices, wanted = self.column.choices, key(text)
        if text in choices:
            return text
        # Punctuation is spelling in a word (as-welded), but part of the name in a class (F-1 may not be F1).
        for spelling, choice in (*zip(choices, choices, strict=True), *SYNONYMS.items()):
            if choice in choices and key(spelling) == wanted and (len(wanted) > 3 or text.lower() == spelling.lower()):
                return choice
        raise CellError(f"is not known{suggestion(text, choices)}. Use one of: {', '.join(choices)}")

    def _number(self, text: str) -> Any:
        if self.column.kind == "class":
            text = re.sub(r"(?i)^(fat|cat\.?|category|class) ?", "", text)
        number = numbers.parse(text)
        if number.fraction and self.column.kind not in ("length", "number", "angle", "time"):
            raise CellError("looks like two values. Type one number; for a stress, the maximum less the minimum")
        if self.column.kind == "count" and not self.convention.separator and re.fullmatch("10[4-9]", text):
            raise CellError(
                f"is text, and may be 10 with a raised {text[2]}. Type 1e{text[2]}, or the number as a number"
            )
        unit = number.rest.strip("[]") or self.unit
        if unit in ("-", "1", "—") and number.rest:
            raise CellError("has something after the number. Type the number alone, or with its unit")
        if self.column.kind in ("count", "rate") and number.rest and units.conversion(self.unit, "rate")[0] != 1:
            raise CellError(f"has its own unit under a header in {self.unit}. Type the number alone")
        value = number.value
        if number.doubtful_mark:
            plausible = self.column.kind != "paris" and self._plausible(self._convert(value * 1000, unit))
            value = self.convention.settle(number, self.column.kind in ("count", "rate"), plausible)
        return self._measure(value, unit)

    def _convert(self, value: float, unit: str) -> float:
        factor, offset = units.conversion(unit, self.column.kind)
        return (value * factor + offset) * self.multiplier

    def _plausible(self, value: float) -> bool:
        return self.column.low <= value <= self.column.high

    def _measure(self, value: float, unit: str) -> Any:
        column = self.column
        if not math.isfinite(value):
            raise CellError("is not a finite number. Type the value")
        inside = value if column.kind == "paris" else self._convert(value, unit)
        tiny = column.kind == "stress" and 0 < abs(inside) < _LEAST_STRESS and abs(value) >= 1
        if not column.low <= inside <= column.high or (tiny and column.low >= 0):
            raise CellError(self._implausible(value, unit))
        return ParisConstant(value, *units.paris_factors(unit)) if column.kind == "paris" else inside

    def _implausible(self, value: float, unit: str) -> str:
        column, dimension = self.column, units.DIMENSIONS.get(self.column.kind)
        if dimension is None:
            return f"is not plausible. Give a value from {column.low:g} to {column.high:g}"
        factor, offset = units.conversion(dimension.si, column.kind)
        low, high = ((limit - offset) / factor for limit in (column.low, column.high))
        bounds = f"from {low:.3g} to {high:.6g} {dimension.si}"
        for other in dimension.usual:
            trial = self._convert(value, other)
            if other != unit and self._plausible(trial) and (column.kind != "stress" or abs(trial) >= 1):
                return (
                    f"is not plausible in {unit}; the likely unit is {other}. Mend the unit, or give a value {bounds}"
                )
        return f"is not plausible{f' in {unit}' if unit else ''}. Give a value {bounds}"
