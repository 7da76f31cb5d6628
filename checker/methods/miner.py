"""From damage to a verdict with its margins: the last steps of every method."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from checker.mechanics.blocks import block, largest, total
from checker.mechanics.roots import unit_factor
from checker.mechanics.sn import Curve
from checker.model.assessment import FAIL, NOT_ASSESSED, PASS, Assessment, Case
from checker.model.loading import Loading, Values
from checker.rulebook.base import Sourced
from checker.sheet import CalcSheet

_LISTED_BLOCKS = 60
_BANDS = 12


def damage_limit(case: Case, sheet: CalcSheet, default: float = 1.0, rule: Sourced | None = None) -> float:
    given = case.detail.damage_limit
    if given is None:
        sheet.assume(f"The damage limit is {default:g}.")
    elif given > default:
        sheet.note(f"The damage limit given, {given:g}, is above the {default:g} that the rules recommend.")
    return sheet.step("D_lim", "Damage limit", given or default, "", "", None if given else rule)


def record_life(
    sheet: CalcSheet, symbol: str, title: str, curve: Curve, factor: Values, ranges: Values, names: tuple[str, str],
    rule: Sourced,
) -> None:  # fmt: skip
    """The steps that read a life from `curve` with its strength times `factor`.

    `names`: those of range and strength.
    """
    sheet.use(rule)
    if not sheet.recording:
        return
    scale, stress = block(factor, sheet.lead), block(ranges, sheet.lead)
    range_name, anchor = names
    read, least = False, np.min(ranges / factor)
    for number, segment in enumerate(curve.segments, 1):
        if read:  # the rest of the curve, for the smaller blocks
            sheet.step(f"m_{symbol.replace('_', '')}{number}", "Slope under that knee", segment.slope, "", "", rule)
        elif stress / scale >= segment.floor:
            formula = f"N_0 * ({anchor} / {range_name})**m" if stress else ""
            sheet.step(
                symbol, title, curve.life(stress / scale), "cycles", formula, rule, N_0=segment.cycles, m=segment.slope
            )
            read = True
        if least >= segment.floor:
            return
        knee = segment.cycles * (segment.stress / segment.floor) ** segment.slope
        name, formula = f"{names[1]}_k{number}", f"{anchor} * (N_0 / N_k)**(1 / m)"
        heading = "Range at the cut-off" if number == len(curve.segments) else "Range at the knee"
        sheet.step(
            name, heading, segment.floor * scale, "MPa", formula, rule, N_0=segment.cycles, N_k=knee, m=segment.slope
        )
        anchor = name
    if not read:
        sheet.step(symbol, f"{title}: under the cut-off", math.inf, "cycles", "", rule)


def miner_check(
    case: Case, sheet: CalcSheet, ranges: Values, damage_at: Callable[[float], Values], limit: float,
    life_at: Callable[[float], float], *, formula: str = "n / N", slope: float = 3.0, most_margin: float = math.inf,
    extras: dict[str, Any] | None = None,
) -> Assessment:  # fmt: skip
    """`damage_at(factor)` is each block's damage with all ranges times `factor`; `life_at(range)` draws the curve."""
    loading, extras = case.loading, extras or {}
    damages = damage_at(1.0)
    damage = total(damages)
    margin = (
        unit_factor(lambda factor: total(damage_at(factor)) / limit, damage / limit, slope)
        if largest(ranges)
        else math.inf
    )
    drawing = {}
    if sheet.recording:
        sheet.step("n", "Cycles in this block" if loading.variable else "Required cycles", loading.counts, "cycles")
        if loading.variable:
            sheet.step("D_i", "Damage of this block", damages, "", formula)
            extras["blocks"] = block_table(ranges, loading.counts, damages)
        drawing = _drawing(ranges, loading, life_at)
    sheet.step(
        "D",
        "Damage, summed over the blocks" if loading.variable else "Damage",
        damage,
        "",
        "" if loading.variable else formula,
    )
    return conclude(loading, sheet, largest(ranges), damage, limit, min(margin, most_margin), extras, drawing)


def conclude(
    loading: Loading, sheet: CalcSheet, stress_range: float, damage: float, limit: float, margin: float,
    extras: dict[str, Any], drawing: dict[str, Any],
) -> Assessment:  # fmt: skip
    """The sheet must hold D and D_lim."""
    if math.isnan(damage):
        raise FloatingPointError("the damage is not a number")
    utilisation = sheet.step("U", "Utilisation", damage / limit, "", "D / D_lim")
    life = loading.cycles / utilisation if utilisation else math.inf
    sheet.step(
        "N_life",
        "Life at a utilisation of 1",
        life,
        "cycles",
        "n_total / U" if utilisation else "",
        n_total=loading.cycles,
    )
    years = None if loading.years is None else loading.years * life / loading.cycles
    return sheet.close(
        PASS if utilisation <= 1 else FAIL, stress_range=stress_range, life_cycles=life, damage=damage,
        utilisation=utilisation, stress_margin=margin, life_years=years, extras=extras, drawing=drawing,
    )  # fmt: skip


def withhold(assessment: Assessment, reason: str, *columns: str) -> Assessment:
    """Takes back a pass that hangs on a value nobody gave. The figures stay, to show how near it is."""
    if assessment.verdict != PASS:
        return assessment
    note = f"{reason} Fill in {' or '.join(columns)}."
    return assessment._replace(verdict=NOT_ASSESSED, notes=(note, *assessment.notes), missing=columns)


def block_table(ranges: Values, counts: np.ndarray, damages: Values) -> list[dict[str, Any]]:
    """Each block with its share of the damage. Many blocks are shown in bands of range; their damage stays exact."""
    ranges, damages = np.broadcast_to(ranges, counts.shape), np.broadcast_to(damages, counts.shape)
    lows = ranges
    if len(counts) > _LISTED_BLOCKS:
        width = max(ranges.max(), 1e-300) / _BANDS
        band = _BANDS - 1 - np.minimum((ranges / width).astype(int), _BANDS - 1)
        counts, damages = np.bincount(band, counts, _BANDS), np.bincount(band, damages, _BANDS)
        ranges = width * np.arange(_BANDS, 0, -1)
        lows = ranges - width
    whole = damages.sum()
    shares = damages / whole if 0 < whole < math.inf else np.isinf(damages) / max(np.isinf(damages).sum(), 1)
    columns = (column.tolist() for column in (lows, ranges, counts, damages, shares))
    names = ("least_range", "stress_range", "cycles", "damage", "share")
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True) if row[2]]


def _drawing(ranges: Values, loading: Loading, life_at: Callable[[float], float]) -> dict[str, Any]:
    top = largest(ranges)
    if not top:
        return {}
    stresses = np.geomspace(top / 12, top * 5, 80).tolist()
    if loading.variable:
        levels = np.geomspace(top, top / 12, 60)
        passed = np.histogram(
            np.broadcast_to(ranges, loading.counts.shape), np.append(levels[::-1], np.inf), weights=loading.counts
        )[0]
        demand = list(zip(np.cumsum(passed[::-1]).tolist(), levels.tolist(), strict=True))
    else:
        demand = [(loading.cycles, top)]
    return {"curve": [(life_at(stress), stress) for stress in stresses], "demand": demand}
