"""A table of cycles that are already counted, to a spectrum."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from checker.display import quoted
from checker.intake.recordings.headings import Channel
from checker.intake.recordings.not_a_history import could_count
from checker.intake.recordings.recording import Reading, Recording
from checker.intake.recordings.samples import MOST_FAULTS, modulus_of, stress_reader, unit_fault
from checker.intake.recordings.text import marks_of
from checker.intake.recordings.words import CLOCKS, SIZES, Role, is_load_unit, is_no_count, spaced
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values.cells import CellReader, is_blank, key
from checker.intake.values.numbers import CellError, Convention
from checker.model.codes import Code
from checker.model.columns import COLUMNS, EXTREMES, FORCES, RANGES, SHEETS
from checker.model.diagnostics import Diagnostic
from checker.model.tables import Spectrum

Read = Callable[[Any], float | None]

_LOADS = Vocabulary(each for each in SHEETS["Loads"] if each.name not in (*EXTREMES, *FORCES, "block", "temperature"))
_OTHER_STRESS = re.compile(r"shear|τ|\btau\b|schub|bend|bieg|structural|hot ?spot|notch")
_FACTOR = re.compile(r"factor|faktor|scf|gamma|γ|scale|multipl|load case")
_BY_YEAR = re.compile(r"(?i)(/|\bper |\bpro |\bpar ) ?(year|yr|a|an|annum|jahr)\b|annual|yearly")
_BY_OTHER = re.compile(r"\b(per|pro|par|daily|weekly|monthly|hourly|percent|share|million|mio|thousands?)\b")


class Counted(NamedTuple):
    """The columns of one table."""

    sizes: tuple[Channel, ...]  # ranges or amplitudes; or the two ends of each cycle
    counts: tuple[Channel, ...]  # a sound table has one
    others: tuple[Channel, ...]


def is_total(cell: Any) -> bool:
    return isinstance(cell, str) and key(cell) in ("total", "totals", "sum", "summe", "σ")


def count_reader(channel: Channel, cells: list[Any], convention: Convention) -> Read:
    """Counts such as 0.500 show that the 1.000 beside them is one cycle."""
    yearly = is_yearly(channel)
    column = COLUMNS["cycles_per_year" if yearly else "cycles"]._replace(name=channel.name, low=0)
    if not channel.unit and len(marks_of(cells)) == 1:
        convention = Convention()
        convention.watch(cells)
        column = column._replace(kind="number")
    return CellReader(column, channel.unit, convention)


def is_yearly(channel: Channel) -> bool:
    return _BY_YEAR.search(f"{channel.name.replace('_', ' ')} {channel.unit}") is not None


def spectrum_of(
    ranges: Mapping[str, np.ndarray],
    counts: np.ndarray,
    ratio: np.ndarray | None,
    per_year: bool,
    modulus: float | None,
) -> Spectrum | None:
    """Without its empty blocks; None if they all are."""
    used = (counts > 0) & np.any([values > 0 for values in ranges.values()], axis=0)
    kept = {name: values[used] for name, values in ranges.items()}
    return (
        Spectrum(kept, counts[used], per_year, None if ratio is None else ratio[used], modulus) if used.any() else None
    )


def ratio_of(ranges: np.ndarray, means: np.ndarray) -> np.ndarray:
    """Minimum over maximum; minus infinity for a cycle that rises to zero."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return (means - ranges / 2) / (means + ranges / 2)


def _column_of(channel: Channel) -> str | None:
    found = _LOADS.match(channel.name)
    return found.column.name if found else None


def _range_column(channel: Channel) -> str:
    return name if (name := _column_of(channel)) in RANGES else "membrane_range"


def tables_in(recording: Recording) -> list[Counted]:
    """Each column of ranges with its counts. Tables side by side are split at each column of counts."""
    channels = [
        each._replace(role=Role.RANGE)
        if each.role is Role.SIGNAL
        and _column_of(each) in RANGES[1:]
        and any(other.role is Role.COUNT for other in recording.heading.channels)
        else each
        for each in recording.heading.channels
        if each.role is not Role.DISMISSED
    ]
    groups: list[list[Channel]] = [[]]
    for channel in channels:
        roles = {each.role for each in groups[-1]}
        starts_again = channel.role in (*SIZES, Role.START) or (
            groups[0] and channel.role is groups[0][0].role is Role.COUNT
        )
        later = any(each.role is Role.COUNT and each.column >= channel.column for each in channels)
        if starts_again and later and Role.COUNT in roles and roles & {*SIZES, Role.START}:
            groups.append([])
        groups[-1].append(channel)
    return [table for group in groups for table in _tables_of(group)]


