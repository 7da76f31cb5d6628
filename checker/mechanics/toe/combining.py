"""Combines unit load steps into the stress ranges at one toe node.

The steps are added with their signs before any range is taken.
"""

from typing import NamedTuple

import numpy as np

from checker.mechanics import rainflow
from checker.mechanics.toe.readout import FAR, NEAR
from checker.model.solid import Toe

_SLIGHT_SHEAR = 1 / 3  # of the normal stress
_SECTOR = np.radians(60) + 1e-9  # either side of the toe's normal, in which IIW takes a principal stress


class NodeRanges(NamedTuple):
    """Each field has one value for each block. The first six are read from the model; the methods use the rest."""

    near: np.ndarray
    far: np.ndarray
    normal: np.ndarray  # extrapolated, across the toe
    read_membrane: np.ndarray
    read_bending: np.ndarray
    at_toe: np.ndarray
    linearised: np.ndarray
    parallel: np.ndarray
    shear: np.ndarray
    hot_spot: np.ndarray
    structural: np.ndarray

    @property
    def membrane(self) -> np.ndarray:
        return np.minimum(self.read_membrane, self.structural)


def _states(toe: Toe, node: int, steps: tuple[int, ...], factors: np.ndarray) -> list[np.ndarray]:
    """The stresses at 0.4 t, at 1.0 t and extrapolated; the membrane and bending stresses; and the peak at the toe."""
    rows = [toe.steps.index(step) for step in steps]
    near, far, *rest = (
        factors @ each[rows, node] for each in (toe.near, toe.far, toe.membrane, toe.bending, toe.at_toe)
    )
    return [near, far, (FAR * near - NEAR * far) / (FAR - NEAR), *rest]


def _on_plane(states: np.ndarray, angle: np.ndarray | float) -> np.ndarray:
    across, along, shear = states.T
    return across * np.cos(angle) ** 2 + along * np.sin(angle) ** 2 + shear * np.sin(2 * angle)


def _directions(states: np.ndarray) -> np.ndarray:
    """The angles of both principal stresses from the toe's normal. An angle of more than 60° is replaced by 0."""
    first = 0.5 * np.arctan2(2 * states[:, 2], states[:, 0] - states[:, 1])
    angles = np.array([first, first - np.copysign(np.pi / 2, first)])
    return np.where(np.abs(angles) <= _SECTOR, angles, 0.0)


def governing(states: np.ndarray) -> np.ndarray:
    """The largest absolute principal stress within 60° of the toe's normal.

    It is at least the stress across the toe.
    """
    return np.abs([states[:, 0], *(_on_plane(states, angle) for angle in _directions(states))]).max(axis=0)


def of_blocks(toe: Toe, node: int, steps: tuple[int, ...], factors: np.ndarray) -> NodeRanges:
    """The ranges at one node under a spectrum. `factors` has the range of each load step in each block."""
    near, far, spot, membrane, bending, peak = _states(toe, node, steps, factors)
    surface = membrane + bending
    across = np.abs([each[:, 0] for each in (near, far, spot, membrane, bending, peak, surface)])
    structural = np.abs([each[:, 0] for each in (near, spot, membrane, surface)]).max(axis=0)
    parallel, shear = np.abs([near, spot]).max(axis=0)[:, 1:].T
    hot_spot = np.maximum(governing(spot), governing(near))
    return NodeRanges._make((*across, parallel, np.maximum(shear, np.abs(membrane[:, 2])), hot_spot, structural))


def _harm(cycles: rainflow.Cycles) -> float:
    return float(cycles.counts @ cycles.ranges**3)


def of_histories(
    toe: Toe, node: int, steps: tuple[int, ...], factors: np.ndarray, repeating: bool
) -> tuple[NodeRanges, np.ndarray, np.ndarray]:
    """The ranges at one node under load histories, their counts, and each peak divided by its range.

    `factors` has each step's factor at each instant. Each stress is counted separately, and the cycles of different
    stresses are paired in order of size. The hot-spot stress is counted in the most damaging direction, chosen from the
    principal directions of the steps and of the largest swings.
    """
    near, far, spot, membrane, bending, peak = _states(toe, node, steps, factors)
    surface = membrane + bending

    def worst(*signals: np.ndarray) -> rainflow.Cycles:
        return max((rainflow.count(np.ascontiguousarray(each), repeating) for each in signals), key=_harm)

    def on_planes(states: np.ndarray, units: np.ndarray) -> list[np.ndarray]:
        swings = np.vstack([units, states[states.argmax(axis=0)] - states[states.argmin(axis=0)]])
        return [_on_plane(states, angle) for angle in np.unique(np.append(_directions(swings), 0).round(4))]

    unit_near, _, unit_spot, *_ = _states(toe, node, steps, np.eye(len(steps)))
    across = [worst(each[:, 0]) for each in (near, far, spot, membrane, bending, peak, surface)]
    hot_spot = worst(*on_planes(spot, unit_spot), *on_planes(near, unit_near))
    structural = max((across[place] for place in (0, 2, 3, 6)), key=_harm)
    every = [
        *across,
        worst(near[:, 1], spot[:, 1]),
        worst(near[:, 2], spot[:, 2], membrane[:, 2]),
        hot_spot,
        structural,
    ]
    orders = [np.argsort(-each.ranges, kind="stable") for each in every]
    totals = [each.counts[order].cumsum() for each, order in zip(every, orders, strict=True)]
    bounds = np.unique(np.concatenate([[0.5], *totals]))
    ranks = [np.append(order, -1)[np.searchsorted(total, bounds)] for order, total in zip(orders, totals, strict=True)]
    ranges = NodeRanges(*(np.append(each.ranges, 0.0)[rank] for each, rank in zip(every, ranks, strict=True)))
    peaks = [
        np.append(each.peaks / np.maximum(each.ranges, 1e-9), 1.0)[rank]
        for each, rank in zip(every[-2:], ranks[-2:], strict=True)
    ]
    counts = np.diff(bounds, prepend=0)
    return ranges._replace(shear=_evened(ranges.shear, ranges.structural, counts)), counts, np.maximum(*peaks)


def _evened(shear: np.ndarray, normal: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Replaces a small shear by a fixed fraction of the normal range, with at least the same peak and damage.

    Otherwise a few very small shear cycles, with no normal cycle to pair with, would make the shear seem to dominate.
    """
    if not (harm := counts @ normal**3):
        return shear
    share = max(shear.max() / normal.max(), (counts @ shear**3 / harm) ** (1 / 3))
    return share * normal if share < _SLIGHT_SHEAR else shear
