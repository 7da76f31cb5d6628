"""A strict grammar for numbers as people type them. Nothing here knows about units."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from checker.intake.files.grid import Shown
from checker.model.codes import Code


class CellError(ValueError):
    """A cell cannot be read. The message says why, and what to type."""

    def __init__(self, message: str, code: Code = Code.BAD_VALUE, reason: str | None = None) -> None:
        """`reason` is the same for errors whose messages differ only in the cell's number."""
        super().__init__(message)
        self.code, self.reason = code, reason or message


class Number(NamedTuple):
    value: float  # with a lone point or comma read as the decimal mark
    rest: str
    decimal_mark: str = ""  # the mark that this spelling proves, if any
    doubtful_mark: str = ""  # a mark that could also be grouping thousands
    fraction: bool = False


_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "⁄": "/", "·": "*", "⋅": "*", "∙": "*", "º": "°", "˚": "°", "″": '"'}
)
_FRACTION = re.compile(r"(?:([0-9]{1,6})[ -])?([0-9]{1,3})/([1-9][0-9]{0,2})(?![0-9.,/])")
_POWER = re.compile(r"10 ?(?:\^|\*\*) ?([+-]?[0-9]{1,2})(?![0-9.,])")
_TIMES_POWER = re.compile(r"([0-9]{1,2}(?:[.,][0-9]+)?)[. ]10 ?(?:\^|\*\*) ?([+-]?[0-9]{1,2})(?![0-9.,])")
_DIGITS = re.compile(r"[0-9.,](?:[0-9.,']| (?=[0-9]))*")
_EXPONENT = re.compile(r" ?(?:[eE]|[x×Xх*] ?10 ?(?:\^|\*\*) ?)([+-]?[0-9]{1,3})(?![0-9.,])")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]*))?")
_SIMPLE = re.compile(r"([0-9]*)(?:([.,])([0-9]*))?")


def tidy(text: str) -> str:
    """Plain characters and single spaces. Superscripts and fractions are spelt out first, or 10⁶ would become 106."""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
        text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text).translate(_PLAIN)
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return " ".join(text.split())


def parse(text: str) -> Number:
    """Splits tidy text into its number and the rest."""
    sign = -1.0 if text.startswith("-") else 1.0
    body = text[1:].lstrip() if text.startswith(("+", "-")) else text
    if (found := _FRACTION.match(body)) and int(found[2]) < int(found[3]):
        return Number(
            sign * (int(found[1] or 0) + int(found[2]) / int(found[3])), body[found.end() :].strip(), fraction=True
        )
    if found := _POWER.match(body):
        return Number(sign * 10.0 ** int(found[1]), body[found.end() :].strip())
    if found := _TIMES_POWER.match(body):  # 2.10^6 and 2 10^6; nobody means 2.1 to the sixth
        return Number(sign * float(f"{found[1].replace(',', '.')}e{found[2]}"), body[found.end() :].strip())
    if found := _DIGITS.match(body):
        exponent = _EXPONENT.match(body, found.end())
        rest = body[(exponent or found).end() :].strip()
        power = f"e{exponent[1]}" if exponent else ""
        grouped, simple = _GROUPED.fullmatch(found[0]), _SIMPLE.fullmatch(found[0])
        if simple and (simple[1] or simple[3]):
            value, mark = sign * float(f"{simple[1]}.{simple[3] or 0}{power}"), simple[2] or ""
            return Number(value, rest, "", mark) if grouped and not exponent else Number(value, rest, mark)
        if grouped:
            value = sign * float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}{power}")
            return Number(value, rest, grouped[3] or {",": ".", ".": ","}.get(grouped[2], ""))
    raise CellError("is not a number. Type its value as a number, such as 12.5 or 2e6")


class Convention:
    """The decimal mark that a file's unambiguous numbers show. They are looked at only if a number is in doubt."""

    def __init__(self) -> None:
        self._sources: list[Iterable[object]] = []
        self.separator = ""

    def watch(self, cells: Iterable[object]) -> None:
        self._sources.append(cells)

    @cached_property
    def marks(self) -> set[str]:
        marks = set()
        cells = (cell for source in self._sources for cell in source)
        for text in {cell for cell in cells if isinstance(cell, str) and not isinstance(cell, Shown)}:
            try:
                marks.add(parse(tidy(text)).decimal_mark)
            except CellError:
                continue
        return marks - {""}

    def settle(self, number: Number, is_count: bool, thousands_plausible: bool) -> float:
        """The value of 1,500 or 1.500."""
        mark, thousands = number.doubtful_mark, float(round(number.value * 1000))
        if self.marks == {mark} and not is_count:
            return number.value
        if len(self.marks) == 1 and mark not in self.marks:
            return thousands
        if mark == "." and not is_count and (self.separator == "," or not thousands_plausible):
            return number.value
        raise CellError(
            f"could be {number.value:g} or {thousands:g}, and the file does not show which. "
            f"Type {thousands:g}, or {number.value:.4f}",
            Code.AMBIGUOUS_NUMBER,
            "decimal mark",
        )
