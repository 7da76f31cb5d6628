"""The elastic method of ASME VIII-2, 5.5.3: the structural stress times an FSRF and K_e, on a smooth-bar curve."""

from checker.calculation import SCRATCH, CalcSheet, Missing, OutOfScope, need
from checker.mechanics.blocks import block, in_pieces, largest
from checker.methods import classes, declarations, local_stress, service_conditions
from checker.methods.asme import equations, not_counted, quality
from checker.methods.asme.allowable import check_against_strengths
from checker.methods.asme.curves import DesignCurve, design_curve
from checker.methods.asme.equivalent import in_a_shell
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.miner import Damage, damage_limit, miner_check
from checker.methods.resistance import Resistance
from checker.model.arrays import Values
from checker.model.assessment import ROOT, TOE, Assessment, PassCondition
from checker.model.findings import FsrfFindings
from checker.rulebook.asme import AsmeRules, KeRow
from checker.rulebook.load import Rulebook
from checker.stresses import design_stress, throat
from checker.stresses.case import Case
from checker.stresses.demand import Demand


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    weld, rules = case.weld, book.asme_viii
    if case.settings.asme.fsrf is None and weld.fabrication.weld_type is None:
        raise Missing("fsrf", "weld_type")
    structural = design_stress.misaligned(case, sheet, case.demands.structural)
    s_y = need(weld.material.yield_strength, "yield_strength")
    s_u = need(weld.material.tensile_strength, "tensile_strength")
    k_f = quality.fsrf(case, book, sheet)
    conditions = service_conditions.service(case, book, sheet)
    ke_row = _ke_row(case, rules, conditions)

    # The primary plus secondary range, and the penalty for plasticity if it is above the shakedown limit.
    demand = _at_assessed_site(case, sheet, _equivalent_range(case, sheet, structural))
    delta_s_n = demand.record(sheet, "ΔS_n", "Primary plus secondary range")
    s_ps = _shakedown_limit(case, book, sheet, s_y, s_u)
    if largest(delta_s_n) > s_ps:
        _check_ke_applies(case, rules, sheet, s_ps / largest(demand.scale), s_y / s_u)
    k_e = equations.penalty(delta_s_n / s_ps, ke_row)
    formula = "min(1 / n_e, max(1, 1 + (1 - n_e) / (n_e * (m_e - 1)) * (ΔS_n / S_PS - 1)))"
    sheet.step("K_e", "Plasticity penalty", k_e, "", formula, rules.ke, n_e=ke_row.n, m_e=ke_row.m)

    # The alternating stress, and its life on the smooth-bar curve.
    s_alt = equations.alternating_stress(k_f, k_e, delta_s_n)
    sheet.step("S_alt", "Alternating stress", s_alt, "MPa", "K_f * K_e * ΔS_n / 2", rules.fsrf_basis)
    temperature = service_conditions.by_block(case, conditions.temperature)
    modulus = service_conditions.modulus(case, book, sheet, conditions.material, temperature)
    curve = _curve(case, book, sheet, s_alt, modulus)
    f_e = service_conditions.seawater_factor(case, sheet, conditions.environment)
    highest_range, cycles = largest(delta_s_n), case.loading.counts * f_e
    elastic_amplitude = equations.alternating_stress(k_f, 1.0, delta_s_n)

    def damage_at(scale: float) -> Values:
        penalty = equations.penalty(delta_s_n * scale / s_ps, ke_row) if highest_range * scale > s_ps else 1.0
        return cycles / in_pieces(curve.life, elastic_amplitude * (penalty * scale), modulus)

    def life_at(stress_range: float) -> float:
        return largest(curve.life(stress_range / 2, block(modulus, sheet.lead))) / f_e

    # A root's factor is never under the toe's, so a check of the root covers the toe too.
    covers_root = demand.site == ROOT or quality.covers_one_sided_root(case, book, k_f)
    resistance = Resistance(curve, demand.measure, demand.site, (TOE, ROOT) if covers_root else (TOE,))
    damage = Damage(demand, resistance, 2 * s_alt, damage_at, life_at, damage_limit(case, sheet), "n * f_E / N_c", 4.0)
    return miner_check(case, sheet, damage, FsrfFindings(k_f, largest(k_e)))


def _ke_row(case: Case, rules: AsmeRules, conditions: service_conditions.Conditions) -> KeRow:
    """The material's line of Table 5.13, which also gives the highest temperature for its curve."""
    row = rules.ke.materials.get(conditions.material)
    if row is None:
        raise OutOfScope("material", f"There is no smooth-bar curve for {conditions.material}.")
    service_conditions.check_temperature(case, conditions.temperature, row.temperature)
    return row


def _equivalent_range(case: Case, sheet: CalcSheet, structural: Demand) -> Demand:
    """The von Mises range of the stress across the weld, the stress along it, and the shear."""
    ranges, formula = structural.stress.normal, "Δσ_M + Δσ_B"
    if along := case.loading.along:
        ranges, formula = in_a_shell(case, sheet, along, ranges), "Δσ_eq"
    if design_stress.shear_counts(case, sheet, ranges):
        ranges, formula = (
            equations.von_mises_range(ranges, structural.stress.shear),
            f"sqrt(({formula})**2 + 3 * Δτ**2)",
        )
    return structural.combined(ranges, formula)


