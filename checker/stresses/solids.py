"""From a longitudinal stiffener's row to the shape that is solved, and what that assumes."""

import math
from typing import Any

from checker.mechanics.outline import GeometryError
from checker.mechanics.stiffener import Stiffener, check
from checker.rulebook.load import Rulebook
from checker.weld.description import Weld

_SIZES = ("thickness", "width", "attachment_length", "attachment_thickness", "attachment_height", "weld_leg")
COLUMNS: tuple[str, ...] = (
    *_SIZES,
    *("solve_section", "joint", "attachment_sides", "plate_ends", "toe_angle", "notch_radius", "structural_depth"),
)


def describe(weld: Weld, rules: Rulebook) -> tuple[Stiffener, tuple[str, ...]]:
    """The solid to be solved, and the assumptions made about it. Raises GeometryError if it cannot be built."""
    given = {"thickness": weld.thickness, **weld.dimensions._asdict()}
    if blank := [name for name in (*_SIZES, "attachment_sides") if given[name] is None]:
        others = f", with {', '.join(blank[1:])}" if blank[1:] else ""
        raise GeometryError(
            blank[0],
            f"is needed to solve a longitudinal stiffener, which is three-dimensional. Fill it in{others}. "
            "Or give structural_scf and notch_factor_toe",
        )
    if weld.dimensions.attachment_sides not in (1, 2):
        raise GeometryError("attachment_sides", "must be 1, for a stiffener on one face of the plate, or 2, for both")
    if weld.root.load_carrying:
        raise GeometryError(
            "load_carrying",
            "cannot be solved for a stiffener: the model loads the plate, and not the stiffener. Give structural_scf "
            "and notch_factor_toe from your own model",
        )
    if weld.member.outer_diameter:
        raise GeometryError(
            "outer_diameter",
            "makes this a stiffener on a pipe, but only one on a flat plate can be solved. Clear solve_section, and "
            "give a nominal class or your own model's result_file",
        )
    sides, flank = (
        int(weld.dimensions.attachment_sides or 0),
        weld.dimensions.toe_angle or math.radians(rules.iiw.flank.fillet),
    )
    sizes: dict[str, Any] = {name: given[name] for name in _SIZES} | {
        "toe_angle": flank,
        "radius": weld.local_stress.notch_radius or rules.iiw.notch.radius,
        "structural_depth": weld.local_stress.structural_depth or 0.0,
    }
    rounded: dict[str, Any] = {name: round(float(value), 9) for name, value in sizes.items()}
    shape = Stiffener(sides=sides, held=sides == 1 and weld.dimensions.plate_ends == "held", **rounded)
    check(shape)
    assumed = [
        "The stiffener is centred on a flat plate, has square ends, takes no load itself, and is welded all round.",
        "It is solved as fully fused, and its root is not assessed.",
        "It is not solved under shear: any shear range is taken as given, with no concentration.",
        _restraint(shape),
    ]
    if weld.dimensions.toe_angle is None:
        assumed.append(f"The flank angle is {math.degrees(flank):.3g}°.")
    return shape, tuple(assumed)


def _restraint(shape: Stiffener) -> str:
    if shape.sides == 2:
        return "With a stiffener on both faces, tension does not bend the plate, so holding its ends changes nothing."
    if shape.held:
        return (
            f"The plate's ends are kept from turning, {shape.run:.4g} mm beyond each toe. A support nearer than that "
            "raises the stress further."
        )
    return (
        "The plate's ends are free to turn. With a stiffener on one face that is the unsafe side: if the structure "
        "keeps the plate straight, write held under plate_ends."
    )
