"""The Python API. The numerical libraries are imported on first use, so that `weldcheck --help` needs none."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame

    from checker.study.run import Findings
    from checker.verdict.audit import Audit

PathArg = str | PathLike[str]


class Result:
    """What `check` found."""

    def __init__(self, audit: "Audit") -> None:
        self._audit = audit

    @property
    def verdict(self) -> str:
        """ "pass", "fail" or "incomplete"."""
        return self._audit.verdict

    @property
    def exit_status(self) -> int:
        """0 if all pass, 1 if a detail fails, 2 for an input error or an incomplete detail."""
        return self._audit.exit_status

    def to_dict(self) -> dict[str, Any]:
        """The content of the JSON result."""
        from checker.report.json_result import as_dict

        return as_dict(self._audit)

    def to_frame(self) -> "DataFrame":
        """One row for each detail and method, in MPa and cycles."""
        from checker.workbooks.results import results_frame

        return results_frame(self._audit)

    def write(
        self,
        directory: PathArg = ".",
        formats: str | Iterable[str] | None = None,
        *,
        units: str | None = None,
        paper: str | None = None,
        logo: PathArg | None = None,
        templates: PathArg | None = None,
        working: str = "governing",
    ) -> list[Path]:
        """Writes the outputs, and returns their paths. With `working` of "all", the report has every method's steps.

        If one cannot be written the rest are, then OutputError is raised.
        """
        from checker.report.outputs import Destination, write_check
        from checker.report.style import make_style, wants_all_working

        style = make_style(self._audit.submission.us_units, units, paper, logo, templates)
        style = style._replace(all_working=wants_all_working(working))
        return write_check(self._audit, Destination(Path(directory), formats), style)

    def __repr__(self) -> str:
        return f"<Result {self.verdict}: {len(self._audit.details)} details>"


def check(
    source: "PathArg | DataFrame",
    *,
    only: str | Iterable[str] = (),
    defaults: Mapping[str, Any] | Iterable[str] = (),
    rules: PathArg | None = None,
    sheets: int | None = 50,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    strict: bool = False,
) -> Result:
    """Assesses a workbook, a CSV file, or a DataFrame with the Details columns.

    `defaults` is as `--set`: {"thickness": "12 mm"}. `sheets` of None gives every detail a calculation sheet.
    With `strict`, every column or sheet that is not read is an error.
    A bad row is reported in the result. InputError is raised only if the file or an option cannot be used at all.
    """
    from checker.job import Job, audit_of

    submission, assessor = Job.of(only, defaults, rules, jobs, strict).open(source)
    return Result(audit_of(submission, assessor, Job.sheet_count(sheets), progress))


class Study:
    """What `compare` found."""

    def __init__(self, findings: "Findings") -> None:
        self._findings = findings

    def to_frame(self) -> "DataFrame":
        """One row for each detail, point of the sweep and method, in mm, MPa and cycles."""
        return self._findings.frame.copy()

    def to_dict(self) -> dict[str, Any]:
        """The JSON result without its rows: the comparison, the crossovers, and the statistics of any tests."""
        from checker.report.study_outputs import as_dict

        return as_dict(self._findings)

    def write(
        self,
        directory: PathArg = ".",
        formats: str | Iterable[str] | None = None,
        *,
        units: str | None = None,
        paper: str | None = None,
        logo: PathArg | None = None,
        templates: PathArg | None = None,
    ) -> list[Path]:
        """As `Result.write`."""
        from checker.report.study_outputs import write_study
        from checker.report.style import make_style

        return write_study(
            self._findings,
            Path(directory),
            formats,
            make_style(self._findings.submission.us_units, units, paper, logo, templates),
            50,
        )

    def save_rule(self, path: PathArg) -> None:
        """Writes the S-N curves fitted to the tests as a rule file."""
        from checker.report.fitted_rule import write_rule_file

        write_rule_file(self._findings, Path(path))


def compare(
    source: "PathArg | DataFrame",
    *,
    vary: str | Iterable[str] = (),
    reference: str | None = None,
    slope: float | None = 3,
    scope_limits: bool = True,
    scheduler: str | None = None,
    only: str | Iterable[str] = (),
    defaults: Mapping[str, Any] | Iterable[str] = (),
    rules: PathArg | None = None,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> Study:
    """Compares the methods, as `weldcheck study` does. Each of `vary` is as `--vary`; a `slope` of None is free."""
    from checker.job import Job, StudyOptions

    options = StudyOptions([vary] if isinstance(vary, str) else vary, reference, slope, scope_limits, scheduler)
    return Study(Job.of(only, defaults, rules, jobs).study(source, options, progress))


def template(path: PathArg, *, trade: str | None = None, units: str = "si", rules: PathArg | None = None) -> Path:
    """Writes a blank workbook: a short one for `structural`, `vessel`, `offshore` or `flaw`, or else the full one."""
    from checker.job import Job, choose
    from checker.model.errors import InputError
    from checker.report.outputs import write_whole
    from checker.workbooks.blank import blank_workbook
    from checker.workbooks.trades import TRADES

    file, trades = Path(path), choose(trade or "", TRADES, "--for")
    system = next(iter(choose([units], ("si", "us"), "--units")), "si")
    if len(trades) > 1:
        raise InputError("--for takes one trade. Leave it out for the full workbook, which serves them all.")
    if file.suffix.lower() != ".xlsx":
        raise InputError(f"The blank workbook is an .xlsx file. Name it {file.stem or 'job'}.xlsx.")
    if file.exists():
        raise InputError(f"{file} is there already, and may hold your work. Choose another name, or delete it.")
    write_whole(file, blank_workbook(Job.of(rules=rules).vocabulary, system, next(iter(trades), None)))
    return file
