"""Columns that look like a history and are not one: counted cycles, and statistics of each interval."""

import re
from contextlib import suppress

import numpy as np

from checker.intake.recordings import clocks
from checker.intake.recordings.headings import HEAD_ROWS, Channel
from checker.intake.recordings.recording import Recording, is_bare_number
from checker.intake.recordings.words import Role, is_load_unit, is_other_unit, spaced
from checker.intake.records.vocabulary import words_of
from checker.intake.unread import harmless

_STATISTICS = {
    "Max": r"max|maxi|maximum|maks|maximo|massimo|peak|макс|최대|最大",
    "Min": r"min|mini|minimum|minimo|valley|trough|мин|최소|最小",
    "Std": r"std|stdev|stddev|sd|stabw",
    "RMS": r"rms",
    "Avg": r"avg|average|mean|mittel|mittelwert|moy|moyenne",
}
_PRINCIPAL = re.compile(r"princ|haupt|shear|mises|\babs")  # the greatest at one instant, and so a true history
_STRESS_SYMBOL = re.compile(r"s|σ|sig|sigma|stress|")
_LONG = 8  # rows


def _numbers(recording: Recording, channel: Channel) -> np.ndarray:
    """The first values of a column, less any words. With no unit, 1.500 is taken as a count might be."""
    values = []
    for row in recording.head[recording.heading.first : HEAD_ROWS]:
        cell = row[channel.column] if channel.column < len(row) else None
        if isinstance(cell, int | float):
            values.append(float(cell))
        elif isinstance(cell, str) and is_bare_number(text := re.sub(r"(?<=\d)[ '\u00a0](?=\d{3})", "", cell)):
            text = re.sub(r"(?<=\d)[.,](?=\d{3}\b)", "", text) if not channel.unit else text
            with suppress(ValueError):
                values.append(float(text.replace(",", ".")))
    return np.array(values, float)


def could_count(recording: Recording, other: Channel) -> bool:
    """Whether a column has no unit, and holds whole or half numbers that are no row numbers and no flags."""
    if other.role is not Role.SIGNAL or is_load_unit(other.unit) or is_other_unit(other.unit):
        return False
    values = _numbers(recording, other)
    if not values.size or values.min() < 0 or (values % 0.5).any() or set(values) in ({0}, {0, 1}):
        return False
    steps = np.diff(values)
    even = len(set(steps)) == 1 and steps[0] > 0 and (len(steps) > 2 or values[0] <= 1)
    return not (even or harmless.LABELLING.search(words_of(other.name)))


def counts_beside(recording: Recording, channel: Channel) -> Channel | None:
    """The column that would make a table of counted cycles of this stress, whatever the two are named."""
    timed = any(each.role in (Role.TIME, Role.DATE) for each in clocks.clocks_of(recording, channel))
    sizes = _numbers(recording, channel)
    if timed or not sizes.size or sizes.min() < 0:
        return None
    if len(sizes) > 2 and sizes[0] == 0 and (np.diff(sizes) == 1).all():  # it is itself a clock, and is refused as one
        return None
    turns = np.count_nonzero(np.diff(np.sign(np.diff(sizes))))
    for other in recording.heading.channels:
        near = recording.is_one_table or abs(other.column - channel.column) == 1
        if other.column != channel.column and near and could_count(recording, other):
            values = _numbers(recording, other)
            if not (len(values) >= _LONG and turns > 2 and (np.diff(values) > 0).all()):  # else a clock
                return other
    return None


def _split(name: str) -> tuple[str, str]:
    """`SG1_max` to sg1 and Max."""
    words = re.sub(r"(?<=\d)(?=[a-z]{3})|(?<=\b[sσ])(?=m(?:ax|in)\b)", " ", spaced(name)).split()
    for place in (-1, 0) if words else ():
        for statistic, pattern in _STATISTICS.items():
            if re.fullmatch(pattern, words_of(words[place])):
                return " ".join(words[:-1] if place else words[1:]), statistic
    return "", ""


def statistic_of(recording: Recording, channel: Channel) -> str:
    """What a channel stores in place of samples, by its name. On a sheet, `max wind` may well name a load case."""
    stem, statistic = _split(channel.name)
    if not statistic or _PRINCIPAL.search(stem):
        return ""
    opposite = {"Max": "Min", "Min": "Max"}.get(statistic)
    for other in recording.heading.channels:
        if _split(other.name) == (stem, opposite):
            values, others = _numbers(recording, channel), _numbers(recording, other)
            if len(values) == len(others) and ((values >= others) if statistic == "Max" else (values <= others)).all():
                return statistic
    is_suffix = spaced(channel.name).replace(" ", "").startswith(stem.replace(" ", ""))
    return statistic if recording.is_one_table and is_suffix and not _STRESS_SYMBOL.fullmatch(stem) else ""
