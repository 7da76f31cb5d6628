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
from checker.mechanics.magnification import FittedRange, NoMk
from checker.methods.bs7910 import path as crack_path
from checker.methods.bs7910 import record, record_failure
from checker.methods.bs7910.plan import Plan, plan
from checker.methods.bs7910.solver import DESIGN_PERCENTILE, Solver, percentile
from checker.methods.guard import guarded
from checker.methods.miner import block_table, conclude
from checker.model.assessment import FLAW, TOE, Assessment
from checker.model.findings import Block, CrackFindings, CrackPlot, CrackPoint, RandomLives
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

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
        sheet, loading = each.sheet, each.case.loading
        crack = solver.cracks.take(np.array([row])) if recording else None
        found, cycles, margin = _outcome(each, book, lives, row), float(lives.cycles[row]), margins[row]
        plot: CrackPlot | None = None
        blocks: tuple[Block, ...] = ()
        if crack:
            found, plot = _record(each, book, crack, (lives, row, stories[row] if stories else None), found)
        sheet.step("N_c", "Crack life: the integral of 1 / rate over size", cycles, "cycles")
        if each.case.detail.random_cracks:
            population, population_margin = solver.population(row, book.bs7910.population)
            random, cycles = _of_population(each, book, population, cycles)
            found, margin = found._replace(population=random), min(margin, population_margin)
            plot = plot and plot._replace(population=population.tolist())
        else:
            found = _with_tolerable(each, found, tolerable[row])
        if critical is not None and critical.cause[row] in _FAILURES:
            depth, length = _measured(each, critical.kind[row], critical.a[row], critical.c[row])
            found = found._replace(critical_depth=depth, critical_length=length)
        if not math.isnan(detected[row]):
            found = _with_inspection(each, book, found, detected[row], cycles)
        damage = loading.cycles / cycles if cycles else math.inf
        sheet.step("D", "Damage", damage, "", "n_total / N_c" if cycles else "", n_total=loading.cycles)
        if crack and plot and loading.variable:
            blocks = _block_shares(each, crack, plot.path, damage)
        at_toe = each.kind in ("surface", "extended") and not isinstance(each.shared[0], NoMk)
        assessments.append(
            conclude(
                loading,
                sheet,
                damage,
                each.limit,
                stress_range=each.stress_range,
                stress_margin=min(margin, each.most_margin),
                own=found,
                blocks=blocks,
                plot=plot,
                sites=(FLAW, TOE) if at_toe else (FLAW,),
            )
        )
    return assessments


def _of_population(each: Plan, book: Rulebook, lives: np.ndarray, single: float) -> tuple[RandomLives, float]:
    """The statistics of the random populations, and the life that decides."""
    sheet, detail = each.sheet, each.case.detail
    sheet.use(book.bs7910.population)
    percentiles = {f"{p:g}": percentile(lives, p) for p in (DESIGN_PERCENTILE, 10, 50, 90)}
    title = f"Life that {100 - DESIGN_PERCENTILE:g} % of the random populations reach"
    design = sheet.step("N_r", title, percentile(lives, DESIGN_PERCENTILE), "cycles")
    found = RandomLives(int(detail.random_cracks or 0), len(lives), int(detail.random_seed or 0), percentiles)
    return found, sheet.step("N_c", "The lower of the two", min(single, design), "cycles", "min(N_c, N_r)")


def _measured(each: Plan, kind: str, a: float, c: float) -> tuple[float, float | None]:
    depth, length = crack_path.sizes(kind, float(a), float(c), each.numbers["thickness"])
    return depth, None if kind == "extended" and not each.case.detail.width else length


def _outcome(each: Plan, book: Rulebook, lives: Lives, row: int) -> CrackFindings:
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
    return CrackFindings(
        ended_by=cause,
        final_depth=depth,
        final_length=length,
        final_flaw_type=kind,
        penetration_cycles=penetration,
        break_cycles=cycles - penetration if kind == "penetrated" and penetration is not None else None,
        fracture_checked=each.numbers["toughness"] is not None,
        leak_before_break=leaks,
    )


