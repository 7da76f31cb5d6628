"""The load cases that the calculation sheets refer to, each printed once."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from checker.display import INSIDE_UNITS
from checker.model.columns import COLUMNS
from checker.model.tables import History, Spectrum, StepBlocks, Tables
from checker.verdict.result import DetailResult

_LISTED_BLOCKS = 60


class Column(NamedTuple):
    name: str
    unit: str
    letters: str  # on its sheet; blank if it was worked out from others
    values: list[float]


class LoadCase(NamedTuple):
    name: str
    used_by: list[str]
    load: Spectrum | History
    columns: list[Column]  # none for a history
    blocks: int = 0


def _columns(load: Spectrum) -> list[Column]:
    found = dict(load.ranges)
    if load.max_stress is not None:
        found = {"max_stress": load.max_stress, "min_stress": load.max_stress - found["membrane_range"]} | found
    found |= {name: each for name in ("stress_ratio", "temperature") if (each := getattr(load, name)) is not None}
    found["cycles_per_year" if load.per_year else "cycles"] = load.counts
    steps = zip(load.steps, load.factors[:_LISTED_BLOCKS].T, strict=True) if isinstance(load, StepBlocks) else ()
    return [Column(f"factor_on_step_{step}", "", "", each.tolist()) for step, each in steps] + [
        Column(
            name, INSIDE_UNITS.get(COLUMNS[name].kind, ""), load.letters.get(name, ""), each[:_LISTED_BLOCKS].tolist()
        )
        for name, each in found.items()
        if not np.isnan(each).all()
    ]


def load_cases(details: Iterable[DetailResult], tables: Tables) -> list[LoadCase]:
    users: dict[str, list[str]] = defaultdict(list)
    typed: dict[str, str] = {}
    for result in details:
        for name in tables.names_in(result.detail.load_case):
            typed.setdefault(name.casefold(), name)
            users[name.casefold()].append(result.detail.id)
    return [
        LoadCase(typed[key], ids, load, _columns(load), len(load.counts))
        if isinstance(load, Spectrum)
        else LoadCase(typed[key], ids, load, [])
        for key, ids in users.items()
        if (load := tables.loads.get(key)) is not None
    ]
