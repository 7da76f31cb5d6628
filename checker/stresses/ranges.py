"""The nominal, structural and hot-spot stress ranges of a row."""

from typing import NamedTuple

from checker.calculation import CalcSheet, Derived, Missing, OutOfScope, need
from checker.mechanics.blocks import greater, largest
from checker.model.assessment import PassCondition
from checker.model.columns import FORCES, READOUTS, STRUCTURAL
from checker.model.detail import Detail
from checker.model.loading import Loading, Values
from checker.model.section import Section
from checker.rulebook.load import Rulebook
from checker.stresses import forces

STRUCTURAL_SOURCES = ("structural_scf", "structural_membrane_range", "stress_profile", "weld_line", "solve_section")
_SWAPPED = PassCondition(
    "readout_1",
    "readout_2 is above readout_1, which is the nearest to the toe, so they may be swapped. Check their order, or "
    "fill in structural_membrane_range instead.",
)


class Parts(NamedTuple):
    membrane: Values
    bending: Values
    symbols: tuple[str, str] = ("Δσ_sm", "Δσ_sb")

    @property
    def whole(self) -> Values:
        return self.membrane + self.bending


def _from_strain(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> None:
    if loading.modulus is None:
        return
    sheet.applies("elastic_modulus")
    material = detail.material or "steel"
    table = None if detail.elastic_modulus else book.materials.moduli[material]
    if table:
        sheet.assume(
            f"Strain is turned into stress with a modulus of {loading.modulus:.0f} MPa, that of "
            f"{material.replace('_', ' ')} at room temperature. Fill in elastic_modulus to use another."
        )
    sheet.step("E_ε", "Modulus that turns strain into stress", loading.modulus, "MPa", "", table)


def nominal(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> Parts:
    if loading.membrane is None:
        raise Missing("membrane_range", "bending_range")
    sheet.applies("membrane_range", "bending_range")
    _from_strain(sheet, detail, loading, book)
    if loading.along:
        # Each of these may give no stress across the weld, which is then its whole effect on these ranges.
        sheet.applies("closed_ends", *(name for name in loading.given if name != "torque_range" and name in FORCES))
        sheet.note(f"Along the weld there is a nominal stress range of {largest(loading.along.whole):.4g} MPa.")
    return Parts(
        forces.record(sheet, detail, loading, "membrane_range", loading.membrane),
        forces.record(sheet, detail, loading, "bending_range", loading.bending),
        ("Δσ_m", "Δσ_b"),
    )


def _structural(sheet: CalcSheet, values: tuple[Values, Values], formulas: tuple[str, str], **numbers: float) -> Parts:
    return Parts(
        sheet.step("Δσ_sm", "Structural membrane range", values[0], "MPa", formulas[0], None, **numbers),
        sheet.step("Δσ_sb", "Structural bending range", values[1], "MPa", formulas[1], None, **numbers),
    )


def outright(sheet: CalcSheet, detail: Detail, loading: Loading) -> Parts:
    sheet.applies(*STRUCTURAL)
    if detail.stress_profile:
        sheet.applies("stress_profile", "structural_depth", "thickness")
    elif detail.weld_line:
        sheet.applies("weld_line", "weld_line_closed", "thickness")
    if not loading.given.keys().isdisjoint(FORCES):
        sheet.assume("The structural ranges hold the whole stress. That of the forces and pressure is not added.")
    return Parts(
        forces.record(sheet, detail, loading, "structural_membrane_range", loading.structural_membrane),
        forces.record(sheet, detail, loading, "structural_bending_range", loading.structural_bending),
    )


def structural(sheet: CalcSheet, plain: Derived[Parts], detail: Detail, loading: Loading) -> Parts:
    """As the user gave it: outright, from FE results, or by a factor on the nominal stress."""
    if loading.structural_membrane is not None:
        return outright(sheet, detail, loading)
    (membrane, bending, _), scf = sheet.take(plain), need(detail.structural_scf, "structural_scf")
    sheet.applies("structural_scf")
    return _structural(sheet, (scf * membrane, scf * bending), ("SCF * Δσ_m", "SCF * Δσ_b"), SCF=scf)


def solved(sheet: CalcSheet, plain: Derived[Parts], section: Section, at_surface: bool = False) -> Parts:
    """Linearised through the thickness; or with `at_surface`, a solid's extrapolated hot-spot stress."""
    membrane, bending, _ = sheet.take(plain)
    sheet.applies(*section.columns)
    factors = section.hot_spot if at_surface and section.hot_spot else section
    if section.hot_spot:
        how = "extrapolated along the surface to the toe" if at_surface else "linearised through the thickness"
        sheet.note(f"The structural stress is that of the solved stiffener, {how}.")
    mm, mb, bm, bb = map(abs, (factors.membrane_scf, factors.crossed_scf, factors.secondary_scf, factors.bending_scf))
    return _structural(
        sheet,
        (mm * membrane + mb * bending, bm * membrane + bb * bending),
        ("c_mm * Δσ_m + c_mb * Δσ_b", "c_bm * Δσ_m + c_bb * Δσ_b"),
        **{name: round(value, 4) for name, value in {"c_mm": mm, "c_mb": mb, "c_bm": bm, "c_bb": bb}.items()},
    )


def extrapolated(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> Parts:
    """The surface stress at the toe, from read-outs in front of it."""
    readouts, table = loading.readouts, book.iiw.hot_spot
    rule = table.rules[need(detail.hot_spot_rule, "hot_spot_rule")]
    if any(value is not None for value in readouts[len(rule.weights) :]):
        message = f"{detail.hot_spot_rule} takes {len(rule.weights)} read-outs, at {rule.read_at}."
        raise OutOfScope("hot_spot_rule", message)
    sheet.applies("hot_spot_rule", *READOUTS)
    stress: Values = 0.0
    for place, weight in enumerate(rule.weights, 1):
        value = need(readouts[place - 1], f"readout_{place}")
        stress = stress + weight * sheet.step(f"Δσ_r{place}", f"Read-out {place} of {rule.read_at}", value, "MPa")
    formula = " + ".join(f"{w:g} * Δσ_r{place}" for place, w in enumerate(rule.weights, 1)).replace("+ -", "- ")
    if largest(readouts[0] - stress) > 1e-9:
        sheet.note("The read-outs fall towards the toe. The nearest is used; check their order.")
    if len(rule.weights) > 1 and largest(readouts[1] - readouts[0]) > 0:
        sheet.pass_only_if(_SWAPPED)
    sheet.assume("Misalignment acts on the whole extrapolated range, since its bending part is not known.")
    stress = sheet.step("Δσ_sm", "Hot-spot range", greater(stress, readouts[0]), "MPa", f"max({formula}, Δσ_r1)", table)
    return Parts(stress, sheet.step("Δσ_sb", "Separate bending range", 0.0, "MPa"))
