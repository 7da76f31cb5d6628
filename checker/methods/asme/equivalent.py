"""The range of von Mises stress in a shell, where stress also runs along the weld."""

from checker.calculation import CalcSheet
from checker.mechanics.blocks import greater, share, where
from checker.model.loading import Along, Values
from checker.stresses import forces
from checker.stresses.case import Case


def in_a_shell(case: Case, sheet: CalcSheet, along: Along, across: Values) -> Values:
    """Records Δσ_eq. What pressure gives rises together; any other load is taken with whichever sign is worse."""
    loading = case.loading
    forces.record(sheet, case.detail, loading, "along", along.whole)
    pressure = 0.0 if loading.pressure is None else loading.pressure
    pressed = across * share(along.pressed_across, loading.membrane + loading.bending)
    first, second, worst = across, along.whole, -1.0
    for x in (across, 2 * pressed - across):
        for y in (along.whole, 2 * along.pressed - along.whole):
            square = ((x - y) ** 2 + (x + pressure) ** 2 + (y + pressure) ** 2) / 2
            worse = square > worst
            first, second, worst = where(worse, x, first), where(worse, y, second), where(worse, square, worst)
    sheet.assume(
        "The equivalent range takes in the stress along the weld and the pressure on the bore. Loads other than "
        "pressure act with the worse sign, and the range is never under that across the weld."
    )
    sheet.step("Δσ_x", "Change of stress across the weld", first, "MPa")
    sheet.step("Δσ_y", "Change of stress along the weld", second, "MPa")
    sheet.step("Δσ_z", "Change of stress through the wall, at the bore", 0.0 - pressure, "MPa")
    formula = "max(Δσ_M + Δσ_B, sqrt(((Δσ_x - Δσ_y)**2 + (Δσ_y - Δσ_z)**2 + (Δσ_z - Δσ_x)**2) / 2))"
    return sheet.step("Δσ_eq", "Equivalent range of the normal stresses", greater(across, worst**0.5), "MPa", formula)
