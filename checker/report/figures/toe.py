"""The utilisation along a toe in a solid model, and the nodes that the report lists."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from checker.display import Units
from checker.report.figures.plot import DASHES, GREY, SERIES, VERDICT_COLOURS, plot
from checker.verdict.result import DetailResult

_ROWS = 30


class ToePage(NamedTuple):
    figure: str
    method: str | None  # whose utilisation the table has
    rows: list[dict[str, Any]]


def toe_page(result: DetailResult, titles: Mapping[str, str], units: Units) -> ToePage | None:
    toe = result.stresses.get("toe")
    if toe is None:
        return None
    nodes, worked = toe["nodes"], list(toe["worst_node_by_method"])
    keys = [key for key in worked if key in result.deciding] or worked
    method = max(keys, key=lambda key: max(node["utilisation"][key] or 0.0 for node in nodes), default=None)
    ranked = sorted(nodes, key=lambda node: (node["utilisation"].get(method) or 0.0, node["hot_spot"]), reverse=True)
    rows = sorted(ranked[:_ROWS], key=lambda node: node["distance"])
    return ToePage(_along(toe, {key: titles[key] for key in keys}, units) if keys else "", method, rows)


def _along(toe: Mapping[str, Any], titles: Mapping[str, str], units: Units) -> str:
    nodes = toe["nodes"]
    places = [units.value(node["distance"], "mm") or 0.0 for node in nodes]
    lines = {key: [math.nan if (u := n["utilisation"][key]) is None else u for n in nodes] for key in titles}
    top = 1.12 * max([1.0, *(value for line in lines.values() for value in line if value < math.inf)])
    with plot(width=6.6, height=1.9, right=1.3) as drawn:
        axes = drawn.axes
        for index, (key, line) in enumerate(lines.items()):
            style: dict[str, Any] = {"color": SERIES[index % len(SERIES)], "linestyle": DASHES[index % len(DASHES)]}
            axes.plot(places, [min(value, top) for value in line], marker=".", markersize=2, label=titles[key], **style)
        axes.axhline(1, color=VERDICT_COLOURS["fail"], linewidth=0.7, label="Limit")
        worst = next(place for place, node in zip(places, nodes, strict=True) if node["node"] == toe["worst_node"])
        axes.axvline(worst, color=GREY, linewidth=0.7, linestyle=":", label=f"Node {toe['worst_node']}")
        axes.set_ylim(0, top)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
        drawn.label(f"Distance along the toe from node {nodes[0]['node']} [{units.name('mm')}]", "Utilisation")
    return drawn.uri
