"""A method works on one measure of stress. These conditions keep it from ignoring a higher one that the row gives."""

import math
from collections.abc import Callable

from checker.calculation import Derived
from checker.mechanics.blocks import largest, share
from checker.methods.declarations import NotCounted
from checker.model.assessment import ROOT, Assessment, PassCondition
from checker.model.columns import EXTREMES, LOCAL_STRESS, READOUTS, STRUCTURAL
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.demand import Demand

ALL_STRESSES = (
    *("membrane_range", "bending_range", *EXTREMES, "pressure_range", "axial_force_range", "moment_range"),
    *LOCAL_STRESS,
)
_NEAR = 1.01  # two ways to one stress differ by this much from rounding
_ENDLESS = 1e6


def excess(checked: Derived[Demand], other: Derived[Demand]) -> float:
    """The greatest ratio, in any block, of the other stress to the one that was checked. 0 if there is no other."""
    if other.value is None or checked.value is None or other is checked:
        return 0.0
    ratio = largest(share(other.value.stress.normal, checked.value.stress.normal))
    return ratio if ratio < _ENDLESS else math.inf


def unusable_readouts(case: Case) -> PassCondition | None:
    """Read-outs that give no hot-spot stress could be hiding any stress, so they withhold the pass."""
    readouts = case.demands.extrapolated
    if not case.loading.readouts:
        return None
    if readouts.value is None:
        return PassCondition(
            "hot_spot_rule", "The read-outs do not fit hot_spot_rule. Give one for each of its points."
        )
    return next(iter(readouts.sheet.pass_conditions), None)


def above_the_checked(case: Case, checked: Derived[Demand], at_surface: bool = False) -> PassCondition | None:
    """For a method on a local stress: the pass must stand under the highest measure of stress that the row gives.

    A solved solid has two structural stresses. `at_surface` chooses the extrapolated one, and not the linearised.
    """
    demands = case.demands
    if checked is not demands.extrapolated and (unusable := unusable_readouts(case)):
        return unusable
    solved = demands.solved_hot_spot if at_surface else demands.solved
    structural = solved if demands.structural is demands.solved else demands.structural
    measures = (
        ("readout_1", "hot-spot stress from the read-outs", demands.extrapolated),
        ("structural_membrane_range", "structural stress", structural),
        ("solve_section", "structural stress of the solved section", solved),
        ("membrane_range", "nominal stress", demands.nominal),
    )
    factor, column, name = max((excess(checked, other), column, name) for column, name, other in measures)
    if factor <= _NEAR:
        return None
    reason = (
        f"The row's {name} is above the stress that this method works on, and the detail would fail under it. "
        "Check both, and clear the one that is wrong."
    )
    return PassCondition(column, reason, factor)


def other_stresses(checked: Callable[[Case], Derived[Demand]], at_surface: bool = False) -> NotCounted:
    """The declaration that goes with `above_the_checked`."""

    def condition(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
        return above_the_checked(case, checked(case), at_surface)

    reason = (
        "The method works on one measure of stress. If the row gives a higher one, the detail must also pass at that."
    )
    return NotCounted(ALL_STRESSES, reason, condition)


def above_the_class(
    case: Case, answer: Assessment, fixes: tuple[str, str], on_hot_spot_curve: Callable[[], Assessment] | None
) -> PassCondition | None:
    """For a nominal class, which includes only the stress concentration that its joint usually has.

    If the class would fail under the row's local stress, the pass is withheld unless class_stress is nominal. A toe's
    class is excused if the local stress passes on the code's hot-spot curve, and a deciding method checks that stress.
    `fixes` say what to do for a toe's class and for a root's.
    """
    if unusable := unusable_readouts(case):
        return unusable
    factor = excess(case.demands.nominal, case.highest_local)
    if factor <= _NEAR or case.weld.local_stress.class_stress == "nominal":
        return None
    if factor < math.inf and (answer.stress_margin or 0.0) >= factor:
        return None
    # A solved section gives only the joint's own concentration, which its class includes. A concentration in the
    # structure around it must be checked by some method, and raises the root's stress too.
    why, fix, must_be_used = "", fixes[0], () if case.local_is_solved else LOCAL_STRESS
    if must_be_used and (answer.in_throat or answer.site == ROOT):
        why, fix = " The class may be for a crack from the root, which no hot-spot curve covers.", fixes[1]
        on_hot_spot_curve = None
    reason = (
        f"The class is entered with the nominal stress, but the row's structural stress would fail it.{why} {fix} "
        "If the class already includes that concentration, write nominal under class_stress on this row."
    )
    return PassCondition(_source_column(case), reason, factor, on_hot_spot_curve, trial_needs_use_of=must_be_used)


def _source_column(case: Case) -> str:
    """The column that gives the row's local stress."""
    local, typed = case.weld.local_stress, case.weld.loads.ranges
    given = (
        name for name in LOCAL_STRESS if (typed.get(name) if name in STRUCTURAL + READOUTS else getattr(local, name))
    )
    return next(given, "load_case")
