"""The sheets that details refer to: Loads, Flaws, Profiles, WeldLines and Steps."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from checker.display import quoted
from checker.intake.files.grid import Grid, address, letters
from checker.intake.records.header import Table
from checker.intake.records.rows import CellFault, Record, read_records
from checker.intake.records.totals import Totals
from checker.intake.solids.steps import StepError, StepRow, combined
from checker.intake.values.numbers import Convention
from checker.model import limits
from checker.model.codes import Code
from checker.model.columns import EXTREMES, FORCES, NOMINAL, RANGES, READOUTS, STRUCTURAL
from checker.model.diagnostics import Diagnostic
from checker.model.tables import Flaw, Profile, Spectrum, StepBlocks, WeldLine
from checker.weld.checks.load_checks import extremes_fault

_NOMINAL, _SIZES = NOMINAL + FORCES, RANGES + FORCES


class _RowError(Exception):
    def __init__(self, record: Record, column: str, message: str, code: Code) -> None:
        self.record, self.column, self.message, self.code = record, column, message, code


def _column(records: list[Record], name: str, blank: float | None = None) -> np.ndarray:
    for record in records:
        if blank is None and name not in record.values:
            raise _RowError(record, name, f"{name} is empty. Fill it in, or delete the row.", Code.MISSING_CELL)
    return np.array([record.values.get(name, blank) for record in records])


def _spectrum(records: list[Record]) -> Spectrum:
    limits.enforce(len(records), limits.BLOCKS, "A spectrum on Loads has too many blocks", "Give it as a history.")
    records = [_by_range_and_ratio(record) for record in records]
    given = {name for record in records for name in record.values}
    per_year = "cycles_per_year" in given
    for record in records:
        values = record.values
        if per_year and "cycles" in values:
            raise _RowError(
                record,
                "cycles",
                "A load case takes cycles or cycles_per_year, not both. Use one.",
                Code.CONFLICTING_CELLS,
            )
        for group in (_NOMINAL, STRUCTURAL, *((name,) for name in READOUTS), _SIZES):
            if values.keys().isdisjoint(group) and (group is _SIZES or not given.isdisjoint(group)):
                name = next((name for name in group if name in given), group[0])
                raise _RowError(
                    record, name, f"This block has no {name}. Fill it in; 0 if there is none.", Code.MISSING_CELL
                )
        for membrane, *others in (_NOMINAL, STRUCTURAL):
            if membrane in given and membrane not in values and not any(map(values.get, others)):
                raise _RowError(
                    record,
                    membrane,
                    f"This block has no {membrane}. Fill it in; 0 if there is none.",
                    Code.MISSING_CELL,
                )
        if values.get("stress_ratio") == 1:
            raise _RowError(
                record,
                "stress_ratio",
                "A stress ratio of 1 means no range. Give minimum over maximum.",
                Code.IMPLAUSIBLE_VALUE,
            )
    counts = _column(records, "cycles_per_year" if per_year else "cycles")
    if not counts.any():
        raise _RowError(records[0], "cycles", "This load case has no cycles in any block. Fill them in.", Code.NO_DATA)
    used = counts > 0
    ranges = {name: _column(records, name, 0.0)[used] for name in _SIZES if name in given}
    ratio, highest, temperature = (
        _column(records, name, np.nan)[used] if name in given else None
        for name in ("stress_ratio", "max_stress", "temperature")
    )
    if temperature is not None and np.isnan(temperature).all():
        temperature = None
    names = tuple(record.values.get("block", "") for record, kept in zip(records, used, strict=True) if kept)
    return Spectrum(ranges, counts[used], per_year, ratio, None, highest, temperature, names if any(names) else None)


def _by_range_and_ratio(record: Record) -> Record:
    """A block that gives its extremes, with the range and ratio that they stand for."""
    if record.values.keys().isdisjoint(EXTREMES):
        return record
    if fault := extremes_fault(record.values):
        raise _RowError(record, fault.column, fault.message, fault.code)
    top, low = (record.values[name] for name in EXTREMES)
    ratio = low / top if top and top != low else -np.inf
    return record._replace(values=record.values | {"membrane_range": top - low, "stress_ratio": ratio})


def _flaws(records: list[Record]) -> tuple[Flaw, ...]:
    if len(records) > limits.FLAWS:
        raise _RowError(
            records[-1],
            "detail",
            f"A toe may have {limits.FLAWS} cracks. Give these as an extended flaw.",
            Code.BAD_TABLE,
        )
    columns = [_column(records, name).tolist() for name in ("position", "crack_depth", "crack_length")]
    return tuple(sorted(Flaw(*values) for values in zip(*columns, strict=True)))


def _profile(records: list[Record]) -> Profile:
    depth, stress = _column(records, "depth"), _column(records, "stress")
    order = np.argsort(depth, kind="stable")
    repeated = np.flatnonzero(np.diff(depth[order]) == 0)
    if len(depth) < 2 or repeated.size:
        record = records[order[repeated[0] + 1] if repeated.size else 0]
        raise _RowError(
            record,
            "depth",
            "A profile needs two or more points, each at its own depth. Correct the depths.",
            Code.BAD_TABLE,
        )
    if depth.min() > 1e-3 * depth.max():
        raise _RowError(
            records[order[0]], "depth", "A profile starts at the surface. Add its stress at depth 0.", Code.BAD_TABLE
        )
    return Profile(depth[order], stress[order])


def _weld_line(records: list[Record]) -> WeldLine:
    points = np.column_stack([_column(records, "x"), _column(records, "y", 0.0), _column(records, "z", 0.0)])
    repeated = np.flatnonzero(~np.diff(points, axis=0).any(axis=1))
    if len(points) < 2 or repeated.size:
        record = records[repeated[0] + 1 if repeated.size else 0]
        raise _RowError(
            record,
            "x",
            "A weld line needs two or more nodes, each at its own place. Correct the positions.",
            Code.BAD_TABLE,
        )
    moment = _column(records, "moment")
    if any("shear_force" in record.values for record in records):
        moment = moment + _column(records, "distance") * _column(records, "shear_force")
    nodes = tuple(record.values.get("node", str(place)) for place, record in enumerate(records, 1))
    return WeldLine(nodes, points, _column(records, "force"), moment)


def _steps(records: list[Record]) -> StepBlocks | tuple[StepRow, ...]:
    _column(records, "step")
    try:
        return combined([StepRow(**{k: v for k, v in each.values.items() if k != "load_case"}) for each in records])
    except StepError as error:
        raise _RowError(records[error.place], error.column, error.message, Code.BAD_TABLE) from error


_KINDS: dict[str, tuple[str, Callable[[list[Record]], Any]]] = {
    "Loads": ("load_case", _spectrum),
    "Flaws": ("detail", _flaws),
    "Profiles": ("profile", _profile),
    "WeldLines": ("weld_line", _weld_line),
    "Steps": ("load_case", _steps),
}


class Group(NamedTuple):
    """What the rows under one name give; None if they have a bad cell."""

    value: Any
    sheet: str
    cell: str  # where the name first stands
    header: str | None = None  # as typed, if the name heads a column of its own
    error: Diagnostic | None = None  # why the value is None


def read_table(
    kind: str, table: Table, convention: Convention, diagnostics: list[Diagnostic], only_name: str | None = None
) -> dict[str, Any]:
    """Each named group of rows as a record, or as None if it has a bad cell. The name "" makes every group faulty."""
    groups = read_groups(kind, table, convention, diagnostics, (), only_name)
    return {name: group.value for name, group in groups.items()}


def read_groups(
    kind: str,
    table: Table,
    convention: Convention,
    diagnostics: list[Diagnostic],
    in_use: Collection[str],
    only_name: str | None = None,
) -> dict[str, Group]:
    """`in_use` has, in lower case, the names that details refer to."""
    name_column, sheet = _KINDS[kind][0], table.grid.name
    indices = {found.column.name: index for index, found in table.fields.items()}
    name_index = indices.get(name_column, min(table.fields))

    def is_entry(record: Record) -> bool:
        return record.values.get(name_column, "").casefold() in in_use

    records = list(read_records(table, convention, Totals(table, name_column, in_use), is_entry, diagnostics))
    diagnostics += cell_errors(table.grid, records)
    if records and not only_name and name_column not in indices:
        fix = ", or head each column of counts with the name that a detail has in load_case" if kind == "Loads" else ""
        message = f"There is no {name_column} column. Add one{fix}; or start the sheet's name with #."
        cell = address(table.header_row, name_index)
        diagnostics.append(Diagnostic("error", sheet, cell, None, message, Code.BAD_HEADER))
        return {"": Group(None, sheet, cell, error=diagnostics[-1])}
    if not only_name:
        records = _carry_names(records, name_column, name_index, sheet, diagnostics)
    by_name: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        name = only_name or record.values.get(name_column, "")
        by_name[name if kind == "Flaws" else name.casefold()].append(record)
    groups = {}
    for name, members in by_name.items():
        if name:
            value, error = build(kind, name, members, table.grid, indices, diagnostics)
        else:
            value, error = None, _report_unnamed(members, table.grid, name_column, name_index, diagnostics)
        groups[name] = Group(value, sheet, address(members[0].row, name_index), error=error)
    return groups


def cell_errors(grid: Grid, records: list[Record]) -> list[Diagnostic]:
    return [each.at(grid, record.row) for record in records for each in record.errors]


def _report_unnamed(
    records: list[Record], grid: Grid, column: str, index: int, diagnostics: list[Diagnostic]
) -> Diagnostic:
    """Reports each row whose name is empty. Returns the first such error, or else that of a name that is unreadable."""
    fault = CellFault(index, f"{column} is empty. Fill it in on every row.", Code.MISSING_CELL)
    empty = [fault.at(grid, record.row) for record in records if all(each.column != index for each in record.errors)]
    diagnostics += empty
    return (empty or cell_errors(grid, records))[0]


def build(
    kind: str, name: str, records: list[Record], grid: Grid, indices: Mapping[str, int], diagnostics: list[Diagnostic]
) -> tuple[Any, Diagnostic | None]:
    """The table that one name's rows give, or None and its first error. `indices` says where each column is."""
    if errors := cell_errors(grid, records):
        return None, errors[0]
    sheet = grid.name
    try:
        found = _KINDS[kind][1](records)
        if not isinstance(found, Spectrum):
            return found, None
        rows = tuple(
            each.row + 1 for each in records if each.values.get("cycles") or each.values.get("cycles_per_year")
        )
        return replace(found, sheet=sheet, rows=rows, letters={name: letters(at) for name, at in indices.items()}), None
    except _RowError as error:
        cell = address(error.record.row, indices.get(error.column, min(indices.values())))
        diagnostics.append(Diagnostic("error", sheet, cell, None, f"{quoted(name)}: {error.message}", error.code))
        return None, diagnostics[-1]


def _carry_names(
    records: list[Record], column: str, index: int, sheet: str, diagnostics: list[Diagnostic]
) -> list[Record]:
    """Gives a name to the rows directly under it, on a sheet that writes each name once.

    If some name is repeated, or only one row lacks a name, the blank may be a slip, and is left to be refused.
    """
    names = [record.values[column].casefold() for record in records if column in record.values]
    if len(set(names)) < len(names) or len(records) - len(names) < 2:
        return records
    carried, headings = [], set()
    for above, record in pairwise(records):
        if column not in record.values and column in above.values and record.row == above.row + 1:
            if len(above.values) == 1 and not above.errors:
                headings.add(above.row)
            record.values[column] = above.values[column]
            carried.append(record)
    if carried:
        message = f"Where {column} is empty, the row is taken to belong to the name above it."
        diagnostics.append(
            Diagnostic("note", sheet, address(carried[0].row, index), None, message, Code.INPUT_INTERPRETED)
        )
    return [record for record in records if record.row not in headings]
