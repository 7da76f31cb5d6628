"""Tells a row of totals from a detail or block that only has such a name. The values decide, not the word alone."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from checker.intake.records.header import Table

_WORDS = (
    r"(?:grand|sub|zwischen|gesamt|end|del|tussen)?[ -]?"
    r"(?:totals?|tot|totale|totales|totaux|totaal|totalt|sums?|summe|summa|summen|somme|somma|soma|suma|som|toplam"
    r"|gesamt|insgesamt|overall|all|i alt|yhteensä|razem|celkem|összesen|jumlah|tổng|tổng cộng|итого|всего|сумма"
    r"|σύνολο|합 ?계|총 ?계|소 ?계|총합|누계|합|계|合 ?計|合计|総計|總計|总计|小計|小计|計|(?-i:[Σ∑]n?))"
)
_ALONE = re.compile(rf"(?i)\W*{_WORDS}\W*")
_WITHIN = re.compile(rf"(?i)(?<![^\W_]){_WORDS}(?![^\W_])|^gesamt")
_TOLERANCE = 1e-3  # a total may be typed with four figures


def is_total_word(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) < 30 and _ALONE.fullmatch(cell) is not None


def has_total_word(cell: object) -> bool:
    """As in `Total cycles` or `Summe Feld 2`."""
    return isinstance(cell, str) and len(cell) < 60 and _WITHIN.search(cell) is not None


class _Sums:
    def __init__(self) -> None:
        self.rows = 0
        self._of: dict[str, float] = {}

    def add(self, values: Mapping[str, Any]) -> None:
        self.rows += 1
        for name, value in values.items():
            if isinstance(value, float):
                self._of[name] = self._of.get(name, 0.0) + value

    def give(self, numbers: Mapping[str, float]) -> bool:
        return all(math.isclose(value, self._of.get(name, 0.0), rel_tol=_TOLERANCE) for name, value in numbers.items())


class Totals:
    """Watches the rows of a table go by.

    `in_use` holds the names that details refer to, and is None for the details themselves. `loaded` says that a
    detail needs no load of its own, since the job gives one.
    """

    def __init__(self, table: Table, name_column: str, in_use: Collection[str] | None, loaded: bool = False) -> None:
        self._name_column, self._in_use, self._loaded = name_column, in_use, loaded
        self._kinds = {found.column.name: found.column.kind for found in table.fields.values()}
        self._all = self._since_total = _Sums()
        self._of_name = _Sums()
        self._name = ""

    def add(self, values: Mapping[str, Any]) -> None:
        """Counts a row that is not a total."""
        self._all.add(values)
        if self._since_total is not self._all:
            self._since_total.add(values)
        if self._in_use is not None:
            name = values.get(self._name_column, self._name).casefold()
            if name != self._name:
                self._name, self._of_name = name, _Sums()
            self._of_name.add(values)

    def judge(self, cells: list[Any], values: Mapping[str, Any], unread: list[Any]) -> str | None:
        """The severity with which a row is passed over as a total; None if it is not one.

        `unread` are its cells that could not be read, such as a label in a column of numbers.
        """
        name = values.get(self._name_column)
        counts_only = all(self._kinds[k] in ("count", "rate", "text") for k in values)
        if name is not None and not (unread or counts_only or has_total_word(name)):
            return None
        numbers = {k: v for k, v in values.items() if isinstance(v, float)}
        if values.keys() - numbers.keys() - {self._name_column, "description"} or not all(map(has_total_word, unread)):
            return None
        if has_total_word(name) or unread or (name is None and any(map(has_total_word, cells))):
            severity = self._labelled(name, numbers, counts_only)
        else:
            severity = self._unlabelled(name, numbers) if counts_only else None
        if severity:
            self._since_total = _Sums()
        return severity

    def _labelled(self, name: str | None, numbers: Mapping[str, float], counts_only: bool) -> str | None:
        summed = self._rows_summed(numbers)
        is_entry = name is not None and (not has_total_word(name) or name.casefold() in (self._in_use or ()))
        if counts_only:
            return "note" if summed or not (is_entry or self._loaded) else None
        if is_entry:
            return "note" if summed and not has_total_word(name) else None
        if self._in_use is not None:
            return "note" if summed else "warning" if is_total_word(name) else None
        # Two stress ranges may add up to a third detail's. Thicknesses, classes and lives do not.
        return "warning" if summed > 1 and any(self._kinds[k] != "stress" for k in numbers) else None

    def _unlabelled(self, name: str | None, numbers: Mapping[str, float]) -> str | None:
        """A word that is not known, or none, beside the sum of the cycles and nothing else."""
        if self._loaded or (name and (re.search(r"\d", name) or name.casefold() in (self._in_use or ()))):
            return None
        return "warning" if self._rows_summed(numbers) >= (2 if name else 3) else None

    def _rows_summed(self, numbers: Mapping[str, float]) -> int:
        """How many rows add up to these numbers: all, those since the last total, or those of the last name."""
        groups = (self._all, self._since_total, self._of_name)
        return max((sums.rows for sums in groups if numbers and sums.give(numbers)), default=0)
