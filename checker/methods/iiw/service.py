"""The scope of the IIW methods, and the factors for service and misalignment that all three take."""

from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope, polynomial_text
from checker.mechanics.blocks import block, largest, lesser, polynomial, where
from checker.methods import declarations, service_conditions
from checker.methods.declarations import NotCounted
from checker.model.assessment import PassCondition
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.ends import extreme_factor

NOT_COUNTED = (
    *declarations.COMPANIONS,
    declarations.ANY_STRENGTH,
    declarations.UNEXAMINED,
    declarations.ANY_MODULUS,
    declarations.STATIC_ALLOWABLE,
    NotCounted(
        "stress_ratio", "The classes hold for any mean stress. It counts in a limit of scope, and for a credit."
    ),
    NotCounted("mean_stress_case", "It earns a credit only with a stress ratio."),
    NotCounted("residual_stress residual_profile", "The classes hold for high tensile residual stress."),
)
WITHOUT_SHEAR = NotCounted("shear_phase shear_fat", "It acts only where shear is combined with the normal stress.")


class Service(NamedTuple):
    material: str
    corrosive: bool
    gamma_f: float
    factor: Values  # on every strength: temperature and corrosion, over gamma_m
    yield_strength: float  # or the highest that it could be


def service(case: Case, book: Rulebook, sheet: CalcSheet) -> Service:
    rules = book.iiw
    material, environment, temperature = service_conditions.service(case, book, sheet)
    strength = service_conditions.assumed_yield(case, book, sheet, material)
    _check_scope(case, book, sheet, strength)
    if material == "aluminium":
        service_conditions.hottest(case, temperature, rules.scope.aluminium_temperature)
        if environment != "air":
            raise OutOfScope("environment", "The IIW rules give no corrosion factor for aluminium.")
    gamma_f, gamma_m = service_conditions.partial_factors(case, sheet)
    factor, symbols = 1.0, []
    if temperature > rules.temperature.above:
        hot = rules.temperature
        text = f"min(1, {polynomial_text(hot.factor, 'T')})" if sheet.recording else ""
        each = service_conditions.by_block(case, temperature)
        factor, shown = where(each > hot.above, lesser(1.0, polynomial(hot.factor, each)), 1.0), block(each, sheet.lead)
        sheet.step("f_T", "Temperature", factor, "", text if shown > hot.above else "", hot, T=shown)
        symbols.append("f_T")
    if environment != "air":
        factor = factor * sheet.step("f_c", "Corrosion", rules.corrosion.value, "", "", rules.corrosion)
        symbols.append("f_c")
        sheet.note("In seawater the curve has no knee. Cathodic protection earns no credit in these rules.")
    factor = sheet.step("f_s", "Service factor on strength", factor / gamma_m, "", f"{' * '.join(symbols) or 1} / γ_M")
    return Service(material, environment != "air", gamma_f, factor, strength)


def _check_scope(case: Case, book: Rulebook, sheet: CalcSheet, strength: float) -> None:
    rules, scope, loading = book.iiw, book.iiw.scope, case.loading
    sheet.use(scope)
    if strength > scope.yield_strength:
        message = f"The rules cover yield strengths up to {scope.yield_strength:g} MPa."
        service_conditions.beyond(case, "yield_strength", message)
    sheet.applies("peak_stress")
    if (peak := case.detail.peak_stress or 0) > strength * (1 + 1e-9):
        service_conditions.beyond(case, "peak_stress", f"The peak nominal stress, {peak:.4g} MPa, is above yield.")
    if largest(loading.shear):
        sheet.use(rules.shear_scope)
        if largest(loading.shear) > rules.shear_scope.value * strength:
            service_conditions.beyond(
                case, "shear_range", f"The shear range is over {rules.shear_scope.value:g} times yield."
            )
    if loading.membrane is None:
        return
    ranges = loading.membrane + loading.bending
    if largest(ranges) > scope.nominal_range * strength:
        service_conditions.beyond(
            case, "membrane_range", f"The nominal range is over {scope.nominal_range:g} times yield."
        )
    if loading.peak_factor is not None:
        if loading.ratio_is_typed:
            sheet.applies("stress_ratio")
        extreme = largest(ranges * extreme_factor(loading))
        if extreme > strength * (1 + 1e-9):
            service_conditions.beyond(
                case, "stress_ratio", f"The peak nominal stress, {extreme:.4g} MPa, is above yield."
            )


def check_hot_spot_scope(case: Case, book: Rulebook, served: Service, hot_spot: Values) -> None:
    multiple = book.iiw.scope.hot_spot_range
    if largest(hot_spot) > multiple * served.yield_strength:
        service_conditions.beyond(case, "yield_strength", f"The hot-spot range is over {multiple:g} times yield.")


def local_km(case: Case, book: Rulebook, sheet: CalcSheet, far: bool = False) -> float:
    """The misalignment to add in the hot-spot and notch methods, as k_m_eff; on the far side, as k_m_eff_far."""
    rule, detail, title = book.iiw.misalignment, case.detail, "Misalignment not in the curve"
    symbol, given = ("k_m_eff_far", "k_m_far") if far else ("k_m_eff", "k_m")
    km, least = sheet.take(case.stresses.km_far if far else case.stresses.km), 1.0
    if detail.km is None and detail.offset is None:
        least = _default_km(case, book, sheet)
    if km is None:
        return sheet.step(symbol, title, least, "", "", rule)
    return sheet.step(
        symbol, title, max(least, km / rule.local), "", f"max({least:g}, {given} / k_c)", rule, k_c=rule.local
    )


def _default_km(case: Case, book: Rulebook, sheet: CalcSheet) -> float:
    """It stands for an offset that nobody measured, so angular distortion alone does not replace it."""
    defaults, joint = book.iiw.misalignment.default, case.detail.joint
    sheet.applies("joint")
    if joint:
        sheet.assume(f"Misalignment is IIW's default for a {joint} joint, {defaults.get(joint, 1.0):g}.")
        return defaults.get(joint, 1.0)
    worst = max(defaults.values())
    sheet.assume("There is no offset." if case.stresses.km.value else "There is no misalignment (km = 1).")
    reason = f"It passes with no offset, but IIW's default km for a joint may be {worst:g}. Fill in joint or km."
    known = (case.stresses.km.value or 1.0) / book.iiw.misalignment.local
    sheet.pass_only_if(PassCondition("joint", reason, worst / max(known, 1.0)))
    return 1.0
