"""Decides, once for each row, what the weld's root is like and where the weld can crack."""

from collections.abc import Collection

from checker.model.assessment import FLAW, ROOT, TOE
from checker.model.detail import Detail
from checker.weld.description import CROSSING_JOINTS, Penetration, Root, RootLoad, Site

_TOE = Site(TOE, "joint")
_PENETRATION_COLUMNS = ("weld_type", "root_gap")


def root_of(row: Detail, possible_joints: Collection[str]) -> Root:
    penetration = _penetration(row)
    is_unloaded = row.load_carrying is False and row.is_typed("load_carrying")
    fusion_is_disputed = (
        penetration is Penetration.FULL
        and row.is_typed("weld_leg")
        and not any(map(row.is_typed, _PENETRATION_COLUMNS))
    )
    may_be_butt = not possible_joints or "butt" in possible_joints
    is_butt = row.joint == "butt" or (may_be_butt and penetration is not Penetration.PARTIAL)
    is_one_sided_butt = is_butt and _one_sided_column(row) is not None
    return Root(
        penetration=penetration,
        load=_root_load(row, penetration, is_unloaded, fusion_is_disputed),
        load_carrying=row.load_carrying,
        is_unloaded=is_unloaded,
        fusion_is_disputed=fusion_is_disputed,
        welded_sides=1 if is_one_sided_butt else _welded_sides(row),
        is_one_sided_butt=is_one_sided_butt,
        throat_factor=row.throat_factor,
        unfused_length=_unfused_length(row, penetration),
    )


def sites_of(row: Detail, root: Root, has_listed_flaws: bool) -> tuple[Site, ...]:
    """Every weld has a toe. `has_listed_flaws` says that the Flaws sheet has cracks for this row."""
    sites = [_TOE]
    if root.is_loaded:
        signs = ("root_gap", "load_carrying", "throat_factor", "weld_type" if row.joint == "butt" else "joint")
        sites.append(Site(ROOT, next((column for column in signs if getattr(row, column)), "joint")))
    elif root.is_one_sided_butt:
        sites.append(Site(ROOT, _one_sided_column(row) or "joint"))
    elif root.load is RootLoad.DISPUTED:
        column, default = disputed_cells(row)
        sites.append(Site(ROOT, column, False, _names_a_detail(row), default))
    elif root.load is not RootLoad.NO:
        sites.append(Site(ROOT, "load_carrying", False, _names_a_detail(row)))
    if has_listed_flaws or row.crack_depth or row.crack_length or row.random_cracks or row.flaw_type:
        sites.append(Site(FLAW, "crack_depth"))
    return tuple(sites)


def disputed_cells(row: Detail) -> tuple[str, str]:
    """For a disputed root: the row's own cell that suggests a loaded root, and the job's default that denies one."""
    if row.load_carrying is False:
        return "root_gap" if row.root_gap and row.is_typed("root_gap") else "throat_factor", "load_carrying"
    return "weld_leg", "weld_type" if row.weld_type else "root_gap"


def _penetration(row: Detail) -> Penetration:
    if row.root_gap or row.weld_type in ("fillet", "partial_penetration"):  # in a fillet, a gap of 0 is a tight fit
        return Penetration.PARTIAL
    if row.root_gap == 0 or row.weld_type == "full_penetration":
        return Penetration.FULL
    return Penetration.PRESUMED_PARTIAL if row.weld_leg else Penetration.UNKNOWN


def _root_load(row: Detail, penetration: Penetration, is_unloaded: bool, fusion_is_disputed: bool) -> RootLoad:
    if _is_loaded(row, row.load_carrying, penetration, is_unloaded):
        return RootLoad.YES
    if row.load_carrying is False:
        has_own_sign = any(getattr(row, column) and row.is_typed(column) for column in ("root_gap", "throat_factor"))
        is_disputed = not is_unloaded and has_own_sign and _is_loaded(row, None, penetration, False)
        return RootLoad.DISPUTED if is_disputed else RootLoad.NO
    if row.load_carrying:
        is_disputed = fusion_is_disputed and _is_loaded(row, True, Penetration.UNKNOWN, False)
        return RootLoad.DISPUTED if is_disputed else RootLoad.NO
    if row.weld_type == "partial_penetration" and row.joint != "longitudinal_weld":
        return RootLoad.UNKNOWN
    if row.joint in CROSSING_JOINTS and penetration in (Penetration.PARTIAL, Penetration.PRESUMED_PARTIAL):
        return RootLoad.UNKNOWN if row.joint == "cruciform" else RootLoad.UNLIKELY
    return RootLoad.NO


def _is_loaded(row: Detail, load_carrying: bool | None, penetration: Penetration, is_unloaded: bool) -> bool:
    """Whether the row shows that the load crosses an unfused root."""
    if (row.throat_factor or 1) > 1 and load_carrying is not False:
        return True
    if row.joint == "butt":
        return bool(row.root_gap) or row.weld_type == "partial_penetration"
    if row.joint == "lap":  # the lapped faces are never fused
        return not is_unloaded
    if load_carrying is None:
        return row.joint in (None, "cruciform") and bool(row.root_gap)
    has_root = penetration is not Penetration.FULL and row.joint not in ("longitudinal_weld", "parent_metal")
    return load_carrying and has_root


def _one_sided_column(row: Detail) -> str | None:
    """The cell, if any, which shows that a butt weld is made from one side."""
    shown_by = {
        "backing": row.backing in ("steel", "ceramic"),
        "backing_thickness": row.backing_thickness,
        "weld_sides": row.weld_sides == 1,
        "dnv_double_sided": row.dnv_double_sided is False,
        "weld_surface": row.weld_surface == "root" and row.weld_sides != 2,
    }
    return next((column for column, shown in shown_by.items() if shown), None)


def _welded_sides(row: Detail) -> int | None:
    """A tube that stands on a plate can be reached only from the outside, unless the row says otherwise."""
    if row.weld_sides:
        return int(row.weld_sides)
    if row.dnv_double_sided and row.is_typed("dnv_double_sided") and row.joint in (None, "butt"):
        return 2
    is_round_a_tube = row.outer_diameter and row.shell != "sphere" and row.weld_direction != "seam"
    return 1 if is_round_a_tube and row.joint in (None, *CROSSING_JOINTS) else None


def _unfused_length(row: Detail, penetration: Penetration) -> float | None:
    """None if it is not known. The job's root gap of 0 says nothing about a weld whose class has an unfused root."""
    if row.weld_type == "fillet" and row.thickness:
        return max(row.thickness, row.root_gap or 0.0)
    if row.root_gap != 0:
        return row.root_gap
    if not row.is_typed("root_gap"):
        return None
    return 0.0 if penetration is Penetration.FULL else row.thickness


def _names_a_detail(row: Detail) -> bool:
    """A catalogue detail describes its own load path. If that crosses a root, the detail names the root's class."""
    return bool(row.iiw_detail or row.en1993_detail)
