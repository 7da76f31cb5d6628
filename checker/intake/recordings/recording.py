"""A table of recorded columns, on a sheet or in a file, and what comes of reading one of them."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from checker.intake.files.grid import address
from checker.intake.recordings import headings
from checker.intake.recordings.headings import Channel, Rows
from checker.intake.values.numbers import Convention
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.tables import History, Spectrum


def is_bare_number(cell: Any) -> bool:
    """Text such as 12,5. A remark or a date says nothing of the decimal mark."""
    return type(cell) is str and re.fullmatch(r"\s*[-+]?[\d.,]+([eE][-+]?\d+)?\s*", cell) is not None


class Reading(NamedTuple):
    """A load, or None if it is at fault. The diagnostics are reported only if a detail uses it."""

    load: History | Spectrum | None
    diagnostics: Sequence[Diagnostic] = ()

    @property
    def error(self) -> Diagnostic | None:
        """The first error, which is why there is no load."""
        return next((each for each in self.diagnostics if each.severity == "error"), None)


class Recording:
    """The cells of a sheet. A `place` counts the rows of values from 0."""

    is_one_table = False  # a sheet may hold many loads side by side

    def __init__(self, name: str, head: Rows, convention: Convention) -> None:
        self.name, self.head, self._convention = name, head, convention
        self.heading = headings.find(head)

    def rows(self) -> Iterator[Sequence[Any]]:
        return iter(self.head[self.heading.first :])

    def every_row(self) -> Rows:
        """From the first line of the sheet or file."""
        return [*self.head[: self.heading.first], *self.rows()]

    def cells(self, column: int) -> list[Any]:
        return [row[column] if column < len(row) else None for row in self.rows()]

    def row_of(self, place: int) -> int:
        return self.heading.first + place

    def convention(self, cells: list[Any]) -> Convention:
        """The decimal mark by which a number such as 1.500 is read, in a column of these cells."""
        return self._convention

    def plain(self, column: int) -> np.ndarray | None:
        """A column's numbers, with NaN for a blank, if they can be had without reading cell by cell."""
        return None

    def stamps(self, column: int) -> Sequence[Any]:
        """The cells of a column of times."""
        return self.cells(column)

    @cached_property
    def misshapen(self) -> Diagnostic | None:
        """The first row whose cells may be in the wrong columns."""
        return None

    def at(self, place: int, column: int, message: str, code: Code) -> Diagnostic:
        return Diagnostic("error", self.name, address(self.row_of(place), column), None, message, code)

    def at_heading(self, channel: Channel, message: str, code: Code, severity: str = "error") -> Diagnostic:
        return Diagnostic(severity, self.name, address(max(self.heading.row, 0), channel.column), None, message, code)

    def refusal(self, channel: Channel, message: str, code: Code) -> Reading:
        return Reading(None, [self.at_heading(channel, message, code)])
