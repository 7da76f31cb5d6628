"""The factors that an S-N code puts on a range or on a strength."""

from checker.calculation import CalcSheet, OutOfScope, need
from checker.methods.iiw.equations import thickness_factor
from checker.methods.sn_code import equations
from checker.rulebook.sn_code import ClassName, RootReduction, SnCode
from checker.weld.description import Weld


def size_factor(code: SnCode, name: ClassName, weld: Weld, sheet: CalcSheet, environment: str) -> float:
    rule = code.thickness
    if rule is None:
        return sheet.step("f_t", "Thickness: the code has no correction", 1.0)
    sheet.applies(*(("joint",) if rule.exempt_joints or rule.exponents else ()))
    if weld.joint in rule.exempt_joints:
        return sheet.step("f_t", "Thickness: no effect for this joint", 1.0)
    exponent, reference = rule.exponents.get(weld.joint or "", rule.exponent), rule.reference
    if isinstance(name, str):
        listed = code.classes[name]
        exponent = exponent if listed.thickness_exponent is None else listed.thickness_exponent
        exponent = max(exponent, getattr(listed, environment).least_thickness_exponent)
        reference = listed.thickness_reference or reference
    sheet.applies("thickness")
    thickness = sheet.default(weld.thickness, reference, f"The plate is at most {reference:g} mm thick.")
    factor, formula = thickness_factor(thickness, reference, exponent), "min(1, (t_ref / t)**k)"
    return sheet.step("f_t", "Thickness", factor, "", formula, rule, t_ref=reference, t=thickness, k=exponent)


def root_reduction(rule: RootReduction, weld: Weld, sheet: CalcSheet) -> float:
    """For a class that takes the plate's stress and lowers its strength by the size of the unfused root."""
    why = "for the strength of the root"
    if weld.joint and rule.joints and weld.joint not in rule.joints:
        joints = " or ".join(rule.joints)
        raise OutOfScope("joint", f"This class is for a joint of {joints}, but joint is {weld.joint}. Check both.")
    t = need(weld.thickness, "thickness", why)
    if rule.gap:
        gap = need(weld.root.unfused_length, "root_gap", why)
        leg = sheet.default(weld.dimensions.weld_leg, 0.0, "The weld has no reinforcing fillet.")
        if weld.fabrication.weld_type == "fillet":
            sheet.applies("weld_type")
            sheet.assume("The welds are fillets with no penetration, so the whole thickness is unfused.")
    else:
        gap, leg = 0.0, need(weld.dimensions.weld_leg, "weld_leg", why)
    if weld.root.welded_sides == 1 and weld.joint != "butt":
        message = (
            "This class is for a plate that is welded on both sides. If this one is, type 2 under weld_sides. For a "
            "single fillet, use a code that checks the stress in the throat, such as IIW or EN 1993."
        )
        raise OutOfScope("weld_sides", message)
    if gap > t:
        raise OutOfScope("root_gap", "root_gap is the unfused part of the plate, and cannot be over its thickness.")
    sheet.applies("thickness", "weld_leg", *(("root_gap",) if rule.gap else ()))
    value = equations.root_reduction(t, gap, leg, rule)
    terms = [f"{rule.constant:g}", *([f"{rule.gap:g} * g / t"] if rule.gap else []), f"{rule.leg:g} * z / t"]
    formula = f"min(1, ({' + '.join(terms).replace('+ -', '- ')}) / t**{rule.power:g})"
    return sheet.step("R_root", "Reduction for the unfused root", value, "", formula, rule, g=gap, z=leg, t=t)
