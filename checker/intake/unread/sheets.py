"""What is said of a sheet that is not read. It is an error if the sheet could hold loads or factors."""

import re
from collections.abc import Iterator
from typing import Any

from checker.intake.columns import FACTOR, LOADS
from checker.intake.files.grid import Grid, address
from checker.intake.records.header import cell_at
from checker.intake.records.shapes import is_results
from checker.intake.records.vocabulary import Vocabulary, split_unit
from checker.intake.values import numbers, units
from checker.intake.values.cells import is_blank, key, quoted
from checker.model.submission import Diagnostic

_ROWS, _COLUMNS, _DEPTH = 300, 60, 6  # that are searched; and under a header, for its numbers
_WEIGHTY = frozenset(
    (*LOADS, "load_scale", "repeats", "repeats_per_year", "structural_scf", "km", "offset", "angular_distortion"),
) | {"temperature", "crack_depth", "crack_length"}
_FACTOR_WORDS = re.compile(
    r"(?i)γ|gamma|\b(scf|dff|daf)\b|(safety|load|partial|design|fatigue|dynamic|impact|concentration)[ _]factor"
    r"|factor of safety|beiwert|sicherheitsfaktor|안전율|안전계수|하중계수"
)
_LOAD_WORDS = re.compile(r"(?i)stress|amplitude|cycles|strain|[στ]|spannung|lastspiel|contrainte|응력|応力|应力")
_PROPERTIES = re.compile(
    r"(?i)yield|tensile|strength|modulus|allowable|proof|weight|mass|festigkeit|streckgrenze|gewicht|강도"
    r"|^(e|fy|fu|re|reh|rm|rp0.2|uts|smys|smts)$"
)
_DISMISS = "If it is not an input, start the sheet's name with #."


def unread_sheet(grid: Grid, vocabulary: Vocabulary, guess: str | None) -> Diagnostic:
    """`guess` is a sheet that is missing, and whose name this one's is close to."""

    def said(severity: str, cell: str, message: str) -> Diagnostic:
        return Diagnostic(severity, grid.name, cell, None, message, grid.name)

    if is_results(grid):
        return said("note", "A1", "This sheet holds earlier results, and is not read.")
    if guess:
        return said(
            "error", "A1", f"This sheet is not read. If it is {guess}, name it so; if not, start its name with #."
        )
    doubt = None
    for cell, label, value_count, value_unit in _labelled_numbers(grid):
        found = vocabulary.match(label) if len(key(label)) > 1 else None
        if _could_weigh(label, value_count, value_unit, vocabulary):
            return said(
                "error",
                cell,
                f"This sheet is not read, but {quoted(label)} could be a load, a factor or another condition of the "
                f"welds. Give it on Details, Loads or Project. {_DISMISS}",
            )
        if found and found.column.numeric and not doubt:
            doubt = said("warning", cell, f"This sheet is not read, but {quoted(label)} is an input. {_DISMISS}")
    return doubt or said("note", "A1", "This sheet is not read.")


def _could_weigh(label: str, value_count: int, value_unit: str, vocabulary: Vocabulary) -> bool:
    """By its name, or else by its unit. One bare number beside the words "stress range" may be a page number."""
    name, unit = split_unit(label)
    unit = unit or value_unit
    if len(key(name)) > 1 and (found := vocabulary.match(label)):
        column = found.column
        if column.kind == "stress" and not (unit or found.unit or value_count > 1):
            return False
        return (
            column.role == FACTOR or column.name in _WEIGHTY or (column.kind in ("count", "rate") and value_count > 1)
        )
    if _PROPERTIES.search(name):
        return False
    if _FACTOR_WORDS.search(name) or (unit and units.is_unit(unit, "stress", "force", "moment")):
        return True
    return value_count > 1 and _LOAD_WORDS.search(name) is not None


def _unit_of(cell: Any) -> str | None:
    """The unit that a number is typed with, if any; None for a cell that is no number, such as a date or `1. Scope`."""
    if isinstance(cell, int | float):
        return None if isinstance(cell, bool) else ""
    try:
        rest = numbers.parse(numbers.tidy(cell)).rest if isinstance(cell, str) and len(cell) < 40 else None
    except numbers.CellError:
        return None
    return rest if rest is not None and (not rest or units.is_unit(rest)) else None


def _as_unit(cell: Any) -> str:
    text = cell.strip("[]() ") if isinstance(cell, str) else ""
    return text if len(text) > 1 and units.is_unit(text) else ""


def _labelled_numbers(grid: Grid) -> Iterator[tuple[str, str, int, str]]:
    """Each short text with numbers in it, after it or under it: its cell, its words, how many, and their unit."""
    for row, cells in enumerate(grid.rows[:_ROWS]):
        for column, cell in enumerate(cells[:_COLUMNS]):
            if not isinstance(cell, str) or _unit_of(cell) is not None or cell.lstrip().startswith("#"):
                continue
            label, *inline = (part.strip() for part in re.split("[=:]", cell, maxsplit=1))
            if not label or len(label.split()) > 6:
                continue
            after = [each for each in (*inline, *cells[column + 1 : column + _DEPTH]) if not is_blank(each)]
            under = [cell_at(grid, below, column) for below in range(row + 1, row + _DEPTH)]
            for run in (after, [each for each in under if not is_blank(each)]):
                unit = _as_unit(run[0]) if run else ""
                found = list(_leading_units(run[1:] if unit else run))
                if found:
                    following = run[len(found)] if not unit and len(run) > len(found) else None
                    yield address(row, column), label, len(found), unit or found[0] or _as_unit(following)


def _leading_units(cells: list[Any]) -> Iterator[str]:
    for cell in cells:
        if (unit := _unit_of(cell)) is None:
            return
        yield unit
