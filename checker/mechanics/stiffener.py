"""The shape of a longitudinal stiffener: centred on its plate, square-ended, fully fused and welded all round.

x runs along the load from the stiffener's middle, y across the plate from its centre line, and z up from the face that
is assessed. The fillet is turned about each corner, which makes a quarter cone, and its toe is rounded all the way.
"""

import math
from typing import NamedTuple

from checker.mechanics.outline import GeometryError

_LONGEST_TOE = 250  # the longest finely meshed toe, in notch radii; more takes minutes and gigabytes to solve
_LARGEST = 400  # the greatest width, length or height, in plate thicknesses
READ_AT = (0.4, 1.0)  # thicknesses ahead of the toe: IIW's linear rule for a fine mesh
CORNER_READ = math.radians(30)  # the notch stress is searched for this far round the corner from the end weld


class Stiffener(NamedTuple):
    """A stiffener's dimensions, named as their columns are."""

    thickness: float
    width: float
    attachment_length: float  # toe to toe
    attachment_thickness: float
    attachment_height: float
    weld_leg: float
    toe_angle: float
    radius: float
    sides: int
    held: bool = False  # the plate's ends cannot rotate
    structural_depth: float = 0.0

    @property
    def toe(self) -> float:
        """The x of the end toe, before rounding."""
        return self.attachment_length / 2

    @property
    def corner(self) -> complex:
        """The position x + iy of the stiffener's corner, without its weld."""
        return complex(self.toe - self.weld_leg, self.attachment_thickness / 2)

    @property
    def tangent(self) -> float:
        """The distance from the sharp toe to each end of the arc that rounds it."""
        return self.radius * math.tan(self.toe_angle / 2)

    @property
    def reach(self) -> float:
        """The distance from the stiffener's face to the point where the toe's arc meets the plate."""
        return self.weld_leg + self.tangent

    @property
    def rise(self) -> float:
        return self.weld_leg * math.tan(self.toe_angle)

    @property
    def run(self) -> float:
        """The length of plate beyond each toe."""
        return max(1.5 * self.width, 6 * self.thickness)

    @property
    def depth(self) -> float:
        """The thickness of plate that is modelled. With two stiffeners, the mid-plane is a plane of symmetry."""
        return self.thickness / self.sides


def check(shape: Stiffener) -> None:
    """Raises GeometryError for a shape that cannot be built, or is too large to solve."""
    t, radius = shape.thickness, shape.radius
    across = shape.attachment_thickness + 2 * (shape.reach + radius)
    toe_length = shape.attachment_thickness / 2 + CORNER_READ * shape.weld_leg
    instead = "Give structural_scf and notch_factor_toe from your own model"
    faults = (
        (
            t <= 3 * radius,
            "thickness",
            f"is too small for a notch radius of {radius:g} mm. Set notch_radius to 0.05 mm",
        ),
        (shape.weld_leg < 2 * shape.tangent, "weld_leg", f"is too small for a toe radius of {radius:g} mm. Check it"),
        (
            shape.corner.real < radius,
            "attachment_length",
            f"is from toe to toe, so it must be over {2 * (shape.weld_leg + radius):.4g} mm to hold both end welds",
        ),
        (
            shape.width < across,
            "width",
            f"must be at least {across:.4g} mm, to hold the stiffener and both side welds. It is the plate's width",
        ),
        (
            shape.attachment_height < shape.rise - 1e-6,
            "attachment_height",
            f"is under the weld's own height of {shape.rise:.4g} mm. Check it, weld_leg and toe_angle",
        ),
        (shape.structural_depth > t, "structural_depth", "is over the thickness. Clear it"),
        (toe_length > _LONGEST_TOE * radius, "solve_section", f"cannot mesh so large a weld at its radius. {instead}"),
        *(
            (getattr(shape, name) > _LARGEST * t, name, f"is over {_LARGEST} thicknesses, too much to solve. {instead}")
            for name in ("width", "attachment_length", "attachment_height")
        ),
    )
    for faulty, dimension, message in faults:
        if faulty:
            raise GeometryError(dimension, message)
