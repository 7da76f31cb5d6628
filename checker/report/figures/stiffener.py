"""The figures of a solved stiffener: its dimensions, and the stress on a cut along its centre line."""

import math

import numpy as np
from matplotlib.patches import FancyBboxPatch, Rectangle
from matplotlib.tri import Triangulation

from checker.display import Units, number
from checker.mechanics.stiffener import READ_AT, Stiffener
from checker.model.section import SectionPlot
from checker.report.figures.plot import BLUE, GREY, INK, dimension, plot

_PLATE = "#e3e6ea"


def dimensioned(shape: Stiffener, units: Units) -> str:
    """From the side, and below that from above. A wide plate is drawn narrower than it is."""

    def shown(value: float) -> str:
        return number(units.value(value, "mm"), 3)

    t, toe, leg, height = shape.thickness, shape.toe, shape.weld_leg, shape.attachment_height
    x, y = shape.corner.real, shape.corner.imag
    pad = 0.12 * max(toe, height)
    end, half = toe + 3 * pad, min(shape.width / 2, y + leg + 3 * pad)
    plan = -t - (shape.sides - 1) * height - 2 * pad - half
    with plot(3.3, 2.4, 0.02, 0.02, 0.3, 0.02) as drawn:
        axes = drawn.axes

        def box(left: float, low: float, wide: float, high: float) -> None:
            axes.add_patch(Rectangle((left, low), wide, high, facecolor=_PLATE, edgecolor=INK, lw=0.6))

        box(-end, -t, 2 * end, t)
        for face, up in ((0.0, 1), (-t, -1))[: shape.sides]:
            box(-x, face, 2 * x, up * height)
            top = face + up * shape.rise
            axes.fill([-toe, -x, x, toe], [face, top, top, face], facecolor=GREY, edgecolor=INK, lw=0.6)
        box(-end, plan - half, 2 * end, 2 * half)
        axes.add_patch(FancyBboxPatch((-x, plan - y), 2 * x, 2 * y, f"round,pad={leg}", fc=GREY, ec=INK, lw=0.6))
        box(-x, plan - y, 2 * x, 2 * y)
        axes.plot([toe, toe], [0, plan], "o", color="#c0392b", ms=2.5)
        axes.annotate("toe", (toe, plan), (3, 0), textcoords="offset points", va="center", color="#c0392b")
        for label, level in (("Side", height / 2 + pad), ("Plan", plan)):
            axes.text(-end - pad / 2, level, label, ha="right", va="center")
        right = end + pad / 2
        dimension(axes, complex(-toe, height + pad / 2), complex(toe, height + pad / 2), shown(2 * toe), 1j)
        dimension(axes, complex(toe + pad, 0), complex(toe + pad, height), shown(height), 1)
        dimension(axes, complex(right, -t), complex(right, 0), shown(t), 1)
        dimension(axes, complex(right, plan - half), complex(right, plan + half), shown(shape.width), 1)
        axes.set_aspect("equal", "datalim")
        axes.margins(0.14, 0.09)
        axes.set_axis_off()
        caption = (
            f"In {units.name('mm')}. Stiffener {shown(2 * y)} thick, weld leg {shown(leg)}, flank angle "
            f"{math.degrees(shape.toe_angle):.3g}°.\nToe radius {shape.radius:g} mm."
        )
        narrowed = " The plate's width is not to scale." if half < shape.width / 2 else ""
        drawn.figure.text(0.5, 0.015, caption + narrowed, ha="center", va="bottom")
    return drawn.uri


def contour(drawing: SectionPlot) -> str:
    """With the places where each stress is read."""
    shape: Stiffener = drawing.joint
    t, toe, peak, nodes = shape.thickness, shape.toe, drawing.peak[0], drawing.nodes
    left, right, top = toe - min(1.3 * shape.weld_leg, 1.2 * t), toe + 1.6 * t, 1.9 * t
    near = np.abs(nodes[drawing.triangles] - complex(toe, t)).min(axis=1) < 5 * t
    with plot(3.3, 2.4, 0.02, 0.45, 0.3, 0.06) as drawn:
        axes, levels = drawn.axes, np.linspace(0, peak, 13)
        mesh = Triangulation(nodes.real, nodes.imag, drawing.triangles[near])
        filled = axes.tricontourf(mesh, np.clip(drawing.stress, 1e-6, peak * 0.9999), levels, cmap="YlOrRd")
        foot, reads = toe + shape.tangent, [toe + part * t for part in READ_AT]
        axes.plot([foot, foot], [t, t - min(shape.structural_depth or t, shape.depth)], "--", color=BLUE, lw=0.8)
        axes.text(foot + 0.05 * t, 0.72 * t, "linearised on this line", color=BLUE, va="center")
        axes.plot(reads, [t, t], "v", color=BLUE, ms=3.5)
        for part, at in zip(READ_AT, reads, strict=True):
            axes.text(at, 1.07 * t, f"{part:.1f} t", ha="center", color=BLUE)
        axes.text(reads[0] + 0.45 * t, 1.24 * t, "hot-spot read-outs", ha="center", color=BLUE)
        axes.annotate(
            f"notch {peak:.2f}",
            (toe, t),
            (toe + 0.1 * t, 1.62 * t),
            color=BLUE,
            arrowprops={"arrowstyle": "-", "color": BLUE, "linewidth": 0.6},
        )
        if shape.sides == 2:
            axes.axhline(t / 2, color=INK, lw=0.5, linestyle="-.")
            axes.text((left + right) / 2, 0.43 * t, "mid-plane: the other half is alike", ha="center", va="top")
        axes.set(xlim=(left, right), ylim=(0.25 * t if shape.sides == 2 else 0, top), xticks=[], yticks=[])
        axes.set_aspect("equal")
        scale = drawn.figure.add_axes((0.88, 0.15, 0.03, 0.8))
        drawn.figure.colorbar(filled, cax=scale, format="%.1f", ticks=levels[::3])
        caption = (
            "Cut along the centre line, at the stiffener's end.\nLargest principal stress, for unit membrane stress"
        )
        drawn.figure.text(0.45, 0.015, caption, ha="center", va="bottom")
    return drawn.uri
