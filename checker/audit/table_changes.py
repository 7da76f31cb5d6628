"""How a load case, a stress profile, a weld line or a list of flaws differs between two revisions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from checker.audit.entries import TOLERANCE, Entry, compared, counted, quantity, same
from checker.display import INSIDE_UNITS
from checker.model.columns import COLUMNS
from checker.model.tables import Flaw, History, Profile, Spectrum, WeldLine

Table = Spectrum | History | Profile | WeldLine

_UNITS = {name: INSIDE_UNITS.get(column.kind, "") for name, column in COLUMNS.items()}
_UNITS |= dict.fromkeys(("position", "depth", "length", "x", "y", "z"), "mm")
_UNITS |= {"stress": "MPa", "range": "MPa", "force": "N", "moment": "N mm"}


def _entries(columns: Mapping[str, Any], names: Sequence[str] | None = None) -> list[Entry]:
    given = {name: np.asarray(values, float).tolist() for name, values in columns.items() if values is not None}
    return [
        Entry(
            place + 1,
            names[place] if names else "",
            {name: value for name, value in zip(given, row, strict=True) if not math.isnan(value)},
        )
        for place, row in enumerate(zip(*given.values(), strict=True))
    ]


def _blocks(load: Spectrum) -> list[Entry]:
    ranges = {name: np.where(values == 0, np.nan, values) for name, values in load.ranges.items()}  # 0 is as blank
    others = {"stress_ratio": load.stress_ratio, "max_stress": load.max_stress, "temperature": load.temperature}
    return _entries({**ranges, "cycles": load.counts, **others}, load.names)


def _spectrum(old: Spectrum, new: Spectrum) -> Iterator[str]:
    if old.per_year != new.per_year:
        yield "its cycles are now counted per year" if new.per_year else "its cycles are now totals, and not per year"
    yield from compared(_blocks(old), _blocks(new), "block", "cycles", _UNITS)
    before, after = float(old.counts.sum()), float(new.counts.sum())
    if not same(before, after) and max(len(old.counts), len(new.counts)) > 1:
        yield f"cycles in all blocks: {quantity(before)} -> {quantity(after)}"


def _history(old: History, new: History) -> Iterator[str]:
    before, after = old.samples, new.samples
    noise = TOLERANCE * max(old.span, new.span)
    if len(before) != len(after):
        shared = min(len(before), len(after))
        kept = np.allclose(before[:shared], after[:shared], rtol=0, atol=noise)
        yield f"samples: {len(before):,} -> {len(after):,}" + (f"; the first {shared:,} are the same" if kept else "")
    else:
        moved = np.flatnonzero(np.abs(after - before) > noise)
        if not len(moved):
            return
        top = np.abs(before).argmax()
        factor = float(after[top] / before[top]) if before[top] else 0.0
        if len(moved) > 1 and np.allclose(after, factor * before, rtol=0, atol=noise):
            yield f"every sample is multiplied by {factor:.6g}"
        else:
            worst = np.abs(after - before).argmax()
            yield (
                f"{len(moved):,} of {counted(len(after), 'sample')} changed; the largest change is at sample "
                f"{worst + 1:,}: {quantity(float(before[worst]), 'MPa')} -> {quantity(float(after[worst]), 'MPa')}"
            )
    if not same(old.span, new.span):
        yield f"largest range: {quantity(old.span, 'MPa')} -> {quantity(new.span, 'MPa')}"


def _kind(load: Spectrum | History) -> str:
    if isinstance(load, History):
        return f"a history of {counted(len(load.samples), 'sample')}"
    return f"a spectrum of {counted(len(load.counts), 'block')}"


def _load(old: Spectrum | History, new: Spectrum | History) -> Iterator[str]:
    if old.modulus != new.modulus:
        yield (
            "it is now given as strain, and not stress" if new.modulus else "it is now given as stress, and not strain"
        )
    if isinstance(old, Spectrum) and isinstance(new, Spectrum):
        yield from _spectrum(old, new)
    elif isinstance(old, History) and isinstance(new, History):
        yield from _history(old, new)
    else:
        yield f"{_kind(old)} -> {_kind(new)}"


def _weld_line(old: WeldLine, new: WeldLine) -> Iterator[str]:
    before, after = (
        _entries(
            {**dict(zip("xyz", line.points.T, strict=True)), "force": line.force, "moment": line.moment}, line.nodes
        )
        for line in (old, new)
    )
    yield from compared(before, after, "node", "x", _UNITS)
    if old.nodes != new.nodes and sorted(old.nodes) == sorted(new.nodes):
        yield "its nodes are in another order"


def of_table(old: Table | None, new: Table | None) -> list[str]:
    """Lines to print; none if the two are the same. None is a table that is missing or has an error."""
    if isinstance(old, Profile) and isinstance(new, Profile):
        before, after = (_entries({"depth": each.depth, "stress": each.stress}) for each in (old, new))
        return compared(before, after, "point", "stress", _UNITS)
    if isinstance(old, WeldLine) and isinstance(new, WeldLine):
        return list(_weld_line(old, new))
    if isinstance(old, Spectrum | History) and isinstance(new, Spectrum | History):
        return list(_load(old, new))
    if old is new:
        return []
    return [
        "it is now missing, or has an input error" if old else "it was missing or had an input error, and is now read"
    ]


def of_flaws(old: Sequence[Flaw], new: Sequence[Flaw]) -> list[str]:
    before, after = ([Entry(n, "", flaw._asdict()) for n, flaw in enumerate(side, 1)] for side in (old, new))
    return compared(before, after, "flaw", "position", _UNITS)


def of_assessed_blocks(old: Sequence[Mapping[str, Any]], new: Sequence[Mapping[str, Any]]) -> list[str]:
    """From the block tables of two results. No lines if either has merged its blocks into bands."""
    if any(block["least_range"] != block["stress_range"] for block in (*old, *new)):
        return []
    columns = {"range": "stress_range", "cycles": "cycles", "temperature": "temperature"}
    before, after = (
        [
            Entry(
                n,
                block.get("name") or "",
                {name: block[key] for name, key in columns.items() if block.get(key) is not None},
            )
            for n, block in enumerate(side, 1)
        ]
        for side in (old, new)
    )
    return compared(before, after, "block", "cycles", _UNITS)
