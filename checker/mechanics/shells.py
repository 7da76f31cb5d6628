"""The effect of the curvature of a cylinder or sphere on a flaw's K.

`a` is a flaw's depth, `c` half its length, `t` the wall thickness and `radius` the inner radius. Each function takes
arrays.
"""

from typing import Any, NamedTuple

import numpy as np

from checker.mechanics import stress_intensity

Array = np.ndarray

PLATE, AXIAL, CIRCUMFERENTIAL, SPHERE = "plate", "axial", "circumferential", "sphere"
"""The bodies. A cylinder is named by the direction of its flaw."""

THIN = 20.0
"""The ratio of mean radius to wall thickness at which Zahoor's fit ends."""


class InsideTable(NamedTuple):
    """The factors by which a thick pipe's K exceeds a plate's, for a circumferential flaw on the inside."""

    wall: float  # the ratio of wall thickness to inner radius above which the factors apply in full
    aspects: tuple[float, ...]
    depths: tuple[float, ...]
    cells: Array  # in each, the factors less 1 are k0 + k1 r + (k2 + k3 r) x, at the deepest point and at the ends

    @classmethod
    def of(cls, wall: float, aspects: list[float], depths: list[float], tabled: list[Any]) -> "InsideTable":
        """Builds the table from `tabled`, the values of Mm at the deepest point and at the ends."""
        r, x = np.meshgrid(aspects, np.maximum(depths, 1e-6), indexing="ij")
        flat = stress_intensity.newman_raju(x, x / r, np.ones(1), np.full(1, np.inf))
        excess = np.maximum(np.array(tabled) / np.array([flat.membrane, flat.end_membrane]), 1.0) - 1
        cells = []
        for i, j in np.ndindex(len(aspects) - 1, len(depths) - 1):
            corners = [
                [1, aspect, depth, aspect * depth] for aspect in aspects[i : i + 2] for depth in depths[j : j + 2]
            ]
            cells.append(np.linalg.solve(corners, excess[:, i : i + 2, j : j + 2].reshape(2, 4).T))
        return cls(wall, tuple(aspects), tuple(depths), np.stack(cells, axis=-1))


class ShellRules(NamedTuple):
    bulging: float
    collapse_factor: float
    most_depth: float  # a / t
    most_surface_angle: float  # c / radius, of a flaw that runs round the shell
    most_through_share: float  # of the circumference
    most_axial_length: float  # c / sqrt(mean radius times t), of a through flaw
    inside: InsideTable


def through_bulging(c: Any, t: Any, radius: Any, constant: float) -> Any:
    """Folias's bulging factor MT, for a through flaw."""
    return np.sqrt(1 + constant * c * c / (radius * t))


def surface_bulging(a: Any, c: Any, t: Any, radius: Any, constant: float) -> Any:
    """The bulging factor Ms, for a surface flaw."""
    x = np.minimum(a / t, 1 - 1e-6)
    return (1 - x / through_bulging(c, t, radius, constant)) / (1 - x)


def zahoor_term(slenderness: Any) -> Any:
    """Zahoor's term A. `slenderness` is the mean radius divided by the wall thickness."""
    return np.maximum(np.where(slenderness <= 10, slenderness / 8 - 0.25, 0.4 * slenderness - 3), 0.375) ** 0.25


def zahoor(c: Any, t: Any, mean: Any) -> Any:
    """Zahoor's factor Ft on the K of a circumferential through flaw in tension.

    His factor for pipe bending is lower.
    """
    y = c / (np.pi * mean)
    return 1 + zahoor_term(mean / t) * (5.3303 * y**1.5 + 18.773 * y**4.24)


def tada(c: Any, t: Any, mean: Any) -> Any:
    """Tada's factor on the K of a circumferential through flaw in a thin shell."""
    reach = c / np.sqrt(mean * t)
    return np.where(reach <= 1, np.sqrt(1 + 0.3225 * reach**2), 0.9 + 0.25 * reach)


def circumferential_through(c: Any, t: Any, radius: Any) -> Any:
    mean = radius + t / 2
    return np.maximum(zahoor(c, t, mean), np.where(mean / t > THIN, tada(c, t, mean), 1.0))


def _interval(values: Array, grid: tuple[float, ...]) -> Array:
    """The index of the grid interval that contains each value.

    On so short a grid, comparing is faster than searching.
    """
    return np.add.reduce(np.less.outer(grid[1:-1], values), axis=0, dtype=np.int16)


def inside_factors(r: Array, x: Array, share: Array, table: InsideTable) -> Array:
    """The factors on K at the deepest point and at the ends, for r = a / c and x = a / t.

    Outside the table, the values at its edge are used. `share` is the fraction of their excess over 1 that applies.
    """
    r, x = (np.fmin(np.fmax(each, grid[0]), grid[-1]) for each, grid in ((r, table.aspects), (x, table.depths)))
    k = table.cells.take(_interval(r, table.aspects) * (len(table.depths) - 1) + _interval(x, table.depths), axis=-1)
    return 1 + (k[0] + k[1] * r + (k[2] + k[3] * r) * x) * share
