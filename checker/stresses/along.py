"""A girth or seam weld has stress along it and across it. Screens whichever of them the row's class is not for."""

import math

from checker.calculation import CalcSheet
from checker.mechanics import sn
from checker.mechanics.blocks import largest, polynomial, share, total
from checker.model.assessment import PassCondition
from checker.model.detail import Detail
from checker.model.loading import Loading, Values
from checker.rulebook.load import Rulebook
from checker.stresses import forces, misalignment

_LONGITUDINAL_WELD = "323"  # in IIW's catalogue: continuous, and made by hand
_TRANSVERSE_WELD = "216"  # a butt weld made from one side, whose better case has its root examined


def screened(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> None:
    """A pass stands if that stress passes on IIW's class for a longitudinal weld, or in place of the stress across."""
    if loading.along is None:
        return
    along = loading.along.whole
    if detail.joint == "longitudinal_weld":
        _screen_across(sheet, detail, loading, book)
    excess = _excess(along, loading)
    if excess <= 1 + 1e-9:
        sheet.note("The stress along the weld is no higher than the stress that is checked, and does not govern.")
        return
    forces.record(sheet, detail, loading, "along", along)
    fat = longitudinal_class(sheet, detail, book)
    used = utilisation(detail, loading, book, along, fat)
    sheet.step("U_L", f"Utilisation under that range, on IIW's FAT {fat:g} for a longitudinal weld", used)
    sheet.note(
        "The stress along the weld is higher than that across it. A pass is given only if it would pass too: on "
        f"IIW's FAT {fat:g} for a longitudinal weld, or in place of the stress across the weld."
    )
    if used > 1:
        reason = (
            f"The stress along the weld, {largest(along):.4g} MPa, would fail both this check and IIW's FAT {fat:g} "
            "for a longitudinal weld. Lower that stress. To see it checked in full, set joint to longitudinal_weld "
            "and give the class for stress along the weld."
        )
        sheet.pass_only_if(PassCondition("weld_direction", reason, excess, settled_by=("asme_fsrf",)))


def longitudinal_class(sheet: CalcSheet, detail: Detail, book: Rulebook) -> float:
    entry = book.iiw_details.details[_LONGITUDINAL_WELD]
    sheet.use(entry)
    return min((each.aluminium if detail.material == "aluminium" else each.steel) or 1.0 for each in entry.variants)


def hold_to_direction(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, name: str) -> None:
    """For a catalogue's longitudinal weld, on a row whose nominal stress is still that across the weld."""
    if loading.along is None or detail.joint == "longitudinal_weld":
        return
    _screen_across(sheet, detail, loading, book)
    if (excess := _excess(loading.along.whole, loading)) > 1 + 1e-9:
        reason = (
            f"Detail {name} is for the stress along the weld, {largest(loading.along.whole):.4g} MPa, but the lower "
            "stress across the weld was checked. Set joint to longitudinal_weld."
        )
        sheet.pass_only_if(PassCondition("joint", reason, excess))


def _excess(along: Values, loading: Loading) -> float:
    """The stress margin that would cover the stress along the weld. None does if no stress was checked at all."""
    checked = loading.membrane + loading.bending
    return math.inf if largest(along) and not largest(checked) else largest(share(along, checked))


def _screen_across(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> None:
    """A class for stress along a weld is too high for the stress that opens it."""
    membrane, bending = forces.across(detail, loading)
    if not largest(membrane + bending):
        return
    entry = book.iiw_details.details[_TRANSVERSE_WELD]
    sheet.use(entry)
    fat = max((each.aluminium if detail.material == "aluminium" else each.steel) or 1.0 for each in entry.variants)
    km = max(1.0, (misalignment.km(CalcSheet(False), detail, loading, book) or 1.0) / (entry.km_covered or 1.0))
    title = "Range across the weld, with any misalignment that a butt weld's class does not hold"
    ranges = sheet.step("Δσ_X", title, km * membrane + bending, "MPa")
    used = utilisation(detail, loading, book, ranges, fat)
    sheet.step("U_X", f"Utilisation under that range, on IIW's FAT {fat:g} for a transverse butt weld", used)
    if used > 1:
        reason = (
            f"The row describes a weld that runs along the stress, but {largest(ranges):.4g} MPa acts across it. That "
            f"would fail IIW's FAT {fat:g} for a transverse butt weld. Set joint to butt, and give the class of a "
            "transverse butt weld. A seam under pressure is such a weld, since hoop stress crosses it."
        )
        sheet.pass_only_if(PassCondition("joint", reason))


def utilisation(detail: Detail, loading: Loading, book: Rulebook, ranges: Values, fat: float) -> float:
    """With the row's own factors, and every block at the hottest temperature."""
    rules, shape = book.iiw, book.iiw.normal
    factor = 1 / ((detail.gamma_f or 1.0) * (detail.gamma_m or 1.0))
    hottest = loading.hottest(detail.temperature)
    if hottest is not None and hottest > rules.temperature.above:
        factor *= min(1.0, max(polynomial(rules.temperature.factor, hottest), 1e-3))
    if detail.environment in (None, "air"):
        slopes = shape.slope, shape.variable_slope if loading.variable else shape.constant_slope
        curve = sn.curve(fat, shape.reference_cycles, slopes, (shape.knee_cycles,))
    else:
        curve, factor = sn.curve(fat, shape.reference_cycles, (shape.slope,), ()), factor * rules.corrosion.value
    limit = detail.damage_limit or (rules.miner.variable if loading.variable else rules.miner.constant)
    entered, damage = ranges / factor, 0.0
    if not loading.life_assumed:
        damage = total(loading.with_tail(lambda scale: curve.damage(entered * scale, loading.counts), 1.0))
    by_lambda = loading.life_assumed or detail.en1993_category or detail.en1993_detail
    if detail.damage_equivalent_factor and by_lambda and not loading.variable:
        equivalent = entered * detail.damage_equivalent_factor
        damage = max(damage, total(curve.damage(equivalent, shape.reference_cycles)))
    return damage * (detail.dff or 1.0) * (detail.environment_factor or 1.0) / limit
