"""Matches the lines of two tables, such as the blocks of a load case, and says how they differ."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from checker.display import brief

TOLERANCE = 1e-6
_LISTED = 20


class Entry(NamedTuple):
    number: int  # from 1
    name: str
    values: Mapping[str, float]  # by column; a blank is left out


def same(old: Any, new: Any) -> bool:
    return old == new or (
        isinstance(old, float) and isinstance(new, float) and math.isclose(old, new, rel_tol=TOLERANCE)
    )


def quantity(value: float | None, unit: str = "") -> str:
    if value is None:
        return "blank"
    return f"{value:{',.0f' if 1e4 <= abs(value) < 1e12 and value == round(value) else '.7g'}} {unit}".strip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _pairs(old: Sequence[Entry], new: Sequence[Entry], anchor: str) -> list[tuple[Entry | None, Entry | None]]:
    """By name, then by equal values; what is left, by the values but `anchor`, by `anchor`, and by place."""

    def figures(entry: Entry, wanted: Callable[[str], bool] = bool) -> Hashable:
        return tuple(sorted((name, f"{value:.9g}") for name, value in entry.values.items() if wanted(name)))

    keys: tuple[Callable[[Entry], Hashable], ...] = (
        lambda each: (each.name, each.number, figures(each)),
        lambda each: (each.name, figures(each)),
        lambda each: each.name or None,
        figures,
        lambda each: None if each.name else figures(each, lambda name: name != anchor),
        lambda each: None if each.name else (each.number, figures(each, lambda name: name == anchor)),
        lambda each: None if each.name else figures(each, lambda name: name == anchor),
        lambda each: None if each.name else each.number,
    )
    before, after = ({entry.number: entry for entry in side} for side in (old, new))
    matched: dict[int, Entry] = {}
    for key in keys:
        waiting: dict[Hashable, deque[Entry]] = defaultdict(deque)
        for entry in before.values():
            waiting[key(entry)].append(entry)
        waiting.pop(None, None)
        for entry in list(after.values()):
            if candidates := waiting.get(key(entry)):
                matched[entry.number] = before.pop(candidates.popleft().number)
                del after[entry.number]
    return [*((entry, None) for entry in before.values()), *((matched.get(entry.number), entry) for entry in new)]


def _lines(pairs: Sequence[tuple[Entry | None, Entry | None]], noun: str, units: Mapping[str, str]) -> Iterator[str]:
    def title(entry: Entry) -> str:
        return f"{noun} '{brief(entry.name, 60)}'" if entry.name else f"{noun} {entry.number}"

    for old, new in pairs:
        if old and new:
            moves = [f"name {old.name or 'blank'} -> {new.name or 'blank'}"] if old.name != new.name else []
            for name in {**old.values, **new.values}:
                before, after, unit = old.values.get(name), new.values.get(name), units.get(name, "")
                if not same(before, after):
                    moves.append(f"{name} {quantity(before, unit)} -> {quantity(after, unit)}")
            was = "" if new.name or old.number == new.number else f" (was {noun} {old.number})"
            if moves:
                yield f"{title(new)}{was}: {', '.join(brief(move, 160) for move in moves)}"
        elif entry := old or new:
            held = ", ".join(f"{name} {quantity(value, units.get(name, ''))}" for name, value in entry.values.items())
            yield f"{title(entry)} {'removed' if old else 'added'}: {held}"


def compared(old: Sequence[Entry], new: Sequence[Entry], noun: str, anchor: str, units: Mapping[str, str]) -> list[str]:
    """A line for each entry that was added, removed or changed. Order alone is no change."""
    lines = list(_lines(_pairs(old, new, anchor), noun, units))
    if len(lines) > _LISTED + 1:
        return [*lines[:_LISTED], f"… and {counted(len(lines) - _LISTED, f'more {noun}')}"]
    return lines
