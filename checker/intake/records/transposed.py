"""Sheets with a column for each detail. Such a sheet is transposed, and then read like any other."""

import re
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from checker.display import quoted
from checker.intake.files.grid import Grid, address, column_index, letters
from checker.intake.records.header import HEADER_SCORE, SEARCHED_ROWS, Table, cell_at, is_number, locate
from checker.intake.records.vocabulary import Vocabulary, split_unit
from checker.intake.values import units
from checker.intake.values.cells import is_blank, key
from checker.intake.values.numbers import Convention
from checker.model import limits
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic, as_text
from checker.model.errors import InputError

_SEARCHED_COLUMNS, _SEARCHED_NAMES = 20, 500
_UNIT_TITLES = {"unit", "units", "einheit", "einheiten", "unité", "unités", "unidad", "unità", "enhet", "단위", "単位"}
_REMARK_TITLES = {
    "symbol",
    "description",
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
    "source",
    "비고",
}
_CORNERS = {"", "parameter", "input", "item", "quantity", "property", "variable", "location", "no", "항목"}
_OTHER_WORD = {"row": "column", "column": "row", "Row": "Column", "Column": "Row"}
_WORD_OR_CELL = re.compile(r"'[^']*'(?!\w)|\b([Rr]ow|[Cc]olumn)(s?)\b(?: (\d+|[A-Z]{1,3})\b)?|\b([A-Z]{1,3}\d+)\b")


class TransposedGrid(Grid):
    """Its rows are the sheet's columns."""


def place(grid: Grid, row: int, column: int) -> str:
    """The address that a cell of the grid has on its sheet."""
    return address(column, row) if isinstance(grid, TransposedGrid) else address(row, column)


def worded(grid: Grid, message: str) -> str:
    """A message about rows and columns, as it must read for the grid's sheet. It names no cell."""
    return _transpose_words(message, range(0)) if isinstance(grid, TransposedGrid) else message


def names_column(grid: Grid, vocabulary: Vocabulary) -> int | None:
    """The column that holds the names of the inputs, if they run down the sheet and not across it."""
    across = max(map(vocabulary.score, grid.rows[:SEARCHED_ROWS]), default=0)
    if across >= 2 * HEADER_SCORE:
        return None
    down = [
        vocabulary.score([cell for cell in cells if isinstance(cell, str) and not is_number(cell)])
        for cells in zip_longest(*(row[:_SEARCHED_COLUMNS] for row in grid.rows[:_SEARCHED_NAMES]))
    ]
    best = max(down, default=0)
    return down.index(best) if best >= HEADER_SCORE and best > across else None


def locate_details(grid: Grid, vocabulary: Vocabulary, convention: Convention) -> Table | None:
    """The table of details, whichever way it runs. Its diagnostics name the sheet's own cells."""
    names = names_column(grid, vocabulary)
    if names is None:
        return locate(grid, vocabulary, convention)
    transposed, notes = _transpose(grid, names, vocabulary)
    heading = range(names + 2)
    try:
        table = locate(transposed, vocabulary, convention)
    except InputError as error:
        sheet, separator, rest = str(error).partition(f"{grid.name}, ")
        rest = _transpose_words(rest if separator else sheet, range(len(transposed.rows)))
        raise InputError(f"{sheet}{separator}{rest}" if separator else rest) from None
    if table is None:
        return None

    def on_sheet(each: Diagnostic) -> Diagnostic:
        return each._replace(
            cell=each.cell and _transpose_cell(each.cell), message=_transpose_words(each.message, heading)
        )

    table.diagnostics = [*map(on_sheet, table.diagnostics), *notes]
    table.header_errors = {index: on_sheet(each) for index, each in table.header_errors.items()}
    return table


def _transpose_cell(cell: str) -> str:
    column = cell.rstrip("0123456789")
    return address(column_index(column), int(cell[len(column) :]) - 1)


def _transpose_words(message: str, rows: range) -> str:
    """Swaps row with column, and transposes the addresses in `rows`. Text in quotes is not changed."""

    def swap(found: re.Match[str]) -> str:
        word, plural, line, cell = found.groups()
        if word and line:
            line = letters(int(line) - 1) if line.isdigit() else str(column_index(line) + 1)
        if word:
            return _OTHER_WORD[word] + plural + (f" {line}" if line else "")
        return _transpose_cell(cell) if cell and int(re.sub(r"\D", "", cell)) - 1 in rows else found[0]

    return _WORD_OR_CELL.sub(swap, message)


