"""Finds a table's header in a grid."""

import re
from collections.abc import Iterator
from typing import Any

from checker.intake.files.grid import Grid, address
from checker.intake.records.naming import Heading, identify_columns, name_of
from checker.intake.records.table import Table as Table
from checker.intake.records.vocabulary import Match, Vocabulary
from checker.intake.values import units
from checker.intake.values.cells import is_blank, key
from checker.intake.values.numbers import Convention
from checker.model.diagnostics import as_text
from checker.model.errors import InputError

SEARCHED_ROWS = 60
_UPPER_ROWS = 3  # above the header, in which a unit or a multiplier belongs to its column
HEADER_SCORE = 3  # known names that make a row a header
_NUMBER = re.compile(r"\s*(?!10\s?[\^⁰-⁹³]|1\s?/\s?[a-z])[-+−.,]?\d")
_UNIT_LABELS = ("unit", "units", "text", "")


def cell_at(grid: Grid, row: int, column: int) -> Any:
    return grid.rows[row][column] if 0 <= row < len(grid.rows) and column < len(grid.rows[row]) else None


def is_number(cell: object) -> bool:
    """Whether a cell starts as a value does; 10^6 and 1/year are units."""
    return isinstance(cell, int | float) or (isinstance(cell, str) and _NUMBER.match(cell) is not None)


def is_units_row(row: list[Any]) -> bool:
    cells = [cell for cell in row if not is_blank(cell)]
    if any(not isinstance(cell, str) or is_number(cell) for cell in cells):
        return False
    return 2 * sum(units.is_unit(cell.strip("[]() ")) or key(cell) in _UNIT_LABELS for cell in cells) > len(cells)


def locate(grid: Grid, vocabulary: Vocabulary, convention: Convention) -> Table | None:
    """The table in a grid; None if no row looks like its header."""
    spread = _spread_merged(grid)
    scores = [vocabulary.score(row) for row in grid.rows[:SEARCHED_ROWS]]
    if not any(scores):
        return None
    top = scores.index(max(scores))
    two_rows = _continues_header(grid, top, vocabulary, spread)
    table = Table(grid, top, top + 1 + two_rows)
    labels = []
    for index in range(max(len(row) for row in grid.rows[top:])):
        name_cell, above = cell_at(grid, top, index), spread.get((top - 1, index), cell_at(grid, top - 1, index))
        if two_rows and (under := cell_at(grid, top + 1, index)) not in (None, name_cell):
            above, name_cell = spread.get((top, index), name_cell), under
        labels.append((name_cell, above))
    unit_row = next((i for i in range(table.first_row, len(grid.rows)) if any(grid.rows[i])), -1)
    if unit_row >= 0 and _gives_units(grid.rows[unit_row], [name_of(vocabulary, *label, "") for label in labels]):
        table.first_row = unit_row + 1
    else:
        unit_row = -1
    headings = []
    for index, (name_cell, above) in enumerate(labels):
        unit = cell_at(grid, unit_row, index)
        text = "" if is_blank(unit) else as_text(unit).strip()
        text = text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()") else text
        rows = range(top - 1 + two_rows, max(top - _UPPER_ROWS, 0) - 1, -1)
        over = [spread.get((row, index), cell_at(grid, row, index)) for row in rows]
        headings.append(Heading(name_cell, above, text, [cell for cell in over if cell not in (None, name_cell)]))
    identify_columns(table, vocabulary, headings)
    _refuse_inputs_outside(table, vocabulary, scores)
    convention.watch(table.numeric_cells())
    return table


def _gives_units(row: list[Any], found: list[Match | None]) -> bool:
    """Whether a row gives the units. It is judged by column, since A, F and D are units, but also ids and classes."""
    cells = [
        (cell, match.column.numeric) for cell, match in zip(row, found, strict=False) if match and not is_blank(cell)
    ]
    words = all(
        type(cell) is str and (not is_number(cell) if numeric else key(cell) in _UNIT_LABELS) for cell, numeric in cells
    )
    return words and any(numeric for _, numeric in cells)


def _refuse_inputs_outside(table: Table, vocabulary: Vocabulary, scores: list[int]) -> None:
    """A second table, or a value above the header, would be passed over, and with it perhaps a load."""
    grid = table.grid
    others = [
        row
        for row in range(table.header_row - 1)
        if scores[row] >= HEADER_SCORE and not any(map(is_number, grid.rows[row]))
    ]
    numeric = [index for index, found in table.fields.items() if found.column.numeric]
    others += [
        index
        for index, row in table.body()
        if not any(is_number(cell_at(grid, index, column)) for column in numeric)
        and vocabulary.score(row) >= HEADER_SCORE
    ]
    if others:
        raise InputError(
            f"Sheet {grid.name}, cell A{others[0] + 1}: this header differs from the one in row "
            f"{table.header_row + 1}. "
            "Put all the rows under one header."
        )
    for row in range(table.header_row):
        for column, name in loose_values(grid.rows[row], vocabulary):
            raise InputError(
                f"Sheet {grid.name}, cell {address(row, column)}: {name} is given above the table, where "
                "it is not read. "
                "Move it to a column or to the Project sheet, or start its name with #."
            )


def loose_values(row: list[Any], vocabulary: Vocabulary) -> Iterator[tuple[int, str]]:
    """Each cell that names a numeric column and has a number with it or after it."""
    filled = [(column, cell) for column, cell in enumerate(row) if not is_blank(cell)]
    for (column, cell), (_, following) in zip(filled, [*filled[1:], (0, None)], strict=False):
        label, value = (re.split("[=:]", cell, maxsplit=1) + [""])[:2] if isinstance(cell, str) else ("", "")
        found = vocabulary.match(label)
        if found and found.column.numeric and len(key(label)) > 1 and is_number(value.strip() or following):
            yield column, found.column.name


def _spread_merged(grid: Grid) -> dict[tuple[int, int], Any]:
    """Copies a merged cell's value down its first column. Returns what early merged cells show across."""
    spread = {}
    for top, left, bottom, right in grid.merged:
        value = cell_at(grid, top, left)
        for row in range(top + 1, min(bottom + 1, len(grid.rows))):
            if left < len(grid.rows[row]):
                grid.rows[row][left] = value
        if top < SEARCHED_ROWS:
            spread.update({(top, column): value for column in range(left, min(right + 1, left + 500))})
    return spread


def _continues_header(grid: Grid, top: int, vocabulary: Vocabulary, spread: dict[tuple[int, int], Any]) -> bool:
    """Whether the row under the header holds more of its names, and no data."""
    row = grid.rows[top + 1] if top + 1 < len(grid.rows) else []
    cells = [(index, cell) for index, cell in enumerate(row) if not is_blank(cell)]
    if is_units_row(row) or any(not isinstance(cell, str) or is_number(cell) for _, cell in cells):
        return False
    named = sum(
        bool(vocabulary.match(cell) or vocabulary.match(f"{spread.get((top, i), cell_at(grid, top, i))} {cell}"))
        for i, cell in cells
    )
    return 2 * named > len(cells)
