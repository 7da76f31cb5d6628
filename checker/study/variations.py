"""`--vary`: the columns to sweep, and the detail at each point of their grid."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from checker.intake.records.defaults import command_line_convention, displaced_by, option_column
from checker.intake.records.details import make_detail
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values import numbers
from checker.intake.values.cells import ParisConstant
from checker.intake.values.numbers import CellError
from checker.model.detail import Detail
from checker.model.errors import InputError
from checker.model.submission import Row

MOST_POINTS = 2_000_000
_FORMS = (
    'Give FROM:TO:COUNT, as in "thickness=10:50:9 mm"; add :log for even steps on a log scale, as in '
    '"membrane_range=40:320:6:log MPa"; or give a list, as in "quality_level=1,3,5".'
)
_SPACING = re.compile(r"\s*(?::\s*|\s)log\b", re.IGNORECASE)


class Variation(NamedTuple):
    name: str
    kind: str  # of its column
    values: tuple[Any, ...]
    logarithmic: bool = False  # as :log asked

    @property
    def labels(self) -> list[Any]:
        """As the results show them: numbers in the units used inside, and Paris constants as typed."""
        return [
            v.value if isinstance(v, ParisConstant) else ", ".join(v) if isinstance(v, tuple) else v
            for v in self.values
        ]

    @property
    def numeric(self) -> bool:
        return all(isinstance(label, float) for label in self.labels)


def _unit_in(text: str) -> str:
    try:
        return numbers.parse(numbers.tidy(text)).rest
    except CellError:
        return ""


def _variation(option: str, vocabulary: Vocabulary) -> Variation:
    found, text = option_column("--vary", option, vocabulary)
    column, ranged = found.column, ":" in text and found.column.numeric
    if column.name == "id":
        raise InputError("--vary: id names a detail, and cannot be varied.")
    text, logs = _SPACING.subn("", text) if ranged else (text, 0)
    parts = [part.strip() for part in text.split(":" if ranged else ";" if ";" in text else ",")]
    # A unit written once, after any of the numbers, holds for those that have none.
    unit = found.unit or (next(filter(None, map(_unit_in, reversed(parts))), "") if column.numeric else "")
    read = found._replace(unit=unit).reader(command_line_convention())
    try:
        values = [read(part) for part in (parts[:2] if ranged else parts)]
    except CellError as error:
        raise InputError(f"--vary: {error}") from None
    if None in values:
        raise InputError(f"--vary {column.name} has an empty value. {_FORMS}")
    if ranged:
        values = _spread(values, parts[2:], column.name, bool(logs))
    values = list(dict.fromkeys(values))
    if all(isinstance(value, float) for value in values):
        values.sort()
    return Variation(column.name, column.kind, tuple(values), bool(logs))


def _spread(ends: list[Any], rest: list[str], name: str, logarithmic: bool) -> list[Any]:
    count = rest[0].split()[0] if rest and rest[0] else ""
    plain = [end.value if isinstance(end, ParisConstant) else end for end in ends]
    if not count.isdecimal() or not 2 <= int(count) <= MOST_POINTS or rest[1:] or str in map(type, plain):
        raise InputError(f"--vary {name} is not a range of two or more values. {_FORMS}")
    if logarithmic and min(plain) <= 0:
        raise InputError(f"--vary {name}: a log scale cannot reach 0. Make both ends above 0, or leave out :log.")
    spread = [
        float(f"{value:.12g}")
        for value in (np.geomspace if logarithmic else np.linspace)(plain[0], plain[1], int(count))
    ]
    return [ends[0]._replace(value=value) for value in spread] if isinstance(ends[0], ParisConstant) else spread


def replaced_by(names: Collection[str]) -> set[str]:
    """The columns that a study clears, because they would hide the effect of varying these."""
    hiding = {"fsrf": "quality_level", "quality_level": "fsrf", "weld_type": "fsrf"}
    return displaced_by(names) | {hiding[name] for name in names if name in hiding}


def parse_variations(options: Iterable[str], vocabulary: Vocabulary, details: int) -> tuple[Variation, ...]:
    variations = tuple(_variation(option, vocabulary) for option in options)
    names = {variation.name for variation in variations}
    if len(names) < len(variations) or any(replaced_by({name}) & names for name in names):
        raise InputError(
            "--vary names the same quantity twice. Name each column once, and do not vary two columns that stand for "
            "each other, such as fsrf and quality_level."
        )
    if (points := details * math.prod(len(variation.values) for variation in variations)) > MOST_POINTS:
        raise InputError(
            f"The sweep has {points:,} points, over the limit of {MOST_POINTS:,}. Use fewer values or details."
        )
    return variations


def varied(row: Row, variations: Sequence[Variation], places: Sequence[int]) -> Detail:
    """A varied column replaces any other way in which the row gives the same thing."""
    if not variations:
        return row.detail
    changes = {variation.name: variation.values[place] for variation, place in zip(variations, places, strict=True)}
    kept = {"paris_c": row.paris_c, "inherited": row.detail.inherited - changes.keys()}
    return make_detail(row.detail._asdict() | kept | dict.fromkeys(replaced_by(changes)) | changes)
