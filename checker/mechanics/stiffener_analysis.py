"""The stresses at the end of a longitudinal stiffener, under unit membrane and unit bending stress."""

import numpy as np
from scipy.interpolate import LinearNDInterpolator
from scipy.ndimage import median_filter

from checker.mechanics import stiffener_mesh, tetrahedra
from checker.mechanics.linearisation import linearise
from checker.mechanics.stiffener import READ_AT, Stiffener
from checker.mechanics.tetrahedra import Array, Mesh, NotSolved
from checker.model.section import HotSpot, NotchSite, Section, SectionPlot

_REMESHES = (1.0, 1.13, 0.9, 1.27)
_SPIKE = 1.1  # the largest allowed ratio of the notch stress to its neighbours along the toe
_BALANCE = 0.02  # the largest allowed difference between the plain plate's stress and the applied stress
_DIGITS = 3
_QUARTERS = np.array([(0, 3, 4), (1, 5, 3), (2, 4, 5), (3, 5, 4)])  # of a six-node face


def _on_plane(mesh: Mesh, axis: int, at: float) -> Array:
    return np.abs(mesh.nodes[:, axis] - at) < 1e-6


def _unit_stresses(shape: Stiffener, mesh: Mesh) -> tuple[Array, Array, float]:
    """The nodal stresses under unit tension and unit bending with free ends, and the restraining bending stress.

    The last is the bending stress that stops the end from rotating under unit tension.
    """
    end = mesh.faces_on(_on_plane(mesh, 0, shape.toe + shape.run))
    tractions = np.ones(len(mesh.nodes)), 1 + 2 * mesh.nodes[:, 2] / shape.thickness
    pull, bend = (np.outer(tetrahedra.face_load(mesh, end, each), (1, 0, 0)) for each in tractions)
    mirrors = np.column_stack([_on_plane(mesh, 0, 0), _on_plane(mesh, 1, 0), np.zeros(len(mesh.nodes), bool)])
    pinned = mirrors.copy()
    pinned[np.linalg.norm(mesh.nodes - (0, 0, -shape.depth), axis=1).argmin(), 2] = True
    matrix, restraint = tetrahedra.stiffness(mesh), 0.0
    if shape.sides == 1:
        moved = tetrahedra.displacements(mesh, matrix, pinned, [pull, bend])
        restraint = -float(np.vdot(bend, moved[0]) / np.vdot(bend, moved[1]))  # the moment's work gives the rotation
    else:
        middle = _on_plane(mesh, 2, -shape.depth)
        moved = tetrahedra.displacements(mesh, matrix, mirrors | np.outer(middle, (False, False, True)), [pull])
        moved += tetrahedra.displacements(mesh, matrix, pinned | np.outer(middle, (True, True, False)), [bend])
    pulled, bent = tetrahedra.nodal_stresses(mesh, moved)
    for stress, traction in zip((pulled, bent), tractions, strict=True):
        if not np.abs(stress[end, 0, 0] - traction[end]).mean() < _BALANCE:
            raise NotSolved("The plate does not carry the load.")
    return pulled, bent, restraint


def _structural(shape: Stiffener, mesh: Mesh, stress: Array, mirror: int) -> tuple[float, float, float, float]:
    """On the centre line: the extrapolated membrane and bending stress, then the linearised ones.

    `mirror` is the sign of the stress in the half that a model with two stiffeners leaves out.
    """
    t, centre = shape.thickness, _on_plane(mesh, 1, 0)

    def extrapolated(z: float) -> float:
        line = np.flatnonzero(centre & _on_plane(mesh, 2, z))
        line = line[np.argsort(mesh.nodes[line, 0])]
        near, far = np.interp(shape.toe + t * np.array(READ_AT), mesh.nodes[line, 0], stress[line, 0, 0])
        return float(near + (near - far) * READ_AT[0] / (READ_AT[1] - READ_AT[0]))

    # At the arc's foot: nearer the weld, a line through the thickness would miss the metal above the plate's face.
    depth = shape.depth * np.linspace(1e-7, 1 - 1e-7, 400)
    through = LinearNDInterpolator(mesh.nodes[centre][:, ::2], stress[centre, 0, 0])(shape.toe + shape.tangent, -depth)
    face = extrapolated(0)
    back = extrapolated(-t) if shape.sides == 1 else mirror * face
    if shape.sides == 2:
        depth, through = np.append(depth, t - depth[::-1]), np.append(through, mirror * through[::-1])
    return (face + back) / 2, (face - back) / 2, *linearise(depth, through, shape.structural_depth or t)


