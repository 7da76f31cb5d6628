"""Each format's own way of saving number formats and raised text, converted to format codes and plain text."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from checker.intake.files import formats

_RAISED = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_BUILT_IN = {"9": "0%", "10": "0.00%"}  # the others add only currency

Run = tuple[str, bool]
"""A piece of a cell's text, and whether its font is raised."""


def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


def _raise(text: str) -> str:
    if re.fullmatch(r"\s*[-−–+]?\d+\s*", text):
        return text.lstrip().translate(_RAISED)
    if text.strip() == "o":
        return text.replace("o", "°")
    return "^" + text.lstrip().replace("½", "1/2") if re.match(r"\s*[-−–+(]?[\d½]", text) else text


def with_exponents(runs: Iterable[Run]) -> str | None:
    """The text with its raised numbers spelt out, so that 10 and a raised 7 are not 107. None if it has none."""
    joined = [("".join(text for text, _ in group), raised) for raised, group in groupby(runs, key=lambda run: run[1])]
    if len(joined) < 2:
        return None
    return "".join(_raise(text) if raised else text for text, raised in joined)


def xlsx_formats(xml: bytes) -> dict[str, str]:
    """The format codes that matter, by the number of a cell's style."""
    groups = {local(group.tag): group for group in fromstring(xml)} if xml else {}
    codes = _BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in groups.get("numFmts", ())}
    used = (codes.get(style.get("numFmtId", ""), "") for style in groups.get("cellXfs", ()))
    return {str(number): code for number, code in enumerate(used) if formats.matters(code)}


def xlsx_text(string: Element) -> str | None:
    """Of a shared or an inline string."""
    return with_exponents(
        (
            "".join(part.text or "" for part in run.iter() if local(part.tag) == "t"),
            any(part.get("val") == "superscript" for part in run.iter()),
        )
        for run in string
        if local(run.tag) in ("r", "t") and any(part.text for part in run.iter())
    )


def xlsx_shared_texts(xml: bytes) -> dict[str, str]:
    """The shared strings that have raised text, by number."""
    strings = (each for each in fromstring(xml) if local(each.tag) == "si") if b"superscript" in xml else ()
    return {str(number): text for number, string in enumerate(strings) if (text := xlsx_text(string))}


def xls_text(book: Any, sheet: Any, row: int, column: int) -> str | None:
    text, style = sheet.cell_value(row, column), book.xf_list[sheet.cell_xf_index(row, column)]
    starts = [(0, style.font_index), *sheet.rich_text_runlist_map[row, column], (len(text), 0)]
    return with_exponents(
        (text[start:end], font < len(book.font_list) and book.font_list[font].escapement == 1)
        for (start, font), (end, _) in pairwise(starts)
        if end > start
    )


class OdsStyles:
    """Is shown each style before the cells that use it."""

    def __init__(self) -> None:
        self._numbers: dict[str, Element] = {}
        self._cells: dict[str, dict[str, str]] = {}
        self._raised: set[str] = set()
        self._codes: dict[str, str] = {}

    def add(self, element: Element) -> None:
        attributes = attributes_of(element)
        name = attributes.get("name", "")
        if local(element.tag) != "style":
            self._numbers[name] = element
        elif attributes.get("family") == "table-cell":
            self._cells[name] = attributes
        elif any(re.match(r"super|\+?0*[1-9]", attributes_of(part).get("text-position", "")) for part in element):
            self._raised.add(name)

    def code(self, style: str) -> str:
        """The format of a cell's style as Excel would write it; blank if it does not matter."""
        if style not in self._codes:
            self._codes[style] = ""  # a style may be its own ancestor
            attributes = self._cells.get(style, {})
            if "data-style-name" in attributes:
                code = self._whole_code(attributes["data-style-name"])
                self._codes[style] = code if formats.matters(code) else ""
            elif "parent-style-name" in attributes:
                self._codes[style] = self.code(attributes["parent-style-name"])
        return self._codes[style]

    def _whole_code(self, name: str) -> str:
        branches = [attributes_of(part) for part in self._numbers.get(name, ()) if local(part.tag) == "map"]
        conditions = [each.get("condition", "").replace("value()", "").replace("!=", "<>") for each in branches]
        sections = [
            f"[{condition}]{self._section(each.get('apply-style-name', ''))}"
            for condition, each in zip(conditions, branches, strict=True)
        ]
        return ";".join([*sections, self._section(name)])

    def _section(self, name: str) -> str:
        code, style = "", self._numbers.get(name, Element(""))
        for part in style:
            tag, attributes = local(part.tag), attributes_of(part)
            if tag in ("text", "currency-symbol"):
                text = '"' + (part.text or "").replace('"', '"\\""') + '"'
                code += text.replace("%", '"%"') if local(style.tag) == "percentage-style" else text
            elif tag == "text-content":
                code += "@"
            elif tag in ("number", "scientific-number", "fraction"):
                places = min(int(attributes.get("decimal-places", 3)), 15)
                commas = f"{float(attributes.get('display-factor', 1)):,.0f}".count(",")
                code += "0." + "0" * places if places else "0"
                code += "E+00" if tag == "scientific-number" else "," * commas
        return code.replace('""', "")

    def text(self, cell: Element) -> str | None:
        if not self._raised:
            return None
        lines = [[("\n", False), *self._runs(line, False)] for line in cell if local(line.tag) == "p"]
        return with_exponents(run for run in [run for line in lines for run in line][1:] if run[0])

    def _runs(self, element: Element, raised: bool) -> Iterator[Run]:
        raised = raised or attributes_of(element).get("style-name") in self._raised
        yield " " if local(element.tag) in ("s", "tab", "line-break") else element.text or "", raised
        for part in element:
            yield from self._runs(part, raised)
            yield part.tail or "", raised
