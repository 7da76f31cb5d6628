"""The demand at one node of a toe in a solid model, with the conditions for trusting the model there."""

from checker.calculation import CalcSheet, need
from checker.model.assessment import PassCondition
from checker.model.loading import Loading
from checker.model.solid import AtToe
from checker.rulebook.load import Rulebook
from checker.stresses import measures
from checker.stresses.demand import Demand
from checker.weld.description import Weld


def _record_source(sheet: CalcSheet, weld: Weld, toe: AtToe) -> None:
    sheet.applies("result_file", "toe_set", "result_units", "result_step", "plate_node", "thickness")
    if toe.in_phase and weld.loads.shear_phase is None:
        sheet.assume("The stresses of a load step rise and fall together, so shear is in phase.")
    for condition in toe.pass_conditions:
        sheet.pass_only_if(condition)


def extrapolated(sheet: CalcSheet, weld: Weld, loading: Loading, toe: AtToe, book: Rulebook) -> Demand:
    _record_source(sheet, weld, toe)
    sheet.note(
        "The surface stresses at 0.4 t and 1.0 t are extrapolated to the toe. The hot-spot range is the largest "
        "principal range within 60° of the toe's normal. It is never less than the range across the toe, or at 0.4 t."
    )
    ranges = need(loading.readouts[0], "result_file")
    sheet.step("Δσ_sm", "Hot-spot range, from the model", ranges, "MPa", "", book.iiw.hot_spot)
    return measures.as_hot_spot(sheet, loading, ranges)


def structural(sheet: CalcSheet, weld: Weld, loading: Loading, toe: AtToe) -> Demand:
    _record_source(sheet, weld, toe)
    sheet.note(
        "The stress across the toe is linearised through the thickness. Where the extrapolated stress is higher, the "
        "bending part is raised to meet it."
    )
    if toe.shortfall > 1:
        reason = (
            f"Nodal stresses under a sharp toe can linearise 10 % too low, and node {toe.node.node} would then "
            "fail. Use a hot-spot method, or give the structural stress from nodal forces with weld_line."
        )
        sheet.pass_only_if(PassCondition("result_file", reason, toe.shortfall))
    return measures.structural_as_given(sheet, weld, loading)
