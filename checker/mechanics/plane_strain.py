"""Plane-strain elasticity on quadratic triangles that are curved along arcs: netgen meshes, scikit-fem solves."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from netgen import meshing, occ
from scipy import sparse
from scipy.sparse.linalg import splu

from checker.mechanics.outline import Edge

Array = np.ndarray
Traction = Callable[[Edge, Array], Any]
"""The traction, as x + iy, at points on an edge."""

POISSON = 0.3  # the modulus is 1, since the stresses do not depend on it
_LAME, _SHEAR = POISSON / ((1 + POISSON) * (1 - 2 * POISSON)), 1 / (2 * (1 + POISSON))
_GAUSS = np.array([[-1.0], [1.0]]) / math.sqrt(3)
_GRADING = 0.25


@dataclass(frozen=True)
class Mesh:
    mesh: Any
    edges: list[Edge]
    segments: Array  # rows: the start, middle and end node of each boundary segment, and its edge

    @cached_property
    def nodes(self) -> Array:
        return self.mesh.doflocs[0] + 1j * self.mesh.doflocs[1]

    def along(self, tag: str) -> Array:
        return self.segments[:3, np.array([edge.tag == tag for edge in self.edges])[self.segments[3]]]


def _wire(loop: list[Edge]) -> Any:
    def point(at: complex) -> Any:
        return occ.Pnt(at.real, at.imag, 0)

    curves = []
    for edge, following in zip(loop, [*loop[1:], loop[0]], strict=True):
        start, end = point(edge.start), point(following.start)
        curves.append(
            occ.Segment(start, end) if edge.centre is None else occ.ArcOfCircle(start, point(edge.middle), end)
        )
    return occ.Wire(curves)


def make_mesh(loops: Sequence[list[Edge]], size: float, notch_size: float) -> Mesh:
    """The first loop is the outside. Elements are `notch_size` on tagged arcs, and grow to `size`.

    netgen's OpenCascade route is used because its spline route makes slivers at small notches in large plates.
    """
    edges = [edge for loop in loops for edge in loop]
    face = occ.Face(_wire(loops[0]))
    for hole in loops[1:]:
        face -= occ.Face(_wire([edge._replace(start=edge.end, end=edge.start) for edge in reversed(hole)]))
    for curve in face.edges:
        middle = curve.Value(sum(curve.parameter_interval) / 2)
        index = int(np.argmin([abs(edge.middle - complex(middle.x, middle.y)) for edge in edges]))
        curve.name = str(index)
        if edges[index].centre is not None and edges[index].tag:
            curve.maxh = notch_size
    meshing.SetMessageImportance(0)
    made = occ.OCCGeometry(face, dim=2).GenerateMesh(
        maxh=size, grading=_GRADING, closeedgefac=None, segmentsperedge=0.2
    )
    numbers = [int(name) for name in made.GetRegionNames(dim=1)]
    used, triangles = np.unique(made.Elements2D().NumPy()["nodes"][:, :3] - 1, return_inverse=True)
    straight = skfem.MeshTri(
        np.ascontiguousarray(made.Coordinates()[used].T), np.ascontiguousarray(triangles.reshape(-1, 3).T)
    )
    curved, count = skfem.MeshTri2.from_mesh(straight), len(used)
    listed = np.array([(e.vertices[0].nr - 1, e.vertices[1].nr - 1, numbers[e.index - 1]) for e in made.Elements1D()]).T
    ends = np.searchsorted(used, listed[:2])
    keys = curved.facets.min(axis=0).astype(np.int64) * count + curved.facets.max(axis=0)
    order = np.argsort(keys)
    middles = count + order[np.searchsorted(keys, ends.min(axis=0) * count + ends.max(axis=0), sorter=order)]
    places = curved.doflocs[0] + 1j * curved.doflocs[1]
    for index, edge in enumerate(edges):
        if edge.centre is not None:
            on_arc = middles[listed[2] == index]
            outward = places[on_arc] - edge.centre
            places[on_arc] = edge.centre + outward * abs(edge.start - edge.centre) / np.abs(outward)
    return Mesh(
        replace(curved, doflocs=np.array([places.real, places.imag])),
        edges,
        np.array([ends[0], middles, ends[1], listed[2]]),
    )


@dataclass(frozen=True)
class Solution:
    mesh: Mesh
    displacement: Array  # x + iy at each node
    corner_stress: Array  # xx, yy and xy; by element; at its three corners

    def surface_stress(self, tag: str) -> tuple[float, complex]:
        """The largest absolute stress along a free edge, and its position. It is found from the strain of the edge."""
        nodes = self.mesh.along(tag)
        place, moved = self.mesh.nodes[nodes], self.displacement[nodes]
        tangent, stretch = ((v[2] - v[0]) / 2 + _GAUSS * (v[0] - 2 * v[1] + v[2]) for v in (place, moved))
        stress = np.abs((stretch / tangent).real) / (1 - POISSON**2)
        return float(stress.max()), complex(place[1, stress.max(axis=0).argmax()])

    def stress_at(self, points: Array) -> Array:
        """xx, yy and xy at points in straight-sided elements."""
        corners = self.mesh.nodes[self.mesh.mesh.t]
        near = np.ones(corners.shape[1], bool)
        for corner, point in ((corners.real, points.real), (corners.imag, points.imag)):
            near &= (corner.max(axis=0) >= point.min()) & (corner.min(axis=0) <= point.max())
        to_a, to_b, to_c = (corner - points[:, None] for corner in corners[:, near])
        areas = np.array([(to_b.conj() * to_c).imag, (to_c.conj() * to_a).imag, (to_a.conj() * to_b).imag])
        weights = areas / areas.sum(axis=0)
        inside = weights.min(axis=0).argmax(axis=1)
        return np.einsum(
            "spc,cp->sp", self.corner_stress[:, near][:, inside], weights[:, np.arange(len(points)), inside]
        )

    def principal_at_corners(self) -> Array:
        """The largest principal stress at each corner node, averaged over its elements."""
        corners = self.mesh.mesh.t.T.ravel()
        xx, yy, xy = (np.bincount(corners, part.ravel()) / np.bincount(corners) for part in self.corner_stress)
        return (xx + yy) / 2 + np.hypot((xx - yy) / 2, xy)


def solve(mesh: Mesh, loads: Sequence[Traction]) -> list[Solution]:
    """Edges tagged "held" cannot move in x. A load must have no net force in y."""
    basis = skfem.Basis(mesh.mesh, skfem.ElementTriP2(), intorder=3)
    xx, yy, xy = (
        skfem.BilinearForm(lambda u, v, _, i=i, j=j: v.grad[i] * u.grad[j]).assemble(basis)
        for i, j in ((0, 0), (1, 1), (0, 1))
    )
    normal, crossed = _LAME + 2 * _SHEAR, _LAME * xy + _SHEAR * xy.T
    stiffness = sparse.bmat([[normal * xx + _SHEAR * yy, crossed], [crossed.T, normal * yy + _SHEAR * xx]], "csr")
    held, count = np.unique(mesh.along("held")), basis.N
    free = np.setdiff1d(np.arange(2 * count), [*held, count + held[0]])
    factors = splu(
        stiffness[free][:, free].tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )
    at_corners = skfem.Basis(
        mesh.mesh, skfem.ElementTriP2(), quadrature=(np.array([[0.0, 1, 0], [0, 0, 1]]), np.ones(3))
    )
    solutions = []
    for load in loads:
        force, moved = np.zeros(count, complex), np.zeros(2 * count)
        for index, edge in enumerate(mesh.edges):
            nodes = mesh.segments[:3, mesh.segments[3] == index]
            place = mesh.nodes[nodes]
            np.add.at(force, nodes, load(edge, place) * np.abs(place[2] - place[0]) * np.array([[1], [4], [1]]) / 6)
        moved[free] = factors.solve(np.concatenate([force.real, force.imag])[free])
        (ux, uy), (vx, vy) = (at_corners.interpolate(part).grad for part in (moved[:count], moved[count:]))
        stress = np.array([normal * ux + _LAME * vy, normal * vy + _LAME * ux, _SHEAR * (uy + vx)])
        solutions.append(Solution(mesh, moved[:count] + 1j * moved[count:], stress))
    return solutions
