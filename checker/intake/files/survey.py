"""What calamine does not tell: errors, unsaved formulas, what is hidden, how cells are shown, and a sheet's size."""

import io
import re
import struct
from dataclasses import dataclass, field
from itertools import chain, product
from xml.etree import ElementTree

from checker.intake.files import formats, styles
from checker.intake.files.grid import Unreadable, column_index
from checker.intake.files.package import STALE_VALUES, Package
from checker.intake.files.styles import attributes_of, local
from checker.model import limits

NO_VALUE = Unreadable("is a formula with no saved value. Open the workbook in a spreadsheet program and save it")


@dataclass
class Survey:
    bad: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)  # those that matter
    texts: dict[tuple[int, int], str] = field(default_factory=dict)  # of cells with raised text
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
    return Unreadable(f"contains the error {text or 'value'}. Correct the formula, or type the value")


def _position(reference: str) -> tuple[int, int]:
    name = reference.rstrip("0123456789")
    return int(reference[len(name) :]) - 1, column_index(name.upper())


def xlsx(package: Package, sheet: str) -> Survey:
    book, xml = package.read("xl/workbook.xml"), package.read(package.sheet_parts[sheet])
    survey = None if _has_more_than_values(package, xml) else _size_alone(xml)
    # A program that cannot calculate may save 0 for each formula, and ask for a calculation on loading.
    survey = survey or _walk_xlsx(package, xml, re.search(rb"""fullCalcOnLoad=["'][1t]""", book) is not None)
    survey.manual = re.search(rb"""calcMode=["']manual""", book) is not None
    survey.has_formulas |= STALE_VALUES in package.properties
    return survey


def _has_more_than_values(package: Package, xml: bytes) -> bool:
    if package.formats and not package.formats.keys().isdisjoint({"0", *_found(rb' s="([0-9]+)"', xml)}):
        return True
    if package.shared_texts and not package.shared_texts.keys().isdisjoint(_found(rb"v>([0-9]+)<", xml)):
        return True
    if any(word in xml for word in (b"mergeCell", b"superscript", b" r='", b" s='")):
        return True
    patterns = rb"""t=["']e["']""", rb"""hidden=["'][1t]""", rb"""width=["']0["']""", rb"f(?<=[<:]f)[ >/]"
    return any(re.search(pattern, xml) for pattern in patterns)  # apart, each is searched for much faster


def _found(pattern: bytes, xml: bytes) -> set[str]:
    return {each.decode() for each in set(re.findall(pattern, xml))}


def _size_alone(xml: bytes) -> Survey | None:
    """Formatted empty cells inflate this bound, so a large one must be looked into."""
    height = max(map(int, _found(rb' r="[A-Z]*([0-9]+)"', xml)), default=0)
    width = max((column_index(name) + 1 for name in _found(rb' r="([A-Z]+)', xml)), default=0)
    return Survey(height=height, width=width) if 0 < height * width < 5_000_000 else None


def _walk_xlsx(package: Package, xml: bytes, zero_is_stale: bool) -> Survey:
    survey, row = Survey(), -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = local(element.tag)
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
                parts = {local(part.tag): part.text for part in cell}
                if parts:
                    survey.reach(at_row, column)
                survey.has_formulas |= "f" in parts
                value, kind = parts.get("v"), cell.get("t")
                unsaved = "v" not in parts or (not value and kind != "str") or (value == "0" and zero_is_stale)
                if kind == "e":
                    survey.bad[at_row, column] = _error(value)
                elif "f" in parts and "is" not in parts and unsaved:
                    survey.bad[at_row, column] = NO_VALUE
                elif kind == "s" and value in package.shared_texts:
                    survey.texts[at_row, column] = package.shared_texts[value]
                elif "is" in parts and len(cell[-1]) > 1 and (text := styles.xlsx_text(cell[-1])):
                    survey.texts[at_row, column] = text
                if parts and (code := package.formats.get(cell.get("s", "0"))):
                    survey.formats[at_row, column] = code
            element.clear()
    return survey


