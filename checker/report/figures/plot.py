"""What all figures share: their look, quick logarithmic axes, and SVG output that never varies."""

import io
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from checker.report.style import data_uri

INK, BLUE, GREY, GRID = "#1b1f24", "#1f3a5f", "#8a929c", "#e3e6ea"
FONTS = "'Liberation Sans', Arial, 'DejaVu Sans', sans-serif"
VERDICT_COLOURS = {"pass": "#2e7d32", "fail": "#c0392b"}
SERIES = ("#1f3a5f", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00", "#000000", "#8a929c", "#7b3294", "#a6761d")
DASHES = ("-", "--", "-.", ":")
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "weldcheck",
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 7,
    "font.family": "DejaVu Sans",
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.labelpad": 2,
    "lines.linewidth": 1.2,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "legend.frameon": False,
    "axes.unicode_minus": False,
    "axes.formatter.useoffset": False,
    "axes.titlesize": 7.5,
}
_FONT = re.compile(r"'DejaVu Sans'[^;\"]*")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Plot:
    def __init__(self, width: float, height: float, left: float, right: float, bottom: float, top: float) -> None:
        self.figure = Figure(figsize=(width, height))
        self.axes = self.figure.add_axes(
            (left / width, bottom / height, 1 - (left + right) / width, 1 - (bottom + top) / height)
        )
        self.uri = ""

    def label(self, x: str, y: str) -> None:
        """At fixed places, which spares matplotlib from measuring every tick."""
        box, (width, height) = self.axes.get_position(), self.figure.get_size_inches()
        self.figure.text(box.x0 + box.width / 2, box.y0 - 0.2 / height, x, ha="center", va="top")
        self.figure.text(0.03 / width, box.y0 + box.height / 2, y, ha="left", va="center", rotation=90)

    def log_axis(self, name: Literal["x", "y"], values: Iterable[float], padding: float = 0.0) -> None:
        """Fits an axis that carries log10 of its values to those given."""
        low, high, ticks = log_scale(values, padding)
        getattr(self.axes, f"set_{name}lim")(low, high)
        getattr(self.axes, f"set_{name}ticks")(list(ticks), list(ticks.values()))
        self.axes.grid(axis=name, color=GRID, linewidth=0.5)
        self.axes.set_axisbelow(True)


class LogScale(NamedTuple):
    """The ends of an axis and the places of its ticks, each as log10."""

    low: float
    high: float
    ticks: dict[float, str]


def log_scale(values: Iterable[float], padding: float = 0.0) -> LogScale:
    logs = [math.log10(value) for value in values if 0 < value < math.inf] or [0.0]
    low, high = min(logs) - padding, max(logs) + padding
    low, high = (low, high) if high - low > 0.5 else (low - 0.25, high + 0.25)
    decades = range(math.floor(low), math.ceil(high) + 1, max(1, round((high - low) / 6)))
    steps = (1, 2, 5) if high - low < 2.2 else (1,)
    ticks = {
        math.log10(step) + power: _tick(step, power, high > 4.5 or low < -3) for power in decades for step in steps
    }
    return LogScale(low, high, {at: text for at, text in ticks.items() if low <= at <= high})


def _tick(step: int, power: int, raised: bool) -> str:
    return f"{f'{step}×' if step > 1 else ''}10{str(power).translate(_RAISED)}" if raised else f"{step * 10.0**power:g}"


def log(values: Any) -> np.ndarray:
    """log10, with zero and infinity far off the page."""
    return np.log10(np.clip(np.asarray(values, float), 1e-30, 1e30))


@contextmanager
def plot(
    width: float = 3.3,
    height: float = 1.85,
    left: float = 0.48,
    right: float = 0.1,
    bottom: float = 0.36,
    top: float = 0.08,
) -> Iterator[Plot]:
    """Sizes are in inches. After the block, the plot's `uri` holds its SVG."""
    with matplotlib.rc_context(_SETTINGS):
        drawn = Plot(width, height, left, right, bottom, top)
        yield drawn
        buffer = io.StringIO()
        drawn.figure.savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = buffer.getvalue()
    svg = _FONT.sub(FONTS, svg[svg.index("<svg") :])
    drawn.uri = data_uri(svg.encode(), "image/svg+xml")


def dimension(axes: Axes, start: complex, end: complex, text: str, side: complex) -> None:
    marker = "|" if start.imag == end.imag else "_"
    axes.plot([start.real, end.real], [start.imag, end.imag], color=BLUE, lw=0.6, marker=marker, ms=4, mew=0.6)
    middle = (start + end) / 2
    axes.annotate(
        text,
        (middle.real, middle.imag),
        (3 * side.real, 2 * side.imag),
        textcoords="offset points",
        ha={1: "left", -1: "right", 0: "center"}[int(side.real)],
        va={1: "bottom", -1: "top", 0: "center"}[int(side.imag)],
        color=BLUE,
    )
