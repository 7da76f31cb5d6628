"""The Option 1 failure assessment diagram."""

from typing import Any, NamedTuple

import numpy as np

from checker.mechanics.blocks import greater

Array = np.ndarray


class Toughness(NamedTuple):
    """The material properties and options that the diagram needs for one crack. In a batch each field is an array."""

    k_mat: Any  # infinite where only collapse is checked
    yield_strength: Any
    most_lr: Any
    mu: Any
    hardening: Any
    plateau: Any  # f(1) of a steel with a yield plateau; 1 for one without
    smooth: Any  # 1 if the curve for smooth yielding applies; if there is a plateau too, the lower curve is used
    pinned: Any
    as_welded: Any  # 1 if the residual stress is that of an as-welded joint, which relaxes under load


class Peaks(NamedTuple):
    """The parts of one crack's peak stresses.

    The first four scale with the cyclic load. In a batch each is an array.
    """

    cyclic_membrane: Any
    cyclic_bending: Any  # excluding the bending that the membrane stress induces
    cyclic_pressure: Any
    cyclic_unpressed: Any  # the part of the membrane stress that is not from pressure
    steady_pressed: Any  # the membrane stress from the steady pressure, to which `cyclic_unpressed` is added
    steady_membrane: Any
    steady_bending: Any
    steady_pressure: Any
    induced: Any  # bending divided by membrane stress, from misalignment and the joint's shape

    def scaled(self, factor: Any) -> "Peaks":
        return self._replace(**{name: getattr(self, name) * factor for name in self._fields[:4]})

    def highest(self) -> tuple[Any, Any, Any]:
        """The peak membrane stress, bending stress and pressure."""
        cyclic = greater(self.cyclic_membrane, self.cyclic_unpressed + self.steady_pressed)
        membrane = greater(cyclic, self.steady_membrane)
        bending = greater(self.cyclic_bending, self.steady_bending) + self.induced * membrane
        return membrane, bending, greater(self.cyclic_pressure, self.steady_pressure)


class Plasticity(NamedTuple):
    rho: tuple[tuple[float, ...], ...]  # factor and power of each term
    fade: tuple[float, ...]
    valid_to: float
    beyond: float
    relaxation: float
    least_residual: float


def limit(lr: Array, material: Toughness) -> Array:
    """f(Lr), without its cut-off."""
    elastic = np.minimum(lr, 1.0)
    f = (1 + elastic**2 / 2) ** -0.5
    f = np.where(material.smooth, f * (0.3 + 0.7 * np.exp(-material.mu * elastic**6)), f)
    f = np.where(lr >= 1, np.minimum(f, material.plateau), f)
    return f * np.maximum(lr, 1.0) ** ((material.hardening - 1) / (2 * material.hardening))


def as_welded_stress(lr: Array, material: Toughness, rules: Plasticity) -> Array:
    return material.yield_strength * np.clip(rules.relaxation - lr / material.most_lr, rules.least_residual, 1.0)


def rho(primary: Array, secondary: Array, lr: Array, rules: Plasticity) -> tuple[Array, Array]:
    """The plasticity term, and its argument X."""
    x = secondary * lr / np.maximum(primary, 1e-12)
    held = np.minimum(x, rules.valid_to)
    value = np.where(x > rules.valid_to, rules.beyond, sum(factor * held**power for factor, power in rules.rho))
    start, end = rules.fade
    return value * np.clip((end - lr) / (end - start), 0.0, 1.0), x
