"""The figures of a study."""

import math
from collections.abc import Container, Mapping
from typing import Any

import numpy as np
import pandas as pd

from checker.display import INSIDE_UNITS, Units, brief, number
from checker.report.figures.plot import BLUE, DASHES, GREY, INK, SERIES, log, plot
from checker.study.against_tests import REFERENCE_CYCLES
from checker.study.run import Findings
from checker.study.variations import Variation

_MOST_DOTS = 2000
_COLOURS = (*SERIES, "#b2df00", "#e7298a")
_MARKERS = "osD^v<>p*h"


def unit_of(variation: Variation) -> str:
    return "" if variation.kind == "paris" or not variation.numeric else INSIDE_UNITS.get(variation.kind, "")


def value_text(variation: Variation, value: Any, units: Units) -> str:
    unit = unit_of(variation)
    return f"{units.value(value, unit):.4g} {units.name(unit)}".strip() if isinstance(value, float) else str(value)


def tick_text(variation: Variation, value: Any, units: Units) -> str:
    if not isinstance(value, float):
        return str(value)
    shown = units.value(value, unit_of(variation)) or 0.0
    return f"{shown:.{4 if 1e3 <= abs(shown) < 1e4 else 3}g}".replace("e+0", "e").replace("e+", "e")


def axis_title(variation: Variation, units: Units) -> str:
    unit = units.name(unit_of(variation))
    return variation.name + (f" [{unit}]" if unit else "") + (", log scale" if is_logarithmic(variation) else "")


def is_logarithmic(variation: Variation) -> bool:
    """As asked, or where the values span so much that even steps would crowd the small ones."""
    labels = variation.labels
    return variation.numeric and (variation.logarithmic or 0 < 30 * min(labels) < max(labels))


def colour_of(place: int) -> str:
    return _COLOURS[place % len(_COLOURS)]


