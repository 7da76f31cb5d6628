"""Finds a table's header in a grid, and says what each column is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from checker.intake.files.grid import Grid, Unreadable, address
from checker.intake.records.vocabulary import Match, Vocabulary, split_unit
from checker.intake.values import units
from checker.intake.values.cells import is_blank, key, quoted
from checker.intake.values.numbers import CellError, Convention, tidy
from checker.model.errors import InputError
from checker.model.submission import Diagnostic, as_text

SEARCHED_ROWS = 60
HEADER_SCORE = 3  # known names that make a row a header
_NUMBER = re.compile(r"\s*(?!10\s?[\^⁰-⁹³]|1\s?/\s?[a-z])[-+−.,]?\d")
_STRESS_CELL = re.compile(r"(?i)[-+.,\d ]+(mpa|ksi|psi|n/mm.*)")
_UNIT_LABELS = ("unit", "units", "text", "")


@dataclass
class Table:
    grid: Grid
    header_row: int
    first_row: int
    fields: dict[int, Match] = field(default_factory=dict)  # by column index
    spoilt: dict[int, Diagnostic] = field(default_factory=dict)  # a value in one of these makes its row faulty
    foreign: dict[int, str] = field(default_factory=dict)
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def body(self) -> Iterator[tuple[int, list[Any]]]:
        """The rows that hold something, less any that repeat the header."""
        width = max(self.fields, default=0) + 1
        heading = [row[:width] for row in self.grid.rows[self.header_row : self.first_row] if any(row[:width])]
        for index in range(self.first_row, len(self.grid.rows)):
            row = self.grid.rows[index]
            if row[:width] not in heading and not all(map(is_blank, row)):
                yield index, row

    def numeric_cells(self) -> Iterator[object]:
        indices = [index for index, found in self.fields.items() if found.column.numeric]
        return (row[index] for _, row in self.body() for index in indices if index < len(row))

    def report(self, severity: str, column: int, message: str) -> Diagnostic:
        self.diagnostics.append(Diagnostic(severity, self.grid.name, address(self.header_row, column), None, message))
        return self.diagnostics[-1]

    def spoil(self, column: int, message: str) -> None:
        self.spoilt[column] = self.report("error", column, message)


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
        own, above = cell_at(grid, top, index), spread.get((top - 1, index), cell_at(grid, top - 1, index))
        if two_rows and (under := cell_at(grid, top + 1, index)) not in (None, own):
            above, own = spread.get((top, index), own), under
        labels.append((own, above))
    unit_row = next((i for i in range(table.first_row, len(grid.rows)) if any(grid.rows[i])), -1)
    if unit_row >= 0 and _holds_units(grid.rows[unit_row], [_name(vocabulary, *label, "") for label in labels]):
        table.first_row = unit_row + 1
    else:
        unit_row = -1
    for index, (own, above) in enumerate(labels):
        unit = cell_at(grid, unit_row, index)
        text = "" if is_blank(unit) else as_text(unit).strip()
        _identify(
            table, vocabulary, index, own, above, text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()") else text
        )
    _refuse_inputs_outside(table, vocabulary, scores)
    convention.watch(table.numeric_cells())
    return table


def _holds_units(row: list[Any], found: list[Match | None]) -> bool:
    """Judged by column, since A, F and D are units, but also ids and classes."""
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


def _name(vocabulary: Vocabulary, own: Any, above: Any, unit: str) -> Match | None:
    """A two-row header may name a column by both its cells together, by its lower cell, or by its upper cell."""
    if not isinstance(own, str) or not isinstance(above, str):
        label = above if own is None else own
        found = vocabulary.match(label)
        # T over °C is a temperature.
        return (unit and found and not found.unit and vocabulary.match(f"{label} [{unit}]")) or found
    (name, own_unit), (group, group_unit) = split_unit(own), split_unit(above)
    suffix = f" [{own_unit}]" if own_unit else ""
    labels = f"{group} {name}{suffix}", f"{name} {group}{suffix}", f"{group} {name} range{suffix}"
    found = next(filter(None, map(vocabulary.match, labels)), None) or _name(vocabulary, own, None, unit)
    upper = vocabulary.match(above)
    if found is None:
        return upper._replace(unit=own_unit or upper.unit) if upper and upper.column.numeric and own[0] != "#" else None
    inherits = group_unit and not found.unit and found.column.numeric and units.is_unit(group_unit, found.column.kind)
    return found._replace(unit=group_unit) if inherits else found


def _unknown(table: Table, vocabulary: Vocabulary, index: int, own: Any, unit: str) -> None:
    label = as_text(own)
    if isinstance(own, Unreadable):
        return table.spoil(index, f"This header {own}.")
    objection = vocabulary.objection(f"{label} [{unit}]" if unit else label)
    cells = (cell_at(table.grid, row, index) for row in range(table.first_row, table.first_row + SEARCHED_ROWS))
    if label[0] != "#" and any(isinstance(cell, str) and _STRESS_CELL.fullmatch(cell) for cell in cells):
        objection = (
            objection
            or f"{quoted(label)} holds stresses, but is not a known name. Rename it, or start its name with #."
        )
    if objection:
        return table.spoil(index, f"Column {objection}")
    table.foreign[index] = label
    if label[0] != "#":
        table.report("note", index, f"Column {quoted(label)} is not an input. It is kept, and not used.")
    return None


def _contradiction(vocabulary: Vocabulary, found: Match, above: Any, unit: str) -> str | None:
    """What the cells above and below a column's name say against it."""
    column, upper = found.column, vocabulary.match(above)
    if column.numeric and found.unit and unit and not units.agree(found.unit, unit, column.kind):
        return f"{column.name} has the unit {found.unit} in its header and {unit} under it. Remove one."
    amplitude = isinstance(above, str) and re.search(r"(?i)(?<!constant.)(?<!variable.)amplitude", above)
    if amplitude and column.kind == "stress" and not found.amplitude:
        return f"{column.name} stands under {quoted(above)}. Name the column as a range or as an amplitude."
    if upper and {upper.column.kind, column.kind} == {"count", "rate"}:
        return f"{column.name} stands under {quoted(above)}. Name the column as one or the other."
    return None


def _identify(table: Table, vocabulary: Vocabulary, index: int, own: Any, above: Any, unit: str) -> None:
    found = _name(vocabulary, own, above, unit)
    if found is None:
        if own is not None:
            _unknown(table, vocabulary, index, own, unit)
        return
    column = found.column
    twin = next((i for i, other in table.fields.items() if other.column is column), None)
    if twin is not None:
        table.spoil(index, f"Two columns give {column.name}: this and {address(table.header_row, twin)}. Remove one.")
        table.spoilt[twin] = table.spoilt[index]
        return
    if contradiction := _contradiction(vocabulary, found, above, unit):
        table.spoil(index, contradiction)
    found = table.fields[index] = found._replace(unit=(found.unit or unit) if column.numeric else "")
    if found.amplitude:
        table.report("note", index, f"This column holds amplitudes. They are doubled to give {column.name}.")
    if found.unit and index not in table.spoilt and tidy(found.unit) != "-":
        try:
            units.paris_factors(found.unit) if column.kind == "paris" else units.conversion(found.unit, column.kind)
        except CellError as error:
            table.spoil(index, f"The header of {column.name} {error}.")
