"""The surface stresses in front of each toe node, and the linearised stress under it."""

import numpy as np

from checker.mechanics.toe.elements import SHAPES
from checker.mechanics.toe.line import Line, NoPlate, through, trace
from checker.mechanics.toe.patch import Patch, Spots, ToeError, dot, unit
from checker.model.solid import SolidModel, Toe

NEAR, FAR = 0.4, 1.0  # of the thickness
_DEPTHS = 20  # layers, with two Gauss points in each
_FLAT = np.cos(np.radians(30))  # the most that the plate's face may turn on the way to a read-out
_TURNS = np.radians([2, -2, 5, -5, 10, -10, 15, -15])
_TENSOR = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]


def _in_front(patch: Patch, line: Line, distance: np.ndarray) -> Spots:
    """The points at `distance` in front of the toe, on the plate's face, which may be curved."""
    targets = patch.points[line.nodes] + line.away * distance[:, None]
    above = targets + 0.4 * line.normal * line.thickness[:, None]
    spots = patch.cast(above, -line.normal, 0.8 * line.thickness.max(), leaving=False)
    off = np.abs(dot(patch.positions(spots) - targets, line.normal)) > 0.25 * distance + 0.02 * line.thickness
    spots.kind[off | (dot(patch.normals(spots), line.normal) < _FLAT)] = 0
    return spots


def _measured(patch: Patch, line: Line) -> Line:
    """The line with its thickness measured at the nearest point to the toe where the far face is parallel.

    The far face may have a weld on it too, so it is not always parallel at the toe itself.
    """
    found = np.full(len(line.nodes), np.nan)
    for share in (0.1, NEAR, FAR):
        if np.isnan(found).any():
            found = np.where(np.isnan(found), through(patch, _in_front(patch, line, share * line.thickness)), found)
    return line._replace(thickness=np.where(found > 0, found, line.thickness))


def _kept_inside(patch: Patch, line: Line) -> Line:
    """Turns the read-out direction at the ends of the toe, if that is needed to keep the read-outs in the model.

    Where a curved toe ends on a plane of symmetry, its last edge may point them just outside.
    """
    away, sideways = line.away.copy(), np.cross(line.normal, line.away)
    lost = line.is_end & ~_in_front(patch, line, FAR * line.thickness).found
    for turn in _TURNS:
        if lost.any():
            turned = line._replace(away=np.cos(turn) * line.away + np.sin(turn) * sideways)
            recovered = lost & _in_front(patch, turned, FAR * line.thickness).found
            away[recovered], lost = turned.away[recovered], lost & ~recovered
    return line._replace(away=away)


def _resolved(tensors: np.ndarray, normal: np.ndarray, away: np.ndarray) -> np.ndarray:
    """The stress across the toe, the stress along it, the shear between them, and the absolute shear on the face."""
    away = unit(away - normal * dot(away, normal)[:, None])
    axes = np.stack([away, np.cross(normal, away), normal], axis=1)
    local = axes @ tensors[..., _TENSOR] @ axes.transpose(0, 2, 1)
    return np.stack([local[..., 0, 0], local[..., 1, 1], local[..., 0, 1], np.hypot(*local[..., :2, 2].T).T], axis=-1)


def _traced(model: SolidModel, toe: np.ndarray, typed: float, on_plate: int | None) -> tuple[Patch, Line]:
    in_set = np.zeros(len(model.points), bool)
    in_set[toe] = True
    touching = [model.points[each[in_set[each].any(axis=1)]] for each in model.elements.values()]
    sizes = [np.linalg.norm(np.ptp(each, axis=1), axis=1).max() for each in touching if len(each)]
    if not sizes:
        raise ToeError("toe_set", "No solid element has these nodes. The model must be of solids, not of shells.")
    reach = 1.5 * typed + max(sizes)
    while True:  # the plate may be much thicker than typed, and the row should then be told so
        patch = Patch(model.points, model.elements, toe, reach)
        last = patch.is_whole or reach > 30 * max(typed, *sizes)
        try:
            line = trace(patch, toe, model.numbers, typed, on_plate)
            if last or 1.3 * line.thickness.max() < reach:
                return patch, _measured(patch, _kept_inside(patch, line))
        except NoPlate:
            if last:
                raise
        reach *= 3


def read_toe(model: SolidModel, toe: np.ndarray, typed: float, on_plate: int | None) -> Toe:
    """`model` is in mm, and `toe` and `on_plate` are indices of its nodes. A missing stress gives NaN."""
    patch, line = _traced(model, toe, typed, on_plate)
    points, count = model.points[line.nodes], len(line.nodes)
    near, far = (_in_front(patch, line, share * line.thickness) for share in (NEAR, FAR))
    firsts = [_in_front(patch, line, share * line.thickness) for share in (0.05, 0.9 * NEAR)]
    depths = ((np.arange(_DEPTHS)[:, None] + 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)) / _DEPTHS).ravel()
    under = patch.locate((points - depths[:, None, None] * line.normal * line.thickness[:, None]).reshape(-1, 3))
    steps = tuple(sorted(model.stresses))

    def stress(spots: Spots, normal: np.ndarray) -> np.ndarray:
        tensors = np.array([patch.interpolate(spots, model.stresses[step]) for step in steps])
        return _resolved(tensors.reshape(len(steps), -1, count, 6), normal, line.away)

    section = stress(under, line.normal)[..., :3]
    membrane, bending = section.mean(axis=1), 6 * (section * (0.5 - depths)[:, None, None]).mean(axis=1)
    first, second = (stress(spots, patch.normals(spots))[:, 0] for spots in (near, far))
    highest = np.maximum(np.abs(second).max(axis=(1, 2)), 1e-300)
    # If a read-out is off the plate, the pass is withheld. The nearest known stress is used in its place.
    at_near = np.where(near.found[:, None], first[..., :3], membrane + bending)
    used = np.concatenate([near.kind, far.kind, under.kind])
    return Toe(
        numbers=model.numbers[line.nodes],
        points=points,
        distance=line.distance,
        thickness=line.thickness,
        element_size=np.maximum(*(patch.sizes(spots, line.away) for spots in firsts)),
        on_plate=near.found & far.found & under.found.reshape(-1, count).all(axis=0),
        linear=any(SHAPES[kind].is_linear for kind in np.unique(used[used > 0])),
        steps=steps,
        at_toe=section[:, 0],
        near=at_near,
        far=np.where(far.found[:, None], second[..., :3], at_near),
        membrane=membrane,
        bending=bending,
        surface_shear=second[..., 3].max(axis=1) / highest,
        note=model.note,
    )