def ods(package: Package) -> dict[str, Survey]:
    manual = re.search(rb'"AutoCalculate"[^>]*>false', package.read("settings.xml")) is not None
    looks = styles.OdsStyles()
    surveys, survey, row = {}, Survey(manual=manual), 0
    column_styles: list[str] = []
    parts = (io.BytesIO(xml) for xml in map(package.read, ("styles.xml", "content.xml")) if xml)
    for _, element in chain.from_iterable(map(ElementTree.iterparse, parts)):
        tag = local(element.tag)
        if tag in ("style", "number-style", "percentage-style", "currency-style", "text-style"):
            looks.add(element)
        elif tag == "table":
            surveys[attributes_of(element).get("name", "")] = survey
            survey, row, column_styles = Survey(manual=manual), 0, []
        elif tag == "table-column":
            attributes, first = attributes_of(element), len(column_styles)
            across = min(int(attributes.get("number-columns-repeated", 1)), limits.COLUMNS - first)
            column_styles += [attributes.get("default-cell-style-name", "")] * across
            if attributes.get("visibility", "visible") != "visible":
                survey.hidden_columns.update(range(first, len(column_styles)))
        elif tag == "table-row":
            attributes = attributes_of(element)
            rows = range(row, row + int(attributes.get("number-rows-repeated", 1)))
            filled = _ods_row(element, rows, survey, looks, column_styles)
            if filled and attributes.get("visibility", "visible") != "visible":
                survey.hidden.update(rows[:1000])
            row = rows.stop
            element.clear()
    return surveys


def _ods_row(
    element: ElementTree.Element, rows: range, survey: Survey, looks: styles.OdsStyles, column_styles: list[str]
) -> bool:
    column, filled = 0, False
    row_style = attributes_of(element).get("default-cell-style-name")
    for cell in element:
        attributes = attributes_of(cell)
        columns = range(column, column + int(attributes.get("number-columns-repeated", 1)))
        spans = int(attributes.get("number-rows-spanned", 1)), int(attributes.get("number-columns-spanned", 1))
        if spans != (1, 1):
            survey.merged.append((rows.start, column, rows.start + spans[0] - 1, column + spans[1] - 1))
        column = columns.stop
        if "value-type" not in attributes and "formula" not in attributes:
            continue
        filled = True
        survey.has_formulas |= "formula" in attributes
        survey.reach(rows.stop - 1, columns.stop - 1)
        if survey.height * survey.width > limits.CELLS:
            continue  # the sheet will be refused
        failed = any(local(name) == "value-type" and value == "error" for name, value in cell.attrib.items())
        style, text = attributes.get("style-name", row_style), looks.text(cell)
        for place in product(rows, columns):
            if failed or ("value-type" not in attributes and not len(cell)):
                survey.bad[place] = _error("".join(cell.itertext())) if failed else NO_VALUE
            elif text:
                survey.texts[place] = text
            if code := looks.code(style or (column_styles[place[1]] if place[1] < len(column_styles) else "")):
                survey.formats[place] = code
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
    codes = (getattr(book.format_map.get(style.format_key), "format_str", None) or "" for style in book.xf_list)
    telling = {number: code for number, code in enumerate(codes) if formats.matters(code)}
    for sheet in book.sheets():
        survey = surveys[sheet.name] = Survey(hidden={r for r, info in sheet.rowinfo_map.items() if info.hidden})
        survey.merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
        survey.hidden_columns = {c for c, info in sheet.colinfo_map.items() if info.hidden or not info.width}
        survey.has_formulas, survey.manual = _calculation(stream, book._sh_abs_posn[sheet.number] - book.base)
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    survey.reach(row, column)
                    if code := telling.get(sheet.cell_xf_index(row, column)):
                        survey.formats[row, column] = code
                if (row, column) in sheet.rich_text_runlist_map and (text := styles.xls_text(book, sheet, row, column)):
                    survey.texts[row, column] = text
                if uncalculated and kind == xlrd.XL_CELL_TEXT and sheet.cell_value(row, column) == "":
                    survey.bad[row, column] = NO_VALUE
                if kind == xlrd.XL_CELL_ERROR:
                    survey.bad[row, column] = _error(xlrd.error_text_from_code.get(sheet.cell_value(row, column)))
    return surveys
