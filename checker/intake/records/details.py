"""The Details sheet to rows."""

from collections import Counter
from typing import Any

from checker.intake import limits
from checker.intake.columns import RANGES
from checker.intake.files.grid import address, letters
from checker.intake.records.defaults import Defaults
from checker.intake.records.header import Table
from checker.intake.records.rows import is_remark, is_total, read_records
from checker.intake.values.cells import ParisConstant, quoted
from checker.intake.values.numbers import Convention
from checker.model.detail import Detail
from checker.model.submission import Diagnostic, Origin, Row, as_text

_FIELDS = frozenset(Detail._fields)
_LIVES = ("repeats", "repeats_per_year", "design_life")


def make_detail(values: dict[str, Any]) -> Detail:
    if isinstance(values.get("paris_c"), ParisConstant):
        values["paris_c"] = values["paris_c"].inside(values.get("paris_m") or 3.0)  # no exponent is a row error
    if not _FIELDS.issuperset(values):
        added = {name: values.pop(name) for name in list(values) if name not in _FIELDS}
        values["classes"] = {**(values.get("classes") or {}), **added}
    return Detail(**values)


def read_details(table: Table, defaults: Defaults, convention: Convention) -> tuple[list[Row], list[Diagnostic]]:
    sheet = table.grid.name
    columns = {
        found.column.name: (index, letters(index), found.unit + (", amplitude" if found.amplitude else ""))
        for index, found in table.fields.items()
    }
    columns |= {f"#{label}": (index, letters(index), "") for index, label in table.foreign.items()}
    limits.enforce(sum(1 for _ in table.body()), limits.DETAILS, f"Sheet {sheet} has too many details", "Split it.")
    loads_by_default = not defaults.values.keys().isdisjoint((*RANGES, "load_case"))
    header_width = len(table.grid.rows[table.header_row])
    rows: list[Row] = []
    diagnostics = []
    shared: dict[frozenset[str], frozenset[str]] = {}  # one copy of each set of inherited columns
    for record in read_records(table, convention):
        own, errors, first = record.values, record.errors, address(record.row, min(table.fields))
        if is_remark(record) and not (loads_by_default and "id" in own) and "load_case" not in own:
            text = next(cell for cell in record.cells if cell is not None)
            diagnostics.append(Diagnostic("note", sheet, first, None, f"{quoted(text)} is taken as a remark."))
            continue
        if rows and is_total(record, "id"):
            diagnostics.append(
                Diagnostic(
                    "warning",
                    sheet,
                    first,
                    None,
                    "This row is taken as a total, and is not assessed. If it is a detail, rename it.",
                )
            )
            continue
        name = own.setdefault("id", f"row {record.row + 1}")
        displaced = defaults.displaced(own)
        typed = {k: v for k, v in defaults.typed.items() if k not in displaced} if displaced else defaults.typed
        errors += [
            (first, f"This row needs the default at {cell}, which cannot be read. Mend that cell.")
            for column, cell in defaults.broken.items()
            if column not in own and column not in displaced
        ]
        diagnostics += [Diagnostic("error", sheet, cell, name, message) for cell, message in errors]
        if record.row in table.grid.hidden:
            diagnostics.append(Diagnostic("note", sheet, first, name, "This row is hidden. It is assessed too."))
        if table.grid.separator and len(record.cells) < header_width and not errors:
            message = "This row has fewer cells than the header. The last columns are taken as blank: check it."
            diagnostics.append(Diagnostic("warning", sheet, first, name, message))
        cells = _as_typed(record.cells, columns, own, bool(errors))
        values = {k: v for k, v in defaults.values.items() if k in typed} | own
        if "load_case" in own and defaults.values.get("cycles") and values.keys().isdisjoint(_LIVES):
            message = "The job's cycles do not apply to a load case, which is applied once. Fill in repeats."
            diagnostics.append(Diagnostic("warning", sheet, first, name, message))
        origin = Origin(sheet, record.row + 1, cells, columns, typed)
        inherited = frozenset(values.keys() - own.keys())
        detail = make_detail(values | {"inherited": shared.setdefault(inherited, inherited)})
        rows.append(Row(detail, origin, bool(errors), values.get("paris_c")))
    return _refuse_twins(rows, diagnostics), diagnostics


def _as_typed(cells: list[Any], columns: dict[str, Any], own: dict[str, Any], faulty: bool) -> tuple[object, ...]:
    """The row's cells, with a dash or n/a as None so that it does not hide a default's origin."""
    cells = list(cells)
    for name, (index, _, _) in columns.items():
        if not faulty and name not in own and name[0] != "#" and index < len(cells):
            cells[index] = None
    return tuple(cell if isinstance(cell, str | float | None) else as_text(cell) for cell in cells)


def _refuse_twins(rows: list[Row], diagnostics: list[Diagnostic]) -> list[Row]:
    counts = Counter(row.detail.id for row in rows)
    for index, row in enumerate(rows):
        name = row.detail.id
        if counts[name] > 1:
            message = f"The id {quoted(name)} is used in {counts[name]} rows. Give each detail its own."
            diagnostics.append(Diagnostic("error", *row.origin.place("id"), name, message))
            rows[index] = row._replace(faulty=True)
    return rows
