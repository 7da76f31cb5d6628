"""The stresses that methods share: nominal, structural, and those of misalignment."""

from typing import Any

from checker.mechanics.blocks import block, largest
from checker.model.assessment import Case
from checker.model.detail import Detail
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, Missing, OutOfScope

STRUCTURAL_SOURCES = ("structural_scf", "structural_membrane_range", "stress_profile", "weld_line", "solve_section")


def nominal(case: Case, sheet: CalcSheet) -> tuple[Values, Values]:
    loading = case.loading
    if loading.membrane is None:
        raise Missing("membrane_range", "bending_range")
    return (
        sheet.step("Δσ_m", "Nominal membrane range", loading.membrane, "MPa"),
        sheet.step("Δσ_b", "Nominal bending range", loading.bending, "MPa"),
    )


def has_structural(case: Case) -> bool:
    given = case.loading.structural_membrane is not None
    return given or (case.loading.membrane is not None and bool(case.detail.structural_scf or case.section))


def structural(case: Case, sheet: CalcSheet) -> tuple[Values, Values]:
    """The membrane and bending ranges at the toe, before misalignment. What the user typed wins over a section."""
    loading, scf, section = case.loading, case.detail.structural_scf, case.section
    formulas, constants = ("", ""), {}
    if loading.structural_membrane is not None:
        parts = loading.structural_membrane, loading.structural_bending
    elif scf:
        membrane, bending = nominal(case, sheet)
        parts, formulas, constants = (scf * membrane, scf * bending), ("SCF * Δσ_m", "SCF * Δσ_b"), {"SCF": scf}
    elif section:
        membrane, bending = nominal(case, sheet)
        mm, mb, bm, bb = map(
            abs, (section.membrane_scf, section.crossed_scf, section.secondary_scf, section.bending_scf)
        )
        parts = mm * membrane + mb * bending, bm * membrane + bb * bending
        formulas = "c_mm * Δσ_m + c_mb * Δσ_b", "c_bm * Δσ_m + c_bb * Δσ_b"
        constants = {name: round(value, 4) for name, value in {"c_mm": mm, "c_mb": mb, "c_bm": bm, "c_bb": bb}.items()}
    else:
        raise Missing(*STRUCTURAL_SOURCES)
    return (
        sheet.step("Δσ_sm", "Structural membrane range", parts[0], "MPa", formulas[0], **constants),
        sheet.step("Δσ_sb", "Structural bending range", parts[1], "MPa", formulas[1], **constants),
    )


def is_far_side(case: Case, side: str | None) -> bool:
    """Whether misalignment is known to put the other side of the plate in tension."""
    return side is not None and case.detail.misalignment_side not in (None, "either", side)


def misalignment(case: Case, rules: Rulebook, sheet: CalcSheet, side: str | None = None) -> float | None:
    """km in full, on one side of the plate or on the worse; None if no misalignment is given."""
    detail, rule = case.detail, rules.materials.misalignment
    relieved = is_far_side(case, side)
    symbol, title = ("k_m_far", f"Misalignment on the {side} side") if relieved else ("k_m", "Misalignment")
    if detail.offset is None and detail.angular_distortion is None:
        if detail.km is None:
            return None
        return sheet.step(symbol, title, 1.0 if relieved else detail.km)
    t, e, angle, span = (
        detail.thickness or 1.0,
        detail.offset or 0.0,
        detail.angular_distortion or 0.0,
        detail.span or 0.0,
    )
    if angle:
        _check_bowing(case, rules, span / t)
        sheet.assume("Angular distortion acts between pinned ends, with no credit for straightening under load.")
    if e:
        sheet.assume("The offset is between unrestrained plates of equal thickness and length.")
    # An offset bends each face in tension on one side of the weld or the other, so it never relieves.
    km = 1 + rule.axial * e / t + (-1 if relieved else 1) * rule.angular * angle * span / t
    floor = 1.0 if relieved else detail.km or 1.0
    formula = f"max(k_0, 1 + {rule.axial:g} * e / t {'-' if relieved else '+'} {rule.angular:g} * α * l / t)"
    return sheet.step(symbol, title, max(km, floor), "", formula, rule, k_0=floor, e=e, t=t, α=angle, l=span)


