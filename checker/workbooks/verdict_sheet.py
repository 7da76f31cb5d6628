"""The sheet that a marked copy opens at: the verdicts, worst first, each with a link to its row."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from checker.display import VERDICTS, brief, ratio
from checker.intake.records.sheets import VERDICT_SHEET
from checker.verdict.audit import Audit
from checker.workbooks.outcomes import outcomes
from checker.workbooks.spreadsheet import FILLS, HEADER_FONT, TYPEFACE, fit_to_page, put_text, wrapped_height

_WIDTHS = {
    "Detail": 14,
    "Verdict": 14,
    "Utilisation": 12,
    "Governing method": 19,
    "Life": 15,
    "Description": 32,
    "What to do": 55,
}
_NOTE = (
    "Click a detail to go to its row. This sheet does not follow your changes: check the workbook again to renew it."
)
_LISTED_ERRORS = 10
_WRAPPED, _LINK = Alignment(wrap_text=True, vertical="top"), Font(TYPEFACE, 11, color="1F3A5F", underline="single")


def _write_row(sheet: Any, row: int, texts: Sequence[str]) -> list[Any]:
    cells = [put_text(sheet.cell(row, column), text) for column, text in enumerate(texts, 1)]
    for cell in cells:
        cell.alignment = _WRAPPED
    sheet.row_dimensions[row].height = max(map(wrapped_height, texts, _WIDTHS.values()))
    return cells


def _link(cell: Any, title: str | None, address: str | None) -> None:
    if title and address:
        cell.hyperlink, cell.font = Hyperlink(cell.coordinate, location=f"{quote_sheetname(title)}!{address}"), _LINK


def add_verdict_sheet(audit: Audit, book: Any, titles: Mapping[str, str]) -> None:
    """`titles` gives the name that each of the input's sheets has in the copy."""
    for other in book.worksheets:
        other.sheet_view.tabSelected = False  # two selected sheets would both take what is typed
    sheet = book.active = book.create_sheet(VERDICT_SHEET, 0)
    sheet.sheet_view.tabSelected, book.views[0].firstSheet = True, 0
    counts = Counter(result.verdict for result in audit.details)
    tally = f"{counts['pass']} pass, {counts['fail']} fail, {counts['incomplete']} incomplete"
    put_text(sheet["A1"], f"{VERDICTS[audit.verdict]}: {tally}").font = Font(TYPEFACE, 14, bold=True)
    put_text(sheet["A2"], _NOTE)
    for index, cell in enumerate(_write_row(sheet, 3, list(_WIDTHS)), 1):
        cell.font, cell.fill, sheet.cell(1, index).fill = HEADER_FONT, FILLS["header"], FILLS[audit.verdict]
        sheet.column_dimensions[get_column_letter(index)].width = _WIDTHS[cell.value]

    errors = [each for each in audit.diagnostics if each.severity == "error" and not each.detail][:_LISTED_ERRORS]
    for row, error in enumerate(errors, 4):
        place = "!".join(filter(None, (error.sheet, error.cell)))
        cells = _write_row(sheet, row, (place, "Input error", "", "", "", "", error.message))
        cells[1].fill = FILLS["error"]
        _link(cells[0], titles.get(error.sheet or ""), error.cell)
    details = zip(audit.details, outcomes(audit), audit.submission.rows, strict=True)
    for row, (result, outcome, source) in enumerate(sorted(details, key=lambda d: d[0].severity), 4 + len(errors)):
        figure = ratio(result.governed.utilisation if result.governed else None)
        start = result.detail.id, VERDICTS[result.verdict], figure, outcome.method, outcome.life
        cells = _write_row(sheet, row, (*start, brief(result.detail.description or "", 200), outcome.remedy))
        cells[1].fill = FILLS[result.verdict]
        _link(cells[0], titles.get(source.origin.sheet), source.origin.cell("id"))
    sheet.freeze_panes = "A4"
    fit_to_page(sheet)
