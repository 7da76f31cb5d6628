"""The stress ranges at one place in a weld, and the factors that multiply a stress or a strength."""

from typing import Literal, NamedTuple

from checker.model.arrays import Values

Measure = Literal["nominal", "throat", "structural", "notch"]
"""The kinds of stress that an S-N curve can be drawn for. A hot-spot stress is a structural stress."""


class Stress(NamedTuple):
    """Stress ranges in MPa. They are scaled together, so that a factor cannot miss a component."""

    membrane: Values  # across the weld, uniform through the thickness
    bending: Values  # across the weld, at the surface
    shear: Values = 0.0
    along: Values = 0.0  # the normal stress that runs along the weld

    @property
    def normal(self) -> Values:
        """The range across the weld at the worse surface."""
        return self.membrane + self.bending

    def times(self, factor: Values) -> "Stress":
        return Stress(factor * self.membrane, factor * self.bending, factor * self.shear, factor * self.along)

    def with_misalignment(self, km: float) -> "Stress":
        """Misalignment turns (km - 1) times the membrane stress into extra bending."""
        return Stress(self.membrane, self.bending + (km - 1) * self.membrane, self.shear, self.along)


class Factor(NamedTuple):
    """A factor with its symbol on the calculation sheet, and the workbook columns that gave its value.

    The columns count as applied only when the factor multiplies a demand or a resistance that is then checked.
    """

    symbol: str
    value: Values
    columns: tuple[str, ...] = ()
