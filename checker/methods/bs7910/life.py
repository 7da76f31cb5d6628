"""BS 7910 crack growth: depth and length together, from the initial flaw to the end of life."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from checker.mechanics.collinear import Story
from checker.mechanics.crack_life import Lives
from checker.mechanics.cracks import Cracks
from checker.mechanics.magnification import FittedRange
from checker.methods.bs7910 import path as crack_path
from checker.methods.bs7910 import record as crack_record
from checker.methods.bs7910.plan import Plan, plan
from checker.methods.bs7910.solver import DESIGN_PERCENTILE, Solver, percentile
from checker.methods.guard import guarded
from checker.methods.iiw.hot_spot import unless_readouts_are_swapped
from checker.methods.miner import block_table, conclude, withhold
from checker.model.assessment import Assessment, Case
from checker.rulebook.load import Rulebook
from checker.stresses import ranges as stresses

_BATCH = 60_000  # blocks times cracks solved at once
_FAILURES = ("fracture", "collapse")
_ENDINGS = {
    "final_size": "The life ends at the final size given.",
    "breakthrough": "The life ends when the crack breaks through the wall.",
    "fracture": "The life ends in fracture, on the failure assessment diagram.",
    "collapse": "The life ends in plastic collapse.",
    "arrest": "The crack stops: its range of K is under the threshold.",
    "break": "The life ends when the leaking crack has crossed most of the width.",
    "validity_limit": "The life ends where the K solution stops being valid; what ligament is left earns no credit.",
}


def assess(cases: Sequence[Case], book: Rulebook, recording: bool) -> list[Assessment]:
    results: list[Any] = [guarded(plan, case, book, recording) for case in cases]
    batches = defaultdict(list)
    for index, result in enumerate(results):
        if isinstance(result, Plan):
            batches[result.batch_key].append(index)
    for indices in batches.values():
        size = max(1, _BATCH // len(results[indices[0]].numbers["share"]))
        for start in range(0, len(indices), size):
            chunk = indices[start : start + size]
            for index, assessment in zip(chunk, _solve([results[i] for i in chunk], book, recording), strict=True):
                results[index] = assessment
    return results


def _solve(plans: list[Plan], book: Rulebook, recording: bool) -> list[Assessment]:
    solver = Solver(plans, book)
    lives, stories = solver.lives(solver.rows, solver.cracks, keep_paths=recording)
    margins, detected = solver.stress_margins(lives.cycles).tolist(), solver.lives_from_detection().tolist()
    critical = None if solver.cracks.toughness is None else solver.critical_flaws(lives)
    tolerable = solver.tolerable_factors(lives.cycles).tolist() if recording else [math.nan] * len(plans)
    assessments = []
    for row, each in enumerate(plans):
        sheet, detail, loading = each.sheet, each.case.detail, each.case.loading
        crack = _outcome(each, book, lives, row)
        cycles, margin, drawing = float(lives.cycles[row]), margins[row], {}
        if recording:
            drawing = _record(
                each, book, solver.cracks.take(np.array([row])), lives, row, stories[row] if stories else None, crack
            )
        sheet.step("N_c", "Crack life: the integral of 1 / rate over size", cycles, "cycles")
        if detail.random_cracks:
            population, population_margin = solver.population(row, book.bs7910.population)
            sheet.use(book.bs7910.population)
            crack["population"] = {
                "cracks": int(detail.random_cracks), "trials": len(population), "seed": int(detail.random_seed or 0),
                "percentiles": {f"{p:g}": percentile(population, p) for p in (DESIGN_PERCENTILE, 10, 50, 90)},
            }  # fmt: skip
            drawing["population"] = population.tolist()
            design = sheet.step(
                "N_r",
                f"Life that {100 - DESIGN_PERCENTILE:g} % of the random populations reach",
                percentile(population, DESIGN_PERCENTILE),
                "cycles",
            )
            cycles = sheet.step("N_c", "The lower of the two", min(cycles, design), "cycles", "min(N_c, N_r)")
            margin = min(margin, population_margin)
        crack |= _sizes(
            each, book, critical, row, math.nan if detail.random_cracks else tolerable[row], detected[row], cycles
        )
        damage, margin = loading.cycles / cycles if cycles else math.inf, min(margin, each.most_margin)
        sheet.step("D", "Damage", damage, "", "n_total / N_c" if cycles else "", n_total=loading.cycles)
        extras: dict[str, Any] = {"crack": crack}
        if recording and loading.variable:
            extras["blocks"] = _block_shares(each, solver.cracks.take(np.array([row])), drawing["path"], damage)
        assessment = conclude(loading, sheet, each.stress_range, damage, each.limit, margin, extras, drawing)
        if (
            critical is not None
            and loading.peak_factor is None
            and not (detail.peak_stress and max(each.numbers["membrane"]))
        ):
            reason = "It passes if the cycle rises from zero, but fracture depends on the peak stress."
            assessment = withhold(assessment, reason, "stress_ratio", "peak_stress")
        if not stresses.has_structural(each.case):  # else the crack does not grow under the read-outs
            assessment = unless_readouts_are_swapped(each.case, assessment)
        assessments.append(assessment)
    return assessments


def _measured(each: Plan, kind: str, a: float, c: float) -> tuple[float, float | None]:
    depth, length = crack_path.sizes(kind, float(a), float(c), each.numbers["thickness"])
    return depth, None if kind == "extended" and not each.case.detail.width else length


def _outcome(each: Plan, book: Rulebook, lives: Lives, row: int) -> dict[str, Any]:
    sheet, kind, cause, cycles = each.sheet, lives.kind[row], str(lives.cause[row]), float(lives.cycles[row])
    penetration = None if math.isnan(lives.penetration[row]) else float(lives.penetration[row])
    if cycles == 0:
        sheet.note(f"The initial flaw is already {'critical' if cause in _FAILURES else 'at the end of its life'}.")
    sheet.note(_ENDINGS[cause])
    if lives.recharacterised[row]:
        outgrew = (
            "the cracks are taken as one"
            if each.flaws
            else "it broke a surface"
            if each.kind == "embedded"
            else "it grew too long for the width"
        )
        sheet.note(f"The flaw is recharacterised on the way ({outgrew}), and ends as: {kind}.")
        if each.kind == "embedded":
            sheet.use(book.bs7910.embedded_limit)
    if isinstance(mk := each.shared[0], FittedRange):
        sheet.note(
            "Outside a/t of {:g} to {:g} and a/c of {:g} to {:g}, Mk is held at the edge of its fit; ".format(
                *mk.depth_ratio, *mk.aspect_ratio
            )
            + "for shallower cracks it goes on rising."
        )
    leaks = None
    if each.case.detail.leak_before_break:
        sheet.use(book.bs7910.break_length)
        leaked = penetration is not None and cycles > penetration
        if each.numbers["toughness"] is None and leaked:
            sheet.note(
                "The wall is penetrated, but without a toughness it is not shown that the leak comes before fracture."
            )
        elif cause not in ("arrest", "final_size") or leaked:
            leaks = leaked
            sheet.note("The leak comes before the break." if leaks else "The leak does NOT come before the break.")
        if leaked and each.stress_range > max(each.numbers["membrane"]):
            sheet.note("After penetration, bending stress is counted as membrane stress.")
    depth, length = _measured(each, kind, lives.a[row], lives.c[row])
    return {
        "ended_by": cause, "final_depth": depth, "final_length": length, "final_flaw_type": kind,
        "penetration_cycles": penetration,
        "break_cycles": cycles - penetration if kind == "penetrated" and penetration is not None else None,
        "fracture_checked": each.numbers["toughness"] is not None, "leak_before_break": leaks, "table": [],
    }  # fmt: skip


def _sizes(
    each: Plan, book: Rulebook, critical: Lives | None, row: int, tolerable: float, detected: float, life: float
) -> dict[str, Any]:
    """An inspector's answers."""
    names = (
        "critical_depth",
        "critical_length",
        "tolerable_depth",
        "tolerable_length",
        "inspection_cycles",
        "inspection_years",
    )
    found: dict[str, Any] = dict.fromkeys(names)
    if critical is not None and critical.cause[row] in _FAILURES:
        found["critical_depth"], found["critical_length"] = _measured(
            each, critical.kind[row], critical.a[row], critical.c[row]
        )
    if not math.isnan(tolerable):
        c = each.c * (tolerable if each.kind in ("surface", "embedded") else 1)
        found["tolerable_depth"], found["tolerable_length"] = _measured(each, each.kind, each.a * tolerable, c)
    if not math.isnan(detected):
        sheet, rule, loading = each.sheet, book.bs7910.inspection_factor, each.case.loading
        given = each.case.detail.inspection_factor
        factor = sheet.default(
            given, rule.value, f"The inspection interval is the life from the detectable size over {rule.value:g}."
        )
        sheet.step("N_d", "Life of one flaw from the detectable size", detected, "cycles")
        found["inspection_cycles"] = sheet.step(
            "N_i",
            "Inspection interval",
            each.limit * min(detected, life) / factor,
            "cycles",
            "D_lim * min(N_d, N_c) / F_i",
            None if given else rule,
            F_i=factor,
        )
        found["inspection_years"] = loading.years and loading.years * found["inspection_cycles"] / loading.cycles
    return found


