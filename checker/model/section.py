"""A solved cross-section, or the solved solid of a longitudinal stiffener."""

from typing import Any, NamedTuple

from checker.model.assessment import SiteName
from checker.model.tables import Array


class NotchSite(NamedTuple):
    """A toe or root of a solved section, with its notch stress under unit nominal stress."""

    name: str
    kind: SiteName
    side: str  # face or root: the side of the plate that it lies on
    membrane: float
    bending: float


class SectionPlot(NamedTuple):
    """Points are complex numbers, x + iy."""

    joint: Any  # its dimensions, a `mechanics.joints.Joint` or a `mechanics.stiffener.Stiffener`
    outline: list[Any]
    symmetric: bool
    toe: float
    nodes: Array
    triangles: Array
    stress: Array
    peak: tuple[float, complex]


class HotSpot(NamedTuple):
    """A solid's surface stress, extrapolated to the toe. The four factors mean what those of `Section` do."""

    membrane_scf: float
    secondary_scf: float
    bending_scf: float
    crossed_scf: float
    scf_if_held: float  # both parts under unit membrane stress, with the plate's ends kept from turning


class Section(NamedTuple):
    """The unit solutions of a joint. Its structural stress is linearised through the thickness."""

    sites: tuple[NotchSite, ...]
    membrane_scf: float  # structural membrane stress under unit nominal membrane stress
    secondary_scf: float  # structural bending stress under the same
    bending_scf: float  # structural bending stress under unit nominal bending stress
    crossed_scf: float  # structural membrane stress under the same; not zero over a partial thickness
    element_size: float
    elements: int
    attachment_length: float = 0.0  # toe to toe
    assumptions: tuple[str, ...] = ()
    refinement_change: float | None = None
    plot: SectionPlot | None = None
    columns: tuple[str, ...] = ()  # those that gave its shape
    hot_spot: HotSpot | None = None  # of a solid; in a plane section the linearised stress serves
