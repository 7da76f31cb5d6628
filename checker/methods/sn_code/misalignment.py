"""Misalignment by an S-N code's own formulas, less what its curves hold."""

import math

from checker.calculation import CalcSheet, polynomial_text
from checker.mechanics.blocks import polynomial
from checker.methods import design_stress
from checker.model.detail import Detail
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import ClassName, SnCode
from checker.rulebook.sn_misalignment import CoveredOffset, GirthWeld, UnequalPlates
from checker.stresses import misalignment, shell_bending
from checker.stresses.case import Case
from checker.stresses.sites import is_one_sided
from checker.weld.checks.shells import joins_plates

_TITLE = "Misalignment not in the curve"
_FROM_OFFSET = "Bending from the offset that is not in the curve"


def effective_km(code: SnCode, name: ClassName, case: Case, book: Rulebook, sheet: CalcSheet) -> tuple[float, str]:
    """Misalignment less the offset that the curve holds, and its symbol. A typed km may be angular, so it stays."""
    rule, detail = code.covered_offset, case.detail
    if misalignment.is_plain(detail):
        return _of_equal_plates(code, name, case, book, sheet)
    if not (rule and (detail.offset or detail.other_thickness) and joins_plates(detail)):
        own = None
    elif not shell_bending.is_shell(detail):
        own = (
            _plates(rule, rule.unequal_plates, detail, sheet)
            if rule.unequal_plates and _holds(code, name, detail)
            else None
        )
    elif rule.girth and _suits_girth(code, rule, detail, sheet):
        own = _girth(code, name, rule.girth, detail, sheet)
    else:
        own = None
    if own is None:
        return design_stress.full_km(case, sheet), "k_m"
    terms = {"k_e": own} | misalignment.from_shape(sheet, detail, case.loading, book)
    return misalignment.added_up(sheet, detail, "k_m_eff", _TITLE, terms), "k_m_eff"


def _holds(code: SnCode, name: ClassName, detail: Detail) -> bool:
    """Whether the class holds the usual offset of this joint between plates."""
    rule = code.covered_offset
    return bool(rule and detail.joint in rule.joints and code.strength(name) <= code.strength(rule.highest_class))


def _of_equal_plates(code: SnCode, name: ClassName, case: Case, book: Rulebook, sheet: CalcSheet) -> tuple[float, str]:
    km, rule, detail = design_stress.full_km(case, sheet), code.covered_offset, case.detail
    if not (rule and detail.offset and detail.thickness and _holds(code, name, detail)):
        return km, "k_m"
    axial, least, e, t = book.materials.misalignment.axial, detail.km or 1.0, detail.offset, detail.thickness
    value = max(least, km - axial * min(e / t, rule.share))
    formula = f"max(k_0, k_m - {axial:g} * min(e / t, {rule.share:g}))"
    return sheet.step("k_m_eff", _TITLE, value, "", formula, rule, k_0=least, e=e, t=t), "k_m_eff"


def _left_over(sheet: CalcSheet, walls: shell_bending.Walls, share: float, rule: CoveredOffset | GirthWeld) -> float:
    value = max(0.0, walls.offset + walls.step - share * walls.thin)
    formula = f"max(0, e + e_t - {share:g} * t)" if share else "e + e_t"
    title = "Offset not in the curve"
    return sheet.step("e_n", title, value, "mm", formula, rule, e=walls.offset, e_t=walls.step, t=walls.thin)


def _plates(covered: CoveredOffset, rule: UnequalPlates, detail: Detail, sheet: CalcSheet) -> float:
    walls = shell_bending.walls(sheet, detail)
    t, thick, e = walls.thin, walls.thick, _left_over(sheet, walls, covered.share, covered)
    value = rule.factor * e / (t * (1 + (thick / t) ** rule.exponent))
    formula = f"{rule.factor:g} * e_n / (t * (1 + (t_2 / t)**{rule.exponent:g}))"
    return sheet.step("k_e", _FROM_OFFSET, value, "", formula, rule, t=t, t_2=thick)


