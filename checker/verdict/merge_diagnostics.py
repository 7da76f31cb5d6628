"""One cause, one message: diagnostics that repeat down the rows are gathered into one that counts them."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial

from checker.model.submission import Diagnostic, Row, Submission

_AT_HEADER = re.compile(r"is not read until header (\w+) is mended")
_AT_DEFAULT = re.compile(r"needs the default at (.+)!(\w+), which")
_IN_TABLE = re.compile(r"^\w+ ('.*') has a fault, which is listed|^The Flaws sheet has a fault")
_ONE_FIX = re.compile(f"{_IN_TABLE.pattern}|^No cell asks for")  # which is not on the rows
_VALUE = re.compile(r"(?<![\w.])[-+]?\d[\d.,]*(?:[eE][-+]?\d+)?|^'.*'(?= is in a column with no header)")
_LEAST = 5  # rows with a fault before it is taken to be the column's
_MANY = 20  # rows with the very same message, however few of the column they are


def merge_diagnostics(submission: Submission, diagnostics: Sequence[Diagnostic]) -> list[Diagnostic]:
    """The order is kept, with each gathered message in the place of its first."""
    rows = {row.detail.id: row for row in submission.rows}
    rest, touched = _without_consequences(submission, diagnostics)
    alike: dict[tuple[str, str | None, str], list[Diagnostic]] = defaultdict(list)
    for each in rest:
        if each.unread is None and each not in touched:
            alike[each.severity, each.sheet, _VALUE.sub("0", each.message)].append(each)
    merged: dict[Diagnostic, Diagnostic | None] = {
        cause: cause._replace(message=f"{cause.message} It affects {_rows(count)}.") for cause, count in touched.items()
    }

    @cache
    def filled(sheet: str, name: str | None) -> int:
        """The rows of a sheet that have this column filled in; all of them for no column."""
        origins = (row.origin for row in rows.values() if row.origin.sheet == sheet)
        return sum(not name or origin.typed(name) is not None for origin in origins)

    for group in alike.values():
        for same in _one_fault(group, partial(_column_size, group, rows, filled)):
            merged |= dict.fromkeys(same)
            merged[same[0]] = _as_one(same)
    return [kept for each in dict.fromkeys(rest) if (kept := merged.get(each, each))]


def _without_consequences(
    submission: Submission, diagnostics: Sequence[Diagnostic]
) -> tuple[list[Diagnostic], dict[Diagnostic, int]]:
    """Drops each message that only points at another, and counts the rows behind each cause."""
    errors = [each for each in diagnostics if each.severity == "error" and each.detail is None]
    at_cell = {(each.sheet, each.cell): each for each in reversed(errors)}
    detail_sheets = {row.origin.sheet for row in submission.rows}
    in_tables = [
        each
        for each in errors
        if each.sheet not in detail_sheets
        and (each.sheet or "").strip().casefold() != "project"
        and each.unread != each.sheet
        and not _AT_HEADER.search(each.message)
    ]
    alone = len(in_tables) == 1 or len(submission.tables.faulty) == 1
    causes: dict[str | None, Diagnostic | None] = {}
    rest, behind = [], defaultdict(set)
    for each in diagnostics:
        cause = None
        if found := _AT_HEADER.search(each.message):
            cause = at_cell.get((each.sheet, found[1]))
        elif found := _AT_DEFAULT.search(each.message):
            cause = at_cell.get((found[1], found[2]))
        elif found := _IN_TABLE.search(each.message):
            if (name := found[1]) not in causes:
                named = (one for one in in_tables if alone or (name and name.casefold() in one.message.casefold()))
                causes[name] = next(named, None)
            cause = causes[name]
        if cause:
            behind[cause].add((each.sheet, each.detail or each.cell))
        else:
            rest.append(each)
    return rest, {cause: len(rows) for cause, rows in behind.items()}


def _one_fault(group: list[Diagnostic], column_size: Callable[[], int]) -> list[list[Diagnostic]]:
    """Of messages that differ only in their numbers, the sets that have one cause."""
    if len(group) < 2:
        return []
    one_cell = len({each.cell for each in group}) == 1 and all(each.detail for each in group)
    share = 0.5 if len(group) > _MANY else 0.9  # of the column, for the fault to be the column's
    if one_cell or (len(group) >= _LEAST and len(group) > share * column_size()):
        return [group]
    same = defaultdict(list)
    for each in group:
        same[each.message].append(each)
    return [each for text, each in same.items() if len(each) > (1 if _ONE_FIX.search(text) else _MANY)]


def _column_size(group: list[Diagnostic], rows: dict[str, Row], filled: Callable[[str, str | None], int]) -> int:
    """The cells that could have had this fault."""
    first = group[0]
    if first.detail not in rows:
        numbers = [int(re.sub(r"\D", "", each.cell or "") or 0) for each in group]
        return max(numbers) - min(numbers) + 1
    origin = rows[first.detail].origin
    name = next((n for n in origin.columns if (typed := origin.typed(n)) and typed.cell == first.cell), None)
    return filled(origin.sheet, name)


def _as_one(group: list[Diagnostic]) -> Diagnostic:
    first, last = group[0], group[-1]
    where = "" if first.cell == last.cell else f", from {first.cell} to {last.cell}"
    return first._replace(detail=None, message=f"{first.message} The same applies to {_rows(len(group))}{where}.")


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"
