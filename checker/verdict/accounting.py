"""Holds each method to the row's filled cells: it applied a cell, or it declared why not, or it cannot pass."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import Any

from checker.methods.declarations import Declaration, Doubt, NotCounted
from checker.methods.registry import Method
from checker.model.assessment import Assessment, PassCondition
from checker.model.columns import COLUMNS, CONDITION, FACTOR, OWN, PEAKS
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_stresses

ON_STRESS = ("gamma_f", "gamma_m", "damage_equivalent_factor")
ON_LIFE = ("environment_factor",)
"""How a factor would act, for the trial of a pass that no method applied it to. One in neither withholds the pass."""

UNDECLARED = "neither applies {0} nor says why it may be left out"


def role(column: str) -> str:
    """The columns that are not in the table are the classes of a firm's own codes."""
    return COLUMNS[column].role if column in COLUMNS else OWN


def reason_for(declaration: Declaration, column: str) -> NotCounted | None:
    return next((each for each in declaration.not_counted if column in each.names.split()), None)


def answers_for(declaration: Declaration, column: str) -> bool:
    """Whether a method must apply this column or declare it."""
    return role(column) == CONDITION or column in declaration.own_columns.split()


@lru_cache(maxsize=4096)
def _left_out(declaration: Declaration, unused: frozenset[str]) -> tuple[tuple[PassCondition, ...], tuple[Doubt, ...]]:
    undeclared = []
    doubts: dict[Doubt, None] = {}
    for column in sorted(name for name in unused if answers_for(declaration, name)):
        if (declared := reason_for(declaration, column)) is None:
            reason = f"This method {UNDECLARED.format(column)}. Clear the cell, or leave the method out of methods."
            undeclared.append(PassCondition(column, reason))
        elif declared.doubt:
            doubts[declared.doubt] = None
    return tuple(undeclared), tuple(doubts)


def cells_left_out(
    method: Method, case: Case, book: Rulebook, answer: Assessment, filled: frozenset[str]
) -> Iterator[PassCondition]:
    """What a pass must stand up to, for the filled cells that the method did not apply."""
    undeclared, doubts = _left_out(method.declaration, filled - answer.used)
    yield from undeclared
    yield from filter(None, (doubt(case, book, answer) for doubt in doubts))


@lru_cache(maxsize=1024)
def factors_among(columns: frozenset[str]) -> tuple[str, ...]:
    return tuple(sorted(name for name in columns if role(name) == FACTOR))


def factors_left_out(method: Method, case: Case, book: Rulebook, names: Collection[str]) -> PassCondition | None:
    """For the user's own factors that no deciding method applied."""
    values = {name: value for name in names if (value := case.detail.cells[name]) != 1}
    if values.get("damage_equivalent_factor", 1) < 1:  # it is one code's own, and may not offset another factor
        del values["damage_equivalent_factor"]
    if not values:
        return None
    on_stress = on_life = 1.0
    for name, value in values.items():
        if name not in ON_STRESS + ON_LIFE:
            return PassCondition(name, f"This method {UNDECLARED.format(name)}. Clear the cell.")
        on_stress, on_life = (on_stress * value, on_life) if name in ON_STRESS else (on_stress, on_life * value)

    def under_them() -> Assessment:
        loading = case.loading.scaled(on_stress)
        longer = loading._replace(counts=loading.counts * on_life, cycles=loading.cycles * on_life)
        peaks: dict[str, Any] = {name: value * on_stress for name in PEAKS if (value := getattr(case.detail, name))}
        detail = case.detail._replace(**peaks, bending_restraint=case.detail.bending_restraint or "pinned")
        harder = case._replace(detail=detail, loading=longer, scope_limits=False)
        return method.run([with_stresses(harder, book)], book, False)[0]

    listed = " and ".join(f"{name} of {value:g}" for name, value in values.items())
    reason = (
        f"No method that decides this detail applies the {listed}, and the pass would not stand under it. Clear it if "
        "it is not meant for this code. For a margin that every method applies, use load_scale or damage_limit."
    )
    # A stress margin leaves the steady peaks as they are, and takes a blank restraint as normal.
    checks_collapse = "bending_restraint" in method.declaration.own_columns.split() and case.detail.yield_strength
    open_restraint = checks_collapse and not case.detail.bending_restraint
    by_margin = on_life == 1 and not (open_restraint or case.detail.has_peak)
    return (
        PassCondition(next(iter(values)), reason, on_stress)
        if by_margin
        else PassCondition(next(iter(values)), reason, trial=under_them)
    )
