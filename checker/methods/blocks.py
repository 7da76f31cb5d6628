"""The table of a spectrum's blocks, with the values that a reader needs to recalculate each block's damage."""

import math
import re

import numpy as np

from checker.calculation import CalcSheet
from checker.mechanics.blocks import block
from checker.model.arrays import Values
from checker.model.findings import Block, ByBlock
from checker.model.loading import Loading

_LISTED_BLOCKS = 60
_LISTED_NAMES = 200
_BANDS = 12
_FACTORS = ("K_e", "f_R", "f_s", "f_M", "f_MT", "f_I", "I")
"""Factors that get a column if they vary between blocks, even if no formula for the life uses them."""


def by_block(sheet: CalcSheet, loading: Loading, damages: Values, formula: str) -> ByBlock:
    """The columns and formulas of the table of blocks, and which block does the most damage."""
    named = {
        word for each in sheet.branches for word in re.findall(r"\w+", f"{each.variable} {each.least} {each.formula}")
    }
    named -= {each.symbol for each in sheet.branches}
    columns = tuple(
        (name, title, unit) for name, (title, unit, _) in sheet.varying.items() if name in named or name in _FACTORS
    )
    if any(name.startswith("Y_") for name in named) and "E" in sheet.varying:
        columns = (("E", *sheet.varying["E"][:2]), *columns)
    # A Weibull spectrum's blocks exist only for integration, so the sheet shows the range that is exceeded once.
    worst = sheet.lead if loading.tail or not np.any(damages) else int(np.argmax(damages))
    return ByBlock(sheet.lead, worst, columns, tuple(sheet.branches), formula)


def block_table(
    ranges: Values,
    counts: Values,
    damages: Values,
    of: Loading | None = None,
    values: dict[str, Values] | None = None,
) -> tuple[Block, ...]:
    """Each block with its share of the damage.

    If there are many blocks, they are grouped in bands of stress range. The damage stays exact, and a named block keeps
    its own line. `of` is the loading that the blocks come from, which gives their names and temperatures.
    """
    counts = np.asarray(counts)
    ranges, damages = np.broadcast_to(ranges, counts.shape), np.broadcast_to(damages, counts.shape)
    names, temperature = (of.names, of.temperature) if of else ((), None)
    listed = np.full(len(counts), len(counts) <= _LISTED_BLOCKS)
    if 0 < sum(map(bool, names)) <= _LISTED_NAMES:
        listed |= np.array(names, object) != ""
    rows = [
        Block(
            least_range=float(ranges[index]),
            stress_range=float(ranges[index]),
            cycles=float(counts[index]),
            damage=float(damages[index]),
            share=0.0,
            name=(names[index] or None) if names else None,
            temperature=None if temperature is None else float(temperature[index]),
            values={name: block(each, index) for name, each in values.items()} if values else None,
        )
        for index in np.flatnonzero(listed).tolist()
    ]
    if not listed.all():
        rows += _bands(ranges[~listed], counts[~listed], damages[~listed])
    damages = np.array([row.damage for row in rows])
    whole = damages.sum()
    shares = damages / whole if 0 < whole < math.inf else np.isinf(damages) / max(np.isinf(damages).sum(), 1)
    return tuple(
        row._replace(share=share, allowable_cycles=row.cycles / row.damage if row.damage else math.inf)
        for row, share in zip(rows, shares.tolist(), strict=True)
        if row.cycles
    )


def _bands(ranges: np.ndarray, counts: np.ndarray, damages: np.ndarray) -> list[Block]:
    width = max(ranges.max(), 1e-300) / _BANDS
    band = _BANDS - 1 - np.minimum((ranges / width).astype(int), _BANDS - 1)
    tops = width * np.arange(_BANDS, 0, -1)
    columns = tops - width, tops, np.bincount(band, counts, _BANDS), np.bincount(band, damages, _BANDS), 0 * tops
    return [Block(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]
