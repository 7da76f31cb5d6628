"""The figures of a calculation sheet. Each returns an SVG as a data URI."""

import math
from collections.abc import Mapping, Sequence
from typing import cast

import numpy as np

from checker.display import Units, number
from checker.model.assessment import Assessment
from checker.model.findings import CrackFindings, CrackPlot, CrackPoint, SnPlot, TolerableSize
from checker.report.figures.plot import BLUE, GREY, INK, SERIES, VERDICT_COLOURS, log, plot
from checker.report.figures.sn_curve import sn_curve


def damage_sum(assessment: Assessment, units: Units) -> str:
    """What each block uses of the damage limit, from the largest range down, and their running total."""
    blocks = sorted(assessment.blocks, key=lambda block: -block.stress_range)
    used = np.array([block.share for block in blocks]) * (assessment.utilisation or 0.0)
    places, every = np.arange(len(blocks)), math.ceil(len(blocks) / 7)
    with plot() as drawn:
        drawn.axes.bar(places, used, 0.6, color=GREY, label="Block")
        colour = VERDICT_COLOURS.get(assessment.verdict, INK)
        drawn.axes.plot(places, used.cumsum(), ".-", color=colour, markersize=3, label="Total")
        drawn.axes.axhline(1, color=INK, linestyle="--", linewidth=0.9, label="Limit")
        labels = [number(units.value(block.stress_range, "MPa"), 3) for block in blocks]
        drawn.axes.set_xticks(places[::every], labels[::every])
        drawn.axes.set_ylim(0, 1.35 * max(1.0, used.sum()))
        drawn.axes.locator_params(axis="y", nbins=4)
        drawn.label(f"Blocks, by their range [{units.name('MPa')}]", "Utilisation")
        drawn.axes.legend(loc="upper left", ncols=3, fontsize=6.5, borderaxespad=0.1, columnspacing=1)
    return drawn.uri


def lives(by_method: Mapping[str, Assessment], required: float) -> str:
    found = np.array([each.life_cycles or 0.0 for each in by_method.values()])
    with plot(4.2, max(1.0, 0.52 + 0.125 * len(found)), left=1.05, top=0.16) as drawn:
        drawn.log_axis("x", [required, *np.clip(found, required / 1e3, required * 1e3)], 0.4)
        low, high = drawn.axes.get_xlim()
        ends, places = np.clip(log(found), low, high), range(len(found))
        colours = [VERDICT_COLOURS.get(each.verdict, GREY) for each in by_method.values()]
        drawn.axes.barh(places, ends - low, 0.6, left=low, color=colours)
        for place, value, end in zip(places, found, ends, strict=True):
            if end == high:
                text = "unlimited " if value == math.inf else "off the scale "
                drawn.axes.text(high, place, text, ha="right", va="center", color="white", fontsize=6)
        drawn.axes.set_yticks(places, list(by_method))
        drawn.axes.set_ylim(len(found) - 0.4, -0.6)
        drawn.axes.axvline(math.log10(required), color=INK, linestyle="--", linewidth=0.9)
        drawn.axes.text(math.log10(required), -0.65, "required", ha="center", va="bottom")
        drawn.label("Life [cycles]", "")
    return drawn.uri


def _column(path: Sequence[CrackPoint], name: str) -> np.ndarray:
    return np.array([cast(Mapping[str, float], point)[name] for point in path])


def _cycles_unit(most: float) -> tuple[float, str]:
    return (
        (1e9, "Thousand million cycles")
        if most >= 5e9
        else (1e6, "Million cycles")
        if most >= 2e6
        else (1e3, "Thousand cycles")
    )


def crack_size(drawing: CrackPlot, required: float, units: Units) -> str:
    path, scale = drawing.path, units.value(1.0, "mm") or 1.0
    cycles = _column(path, "cycles")
    per, label = _cycles_unit(cycles[-1])
    sizes = {name: _column(path, name) * scale for name in ("length", "depth") if max(_column(path, name)) < 1e8}
    with plot() as drawn:
        for (name, size), colour, dash in zip(sizes.items(), SERIES[1::-1], ("--", "-"), strict=False):
            drawn.axes.plot(cycles / per, log(size), dash, color=colour, label=name.capitalize())
        if required <= 2 * cycles[-1]:
            drawn.axes.axvline(required / per, color=INK, linestyle=":", linewidth=0.9, label="Required life")
        drawn.log_axis("y", np.concatenate(list(sizes.values())), 0.1)
        drawn.axes.set_xlim(left=0)
        drawn.axes.locator_params(axis="x", nbins=5)
        drawn.label(label, f"Crack size [{units.name('mm')}]")
        drawn.axes.legend(loc="upper left", fontsize=6.5, borderaxespad=0.1, labelspacing=0.2)
    return drawn.uri


