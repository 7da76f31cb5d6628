"""A user's solid FE model, and the stresses that it gives along one weld toe."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.model.assessment import PassCondition

Array = Any


class SolidModel(NamedTuple):
    """In the file's own units."""

    numbers: Array  # each node's number in the file
    points: Array
    elements: Mapping[int, Array]  # by nodes per element: rows of indices into `points`, corners first
    stresses: Mapping[int, Array]  # by step: xx, yy, zz, xy, yz, zx at each node; NaN where there is none
    sets: Mapping[str, Array]  # of node numbers, by lower-case name
    note: str = ""  # how the file was understood, where it does not say


class ToeKey(NamedTuple):
    """The cells that decide what is read from a model."""

    file: str | None
    nodes: str | None
    units: str | None
    plate_node: float | None
    thickness: float | None


@dataclass(frozen=True, eq=False)
class Toe:
    """Nodes are in order along the toe. A stress is by step, node and part: across the toe, along it, and shear."""

    numbers: Array
    points: Array
    distance: Array  # along the toe; its pieces follow one another
    thickness: Array
    element_size: Array  # in front of the toe
    on_plate: Array  # whether both read-outs, and the line under the toe, were found
    linear: bool
    steps: tuple[int, ...]
    at_toe: Array
    near: Array  # at 0.4 t
    far: Array  # at 1.0 t
    membrane: Array
    bending: Array
    surface_shear: Array  # by step: that on the free surface, over the highest stress
    note: str = ""


class ToeNode(NamedTuple):
    """One node's line in the report. The stresses are the largest ranges; the fields are keys of the JSON."""

    node: int
    distance: float
    point: tuple[float, ...]
    thickness: float
    element_size: float
    on_plate: bool
    coarse: bool
    readout_1: float
    readout_2: float
    normal: float
    parallel: float
    shear: float
    hot_spot: float
    linearised_membrane: float
    linearised_bending: float
    structural: float

    def scaled(self, factor: float) -> "ToeNode":
        stresses = self._fields[self._fields.index("readout_1") :]
        return self._replace(**{name: factor * getattr(self, name) for name in stresses})


class AtToe(NamedTuple):
    """What a loading knows of the toe node that it comes from."""

    node: ToeNode
    pass_conditions: tuple[PassCondition, ...]  # why the model may not be trusted at this node
    shortfall: float  # the factor by which its structural stress may be too low
    in_phase: bool  # all its stresses rise and fall together
