"""ASME VIII-2 elastic method: structural stress times an FSRF and Ke, on a smooth-bar curve."""

from checker.calculation import SCRATCH, CalcSheet, Missing, OutOfScope, need
from checker.mechanics.blocks import block, clip, in_pieces, largest
from checker.methods import declarations, design_stress, service_conditions
from checker.methods.asme import quality, shared
from checker.methods.asme.allowable import hold_to_strengths
from checker.methods.asme.curves import design_curve
from checker.methods.asme.equivalent import in_a_shell
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.miner import Damage, damage_limit, miner_check
from checker.model.assessment import ROOT, TOE, Assessment, PassCondition
from checker.model.detail import Detail
from checker.model.findings import FsrfFindings
from checker.model.loading import Values
from checker.rulebook.asme import AsmeRules, KeRow
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.sites import THROAT, site_of_class, throat_factor


def penalty(range_ratio: Values, row: KeRow) -> Values:
    """Ke, from the primary plus secondary range over S_PS."""
    return clip(1 + (1 - row.n) / (row.n * (row.m - 1)) * (range_ratio - 1), 1.0, 1 / row.n)


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, rules = case.detail, book.asme_viii
    if detail.fsrf is None and detail.weld_type is None:
        raise Missing("fsrf", "weld_type")
    membrane, bending = design_stress.misaligned(case, sheet, case.stresses.structural)
    yield_strength = need(detail.yield_strength, "yield_strength")
    tensile = need(detail.tensile_strength, "tensile_strength")
    fsrf = quality.fsrf(detail, book, sheet)
    material, environment, temperature = service_conditions.service(case, book, sheet)
    row = rules.ke.materials.get(material)
    if row is None:
        raise OutOfScope("material", f"There is no smooth-bar curve for {material}.")
    service_conditions.hottest(case, temperature, row.temperature)

    at_root = detail.weld_surface == "root" and not (detail.is_fused and not detail.throat_factor)
    throat = _throat_factor(case, sheet) if at_root else None
    ranges, formula = membrane + bending, "Δσ_M + Δσ_B"
    if along := case.loading.along:
        ranges, formula = in_a_shell(case, sheet, along, ranges), "Δσ_eq"
    if (shear := design_stress.shear(case, sheet, ranges)) is not None:
        ranges, formula = (ranges**2 + 3 * shear**2) ** 0.5, f"sqrt(({formula})**2 + 3 * Δτ**2)"
    if throat:
        ranges, formula = throat * ranges, f"k_a * ({formula})"
    sheet.step("ΔS_n", "Primary plus secondary range", ranges, "MPa", formula)
    shakedown = _shakedown_limit(detail, rules, sheet, yield_strength, tensile)
    if typed := detail.allowable_stress:
        hold_to_strengths(case, book, sheet, {"allowable_stress": typed}, rules.allowable.on_tensile, assess)
    if largest(ranges) > shakedown:
        _check_ke_applies(case, rules, sheet, shakedown / (throat or 1.0), yield_strength / tensile)
    ke = penalty(ranges / shakedown, row)
    text = "min(1 / n_e, max(1, 1 + (1 - n_e) / (n_e * (m_e - 1)) * (ΔS_n / S_PS - 1)))"
    sheet.step("K_e", "Plasticity penalty", ke, "", text, rules.ke, n_e=row.n, m_e=row.m)
    amplitude = sheet.step(
        "S_alt", "Alternating stress", fsrf * ke * ranges / 2, "MPa", "K_f * K_e * ΔS_n / 2", rules.fsrf_basis
    )

    modulus = service_conditions.modulus(case, book, sheet, material, service_conditions.by_block(case, temperature))
    sheet.applies("asme_curve")
    source = sheet.default(detail.asme_curve, "annex_3f", "The curves are those of Annex 3-F.")
    curve = design_curve(book, material, tensile, source == "section_iii")
    lowest, highest = curve.amplitude_range(modulus)
    if largest(amplitude - highest) > 0:
        service_conditions.beyond(
            case, "membrane_range", "The alternating stress is above the curve, which starts at 10 cycles."
        )
    if largest(amplitude) > 0 > largest(amplitude - lowest):
        sheet.note("The alternating stress is under the end of the curve, so the life is held at that end.")
    curve.record(sheet, amplitude, modulus)
    divisor = service_conditions.seawater_factor(case, sheet, environment)

    top, cycles = largest(ranges), case.loading.counts * divisor

    def damage_at(scale: float) -> Values:
        ke = penalty(ranges * (scale / shakedown), row) if top * scale > shakedown else 1.0
        return cycles / in_pieces(curve.life, fsrf * ke * scale / 2 * ranges, modulus)

    def life_at(stress: float) -> float:
        return curve.life(stress / 2, block(modulus, sheet.lead)) / divisor

    damage = Damage(
        2 * amplitude, damage_at, life_at, damage_limit(case, sheet), "n * f_E / N_c", 4.0, counts_along=True
    )
    # An unfused root's factor is the highest in the table, so it speaks for the toe too.
    return miner_check(case, sheet, damage, FsrfFindings(fsrf, largest(ke)), (TOE, ROOT) if at_root else (TOE,))