def _transpose(grid: Grid, names: int, vocabulary: Vocabulary) -> tuple[TransposedGrid, list[Diagnostic]]:
    width = max(map(len, grid.rows))
    limits.enforce(width * len(grid.rows), limits.CELLS, f"Sheet {grid.name} has too many cells", "Split it.")
    rows = [row + [None] * (width - len(row)) for row in grid.rows]
    named = {index: found for index, row in enumerate(rows) if (found := vocabulary.match(row[names]))}
    ids = next((index for index, found in named.items() if found.column.name == "id"), None)
    if ids is None and (ids := _unnamed_ids(rows, names, min(named))) is not None:
        rows[ids][names] = "id"
    notes = []
    if grid.separator:
        _refuse_long_rows(grid, list(named), ids)
    if ids is not None:
        notes = _clear_side_columns(grid, rows, names, ids, vocabulary)
        _refuse_values_for_all(grid, rows, names, ids, [index for index in named if index < ids])
    top = min(named) if ids is None else min(*named, ids)
    for index, row in enumerate(rows):
        if index != ids and index not in named and _is_title(row, names, index < top, vocabulary):
            rows[index] = [None] * width
        elif grid.separator and ids is not None and len(grid.rows[index]) < len(grid.rows[ids]):
            message = "This row has fewer cells than the row of ids. The last details get a blank: check it."
            notes.append(Diagnostic("warning", grid.name, address(index, names), None, message, Code.UNEVEN_ROW))
    transposed = replace(
        TransposedGrid(**vars(grid)),
        rows=[list(cells) for cells in zip(*rows, strict=True)],
        hidden=grid.hidden_columns,
        hidden_columns=grid.hidden,
        merged=[(left, row, right, bottom) for row, left, bottom, right in grid.merged if any(rows[row : row + 1])],
    )
    return transposed, notes


def _filled(row: list[Any], names: int) -> list[Any]:
    return [cell for cell in row[names + 1 :] if not is_blank(cell)]


def _unnamed_ids(rows: list[list[Any]], names: int, first: int) -> int | None:
    """The row that heads the columns, when its corner is empty or has a word such as Parameter."""
    over = next((index for index in reversed(range(first)) if _filled(rows[index], names)), None)
    if over is None or len(_filled(rows[over], names)) < len(_filled(rows[first], names)):
        return None
    corner = key(as_text(rows[over][names] or "")).removesuffix("s")
    return over if corner in _CORNERS or not any(map(is_number, _filled(rows[over], names))) else None


def _is_title(row: list[Any], names: int, over_table: bool, vocabulary: Vocabulary) -> bool:
    """Whether a row without a known name is a title, a heading among the inputs, or a remark."""
    values, label = _filled(row, names), row[names]
    if not over_table or not values:
        return not values
    return label is None or not (any(map(is_number, values)) and vocabulary.objection(as_text(label)))


def _refuse_long_rows(grid: Grid, named: list[int], ids: int | None) -> None:
    """A separator inside a value would hand the values after it to the wrong details."""
    usual = max(min(len(grid.rows[index]) for index in named), 0 if ids is None else len(grid.rows[ids]))
    for index in named:
        if len(grid.rows[index]) > usual:
            raise InputError(
                f"Sheet {grid.name}, cell {address(index, len(grid.rows[index]) - 1)}: this row has more cells than "
                "the others. Put quotes round any value that contains the separator, and give every detail an id."
            )


def _refuse_values_for_all(grid: Grid, rows: list[list[Any]], names: int, ids: int, over: list[int]) -> None:
    """One value above the ids is meant for every detail, but would go to the first alone."""
    merged = {top for top, *_ in grid.merged}
    for index in over:
        if len(_filled(rows[index], names)) == 1 < len(_filled(rows[ids], names)) and index not in merged:
            raise InputError(
                f"Sheet {grid.name}, cell {address(index, names)}: {quoted(rows[index][names])} is given once, above "
                "the table. Give it for each detail or on the Project sheet, or start its name with #."
            )


def _clear_side_columns(
    grid: Grid, rows: list[list[Any]], names: int, ids: int, vocabulary: Vocabulary
) -> list[Diagnostic]:
    """Empties the columns that are not details. Those with units are first joined to the names."""
    notes = []
    for column, title in enumerate(rows[ids]):
        if column == names or not isinstance(title, str):
            continue
        if key(title) in _UNIT_TITLES:
            for row in rows[ids + 1 :]:
                row[names] = _with_unit(row[names], row[column], vocabulary)
        elif key(title) in _REMARK_TITLES and not title.startswith("#"):
            if any(isinstance(cell_at(grid, row, column), float) for row in range(ids, len(rows))):
                continue
            message = f"Column {quoted(title)} is taken as remarks, and not as a detail."
            notes.append(Diagnostic("note", grid.name, address(ids, column), None, message, Code.UNREAD_COLUMN, title))
        elif not title.startswith("# ") and key(title) not in _REMARK_TITLES:
            continue
        for row in rows:
            row[column] = None
    return notes


def _with_unit(label: Any, unit: Any, vocabulary: Vocabulary) -> Any:
    found = vocabulary.match(label)
    if not isinstance(label, str) or is_blank(unit) or (found and not found.column.numeric):
        return label
    name, label_unit = split_unit(label)
    beside = as_text(unit).strip()
    beside = beside[1:-1].strip() if beside[:1] + beside[-1:] in ("[]", "()") else beside
    if found and found.unit and not label_unit:
        name, label_unit = name.removesuffix(found.unit).removesuffix(" in ").rstrip(" ,/_"), found.unit
    return f"{name} [{units.combined(label_unit, beside, found.column.kind, preferred=beside) if found else beside}]"
