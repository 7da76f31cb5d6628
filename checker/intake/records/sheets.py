"""Which sheet of a file is which."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise

from checker.display import nearest
from checker.intake.files import text_file
from checker.intake.files.grid import Grid
from checker.intake.files.workbook import Workbook, is_workbook
from checker.intake.records import shapes
from checker.intake.records.header import HEADER_SCORE, SEARCHED_ROWS
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.unread.sheets import unread_sheet
from checker.intake.values.cells import key
from checker.model import limits
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.errors import InputError

VERDICT_SHEET = "# weldcheck verdicts"  # which a marked copy adds
_SHEET_NAMES = {
    "Details": ("detail", "welds"),
    "Project": (),
    "Loads": ("load", "spectra", "load cases"),
    "Histories": ("history",),
    "Flaws": ("flaw", "cracks"),
    "Profiles": ("profile",),
    "WeldLines": ("weld line",),
    "Help": (),
}
_ROLES = {key(alias): role for role, aliases in _SHEET_NAMES.items() for alias in (role, *aliases)}
_HINTS = _ROLES | {"spectrum": "Loads", "loading": "Loads", "weld": "Details"}
_COPY = re.compile(r"(?i)^copy of |[\W_]*(copy|new|old|rev\w?|v)?[\W_]*\d*\W*$")


class Sheets:
    """A file's sheets by their role, in the file's order. `settle` must follow once the load cases are known."""

    def __init__(self, name: str, content: bytes, vocabulary: Vocabulary, diagnostics: list[Diagnostic]) -> None:
        self._vocabulary, self._diagnostics = vocabulary, diagnostics
        self._by_role: dict[str, list[Grid]] = defaultdict(list)
        self._others: list[Grid] = []
        if not is_workbook(content):
            self._by_role["Details"].append(_text_grid(name, content, vocabulary, diagnostics))
            return
        book = Workbook(name, content)
        if len(input_sheets := [sheet for sheet in book.sheets if sheet != VERDICT_SHEET]) == 1:
            self._by_role["Details"].append(book.grid(input_sheets[0]))
            return
        self._sort(book)
        if not self["Details"]:
            tabular = [grid for grid in self._others if self._is_tabular(grid)]
            if len(tabular) != 1:
                listed = ", ".join(book.sheets)
                raise InputError(f"{name} has the sheets {listed}. Name the one with the details Details.")
            self._by_role["Details"] = tabular
            self._others.remove(tabular[0])

    def __getitem__(self, role: str) -> list[Grid]:
        return self._by_role[role]

    def settle(self, load_cases: Collection[str]) -> None:
        """Finds the sheets that are headed by load cases, and says what is hidden or not read."""
        unread: list[Grid] = []
        for grid in self._others:
            role = None if shapes.is_results(grid) else shapes.load_kind(grid, _hint(grid.name), load_cases)
            (self[role] if role else unread).append(grid)
        absent = [role for role in ("Project", "Flaws") if not self[role]]  # a detail would miss any other by name
        for grid in unread:
            self._diagnostics.append(
                self._second_project(grid) or unread_sheet(grid, self._vocabulary, nearest(grid.name, absent, 0.75))
            )
        for grids in self._by_role.values():
            for grid in filter(_is_filled, grids):
                self._diagnostics += _out_of_date_warnings(grid)

    def _sort(self, book: Workbook) -> None:
        """By name where the name is a known one, and otherwise by shape."""
        others = []
        for sheet in sorted(book.sheets, key=lambda sheet: key(sheet) not in map(key, _SHEET_NAMES)):
            role = _ROLES.get(key(sheet))
            if sheet.lstrip().startswith("#") or role == "Help":
                continue
            grid = book.grid(sheet)
            if role and not self[role]:
                self[role].append(grid)
            elif _is_filled(grid):
                others.append(grid)
        defaults = (
            cell for grid in self["Project"] for row in grid.rows if sum(c is not None for c in row) > 1 for cell in row
        )
        loaded = not shapes.names_in(defaults, self._vocabulary).isdisjoint(shapes.LOAD_COLUMNS)
        for grid in others:
            role = None
            if not (_is_copy(grid.name, "Project") or shapes.is_results(grid)):
                needs_no_load = loaded or _is_copy(grid.name, "Details")
                role = shapes.table_kind(grid, self._vocabulary, _hint(grid.name), needs_no_load)
            (self[role] if role else self._others).append(grid)
        for grids in self._by_role.values():
            grids.sort(key=lambda grid: book.sheets.index(grid.name))
        self._by_role["Details"] = list(filter(_is_filled, self["Details"])) or self["Details"]

    def _is_tabular(self, grid: Grid) -> bool:
        across = max(map(self._vocabulary.score, grid.rows[:SEARCHED_ROWS]), default=0)
        return across >= HEADER_SCORE and not shapes.is_results(grid)

    def _second_project(self, grid: Grid) -> Diagnostic | None:
        if not (self["Project"] and _is_copy(grid.name, "Project")):
            return None
        message = (
            f"This sheet is not read, since {self['Project'][0].name} gives the job's defaults. Keep one of the two, "
            "named Project, and start the other's name with #."
        )
        return Diagnostic("error", grid.name, "A1", None, message, Code.UNREAD_SHEET, grid.name)


def every_grid(name: str, content: bytes, vocabulary: Vocabulary) -> list[Grid]:
    if is_workbook(content):
        book = Workbook(name, content)
        return [book.grid(sheet) for sheet in book.sheets]
    return [_text_grid(name, content, vocabulary, [])]


def _text_grid(name: str, content: bytes, vocabulary: Vocabulary, diagnostics: list[Diagnostic]) -> Grid:
    text, code_page = text_file.decode(name, content)
    if code_page:
        message = f"The file is not in UTF-8, and was read as {code_page}. Check names with accents or symbols."
        diagnostics.append(Diagnostic("note", "Details", "A1", None, message, Code.TEXT_ENCODING))
    return text_file.read_grid(name, "Details", text, vocabulary.score, limits.DETAILS)


def _is_filled(grid: Grid) -> bool:
    return any(map(any, grid.rows))


def _hint(sheet: str) -> str | None:
    """The role that a name such as `Loads bay 3` or `Deck details` suggests. `Load details` are loads."""
    words = re.findall(r"[^\W\d_]+", sheet.casefold())
    roles = [_HINTS[word] for word in (*map("".join, pairwise(words)), *words) if word in _HINTS]
    return min(roles, key=lambda role: (role == "Details", role == "Loads"), default=None)


def _is_copy(sheet: str, role: str) -> bool:
    return key(_COPY.sub("", sheet)) == key(role)


def _out_of_date_warnings(grid: Grid) -> Iterator[Diagnostic]:
    if grid.is_hidden:
        message = "This sheet is hidden, and is read like any other. If it is out of date, start its name with #."
        yield Diagnostic("warning", grid.name, "A1", None, message, Code.HIDDEN_INPUT)
    if grid.calculation_off:
        message = (
            "The workbook was saved with calculation set to manual, so this sheet's formulas may show old values. "
            "Set calculation to automatic, and save it again."
        )
        yield Diagnostic("warning", grid.name, "A1", None, message, Code.MANUAL_CALCULATION)
