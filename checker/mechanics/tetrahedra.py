"""Linear elasticity on ten-node tetrahedra, which may be curved. The modulus is 1."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, SuperLU, cg, splu

Array = np.ndarray

POISSON = 0.3
_LAME, _SHEAR = POISSON / ((1 + POISSON) * (1 - 2 * POISSON)), 1 / (2 * (1 + POISSON))
EDGES = np.array([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])  # of nodes 4 to 9, in netgen's order
_FACES = np.array([(0, 1, 2, 4, 5, 7), (0, 1, 3, 4, 6, 8), (0, 2, 3, 5, 6, 9), (1, 2, 3, 7, 8, 9)])
_NODES = np.vstack([np.eye(4), np.eye(4)[EDGES].mean(axis=1)])  # in volume coordinates
_GAUSS = (5 - 5**0.5) / 20 + np.eye(4) / 5**0.5
_TOLERANCE, _ITERATIONS = 1e-7, 6000
_CHUNK = 4000  # elements assembled at a time, to bound the memory


class NotSolved(Exception):  # noqa: N818
    """The mesh or its solution cannot be trusted."""


class Mesh(NamedTuple):
    nodes: Array  # a row of x, y and z for each
    elements: Array  # a row of ten nodes for each

    def faces_on(self, chosen: Array) -> Array:
        """The faces whose nodes are all chosen: corners 0, 1 and 2, then the middles of 01, 02 and 12."""
        faces = self.elements[:, _FACES].reshape(-1, 6)
        return faces[chosen[faces].all(axis=1)]


def _slopes(points: Array) -> Array:
    """The derivatives of the ten shape functions along the element's three axes, at points in volume coordinates."""
    slopes = np.zeros((len(points), 10, 4))
    slopes[:, range(4), range(4)] = 4 * points - 1
    for node, (one, other) in enumerate(EDGES, 4):
        slopes[:, node, one], slopes[:, node, other] = 4 * points[:, other], 4 * points[:, one]
    return slopes[..., 1:] - slopes[..., :1]


def _jacobians(places: Array, points: Array) -> Array:
    return places.transpose(0, 2, 1)[:, None] @ _slopes(points)


def quality(mesh: Mesh) -> Array:
    """Each element's smallest Jacobian, divided by that of the straight element.

    It is 1 for a straight element, and 0 or less for a flat or folded one.
    """
    places = mesh.nodes[mesh.elements]
    straight = np.linalg.det(places[:, 1:4] - places[:, :1])
    curved = np.linalg.det(_jacobians(places, np.vstack([_NODES, _GAUSS])))
    return np.divide(curved, straight[:, None], out=np.zeros_like(curved), where=straight[:, None] != 0).min(axis=1)


def stiffness(mesh: Mesh) -> sparse.csr_matrix:
    """Unknown 3 n + i is the displacement of node n along axis i."""
    size = 3 * len(mesh.nodes)
    whole = sparse.csr_matrix((size, size))
    for start in range(0, len(mesh.elements), _CHUNK):
        elements = mesh.elements[start : start + _CHUNK]
        jacobians = _jacobians(mesh.nodes[elements], _GAUSS)
        weights = np.sqrt(np.abs(np.linalg.det(jacobians)) / 24)
        slopes = (_slopes(_GAUSS) @ np.linalg.inv(jacobians)).reshape(-1, 4, 30) * weights[..., None]
        products = (slopes.transpose(0, 2, 1) @ slopes).reshape(-1, 10, 3, 10, 3)
        local = _LAME * products + _SHEAR * products.swapaxes(2, 4)
        along = _SHEAR * np.einsum("eaibi->eab", products)
        for axis in range(3):
            local[:, :, axis, :, axis] += along
        unknowns = (3 * elements[..., None] + np.arange(3)).reshape(-1, 30).astype(np.int32)
        places = np.repeat(unknowns, 30, axis=1).ravel(), np.tile(unknowns, 30).ravel()
        whole += sparse.csr_matrix((local.ravel(), places), shape=(size, size))
    return whole


def _from_corners(mesh: Mesh) -> sparse.csr_matrix:
    """Spreads the displacements of the corner nodes, linearly, to all nodes."""
    corners = np.unique(mesh.elements[:, :4])
    middles, first = np.unique(mesh.elements[:, 4:], return_index=True)
    ends = mesh.elements[:, EDGES].reshape(-1, 2)[first]
    weights = np.concatenate([np.ones(len(corners)), np.full(ends.size, 0.5)])
    places = np.concatenate([corners, np.repeat(middles, 2)]), np.concatenate([corners, ends.ravel()])
    return sparse.kron(sparse.csr_matrix((weights, places), shape=(len(mesh.nodes),) * 2), sparse.identity(3), "csr")


def _factorised(matrix: sparse.csr_matrix) -> SuperLU:
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


def displacements(mesh: Mesh, matrix: sparse.csr_matrix, held: Array, loads: list[Array]) -> list[Array]:
    """The displacements under each load. `held`, each load and each result have a row of three for each node.

    The solver is conjugate gradients, preconditioned by the diagonal and by an exact solution on the corner nodes.
    """
    free = np.flatnonzero(~held.ravel())
    matrix, spread = matrix[free][:, free], _from_corners(mesh)[free][:, free]
    spread = spread[:, np.flatnonzero(spread.diagonal())]
    gather = spread.T.tocsr()
    coarse, diagonal = _factorised(gather @ matrix @ spread), matrix.diagonal()
    guess = LinearOperator(matrix.shape, lambda left: left / diagonal + spread @ coarse.solve(gather @ left))
    answers = []
    for load in loads:
        moved = np.zeros(held.size)
        moved[free], failed = cg(matrix, load.ravel()[free], rtol=_TOLERANCE, maxiter=_ITERATIONS, M=guess)
        if failed:
            raise NotSolved("The iteration did not converge.")
        answers.append(moved.reshape(-1, 3))
    return answers


def nodal_stresses(mesh: Mesh, moved: list[Array]) -> list[Array]:
    """The stress tensor at each node, averaged over its elements, for each field of displacements."""
    slopes = _slopes(_NODES) @ np.linalg.inv(_jacobians(mesh.nodes[mesh.elements], _NODES))
    nodes, found = mesh.elements.ravel(), []
    for field in moved:
        each = (field[mesh.elements].transpose(0, 2, 1)[:, None] @ slopes).reshape(-1, 9)
        mean = (np.array([np.bincount(nodes, part) for part in each.T]) / np.bincount(nodes)).T.reshape(-1, 3, 3)
        swelling = np.trace(mean, axis1=1, axis2=2)[:, None, None] * np.eye(3)
        found.append(_LAME * swelling + _SHEAR * (mean + mean.swapaxes(1, 2)))
    return found


def face_load(mesh: Mesh, faces: Array, traction: Array) -> Array:
    """The nodal forces from a traction that is linear over flat faces. `traction` is its value at every node."""
    corners, at_corners = mesh.nodes[faces[:, :3]], traction[faces[:, :3]]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    shares = np.array([[2, -1, -1, 8, 8, 4], [-1, 2, -1, 8, 4, 8], [-1, -1, 2, 4, 8, 8]]) / 60
    return np.bincount(faces.ravel(), (areas[:, None] * at_corners @ shares).ravel(), len(mesh.nodes))