def crack_fronts(drawing: CrackPlot, table: Sequence[CrackPoint], units: Units) -> str:
    """The front at each row of the table; for several cracks, at even stages of their growth together."""
    scale, angle = units.value(1.0, "mm") or 1.0, np.linspace(0, np.pi, 33)
    thickness, frames = drawing.thickness * scale, drawing.frames
    chosen = sorted({round(share * (len(frames) - 1)) for share in np.linspace(0, 1, 7)}) if frames else []
    fronts = [
        ((left + right) / 2, a, right - left)
        for index in chosen
        for a, left, right in zip(*frames[index][2], strict=True)
    ]
    middle = fronts[-1][0] if fronts else 0.0
    with plot() as drawn:
        fronts += [(middle, row["depth"], row["length"]) for row in table if row["stage"] == "surface"]
        for centre, depth, length in fronts:
            drawn.axes.plot(
                (centre + length / 2 * np.cos(angle)) * scale, depth * np.sin(angle) * scale, color=BLUE, linewidth=0.6
            )
        for row in table:
            half = row["length"] / 2 * scale
            if row["stage"] == "embedded":
                around = np.linspace(0, 2 * np.pi, 49)
                drawn.axes.plot(
                    half * np.cos(around),
                    (drawing.centre + row["depth"] / 2 * np.sin(around)) * scale,
                    color=BLUE,
                    linewidth=0.6,
                )
            elif row["stage"] == "penetrated":
                down = np.linspace(0, 1, 12)
                reach = np.sqrt(half**2 - (half**2 - (row["back_length"] / 2 * scale) ** 2) * down**2)
                for side in (-1, 1):
                    drawn.axes.plot(middle * scale + side * reach, down * thickness, color=SERIES[1], linewidth=0.6)
            elif row["stage"] == "extended":
                drawn.axes.axhline(row["depth"] * scale, color=SERIES[1], linewidth=0.6)
        drawn.axes.set_ylim(thickness, 0)
        drawn.axes.set_facecolor("#f3f5f7")
        drawn.axes.locator_params(nbins=5)
        drawn.label(f"Crack fronts along the toe [{units.name('mm')}]", f"Depth [{units.name('mm')}]")
    return drawn.uri


def coalescence(drawing: CrackPlot, units: Units) -> str:
    """Each crack's stretch of the toe against cycles, so that two stretches meet where cracks join."""
    scale, frames = units.value(1.0, "mm") or 1.0, drawing.frames
    per, label = _cycles_unit(frames[-1][0])
    with plot() as drawn:
        for crack in sorted(member for members in frames[0][1] for member in members):
            places = [next(i for i, group in enumerate(members) if crack in group) for _, members, _ in frames]
            left, right = (
                np.array([state[side][i] for (_, _, state), i in zip(frames, places, strict=True)]) * scale
                for side in (1, 2)
            )
            drawn.axes.fill_betweenx([frame[0] / per for frame in frames], left, right, color="#b9c7d9", linewidth=0)
            if len(frames[0][1]) <= 20:
                drawn.axes.text((left[0] + right[0]) / 2, 0, str(crack), ha="center", va="bottom")
        drawn.axes.set_ylim(bottom=0)
        drawn.axes.locator_params(nbins=5)
        drawn.label(f"Cracked length along the toe [{units.name('mm')}]", label)
    return drawn.uri


