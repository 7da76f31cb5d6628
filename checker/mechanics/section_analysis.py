"""A joint's notch factors and structural stress, under unit membrane and unit bending stress."""

import math

import numpy as np

from checker.mechanics import plane_strain
from checker.mechanics.joints import Geometry, Joint, geometry
from checker.mechanics.outline import points_along
from checker.mechanics.plane_strain import Solution, Traction
from checker.model.assessment import ROOT, TOE
from checker.model.section import NotchSite, Section, SectionPlot

NOTCH_ELEMENT = 0.1  # element size divided by notch radius; IIW asks for a quarter or less
_SAMPLES = (np.arange(200) + 0.5) / 200
_DIGITS = 3  # the mesh is not accurate to more, and rounding gives the same results on different machines


def end_load(thickness: float, membrane: float, bending: float) -> Traction:
    return lambda edge, place: (membrane + bending * (2 * place.imag / thickness - 1)) * (edge.tag == "loaded")


def unit_loads(shape: Geometry, thickness: float) -> list[Traction]:
    return [end_load(thickness, 1.0, 6 * shape.eccentricity / thickness), end_load(thickness, 0.0, 1.0)]


def _block_equilibrium(
    solution: Solution, toe: float, thickness: float, depth: float, reach: float
) -> tuple[float, float]:
    """Membrane and bending stress at the toe, by equilibrium of a block `reach` long and `depth` deep beside it.

    These are eqs. 2 to 5 of Kim, Jin, Hong and Dong, with the first term of eqs. 3 and 5 as sigma_m t² / 2. Only the
    block's far side and bottom are read, away from the toe's singularity.
    """
    floor, up, along = thickness - depth, depth * _SAMPLES, reach * _SAMPLES
    normal, _, shear = solution.stress_at(toe + reach + 1j * (floor + up))
    force, moment = depth * normal.mean(), depth * (normal * up).mean() - reach * depth * shear.mean()
    if floor > 1e-9 * thickness:
        _, lifting, shear = solution.stress_at(toe + along + 1j * floor)
        force, moment = force - reach * shear.mean(), moment + reach * (lifting * along).mean()
    return float(force / depth), float(6 * moment / depth**2 - 3 * force / depth)


def structural_stress(
    solution: Solution, toe: float, thickness: float, depth: float, reach: float
) -> tuple[float, float]:
    """The membrane and bending stress at the toe, averaged over blocks from one to two times `reach` long.

    The average smooths the jumps in stress between elements.
    """
    blocks = [_block_equilibrium(solution, toe, thickness, depth, reach * part) for part in np.linspace(1, 2, 7)]
    membrane, bending = np.mean(blocks, axis=0)
    return float(membrane), float(bending)


def analyse(joint: Joint, fineness: float = 1.0) -> Section:
    """Meshes and solves the joint's section. Every element size is divided by `fineness`."""
    shape, t = geometry(joint), joint.thickness
    if 0 < joint.structural_depth < t:
        fineness *= 2  # stresses are then read inside the plate, where the elements are coarser
    depth, size = joint.structural_depth or t, NOTCH_ELEMENT * joint.radius / fineness
    mesh = plane_strain.make_mesh(shape.loops, t / 3 / fineness, size)
    pulled, bent = plane_strain.solve(mesh, unit_loads(shape, t))
    sites, peaks = [], []
    for name in sorted(
        {edge.tag for edge in mesh.edges if edge.centre is not None and edge.tag},
        key=lambda n: ("root" in n, "far" in n),
    ):
        (membrane, place), bending = pulled.surface_stress(name), bent.surface_stress(name)[0]
        side = "root" if "far" in name else "face"
        shown = "root" if joint.kind in ("steel", "ceramic") and "root" in name else name
        sites.append(
            NotchSite(
                shown, ROOT if name.endswith("root") else TOE, side, round(membrane, _DIGITS), round(bending, _DIGITS)
            )
        )
        peaks.append((membrane, place))
    foot = shape.toe + joint.radius * math.tan(joint.toe_angle / 2)  # where the toe's arc meets the plate
    (mm, bm), (mb, bb) = (structural_stress(solution, foot, t, depth, depth) for solution in (pulled, bent))
    plot = SectionPlot(
        joint=joint,
        outline=[points_along(loop) for loop in shape.loops],
        symmetric=shape.symmetric,
        toe=shape.toe,
        nodes=mesh.nodes[: mesh.mesh.t.max() + 1].astype(np.complex64),
        triangles=mesh.mesh.t.T.astype(np.int32),
        stress=pulled.principal_at_corners().astype(np.float32),
        peak=max(peaks, key=lambda peak: round(peak[0], 2)),
    )
    mm, bm, bb, mb = (round(value, _DIGITS) + 0.0 for value in (mm, bm, bb, mb))
    return Section(tuple(sites), mm, bm, bb, mb, size, mesh.mesh.t.shape[1], plot=plot)
