"""The sheets that details refer to: Loads, Flaws, Profiles and WeldLines."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np

from checker.intake import limits
from checker.intake.columns import NOMINAL, RANGES, READOUTS, STRUCTURAL
from checker.intake.files.grid import address
from checker.intake.records.header import Table
from checker.intake.records.rows import Record, is_remark, is_total, read_records
from checker.intake.values.cells import quoted
from checker.intake.values.numbers import Convention
from checker.model.submission import Diagnostic
from checker.model.tables import Flaw, Profile, Spectrum, WeldLine


class _RowError(Exception):
    def __init__(self, record: Record, column: str, message: str) -> None:
        self.record, self.column, self.message = record, column, message


def _column(records: list[Record], name: str, blank: float | None = None) -> np.ndarray:
    for record in records:
        if blank is None and name not in record.values:
            raise _RowError(record, name, f"{name} is empty. Fill it in, or delete the row.")
    return np.array([record.values.get(name, blank) for record in records])


def _spectrum(records: list[Record]) -> Spectrum:
    limits.enforce(len(records), limits.BLOCKS, "A spectrum on Loads has too many blocks", "Give it as a history.")
    given = {name for record in records for name in record.values}
    per_year = "cycles_per_year" in given
    for record in records:
        values = record.values
        if per_year and "cycles" in values:
            raise _RowError(record, "cycles", "A load case takes cycles or cycles_per_year, not both. Use one.")
        for group in (NOMINAL, STRUCTURAL, *((name,) for name in READOUTS), RANGES):
            if values.keys().isdisjoint(group) and (group is RANGES or not given.isdisjoint(group)):
                name = next((name for name in group if name in given), group[0])
                raise _RowError(record, name, f"This block has no {name}. Fill it in; 0 if there is none.")
        for membrane, *others in (NOMINAL, STRUCTURAL):
            if membrane in given and membrane not in values and not any(map(values.get, others)):
                raise _RowError(record, membrane, f"This block has no {membrane}. Fill it in; 0 if there is none.")
        if values.get("stress_ratio") == 1:
            raise _RowError(record, "stress_ratio", "A stress ratio of 1 means no range. Give minimum over maximum.")
    counts = _column(records, "cycles_per_year" if per_year else "cycles")
    if not counts.any():
        raise _RowError(records[0], "cycles", "This load case has no cycles in any block. Fill them in.")
    used = counts > 0
    ranges = {name: _column(records, name, 0.0)[used] for name in RANGES if name in given}
    ratio = _column(records, "stress_ratio", np.nan)[used] if "stress_ratio" in given else None
    return Spectrum(ranges, counts[used], per_year, ratio)


def _flaws(records: list[Record]) -> tuple[Flaw, ...]:
    if len(records) > limits.FLAWS:
        raise _RowError(records[-1], "detail", f"A toe may have {limits.FLAWS} cracks. Give these as an extended flaw.")
    columns = [_column(records, name).tolist() for name in ("position", "crack_depth", "crack_length")]
    return tuple(sorted(Flaw(*values) for values in zip(*columns, strict=True)))


def _profile(records: list[Record]) -> Profile:
    depth, stress = _column(records, "depth"), _column(records, "stress")
    order = np.argsort(depth, kind="stable")
    repeated = np.flatnonzero(np.diff(depth[order]) == 0)
    if len(depth) < 2 or repeated.size:
        record = records[order[repeated[0] + 1] if repeated.size else 0]
        raise _RowError(record, "depth", "A profile needs two or more points, each at its own depth. Mend the depths.")
    if depth.min() > 1e-3 * depth.max():
        raise _RowError(records[order[0]], "depth", "A profile starts at the surface. Add its stress at depth 0.")
    return Profile(depth[order], stress[order])


def _weld_line(records: list[Record]) -> WeldLine:
    points = np.column_stack([_column(records, "x"), _column(records, "y", 0.0), _column(records, "z", 0.0)])
    repeated = np.flatnonzero(~np.diff(points, axis=0).any(axis=1))
    if len(points) < 2 or repeated.size:
        record = records[repeated[0] + 1 if repeated.size else 0]
        raise _RowError(record, "x", "A weld line needs two or more nodes, each at its own place. Mend the positions.")
    moment = _column(records, "moment")
    if any("shear_force" in record.values for record in records):
        moment = moment + _column(records, "distance") * _column(records, "shear_force")
    nodes = tuple(record.values.get("node", str(place)) for place, record in enumerate(records, 1))
    return WeldLine(nodes, points, _column(records, "force"), moment)


_KINDS: dict[str, tuple[str, Callable[[list[Record]], Any]]] = {
    "Loads": ("load_case", _spectrum),
    "Flaws": ("detail", _flaws),
    "Profiles": ("profile", _profile),
    "WeldLines": ("weld_line", _weld_line),
}


def read_table(
    kind: str, table: Table, convention: Convention, diagnostics: list[Diagnostic], only_name: str | None = None
) -> dict[str, Any]:
    """Each named group of rows as a record, or as None if it has a bad cell. The name "" spoils every group."""
    name_column, build = _KINDS[kind]
    indices = {found.column.name: index for index, found in table.fields.items()}

    def report(record: Record, column: str, message: str) -> None:
        cell = address(record.row, indices.get(column, min(table.fields)))
        diagnostics.append(Diagnostic("error", table.grid.name, cell, None, message))

    groups: dict[str, list[Record]] = defaultdict(list)
    for record in read_records(table, convention):
        if is_remark(record) or is_total(record, name_column):
            continue
        name = only_name or record.values.get(name_column, "")
        groups[name if kind == "Flaws" else name.casefold()].append(record)
        diagnostics += [Diagnostic("error", table.grid.name, cell, None, text) for cell, text in record.errors]
        if not name:
            report(record, name_column, f"{name_column} is empty. Fill it in on every row.")
    built: dict[str, Any] = dict.fromkeys(groups)
    for name, records in groups.items():
        if name and not any(record.errors for record in records):
            try:
                built[name] = build(records)
            except _RowError as error:
                report(error.record, error.column, f"{quoted(name)}: {error.message}")
    return built


def first_cell(table: Table, column: str, value: str) -> str:
    """Where a name first stands in a table."""
    index = next(index for index, found in table.fields.items() if found.column.name == column)
    rows = (
        row
        for row, cells in table.body()
        if index < len(cells) and quoted(cells[index]).casefold() == quoted(value).casefold()
    )
    return address(next(rows, table.header_row), index)
