"""The magnification of membrane stress by misalignment, in full. Each code takes off what its own curves hold."""

from checker.mechanics.blocks import largest
from checker.model.detail import Detail
from checker.model.loading import Loading
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, OutOfScope


def far_side(detail: Detail) -> str | None:
    """The side of the plate that misalignment is known not to put in tension."""
    return {"face": "root", "root": "face"}.get(detail.misalignment_side or "")


def km(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, relieved: bool = False) -> float | None:
    """On the worse side of the plate, or on the far side. None if no misalignment is given."""
    rule = book.materials.misalignment
    symbol, title = ("k_m_far", f"Misalignment on the {far_side(detail)} side") if relieved else ("k_m", "Misalignment")
    sheet.applies("km", "offset", "angular_distortion")
    if detail.offset is None and detail.angular_distortion is None:
        return None if detail.km is None else sheet.step(symbol, title, 1.0 if relieved else detail.km)
    t, e = detail.thickness or 1.0, detail.offset or 0.0
    angle, span = detail.angular_distortion or 0.0, detail.span or 0.0
    if angle:
        _check_bowing(detail, loading, book, span / t)
        sheet.applies("span", "thickness")
        sheet.assume("Angular distortion acts between pinned ends, with no credit for straightening under load.")
    if e:
        sheet.applies("thickness")
        sheet.assume("The offset is between unrestrained plates of equal thickness and length.")
    # An offset bends each face in tension on one side of the weld or the other, so it never relieves.
    value = 1 + rule.axial * e / t + (-1 if relieved else 1) * rule.angular * angle * span / t
    floor = 1.0 if relieved else detail.km or 1.0
    formula = f"max(k_0, 1 + {rule.axial:g} * e / t {'-' if relieved else '+'} {rule.angular:g} * α * l / t)"
    return sheet.step(symbol, title, max(value, floor), "", formula, rule, k_0=floor, e=e, t=t, α=angle, l=span)


def _check_bowing(detail: Detail, loading: Loading, book: Rulebook, slenderness: float) -> None:
    membrane = loading.membrane if loading.membrane is not None else loading.structural_membrane
    if loading.peak_factor is None or membrane is None:
        return
    compression = max(largest((1 - loading.peak_factor) * membrane), 0.0)
    modulus = detail.elastic_modulus or book.materials.moduli[detail.material or "steel"].modulus[0]
    if slenderness * (3 * compression / modulus) ** 0.5 > book.materials.misalignment.slenderness:
        message = "Compression over this span adds to the angular distortion. Work out km and give that."
        raise OutOfScope("span", message)
