"""The tables that details refer to by name: loads, profiles, weld lines and flaws."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from checker.model.solid import Toe, ToeKey

Array = Any
"""A NumPy array. The model does not import NumPy, so that `--help` stays light."""


STRAIN_MODULUS = 200_000.0
"""MPa. Strain is held as the stress that it gives at this modulus, and each detail scales that to its own."""


@dataclass(frozen=True, eq=False)
class Spectrum:
    ranges: Mapping[str, Array]  # by column: stress ranges, forces and pressure
    counts: Array
    per_year: bool
    stress_ratio: Array | None  # NaN where a block has none
    modulus: float | None = None  # STRAIN_MODULUS, if it was given as strain
    max_stress: Array | None = None  # NaN where a block has none; the minimum is that less membrane_range
    temperature: Array | None = None  # NaN where a block has none
    names: tuple[str, ...] | None = None
    sheet: str = ""
    rows: tuple[int, ...] = ()  # of that sheet, counted from 1
    letters: Mapping[str, str] = field(default_factory=dict)  # of each column that it was read from


@dataclass(frozen=True, eq=False)
class History:
    samples: Array
    counted: dict[bool, Any] = field(default_factory=dict)  # rainflow results, by whether it repeats
    modulus: float | None = None  # STRAIN_MODULUS, if it was given as strain

    @cached_property
    def span(self) -> float:
        return float(self.samples.max() - self.samples.min())


@dataclass(frozen=True, eq=False)
class StepBlocks(Spectrum):
    """A spectrum on Steps. It has no ranges of its own."""

    steps: tuple[int, ...] = ()
    factors: Array = None  # each block's range of each step, with its sign


@dataclass(frozen=True, eq=False)
class StepHistories(History):
    """Histories on Steps. `samples` is the widest of them."""

    steps: tuple[int, ...] = ()
    factors: Array = None  # at each instant, on each step


@dataclass(frozen=True, eq=False)
class Profile:
    depth: Array
    stress: Array


@dataclass(frozen=True, eq=False)
class WeldLine:
    """Ranges of shell nodal force (N) and moment (N mm), in order along a weld."""

    nodes: tuple[str, ...]
    points: Array  # one row of x, y, z a node
    force: Array
    moment: Array


class Flaw(NamedTuple):
    position: float
    depth: float
    length: float


@dataclass(frozen=True)
class Tables:
    """The sheets that details refer to, by lower-case name; `flaws` by detail id."""

    loads: Mapping[str, Spectrum | History] = field(default_factory=dict)
    profiles: Mapping[str, Profile] = field(default_factory=dict)
    weld_lines: Mapping[str, WeldLine] = field(default_factory=dict)
    flaws: Mapping[str, tuple[Flaw, ...]] = field(default_factory=dict)
    faulty: frozenset[tuple[str, str]] = frozenset()  # (table, name) of those with a bad cell
    joined: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the names in each `a + b`, as typed
    toes: Mapping[ToeKey, Toe] = field(default_factory=dict)

    def toe_of(self, key: ToeKey) -> Toe | None:
        """A study that varies the thickness gets the toe that was read for the row."""
        return self.toes.get(key) or self.toes.get(key._replace(thickness=None))

    def names_in(self, load_case: str | None) -> tuple[str, ...]:
        """The loads that a `load_case` cell names."""
        return self.joined.get(load_case, (load_case,)) if load_case else ()
