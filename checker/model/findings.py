"""Each method's own results, and the points of its figures. The results' fields are keys of the JSON."""

from typing import Any, NamedTuple, NotRequired, TypedDict


class Block(NamedTuple):
    """One block of a spectrum, or a band of many."""

    least_range: float
    stress_range: float
    cycles: float
    damage: float
    share: float
    name: str | None = None
    temperature: float | None = None
    allowable_cycles: float | None = None  # its cycles over its damage
    values: dict[str, float] | None = None  # by symbol, those that differ from block to block


class Branch(NamedTuple):
    """One stretch of a design curve. Of those for one symbol, the first whose `least` is reached holds."""

    symbol: str
    title: str
    variable: str  # the symbol that `least` bounds; blank if the branch always holds
    least: str  # this and the formula are Python expressions, in the symbols that differ from block to block
    formula: str


class ByBlock(NamedTuple):
    """What it takes to redo a spectrum's damage."""

    lead: int  # the block that the steps work
    worst: int  # the most damaging one
    columns: tuple[tuple[str, str, str], ...]  # the symbol, title and unit of each of the blocks' values
    branches: tuple[Branch, ...]
    formula: str  # of a block's damage


class SnPlot(NamedTuple):
    """Pairs of cycles and stress range."""

    curve: list[tuple[float, float]]
    demand: list[tuple[float, float]]


class ClassFindings(NamedTuple):
    fat: float


class NotchFindings(NamedTuple):
    fat: float
    site: str
    site_ranges: dict[str, float]


class FsrfFindings(NamedTuple):
    fsrf: float
    ke: float


class MasterFindings(NamedTuple):
    implied_fsrf: float | None
    structural_range: float
    mean_life_factor: float


class StructuralFindings(NamedTuple):
    mean_life_factor: float


class CrackPoint(TypedDict):
    """A point of a growth path, and a row of the crack-life table. Its columns depend on the kind of flaw."""

    stage: str
    depth: float
    length: float
    mk: float
    delta_k: float
    rate: float
    cycles: float
    a: NotRequired[float]
    c: NotRequired[float]
    mk_end: NotRequired[float]
    delta_k_end: NotRequired[float]
    rate_end: NotRequired[float]
    back_length: NotRequired[float]
    k_residual: NotRequired[float]
    r_eff: NotRequired[float]
    lr: NotRequired[float]
    kr: NotRequired[float]
    plasticity: NotRequired[float]


class Join(NamedTuple):
    """Two cracks along a toe become one."""

    cycles: float
    left: tuple[int, ...]  # the first cracks' numbers, from 1, that each had gathered
    right: tuple[int, ...]
    position: float
    depth: float
    length: float


class RandomLives(NamedTuple):
    cracks: int
    trials: int
    seed: int
    percentiles: dict[str, float]


class TolerableSize(NamedTuple):
    """The greatest height that passes, for a flaw of this length."""

    length: float
    depth: float  # 0 if none does
    at_limit: bool  # the K solution ends here, and not the life


class Reserves(NamedTuple):
    """In a check of fracture alone: the point on the diagram, and the factors that would bring it to the curve."""

    lr: float
    kr: float
    load: float
    toughness: float
    size: float


class CrackFindings(NamedTuple):
    ended_by: str
    final_depth: float
    final_length: float | None
    final_flaw_type: str
    penetration_cycles: float | None
    break_cycles: float | None
    fracture_checked: bool
    leak_before_break: bool | None
    table: tuple[CrackPoint, ...] = ()
    critical_depth: float | None = None
    critical_length: float | None = None
    tolerable_depth: float | None = None
    tolerable_length: float | None = None
    inspection_cycles: float | None = None
    inspection_years: float | None = None
    joins: tuple[Join, ...] | None = None
    residual_regime: str | None = None
    population: RandomLives | None = None
    body: str = "plate"
    collapse_checked: bool = False
    tolerable_curve: tuple[TolerableSize, ...] | None = None
    next_inspection_cycles: float | None = None  # of a flaw that was found
    next_inspection_years: float | None = None
    reserves: Reserves | None = None
    advice_withheld: bool = False  # a doubt that nothing bounds keeps back the times and tolerable sizes


class CrackPlot(NamedTuple):
    path: list[CrackPoint]
    thickness: float
    centre: float  # the depth of an embedded flaw's centre
    frames: list[tuple[float, list[tuple[int, ...]], Any]]  # of several cracks: cycles, members, depths and ends
    failure_curve: list[tuple[float, float]]
    population: list[float]  # sorted lives


Findings = ClassFindings | NotchFindings | FsrfFindings | MasterFindings | StructuralFindings | CrackFindings
