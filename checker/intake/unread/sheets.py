"""What is said of a sheet that is not read. It is an error if the sheet could hold loads or factors."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import Any, NamedTuple

from checker.display import quoted
from checker.intake.files.grid import Grid, address
from checker.intake.records.header import cell_at
from checker.intake.records.shapes import is_results
from checker.intake.records.vocabulary import Vocabulary, split_unit, words_of
from checker.intake.unread import harmless, meanings
from checker.intake.unread.evidence import Evidence
from checker.intake.unread.statements import worst_in
from checker.intake.values import numbers, units
from checker.intake.values.cells import is_blank, key
from checker.model.codes import Code
from checker.model.columns import FACTOR, LOADS
from checker.model.diagnostics import Diagnostic, as_text

_ROWS, _COLUMNS, _DEPTH = 300, 60, 6  # that are searched; and under a header, for its numbers
_WEIGHTY = frozenset(
    (*LOADS, "load_scale", "repeats", "repeats_per_year", "structural_scf", "km", "offset", "angular_distortion"),
) | {"temperature", "crack_depth", "crack_length"}
_PROPERTIES = re.compile(
    r"(?i)yield|tensile|strength|modulus|allowable|proof|weight|mass|festigkeit|streckgrenze|gewicht|강도"
    r"|^(e|fy|fu|re|reh|rm|rp0.2|uts|smys|smts)$"
)
_DISMISS = "If it is not an input, start the sheet's name with #."
_DESCRIPTIVE = ("a strength", "a weld's throat", "a weld's size", "a thickness", "a material", "an environment")
_MOST_PAGES = 30


class _Entry(NamedTuple):
    cell: str
    label: str
    values: list[Any]
    unit: str
    is_column: bool  # the numbers stand under the label


def unread_sheet(grid: Grid, vocabulary: Vocabulary, guess: str | None) -> Diagnostic:
    """`guess` is a sheet that is missing, and whose name this one's is close to."""

    def said(severity: str, cell: str, message: str) -> Diagnostic:
        return Diagnostic(severity, grid.name, cell, None, message, Code.UNREAD_SHEET, grid.name)

    if is_results(grid):
        return said("note", "A1", "This sheet contains earlier results, and is not read.")
    if guess:
        return said(
            "error", "A1", f"This sheet is not read. If it is {guess}, name it so; if not, start its name with #."
        )
    warning = None
    for entry in _labelled_numbers(grid):
        label, seen = quoted(entry.label), Evidence(entry.label, entry.unit, entry.values)
        found = vocabulary.match(entry.label) if len(key(entry.label)) > 1 else None
        if _could_weigh(entry, seen, vocabulary):
            return said(
                "error",
                entry.cell,
                f"This sheet is not read, but {label} could be a load, a factor or another condition of the "
                f"welds. Give it on Details, Loads or Project. {_DISMISS}",
            )
        if found and found.column.numeric and not warning:
            warning = said("warning", entry.cell, f"This sheet is not read, but {label} is an input. {_DISMISS}")
        elif not (warning or seen.kind or _is_harmless(seen)) and seen.are_factors and min(seen.numbers) >= 1:
            warning = said("warning", entry.cell, f"This sheet is not read, but {label} may be a factor. {_DISMISS}")
    for row, cells in enumerate([] if _is_front_matter(grid) else grid.rows[:_ROWS]):
        for column, cell in enumerate(cells[:_COLUMNS]):
            if type(cell) is str and len(cell.split()) > 2 and (worst := worst_in(cell)):
                message = f"{quoted(cell)} {worst[1]} Then start this text, or the sheet's name, with #."
                if worst[0] == "error":
                    return said("error", address(row, column), message)
                warning = warning or said("warning", address(row, column), message)
    return warning or said("note", "A1", "This sheet is not read.")


def _is_front_matter(grid: Grid) -> bool:
    return harmless.FRONT_MATTER.search(words_of(grid.name)) is not None


def _is_harmless(seen: Evidence) -> bool:
    return any(words.search(seen.words) for words in (*harmless.HARMLESS, harmless.FABRICATION, _PROPERTIES))


def _could_weigh(entry: _Entry, seen: Evidence, vocabulary: Vocabulary) -> bool:
    """Whether a labelled number could change a verdict, judged by its name or else by its unit.

    One small number with no unit after the words "stress range" may be only a page number.
    """
    name = split_unit(entry.label)[0]
    is_value = bool(seen.kind) or len(entry.values) > 1 or entry.is_column or seen.largest >= _MOST_PAGES
    if len(key(name)) > 1 and (found := vocabulary.match(entry.label)):
        column = found.column
        if column.kind in ("stress", "count", "rate") and not is_value:
            return False
        return column.role == FACTOR or column.name in _WEIGHTY or column.kind in ("count", "rate")
    if _PROPERTIES.search(name) or harmless.FABRICATION.search(seen.words) or harmless.RATING.search(seen.words):
        return False
    if not seen.kind and harmless.REFERENCE.search(seen.words):
        return False
    if seen.kind in meanings.BY_DIMENSION and seen.kind != "count":
        return True
    for meaning in meanings.MEANINGS:
        fits = seen.kind in meaning.kinds if seen.kind not in (None, "percent") else not meaning.needs_unit
        if fits and meaning.words.search(seen.words):
            if meaning is meanings.FORCE and not seen.kind:  # `load case 3`
                return False
            return meaning.noun not in _DESCRIPTIVE and (is_value or seen.are_factors or meaning in meanings.FACTORS)
    return entry.is_column and not seen.kind and seen.are_counts and not _is_harmless(seen)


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


def _labelled_numbers(grid: Grid) -> Iterator[_Entry]:
    """Each short text with numbers in it, after it or under it. Numbers of pages and revisions are left out."""
    paging: set[int] = set()
    front = _is_front_matter(grid)
    for row, cells in enumerate(grid.rows[:_ROWS]):
        is_header = all(_unit_of(cell) is None for cell in cells[:_COLUMNS])
        for column, cell in enumerate(cells[:_COLUMNS]):
            if not isinstance(cell, str) or _unit_of(cell) is not None or cell.lstrip().startswith("#"):
                continue
            if is_header and sum(not is_blank(each) for each in cells) > 1:
                (paging.add if harmless.PAGING.fullmatch(words_of(cell)) else paging.discard)(column)
            label, *inline = (part.strip() for part in re.split("[=:]", cell, maxsplit=1))
            if not label or len(label.split()) > 6:
                continue
            beside = [each for at, each in enumerate(cells[: column + _DEPTH]) if at > column and at not in paging]
            under = [cell_at(grid, below, column) for below in range(row + 1, row + _DEPTH)]
            for is_column, run in ((False, [*inline, *beside]), (True, under)):
                run = [each for each in run if not is_blank(each)]
                unit = _as_unit(run[0]) if run else ""
                values = list(takewhile(lambda each: _unit_of(each) is not None, run[1:] if unit else run))
                paged = front and not is_column and all(as_text(each).isdecimal() for each in values)
                following = run[len(values)] if not unit and len(run) > len(values) else None
                unit = unit or (values and _unit_of(values[0])) or _as_unit(following)
                if values and (unit or not paged or split_unit(label)[1]):
                    yield _Entry(address(row, column), label, values, unit, is_column)
