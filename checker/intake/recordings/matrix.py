"""A rainflow matrix to a spectrum. Its corner cell names the rows and then the columns, as in `range \\ mean [MPa]`."""

import re
from typing import Any, NamedTuple

import numpy as np

from checker.display import quoted
from checker.intake.files.grid import address
from checker.intake.recordings.counted import Read, count_reader, is_total, ratio_of, spectrum_of
from checker.intake.recordings.headings import HEAD_ROWS, Channel, name_and_unit, texts, title_above
from checker.intake.recordings.recording import Reading, Recording
from checker.intake.recordings.samples import modulus_of, stress_reader
from checker.intake.recordings.words import SIZES, Role, is_load_unit, stress_role
from checker.intake.records.header import is_number
from checker.intake.values.cells import is_blank
from checker.intake.values.numbers import CellError
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic

_PAIRS = ({Role.RANGE, Role.MEAN}, {Role.AMPLITUDE, Role.MEAN}, {Role.START, Role.END})
_BETWEEN = re.compile(r"(?:\\|/|\bvs\.? |\bby |(?<=[a-z])-(?=[A-Za-z]))(?![^\[(]*[\])])")


class Matrix(NamedTuple):
    row: int
    column: int
    axes: tuple[Channel, ...]  # down, then across; none if the corner does not say
    names: tuple[str, ...]


class _CellFault(Exception):  # noqa: N818
    def __init__(self, row: int, column: int, message: str, code: Code) -> None:
        self.cell, self.message, self.code = address(row, column), message, code


def _axes(labels: list[str], column: int) -> tuple[Channel, ...]:
    named = [name_and_unit(label.strip()) for label in labels]
    shared = next((unit for _, unit in named if unit), "")
    axes = tuple(Channel(column, name, unit or shared, stress_role(name)) for name, unit in named)
    return axes if len(axes) == 2 and {each.role for each in axes} in _PAIRS else ()


def find_matrix(recording: Recording) -> Matrix | None:
    """A corner with numbers to its right and below it. The label across may also stand in the row above."""
    rows = recording.head[:HEAD_ROWS]
    for row, cells in enumerate(rows[:-1]):
        filled = [(column, cell) for column, cell in enumerate(cells) if not is_blank(cell) and not is_total(cell)]
        if len(filled) < 2 or is_number(filled[0][1]) or not all(is_number(cell) for _, cell in filled[1:]):
            continue
        column, corner = filled[0]
        if not isinstance(corner, str) or not any(map(is_number, rows[row + 1][column : column + 1])):
            continue
        prefix, _, corner = corner.rpartition(":")
        title = title_above(rows, row)
        axes = _axes(_BETWEEN.split(corner), column)
        names: tuple[str, ...] = (prefix.strip(), title)
        if not axes and row and any(texts(rows[row - 1][column + 1 :])):
            across = next(filter(None, texts(rows[row - 1][column + 1 :])))
            axes, names = (
                _axes([corner, across], column),
                (prefix.strip(), *texts(rows[row - 1][:1]), title_above(rows, row - 1)),
            )
        if axes or stress_role(name_and_unit(corner)[0]) in (*SIZES, Role.MEAN):
            return Matrix(row, column, axes, tuple(filter(None, names)))
    return None


def _value(read: Read, cell: Any, row: int, column: int) -> float:
    try:
        value = read(cell)
    except CellError as error:
        raise _CellFault(row, column, str(error), error.code) from None
    if value is None:
        raise _CellFault(
            row, column, "This row or column of the matrix has counts but no stress. Fill it in.", Code.MISSING_CELL
        )
    return value


def _blocks(recording: Recording, matrix: Matrix) -> np.ndarray:
    """The value down, the value across and the count of each filled cell."""
    rows, left = recording.every_row(), matrix.column
    top, body = rows[matrix.row], rows[matrix.row + 1 :]
    counts = [cell for row in body for cell in row[left + 1 :]]
    convention = recording.convention([*top, *(cell for row in body for cell in row)])
    down, across = (
        stress_reader(axis, convention, 0.0) if axis.role in SIZES else stress_reader(axis, convention)
        for axis in matrix.axes
    )
    count = count_reader(Channel(0, "count", "", Role.COUNT), counts, convention)
    blocks = []
    for row, cells in enumerate(body, matrix.row + 1):
        for column in range(left + 1, len(cells)):
            label = top[column] if column < len(top) else None
            if not (is_blank(cells[column]) or is_total(cells[left]) or is_total(label)):
                stresses = _value(down, cells[left], row, left), _value(across, label, matrix.row, column)
                blocks.append((*stresses, _value(count, cells[column], row, column)))
    return np.array(blocks).reshape(-1, 3).T


def read_matrix(recording: Recording, matrix: Matrix) -> Reading:
    def said(
        severity: str, message: str, code: Code, cell: str = address(matrix.row, matrix.column)
    ) -> list[Diagnostic]:
        return [Diagnostic(severity, recording.name, cell, None, message, code)]

    axes = matrix.axes
    if not axes or not all(is_load_unit(each.unit) for each in axes) or modulus_of(axes[0]) != modulus_of(axes[1]):
        example = "range \\ mean [MPa], mean \\ amplitude [MPa] or from \\ to [MPa]"
        message = (
            f"This looks like a matrix of counts. In this cell name its rows, its columns and their unit: {example}."
        )
        return Reading(None, said("error", message, Code.BAD_HEADER))
    try:
        down, across, counts = _blocks(recording, matrix)
    except _CellFault as fault:
        return Reading(None, said("error", fault.message, fault.code, fault.cell))
    values = {axes[0].role: down, axes[1].role: across}
    if Role.MEAN in values:
        ranges, means = values[Role.RANGE] if Role.RANGE in values else 2 * values[Role.AMPLITUDE], values[Role.MEAN]
    else:
        ranges, means = np.abs(down - across), (down + across) / 2
    spectrum = spectrum_of({"membrane_range": ranges}, counts, ratio_of(ranges, means), False, modulus_of(axes[0]))
    if spectrum is None:
        return Reading(None, said("error", "This matrix has no cycles. Fill them in.", Code.NO_DATA))
    message = (
        f"The matrix is read with {quoted(axes[0].name)} down its side and {quoted(axes[1].name)} along its top. "
        "Each count is a whole cycle, at the stresses as written."
    )
    return Reading(spectrum, said("note", message, Code.INPUT_INTERPRETED))
