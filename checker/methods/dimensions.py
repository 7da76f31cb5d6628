"""Measures a detail, to see which cases of a catalogue it can be."""

from checker.mechanics.blocks import largest, share
from checker.rulebook.bounds import Condition
from checker.stresses.case import Case

MEASURED_BY = {
    "length": "attachment_length",
    "thickness": "thickness",
    "thickness_ratio": "attachment_thickness and thickness",
    "shear_ratio": "shear_range (0 if there is none)",
    "radius": "transition_radius",
    "radius_ratio": "transition_radius and width",
    "throat_ratio": "weld_leg and thickness",
}


def _ratio(top: float | None, bottom: float | None) -> float | None:
    return None if top is None or bottom is None else top / bottom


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
    }[name]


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
