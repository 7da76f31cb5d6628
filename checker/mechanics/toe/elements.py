"""Tetrahedra, wedges and bricks, linear and quadratic, in their natural coordinates."""

from itertools import product
from typing import NamedTuple

import numpy as np


class Shape(NamedTuple):
    nodes: np.ndarray  # natural coordinates: the corners, then the middle of each edge
    corners: int
    edges: np.ndarray
    faces: tuple[tuple[int, ...], ...]  # their corners, in order round each
    normals: np.ndarray  # of the faces, outward
    powers: np.ndarray  # of the monomials that the shape functions are made of
    coefficients: np.ndarray
    slopes: np.ndarray  # the coefficients of the functions' three derivatives, side by side

    @property
    def is_linear(self) -> bool:
        return len(self.nodes) == self.corners

    def values(self, at: np.ndarray) -> np.ndarray:
        return _monomials(at, self.powers) @ self.coefficients

    def jacobians(self, at: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Row i is the change of position with natural coordinate i. `points` has one element for each of `at`."""
        return (_monomials(at, self.powers) @ self.slopes).reshape(len(at), 3, len(self.nodes)) @ points

    def outside(self, at: np.ndarray) -> np.ndarray:
        """How far beyond the element each point lies; negative if it is inside."""
        reach = np.einsum("fi,fi->f", self.normals, self.nodes[[face[0] for face in self.faces]])
        return (self.normals @ at.T - reach[:, None]).max(axis=0)

    def middle(self, one: int, other: int) -> int:
        """The node on the edge between two corners."""
        return self.corners + self.edges.tolist().index(sorted((one, other)))

    def triangles(self, face: tuple[int, ...]) -> list[tuple[int, ...]]:
        """Flat triangles between a face's nodes."""
        ring, tips = face, []
        if not self.is_linear:
            ring = tuple(self.middle(*pair) for pair in sides(face))
            tips = [(corner, ring[place], ring[place - 1]) for place, corner in enumerate(face)]
        return [*tips, *((ring[0], ring[place], ring[place + 1]) for place in range(1, len(ring) - 1))]


def sides(face: tuple[int, ...]) -> list[tuple[int, int]]:
    return list(zip(face, (*face[1:], face[0]), strict=True))


def _monomials(at: np.ndarray, powers: np.ndarray) -> np.ndarray:
    table = np.array([np.ones_like(at.T), at.T, at.T * at.T])
    return (table[powers[:, 0], 0] * table[powers[:, 1], 1] * table[powers[:, 2], 2]).T


def _shape(corners: list[tuple[int, int, int]], faces: tuple[tuple[int, ...], ...], order: int) -> Shape:
    nodes = np.array(corners, float)
    edges = np.array(sorted({tuple(sorted(pair)) for face in faces for pair in sides(face)}))
    normals = np.array([np.cross(nodes[b] - nodes[a], nodes[c] - nodes[a]) for a, b, c, *_ in faces])
    normals *= np.sign(np.einsum("fi,fi->f", normals, nodes[[face[0] for face in faces]] - nodes.mean(0)))[:, None]
    if order == 2:
        nodes = np.vstack([nodes, nodes[edges].mean(axis=1)])

    def belongs(x: int, y: int, z: int) -> bool:
        degrees = {4: [x + y + z], 6: [x + y, z], 8: [x, y, z]}[len(corners)]
        return max(degrees) <= order and degrees.count(2) <= 1

    powers = np.array([each for each in product(range(3), repeat=3) if belongs(*each)])
    coefficients = np.linalg.inv(_monomials(nodes, powers))
    # Each monomial's derivative is a multiple of another in the set.
    lowered = [(powers[:, None] == powers - step).all(axis=2) * (powers @ step) for step in np.eye(3, dtype=int)]
    slopes = np.hstack([each @ coefficients for each in lowered])
    return Shape(nodes, len(corners), edges, faces, normals, powers, coefficients, slopes)


_TRIANGLE, _SQUARE = [(0, 0), (1, 0), (0, 1)], [(0, 0), (1, 0), (1, 1), (0, 1)]
_KINDS = (
    ([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], ((0, 1, 2), (0, 1, 3), (1, 2, 3), (2, 0, 3))),
    (
        [(x, y, z) for z in (0, 1) for x, y in _TRIANGLE],
        ((0, 1, 2), (3, 4, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)),
    ),
    (
        [(x, y, z) for z in (0, 1) for x, y in _SQUARE],
        ((0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)),
    ),
)
SHAPES = {len(shape.nodes): shape for shape in (_shape(corners, faces, n) for corners, faces in _KINDS for n in (1, 2))}
"""The element shapes, keyed by their number of nodes."""


def in_own_order(shape: Shape, elements: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The elements with their mid-side nodes in the order that `shape` uses.

    Each file format orders those nodes differently, so the order is found from their positions.
    """
    from scipy.optimize import linear_sum_assignment

    if shape.is_linear:
        return elements
    sample = points[elements[:: len(elements) // 200 + 1]]
    gaps = sample[:, shape.edges].mean(axis=2)[:, :, None] - sample[:, None, shape.corners :]
    _, order = linear_sum_assignment((gaps**2).sum(axis=(0, 3)))
    return elements[:, [*range(shape.corners), *(shape.corners + order)]]
