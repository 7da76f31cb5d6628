"""What the three IIW methods share: scope, the factors on strength, the parent-metal cap and shear."""

import math
from typing import NamedTuple

from checker.mechanics import sn
from checker.mechanics.blocks import block, clip, greater, largest, polynomial, where
from checker.methods import conditions
from checker.methods.miner import damage_limit, miner_check, record_life, withhold
from checker.model.assessment import Assessment, Case
from checker.model.loading import Values
from checker.rulebook.iiw import CurveShape, IiwRules
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, OutOfScope, polynomial_text
from checker.stresses import ranges as stresses


class Service(NamedTuple):
    material: str
    corrosive: bool
    gamma_f: float
    factor: float  # on every strength: temperature and corrosion, over gamma_m


class Strength(NamedTuple):
    """A class, on the sheet as FAT, and the product of its own factors, whose symbols are in `formula`."""

    fat: float
    shape: CurveShape
    factor: Values = 1.0
    formula: str = "FAT"
    most_margin: float = math.inf  # the factor on the ranges at which a treatment loses its credit
    ground: bool = False  # the toe has earned the credit for grinding


def service(case: Case, book: Rulebook, sheet: CalcSheet) -> Service:
    rules = book.iiw
    material, environment, temperature = conditions.service(case, book, sheet)
    _check_scope(case, rules, sheet)
    if material == "aluminium":
        conditions.hottest(case, temperature, rules.scope.aluminium_temperature)
        if environment != "air":
            raise OutOfScope("environment", "The IIW rules give no corrosion factor for aluminium.")
    gamma_f, gamma_m = conditions.partial_factors(case, sheet)
    factor, formula = 1.0, "1"
    if temperature > rules.temperature.above:
        hot = rules.temperature
        text = f"min(1, {polynomial_text(hot.factor, 'T')})" if sheet.recording else ""
        factor = sheet.step(
            "f_T", "Temperature", min(1.0, polynomial(hot.factor, temperature)), "", text, hot, T=temperature
        )
        formula = "f_T"
    if environment != "air":
        factor *= sheet.step("f_c", "Corrosion", rules.corrosion.value, "", "", rules.corrosion)
        formula = f"{formula} * f_c".removeprefix("1 * ")
        sheet.note("In seawater the curve has no knee. Cathodic protection earns no credit in these rules.")
    factor = sheet.step("f_s", "Service factor on strength", factor / gamma_m, "", f"{formula} / γ_M")
    return Service(material, environment != "air", gamma_f, factor)


def _check_scope(case: Case, rules: IiwRules, sheet: CalcSheet) -> None:
    scope, loading = rules.scope, case.loading
    strength = sheet.default(
        case.detail.yield_strength, scope.yield_strength,
        "The stresses are within the limits that the yield strength sets, since it is not given.",
    )  # fmt: skip
    sheet.use(scope)
    if strength > scope.yield_strength:
        conditions.beyond(
            case, "yield_strength", f"The rules cover yield strengths up to {scope.yield_strength:g} MPa."
        )
    if loading.membrane is None:
        return
    ranges = loading.membrane + loading.bending
    if largest(ranges) > scope.nominal_range * strength:
        conditions.beyond(case, "membrane_range", f"The nominal range is over {scope.nominal_range:g} times yield.")
    if loading.peak_factor is not None:
        extreme = largest(ranges * greater(loading.peak_factor, 1 - loading.peak_factor))
        if extreme > strength * (1 + 1e-9):
            conditions.beyond(case, "stress_ratio", f"The peak nominal stress, {extreme:.4g} MPa, is above yield.")
    if largest(loading.shear):
        sheet.use(rules.shear_scope)
        if largest(loading.shear) > rules.shear_scope.value * strength:
            conditions.beyond(case, "shear_range", f"The shear range is over {rules.shear_scope.value:g} times yield.")


def check_hot_spot_scope(case: Case, rules: IiwRules, hot_spot: Values) -> None:
    multiple = rules.scope.hot_spot_range
    if largest(hot_spot) > multiple * (case.detail.yield_strength or rules.scope.yield_strength):
        conditions.beyond(case, "yield_strength", f"The hot-spot range is over {multiple:g} times yield.")


