"""Checks of a row that takes its stresses from a solid model."""

from collections.abc import Iterator

import numpy as np

from checker.model import limits
from checker.model.codes import Code
from checker.model.columns import READOUTS
from checker.model.detail import Detail
from checker.model.diagnostics import Problem
from checker.model.solid import Toe
from checker.model.tables import StepBlocks, StepHistories, Tables


def errors(detail: Detail, tables: Tables) -> Iterator[Problem]:
    load = tables.loads.get((detail.load_case or "").casefold())
    stepped = load if isinstance(load, StepBlocks | StepHistories) else None

    def is_typed(name: str) -> bool:
        return getattr(detail, name) is not None and name not in detail.inherited

    if not detail.result_file:
        for name in filter(is_typed, ("toe_set", "result_step", "plate_node")):
            yield Problem(
                "error", "result_file", f"{name} needs result_file. Fill it in, or clear {name}.", Code.MISSING_CELL
            )
        if stepped:
            yield Problem(
                "error",
                "result_file",
                "The load case is on Steps, so it needs result_file. Fill it in.",
                Code.MISSING_CELL,
            )
        return
    if lacking := [name for name in ("toe_set", "result_units", "thickness") if getattr(detail, name) is None]:
        for name in lacking:
            yield Problem(
                "error",
                name,
                f"result_file needs {name}. Fill it in{', as in mm, MPa' if name == 'result_units' else ''}.",
                Code.MISSING_CELL,
            )
        return
    for name in READOUTS:
        if getattr(detail, name) is not None:
            yield Problem(
                "error",
                name,
                f"result_file and {name} are two ways to give one thing. Clear one of them.",
                Code.CONFLICTING_CELLS,
                other_column="result_file",
            )
    if is_typed("hot_spot_rule") and detail.hot_spot_rule != "a_fine":
        yield Problem(
            "error",
            "hot_spot_rule",
            "A result file is read at 0.4 t and 1.0 t, which is a_fine. Clear hot_spot_rule.",
            Code.CONFLICTING_CELLS,
            other_column="result_file",
        )
    toe = tables.toe_of(detail.toe_key)
    if toe is None:
        yield Problem(
            "error",
            "result_file",
            "The model was not read with these cells. Give each model and toe a row of its own.",
            Code.BAD_FILE,
        )
    elif load and not stepped:
        yield Problem(
            "error",
            "load_case",
            "With result_file, a load case must say which steps it scales. Put it on the sheet Steps.",
            Code.CONFLICTING_CELLS,
            other_column="result_file",
        )
    elif stepped:
        if is_typed("result_step"):
            yield Problem(
                "error",
                "result_step",
                "The load case already names its steps. Clear result_step.",
                Code.CONFLICTING_CELLS,
                other_column="load_case",
            )
        if len(stepped.factors) * len(toe.numbers) > limits.TOE_SAMPLES:
            message = f"The toe's nodes times the load's samples are over the limit of {limits.TOE_SAMPLES:,}."
            yield Problem(
                "error",
                "load_case",
                f"{message} Shorten the history, or give only the critical part of the toe.",
                Code.BAD_TABLE,
            )
        yield from _steps(detail, toe, stepped.steps, "load_case")
    elif not detail.load_case:
        if detail.result_step is None and len(toe.steps) > 1:
            yield Problem(
                "error",
                "result_step",
                f"The file has the steps {_listed(toe)}. Fill in result_step, or combine them on Steps.",
                Code.MISSING_CELL,
            )
        else:
            yield from _steps(detail, toe, (detail.result_step or toe.steps[0],), "result_step")


def _listed(toe: Toe) -> str:
    return ", ".join(map(str, toe.steps[:20])) + (" and more" if toe.steps[20:] else "")


def _steps(detail: Detail, toe: Toe, steps: tuple[float, ...], column: str) -> Iterator[Problem]:
    for step in steps:
        if step not in toe.steps:
            yield Problem(
                "error",
                column,
                f"{detail.result_file} has no stresses for step {step:g}. Its steps are: {_listed(toe)}.",
                Code.UNKNOWN_NAME,
                reason=f"no such step in {detail.result_file}",
            )
            continue
        parts = np.hstack([each[toe.steps.index(int(step))] for each in (toe.near, toe.far, toe.membrane, toe.bending)])
        if not (whole := np.isfinite(parts).all(axis=1)).all():
            yield Problem(
                "error",
                "result_file",
                f"In step {step:g}, a stress near node {toe.numbers[whole.argmin()]} is missing or is not a number. "
                "The file may be cut off. Export the stresses at every node near the toe.",
                Code.BAD_FILE,
                reason="missing stress",
            )


def largest_range(detail: Detail, tables: Tables) -> float:
    """About the largest surface stress range along the toe, before the row's factors. For a row with no error."""
    toe, load = tables.toe_of(detail.toe_key), tables.loads.get((detail.load_case or "").casefold())
    assert toe is not None
    sizes = dict(zip(toe.steps, np.abs(toe.near).max(axis=(1, 2)).tolist(), strict=True))
    if not isinstance(load, StepBlocks | StepHistories):
        return sizes[int(detail.result_step or toe.steps[0])]
    spans = np.ptp(load.factors, axis=0) if isinstance(load, StepHistories) else np.abs(load.factors).max(axis=0)
    return max(sizes[step] * span for step, span in zip(load.steps, spans.tolist(), strict=True))
