"""`--strict`: every column or sheet that is not read is an error."""

from checker.model.submission import Diagnostic, Row


def under_strict(rows: list[Row], diagnostics: list[Diagnostic]) -> tuple[list[Row], list[Diagnostic]]:
    """A row with a value in an unread column of its own sheet does not pass."""
    columns = {(each.sheet, f"#{each.unread}") for each in diagnostics if each.unread is not None}

    def has_unread_value(row: Row) -> bool:
        return any(sheet == row.origin.sheet and row.origin.typed(name) for sheet, name in columns)

    def as_error(each: Diagnostic) -> Diagnostic:
        if each.unread is None or each.severity == "error":
            return each
        cure = "The check is strict, so rename it as an input, or start its name with # to dismiss it."
        return each._replace(severity="error", message=f"{each.message} {cure}")

    return [row._replace(faulty=True) if has_unread_value(row) else row for row in rows], list(
        map(as_error, diagnostics)
    )
