"""Compares a table's titles, notes and remarks with its columns. What they say is never applied."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from checker.display import quoted
from checker.intake.records.table import Table
from checker.intake.records.vocabulary import Match, words_of
from checker.intake.unread import harmless
from checker.intake.unread.statements import Statement, Topic, statements_in
from checker.intake.values import units
from checker.model.columns import COLUMNS, EXTREMES, FACTOR, FORCES, RANGES

_STRESSES = (*RANGES, *EXTREMES, "stress")
_COUNTS = ("cycles", "cycles_per_year", "repeats", "repeats_per_year")
_FACTORS = ("load_scale", "structural_scf", "km", "dynamic_factor", "dff", "damage_equivalent_factor")


class Conflict(NamedTuple):
    severity: str
    message: str
    columns: tuple[int, ...]  # those whose values are in doubt


def remark_columns(table: Table) -> list[int]:
    """The columns whose words no method reads, less those that are dismissed."""
    unread = [index for index, label in table.foreign.items() if not label.lstrip().startswith("#")]
    return unread + [index for index, found in table.fields.items() if found.column.name == "description"]


def in_note(table: Table, text: str, rows: list[dict[str, Any]]) -> Iterator[Conflict]:
    """For a title or a note, which speaks of every row. `rows` are their values."""
    for each in statements_in(text):
        is_factor = each.topic is Topic.FACTOR
        yield from _conflicts(table, text, each._replace(is_plain=True) if is_factor else each, rows)


def in_cell(table: Table, index: int, text: str, values: dict[str, Any]) -> Iterator[Conflict]:
    """For a remark on one row. A description often repeats where the row's stress came from."""
    for each in statements_in(text):
        header = words_of(table.foreign.get(index, ""))
        if each.topic in (Topic.PERIOD, Topic.MULTIPLIER) and harmless.UPKEEP.search(f"{header} {words_of(text)}"):
            continue
        if each.topic is Topic.TEMPERATURE and harmless.FABRICATION.search(header):
            continue
        described = index in table.fields and each.topic in (Topic.FACTOR, Topic.TEMPERATURE)
        yield from _conflicts(table, text, each._replace(is_plain=False) if described else each, [values])


def _conflicts(table: Table, text: str, said: Statement, rows: list[dict[str, Any]]) -> Iterator[Conflict]:
    message = f"{quoted(text)} says that {said.says}, but the columns do not. {said.fix} Then start this text with #."
    severity = "error" if said.is_plain else "warning"
    if said.topic in (Topic.FACTOR, Topic.TEMPERATURE):
        if not any(_gives(table.fields, values, said) for values in rows):
            loads = ("load_case",) if any(found.column.name == "id" for found in table.fields.values()) else ()
            columns = (i for i, found in table.fields.items() if found.column.numeric or found.column.name in loads)
            yield Conflict(severity, message, tuple(columns))
        return
    meant = {index: found for index, found in table.fields.items() if _is_about(said, found)}
    differing = tuple(index for index, found in meant.items() if not _agrees(said, found))
    if differing and (said.of_all or len(differing) == len(meant)):
        if not set(differing) <= table.header_errors.keys():
            yield Conflict(severity, message, differing)
    elif not meant and said.topic is not Topic.LENGTH_UNIT and not _is_usual(said):
        message = f"{quoted(text)} says that {said.says}, and is not read. Check that the loads are headed so."
        yield Conflict("warning", message, ())


def _is_usual(said: Statement) -> bool:
    return bool(said.unit) and units.agree(said.unit, "MPa", "stress")


def _is_about(said: Statement, found: Match) -> bool:
    name = found.column.name
    if said.topic is Topic.LENGTH_UNIT:
        return name == "thickness"
    if name not in COLUMNS and name not in _STRESSES:  # a column for one load case, on a wide sheet
        of_stress = said.topic in (Topic.AMPLITUDE, Topic.STRESS_UNIT)
        return found.column.kind in (("stress",) if of_stress else ("count", "rate"))
    if said.topic is Topic.AMPLITUDE:
        return name in (*RANGES, *FORCES)
    return name in (_STRESSES if said.topic is Topic.STRESS_UNIT else _COUNTS)


def _agrees(said: Statement, found: Match) -> bool:
    if said.topic is Topic.AMPLITUDE:
        return found.amplitude
    if said.topic is Topic.PERIOD:
        return found.column.kind == "rate" or found.column.name.endswith("_per_year")
    if said.topic is Topic.MULTIPLIER:
        return units.is_unit(found.unit, "rate") and units.conversion(found.unit, "rate")[0] == said.value
    return not found.unit or units.agree(found.unit, said.unit, found.column.kind)  # with none, each cell has its own


def _gives(fields: Mapping[int, Match], values: dict[str, Any], said: Statement) -> bool:
    if said.topic is Topic.TEMPERATURE:
        return values.get("temperature", -math.inf) >= said.value - 1
    names = {found.column.name for found in fields.values() if found.column.role == FACTOR}.union(_FACTORS)
    given = [value for name in names if isinstance(value := values.get(name), float)]
    if values.get("damage_limit"):
        given.append(1 / values["damage_limit"])
    return any(math.isclose(value, said.value, rel_tol=0.01) for value in given)
