"""Files that are uploaded together: which is the workbook, and how it reaches the others."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath

from checker.intake.neighbours import Fetch, nowhere

_SPREADSHEETS, _TEXTS = (".xlsx", ".xlsm", ".xls", ".ods"), (".csv", ".tsv", ".txt")


def workbook_among(files: Mapping[str, bytes]) -> str | None:
    """The one spreadsheet; or else the one table that no other names, and that has no deck."""
    if len(files) == 1:
        return next(iter(files))
    found = [name for name in files if name.casefold().endswith(_SPREADSHEETS)]
    if not found:
        decks = {PurePath(name).stem for name in files if name.casefold().endswith(".inp")}
        texts = [name for name in files if name.casefold().endswith(_TEXTS) and PurePath(name).stem not in decks]
        found = [name for name in texts if not any(name.encode() in files[other] for other in texts if other != name)]
    return found[0] if len(found) == 1 else None


def stored(folder: Path, place: int) -> Path:
    """By number, so that no user's name is ever a path on the server."""
    return folder / f"upload-{place}"


def among(folder: Path, names: Sequence[str]) -> Fetch:
    """A browser sends no folders, so `results/model.frd` is found as `model.frd`."""
    asked: dict[str, str] = {}

    def fetch(name: str) -> bytes:
        last = re.split(r"[/\\]", name)[-1]
        if last not in names or asked.setdefault(last, name) != name:  # one upload cannot stand for two files
            return nowhere(name)
        return stored(folder, names.index(last)).read_bytes()

    return fetch
