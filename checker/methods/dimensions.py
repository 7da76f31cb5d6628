"""Measures a detail, to see which cases of a catalogue it can be, and holds it to what they need."""

import math
from collections.abc import Callable, Iterable, Mapping

from checker.calculation import CalcSheet, OutOfScope
from checker.display import listed
from checker.mechanics.blocks import largest, share
from checker.model.detail import Detail
from checker.rulebook.bounds import Bound, Conditional, Need
from checker.stresses.case import Case

MEASURED_BY = {
    "length": "attachment_length",
    "bare_length": "attachment_length",
    "length_over_thickness": "attachment_length and attachment_thickness",
    "thickness": "thickness",
    "thickness_ratio": "attachment_thickness and thickness",
    "shear_ratio": "shear_range (0 if there is none)",
    "radius": "transition_radius",
    "radius_ratio": "transition_radius and width",
    "throat_ratio": "weld_leg and thickness",
    "radius_over_length": "transition_radius and attachment_length",
    "radius_over_height": "transition_radius and attachment_height",
    "height_over_thickness": "attachment_height and attachment_thickness",
    "attachment_thickness": "attachment_thickness",
    "diameter": "outer_diameter",
    "cap_height": "cap_height",
    "cap_ratio": "cap_height and cap_width",
    "cap_over_thickness": "cap_height and thickness",
    "taper": "taper_length and other_thickness and thickness",
    "any_taper": "taper_length and other_thickness and thickness",
    "face_slope": "cap_width and other_thickness and thickness",
    "toe_angle": "toe_angle",
    "aluminium_toe_angle": "toe_angle",
    "offset_ratio": "offset and attachment_thickness",
    "yield_at_a_taper": "yield_strength and other_thickness",
}


def _ratio(top: float | None, bottom: float | None) -> float | None:
    return None if top is None or bottom is None else top / bottom


def _step(detail: Detail) -> float | None:
    """The change in thickness on one face. None for equal plates, whose taper may be in width."""
    if detail.thickness is None or detail.other_thickness is None:
        return None
    return abs(detail.other_thickness - detail.thickness) / (2 if detail.transition == "symmetric" else 1) or None


def _bare_length(detail: Detail) -> float | None:
    """That of the attachment without its two welds."""
    return detail.attachment_length and detail.attachment_length - 2 * (detail.weld_leg or 0.0)


def _toe_angle(detail: Detail) -> float | None:
    return None if detail.toe_angle is None else math.degrees(detail.toe_angle)


_MEASURES: dict[str, Callable[[Detail], float | None]] = {
    "length": lambda row: row.attachment_length,
    "bare_length": _bare_length,
    "length_over_thickness": lambda row: _ratio(_bare_length(row), row.attachment_thickness),
    "thickness": lambda row: row.thickness,
    "thickness_ratio": lambda row: _ratio(row.attachment_thickness, row.thickness),
    "radius": lambda row: row.transition_radius,
    "radius_ratio": lambda row: _ratio(row.transition_radius, row.width),
    "throat_ratio": lambda row: _ratio(row.throat, row.thickness),
    "radius_over_length": lambda row: _ratio(row.transition_radius, row.attachment_length),
    "radius_over_height": lambda row: _ratio(row.transition_radius, row.attachment_height),
    "height_over_thickness": lambda row: _ratio(row.attachment_height, row.attachment_thickness),
    "attachment_thickness": lambda row: row.attachment_thickness,
    "diameter": lambda row: row.outer_diameter,
    "cap_height": lambda row: (
        None if "cap_height" in row.inherited else row.cap_height
    ),  # the job's is for capped welds
    "cap_ratio": lambda row: _ratio(row.cap_height, row.cap_width or row.attachment_length),
    "cap_over_thickness": lambda row: _ratio(row.cap_height, row.thickness),
    "taper": lambda row: _ratio(_step(row), row.taper_length),
    "any_taper": lambda row: _ratio(_step(row), row.taper_length) if _step(row) else 0.0,
    "face_slope": lambda row: _ratio(_step(row), row.cap_width and max(row.cap_width, row.taper_length or 0.0)),
    "toe_angle": _toe_angle,
    "aluminium_toe_angle": lambda row: _toe_angle(row) if row.material == "aluminium" else 0.0,
    "offset_ratio": lambda row: _ratio(row.offset, row.attachment_thickness),
    "yield_at_a_taper": lambda row: row.yield_strength if _step(row) else None,
}


def measure(name: str, case: Case) -> float | None:
    detail, loading = case.detail, case.loading
    if name == "shear_ratio":
        given = detail.shear_range is not None or largest(loading.shear)
        return largest(share(loading.shear, loading.membrane + loading.bending)) if given else None
    return _MEASURES[name](detail)


def columns(name: str) -> list[str]:
    """Those that give this measure."""
    return MEASURED_BY[name].partition(" (")[0].split(" and ")


def apply(conditions: Iterable[Bound], case: Case, sheet: CalcSheet) -> None:
    """Records the columns of each measure that the row gives."""
    for each in conditions:
        if measure(each.measure, case) is not None:
            sheet.applies(*columns(each.measure))


def _within(condition: Bound, value: float) -> bool:
    value = round(value, 9)  # so that 2 in and 50.8 mm fall on the same side of a bound
    return (
        (condition.above is None or value > condition.above)
        and (condition.at_least is None or value >= condition.at_least)
        and (condition.below is None or value < condition.below)
        and (condition.up_to is None or value <= condition.up_to)
    )


def possible(condition: Bound | None, case: Case) -> bool:
    """False only if the detail's dimensions rule the case out."""
    value = measure(condition.measure, case) if condition else None
    return condition is None or value is None or _within(condition, value)


def shown(condition: Bound | None, case: Case) -> bool:
    """True only if the detail's dimensions show that the condition holds."""
    value = measure(condition.measure, case) if condition else None
    return condition is not None and value is not None and _within(condition, value)


def hold_to(name: str, part: Conditional, needs: Mapping[str, Need], case: Case, sheet: CalcSheet) -> None:
    """Refuses a catalogue's detail or case that the row's own cells disprove."""
    detail = case.detail
    for limit in part.limits:
        value = measure(limit.measure, case)
        if value is None:
            sheet.assume(f"The weld has {limit.text}, as detail {name} needs.")
        elif not _within(limit, value):
            given = columns(limit.measure)
            message = f"Detail {name} needs {limit.text}, and the row does not meet that. Check {listed(given)}."
            raise OutOfScope(given[0], f"{message} {_instead(limit.instead)}")
        else:
            sheet.applies(*columns(limit.measure))
    for need in (needs[each] for each in part.needs):
        said = getattr(detail, need.column)
        if said not in need.denied_by or (need.unless and getattr(detail, need.unless)):
            continue
        of_job = need.column in detail.inherited
        if not (of_job and need.own_cell):
            cell = f"the job's {need.column}" if of_job else need.column
            message = f"Detail {name} needs {need.text}, but {cell} is {'yes' if said is True else said}. Check both."
            raise OutOfScope(need.column, f"{message} {_instead(need.instead)}")


def _instead(other: str) -> str:
    return f"See detail {other}." if other else "Choose another detail or method."
