"""The part of a mesh near a toe: its outer surface (skin), where rays meet that, and the stress at any point."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from checker.mechanics.toe.elements import SHAPES, Shape, in_own_order

_SLACK = 0.05  # the tolerance for a point on an element's boundary, as a fraction of the element's size
_PIECE = 500  # elements searched at once


class ToeError(Exception):
    """The stresses cannot be read from the model. `column` is the input that is at fault."""

    def __init__(self, column: str, message: str) -> None:
        self.column, self.message = column, message


class Spots(NamedTuple):
    """Points, each by its element and its natural coordinates."""

    kind: np.ndarray  # the element's number of nodes; 0 for a point that was not found
    element: np.ndarray
    at: np.ndarray
    face: np.ndarray  # of the element, for a point on the skin

    @classmethod
    def none(cls, count: int) -> "Spots":
        return cls(np.zeros(count, int), np.zeros(count, int), np.zeros((count, 3)), np.zeros(count, int))

    @property
    def found(self) -> np.ndarray:
        return self.kind > 0

    def put(self, where: np.ndarray, other: "Spots") -> None:
        for field, new in zip(self, other, strict=True):
            field[where] = new

    def only(self, where: np.ndarray) -> "Spots":
        return Spots(*(each[where] for each in self))


def dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.einsum("...i,...i->...", one, other)


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def _pairs(tree: KDTree, centres: np.ndarray, radii: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each centre's index, with that of each of the tree's points within its radius."""
    lists = tree.query_ball_point(centres, radii)
    return np.repeat(np.arange(len(lists)), [len(each) for each in lists]), np.fromiter(chain(*lists), int)


