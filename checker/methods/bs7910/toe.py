"""Chooses a crack's Mk solution."""

import math
from contextlib import suppress
from functools import lru_cache

from checker.calculation import CalcSheet, Missing, OutOfScope, need
from checker.mechanics import magnification
from checker.mechanics.magnification import Magnification, PowerLaw
from checker.methods.sn_code import tables
from checker.model.assessment import PassCondition
from checker.rulebook.crack import FitRange, Mk2dRow
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

_NO_MK = magnification.NoMk(), (0.0,)


def power_law(row: Mk2dRow, length_ratio: float, scale: float = 1.0) -> PowerLaw:
    if length_ratio > row.long_from:
        return PowerLaw(
            row.long_boundary, row.long_shallow_v * scale, row.shallow_w, row.deep_v * scale, row.long_deep_w
        )
    boundary, shallow_v, deep_w = (
        factor * length_ratio**power for factor, power in (row.boundary, row.shallow_v, row.deep_w)
    )
    return PowerLaw(boundary, shallow_v * scale, row.shallow_w, row.deep_v * scale, deep_w)


def _range(rule: FitRange) -> tuple[tuple[float, float], tuple[float, float], float]:
    return (rule.depth_ratio[0], rule.depth_ratio[1]), (rule.aspect_ratio[0], rule.aspect_ratio[1]), rule.shallow_power


@lru_cache(maxsize=32)
def han_mk(book: Rulebook, joint: str, corrected: bool) -> magnification.Han:
    table = book.han.mk.joints[joint]
    first = book.han.correction.cruciform_deepest_a if corrected and joint == "cruciform" else table.deepest[0]
    return magnification.Han(*_range(book.han.mk), (first, *table.deepest[1:]), tuple(table.ends))


def toe_magnification(
    case: Case, book: Rulebook, sheet: CalcSheet, kind: str, has_bending: bool
) -> tuple[Magnification, tuple[float, ...]]:
    """The solution, and this crack's parameters for it."""
    detail, rules, thickness = case.detail, book.bs7910, case.detail.thickness or math.nan
    if kind in ("through", "edge"):
        sheet.note("A flaw through the thickness takes no Mk.")
        return _NO_MK
    sheet.applies("mk")
    name = sheet.default(detail.mk, "bs7910_2d", "Mk is the 2D solution of BS 7910.")
    if name == "none":
        return _NO_MK
    sheet.applies("joint", "load_carrying", "root_gap")
    name = _suited(case, book, sheet, name, kind)
    unfused = detail.joint == "lap" or (detail.joint != "butt" and detail.root_is_loaded)
    if unfused and name != "bs7910_2d":
        raise OutOfScope("mk", f"The {name} Mk does not cover a load-carrying fillet weld. Use bs7910_2d.")
    if detail.joint == "cruciform" and not unfused and detail.root_gap is None:
        sheet.default(detail.load_carrying, None, "For Mk, the load does not cross an unfused root.")
    if name.startswith("han"):
        return _han(case, book, sheet, name == "han_corrected", has_bending), (0.0,)
    sheet.applies("attachment_length")
    if case.section and detail.attachment_length is None:
        length = case.section.attachment_length
        sheet.assume(f"The attachment's length is that of the section, {length:g} mm.")
    elif kind == "embedded":
        length = sheet.default(
            detail.attachment_length, math.inf, "Once the flaw breaks the surface, Mk is that of a long attachment."
        )
    else:
        length = need(detail.attachment_length, "attachment_length", "or set mk to none")
    if name == "bs7910_3d":
        rule = rules.mk_3d
        sheet.use(rule)
        low, high = rule.length_ratio
        if not low <= length / thickness <= high:
            sheet.note(f"For Mk, L/t is held within {low:g} to {high:g}.")
        held = min(max(length / thickness, low), high)
        return magnification.BownessLee(*_range(rule)), (held, *_two_dimensional(book, length, thickness))
    sheet.use(rules.mk_2d)
    scale = 1.0
    if unfused:
        sheet.note("The fillet weld carries load, so Mk is that of a long attachment, raised by sqrt(t / throat).")
        sheet.applies("weld_leg")
        throat = need(detail.throat, "weld_leg", "for the Mk of a load-carrying fillet")
        length, scale = math.inf, max(1.0, math.sqrt(thickness / throat))
    if kind != "extended":
        sheet.applies("mk_ends")
        sheet.default(detail.mk_ends, None, f"Mk at the crack's ends is that at {rules.mk_2d.surface_depth:g} mm deep.")
    solution = magnification.TwoDimensional(has_bending, detail.mk_ends == "depth")
    return solution, _two_dimensional(book, length, thickness, scale)


