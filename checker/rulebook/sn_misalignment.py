"""The tables of an S-N code that say how it takes misalignment."""

from typing import Annotated

from pydantic import Field

from checker.rulebook.base import Fraction, Joint, Positive, Sourced


class UnequalPlates(Sourced):
    factor: Positive
    exponent: Positive


class GirthWeld(Sourced):
    factor: Positive
    decay: Positive
    exponent: Annotated[list[float], Field(min_length=3, max_length=3)]  # a polynomial in 1 / log10(D / t)
    share: Fraction  # the offset that the curves hold, over the thickness
    classes: list[str | Positive]  # those that hold it


class GirthRange(Sourced):
    """Where the formula for unequal walls is trusted."""

    least_diameter: Positive  # over the thinner wall
    most_thickness: Positive  # the same


class GirthRoot(Sourced):
    factor: Positive
    highest_class: str | Positive  # of the root of a weld made from one side


class CoveredOffset(Sourced):
    """The offset, as a share of the thickness, that the curves already hold; and the code's own formulas."""

    share: Fraction
    joints: list[Joint]
    highest_class: str | Positive
    unequal_plates: UnequalPlates | None = None
    girth: GirthWeld | None = None
    girth_range: GirthRange | None = None
    girth_root: GirthRoot | None = None
