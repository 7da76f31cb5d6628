"""The shape of the table of grades, and how a typed name finds its grade."""

import difflib
import itertools
import math
import re
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.assessment import Citation
from checker.rulebook.base import (
    Coefficients,
    Fraction,
    Material,
    NonNegative,
    Positive,
    RuleFile,
    Sourced,
    Table,
    Value,
)

Sourcing = Literal["two_sources", "one_source", "unconfirmed"]

_FILLERS = re.compile(r"[^\w+]|_")
_WORDS = re.compile(r"grade|gr|type")
_STANDARDS = re.compile(r"^(astm|asme|api5l|api|aisi|jis|enaw|aw|aa|en100\d{2,3})")
_THROUGH_THICKNESS = re.compile(r"\+?z[123]5$")


def spelling(name: str) -> str:
    """A name without its case, punctuation, issuing body or through-thickness class, none of which sets a strength."""
    return _THROUGH_THICKNESS.sub("", _STANDARDS.sub("", _WORDS.sub("", _FILLERS.sub("", name.casefold()))))


class Band(Table):
    up_to: Positive | None = None  # none: any thickness
    yield_strength: Annotated[float, Field(ge=20, le=2000)]
    tensile_strength: Annotated[float, Field(ge=50, le=2500)]
    yield_sourcing: Sourcing | None = None  # none: the grade's
    tensile_sourcing: Sourcing | None = None

    def reaches(self, thickness: float) -> bool:
        return thickness <= (self.up_to or thickness) * (1 + 1e-9)


class Grade(Sourced):
    material: Material
    at_weld: bool = False  # the strengths are those of the heat-affected zone
    also: list[str] = []  # other names
    endings: list[list[str]] = []  # a name may be followed by one ending from each list, in this order
    thinnest: NonNegative = 0.0
    bands: Annotated[list[Band], Field(min_length=1)]

    @model_validator(mode="after")
    def _sound(self) -> Self:
        limits = [self.thinnest, *(band.up_to or math.inf for band in self.bands)]
        if any(low >= high for low, high in itertools.pairwise(limits)):
            raise ValueError("list the bands from thin to thick; only the last may have no up_to")
        if any(band.yield_strength > band.tensile_strength for band in self.bands):
            raise ValueError("a yield_strength is above its tensile_strength")
        if self.material == "aluminium" and not self.at_weld:
            raise ValueError("welding weakens aluminium: give the heat-affected zone's strengths, and at_weld = true")
        return self

    def names(self, name: str) -> Iterator[str]:
        return map("".join, itertools.product([name, *self.also], *(["", *each] for each in self.endings)))

    def band(self, thickness: float | None) -> Band:
        """The weakest, if the thickness is blank or past the table's end."""
        found = next((each for each in self.bands if thickness and each.reaches(thickness)), None)
        return found or min(reversed(self.bands), key=lambda band: (band.yield_strength, band.tensile_strength))

    def source(self, band: Band, column: str) -> Citation:
        """Of a band's yield_strength or tensile_strength."""
        sourcing = (band.yield_sourcing if column == "yield_strength" else band.tensile_sourcing) or self.sourcing
        if sourcing == self.sourcing:
            return self.citation
        clause = f"{self.clause}, {column.replace('_', ' ')}" + (f" up to {band.up_to:g} mm" if band.up_to else "")
        rule = f"{self.rule}.bands.{self.bands.index(band)}.{column}"
        return Citation(rule, self.document, self.edition, clause, sourcing)


class Doubts(Sourced):
    """Low estimates of the share of a grade's yield strength that is left."""

    outside_table: Fraction
    temperature: Coefficients
    steel: list[Fraction]
    stainless_steel: list[Fraction]
    aluminium: list[Fraction]

    @model_validator(mode="after")
    def _one_for_each(self) -> Self:
        if {len(self.steel), len(self.stainless_steel), len(self.aluminium)} != {len(self.temperature)}:
            raise ValueError("give each metal one share for each temperature")
        if self.temperature != sorted(self.temperature):
            raise ValueError("list the temperatures from low to high")
        return self

    def when_hot(self, material: str) -> list[float]:
        return {"aluminium": self.aluminium, "stainless_steel": self.stainless_steel}.get(material, self.steel)


class GradeRules(RuleFile):
    doubts: Doubts
    rounding: Value
    grade: dict[str, Grade]

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        for name, grade in self.grade.items():
            if not spelling(name):
                raise ValueError(f"{name} is not a valid name for a grade; give it a longer one")
            for other in grade.also:
                if (owner := self.find(other)) != name:
                    raise ValueError(f"{other} names both {name} and {owner}; remove it from the key also")
            if (owner := self.find(name)) != name:
                raise ValueError(f"{name} and {owner} count as the same name; to override {owner}, use that spelling")
        return self

    @cached_property
    def spellings(self) -> dict[str, str]:
        """A grade's own name comes before another's alias, so that a firm can give S355J2 its own strengths."""
        found = {spelling(each): name for name, grade in self.grade.items() for each in grade.names(name)}
        return found | {spelling(name): name for name in reversed(self.grade)}

    def find(self, typed: str) -> str | None:
        return self.spellings.get(spelling(typed))

    def near(self, typed: str) -> list[str]:
        wanted = spelling(typed[:80])
        close = difflib.get_close_matches(wanted, self.spellings, 40, 0.6)
        close.sort(key=lambda each: each[:3] != wanted[:3])
        return list(dict.fromkeys(self.spellings[each] for each in close))[:3]

    def entries(self) -> Iterator[tuple[str, str, str, str, str]]:
        """For `weldcheck rules`: the column, value, strength, description and sourcing of each band."""
        for name, grade in self.grade.items():
            metal = grade.material.replace("_", " ") + (", at a weld" if grade.at_weld else "")
            others = [*grade.also, *(name + each for endings in grade.endings[:1] for each in endings)]
            for band in grade.bands:
                reach = f"up to {band.up_to:g} mm" if band.up_to else "any thickness"
                text = f"{grade.document}, {metal}, {reach}" + (f". Also {', '.join(others)}" if others else "")
                marks = {grade.source(band, column).sourcing for column in ("yield_strength", "tensile_strength")}
                weakest = next(each for each in ("unconfirmed", "one_source", "two_sources") if each in marks)
                strength = f"yield {band.yield_strength:g}, tensile {band.tensile_strength:g} MPa"
                yield "grade", name, strength, text, weakest
