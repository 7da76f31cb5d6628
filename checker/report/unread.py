"""The names of what a file shows but the check did not read, for page 1 and the terminal."""

from collections import defaultdict
from collections.abc import Iterable

from checker.display import brief
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic

_NAMED = 40  # on one sheet


def unread_names(diagnostics: Iterable[Diagnostic]) -> list[str]:
    """A sentence for the sheets, and one for the names on each sheet that is read."""
    groups: dict[str, dict[str, None]] = defaultdict(dict)
    for each in diagnostics:
        if each.unread is not None:
            is_sheet = each.code is Code.UNREAD_SHEET
            title = "Sheets not read" if is_sheet else f"Not read on {brief(each.sheet or '', 40)}"
            groups[title][f"'{brief(each.unread, 40)}'"] = None
    return [f"{title}: {_listed(list(names))}." for title, names in groups.items()]


def _listed(names: list[str]) -> str:
    more = f", and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more
