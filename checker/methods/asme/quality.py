"""The FSRF from the weld's type, surface and examination. ASME VIII-2, Tables 5.11 and 5.12."""

from functools import lru_cache

from checker.calculation import SCRATCH, CalcSheet, Missing, OutOfScope
from checker.model.assessment import ROOT, PassCondition
from checker.model.columns import EXAMINATIONS
from checker.rulebook.asme import AsmeRules
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.weld.description import Weld


def fsrf(case: Case, book: Rulebook, sheet: CalcSheet) -> float:
    """K_f: the table's factor, or a typed one. A typed one cannot be under the least that the weld could have."""
    rules, made, typed = book.asme_viii, case.weld.fabrication, case.settings.asme.fsrf
    is_in_table = made.weld_type and (case.settings.asme.quality_level or made.examinations_are_given)
    if typed is None and not is_in_table:
        raise Missing(*(("quality_level", "visual_examination") if made.weld_type else ("fsrf", "weld_type")))
    sheet.applies("fsrf", "weld_type", "weld_surface", "quality_level", *EXAMINATIONS)
    if is_in_table:
        sheet.default(made.weld_surface, None, "The weld's surface is as welded.")
    surface = made.weld_surface or ("as_welded" if is_in_table else "")
    factor, level = _least_factor(book, _weld_type(case.weld), surface, _levels(case, rules, sheet, surface))
    if typed is not None and typed >= factor:
        if is_in_table and typed != factor:
            sheet.note(f"The FSRF typed, {typed:g}, is used. The Code's table gives {factor:g}.")
        return sheet.step("K_f", "Fatigue strength reduction factor", typed)
    if typed is not None:
        reason = (
            f"The FSRF typed, {typed:g}, is under the Code's {factor:g} for this weld and examination, which is used "
            "instead. Check fsrf, or clear it."
        )
        sheet.note(reason)
        sheet.pass_only_if(PassCondition("fsrf", reason))
    return sheet.step("K_f", f"FSRF at quality level {level}", factor, "", "", rules.fsrf)


def covers_one_sided_root(case: Case, book: Rulebook, k_f: float) -> bool:
    """Whether the weld is a butt weld made from one side, and `k_f` is at least the table's factor for its root."""
    if ROOT not in case.weld.plate_sites:
        return False
    levels = _levels(case, book.asme_viii, SCRATCH, "root")
    return k_f >= _least_factor(book, "full_penetration", "root", levels)[0]


def _levels(case: Case, rules: AsmeRules, sheet: CalcSheet, surface: str) -> tuple[int, ...]:
    """The quality levels that this surface of the weld may claim."""
    made, typed, table = case.weld.fabrication, int(case.settings.asme.quality_level or 0), rules.quality
    if surface == "root" and case.weld.has_backing_strip:
        sheet.use(rules.root_on_backing)
        sheet.applies("backing", "backing_thickness")
        level = rules.root_on_backing.level
        sheet.note(f"The root on a permanent backing strip cannot be examined, so it has quality level {level}.")
        return (level,)
    if not made.examinations_are_given:
        return (typed,) if typed else (*[row.level for row in table.levels], table.otherwise)
    sheet.use(table)
    earned = table.earned_by(made.volumetric_examination, made.surface_examination, made.visual_examination)
    if 0 < typed < min(earned):
        raise OutOfScope("quality_level", f"The examinations listed earn quality level {min(earned)}, not {typed}.")
    return (typed,) if typed else tuple(earned)


def _weld_type(weld: Weld) -> str:
    """The weld's type in the table, or blank if it could be any. Partial penetration is no worse than a fillet."""
    is_unfused = weld.joint in ("lap", "cover_plate") or weld.root.is_unfused
    return weld.fabrication.weld_type or ("partial_penetration" if is_unfused else "")


@lru_cache(maxsize=256)
def _least_factor(book: Rulebook, weld_type: str, surface: str, levels: tuple[int, ...]) -> tuple[float, int]:
    """The lowest factor that the table permits at these levels, with its level. A blank type or surface is any."""
    table = book.asme_viii.fsrf.factors
    if surface == "root" and weld_type in ("", "full_penetration") and "full_penetration_root" not in table:
        surface = "as_welded"  # the root of a full-penetration weld is a surface like its face
    rows = [row for name, row in table.items() if name.startswith(weld_type) and name.endswith(surface)]
    found = [(row[str(level)], level) for row in rows for level in levels if str(level) in row]
    if not found:
        permitted = ", ".join(sorted({level for row in rows for level in row}))
        kind = ", ".join(filter(None, (f"a {weld_type} weld", surface)))
        message = f"Quality level {levels[0]} is not permitted for {kind}, which takes {permitted}."
        raise OutOfScope("quality_level", message)
    return min(found)
