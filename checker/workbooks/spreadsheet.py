"""Writes tables to .xlsx and CSV so that users' text stays text."""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from checker.display import plain

Table = tuple[Sequence[str], Iterable[Sequence[Any]]]

HEADER_FONT = Font(bold=True, color="FFFFFF")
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


def put_text(cell: Any, text: str) -> Any:
    """openpyxl would take text that starts with = for a formula, and #N/A for an error."""
    cell.value = plain(text)[:_LONGEST_TEXT]
    cell.data_type = "s"
    return cell


def workbook_bytes(book: Workbook) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _value(sheet: Any, value: Any, coloured: bool) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "unlimited" if value > 0 else "-unlimited"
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
        for index, cell in enumerate(cells, 1):
            cell.font, cell.fill, cell.alignment = (
                HEADER_FONT,
                FILLS["header"],
                Alignment(wrap_text=True, vertical="center"),
            )
            wide = cell.value in ("description", "message", "notes", "value", "document", "clause", "rule")
            sheet.column_dimensions[get_column_letter(index)].width = 60 if wide else 17
        sheet.append(cells)
        coloured = [name.endswith(("verdict", "severity")) for name in header]
        for row in rows:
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
