"""Reference stresses. Divided by the yield strength, they show how near a flawed section is to plastic collapse.

`membrane` and `bending` are the peak stresses, and `lost` is the fraction of the section that the flaw removes.
"""

from typing import Any

import numpy as np

Array = np.ndarray
_LEAST = 1e-6


def surface_loss(a: Array, c: Array, t: Array, w: Array) -> Array:
    x = np.minimum(a / t, 1.0)
    return np.where(w >= 2 * (c + t), x / (1 + t / c), 2 * x * c / w)


def part_through(membrane: Array, bending: Array, lost: Array, pinned: Any) -> Array:
    """The reference stress for a part-through flaw in a plate."""
    bending, left = bending + 3 * membrane * lost * pinned, np.maximum(1 - lost, _LEAST)
    return (bending + np.sqrt(bending**2 + 9 * membrane**2 * left**2)) / (3 * left**2)


def embedded(membrane: Array, bending: Array, lost: Array, ligament: Array) -> Array:
    """The reference stress for an embedded flaw in any body. `ligament` is a fraction of the thickness."""
    left, bending = np.maximum((1 - lost) ** 2 + 4 * lost * ligament, _LEAST), bending + 3 * membrane * lost
    return (bending + np.sqrt(bending**2 + 9 * membrane**2 * left)) / (3 * left)


def through(membrane: Array, bending: Array, lost: Array) -> Array:
    """The reference stress for a through flaw in a plate."""
    return (bending + np.sqrt(bending**2 + 9 * membrane**2)) / (3 * np.maximum(1 - lost, _LEAST))


def in_shell(raised: Array, bending: Array, left: Array) -> Array:
    """The reference stress for a flaw in a shell.

    `raised` is the membrane stress times the shell's factor. `left` is the fraction of the bending strength that
    remains.
    """
    return raised + 2 * bending / (3 * np.maximum(left, _LEAST))


def kastner(x: Array, angle: Array) -> Array:
    """The factor on membrane stress for a circumferential surface flaw, of depth `x` t and half-angle `angle`."""
    x, angle = np.minimum(x, 1 - _LEAST), np.minimum(angle, np.pi)
    return (np.pi * (1 - x) + 2 * x * np.sin(angle)) / ((1 - x) * (np.pi - x * angle))


def kanninen(angle: Array) -> Array:
    """The factor on axial stress for a circumferential through flaw of this half-angle."""
    return np.pi / 2 / np.maximum(np.arccos(np.sin(angle) / 2) - angle / 2, _LEAST)
