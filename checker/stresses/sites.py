"""Where a typed class puts its crack, what the row says of the joint's shape, and the stress in a weld's throat."""

import math

from checker.calculation import CalcSheet
from checker.model.assessment import ROOT, TOE, PassCondition
from checker.model.detail import Detail

THROAT = "throat"
"""A root that is checked on the stress in the weld's throat. `ROOT` alone is one checked on the plate's."""

CROSSING = ("cruciform", "tee")
_TITLE = "Throat stress over nominal stress"
_ROUNDING = 0.99  # lets 1.76 stand for 1.768
_UNKNOWN_THROAT = PassCondition(
    "throat_factor",
    "The root is checked on the stress in the weld's throat, which may be well above the plate's. Fill in "
    "throat_factor; or, for two fillets, joint, thickness and weld_leg. If the welds carry no load, say so in "
    "load_carrying.",
)
_NO_PAIR = PassCondition(
    "throat_factor",
    "The root is checked on the stress in the weld's throat, which may be well above the plate's. For this detail "
    "weld_leg does not give it, so fill in throat_factor: the plate's area over that of the throats which carry its "
    "load. If the ranges typed are already the throat's, type 1 and clear weld_leg.",
)


def shapes(detail: Detail) -> list[str]:
    """The row's joint, and the other words under which rule files limit a class."""
    found = [detail.joint] if detail.joint else []
    welded = {name for name in ("weld_type", "weld_leg", "cap_height") if getattr(detail, name)}
    if detail.joint == "parent_metal":  # the job's defaults for welds are not meant for it
        welded -= detail.inherited
    if detail.joint not in (None, "parent_metal") or welded:
        found.append("any_weld")
    if detail.cap_height and detail.joint == "butt" and "cap_height" not in detail.inherited:
        found.append("capped_butt")
    if detail.joint in (None, "butt") and (detail.backing == "steel" or detail.backing_thickness):
        found.append("steel_backing")
    if detail.joint in (None, *CROSSING) and (detail.load_carrying or detail.root_is_loaded):
        found.append("load_carrying")
    if detail.joint in (None, "lap", *CROSSING) and detail.root_is_loaded:
        found.append("unfused")
    return found


def site_of_class(detail: Detail, is_root_class: bool) -> str:
    """`TOE`, `ROOT` or `THROAT`. `is_root_class` says that the class is as low as the code's classes for roots."""
    if not is_root_class:
        return TOE
    if detail.root_is_loaded or detail.throat_factor:
        return THROAT
    if detail.joint == "butt":
        return ROOT
    if detail.is_said_unloaded or detail.joint not in (None, *CROSSING):
        return TOE
    return ROOT if detail.is_fused or not (detail.joint or detail.weld_leg or detail.weld_type) else THROAT


def is_one_sided(detail: Detail) -> bool:
    """Whether the row says that its butt weld is made from one side, or that the root is the surface assessed."""
    return detail.backing not in (None, "none") or bool(detail.backing_thickness) or detail.weld_surface == "root"


def may_crack_at_root(detail: Detail, as_low_as_one_sided: bool) -> bool:
    """Whether a typed class may be that of the root of a butt weld, which has no throat stress."""
    if detail.joint not in (None, "butt"):
        return False
    two_sided = detail.dnv_double_sided and "dnv_double_sided" not in detail.inherited
    is_butt = bool(detail.joint or detail.weld_direction)
    return is_one_sided(detail) or (is_butt and as_low_as_one_sided and not two_sided)


def throat_factor(sheet: CalcSheet, detail: Detail, two_fillets: bool | None = None) -> float:
    """Throat stress over plate stress. Two fillets share the force; the same factor overstates their bending."""
    leg, thickness = detail.weld_leg, detail.thickness
    sheet.applies("throat_factor")
    if detail.throat_factor:
        if leg and thickness and detail.joint != "butt":
            check_against_weld(sheet, detail, detail.throat_factor, leg, thickness)
        return sheet.step("k_a", _TITLE, detail.throat_factor)
    paired = detail.joint in CROSSING if two_fillets is None else two_fillets
    if not (paired and leg and thickness):
        sheet.pass_only_if(_UNKNOWN_THROAT if paired or (two_fillets is None and not detail.joint) else _NO_PAIR)
        return sheet.step("k_a", f"{_TITLE}, which is not known", 1.0)
    return from_two_fillets(sheet, thickness, leg)


def from_two_fillets(sheet: CalcSheet, thickness: float, leg: float) -> float:
    sheet.applies("weld_leg", "thickness")
    sheet.assume("The ranges are the plate's, and two equal-legged fillets with no penetration carry them.")
    factor = max(1.0, thickness / (math.sqrt(2) * leg))
    return sheet.step("k_a", _TITLE, factor, "", "max(1, t / (sqrt(2) * z))", t=thickness, z=leg)


def check_against_weld(sheet: CalcSheet, detail: Detail, typed: float, leg: float, thickness: float) -> None:
    """The least that the factor can be is that of two fillets, with all their penetration added to the throats."""
    sheet.applies("weld_leg", "root_gap", "thickness")
    fused = (
        0.0
        if detail.root_gap is None or not (detail.root_gap or detail.is_fused)
        else max(thickness - detail.root_gap, 0.0)
    )
    least = thickness / (math.sqrt(2) * leg + fused)
    if typed < _ROUNDING * least:
        reason = (
            f"throat_factor is {typed:g}, but fillets of {leg:g} mm leg on {thickness:g} mm plate give at least "
            f"{least:.3g}. Clear throat_factor. If the ranges typed are already the throat's, clear weld_leg instead."
        )
        sheet.pass_only_if(PassCondition("throat_factor", reason))
