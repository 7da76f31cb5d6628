"""The demand at the toe by each measure of stress: nominal, structural and hot-spot."""

from checker.calculation import CalcSheet, Derived, Missing, OutOfScope, need
from checker.mechanics.blocks import greater, largest
from checker.model.arrays import Values
from checker.model.assessment import PassCondition
from checker.model.columns import FORCES, READOUTS, STRUCTURAL
from checker.model.loading import Loading
from checker.model.section import Section
from checker.model.stress import Stress
from checker.rulebook.load import Rulebook
from checker.stresses import forces
from checker.stresses.demand import Demand
from checker.weld.description import Weld

NO_STRUCTURAL_STRESS = Missing(
    *("structural_scf", "structural_membrane_range", "stress_profile", "weld_line", "solve_section"),
    message="This method needs the structural stress. Type a factor under structural_scf, or set solve_section to "
    "yes. You can also give structural_membrane_range, stress_profile or weld_line.",
)
_FAR_UNDER = 0.5  # of the membrane stress from forces and pressure. No real structural membrane stress is this low.
_SWAPPED = PassCondition(
    "readout_1",
    "readout_2 is above readout_1, which is the nearest to the toe, so they may be swapped. Check their order, or "
    "fill in structural_membrane_range instead.",
)


def nominal(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook) -> Demand:
    stress = loading.nominal
    if stress is None:
        raise Missing("membrane_range", "bending_range")
    sheet.applies("membrane_range", "bending_range")
    if loading.modulus is not None:
        _record_strain_modulus(sheet, weld, loading.modulus, book)
    if loading.along:
        # One of these loads may give no stress across the weld. It has still been taken into account.
        sheet.applies("closed_ends", *(name for name in loading.given if name != "torque_range" and name in FORCES))
        sheet.note(f"Along the weld there is a nominal stress range of {largest(stress.along):.4g} MPa.")
    forces.record(sheet, weld, loading, "membrane_range", stress.membrane)
    forces.record(sheet, weld, loading, "bending_range", stress.bending)
    return Demand(stress, "nominal", ("Δσ_m", "Δσ_b"))


def _record_strain_modulus(sheet: CalcSheet, weld: Weld, modulus: float, book: Rulebook) -> None:
    sheet.applies("elastic_modulus")
    table = None if weld.material.elastic_modulus else book.materials.moduli[weld.material.kind]
    if table:
        sheet.assume(
            f"Strain is turned into stress with a modulus of {modulus:.0f} MPa, that of "
            f"{weld.material.kind.replace('_', ' ')} at room temperature. Fill in elastic_modulus to use another."
        )
    sheet.step("E_ε", "Modulus that turns strain into stress", modulus, "MPa", "", table)


def _structural(stress: Stress) -> Demand:
    return Demand(stress, "structural", ("Δσ_sm", "Δσ_sb"))


def _recorded(sheet: CalcSheet, stress: Stress, formulas: tuple[str, str], **numbers: float) -> Demand:
    sheet.step("Δσ_sm", "Structural membrane range", stress.membrane, "MPa", formulas[0], None, **numbers)
    sheet.step("Δσ_sb", "Structural bending range", stress.bending, "MPa", formulas[1], None, **numbers)
    return _structural(stress)


def structural_as_given(sheet: CalcSheet, weld: Weld, loading: Loading) -> Demand:
    """The structural ranges that were typed, or that come from FE results."""
    stress, source = need(loading.structural, "structural_membrane_range"), weld.local_stress
    sheet.applies(*STRUCTURAL)
    if source.stress_profile:
        sheet.applies("stress_profile", "structural_depth", "thickness")
    elif source.weld_line:
        sheet.applies("weld_line", "weld_line_closed", "thickness")
    if not loading.given.keys().isdisjoint(FORCES):
        sheet.assume("The structural ranges include the whole stress. That of the forces and pressure is not added.")
        if not (source.weld_line or source.result_file):  # some nodes of a toe are rightly far under the mean
            _check_includes_forces(sheet, weld, loading, stress)
    forces.record(sheet, weld, loading, "structural_membrane_range", stress.membrane)
    forces.record(sheet, weld, loading, "structural_bending_range", stress.bending)
    return _structural(stress)


