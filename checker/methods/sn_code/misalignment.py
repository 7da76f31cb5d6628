"""Misalignment by an S-N code's own formulas, less what its curves hold."""

from checker.methods import entering
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import ClassName, SnCode
from checker.sheet import CalcSheet
from checker.stresses.case import Case


def effective_km(code: SnCode, name: ClassName, case: Case, book: Rulebook, sheet: CalcSheet) -> tuple[float, str]:
    """Misalignment less the offset that the curve holds, and its symbol. A typed km may be angular, so it stays."""
    km, rule, detail = entering.full_km(case, sheet), code.covered_offset, case.detail
    if not (rule and detail.offset and detail.thickness and detail.joint in rule.joints):
        return km, "k_m"
    if code.strength(name) > code.strength(rule.highest_class):
        return km, "k_m"
    axial, least, e, t = book.materials.misalignment.axial, detail.km or 1.0, detail.offset, detail.thickness
    value, formula = (
        max(least, km - axial * min(e / t, rule.share)),
        f"max(k_0, k_m - {axial:g} * min(e / t, {rule.share:g}))",
    )
    return sheet.step(
        "k_m_eff", "Misalignment not in the curve", value, "", formula, rule, k_0=least, e=e, t=t
    ), "k_m_eff"
