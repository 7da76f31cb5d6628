"""Which sheet of a file is which."""

from checker.intake import limits
from checker.intake.columns import SHEETS
from checker.intake.files import text_file
from checker.intake.files.grid import Grid
from checker.intake.files.workbook import Workbook, is_workbook
from checker.intake.records.header import HEADER_SCORE, SEARCHED_ROWS, loose_values
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values.cells import key, nearest
from checker.model.errors import InputError
from checker.model.submission import Diagnostic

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


def every_grid(name: str, content: bytes, vocabulary: Vocabulary) -> list[Grid]:
    if is_workbook(content):
        book = Workbook(name, content)
        return [book.grid(sheet) for sheet in book.sheets]
    return list(grids_by_role(name, content, vocabulary, []).values())


def grids_by_role(name: str, content: bytes, vocabulary: Vocabulary, diagnostics: list[Diagnostic]) -> dict[str, Grid]:
    if not is_workbook(content):
        text, code_page = text_file.decode(name, content)
        if code_page:
            message = f"The file is not in UTF-8, and was read as {code_page}. Check names with accents or symbols."
            diagnostics.append(Diagnostic("note", "Details", "A1", None, message))
        return {"Details": text_file.read_grid(name, "Details", text, vocabulary.score, limits.DETAILS)}
    book = Workbook(name, content)
    if len(book.sheets) == 1:
        return {"Details": book.grid(book.sheets[0])}
    grids: dict[str, Grid] = {}
    others = []
    for sheet in sorted(book.sheets, key=lambda sheet: key(sheet) not in map(key, _SHEET_NAMES)):
        role = _ROLES.get(key(sheet))
        if role is None or role in grids:
            others.append(book.grid(sheet))
        elif role != "Help":
            grids[role] = book.grid(sheet)
    tabular = [
        grid for grid in others if max(map(vocabulary.score, grid.rows[:SEARCHED_ROWS]), default=0) >= HEADER_SCORE
    ]
    if "Details" not in grids:
        if len(tabular) != 1:
            raise InputError(f"{name} has the sheets {', '.join(book.sheets)}. Name the one with the details Details.")
        grids["Details"] = tabular[0]
    for grid in others:
        if grid is not grids["Details"] and any(map(any, grid.rows)) and grid.name[0] != "#":
            diagnostics.append(
                _unread(grid, vocabulary, grid in tabular, [role for role in _SHEET_NAMES if role not in grids])
            )
    return grids


def _unread(grid: Grid, vocabulary: Vocabulary, tabular: bool, absent: list[str]) -> Diagnostic:
    flaws = Vocabulary(SHEETS["Flaws"])
    has_cracks = any(flaws.score(row) == len(flaws.columns) for row in grid.rows[:SEARCHED_ROWS])
    guess = "Flaws" if has_cracks else nearest(grid.name, (role for role in absent if role != "Help"), 0.75)
    has_inputs = tabular or any(any(loose_values(row, vocabulary)) for row in grid.rows[:SEARCHED_ROWS])
    if guess:
        cure = f" If it is {guess}, name it so; if not, start its name with #."
    elif has_inputs:
        cure = " It seems to hold inputs."
    else:
        cure = ""
    return Diagnostic(
        "error" if guess else "warning" if has_inputs else "note",
        grid.name,
        "A1",
        None,
        f"This sheet is not read.{cure}",
    )
