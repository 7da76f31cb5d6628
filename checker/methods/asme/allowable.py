"""Holds a typed allowable stress to the most that the row's strengths permit."""

from collections.abc import Callable
from functools import partial
from typing import Any

from checker.calculation import CalcSheet
from checker.methods.run_method import guarded
from checker.model.assessment import Assessment, PassCondition
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case


def is_at_temperature(case: Case) -> bool:
    """The job's allowable stress is not known to be for a temperature that only this row has."""
    inherited = case.detail.inherited
    return "allowable_stress" not in inherited or ("temperature" in inherited and case.loading.temperature is None)


def is_vouched_for(case: Case) -> bool:
    """Whether the allowable stress is known to be for this row's grade at this row's temperature."""
    inherited = case.detail.inherited
    return is_at_temperature(case) and ("allowable_stress" not in inherited or "grade" in inherited)


def _cold_yield(case: Case, book: Rulebook) -> float | None:
    """Known only from a grade, since yield_strength is typed at temperature."""
    name = case.detail.grade and book.grades.find(case.detail.grade)
    if not name:
        return None
    return max(book.grades.grade[name].band(case.detail.thickness).yield_strength, case.detail.yield_strength or 0.0)


def most_by_yield(case: Case, book: Rulebook, proof: float) -> float:
    """At a temperature where the yield strength is `proof`."""
    rules = book.asme_b31
    if case.detail.material != "stainless_steel":
        return proof / rules.estimated_allowable.on_yield
    is_hot = (case.loading.hottest(case.detail.temperature) or 0.0) > book.grades.doubts.temperature[0]
    most, cold = rules.austenitic_allowable.value * proof, _cold_yield(case, book) if is_hot else proof
    return min(most, cold / rules.estimated_allowable.on_yield) if cold else most


def hold_to_strengths(
    case: Case,
    book: Rulebook,
    sheet: CalcSheet,
    entered: dict[str, float | None],
    on_tensile: float,
    assess: Callable[[Case, Rulebook, CalcSheet], Assessment],
) -> None:
    """`entered` has the allowables that the method works with, by column.

    One that is too high contradicts the row. If it is only the job's, a pass may stand at the highest permitted.
    """
    detail, lowered = case.detail, dict[str, Any]()
    for column, value in entered.items():
        if not value:
            continue
        if column == "allowable_stress":
            by_yield = detail.yield_strength and most_by_yield(case, book, detail.yield_strength)
        else:
            by_yield = (_cold_yield(case, book) or 0.0) / book.asme_b31.estimated_allowable.on_yield
        most = min(filter(None, (by_yield, (detail.tensile_strength or 0.0) / on_tensile)), default=value)
        if value > book.grades.rounding.value * most:
            lowered[column] = most
    for column, most in lowered.items():
        sheet.use(book.asme_b31.estimated_allowable)
        if detail.material == "stainless_steel":
            sheet.use(book.asme_b31.austenitic_allowable)
        text = f"{column}, {getattr(detail, column):.4g} MPa, is above the {most:.3g} MPa that the strengths permit"
        if column not in detail.inherited:
            sheet.pass_only_if(PassCondition(column, f"This row's {text}. Check it, the strengths and temperature."))
            continue
        weaker = case._replace(detail=detail._replace(**lowered), wants_margin=False)
        sheet.note(f"The job's {text}. A pass must also stand at that.")
        reason = f"The job's {text}, and the detail would fail at that. Fill in {column} on this row."
        sheet.pass_only_if(PassCondition(column, reason, trial=partial(guarded, assess, weaker, book, False)))