def notch_factor(along: Array, stress: Array, spacing: float) -> float:
    """The largest of the stresses on the arc. A spike along the toe comes from a bad element, and is refused."""
    stations = np.unique(np.floor(along / spacing), return_inverse=True)[1]
    peaks = np.full(stations.max() + 1, -np.inf)
    np.maximum.at(peaks, stations, stress)
    if not peaks.max() <= _SPIKE * median_filter(peaks, 5, mode="mirror")[peaks.argmax()]:
        raise NotSolved("The notch stress has a spike.")
    return float(peaks.max())


def _drawing(shape: Stiffener, mesh: Mesh, stress: Array, peak: float) -> SectionPlot:
    """The cut along the centre line, with the plate between 0 and t as in a plane section."""
    faces = mesh.faces_on(_on_plane(mesh, 1, 0))
    used, triangles = np.unique(faces[:, _QUARTERS], return_inverse=True)
    nodes = mesh.nodes[used, 0] + 1j * (mesh.nodes[used, 2] + shape.thickness)
    return SectionPlot(
        joint=shape,
        outline=[],
        symmetric=True,
        toe=shape.toe,
        nodes=nodes.astype(np.complex64),
        triangles=triangles.reshape(-1, 3).astype(np.int32),
        stress=np.linalg.eigvalsh(stress[used])[:, -1].astype(np.float32),
        peak=(peak, complex(shape.toe, shape.thickness)),
    )


def _on_one_mesh(shape: Stiffener, fineness: float) -> Section:
    mesh, size = stiffener_mesh.make_mesh(shape, fineness), stiffener_mesh.notch_element(shape, fineness)
    pulled, bent, restraint = _unit_stresses(shape, mesh)
    held = pulled + restraint * bent
    pulled = held if shape.held else pulled
    arc, along = stiffener_mesh.on_end_toe(shape, mesh.nodes)
    notch = [notch_factor(along, np.linalg.eigvalsh(stress[arc])[:, -1], 1.5 * size) for stress in (pulled, bent)]
    read = [_structural(shape, mesh, stress, mirror) for stress, mirror in ((pulled, 1), (bent, -1), (held, 1))]
    if not np.isfinite(read).all():
        raise NotSolved("A read-out lies outside the mesh.")
    under_pull, under_bend, if_held = ([round(value, _DIGITS) + 0.0 for value in each] for each in read)
    return Section(
        sites=(NotchSite("toe", "toe", "face", round(notch[0], _DIGITS), round(notch[1], _DIGITS)),),
        membrane_scf=under_pull[2],
        secondary_scf=under_pull[3],
        bending_scf=under_bend[3],
        crossed_scf=under_bend[2],
        element_size=size,
        elements=len(mesh.elements),
        plot=_drawing(shape, mesh, pulled, notch[0]),
        hot_spot=HotSpot(under_pull[0], under_pull[1], under_bend[1], under_bend[0], round(sum(if_held[:2]), _DIGITS)),
    )


def analyse(shape: Stiffener, fineness: float = 1.0) -> Section:
    """Meshes and solves the stiffener.

    If a mesh fails a quality check, another element size is tried. Raises NotSolved if every size fails.
    """
    failure = None
    for factor in _REMESHES:
        try:
            return _on_one_mesh(shape, fineness * factor)
        except Exception as error:  # netgen and SuperLU raise many different exceptions
            failure = error
    raise NotSolved(str(failure)) from failure
