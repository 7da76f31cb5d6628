"""The loads in a recording, by name. None is read until it is asked for."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from checker.display import quoted
from checker.intake.recordings import clocks
from checker.intake.recordings.counted import Counted, read_counted, tables_in
from checker.intake.recordings.headings import HEAD_ROWS, Channel
from checker.intake.recordings.matrix import find_matrix, read_matrix
from checker.intake.recordings.not_a_history import could_count, counts_beside
from checker.intake.recordings.preamble import preamble_faults
from checker.intake.recordings.recording import Reading, Recording
from checker.intake.recordings.samples import read_history
from checker.intake.recordings.words import CLOCKS, SIZES, Role, is_load_unit, is_other_unit, spaced, without_role
from checker.intake.records.header import is_number
from checker.intake.values import units
from checker.intake.values.cells import is_blank
from checker.intake.values.numbers import CellError, parse, tidy
from checker.model.codes import Code
from checker.model.diagnostics import as_text
from checker.model.tables import History


class RecordedLoad(NamedTuple):
    name: str
    aliases: tuple[str, ...]
    read: Callable[[str], Reading]  # is given the unit that the detail's cell states, if any
    rival: bool = True  # it could be the load, so another is not taken without being named
    obvious: bool = True  # if it has no rival, it need not be named
    is_signal: bool = True  # and not a clock or a count


def _in_unit(channel: Channel, unit: str) -> Channel:
    if not unit or unit == channel.unit:
        return channel
    return channel._replace(unit=units.combined(channel.unit.strip("-"), unit, "stress", preferred=unit))


def _first_cells(recording: Recording, channel: Channel) -> list[object]:
    rows = recording.head[recording.heading.first : HEAD_ROWS]
    return [row[channel.column] for row in rows if channel.column < len(row) and not is_blank(row[channel.column])]


def _is_tally(recording: Recording, count: Channel) -> bool:
    """Whether a column such as `cycles` holds each row's count, and not a test rig's running total."""
    try:
        steps = np.diff([parse(tidy(as_text(cell))).value for cell in _first_cells(recording, count)])
    except CellError:
        return True
    return len(steps) < 2 or not (steps.any() and np.isin(steps, (0, 0.5, 1)).all())


def _history(recording: Recording, channel: Channel, counted: list[Counted], unit: str) -> Reading:
    taken = {each for table in counted for each in table.counts}
    tallies = [
        each
        for each in recording.heading.channels
        if each.role is Role.COUNT
        and (each not in taken or channel.role is not Role.SIGNAL)
        and _is_tally(recording, each)
    ]
    if tallies and not any(each.role is Role.TIME for each in clocks.clocks_of(recording, channel)):
        return recording.refusal(
            channel,
            f"{quoted(channel.name)} is next to {quoted(tallies[0].name)}, so it contains counted cycles. "
            f"Say what they are, as in {channel.name} range or {channel.name} amplitude. "
            f"If it is a history, start the name {quoted(tallies[0].name)} with #.",
            Code.BAD_HISTORY,
        )
    channel = _in_unit(channel, unit)
    if not taken and (other := counts_beside(recording, channel)):
        return recording.refusal(
            channel,
            f"{quoted(channel.name)} has no time beside it, and {quoted(other.name)} looks like counts, so these may "
            f"be counted cycles. If so, head them range [{channel.unit or 'MPa'}] (or amplitude) and cycles. "
            f"If it is stress in the order measured, start the name {quoted(other.name)} with #.",
            Code.BAD_HISTORY,
        )
    return _under_preamble(recording, [channel], read_history(recording, channel))


def _under_preamble(recording: Recording, channels: Sequence[Channel], reading: Reading) -> Reading:
    found = list(preamble_faults(recording, channels))
    sound = all(each.severity != "error" for each in found)
    return Reading(reading.load if sound else None, [*reading.diagnostics, *found])


def _counted(recording: Recording, table: Counted, unit: str) -> Reading:
    table = table._replace(sizes=tuple(_in_unit(each, unit) for each in table.sizes))
    size = table.sizes[0]
    timed = any(each.role is Role.TIME for each in clocks.clocks_of(recording, size))
    if size.role is Role.AMPLITUDE and timed and not table.counts:  # instruments call any signal its amplitude
        reading = read_history(recording, size)
        if not isinstance(reading.load, History) or reading.load.samples.min() < 0:
            return _under_preamble(recording, [size], reading)
    return _under_preamble(recording, (*table.sizes, *table.counts), read_counted(recording, table))


def _not_a_load(recording: Recording, channel: Channel, unit: str) -> Reading:
    what = "is a count" if channel.role is Role.COUNT else "is the time, or numbers the rows"
    return recording.refusal(
        channel, f"{quoted(channel.name)} {what}. Name a column of stress or strain instead.", Code.BAD_HISTORY
    )


def _numbered(recording: Recording) -> Iterator[RecordedLoad]:
    """The columns of a file with no header. The first of several is its time."""
    columns = clocks.unnamed_columns(recording)
    for column in columns:
        channel = Channel(column, str(column + 1), "", Role.SIGNAL)
        is_time = column == 0 and len(columns) > 1
        read = partial(_not_a_load, recording, channel) if is_time else partial(_history, recording, channel, [])
        yield RecordedLoad(channel.name, (), read)


def _signal(recording: Recording, channel: Channel, counted: list[Counted]) -> RecordedLoad:
    strain_gauge = re.search(r"strain|gauge|gage|dehn|dms|\bsg|ε|\beps", spaced(channel.name))
    other = is_other_unit(channel.unit) and not (channel.unit == "%" and strain_gauge)
    pressure = channel.unit.lower() in ("bar", "kpa") or re.search("press|druck|baro", spaced(channel.name))
    in_table = any(channel in table.others for table in counted if table.counts) and channel.role is not Role.SIGNAL
    spare = bool(counted) and not is_load_unit(channel.unit)
    rival = not (other or in_table or spare)
    loads = [each for each in recording.heading.channels if is_load_unit(each.unit)]
    if could_count(recording, channel) and any(counts_beside(recording, each) == channel for each in loads):
        return RecordedLoad(channel.name, (), partial(_history, recording, channel, counted), False, False, False)
    return RecordedLoad(
        channel.name, (), partial(_history, recording, channel, counted), rival, not (pressure or other)
    )


def loads_in(recording: Recording) -> list[RecordedLoad]:
    if matrix := find_matrix(recording):
        name, *aliases = (*matrix.names, recording.name)

        def read(unit: str) -> Reading:
            axes = tuple(_in_unit(each, unit) for each in matrix.axes)
            return _under_preamble(recording, axes, read_matrix(recording, matrix._replace(axes=axes)))

        return [RecordedLoad(name, tuple(aliases), read)]
    if recording.heading.row < 0:
        return list(_numbered(recording)) if recording.is_one_table else []
    counted, found = tables_in(recording), []
    for table in counted:
        aliases = [each.name for each in table.sizes[1:]] + [without_role(table.sizes[0].name)]
        aliases += [recording.heading.title, recording.name] if len(counted) == 1 and table.counts else []
        found.append(
            RecordedLoad(table.sizes[0].name, tuple(filter(None, aliases)), partial(_counted, recording, table))
        )
    sizes = {each.column for table in counted for each in table.sizes}
    for channel in recording.heading.channels:
        if channel.column in sizes or channel.role in (Role.DISMISSED, *SIZES):
            continue
        if channel.role in (*CLOCKS, Role.COUNT):
            found.append(RecordedLoad(channel.name, (), partial(_not_a_load, recording, channel), False, False, False))
        elif channel.unit or any(map(is_number, _first_cells(recording, channel))):
            found.append(_signal(recording, channel, counted))
    return found


def named(found: list[RecordedLoad], name: str) -> list[RecordedLoad]:
    """More than one if two columns share the name."""
    wanted = tidy(name).casefold()
    exact = [each for each in found if each.name.casefold() == wanted]
    return exact or [each for each in found if wanted in (tidy(alias).casefold() for alias in each.aliases)]
