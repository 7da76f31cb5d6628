"""Measures a detail, to see which cases of a catalogue it can be."""

import math
from collections.abc import Iterable

from checker.mechanics.blocks import largest, share
from checker.model.detail import Detail
from checker.rulebook.bounds import Condition
from checker.sheet import CalcSheet
from checker.stresses.case import Case

MEASURED_BY = {
    "length": "attachment_length",
    "thickness": "thickness",
    "thickness_ratio": "attachment_thickness and thickness",
    "shear_ratio": "shear_range (0 if there is none)",
    "radius": "transition_radius",
    "radius_ratio": "transition_radius and width",
    "throat_ratio": "weld_leg and thickness",
    "radius_over_length": "transition_radius and attachment_length",
    "attachment_thickness": "attachment_thickness",
    "cap_height": "cap_height",
    "cap_ratio": "cap_height and cap_width",
    "taper": "taper_length and other_thickness and thickness",
    "toe_angle": "toe_angle",
    "offset_ratio": "offset and attachment_thickness",
}


def _ratio(top: float | None, bottom: float | None) -> float | None:
    return None if top is None or bottom is None else top / bottom


def _step(detail: Detail) -> float | None:
    """The change in thickness on one face."""
    if detail.thickness is None or detail.other_thickness is None:
        return None
    return abs(detail.other_thickness - detail.thickness) / (2 if detail.transition == "symmetric" else 1)


def measure(name: str, case: Case) -> float | None:
    detail, loading = case.detail, case.loading
    if name == "shear_ratio":
        given = detail.shear_range is not None or largest(loading.shear)
        return largest(share(loading.shear, loading.membrane + loading.bending)) if given else None
    return {
        "length": detail.attachment_length,
        "thickness": detail.thickness,
        "thickness_ratio": _ratio(detail.attachment_thickness, detail.thickness),
        "radius": detail.transition_radius,
        "radius_ratio": _ratio(detail.transition_radius, detail.width),
        "throat_ratio": _ratio(detail.throat, detail.thickness),
        "radius_over_length": _ratio(detail.transition_radius, detail.attachment_length),
        "attachment_thickness": detail.attachment_thickness,
        "cap_height": detail.cap_height,
        "cap_ratio": _ratio(detail.cap_height, detail.cap_width or detail.attachment_length),
        "taper": _ratio(_step(detail), detail.taper_length),
        "toe_angle": None if detail.toe_angle is None else math.degrees(detail.toe_angle),
        "offset_ratio": _ratio(detail.offset, detail.attachment_thickness),
    }[name]


def columns(name: str) -> list[str]:
    """Those that give this measure."""
    return MEASURED_BY[name].partition(" (")[0].split(" and ")


def apply(conditions: Iterable[Condition], case: Case, sheet: CalcSheet) -> None:
    """Records the columns of each measure that the row gives."""
    for each in conditions:
        if measure(each.measure, case) is not None:
            sheet.applies(*columns(each.measure))


def possible(condition: Condition | None, case: Case) -> bool:
    """False only if the detail's dimensions rule the case out."""
    value = measure(condition.measure, case) if condition else None
    if condition is None or value is None:
        return True
    value = round(value, 9)  # so that 2 in and 50.8 mm fall on the same side of a bound
    return (
        (condition.above is None or value > condition.above)
        and (condition.at_least is None or value >= condition.at_least)
        and (condition.below is None or value < condition.below)
        and (condition.up_to is None or value <= condition.up_to)
    )
