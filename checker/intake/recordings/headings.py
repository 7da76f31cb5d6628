"""Finds the names and units in a recording's first rows, as each maker lays them out."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from checker.intake.recordings.words import CLOCKS, Role, is_elapsed, is_load_unit, role_of
from checker.intake.records.header import is_number, is_units_row
from checker.intake.records.vocabulary import split_unit
from checker.intake.values import units
from checker.intake.values.cells import is_blank
from checker.intake.values.numbers import tidy
from checker.model.diagnostics import as_text

HEAD_ROWS = 200
Rows = Sequence[Sequence[Any]]


class Channel(NamedTuple):
    column: int
    name: str
    unit: str
    role: Role
    statistic: str = ""  # what a logger stored in place of each sample, such as Avg or Max


class Heading(NamedTuple):
    row: int  # of the names; -1 if there are none
    first: int  # the first row of values
    channels: tuple[Channel, ...]  # the columns that have a name
    width: int
    title: str = ""


def texts(row: Sequence[Any]) -> list[str]:
    return ["" if cell is None else as_text(cell).strip() for cell in row]


def is_values(row: Sequence[Any]) -> bool:
    """Whether a row starts with a number or a date, as a row of values does and `Sample rate, 100` does not."""
    first = next((cell for cell in row if not is_blank(cell)), "")
    return is_number(first) or not isinstance(first, str)


def title_above(rows: Rows, row: int) -> str:
    filled = next((found for above in reversed(rows[:row]) if (found := list(filter(None, texts(above))))), [])
    return filled[0] if len(filled) == 1 else ""


def bare(unit: str) -> str:
    return tidy(unit).strip("[]() ")


def name_and_unit(text: str) -> tuple[str, str]:
    """Also of `SG1 µm/m` and `stress_MPa`, and of a lone `microstrain`."""
    name, unit = split_unit(text)
    if unit.isdigit():  # SG(1) is one of an array of gauges
        return tidy(text), ""
    loose = re.fullmatch(r"(.+?)(?: in | ?, ?| / |[ _])(\S+)", name) or re.fullmatch(r"(.+?)/(\S+)", name)
    if not unit and name.lower() != "strain" and is_load_unit(name):
        return name, name
    if not unit and loose and loose[2].lower() not in ("strain", "bar") and is_load_unit(loose[2]):
        return loose[1], loose[2]
    return name, unit


def _channel(column: int, label: str, under: str, statistic: str) -> Channel:
    name, unit = name_and_unit(label)
    if under and unit and not (is_load_unit(unit) or units.is_unit(unit)):
        name, unit = tidy(label), ""  # the brackets are part of the name
    if unit and under and unit != under:
        unit = units.combined(unit, under, "stress", preferred=unit)
    unit = unit or under
    if unit == "-" and "strain" in name.lower():
        unit = "m/m"
    name = re.sub(r" CH ?= ?\d+$", "", name)  # catman adds the channel's number
    return Channel(column, name, unit, role_of(name, unit), statistic)


def _heading(rows: Rows, top: int, first: int, unit_row: Sequence[Any] = (), statistics: Sequence[Any] = ()) -> Heading:
    labels = texts(rows[top])
    under, stored = (texts(row) + [""] * len(labels) for row in (unit_row, statistics))
    channels = [_channel(i, label, bare(under[i]), stored[i]) for i, label in enumerate(labels) if label]
    if not any(each.role is Role.TIME for each in channels):
        elapsed = next((each for each in channels if each.role is Role.SIGNAL and is_elapsed(*each[1:3])), None)
        channels = [each._replace(role=Role.TIME) if each is elapsed else each for each in channels]
    return Heading(top, first, tuple(channels), len(labels), title_above(rows, top))


def _campbell(rows: Rows, starts: list[str]) -> Heading | None:
    """TOA5: the station, the names, the units, and how each value was processed."""
    return _heading(rows, 1, 4, rows[2], rows[3]) if starts[0] == "TOA5" and len(rows) > 3 else None


def _catman(rows: Rows, starts: list[str]) -> Heading | None:
    """The names and units follow the file's own lines and a blank one. The values follow the channels' settings."""
    counts = [i for i, start in enumerate(starts) if re.match("(CHANNELS|SEPARATOR|MAXLINES):", start)]
    if not (starts[0].startswith("HBM_CATMAN") and counts):
        return None
    top = next((i for i in range(counts[-1] + 1, len(rows) - 1) if any(rows[i])), None)
    if top is None:
        return None
    blanks = [i for i in range(top + 2, len(rows) - 1) if not any(texts(rows[i]))]
    after_blank = (i + 1 for i in blanks if is_values(rows[i + 1]) or starts[i + 1].lower() == "nan")
    numbers = (i for i in range(top + 2, len(rows)) if re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?", starts[i]))
    first, first_number = next(after_blank, len(rows)), next(numbers, len(rows))
    # A setting may be a bare number, but a blank line after two rows of numbers is a gap in the values.
    if first_number + 1 < first and all(is_values(row) for row in rows[first_number : first - 1]):
        first = first_number
    return _heading(rows, top, first, rows[top + 1])


def _labview(rows: Rows, starts: list[str]) -> Heading | None:
    """The names follow the last header, in which Y_Unit_Label has the units."""
    if "X_Value" not in starts or "***End_of_Header***" not in starts:
        return None
    top = starts.index("X_Value")
    labels = [None, *rows[starts.index("Y_Unit_Label")][1:]] if "Y_Unit_Label" in starts[:top] else []
    found = _heading(rows, top, top + 1, labels)
    return found._replace(channels=tuple(each for each in found.channels if each.name != "Comment"))


def _plain(rows: Rows) -> Heading:
    """Names with their units, or with a row of units under them as OpenFAST has it, below any titles."""
    worded = [
        i for i, row in enumerate(rows) if any(texts(row)) and not is_values(row) and not any(map(is_number, row))
    ]
    unit_rows = [i for i in worded[1:] if any(is_load_unit(bare(text)) for text in texts(rows[i])) and _units(rows[i])]
    named = [i for i in worded if any(is_load_unit(name_and_unit(text)[1]) for text in texts(rows[i]))]
    start = min(unit_rows + named, default=worded[0] if worded else 0)
    values = next((i for i in range(start, len(rows)) if is_values(rows[i])), len(rows))
    above = [i for i in worded if i < values]
    if not (unit_rows or named):
        unit_rows = [i for i in above[1:] if _units(rows[i]) and is_units_row(list(rows[i]))]
        if any(map(is_values, rows[:start])) or not above:
            first = next((i for i, row in enumerate(rows) if is_values(row)), 0)
            return Heading(-1, first, (), max(map(len, rows[first:]), default=0))
    last = max((i for i in unit_rows + named if i < values), default=above[-1])
    if last in unit_rows:
        return _heading(rows, worded[worded.index(last) - 1], last + 1, rows[last])
    return _heading(rows, last, last + 1)


def _units(row: Sequence[Any]) -> bool:
    """Whether a row holds units. `time, microstrain` holds names."""
    filled = list(filter(None, texts(row)))
    if all(text[0] + text[-1] in ("()", "[]") for text in filled):
        return True
    if any(role_of(text, "") in CLOCKS and not units.is_unit(text) for text in filled):
        return False
    known = [is_load_unit(bare(text)) or units.is_unit(bare(text)) for text in filled]
    return any(known) and not any(split_unit(text)[0] and is_load_unit(split_unit(text)[1]) for text in filled)


def find(rows: Rows) -> Heading:
    rows = rows[:HEAD_ROWS]
    starts = [texts(row[:1])[0] if row else "" for row in rows] or [""]
    return _campbell(rows, starts) or _catman(rows, starts) or _labview(rows, starts) or _plain(rows)
