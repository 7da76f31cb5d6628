"""Checks that the cells which describe the welds of a joint agree with each other."""

from collections.abc import Iterator

from checker.model.codes import Code
from checker.model.detail import Detail
from checker.model.diagnostics import Problem
from checker.weld.description import CROSSING_JOINTS

_ROUNDING = 0.9  # of the length over the welds. Where the length typed is between this and 1, the longer one is used.


def errors(detail: Detail) -> Iterator[Problem]:
    length, thickness, leg = detail.attachment_length, detail.attachment_thickness, detail.weld_leg
    if detail.joint in CROSSING_JOINTS and length and thickness and leg:
        may_be_one_fillet = detail.weld_sides == 1 or (detail.outer_diameter and detail.weld_sides is None)
        fillets, over_welds = (
            ("one fillet", thickness + leg) if may_be_one_fillet else ("two fillets", thickness + 2 * leg)
        )
        if length < _ROUNDING * over_welds:
            message = (
                f"attachment_length is {length:g} mm, but it runs from toe to toe. An attachment_thickness of "
                f"{thickness:g} mm with {fillets} of {leg:g} mm weld_leg makes {over_welds:g} mm. Correct it, "
                "or clear it."
            )
            yield Problem("error", "attachment_length", message, Code.CONFLICTING_CELLS, "weld_leg", "under its welds")
    if detail.weld_sides == 2 and detail.joint in (None, "butt") and detail.dnv_double_sided is False:
        message = "weld_sides is 2, but dnv_double_sided is no. Correct one of them."
        yield Problem("error", "weld_sides", message, Code.CONFLICTING_CELLS, "dnv_double_sided")
    if (
        detail.weld_sides == 1
        and detail.joint in (None, "butt")
        and detail.dnv_double_sided
        and detail.is_typed("dnv_double_sided")
    ):
        message = "weld_sides is 1, but dnv_double_sided is yes. Correct one of them."
        yield Problem("error", "weld_sides", message, Code.CONFLICTING_CELLS, "dnv_double_sided")
