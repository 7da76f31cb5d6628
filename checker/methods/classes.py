"""Holds a typed class to what the row says of its joint."""

from collections.abc import Mapping

from checker.calculation import CalcSheet
from checker.model.assessment import PassCondition
from checker.model.detail import Detail
from checker.stresses.sites import shapes

_WORDS = {
    "any_weld": "a weld",
    "capped_butt": "a butt weld with a cap_height, which is not ground flush",
    "steel_backing": "a butt weld on a steel strip",
    "load_carrying": "a load-carrying joint",
    "unfused": "a joint with an unfused root under load",
    "longitudinal_weld": "a longitudinal weld",
    "longitudinal_stiffener": "a longitudinal stiffener",
    "cover_plate": "a cover plate",
    "parent_metal": "parent metal",
}


def lowest_limit(detail: Detail, best: Mapping[str, float], but: str | None = None) -> tuple[float, str] | None:
    """The highest strength that the row's joint can have, and the shape that sets it. `but` is not held against it."""
    return min(((best[shape], shape) for shape in shapes(detail) if shape in best and shape != but), default=None)


def too_high(typed: str, best: str, shape: str) -> str:
    joint = _WORDS.get(shape, f"a {shape} joint")
    return f"{typed} is above {best}, the highest for {joint}. Check the class and the joint."


def hold_shear_class(sheet: CalcSheet, detail: Detail, typed: float, for_fillets: float, in_throat: bool) -> None:
    """`in_throat` says that the shear is a throat's. The job's shear_fat is not meant for a row with its own fillet."""
    if typed <= for_fillets:
        return
    unfused = detail.weld_type in ("fillet", "partial_penetration") or detail.root_is_loaded or detail.root_gap
    own_leg = detail.weld_leg and "shear_fat" in detail.inherited and "weld_leg" not in detail.inherited
    if unfused or ((own_leg or (in_throat and detail.weld_leg)) and not detail.is_fused):
        reason = (
            f"The shear class is {typed:g}, but a fillet or partial-penetration weld has {for_fillets:g}. Check the "
            "class and the weld."
        )
        sheet.pass_only_if(PassCondition("shear_fat", reason))
