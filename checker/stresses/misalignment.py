"""The magnification of membrane stress by misalignment, in full. Each code takes off what its own curves hold."""

from checker.calculation import CalcSheet, OutOfScope
from checker.mechanics.blocks import greater, largest
from checker.model.detail import Detail
from checker.model.loading import Loading, Values
from checker.rulebook.load import Rulebook
from checker.stresses import shell_bending


def far_side(detail: Detail) -> str | None:
    """The side of the plate that misalignment is known not to put in tension."""
    return {"face": "root", "root": "face"}.get(detail.misalignment_side or "")


def is_plain(detail: Detail) -> bool:
    """Whether any misalignment is that of flat plates of one thickness."""
    in_shell = detail.offset and shell_bending.is_shell(detail)
    return not (in_shell or detail.other_thickness or detail.peaking or detail.ovality)


def km(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, relieved: bool = False) -> float | None:
    """On the worse side of the plate, or on the far side. None if no misalignment is given."""
    rule = book.materials.misalignment
    symbol, title = ("k_m_far", f"Misalignment on the {far_side(detail)} side") if relieved else ("k_m", "Misalignment")
    sheet.applies("km", "offset", "angular_distortion", "peaking", "ovality")
    if not is_plain(detail):
        terms = {"k_e": shell_bending.offset(sheet, detail, book)}
        return added_up(
            sheet, detail, symbol, title, terms | from_shape(sheet, detail, loading, book, relieved), relieved
        )
    if detail.offset is None and detail.angular_distortion is None:
        return None if detail.km is None else sheet.step(symbol, title, 1.0 if relieved else detail.km)
    t, e = detail.thickness or 1.0, detail.offset or 0.0
    angle, span = detail.angular_distortion or 0.0, detail.span or 0.0
    if angle:
        _take_angle(sheet, detail, loading, book)
    if e:
        sheet.applies("thickness")
        sheet.assume("The offset is between unrestrained plates of equal thickness and length.")
    # An offset bends each face in tension on one side of the weld or the other, so it never relieves.
    value = 1 + rule.axial * e / t + (-1 if relieved else 1) * rule.angular * angle * span / t
    floor = 1.0 if relieved else detail.km or 1.0
    formula = f"max(k_0, 1 + {rule.axial:g} * e / t {'-' if relieved else '+'} {rule.angular:g} * α * l / t)"
    return sheet.step(symbol, title, max(value, floor), "", formula, rule, k_0=floor, e=e, t=t, α=angle, l=span)


def from_shape(
    sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, relieved: bool = False
) -> dict[str, float]:
    """By its symbol, the bending over membrane stress from each kind of misalignment but offset."""
    terms = _from_angle(sheet, detail, loading, book, relieved)
    if detail.peaking:
        terms["k_p"] = shell_bending.peaking(sheet, detail, loading, book)
    if detail.ovality:
        terms["k_o"] = shell_bending.ovality(sheet, detail, loading, book)
    return terms


def depends_on_load(detail: Detail) -> bool:
    """Whether km on a range may differ from that on a peak or a mean stress."""
    return bool((detail.peaking and detail.span) or detail.ovality)


def km_under(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, load: shell_bending.Load) -> Values:
    """On the whole membrane stress under one load of `loading`, where `km` is on its range."""
    terms: dict[str, Values] = {"k_e": shell_bending.offset(sheet, detail, book)}
    terms |= _from_angle(sheet, detail, loading, book, False)
    if detail.peaking:
        terms[f"k_p_{load.suffix}"] = shell_bending.peaking_under(sheet, detail, book, load)
    if detail.ovality:
        terms[f"k_o_{load.suffix}"] = shell_bending.ovality_under(sheet, detail, book, load)
    return added_up(sheet, detail, f"k_m_{load.suffix}", f"Misalignment {load.when}", terms)


def _from_angle(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook, relieved: bool) -> dict[str, float]:
    sheet.applies("angular_distortion", "peaking", "ovality")
    terms, rule = {}, book.materials.misalignment
    if angle := detail.angular_distortion:
        _take_angle(sheet, detail, loading, book)
        factor, span, t = -rule.angular if relieved else rule.angular, detail.span or 0.0, detail.thickness or 1.0
        symbol, title = "k_α_far" if relieved else "k_α", "Bending from angular distortion"
        formula = f"{factor:g} * α * l / t"
        terms[symbol] = sheet.step(symbol, title, factor * angle * span / t, "", formula, rule, α=angle, l=span, t=t)
    return terms


def added_up(
    sheet: CalcSheet, detail: Detail, symbol: str, title: str, terms: dict[str, float], relieved: bool = False
) -> float:
    """The magnification by all these terms, or the typed km if that is more."""
    sheet.applies("km")
    floor = 1.0 if relieved else detail.km or 1.0
    if floor > 1:
        sheet.assume("km is the whole of the misalignment. It is not added to that from dimensions: the larger counts.")
    value = greater(floor, 1 + sum(terms.values()))
    return sheet.step(symbol, title, value, "", f"max(k_0, 1 + {' + '.join(terms)})", k_0=floor)


def _take_angle(sheet: CalcSheet, detail: Detail, loading: Loading, book: Rulebook) -> None:
    _check_bowing(detail, loading, book, (detail.span or 0.0) / (detail.thickness or 1.0))
    sheet.applies("span", "thickness")
    sheet.assume("Angular distortion acts between pinned ends, with no credit for straightening under load.")


def _check_bowing(detail: Detail, loading: Loading, book: Rulebook, slenderness: float) -> None:
    membrane = loading.membrane if loading.membrane is not None else loading.structural_membrane
    if loading.peak_factor is None or membrane is None:
        return
    compression = max(largest(loading.trough_factor * membrane), 0.0)
    modulus = detail.elastic_modulus or book.materials.moduli[detail.material or "steel"].modulus[0]
    if slenderness * (3 * compression / modulus) ** 0.5 > book.materials.misalignment.slenderness:
        message = "Compression over this span adds to the angular distortion. Work out km and give that."
        raise OutOfScope("span", message)
