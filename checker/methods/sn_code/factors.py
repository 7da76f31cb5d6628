"""The factors that an S-N code puts on a range or on a strength."""

from checker.calculation import CalcSheet, OutOfScope, need
from checker.model.detail import Detail
from checker.rulebook.sn_code import ClassName, RootReduction, SnCode


class Product:
    """Factors on a range or a strength, with their formula."""

    def __init__(self, value: float = 1.0, text: str = "") -> None:
        self.value, self.text = value, text

    def times(self, symbol: str, value: float) -> None:
        self.value, self.text = self.value * value, f"{self.text} * {symbol}"

    def over(self, symbol: str, value: float) -> None:
        self.value, self.text = self.value / value, f"{self.text} / {symbol}"


def size_factor(code: SnCode, name: ClassName, detail: Detail, sheet: CalcSheet, environment: str) -> float:
    rule = code.thickness
    if rule is None:
        return sheet.step("f_t", "Thickness: the code has no correction", 1.0)
    sheet.applies(*(("joint",) if rule.exempt_joints or rule.exponents else ()))
    if detail.joint in rule.exempt_joints:
        return sheet.step("f_t", "Thickness: no effect for this joint", 1.0)
    exponent, reference = rule.exponents.get(detail.joint or "", rule.exponent), rule.reference
    if isinstance(name, str):
        own = code.classes[name]
        exponent = exponent if own.thickness_exponent is None else own.thickness_exponent
        exponent = max(exponent, getattr(own, environment).least_thickness_exponent)
        reference = own.thickness_reference or reference
    sheet.applies("thickness")
    thickness = sheet.default(detail.thickness, reference, f"The plate is at most {reference:g} mm thick.")
    factor, formula = min(1.0, (reference / thickness) ** exponent), "min(1, (t_ref / t)**k)"
    return sheet.step("f_t", "Thickness", factor, "", formula, rule, t_ref=reference, t=thickness, k=exponent)


def _unfused_length(detail: Detail, sheet: CalcSheet, thickness: float, why: str) -> float:
    """The class says that there is one, so the job's default of none does not answer for it."""
    if detail.weld_type == "fillet" and "weld_type" not in detail.inherited:
        sheet.applies("weld_type")
        sheet.assume("The welds are fillets with no penetration, so the whole thickness is unfused.")
        return max(thickness, detail.root_gap or 0.0)
    typed = None if detail.root_gap == 0 and "root_gap" in detail.inherited else detail.root_gap
    return need(typed, "root_gap", why) or (0.0 if detail.is_fused else thickness)


def root_reduction(rule: RootReduction, detail: Detail, sheet: CalcSheet) -> float:
    """For a class that takes the plate's stress and lowers its strength by the size of the unfused root."""
    why = "for the strength of the root"
    if detail.joint and rule.joints and detail.joint not in rule.joints:
        joints = " or ".join(rule.joints)
        raise OutOfScope("joint", f"This class is for a joint of {joints}, but joint is {detail.joint}. Check both.")
    t = need(detail.thickness, "thickness", why)
    if rule.gap:
        gap = _unfused_length(detail, sheet, t, why)
        for_others = detail.joint == "butt" and "weld_leg" in detail.inherited
        leg = sheet.default(None if for_others else detail.weld_leg, 0.0, "The weld has no reinforcing fillet.")
    else:
        gap, leg = 0.0, need(detail.weld_leg, "weld_leg", why)
    if gap > t:
        raise OutOfScope("root_gap", "root_gap is the unfused part of the plate, and cannot be over its thickness.")
    sheet.applies("thickness", "weld_leg", *(("root_gap",) if rule.gap else ()))
    value = min(1.0, (rule.constant + rule.gap * gap / t + rule.leg * leg / t) / t**rule.power)
    terms = [f"{rule.constant:g}", *([f"{rule.gap:g} * g / t"] if rule.gap else []), f"{rule.leg:g} * z / t"]
    formula = f"min(1, ({' + '.join(terms).replace('+ -', '- ')}) / t**{rule.power:g})"
    return sheet.step("R_root", "Reduction for the unfused root", value, "", formula, rule, g=gap, z=leg, t=t)
