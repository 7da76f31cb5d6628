"""Stress histories, from the Histories sheet or from a text file."""

import io
import re
from typing import Any

import numpy as np

from checker.intake import limits
from checker.intake.columns import HISTORY
from checker.intake.files import text_file
from checker.intake.files.grid import Grid, address
from checker.intake.records.header import SEARCHED_ROWS, cell_at, is_number, is_units_row
from checker.intake.records.vocabulary import split_unit
from checker.intake.values import units
from checker.intake.values.cells import CellReader, is_blank, key, quoted
from checker.intake.values.numbers import CellError, Convention
from checker.model.submission import Diagnostic, as_text
from checker.model.tables import History

_CLOCKS = ("time", "timestamp", "date", "datetime", "t", "step", "index", "sample", "no")


def _is_clock(name: str, unit: str) -> bool:
    stress = bool(unit) and units.is_unit(unit, "stress")
    return not stress and (key(name) in _CLOCKS or (bool(unit) and units.is_unit(unit, "time")))


def _headings(grid: Grid) -> tuple[int, dict[int, tuple[str, str]]]:
    """The first row of samples, and each history's name and unit by column."""
    filled = [index for index, row in enumerate(grid.rows[:SEARCHED_ROWS]) if any(cell is not None for cell in row)]
    texts = {i: [as_text(cell) for cell in grid.rows[i] if cell is not None] for i in filled}
    worded = [i for i in filled if not any(map(is_number, grid.rows[i]))]
    unit_rows = [
        i
        for i in worded[1:]
        if is_units_row(grid.rows[i]) and any(units.is_unit(t.strip("[]() "), "stress") for t in texts[i])
    ]
    named = [i for i in worded if any(units.is_unit(split_unit(text)[1] or "?", "stress") for text in texts[i])]
    if not worded:
        return 0, {}
    unit_row = unit_rows[0] if unit_rows else -1
    top = worded[worded.index(unit_row) - 1] if unit_rows else named[0] if named else worded[0]
    first, headings = max(top, unit_row) + 1, {}
    for column, cell in enumerate(grid.rows[top]):
        name, unit = split_unit(as_text(cell)) if cell is not None else ("", "")
        under = as_text(cell_at(grid, unit_row, column) or "").strip("[]() ")
        unit = units.combined(unit, under, "stress", preferred=unit)
        has_numbers = any(is_number(cell_at(grid, row, column)) for row in range(first, first + SEARCHED_ROWS))
        if name and not _is_clock(name, unit) and not name.startswith("#") and (unit or has_numbers):
            headings[column] = name, unit
    return first, headings


def read_sheet(grid: Grid, convention: Convention, diagnostics: list[Diagnostic]) -> dict[str, History | None]:
    """Each history by lower-case name; None for one with a bad cell."""
    first, headings = _headings(grid)
    convention.watch(cell_at(grid, row, column) for row in range(first, len(grid.rows)) for column in headings)
    histories: dict[str, History | None] = {}
    for column, (name, unit) in headings.items():
        cells = [cell_at(grid, row, column) for row in range(first, len(grid.rows))]
        samples, faults = _samples(cells, CellReader(HISTORY._replace(name=name), unit, convention))
        if name.casefold() in histories:
            faults.append((-1, f"Two histories are named {quoted(name)}. Rename one."))
        if grid.separator and (
            long := [i for i, row in enumerate(grid.rows[first:]) if any(row[len(grid.rows[first - 1]) :])]
        ):
            faults.append((long[0], "This row has more cells than the header. Look for a stray separator."))
        diagnostics += [Diagnostic("error", grid.name, address(first + i, column), None, text) for i, text in faults]
        histories[name.casefold()] = None if faults else History(samples)
    return histories


def _samples(cells: list[Any], read: CellReader) -> tuple[np.ndarray, list[tuple[int, str]]]:
    while cells and is_blank(cells[-1]):
        cells.pop()
    start = next((index for index, cell in enumerate(cells) if not is_blank(cell)), 0)
    values, faults = [], []
    for index in range(start, len(cells)):
        try:
            values.append(read(cells[index]))
            if values[-1] is None:
                raise CellError(f"The history {quoted(read.column.name)} has a gap. Fill the cell, or delete it.")
        except CellError as error:
            faults.append((index, str(error)))
            if len(faults) == 20:
                break
    if len(cells) - start < 2:
        faults.append((0, f"The history {quoted(read.column.name)} needs two or more values. Fill them in."))
    return np.array([] if faults else values), faults


def read_file(name: str, content: bytes, diagnostics: list[Diagnostic]) -> dict[str, History | None]:
    text, _ = text_file.decode(name, content)
    lines = text.count("\n")
    limits.enforce(lines - 60, limits.SAMPLES, f"{name} has too many samples", "Split it, or keep only its reversals.")
    head = text[:20_000].splitlines()[:50]
    # Titles may hold anything, and numbers a decimal comma, so the line with the unit shows the separator.
    heading = next(
        (line for line in reversed(head) if re.search(r"(?i)pa\b|[kp]si\b|/mm", line)), head[0] if head else ""
    )
    separator = next((s for s in "\t;,|" if s in heading), ";")

    def grid(of: str) -> Grid:
        return text_file.read_grid(name, name, f"sep={separator}\n{of}", len, limits.SAMPLES)

    quick = _read_plain(text, grid("\n".join(head))) if lines > 1000 else None
    if quick is not None:
        return quick
    convention = Convention()
    convention.separator = separator
    return read_sheet(grid(text), convention, diagnostics)


def _read_plain(text: str, head: Grid) -> dict[str, History | None] | None:
    """A long file of plain numbers, by pandas. None if anything is amiss: the careful reader then names the cell."""
    import pandas as pd

    first, headings = _headings(head)
    convention = Convention()
    convention.watch(cell for row in head.rows[first:] for cell in row)
    if len(convention.marks) > 1 or len({name.casefold() for name, _ in headings.values()}) < max(len(headings), 1):
        return None
    try:
        frame = pd.read_csv(
            io.BytesIO(text.encode()),
            sep=head.separator,
            header=None,
            skiprows=first,
            skip_blank_lines=False,
            decimal=next(iter(convention.marks), "."),
            dtype=dict.fromkeys(headings, float),
            keep_default_na=False,
            na_values=[""],
        )
        histories: dict[str, History | None] = {}
        for column, (name, unit) in headings.items():
            samples = frame[column].to_numpy() * units.conversion(unit, "stress")[0]
            samples = samples[: len(samples) - int(np.argmax(~np.isnan(samples[::-1])))]
            if len(samples) < 2 or not (np.abs(samples) <= HISTORY.high).all():
                return None
            histories[name.casefold()] = History(samples)
    except (ValueError, KeyError):
        return None
    return histories if frame.shape[1] <= len(head.rows[first - 1]) else None


def add_sheet(grid: Grid, loads: dict[str, Any], convention: Convention, diagnostics: list[Diagnostic]) -> None:
    for name, history in read_sheet(grid, convention, diagnostics).items():
        if name in loads:
            message = f"{quoted(name)} is both a spectrum and a history. Rename one."
            diagnostics.append(Diagnostic("error", grid.name, "A1", None, message))
        loads[name] = None if name in loads else history
