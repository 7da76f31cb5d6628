"""Closed outlines of straight lines and circular arcs, with the metal on their left."""

import math
from typing import NamedTuple

Point = complex


class GeometryError(ValueError):
    """The dimensions do not form a valid section."""

    def __init__(self, dimension: str, message: str) -> None:
        super().__init__(dimension, message)
        self.dimension, self.message = dimension, message


class Edge(NamedTuple):
    start: Point
    end: Point
    centre: Point | None = None  # of an arc of at most a quarter turn
    tag: str = ""  # "held", "loaded", or the name of a notch

    @property
    def middle(self) -> Point:
        chord = (self.start + self.end) / 2
        if self.centre is None:
            return chord
        return self.centre + (chord - self.centre) * abs(self.start - self.centre) / abs(chord - self.centre)


class Corner(NamedTuple):
    """A vertex, rounded to `radius`. `tag` is the tag of its arc, and `leaving` is the tag of the line after it."""

    at: Point
    radius: float = 0.0
    tag: str = ""
    leaving: str = ""
    dimension: str = ""  # the column that the error names if the rounding does not fit


class Keyhole(NamedTuple):
    """A clockwise arc between two points, round a hole."""

    start: Point
    end: Point
    centre: Point
    tag: str


def angle(vector: Point) -> float:
    return math.atan2(vector.imag, vector.real)


def direction(radians: float) -> Point:
    return complex(math.cos(radians), math.sin(radians))


def _arcs(start: Point, centre: Point, sweep: float, tag: str) -> list[Edge]:
    count = math.ceil(abs(sweep) / (math.pi / 2) - 1e-9)
    points = [centre + (start - centre) * direction(sweep * step / count) for step in range(count + 1)]
    return [Edge(a, b, centre, tag) for a, b in zip(points, points[1:], strict=False)]


def outline(items: list[Corner | Keyhole]) -> list[Edge]:
    """Joins the items in order with straight lines, and back to the first."""

    def ends(item: Corner | Keyhole) -> tuple[Point, Point]:
        return (item.at, item.at) if isinstance(item, Corner) else (item.start, item.end)

    pieces: list[tuple[Point, Point, list[Edge]]] = []
    for before, item, after in zip([items[-1], *items], items, [*items[1:], items[0]], strict=False):
        if isinstance(item, Keyhole):
            sweep = -(angle((item.start - item.centre) / (item.end - item.centre)) % math.tau)
            pieces.append((item.start, item.end, _arcs(item.start, item.centre, sweep, item.tag)))
        elif item.radius:
            coming, going = item.at - ends(before)[1], ends(after)[0] - item.at
            turn = angle(going / coming)
            reach = item.radius * math.tan(abs(turn) / 2)
            if reach > min(abs(coming), abs(going)):
                raise GeometryError(item.dimension, f"is too small to round the toe to {item.radius:g} mm. Check it")
            start = item.at - reach * coming / abs(coming)
            arcs = _arcs(start, start + math.copysign(item.radius, turn) * 1j * coming / abs(coming), turn, item.tag)
            pieces.append((start, arcs[-1].end, arcs))
        else:
            pieces.append((item.at, item.at, []))
    edges = []
    for item, (_, end, arcs), (start, _, _) in zip(items, pieces, [*pieces[1:], pieces[0]], strict=True):
        edges += arcs
        if abs(start - end) > 1e-7:
            edges.append(Edge(end, start, None, item.leaving if isinstance(item, Corner) else ""))
    return edges


def points_along(edges: list[Edge]) -> list[Point]:
    """Points along the outline, for drawing it."""
    points = []
    for edge in edges:
        points.append(edge.start)
        if edge.centre is not None:
            sweep = angle((edge.end - edge.centre) / (edge.start - edge.centre))
            points += [edge.centre + (edge.start - edge.centre) * direction(sweep * step / 8) for step in range(1, 8)]
    return [*points, points[0]]
