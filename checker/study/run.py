"""Runs a study, and holds what it found."""

import math
from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from checker.methods.registry import Method
from checker.model.assessment import Citation
from checker.model.diagnostics import Diagnostic, Problem
from checker.model.errors import InputError
from checker.model.submission import Submission
from checker.study import against_tests, comparison, defaults, sweep
from checker.study.sweep import FIGURES, LOADS, VERDICTS
from checker.study.variations import Variation
from checker.verdict.assessor import Assessor, Progress
from checker.verdict.audit import placed

USUAL_REFERENCE = "master_curve"


@dataclass(frozen=True, eq=False)
class Findings:
    submission: Submission
    assessor: Assessor
    variations: tuple[Variation, ...]
    methods: list[Method]
    reference: str | None
    slope: float | None  # of the S-N fit; None is free
    figures: np.ndarray  # by point, method and FIGURES
    loads: np.ndarray
    gains: np.ndarray  # by point and defaults.COLUMNS
    diagnostics: tuple[Diagnostic, ...]
    citations: list[Citation]
    assumptions: dict[str, list[str]]

    @property
    def keys(self) -> list[str]:
        return [method.key for method in self.methods]

    @property
    def shape(self) -> tuple[int, ...]:
        return len(self.submission.rows), *(len(variation.values) for variation in self.variations)

    @property
    def exit_status(self) -> int:
        """A study judges nothing, so a failing point is no fault."""
        return 2 if self.reference is None or any(d.severity == "error" for d in self.diagnostics) else 0

    @property
    def has_tests(self) -> bool:
        origins = (row.origin for row in self.submission.rows)
        return not self.variations and any("runout" in each.columns or "runout" in each.defaults for each in origins)

    def figure(self, name: str) -> np.ndarray:
        """By point and method."""
        return self.figures[:, :, FIGURES.index(name)]

    def section(self, row: int, axes: Container[int]) -> tuple[int | slice, ...]:
        """The index into `shape` of one detail along some variations, with the others at their middle values."""
        return row, *(slice(None) if axis in axes else len(v.values) // 2 for axis, v in enumerate(self.variations))

    @cached_property
    def ranking(self) -> np.ndarray:
        """By point and method; the least governs. It is the life, or the margin in a check of fracture alone."""
        lives = self.figure("life_cycles")
        return np.where(np.isnan(lives), self.figure("stress_margin"), lives)

    @cached_property
    def leader(self) -> np.ndarray:
        """By point, the place of the governing method; -1 if there is none."""
        return comparison.governing(self.ranking)

    @cached_property
    def points(self) -> pd.DataFrame:
        """One row for each detail at each point of the grid."""
        row, *places = np.unravel_index(np.arange(len(self.loads)), self.shape)
        details = [each.detail for each in self.submission.rows]
        columns: dict[str, Any] = {"point": np.arange(len(row)), "id": pd.Categorical([d.id for d in details])[row]}
        for variation, place in zip(self.variations, places, strict=True):
            columns[variation.name] = (np.array if variation.numeric else pd.Categorical)(variation.labels)[place]
        columns |= dict(zip(LOADS, self.loads.T, strict=True))
        if self.has_tests:
            columns |= {
                "joint": [d.joint for d in details],
                "runout": [bool(d.runout) for d in details],
                "series": [d.series or f"test {d.id}" for d in details],
            }
        return pd.DataFrame(columns)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """One row for each point and each method that had its inputs there."""
        point, method = np.nonzero(~np.isnan(self.figure("verdict")))
        nominal, structural = self.loads[:, 1], self.loads[:, 2]
        with np.errstate(divide="ignore", invalid="ignore"):
            allowable = self.figure("stress_margin") * np.where(np.isnan(nominal), structural, nominal).reshape(-1, 1)
            columns = {name: self.figure(name) for name in FIGURES[1:]} | {"allowable_range": allowable}
            for name, of in (
                ("life_ratio", "life_cycles"),
                ("allowable_ratio", "stress_margin"),
                ("mean_life_ratio", "mean_life_cycles"),
            ):
                columns[name] = columns[of] / (
                    columns[of][:, [self.keys.index(self.reference)]] if self.reference else np.nan
                )
        utilisation = self.figure("utilisation")
        return (
            self.points.iloc[point]
            .reset_index(drop=True)
            .assign(
                method=pd.Categorical.from_codes(method, self.keys),
                verdict=pd.Categorical.from_codes(self.figure("verdict")[point, method].astype(int), VERDICTS),
                **{name: values[point, method] for name, values in columns.items()},
                governing=self.leader[point] == method,
                verdicts_disagree=np.take((utilisation <= 1).any(axis=1) & (utilisation > 1).any(axis=1), point),
            )
        )

    @cached_property
    def summary(self) -> dict[str, Any]:
        lives, usage = self.ranking.reshape(*self.shape, len(self.methods)), self.figure("utilisation")
        found = {
            "reference": self.reference,
            "points": len(self.loads),
            "disagreeing_points": self.frame.loc[self.frame["verdicts_disagree"], "point"].nunique(),
            "methods": comparison.by_method(self.frame, self.methods),
            "disagreements": comparison.disagreements(usage, self.keys),
            "defaults": defaults.effects(
                self.figure("life_cycles"), usage, self.gains, self.keys, self.reference, self.assessor.rules.asme_viii
            ),
            "crossovers": comparison.crossovers(
                lives, [row.detail.id for row in self.submission.rows], self.variations, self.keys
            ),
        }
        if self.has_tests:
            found["tests"] = {
                "scores": against_tests.scores(self.frame),
                "measures": against_tests.measures(self.frame),
                "fits": against_tests.fits(self.points, self.slope),
            }
        return found


def run_study(
    submission: Submission,
    assessor: Assessor,
    variations: tuple[Variation, ...],
    reference: str | None,
    slope: float | None,
    scheduler: str | None,
    progress: Progress,
) -> Findings:
    total = len(submission.rows) * math.prod(len(variation.values) for variation in variations)
    work = sweep.chunks(assessor, submission.rows, variations)
    parts = (
        sweep.run_on_cluster(work, scheduler)
        if scheduler
        else sweep.run_locally(work, math.ceil(total / sweep.CHUNK), assessor.jobs)
    )
    figures, loads = np.empty((total, len(assessor.methods), len(FIGURES))), np.empty((total, len(LOADS)))
    gains = np.empty((total, len(defaults.COLUMNS)))
    citations: set[Citation] = set()
    assumptions: set[tuple[str, str]] = set()
    problems: dict[tuple[int, str, str], Problem] = {}
    done = 0
    progress("Assessing", done, total)
    for part in parts:
        points = slice(done, done + len(part.loads))
        figures[points], loads[points], gains[points] = part.figures, part.loads, part.gains
        citations, assumptions, problems = (
            citations | part.citations,
            assumptions | part.assumptions,
            part.problems | problems,
        )
        done += len(part.loads)
        progress("Assessing", done, total)

    ran = np.flatnonzero(~np.isnan(figures[:, :, 0]).all(axis=0))
    usage = figures[:, :, FIGURES.index("utilisation")]
    answered = [method.key for place, method in enumerate(assessor.methods) if not np.isnan(usage[:, place]).all()]
    if reference and reference not in answered:
        fix = (
            f"Use one of: {', '.join(answered)}."
            if answered
            else "Nor could any other method: run `weldcheck check` to see why."
        )
        raise InputError(f"--reference: {reference} could not assess any detail. {fix}")
    reference = reference or (USUAL_REFERENCE if USUAL_REFERENCE in answered else next(iter(answered), None))
    swept = " (This arose for at least one of the values given with --vary.)" if variations else ""
    found = [
        (submission.rows[row], problem._replace(message=problem.message + swept))
        for (row, _, _), problem in sorted(problems.items())
    ]
    methods = [assessor.methods[place] for place in ran]
    assumed = {
        key: texts
        for key in (*answered, "section")
        if (texts := sorted(text for method_key, text in assumptions if method_key == key))
    }
    return Findings(
        submission,
        assessor,
        variations,
        methods,
        reference,
        slope,
        figures[:, ran],
        loads,
        gains,
        placed(submission, found),
        sorted(citations),
        assumed,
    )
