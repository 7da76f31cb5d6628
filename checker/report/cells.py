"""What the report says of a row's cells and sites: who used each cell, and what was left out."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from checker.display import INSIDE_UNITS, brief
from checker.methods.registry import methods_for
from checker.model.columns import COLUMNS, FACTOR, LABEL, VERDICT
from checker.model.submission import Row
from checker.report.json_result import used_by
from checker.verdict import accounting, sites
from checker.verdict.audit import Audit
from checker.verdict.result import DetailResult

_LISTED_IDS = 12
_GROUNDS = {
    sites.ELSEWHERE: "The workbook says that the {} is checked elsewhere",
    sites.BY_METHODS: "The {} is not assessed, since the row's own list of methods leaves it out",
    sites.BY_ONLY: "The {} is not assessed, since --only leaves it out",
    sites.FLAW_ALONE: "Only the flaw is assessed, and not the weld's {}",
}


class Input(NamedTuple):
    name: str
    typed: str
    cell: str
    used: float | None  # the value, if it is a number and some method used it
    unit: str  # or the words "not used"
    by: str  # the methods, by their numbers on the sheet


def _runs(numbers: Sequence[int]) -> str:
    """As in 1–4, 7."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def inputs(row: Row, result: DetailResult, worked: Sequence[str]) -> list[Input]:
    found, values, users = [], row.detail.cells, used_by(result)
    for name in [*values, *(name for name in row.origin.columns if name[0] == "#")]:
        typed = row.origin.typed(name)
        if not typed or name in ("id", "description"):
            continue
        cell = typed.cell if typed.sheet == row.origin.sheet else f"{typed.sheet}!{typed.cell}".rstrip("!")
        value, keys = values.get(name), users.get(name)
        if keys:
            used = float(f"{value:.5g}") if isinstance(value, float) else None
            unit = INSIDE_UNITS.get(COLUMNS[name].kind, "") if name in COLUMNS and used is not None else ""
            by = "all" if len(keys) == len(worked) > 1 else _runs(sorted(worked.index(key) + 1 for key in keys))
            found.append(Input(name, typed.text, cell, used, unit, by))
        else:
            idle = name[0] == "#" or accounting.role(name) not in (LABEL, VERDICT)
            found.append(Input(name.lstrip("#"), typed.text, cell, None, "not used" if idle else "", ""))
    return found


def left_out(audit: Audit, result: DetailResult, worked: Collection[str]) -> list[tuple[str, str]]:
    """The cells that no method used, gathered under their reasons."""
    methods, by_reason = methods_for(audit.assessor.rules), defaultdict(list)
    for name in (name for name, keys in used_by(result).items() if not keys):
        declared = (accounting.reason_for(methods[key].declaration, name) for key in worked)
        if name in result.set_aside:
            reason = result.set_aside[name]
        elif accounting.role(name) == FACTOR:
            reason = "No method here applies it, so the detail must also pass with it."
        else:
            reason = next((each.reason for each in declared if each), "It is for a method that gave no result here.")
        by_reason[reason].append(name)
    return [(", ".join(names), reason) for reason, names in by_reason.items()]


def accepted_sites(details: Iterable[DetailResult]) -> list[str]:
    """Sentences for page 1, about the sites that no method spoke for and that do not hold their rows back."""
    ids = defaultdict(list)
    for result in details:
        for site in result.sites:
            if site.accepted in _GROUNDS:  # a class that rules out a loaded root is named on the detail's sheet
                ids[_GROUNDS[site.accepted].format(site.name)].append(brief(result.detail.id, 30))
    return [
        f"{ground}: {', '.join(names[:_LISTED_IDS])}"
        + (f" and {len(names) - _LISTED_IDS:,} more." if len(names) > _LISTED_IDS else ".")
        for ground, names in ids.items()
    ]
