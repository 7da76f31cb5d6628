"""What calamine does not tell: error cells, formulas with no saved value, hidden rows, and a sheet's true size."""

import io
import posixpath
import re
import struct
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree

from checker.intake import limits
from checker.intake.files.grid import Unreadable, column_index

NO_VALUE = Unreadable("is a formula with no saved value. Open the workbook in a spreadsheet program and save it")


@dataclass
class Survey:
    bad: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    has_formulas: bool = False
    manual: bool = False  # calculation was off when the workbook was saved
    height: int = 0
    width: int = 0

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)


def _error(text: str | None) -> Unreadable:
    return Unreadable(f"holds the error {text or 'value'}. Mend the formula, or type the value")


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _position(reference: str) -> tuple[int, int]:
    name = reference.rstrip("0123456789")
    return int(reference[len(name) :]) - 1, column_index(name.upper())


def xlsx(archive: zipfile.ZipFile, sheet: str) -> Survey:
    book = archive.read("xl/workbook.xml")
    link = next(
        _attributes(e)["id"]
        for e in ElementTree.fromstring(book).iter()
        if _local(e.tag) == "sheet" and e.get("name") == sheet
    )
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(e.attrib["Target"] for e in links if e.get("Id") == link)
    xml = archive.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))
    if not re.search(rb"""t=["']e["']|hidden=["'][1t]|width=["']0["']|mergeCell|[<:]f[ >/]| r='""", xml):
        # Nothing to find but the size. Formatted empty cells inflate this bound, so a large one is looked into.
        names = set(re.findall(rb' r="([A-Z]+)', xml))
        height = max(map(int, re.findall(rb' r="[A-Z]*([0-9]+)"', xml)), default=0)
        width = max((column_index(name.decode()) + 1 for name in names), default=0)
        if 0 < height * width < 5_000_000:
            return Survey(height=height, width=width)
    # A program that cannot calculate may save 0 for each formula, and ask for a calculation on loading.
    survey = _walk_xlsx(xml, zero_is_stale=re.search(rb"""fullCalcOnLoad=["'][1t]""", book) is not None)
    survey.manual = re.search(rb"""calcMode=["']manual""", book) is not None
    return survey


def _walk_xlsx(xml: bytes, zero_is_stale: bool) -> Survey:
    survey, row = Survey(), -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = _local(element.tag)
        if tag == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            survey.merged.append((*_position(first), *_position(last or first)))
        elif tag == "col" and (element.get("hidden") in ("1", "true") or element.get("width") == "0"):
            last_column = min(int(element.attrib["max"]), limits.COLUMNS)
            survey.hidden_columns.update(range(max(int(element.attrib["min"]), 1) - 1, last_column))
        elif tag == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if element.get("hidden") in ("1", "true"):
                survey.hidden.add(row)
            for cell in element:
                at_row, column = _position(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                parts = {_local(part.tag): part.text for part in cell}
                if parts:
                    survey.reach(at_row, column)
                survey.has_formulas |= "f" in parts
                value, kind = parts.get("v"), cell.get("t")
                unsaved = "v" not in parts or (not value and kind != "str") or (value == "0" and zero_is_stale)
                if kind == "e":
                    survey.bad[at_row, column] = _error(value)
                elif "f" in parts and "is" not in parts and unsaved:
                    survey.bad[at_row, column] = NO_VALUE
            element.clear()
    return survey


def ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    settings = archive.read("settings.xml") if "settings.xml" in archive.namelist() else b""
    manual = re.search(rb'"AutoCalculate"[^>]*>false', settings) is not None
    surveys, survey, row, column = {}, Survey(manual=manual), 0, 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        tag = _local(element.tag)
        if tag == "table":
            surveys[_attributes(element).get("name", "")] = survey
            survey, row, column = Survey(manual=manual), 0, 0
        elif tag == "table-column":
            attributes = _attributes(element)
            first, column = column, column + int(attributes.get("number-columns-repeated", 1))
            if attributes.get("visibility", "visible") != "visible":
                survey.hidden_columns.update(range(first, min(column, limits.COLUMNS)))
        elif tag == "table-row":
            attributes = _attributes(element)
            repeats = int(attributes.get("number-rows-repeated", 1))
            filled = _ods_row(element, row, repeats, survey)
            if filled and attributes.get("visibility", "visible") != "visible":
                survey.hidden.update(range(row, row + min(repeats, 1000)))
            row += repeats
            element.clear()
    return surveys


def _ods_row(element: ElementTree.Element, row: int, repeats: int, survey: Survey) -> bool:
    column, filled = 0, False
    for cell in element:
        attributes = _attributes(cell)
        across = int(attributes.get("number-columns-repeated", 1))
        spans = int(attributes.get("number-rows-spanned", 1)), int(attributes.get("number-columns-spanned", 1))
        if spans != (1, 1):
            survey.merged.append((row, column, row + spans[0] - 1, column + spans[1] - 1))
        if "value-type" in attributes or "formula" in attributes:
            filled = True
            survey.has_formulas |= "formula" in attributes
            survey.reach(row + repeats - 1, column + across - 1)
            failed = any(_local(name) == "value-type" and value == "error" for name, value in cell.attrib.items())
            if failed or ("value-type" not in attributes and not len(cell)):
                survey.bad[row, column] = _error("".join(cell.itertext())) if failed else NO_VALUE
        column += across
    return filled


def _calculation(stream: bytes, position: int) -> tuple[bool, bool]:
    """Whether the sheet whose records start here has formulas, and whether calculation is off. xlrd tells neither."""
    formula, calculation_mode, end = 0x06, 0x0D, 0x0A
    manual = False
    while position + 4 <= len(stream):
        record, size = struct.unpack_from("<HH", stream, position)
        if record in (formula, end):
            return record == formula, manual
        if record == calculation_mode:
            manual = stream[position + 4 : position + 6] == b"\0\0"
        position += 4 + size
    return False, manual


def xls(content: bytes) -> dict[str, Survey]:
    import xlrd

    surveys = {}
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    container = xlrd.compdoc.CompDoc(content, logfile=io.StringIO())
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    uncalculated = book.user_name.strip() in ("", "None")  # as xlwt signs a file; it saves each formula as empty text
    for sheet in book.sheets():
        survey = surveys[sheet.name] = Survey(hidden={r for r, info in sheet.rowinfo_map.items() if info.hidden})
        survey.merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
        survey.hidden_columns = {c for c, info in sheet.colinfo_map.items() if info.hidden or not info.width}
        survey.has_formulas, survey.manual = _calculation(stream, book._sh_abs_posn[sheet.number] - book.base)
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    survey.reach(row, column)
                if uncalculated and kind == xlrd.XL_CELL_TEXT and sheet.cell_value(row, column) == "":
                    survey.bad[row, column] = NO_VALUE
                if kind == xlrd.XL_CELL_ERROR:
                    survey.bad[row, column] = _error(xlrd.error_text_from_code.get(sheet.cell_value(row, column)))
    return surveys
