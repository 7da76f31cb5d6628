"""The driving forces and growth rates of a batch of cracks of the same kind.

Arrays have the cracks along their last axis. The sizes `a` and `c` are the depth and the half-length, with three
exceptions. For a through flaw, `a` is the half-length. For an edge flaw, `a` is the distance from the edge. For a
penetrated flaw, `a` and `c` are the half-lengths on the back and front faces.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from checker.mechanics import fad, shells, stress_intensity, weight_functions
from checker.mechanics.magnification import Magnification, Mk
from checker.mechanics.shells import CIRCUMFERENTIAL, PLATE, ShellRules
from checker.mechanics.stress_intensity import Shape
from checker.model.tables import Profile

Array = np.ndarray
_UNMAGNIFIED = Mk(1.0, 1.0, 1.0, 1.0)


class Limits(NamedTuple):
    """The limits of validity of the solutions, and other constants from the rules."""

    length_ratio: float
    long_flaw_aspect: float
    long_flaw_depth: tuple[float, ...]
    edge_depth: float
    embedded: float
    break_length: float
    plasticity: fad.Plasticity
    leak_length: float  # the length that a flaw gains as it goes through the wall, divided by the thickness
    shell: ShellRules
    combining: tuple[float, float, float]  # see `collinear.combined`


class Curved(NamedTuple):
    """The extra data for a crack in a shell. In a batch each field is an array."""

    radius: Any  # inner
    inside: Any  # 1 for a flaw on the inside surface, or nearer to it than to the outside
    relief: Any  # how much a unit pressure lowers the bending stress on the outside


class Front(NamedTuple):
    """K per unit membrane and bending stress, at the deepest point and the ends."""

    unit: tuple[Array, Array, Array, Array]
    shape: Shape
    mk: Mk
    curvature: tuple[Any, Any] = (1.0, 1.0)


@dataclass(frozen=True)
class Driven:
    kind: str
    limits: Limits
    mk: Magnification
    profile: Profile | None  # of residual stress
    thickness: Array
    width: Array
    centre: Array  # the depth of an embedded flaw's centre below the surface
    final_depth: Array
    final_length: Array
    mk_parameters: Array
    membrane: Array  # one row for each block
    bending: Array
    share: Array  # each block's fraction of the cycles
    peak: Array | None  # peak stress divided by range; None if compression gets no credit
    law: Array  # rows: A and m of each stage for depth, then the same for length
    threshold: Array
    surface_factor: Array
    residual: Array  # uniform
    toughness: Array | None  # the rows of `fad.Toughness`
    leak_before_break: Array
    peaks: Array | None = None  # the rows of `fad.Peaks`; given whenever `toughness` is
    body: str = PLATE
    curved: Array | None = None  # the rows of `Curved`
    pressure: Array | None = None  # its range in each block, in a shell

    def take(self, rows: Array) -> Self:
        arrays = {f.name: value for f in fields(self) if isinstance(value := getattr(self, f.name), np.ndarray)}
        taken: dict[str, Any] = {name: value.take(rows, axis=-1) for name, value in arrays.items()}
        return replace(self, **taken)

    def scaled(self, factor: Array) -> Self:
        return replace(
            self,
            membrane=self.membrane * factor,
            bending=self.bending * factor,
            pressure=None if self.pressure is None else self.pressure * factor,
            peaks=None if self.peaks is None else np.array(fad.Peaks(*self.peaks).scaled(factor)),
        )

    @cached_property
    def shell(self) -> Curved:
        assert self.curved is not None
        return Curved(*self.curved)

    def on_faces(self, pressure: Array | None) -> tuple[Any, Any]:
        """What a pressure adds to the membrane and bending stresses that open this kind of flaw."""
        if pressure is None or self.body == PLATE or self.kind == "embedded":
            return 0.0, 0.0
        if self.kind == "through":
            return pressure, 0.0
        return pressure * self.shell.inside, -pressure * self.shell.relief

    @cached_property
    def _opening(self) -> tuple[Array, Array]:
        """The ranges of membrane and bending stress."""
        if self.pressure is None:
            return self.membrane, self.bending
        membrane, bending = self.on_faces(self.pressure)
        return self.membrane + membrane, self.bending + bending

    @cached_property
    def _thick_inside(self) -> Array | None:
        """The fraction of a thick pipe's factors that applies, which falls as the wall gets thinner.

        It is None if no flaw is on the inside.
        """
        wall = self.thickness / self.shell.radius / self.limits.shell.inside.wall
        return np.minimum(wall, 1.0) * self.shell.inside if self.shell.inside.any() else None

    def _curvature(self, a: Array, c: Array) -> tuple[Any, Any]:
        """K in the shell divided by K in a plate, at the deepest point and at the ends."""
        t, radius, rules = self.thickness, self.shell.radius, self.limits.shell
        if self.kind == "through":
            if self.body == CIRCUMFERENTIAL:
                return shells.circumferential_through(a, t, radius), 1.0
            return shells.through_bulging(a, t, radius, rules.bulging), 1.0
        if self.kind != "surface":
            return 1.0, 1.0
        if self.body == CIRCUMFERENTIAL:
            if self._thick_inside is None:
                return 1.0, 1.0
            deep, end = shells.inside_factors(a / c, a / t, self._thick_inside, rules.inside)
            return deep, end
        bulging = shells.surface_bulging(a, c, t, radius, rules.bulging)
        return bulging, bulging

    def front(self, a: Array, c: Array) -> Front:
        t, w = self.thickness, self.width
        mk = _UNMAGNIFIED
        if self.kind == "penetrated":  # the solution is for membrane stress, so bending is added to it
            back, front = stress_intensity.penetrated(a, c, w)
            return Front((back, back, front, front), stress_intensity.through(c, w), mk)
        if self.kind == "surface":
            shape, mk = stress_intensity.newman_raju(a, c, t, w), self.mk(a / t, a / c, self.mk_parameters)
        elif self.kind == "extended":
            shape, mk = stress_intensity.extended(a / t), self.mk.across(a / t, self.mk_parameters)
        elif self.kind == "embedded":
            shape = stress_intensity.embedded(a, c, t, w, self.centre)
        else:
            shape = stress_intensity.edge(a, w) if self.kind == "edge" else stress_intensity.through(a, w)
        root = np.sqrt(np.pi * a) * shape.width
        unit = tuple(root * (factor * part) for factor, part in zip(mk, shape[:4], strict=True))
        if self.body == PLATE:
            return Front(unit, shape, mk)
        deep, end = self._curvature(a, c)
        return Front((unit[0] * deep, unit[1] * deep, unit[2] * end, unit[3] * end), shape, mk, (deep, end))

    def _uniform_k(self, a: Array, c: Array, shape: Shape) -> tuple[Array, Array]:
        """K under a uniform secondary stress of 1. Neither Mk nor the width factor applies to it."""
        if self.kind == "penetrated":
            return np.sqrt(np.pi * c), np.sqrt(np.pi * c)
        return np.sqrt(np.pi * a) * shape.membrane, np.sqrt(np.pi * a) * shape.end_membrane

    def residual_k(self, a: Array, c: Array, shape: Shape) -> tuple[Array, Array]:
        if self.profile and self.kind == "surface":
            return weight_functions.surface(self.profile, a, self.thickness, shape)
        if self.profile and self.kind == "extended":
            return weight_functions.extended(self.profile, a, self.thickness), 0 * a
        stress = self.profile.stress.max() if self.profile else self.residual
        deep, end = self._uniform_k(a, c, shape)
        return stress * deep, stress * end

    def ranges(self, a: Array, c: Array, front: Front, boost: Any = 1.0) -> tuple[Array, Array]:
        """The effective range of K in each block, at the deepest point and at the ends.

        `boost` multiplies K at the ends, for the interaction with a neighbouring crack.
        """
        membrane, bending = self._opening
        deep = np.abs(front.unit[0] * membrane + front.unit[1] * bending)
        end = np.abs(front.unit[2] * membrane + front.unit[3] * bending) * boost
        if self.peak is not None:
            deep, end = (
                np.where(residual < 0, np.clip(self.peak * applied + residual, 0.0, applied), applied)
                for applied, residual in zip((deep, end), self.residual_k(a, c, front.shape), strict=True)
            )
        return deep, end * self.surface_factor if self.kind == "surface" else end

    @cached_property
    def _cubic(self) -> bool:
        return len(self.law) == 4 and bool((self.law[1::2] == 3).all())

    def block_rates(self, ranges: Array, at_ends: bool) -> Array:
        """Growth in a cycle of each block."""
        half = len(self.law) // 2
        law = self.law[half:] if at_ends or self.kind in ("penetrated", "through", "edge") else self.law[:half]
        rate = law[0] * (ranges * ranges * ranges if self._cubic else ranges ** law[1])
        if half == 4:
            rate = np.minimum(rate, law[2] * ranges ** law[3])
        return rate * (ranges >= self.threshold)

    def rate(self, ranges: Array, at_ends: bool) -> Array:
        """Growth in a cycle, averaged over the blocks."""
        rate = self.block_rates(ranges, at_ends)
        return rate[0] if len(rate) == 1 else (rate * self.share).sum(axis=0)

    def rates(self, a: Array, c: Array) -> tuple[Array, Array]:
        deep, end = self.ranges(a, c, self.front(a, c))
        return self.rate(deep, False), self.rate(end, True)
