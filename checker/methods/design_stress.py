"""The last steps between a row's stresses and a curve, which several methods share."""

from checker.calculation import CalcSheet, Derived
from checker.mechanics.blocks import largest
from checker.model.loading import Values
from checker.stresses import forces
from checker.stresses.case import Case
from checker.stresses.ranges import Parts


def full_km(case: Case, sheet: CalcSheet) -> float:
    """For a method whose curve covers no misalignment."""
    km = sheet.take(case.stresses.km)
    if km is None:
        sheet.assume("There is no misalignment (km = 1).")
        return sheet.step("k_m", "Misalignment", 1.0)
    return km


def with_km(sheet: CalcSheet, parts: Parts, km: float, symbol: str = "k_m") -> tuple[Values, Values]:
    """The ranges as Δσ_M and Δσ_B, with misalignment entered as bending."""
    membrane, bending, (m, b) = parts
    raised = bending + (km - 1) * membrane
    return (
        sheet.step("Δσ_M", "Membrane range", membrane, "MPa", m),
        sheet.step("Δσ_B", "Bending range, with misalignment", raised, "MPa", f"{b} + ({symbol} - 1) * {m}"),
    )


def misaligned(case: Case, sheet: CalcSheet, stress: Derived[Parts]) -> tuple[Values, Values]:
    parts = sheet.take(stress)
    return with_km(sheet, parts, full_km(case, sheet))


def shear(case: Case, sheet: CalcSheet, normal: Values, negligible: float = 0.0) -> Values:
    """The shear range, or None if in every block it is no more than `negligible` times the normal range."""
    ranges = case.loading.shear
    sheet.applies("shear_range", "torque_range")
    if not largest(ranges):
        return None
    if largest(ranges - negligible * normal) <= 0:
        if "torque_range" in case.loading.given:
            forces.record(sheet, case.detail, case.loading, "shear_range", ranges)
        sheet.note(f"Shear is at most {negligible:.0%} of the normal range, and is left out as the rules allow.")
        return None
    return forces.record(sheet, case.detail, case.loading, "shear_range", ranges)
