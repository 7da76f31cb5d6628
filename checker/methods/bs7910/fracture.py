"""The inputs of one crack's failure assessment diagram."""

import math

from checker.mechanics.blocks import greater, largest
from checker.mechanics.fad import Toughness
from checker.methods import conditions
from checker.methods.bs7910.laws import ROOT_METRE
from checker.model.assessment import Proviso
from checker.model.detail import Detail
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, OutOfScope, need
from checker.stresses.case import Case

NOT_CHECKED = "Fracture was not checked, nor plastic collapse: fill in fracture_toughness or charpy_energy."
_NO_PEAK = Proviso(
    "stress_ratio",
    "It passes if the cycle rises from zero, but fracture depends on the peak stress. Fill in stress_ratio or "
    "peak_stress.",
)


def toughness(
    case: Case, book: Rulebook, sheet: CalcSheet, service: tuple[str, str, float], membrane: Values, bending: Values
) -> Toughness | None:
    detail, rule, (material, _, temperature) = case.detail, book.bs7910.fad, service
    if detail.yield_strength:
        sheet.applies("tensile_strength", "peak_stress", *(("stress_ratio",) if case.loading.ratio_is_typed else ()))
    if detail.fracture_toughness is None and detail.charpy_energy is None:
        sheet.note(NOT_CHECKED)
        cyclic = largest(membrane * case.loading.peak_factor) if case.loading.peak_factor is not None else 0.0
        peak, proof = max(cyclic, _steady_peak(case, sheet, membrane)), detail.yield_strength
        if proof and peak > (1 - _share_lost(detail)) * (proof + (detail.tensile_strength or proof)) / 2:
            conditions.beyond(
                case, "stress_ratio", "The peak membrane stress would collapse the section left by the flaw."
            )
        return None
    why = "for the fracture check"
    proof = sheet.step("S_y", "Yield strength", need(detail.yield_strength, "yield_strength", why), "MPa")
    tensile = sheet.step("S_u", "Tensile strength", need(detail.tensile_strength, "tensile_strength", why), "MPa")
    k_mat = _k_mat(case, book, sheet, material)
    modulus = conditions.modulus(case, book, sheet, material, temperature)
    most_lr = sheet.step(
        "L_r_max", "Collapse cut-off", (proof + tensile) / (2 * proof), "", "(S_y + S_u) / (2 * S_y)", rule
    )
    mu = min(rule.mu_factor * modulus / proof, rule.mu_most)
    sheet.step("μ", "Curve parameter", mu, "", f"min({rule.mu_factor:g} * E / S_y, {rule.mu_most:g})", rule)

    sheet.applies("yield_plateau", "bending_restraint", "residual_stress")
    if case.loading.peak_factor is None and not (detail.peak_stress and largest(membrane)):
        sheet.rests_on(_NO_PEAK)
    plateau = detail.yield_plateau
    if plateau is None and material not in ("steel", "low_alloy_steel"):
        plateau = False
    sheet.default(plateau, None, "The failure curve is the lower of those with and without a yield plateau.")
    stretch = 1 + modulus * rule.plateau_strain[0] * max(1 - rule.plateau_strain[1] * proof, 0.0) / proof
    restraint = sheet.default(
        detail.bending_restraint, "normal", "For collapse, the plate has normal bending restraint."
    )
    as_welded = detail.residual_stress == "as_welded" or (detail.residual_stress is None and not case.residual_profile)
    if as_welded:
        sheet.use(book.bs7910.residual)
        sheet.default(detail.residual_stress, None, "The residual stress is as welded: yield, relaxed by the load.")

    peak = greater(
        sheet.default(case.loading.peak_factor, 1.0, "For fracture, the cycle rises from zero (R = 0)."), 0.0
    )
    # Through the thickness, bending of either sign opens the flaw at one face.
    both_faces = detail.flaw_type in ("through", "edge") or detail.leak_before_break
    bending_peak = (
        greater(peak, 1 - case.loading.peak_factor) if both_faces and case.loading.peak_factor is not None else peak
    )
    # Stress above the cycle's peak brings bending with it, in the cycle's own proportion.
    steady, steady_bending = (
        _steady_peak(case, sheet, membrane),
        largest(bending) / largest(membrane) if largest(membrane) else 0.0,
    )
    return Toughness(
        k_mat,
        proof,
        most_lr,
        mu,
        max(rule.hardening * (1 - proof / tensile), 1e-3),
        1.0 if plateau is False else (stretch + 1 / (2 * stretch)) ** -0.5,
        not plateau,
        restraint == "pinned",
        as_welded,
        largest(peak * membrane),
        largest(bending_peak * bending),
        steady,
        steady_bending,
    )


def _share_lost(detail: Detail) -> float:
    """Of the cross-section, to the flaw as it starts."""
    deep = (detail.crack_depth or 0.0) / (detail.thickness or math.inf)
    wide = (detail.crack_length or 0.0) / (detail.width or math.inf)
    return {"through": wide, "edge": wide, "extended": deep}.get(detail.flaw_type or "", math.pi / 4 * deep * wide)


def _k_mat(case: Case, book: Rulebook, sheet: CalcSheet, material: str) -> float:
    detail, rule = case.detail, book.bs7910.charpy
    sheet.applies("fracture_toughness" if detail.fracture_toughness else "charpy_energy")
    if detail.fracture_toughness:
        return sheet.step("K_mat", "Fracture toughness", detail.fracture_toughness, "N/mm^1.5")
    if material not in ("steel", "low_alloy_steel"):
        raise OutOfScope(
            "charpy_energy", "Charpy energy gives a toughness for ferritic steel only. Give fracture_toughness."
        )
    energy, thickness = detail.charpy_energy or math.nan, detail.thickness or math.nan
    shelf = (rule.factor * math.sqrt(energy) - rule.floor) * (rule.thickness / thickness) ** rule.power + rule.floor
    formula = (
        f"sqrt(1000) * min(({rule.factor:g} * sqrt(C_v) - {rule.floor:g}) * ({rule.thickness:g} / t)**{rule.power:g} "
        f"+ {rule.floor:g}, {rule.cap[0]:g} * C_v + {rule.cap[1]:g})"
    )
    value = ROOT_METRE * min(shelf, rule.cap[0] * energy + rule.cap[1])
    return sheet.step(
        "K_mat", "Toughness from Charpy energy", value, "N/mm^1.5", formula, rule, C_v=energy, t=thickness
    )


def _steady_peak(case: Case, sheet: CalcSheet, membrane: Values) -> float:
    """`peak_stress` is nominal, so it takes the concentration that the membrane range has."""
    peak, nominal = case.detail.peak_stress or 0.0, case.loading.membrane
    if nominal is not None and largest(nominal):
        return peak * max(1.0, largest(membrane) / largest(nominal))
    if peak and nominal is None:
        sheet.assume("With no nominal stress, peak_stress is a structural stress.")
    return peak * max(case.detail.structural_scf or 1.0, 1.0)
