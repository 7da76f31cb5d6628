"""The FSRF from the weld's type, surface and examination."""

from functools import lru_cache

from checker.calculation import CalcSheet, Missing, OutOfScope
from checker.methods import declarations
from checker.model.assessment import PassCondition
from checker.model.detail import Detail
from checker.rulebook.asme import AsmeRules
from checker.rulebook.load import Rulebook

EXAMINATIONS = declarations.EXAMINATIONS.split()
_EXTENT = ("none", "partial", "full")


def fsrf(detail: Detail, book: Rulebook, sheet: CalcSheet) -> float:
    """The table's factor, or a typed one. A typed one cannot be under the least that the row's weld could have."""
    rules = book.asme_viii
    examined = any(getattr(detail, name) is not None for name in EXAMINATIONS)
    settled = detail.weld_type and (detail.quality_level or examined)
    if detail.fsrf is None and not settled:
        raise Missing(*(("quality_level", "visual_examination") if detail.weld_type else ("fsrf", "weld_type")))
    sheet.applies("fsrf", "weld_type", "weld_surface", "quality_level", *EXAMINATIONS)
    if settled:
        sheet.default(detail.weld_surface, None, "The weld's surface is as welded.")
    surface = detail.weld_surface or ("as_welded" if settled else "")
    factor, level = _least(book, _weld(detail), surface, _levels(detail, rules, sheet, examined))
    if detail.fsrf is None:
        return sheet.step("K_f", f"FSRF at quality level {level}", factor, "", "", rules.fsrf)
    if detail.fsrf < factor:
        reason = (
            f"The FSRF typed, {detail.fsrf:g}, is under the Code's {factor:g} for this weld and examination, which is "
            "used instead. Check fsrf, or clear it."
        )
        sheet.note(reason)
        sheet.pass_only_if(PassCondition("fsrf", reason))
        return sheet.step("K_f", f"FSRF at quality level {level}", factor, "", "", rules.fsrf)
    if settled and detail.fsrf != factor:
        sheet.note(f"The FSRF typed, {detail.fsrf:g}, is used. The Code's table gives {factor:g}.")
    return sheet.step("K_f", "Fatigue strength reduction factor", detail.fsrf)


def _levels(detail: Detail, rules: AsmeRules, sheet: CalcSheet, examined: bool) -> tuple[int, ...]:
    """The quality levels that the weld may claim. More examination earns every level that less would."""
    typed, worst = int(detail.quality_level or 0), rules.quality.otherwise
    if not examined:
        return (typed,) if typed else (*[row.level for row in rules.quality.levels], worst)
    sheet.use(rules.quality)
    done = _EXTENT.index(detail.volumetric_examination or "none")
    earned = [
        row.level
        for row in rules.quality.levels
        if done >= min(map(_EXTENT.index, row.volumetric), default=len(_EXTENT))
        and bool(detail.surface_examination) >= row.surface
        and bool(detail.visual_examination) >= row.visual
    ]
    if 0 < typed < (best := min(earned, default=worst)):
        if "quality_level" not in detail.inherited:
            raise OutOfScope("quality_level", f"The examinations listed earn quality level {best}, not {typed}.")
        sheet.note(f"The job's quality level, {typed}, is not used: the examinations listed earn level {best}.")
        typed = 0
    return (typed,) if typed else (*earned, worst)


def _weld(detail: Detail) -> str:
    """Blank if it could be of any type."""
    unfused = detail.joint in ("lap", "cover_plate") or detail.root_gap or detail.root_is_loaded
    return detail.weld_type or ("partial_penetration" if unfused else "")  # whose factors are no higher than a fillet's


@lru_cache(maxsize=256)
def _least(book: Rulebook, weld: str, surface: str, levels: tuple[int, ...]) -> tuple[float, int]:
    """The lowest factor that the table permits at these levels, with its level."""
    rules = book.asme_viii
    if surface == "root" and weld in ("", "full_penetration") and "full_penetration_root" not in rules.fsrf.factors:
        surface = "as_welded"  # the root of a full-penetration weld is a surface like its face
    rows = [row for name, row in rules.fsrf.factors.items() if name.startswith(weld) and name.endswith(surface)]
    found = [(row[str(level)], level) for row in rows for level in levels if str(level) in row]
    if not found:
        permitted = ", ".join(sorted({level for row in rows for level in row}))
        kind = ", ".join(filter(None, (f"a {weld} weld", surface)))
        raise OutOfScope(
            "quality_level", f"Quality level {levels[0]} is not permitted for {kind}, which takes {permitted}."
        )
    return min(found)
