"""The designer's own workbook, given back with faulty cells marked and the verdicts beside the rows."""

import io
import warnings
from collections import defaultdict
from itertools import count
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.utils import get_column_letter

from checker.display import VERDICTS, plain, ratio
from checker.intake.columns import COLUMNS
from checker.intake.files.grid import Grid, Unreadable
from checker.intake.records.sheets import every_grid
from checker.intake.records.vocabulary import Vocabulary
from checker.verdict.audit import Audit
from checker.workbooks.spreadsheet import FILLS, HEADER_FONT, put_text, workbook_bytes

_AUTHOR = "weldcheck"
_COLUMNS = ("# verdict", "# governing", "# utilisation", "# problems")  # the # keeps them from being read as inputs


def _copy(audit: Audit, grids: list[Grid]) -> Any:
    """An .xlsx keeps its formulas and formatting. Any other file is copied as values."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that openpyxl drops
            return load_workbook(io.BytesIO(audit.submission.files[audit.submission.name]), keep_links=False)
    except Exception:  # not an .xlsx, or one that openpyxl cannot follow
        book = Workbook()
    book.remove(book.active)
    for grid in grids:
        sheet = book.create_sheet("".join("_" if char in r"\/?*[]:" else char for char in plain(grid.name)))
        for row, cells in enumerate(grid.rows, 1):
            for column, value in enumerate(cells, 1):
                if isinstance(value, str):
                    put_text(sheet.cell(row, column), "#VALUE!" if isinstance(value, Unreadable) else value)
                elif value is not None:
                    sheet.cell(row, column, value)
    return book


def _anchor(sheet: Any, cell: Any) -> Any:
    if isinstance(cell, MergedCell):
        return next(span for span in sheet.merged_cells.ranges if cell.coordinate in span).start_cell
    return cell


def _clear_marks(sheet: Any) -> None:
    """From an earlier round. A designer's own comment stays."""
    for cell in sheet._cells.values():  # iterating the sheet would fill in every empty cell
        if cell.comment and f"{_AUTHOR}: " in cell.comment.text:
            own = cell.comment.text.partition(f"{_AUTHOR}: ")[0].rstrip()
            cell.comment, cell.fill = Comment(own, cell.comment.author) if own else None, PatternFill()


def _mark(sheet: Any, address: str, colour: str, lines: list[str]) -> None:
    cell = _anchor(sheet, sheet[address])
    own = f"{cell.comment.text}\n\n" if cell.comment else ""
    text = plain(f"{own}{_AUTHOR}: " + "\n".join(dict.fromkeys(lines)))[:4000]
    cell.comment, cell.fill = (
        Comment(text, cell.comment.author if own else _AUTHOR, height=160, width=380),
        FILLS[colour],
    )


def marked_workbook(audit: Audit) -> bytes:
    submission = audit.submission
    grids = every_grid(submission.name, submission.files[submission.name], Vocabulary(COLUMNS.values()))
    book = _copy(audit, grids)
    sheets = dict(zip((grid.name for grid in grids), book.worksheets, strict=False))
    for sheet in sheets.values():
        _clear_marks(sheet)
    by_cell, by_detail = defaultdict(list), defaultdict(list)
    for each in audit.diagnostics:
        if each.severity != "note":
            by_detail[each.detail].append(each.message)
            if each.sheet in sheets and each.cell:
                by_cell[each.sheet, each.cell].append(each)
    for (name, address), found in by_cell.items():
        _mark(sheets[name], address, found[0].severity, [each.message for each in found])
    if not submission.rows:
        return workbook_bytes(book)

    name = submission.rows[0].origin.sheet
    sheet, grid = sheets[name], next(grid for grid in grids if grid.name == name)
    header = grid.rows[submission.header_row - 1]
    filled = max(max((i + 1 for i, cell in enumerate(row) if cell is not None), default=0) for row in grid.rows)
    free = count(max([filled, *(span[3] + 1 for span in grid.merged)]) + 1)
    places = [header.index(title) + 1 if title in header else next(free) for title in _COLUMNS]
    for column, title in zip(places, _COLUMNS, strict=True):
        cell = sheet.cell(submission.header_row, column, title)
        cell.font, cell.fill = HEADER_FONT, FILLS["header"]
        sheet.column_dimensions[get_column_letter(column)].width = 80 if title == _COLUMNS[-1] else 16
    for row, result in zip(submission.rows, audit.details, strict=True):
        verdict, figure = VERDICTS[result.verdict], ratio(result.governed.utilisation) if result.governed else ""
        for column, text in zip(
            places, (verdict, result.governing or "", figure, " ".join(by_detail[result.detail.id])), strict=True
        ):
            put_text(sheet.cell(row.origin.number, column), text)
        sheet.cell(row.origin.number, places[0]).fill = FILLS[result.verdict]
        # In a wide sheet those columns are out of sight, so the id shows the verdict too.
        if "id" in row.origin.columns and (place := row.origin.place("id")) not in by_cell and place[0] == name:
            _mark(sheet, place[1], result.verdict, [f"{verdict} {figure}"])
    return workbook_bytes(book)
