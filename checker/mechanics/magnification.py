"""Weld-toe magnification factors Mk, as (membrane, bending) at the deepest point and at the ends."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from checker.mechanics.blocks import polynomial

Array = np.ndarray
Factors = tuple[Any, Any, Any, Any]


class Magnification(ABC):
    @abstractmethod
    def __call__(self, x: Array, r: Array, own: Array) -> Factors:
        """`x` is a/t and `r` a/c; `own` has a column of this solution's parameters for each crack."""

    def across(self, x: Array, own: Array) -> Factors:
        """For a flaw that runs the whole width."""
        return self(x, 0 * x, own)


@dataclass(frozen=True)
class NoMk(Magnification):
    def __call__(self, x: Array, r: Array, own: Array) -> Factors:
        return 1.0, 1.0, 1.0, 1.0


class PowerLaw(NamedTuple):
    """Mk = max(1, v x^w), with one v and w up to `boundary` and another beyond."""

    boundary: Any
    shallow_v: Any
    shallow_w: Any
    deep_v: Any
    deep_w: Any

    def terms(self, x: float) -> tuple[float, float]:
        return (self.shallow_v, self.shallow_w) if x <= self.boundary else (self.deep_v, self.deep_w)

    def at(self, x: float) -> float:
        v, w = self.terms(x)
        return max(1.0, v * x**w)


@dataclass(frozen=True)
class TwoDimensional(Magnification):
    """Parameters: the two power laws, then the two factors at the ends, which do not change as the crack grows."""

    bending: bool  # False spares the work where no crack has any
    ends_as_deepest: bool = False

    def __call__(self, x: Array, r: Array, own: Array) -> Factors:
        log = np.log(x)

        def factor(boundary: Array, shallow_v: Array, shallow_w: Array, deep_v: Array, deep_w: Array) -> Array:
            shallow = x <= boundary
            power = np.exp(np.where(shallow, shallow_w, deep_w) * log)
            return np.maximum(np.where(shallow, shallow_v, deep_v) * power, 1.0)

        deepest = factor(*own[:5]), factor(*own[5:10]) if self.bending else 1.0
        return (*deepest, *deepest) if self.ends_as_deepest else (*deepest, own[10], own[11])


@dataclass(frozen=True)
class FittedRange(Magnification):
    """Outside its range a fit is held, except that Mk goes on rising as the crack gets shallower."""

    depth_ratio: tuple[float, float]
    aspect_ratio: tuple[float, float]
    shallow_power: float

    def held(self, x: Array, r: Array) -> tuple[Array, Array, Array]:
        rise = np.minimum(x / self.depth_ratio[0], 1.0) ** self.shallow_power
        return np.clip(x, *self.depth_ratio), np.clip(r, *self.aspect_ratio), rise


@dataclass(frozen=True)
class BownessLee(FittedRange):
    """Parameters: L/t, then those of the 2D solution."""

    def __call__(self, x: Array, r: Array, own: Array) -> Factors:
        x, r, rise = self.held(x, r)
        parts = _deep_membrane, _deep_bending, _end_membrane, _end_bending
        return tuple(np.maximum(part(x, r, own[0]), 1.0) * rise for part in parts)

    def across(self, x: Array, own: Array) -> Factors:
        return TwoDimensional(bending=True).across(x, own[1:])


@dataclass(frozen=True)
class Han(FittedRange):
    """For membrane stress only."""

    deepest: tuple[float, ...]
    ends: tuple[float, ...]

    def __call__(self, x: Array, r: Array, own: Array) -> Factors:
        x, r, rise = self.held(x, r)
        deep, end = (
            (a + b * np.exp(-c * r)) * (d + e * x) / (1 + f * x + g * x**2) * rise
            for a, b, c, d, e, f, g in (self.deepest, self.ends)
        )
        return deep, deep, end, end


def _p(variable: Array, *falling: float) -> Array:
    """A polynomial with its highest power first, as Bowness and Lee print them."""
    return polynomial(list(reversed(falling)), variable)


