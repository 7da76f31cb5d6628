"""One recorded channel to a history of stress."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from checker.display import quoted
from checker.intake.files.grid import Shown
from checker.intake.recordings import clocks
from checker.intake.recordings.headings import Channel
from checker.intake.recordings.not_a_history import statistic_of
from checker.intake.recordings.recording import Reading, Recording
from checker.intake.recordings.words import Role, strain_factor
from checker.intake.values import units
from checker.intake.values.cells import CellReader, is_blank
from checker.intake.values.numbers import CellError, Convention
from checker.model.codes import Code
from checker.model.columns import HISTORY
from checker.model.diagnostics import Diagnostic, as_text
from checker.model.tables import STRAIN_MODULUS, History

MOST_FAULTS = 5
_LONGEST_RAMP = 12  # samples that only rise, before they are taken for a clock
_MARKERS = (6999, 7999, 9999, 9999.9, 9999.99, 32767, 99999, 999999)
_DROPOUTS = np.array([*_MARKERS, *(-marker for marker in _MARKERS), -999, -999.25, -999.9, -999.99, -32768])
_NO_VALUE = re.compile(r"(?i)[-+]?(nan|inf|infinity|1\.#\w+|over(flow|load|range)?|null|novalue|\*+)")


def stress_factor(unit: str) -> float:
    """From a unit of stress or strain to MPa. Raises CellError."""
    strain = strain_factor(unit)
    return units.conversion(unit, "stress")[0] if strain is None else strain * STRAIN_MODULUS


def modulus_of(channel: Channel) -> float | None:
    return None if strain_factor(channel.unit) is None else STRAIN_MODULUS


def stress_reader(channel: Channel, convention: Convention, low: float = HISTORY.low) -> Callable[[Any], float | None]:
    """Reads a cell of stress or strain, to MPa."""
    column = HISTORY._replace(name=channel.name, low=low)
    if modulus_of(channel) is None:
        return CellReader(column, channel.unit, convention)
    factor = stress_factor(channel.unit)
    read = CellReader(column._replace(kind="number", low=low / factor, high=column.high / factor), "", convention)

    def strain(cell: Any) -> float | None:
        if isinstance(cell, Shown) and (cell.scale == 100 or strain_factor(cell.rpartition(" ")[2])):
            # A format of per cent shows 0.0005 as 0.05 %, which is the same strain under either unit.
            stored = 1.0 if cell.scale == 100 else strain_factor(cell.rpartition(" ")[2]) if cell.scale == 1 else None
            of_header = strain_factor(channel.unit)
            if stored is None or not (stored == of_header or (cell.scale == 100 and of_header == 0.01)):
                raise CellError(
                    f"{channel.name} is shown as {quoted(cell)} under a header in {channel.unit}. Correct one of them."
                )
            cell = cell.stored * stored * STRAIN_MODULUS / factor
        number, _, unit = cell.strip().rpartition(" ") if type(cell) is str else ("", "", "")
        value = read(number if number and strain_factor(unit) == strain_factor(channel.unit) else cell)
        return None if value is None else value * factor

    return strain


def unit_fault(recording: Recording, channel: Channel) -> str | None:
    """Cells may carry their own units, so a header with none is at fault only above a bare number."""
    name = quoted(channel.name)
    if not channel.unit:
        first = next((row[channel.column] for row in recording.rows() if any(row[channel.column :][:1])), 0)
        if re.search(r"\d ?[A-Za-z]{2}|/", as_text(first)):
            return None
        return f"{name} has no unit. Head it as in {channel.name} [MPa], or {channel.name} [µm/m] for strain."
    try:
        stress_factor(channel.unit)
    except CellError as error:
        return f"{name} {error}, or a strain such as µm/m." if error.code is Code.UNKNOWN_UNIT else f"{name} {error}."
    return None


def _dropout(recording: Recording, channel: Channel, place: int, shown: str) -> Diagnostic:
    message = (
        f"{quoted(channel.name)} has {shown} on line {recording.row_of(place) + 1}, which is a logger's mark for a "
        "lost value. Fill in the value, or delete the line if no peak was lost."
    )
    return recording.at(place, channel.column, message, Code.BAD_HISTORY)


def _marks_a_dropout(cell: Any) -> bool:
    text = as_text(cell).strip()
    number = re.fullmatch(r"[-+]?\d+([.,]\d*)?([eE][-+]?\d+)?", text)
    return bool(_NO_VALUE.fullmatch(text) or (number and float(text.replace(",", ".")) in (*_DROPOUTS, -1e6)))


def _carefully(recording: Recording, channel: Channel) -> tuple[int, np.ndarray, list[Diagnostic]]:
    """The place of the first sample, the samples, and the cells at fault."""
    cells = recording.cells(channel.column)
    read = stress_reader(channel, recording.convention(cells))
    while cells and is_blank(cells[-1]):
        cells.pop()
    start = next((place for place, cell in enumerate(cells) if not is_blank(cell)), 0)
    values: list[Any] = []
    faults: dict[str, Diagnostic] = {}
    for place in range(start, len(cells)):
        try:
            values.append(read(cells[place]))
            if values[-1] is None:
                raise CellError(
                    f"The history {quoted(channel.name)} has a gap. Fill the cell, or delete it.", Code.BAD_HISTORY
                )
        except CellError as error:
            lost = _marks_a_dropout(cells[place])
            fault = recording.at(place, channel.column, str(error), error.code)
            faults.setdefault(str(error), _dropout(recording, channel, place, quoted(cells[place])) if lost else fault)
            if len(faults) == MOST_FAULTS:
                break
    return start, np.array([] if faults else values), list(faults.values())


def _quickly(recording: Recording, channel: Channel) -> np.ndarray | None:
    """The samples, read in one step. None if any cell is at fault, which `_carefully` then finds."""
    plain = recording.plain(channel.column) if channel.unit else None
    if plain is None:
        return None
    samples = plain[: len(plain) - int(np.argmax(~np.isnan(plain[::-1])))] * stress_factor(channel.unit)
    return samples if samples.min() >= HISTORY.low and samples.max() <= HISTORY.high else None


def _lone_marker(samples: np.ndarray, factor: float) -> tuple[int, float] | None:
    """The first sample such as -9999 that is a possible value in its unit, but has no other value near it."""
    found, low, high = [], samples.min() / factor - 1e-6, samples.max() / factor + 1e-6
    for marker in _DROPOUTS[(low <= _DROPOUTS) & (high >= _DROPOUTS)]:
        off = np.abs(samples / (marker * factor) - 1)
        near = np.flatnonzero(off < 0.02)
        if near.size and off[near].max() < 1e-9:
            found.append((int(near[0]), float(marker)))
    return min(found, default=None)


def _clock_in_disguise(recording: Recording, channel: Channel, samples: np.ndarray) -> str | None:
    """A header that stands one column to the left of its values would have the time counted as stress."""
    if not (samples[0] < samples[-1] and (np.diff(samples) >= 0).all()) and not (
        samples[0] > samples[-1] and (np.diff(samples) <= 0).all()
    ):
        return None
    unnamed = [column for column in clocks.unnamed_columns(recording) if column > channel.column]
    if unnamed and recording.heading.row >= 0:
        return (
            f"{quoted(channel.name)} only rises or falls, like time, and a column of numbers beside it has no name. "
            f"Name every column, as in time [s] and {channel.name} [{channel.unit or 'MPa'}]."
        )
    # With no clock in the table, 1,100 may be a time and a stress, and a column with no unit may be the stress.
    first_rows = [row[channel.column :][:1] for row in recording.head[recording.heading.first :][:3]]
    paired = recording.is_one_table and all("," in as_text(cell) for row in first_rows for cell in row)
    others = [each for each in recording.heading.channels if each.column != channel.column]
    unitless = any(each.role is Role.SIGNAL and not each.unit for each in others)
    if len(samples) >= (3 if paired or unitless else _LONGEST_RAMP) and not clocks.clocks_of(recording, channel):
        return (
            f"{quoted(channel.name)} only rises or falls, so it looks like time, or like sorted "
            "values. Give the stress in the order measured. If it is one rise, keep only its first and last values."
        )
    return None


def read_history(recording: Recording, channel: Channel) -> Reading:
    name, found = quoted(channel.name), []
    if fault := unit_fault(recording, channel):
        return recording.refusal(channel, fault, Code.BAD_HEADER)
    channel = channel._replace(statistic=channel.statistic or statistic_of(recording, channel))
    if channel.statistic.lower() not in ("", "smp"):
        message = f"{name} contains each interval's {channel.statistic}, and so loses the cycles within the interval."
        if channel.statistic.lower() != "avg":
            return recording.refusal(
                channel,
                f"{message} Use a channel that is stored as samples (Smp), or the logger's rainflow counts.",
                Code.BAD_HISTORY,
            )
        found.append(
            recording.at_heading(
                channel, f"{message} Check that the interval is short enough.", Code.BAD_HISTORY, "warning"
            )
        )
    start, samples = 0, _quickly(recording, channel)
    if recording.misshapen:
        return Reading(None, [recording.misshapen])
    if samples is None:
        start, samples, faults = _carefully(recording, channel)
        if faults:
            return Reading(None, faults)
    if len(samples) < 2:
        return Reading(
            None,
            [
                recording.at(
                    0, channel.column, f"The history {name} needs two or more values. Fill them in.", Code.NO_DATA
                )
            ],
        )
    if channel.unit and (marker := _lone_marker(samples, stress_factor(channel.unit))):
        return Reading(None, [_dropout(recording, channel, start + marker[0], f"'{marker[1]:g}'")])
    if fault := _clock_in_disguise(recording, channel, samples):
        return recording.refusal(channel, fault, Code.BAD_HISTORY)
    found += clocks.order_faults(recording, channel, start + len(samples))
    sound = all(each.severity != "error" for each in found)
    return Reading(History(samples, modulus=modulus_of(channel)) if sound else None, found)
