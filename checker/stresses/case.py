"""A detail with its stresses worked out: all that a method is given."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple, TypeVar

from checker.calculation import SCRATCH, CalcSheet, Derived, Missing, OutOfScope
from checker.mechanics.blocks import total
from checker.model.detail import Detail
from checker.model.loading import Loading
from checker.model.section import Section
from checker.model.tables import Flaw, Profile
from checker.rulebook.load import Rulebook
from checker.stresses import along, misalignment, ranges, toe_ranges
from checker.stresses.ranges import Parts

T = TypeVar("T")


class Stresses(NamedTuple):
    """The ranges at the toe before misalignment, by each measure that the row gives."""

    nominal: Derived[Parts]
    structural: Derived[Parts]  # as typed, or else the section's
    solved: Derived[Parts]  # the section's own structural stress
    extrapolated: Derived[Parts]  # from read-outs
    km: Derived[float | None]  # on the worse side of the plate; None if no misalignment is given
    km_far: Derived[float | None]  # on the side that it relieves
    along: Derived[None] | None = None  # what a pass rests on, if stress runs along the weld
    solved_hot_spot: Derived[Parts] | None = None  # a solid's, extrapolated; `solved` is then its linearised stress


class Case(NamedTuple):
    detail: Detail
    loading: Loading
    section: Section | None = None
    flaws: tuple[Flaw, ...] = ()
    residual_profile: Profile | None = None
    scope_limits: bool = True
    worked: Stresses | None = None  # dropped once the row is judged, since a long history's are large
    wants_margin: bool = True  # a trial that asks only for the utilisation spares the search for the stress margin

    @property
    def stresses(self) -> Stresses:
        assert self.worked is not None
        return self.worked

    @property
    def has_structural(self) -> bool:
        return self.stresses.structural.value is not None

    @property
    def hot_spot(self) -> Derived[Parts]:
        """Extrapolated from read-outs if there are any; else the structural stress, which a solid extrapolates too."""
        given = self.stresses
        if self.loading.readouts:
            return given.extrapolated
        return (given.solved_hot_spot or given.solved) if given.structural is given.solved else given.structural

    @property
    def highest_local(self) -> Derived[Parts]:
        """The higher of the two where the row gives both."""
        spot, structural = self.hot_spot, self.stresses.structural
        if structural is self.stresses.solved:
            structural = self.stresses.solved_hot_spot or structural
        if spot.value is None or structural.value is None:
            return spot
        return structural if total(structural.value.whole) > total(spot.value.whole) else spot

    @property
    def local_is_solved(self) -> bool:
        """Whether the highest local stress comes from the row's dimensions, and not from what was typed."""
        return self.highest_local is (self.stresses.solved_hot_spot or self.stresses.solved)


@lru_cache(maxsize=64)
def _lacking(columns: tuple[str, ...], why: str) -> Derived:
    return Derived(None, SCRATCH, partial(Missing, *columns, why=why))


def with_stresses(case: Case, book: Rulebook, recording: bool = False) -> Case:
    """The case with the stresses that follow from its loading and section."""
    detail, loading, section = case.detail, case.loading, case.section

    def work(find: Callable[..., T], *arguments: object) -> Derived[T]:
        sheet = CalcSheet(recording, loading.lead)
        try:
            return Derived(find(sheet, *arguments), sheet)
        except Missing as missing:
            return _lacking(missing.columns, missing.why)
        except OutOfScope as refusal:
            return Derived(None, SCRATCH, partial(OutOfScope, refusal.column, refusal.message))

    nominal = work(ranges.nominal, detail, loading, book)
    solved = work(ranges.solved, nominal, section) if section else _lacking(ranges.STRUCTURAL_SOURCES, "")
    typed = loading.structural_membrane is not None or detail.structural_scf
    km = work(misalignment.km, detail, loading, book)
    found = Stresses(
        nominal=nominal,
        structural=work(ranges.structural, nominal, detail, loading) if typed else solved,
        solved=solved,
        extrapolated=work(ranges.extrapolated, detail, loading, book)
        if loading.readouts
        else _lacking(("readout_1",), ""),
        km=km,
        km_far=work(misalignment.km, detail, loading, book, True) if misalignment.far_side(detail) else km,
        along=loading.along and work(along.screened, detail, loading, book),
        solved_hot_spot=work(ranges.solved, nominal, section, True) if section and section.hot_spot else None,
    )
    if loading.toe:
        found = found._replace(
            structural=work(toe_ranges.structural, detail, loading, book),
            extrapolated=work(toe_ranges.extrapolated, detail, loading, book),
        )
    return case._replace(worked=found)
