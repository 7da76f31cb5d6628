"""The names that a table's columns may have."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from checker.intake.columns import AMPLITUDES, COLUMNS, Column
from checker.intake.values import units
from checker.intake.values.cells import CellReader, key, nearest, quoted
from checker.intake.values.numbers import Convention, tidy

_LOAD_WORDS = re.compile(
    r"(?i)stress|range|amplitude|crack|flaw|misalign|bending|shear|σ|τ|γ|gamma|scf|\bdff\b|^k_?[tf]$"
    r"|(safety|load|partial|design|fatigue|concentration)[ _]factor|factor[ _]of[ _]safety"
)
_REMARK = re.compile(r"(?i)\s*(#|note|comment|remark)")
_DETAIL_NUMBERS = {key(name) for name, column in COLUMNS.items() if column.numeric}


def split_unit(text: str) -> tuple[str, str]:
    """`thickness [mm]` or `thickness (mm)` to its name and unit."""
    text = tidy(text[:300]).rstrip("*: ")
    found = re.fullmatch(r"([^\[]*)\[(.*)\]", text) or re.fullmatch(r"([^(]*)\((.*)\)", text)
    return (found[1].strip(), found[2].strip()) if found else (text, "")


class Match(NamedTuple):
    column: Column
    unit: str
    amplitude: bool

    def reader(self, convention: Convention) -> CellReader:
        return CellReader(self.column, self.unit, convention, 2.0 if self.amplitude else 1.0)


class Vocabulary:
    """The headers that one kind of table may have."""

    def __init__(self, columns: Iterable[Column]) -> None:
        self.columns = {column.name: column for column in columns}
        self._names = {key(alias): c.name for c in self.columns.values() for alias in (*c.aliases, c.name)}
        self._amplitudes = {key(alias): name for alias, name in AMPLITUDES.items() if name in self.columns}

    def match(self, text: object) -> Match | None:
        if not isinstance(text, str) or text.lstrip().startswith("#"):
            return None
        name, unit = split_unit(text)
        found = self._find(name, unit)
        if not found and not unit and (loose := re.fullmatch(r"(.+?)(?: in | ?[,/] ?|[ _])(\S+)", name)):
            found = self._find(loose[1], loose[2])
            found = found if found and found.column.kind in units.DIMENSIONS else None
            return found if found and units.is_unit(found.unit, found.column.kind) else None
        return found

    def _find(self, name: str, unit: str) -> Match | None:
        wanted = key(name)
        if wanted == "t" and unit and "temperature" in self.columns and units.is_unit(unit, "temperature"):
            wanted = "temperature"
        found = self._names.get(wanted) or self._amplitudes.get(wanted)
        return Match(self.columns[found], unit, wanted in self._amplitudes) if found else None

    def score(self, row: list[Any]) -> int:
        return len({found.column.name for cell in row[:500] if (found := self.match(cell))})

    def objection(self, text: str) -> str | None:
        """Why a name that is not known cannot be passed over; None if it is plainly foreign."""
        name, unit = split_unit(text)
        if _REMARK.match(text):
            return None
        if key(name) in _DETAIL_NUMBERS and key(name) not in self._names:
            return f"{quoted(text)} is not read on this sheet. Give it on Details, or start its name with #."
        names = {**self._names, **self._amplitudes}
        guess = nearest(name, (known for known in names if len(known) > 2), 0.8)
        guess = guess or next((k for k in self.columns if len(k) > 6 and key(k) in key(name)), None)
        keep = "If it is not an input, start its name with #."
        if guess:
            return f"{quoted(text)} is not a known name. Did you mean {names[key(guess)]}? {keep}"
        if _LOAD_WORDS.search(name) or (unit not in ("", "-", "1") and units.is_unit(unit, "stress", "intensity")):
            close = nearest(name, self.columns, 0.0)
            return f"{quoted(text)} looks like an input, but is not a known name. The nearest is {close}. {keep}"
        return None
