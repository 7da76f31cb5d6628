"""Which method governs, by how much, and where the methods disagree."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from checker.methods.registry import Method
from checker.study.variations import Variation


def _spread(values: pd.Series) -> dict[str, float]:
    finite = values[np.isfinite(values)]
    return {"least": float(finite.min()), "median": float(finite.median()), "most": float(finite.max())}


def by_method(frame: pd.DataFrame, methods: Sequence[Method]) -> list[dict[str, Any]]:
    found = []
    for method in methods:
        own = frame[frame["method"] == method.key]
        found.append(
            {
                "method": method.key,
                "survival": method.basis.survival,
                "criterion": method.basis.criterion,
                "answered": int(own["utilisation"].notna().sum()),
                "unanswered": int(own["utilisation"].isna().sum()),
                "fails": int((own["verdict"] == "fail").sum()),
                "governs": int(own["governing"].sum()),
                "longer_than_reference": int((own["life_ratio"] > 1).sum()),
                "compared": int(own["life_ratio"].notna().sum()),
                **{name: _spread(own[name]) for name in ("life_ratio", "allowable_ratio", "mean_life_ratio")},
            }
        )
    return found


def disagreements(utilisation: np.ndarray, keys: Sequence[str]) -> list[dict[str, Any]]:
    """For each two methods, the points at which the first passes and the second fails."""
    counts = (utilisation <= 1).T.astype(float) @ (utilisation > 1).astype(float)
    return [{"passes": keys[i], "fails": keys[j], "points": int(counts[i, j])} for i, j in np.argwhere(counts)]


def governing(lives: np.ndarray) -> np.ndarray:
    """Along the last axis, the method of shortest life; -1 where none has a finite one."""
    finite = np.where(np.isnan(lives), np.inf, lives)
    return (
        np.where(np.isfinite(finite).any(axis=-1), finite.argmin(axis=-1), -1)
        if lives.shape[-1]
        else np.full(lives.shape[:-1], -1)
    )


@np.errstate(divide="ignore", invalid="ignore")
def crossovers(
    lives: np.ndarray, ids: Sequence[str], variations: Sequence[Variation], keys: Sequence[str]
) -> list[dict[str, Any]]:
    """Where the governing method changes along each numeric sweep. `lives` is by detail, each variation, and method.

    The value is where the two lives cross, if each is a straight line between the points on log-log axes.
    It is NaN where they do not cross in that way, and between quality levels, which have nothing between them.
    """
    leader, found, labels = governing(lives), [], [variation.labels for variation in variations]
    for axis, variation in enumerate(variations, 1):
        if not variation.numeric:
            continue
        before, after = (np.delete(leader, end, axis) for end in (-1, 0))
        for place in np.argwhere((before != after) & (before >= 0) & (after >= 0)).tolist():
            following = [*place[:axis], place[axis] + 1, *place[axis + 1 :]]
            old, new = leader[tuple(place)], leader[tuple(following)]
            gaps = [np.log(lives[(*at, new)] / lives[(*at, old)]) for at in (place, following)]
            part = (
                gaps[0] / (gaps[0] - gaps[1])
                if np.isfinite(gaps).all() and variation.name != "quality_level"
                else np.nan
            )
            low, high = labels[axis - 1][place[axis] : place[axis] + 2]
            found.append(
                {
                    "id": ids[place[0]],
                    "column": variation.name,
                    "between": [low, high],
                    "value": float(low * (high / low) ** part if low > 0 else low + (high - low) * part),
                    "from": keys[old],
                    "to": keys[new],
                    "held": {
                        other.name: labels[i][place[i + 1]]
                        for i, other in enumerate(variations)
                        if other is not variation
                    },
                }
            )
    return found
