"""Integrates crack growth over crack size, for a whole batch at once.

The variable is s = ln a + ln c, which always rises, even while one tip is stopped at its threshold. Each crack has its
own step size. A step is classical Runge-Kutta, and its error is estimated by comparing Simpson's rule with the
trapezium rule. That overestimates the error where the rates are smooth, but unlike an embedded Runge-Kutta pair it
cannot miss a jump. The rates do jump: at thresholds, and between the branches of Mk.

A tip can creep along its threshold, starting and stopping within every step. The tolerance would then need thousands of
steps, although the path stays within one step of the true path. Longer steps are therefore allowed there, which can
shorten the life by up to 1 %. Arrest is decided only with the smallest step.
"""

from typing import NamedTuple

import numpy as np

from checker.mechanics.cracks import Cracks

Array = np.ndarray

_LIFE_TOLERANCE = 3e-4  # the error of one step, relative to the life so far
_SHAPE_TOLERANCE = 4e-4  # in ln a
_LEAST_STEP = 3e-4
_CREEP_STEP, _CREEP_AFTER = 5e-3, 100  # the smallest step, after this many in one stretch were shorter
_MOST_STEP = 0.6
_MOST_STEP_WITH_FAD = 0.2  # so that a brief excursion outside the diagram is seen
_MOST_STEPS = 20_000
_HALVINGS = 22


class Grown(NamedTuple):
    cycles: Array  # infinite if the crack stops
    a: Array
    c: Array
    cause: Array
    paths: list[Array]  # for each crack, rows of a, c and cycles; empty unless asked for


def _slopes(cracks: Cracks, log_a: Array, s: Array) -> tuple[Array, Array]:
    """d(ln a)/ds and dN/ds."""
    a, c = np.exp(log_a), np.exp(s - log_a)
    deep, end = cracks.rates(a, c)
    deep /= a
    speed = deep + end / c
    return deep / (speed + 1e-300), 1 / speed


