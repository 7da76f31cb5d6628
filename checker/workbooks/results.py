"""The results as tables: for the results workbook, the CSV file and the DataFrame."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, cast

from checker.display import Units
from checker.model.assessment import FIGURES, Citation
from checker.model.diagnostics import PUBLISHED_FIELDS
from checker.model.findings import CrackFindings
from checker.model.submission import digests
from checker.model.version import VERSION
from checker.verdict.audit import Audit, Provenance
from checker.verdict.result import DetailResult

if TYPE_CHECKING:
    from pandas import DataFrame

Table = tuple[list[str], Any]

_CRACK_COLUMNS = {
    "depth": "mm",
    "length": "mm",
    "mk": "",
    "delta_k": "N/mm^1.5",
    "rate": "mm/cycle",
    "mk_end": "",
    "delta_k_end": "N/mm^1.5",
    "rate_end": "mm/cycle",
    "cycles": "",
    "r_eff": "",
    "lr": "",
    "kr": "",
}
_INSPECTION = ("inspection_cycles", "inspection_years", "next_inspection_cycles", "next_inspection_years")


def labelled(name: str, unit: str, units: Units) -> str:
    return f"{name} [{units.name(unit)}]" if unit else name


def results(audit: Audit, units: Units) -> Table:
    """A row for each detail and each method that ran; one row for a detail where none did."""

    def rows() -> Iterator[list[Any]]:
        for result in audit.details:
            start = [result.detail.id, result.verdict]
            ran = {key: each for key, each in result.methods.items() if not each.lacks_inputs or key in result.deciding}
            for key, each in ran.items():
                figures = [units.value(each.stress_range, "MPa"), *(getattr(each, name) for name in FIGURES[1:])]
                yield [
                    *start,
                    key,
                    each.verdict,
                    key in result.deciding,
                    key == result.governing,
                    *figures,
                    " ".join(each.notes),
                ]
            if not ran:
                yield [*start, None, "not_assessed", False, False, *[None] * len(FIGURES), ""]

    figures = [labelled(FIGURES[0], "MPa", units), *FIGURES[1:]]
    return ["id", "detail_verdict", "method", "verdict", "deciding", "governing", *figures, "notes"], rows()


def results_frame(audit: Audit) -> "DataFrame":
    from pandas import DataFrame

    header, rows = results(audit, Units())
    frame = DataFrame(list(rows), columns=[name.partition(" ")[0] for name in header])
    return frame.astype(dict.fromkeys(FIGURES, float))


def _inspection(result: DetailResult) -> list[float | None]:
    crack = next((each.findings for each in result.methods.values() if isinstance(each.findings, CrackFindings)), None)
    return [getattr(crack, name, None) for name in _INSPECTION]


def summary(audit: Audit) -> Table:
    """The inspection interval and the next inspection come last, if any detail has one."""
    inspected = any(value is not None for result in audit.details for value in _inspection(result))

    def rows() -> Iterator[list[Any]]:
        for result in audit.details:
            figures = [
                getattr(result.governed, name, None)
                for name in ("utilisation", "stress_margin", "life_cycles", "life_years")
            ]
            each = (result.methods[method.key] for method in audit.methods)
            matrix = [a.utilisation if a.answered else None if a.lacks_inputs else a.verdict for a in each]
            start = [result.detail.id, result.verdict, result.governing, *figures, *matrix, result.detail.description]
            yield [*start, *_inspection(result)] if inspected else start

    header = ["id", "verdict", "governing", "utilisation", "stress_margin", "life_cycles", "life_years"]
    header += [*(f"utilisation: {method.key}" for method in audit.methods), "description"]
    return [*header, *_INSPECTION] if inspected else header, rows()


def crack_tables(audit: Audit, units: Units) -> Table:
    rows = (
        [
            result.detail.id,
            row["stage"],
            *(units.value(cast(float | None, row.get(name)), unit) for name, unit in _CRACK_COLUMNS.items()),
        ]
        for result in audit.details
        for each in result.methods.values()
        if isinstance(each.findings, CrackFindings)
        for row in each.findings.table
    )
    return ["id", "stage", *(labelled(name, unit, units) for name, unit in _CRACK_COLUMNS.items())], rows


def tolerable_flaws(audit: Audit, units: Units) -> Table:
    rows = (
        [result.detail.id, units.value(size.length, "mm"), units.value(size.depth, "mm"), size.at_limit]
        for result in audit.details
        for each in result.methods.values()
        if isinstance(each.findings, CrackFindings)
        for size in each.findings.tolerable_curve or ()
    )
    return ["id", labelled("length", "mm", units), labelled("height", "mm", units), "at_limit_of_solution"], rows


def provenance(audit: Provenance) -> dict[str, Table]:
    about = [
        *audit.submission.project.items(),
        ("program", f"weldcheck {VERSION}"),
        *((f"SHA-256 of {name}", digest) for name, digest in digests(audit.submission.files).items()),
        *(("--set", setting) for setting in audit.submission.settings),
        *(("--only", key) for key in audit.assessor.only),
        *((f"override in {o.file}", f"{o.key} = {o.value}") for o in audit.assessor.rules.overrides),
    ]
    return {
        "Problems": (
            list(PUBLISHED_FIELDS),
            [[getattr(each, name) for name in PUBLISHED_FIELDS] for each in audit.diagnostics],
        ),
        "Rules": (list(Citation._fields), audit.citations),
        "About": (["name", "value"], about),
    }


def workbook_tables(audit: Audit, units: Units) -> dict[str, Table]:
    return {
        "Summary": summary(audit),
        "Results": results(audit, units),
        "Crack life": crack_tables(audit, units),
        **provenance(audit),
        "Tolerable flaws": tolerable_flaws(audit, units),
    }
