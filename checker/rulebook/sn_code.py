"""The shape of a rule file that is a whole S-N code, such as `en1993.toml`, `dnv.toml` or a firm's own."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.rulebook.base import (
    Basis,
    Environment,
    Fraction,
    Joint,
    JointShape,
    Material,
    NonNegative,
    Positive,
    RuleFile,
    Sourced,
    Table,
)
from checker.rulebook.sn_misalignment import CoveredOffset


class Shape(Sourced):
    """Each knee, in cycles, ends a slope; a knee after the last slope is a cut-off."""

    slopes: Annotated[list[Positive], Field(min_length=1)]
    knees: list[Positive] = []
    reference_cycles: Positive = 2e6
    fatigue_limit: Positive | None = None  # in cycles: loading that stays under it does no damage

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if len(self.slopes) - len(self.knees) not in (0, 1) or self.knees != sorted(self.knees):
            raise ValueError("give the knees in rising order: one between each two slopes, and at most one after them")
        return self


class ShearShape(Shape):
    strength: Positive  # for fillet welds
    highest: Positive | None = None  # for parent metal and full-penetration welds


class Line(Table):
    """A class's first line, by its range at the reference cycles or by log10 of its constant."""

    strength: Positive | None = None
    log_a: Positive | None = None
    slope: Positive | None = None
    least_thickness_exponent: NonNegative = 0.0

    @model_validator(mode="after")
    def _one(self) -> Self:
        if (self.strength is None) == (self.log_a is None):
            raise ValueError("give either strength or log_a; over a shipped class, give the one that it has")
        return self


class SnClass(Table):
    description: str = ""
    thickness_exponent: NonNegative | None = None
    air: Line | None = None
    seawater_cp: Line | None = None
    free_corrosion: Line | None = None


class Thickness(Sourced):
    reference: Positive
    exponent: NonNegative = 0.0
    exempt_joints: list[Joint] = []
    applied_to: Literal["strength", "stress"] = "strength"


class Scope(Sourced):
    materials: list[Material]
    temperature: float
    range_over_yield: Positive | None = None
    yield_strength: Positive | None = None


ClassName = str | Positive


class BestClasses(Sourced):
    """The highest class that each kind of joint can have under nominal stress."""

    nominal: dict[JointShape, ClassName]
    among: list[str] = []  # the named classes that are held to it; all, if none is listed


class HotSpotClasses(Sourced):
    usual: ClassName
    lower: dict[JointShape, ClassName] = {}


class RootClasses(Sourced):
    highest: ClassName


class SnCode(RuleFile):
    kind: Literal["sn_code"]
    title: str
    column: Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
    stress: Literal["nominal", "structural"] = "nominal"
    partial_factors: bool = False
    damage_limit: Fraction = 1.0
    basis: Basis
    scope: Scope
    curves: Annotated[dict[Environment, Shape], Field(min_length=1)]
    classes: dict[str, SnClass] = {}  # none: the column holds the range at the reference cycles
    thickness: Thickness | None = None
    shear: ShearShape | None = None  # none: shear enters through the principal stress
    best_classes: BestClasses | None = None
    hot_spot: HotSpotClasses | None = None
    root: RootClasses | None = None  # none: as low as IIW's classes for roots
    covered_offset: CoveredOffset | None = None

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        seen: dict[str, str] = {}
        for name in self.classes:
            if (other := seen.setdefault(name.casefold(), name)) != name:
                raise ValueError(f"classes {other} and {name} differ only in case; to override {other}, spell it so")
        return self

    @model_validator(mode="after")
    def _names_its_own_classes(self) -> Self:
        named = [
            *(self.best_classes.nominal.values() if self.best_classes else ()),
            *((self.hot_spot.usual, *self.hot_spot.lower.values()) if self.hot_spot else ()),
            *([self.root.highest] if self.root else ()),
            *([self.covered_offset.highest_class] if self.covered_offset else ()),
        ]
        for name in named:
            if isinstance(name, str) and name not in self.classes:
                raise ValueError(f"{name} is not one of the classes; name one, or give a strength in MPa")
        return self

    def strength(self, name: ClassName, environment: str | None = None) -> float:
        """A class's range at the reference cycles; without an environment, in the first that it has a line for."""
        if not isinstance(name, str):
            return name
        for key in [environment] if environment else self.curves:
            if line := getattr(self.classes[name], key):
                shape = self.curves[key]
                return line.strength or (10**line.log_a / shape.reference_cycles) ** (
                    1 / (line.slope or shape.slopes[0])
                )
        return 0.0
