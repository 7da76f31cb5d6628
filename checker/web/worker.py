"""Assesses one upload in a process of its own: `python -m checker.web.worker FOLDER`.

It reads `request.json` and `upload` there, and keeps `status.json` up to date.
"""

import json
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

from checker.display import VERDICTS, brief, plain, ratio
from checker.job import Job, audit_of
from checker.model.errors import InputError, OutputError
from checker.report.json_result import encode
from checker.report.outputs import SUFFIXES, output_makers, write_whole
from checker.report.style import make_style
from checker.verdict.audit import Audit
from checker.web.bundle import among
from checker.web.scratch import NO_ROOM_STATUS, is_full
from checker.workbooks.outcomes import outcomes

_MEMORY = 4 * 2**30
_PROBLEMS = 2000
_SHEETS = 50


def _cell(text: str, kind: str = "", order: float | None = None) -> list[Any]:
    return [text, kind, None if order is None else min(order, 1e300)]


def summary(audit: Audit) -> dict[str, Any]:
    """What the page shows. A cell is its text, its class, and the number that it sorts by."""
    rows = []
    for result, outcome in zip(audit.details, outcomes(audit), strict=True):
        row = [_cell(brief(result.detail.id, 80)), _cell(VERDICTS[result.verdict], result.verdict, -result.severity[0])]
        for method in audit.methods:
            each, decides = result.methods[method.key], method.key in result.deciding
            text = ratio(each.utilisation) if each.answered else "–" if each.lacks_inputs else VERDICTS[each.verdict]
            row.append(
                _cell(
                    text if decides or not each.answered else f"({text})",
                    each.verdict if decides else "",
                    each.utilisation or 0,
                )
            )
        row += [
            _cell(outcome.life, "life", outcome.life_cycles),
            _cell(brief(result.detail.description or "", 200), "description"),
            _cell(plain(outcome.remedy), "remedy"),
        ]
        rows.append(row)
    counts = {
        verdict: sum(result.verdict == verdict for result in audit.details)
        for verdict in ("pass", "fail", "incomplete")
    }
    return {
        "verdict": audit.verdict,
        "counts": counts,
        "header": [
            "Detail",
            "Verdict",
            *(method.short for method in audit.methods),
            "Life",
            "Description",
            "What to do",
        ],
        "rows": rows,
        "problems": [each.as_dict() for each in audit.diagnostics[:_PROBLEMS]],
        "problem_count": len(audit.diagnostics),
    }


def work(folder: Path) -> None:
    request = json.loads((folder / "request.json").read_bytes())
    status: dict[str, Any] = {"files": [], "messages": []}

    def report(stage: str, done: int = 0, total: int = 0) -> None:
        try:
            write_whole(folder / "status.json", encode(status | {"stage": stage, "done": done, "total": total}))
        except OutputError as error:  # on Windows, the server may be reading the file
            if is_full(error):
                raise

    report("Reading")
    try:
        # An upload gets no way to name a file on the server.
        submission, assessor = Job.of(rules=request["rules"], jobs=1).read(
            request["name"], (folder / "upload").read_bytes(), among(folder, request["beside"])
        )
        audit = audit_of(submission, assessor, _SHEETS, report)
        write_whole(folder / "summary.json", encode(summary(audit)))
        style = make_style(submission.us_units, None, request["paper"], request["logo"], request["templates"])
        for name, make in output_makers(audit, ("json", "xlsx", "marked", "pdf"), style, report).items():
            try:
                with warnings.catch_warnings(record=True) as caught:
                    write_whole(folder / f"result{SUFFIXES[name]}", make())
                status["files"].append(name)
                status["messages"] += [str(w.message) for w in caught if w.category.__module__.startswith("checker.")]
            except OutputError as error:
                if is_full(error):
                    raise
                status["messages"].append(str(error))
    except InputError as error:
        status["messages"].append(str(error))
    report("Done")


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    tempfile.tempdir = sys.argv[1]  # so that libraries' own scratch files go with the upload, even after a kill
    try:
        work(Path(sys.argv[1]))
    except Exception as error:
        if not is_full(error):
            raise
        sys.exit(NO_ROOM_STATUS)
