"""A flaw's whole life, as a series of stages. A new stage starts when the flaw is recharacterised as another kind."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from checker.mechanics.cracks import FAILURES, Cracks
from checker.mechanics.growth import grow
from checker.mechanics.shells import PLATE

Array = np.ndarray

BACK_FACE_START = 1e-3
"""The initial half-length on the back face, divided by that on the front face.

K on the back face is singular at zero length, so this value has almost no effect on the life.
"""


class Stage(NamedTuple):
    kind: str
    path: Array  # rows of a, c and cycles from the start of life
    cause: str


@dataclass
class Lives:
    """The state of each crack in a batch. `kind` is its latest stage, which sets the meaning of `a` and `c`."""

    a: Array
    c: Array
    kind: Array
    cycles: Array
    cause: Array
    penetration: Array  # NaN if the wall was not penetrated
    recharacterised: Array
    leaks: Array  # the flaw went through the wall, and was stable then
    stages: list[list[Stage]] = field(default_factory=list)

    @classmethod
    def starting(cls, kind: str, a: Array, c: Array) -> "Lives":
        count = len(a)
        kinds, causes = np.full(count, kind, object), np.full(count, "", object)
        flags = np.zeros((2, count), bool)
        return cls(a.copy(), c.copy(), kinds, np.zeros(count), causes, np.full(count, np.nan), *flags)


def live(cracks: Cracks, lives: Lives, keep_paths: bool = False) -> Lives:
    """Grows each crack whose life has not yet ended (its `cause` is empty), and updates `lives` in place."""
    if keep_paths:
        lives.stages = [[] for _ in lives.a]
    for kind in ("embedded", "surface", "extended", "penetrated", "through", "edge"):
        rows = np.flatnonzero((lives.kind == kind) & (lives.cause == ""))
        if not rows.size:
            continue
        batch = replace(cracks.take(rows), kind=kind)
        grown = grow(batch, lives.a[rows], lives.c[rows], keep_paths)
        for row, path, cause in zip(rows, grown.paths, grown.cause, strict=False):
            path[2] += lives.cycles[row]
            lives.stages[row].append(Stage(kind, path, cause))
        lives.cycles[rows] += grown.cycles
        lives.a[rows], lives.c[rows], lives.cause[rows] = grown.a, grown.c, grown.cause
        if kind in ("embedded", "surface"):
            _recharacterise(batch, rows, lives)
    return lives


def _recharacterise(batch: Cracks, rows: Array, lives: Lives) -> None:
    cause, a, c = lives.cause[rows], lives.a[rows], lives.c[rows]

    def become(chosen: Array, kind: str, new_a: Array, new_c: Array) -> None:
        at = rows[chosen]
        lives.kind[at], lives.cause[at], lives.a[at], lives.c[at] = kind, "", new_a[chosen], new_c[chosen]
        lives.recharacterised[at] |= kind != "penetrated"

    if batch.kind == "embedded":
        depth = batch.centre + a
        become((cause == "surfaced") | (cause == "too_long"), "surface", depth, c + depth / 2)
        return
    across = cause == "too_long"
    past_final = across & np.isfinite(batch.final_length)  # the full width is beyond any final length
    lives.cause[rows[past_final]] = "final_size"
    become(across & ~past_final, "extended", a, batch.width / 2)
    leaking = batch.leak_before_break.astype(bool)
    torn = leaking & np.isin(cause, FAILURES)
    through = (cause == "breakthrough") | ((cause == "validity_limit") & leaking) | torn
    lives.penetration[rows[through]] = lives.cycles[rows[through]]
    opened = through & leaking
    if not opened.any():
        return
    half, ending = through_the_wall(batch, c)
    lives.leaks[rows[opened]] = ending[opened] == ""
    if batch.body != PLATE:  # there is no solution for growth in a shell after penetration
        ending[ending == ""] = "breakthrough"
    whole = opened & (torn | (ending != ""))
    become(opened & ~whole, "penetrated", c * BACK_FACE_START, c)
    become(whole, "through", half, np.ones_like(c))
    lives.cause[rows[whole]] = ending[whole]


def through_the_wall(cracks: Cracks, c: Array) -> tuple[Array, Array]:
    """The half-length of the through flaw that a surface flaw becomes, and the reason that it is unstable.

    The reason is an empty string if the flaw is stable.
    """
    opened, half = replace(cracks, kind="through"), c + cracks.limits.leak_length * cracks.thickness / 2
    ending = opened.failure(half, np.ones_like(c))
    if cracks.body != PLATE:
        ending[(ending == "") & (half >= opened.size_limits["validity_limit"][0])] = "validity_limit"
    return half, ending


def condense(
    ranges: Array, counts: Array, peak: Array | None, band: float = 0.004
) -> tuple[Array, Array, Array | None]:
    """Groups many proportional cycles into bands of range, whose relative width is `band`.

    Each group keeps its sum of cubed ranges and its highest peak. The largest cycle is not grouped, since it decides
    whether the crack arrests.
    """
    top = ranges.max()
    group = np.ceil(np.log(top / np.maximum(ranges, top * 1e-3)) / band).astype(int)
    cycles, cubes = np.bincount(group, counts), np.bincount(group, counts * ranges**3)
    used = cycles > 0
    if peak is not None:
        highest = np.full(len(cycles), -np.inf)
        np.maximum.at(highest, group, np.broadcast_to(peak, group.shape))
        peak = highest[used]
    return np.cbrt(cubes[used] / cycles[used]), cycles[used], peak
