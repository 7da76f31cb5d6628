"""The map of which method governs over two varied columns."""

import math
from itertools import groupby

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from checker.display import Units, brief
from checker.report.figures.plot import INK, plot
from checker.report.figures.study import axis_title, caption, colour_of, tick_text
from checker.study.run import Findings

_MOST_CELLS, _MOST_NUMBERED, _MOST_TICKS = 80, 14, 7  # along one side


def _spaced(count: int, most: int) -> list[int]:
    return list(range(0, count, math.ceil(count / most)))


def _tint(place: int) -> tuple[float, float, float]:
    red, green, blue = (0.5 + 0.5 * part for part in to_rgb(colour_of(place)))
    return red, green, blue


def _outlines(cells: np.ndarray) -> list[list[tuple[float, float]]]:
    """A rectangle for each run of true cells in a column."""
    found = []
    for x, column in enumerate(cells):
        low = -0.5
        for inside, run in groupby(column):
            high = low + len(list(run))
            if inside:
                found.append([(x - 0.5, low), (x + 0.5, low), (x + 0.5, high), (x - 0.5, high)])
            low = high
    return found


def governing_map(findings: Findings, row: int, axes: tuple[int, int], units: Units) -> tuple[str, str]:
    """A cell for each pair of values, with any other varied column at its middle value; and the caption."""
    across, up = (findings.variations[axis] for axis in axes)
    kept = [_spaced(len(each.values), _MOST_CELLS) for each in (across, up)]
    index, cells = findings.section(row, axes), np.ix_(*kept)
    leader = findings.leader.reshape(findings.shape)[index][cells]
    usage = findings.figure("utilisation").reshape(*findings.shape, -1)[index][cells]
    fails = (usage > 1).any(axis=-1)
    present, numbered = np.unique(leader[leader >= 0]).tolist(), max(leader.shape) <= _MOST_NUMBERED
    legend_rows = math.ceil((len(present) + 1) / 2)
    with plot(3.3, 2.4 + 0.12 * legend_rows, left=0.62, top=0.12 + 0.12 * legend_rows) as drawn:
        handles = []
        for place in present:
            mark, colour = str(present.index(place) + 1), _tint(place)
            drawn.axes.add_collection(PolyCollection(_outlines(leader == place), color=colour, linewidth=0.3))
            name = findings.methods[place].short
            handles.append(Patch(color=colour, label=f"{mark}: {name}" if numbered else name))
            for x, y in np.argwhere(leader == place) if numbered else ():
                drawn.axes.text(x, y, mark, ha="center", va="center", fontsize=6)
        # The failing cells are crossed one by one on a small grid, and dotted on a large one.
        x, y = np.nonzero(fails)
        if numbered:
            x, y = x + 0.3, y + 0.22
        marker, size = ("x", 2.6) if numbered else (".", 1.2)
        marks = drawn.axes.plot(x, y, marker, color=INK, markersize=size, markeredgewidth=0.5, label="A method fails")
        for name, variation, places in zip("xy", (across, up), kept, strict=True):
            ticks, labels = _spaced(len(places), _MOST_TICKS), variation.labels
            width = max(8, 50 // len(ticks)) if name == "x" else 10
            texts = [brief(tick_text(variation, labels[places[tick]], units), width) for tick in ticks]
            getattr(drawn.axes, f"set_{name}ticks")(ticks, texts, fontsize=6)
            getattr(drawn.axes, f"set_{name}lim")(-0.5, len(places) - 0.5)
        if numbered:
            drawn.axes.vlines(np.arange(leader.shape[0]) + 0.5, -0.5, leader.shape[1], color="white", linewidth=0.6)
            drawn.axes.hlines(np.arange(leader.shape[1]) + 0.5, -0.5, leader.shape[0], color="white", linewidth=0.6)
        drawn.label(axis_title(across, units), axis_title(up, units))
        drawn.axes.legend(
            handles=[*handles, *marks],
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=2,
            fontsize=6.3,
            borderaxespad=0.1,
            labelspacing=0.2,
        )
    return drawn.uri, caption(findings, row, axes, units)
