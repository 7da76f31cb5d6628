"""Meshes a quarter of a stiffened plate, by symmetry, or an eighth if both faces have a stiffener."""

import math
from typing import Any

import numpy as np
from netgen import meshing, occ

from checker.mechanics import tetrahedra
from checker.mechanics.stiffener import CORNER_READ, Stiffener
from checker.mechanics.tetrahedra import EDGES, Array, Mesh, NotSolved

_ON_ARC, _AHEAD, _UNDER = 0.4, 0.15, 0.08  # element sizes: the first in notch radii, the others in thicknesses
_GRADING = 0.5
_LEAST_QUALITY = 0.2


def notch_element(shape: Stiffener, fineness: float) -> float:
    """The element size on the toe's arc. Even the short arc of a flat weld gets two elements."""
    return min(_ON_ARC, 0.55 * max(shape.toe_angle, 0.4)) * shape.radius / fineness


def _round_toe(shape: Stiffener, out: float, turned: float, z: float) -> tuple[float, float, float]:
    """The point at a distance `out` from the stiffener's corner, and at an angle `turned` from the load's direction."""
    return shape.corner.real + out * math.cos(turned), shape.corner.imag + out * math.sin(turned), z


def _fillet(shape: Stiffener, turned: float) -> Any:
    """The weld's section at the corner. It reaches into the plate, so that no two solids meet at a tangent."""

    def point(out: float, z: float) -> Any:
        return occ.Pnt(*_round_toe(shape, out, turned, z))

    def on_arc(angle: float) -> Any:
        return point(shape.reach - shape.radius * math.sin(angle), shape.radius * (1 - math.cos(angle)))

    foot, middle, top = (on_arc(part * shape.toe_angle) for part in (0, 0.5, 1))
    path = [top, point(0, shape.rise), point(0, -shape.depth), point(shape.reach, -shape.depth), foot]
    straight = [occ.Segment(start, end) for start, end in zip(path, path[1:], strict=False)]
    return occ.Face(occ.Wire([occ.ArcOfCircle(foot, middle, top), *straight]))


def _solid(shape: Stiffener) -> Any:
    x, y = shape.corner.real, shape.corner.imag
    parts = [
        occ.Box(occ.Pnt(0, 0, -shape.depth), occ.Pnt(shape.toe + shape.run, shape.width / 2, 0)),
        occ.Box(occ.Pnt(0, 0, -shape.depth), occ.Pnt(x, y, max(shape.attachment_height, shape.rise))),
        _fillet(shape, 0).Extrude(occ.Vec(0, -y, 0)),
        _fillet(shape, 0).Revolve(occ.Axis(occ.Pnt(x, y, 0), occ.Z), 90),
        _fillet(shape, math.pi / 2).Extrude(occ.Vec(-x, 0, 0)),
    ]
    return sum(parts[1:], parts[0])


def _sizes(shape: Stiffener, fineness: float) -> Any:
    """The meshing parameters.

    The mesher follows sizes only roughly, so they are set along lines. Refinement by curvature is turned off, since it
    would refine the long toe at the side.
    """
    t, fine = shape.thickness, notch_element(shape, fineness)
    largest = max(2.5 * t, min(max(shape.width, shape.attachment_length) / 12, 8 * t))
    sizes = meshing.MeshingParameters(
        maxh=largest / fineness, grading=_GRADING, curvaturesafety=0.01, segmentsperedge=0.2
    )

    def along(points: list[tuple[float, float, float]], size: float) -> None:
        for start, end in zip(points, points[1:], strict=False):
            sizes.RestrictHLine(meshing.Pnt(*start), meshing.Pnt(*end), size)

    def round_toe(out: float, z: float, first: float, last: float) -> list[tuple[float, float, float]]:
        return [_round_toe(shape, out, turned, z) for turned in np.linspace(first, last, 7)]

    sine, cosine = math.sin(shape.toe_angle), math.cos(shape.toe_angle)
    past = CORNER_READ + 2 * fine / shape.reach
    for out, z in (
        (shape.reach, 0.0),
        (shape.reach - shape.radius * sine, shape.radius * (1 - cosine)),
        (shape.weld_leg, -fine),
    ):
        along([(shape.corner.real + out, 0, z), *round_toe(out, z, 0, past)], fine)
    # On the rest of the corner, a chord must not stray off the narrow arc.
    along(round_toe(shape.weld_leg, 0, past, math.pi / 2), math.sqrt(shape.reach * fine) / fineness)
    foot = shape.toe + shape.tangent
    along([(foot, 0, 0), (shape.toe + 1.2 * t, 0, 0)], _AHEAD * t / fineness)
    along([(foot, 0, 0), (foot, 0, -shape.depth)], _UNDER * t / fineness)
    along([(foot, 0, -shape.depth), (shape.toe + 1.2 * t, 0, -shape.depth)], 2 * _AHEAD * t / fineness)
    return sizes


def on_end_toe(shape: Stiffener, nodes: Array) -> tuple[Array, Array]:
    """The nodes on the arc where the notch stress is read, and each one's distance along the toe."""
    beyond = nodes[:, 0] + 1j * nodes[:, 1] - shape.corner
    on_corner = beyond.imag > 0
    out, turned = np.where(on_corner, np.abs(beyond), beyond.real), np.where(on_corner, np.angle(beyond), 0.0)
    from_centre = (shape.radius - nodes[:, 2]) + 1j * (shape.reach - out)
    on_arc = np.abs(np.abs(from_centre) - shape.radius) < 1e-3 * shape.radius
    within = np.abs(np.angle(from_centre) - shape.toe_angle / 2) < shape.toe_angle / 2 + 1e-3
    found = np.flatnonzero(on_arc & within & (turned <= CORNER_READ))
    return found, (np.minimum(nodes[:, 1], shape.corner.imag) + turned * shape.reach)[found]


def without_bad_elements(mesh: Mesh, read: Array) -> Mesh:
    """Straightens the elements that are flattened or folded by their curved edges.

    `read` lists the nodes where the stress is read. A bad element at one of them cannot be corrected, and raises
    NotSolved.
    """
    nodes = mesh.nodes.copy()
    for _ in range(10):
        bad = mesh.elements[tetrahedra.quality(Mesh(nodes, mesh.elements)) < _LEAST_QUALITY]
        if not len(bad):
            return Mesh(nodes, mesh.elements)
        if np.isin(bad, read).any():
            break
        nodes[bad[:, 4:]] = nodes[bad[:, EDGES]].mean(axis=2)
    raise NotSolved("An element is flat or folded.")


def make_mesh(shape: Stiffener, fineness: float) -> Mesh:
    """Meshes the stiffened plate. Every element size is divided by `fineness`."""
    meshing.SetMessageImportance(0)
    made = occ.OCCGeometry(_solid(shape)).GenerateMesh(_sizes(shape, fineness), closeedgefac=None)
    if not len(made.Elements3D()):
        raise NotSolved("The mesher made no elements.")
    made.SecondOrder()
    used, elements = np.unique(made.Elements3D().NumPy()["nodes"][:, :10] - 1, return_inverse=True)
    mesh = Mesh(np.array(made.Coordinates())[used], elements.reshape(-1, 10))
    return without_bad_elements(mesh, on_end_toe(shape, mesh.nodes)[0])
