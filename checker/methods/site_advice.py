"""What to tell the user about a crack site that no result covers, in the terms of the code that the row uses."""

from checker.stresses.case import Case
from checker.weld.description import Site

TOE_NOT_CHECKED = "No method that decides has assessed the weld's toe. Give its class, or notch_factor_toe."
RIB_ASSUMED = (
    "This fillet-welded tee is taken to be a rib that carries no load, so its root is not checked. The root would "
    "fail if the load passed through the welds. Say whether it does, in load_carrying."
)
LOAD_PATH_UNKNOWN = (
    "The weld has an unfused root, and the row does not say whether the load crosses it. The root would pass even "
    "if it did. To remove this warning, fill in load_carrying."
)


def for_root(case: Case, site: Site, root_detail: str) -> str:
    """`root_detail` is the catalogue detail for the root, if the row's toe class names one."""
    root = case.weld.root
    if site.other_column:
        return (
            f"Only the job's {site.other_column} says that no load crosses an unfused root here. The row's own "
            f"{site.column} suggests that it may, and the root might then fail. If the job's {site.other_column} "
            f"applies, type it on this row. If not, give the root's class, such as {_unfused_class(case)}."
        )
    if not (site.is_certain or root_detail):
        return (
            "The weld has an unfused root, which would fail if the load crosses it. Say whether it does, in "
            "load_carrying."
        )
    if root.is_one_sided_butt and not (root.is_loaded or root_detail):
        return (
            "This butt weld is made from one side, so it can crack from the root. The root has not been checked. Use "
            f"a class for a one-sided weld, such as {_one_sided_class(case)}, which covers the toe too. Or add "
            "notch_factor_root, or for ASME a weld_surface of root."
        )
    column = "en1993_detail" if "/" in root_detail else "iiw_detail"
    return (
        "The load passes through these welds, so they can crack from the unfused root. The root has not been checked. "
        f"In place of the toe's class, give the root's (such as "
        f"{f'{column} {root_detail}' if root_detail else _unfused_class(case)}), which covers both. Or add "
        "notch_factor_root, solve_section with its root_gap, or for ASME a weld_surface of root."
        + (" If no load crosses the weld, write no under load_carrying." if root.load_carrying is None else "")
    )


def _code_column(case: Case) -> str:
    """The column of the class in the first code that the row uses."""
    iiw, codes = case.settings.iiw, case.settings.codes
    if iiw.fat or iiw.iiw_detail:
        return "fat"
    return "en1993_category" if codes.en1993_detail else next(iter(codes.classes), "fat")


def _unfused_class(case: Case) -> str:
    joint = case.weld.joint
    is_lap = joint in ("lap", "cover_plate")
    examples = {
        "en1993_category": "en1993_detail 8.3/13" if joint == "butt" else "en1993_detail 8.5/3",
        "dnv_curve": "dnv_curve W3",
        "bs7608_class": "bs7608_class W1",
    }
    if not is_lap and (joint == "butt" or case.weld.root.welded_sides != 1):  # AISC has no class for one fillet
        is_partial = joint == "butt" or case.weld.fabrication.weld_type == "partial_penetration"
        examples["aisc_category"] = "aisc_category C'" if is_partial else "aisc_category C''"
    return examples.get(_code_column(case), f"iiw_detail {'611.2' if is_lap else '217' if joint == 'butt' else '414'}")


def _one_sided_class(case: Case) -> str:
    on_strip = case.weld.has_backing_strip
    examples = {
        "en1993_category": "en1993_detail 8.3/14" if on_strip else "en1993_detail 8.3/13",
        "dnv_curve": "dnv_curve F" if on_strip else "dnv_curve F3",
        "bs7608_class": "bs7608_class F" if on_strip else "bs7608_class F2",
        "aisc_category": "aisc_category D",
    }
    in_iiw = "215" if on_strip else "214" if case.weld.fabrication.backing == "ceramic" else "216"
    return examples.get(_code_column(case), f"iiw_detail {in_iiw}")