def _tables_of(group: list[Channel]) -> list[Counted]:
    counts = tuple(each for each in group if each.role is Role.COUNT)
    sizes = [each for each in group if each.role in SIZES]
    ends = [each for each in group if each.role in (Role.START, Role.END)]
    others = tuple(each for each in group if each.role not in (Role.COUNT, *SIZES))
    if not sizes:
        paired = counts and len(ends) == 2 and ends[0].role is not ends[1].role
        return [Counted(tuple(ends), counts, tuple(each for each in others if each not in ends))] if paired else []
    columns = set(map(_range_column, sizes))
    if len(columns) == len(sizes) or len(columns) > 1:
        return [Counted(tuple(sizes), counts, others)]
    return [Counted((each,), counts, others) for each in sizes]


def _heading_fault(recording: Recording, table: Counted, means: list[Channel]) -> tuple[Channel, str] | None:
    size = table.sizes[0]
    unnamed = (each for each in table.others if could_count(recording, each) and not is_no_count(each.name))
    if not table.counts and (other := next(unnamed, None)):
        return other, (
            f"{quoted(size.name)} contains cycles that are already counted, but no column is headed cycles. "
            f"If {quoted(other.name)} says how often each occurs, rename it cycles. If not, start its name with #."
        )
    if not table.counts:
        return size, (
            f"{quoted(size.name)} contains counted cycles, so it is not a history. Add a column headed "
            "cycles beside it, with 1 on each row if each row is one cycle. If it is stress against time, rename it."
        )
    for twins, what in ((table.counts, "counts"), (means, "means")):
        if len(twins) > 1:
            names = f"{quoted(twins[0].name)} and {quoted(twins[1].name)}"
            return twins[1], f"{names} could both be the {what}. Keep one, and start the other's name with #."
    count = table.counts[0]
    if count.unit == "%" or _BY_OTHER.search(
        spaced(_BY_YEAR.sub("", count.name.replace("_", " ").replace("/", " per ")))
    ):
        return (
            count,
            f"{quoted(count.name)} is not a plain count. Give numbers of cycles, headed cycles or cycles_per_year.",
        )
    for each in (*table.sizes, *means):
        if fault := unit_fault(recording, each):
            return each, fault
        if modulus_of(each) != modulus_of(size):
            return each, f"{quoted(each.name)} and {quoted(size.name)} mix stress with strain. Give both as one."
        if modulus_of(each) and each.role in SIZES and _range_column(each) != "membrane_range":
            return each, f"{quoted(each.name)} is a strain, but only membrane strain is turned into stress. Give MPa."
        if each.role in SIZES and _range_column(each) == "membrane_range" and _OTHER_STRESS.search(spaced(each.name)):
            return each, f"{quoted(each.name)} is not a membrane range. Name it as on Loads, such as shear_range."
    if size.role in SIZES and len(set(map(_range_column, table.sizes))) < len(table.sizes):
        return size, "Two columns give the same range. Keep one, and start the other's name with #."
    for each in table.others:
        if _FACTOR.search(spaced(each.name)):
            fix = "Give one load case with its factors applied, and start this name with #."
            return each, f"{quoted(each.name)} could change the load, but is not read here. {fix}"
    return None