def _suits_girth(code: SnCode, rule: CoveredOffset, detail: Detail, sheet: CalcSheet) -> bool:
    general = "The general formula is used, with no credit for the offset that the curve holds."
    if detail.shell == "sphere" or detail.weld_direction != "girth" or not detail.outer_diameter:
        sheet.note(f"The formula of {code.title} for a shell is for a girth weld with its outer_diameter. {general}")
        return False
    limits, t = rule.girth_range, detail.thickness or 1.0
    if limits is None or (detail.other_thickness or t) <= t:
        return True
    sheet.use(limits)
    if (
        detail.outer_diameter >= limits.least_diameter * t
        and (detail.other_thickness or t) <= limits.most_thickness * t
    ):
        return True
    sheet.note(
        f"The formula of {code.title} for unequal walls is used only for a diameter of {limits.least_diameter:g} "
        f"thicknesses or more, and a ratio of walls up to {limits.most_thickness:g}. {general}"
    )
    return False


def _length(detail: Detail, sheet: CalcSheet, tapered: bool) -> float:
    """That over which the offset is taken up; 0 if it is not known. The shorter is the safer."""
    if tapered and detail.taper_length:
        sheet.applies("taper_length")
        return detail.taper_length
    names = ("cap_width", "attachment_length") if detail.joint == "butt" else ("cap_width",)
    given = {name: width for name in names if (width := getattr(detail, name))}
    sheet.applies(*given)
    return min(given.values(), default=0.0)


def _girth(code: SnCode, name: ClassName, rule: GirthWeld, detail: Detail, sheet: CalcSheet) -> float:
    """On the face with the taper, which is never better off than the flush one."""
    sheet.applies("outer_diameter", "shell", "weld_direction")
    walls, diameter = shell_bending.walls(sheet, detail), detail.outer_diameter or 0.0
    t, thick = walls.thin, walls.thick
    length, root = _length(detail, sheet, thick > t), code.covered_offset and code.covered_offset.girth_root
    one_sided = is_one_sided(detail)
    at_root = root and (one_sided or code.strength(name) <= code.strength(root.highest_class))
    short = 0.0
    if root and at_root and thick == t:
        sheet.assume("The class may be for the root of a weld made from one side, whose curve holds no offset.")
        short = root.factor * walls.offset * math.exp(-math.sqrt(t / diameter)) / t
        formula, title = f"{root.factor:g} * e * exp(-sqrt(t / D_o)) / t", "Bending from offset, at the root"
        sheet.step("k_r" if length else "k_e", title, short, "", formula, root, e=walls.offset, t=t, D_o=diameter)
        if not length:
            return short
    if not length:
        sheet.assume("The offset is abrupt, since no taper_length or cap_width is given.")
    held = name in rule.classes and not (one_sided or at_root)
    if held and code.columns.sides:
        sheet.applies(code.columns.sides)
        blank = "The girth weld may be made from one side, so its curve holds no offset."
        held = sheet.default(getattr(detail, code.columns.sides), False, blank)
    e, part = _left_over(sheet, walls, rule.share if held else 0.0, rule), 0.5
    if thick > t:
        sheet.assume("The face with the taper is assessed. The flush face has less stress.")
        beta, formula = polynomial(rule.exponent, 1 / math.log10(diameter / t)), "log10(D_o / t)"
        sheet.step("β", "Exponent", beta, "", polynomial_text(rule.exponent, formula, -1), rule, D_o=diameter, t=t)
        part = 1 / (1 + (thick / t) ** beta)
    formula = "1 / (1 + (t_2 / t)**β)" if thick > t else ""
    sheet.step("k_w", "Share of the moment in this wall", part, "", formula, rule, t=t, t_2=thick)
    value = rule.factor * e * part * math.exp(-rule.decay * length * part / math.sqrt(diameter * t)) / t
    formula = f"{rule.factor:g} * e_n * k_w * exp(-{rule.decay:g} * L * k_w / sqrt(D_o * t)) / t"
    formula = f"max(k_r, {formula})" if short else formula
    return sheet.step("k_e", _FROM_OFFSET, max(short, value), "", formula, rule, L=length, D_o=diameter, t=t)
