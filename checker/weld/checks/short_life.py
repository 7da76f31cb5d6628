"""A required life so short that it is more likely a mistake: shares for counts, or millions typed as units."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from checker.model.codes import Code
from checker.model.detail import Detail
from checker.model.diagnostics import Problem
from checker.model.tables import History, Spectrum, Tables

_FEW = 100  # cycles that get a warning at any stress
_LOW_CYCLE, _LOW_STRESS = 1000, 200.0  # few cycles also get a warning if the range, in MPa, is this low
_WHOLE_LIFE = "If the blocks are shares, or one day's or one trip's cycles, give the counts for the whole life."
_CYCLES_OF: WeakKeyDictionary[History, float] = WeakKeyDictionary()


def short_life_problems(detail: Detail, tables: Tables, largest_range: float) -> Iterator[Problem]:
    if detail.runout is not None:  # a test's life is what it was
        return
    load = tables.loads[detail.load_case.casefold()] if detail.load_case else None
    years = detail.design_life or 0
    repeats = detail.repeats or (detail.repeats_per_year or 0) * years
    by_year = (detail.cycles_per_year or 0) * years
    if isinstance(load, History):
        if repeats:
            return
        column, once = "load_case", _cycles_of(load)
        fix = "The history is applied once. Fill in repeats: how often it occurs in the whole life, or 1."
    elif isinstance(load, Spectrum):
        column, once = "load_case", float(load.counts.sum()) * (years if load.per_year else 1)
        fix = _WHOLE_LIFE
        if not (repeats or by_year or load.per_year) and (whole := _whole_of_shares(load.counts)):
            share = "" if whole == 1 else f" divided by {whole}"
            yield Problem(
                "error",
                column,
                f"The cycles of this load case add up to {whole}, so they look like shares and not counts. Give each "
                f"block's number of cycles; or fill in repeats with the cycles of the whole life{share}.",
                Code.IMPLAUSIBLE_VALUE,
            )
            return
    elif not (detail.cycles or by_year):  # a damage_equivalent_factor stands for the life
        return
    else:
        column, once = "cycles" if detail.cycles else "cycles_per_year", detail.cycles or by_year
        fix = "If thousands or millions are meant, type the number in full, as in 2e6."
        if detail.cycles and not (repeats or by_year) and 1 < once < _FEW and once % 1:
            yield Problem(
                "error",
                column,
                f"cycles is {once:g}, which is not a whole number of cycles. {fix}",
                Code.IMPLAUSIBLE_VALUE,
                reason="not a whole number",
            )
            return
    cycles = max(once * (repeats or 1), by_year)
    if cycles <= _FEW or (cycles < _LOW_CYCLE and largest_range < _LOW_STRESS):
        yield _too_few(column, cycles, fix)


def _too_few(column: str, cycles: float, fix: str) -> Problem:
    life = "1 cycle" if round(cycles, 2) == 1 else f"{cycles:.3g} cycles"
    return Problem(
        "warning",
        column,
        f"The life asked for is only {life}, very few for a fatigue check. {fix}",
        Code.SHORT_LIFE,
        reason=fix,
    )


def with_summed_cycles(detail: Detail, tables: Tables, found: dict[str, list[Problem]]) -> dict[str, list[Problem]]:
    """Each load's problems, with the warning of a short life judged on the cycles of all the loads together.

    A short history with no repeats keeps its warning, since that asks for the repeats.
    """
    few = {name: each for name, of_load in found.items() for each in of_load if each.code is Code.SHORT_LIFE}
    if not few:
        return found
    loads = {name: tables.loads.get(name.casefold()) for name in found}
    years, cycles = detail.design_life or 0, 0.0
    for load in loads.values():
        if isinstance(load, Spectrum):
            cycles += float(load.counts.sum()) * (years if load.per_year else 1)
        elif isinstance(load, History):
            cycles += _cycles_of(load)
    cycles *= detail.repeats or (detail.repeats_per_year or 0) * years or 1
    is_few = len(few) == len(found) and cycles < _LOW_CYCLE
    summed = [_too_few("load_case", cycles, _WHOLE_LIFE)] if is_few else []
    return {
        name: of_load
        if isinstance(loads[name], History)
        else [each for each in of_load if each != few.get(name)] + summed
        for name, of_load in found.items()
    }


def _whole_of_shares(counts: np.ndarray) -> int | None:
    """1 or 100, if the counts are fractions of it. Rainflow counting gives halves, so those must add up exactly."""
    if not (counts % 1).any():
        return None
    tolerance = 0.02 if (counts % 0.5).any() else 1e-9
    return next((whole for whole in (1, 100) if abs(counts.sum() / whole - 1) <= tolerance), None)


def _cycles_of(history: History) -> float:
    """Half the number of rises and falls."""
    if history not in _CYCLES_OF:
        steps = np.diff(history.samples)
        rising = steps[steps != 0] > 0
        _CYCLES_OF[history] = (np.count_nonzero(rising[1:] != rising[:-1]) + 1) / 2
    return _CYCLES_OF[history]
