"""A batch of cracks of the same kind, with the conditions that end a stage: fracture, collapse and size limits."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from checker.mechanics import collapse, fad
from checker.mechanics.crack_drive import Driven
from checker.mechanics.shells import AXIAL, CIRCUMFERENTIAL, PLATE

Array = np.ndarray
FAILURES = ("fracture", "collapse")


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
class Cracks(Driven):
    def with_toughness(self, **changes: Array) -> Self:
        assert self.toughness is not None
        return replace(self, toughness=np.array(fad.Toughness(*self.toughness)._replace(**changes)))

    @cached_property
    def checks_fracture(self) -> bool:
        return self.toughness is not None and bool(np.isfinite(self.toughness[0]).all())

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
        """The fraction of the section that the flaw removes."""
        t, w = self.thickness, self.width
        if self.body == CIRCUMFERENTIAL:
            w = 2 * np.pi * (self.shell.radius + (t / 2 if self.kind == "through" else 0))
        if self.kind in ("through", "penetrated", "edge"):
            return {"through": 2 * a, "penetrated": 2 * c, "edge": a}[self.kind] / w
        return a / t if self.kind == "extended" else collapse.surface_loss(a * (1 + (self.kind == "embedded")), c, t, w)

    def shell_factor(self, a: Array, c: Array) -> Array:
        """The factor on membrane stress for the collapse of a shell, at a flaw that is not embedded."""
        t, radius, rules = self.thickness, self.shell.radius, self.limits.shell
        if self.body == CIRCUMFERENTIAL:
            if self.kind == "through":
                return collapse.kanninen(np.minimum(a / (radius + t / 2), 3.0))
            return collapse.kastner(a / t, c / radius)
        if self.kind == "extended":
            return rules.collapse_factor / np.maximum(1 - a / t, 1e-6)
        return rules.collapse_factor * self._curvature(a, c)[0]

    def load_ratio(self, a: Array, c: Array) -> Array:
        """The load ratio Lr: the reference stress divided by the yield strength."""
        (membrane, bending, _), lost, material = self.highest, self.lost(a, c), self.material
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
            reference = collapse.part_through(membrane, bending, lost, material.pinned)
        return reference / material.yield_strength

    def fad_point(self, a: Array, c: Array, boost: Any = 1.0) -> FadPoint:
        """The point on the failure assessment diagram, for the deepest point or the ends, whichever is the worse."""
        material, front, lr = self.material, self.front(a, c), self.load_ratio(a, c)
        (membrane, bending, pressure), unit = self.highest, front.unit
        if self.kind == "penetrated":  # the back face's K is singular at first, and only evens out the front
            unit = (np.sqrt(np.pi * c) * front.shape.width,) * 4
        on_membrane, on_bending = self.on_faces(pressure)
        membrane, bending = membrane + on_membrane, bending + on_bending
        per_membrane, per_bending = np.array([unit[0], unit[2] * boost]), np.array([unit[1], unit[3] * boost])
        primary = np.maximum(per_membrane * membrane + per_bending * bending, 0)
        welded, per_residual = (
            fad.as_welded_stress(lr, material, self.limits.plasticity),
            np.array(self._uniform_k(a, c, front.shape)),
        )
        secondary = np.where(
            material.as_welded, welded * per_residual, np.maximum(self.residual_k(a, c, front.shape), 0)
        )
        rho, x = fad.rho(primary, secondary, lr, self.limits.plasticity)
        kr = (primary + secondary) / material.k_mat + rho
        pairs = kr, primary, secondary, rho, x, per_membrane, per_bending, per_residual
        worse = (np.where(kr[0] >= kr[1], pair[0], pair[1]) for pair in pairs)
        return FadPoint(lr, fad.limit(lr, material), welded, *worse)

    @cached_property
    def size_limits(self) -> dict[str, tuple[Array, Array]]:
        """The `a` and `c` at which each cause ends this stage. If two causes coincide, the first listed is reported."""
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
        """How each flaw fails: "fracture" or "collapse", or an empty string if it is stable."""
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
        """The reason that each crack's stage has ended. It is "arrest" for a crack that has reached no limit."""
        others = {name: overrun >= 0 for name, overrun in self._other_overruns(a, c, boost).items()}
        sizes = {name: (a >= most_a) | (c >= most_c) for name, (most_a, most_c) in self.size_limits.items()}
        met = {name: others[name] for name in ("collapse", "fracture") if name in others} | sizes
        met = {**met, **{name: met.get(name, False) | value for name, value in others.items()}}
        return np.select(list(met.values()), list(met), "arrest").astype(object)
