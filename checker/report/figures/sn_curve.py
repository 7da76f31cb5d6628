"""A design curve with the required life on it, written straight as SVG.

Most figures of a long report are these, and matplotlib takes a hundred times as long to draw one. It has the size and
look of those from `plot`.
"""

import numpy as np

from checker.display import Units
from checker.model.assessment import Assessment
from checker.model.findings import SnPlot
from checker.report.figures.plot import BLUE, FONTS, GREY, GRID, VERDICT_COLOURS, log, log_scale
from checker.report.style import data_uri

# In points, from the top left.
_WIDTH, _HEIGHT = 237.6, 133.2
_LEFT, _RIGHT, _TOP, _BOTTOM = 34.5, 230.5, 6.0, 107.0
_FRAME = f'x="{_LEFT}" y="{_TOP}" width="{_RIGHT - _LEFT}" height="{_BOTTOM - _TOP}"'


def _line(xs: np.ndarray | list[float], ys: np.ndarray | list[float], look: str) -> str:
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in zip(xs, ys, strict=True))
    return f'<polyline points="{points}" fill="none" {look}/>'


def _dot(x: float, y: float, colour: str) -> str:
    return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="2.75" fill="{colour}"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle", size: float = 7) -> str:
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}" font-size="{size}">{text}</text>'


def sn_curve(assessment: Assessment, points: SnPlot, units: Units) -> str:
    scale = (1.0, units.value(1.0, "MPa") or 1.0)
    (lives, stresses), (cycles, ranges) = ((np.array(pairs) * scale).T for pairs in points)
    life = min(max(assessment.life_cycles or 1.0, cycles.max() / 1e3), cycles.max() * 1e3)
    across = log_scale([cycles.min() / 5, cycles.max() * 30, life / 10, life * 3])
    up = log_scale([ranges.max() / (10 if len(cycles) > 1 else 4), ranges.max() * 4])

    def x(logs: np.ndarray) -> np.ndarray:
        return _LEFT + (_RIGHT - _LEFT) * (logs - across.low) / (across.high - across.low)

    def y(logs: np.ndarray) -> np.ndarray:
        return _BOTTOM + (_TOP - _BOTTOM) * (logs - up.low) / (up.high - up.low)

    grid, axes = f'stroke="{GRID}" stroke-width="0.5"', []
    for at, text in zip(x(np.array(list(across.ticks))), across.ticks.values(), strict=True):
        axes += [_line([at, at], [_TOP, _BOTTOM], grid), _text(at, _BOTTOM + 8.8, text)]
    for at, text in zip(y(np.array(list(up.ticks))), up.ticks.values(), strict=True):
        axes += [_line([_LEFT, _RIGHT], [at, at], grid), _text(_LEFT - 3.5, at + 2.6, text, "end")]

    colour, solid = VERDICT_COLOURS.get(assessment.verdict, GREY), f'stroke="{BLUE}" stroke-width="1.2"'
    xs, ys = x(log(cycles)), y(log(ranges))
    if len(cycles) == 1:
        key, name = 166.0, "Required"
        demand, sample = _dot(xs[0], ys[0], colour), _dot(key + 6.5, 19.5, colour)
    else:
        key, name = 152.0, "Cycles exceeding"
        dashed = f'stroke="{colour}" stroke-width="1.2" stroke-dasharray="4.4 1.9"'
        demand, sample = _line(xs.repeat(2)[1:], ys.repeat(2)[:-1], dashed), _line([key, key + 13], [19.5] * 2, dashed)
    shapes = [
        f'<defs><clipPath id="frame"><rect {_FRAME}/></clipPath></defs>',
        *axes,
        f'<g clip-path="url(#frame)">{_line(x(log(lives)), y(log(stresses)), solid)}{demand}</g>',
        f'<rect {_FRAME} fill="none" stroke="{GREY}" stroke-width="0.6"/>',
        _line([key, key + 13], [11.7] * 2, solid) + _text(key + 18, 14, "Design curve", "start", 6.5),
        sample + _text(key + 18, 21.8, name, "start", 6.5),
        _text((_LEFT + _RIGHT) / 2, 127, "Cycles"),
        '<g transform="rotate(-90)">' + _text(-(_TOP + _BOTTOM) / 2, 7.5, f"Range [{units.name('MPa')}]") + "</g>",
    ]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}pt" height="{_HEIGHT}pt" '
        f'viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="{FONTS}" stroke-linejoin="round">{"".join(shapes)}</svg>'
    )
    return data_uri(svg.encode(), "image/svg+xml")