def _deep_membrane(x: Array, r: Array, length: Array) -> Array:
    power = _p(r, -1.0343, -0.15657, 1.3409) + (1.3218 * r**-0.61153 * x) ** _p(r, -0.87238, 1.2788)
    f1 = 0.43358 * x**power + 0.93163 * np.exp(x**-0.050966) + _p(r, -0.46190, 0.67090, -0.37571, 4.6511)
    f2 = -0.21521 * (1 - x) ** 176.4199 + 2.8141 * x ** (-0.10740 * x)
    f3 = 0.33994 * x ** _p(length, -0.015647, 0.090889, -0.17180, -0.24587) + 1.9493 * x**0.23003
    f3 += _p(length, -0.20136, 0.93311, -0.41496) * x**2 + _p(length, 0.20188, -0.97857, 0.068225) * x
    return f1 + f2 + f3 + _p(length, -0.027338, 0.12551, -11.218)


def _deep_bending(x: Array, r: Array, length: Array) -> Array:
    shallow, x = x <= 0.5, np.minimum(x, 0.5)
    power = _p(r, -0.014992, -0.021401, -0.23851) + (0.61775 * r**-1.0278 * x) ** _p(r, 0.00013242, -1.4744)
    f1 = 0.065916 * x**power + 0.52086 * np.exp(x**-0.10364) + _p(r, -0.28783, 0.58706, -0.37198, -0.89887)
    f2 = -0.021950 * (1 - x) ** 2.8086 + 0.021403 * x ** _p(x, -17.195, 12.468, -0.51662)
    f3 = 0.23344 * x ** _p(length, -0.059798, 0.38091, -0.8022020, 0.31906) - 0.14827 * x**-0.20077
    f3 += _p(length, -0.35848, 1.3975, -1.7535) * x**2 + _p(length, 0.31288, -1.3599, 1.6611) * x
    return np.where(shallow, f1 + f2 + f3 + _p(length, -0.001470, -0.0025074, -0.0089846), 1.0)


def _end_membrane(x: Array, r: Array, length: Array) -> Array:
    s = 1 / r
    first = (
        _p(length, -0.000054546, 0.00013651, -0.00047844) * s**2
        + _p(length, 0.00049192, -0.0013595, 0.011400) * s
        + _p(length, 0.0071654, -0.033399, -0.25064)
    )
    second = (
        _p(length, -0.0016713, 0.0090620, -0.016479) * s**2
        + _p(length, -0.0031615, -0.010944, 0.13967) * s
        + _p(length, -0.045206, 0.32380, -0.68935, 1.4954)
    )
    f1 = _p(s, 0.0078157, -0.070664, 1.8508) * x**first + _p(s, -0.018640, 0.24311, -1.7644) * (1 - x) ** second
    f2 = _p(r, -0.28639, 0.35411, 1.6430) * x ** _p(r, -0.25473, 0.40928, 0.0021892)
    f2 += 0.27449 * (1 - x) ** _p(r, 37.423, -15.741, 64.903)
    f3 = _p(length, -0.10553, 0.59894, -1.0942, -1.2650) * x**0.75429
    f3 += _p(length, 0.043891, -0.24898, 0.44732, 0.60136) * np.exp(x ** _p(r, -0.011411, 0.004369, 0.51732))
    return f1 * f2 * f3


def _end_bending(x: Array, r: Array, length: Array) -> Array:
    s = 1 / r
    first = (
        _p(length, -0.000044010, 0.00014425, -0.00086706) * s**2
        + _p(length, 0.00039951, -0.0013715, 0.014251) * s
        + _p(length, 0.0046169, -0.017917, -0.16335)
    )
    second = (
        _p(length, -0.00037981, 0.0025078, 0.00014693) * s**2
        + _p(length, -0.0038508, 0.0023212, -0.026862) * s
        + _p(length, -0.011911, 0.082625, -0.16086, 1.2302)
    )
    f1 = _p(s, 0.0023232, -0.00037156, 4.5985) * x**first + _p(s, -0.018524, 0.27810, -5.4253) * (1 - x) ** second
    f1 += _p(x, 0.27798, -1.2144, -2.4680, 0.099981)
    f2 = _p(r, -0.35006, 0.40768, 1.7053) * x ** _p(r, -0.25922, 0.39566, 0.011759)
    f2 += 0.24988 * (1 - x) ** _p(r, 6.5964, 55.787, 37.053)
    f3 = _p(length, -0.14895, 0.815, -1.4795, -0.89808) * x**0.94761
    f3 += _p(length, 0.055459, -0.30180, 0.54154, 0.53433) * np.exp(x ** _p(r, -0.01343, 0.0066702, 0.75939))
    return f1 * f2 * f3
