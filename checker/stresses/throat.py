"""The shear in a weld's throat. It does not depend on the class that the normal stress enters."""

import math
from collections.abc import Callable
from enum import Enum
from functools import partial

from checker.calculation import CalcSheet
from checker.model.assessment import Assessment, PassCondition
from checker.model.detail import Detail
from checker.stresses.case import Case
from checker.stresses.sites import CROSSING, check_against_weld, from_two_fillets, throat_factor

Retry = Callable[[Case], Assessment]
"""Runs the method again, for the worst case of a doubt."""


class ShearPath(Enum):
    """What a class says of the way that shear takes."""

    UNSAID = "the row's own cells decide"
    SOLID = "through a fully penetrated weld, or no weld"
    ALONG = "along the weld, whose shear may be typed as the throat's own"
    ALONG_SOLID = "as ALONG, but only a throat_factor says that the weld has a throat"
    LOADED = "through the welds that carry the plate's load"
    PAIR = "as LOADED, and the welds are a pair of fillets"


_TORQUE = PassCondition(
    "throat_factor",
    "A torque gives the shear in the member's wall, and that in the weld's throat may be well above it. Fill in "
    "throat_factor, the wall's thickness over the sum of the throats; or thickness and weld_leg. If the weld is fully "
    "penetrated, say so in weld_type.",
)


def path_of_entry(fused: bool, lengthwise: bool, loaded_fillets: bool) -> ShearPath:
    """For a catalogue's detail under normal stress."""
    if lengthwise:
        return ShearPath.ALONG_SOLID if fused else ShearPath.ALONG
    if fused:
        return ShearPath.SOLID
    return ShearPath.LOADED if loaded_fillets else ShearPath.UNSAID


def path_of_shear_class(case: Case, of_throat: bool) -> ShearPath:
    """`of_throat` says that the class is the one for a fillet's throat."""
    detail = case.detail
    if detail.joint != "longitudinal_weld" and (
        detail.throat_factor or detail.root_is_loaded or (of_throat and _is_twisted(case))
    ):
        return ShearPath.LOADED
    return ShearPath.ALONG if of_throat else ShearPath.ALONG_SOLID


def shear_factor(sheet: CalcSheet, case: Case, path: ShearPath, retry: Retry) -> float | None:
    """The throat's shear over the row's, on the sheet as k_a; None if the row's is used as it is.

    Call it only for a row that has shear.
    """
    detail = case.detail
    if path in (ShearPath.LOADED, ShearPath.PAIR):
        return throat_factor(sheet, detail, path is ShearPath.PAIR or None)
    if path in (ShearPath.UNSAID, ShearPath.SOLID) and detail.joint != "longitudinal_weld":
        if path is ShearPath.UNSAID and _is_twisted(case):
            _may_cross_the_weld(sheet, case, retry)
        return None
    if detail.throat_factor:
        return _typed(sheet, case, detail.throat_factor, retry)
    if path in (ShearPath.SOLID, ShearPath.ALONG_SOLID) or detail.is_fused or _is_a_seam(detail):
        return None
    if _is_twisted(case):
        return _of_a_torque(sheet, case, retry)
    sheet.assume("The shear range given is that in the weld's throat.")
    _hold_to_leg(sheet, case, 1.0, retry)
    return None


def under_more_shear(case: Case, factor: float, retry: Retry) -> Callable[[], Assessment]:
    """A trial of the row with its shear times `factor`."""
    return partial(retry, case._replace(loading=case.loading._replace(shear=case.loading.shear * factor)))


def _is_twisted(case: Case) -> bool:
    return "torque_range" in case.loading.given


def _has_a_throat(detail: Detail) -> bool:
    sized = detail.weld_type in ("fillet", "partial_penetration") or detail.weld_leg or detail.root_gap
    return bool(sized) and not detail.is_fused


def _is_a_seam(detail: Detail) -> bool:
    """That of a pipe is a butt weld, unless the row says otherwise."""
    return bool(detail.outer_diameter) and detail.weld_direction == "seam" and not _has_a_throat(detail)


def _typed(sheet: CalcSheet, case: Case, typed: float, retry: Retry) -> float:
    """`thickness` may be the flange's, so only a torque's shear, which is that wall's, can disprove the factor."""
    detail = case.detail
    sheet.applies("throat_factor")
    if _is_twisted(case) and detail.weld_leg and detail.thickness:
        wall = min(detail.thickness, detail.attachment_thickness or math.inf)
        check_against_weld(sheet, detail, typed, detail.weld_leg, wall)
    elif "throat_factor" in detail.inherited and "weld_leg" not in detail.inherited:
        _hold_to_leg(sheet, case, typed, retry)
    return sheet.step("k_a", "Shear in the throat over nominal shear", typed)


def _hold_to_leg(sheet: CalcSheet, case: Case, taken: float, retry: Retry) -> None:
    """The shear that was typed may be the web's."""
    detail = case.detail
    web = detail.attachment_thickness or detail.thickness
    if not (web and detail.weld_leg) or (factor := web / (math.sqrt(2) * detail.weld_leg)) <= taken:
        return
    if detail.joint not in (None, "longitudinal_weld"):
        return
    reason = (
        f"If the shear is that of the {web:g} mm plate, two fillets of {detail.weld_leg:g} mm leg have {factor:.3g} "
        "times as much, and would fail. Type throat_factor on this row: the web's thickness over the sum of the "
        "throats, or 1 if the shear given is already the throat's. Or give the web's attachment_thickness."
    )
    sheet.pass_only_if(PassCondition("throat_factor", reason, trial=under_more_shear(case, factor / taken, retry)))


def _of_a_torque(sheet: CalcSheet, case: Case, retry: Retry) -> float | None:
    detail = case.detail
    if not (detail.weld_leg and detail.thickness):
        sheet.pass_only_if(_TORQUE)
        return None
    sheet.applies("throat_factor", "attachment_thickness")
    wall = max(detail.thickness, detail.attachment_thickness or 0.0)
    factor = from_two_fillets(sheet, wall, detail.weld_leg)
    if (single := math.sqrt(2) * wall / detail.weld_leg) > factor:
        reason = (
            "Two fillets would carry the torque's shear, but one alone, as at the corner of a box, would fail. Fill in "
            f"throat_factor: {factor:.3g} for two fillets, or {single:.3g} for one."
        )
        sheet.pass_only_if(PassCondition("throat_factor", reason, trial=under_more_shear(case, single / factor, retry)))
    return factor


def _may_cross_the_weld(sheet: CalcSheet, case: Case, retry: Retry) -> None:
    """A torque passes through the fillets of a tube's flange, but not through those of a collar."""
    detail = case.detail
    unsaid = detail.load_carrying is None and not detail.root_is_loaded  # a loaded root is a site of its own
    if not (unsaid and detail.joint in (None, *CROSSING) and _has_a_throat(detail)):
        return
    reason = (
        "The torque's shear is checked in the member's wall. If it passes through the welds, their throats may have "
        "much more. Say whether it does, in load_carrying. For a weld along the member, set joint to longitudinal_weld."
    )
    trial = None
    if detail.weld_leg and detail.thickness:
        trial = under_more_shear(case, max(1.0, math.sqrt(2) * detail.thickness / detail.weld_leg), retry)
    sheet.pass_only_if(PassCondition("load_carrying", reason, trial=trial))
