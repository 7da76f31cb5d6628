"""The highest stresses that a flaw meets, for fracture and collapse."""

from typing import NamedTuple

from checker.mechanics.blocks import greater, largest
from checker.mechanics.fad import Peaks
from checker.methods import entering
from checker.methods.bs7910.body import under_pressure
from checker.model.assessment import Proviso
from checker.model.loading import Values
from checker.sheet import SCRATCH, CalcSheet
from checker.stresses.case import Case
from checker.stresses.ranges import Parts

_NO_PEAK = Proviso(
    "stress_ratio",
    "It passes if the cycle rises from zero, but fracture depends on the peak stress. Fill in stress_ratio or "
    "peak_stress.",
)
_NO_CONCENTRATION = Proviso(
    "peak_pressure",
    "peak_pressure gives a nominal stress, and the row does not show how the structural stress follows from that. "
    "Fill in pressure_range too, or give the structural peaks under peak_stress and peak_bending_stress.",
)


class Highest(NamedTuple):
    peaks: Peaks
    bending_if_scaled: float = 0.0  # a peak_bending_stress that the row leaves possible, and that a pass must stand


class _Concentration(NamedTuple):
    """From nominal to structural stress."""

    membrane: float = 1.0
    bending: float = 1.0
    induced: float = 0.0  # structural bending over structural membrane stress, under membrane load
    known: bool = True


class _Steady(NamedTuple):
    """Nominal."""

    membrane: float  # without that from pressure
    bending: float
    pressure: float


def _concentration(case: Case, stress: Parts | None) -> _Concentration:
    """`stress` is the cycle's, before misalignment."""
    detail, loading, section = case.detail, case.loading, case.section
    if loading.structural_membrane is None and detail.structural_scf:
        return _Concentration(max(detail.structural_scf, 1.0), max(detail.structural_scf, 1.0))
    if loading.structural_membrane is None and section:
        on_membrane = max(abs(section.membrane_scf), 1.0)
        on_bending = max(abs(section.bending_scf) + abs(section.crossed_scf), 1.0)
        return _Concentration(on_membrane, on_bending, abs(section.secondary_scf) / on_membrane)
    if stress is None or (loading.structural_membrane is None and not loading.readouts):
        return _Concentration()
    if loading.membrane is None or not largest(loading.membrane):
        return _Concentration(known=False)
    on_membrane = max(1.0, largest(stress.membrane) / largest(loading.membrane))
    beyond = max(largest(stress.bending - on_membrane * loading.bending), 0.0)
    return _Concentration(on_membrane, on_membrane, beyond / (on_membrane * largest(loading.membrane)))


def _steady(case: Case, sheet: CalcSheet) -> _Steady:
    detail = case.detail
    sheet.applies("peak_stress", "peak_bending_stress", *(("peak_pressure",) if detail.outer_diameter else ()))
    pressure = (detail.peak_pressure or 0.0) if detail.outer_diameter else 0.0
    found = _Steady(max(detail.peak_stress or 0.0, case.loading.steady), detail.peak_bending_stress or 0.0, pressure)
    factor = (detail.load_scale or 1.0) * (detail.dynamic_factor or 1.0)
    if not case.loading.static or factor == 1:
        return found
    sheet.note(f"With no cycle, load_scale and dynamic_factor multiply the peaks: by {factor:.4g} here.")
    return _Steady(*(factor * each for each in found))


def _pressed(case: Case, sheet: CalcSheet, pressure: float) -> tuple[float, float]:
    """The nominal membrane and bending stress from a unit pressure, with the steps for the peak one."""
    if case.detail.outer_diameter is None:
        return 0.0, 0.0
    outer, wall = case.detail.outer_diameter / 2, case.detail.thickness or 0.0
    found = {"membrane_range": 0.0, "bending_range": 0.0}
    sheet.applies(*(("closed_ends",) if pressure else ()))
    for term in under_pressure(case):
        found[term.part] += term.per_unit
        if pressure:
            formula, sizes = term.formula.replace("Δp", "p"), {"r_o": outer, "r_i": outer - wall, "t": wall}
            title = f"{term.title}, at the peak pressure"
            sheet.step(term.symbol[1:], title, term.per_unit * pressure, "MPa", formula, p=pressure, **sizes)
    return found["membrane_range"], found["bending_range"]


