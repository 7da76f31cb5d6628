"""One side of a comparison: a result, with the inputs that it came from where they are at hand."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from checker.audit.saved import MOST_BYTES, attached_input, attachments_of, job_of, parse_result
from checker.intake.neighbours import read_bounded
from checker.job import Job
from checker.model.errors import InputError
from checker.model.submission import Submission, digests
from checker.report import json_result
from checker.report.outputs import RESULT_ATTACHMENT
from checker.verdict.assessor import Assessor, Progress, quiet
from checker.verdict.audit import assess


class Revision(NamedTuple):
    result: dict[str, Any]
    submission: Submission | None = None  # a JSON result has neither of these
    assessor: Assessor | None = None


def load_revision(path: Path, job: Job, progress: Progress = quiet) -> Revision:
    """A JSON result, a PDF report, or a workbook that is assessed now."""
    if path.suffix.lower() == ".json":
        return Revision(parse_result(path.name, read_bounded(path, MOST_BYTES)))
    if path.suffix.lower() == ".pdf":
        files = attachments_of(path)
        return _with_inputs(parse_result(path.name, files[RESULT_ATTACHMENT]), files)
    submission, assessor = job.open(path)
    return Revision(json_result.as_dict(assess(submission, assessor, 0, progress)), submission, assessor)


def _with_inputs(result: dict[str, Any], files: Mapping[str, bytes]) -> Revision:
    """Attached inputs are used only if they can be read, and are those that the result was made from."""
    fetch = partial(attached_input, files)
    try:
        name = result["input"]["name"]
        submission, assessor = job_of(result, files).read(name, fetch(name), fetch)
        same = digests(submission.files) == result["input"]["sha256"]
    except (InputError, KeyError, TypeError, AttributeError):
        return Revision(result)
    return Revision(result, submission, assessor) if same else Revision(result)
