"""The Steps sheet: a model's unit load steps, combined by factors or by histories."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from checker.display import quoted
from checker.model.errors import InputError
from checker.model.tables import History, StepBlocks, StepHistories


class StepRow(NamedTuple):
    step: float
    factor: float | None = None
    history: str | None = None
    block: str = ""
    cycles: float | None = None
    cycles_per_year: float | None = None
    stress_ratio: float | None = None


class StepError(Exception):
    def __init__(self, place: int, column: str, message: str) -> None:
        self.place, self.column, self.message = place, column, message


def combined(rows: list[StepRow]) -> StepBlocks | tuple[StepRow, ...]:
    """The blocks; or rows that name histories, which `with_histories` completes once those have been read."""
    for place, row in enumerate(rows):
        if row.step % 1:
            raise StepError(place, "step", "step must be a whole number. Give its number in the result file.")
        if bool(row.history) != bool(rows[0].history):
            message = (
                "Only some rows of this load case have a history. Split it into two load cases, "
                "and name both in load_case, as in a + b."
            )
            raise StepError(place, "history", message)
        for name in ("cycles", "cycles_per_year", "stress_ratio", "block") if row.history else ():
            if getattr(row, name) not in (None, ""):
                raise StepError(place, name, f"A history gives its own cycles. Clear {name}; the detail takes repeats.")
        if not row.history and row.factor is None:
            raise StepError(place, "factor", "factor is empty. Fill in the range of this step's load, or a history.")
    return tuple(rows) if rows[0].history else _blocks(rows)


def _blocks(rows: list[StepRow]) -> StepBlocks:
    steps = sorted({int(row.step) for row in rows})
    blocks: dict[str, list[int]] = defaultdict(list)
    for place, row in enumerate(rows):
        if bool(row.block) != bool(rows[0].block):
            raise StepError(place, "block", "Some rows of this load case name their block. Name it on every row.")
        if any(rows[other].step == row.step for other in blocks[row.block.casefold()]):
            raise StepError(place, "block", f"Step {row.step:g} is twice in one block. Give each block its own name.")
        blocks[row.block.casefold()].append(place)
    per_year = any(row.cycles_per_year is not None for row in rows)

    def one(places: list[int], name: str) -> float:
        given = [(place, value) for place in places if (value := getattr(rows[place], name)) is not None]
        for place, value in given:
            if value != given[0][1]:
                raise StepError(place, name, f"The steps of a block act together, so give them the same {name}.")
        return given[0][1] if given else np.nan

    factors, counts, ratios = np.zeros((len(blocks), len(steps))), np.zeros(len(blocks)), np.zeros(len(blocks))
    column = "cycles_per_year" if per_year else "cycles"
    for index, places in enumerate(blocks.values()):
        counts[index], ratios[index] = one(places, column), one(places, "stress_ratio")
        if np.isnan(counts[index]) or (per_year and not np.isnan(one(places, "cycles"))):
            raise StepError(places[0], column, f"Every block of this load case needs {column}, and only that count.")
        if ratios[index] == 1:
            raise StepError(places[0], "stress_ratio", "A stress ratio of 1 means no range. Give minimum over maximum.")
        for place in places:
            factors[index, steps.index(int(rows[place].step))] = rows[place].factor
    if not (used := counts > 0).any():
        raise StepError(0, column, "This load case has no cycles in any block. Fill them in.")
    names = tuple(rows[places[0]].block for places, kept in zip(blocks.values(), used, strict=True) if kept)
    ratio = None if np.isnan(ratios[used]).all() else ratios[used]
    return StepBlocks(
        {},
        counts[used],
        per_year,
        ratio,
        names=names if any(names) else None,
        steps=tuple(steps),
        factors=factors[used],
    )


def with_histories(name: str, rows: tuple[StepRow, ...], load_named: Callable[[str], Any]) -> StepHistories:
    steps, signals = sorted({int(row.step) for row in rows}), []
    for row in rows:
        load = load_named(str(row.history))
        if type(load) is not History or load.modulus:
            raise InputError(
                f"On Steps, {quoted(name)} needs the history {quoted(str(row.history))}, which is missing, has a "
                "fault, or is not a history in MPa. Put it on Histories, or in a file beside the workbook."
            )
        signals.append(load.samples * (1.0 if row.factor is None else row.factor))
    if len({len(each) for each in signals}) > 1:
        raise InputError(f"On Steps, the histories of {quoted(name)} differ in length. Give them at the same instants.")
    factors = np.zeros((len(signals[0]), len(steps)))
    for row, signal in zip(rows, signals, strict=True):
        factors[:, steps.index(int(row.step))] += signal
    return StepHistories(max(signals, key=np.ptp), steps=tuple(steps), factors=factors)
