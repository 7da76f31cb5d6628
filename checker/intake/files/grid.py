"""A sheet's cells, whatever the file's format."""

from dataclasses import dataclass, field
from typing import Any


class Unreadable(str):
    """Stands in a cell that has no usable value. Its text says why."""


class Shown(str):
    """A number whose format adds to it, as the person sees it but with every digit: `20 ksi`, `±40`, `2 M`, `10 %`."""

    stored: float
    code: str  # the number format
    scale: float  # the number shown over the number stored
    label: str  # words that stand before the number, and are not part of the text


@dataclass
class Grid:
    """Row 0, column 0 is A1. An empty cell is None."""

    name: str
    rows: list[list[Any]]
    hidden: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # top, left, bottom, right
    separator: str = ""  # of a text file
    hidden_columns: set[int] = field(default_factory=set)
    is_hidden: bool = False  # the whole sheet
    calculation_off: bool = False  # it has formulas, and was saved with calculation set to manual


def letters(column: int) -> str:
    text = ""
    while column >= 0:
        column, last = divmod(column, 26)
        text, column = chr(65 + last) + text, column - 1
    return text


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row + 1}"


def column_index(name: str) -> int:
    index = 0
    for letter in name:
        index = index * 26 + ord(letter) - 64
    return index - 1
