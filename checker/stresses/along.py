"""The stress that runs along a girth or seam weld, for the methods that work on the stress across it."""

from checker.mechanics import sn
from checker.mechanics.blocks import largest, polynomial, share, total
from checker.model.assessment import Proviso
from checker.model.detail import Detail
from checker.model.loading import Loading, Values
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet
from checker.stresses import forces

_LONGITUDINAL_WELD = "323"  # in IIW's catalogue: continuous, and made by hand


def screened(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> None:
    """A pass stands if that stress passes on IIW's class for a longitudinal weld, or in place of the stress across."""
    if loading.along is None:
        return
    along = loading.along.whole
    excess = largest(share(along, loading.membrane + loading.bending))
    if excess <= 1 + 1e-9:
        sheet.note("The stress along the weld is no higher than the stress that is checked, and does not govern.")
        return
    forces.record(sheet, detail, loading, "along", along)
    entry = book.iiw_details.details[_LONGITUDINAL_WELD]
    sheet.use(entry)
    fat = min((each.aluminium if detail.material == "aluminium" else each.steel) or 1.0 for each in entry.variants)
    used = _utilisation(detail, loading, book, along, fat)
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
        sheet.rests_on(Proviso("weld_direction", reason, excess, settled_by=("asme_fsrf",)))


def _utilisation(detail: Detail, loading: Loading, book: Rulebook, ranges: Values, fat: float) -> float:
    """With the row's own factors, and every block at the hottest temperature."""
    rules, shape = book.iiw, book.iiw.normal
    factor = 1 / ((detail.gamma_f or 1.0) * (detail.gamma_m or 1.0))
    hottest = detail.temperature if loading.temperature is None else largest(loading.temperature)
    if hottest is not None and hottest > rules.temperature.above:
        factor *= min(1.0, max(polynomial(rules.temperature.factor, hottest), 1e-3))
    if detail.environment in (None, "air"):
        slopes = shape.slope, shape.variable_slope if loading.variable else shape.constant_slope
        curve = sn.curve(fat, shape.reference_cycles, slopes, (shape.knee_cycles,))
    else:
        curve, factor = sn.curve(fat, shape.reference_cycles, (shape.slope,), ()), factor * rules.corrosion.value
    limit = detail.damage_limit or (rules.miner.variable if loading.variable else rules.miner.constant)
    entered = ranges * (detail.damage_equivalent_factor or 1.0 if loading.life_assumed else 1.0) / factor
    damage = total(loading.with_tail(lambda scale: curve.damage(entered * scale, loading.counts), 1.0))
    return damage * (detail.dff or 1.0) * (detail.environment_factor or 1.0) / limit
