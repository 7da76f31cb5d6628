"""The inputs of one crack's failure assessment diagram."""

import math

from checker.calculation import CalcSheet, Missing, OutOfScope, need
from checker.mechanics.blocks import largest
from checker.mechanics.fad import Toughness
from checker.methods import service_conditions
from checker.methods.bs7910.laws import ROOT_METRE
from checker.model.columns import TOUGHNESS
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.weld.description import Weld

_FIX = "fill in fracture_toughness, ctod or charpy_energy"


def toughness(case: Case, book: Rulebook, sheet: CalcSheet, service: service_conditions.Conditions) -> Toughness | None:
    """The material's values for the failure assessment diagram, or None if not even collapse can be checked."""
    weld, rule, (material, _, temperature) = case.weld, book.bs7910.fad, service
    tough = weld.material.has_toughness
    if case.loading.static and not tough:
        raise Missing(*TOUGHNESS, why="for a check of fracture")
    if not (tough or weld.material.yield_strength):
        sheet.note(f"Fracture was not checked: {_FIX}. Nor was plastic collapse, which needs yield_strength.")
        return None
    sheet.applies("tensile_strength", "bending_restraint")
    why = "for the fracture check"
    proof = sheet.step("S_y", "Yield strength", need(weld.material.yield_strength, "yield_strength", why), "MPa")
    if tough:
        tensile = need(weld.material.tensile_strength, "tensile_strength", why)
    else:
        tensile = sheet.default(
            weld.material.tensile_strength, proof, "The section collapses at yield, with no hardening."
        )
    sheet.step("S_u", "Tensile strength", tensile, "MPa")
    most_lr = sheet.step(
        "L_r_max", "Collapse cut-off", (proof + tensile) / (2 * proof), "", "(S_y + S_u) / (2 * S_y)", rule
    )
    pinned = case.settings.crack.bending_restraint == "pinned"
    if not tough:
        sheet.note(f"Fracture was not checked: {_FIX}. Plastic collapse was.")
        return Toughness(math.inf, proof, most_lr, 0.0, 1.0, 1.0, False, pinned, False)
    modulus = largest(service_conditions.modulus(case, book, sheet, material, temperature))
    k_mat = _k_mat(case, book, sheet, material, modulus)
    mu = min(rule.mu_factor * modulus / proof, rule.mu_most)
    sheet.step("μ", "Curve parameter", mu, "", f"min({rule.mu_factor:g} * E / S_y, {rule.mu_most:g})", rule)

    sheet.applies("yield_plateau", "residual_stress")
    plateau = weld.material.yield_plateau
    if plateau is None and material not in ("steel", "low_alloy_steel"):
        plateau = False
    sheet.default(plateau, None, "The failure curve is the lower of those with and without a yield plateau.")
    stretch = 1 + modulus * rule.plateau_strain[0] * max(1 - rule.plateau_strain[1] * proof, 0.0) / proof
    as_welded = weld.fabrication.residual_stress == "as_welded" or (
        weld.fabrication.residual_stress is None and not case.residual_profile
    )
    if as_welded:
        sheet.use(book.bs7910.residual)
        sheet.default(
            weld.fabrication.residual_stress, None, "The residual stress is as welded: yield, relaxed by the load."
        )
    return Toughness(
        k_mat,
        proof,
        most_lr,
        mu,
        max(rule.hardening * (1 - proof / tensile), 1e-3),
        1.0 if plateau is False else (stretch + 1 / (2 * stretch)) ** -0.5,
        not plateau,
        pinned,
        as_welded,
    )


def _from_ctod(weld: Weld, book: Rulebook, sheet: CalcSheet, modulus: float) -> float:
    rule, proof, opening = book.bs7910.ctod, weld.material.yield_strength or math.nan, weld.material.ctod or math.nan
    ratio = proof / (weld.material.tensile_strength or math.nan)
    constraint, formula = rule.factor * ratio**rule.power, f"{rule.factor:g} * (S_y / S_u)**{rule.power:g}"
    if not rule.ratio[0] < ratio < rule.ratio[1]:
        constraint, formula = rule.otherwise, ""
    sheet.step("m_δ", "Constraint factor", constraint, "", formula, rule)
    value, formula = (
        (constraint * proof * opening * modulus / (1 - rule.poisson**2)) ** 0.5,
        "sqrt(m_δ * S_y * δ * E / (1 - ν**2))",
    )
    return sheet.step("K_mat", "Toughness from CTOD", value, "N/mm^1.5", formula, rule, δ=opening, ν=rule.poisson)


def _k_mat(case: Case, book: Rulebook, sheet: CalcSheet, material: str, modulus: float) -> float:
    weld, rule = case.weld, book.bs7910.charpy
    sheet.applies(next(name for name in TOUGHNESS if getattr(weld.material, name)))
    if weld.material.fracture_toughness:
        return sheet.step("K_mat", "Fracture toughness", weld.material.fracture_toughness, "N/mm^1.5")
    if weld.material.ctod:
        return _from_ctod(weld, book, sheet, modulus)
    if material not in ("steel", "low_alloy_steel"):
        raise OutOfScope(
            "charpy_energy", "Charpy energy gives a toughness for ferritic steel only. Give fracture_toughness."
        )
    energy, thickness = weld.material.charpy_energy or math.nan, weld.thickness or math.nan
    shelf = (rule.factor * math.sqrt(energy) - rule.floor) * (rule.thickness / thickness) ** rule.power + rule.floor
    formula = (
        f"sqrt(1000) * min(({rule.factor:g} * sqrt(C_v) - {rule.floor:g}) * ({rule.thickness:g} / t)**{rule.power:g} "
        f"+ {rule.floor:g}, {rule.cap[0]:g} * C_v + {rule.cap[1]:g})"
    )
    value = ROOT_METRE * min(shelf, rule.cap[0] * energy + rule.cap[1])
    return sheet.step(
        "K_mat", "Toughness from Charpy energy", value, "N/mm^1.5", formula, rule, C_v=energy, t=thickness
    )