def _least(groups: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The index of the lowest score in each group."""
    order = np.lexsort((scores, groups))
    return order[np.unique(groups[order], return_index=True)[1]]


def _solve(matrices: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    """Solves a batch of 3 by 3 linear systems. The solution is zero for a singular one, as in a collapsed element."""
    a, b, c = matrices.transpose(1, 0, 2)
    adjugate, size = np.stack([np.cross(b, c), np.cross(c, a), np.cross(a, b)], axis=2), dot(a, np.cross(b, c))
    return (adjugate @ vectors[:, :, None])[:, :, 0] / np.where(np.abs(size) > 1e-200, size, np.inf)[:, None]


def _holding(
    shape: Shape, all_nodes: np.ndarray, tree: KDTree, elements: np.ndarray, tolerance: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Finds which of the tree's points are in or near which of these elements.

    Returns the element, the point and the point's natural coordinates for each such pair.
    """
    nodes, middle = all_nodes[elements], shape.nodes.mean(axis=0, keepdims=True)
    centres, origins = nodes.mean(axis=1), shape.values(middle)[0] @ nodes
    candidate, target = _pairs(tree, centres, 1.1 * np.linalg.norm(nodes - centres[:, None], axis=2).max(axis=1))
    # Newton's method, dropping the elements that are plainly wrong. Its first step has one matrix for each element.
    jacobians = shape.jacobians(middle, nodes).transpose(0, 2, 1)
    inverses = np.stack([_solve(jacobians, np.broadcast_to(axis, centres.shape)) for axis in np.eye(3)], axis=1)
    at = middle + np.einsum("pi,pij->pj", tree.data[target] - origins[candidate], inverses[candidate])
    distortion = np.abs(middle + (nodes - origins[:, None]) @ inverses - shape.nodes).max(axis=(1, 2))
    keep = shape.outside(at) < np.minimum(0.2 + 20 * distortion, 1.0)[candidate]
    for most in (0.3, 0.2, 0.2, 0.2, 0.2, None):
        candidate, target, at = candidate[keep], target[keep], at[keep]
        gap = tree.data[target] - np.einsum("pn,pni->pi", shape.values(at), nodes[candidate])
        if most is None or not (np.abs(gap) > 1e-7 * tolerance).any():
            break
        at = at + _solve(shape.jacobians(at, nodes[candidate]).transpose(0, 2, 1), gap)
        keep = shape.outside(at) < most
    met = np.linalg.norm(gap, axis=1) < tolerance
    return elements[candidate[met]], target[met], at[met]


class Patch:
    """The elements that have a node within `reach` of the toe."""

    def __init__(self, points: np.ndarray, elements: Mapping[int, np.ndarray], toe: np.ndarray, reach: float) -> None:
        self.points, self.reach = points, reach
        near = ((points >= points[toe].min(0) - reach) & (points <= points[toe].max(0) + reach)).all(axis=1)
        near[near] = KDTree(points[toe]).query(points[near], distance_upper_bound=reach)[0] < np.inf
        self.is_whole = bool(near.all())
        kept = {kind: each[near[each].any(axis=1)] for kind, each in elements.items()}
        self.elements = {kind: in_own_order(SHAPES[kind], each, points) for kind, each in kept.items() if len(each)}
        self.skin = list(self._skin(near))
        self._triangulate()

    def _skin(self, near: np.ndarray) -> Iterator[tuple[int, int, np.ndarray]]:
        """The faces on the outer surface, as the kind of element, the face's number, and the elements that have it.

        A face is on the surface if only one element has it. Faces made by cutting the patch from the model are left
        out.
        """
        faces = [(kind, place, face) for kind in self.elements for place, face in enumerate(SHAPES[kind].faces)]
        corners = [self.elements[kind][:, face] for kind, _, face in faces]
        keys = np.vstack([np.sort(each, axis=1)[:, :3] for each in corners])
        order = np.lexsort(keys.T)
        same = (keys[order[1:]] == keys[order[:-1]]).all(axis=1)
        alone = np.empty(len(keys), bool)
        alone[order] = ~(np.append(same, False) | np.append(False, same))
        parts = np.split(alone, np.cumsum([len(each) for each in corners])[:-1])
        for (kind, place, _), face_corners, lone in zip(faces, corners, parts, strict=True):
            yield kind, place, np.flatnonzero(lone & near[face_corners].any(axis=1))

    def _triangulate(self) -> None:
        parts = []
        for kind, face, owners in self.skin:
            shape, count = SHAPES[kind], len(owners)
            for nodes in map(list, shape.triangles(shape.faces[face])):
                natural = np.tile(shape.nodes[nodes], (count, 1, 1))
                corners = self.points[self.elements[kind][owners][:, nodes]]
                parts.append((np.full(count, kind), owners, natural, np.full(count, face), corners))
        kinds, owners, self._natural, faces, self._triangles = map(np.concatenate, zip(*parts, strict=True))
        self._facets = Spots(kinds, owners, self._natural.mean(axis=1), faces)
        self._outward, self._centres = self.normals(self._facets), self._triangles.mean(axis=1)
        self._radii = 1.2 * np.linalg.norm(self._triangles - self._centres[:, None], axis=2).max(axis=1)

    def by_kind(self, spots: Spots) -> Iterator[tuple[np.ndarray, Shape, np.ndarray]]:
        """For each kind of element: the mask of the spots in that kind, its shape, and the nodes of their elements."""
        for kind, elements in self.elements.items():
            of_kind = spots.kind == kind
            yield of_kind, SHAPES[kind], elements[spots.element[of_kind]]

    def positions(self, spots: Spots) -> np.ndarray:
        return self.interpolate(spots, self.points)

    def normals(self, spots: Spots) -> np.ndarray:
        """The outward normal at each spot, on the true curved face."""
        found = np.zeros((len(spots.kind), 3))
        for of_kind, shape, nodes in self.by_kind(spots):
            found[of_kind] = _solve(
                shape.jacobians(spots.at[of_kind], self.points[nodes]), shape.normals[spots.face[of_kind]]
            )
        return unit(found)

    def interpolate(self, spots: Spots, field: np.ndarray) -> np.ndarray:
        """The value of a nodal field at each spot. It is 0 at a spot that was not found."""
        found = np.zeros((len(spots.kind), field.shape[1]))
        for of_kind, shape, nodes in self.by_kind(spots):
            values = field[nodes]
            middles = values[:, shape.corners :]
            if not shape.is_linear and (np.isnan(middles).all() or not middles.any()):  # results at corners only
                values[:, shape.corners :] = values[:, shape.edges].mean(axis=2)
            found[of_kind] = np.einsum("pn,pnc->pc", shape.values(spots.at[of_kind]), values)
        return found

    def cast(self, origins: np.ndarray, directions: np.ndarray, length: float, leaving: bool) -> Spots:
        """Where each ray first leaves the metal, or first enters it."""
        pieces = 8  # so that only the triangles close to a ray are tried
        stations = origins[:, None] + directions[:, None] * ((np.arange(pieces) + 0.5) * length / pieces)[:, None]
        facet, station = _pairs(KDTree(stations.reshape(-1, 3)), self._centres, self._radii + length / pieces / 2)
        ray = station // pieces
        facing = dot(self._outward[facet], directions[ray]) * (1 if leaving else -1) > 0.1
        facet, ray = facet[facing], ray[facing]
        a, b, c = self._triangles[facet].transpose(1, 0, 2)
        u, v, far = _solve(np.stack([b - a, c - a, -directions[ray]], axis=2), origins[ray] - a).T
        weights = np.column_stack([1 - u - v, u, v])
        beyond = np.maximum(-weights.min(axis=1), 0)
        hit = np.flatnonzero((beyond <= _SLACK) & (far > 0) & (far <= length))
        hit = hit[_least(ray[hit], far[hit] + beyond[hit] * length)]
        spots, at = Spots.none(len(origins)), np.einsum("pn,pni->pi", weights[hit], self._natural[facet[hit]])
        spots.put(ray[hit], self._facets.only(facet[hit])._replace(at=at))
        return spots

    def locate(self, targets: np.ndarray) -> Spots:
        spots, best, tree = Spots.none(len(targets)), np.full(len(targets), 2 * _SLACK), KDTree(targets)
        for kind, elements in self.elements.items():
            shape, nodes = SHAPES[kind], self.points[elements]
            pieces = np.array_split(np.arange(len(nodes)), len(nodes) // _PIECE + 1)
            found = [_holding(shape, nodes, tree, piece, 1e-5 * self.reach) for piece in pieces]
            element, target, at = map(np.concatenate, zip(*found, strict=True))
            score = shape.outside(at)
            won = _least(target, score)
            won = won[score[won] < best[target[won]]]
            best[target[won]] = score[won]
            spots.put(target[won], Spots(np.full(len(won), kind), element[won], at[won], np.zeros(len(won), int)))
        return spots

    def sizes(self, spots: Spots, directions: np.ndarray) -> np.ndarray:
        """The element size at each spot: a tetrahedron's mean edge, or another element's length along `directions`."""
        found = np.zeros(len(spots.kind))
        for of_kind, shape, nodes in self.by_kind(spots):
            edges = np.diff(self.points[nodes[:, shape.edges]], axis=2)[:, :, 0]
            if shape.corners == 4:
                found[of_kind] = np.linalg.norm(edges, axis=2).mean(axis=1)
            else:
                found[of_kind] = np.abs(dot(edges, directions[of_kind][:, None])).max(axis=1)
        return found
