"""Orders a set of nodes into the line of the toe, and finds which side of that line is the plate."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.mechanics.toe.elements import SHAPES, sides
from checker.mechanics.toe.patch import Patch, Spots, ToeError, dot, unit

PARALLEL = np.cos(np.radians(10))
SAME_THICKNESS = 0.05


class NoPlate(ToeError):  # noqa: N818
    """No far face was found, perhaps because the patch is too small."""


class _Side(NamedTuple):
    """A face of the skin, at one of its edges."""

    kind: int
    element: int
    face: int
    places: dict[int, int]  # each of the edge's nodes, with its index in the element


class Line(NamedTuple):
    nodes: np.ndarray
    distance: np.ndarray
    normal: np.ndarray  # of the plate, outward
    away: np.ndarray  # in the plate's face, square to the toe
    thickness: np.ndarray  # a first estimate
    is_end: np.ndarray


def _edges(patch: Patch, in_set: np.ndarray) -> dict[frozenset[int], list[_Side]]:
    """The surface edges whose nodes are all in the set, keyed by their end nodes.

    The set may list only corner nodes.
    """
    found, whole = defaultdict(list), set()
    for kind, face, owners in patch.skin:
        shape, nodes = SHAPES[kind], patch.elements[kind][owners]
        for pair in sides(shape.faces[face]):
            places = [*pair] if shape.is_linear else [*pair, shape.middle(*pair)]
            for row in np.flatnonzero(in_set[nodes[:, pair]].all(axis=1)):
                edge_nodes = nodes[row, places].tolist()
                found[frozenset(edge_nodes[:2])].append(
                    _Side(kind, owners[row], face, dict(zip(edge_nodes, places, strict=True)))
                )
                if len(edge_nodes) == 3 and in_set[edge_nodes[2]]:
                    whole.add(frozenset(edge_nodes[:2]))
    return {
        ends: faces for ends, faces in found.items() if len(faces) == len(ends) == 2 and (ends in whole or not whole)
    }


def _chains(edges: list[frozenset[int]], numbers: np.ndarray) -> Iterator[list[int]]:
    """The corner nodes of each connected piece of the toe, in order. A closed piece ends with its first node."""
    beside = defaultdict(set)
    for one, other in edges:
        beside[one].add(other)
        beside[other].add(one)
    forks = {node for node, others in beside.items() if len(others) > 2}
    for node in forks:  # at a sharp bend, one triangle can have all its corners on the toe
        for other in beside[node] & forks:
            if any(len(beside[third]) == 2 for third in beside[node] & beside[other]):
                beside[node].discard(other)
                beside[other].discard(node)
    if forked := [numbers[node] for node in forks if len(beside[node]) > 2]:
        raise ToeError(
            "toe_set", f"The set branches at node {min(forked)}. Give only the nodes on the line of the toe."
        )
    for start in sorted(beside, key=lambda node: (len(beside[node]), numbers[node])):
        walk = [start]
        while beside[walk[-1]]:
            step = min(beside[walk[-1]], key=numbers.__getitem__)
            beside[walk[-1]].discard(step)
            beside[step].discard(walk[-1])
            walk.append(step)
        if len(walk) > 1:
            yield walk


def _spots(faces: list[_Side], at: list[np.ndarray]) -> Spots:
    kinds, elements, places = np.array([face[:3] for face in faces]).T
    return Spots(kinds, elements, np.array(at), places)


def _natural(side: _Side, node: int) -> np.ndarray:
    return SHAPES[side.kind].nodes[side.places[node]]


def through(patch: Patch, spots: Spots) -> np.ndarray:
    """The thickness under points of the skin; NaN where the far face is not parallel."""
    points, normals = patch.positions(spots), patch.normals(spots)
    exits = patch.cast(points - 1e-4 * patch.reach * normals, -normals, patch.reach, leaving=True)
    parallel = spots.found & (dot(patch.normals(exits), -normals) > PARALLEL)
    return np.where(parallel, dot(points - patch.positions(exits), normals), np.nan)


def _plate_side(
    patch: Patch, pairs: list[tuple[int, int]], faces: list[_Side], typed: float, on_plate: int | None
) -> tuple[list[_Side], np.ndarray, int]:
    """Decides which of the two faces at each edge of the toe belongs to the plate.

    Returns those faces, the thickness under each, and 1 if they are on the left or -1 if they are on the right.
    """
    middles = [SHAPES[each.kind].nodes[list(SHAPES[each.kind].faces[each.face])].mean(axis=0) for each in faces]
    spots, ends = _spots(faces, middles), patch.points[np.repeat(pairs, 2, axis=0)]
    left = np.cross(patch.normals(spots), unit(ends[:, 1] - ends[:, 0]))
    leftness = dot(left, patch.positions(spots) - ends.mean(axis=1)).reshape(-1, 2)
    lefts = 2 * np.arange(len(pairs)) + leftness.argmax(axis=1)
    chosen, depths = {1: lefts, -1: lefts ^ 1}, through(patch, spots)
    plates = [hand for hand, on_side in chosen.items() if np.isfinite(depths[on_side]).mean() >= 0.5]
    if on_plate is not None:
        gaps = patch.points[on_plate] - ends[::2].mean(axis=1)
        edge = np.linalg.norm(gaps, axis=1).argmin()
        towards = {hand: hand * dot(left[on_side[edge]], unit(gaps[edge])) for hand, on_side in chosen.items()}
        if abs(towards[1] - towards[-1]) < 0.1:
            raise ToeError(
                "plate_node", "This node is on neither side of the toe. Give one on the plate in front of it."
            )
        hand = max(towards, key=towards.__getitem__)
        if not np.isfinite(depths[chosen[hand]]).any():
            raise NoPlate("plate_node", "The face on this node's side of the toe is not a plate's. Check the node.")
        plates = [hand]
    if not plates:
        raise NoPlate(
            "toe_set",
            "Neither face beside these nodes has a parallel face behind it, so no plate was found. Check that the "
            "set is the weld's toe on the plate, and that the mesh is joined through the thickness.",
        )
    if len(plates) == 2:
        plates = [hand for hand in plates if abs(np.nanmedian(depths[chosen[hand]]) / typed - 1) <= SAME_THICKNESS]
    if len(plates) != 1:
        raise ToeError(
            "plate_node",
            "The faces on both sides of the toe could be the plate's. Fill in plate_node with the number of a node "
            "on the plate's surface, in front of the toe.",
        )
    on_side = chosen[plates[0]]
    return (
        [faces[each] for each in on_side],
        np.where(np.isnan(depths[on_side]), np.nanmedian(depths[on_side]), depths[on_side]),
        plates[0],
    )


def _piece(patch: Patch, pairs: list[tuple[int, int]], faces: list[_Side], depths: np.ndarray, hand: int) -> Line:
    """The line of one connected piece of the toe. The directions at a node are averaged over its edges."""
    entries = [
        (node, side, depth, _natural(side, end) - _natural(side, start))
        for (start, end), side, depth in zip(pairs, faces, depths, strict=True)
        for node in (start, *list(side.places)[2:], end)
    ]
    spots = _spots([side for _, side, *_ in entries], [_natural(side, node) for node, side, *_ in entries])
    step = 1e-4 * np.array([entry[3] for entry in entries])
    ahead, behind = (patch.positions(spots._replace(at=spots.at + sign * step)) for sign in (1, -1))
    place = {node: index for index, node in enumerate(dict.fromkeys(entry[0] for entry in entries))}
    nodes, rows = np.array(list(place)), [place[entry[0]] for entry in entries]
    sums = np.zeros((len(nodes), 7))
    np.add.at(sums, rows, np.column_stack([patch.normals(spots), unit(ahead - behind), [each[2] for each in entries]]))
    normal = unit(sums[:, :3])
    distance = np.append(0, np.linalg.norm(np.diff(patch.points[nodes], axis=0), axis=1).cumsum())
    is_end = np.isin(nodes, [pairs[0][0], pairs[-1][1]]) & (pairs[0][0] != pairs[-1][1])
    away = hand * unit(np.cross(normal, sums[:, 3:6]))
    return Line(nodes, distance, normal, away, sums[:, 6] / np.bincount(rows), is_end)


def trace(patch: Patch, toe: np.ndarray, numbers: np.ndarray, typed: float, on_plate: int | None) -> Line:
    """The line of the toe. `typed` is the row's thickness, which decides the side only if both could be the plate."""
    in_set = np.zeros(len(patch.points), bool)
    in_set[toe] = True
    edges, pieces, start = _edges(patch, in_set), [], 0.0
    for walk in _chains(list(edges), numbers):
        pairs = list(pairwise(walk))
        faces = [side for pair in pairs for side in edges[frozenset(pair)]]
        piece = _piece(patch, pairs, *_plate_side(patch, pairs, faces, typed, on_plate))
        pieces.append(piece._replace(distance=piece.distance + start))
        start += piece.distance[-1] + typed
    stray = np.setdiff1d(toe, [node for piece in pieces for node in piece.nodes])
    if len(stray):
        raise ToeError(
            "toe_set",
            f"Node {numbers[stray].min()} of the set is not joined to another by an element's edge on the surface. "
            "Give every node on the line of the toe, and no others.",
        )
    return Line(*map(np.concatenate, zip(*pieces, strict=True)))
