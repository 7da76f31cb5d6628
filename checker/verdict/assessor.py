"""Runs the methods over a submission, and gives the verdicts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from checker.intake.checks import Problem, problems
from checker.intake.read import in_reading_order
from checker.methods.registry import Method, methods_for
from checker.model.assessment import (
    FAIL,
    INCOMPLETE,
    NOT_ASSESSED,
    PASS,
    Assessment,
    Case,
    Citation,
    DetailResult,
    Section,
)
from checker.model.detail import Detail
from checker.model.submission import Diagnostic, Row, Submission, Tables
from checker.rulebook.load import Rulebook
from checker.stresses.loading import loadings
from checker.stresses.ranges import factors_in_use
from checker.stresses.sections import solve_sections
from checker.verdict.gaps import gaps

Progress = Callable[[str, int, int], None]
"""Is told the name of a stage, the work done, and the work in all."""

_CHUNK = 10_000
_ROW_ERROR = Assessment(NOT_ASSESSED, notes=("The row has an input error.",))


def quiet(stage: str, done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Assessor:
    rules: Rulebook
    tables: Tables
    only: tuple[str, ...] = ()
    scope_limits: bool = True
    jobs: int | None = None

    @property
    def methods(self) -> list[Method]:
        return [method for key, method in methods_for(self.rules).items() if key in self.only or not self.only]

    def run(
        self,
        details: Sequence[Detail],
        faulty: Sequence[bool] = (),
        recording: bool = False,
        progress: Progress = quiet,
    ) -> list[DetailResult]:
        """`faulty` marks the rows that intake could not read."""
        found: list[list[Problem] | None] = [
            None if bad else problems(detail, self.tables, self.rules)
            for detail, bad in zip(details, faulty or [False] * len(details), strict=True)
        ]
        sound = [detail if _sound(own) else None for detail, own in zip(details, found, strict=True)]
        sections = solve_sections(sound, self.rules, recording, self.jobs, progress)
        for own, section in zip(found, sections, strict=True):
            if own is not None and section is not None and not isinstance(section, Section):
                own.append(section)  # the methods that need no section still run
        results: list[DetailResult] = []
        for start in range(0, len(details), _CHUNK):
            part = slice(start, start + _CHUNK)
            cases = [self._cases(*row) for row in zip(sound[part], sections[part], strict=True)]
            flat, by_method = [case for own in cases for case in own], {}
            for done, method in enumerate(self.methods):
                progress("Assessing", start + len(cases) * done // len(self.methods), len(details))
                by_method[method.key] = method.run(flat, self.rules, recording)
            first = 0
            for detail, assessed, problem in zip(details[part], cases, found[part], strict=True):
                last = first + len(assessed)
                assessments = {key: _worst(listed[first:last]) for key, listed in by_method.items()}
                results.append(
                    self._judge(detail, assessed[0] if assessed else None, assessments, problem or [], recording)
                )
                first = last
        progress("Assessing", len(details), len(details))
        return results

    def _cases(self, detail: Detail | None, solved: object) -> list[Case]:
        if detail is None:
            return []
        section = solved if isinstance(solved, Section) else None
        flaws = self.tables.flaws.get(detail.id, ())
        profile = self.tables.profiles[detail.residual_profile.casefold()] if detail.residual_profile else None
        return [
            Case(detail, each, section, flaws, profile, self.scope_limits) for each in loadings(detail, self.tables)
        ]

    def _judge(
        self,
        detail: Detail,
        case: Case | None,
        assessments: dict[str, Assessment],
        found: list[Problem],
        recording: bool,
    ) -> DetailResult:
        deciding = detail.methods or tuple(key for key, each in assessments.items() if not each.lacks_inputs)
        if case is not None:
            found = [*found, *gaps(case, assessments, deciding, methods_for(self.rules), bool(self.only))]
        answers = {key: assessments[key] for key in deciding if key in assessments and assessments[key].answered}
        governing = max(answers, key=lambda key: answers[key].utilisation or 0.0, default=None)
        if governing and answers[governing].verdict == FAIL:
            verdict = FAIL
        else:
            verdict = PASS if governing and len(answers) == len(deciding) and _sound(found) else INCOMPLETE
        return DetailResult(
            detail,
            verdict,
            governing,
            deciding,
            assessments,
            factors_in_use(detail, case),
            tuple(found),
            case,
            recording and case is not None,
        )


def _sound(found: list[Problem] | None) -> bool:
    return found is not None and all(severity != "error" for severity, _, _ in found)


def _worst(assessments: list[Assessment]) -> Assessment:
    if len(assessments) == 1:
        return assessments[0]
    return max(assessments, key=lambda a: (a.verdict == FAIL, not a.answered, a.utilisation or 0.0), default=_ROW_ERROR)


class Provenance(Protocol):
    """What an audit and a study both say about where their results came from."""

    @property
    def submission(self) -> Submission: ...
    @property
    def assessor(self) -> Assessor: ...
    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]: ...
    @property
    def citations(self) -> list[Citation]: ...


@dataclass(frozen=True)
class Audit:
    """A submission with all that was found about it: what a report is made from."""

    submission: Submission
    assessor: Assessor
    sheets: int | None
    details: tuple[DetailResult, ...]
    diagnostics: tuple[Diagnostic, ...]

    @property
    def verdict(self) -> str:
        return FAIL if any(d.verdict == FAIL for d in self.details) else (PASS, FAIL, INCOMPLETE)[self.exit_status]

    @cached_property
    def exit_status(self) -> int:
        verdicts = {detail.verdict for detail in self.details}
        if not verdicts or INCOMPLETE in verdicts or any(d.severity == "error" for d in self.diagnostics):
            return 2
        return int(FAIL in verdicts)

    @cached_property
    def methods(self) -> list[Method]:
        """Those that some detail gave work to."""
        return [m for m in self.assessor.methods if any(not d.methods[m.key].lacks_inputs for d in self.details)]

    @cached_property
    def citations(self) -> list[Citation]:
        return sorted({c for detail in self.details for each in detail.methods.values() for c in each.citations})


def assess(submission: Submission, assessor: Assessor, sheets: int | None, progress: Progress = quiet) -> Audit:
    """Every row's result; the worst `sheets` of them (all, if None) are worked again to record their steps."""
    details, faulty = [row.detail for row in submission.rows], [row.faulty for row in submission.rows]
    if sheets is None or len(details) <= sheets:
        results = assessor.run(details, faulty, True, progress)
    else:
        results = assessor.run(details, faulty, False, progress)
        worked = [
            index for index, result in enumerate(results) if any(a.damage is not None for a in result.methods.values())
        ]
        chosen = sorted(worked, key=lambda index: results[index].severity)[:sheets]
        for index, result in zip(
            chosen, assessor.run([details[index] for index in chosen], recording=True), strict=True
        ):
            results[index] = result
    found = [
        (row, problem) for row, result in zip(submission.rows, results, strict=True) for problem in result.problems
    ]
    return Audit(submission, assessor, sheets, tuple(results), placed(submission, found))


def placed(submission: Submission, found: Iterable[tuple[Row, Problem]]) -> tuple[Diagnostic, ...]:
    """Intake's diagnostics with these problems, each at its cell."""
    more = (
        Diagnostic(severity, *row.origin.place(column), row.detail.id, text) for row, (severity, column, text) in found
    )
    return tuple(sorted((*submission.diagnostics, *more), key=in_reading_order))
