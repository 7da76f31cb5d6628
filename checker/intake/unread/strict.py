"""`--strict`: every column or sheet that is not read is an error."""

from collections.abc import Iterable, Iterator

from checker.display import quoted
from checker.intake.records.defaults import default_needed
from checker.intake.values.cells import key
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.submission import Row

_FIX = "The check is strict, so rename it as an input, or start its name with # to dismiss it."


def under_strict(rows: list[Row], diagnostics: list[Diagnostic]) -> tuple[list[Row], list[Diagnostic]]:
    """A row does not pass with a value in an unread column of its own sheet, nor with an unread name on Project."""
    unread = [each for each in diagnostics if each.unread is not None and each.severity != "error"]
    raised = {each: each._replace(severity="error", message=f"{each.message} {_FIX}") for each in unread}
    reasons = [list(_reasons(row, raised.values())) for row in rows]
    return (
        [row._replace(faulty=True) if found else row for row, found in zip(rows, reasons, strict=True)],
        [raised.get(each, each) for each in diagnostics] + [each for found in reasons for each in found],
    )


def _reasons(row: Row, unread: Iterable[Diagnostic]) -> Iterator[Diagnostic]:
    for each in unread:
        if each.sheet == row.origin.sheet and (typed := row.origin.typed(f"#{each.unread}")):
            message = f"{quoted(typed.text)} is not read, because of the error at {each.cell}."
            yield Diagnostic("error", typed.sheet, typed.cell, row.detail.id, message, each.code, cause=each)
        elif key(each.sheet or "") == "project" and each.code is not Code.UNREAD_SHEET:
            message = default_needed(each)
            yield Diagnostic("error", *row.origin.place("id"), row.detail.id, message, each.code, cause=each)
