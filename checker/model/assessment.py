"""What the methods find."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from checker.model.detail import Detail
from checker.model.loading import Loading

PASS, FAIL, INCOMPLETE = "pass", "fail", "incomplete"
NOT_ASSESSED, OUT_OF_SCOPE = "not_assessed", "out_of_scope"
FIGURES = ("stress_range", "life_cycles", "life_years", "damage", "utilisation", "stress_margin")


class Citation(NamedTuple):
    """A table of a rule file that a calculation used."""

    rule: str
    document: str
    edition: str
    clause: str
    sourcing: str


class Step(NamedTuple):
    symbol: str
    title: str
    formula: str  # a Python expression in symbols; empty for an input or a looked-up value
    numbers: str  # the same expression with the numbers put in
    value: float
    unit: str
    source: Citation | None


class Assessment(NamedTuple):
    verdict: str
    stress_range: float | None = None
    life_cycles: float | None = None  # infinite if unlimited
    damage: float | None = None
    utilisation: float | None = None
    stress_margin: float | None = None
    life_years: float | None = None
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    citations: tuple[Citation, ...] = ()
    steps: tuple[Step, ...] = ()
    extras: Mapping[str, Any] = {}  # the method's own results, as they go into the JSON
    drawing: Mapping[str, Any] = {}  # points for the report's figures
    missing: tuple[str, ...] = ()  # the columns to fill
    covers_root: bool = False
    root_detail: str = ""  # the catalogue's class for a root that this one leaves unchecked

    @property
    def answered(self) -> bool:
        return self.verdict in (PASS, FAIL)

    @property
    def lacks_inputs(self) -> bool:
        """True if the method could not start. One that ran but withholds its pass does not lack them."""
        return self.verdict == NOT_ASSESSED and self.damage is None


class NotchSite(NamedTuple):
    """A toe or root of a solved section, with its notch stress under unit nominal stress."""

    name: str
    kind: str  # toe or root
    side: str  # face or root: the side of the plate that it lies on
    membrane: float
    bending: float


class Section(NamedTuple):
    """The unit solutions of a cross-section."""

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
    drawing: Mapping[str, Any] = {}


class Case(NamedTuple):
    """A detail with all that a method needs to know about it."""

    detail: Detail
    loading: Loading
    section: Section | None = None
    flaws: tuple[Any, ...] = ()
    residual_profile: Any = None
    scope_limits: bool = True


class Remedy(NamedTuple):
    """One change, and what the real methods give with it."""

    change: str
    methods: tuple[str, ...]  # the failing methods that it brings to a pass
    utilisation: float  # the highest among those, after the change
    cures_detail: bool


class DetailResult(NamedTuple):
    detail: Detail
    verdict: str
    governing: str | None
    deciding: tuple[str, ...]
    methods: Mapping[str, Assessment]
    stresses: Mapping[str, Any]
    problems: tuple[tuple[str, str, str], ...] = ()  # severity, column, message
    case: Case | None = None
    has_sheet: bool = False
    remedies: tuple[Remedy, ...] = ()

    @property
    def governed(self) -> Assessment | None:
        return self.methods[self.governing] if self.governing else None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts details worst first."""
        governed = self.governed
        return (FAIL, INCOMPLETE, PASS).index(self.verdict), -((governed and governed.utilisation) or 0.0)