def _at_assessed_site(case: Case, sheet: CalcSheet, demand: Demand) -> Demand:
    """The demand at the root, if that is the surface assessed and it is not fused; otherwise at the toe."""
    weld, local = case.weld, case.weld.local_stress
    if weld.fabrication.weld_surface != "root":
        return demand
    if weld.root.fusion_is_disputed and weld.joint != "butt":
        weld = weld.with_loaded_root()
    if weld.root.is_fused and not weld.root.throat_factor:
        return demand
    if not classes.coverage_of_root_class(weld).in_throat:
        return demand.at(ROOT)
    if weld.root.throat_factor or local.weld_line or local.result_file or case.loading.structural_membrane is None:
        return throat.in_throat(sheet, weld, demand)
    # Structural ranges that are typed for a root, or a profile, may be those of the section through its throat.
    sheet.assume("The structural ranges are those of the weld's throat, and not of the plate.")
    k_a = largest(throat.throat_factor(SCRATCH, weld).value)
    reason = (
        "The structural ranges are taken as the throat's, but the nominal stress and weld_leg give the throat more, "
        "and the root would fail under that. If they are the plate's, fill in throat_factor."
    )
    margin = k_a * local_stress.excess(case.demands.structural, case.demands.nominal)
    sheet.pass_only_if(PassCondition("throat_factor", reason, margin))
    return demand.at(ROOT)


def _shakedown_limit(case: Case, book: Rulebook, sheet: CalcSheet, s_y: float, s_u: float) -> float:
    sheet.applies("allowable_stress", "yield_strength", "tensile_strength")
    s, basis, rule = case.weld.material.allowable_stress, book.asme_viii.allowable, book.asme_viii.shakedown
    if s is None:
        sheet.assume("The allowable stress follows from the strengths.")
        s, formula = (
            equations.allowable_stress(s_y, s_u, basis),
            f"min(S_y / {basis.on_yield:g}, S_u / {basis.on_tensile:g})",
        )
        sheet.step("S", "Allowable stress", s, "MPa", formula, basis, S_y=s_y, S_u=s_u)
    else:
        check_against_strengths(case, book, sheet, {"allowable_stress": s}, basis.on_tensile, assess)
    formula = f"{rule.allowable_multiple:g} * S"
    if s_y / s_u <= rule.yield_ratio:
        formula = f"max({formula}, {rule.yield_multiple:g} * S_y)"
    s_ps = equations.shakedown_limit(s, s_y, s_u, rule)
    return sheet.step("S_PS", "Shakedown limit", s_ps, "MPa", formula, rule, S=s, S_y=s_y)


def _check_ke_applies(case: Case, rules: AsmeRules, sheet: CalcSheet, limit: float, yield_ratio: float) -> None:
    """Only thermal bending may take the range past S_PS. Membrane stress, its misalignment and shear may not.

    `limit` is S_PS in terms of the plate's stress.
    """
    if yield_ratio > rules.ke.yield_ratio:
        message = (
            f"The range is above S_PS, and Ke needs yield over tensile strength of at most {rules.ke.yield_ratio:g}."
        )
        service_conditions.out_of_scope(case, "yield_strength", message)
    stress = sheet.take(case.demands.structural).stress
    membrane = stress.membrane * (case.demands.km.value or 1.0)
    if case.loading.along:
        membrane = in_a_shell(case, SCRATCH, case.loading.along, membrane)
    if largest(equations.von_mises_range(membrane, stress.shear)) > limit:
        message = (
            "The range is above S_PS even without its bending part, so Ke does not apply. Lower the membrane "
            "stress, or use an elastic-plastic analysis."
        )
        service_conditions.out_of_scope(case, "structural_membrane_range", message)
    sheet.assume("Above S_PS: the range less thermal bending is within S_PS, and there is no ratcheting.")


def _curve(case: Case, book: Rulebook, sheet: CalcSheet, s_alt: Values, modulus: Values) -> DesignCurve:
    """The material's smooth-bar curve. Records the life N_c that it gives at `s_alt`."""
    material = case.weld.material
    sheet.applies("asme_curve")
    source = sheet.default(case.settings.asme.asme_curve, "annex_3f", "The curves are those of Annex 3-F.")
    curve = design_curve(book, material.kind, material.tensile_strength, source == "section_iii")
    lowest, highest = curve.amplitude_range(modulus)
    if largest(s_alt - highest) > 0:
        message = "The alternating stress is above the curve, which starts at 10 cycles."
        service_conditions.out_of_scope(case, "membrane_range", message)
    if largest(s_alt) > 0 > largest(s_alt - lowest):
        sheet.note("The alternating stress is under the end of the curve, so the life is held at that end.")
    curve.record(sheet, s_alt, modulus)
    return curve


DECLARATION = Declaration(
    ("fsrf", "weld_surface", "quality_level", "asme_curve"),
    (
        *not_counted.ON_STRUCTURAL_STRESS,
        declarations.ANY_MEAN,
        declarations.PEAKS_TOGETHER,
        declarations.NO_TREATMENT,
        NotCounted(("thickness",), "The smooth-bar curves have no correction for thickness."),
    ),
    # With no structural stress, the examinations are only a record.
    asked_by=lambda case: case.settings.asme.examination_column if case.has_structural else None,
    counts_stress_along=lambda case: True,
)
