"""The cross-sections of welded joints, with their toes and roots rounded to the reference radius.

The stressed plate lies between y = 0 and y = t, is loaded at its right end, and is held at x = 0, which is a plane of
symmetry in every joint but the lap. A toe's arc is tangent to the plate and the flank. A root is a slit that ends in a
keyhole, whose far edge is at the real root.
"""

import math
from typing import NamedTuple

from checker.mechanics.outline import Corner, Edge, GeometryError, Keyhole, Point, outline

Items = list[Corner | Keyhole]

_SLIT = 0.03  # half the width of a slit, divided by the notch radius
_RUN = 3.0  # plate beyond the weld, in thicknesses


class Joint(NamedTuple):
    """A joint's dimensions, named as their columns are. Those that its kind does not use are 0."""

    kind: str  # cruciform, load_carrying, tee, cover_plate, lap; or a butt weld's backing: none, steel, ceramic
    thickness: float
    radius: float
    toe_angle: float
    attachment_thickness: float = 0.0
    weld_leg: float = 0.0
    root_gap: float = 0.0
    attachment_length: float = 0.0
    cap_height: float = 0.0
    cap_width: float = 0.0
    backing_thickness: float = 0.0
    backing_width: float = 0.0
    root_width: float = 0.0
    root_height: float = 0.0
    structural_depth: float = 0.0


class Geometry(NamedTuple):
    loops: list[list[Edge]]
    toe: float  # the x of the toe on the plate's face, before rounding
    end: float
    eccentricity: float = 0.0  # of the load, above the plate's mid-plane
    symmetric: bool = True


def _require(condition: bool, dimension: str, message: str) -> None:
    if not condition:
        raise GeometryError(dimension, message)


def geometry(joint: Joint) -> Geometry:
    _require(
        joint.thickness > 3 * joint.radius,
        "thickness",
        f"is too small for a notch radius of {joint.radius:g} mm. Set notch_radius to 0.05 mm",
    )
    if joint.kind in ("none", "steel", "ceramic"):
        return _butt(joint)
    return _lapped(joint) if joint.kind in ("lap", "cover_plate") else _crossed(joint)


def _loaded_end(end: float, thickness: float) -> Items:
    return [Corner(complex(end, 0), leaving="loaded"), Corner(complex(end, thickness))]


def _mirrored(items: list[Corner], thickness: float) -> Items:
    """The same corners mirrored onto the plate's other face, in the order that the outline passes them."""
    return [
        c._replace(at=complex(c.at.real, thickness - c.at.imag), tag=c.tag and f"far {c.tag}") for c in reversed(items)
    ]


def _half_slit(centre: Point, along: Point, half_length: float, radius: float, tag: str) -> Keyhole:
    """The keyhole at one end of a slit, which forms half of the cavity. A slit shorter than a keyhole is one hole."""
    middle = max(half_length - radius, 0.0)
    side = max(_SLIT * radius, math.sqrt(max(radius**2 - middle**2, 0.0)))
    mouth = middle - math.sqrt(max(radius**2 - side**2, 0.0))
    return Keyhole(
        centre + along * complex(mouth, side), centre + along * complex(mouth, -side), centre + along * middle, tag
    )


def _slit_on_axis(height: float, half_length: float, radius: float, tag: str) -> Items:
    hole = _half_slit(complex(0, height), 1, half_length, radius, tag)
    return [Corner(complex(0, hole.start.imag)), hole, Corner(complex(0, hole.end.imag), leaving="held")]


def _closed_slit(centre: Point, along: Point, half_length: float, radius: float, tags: tuple[str, str]) -> list[Edge]:
    return outline(
        [_half_slit(centre, sense * along, half_length, radius, tag) for sense, tag in zip((1, -1), tags, strict=True)]
    )


def _held(items: Items) -> Items:
    """Marks the line that leaves the last corner as held."""
    last = items[-1]
    assert isinstance(last, Corner)
    return [*items[:-1], last._replace(leaving="held")]


def _fillet(joint: Joint, face: float, top: float) -> list[Corner]:
    """The corners of a fillet: from the toe, up the flank, and up the attachment's face at x = `face` to its top."""
    t, rise = joint.thickness, joint.weld_leg * math.tan(joint.toe_angle)
    toe = Corner(complex(face + joint.weld_leg, t), joint.radius, "toe", dimension="weld_leg")
    return [toe, Corner(complex(face, t + rise)), Corner(complex(face, top))]


def _check_root(joint: Joint, beyond: float) -> None:
    """Refuses a weld whose throat is too small for the keyhole at its root.

    `beyond` is the distance from the fillet's corner to the keyhole's centre, measured away from the weld.
    """
    throat = joint.weld_leg * math.sin(joint.toe_angle) + beyond * min(
        math.sin(joint.toe_angle), math.cos(joint.toe_angle)
    )
    _require(throat > 1.5 * joint.radius, "weld_leg", "leaves no throat beside the root's keyhole. Check it")


