"""Ditto marks: a cell that says "the same as above"."""

import re
from functools import lru_cache
from typing import Any

from checker.display import quoted
from checker.intake.files.grid import Grid
from checker.intake.records.header import Table
from checker.intake.records.transposed import TransposedGrid, place
from checker.intake.values.cells import is_blank, key

_MARK = re.compile(r"""[-–—_ ]*(?:["'`´‘’‚“”„″′〃〞〟＂«»々仝] ?|,,|//|\|\|){1,4}[-–—_ ]*""")
_UPWARD = re.compile(r"[↑⇑⇧⬆▲^]{1,3}\ufe0f?")
_LEFTWARD = re.compile(r"[←⇐⇦⬅]\ufe0f?|<-{1,2}")
_WORDS = re.compile(
    "do|ditto|dito|dto|dtto|detto|idem|ídem|id|ibid|same|likewise|(same)?as(before|previous)|dgl|desgl|desgleichen"
    "|ebenso|wievor|igual|samme|samma|sama|jw|тоже|동일|同"
)
_UPWARD_WORDS = re.compile(
    "(as|sameas|see)?above|(wie|siehe)oben|commecidessus|comesopra|comoarriba|alsboven|somover|somovan"
    "|상동|위와같음|위와동일|同上"
)
_ABOVE, _BEFORE, _LEFT = "above", "before", "left"


def is_fence(text: str) -> bool:
    """The line that opens or closes a table that was pasted from Markdown."""
    return text.strip().startswith("```")


@lru_cache(maxsize=4096)
def _direction(text: str) -> str | None:
    text = text.strip()
    if is_fence(text):
        return None
    if _UPWARD.fullmatch(text) or _UPWARD_WORDS.fullmatch(key(text)) or text.lower() in ("s.o.", "s. o."):
        return _ABOVE
    if _LEFTWARD.fullmatch(text):
        return _LEFT
    is_code = len(text) <= 3 and text.isalpha() and text.isupper()  # DO and ID may well be names
    return _BEFORE if _MARK.fullmatch(text) or (_WORDS.fullmatch(key(text)) and not is_code) else None


def direction(cell: object) -> str | None:
    """Where a ditto mark points; None for any other cell."""
    return _direction(cell) if isinstance(cell, str) and 0 < len(cell) < 20 and not cell[-1].isdigit() else None


def may_be_ditto(name: str) -> bool:
    """Whether a name is more likely a mark that is not known."""
    return not key(name) or _WORDS.fullmatch(key(name)) is not None


class Dittos:
    """Fills in the ditto marks of a table, one row after another."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._transposed = isinstance(table.grid, TransposedGrid)
        self.above: list[Any] = []
        self.first: str | None = None  # the cell of the first mark that was filled in

    def fill(self, row: int, cells: list[Any]) -> tuple[list[Any], dict[int, str]]:
        """The row with values for its marks, and the message for each mark that has none."""
        marks = {index: way for index, cell in enumerate(cells) if type(cell) is not float and (way := direction(cell))}
        if not marks:
            return cells, {}
        cells, faults = list(cells), {}
        for index, way in marks.items():
            value = self.above[index] if index < len(self.above) else None
            found = self._table.fields.get(index)
            if self._is_unclear(index, way, cells, value):
                fault = "does not show which cell it repeats"
            elif is_blank(value) or direction(value):
                fault = f"is a ditto mark, but there is no value {'to its left' if self._transposed else 'above it'}"
            else:
                cells[index], self.first = value, self.first or place(self._table.grid, row, index)
                continue
            if found and found.column.name != "description":
                faults[index] = f"{quoted(cells[index])} {fault}. Type the value of {found.column.name}."
        return cells, faults

    def _is_unclear(self, index: int, way: str, cells: list[Any], value: Any) -> bool:
        """On a transposed sheet a mark repeats the detail before, unless the cell above could be meant as well."""
        if not self._transposed or way == _LEFT:
            return way == _LEFT and not self._transposed
        field, over = self._table.fields.get(index), self._table.fields.get(index - 1)
        alike = field and over and field.column.kind == over.column.kind and field.column.numeric
        return bool(alike) and not is_blank(cells[index - 1]) and cells[index - 1] != value


def fill_down(grid: Grid) -> None:
    """For a sheet of samples: each mark under a number takes that number. Any other is left, to be refused."""
    for above, row in zip(grid.rows, grid.rows[1:], strict=False):
        for index, cell in enumerate(row[: len(above)]):
            if type(cell) is str and isinstance(above[index], float) and direction(cell) in (_ABOVE, _BEFORE):
                row[index] = above[index]
