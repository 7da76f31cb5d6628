"""What intake makes of a file."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from checker.model.codes import Code
from checker.model.detail import Detail
from checker.model.tables import Tables

PUBLISHED_FIELDS = ("severity", "sheet", "cell", "detail", "message", "unread")
TableName = tuple[str, str]  # a field of Tables, and a name in it; "" stands for every name


class Diagnostic(NamedTuple):
    """An error, warning or note at its cell. The message is for people: the program goes by the other fields."""

    severity: str  # error, warning or note
    sheet: str | None
    cell: str | None
    detail: str | None
    message: str
    code: Code
    unread: str | None = None  # the name of a column or sheet that the file shows but that is not read
    cause: "Diagnostic | None" = None  # the error that this one is only a consequence of
    reason: str | None = None  # equal for messages that differ only in a row's values, so that they can be merged
    other_cell: str | None = None  # the second cell of a conflict, as in Project!B4

    @property
    def first_cause(self) -> "Diagnostic":
        """The diagnostic at the start of the chain of causes; this one, if it has no cause."""
        return self.cause.first_cause if self.cause else self

    @property
    def explanation(self) -> str:
        """What to show beside a row: the message, or the cell and message of the error that caused it."""
        cause = self.first_cause
        return f"{cause.sheet}!{cause.cell}: {cause.message}" if self.cause else self.message

    def as_dict(self) -> dict[str, str | None]:
        """The fields that are published in the JSON result."""
        return {name: getattr(self, name) for name in PUBLISHED_FIELDS} | {"code": self.code.value}


def in_reading_order(diagnostic: Diagnostic) -> tuple[Any, ...]:
    """A sort key: errors first, and then by sheet, row and column."""
    cell = diagnostic.cell or "A0"
    column = cell.rstrip("0123456789")
    rank = ("error", "warning", "note").index(diagnostic.severity)
    return rank, diagnostic.sheet or "", int(cell[len(column) :] or 0), len(column), column


class Problem(NamedTuple):
    """A diagnostic about one row, before it is placed at its cell."""

    severity: str
    column: str
    message: str
    code: Code
    other_column: str | None = None  # the second cell of a conflict, which is then named too
    reason: str | None = None  # as in Diagnostic; needed only where the message quotes the row's values
    faulty_table: TableName | None = None  # the table whose error this problem is a consequence of


class Typed(NamedTuple):
    """One cell as the designer typed it."""

    sheet: str
    cell: str
    text: str


class Origin(NamedTuple):
    """Where a detail's values stand in the file: along a row, or down a column if its sheet is transposed."""

    sheet: str
    number: int  # of its row; on a transposed sheet, of the row that has its id
    values: tuple[object, ...]
    columns: Mapping[str, tuple[int, str, str]]  # name: index, column letters (or row number), the header's unit
    defaults: Mapping[str, Typed]
    column: str = ""  # on a transposed sheet, the letters of the detail's column

    @property
    def line(self) -> str:
        """As in `row 7`, or `column C`."""
        return f"column {self.column}" if self.column else f"row {self.number}"

    def cell(self, name: str) -> str:
        """The detail's own cell for a column, filled or not; its first cell if the sheet has no such column."""
        _, label, _ = self.columns.get(name) or next(iter(self.columns.values()))
        return f"{self.column}{label}" if self.column else f"{label}{self.number}"

    def typed(self, name: str) -> Typed | None:
        """The cell that gave a column its value: the row's own, else the default's."""
        if name in self.columns:
            index, _, unit = self.columns[name]
            value = self.values[index] if index < len(self.values) else None
            if value is not None:
                text = as_text(value)
                return Typed(self.sheet, self.cell(name), f"{text} [{unit}]" if unit else text)
        return self.defaults.get(name)

    def place(self, name: str) -> tuple[str, str]:
        """The sheet and cell that a message about a column should name."""
        if typed := self.typed(name):
            return typed.sheet, typed.cell
        return self.sheet, self.cell(name)


class Layout(NamedTuple):
    """How one sheet of details is laid out."""

    sheet: str
    header: int  # the row that has the names, from 1; on a transposed sheet, the column
    transposed: bool = False  # it has a column for each detail


def as_text(value: object) -> str:
    """A cell's value as a spreadsheet shows it."""
    if isinstance(value, float):
        return f"{value:.15g}"
    return str(value)


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}


class Row(NamedTuple):
    detail: Detail
    origin: Origin
    faulty: bool
    paris_c: Any = None  # before its conversion, which a sweep of paris_m must redo


@dataclass(frozen=True)
class Submission:
    name: str
    files: Mapping[str, bytes]  # the input first, then the files that it names
    project: Mapping[str, str]
    settings: tuple[str, ...]
    rows: tuple[Row, ...]
    tables: Tables
    diagnostics: tuple[Diagnostic, ...]
    layouts: tuple[Layout, ...]  # one for each sheet of details, in the order of `rows`
    us_units: bool
    folder: Path | None = None  # where the files were read from
    strict: bool = False  # as --strict asked; the workbook can ask too
    table_errors: Mapping[TableName, Diagnostic] = field(default_factory=dict)  # the first error in each faulty table

    @property
    def header_row(self) -> int:
        """Of the first sheet of details."""
        return self.layouts[0].header