def _crossed(joint: Joint) -> Geometry:
    t, r, half, gap = joint.thickness, joint.radius, joint.attachment_thickness / 2, joint.root_gap
    top = t + joint.weld_leg * math.tan(joint.toe_angle) + 2 * max(joint.attachment_thickness, t)
    end = half + joint.weld_leg + _RUN * t
    face = [*_fillet(joint, half, top), Corner(complex(0, top))]
    items, holes = [*_loaded_end(end, t), *_held([*face])], []
    if gap:
        across = t if joint.kind == "load_carrying" else 2 * half
        _require(
            gap <= across * (1 + 1e-9),
            "root_gap",
            f"is more than the {across:g} mm of the plate that is not fused. Check it",
        )
        _require(half > 1.2 * r, "attachment_thickness", "is too small for the root's keyhole. Check it")
        _check_root(joint, (across - gap) / 2 + r)
        if joint.kind == "load_carrying":
            holes.append(_closed_slit(complex(half, t / 2), 1j, gap / 2, r, ("root", "far root")))
        else:
            items += _slit_on_axis(t, gap / 2, r, "root")
            items += _slit_on_axis(0, gap / 2, r, "far root") if joint.kind == "cruciform" else []
    items += [Corner(0j)] if joint.kind == "tee" else _mirrored(face, t)
    return Geometry([outline(items), *holes], half + joint.weld_leg, end)


def _lapped(joint: Joint) -> Geometry:
    t, r, other, leg = joint.thickness, joint.radius, joint.attachment_thickness, joint.weld_leg
    half, rise = joint.attachment_length / 2 - leg, leg * math.tan(joint.toe_angle)
    _require(half > 2.5 * r, "attachment_length", "leaves no overlap between the two welds' legs. Give it toe to toe")
    _require(other > 1.5 * r, "attachment_thickness", "is too small for the root's keyhole. Check it")
    thinner = min(other, t) if joint.kind == "lap" else other
    _require(
        rise <= thinner * (1 + 1e-9),
        "weld_leg",
        f"makes a fillet higher than the {thinner:g} mm plate that it is on. Check it",
    )
    _check_root(joint, r)
    if joint.kind == "cover_plate":
        end = half + leg + _RUN * t
        face = _held([*_fillet(joint, half, t + other), Corner(complex(0, t + other))])
        return Geometry(
            [outline([*_loaded_end(end, t), *face, *_slit_on_axis(t, half, r, "root"), Corner(0j)])], half + leg, end
        )
    _require(
        other >= t * (1 - 1e-9),
        "attachment_thickness",
        "is less than thickness. For a lap joint, give the thinner plate as thickness",
    )
    middle = _RUN * other + leg + half
    end, back = middle + half + leg + _RUN * t, middle - half
    far_toe = Corner(complex(back - leg, t), r, "far toe", dimension="weld_leg")
    left = [
        Corner(complex(0, t + other), leaving="held"),
        Corner(complex(0, t)),
        far_toe,
        Corner(complex(back, t - rise)),
        Corner(complex(back, 0)),
    ]
    items = [*_loaded_end(end, t), *_fillet(joint, middle + half, t + other), *left]
    slit = _closed_slit(complex(middle, t), 1, half, r, ("root", "far root"))
    return Geometry([outline(items), slit], middle + half + leg, end, (t + other) / 4, symmetric=False)


def circular_angle(height: float, width: float) -> float:
    """The flank angle of a bead that is a circular arc."""
    return 2 * math.atan(2 * height / width)


def _bead(joint: Joint, height: float, width: float, flank: float, names: tuple[str, str]) -> list[Corner]:
    """Half of a bead on the plate's face: a straight flank from the toe, and the roundest crown that fits."""
    t, run = joint.thickness, height / math.tan(flank)
    _require(2 * height < width, names[0], f"is over half of {names[1]}. Check both")
    _require(
        run < width / 2 * 0.999, "toe_angle", f"is too small to reach {names[0]} within {names[1]}. Check the three"
    )
    tangent = math.tan(flank / 2)
    reach = min(height / math.sin(flank) - joint.radius * tangent, width / 2 - run)
    _require(
        reach > 0, names[0], f"is too small to round the toe to {joint.radius:g} mm. A flush weld has no notch to solve"
    )
    toe = Corner(complex(width / 2, t), joint.radius, "toe", dimension=names[0])
    return [toe, Corner(complex(width / 2 - run, t + height), 0.9 * reach / tangent), Corner(complex(0, t + height))]


def _butt(joint: Joint) -> Geometry:
    t, r = joint.thickness, joint.radius
    end = max(joint.cap_width, joint.backing_width, joint.root_width) / 2 + _RUN * t
    cap = _bead(joint, joint.cap_height, joint.cap_width, joint.toe_angle, ("cap_height", "cap_width"))
    under: Items = _mirrored(cap, t)
    if joint.kind == "ceramic":
        flank = max(circular_angle(joint.root_height, joint.root_width), math.radians(30))
        bead = _bead(joint, joint.root_height, joint.root_width, flank, ("root_height", "root_width"))
        under = _mirrored([bead[0]._replace(tag="root"), *bead[1:]], t)
    elif joint.kind == "steel":
        edge, depth = joint.backing_width / 2, joint.backing_thickness
        _require(
            edge > joint.root_width / 2 + 2.2 * r,
            "backing_width",
            "leaves no room beside root_width for the root's keyhole. Check both",
        )
        _require(depth > 1.5 * r, "backing_thickness", "is too small for the root's keyhole. Check it")
        centre, side = complex(joint.root_width / 2 + r, 0), 2 * _SLIT * r
        hole = Keyhole(centre + complex(math.sqrt(r**2 - side**2), -side), centre + r, centre, "far root")
        under = [Corner(complex(0, -depth)), Corner(complex(edge, -depth)), Corner(complex(edge, -side)), hole]
    return Geometry([outline([*_loaded_end(end, t), *_held([*cap]), *under])], joint.cap_width / 2, end)
