"""The designer's own workbook, given back with faulty cells marked and the verdicts in front and beside the rows."""

from collections import defaultdict
from contextlib import suppress
from copy import copy
from itertools import count
from typing import Any

from openpyxl.cell import MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.utils import get_column_letter

from checker.display import VERDICTS, plain, ratio
from checker.intake.files.grid import Grid, column_index
from checker.intake.records.sheets import VERDICT_SHEET, every_grid
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values.cells import is_blank
from checker.model import limits
from checker.model.codes import Code
from checker.model.columns import COLUMNS
from checker.model.submission import Layout
from checker.verdict.audit import Audit
from checker.workbooks import copies
from checker.workbooks.spreadsheet import FILLS, HEADER_FONT, put_text, workbook_bytes
from checker.workbooks.verdict_sheet import add_verdict_sheet

_AUTHOR = "weldcheck"
_TITLES = ("# verdict", "# governing", "# utilisation", "# problems")  # the # keeps them from being read as inputs
_SHIFTED = "Shifted row: correct it, then clear this"


def _anchor(sheet: Any, cell: Any) -> Any:
    if isinstance(cell, MergedCell):
        return next(span for span in sheet.merged_cells.ranges if cell.coordinate in span).start_cell
    return cell


def _is_marked(cell: Any) -> bool:
    return bool(cell.comment) and f"{_AUTHOR}: " in cell.comment.text


def _clear_marks(sheet: Any) -> None:
    """Removes the marks of an earlier check. The designer's comments stay."""
    for cell in sheet._cells.values():  # iterating the sheet would fill in every empty cell
        if _is_marked(cell):
            user_comment = cell.comment.text.partition(f"{_AUTHOR}: ")[0].rstrip()
            cell.comment, cell.fill = (
                Comment(user_comment, cell.comment.author) if user_comment else None,
                PatternFill(),
            )


def _mark(sheet: Any, address: str, colour: str, lines: list[str]) -> None:
    cell = _anchor(sheet, sheet[address])
    user_comment = f"{cell.comment.text}\n\n" if cell.comment else ""
    text = plain(f"{user_comment}{_AUTHOR}: " + "\n".join(dict.fromkeys(lines)))[:4000]
    cell.comment, cell.fill = (
        Comment(text, cell.comment.author if user_comment else _AUTHOR, height=160, width=380),
        FILLS[colour],
    )


def _show_column(sheet: Any, column: int, width: int) -> None:
    """One entry may set a run of columns, perhaps as hidden. Excel refuses entries that overlap, so it is split."""
    dimensions = sheet.column_dimensions
    for name, run in list(dimensions.items()):
        if run.min and run.max and run.min <= column <= run.max:
            del dimensions[name]
            for first, last in ((run.min, column - 1), (column + 1, run.max)):
                if first <= last:
                    part = dimensions[get_column_letter(first)] = copy(run)
                    part.index, part.min, part.max = get_column_letter(first), first, last
    dimensions[get_column_letter(column)].width = width


def _keep_shifted_rows(audit: Audit, grid: Grid) -> None:
    """The length of a line of text can show that it is shifted. A workbook's row has none, so it gets a note."""
    rows = [row for row in audit.submission.rows if not row.origin.column]
    lines = [grid.rows[row.origin.number - 1] for row in rows]
    usual = max(len(grid.rows[audit.submission.header_row - 1]), min(map(len, lines))) if lines else 0
    for row, cells in zip(rows, lines, strict=True):
        if not row.faulty:
            continue
        if len(cells) > usual and all(map(is_blank, cells[usual:])):
            cells[-1] = _SHIFTED
        elif len(cells) < usual and any(cell and cell.startswith((grid.separator, "\n")) for cell in cells):
            cells += [*[None] * (usual - len(cells)), _SHIFTED]  # stray quotes have joined some cells


def _result_lines(grid: Grid, layout: Layout) -> list[int]:
    """The columns for the results, or the rows on a transposed sheet: those of an earlier round, or free ones."""
    if layout.transposed:
        names = [row[layout.header - 1] if len(row) >= layout.header else None for row in grid.rows]
        ends = [number for number, row in enumerate(grid.rows, 1) if any(cell is not None for cell in row)]
    else:
        names = grid.rows[layout.header - 1]
        ends = [max((i for i, cell in enumerate(row, 1) if cell is not None), default=0) for row in grid.rows]
    free = count(max([*ends, *(span[2 if layout.transposed else 3] + 1 for span in grid.merged)]) + 1)
    return [names.index(title) + 1 if title in names else next(free) for title in _TITLES]


