"""Copies of an input file as .xlsx, which must read as the file itself does."""

import datetime
import io
import math
import re
import warnings
from itertools import zip_longest
from typing import Any
from urllib.parse import quote
from xml.sax.saxutils import escape

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ERROR_CODES
from openpyxl.packaging.custom import StringProperty
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.cell_range import CellRange

from checker.display import plain
from checker.intake.files.grid import Grid, Shown, Unreadable, address, letters
from checker.intake.files.package import STALE_VALUES, TEXT_SEPARATOR, Package, zipped
from checker.intake.files.survey import NO_VALUE
from checker.workbooks.spreadsheet import put_text, workbook_bytes

_FORMULA = re.compile(rb'<c r="([A-Z]+[0-9]+)"([^>]*)>(<f\b[^>]*/>|<f\b[^>]*>[^<]*</f>)<v ?(?:/>|></v>)')
_DATES = datetime.date | datetime.time | datetime.timedelta


def whole_copy(name: str, content: bytes) -> Any:
    """An .xlsx with its formulas, links and formatting. Raises if it is another kind of file."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that openpyxl drops
        package = Package(name, content)
        book = load_workbook(io.BytesIO(package.content), rich_text=True)
    book.template = False
    for sheet in book.worksheets:  # or the buttons that open folded columns would be lost
        sheet.column_dimensions.max_outline = sheet.sheet_format.outlineLevelCol
    book.calculation.fullCalcOnLoad = b"fullCalcOnLoad" in package.read("xl/workbook.xml") and (
        book.calculation.fullCalcOnLoad
    )
    for link in book._external_links:  # openpyxl keeps only the first of a link's addresses
        link.file_link.Id = link.externalBook.id
    return book


def copy_of_values(grids: list[Grid]) -> Any:
    """The values, and all else that decides how they are read."""
    book = Workbook()
    book.remove(book.active)
    for grid in grids:
        sheet = book.create_sheet(re.sub(r"[\\/?*\[\]:]", "_", plain(grid.name))[:31])
        for row, cells in enumerate(grid.rows, 1):
            for column, value in enumerate(cells, 1):
                if value is not None:
                    _put(sheet.cell(row, column), value)
        for top, left, bottom, right in grid.merged:  # merge_cells would clear the cells that are covered
            sheet.merged_cells.add(CellRange(None, left + 1, top + 1, right + 1, bottom + 1))
        for row in grid.hidden:
            sheet.row_dimensions[row + 1].hidden = True
        for column in grid.hidden_columns:
            sheet.column_dimensions[letters(column)].hidden = True
        if grid.is_hidden and not all(each.is_hidden for each in grids):
            sheet.sheet_state = "hidden"
    if grids[0].separator:
        book.custom_doc_props.append(StringProperty(TEXT_SEPARATOR, quote(grids[0].separator)))
    if any(grid.calculation_off for grid in grids):
        book.calculation.calcMode = "manual"
        book.custom_doc_props.append(StringProperty(STALE_VALUES, "yes"))
    return book


def _error_code(value: Unreadable) -> str:
    return next((code for code in ERROR_CODES if code in value), "#N/A" if value == NO_VALUE else "#VALUE!")


def _put(cell: Any, value: object) -> None:
    if isinstance(value, Unreadable):
        cell.value = _error_code(value)
    elif isinstance(value, Shown):
        cell.value, cell.number_format = value.stored, plain(value.code)
    elif isinstance(value, str):
        put_text(cell, value)
    else:
        cell.value = value


def _saved_value(value: object) -> tuple[str, str]:
    """A formula's type and value, as a sheet's XML has them."""
    if isinstance(value, Unreadable):
        return "e", _error_code(value)
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, Shown):
        return "n", repr(value.stored)
    if isinstance(value, _DATES):
        return "n", repr(to_excel(value))
    return ("n", repr(value)) if isinstance(value, int | float) else ("str", escape(plain(str(value or ""))))


def with_saved_values(book: Any, grids: list[Grid]) -> bytes:
    """openpyxl saves a formula without its value, which could not be checked until a spreadsheet program had run."""
    values: dict[str, dict[bytes, object]] = {}
    for grid in grids:
        sheet = book[grid.name]
        for (row, column), cell in sheet._cells.items():
            if cell.data_type == "f":
                value = _at(grid, row - 1, column - 1)
                values.setdefault(sheet.title, {})[address(row - 1, column - 1).encode()] = value
    content = workbook_bytes(book)
    if not values:
        return content
    package = Package("The marked copy", content)
    for title, saved in values.items():
        part = package.sheet_parts[title]
        package.parts[part] = _filled_in(package.parts[part], saved)
    return zipped(package.parts)


def _filled_in(xml: bytes, saved: dict[bytes, object]) -> bytes:
    def fill(found: re.Match[bytes]) -> bytes:
        value = saved.get(found[1], NO_VALUE)
        if value == NO_VALUE:
            return found[0]
        kind, text = (each.encode() for each in _saved_value(value))
        others = re.sub(rb' t="\w+"', b"", found[2])
        return b'<c r="%s"%s t="%s">%s<v>%s</v>' % (found[1], others, kind, found[3], text)

    return _FORMULA.sub(fill, xml)


def _at(grid: Grid, row: int, column: int) -> object:
    return grid.rows[row][column] if row < len(grid.rows) and column < len(grid.rows[row]) else None


def _alike(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-14)
    for kind in (Unreadable, _DATES):
        if isinstance(one, kind) or isinstance(other, kind):
            return isinstance(one, kind) and isinstance(other, kind)
    if isinstance(one, str) and isinstance(other, str) and type(one) is type(other):
        return one.split() == other.split()
    return one == other


def reads_alike(original: Grid, copy: Grid, written: set[tuple[int, int]]) -> bool:
    """Whether each cell reads the same, apart from those that were written to."""
    return all(
        (row, column) in written or _alike(*cells)
        for row, (one, other) in enumerate(zip_longest(original.rows, copy.rows))
        for column, cells in enumerate(zip_longest(one or (), other or ()))
    )
