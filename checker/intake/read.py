"""A file, or a DataFrame, to a submission."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from checker.intake import limits
from checker.intake.columns import COLUMNS, OWN, SHEETS, Column
from checker.intake.files.grid import Grid, column_index
from checker.intake.neighbours import Fetch, add_named_files, beside, nowhere, read_bounded
from checker.intake.records import histories
from checker.intake.records.defaults import Defaults, apply_settings, read_project
from checker.intake.records.details import read_details
from checker.intake.records.header import Table, locate
from checker.intake.records.sheets import grids_by_role
from checker.intake.records.tables import first_cell, read_table
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.strict import under_strict
from checker.intake.values import units
from checker.intake.values.cells import key, nearest, quoted
from checker.intake.values.numbers import Convention
from checker.model.errors import InputError
from checker.model.submission import Diagnostic, Layout, Row, Submission
from checker.model.tables import Tables
from checker.rulebook.load import Rulebook

_TABLE_OF = {"Loads": "loads", "Flaws": "flaws", "Profiles": "profiles", "WeldLines": "weld_lines"}


def vocabulary_for(rules: Rulebook, methods: Sequence[str]) -> Vocabulary:
    """The Details columns, with the choices and columns that rule files add."""
    columns = {**COLUMNS, "methods": COLUMNS["methods"]._replace(choices=tuple(methods))}
    for stem, code in rules.sn_codes.items():
        kind = "choice" if code.classes else "class"
        column = columns.get(code.column, Column(code.column, kind, f"The class in {code.title}.", 1, 2000, role=OWN))
        if column.kind != kind:
            raise InputError(
                f"Rule file {stem}.toml, key column: {code.column} holds something else. Choose a new name."
            )
        columns[code.column] = column._replace(choices=tuple(code.classes))
    return Vocabulary(columns.values())


def open_source(source: Any) -> tuple[str, bytes, Fetch]:
    """The name and content of a path or a DataFrame, and the way to the files that it names."""
    if hasattr(source, "to_csv"):
        frame = source.reset_index([name for name in source.index.names if name and name not in source.columns])
        text = frame.to_csv(index=False, float_format=_exact, lineterminator="\n")
        return "details.csv", text.encode(), nowhere
    if not isinstance(source, str | PathLike):
        raise InputError(f"A {type(source).__name__} cannot be checked. Give a file's path, or a DataFrame.")
    path = Path(source)
    return path.name.encode(errors="replace").decode(), read_bounded(path, limits.FILE_BYTES), beside(path.parent)


def _exact(value: float) -> str:
    """Every digit; and 1.125 as 1.1250, so that it does not look like a number with a thousands mark."""
    text = repr(float(value)).removesuffix(".0")
    return text + "0" if len(text.partition(".")[2]) == 3 and "e" not in text and text[0] != "0" else text


def read(
    name: str, content: bytes, fetch: Fetch, vocabulary: Vocabulary, settings: Sequence[str] = (), strict: bool = False
) -> Submission:
    diagnostics: list[Diagnostic] = []
    grids = grids_by_role(name, content, vocabulary, diagnostics)
    convention = Convention()
    convention.separator = grids["Details"].separator
    table = locate(grids["Details"], vocabulary, convention)
    if table is None:
        raise InputError(
            f"{name}, sheet {grids['Details'].name}, cell A1: no header row was found. Name the columns, as in id, "
            "thickness [mm], membrane_range [MPa], cycles, fat; `weldcheck template` writes a blank workbook."
        )
    located = {kind: locate(grids[kind], Vocabulary(SHEETS[kind]), convention) for kind in SHEETS if kind in grids}
    defaults = read_project(grids["Project"], vocabulary, convention) if "Project" in grids else Defaults()
    apply_settings(defaults, settings, vocabulary)
    rows, found = read_details(table, defaults, convention)
    diagnostics += defaults.diagnostics + table.diagnostics + found
    if not rows:
        message = "There are no details under the header. Add a row for each."
        diagnostics.append(Diagnostic("error", table.grid.name, f"A{table.first_row + 1}", None, message))
    named = _named_tables(grids, located, rows, convention, diagnostics)
    files = add_named_files(rows, named, fetch, diagnostics)
    tables = Tables(
        **{kind: {k: v for k, v in items.items() if v is not None} for kind, items in named.items()},
        faulty=frozenset((kind, k) for kind, items in named.items() for k, v in items.items() if v is None),
    )
    if strict or defaults.strict:
        rows, diagnostics = under_strict(rows, diagnostics)
    unit_texts = [f.unit for f in table.fields.values() if f.column.kind in ("stress", "length") and f.unit]
    us_units = 2 * sum(map(units.is_us, unit_texts)) > len(unit_texts)
    return Submission(
        name=name,
        files={name: content, **files},
        project=defaults.project,
        settings=tuple(settings),
        rows=tuple(rows),
        tables=tables,
        diagnostics=tuple(diagnostics),
        layouts=(Layout(table.grid.name, table.header_row + 1),),
        us_units=us_units,
    )


def in_reading_order(diagnostic: Diagnostic) -> tuple[Any, ...]:
    cell = diagnostic.cell or "A0"
    column = cell.rstrip("0123456789")
    rank = ("error", "warning", "note").index(diagnostic.severity)
    return rank, diagnostic.sheet or "", int(cell[len(column) :] or 0), column_index(column)


def _named_tables(
    grids: dict[str, Grid],
    located: dict[str, Table | None],
    rows: list[Row],
    convention: Convention,
    diagnostics: list[Diagnostic],
) -> dict[str, dict[str, Any]]:
    named: dict[str, dict[str, Any]] = {table: {} for table in _TABLE_OF.values()}
    for kind, table in located.items():
        if table is not None:
            named[_TABLE_OF[kind]] = read_table(kind, table, convention, diagnostics)
            diagnostics += table.diagnostics
        elif any(map(any, grids[kind].rows)):
            message = f"No header row was found. Name the columns: {', '.join(c.name for c in SHEETS[kind][:4])}."
            diagnostics.append(Diagnostic("error", grids[kind].name, "A1", None, message))
            named[_TABLE_OF[kind]] = {"": None}
    if loads := located.get("Loads"):
        _check_unused_spectra(loads, named["loads"], rows, diagnostics)
    if "Histories" in grids:
        histories.add_sheet(grids["Histories"], named["loads"], convention, diagnostics)
    ids = {row.detail.id for row in rows}
    for name in sorted(named["flaws"].keys() - ids - {""}):
        flaws = located["Flaws"]
        assert flaws is not None
        guess = nearest(name, ids)
        message = f"There is no detail {quoted(name)}. " + (f"Did you mean {guess}?" if guess else "Mend the id.")
        diagnostics.append(Diagnostic("error", flaws.grid.name, first_cell(flaws, "detail", name), None, message))
        named["flaws"][guess or ""] = None
    return named


def _check_unused_spectra(
    table: Table, spectra: dict[str, Any], rows: list[Row], diagnostics: list[Diagnostic]
) -> None:
    """A block under a misspelt name would drop out of its spectrum.

    LC1 beside LC2 is no slip, but wave beside waves is.
    """
    used = {row.detail.load_case.casefold() for row in rows if row.detail.load_case}
    for name in sorted(spectra.keys() - used - {""}):
        guess = nearest(name, used & spectra.keys(), 0.8)
        digits = [re.sub(r"\D", "", text) for text in (name, guess or "")]
        slip = (
            guess is not None
            and digits[0] == digits[1]
            and (len(guess) != len(name) or sorted(key(guess)) == sorted(key(name)))
        )
        message = f"No detail uses the load case {quoted(name)}." + (
            f" If it is not {guess}, rename or remove it." if slip else ""
        )
        diagnostics.append(
            Diagnostic(
                "error" if slip else "warning", table.grid.name, first_cell(table, "load_case", name), None, message
            )
        )
        if slip:
            spectra[str(guess)] = None
