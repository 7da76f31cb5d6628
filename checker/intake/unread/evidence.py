"""What can be told about a column without knowing its name: its words, its dimension and the run of its values."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from checker.intake.files.grid import Unreadable
from checker.intake.records.multipliers import multiplier_in
from checker.intake.records.vocabulary import split_unit, words_of
from checker.intake.values import numbers, units
from checker.intake.values.cells import is_blank
from checker.intake.values.numbers import CellError, tidy

_KINDS = ("stress", "intensity", "temperature", "length", "angle", "force", "moment")
_OTHER_KINDS = {
    "mass": re.compile(r"kgs?|g|te?|tons?|tonnes?|kg/m\^?[23]?"),
    "strain": re.compile(r"[μu](?:ε|e|strain|m/m)|microstrain|mm/mm"),
    "stress": re.compile(r"bar[ga]|psi[ga]|mpag|kg/[cm]m\^?2|мпа"),
    "count": re.compile(r"hz|rpm|(?:1|cycles?) ?(?:/|per) ?\w+|per (?:year|day|hour)"),
    "force": re.compile(r"[km]?n/m|n/mm|tf|tonf|kn?m/m"),
    "percent": re.compile("%"),
    "other": re.compile(r"k?j/(?:[cm]?m|in)|[cm]?m/min|[€$£₩¥]|eur|usd|pcs|ea|stk|c?m\^?[23]|m/s|s|h|hrs?|min"),
}


def dimension_of(unit: str) -> str | None:
    unit = tidy(unit)
    if unit in ("", "-", "1", "—"):
        return None
    other = next((kind for kind, pattern in _OTHER_KINDS.items() if pattern.fullmatch(unit.lower())), None)
    found = other or next((kind for kind in _KINDS if units.is_unit(unit, kind)), None)
    # A count's unit may also be `no` or `number`, which say nothing here.
    counts = re.search(r"(?i)c[yi]cl|zykl|lastspiel|/", unit) or multiplier_in(unit)
    return found or ("count" if counts and units.is_unit(unit, "rate") else None)


def _split(label: str) -> tuple[str, str]:
    """Also where the unit has no brackets, as in `Tmax °C` or `p_bar`."""
    name, unit = split_unit(label)
    loose = None if unit else re.fullmatch(r"(.+?)(?: in | ?[,/] ?|[ _])(\S{2,})", name)
    if loose and loose[2].lower() not in ("in", "min", "times", "cycle", "cycles") and dimension_of(loose[2]):
        return loose[1], loose[2]
    return name, unit


def _measure(cell: Any) -> tuple[float, str] | None:
    """A cell's number and its unit. None for anything else, such as 12-A."""
    if isinstance(cell, int | float):
        return None if isinstance(cell, bool) else (float(cell), "")
    try:
        number = numbers.parse(tidy(cell[:60]).lstrip("±+<>≤≥~x× ")) if isinstance(cell, str) else None
    except CellError:
        return None
    if number is None or number.rest in ("", "x", "×"):
        return number and (number.value, "")
    # 12C and 3F are more often a drawing or a floor than a temperature.
    is_unit = dimension_of(number.rest) and (len(number.rest) > 1 or number.rest in "%°" or " " in cell)
    return (number.value, number.rest) if is_unit else None


class Evidence:
    def __init__(self, label: str, unit: str, cells: Sequence[Any]) -> None:
        self.name, label_unit = _split(label)
        self.cells = list(dict.fromkeys(cell for cell in cells if not is_blank(cell)))
        measures = {cell: _measure(cell) for cell in self.cells}
        found = [each for each in measures.values() if each]
        self.numbers = [value for value, _ in found]
        self.texts = [words_of(c[:80]) for c, each in measures.items() if not each and type(c) is str]
        if any(isinstance(cell, Unreadable) for cell in self.cells) and not self.numbers and not self.texts:
            self.numbers = [1.5]  # a formula with no saved value could be any number, and so a factor
        in_cells = [each for each, _ in Counter(each for _, each in found if each).most_common()]
        stresses = [each for each in in_cells if dimension_of(each) == "stress"]
        self.unit = next((each for each in (*stresses, label_unit, unit, *in_cells) if dimension_of(each)), "")
        self.kind = dimension_of(self.unit)
        self.words = words_of(self.name if dimension_of(label_unit) else f"{self.name} {label_unit}")

    @property
    def largest(self) -> float:
        """In mm for a length, and in degrees for an angle."""
        size = max(map(abs, self.numbers), default=0.0)
        if self.kind == "angle":
            return size * units.conversion(self.unit, "angle")[0] / units.conversion("deg", "angle")[0]
        return size * units.conversion(self.unit, "length")[0] if self.kind == "length" else size

    @property
    def are_serial(self) -> bool:
        """Whole numbers that rise by equal steps."""
        steps = {after - before for before, after in pairwise(self.numbers)}
        return len(self.numbers) > 3 and len(steps) == 1 and not any(value % 1 for value in self.numbers)

    @property
    def are_factors(self) -> bool:
        return all(0 <= value <= 10 for value in self.numbers) and any(value % 1 for value in self.numbers)

    @property
    def are_counts(self) -> bool:
        """Large, and round as no drawing number is."""
        return self.largest >= 1e5 and all(value == float(f"{value:.3g}") for value in self.numbers)

    def unit_in_cells(self, named_so: bool) -> str | None:
        """A cell that is a unit alone. C and `in` are also a revision and a side, so they need the header's word."""
        texts = [cell.strip("[]() ") for cell in self.cells if type(cell) is str and len(cell) < 20]
        found = [text for text in texts if dimension_of(text) in (*_KINDS, "count", "strain")]
        if named_so:
            return next(iter(found), None)
        sure = [
            text for text in found if re.search(r"(?i)[mkg]pa|[kp]si|n/mm|^mm$|^inch|°[cf]|^million|^thousand", text)
        ]
        return next(iter(sure), None)
