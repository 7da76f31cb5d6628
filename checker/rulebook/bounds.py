"""Bounds on a detail's dimensions, by which a catalogue chooses among its cases."""

from typing import Literal

from checker.rulebook.base import Table

Measure = Literal[
    "length",
    "thickness",
    "thickness_ratio",
    "shear_ratio",
    "radius",
    "radius_ratio",
    "throat_ratio",
    "radius_over_length",
    "attachment_thickness",
    "cap_height",
    "cap_ratio",
    "taper",
    "toe_angle",
    "offset_ratio",
]


class Condition(Table):
    """Holds when a measure of the detail lies within the bounds given."""

    measure: Measure
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    up_to: float | None = None
