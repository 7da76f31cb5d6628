"""The FSRF from the weld's type, surface and examination."""

from checker.model.detail import Detail
from checker.rulebook.asme import AsmeRules
from checker.sheet import CalcSheet, Missing, OutOfScope


def fsrf(detail: Detail, rules: AsmeRules, sheet: CalcSheet) -> float:
    """A typed factor wins, but a weld that the Code does not permit is refused all the same."""
    examined = (detail.volumetric_examination, detail.surface_examination, detail.visual_examination) != (None,) * 3
    if not (detail.weld_type and (detail.quality_level or examined)):
        if detail.fsrf is None:
            raise Missing(*(("quality_level", "visual_examination") if detail.weld_type else ("fsrf", "weld_type")))
        _check_against_table(detail, rules, detail.fsrf)
        return sheet.step("K_f", "Fatigue strength reduction factor", detail.fsrf)
    level = int(detail.quality_level or 0)
    if examined:
        earned = quality_level(detail, rules, sheet)
        if 0 < level < earned:
            raise OutOfScope("quality_level", f"The examinations listed earn quality level {earned}, not {level}.")
        level = level or earned
    surface = sheet.default(detail.weld_surface, "as_welded", "The weld's surface is as welded.")
    row = rules.fsrf.factors.get(f"{detail.weld_type}_{surface}")
    if row is None:  # the root of a full-penetration weld is a surface like its face
        row = rules.fsrf.factors[f"{detail.weld_type}_as_welded"]
    if surface == "root" and len(row) == 1 and not detail.quality_level:  # no examination reaches it
        level = int(next(iter(row)))
    if str(level) not in row:
        weld = f"a {detail.weld_type} weld, {surface},"
        raise OutOfScope(
            "quality_level", f"Quality level {level} is not permitted for {weld} which takes {', '.join(row)}."
        )
    factor = row[str(level)]
    if detail.fsrf and detail.fsrf != factor:
        sheet.note(f"The FSRF typed, {detail.fsrf:g}, is used. The Code's table gives {factor:g}.")
    return sheet.step(
        "K_f", f"FSRF at quality level {level}", detail.fsrf or factor, "", "", None if detail.fsrf else rules.fsrf
    )


def _check_against_table(detail: Detail, rules: AsmeRules, typed: float) -> None:
    """With only the weld's type or only its level, the table still gives a least factor."""
    weld, surface = detail.weld_type or "", detail.weld_surface if detail.weld_type else ""
    possible = [
        factor
        for name, row in rules.fsrf.factors.items()
        for level, factor in row.items()
        if name.startswith(weld) and name.endswith(surface or "") and detail.quality_level in (None, int(level))
    ]
    if (weld or detail.quality_level) and typed < min(possible, default=1.0):
        raise OutOfScope(
            "fsrf",
            f"The FSRF typed is under {min(possible):g}, the Code's least for this weld type or level. Check it.",
        )


def quality_level(detail: Detail, rules: AsmeRules, sheet: CalcSheet) -> int:
    """The best level whose examinations were all done."""
    sheet.use(rules.quality)
    done = detail.volumetric_examination or "none"
    levels = (
        row.level
        for row in rules.quality.levels
        if done in row.volumetric
        and bool(detail.surface_examination) >= row.surface
        and bool(detail.visual_examination) >= row.visual
    )
    return min(levels, default=rules.quality.otherwise)
