"""One cause, one message: diagnostics that repeat down the rows are merged into one that counts them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial
from string import ascii_uppercase

from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.submission import Row, Submission

_FIXED_IN_ONE_PLACE = (Code.FAULTY_TABLE, Code.METHOD_NOT_ASKED_FOR)  # so even two rows share one message
_LEAST = 5  # rows with a fault before it is taken to be the column's
_MANY = 20  # rows with the very same message, however few of the column they are

_RowKey = tuple[str | None, str | None]  # the sheet, and a detail's id or else a cell


def merge_diagnostics(submission: Submission, diagnostics: Sequence[Diagnostic]) -> list[Diagnostic]:
    """Drops those whose cause is reported, and merges those with the same reason into the first. The order is kept."""
    rows = {row.detail.id: row for row in submission.rows}
    rest, affected = _without_consequences(diagnostics)
    alike: dict[tuple[str, str | None, Code, str], list[Diagnostic]] = defaultdict(list)
    for each in rest:
        if each.unread is None:
            alike[each.severity, each.sheet, each.code, each.reason or each.message].append(each)

    @cache
    def filled(sheet: str, name: str | None) -> int:
        """The rows of a sheet that have this column filled in; all of them for no column."""
        origins = (row.origin for row in rows.values() if row.origin.sheet == sheet)
        return sum(not name or origin.typed(name) is not None for origin in origins)

    merged: dict[Diagnostic, Diagnostic | None] = {cause: _as_one([cause], affected) for cause in affected}
    for group in alike.values():
        for same in _sets_to_merge(group, partial(_column_size, group, rows, filled)):
            merged |= dict.fromkeys(same)
            merged[same[0]] = _as_one(same, affected)
    return [kept for each in dict.fromkeys(rest) if (kept := merged.get(each, each))]


def _without_consequences(diagnostics: Sequence[Diagnostic]) -> tuple[list[Diagnostic], dict[Diagnostic, set[_RowKey]]]:
    """The diagnostics whose cause is not among them, and the rows that each cause affects."""
    reported = set(diagnostics)
    rest, affected = [], defaultdict(set)
    for each in diagnostics:
        if each.cause and (cause := each.first_cause) in reported:
            affected[cause].add((each.sheet, each.detail or each.cell))
        else:
            rest.append(each)
    return rest, affected


def _sets_to_merge(group: list[Diagnostic], column_size: Callable[[], int]) -> list[list[Diagnostic]]:
    """`group` has one reason. It is merged whole if it is at one cell or fills a column; else only where identical."""
    if len(group) < 2:
        return []
    one_cell = len({each.cell for each in group}) == 1 and all(each.detail for each in group)
    share = 0.5 if len(group) > _MANY else 0.9  # of the column, for the fault to be the column's
    if one_cell or (len(group) >= _LEAST and len(group) > share * column_size()):
        return [group]
    identical = defaultdict(list)
    for each in group:
        identical[each.message].append(each)
    most_kept_apart = 1 if group[0].code in _FIXED_IN_ONE_PLACE else _MANY
    return [each for each in identical.values() if len(each) > most_kept_apart]


def _column_size(group: list[Diagnostic], rows: dict[str, Row], filled: Callable[[str, str | None], int]) -> int:
    """The number of cells that could have had this fault."""
    first = group[0]
    if first.detail not in rows:
        numbers = [int((each.cell or "").lstrip(ascii_uppercase) or 0) for each in group]
        return max(numbers) - min(numbers) + 1
    origin = rows[first.detail].origin
    name = next((n for n in origin.columns if (typed := origin.typed(n)) and typed.cell == first.cell), None)
    return filled(origin.sheet, name)


def _as_one(group: list[Diagnostic], affected: dict[Diagnostic, set[_RowKey]]) -> Diagnostic:
    """The first of a group, with the number of rows that share its fault and the number that the fault affects."""
    first, last = group[0], group[-1]
    if len(group) > 1:
        where = "" if first.cell == last.cell else f", from {first.cell} to {last.cell}"
        first = first._replace(detail=None, message=f"{first.message} The same applies to {_rows(len(group))}{where}.")
    if rows := {row for each in group for row in affected.get(each, ())}:
        first = first._replace(message=f"{first.message} It affects {_rows(len(rows))}.")
    return first


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"
