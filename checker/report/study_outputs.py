"""A study as PDF, HTML, workbook, CSV and JSON."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import combinations, islice, product
from pathlib import Path
from typing import Any

from checker.display import Units
from checker.model.version import RESULT_FORMAT
from checker.report import html, json_result
from checker.report.figures import study as study_figures
from checker.report.figures.study_map import governing_map
from checker.report.outputs import attachments, chosen_formats, input_paths, write_all
from checker.report.pages import provenance
from checker.report.style import Style
from checker.study import against_tests, wording
from checker.study.fixed import fixed_inputs
from checker.study.run import Findings
from checker.verdict.assessor import Progress, quiet
from checker.workbooks import results as tabular
from checker.workbooks import spreadsheet

SUFFIXES = {name: f".study.{name}" for name in ("json", "csv", "xlsx", "html", "pdf")}
_WORKBOOK_ROWS = 200_000
_MOST_PLOTS, _MOST_MAPS, _LISTED, _MOST_INPUT_ROWS = 18, 12, 60, 30
_STRESSES = ("nominal_range", "structural_range", "stress_range", "allowable_range")


def _rows(findings: Findings, most: int | None = None) -> Iterator[tuple[Any, ...]]:
    return findings.frame.iloc[:most].itertuples(index=False, name=None)


def as_dict(findings: Findings) -> dict[str, Any]:
    heading = json_result.heading(findings)
    heading["options"] |= {
        "scope_limits": findings.assessor.scope_limits,
        "vary": {v.name: v.labels for v in findings.variations},
    }
    found = {
        "format": RESULT_FORMAT,
        "kind": "study",
        **heading,
        "assumptions": findings.assumptions,
        **findings.summary,
    }
    return json.loads(json_result.encode(found))


def as_bytes(findings: Findings) -> bytes:
    names = list(findings.frame.columns)
    lines = (json_result.encode(dict(zip(names, row, strict=True))) for row in _rows(findings))
    return json_result.with_list(as_dict(findings), "results", lines)


def _results(findings: Findings, units: Units, most: int | None = None) -> tabular.Table:
    known = dict.fromkeys(_STRESSES, "MPa") | {v.name: study_figures.unit_of(v) for v in findings.variations}
    column_units = [known.get(name, "") for name in findings.frame.columns]
    rows = (
        [None if value != value else units.value(value, unit) for value, unit in zip(row, column_units, strict=True)]
        for row in _rows(findings, most)
    )
    return [
        tabular.labelled(name, unit, units) for name, unit in zip(findings.frame.columns, column_units, strict=True)
    ], rows


def _flat(records: list[dict[str, Any]]) -> tabular.Table:
    def cells(record: dict[str, Any]) -> Iterator[tuple[str, Any]]:
        for name, value in record.items():
            parts = (
                value
                if isinstance(value, dict)
                else dict(zip(("low", "high"), value, strict=True))
                if isinstance(value, list)
                else {"": value}
            )
            yield from ((f"{name} {part}".removesuffix(" value").strip(), each) for part, each in parts.items())

    rows = [dict(cells(record)) for record in records[:_WORKBOOK_ROWS]]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return names, ([row.get(name) for name in names] for row in rows)


def _workbook(findings: Findings, units: Units) -> bytes:
    summary, tests = findings.summary, findings.summary.get("tests", {})
    listed = {
        "Methods": summary["methods"],
        "Disagreements": summary["disagreements"],
        "Defaults": summary["defaults"],
        "Crossovers (mm, MPa)": summary["crossovers"],
        "Against tests": tests.get("scores"),
        "Stress measures (MPa)": tests.get("measures"),
        "S-N fits (MPa)": tests.get("fits"),
    }
    tables = {title: _flat(records) for title, records in listed.items() if records}
    title = "Results" if len(findings.frame) <= _WORKBOOK_ROWS else f"Results (first {_WORKBOOK_ROWS})"
    assumed = ["method", "notes"], ((key, text) for key, texts in findings.assumptions.items() for text in texts)
    return spreadsheet.tables_to_xlsx(
        tables
        | {title: _results(findings, units, _WORKBOOK_ROWS), "Assumptions": assumed}
        | tabular.provenance(findings)
    )


def _points(findings: Findings, most: int | None, units: Units) -> list[dict[str, Any]]:
    """The points for the table of lives: where verdicts disagree, if not all fit."""
    frame = findings.frame
    order = frame.drop_duplicates("point").sort_values("verdicts_disagree", ascending=False, kind="stable")["point"]
    found = []
    for _, own in frame[frame["point"].isin(order[:most])].groupby("point"):
        first = own.iloc[0]
        values = [study_figures.value_text(v, first[v.name], units) for v in findings.variations]
        found.append(
            {
                "id": first["id"],
                "varied": values,
                "disagree": first["verdicts_disagree"],
                "by_method": {row["method"]: row for row in own.to_dict("records")},
            }
        )
    return found


def _page(findings: Findings, style: Style, sheets: int | None, progress: Progress) -> str:
    progress("Drawing", 0, 0)
    units, frame, tests = Units(style.us_units), findings.frame, findings.summary.get("tests")
    rows = (
        range(min(findings.shape[0], max(1, _MOST_PLOTS // max(len(findings.variations), 1))))
        if findings.methods
        else ()
    )
    variations = {variation.name: variation for variation in findings.variations}
    pairs = list(combinations(range(len(variations)), 2))
    mapped = islice(product(rows, pairs), _MOST_MAPS)
    summary = findings.summary
    context: dict[str, Any] = (
        provenance(findings)
        | summary
        | {
            "tests": tests,
            "listed": _LISTED,
            "variations": variations,
            "shown": _points(findings, sheets, units),
            "value_text": lambda name, value: study_figures.value_text(variations[name], value, units),
            "ratio_figure": study_figures.ratios(findings)
            if len(findings.methods) > 1 and frame["life_ratio"].notna().any()
            else None,
            "sweeps": [
                study_figures.sweep(findings, row, axis, units) for axis in range(len(variations)) for row in rows
            ],
            "fracture_alone": (frame["life_cycles"].isna() & frame["utilisation"].notna()).any(),
            "plotted": len(rows),
            "maps": [governing_map(findings, row, pair, units) for row, pair in mapped],
            "possible_maps": findings.shape[0] * len(pairs),
            "fixed": fixed_inputs(findings.submission, findings.variations, units, 0 if tests else _MOST_INPUT_ROWS),
            "deciding_defaults": wording.deciding_defaults(summary, {m.key: m.short for m in findings.methods}),
            "disagreement": {(each["passes"], each["fails"]): each["points"] for each in summary["disagreements"]},
        }
    )
    if tests:
        answered, common = frame[frame["life_cycles"].notna()], against_tests.comparable(frame)
        context["predictions"] = [
            (study_figures.against_prediction(own), context["titles"][key].title)
            for key, own in answered.groupby("method", observed=True)
        ]
        context["measure_figures"] = [
            (
                study_figures.under_measure(common, against_tests.MEASURES[each["measure"]], each, units),
                f"Under {each['measure']} stress",
            )
            for each in tests["measures"]
        ]
    return html.render("study.html", style, context)


def write_study(
    findings: Findings,
    directory: Path,
    formats: str | Iterable[str] | None,
    style: Style,
    sheets: int | None,
    progress: Progress = quiet,
) -> list[Path]:
    units = Units(style.us_units)
    page = cache(lambda: _page(findings, style, sheets, progress))

    def pdf() -> bytes:
        from checker.report.pdf import to_pdf

        return to_pdf(page(), attachments(findings, "study.json", json_result.encode(as_dict(findings))))

    makers: dict[str, Callable[[], bytes]] = {
        "json": partial(as_bytes, findings),
        "csv": lambda: spreadsheet.table_to_csv(_results(findings, units)),
        "xlsx": partial(_workbook, findings, units),
        "html": lambda: page().encode(),
        "pdf": pdf,
    }
    names, stem = chosen_formats(formats, SUFFIXES), Path(findings.submission.name).stem
    progress("Writing", 0, 0)
    return write_all(
        {directory / (stem + SUFFIXES[name]): make for name, make in makers.items() if name in names},
        input_paths(findings.submission),
    )
