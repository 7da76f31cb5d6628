"""The steps that several methods take between the demand at the toe and their curve: misalignment and shear."""

from checker.calculation import CalcSheet, Derived
from checker.mechanics.blocks import largest
from checker.model.arrays import Values
from checker.stresses import forces
from checker.stresses.case import Case
from checker.stresses.demand import Demand


def full_km(case: Case, sheet: CalcSheet) -> float:
    """The whole misalignment factor k_m, for a method whose curve includes no misalignment."""
    km = sheet.take(case.demands.km)
    if km is None:
        sheet.assume("There is no misalignment (km = 1).")
        return sheet.step("k_m", "Misalignment", 1.0)
    return km


def with_km_as_bending(sheet: CalcSheet, demand: Demand, km: float, km_symbol: str = "k_m") -> Demand:
    """Adds the bending from misalignment, and records the two ranges as Δσ_M and Δσ_B."""
    stress, (membrane, bending) = demand.stress.with_misalignment(km), demand.terms
    sheet.step("Δσ_M", "Membrane range", stress.membrane, "MPa", membrane)
    formula = f"{bending} + ({km_symbol} - 1) * {membrane}"
    sheet.step("Δσ_B", "Bending range, with misalignment", stress.bending, "MPa", formula)
    return Demand(stress, demand.measure, ("Δσ_M", "Δσ_B"), demand.site)


def misaligned(case: Case, sheet: CalcSheet, demand: Derived[Demand]) -> Demand:
    """The demand with the whole of the misalignment, recorded as Δσ_M and Δσ_B."""
    return with_km_as_bending(sheet, sheet.take(demand), full_km(case, sheet))


def shear_counts(case: Case, sheet: CalcSheet, normal: Values, negligible: float = 0.0) -> bool:
    """Whether the shear must be checked: in some block it is more than `negligible` times the range `normal`.

    If it must, it is recorded as Δτ.
    """
    shear = case.loading.shear
    sheet.applies("shear_range", "torque_range")
    if not largest(shear):
        return False
    counts = largest(shear - negligible * normal) > 0
    if counts or "torque_range" in case.loading.given:
        forces.record(sheet, case.weld, case.loading, "shear_range", shear)
    if not counts:
        sheet.note(f"Shear is at most {negligible:.0%} of the normal range, and is left out as the rules allow.")
    return counts