def _with_tolerable(each: Plan, found: CrackFindings, factor: float) -> CrackFindings:
    if math.isnan(factor):
        return found
    c = each.c * (factor if each.kind in ("surface", "embedded") else 1)
    depth, length = _measured(each, each.kind, each.a * factor, c)
    return found._replace(tolerable_depth=depth, tolerable_length=length)


def _with_inspection(each: Plan, book: Rulebook, found: CrackFindings, detected: float, life: float) -> CrackFindings:
    sheet, rule, loading = each.sheet, book.bs7910.inspection_factor, each.case.loading
    sheet.applies("detectable_depth", "detectable_length", "inspection_factor")
    given = each.case.detail.inspection_factor
    assumption = f"The inspection interval is the life from the detectable size over {rule.value:g}."
    factor = sheet.default(given, rule.value, assumption)
    sheet.step("N_d", "Life of one flaw from the detectable size", detected, "cycles")
    cycles, formula = each.limit * min(detected, life) / factor, "D_lim * min(N_d, N_c) / F_i"
    sheet.step("N_i", "Inspection interval", cycles, "cycles", formula, None if given else rule, F_i=factor)
    years = loading.years and loading.years * cycles / loading.cycles
    return found._replace(inspection_cycles=cycles, inspection_years=years)


def _record(
    each: Plan, book: Rulebook, crack: Cracks, grown: tuple[Lives, int, Story | None], found: CrackFindings
) -> tuple[CrackFindings, CrackPlot]:
    """`grown` is the batch's lives, this crack's place in them, and what happened along its toe."""
    sheet, (lives, row, story) = each.sheet, grown
    record.first_cycle(sheet, book, crack, np.array([each.a]), np.array([each.c]))
    path, table = crack_path.history(crack, lives.stages[row], story)
    found, plot = (
        found._replace(table=tuple(table)),
        CrackPlot(path, each.numbers["thickness"], each.numbers["centre"], [], [], []),
    )
    if story:
        sheet.note("The steps and the table follow the deepest crack, and show its K before any interaction.")
        found = found._replace(joins=tuple(story.joins))
        plot = plot._replace(frames=[(cycles, members, state.tolist()) for cycles, members, state in story.frames])
    if crack.toughness is not None:
        record_failure.last_point(sheet, book, replace(crack, kind=lives.kind[row]), lives.a[[row]], lives.c[[row]])
        plot = plot._replace(failure_curve=crack_path.failure_curve(crack))
        if any(p["plasticity"] > book.bs7910.fad.rho_valid_to and p["lr"] < book.bs7910.fad.rho_fade[1] for p in path):
            held = book.bs7910.rho_beyond
            sheet.use(held)
            sheet.note(f"Residual K is large beside the load's, so the plasticity term is held at {held.value:g}.")
    if crack.peak is not None:
        closed = [point["r_eff"] < 0 and point["k_residual"] < 0 for point in path]
        regime = "throughout" if all(closed) else "never" if not any(closed) else "at_first" if closed[0] else "later"
        found = found._replace(residual_regime=regime)
        sheet.note(f"Kmin + Kr is negative at the deepest point: {regime.replace('_', ' ')}.")
    return found, plot


def _block_shares(each: Plan, crack: Cracks, path: list[CrackPoint], damage: float) -> tuple[Block, ...]:
    """A block's share is its part of the growth, averaged over the life."""
    shares = crack_path.growth_shares(crack, path)
    loading, ranges = each.case.loading, (crack.membrane + crack.bending)[:, 0]
    damages = shares * damage if math.isfinite(damage) else shares
    if len(ranges) != len(loading.counts):  # like ranges were grouped
        return block_table(ranges, crack.share[:, 0] * loading.cycles, damages)
    if not loading.names and loading.temperature is None:
        return block_table(ranges, np.roll(loading.counts, -loading.lead), damages)
    return block_table(np.roll(ranges, loading.lead), loading.counts, np.roll(damages, loading.lead), loading)
