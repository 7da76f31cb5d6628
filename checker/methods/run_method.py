"""Turns a method's refusal into its assessment, so that one detail never stops the others."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from checker.calculation import CalcSheet, Missing, OutOfScope
from checker.model.assessment import NOT_ASSESSED, OUT_OF_SCOPE, Assessment
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

T = TypeVar("T")


@lru_cache(maxsize=256)
def _lacking(columns: tuple[str, ...], why: str) -> Assessment:
    return Assessment(
        NOT_ASSESSED, notes=(f"Fill in {' or '.join(columns)}{f', {why}' if why else ''}.",), missing=columns
    )


def guarded(
    work: Callable[[Case, Rulebook, CalcSheet], T], case: Case, rules: Rulebook, recording: bool
) -> T | Assessment:
    sheet = CalcSheet(recording, case.loading.lead)
    for note in case.loading.notes:
        sheet.note(note)
    try:
        answer = work(case, rules, sheet)
        if case.loading.life_assumed and "damage_equivalent_factor" not in sheet.used:
            raise Missing("cycles", why="since damage_equivalent_factor stands for the cycles only in EN 1993")
        return answer
    except Missing as missing:
        return _lacking(missing.columns, missing.why)
    except OutOfScope as refusal:
        return Assessment(OUT_OF_SCOPE, notes=(refusal.message,), missing=(refusal.column,))
    except ArithmeticError:
        return Assessment(
            OUT_OF_SCOPE, notes=("These values are beyond what the formulas can be worked out for.",), missing=("id",)
        )