def failure_diagram(drawing: CrackPlot) -> str:
    path, (lr, kr) = drawing.path, np.array(drawing.failure_curve).T
    with plot() as drawn:
        drawn.axes.fill_between(lr, kr, color="#e9f3e9", linewidth=0)
        drawn.axes.plot(lr, kr, color=BLUE, label="Option 1 curve")
        drawn.axes.plot(
            _column(path, "lr"),
            _column(path, "kr"),
            "o-",
            color=SERIES[1],
            markevery=[0, -1],
            markersize=3,
            label="Growth path" if len(path) > 1 else "This flaw",
        )
        drawn.axes.set_xlim(0, min(max(lr.max(), path[-1]["lr"]), 5) * 1.08)
        drawn.axes.set_ylim(0, min(max(1.25, path[-1]["kr"] * 1.08), 5))
        drawn.axes.locator_params(nbins=5)
        drawn.label("Load ratio Lr", "Fracture ratio Kr")
        drawn.axes.legend(loc="upper right", fontsize=6.5, borderaxespad=0.1, labelspacing=0.2)
    return drawn.uri


def tolerable_sizes(curve: Sequence[TolerableSize], flaw: CrackPoint, units: Units) -> str:
    scale = units.value(1.0, "mm") or 1.0
    lengths, heights = np.array([size[:2] for size in curve]).T * scale
    with plot() as drawn:
        drawn.axes.fill_between(log(lengths), heights, color="#e9f3e9", linewidth=0)
        drawn.axes.plot(log(lengths), heights, ".-", color=BLUE, markersize=3, label="Tolerable")
        drawn.axes.plot(log([flaw["length"] * scale]), [flaw["depth"] * scale], "o", color=SERIES[1], label="This flaw")
        drawn.log_axis("x", lengths, 0.08)
        drawn.axes.set_ylim(0, 1.35 * max(heights.max(), flaw["depth"] * scale))
        drawn.axes.locator_params(axis="y", nbins=5)
        drawn.label(f"Initial length [{units.name('mm')}]", f"Initial height [{units.name('mm')}]")
        drawn.axes.legend(loc="upper right", fontsize=6.5, borderaxespad=0.1, labelspacing=0.2)
    return drawn.uri


def population(sorted_lives: list[float], required: float) -> str:
    with plot() as drawn:
        drawn.axes.step(log(sorted_lives), np.linspace(0, 100, len(sorted_lives) + 1)[1:], where="post", color=BLUE)
        drawn.axes.axvline(math.log10(required), color=INK, linestyle=":", linewidth=0.9, label="Required life")
        drawn.log_axis("x", [*sorted_lives, required], 0.25)
        drawn.axes.set_ylim(0, 100)
        drawn.label("Life of random crack populations [cycles]", "Failed [%]")
        drawn.axes.legend(loc="upper left", fontsize=6.5, borderaxespad=0.1)
    return drawn.uri


def of_method(assessment: Assessment, required: float, units: Units) -> list[str]:
    drawing = assessment.plot
    if isinstance(drawing, SnPlot) and assessment.blocks and 0 < (assessment.utilisation or 0) < math.inf:
        return [damage_sum(assessment, units)]
    if isinstance(drawing, SnPlot):
        return [sn_curve(assessment, drawing, units)]
    if drawing is None or not isinstance(assessment.findings, CrackFindings):
        return []
    table, curve = assessment.findings.table, assessment.findings.tolerable_curve
    found = [crack_size(drawing, required, units)] if drawing.path[-1]["cycles"] else []
    if table and table[0]["stage"] not in ("through", "edge", "extended"):
        found.append(crack_fronts(drawing, table, units))
    if len(drawing.frames) > 1:
        found.append(coalescence(drawing, units))
    if drawing.failure_curve:
        found.append(failure_diagram(drawing))
    if curve and any(size.depth for size in curve):
        found.append(tolerable_sizes(curve, drawing.path[0], units))
    return found + ([population(drawing.population, required)] if drawing.population else [])


def for_inspector(assessment: Assessment, units: Units) -> list[str]:
    """As `of_method`, for a method whose working is not printed: no first figure, and only the tolerable sizes."""
    drawing, crack = assessment.plot, assessment.findings
    if not (isinstance(drawing, CrackPlot) and isinstance(crack, CrackFindings) and crack.tolerable_curve):
        return []
    return (
        ["", tolerable_sizes(crack.tolerable_curve, drawing.path[0], units)]
        if any(size.depth for size in crack.tolerable_curve)
        else []
    )
