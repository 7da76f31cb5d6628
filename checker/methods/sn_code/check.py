"""The check of one class against the ranges."""

from functools import partial

from checker.calculation import CalcSheet, Missing
from checker.mechanics.blocks import largest
from checker.methods import design_stress, service_conditions
from checker.methods.miner import miner_check
from checker.methods.run_method import guarded
from checker.methods.sn_code import damage, factors
from checker.methods.sn_code.curves import class_curve, of_edition
from checker.methods.sn_code.damage import Checked
from checker.methods.sn_code.detail_class import DetailClass, detail_class, label
from checker.methods.sn_code.factors import Product
from checker.methods.sn_code.misalignment import effective_km
from checker.methods.sn_code.scope import check_scope
from checker.model.assessment import Assessment, PassCondition
from checker.model.findings import ClassFindings
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import SnCode
from checker.stresses import throat
from checker.stresses.case import Case, with_stresses
from checker.stresses.loading import LIFE_COLUMNS
from checker.stresses.sites import throat_factor

COUNT_COLUMNS = frozenset(LIFE_COLUMNS) - {"load_case", "load_scale", "dynamic_factor"}
"""Those that λ stands for."""
_OWN_COUNTS = ("cycles", "cycles_per_year", "repeats_per_year", "design_life")


def assess(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    code = of_edition(code, case.detail, sheet)
    return on_class(code, detail_class(code, case, book, sheet), case, book, sheet)


def on_class(code: SnCode, chosen: DetailClass, case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    detail, (on_load, on_strength) = case.detail, (Product(), Product())
    normal = _normal_range(code, chosen, case, book, sheet)
    if chosen.in_throat:
        on_load.times("k_a", throat_factor(sheet, detail))
    environment = check_scope(code, case, book, sheet, (normal, on_load.value))
    if code.partial_factors:
        gamma_f, gamma_m = service_conditions.partial_factors(case, sheet)
        on_load.times("γ_F", gamma_f)
        on_strength.over("γ_M", gamma_m)
    by_lambda = code.equivalent if detail.damage_equivalent_factor and not case.loading.variable else None
    if by_lambda:
        sheet.applies("damage_equivalent_factor")
        on_load.times("λ", sheet.step("λ", "Damage equivalent factor", detail.damage_equivalent_factor))
        _hold_to_own_cycles(code, case, book, sheet)
    curve = class_curve(code, chosen, detail, environment, sheet)
    shear = design_stress.shear(case, sheet, normal)
    sheared, beside = None, None
    if shear is not None:
        sheared, beside = _shear(code, chosen, case, book, sheet, (on_load, on_strength))

    size = (
        chosen.table.size_factor if chosen.table else factors.size_factor(code, chosen.name, detail, sheet, environment)
    )
    if code.thickness and code.thickness.applied_to == "stress":
        on_load.over("f_t", size)
    else:
        on_strength.times("f_t", size)
    if isinstance(chosen.name, str) and (rule := code.classes[chosen.name].root_reduction):
        on_strength.times("R_root", reduction := factors.root_reduction(rule, detail, sheet))
        curve = curve if reduction == 1 else curve._replace(limit=0.0)  # a root crack has no threshold

    adds = sheared is not None and code.shear is not None and code.shear.combination == "add"
    symbol, ranges = _design_range(chosen, sheet, (on_load, beside), normal, None if adds else shear)
    strength = curve.curve.segments[0].stress * on_strength.value
    sheet.step("Δσ_R", "Design strength", strength, "MPa", f"Δσ_C{on_strength.text}")
    checked = Checked(curve, on_strength.value, ranges, (symbol, "Δσ_R"))
    if by_lambda:
        case, summed = damage.at_equivalent_cycles(code, case, sheet, (checked, sheared), by_lambda)
    else:
        summed = damage.miner_sum(code, case, sheet, (checked, sheared), adds)
    own = ClassFindings(chosen.table.category) if chosen.table else None
    result = miner_check(case, sheet, summed, own, chosen.sites)
    used = result.used - COUNT_COLUMNS if by_lambda else result.used
    return result._replace(used=used, root_detail=chosen.table.root_detail if chosen.table else "")


def _shear(
    code: SnCode, chosen: DetailClass, case: Case, book: Rulebook, sheet: CalcSheet, factors: tuple[Product, Product]
) -> tuple[Checked | None, float | None]:
    """The check of the shear on its own curve; or, if the class must take it, any factor that brings it to the throat.

    `factors` are those on the load and on the strength.
    """
    on_load, on_strength = factors

    def retry(changed: Case) -> Assessment:
        return guarded(partial(on_class, code, chosen), changed, book, False)

    to_throat = None if chosen.in_throat else throat.shear_factor(sheet, case, chosen.shear_path, retry)
    if code.shear is None or chosen.for_shear:
        return None, to_throat
    on_shear = Product(on_load.value, on_load.text)
    if to_throat:
        on_shear.times("k_a", to_throat)
    has_throat = chosen.in_throat or to_throat is not None
    sheared = damage.shear_on_its_curve(code.shear, case, sheet, (on_shear, on_strength), has_throat)
    environment = case.detail.environment or "air"
    if sheared and code.shear.environments and environment not in code.shear.environments:
        sheet.use(corrosion := book.iiw.corrosion)
        doubt = (
            f"{code.title} has no curve for a weld's shear in {environment}, so that for "
            f"{code.shear.environments[0]} is used."
        )
        reserve = f"{corrosion.value:.0%} of that strength, which is IIW's allowance for seawater"
        sheet.note(f"{doubt} A pass is given only if it would stand at {reserve}.")
        reason = f"{doubt} The weld would fail at {reserve}. Lower the shear, or check it by another code."
        sheet.pass_only_if(
            PassCondition("environment", reason, trial=throat.under_more_shear(case, 1 / corrosion.value, retry))
        )
    return sheared, None


def _hold_to_own_cycles(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> None:
    """The job's λ need not have been meant for a row that counts its own cycles."""
    detail, column = case.detail, "damage_equivalent_factor"
    if column not in detail.inherited:
        return
    own = [name for name in _OWN_COUNTS if getattr(detail, name) and name not in detail.inherited]
    if (detail.repeats or 1) > 1 and "repeats" not in detail.inherited:
        own.append("repeats")
    if not own:
        return
    cure = f"If λ stands for this row's loading, type it on the row, under {column}."
    reason = f"The row passes with the job's λ, but would not for its own {own[0]}. {cure}"
    if not case.loading.life_assumed:
        counted = case._replace(detail=detail._replace(damage_equivalent_factor=None))
        sheet.pass_only_if(
            PassCondition(column, reason, trial=partial(guarded, partial(assess, code), counted, book, False))
        )
    elif own == ["repeats"]:  # no curve is steeper than its first line, so this margin covers that much more damage
        slope = min(shape.slopes[0] for shape in code.curves.values())
        sheet.pass_only_if(PassCondition(column, reason, (detail.repeats or 1) ** (1 / slope)))
    else:
        reason = f"The job's λ holds a life of its own, and need not be meant for this row's {own[0]}. {cure}"
        sheet.pass_only_if(PassCondition(column, reason))


def _normal_range(code: SnCode, chosen: DetailClass, case: Case, book: Rulebook, sheet: CalcSheet) -> Values:
    if case.loading.membrane is None and not chosen.hot_spot and case.hot_spot.value is not None:
        why = "with hot_spot, so that the structural stress enters the class. Or give the nominal membrane_range"
        raise Missing("class_stress", why=why)
    parts = sheet.take(case.hot_spot if chosen.hot_spot else case.stresses.nominal)
    if chosen.table and chosen.table.holds_misalignment:
        km = _km_beside_the_size_factor(case, book, sheet)
    else:
        km = effective_km(code, chosen.name, case, book, sheet)
    membrane, bending = design_stress.with_km(sheet, parts, *km)
    if chosen.for_shear and largest(membrane + bending):
        reason = (
            f"Class {label(chosen.name)} is for shear alone. Give the shear under shear_range. If there is a normal "
            "stress too, give the class for that; the shear is then checked beside it."
        )
        sheet.pass_only_if(PassCondition(code.column, reason))
    return membrane + bending


def _km_beside_the_size_factor(case: Case, book: Rulebook, sheet: CalcSheet) -> tuple[float, str]:
    """For a detail whose size factor holds the offset and the change in thickness."""
    aligned = case.detail._replace(offset=None, other_thickness=None, transition=None)
    rest = with_stresses(case._replace(detail=aligned), book, sheet.recording)
    return sheet.take(rest.stresses.km) or sheet.step("k_m", "Misalignment beyond that in the size factor", 1.0), "k_m"


def _design_range(
    chosen: DetailClass, sheet: CalcSheet, factors: tuple[Product, float | None], normal: Values, shear: Values
) -> tuple[str, Values]:
    """With its symbol. `shear` is None unless it enters the class together with the normal stress.

    `factors` are those on both, and any k_a on the shear alone.
    """
    on_load, to_throat = factors
    ranges = sheet.step("Δσ_d", "Design range", on_load.value * normal, "MPa", f"(Δσ_M + Δσ_B){on_load.text}")
    if shear is None:
        return "Δσ_d", ranges
    formula = f"Δτ{on_load.text} * k_a" if to_throat else f"Δτ{on_load.text}"
    shear = sheet.step("Δτ_d", "Design shear range", on_load.value * (to_throat or 1.0) * shear, "MPa", formula)
    if chosen.for_shear:
        resultant = (ranges**2 + shear**2) ** 0.5
        return "Δτ_w", sheet.step("Δτ_w", "Resultant range on the weld", resultant, "MPa", "sqrt(Δσ_d**2 + Δτ_d**2)")
    principal = ranges / 2 + (ranges**2 / 4 + shear**2) ** 0.5
    return "Δσ_1", sheet.step("Δσ_1", "Principal range", principal, "MPa", "Δσ_d / 2 + sqrt(Δσ_d**2 / 4 + Δτ_d**2)")
