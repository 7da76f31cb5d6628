"""Files beside the input that its cells name: stress histories and path exports."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from checker.intake import limits
from checker.intake.columns import SHEETS
from checker.intake.files import text_file
from checker.intake.records import histories
from checker.intake.records.header import locate
from checker.intake.records.tables import read_table
from checker.intake.records.vocabulary import Vocabulary, split_unit
from checker.intake.values.cells import quoted
from checker.intake.values.numbers import Convention
from checker.model.errors import InputError
from checker.model.submission import Diagnostic, Row
from checker.model.tables import History

Fetch = Callable[[str], bytes]
"""Gives a named file's content, or raises InputError."""

_REFERENCE = re.compile(r"(?is)(.+?\.(?:csv|tsv|txt))(?::(.+))?")


def read_bounded(path: Path, limit: int) -> bytes:
    try:
        if not path.is_file():
            raise InputError(f"There is no file {path}. Check its name.")
        limits.enforce(path.stat().st_size, limit, f"{path.name} has too many bytes", "Split it.")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"Cannot read {path.name}: {getattr(error, 'strerror', error)}. Check its name.") from error


def beside(folder: Path) -> Fetch:
    """Files in a folder or below it. The report embeds them, so a workbook may not reach further."""

    def fetch(name: str) -> bytes:
        path = folder / name.replace("\\", "/").replace("\0", "")
        if not path.resolve().is_relative_to(folder.resolve()):
            raise InputError(f"{quoted(name)} is outside the workbook's folder.")
        return read_bounded(path, limits.HISTORY_BYTES)

    return fetch


def nowhere(name: str) -> bytes:
    raise InputError(f"{quoted(name)} cannot be opened without a folder.")


class Neighbours:
    """Reads each named file once."""

    def __init__(self, fetch: Fetch, diagnostics: list[Diagnostic]) -> None:
        self._fetch, self._diagnostics = fetch, diagnostics
        self._histories: dict[str, dict[str, History | None]] = {}
        self.files: dict[str, bytes] = {}

    @staticmethod
    def is_reference(text: str) -> bool:
        return _REFERENCE.fullmatch(text) is not None

    def _content(self, name: str) -> bytes:
        if name not in self.files:
            try:
                self.files[name] = self._fetch(name)
            except InputError:  # one message whatever the cause, so that the result does not depend on where it was run
                raise InputError(
                    f"The file {quoted(name)} cannot be opened from here. It must be in the workbook's "
                    "folder or below, not "
                    f"outside it, and within {limits.HISTORY_BYTES >> 20} MB. For an upload, put its data on a sheet."
                ) from None
        return self.files[name]

    def history(self, reference: str) -> History | None:
        name, column = _REFERENCE.findall(reference)[0]
        if name not in self._histories:
            self._histories[name] = histories.read_file(name, self._content(name), self._diagnostics)
        found = self._histories[name]
        wanted = column.strip().casefold() or (next(iter(found)) if len(found) == 1 else "")
        if wanted not in found:
            holds = ", ".join(found) or "none under a header such as stress [MPa]"
            raise InputError(f"Name one history of {name}, as {name}:COLUMN. It holds: {holds}.")
        return found[wanted]

    def profile(self, name: str) -> Any:
        """A path export: the first length is the depth, and its one stress column the stress."""
        text, _ = text_file.decode(name, self._content(name))
        vocabulary, convention = Vocabulary(SHEETS["Profiles"][1:]), Convention()
        grid = text_file.read_grid(name, name, text, vocabulary.score, limits.DETAILS)
        convention.separator = grid.separator
        for row in grid.rows[:60]:
            for index, cell in enumerate(row):
                if cell and "coordinate" in split_unit(cell)[0].lower():
                    row[index] = f"#{cell}"
        table = locate(grid, vocabulary, convention)
        if table is None or len(table.fields) < 2:
            raise InputError(f"{name} needs a depth and a normal stress column, as in S (mm) and Normal Stress (MPa).")
        self._diagnostics += table.diagnostics
        return read_table("Profiles", table, convention, self._diagnostics, only_name=name).get(name.casefold())


def add_named_files(
    rows: list[Row], named: dict[str, dict[str, Any]], fetch: Fetch, diagnostics: list[Diagnostic]
) -> dict[str, bytes]:
    files = Neighbours(fetch, diagnostics)
    readers = (
        ("load_case", named["loads"], files.history),
        ("stress_profile", named["profiles"], files.profile),
        ("residual_profile", named["profiles"], files.profile),
    )
    for row in rows:
        for column, known, read_file in readers:
            reference = getattr(row.detail, column)
            if reference and reference.casefold() not in known and files.is_reference(reference):
                try:
                    known[reference.casefold()] = read_file(reference)
                except InputError as error:
                    known[reference.casefold()] = None
                    diagnostics.append(Diagnostic("error", *row.origin.place(column), row.detail.id, str(error)))
    return files.files
