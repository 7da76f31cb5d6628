"""Writes tables to .xlsx and CSV so that users' text stays text."""

import csv
import io
import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from checker.display import plain

Table = tuple[Sequence[str], Iterable[Sequence[Any]]]

TYPEFACE = "Calibri"  # that of unstyled cells
HEADER_FONT = Font(TYPEFACE, 11, bold=True, color="FFFFFF")
FILLS = {
    name: PatternFill("solid", fgColor=colour)
    for name, colour in {
        "header": "1F3A5F",
        "pass": "D9EFD9",
        "fail": "F8CFCB",
        "incomplete": "FDEBB8",
        "error": "F8CFCB",
        "warning": "FDEBB8",
    }.items()
}
_LONGEST_TEXT = 32_000
_LINE, _TALLEST = 15, 405  # points
_WIDEST, _MEASURED_ROWS = 70, 200
_HEADER_ALIGNMENT = Alignment(wrap_text=True, vertical="center")


def put_text(cell: Any, text: str) -> Any:
    """openpyxl would take text that starts with = for a formula, and #N/A for an error."""
    cell.value = plain(text)[:_LONGEST_TEXT]
    cell.data_type = "s"
    return cell


def workbook_bytes(book: Workbook) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def wrapped_height(text: str, width: int) -> int:
    """Of a row, in points, whose text wraps in a column of that many characters."""
    lines = sum(len(textwrap.wrap(line, width)) if len(line) > width else 1 for line in text[:4000].split("\n"))
    return min(_LINE * lines + 3, _TALLEST)


def fit_to_page(sheet: Any) -> None:
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0


def number_format(value: float) -> str:
    """Three or four significant figures, and more where a utilisation would otherwise show as 1.000."""
    size = abs(value)
    if size >= 1e9 or 0 < size < 0.001:
        return "0.00E+00"
    if 0 < abs(size - 1) < 0.001:
        return "0." + "0" * min(math.ceil(-math.log10(abs(size - 1))), 15)
    if size >= 1000:
        return "#,##0"
    if size >= 10:
        return "0.0" if size >= 100 else "0.00"
    return "0.00000" if 0 < size < 0.1 else "0.000"


def _width(name: str, values: Iterable[Any]) -> int:
    """Wide enough for the header's longest word, and for the text below it."""
    longest = max((len(value) for value in values if isinstance(value, str)), default=0)
    return min(max(13, longest + 2, *(len(word) + 4 for word in name.split())), _WIDEST)


def _value(sheet: Any, value: Any, coloured: bool) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "unlimited" if value > 0 else "-unlimited"
    if isinstance(value, float):
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = number_format(value)
        return cell
    if not isinstance(value, str):
        return value
    cell = put_text(WriteOnlyCell(sheet), value)
    if coloured and value in FILLS:
        cell.fill = FILLS[value]
    return cell


def tables_to_xlsx(tables: Mapping[str, Table]) -> bytes:
    book = Workbook(write_only=True)
    for title, (header, rows) in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        cells = [put_text(WriteOnlyCell(sheet), name) for name in header]
        remaining = iter(rows)
        first = list(islice(remaining, _MEASURED_ROWS))
        widths = [_width(name, (row[index] for row in first)) for index, name in enumerate(header)]
        for index, (cell, width) in enumerate(zip(cells, widths, strict=True), 1):
            cell.font, cell.fill, cell.alignment = HEADER_FONT, FILLS["header"], _HEADER_ALIGNMENT
            sheet.column_dimensions[get_column_letter(index)].width = width
        heights = (wrapped_height(name, width - 3) for name, width in zip(header, widths, strict=True))  # bold is wider
        sheet.row_dimensions[1].height = max(heights, default=_LINE)
        sheet.append(cells)
        coloured = [name.endswith(("verdict", "severity")) for name in header]
        for row in chain(first, remaining):
            sheet.append([_value(sheet, value, colour) for value, colour in zip(row, coloured, strict=True)])
    return workbook_bytes(book)


def table_to_csv(table: Table) -> bytes:
    """A spreadsheet runs CSV text that starts with = + - or @, so such text gets an apostrophe."""

    def inert(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        return ("'" if value.lstrip().startswith(("=", "+", "-", "@")) else "") + plain(value)

    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(inert, table[0]))
    writer.writerows(map(inert, row) for row in table[1])
    return buffer.getvalue().encode("utf-8-sig")