def _record(
    each: Plan, book: Rulebook, crack: Cracks, lives: Lives, row: int, story: Story | None, found: dict[str, Any]
) -> dict[str, Any]:
    sheet = each.sheet
    crack_record.first_cycle(sheet, book, crack, np.array([each.a]), np.array([each.c]))
    path, found["table"] = crack_path.history(crack, lives.stages[row], story)
    drawing: dict[str, Any] = {"path": path, "thickness": each.numbers["thickness"], "centre": each.numbers["centre"]}
    if story:
        sheet.note("The steps and the table follow the deepest crack, and show its K before any interaction.")
        found["joins"] = [join._asdict() for join in story.joins]
        drawing["frames"] = [(cycles, members, state.tolist()) for cycles, members, state in story.frames]
    if crack.toughness is not None:
        crack_record.last_point(sheet, book, replace(crack, kind=lives.kind[row]), lives.a[[row]], lives.c[[row]])
        drawing["failure_curve"] = crack_path.failure_curve(crack)
        if any(p["plasticity"] > book.bs7910.fad.rho_valid_to and p["lr"] < book.bs7910.fad.rho_fade[1] for p in path):
            sheet.use(book.bs7910.rho_beyond)
            sheet.note(
                "Residual K is large beside the load's, so the plasticity term is held at "
                f"{book.bs7910.rho_beyond.value:g}."
            )
    if crack.peak is not None:
        closed = [point["r_eff"] < 0 and point["k_residual"] < 0 for point in path]
        found["residual_regime"] = (
            "throughout" if all(closed) else "never" if not any(closed) else "at_first" if closed[0] else "later"
        )
        sheet.note(f"Kmin + Kr is negative at the deepest point: {found['residual_regime'].replace('_', ' ')}.")
    return drawing


def _block_shares(each: Plan, crack: Cracks, path: list[dict[str, Any]], damage: float) -> list[dict[str, Any]]:
    """A block's share is its part of the growth, averaged over the life."""
    shares = crack_path.growth_shares(crack, path)
    counts = crack.share[:, 0] * each.case.loading.cycles
    return block_table(
        (crack.membrane + crack.bending)[:, 0], counts, shares * damage if math.isfinite(damage) else shares
    )
