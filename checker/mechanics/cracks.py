"""A batch of like cracks: their driving forces, growth rates and the conditions that end each stage.

Arrays have the cracks along their last axis. The two sizes `a` and `c` are depth and half-length, except:
through, `a` is the half-length; edge, `a` is the reach from the edge; penetrated, the back and front half-lengths.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from checker.mechanics import collapse, fad, shells, stress_intensity, weight_functions
from checker.mechanics.magnification import Factors, Magnification
from checker.mechanics.shells import AXIAL, CIRCUMFERENTIAL, PLATE, ShellRules
from checker.mechanics.stress_intensity import Shape
from checker.model.tables import Profile

Array = np.ndarray
_UNMAGNIFIED = (1.0, 1.0, 1.0, 1.0)
FAILURES = ("fracture", "collapse")


class Limits(NamedTuple):
    """Where the solutions stop."""

    length_ratio: float
    long_flaw_aspect: float
    long_flaw_depth: tuple[float, ...]
    edge_depth: float
    embedded: float
    break_length: float
    plasticity: fad.Plasticity
    leak_length: float  # over the thickness: what a flaw gains in length as it goes through the wall
    shell: ShellRules
    combining: tuple[float, float, float]  # see `collinear.combined`


class Curved(NamedTuple):
    """What a crack in a shell has beyond one in a plate. In a batch each field is an array."""

    radius: Any  # inner
    inside: Any  # 1 for a flaw on the inside, or the nearer to it
    relief: Any  # by which a unit pressure lowers the bending stress on the outside


class Front(NamedTuple):
    """K per unit membrane and bending stress, at the deepest point and the ends."""

    unit: tuple[Array, Array, Array, Array]
    shape: Shape
    mk: Factors
    curvature: tuple[Any, Any] = (1.0, 1.0)


class FadPoint(NamedTuple):
    lr: Array
    limit: Array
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
    peaks: Array | None = None  # the rows of `fad.Peaks`, wherever there is a `toughness`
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

    def with_toughness(self, **changes: Array) -> Self:
        assert self.toughness is not None
        return replace(self, toughness=np.array(fad.Toughness(*self.toughness)._replace(**changes)))

    @cached_property
    def checks_fracture(self) -> bool:
        return self.toughness is not None and bool(np.isfinite(self.toughness[0]).all())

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

    def _curvature(self, a: Array, c: Array) -> tuple[Any, Any]:
        """The shell's K over a plate's, at the deepest point and the ends."""
        t, radius, rules = self.thickness, self.shell.radius, self.limits.shell
        if self.kind == "through":
            if self.body == CIRCUMFERENTIAL:
                return shells.circumferential_through(a, t, radius), 1.0
            return shells.through_bulging(a, t, radius, rules.bulging), 1.0
        if self.kind != "surface":
            return 1.0, 1.0
        if self.body == CIRCUMFERENTIAL:
            deep, end = 1 + (shells.inside_factors(a, c, t, radius, rules.inside) - 1) * self.shell.inside
            return deep, end
        bulging = shells.surface_bulging(a, c, t, radius, rules.bulging)
        return bulging, bulging

    def front(self, a: Array, c: Array) -> Front:
        t, w = self.thickness, self.width
        mk: Factors = _UNMAGNIFIED
        if self.kind == "penetrated":  # the solution is for membrane stress, so bending counts as that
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

    @cached_property
    def material(self) -> fad.Toughness:
        assert self.toughness is not None
        return fad.Toughness(*self.toughness)

    @cached_property
    def highest(self) -> tuple[Array, Array, Array]:
        """The peak membrane stress, bending stress and pressure."""
        assert self.peaks is not None
        return fad.Peaks(*self.peaks).highest()

    def lost(self, a: Array, c: Array) -> Array:
        """The share of the section that the flaw takes."""
        t, w = self.thickness, self.width
        if self.body == CIRCUMFERENTIAL:
            w = 2 * np.pi * (self.shell.radius + (t / 2 if self.kind == "through" else 0))
        if self.kind in ("through", "penetrated", "edge"):
            return {"through": 2 * a, "penetrated": 2 * c, "edge": a}[self.kind] / w
        return a / t if self.kind == "extended" else collapse.surface_loss(a * (1 + (self.kind == "embedded")), c, t, w)

    def shell_factor(self, a: Array, c: Array) -> Array:
        """On the membrane stress, for the collapse of a shell at a flaw that is not embedded."""
        t, radius, rules = self.thickness, self.shell.radius, self.limits.shell
        if self.body == CIRCUMFERENTIAL:
            if self.kind == "through":
                return collapse.kanninen(np.minimum(a / (radius + t / 2), 3.0))
            return collapse.kastner(a / t, c / radius)
        if self.kind == "extended":
            return rules.collapse_factor / np.maximum(1 - a / t, 1e-6)
        return rules.collapse_factor * self._curvature(a, c)[0]

    def load_ratio(self, a: Array, c: Array) -> Array:
        """Lr."""
        (membrane, bending, _), lost, own = self.highest, self.lost(a, c), self.material
        is_through = self.kind in ("through", "penetrated", "edge")
        if self.kind == "embedded":
            reference = collapse.embedded(membrane, bending, lost, np.maximum(self.centre - a, 0) / self.thickness)
        elif self.body == CIRCUMFERENTIAL and is_through:
            reference = collapse.through(self.shell_factor(a, c) * membrane, bending / (1 - lost), 0 * lost)
        elif self.body != PLATE:
            left = 1 - lost if is_through else (1 - lost) ** 2
            reference = collapse.in_shell(self.shell_factor(a, c) * membrane, bending, left)
        elif is_through:
            reference = collapse.through(membrane, bending, lost)
        else:
            reference = collapse.part_through(membrane, bending, lost, own.pinned)
        return reference / own.yield_strength

    def fad_point(self, a: Array, c: Array, boost: Any = 1.0) -> FadPoint:
        """At whichever of the deepest point and the ends is the nearer to fracture."""
        own, front, lr = self.material, self.front(a, c), self.load_ratio(a, c)
        (membrane, bending, pressure), unit = self.highest, front.unit
        if self.kind == "penetrated":  # the back face's K is singular at first, and only evens out the front
            unit = (np.sqrt(np.pi * c) * front.shape.width,) * 4
        on_membrane, on_bending = self.on_faces(pressure)
        membrane, bending = membrane + on_membrane, bending + on_bending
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
        return FadPoint(lr, fad.limit(lr, own), welded, *worse)

    @cached_property
    def size_limits(self) -> dict[str, tuple[Array, Array]]:
        """The `a` and `c` at which each cause ends this stage. Of two at one size, the first listed counts."""
        t, w, limits = self.thickness, self.width, self.limits
        never, depth, half = np.full_like(t, np.inf), self.final_depth, self.final_length / 2
        too_long = never, limits.length_ratio * w / 2
        if self.kind == "surface":
            found = {"breakthrough": (t, never), "final_size": (depth, half), "too_long": too_long}
            if self.body == PLATE:
                return found
            longest = never if self.body == AXIAL else limits.shell.most_surface_angle * self.shell.radius
            return found | {"validity_limit": (limits.shell.most_depth * t, longest)}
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
        if self.kind == "through" and self.body != PLATE:
            mean, rules = self.shell.radius + t / 2, limits.shell
            along = rules.most_axial_length * np.sqrt(mean * t)
            valid = np.minimum(
                valid, rules.most_through_share * np.pi * mean if self.body == CIRCUMFERENTIAL else along
            )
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
        return found | self._failures(a, c, boost)

    def _failures(self, a: Array, c: Array, boost: Any = 1.0) -> dict[str, Array]:
        if self.checks_fracture:
            point = self.fad_point(a, c, boost)
            return {"collapse": point.lr - self.material.most_lr, "fracture": point.kr - point.limit}
        return {} if self.toughness is None else {"collapse": self.load_ratio(a, c) - self.material.most_lr}

    def failure(self, a: Array, c: Array) -> Array:
        """Fracture or collapse; blank for a flaw that is stable."""
        found = np.full(len(a), "", object)
        for name, overrun in reversed(self._failures(a, c).items()):
            found[overrun >= 0] = name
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
