"""What is left open about a flaw's row."""

from collections.abc import Iterator

from checker.methods.bs7910 import fracture
from checker.model.assessment import Proviso
from checker.model.detail import Detail

_TOUGHNESS = ("fracture_toughness", "ctod", "charpy_energy")
_OF_THE_METAL = frozenset((*_TOUGHNESS, "grade", "yield_strength", "paris_c", "threshold"))


def of_another_metal(detail: Detail) -> Iterator[Proviso]:
    """Without the job's value a check is left out, or a kinder default is taken. So the row must give its own."""
    if detail.inherited.isdisjoint(_OF_THE_METAL):
        return
    for name in sorted(detail.inherited & _OF_THE_METAL):
        column = "yield_strength" if name == "grade" else name
        if getattr(detail, column) is None and not (name in _TOUGHNESS and fracture.has_toughness(detail)):
            own = {"paris_c": "paris_c and paris_m, or growth_law", "yield_strength": "grade or yield_strength"}
            yield Proviso(column, f"The job's {name} is for another metal. Fill in this row's {own.get(column, name)}.")