def with_thickness(
    case: Case, rules: IiwRules, sheet: CalcSheet, strength: Strength, exponent: float | None = None
) -> Strength:
    rule, detail = rules.thickness, case.detail
    thickness = sheet.default(detail.thickness, rule.reference, f"The plate is at most {rule.reference:g} mm thick.")
    if exponent is None:
        exponent = rule.exponents.get(detail.joint or "", rule.unknown_joint)
        if detail.joint is None and thickness > rule.reference:
            sheet.assume(f"The thickness exponent is {exponent:g}, since the joint is not given.")
    if strength.ground:
        exponent = min(exponent, rule.ground_toe)
    factor = min(1.0, (rule.reference / thickness) ** exponent)
    sheet.step(
        "f_t",
        "Thickness",
        factor,
        "",
        "min(1, (t_ref / t)**n_t)",
        rule,
        t_ref=rule.reference,
        t=thickness,
        n_t=exponent,
    )
    return strength._replace(factor=strength.factor * factor, formula=f"{strength.formula} * f_t")


def check_class(column: str, fat: float, highest: float, material: str) -> None:
    if fat > highest:
        raise OutOfScope(
            column, f"FAT {fat:g} is above any such class for {material}, of which {highest:g} is the highest."
        )


def local_km(case: Case, book: Rulebook, sheet: CalcSheet, side: str | None = None, symbol: str = "k_m_eff") -> float:
    """The misalignment to add in the hot-spot and notch methods."""
    rule, joint = book.iiw.misalignment, case.detail.joint
    km = stresses.misalignment(case, book, sheet, side)
    if km is not None:
        given = "k_m_far" if stresses.is_far_side(case, side) else "k_m"
        return sheet.step(
            symbol,
            "Misalignment not in the curve",
            max(1.0, km / rule.local),
            "",
            f"max(1, {given} / k_c)",
            rule,
            k_c=rule.local,
        )
    default = rule.default.get(joint or "", 1.0)
    sheet.assume(
        f"Misalignment is IIW's default for a {joint} joint, {default:g}."
        if joint
        else "There is no misalignment (km = 1)."
    )
    return sheet.step(symbol, "Misalignment not in the curve", default, "", "", rule)


def unless_misalignment_decides(case: Case, rules: IiwRules, assessment: Assessment) -> Assessment:
    """With neither a joint nor a misalignment, a local method passes only if it would for any joint."""
    detail, worst = case.detail, max(rules.misalignment.default.values())
    known = detail.joint or detail.km or detail.offset is not None or detail.angular_distortion is not None
    if known or (assessment.stress_margin or 0) >= worst:
        return assessment
    return withhold(
        assessment, f"It passes with km = 1, but IIW's default for a joint may be {worst:g}.", "joint", "km"
    )


def _mean_stress_factor(case: Case, rules: IiwRules, sheet: CalcSheet) -> Values | None:
    name, peak = case.detail.mean_stress_case, case.loading.peak_factor
    if name in (None, "welded"):
        return None
    if peak is None or case.detail.treatment not in (None, "as_welded", "burr_grinding", "tig_dressing"):
        sheet.note("Mean stress earns no credit without a stress ratio, nor on top of peening.")
        return None
    line = getattr(rules.mean_stress, str(name))
    ratio = sheet.step("R", "Stress ratio, taken as -1 below that", where(peak > 0.5, 1 - 1 / greater(peak, 0.5), -1.0))
    factor = clip(line.intercept - line.gradient * ratio, 1.0, line.most)
    formula = f"min({line.most:g}, max(1, {line.intercept:g} - {line.gradient:g} * R))"
    return sheet.step("f_R", "Mean stress", factor, "", formula, rules.mean_stress)


def _curve(fat: float, shape: CurveShape, variable: bool, corrosive: bool) -> sn.Curve:
    if corrosive:
        return sn.curve(fat, shape.reference_cycles, (shape.slope,), ())
    slopes = shape.slope, shape.variable_slope if variable else shape.constant_slope
    return sn.curve(fat, shape.reference_cycles, slopes, (shape.knee_cycles,))


