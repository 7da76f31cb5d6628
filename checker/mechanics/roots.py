"""Finds the factor at which a utilisation equals 1. The utilisation must increase with the factor."""

import math
from collections.abc import Callable

import numpy as np

_REACH = 30.0  # ln of the largest factor tried


def unit_factor(utilisation: Callable[[float], float], at_one: float, slope: float = 3.0) -> float:
    """The factor at which `utilisation` is 1, by secant steps on log-log axes, kept inside a bracket.

    `at_one` is the utilisation at a factor of 1. If the utilisation jumps past 1, the factor on the passing side is
    returned.
    """
    low, high = -math.inf, math.inf
    x, value = 0.0, at_one
    previous: tuple[float, float] | None = None
    for attempt in range(200):
        y = math.log(value) if value > 0 else -math.inf
        if abs(y) < 1e-10:
            return math.exp(x)
        low, high = (x, high) if y < 0 else (low, x)
        if high - low < 1e-10 or abs(x) >= _REACH:
            break
        if previous and math.isfinite(y):
            slope = (y - previous[1]) / (x - previous[0])
        previous = (x, y) if math.isfinite(y) else None
        step = -y / slope if previous and slope > 0 else -math.copysign(1.0, y)
        x += max(-3.0, min(3.0, step))
        if math.isfinite(high - low) and (not low < x < high or (attempt > 8 and attempt % 2)):
            x = (low + high) / 2
        value = utilisation(math.exp(x))
    return math.inf if high == math.inf else math.exp(low)


def unit_factors(
    utilisation: Callable[[np.ndarray, np.ndarray], np.ndarray],
    at_one: np.ndarray,
    slope: np.ndarray,
    floor: np.ndarray,
    ceiling: np.ndarray,
    tolerance: float = 1e-3,
) -> np.ndarray:
    """The same search for many problems at once, where each call of `utilisation(rows, factors)` is costly.

    The answer lies between `floor` and `ceiling`: a problem that still fails at its floor gets the floor,
    and one that still passes at its ceiling gets the ceiling.
    """
    count = len(at_one)
    least, most = np.log(floor), np.log(ceiling)
    low, high = np.full(count, -np.inf), np.full(count, np.inf)
    last_x, last_y = np.full(count, np.nan), np.full(count, np.nan)
    rows, x, value = np.arange(count), np.zeros(count), at_one
    answer = np.empty(count)
    with np.errstate(divide="ignore", invalid="ignore"):
        for attempt in range(60):
            y = np.log(value)
            passing = y <= 0
            low[rows[passing]], high[rows[~passing]] = x[passing], x[~passing]
            secant = (y - last_y[rows]) / (x - last_x[rows])
            gradient = np.where(np.isfinite(secant) & (secant > 0), secant, slope[rows])
            close = np.abs(y) < tolerance
            at_end = np.where(passing, x >= most[rows], x <= least[rows])
            settled = np.where(close, x - np.maximum(y, 0) / gradient, np.where(at_end, x, low[rows]))
            answer[rows] = settled
            last_x[rows], last_y[rows] = x, y
            going = ~(close | at_end | (high[rows] - low[rows] < tolerance / 3))
            x = x + np.where(np.isfinite(y), np.clip(-y / gradient, -3, 3), -np.sign(y) / 2)
            rows, x = rows[going], x[going]
            if not rows.size:
                break
            x = np.clip(x, least[rows], most[rows])
            astray = (x <= low[rows]) | (x >= high[rows]) | (attempt > 4 and attempt % 2 == 1)
            x = np.where(astray & np.isfinite(high[rows] - low[rows]), (low[rows] + high[rows]) / 2, x)
            value = utilisation(rows, np.exp(x))
    return np.exp(answer)