def _throat_factor(case: Case, sheet: CalcSheet) -> float | None:
    """Structural ranges that are typed for a root, or a profile, may be those of the section through its throat."""
    detail, stresses = case.detail, case.stresses
    if site_of_class(detail, True) != THROAT:
        return None
    if detail.throat_factor or detail.weld_line or detail.result_file or case.loading.structural_membrane is None:
        return throat_factor(sheet, detail)
    sheet.assume("The structural ranges are those of the weld's throat, and not of the plate.")
    factor = throat_factor(SCRATCH, detail) * declarations.excess(stresses.structural, stresses.nominal)
    reason = (
        "The structural ranges are taken as the throat's, but the nominal stress and weld_leg give the throat more, "
        "and the root would fail under that. If they are the plate's, fill in throat_factor."
    )
    sheet.pass_only_if(PassCondition("throat_factor", reason, factor))
    return None


def _check_ke_applies(case: Case, rules: AsmeRules, sheet: CalcSheet, shakedown: float, yield_ratio: float) -> None:
    """Only thermal bending may take the range past S_PS. Membrane stress, its misalignment and shear are not that."""
    if yield_ratio > rules.ke.yield_ratio:
        message = (
            f"The range is above S_PS, and Ke needs yield over tensile strength of at most {rules.ke.yield_ratio:g}."
        )
        service_conditions.beyond(case, "yield_strength", message)
    membrane = sheet.take(case.stresses.structural).membrane * (case.stresses.km.value or 1.0)
    if case.loading.along:
        membrane = in_a_shell(case, SCRATCH, case.loading.along, membrane)
    if largest((membrane**2 + 3 * case.loading.shear**2) ** 0.5) > shakedown:
        message = (
            "The range is above S_PS even without its bending part, so Ke does not apply. Lower the membrane "
            "stress, or use an elastic-plastic analysis."
        )
        service_conditions.beyond(case, "structural_membrane_range", message)
    sheet.assume("Above S_PS: the range less thermal bending is within S_PS, and there is no ratcheting.")


def _shakedown_limit(
    detail: Detail, rules: AsmeRules, sheet: CalcSheet, yield_strength: float, tensile: float
) -> float:
    sheet.applies("allowable_stress", "yield_strength", "tensile_strength")
    allowable, basis, rule = detail.allowable_stress, rules.allowable, rules.shakedown
    if allowable is None:
        sheet.assume("The allowable stress follows from the strengths.")
        allowable = min(yield_strength / basis.on_yield, tensile / basis.on_tensile)
        formula = f"min(S_y / {basis.on_yield:g}, S_u / {basis.on_tensile:g})"
        sheet.step("S", "Allowable stress", allowable, "MPa", formula, basis, S_y=yield_strength, S_u=tensile)
    limit, formula = rule.allowable_multiple * allowable, f"{rule.allowable_multiple:g} * S"
    if yield_strength / tensile <= rule.yield_ratio:
        limit, formula = (
            max(limit, rule.yield_multiple * yield_strength),
            f"max({formula}, {rule.yield_multiple:g} * S_y)",
        )
    return sheet.step("S_PS", "Shakedown limit", limit, "MPa", formula, rule, S=allowable, S_y=yield_strength)


def _asked_by(case: Case) -> str | None:
    """A weld's type with its examination is a way to give an FSRF. With no structural stress, it is only a record."""
    detail = case.detail
    given = [name for name in quality.EXAMINATIONS if getattr(detail, name) is not None]
    typed = [name for name in (*given, "weld_type") if name not in detail.inherited]
    return typed[0] if detail.weld_type and given and typed and case.has_structural else None


DECLARATION = Declaration(
    "fsrf weld_surface quality_level asme_curve",
    (
        *shared.NOT_COUNTED,
        declarations.ANY_MEAN,
        declarations.PEAKS_TOGETHER,
        declarations.NO_TREATMENT,
        NotCounted("thickness", "The smooth-bar curves have no correction for thickness."),
    ),
    _asked_by,
)
