"""A batch of like cracks: their driving forces, growth rates and the conditions that end each stage.

Arrays have the cracks along their last axis. The two sizes `a` and `c` are depth and half-length, except:
through, `a` is the half-length; edge, `a` is the reach from the edge; penetrated, the back and front half-lengths.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from checker.mechanics import fad, stress_intensity, weight_functions
from checker.mechanics.magnification import Factors, Magnification
from checker.mechanics.stress_intensity import Shape
from checker.model.tables import Profile

Array = np.ndarray
_UNMAGNIFIED = (1.0, 1.0, 1.0, 1.0)


class Limits(NamedTuple):
    """Where the solutions stop."""

    length_ratio: float
    long_flaw_aspect: float
    long_flaw_depth: tuple[float, ...]
    edge_depth: float
    embedded: float
    break_length: float
    plasticity: fad.Plasticity


class Front(NamedTuple):
    """K per unit membrane and bending stress, at the deepest point and the ends."""

    unit: tuple[Array, Array, Array, Array]
    shape: Shape
    mk: Factors


class FadPoint(NamedTuple):
    lr: Array
    limit: Array
    membrane: Array
    bending: Array
    lost: Array
    as_welded_stress: Array
    kr: Array
    primary: Array
    secondary: Array
    rho: Array
    x: Array
    per_membrane: Array  # K under a unit stress
    per_bending: Array
    per_residual: Array


@dataclass(frozen=True)
class Cracks:
    kind: str
    limits: Limits
    mk: Magnification
    profile: Profile | None  # of residual stress
    thickness: Array
    width: Array
    centre: Array  # of an embedded flaw, under the surface
    final_depth: Array
    final_length: Array
    mk_parameters: Array
    membrane: Array  # one row a block
    bending: Array
    share: Array  # of the cycles
    peak: Array | None  # largest stress over range; None where compression earns no credit
    law: Array  # rows: A and m of each stage for depth, then the same for length
    threshold: Array
    surface_factor: Array
    residual: Array  # uniform
    toughness: Array | None  # the rows of `fad.Toughness`
    leak_before_break: Array

    def take(self, rows: Array) -> Self:
        arrays = {f.name: value for f in fields(self) if isinstance(value := getattr(self, f.name), np.ndarray)}
        taken: dict[str, Any] = {name: value.take(rows, axis=-1) for name, value in arrays.items()}
        return replace(self, **taken)

    def scaled(self, factor: Array) -> Self:
        toughness = self.toughness
        if toughness is not None:
            own = fad.Toughness(*toughness)
            toughness = np.array(
                own._replace(cyclic_membrane=own.cyclic_membrane * factor, cyclic_bending=own.cyclic_bending * factor)
            )
        return replace(self, membrane=self.membrane * factor, bending=self.bending * factor, toughness=toughness)

    def front(self, a: Array, c: Array) -> Front:
        t, w = self.thickness, self.width
        mk: Factors = _UNMAGNIFIED
        if self.kind == "penetrated":  # the solution is for membrane stress, so bending counts as that
            back, front = stress_intensity.penetrated(a, c, w)
            return Front((back, back, front, front), stress_intensity.through(c, w), mk)
        if self.kind == "surface":
            shape, mk = stress_intensity.newman_raju(a, c, t, w), self.mk(a / t, a / c, self.mk_parameters)
        elif self.kind == "extended":
            shape, mk = stress_intensity.extended(a / t), self.mk(a / t, 0 * a, self.mk_parameters)
        elif self.kind == "embedded":
            shape = stress_intensity.embedded(a, c, t, w, self.centre)
        else:
            shape = stress_intensity.edge(a, w) if self.kind == "edge" else stress_intensity.through(a, w)
        root = np.sqrt(np.pi * a) * shape.width
        unit = tuple(root * (factor * part) for factor, part in zip(mk, shape[:4], strict=True))
        return Front(unit, shape, mk)

    def _uniform_k(self, a: Array, c: Array, shape: Shape) -> tuple[Array, Array]:
        """K under a uniform secondary stress of 1, which takes neither Mk nor the width factor."""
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
        """The effective range of K in each block, at the deepest point and the ends. `boost` is on the ends."""
        deep = np.abs(front.unit[0] * self.membrane + front.unit[1] * self.bending)
        end = np.abs(front.unit[2] * self.membrane + front.unit[3] * self.bending) * boost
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

    def fad_point(self, a: Array, c: Array, boost: Any = 1.0) -> FadPoint:
        """At whichever of the deepest point and the ends is the nearer to fracture."""
        assert self.toughness is not None
        own, t, w, front = fad.Toughness(*self.toughness), self.thickness, self.width, self.front(a, c)
        membrane = np.maximum(own.cyclic_membrane, own.steady_membrane)
        bending = own.cyclic_bending + np.maximum(own.steady_bending * (membrane - own.cyclic_membrane), 0)
        unit = front.unit
        if self.kind in ("through", "penetrated", "edge"):
            lost = {"through": 2 * a, "penetrated": 2 * c, "edge": a}[self.kind] / w
            reference = fad.through_reference(membrane, bending, lost)
            if self.kind == "penetrated":  # the back face's K is singular at first, and only evens out the front
                unit = (np.sqrt(np.pi * c) * front.shape.width,) * 4
        else:
            lost = a / t if self.kind == "extended" else fad.surface_loss(a * (1 + (self.kind == "embedded")), c, t, w)
            reference = fad.part_through_reference(membrane, bending, lost, own.pinned)
        lr = reference / own.yield_strength
        per_membrane, per_bending = np.array([unit[0], unit[2] * boost]), np.array([unit[1], unit[3] * boost])
        primary = np.maximum(per_membrane * membrane + per_bending * bending, 0)
        welded, per_residual = (
            fad.as_welded_stress(lr, own, self.limits.plasticity),
            np.array(self._uniform_k(a, c, front.shape)),
        )
        secondary = np.where(own.as_welded, welded * per_residual, np.maximum(self.residual_k(a, c, front.shape), 0))
        rho, x = fad.rho(primary, secondary, lr, self.limits.plasticity)
        kr = (primary + secondary) / own.k_mat + rho
        pairs = kr, primary, secondary, rho, x, per_membrane, per_bending, per_residual
        worse = (np.where(kr[0] >= kr[1], pair[0], pair[1]) for pair in pairs)
        return FadPoint(lr, fad.limit(lr, own), membrane, bending, lost, welded, *worse)

    @cached_property
    def size_limits(self) -> dict[str, tuple[Array, Array]]:
        """The `a` and `c` at which each cause ends this stage. Of two at one size, the first listed counts."""
        t, w, limits = self.thickness, self.width, self.limits
        never, depth, half = np.full_like(t, np.inf), self.final_depth, self.final_length / 2
        too_long = never, limits.length_ratio * w / 2
        if self.kind == "surface":
            return {"breakthrough": (t, never), "final_size": (depth, half), "too_long": too_long}
        if self.kind == "embedded":
            return {
                "final_size": (depth / 2, half),
                "surfaced": (limits.embedded * self.centre, never),
                "too_long": too_long,
            }
        if self.kind == "penetrated":
            return {"break": (never, limits.break_length * w / 2), "final_size": (never, half)}
        final, valid = {
            "extended": (depth, limits.edge_depth * t),
            "edge": (np.minimum(depth, self.final_length), limits.edge_depth * w),
            "through": (half, too_long[1]),
        }[self.kind]
        return {"final_size": (final, never), "validity_limit": (valid, never)}

    @cached_property
    def largest(self) -> tuple[Array, Array]:
        a, c = np.min(list(self.size_limits.values()), axis=0)
        return a, c

    def _other_overruns(self, a: Array, c: Array, boost: Any = 1.0) -> dict[str, Array]:
        found = {}
        if self.kind == "surface":
            (factor, offset), r = self.limits.long_flaw_depth, a / c
            found["validity_limit"] = np.minimum(
                a / self.thickness - factor * (r + offset), self.limits.long_flaw_aspect - r
            )
        if self.toughness is not None:
            point = self.fad_point(a, c, boost)
            found |= {"collapse": point.lr - fad.Toughness(*self.toughness).most_lr, "fracture": point.kr - point.limit}
        return found

    def ended(self, a: Array, c: Array, boost: Any = 1.0) -> Array:
        ended = (a >= self.largest[0]) | (c >= self.largest[1])
        for overrun in self._other_overruns(a, c, boost).values():
            ended |= overrun >= 0
        return ended

    def cause(self, a: Array, c: Array, boost: Any = 1.0) -> Array:
        """Why each crack that has ended did so; "arrest" for one that has not."""
        others = {name: overrun >= 0 for name, overrun in self._other_overruns(a, c, boost).items()}
        sizes = {name: (a >= most_a) | (c >= most_c) for name, (most_a, most_c) in self.size_limits.items()}
        met = {name: others[name] for name in ("collapse", "fracture") if name in others} | sizes
        met = {**met, **{name: met.get(name, False) | value for name, value in others.items()}}
        return np.select(list(met.values()), list(met), "arrest").astype(object)