def highest(case: Case, sheet: CalcSheet, stress: Parts | None, for_fracture: bool) -> Highest:
    """`stress` is the cycle's ranges before misalignment; None if there is no cycle."""
    detail, loading, scale = case.detail, case.loading, _concentration(case, stress)
    steady, km = _steady(case, sheet), entering.full_km(case, SCRATCH if stress else sheet)
    on_wall, rise = _pressed(case, sheet, steady.pressure)
    induced = km - 1 + scale.induced
    held = scale.membrane * steady.membrane, scale.bending * steady.bending
    pressed = scale.membrane * on_wall * steady.pressure, scale.bending * rise * steady.pressure
    if steady.pressure and steady.membrane:
        sheet.assume("peak_stress is from loads other than pressure, so the stress from peak_pressure is added to it.")
    if stress is None:
        sheet.applies("structural_scf", *(case.section.columns if case.section else ()))
        peaks = Peaks(held[0] + pressed[0], held[1] + pressed[1], steady.pressure, 0.0, 0.0, 0.0, 0.0, 0.0, induced)
        _record(sheet, peaks, scale, static=True)
        return Highest(peaks)

    sheet.applies(*(("stress_ratio",) if loading.ratio_is_typed else ()))
    check = "fracture" if for_fracture else "collapse"
    peak = greater(sheet.default(loading.peak_factor, 1.0, f"For {check}, the cycle rises from zero (R = 0)."), 0.0)
    cyclic = largest(peak * stress.membrane)
    own = _own_bending(case, stress, peak, (km, induced), cyclic)
    pressure = 0.0 if loading.pressure is None else loading.pressure
    unpressed = max(largest(peak * (stress.membrane - scale.membrane * on_wall * pressure)), 0.0)
    cyclic_pressure = largest(peak * pressure)
    if steady.pressure:  # the other loads ride on it, or on the cycle's own pressure if that is higher
        top = max(steady.pressure, cyclic_pressure)
        other = max(held[1], own - scale.bending * rise * cyclic_pressure)
        held = held[0] + scale.membrane * on_wall * top, other + scale.bending * rise * top
    peaks = Peaks(cyclic, own, cyclic_pressure, unpressed, pressed[0], *held, steady.pressure, induced)
    _record(sheet, peaks, scale, static=False)

    if not scale.known and steady.pressure:
        sheet.rests_on(_NO_CONCENTRATION)
    elif not scale.known and (steady.membrane or steady.bending):
        sheet.assume("With no nominal membrane stress, the peaks given are structural stresses.")
    stated = detail.peak_stress or (steady.pressure and unpressed <= 1e-9 * cyclic)
    bending_stated = detail.peak_bending_stress is not None
    if for_fracture and loading.peak_factor is None and not (stated if cyclic else bending_stated):
        sheet.rests_on(_NO_PEAK)
    risen = float(peaks.highest()[0]) / cyclic if cyclic else 1.0
    if own and risen > 1 and not bending_stated:
        sheet.assume("Bending does not rise above the cycle's own peak, but for that from misalignment.")
        if loading.peak_factor is None or not scale.known:
            return Highest(peaks, own * risen / scale.bending)
    return Highest(peaks)


def _own_bending(case: Case, stress: Parts, peak: Values, ratios: tuple[float, float], cyclic: float) -> float:
    """The cycle's peak bending, less what its membrane stress induces. `ratios` are km and the induced share."""
    detail, (km, induced) = case.detail, ratios
    if (detail.flaw_type in ("through", "edge") or detail.leak_before_break) and case.loading.peak_factor is not None:
        peak = greater(peak, 1 - case.loading.peak_factor)  # bending of either sign opens the flaw at one face
    whole = stress.bending + (km - 1) * stress.membrane
    own = max(largest(peak * (whole - induced * stress.membrane)), largest(peak * whole) - induced * cyclic)
    return own if own > 1e-9 else 0.0


def _record(sheet: CalcSheet, peaks: Peaks, scale: _Concentration, static: bool) -> None:
    if not sheet.recording:
        return
    membrane, bending, pressure = map(float, peaks.highest())
    if scale.membrane != 1:
        sheet.step("k_t", "Structural over nominal membrane stress, included in the peaks", scale.membrane)
    steady = max(peaks.steady_membrane, peaks.cyclic_unpressed + peaks.steady_pressed if peaks.steady_pressed else 0.0)
    if static or not steady:
        sheet.step("P_m", "Peak membrane stress", membrane, "MPa")
    else:
        sheet.step("P_mc", "Peak membrane stress of the cycle", peaks.cyclic_membrane, "MPa")
        sheet.step("P_ms", "with the steady loads", steady, "MPa")
        sheet.step("P_m", "Peak membrane stress", membrane, "MPa", "max(P_mc, P_ms)")
    if peaks.induced:
        own = max(peaks.cyclic_bending, peaks.steady_bending)
        sheet.step("P_b0", "Peak bending stress from the loads", own, "MPa")
        sheet.step("k_b", "Bending over membrane stress, from misalignment and the joint's shape", peaks.induced)
    sheet.step("P_b", "Peak bending stress", bending, "MPa", "P_b0 + k_b * P_m" if peaks.induced else "")
    if pressure:
        sheet.step("p_max", "Peak pressure", pressure, "MPa")