def _check_includes_forces(sheet: CalcSheet, weld: Weld, loading: Loading, structural: Stress) -> None:
    """Equilibrium sets the membrane stress, so a structural one far under it must have left a load out."""
    from_forces = forces.across(weld, loading).membrane
    if largest(_FAR_UNDER * from_forces - structural.membrane) > 0:
        loads = " and ".join(name for name in FORCES if name in loading.given and name != "torque_range")
        reason = (
            f"{loads} gives a membrane range of {largest(from_forces):.4g} MPa across the weld, but the structural "
            "membrane range is less than half of it, so that load seems to be left out. Include it in the structural "
            "ranges. Or give the other loads as membrane_range and bending_range, with structural_scf."
        )
        sheet.pass_only_if(PassCondition("structural_membrane_range", reason))


def structural_by_factor(sheet: CalcSheet, nominal: Derived[Demand], scf: float) -> Demand:
    """The nominal normal stress times structural_scf. The factor is for normal stress, so the shear is unchanged."""
    plain = sheet.take(nominal).stress
    sheet.applies("structural_scf")
    stress = Stress(scf * plain.membrane, scf * plain.bending, plain.shear, plain.along)
    return _recorded(sheet, stress, ("SCF * Δσ_m", "SCF * Δσ_b"), SCF=scf)


def solved(sheet: CalcSheet, nominal: Derived[Demand], section: Section, at_surface: bool = False) -> Demand:
    """The solved section's stress, linearised through the thickness.

    With `at_surface`, it is a solid's surface stress extrapolated to the toe.
    """
    plain = sheet.take(nominal).stress
    sheet.applies(*section.columns)
    factors = section.hot_spot if at_surface and section.hot_spot else section
    if section.hot_spot:
        how = "extrapolated along the surface to the toe" if at_surface else "linearised through the thickness"
        sheet.note(f"The structural stress is that of the solved stiffener, {how}.")
    mm, mb, bm, bb = map(abs, (factors.membrane_scf, factors.crossed_scf, factors.secondary_scf, factors.bending_scf))
    return _recorded(
        sheet,
        plain._replace(
            membrane=mm * plain.membrane + mb * plain.bending, bending=bm * plain.membrane + bb * plain.bending
        ),
        ("c_mm * Δσ_m + c_mb * Δσ_b", "c_bm * Δσ_m + c_bb * Δσ_b"),
        **{name: round(value, 4) for name, value in {"c_mm": mm, "c_mb": mb, "c_bm": bm, "c_bb": bb}.items()},
    )


def extrapolated(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook) -> Demand:
    """The hot-spot stress: the surface stress extrapolated to the toe from read-outs in front of it."""
    table, name = book.iiw.hot_spot, need(weld.local_stress.hot_spot_rule, "hot_spot_rule")
    rule = table.rules[name]
    if any(value is not None for value in loading.readouts[len(rule.weights) :]):
        raise OutOfScope("hot_spot_rule", f"{name} takes {len(rule.weights)} read-outs, at {rule.read_at}.")
    sheet.applies("hot_spot_rule", *READOUTS)
    readouts = [need(value, column) for value, column, _ in zip(loading.readouts, READOUTS, rule.weights, strict=False)]
    at_toe: Values = 0.0
    for place, (weight, value) in enumerate(zip(rule.weights, readouts, strict=True), 1):
        at_toe = at_toe + weight * sheet.step(f"Δσ_r{place}", f"Read-out {place} of {rule.read_at}", value, "MPa")
    formula = " + ".join(f"{w:g} * Δσ_r{place}" for place, w in enumerate(rule.weights, 1)).replace("+ -", "- ")
    if largest(readouts[0] - at_toe) > 1e-9:
        sheet.note("The read-outs fall towards the toe. The nearest is used; check their order.")
    if len(readouts) > 1 and largest(readouts[1] - readouts[0]) > 0:
        sheet.pass_only_if(_SWAPPED)
    hot_spot = greater(at_toe, readouts[0])
    sheet.step("Δσ_sm", "Hot-spot range", hot_spot, "MPa", f"max({formula}, Δσ_r1)", table)
    return as_hot_spot(sheet, loading, hot_spot)


def as_hot_spot(sheet: CalcSheet, loading: Loading, ranges: Values) -> Demand:
    """A surface stress, already on the sheet as Δσ_sm, that cannot be split into membrane and bending parts."""
    sheet.assume("Misalignment acts on the whole extrapolated range, since its bending part is not known.")
    return _structural(loading.with_normal(ranges, sheet.step("Δσ_sb", "Separate bending range", 0.0, "MPa")))