def _two_dimensional(book: Rulebook, length: float, thickness: float, scale: float = 1.0) -> tuple[float, ...]:
    rule = book.bs7910.mk_2d
    laws = [power_law(row, length / thickness, scale) for row in (rule.membrane, rule.bending)]
    return *laws[0], *laws[1], *(law.at(rule.surface_depth / thickness) for law in laws)


def _suited(case: Case, book: Rulebook, sheet: CalcSheet, name: str, kind: str) -> str:
    """Withholds the pass where the solution is not for this flaw or joint. Returns the one to work with."""
    if case.detail.outer_diameter:
        sheet.assume("Mk is that of a flat plate. It is not known to suit the root of a girth weld made from one side.")
    if kind == "extended" and name != "bs7910_2d":
        reason = f"The {name} Mk is for a flaw with ends, and is too low for an extended one. Set mk to bs7910_2d."
        sheet.pass_only_if(PassCondition("mk", reason))
        return "bs7910_2d" if name == "bs7910_3d" else name
    local = case.has_structural or case.loading.readouts or case.detail.structural_scf or case.section
    if not (name.startswith("han") or local or kind == "embedded") and (joint := _weld_end(case, book)):
        reason = (
            f"The {name} Mk is for a transverse weld. It does not hold the stress that gathers at the end of a "
            f"{joint.replace('_', ' ')}. Give the structural stress there, as by structural_scf, or set mk to han."
        )
        sheet.pass_only_if(PassCondition("structural_scf", reason))
    return name


def _weld_end(case: Case, book: Rulebook) -> str | None:
    """The joint, if the row or its catalogue detail says that the toe is at the end of an attachment."""
    detail = case.detail
    joints = [detail.joint] if detail.joint else []
    if not joints and (entry := book.iiw_details.details.get(detail.catalogue_case[0])):
        joints += entry.joints
    if detail.en1993_detail and not detail.joint:
        with suppress(Missing, OutOfScope):
            joints += tables.choose(case, book, CalcSheet()).entry.joints
    return next((joint for joint in joints if joint in ("longitudinal_stiffener", "cover_plate")), None)


def _han(case: Case, book: Rulebook, sheet: CalcSheet, corrected: bool, has_bending: bool) -> Magnification:
    joint = need(case.detail.joint, "joint", "which Han's Mk depends on")
    if joint not in book.han.mk.joints:
        raise OutOfScope("mk", f"Han's Mk covers {', '.join(book.han.mk.joints)} joints. Use a BS 7910 Mk.")
    if case.section and case.section.hot_spot:
        raise OutOfScope(
            "mk",
            "Han's Mk already holds the stress that gathers at a stiffener's end, and so does the solved structural "
            "stress, so together they would count it twice. Clear mk, or clear solve_section.",
        )
    if joint == "longitudinal_stiffener" and (case.has_structural or case.loading.readouts):
        sheet.note(
            "Han's Mk already holds the stress that gathers at a stiffener's end. If the structural stress holds it "
            "too, it is counted twice, which is on the safe side."
        )
    if has_bending:
        raise OutOfScope(
            "mk", "Han's Mk is for membrane stress only, and here there is bending or misalignment. Use a BS 7910 Mk."
        )
    sheet.use(book.han.mk)
    if joint == "cruciform" and corrected:
        sheet.use(book.han.correction)
    elif joint == "cruciform":
        sheet.note(
            "Han's deepest-point Mk for a cruciform looks misprinted, on the safe side. It is used as "
            "printed; see han_corrected."
        )
    return han_mk(book, joint, corrected)
