"""The inputs that a study holds fixed, as they are printed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.display import INSIDE_UNITS, Units, brief, number
from checker.model.columns import COLUMNS
from checker.model.submission import Row, Submission
from checker.model.tables import History
from checker.study.variations import Variation, replaced_by

_LABELS = {"id", "description", "series", "runout"}


class FixedInputs(NamedTuple):
    shared: dict[str, str]  # by column: the same on every row
    own: list[tuple[str, dict[str, str]]]  # the id and the other inputs, of the first few rows
    differing: list[str]  # the columns that are not the same on every row
    loads: list[tuple[str, str]]  # each load case that is printed above, with what it holds


def _quantity(value: float, column: str, units: Units) -> str:
    unit = INSIDE_UNITS.get(COLUMNS[column].kind, "") if column in COLUMNS else ""
    shown = units.value(value, unit) or 0.0
    return f"{shown:{',.0f' if 1e4 <= abs(shown) < 1e12 else '.5g'}} {units.name(unit)}".strip()


def _text(row: Row, column: str, value: object, units: Units) -> str:
    if column == "paris_c" and (typed := row.origin.typed(column)):  # its value in mm and N moves with paris_m
        return typed.text
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return _quantity(value, column, units)
    return brief(", ".join(value) if isinstance(value, tuple) else str(value), 80)


def _loads(submission: Submission, rows: Sequence[Row], units: Units) -> Iterator[tuple[str, str]]:
    tables = submission.tables
    for name in dict.fromkeys(name for row in rows for name in tables.names_in(row.detail.load_case)):
        load = tables.loads.get(name.casefold())
        if isinstance(load, History):
            span = _quantity(load.span, "membrane_range", units)
            yield name, f"a history of {len(load.samples):,} samples, with {span} from lowest to highest"
        elif load is not None:
            cycles = f"{number(float(load.counts.sum()))} cycles{' a year' if load.per_year else ''}"
            most = (
                f"{column} up to {_quantity(float(values.max()), column, units)}"
                for column, values in load.ranges.items()
                if values.any()
            )
            yield name, ", ".join((f"{len(load.counts):,} block(s)", f"{cycles} in all", *most))


def fixed_inputs(submission: Submission, variations: Sequence[Variation], units: Units, listed: int) -> FixedInputs:
    """`listed` rows have their own inputs printed."""
    varied = {variation.name for variation in variations}
    left_out, rows = _LABELS | varied | replaced_by(varied), submission.rows
    cells = [row.detail.cells for row in rows]
    names = [name for name in dict.fromkeys(name for each in cells for name in each) if name not in left_out]
    differing = [name for name in names if any(each.get(name) != cells[0].get(name) for each in cells)]
    shared = {name: _text(rows[0], name, cells[0][name], units) for name in names if name not in differing}
    own = [
        (row.detail.id, {name: _text(row, name, each[name], units) for name in differing if name in each})
        for row, each in zip(rows[: listed if differing else 0], cells, strict=False)
    ]
    loads = list(_loads(submission, rows[: max(listed, 1)], units)) if "load_case" in names else []
    return FixedInputs(shared, own, differing, loads)