def _values(
    recording: Recording, readers: Mapping[Channel, Read], cells: Mapping[Channel, list[Any]]
) -> tuple[dict[Channel, np.ndarray], list[Diagnostic]]:
    values: dict[Channel, list[float | None]] = {each: [] for each in readers}
    faults: dict[str, Diagnostic] = {}
    for place, (label, *row) in enumerate(zip(recording.cells(0), *cells.values(), strict=True)):
        if all(map(is_blank, row)) or is_total(row[0]) or (is_total(label) and is_blank(row[0])):
            continue
        for (channel, read), cell in zip(readers.items(), row, strict=True):
            try:
                values[channel].append(read(cell))
                if values[channel][-1] is None:
                    raise CellError(
                        f"{quoted(channel.name)} is empty. Fill it in, or delete the row.", Code.MISSING_CELL
                    )
            except CellError as error:
                faults.setdefault(str(error), recording.at(place, channel.column, str(error), error.code))
        if len(faults) >= MOST_FAULTS:
            break
    return {each: np.array(found, float) for each, found in values.items()}, list(faults.values())


def read_counted(recording: Recording, table: Counted) -> Reading:
    size = table.sizes[0]
    means = [each._replace(unit=each.unit or size.unit) for each in table.others if each.role is Role.MEAN]
    ratios = [each for each in table.others if _column_of(each) == "stress_ratio"][: 0 if means else 1]
    if fault := _heading_fault(recording, table, means):
        return recording.refusal(*fault, Code.BAD_HEADER)
    if recording.misshapen:
        return Reading(None, [recording.misshapen])
    count = table.counts[0]
    cells = {each: recording.cells(each.column) for each in (*table.sizes, *means, *ratios, count)}
    readers: dict[Channel, Read] = {}
    for each, column_cells in cells.items():
        convention = recording.convention(column_cells)
        if each is count:
            readers[each] = count_reader(each, column_cells, convention)
        elif each in ratios:
            readers[each] = CellReader(COLUMNS["stress_ratio"], "", convention)
        else:
            readers[each] = (
                stress_reader(each, convention, 0.0) if each.role in SIZES else stress_reader(each, convention)
            )
    values, faults = _values(recording, readers, cells)
    if faults:
        return Reading(None, faults)
    if ratios and (values[ratios[0]] == 1).any():
        return recording.refusal(
            ratios[0], "A stress ratio of 1 means no range. Give minimum over maximum.", Code.IMPLAUSIBLE_VALUE
        )
    if is_running_number(values[count]):
        message = "runs 1, 2, 3, so it numbers the rows. Give the number of cycles in each row, which may be 1."
        return recording.refusal(count, f"{quoted(count.name)} {message}", Code.BAD_TABLE)
    ratio = values[ratios[0]] if ratios else None
    if size.role in SIZES:
        ranges = {_range_column(each): values[each] * (2 if each.role is Role.AMPLITUDE else 1) for each in table.sizes}
        if means:
            normal = [part for name, part in ranges.items() if name in ("membrane_range", "bending_range")]
            if len(normal) != 1 or len(ranges) > 1:
                return recording.refusal(
                    means[0], "A mean goes with one range of normal stress. Give stress_ratio instead.", Code.BAD_HEADER
                )
            ratio = ratio_of(normal[0], values[means[0]])
    else:
        start, end = (values[each] for each in table.sizes)
        ranges = {"membrane_range": np.abs(end - start)}
        ratio = ratio_of(ranges["membrane_range"], (start + end) / 2)
    halves = re.search(r"\b(half|reversals|halb\w*|demi)\b", spaced(count.name)) and "full" not in spaced(count.name)
    spectrum = spectrum_of(ranges, values[count] * (0.5 if halves else 1), ratio, is_yearly(count), modulus_of(size))
    if spectrum is None:
        return recording.refusal(count, "This table has no cycles in any row. Fill them in.", Code.NO_DATA)
    notes = [
        recording.at_heading(
            each, "This column contains amplitudes. They are doubled to give ranges.", Code.INPUT_INTERPRETED, "note"
        )
        for each in table.sizes
        if each.role is Role.AMPLITUDE
    ]
    read = {each.column for each in cells}
    notes += [
        recording.at_heading(
            each,
            f"Column {quoted(each.name)} is not read.",
            Code.UNREAD_COLUMN,
            "warning" if is_load_unit(each.unit) else "note",
        )._replace(unread=each.name)
        for each in table.others
        if each.column not in read and each.role not in CLOCKS and recording.is_one_table
    ]
    return Reading(spectrum, notes)


def is_running_number(values: np.ndarray) -> bool:
    return len(values) > 4 and values[0] <= 1 and bool((np.diff(values) == 1).all())