def _add_results(audit: Audit, sheet: Any, grid: Grid, layout: Layout) -> set[tuple[int, int]]:
    """Returns the cells that were written to."""
    lines, written = _result_lines(grid, layout), set()
    if not layout.transposed and max(lines) > limits.COLUMNS:
        return set()

    def write(across: int, line: int, text: str) -> Any:
        row, column = (line, across) if layout.transposed else (across, line)
        written.add((row - 1, column - 1))
        return put_text(_anchor(sheet, sheet.cell(row, column)), text)

    for line, title in zip(lines, _TITLES, strict=True):
        cell = write(layout.header, line, title)
        cell.font, cell.fill = HEADER_FONT, FILLS["header"]
        if not layout.transposed:
            _show_column(sheet, line, 80 if title == _TITLES[-1] else 16)
    problems = defaultdict(list)
    for each in audit.itemised:
        if each.severity != "note":
            problems[each.detail].append(each.explanation)
    for row, result in zip(audit.submission.rows, audit.details, strict=True):
        origin = row.origin
        if origin.sheet != layout.sheet:
            continue
        verdict, figure = VERDICTS[result.verdict], ratio(result.governed.utilisation) if result.governed else ""
        texts = verdict, result.governing or "", figure, " ".join(dict.fromkeys(problems[result.detail.id]))
        across = column_index(origin.column) + 1 if layout.transposed else origin.number
        cells = [write(across, line, text) for line, text in zip(lines, texts, strict=True)]
        cells[0].fill = FILLS[result.verdict]
        # In a wide sheet those columns are out of sight, so the id shows the verdict too.
        if "id" in origin.columns and not _is_marked(_anchor(sheet, sheet[origin.cell("id")])):
            _mark(sheet, origin.cell("id"), result.verdict, [f"{verdict} {figure}"])
    return written


def _mark_up(audit: Audit, book: Any, grids: list[Grid]) -> dict[str, set[tuple[int, int]]]:
    """Returns the cells of each sheet that were written to."""
    if VERDICT_SHEET in book:
        del book[VERDICT_SHEET]
    sheets = dict(zip((grid.name for grid in grids), book.worksheets, strict=True))
    for sheet in sheets.values():
        _clear_marks(sheet)
    by_cell = defaultdict(list)
    for each in audit.itemised:
        # A bad header or default is marked once. A cell that names a faulty table is marked too, to lead to it.
        to_mark = each.severity != "note" and (not each.cause or each.code is Code.FAULTY_TABLE)
        if to_mark and each.sheet in sheets and each.cell:
            by_cell[each.sheet, each.cell].append(each)
    for (name, address), found in by_cell.items():
        _mark(sheets[name], address, found[0].severity, [each.explanation for each in found])
    add_verdict_sheet(audit, book, {name: sheet.title for name, sheet in sheets.items()})
    used = {row.origin.sheet for row in audit.submission.rows}
    layouts = {layout.sheet: layout for layout in audit.submission.layouts if layout.sheet in used}
    return {
        grid.name: _add_results(audit, sheets[grid.name], grid, layouts[grid.name])
        for grid in grids
        if grid.name in layouts
    }


def _input_grids(name: str, content: bytes, vocabulary: Vocabulary) -> list[Grid]:
    return [grid for grid in every_grid(name, content, vocabulary) if grid.name != VERDICT_SHEET]


def marked_workbook(audit: Audit) -> bytes:
    """An .xlsx keeps its formulas and formatting, if the copy then reads the same. Any other is copied as values."""
    name, vocabulary = audit.submission.name, Vocabulary(COLUMNS.values())
    content = audit.submission.files[name]
    grids = _input_grids(name, content, vocabulary)
    with suppress(Exception):  # not an .xlsx, or one that openpyxl cannot follow
        book = copies.whole_copy(name, content)
        written = _mark_up(audit, book, grids)
        marked = copies.with_saved_values(book, grids)
        pairs = zip(grids, _input_grids(name, marked, vocabulary), strict=True)
        if all(copies.reads_alike(grid, again, written.get(grid.name, set())) for grid, again in pairs):
            return marked
    if grids[0].separator:
        _keep_shifted_rows(audit, grids[0])
    book = copies.copy_of_values(grids)
    _mark_up(audit, book, grids)
    return workbook_bytes(book)