def _held(findings: Findings, axes: Container[int]) -> list[tuple[Variation, Any]]:
    return [(v, v.labels[len(v.values) // 2]) for axis, v in enumerate(findings.variations) if axis not in axes]


def caption(findings: Findings, row: int, axes: Container[int], units: Units) -> str:
    """The detail, and the values of the varied columns that a figure holds still."""
    others = ", ".join(f"{each.name} {value_text(each, value, units)}" for each, value in _held(findings, axes))
    return brief(findings.submission.rows[row].detail.id, 50) + (f", at {others}" if others else "")


def ratios(findings: Findings) -> str:
    """Each method's life over the reference's: its whole range, its middle half, and its median."""
    frame = findings.frame[np.isfinite(findings.frame["life_ratio"]) & (findings.frame["life_ratio"] > 0)]
    spans = {
        method.short: np.percentile(own, (0, 25, 50, 75, 100))
        for method in findings.methods
        if len(own := frame.loc[frame["method"] == method.key, "life_ratio"])
    }
    with plot(6.8, 0.6 + 0.22 * len(spans), left=1.1) as drawn:
        for place, span in enumerate(map(log, spans.values())):
            drawn.axes.plot(span[[0, 4]], [place] * 2, color=GREY, linewidth=0.8)
            drawn.axes.plot(span[[1, 3]], [place] * 2, color=BLUE, linewidth=5, solid_capstyle="butt")
            drawn.axes.plot(span[2], place, "o", color=SERIES[1], markersize=4)
        drawn.log_axis("x", np.clip([1, *(value for span in spans.values() for value in span)], 1e-4, 1e4), 0.15)
        drawn.axes.axvline(0, color=INK, linewidth=0.6, linestyle="--")
        drawn.axes.set_yticks(range(len(spans)), list(spans))
        drawn.axes.set_ylim(len(spans) - 0.4, -0.6)
        drawn.label("Life ratio. Line: least to greatest. Bar: the middle half of the points. Dot: median.", "")
    return drawn.uri


def sweep(findings: Findings, row: int, axis: int, units: Units) -> tuple[str, str]:
    """Life against one varied column, with the others at their middle values; and the caption.

    A check of fracture alone has no life, so its utilisation is drawn.
    """
    variation, name = findings.variations[axis], findings.submission.rows[row].detail.id
    index = findings.section(row, (axis,))
    lives, usage = (findings.figure(of).reshape(*findings.shape, -1)[index] for of in ("life_cycles", "utilisation"))
    required = findings.loads[:, 0].reshape(findings.shape)[index]
    if static := np.isnan(lives).all() and not np.isnan(usage).all():
        lives, required = usage, np.ones(len(usage))
    held = {each.name: value for each, value in _held(findings, (axis,))}
    scale = units.value(1.0, unit_of(variation)) or 1.0
    values = np.array(variation.labels) * scale if variation.numeric else np.arange(len(lives), dtype=float)
    logarithmic = is_logarithmic(variation)
    along = log if logarithmic else np.asarray
    with plot(
        3.3,
        2.2 + 0.12 * math.ceil(len(findings.methods) / 3),
        top=0.14 + 0.12 * math.ceil((len(findings.methods) + 1) / 3),
    ) as drawn:
        for place, method in enumerate(findings.methods):
            if not np.isnan(lives[:, place]).all():
                style: dict[str, Any] = {
                    "color": colour_of(place),
                    "marker": _MARKERS[place % len(_MARKERS)] if len(values) <= 12 else "",
                }
                drawn.axes.plot(
                    along(values),
                    log(lives[:, place]),
                    linestyle=DASHES[place % 3] if variation.numeric else "",
                    markersize=3,
                    label=method.short,
                    **style,
                )
        drawn.axes.plot(
            along(values), log(required), color=GREY, linestyle=":", label="Limit" if static else "Required"
        )
        for change in findings.summary["crossovers"]:
            if (change["id"], change["column"], change["held"]) == (name, variation.name, held):
                at = change["value"] if math.isfinite(change["value"]) else sum(change["between"]) / 2
                drawn.axes.axvline(float(along(at * scale)), color=INK, linewidth=0.6)
        shortest = lives[lives > 0].min(initial=np.inf)
        drawn.log_axis("y", [*np.minimum(lives[lives > 0], shortest * 1e5), *required], 0.1)
        if logarithmic:
            drawn.log_axis("x", values, 0.03)
            if len(values) <= 8 and variation.logarithmic:
                drawn.axes.set_xticks(log(values), [tick_text(variation, each, units) for each in variation.labels])
        elif not variation.numeric:
            drawn.axes.set_xticks(
                values, [brief(str(label), max(4, 56 // len(values))) for label in variation.labels], fontsize=6
            )
        drawn.label(axis_title(variation, units), "Utilisation" if static else "Life [cycles]")
        drawn.axes.legend(
            loc="lower left",
            bbox_to_anchor=(-0.1, 1),
            ncols=3,
            fontsize=6.3,
            columnspacing=1,
            borderaxespad=0.1,
            labelspacing=0.2,
        )
    return drawn.uri, caption(findings, row, (axis,), units)


def _dots(axes: Any, tests: pd.DataFrame, x: np.ndarray, y: np.ndarray, arrow: str) -> None:
    stride = math.ceil(len(tests) / _MOST_DOTS)
    x, y, runout = log(x)[::stride], log(y)[::stride], tests["runout"].to_numpy()[::stride]
    # One path of round-capped strokes draws far faster than a marker for each test.
    gaps = np.full((~runout).sum(), np.nan)
    strokes = [np.column_stack([values[~runout], values[~runout] + 1e-3, gaps]).ravel() for values in (x, y)]
    axes.plot(
        *strokes, color=BLUE, linewidth=1.9 if len(x) > 200 else 3.2, solid_capstyle="round", alpha=0.75, snap=False
    )
    axes.plot(x[runout], y[runout], arrow, markerfacecolor="none", color=SERIES[1], markersize=3, markeredgewidth=0.5)


def against_prediction(tests: pd.DataFrame) -> str:
    observed, predicted = tests["required_cycles"].to_numpy(), tests["life_cycles"].to_numpy()
    low, high = observed.min() / 30, observed.max() * 10
    with plot(3.3, 2.7) as drawn:
        for factor, dash in ((1, "-"), (2, "--"), (1 / 2, "--"), (3, ":"), (1 / 3, ":")):
            drawn.axes.plot(
                log([low, high]),
                log([low * factor, high * factor]),
                color=INK if factor == 1 else GREY,
                linestyle=dash,
                linewidth=0.7,
            )
        _dots(drawn.axes, tests, np.clip(predicted, low * 1.1, high / 1.1), observed, "^")
        drawn.log_axis("x", (low, high))
        drawn.log_axis("y", (low, high))
        drawn.label("Predicted life [cycles]", "Observed life [cycles]")
    return drawn.uri


def under_measure(tests: pd.DataFrame, column: str, fitted: Mapping[str, Any], units: Units) -> str:
    scale = units.value(1.0, "MPa") or 1.0
    cycles, ranges = tests["required_cycles"].to_numpy(), tests[column].to_numpy() * scale
    ends, middle = np.array([cycles.min(), cycles.max()]), np.median(ranges)
    with plot(3.3, 2.2) as drawn:
        _dots(drawn.axes, tests, cycles, ranges, ">")
        for name, dash in (("mean_class", "-"), ("characteristic_class", "--")):
            line = fitted[name]["value"] * scale * (REFERENCE_CYCLES / ends) ** (1 / fitted["slope"]["value"])
            drawn.axes.plot(log(ends), log(line), color=INK, linestyle=dash, linewidth=0.8)
        drawn.log_axis("x", cycles, 0.1)
        drawn.log_axis("y", (*ranges, middle / 6, middle * 6))
        drawn.label(f"Cycles; scatter {number(fitted['scatter']['value'], 2)} in log N", f"Range [{units.name('MPa')}]")
    return drawn.uri