def grow(cracks: Cracks, a: Array, c: Array, keep_paths: bool = False) -> Grown:
    """Grows each crack to the end of its stage."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return _grow(cracks, a, c, keep_paths)


def _grow(whole: Cracks, a0: Array, c0: Array, keep_paths: bool) -> Grown:
    final = np.array([a0, c0, np.zeros_like(a0)])
    trail = [(np.arange(len(a0)), final.copy())]
    rows = np.flatnonzero(~whole.ended(a0, c0))
    cracks, last_steps = whole.take(rows), []
    u, s, cycles, step = np.log(a0[rows]), np.log(a0[rows] * c0[rows]), np.zeros(len(rows)), np.full(len(rows), 0.1)
    w1, n1 = _slopes(cracks, u, s)
    most_step = _MOST_STEP_WITH_FAD if whole.checks_fracture else _MOST_STEP
    live, short = np.ones(len(rows), bool), np.zeros(len(rows))
    for _ in range(_MOST_STEPS):
        if not live.any():
            break
        if live.sum() < 0.9 * len(live):
            kept = np.flatnonzero(live)
            cracks, rows, live = cracks.take(kept), rows[kept], live[kept]
            u, s, cycles, step, w1, n1, short = np.array([u, s, cycles, step, w1, n1, short])[:, kept]
        most_a, most_c = cracks.largest
        room = np.fmin((np.log(most_a) - u) / w1, (np.log(most_c) - s + u) / (1 - w1))
        least = np.where(short > _CREEP_AFTER, _CREEP_STEP, _LEAST_STEP)
        h = np.maximum(np.fmin(np.minimum(step, most_step), room * 1.02 + 0.002), least)
        half = h / 2
        w2, n2 = _slopes(cracks, u + half * w1, s + half)
        w3, n3 = _slopes(cracks, u + half * w2, s + half)
        w4, n4 = _slopes(cracks, u + h * w3, s + h)
        new_u, new_s = u + h / 6 * (w1 + 2 * (w2 + w3) + w4), s + h
        new_cycles = cycles + h / 6 * (n1 + 2 * (n2 + n3) + n4)
        w5, n5 = _slopes(cracks, new_u, new_s)
        error = (
            h
            / 3
            * np.maximum(
                np.abs(w1 - w2 - w3 + w5) / _SHAPE_TOLERANCE, np.abs(n1 - n2 - n3 + n5) / (new_cycles * _LIFE_TOLERANCE)
            )
        )
        stalled = ~np.isfinite(new_cycles + n5)
        error[stalled] = 1e3
        accepted = live & ~stalled & ((error <= 1) | (h <= least))
        short = (short + (h < _CREEP_STEP)) * ~(stalled | (accepted & (h > 10 * _CREEP_STEP)))
        arrested = live & stalled & ((h <= _LEAST_STEP) | np.isinf(n1))
        new_a, new_c = np.exp(new_u), np.exp(new_s - new_u)
        ending = accepted & cracks.ended(new_a, new_c)
        moving = accepted & ~ending
        if ending.any():
            last_steps.append(
                (rows[ending], np.array([v[ending] for v in (s, h, u, w1, new_u, w5, cycles, n1, new_cycles, n5)]))
            )
        if arrested.any():
            if np.isnan(n1[arrested]).any():
                raise FloatingPointError("a growth rate is not a number")
            final[:, rows[arrested]] = np.exp(u[arrested]), np.exp((s - u)[arrested]), np.full(arrested.sum(), np.inf)
        if keep_paths:
            trail.append((rows[moving], np.array([new_a[moving], new_c[moving], new_cycles[moving]])))
        u, s, cycles, w1, n1 = (
            np.where(moving, new, old)
            for new, old in ((new_u, u), (new_s, s), (new_cycles, cycles), (w5, w1), (n5, n1))
        )
        step = h * np.clip(0.85 / np.cbrt(error), 0.2, 3.0)
        live &= ~(ending | arrested)
    else:
        # The steps ran out while a tip crept along its threshold. The life so far is a safe lower bound.
        final[:, rows[live]] = np.exp(u[live]), np.exp((s - u)[live]), cycles[live]
    if last_steps:
        ended = np.concatenate([each[0] for each in last_steps])
        final[:, ended] = _locate(whole.take(ended), np.concatenate([each[1] for each in last_steps], axis=1))
    a, c, cycles = final
    cause = whole.cause(a, c)
    cause[(cause == "arrest") & np.isfinite(cycles)] = "validity_limit"
    a, c = np.minimum(a, np.maximum(whole.largest[0], a0)), np.minimum(c, np.maximum(whole.largest[1], c0))
    return Grown(cycles, a, c, cause, _paths(trail, np.array([a, c, cycles])) if keep_paths else [])


def _hermite(x: Array, h: Array, start: Array, start_slope: Array, end: Array, end_slope: Array) -> Array:
    change = end - start
    return start + x * (change + (1 - x) * ((1 - x) * (h * start_slope - change) + x * (change - h * end_slope)))


def _locate(cracks: Cracks, last: Array) -> Array:
    """The point within the last step at which each crack's stage ends, found by bisection."""
    s, h = last[:2]

    def sizes(x: Array) -> tuple[Array, Array]:
        u = _hermite(x, h, *last[2:6])
        return np.exp(u), np.exp(s + x * h - u)

    high = np.ones(len(s))
    for halving in range(1, _HALVINGS):
        middle = high - 0.5**halving
        high = np.where(cracks.ended(*sizes(middle)), middle, high)
    a, c = sizes(high)
    return np.array([a * (1 + 1e-12), c * (1 + 1e-12), _hermite(high, h, *last[6:10])])


def _paths(trail: list[tuple[Array, Array]], final: Array) -> list[Array]:
    moved = np.flatnonzero(np.isfinite(final[2]) & (final[2] > 0))
    rows = np.concatenate([*(each[0] for each in trail), moved])
    points = np.concatenate([*(each[1] for each in trail), final[:, moved]], axis=1)
    order = np.argsort(rows, kind="stable")
    return np.split(points[:, order], np.cumsum(np.bincount(rows))[:-1], axis=1)
