"""Solves a batch of cracks for their lives, their stress margins, and their tolerable and critical sizes."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from checker.mechanics.collinear import Story, live_together
from checker.mechanics.crack_life import Lives, live
from checker.mechanics.cracks import FAILURES, Cracks
from checker.mechanics.roots import unit_factors
from checker.methods.bs7910.plan import Plan, as_batch
from checker.rulebook.crack import Population
from checker.rulebook.load import Rulebook

Array = np.ndarray

DESIGN_PERCENTILE = 2.3  # two standard deviations, like the design laws
_LEAST_FACTOR, _MOST_FACTOR = 1e-3, 1e6
_LEAST_DEPTH = 0.005


class Solver:
    def __init__(self, plans: list[Plan], book: Rulebook) -> None:
        self.plans, self.cracks = plans, as_batch(plans, book)
        self.rows = np.arange(len(plans))
        self.a, self.c = np.array([(p.a, p.c) for p in plans]).T
        self.required = np.array([p.case.loading.cycles / p.limit for p in plans])
        self.slope = np.array([p.slope for p in plans])
        self.flaws = np.array([p.flaws for p in plans]).transpose(2, 0, 1) if plans[0].flaws else None
        self.open_restraint = np.array([p.restraint_is_open for p in plans])
        self.strength = np.array(
            [
                1.0 if p.case.settings.crack.interaction_factor is None else p.case.settings.crack.interaction_factor
                for p in plans
            ]
        )

    def lives(
        self, rows: Array, cracks: Cracks, size: Array | float = 1.0, keep_paths: bool = False
    ) -> tuple[Lives, list[Story]]:
        """The lives of the cracks in `rows`, and the histories of any that grow together.

        `cracks` is the batch for those rows, which the caller may have altered. `size` multiplies their initial flaws.
        """
        if self.flaws is None:
            a = self.a[rows] * size
            return live(
                self._with_same_ligament(cracks, rows, a), self._starting(a, self.c[rows] * size, rows), keep_paths
            ), []
        flaws = self.flaws[:, rows].copy()
        flaws[1:] *= np.reshape(size, (-1, 1))
        return live_together(cracks, flaws, self.strength[rows], keep_paths)

    @cached_property
    def least_restrained(self) -> Cracks:
        """The cracks, taken as pinned wherever bending_restraint is blank.

        A flaw passes only if it reaches the required life in this condition.
        """
        if not self.open_restraint.any():
            return self.cracks
        return self.cracks.with_toughness(pinned=np.maximum(self.cracks.material.pinned, self.open_restraint))

    def hang_on_restraint(self, cycles: Array, least: Array) -> Array:
        """Whether each crack reaches the required life, but would not if it were pinned.

        `least` is from `least_lives`.
        """
        return (cycles >= self.required) & (least < self.required)

    def least_lives(self, lives: Lives) -> Array:
        """Each life, or the life if pinned where bending_restraint is blank and that life is shorter."""
        found, rows = lives.cycles.copy(), np.flatnonzero(self.open_restraint & ~self._stands_pinned(lives))
        if rows.size:
            found[rows] = np.minimum(found[rows], self.lives(rows, self.least_restrained.take(rows))[0].cycles)
        return found

    def _stands_pinned(self, lives: Lives) -> Array:
        """Whether each crack is known to have the same life if pinned.

        A single flaw comes nearer to collapse as it grows. So if it is stable at its final size, it was stable
        throughout. That is not true for fracture, nor near the plate's edges, where the formula for the lost section
        changes.
        """
        cracks = self.least_restrained
        if cracks.kind != "surface" or cracks.toughness is None or cracks.checks_fracture or self.flaws is not None:
            return np.zeros(len(self.rows), bool)
        plain = (lives.kind == "surface") & (cracks.width >= 2 * (lives.c + cracks.thickness))
        return plain & (cracks.failure(lives.a, lives.c) == "")

    def lone_flaws_last(self, rows: Array, a: Array, c: Array) -> Array:
        """Whether a single flaw of each of these sizes would reach the required life."""
        cracks = self._with_same_ligament(self.least_restrained.take(rows), rows, a)
        return live(cracks, self._starting(a, c, rows)).cycles >= self.required[rows]

    def factors(self, rows: Array, lives: Callable[[Array, Array], Lives], most: Array, tolerance: float) -> Array:
        """The factor, up to `most`, at which each crack just reaches the required life.

        `lives` is called with some of `rows` and a trial factor for each, and returns their lives.
        """

        def utilisation(places: Array, factor: Array) -> Array:
            return self._utilisation(rows[places], lives(rows[places], factor).cycles)

        ones = np.ones(len(rows))
        at_one = utilisation(np.arange(len(rows)), ones)
        found = unit_factors(utilisation, at_one, ones, _LEAST_FACTOR * ones, most * ones, tolerance)
        return np.where(found <= _LEAST_FACTOR * (1 + 1e-9), 0.0, found)

    def _with_same_ligament(self, cracks: Cracks, rows: Array, a: Array) -> Cracks:
        """Moves the centre of a resized embedded flaw, so that its distance from the surface stays the same."""
        if cracks.kind != "embedded":
            return cracks
        centre = cracks.centre + a - self.a[rows]
        return replace(cracks, centre=np.maximum(np.minimum(centre, cracks.thickness - centre), 1e-9))

    def _starting(self, a: Array, c: Array, rows: Array) -> Lives:
        kind = self.cracks.kind
        return Lives.starting(kind, a, c if kind in ("surface", "embedded") else self.c[rows])

    def _utilisation(self, rows: Array, cycles: Array) -> Array:
        with np.errstate(divide="ignore"):
            return self.required[rows] / cycles

    def stress_margins(self, cycles: Array) -> Array:
        cracks, rows = self.cracks, self.rows

        def utilisation(rows: Array, factor: Array) -> Array:
            return self._utilisation(rows, self.lives(rows, cracks.take(rows).scaled(factor))[0].cycles)

        at_start, base, floor = self._utilisation(rows, cycles), np.ones(len(rows)), np.full(len(rows), _LEAST_FACTOR)
        if not cracks.checks_fracture and cracks.peak is None and self.flaws is None:
            # Below the factor at which ΔK reaches the threshold, the life is unlimited. Using that factor as the lower
            # bound avoids a long bisection.
            driving = np.max(cracks.ranges(self.a, self.c, cracks.front(self.a, self.c)), axis=(0, 1))
            starts = cracks.threshold / np.maximum(driving, 1e-12) * (1 + 1e-7)
            known = (starts > _LEAST_FACTOR) & (starts < _MOST_FACTOR) & (cycles > 0)
            if cracks.toughness is not None:  # unless the section has collapsed by then
                known &= cracks.scaled(np.minimum(starts, _MOST_FACTOR)).failure(self.a, self.c) == ""
            floor = np.where(known, starts, floor)
            idle = np.flatnonzero(floor > 1)
            if idle.size:
                base[idle], at_start[idle] = floor[idle], utilisation(idle, floor[idle])
        margin = base * unit_factors(
            lambda rows, factor: utilisation(rows, factor * base[rows]),
            at_start,
            self.slope,
            floor / base,
            _MOST_FACTOR / base,
        )
        margin = np.where(np.isclose(margin, floor, rtol=1e-9), floor * (1 - 1e-6), margin)
        return np.where(margin <= _LEAST_FACTOR, 0.0, np.where(margin > _MOST_FACTOR * 0.99, np.inf, margin))

    @property
    def most_size(self) -> Array:
        """The factor on the initial flaw that takes it just outside the range of its K solution."""
        largest = self.cracks.thickness / 2 if self.cracks.kind == "embedded" else self.cracks.largest[0]
        return np.maximum(largest / self.a * 1.001, 1.0)

    def tolerable_factors(self) -> Array:
        """The factor on each initial flaw at which it just reaches the required life.

        It is NaN if even a flaw of the least depth fails.
        """

        def utilisation(rows: Array, size: Array) -> Array:
            return self._utilisation(rows, self.lives(rows, self.least_restrained.take(rows), size)[0].cycles)

        floor = np.minimum(_LEAST_DEPTH / self.a, 0.5)
        at_one = utilisation(self.rows, np.ones(len(floor)))
        factors = unit_factors(utilisation, at_one, np.full(len(floor), 0.5), floor, self.most_size)
        return np.where(factors <= floor * (1 + 1e-9), np.nan, factors)

    def critical_flaws(self, lives: Lives) -> Lives:
        """The size at which each flaw reaches the failure curve, ignoring any threshold or final size."""
        cracks, found = (
            self.cracks,
            replace(lives, a=lives.a.copy(), c=lives.c.copy(), kind=lives.kind.copy(), cause=lives.cause.copy()),
        )
        rows = np.flatnonzero((lives.cause == "final_size") | (lives.cause == "arrest"))
        if rows.size:
            never = np.full(len(rows), np.inf)
            free = replace(
                cracks.take(rows), final_depth=never, final_length=never, threshold=np.zeros(len(rows)), peak=None
            )
            further = self.lives(rows, free)[0]
            found.a[rows], found.c[rows], found.kind[rows], found.cause[rows] = (
                further.a,
                further.c,
                further.kind,
                further.cause,
            )
        self._critical_before_a_break(found)
        rows = np.flatnonzero(lives.cycles == 0)
        if rows.size:  # critical already: shrink it in proportion
            batch, size, a, c = cracks.take(rows), np.ones(len(rows)), self.a[rows], self.c[rows]
            if self.flaws is not None:  # the crack that fails may not be the deepest
                failing = self.lives(rows, replace(batch, leak_before_break=np.zeros(len(rows))))[0]
                a, c = np.where(failing.kind == "surface", (failing.a, failing.c), (a, c))
            for halving in range(1, 25):
                trial = size - 0.5**halving
                start = self._starting(a * trial, c * trial, rows)
                size = np.where(batch.failure(start.a, start.c) != "", trial, size)
            start = self._starting(a * size, c * size, rows)
            shrunk = size < 1
            found.a[rows[shrunk]], found.c[rows[shrunk]] = start.a[shrunk], start.c[shrunk]
            found.kind[rows[shrunk]] = cracks.kind
        return found

    def _critical_before_a_break(self, found: Lives) -> None:
        """Finds the critical size where a through flaw is unstable as soon as it forms, and updates `found`.

        Such a flaw is already larger than its critical size.
        """
        rows = np.flatnonzero((found.kind == "through") & ~found.leaks & np.isin(found.cause, FAILURES))
        if self.cracks.kind == "through" or not rows.size:
            return
        batch = replace(self.cracks.take(rows), leak_before_break=np.zeros(len(rows)))
        surface, opened, half = self.lives(rows, batch)[0], replace(batch, kind="through"), found.a[rows]
        for halving in range(1, 25):
            trial = half - found.a[rows] * 0.5**halving
            half = np.where(opened.failure(trial, found.c[rows]) != "", trial, half)
        torn = np.isin(surface.cause, FAILURES)
        found.a[rows], found.c[rows] = np.where(torn, surface.a, half), np.where(torn, surface.c, found.c[rows])
        found.kind[rows] = np.where(torn, surface.kind, "through")

    def lives_from_detection(self) -> Array:
        """The life of one flaw of the detectable size; NaN where none is given."""
        sizes, kind = np.full((2, len(self.plans)), np.nan), self.cracks.kind
        for row, plan in enumerate(self.plans):
            depth, length = plan.case.settings.crack.detectable_depth, plan.case.settings.crack.detectable_length
            if kind in ("through", "edge"):
                sizes[:, row] = (length or depth or np.nan) / (2 if kind == "through" else 1), plan.c
            elif depth or (length and kind != "extended"):
                a = depth / (2 if kind == "embedded" else 1) if depth else plan.a * (length or 0) / (2 * plan.c)
                sizes[:, row] = a, max(length / 2, a / 2) if length else a * plan.c / plan.a
        cycles, rows = np.full(len(self.plans), np.nan), np.flatnonzero(~np.isnan(sizes[0]))
        if rows.size:
            cracks = self._with_same_ligament(self.least_restrained.take(rows), rows, sizes[0, rows])
            cycles[rows] = live(cracks, self._starting(sizes[0, rows], sizes[1, rows], rows)).cycles
        return cycles

    def _random_lives(self, row: int, rule: Population, whole: Cracks) -> Callable[[float], Array]:
        """A function that takes a factor on the stresses, and returns the sorted lives of random populations.

        Each population is a set of cracks along one toe, drawn with the row's seed.
        """
        plan, case = self.plans[row], self.plans[row].case
        shape = int(case.settings.crack.random_trials or rule.trials), int(case.weld.flaw.random_cracks or 0)
        random = np.random.default_rng(int(case.settings.crack.random_seed or 0))

        def lognormal(mean: float, variation: float) -> Array:
            spread = np.sqrt(np.log1p(variation**2))
            return mean * np.exp(spread * random.standard_normal(shape) - spread**2 / 2)

        cracks = whole.take(np.full(shape[0], row))
        depth = np.minimum(lognormal(plan.a, rule.depth[1]), 0.99 * cracks.largest[0][0])
        length = np.minimum(2 * depth / np.minimum(lognormal(plan.a / plan.c, rule.aspect[1]), 2.0), plan.body.span)
        flaws = np.array([length / 2 + random.random(shape) * (plan.body.span - length), depth, length])

        def lives(factor: float) -> Array:
            return np.sort(
                live_together(cracks.scaled(np.full(shape[0], factor)), flaws, np.full(shape[0], self.strength[row]))[
                    0
                ].cycles
            )

        return lives

    def population_hangs(self, row: int, rule: Population, life: float) -> bool:
        """Whether random populations with this design life pass, but would not if the plate were pinned."""
        if not self.open_restraint[row] or life < self.required[row]:
            return False
        return (
            percentile(self._random_lives(row, rule, self.least_restrained)(1.0), DESIGN_PERCENTILE)
            < self.required[row]
        )

    def population(self, row: int, rule: Population) -> tuple[Array, float]:
        """The sorted lives of random populations, and the stress margin of their design life."""
        lives = self._random_lives(row, rule, self.cracks)

        def utilisation(cycles: Array) -> Array:
            return self._utilisation(np.array([row]), np.array([percentile(cycles, DESIGN_PERCENTILE)]))

        cycles = lives(1.0)
        bounds = np.array([_LEAST_FACTOR]), np.array([_MOST_FACTOR])
        margin = unit_factors(
            lambda _, factor: utilisation(lives(factor[0])), utilisation(cycles), self.slope[[row]], *bounds, 5e-3
        )
        return cycles, float(margin[0])


def percentile(sorted_lives: Array, percent: float) -> float:
    return float(sorted_lives[int(percent / 100 * (len(sorted_lives) - 1))])
