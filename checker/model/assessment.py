"""What a method finds."""

import math
from collections.abc import Callable
from typing import NamedTuple

from checker.model.findings import Block, ByBlock, CrackPlot, Findings, SnPlot

PASS, FAIL, INCOMPLETE = "pass", "fail", "incomplete"
NOT_ASSESSED, OUT_OF_SCOPE = "not_assessed", "out_of_scope"
TOE, ROOT, FLAW = "toe", "root", "flaw"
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
    inputs: tuple[tuple[str, float, bool], ...] = ()  # each symbol of the formula, its value, and whether it is a step


class PassCondition(NamedTuple):
    """A doubt that an answer rests on. A pass is withheld unless one of the last four fields lifts the doubt."""

    column: str  # the cell to fill in or to mend
    reason: str  # whole sentences, with the cure
    margin: float = math.inf  # the stress margin that would cover the worst case
    trial: Callable[[], "Assessment"] | None = None  # the worst case, worked out
    settled_by: tuple[str, ...] = ()  # methods that look into the same doubt, if one of them decides
    if_named: bool = False  # it counts only where the user asked for the method by name

    @property
    def absolute(self) -> bool:
        """Whether no lower stress would lift it."""
        return self.margin == math.inf and self.trial is None and not self.settled_by


class Assessment(NamedTuple):
    """A method leaves `verdict` as it is here. Only `checker.verdict` makes it a pass or a failure."""

    verdict: str = NOT_ASSESSED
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
    findings: Findings | None = None
    blocks: tuple[Block, ...] = ()
    by_block: ByBlock | None = None
    plot: SnPlot | CrackPlot | None = None
    missing: tuple[str, ...] = ()  # the columns to fill in or to mend
    used: frozenset[str] = frozenset()  # the columns that the method applied
    sites: tuple[str, ...] = ()  # those that it speaks for
    pass_conditions: tuple[PassCondition, ...] = ()  # once judged, only those that withhold its pass
    root_detail: str = ""  # the catalogue's class for a root that this one leaves unchecked

    @property
    def answered(self) -> bool:
        return self.verdict in (PASS, FAIL)

    @property
    def has_figures(self) -> bool:
        """Whether it has figures. One whose pass is withheld still has."""
        return self.utilisation is not None

    @property
    def worked(self) -> bool:
        """The name that report templates use for `has_figures`."""
        return self.has_figures

    @property
    def own(self) -> Findings | None:
        """The name that report templates use for `findings`."""
        return self.findings

    @property
    def in_throat(self) -> bool:
        """Whether it is a check of a root on the stress in the weld's throat."""
        return ROOT in self.sites and "throat_factor" in self.used

    @property
    def lacks_inputs(self) -> bool:
        return self.verdict == NOT_ASSESSED and self.utilisation is None