def _check_bowing(case: Case, rules: Rulebook, slenderness: float) -> None:
    loading = case.loading
    membrane = loading.membrane if loading.membrane is not None else loading.structural_membrane
    if loading.peak_factor is None or membrane is None:
        return
    compression = max(largest((1 - loading.peak_factor) * membrane), 0.0)
    modulus = case.detail.elastic_modulus or rules.materials.moduli[case.detail.material or "steel"].modulus[0]
    if slenderness * (3 * compression / modulus) ** 0.5 > rules.materials.misalignment.slenderness:
        raise OutOfScope(
            "span", "Compression over this span adds to the angular distortion. Work out km and give that."
        )


def full_misalignment(case: Case, rules: Rulebook, sheet: CalcSheet) -> float:
    """km for a method whose curve covers none."""
    km = misalignment(case, rules, sheet)
    if km is None:
        sheet.assume("There is no misalignment (km = 1).")
        return sheet.step("k_m", "Misalignment", 1.0)
    return km


def misaligned(case: Case, rules: Rulebook, sheet: CalcSheet, local: bool = True) -> tuple[Values, Values]:
    """Structural or nominal ranges as Δσ_M and Δσ_B, with misalignment entered as bending."""
    return with_misalignment(case, rules, sheet, structural(case, sheet) if local else nominal(case, sheet), local)


def with_misalignment(
    case: Case, rules: Rulebook, sheet: CalcSheet, parts: tuple[Values, Values], local: bool
) -> tuple[Values, Values]:
    membrane, bending = parts
    m, b = ("Δσ_sm", "Δσ_sb") if local else ("Δσ_m", "Δσ_b")
    km = full_misalignment(case, rules, sheet)
    return (
        sheet.step("Δσ_M", "Membrane range", membrane, "MPa", m),
        sheet.step(
            "Δσ_B", "Bending range, with misalignment", bending + (km - 1) * membrane, "MPa", f"{b} + (k_m - 1) * {m}"
        ),
    )


def shear(case: Case, sheet: CalcSheet, normal: Values, negligible: float = 0.0) -> Values:
    """The shear range, or None if in every block it is no more than `negligible` times the normal range."""
    ranges = case.loading.shear
    if not largest(ranges):
        return None
    if largest(ranges - negligible * normal) <= 0:
        sheet.note(f"Shear is at most {negligible:.0%} of the normal range, and is left out as the rules allow.")
        return None
    return sheet.step("Δτ", "Nominal shear range", ranges, "MPa")


def principal(sheet: CalcSheet, symbol: str, normal: Values, shear_range: Values) -> Values:
    value = normal / 2 + (normal**2 / 4 + shear_range**2) ** 0.5
    return sheet.step("Δσ_1", "Principal range", value, "MPa", f"{symbol} / 2 + sqrt({symbol}**2 / 4 + Δτ_d**2)")


def factors_in_use(detail: Detail, case: Case | None) -> dict[str, Any]:
    """The stress factors in use. What was typed wins over what was solved."""
    found: dict[str, Any] = {
        name: getattr(detail, name) for name in ("structural_scf", "notch_factor_toe", "notch_factor_root")
    }
    if case is None:
        return found
    loading, section = case.loading, case.section
    if section:
        solved = {
            f"notch_factor_{kind}": max((site.membrane for site in section.sites if site.kind == kind), default=None)
            for kind in ("toe", "root")
        }
        solved["structural_scf"] = round(abs(section.membrane_scf) + abs(section.secondary_scf), 6)
        found = {name: typed or solved[name] for name, typed in found.items()}
        details = {name: value for name, value in section._asdict().items() if name != "drawing"}
        found["section"] = solved | details | {"sites": [site._asdict() for site in section.sites]}
    if loading.structural_membrane is not None:
        parts = [block(part, loading.lead) for part in (loading.structural_membrane, loading.structural_bending)]
        found["structural_membrane_range"], found["structural_bending_range"] = parts
        if loading.membrane is not None and (nominal := block(loading.membrane + loading.bending, loading.lead)):
            found["structural_scf"] = sum(parts) / nominal
    if loading.nodes:
        found["weld_line"] = list(loading.nodes)
    return found
