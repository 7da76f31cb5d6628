"""`--strict`: every column or sheet that is not read is an error."""

from collections.abc import Iterator

from checker.display import quoted
from checker.intake.values.cells import key
from checker.model.submission import Diagnostic, Row

_FIX = "The check is strict, so rename it as an input, or start its name with # to dismiss it."


def under_strict(rows: list[Row], diagnostics: list[Diagnostic]) -> tuple[list[Row], list[Diagnostic]]:
    """A row does not pass with a value in an unread column of its own sheet, nor with an unread name on Project."""
    unread = [each for each in diagnostics if each.unread is not None and each.severity != "error"]
    raised = {each: each._replace(severity="error", message=f"{each.message} {_FIX}") for each in unread}
    reasons = [list(_reasons(row, unread)) for row in rows]
    return (
        [row._replace(faulty=True) if found else row for row, found in zip(rows, reasons, strict=True)],
        [raised.get(each, each) for each in diagnostics] + [each for found in reasons for each in found],
    )


def _reasons(row: Row, unread: list[Diagnostic]) -> Iterator[Diagnostic]:
    for each in unread:
        if each.sheet == row.origin.sheet and (typed := row.origin.typed(f"#{each.unread}")):
            message = f"{quoted(typed.text)} is not read until header {each.cell} is mended."
            yield Diagnostic("error", typed.sheet, typed.cell, row.detail.id, message)
        elif key(each.sheet or "") == "project" and each.unread != each.sheet:
            message = f"This row needs the default at {each.sheet}!{each.cell}, which cannot be read. Mend that cell."
            yield Diagnostic("error", *row.origin.place("id"), row.detail.id, message)
