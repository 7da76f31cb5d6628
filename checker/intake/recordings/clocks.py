"""Checks that a recording's time runs forwards. Rows in another order give other cycles."""

import datetime
import itertools
import re
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from checker.display import quoted
from checker.intake.files.grid import letters
from checker.intake.recordings.headings import HEAD_ROWS, Channel
from checker.intake.recordings.recording import Recording
from checker.intake.recordings.text import marks_of
from checker.intake.recordings.words import CLOCKS, Role
from checker.intake.records.header import is_number
from checker.intake.values.cells import is_blank
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic

_DAY, _HOUR = 86_400.0, 3600.0
_TIME_OF_DAY = r"^(?:(\d+):)?(\d+):(\d+(?:[.,]\d*)?) ?([AaPp][Mm])?$"
_ELAPSED = r"^([-+]?[\d.,]+(?:[eE][-+]?\d+)?) ?[a-zμµ]*$"


def unnamed_columns(recording: Recording) -> list[int]:
    """The columns that contain numbers but have no header."""
    heading = recording.heading
    named = {each.column for each in heading.channels}
    rows = recording.head[heading.first : HEAD_ROWS]
    return sorted({column for row in rows for column, cell in enumerate(row) if is_number(cell)} - named)


def clocks_of(recording: Recording, channel: Channel) -> list[Channel]:
    """The columns that give a channel's time: the nearest on its left, or else on its right. Dates come first."""
    every = [each for each in recording.heading.channels if each.role in CLOCKS]
    timed = [each for each in every if each.role is not Role.COUNTER] or every
    if not timed:
        return [Channel(0, "", "", Role.COUNTER)] if channel.column and 0 in unnamed_columns(recording) else []
    left = [each for each in timed if each.column < channel.column]
    nearest, columns = (left[-1] if left else timed[0]).column, {each.column for each in every}
    beside = [each for each in timed if columns.issuperset(range(*sorted((each.column, nearest))))]
    return sorted(beside, key=lambda each: each.role is not Role.DATE)


def _as_text(cell: Any) -> str:
    if isinstance(cell, datetime.timedelta):
        return repr(cell.total_seconds())
    return "" if cell is None else str(cell)


def _readings(cells: Sequence[Any]) -> Iterator[np.ndarray]:
    """Each way to read a column of times as numbers, since 01/02 and 1.500 have two."""
    import pandas as pd

    text = (
        cells.fillna("") if isinstance(cells, pd.Series) else pd.Series(map(_as_text, cells), dtype=str)
    ).str.strip()
    first = list(itertools.islice(filter(is_number, text), 9)) or [""]
    sample = sorted(first, key=lambda cell: (re.match(_ELAPSED, cell) is None, len(cell)))[
        len(first) // 2
    ]  # a usual one
    if re.match(_ELAPSED, sample) and not re.fullmatch(r"\d\d?\.\d\d?\.(\d\d|\d{4})", sample):
        digits = text.str.extract(_ELAPSED)[0].fillna("")
        for mark in sorted(marks_of(digits.unique()) or ".,", reverse=True):
            plain = digits.str.replace("," if mark == "." else ".", "", regex=False).str.replace(",", ".", regex=False)
            yield pd.to_numeric(plain, errors="coerce").to_numpy(float)
    elif re.match(_TIME_OF_DAY, sample):
        parts = text.str.replace(",", ".", regex=False).str.extract(_TIME_OF_DAY)
        hours, minutes, seconds = (pd.to_numeric(parts[i], errors="coerce").to_numpy(float) for i in range(3))
        half = parts[3].fillna("").str.lower().to_numpy(str)
        hours = np.where(half == "", np.nan_to_num(hours), hours % 12 + 12 * (half == "pm"))
        times = _HOUR * hours + 60 * minutes + seconds
        yield times + _DAY * np.cumsum(np.diff(times, prepend=times[0]) <= _HOUR - _DAY)  # past midnight
    else:
        iso = re.match(r"\d{4}-\d\d-\d\d", sample)
        if "," in sample:
            text, sample = text.str.replace(",", ".", regex=False), sample.replace(",", ".")
        for day_first in (False,) if iso else (True, False):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                form = "ISO8601" if iso else pd.tseries.api.guess_datetime_format(sample, dayfirst=day_first)
                form = form or _short_year(sample, day_first)
                dates = pd.to_datetime(text, format=form, errors="coerce", utc=True).dt.tz_localize(None)
            yield (dates.to_numpy("datetime64[us]") - np.datetime64("2000-01-01")) / np.timedelta64(1, "s")


def _short_year(sample: str, day_first: bool) -> str:
    """The form of 31.01.24 10:00, which pandas does not guess."""
    mark = "." if "." in sample[:3] else "-" if "-" in sample[:3] else "/"
    date = mark.join(("%d", "%m", "%y") if day_first else ("%m", "%d", "%y"))
    time = ("", " %H:%M", " %H:%M:%S")[min(sample.count(":"), 2)]
    return date + time + (".%f" if re.search(r":\d\d[.,]\d", sample) else "")


def _steps(times: np.ndarray) -> np.ndarray:
    """From the last time known to each row's; 0 where a row has none."""
    known = np.flatnonzero(~np.isnan(times))
    if len(known) == len(times):
        return np.diff(times, prepend=times[:1])
    steps = np.zeros(len(times))
    steps[known[1:]] = np.diff(times[known])
    return steps


def _clock_steps(recording: Recording, clock: Channel, count: int) -> np.ndarray | None:
    """None if the times cannot be read."""
    plain = recording.plain(clock.column)
    if plain is not None and (steps := _steps(plain[:count])).min() >= 0:
        return steps
    cells = recording.stamps(clock.column)[:count]
    best = min(_readings(cells), key=lambda times: (np.isnan(times).sum(), (_steps(times) < 0).sum()))
    unread = np.isnan(best).all() and not all(is_blank(cell) or cell != cell for cell in cells)
    return None if unread else _steps(best)


def order_faults(recording: Recording, channel: Channel, count: int) -> Iterator[Diagnostic]:
    """Of the first `count` rows. Equal times are allowed, since loggers round them."""
    undecided = np.ones(count, bool)
    for clock in clocks_of(recording, channel):
        steps = _clock_steps(recording, clock, count)
        label = quoted(clock.name) if clock.name else f"column {letters(clock.column)}, which has no name,"
        if steps is None:
            if clock.role is Role.TIME:
                message = f"The times in {label} cannot be read, so the order of the rows is not checked."
                yield recording.at_heading(clock, message, Code.BAD_HISTORY, "warning")
        elif (backwards := np.flatnonzero(undecided & (steps < 0))).size:
            place = int(backwards[0])
            yield recording.at(
                place,
                clock.column,
                f"The time in {label} runs backwards on line {recording.row_of(place) + 1}. Sort the rows by time. "
                "If they are in the order measured and only the clock was reset, start this column's name with #.",
                Code.BAD_HISTORY,
            )
            return
        else:
            undecided &= steps == 0
