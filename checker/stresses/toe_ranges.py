"""Writes a toe node's stresses on a sheet, with what a pass on them rests on."""

from checker.calculation import CalcSheet
from checker.mechanics.blocks import largest
from checker.model.assessment import PassCondition
from checker.model.detail import Detail
from checker.model.loading import Loading, Values
from checker.rulebook.load import Rulebook
from checker.stresses import along, ranges
from checker.stresses.ranges import Parts


def _from_model(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, checked: Values) -> None:
    """`checked` is the range that the method takes. One along the toe that is no higher does not govern."""
    assert loading.toe is not None
    sheet.applies("result_file", "toe_set", "result_units", "result_step", "plate_node", "thickness")
    if loading.toe.in_phase and "shear_phase" in detail.inherited:
        sheet.assume("The stresses of a load step rise and fall together, so shear is in phase.")
    if largest(loading.parallel - checked) > 0:
        fat = along.longitudinal_class(sheet, detail, book)
        sheet.step("Δσ_L", "Range along the toe", loading.parallel, "MPa")
        used = along.utilisation(detail, loading, book, loading.parallel, fat)
        sheet.step("U_L", f"Utilisation under that range, on IIW's FAT {fat:g} for a longitudinal weld", used)
        if not used <= 1:
            reason = (
                f"At node {loading.toe.node.node} the stress along the toe, {largest(loading.parallel):.4g} MPa, would "
                f"fail IIW's FAT {fat:g} for a longitudinal weld. Lower it; or take those nodes out of toe_set, and "
                "check them in a row whose joint is longitudinal_weld."
            )
            sheet.pass_only_if(PassCondition("toe_set", reason))
    for doubt in loading.toe.doubts:
        sheet.pass_only_if(PassCondition(*doubt))


def extrapolated(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> Parts:
    _from_model(sheet, detail, loading, book, loading.readouts[0])
    sheet.assume("Misalignment acts on the whole extrapolated range, since its bending part is not known.")
    sheet.note(
        "The surface stresses at 0.4 t and 1.0 t are extrapolated to the toe. The hot-spot range is the largest "
        "principal range within 60° of the toe's normal. It is never less than the range across the toe, or at 0.4 t."
    )
    stress = sheet.step("Δσ_sm", "Hot-spot range, from the model", loading.readouts[0], "MPa", "", book.iiw.hot_spot)
    return Parts(stress, sheet.step("Δσ_sb", "Separate bending range", 0.0, "MPa"))


def structural(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> Parts:
    assert loading.toe is not None
    _from_model(sheet, detail, loading, book, loading.structural_membrane + loading.structural_bending)
    sheet.note(
        "The stress across the toe is linearised through the thickness. Where the extrapolated stress is higher, the "
        "bending part is raised to meet it."
    )
    if loading.toe.shortfall > 1:
        reason = (
            f"Nodal stresses under a sharp toe can linearise 10 % too low, and node {loading.toe.node.node} would then "
            "fail. Use a hot-spot method, or give the structural stress from nodal forces with weld_line."
        )
        sheet.pass_only_if(PassCondition("result_file", reason, loading.toe.shortfall))
    return ranges.outright(sheet, detail, loading)