def check(
    case: Case, rules: IiwRules, sheet: CalcSheet, served: Service, strength: Strength, ranges: Values,
    parent: tuple[str, Values] | None = None, shear_fat: float | None = None,
) -> Assessment:  # fmt: skip
    """`ranges` is on the sheet as Δσ_d. The parent metal is checked under `parent`, or else under the same range."""
    loading, material = case.loading, served.material
    name, (parent_name, parent_ranges) = "Δσ_d", parent or ("Δσ_d", ranges)
    shear = None
    if largest(loading.shear):
        plain = loading.membrane + loading.bending if loading.membrane is not None else ranges / served.gamma_f
        shear = stresses.shear(case, sheet, plain, rules.combined.negligible_shear)
    in_phase = case.detail.shear_phase == "in_phase"
    limit = damage_limit(case, sheet, rules.miner.variable if loading.variable else rules.miner.constant, rules.miner)
    if shear is not None:
        shear = sheet.step("Δτ_d", "Design shear range", served.gamma_f * shear, "MPa", "γ_F * Δτ", rules.combined)
        if in_phase:
            name = parent_name = "Δσ_1"
            ranges = parent_ranges = stresses.principal(sheet, "Δσ_d", ranges, shear)
        elif largest(ranges):
            sheet.default(case.detail.shear_phase, None, "Shear is out of phase with the normal stress.")
            part = rules.combined.out_of_phase.of(material)
            limit = sheet.step(
                "D_lim", "Damage limit, out of phase", limit * part, "", "c * D_lim", rules.combined, c=part
            )

    mean = _mean_stress_factor(case, rules, sheet)
    shared, shared_text = (served.factor, "f_s") if mean is None else (served.factor * mean, "f_s * f_R")
    factor = strength.factor * shared
    curve = _curve(strength.fat, strength.shape, loading.variable, served.corrosive)
    sheet.step("Δσ_R", "Design strength", strength.fat * factor, "MPa", f"{strength.formula} * {shared_text}")
    record_life(sheet, "N_w", "Life of the weld", curve, factor, ranges, (name, "Δσ_R"), strength.shape)

    parent_fat = rules.parent.fat.of(material)
    cap = _curve(parent_fat, rules.parent, loading.variable, served.corrosive)
    sheet.step(
        "Δσ_P",
        "Design strength of parent metal",
        parent_fat * shared,
        "MPa",
        f"FAT_P * {shared_text}",
        FAT_P=parent_fat,
    )
    record_life(sheet, "N_P", "Life of parent metal", cap, shared, parent_ranges, (parent_name, "Δσ_P"), rules.parent)
    on_weld, on_parent, counts = ranges / factor, parent_ranges / shared, loading.counts
    top_weld, top_parent = largest(on_weld), largest(on_parent)
    if cap.damage(top_parent) > curve.damage(top_weld) * (1 + 1e-9):
        sheet.note("The parent-metal curve governs at the largest range.")

    # Under one range, the parent metal's flatter curve can govern a small cycle only if it governs the largest.
    alike = parent_ranges is ranges and isinstance(factor, float) and strength.shape.slope < rules.parent.slope

    def normal_damage(scale: float) -> Values:
        damage = curve.damage(on_weld * scale, counts)
        if alike and cap.damage(top_parent * scale) <= curve.damage(top_weld * scale):
            return damage
        return greater(damage, cap.damage(on_parent * scale, counts))

    damage_at, formula = normal_damage, "n / min(N_w, N_P)"
    if shear is not None:
        shear_curve = _shear_curve(case, rules, sheet, served, shear, shear_fat)
        formula = "n / min(N_w, N_P, N_τ)" if in_phase else f"{formula} + n / N_τ"

        def damage_at(scale: float) -> Values:
            normal, sheared = normal_damage(scale), shear_curve.damage(shear * (scale / served.factor), counts)
            return greater(normal, sheared) if in_phase else normal + sheared

        if not largest(ranges):
            ranges, curve, factor = shear, shear_curve, served.factor
    return miner_check(
        case, sheet, ranges, damage_at, limit, lambda stress: curve.life(stress / block(factor, sheet.lead)),
        formula=formula, slope=strength.shape.slope, most_margin=strength.most_margin, extras={"fat": strength.fat},
    )  # fmt: skip


def _shear_curve(
    case: Case, rules: IiwRules, sheet: CalcSheet, served: Service, shear: Values, fat: float | None
) -> sn.Curve:
    default = rules.shear.fat.of(served.material)
    fat = sheet.default(case.detail.shear_fat or fat, default, f"The shear class is FAT {default:g}, as for a fillet.")
    check_class("shear_fat", fat, rules.shear_full_penetration.of(served.material), served.material)
    curve = _curve(fat, rules.shear, case.loading.variable, served.corrosive)
    sheet.step("Δτ_R", "Design strength in shear", fat * served.factor, "MPa", "FAT_τ * f_s", FAT_τ=fat)
    record_life(sheet, "N_τ", "Life in shear", curve, served.factor, shear, ("Δτ_d", "Δτ_R"), rules.shear)
    return curve
