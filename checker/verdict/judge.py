"""From the methods' answers for one row to its verdict. Nothing else grants a pass.

A method passes if its utilisation is at most 1 and every doubt about it is lifted: its own conditions, and those for
the cells and factors that it left out. The row passes if every deciding method does, and each of its sites is covered.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.methods.registry import Method, methods_for
from checker.model.assessment import FAIL, FLAW, INCOMPLETE, NOT_ASSESSED, PASS, ROOT, Assessment, PassCondition
from checker.model.codes import Code
from checker.model.detail import Detail
from checker.model.findings import CrackFindings
from checker.model.submission import Problem
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.verdict import accounting
from checker.verdict.sites import Site, has_flaw, problem_with, sites_of

_SHARED = frozenset({"shear_fat"})  # a setting of several codes, which asks for none of them


class Verdict(NamedTuple):
    verdict: str
    governing: str | None
    deciding: tuple[str, ...]
    results: dict[str, Assessment]
    sites: tuple[Site, ...]
    problems: tuple[Problem, ...]


@lru_cache(maxsize=8)
def owners(book: Rulebook) -> dict[str, tuple[str, ...]]:
    """For each own column, the methods that it belongs to."""
    found: dict[str, tuple[str, ...]] = {}
    for method in methods_for(book).values():
        for column in method.declaration.own_columns.split():
            found[column] = (*found.get(column, ()), method.key)
    return found


class Judge:
    """`answers` has each method's answer for each of the row's cases: one, or one for each node of a weld line."""

    def __init__(
        self, book: Rulebook, only: tuple[str, ...], cases: Sequence[Case], answers: Mapping[str, Sequence[Assessment]]
    ) -> None:
        self.book, self.only, self.cases, self.answers = book, only, cases, answers
        self.detail: Detail = cases[0].detail
        cells = self.detail.cells
        self.filled = frozenset((*cells, *cases[0].loading.columns))
        self.lacking = {key for key, listed in answers.items() if listed[0].lacks_inputs}
        self.half_filled = dict(self._half_filled(cells))
        self.deciding = self._deciding()
        worked = {key: answers[key][0] for key in self.deciding if key in answers and answers[key][0].has_figures}
        self.settling = worked.keys()
        self.worked = list(worked.values())

    def _half_filled(self, cells: Mapping[str, object]) -> Iterator[tuple[str, str]]:
        """Each method that a cell typed on the row asks for, but which lacks an input; with that cell."""
        belongs = owners(self.book)
        for column, value in reversed(list(cells.items())):
            asks = column in belongs and value not in (False, "none") and column not in self.detail.inherited
            if asks and self.lacking.issuperset(belongs[column]):
                yield belongs[column][0], column
        for key in self.lacking:
            asked_by = methods_for(self.book)[key].declaration.asked_by
            if asked_by and (asking := asked_by(self.cases[0])):
                yield key, asking

    def _deciding(self) -> tuple[str, ...]:
        detail = self.detail
        keys = detail.methods or [key for key in self.answers if key not in self.lacking or key in self.half_filled]
        crack = self.answers.get("bs7910")
        if crack and not crack[0].has_figures and FLAW in (detail.checked_elsewhere or ()):
            self.half_filled.pop("bs7910", None)
            if not detail.methods:
                return tuple(key for key in keys if key != "bs7910")
        return tuple(keys)

    def verdict(self, found: Sequence[Problem]) -> Verdict:
        """`found` are the row's problems so far."""
        case, results = self.cases[0], {key: _worst(self.judged(key)) for key in self.answers}
        answers = {key: results[key] for key in self.deciding if key in results and results[key].answered}
        sites = tuple(sites_of(case, self.book, results, self.deciding, bool(self.only)))
        told = sites if self.settling else [site for site in sites if site.name == FLAW]
        about_sites = [problem for site in told if (problem := problem_with(site, case, results))]
        flaw_is_told = has_flaw(case) and not results.get("bs7910", Assessment()).has_figures
        unasked = {} if self.detail.methods else self._unasked(results)
        problems = (*found, *self._unanswered(results, flaw_is_told, unasked), *unasked.values(), *about_sites)
        problems += tuple(self._not_in_the_times(results.get("bs7910")))
        governing = max(answers, key=lambda key: answers[key].utilisation or 0.0, default=None)
        if governing and answers[governing].verdict == FAIL:
            verdict = FAIL
        else:
            whole = governing and len(answers) == len(self.deciding) and not any(site.open for site in sites)
            verdict = PASS if whole and all(each.severity != "error" for each in problems) else INCOMPLETE
        return Verdict(verdict, governing, self.deciding, results, sites, problems)

    def judged(self, key: str) -> list[Assessment]:
        """One method's verdict on each case."""
        method = methods_for(self.book)[key]
        return [self._judged(method, *pair) for pair in zip(self.cases, self.answers[key], strict=True)]

    def _judged(self, method: Method, case: Case, answer: Assessment) -> Assessment:
        if answer.utilisation is None:
            return answer
        if not answer.utilisation <= 1:
            return answer._replace(verdict=FAIL, pass_conditions=())
        pass_conditions = [
            *answer.pass_conditions,
            *accounting.cells_left_out(method, case, self.book, answer, self.filled),
        ]
        idle = [name for name in accounting.factors_among(self.filled) if not self._is_applied(name, answer)]
        if idle and (factored := accounting.factors_left_out(method, case, self.book, idle)):
            pass_conditions.append(factored)
        standing = tuple(each for each in pass_conditions if not self._lifted(each, method.key, answer))
        if not standing:
            return answer._replace(verdict=PASS, pass_conditions=())
        return answer._replace(
            verdict=NOT_ASSESSED,
            notes=tuple(dict.fromkeys((*(each.reason for each in standing), *answer.notes))),
            missing=tuple(each.column for each in standing),
            pass_conditions=tuple(
                PassCondition(each.column, each.reason, math.inf if each.absolute else 0.0) for each in standing
            ),
        )

    def _is_applied(self, factor: str, answer: Assessment) -> bool:
        """By this method or by a deciding one. A factor on the toe is no margin on the root."""
        at_root = ROOT in answer.sites
        return any(factor in each.used and (ROOT in each.sites or not at_root) for each in (answer, *self.worked))

    def _lifted(self, condition: PassCondition, key: str, answer: Assessment) -> bool:
        if condition.if_named and key not in (*(self.detail.methods or ()), *self.only) and not self._typed_for(key):
            return True
        if not self.settling.isdisjoint(condition.settled_by):
            return True
        if condition.margin < math.inf and (answer.stress_margin or 0.0) >= condition.margin:
            return True
        tried = condition.trial().utilisation if condition.trial else None
        return tried is not None and tried <= 1

    def _typed_for(self, key: str) -> bool:
        belongs = owners(self.book)
        return any(belongs.get(column) == (key,) for column in self.filled - self.detail.inherited)

    def _not_in_the_times(self, crack: Assessment | None) -> Iterator[Problem]:
        """A pass must stand under a factor that no method applies. The times for inspection take no account of it."""
        factors = accounting.factors_among(self.filled)
        if not (factors and crack and isinstance(own := crack.findings, CrackFindings)):
            return
        for name in factors if own.next_inspection_cycles or own.inspection_cycles else ():
            if not self._is_applied(name, crack) and self.detail.cells[name] > 1:
                text = f"The times for inspection do not include {name}, which BS 7910 does not apply."
                yield Problem("warning", name, f"{text} For a margin on them, use load_scale or inspection_factor.")

    def _unasked(self, results: Mapping[str, Assessment]) -> dict[str, Problem]:
        """The methods that alone keep the row from passing, where they decide only because `methods` is blank."""
        against = [key for key in self.deciding if results[key].verdict != PASS]
        if not against or any(map(self._is_asked_for, against)):
            return {}
        named = ", ".join(key for key in self.deciding if self._is_asked_for(key))
        cure = f"To let only the job's own codes decide, list them under methods on Project, such as {named}."
        found = {}
        for key in against if named else ():
            each = results[key]
            outcome = "The detail fails by it." if each.answered else f"It gives no answer. {each.notes[0]}"
            text = f"No cell asks for {key}, but it decides because methods is blank. {outcome} {cure}"
            found[key] = Problem("warning", "methods", text, Code.METHOD_NOT_ASKED_FOR)
        return found

    def _is_asked_for(self, key: str) -> bool:
        """By a column of its own, on the row or on Project; by a flaw; or by cells that are there only for it."""
        declaration, belongs = methods_for(self.book)[key].declaration, owners(self.book)
        if (
            key == "bs7910"
            or key in self.half_filled
            or any(key in belongs.get(column, ()) for column in self.filled - _SHARED)
        ):
            return True
        if (key == "iiw_hot_spot" and self.cases[0].loading.readouts) or (
            key == "iiw_notch" and self.detail.solve_section
        ):
            return True
        return bool(declaration.asked_by and declaration.asked_by(self.cases[0]))

    def _unanswered(
        self, results: Mapping[str, Assessment], flaw_is_told: bool, told: Collection[str]
    ) -> Iterator[Problem]:
        detail, belongs = self.detail, owners(self.book)
        for key, each in results.items():
            if each.answered or key in told or (key == "bs7910" and flaw_is_told):
                continue
            if key in self.half_filled:
                # Where the job's list of methods keeps it from deciding, only an error can hold the row back.
                by_default = key not in self.deciding and "methods" in detail.inherited
                text = f"{key} gives no answer, though {self.half_filled[key]} asks for it. {each.notes[0]}"
                cure = f" If the method is not wanted, clear {self.half_filled[key]}."
                yield Problem("error" if by_default else "warning", each.missing[0], text + cure)
            elif key in self.deciding or (
                each.missing[0] not in belongs and any(belongs.get(column) == (key,) for column in self.filled)
            ):
                yield Problem("warning", each.missing[0], f"{key} gives no answer. {each.notes[0]}")
        if "methods" in detail.inherited:
            for key, each in results.items():
                if each.verdict == FAIL and key not in self.deciding and key != "bs7910" and self._typed_for(key):
                    text = f"The detail fails by {key}, which the job's list of methods shows only for comparison."
                    yield Problem("warning", "id", text)
        for key in self.deciding:
            if key not in results:
                yield Problem("warning", "methods", f"{key} decides, but --only leaves it out.")
        if not self.deciding and not flaw_is_told:
            needs = "; ".join(f"{key}: {each.missing[0]}" for key, each in list(results.items())[:7])
            column = next(iter(results.values())).missing[0]
            yield Problem("error", column, f"No method has its inputs. Fill in one of these. {needs}.")


def _worst(assessments: list[Assessment]) -> Assessment:
    if len(assessments) == 1:
        return assessments[0]
    return max(assessments, key=badness)


def badness(each: Assessment) -> tuple[bool, bool, float]:
    return each.verdict == FAIL, not each.answered, rank(each)


def rank(answer: Assessment) -> float:
    """The utilisation, rounded so that the first of several like nodes is named on every machine."""
    return float(f"{answer.utilisation or 0.0:.9g}")
