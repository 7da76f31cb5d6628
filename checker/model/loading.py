"""The loading of one detail, in the form that every method takes."""

from typing import Any, NamedTuple

Values = Any
"""A float under constant amplitude; a NumPy array with one entry a block under a spectrum. None if not given."""


class Loading(NamedTuple):
    counts: Values
    cycles: float  # the sum of `counts`
    membrane: Values = None  # nominal; both or neither
    bending: Values = None
    shear: Values = 0.0
    structural_membrane: Values = None  # given outright; both or neither
    structural_bending: Values = None
    readouts: tuple[Values, ...] = ()
    peak_factor: Values = None  # largest stress over range, 1 / (1 - R)
    variable: bool = False
    years: float | None = None  # how long `cycles` take
    lead: int = 0  # the block that a calculation sheet follows
    notes: tuple[str, ...] = ()
    nodes: tuple[dict[str, Any], ...] = ()  # of the weld line that the structural stress comes from
    columns: tuple[str, ...] = ()  # those that the load case fills in for the row
    ratio_is_typed: bool = False  # `peak_factor` is from a stress_ratio, and not from a history
    modulus: float | None = None  # that turned strain into stress
    pressure: Values = None  # each block's range of internal pressure, scaled as the stresses are
    life_assumed: bool = False  # the row asks for no life, and `cycles` are those of the damage-equivalent check

    def scaled(self, factor: float) -> "Loading":
        """The same loading with every range times `factor`."""
        names = ("membrane", "bending", "shear", "structural_membrane", "structural_bending", "pressure")
        ranges = {name: getattr(self, name) * factor for name in names if getattr(self, name) is not None}
        return self._replace(
            readouts=tuple(None if value is None else value * factor for value in self.readouts), **ranges
        )
