"""The magnification of membrane stress by misalignment, in full. Each code then deducts what its curves include."""

from collections.abc import Mapping
from typing import cast

from checker.calculation import CalcSheet, OutOfScope, V
from checker.mechanics.blocks import greater, largest
from checker.model.arrays import Values
from checker.model.loading import Loading
from checker.rulebook.load import Rulebook
from checker.stresses import shell_bending
from checker.weld.description import Weld


def far_side(weld: Weld) -> str | None:
    """The side of the plate that misalignment is known not to put in tension."""
    return {"face": "root", "root": "face"}.get(weld.misalignment.misalignment_side or "")


def is_plain(weld: Weld) -> bool:
    """Whether any misalignment is that of flat plates of one thickness."""
    in_shell = weld.misalignment.offset and weld.member.is_shell
    return not (in_shell or weld.dimensions.other_thickness or weld.misalignment.peaking or weld.misalignment.ovality)


def km(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook, relieved: bool = False) -> float | None:
    """k_m on the worse side of the plate, or with `relieved` on the other side. None if no misalignment is given."""
    rule = book.materials.misalignment
    symbol, title = ("k_m_far", f"Misalignment on the {far_side(weld)} side") if relieved else ("k_m", "Misalignment")
    sheet.applies("km", "offset", "angular_distortion", "peaking", "ovality")
    if not is_plain(weld):
        terms = {"k_e": shell_bending.offset(sheet, weld, book)}
        return added_up(sheet, weld, symbol, title, terms | from_shape(sheet, weld, loading, book, relieved), relieved)
    if weld.misalignment.offset is None and weld.misalignment.angular_distortion is None:
        return (
            None
            if weld.misalignment.km is None
            else sheet.step(symbol, title, 1.0 if relieved else weld.misalignment.km)
        )
    t, e = weld.thickness or 1.0, weld.misalignment.offset or 0.0
    angle, span = weld.misalignment.angular_distortion or 0.0, weld.misalignment.span or 0.0
    if angle:
        _take_angle(sheet, weld, loading, book)
    if e:
        sheet.applies("thickness")
        sheet.assume("The offset is between unrestrained plates of equal thickness and length.")
    # An offset bends each face in tension on one side of the weld or the other, so it never relieves.
    value = 1 + rule.axial * e / t + (-1 if relieved else 1) * rule.angular * angle * span / t
    floor = 1.0 if relieved else weld.misalignment.km or 1.0
    formula = f"max(k_0, 1 + {rule.axial:g} * e / t {'-' if relieved else '+'} {rule.angular:g} * α * l / t)"
    return sheet.step(symbol, title, max(value, floor), "", formula, rule, k_0=floor, e=e, t=t, α=angle, l=span)


def from_shape(
    sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook, relieved: bool = False
) -> dict[str, float]:
    """By its symbol, the bending over membrane stress from each kind of misalignment but offset."""
    terms = _from_angle(sheet, weld, loading, book, relieved)
    if weld.misalignment.peaking:
        terms["k_p"] = shell_bending.peaking(sheet, weld, loading, book)
    if weld.misalignment.ovality:
        terms["k_o"] = shell_bending.ovality(sheet, weld, loading, book)
    return terms


def depends_on_load(weld: Weld) -> bool:
    """Whether km on a range may differ from that on a peak or a mean stress."""
    return bool((weld.misalignment.peaking and weld.misalignment.span) or weld.misalignment.ovality)


def km_under(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook, load: shell_bending.Load) -> Values:
    """k_m on the total membrane stress at one instant. `km` gives it for a stress range."""
    terms: dict[str, Values] = {"k_e": shell_bending.offset(sheet, weld, book)}
    terms |= _from_angle(sheet, weld, loading, book, False)
    if weld.misalignment.peaking:
        terms[f"k_p_{load.suffix}"] = shell_bending.peaking_under(sheet, weld, book, load)
    if weld.misalignment.ovality:
        terms[f"k_o_{load.suffix}"] = shell_bending.ovality_under(sheet, weld, book, load)
    return added_up(sheet, weld, f"k_m_{load.suffix}", f"Misalignment {load.when}", terms)


def _from_angle(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook, relieved: bool) -> dict[str, float]:
    sheet.applies("angular_distortion", "peaking", "ovality")
    terms, rule = {}, book.materials.misalignment
    if angle := weld.misalignment.angular_distortion:
        _take_angle(sheet, weld, loading, book)
        factor, span, t = (
            -rule.angular if relieved else rule.angular,
            weld.misalignment.span or 0.0,
            weld.thickness or 1.0,
        )
        symbol, title = "k_α_far" if relieved else "k_α", "Bending from angular distortion"
        formula = f"{factor:g} * α * l / t"
        terms[symbol] = sheet.step(symbol, title, factor * angle * span / t, "", formula, rule, α=angle, l=span, t=t)
    return terms


def added_up(
    sheet: CalcSheet, weld: Weld, symbol: str, title: str, terms: Mapping[str, V], relieved: bool = False
) -> V:
    """The magnification by all these terms, or the typed km if that is more."""
    sheet.applies("km")
    floor = 1.0 if relieved else weld.misalignment.km or 1.0
    if floor > 1:
        sheet.assume("km is the whole of the misalignment. It is not added to that from dimensions: the larger counts.")
    value = cast(V, greater(floor, 1 + sum(terms.values())))
    return sheet.step(symbol, title, value, "", f"max(k_0, 1 + {' + '.join(terms)})", k_0=floor)


def _take_angle(sheet: CalcSheet, weld: Weld, loading: Loading, book: Rulebook) -> None:
    _check_bowing(weld, loading, book, (weld.misalignment.span or 0.0) / (weld.thickness or 1.0))
    sheet.applies("span", "thickness")
    sheet.assume("Angular distortion acts between pinned ends, with no credit for straightening under load.")


def _check_bowing(weld: Weld, loading: Loading, book: Rulebook, slenderness: float) -> None:
    membrane = loading.membrane if loading.membrane is not None else loading.structural_membrane
    if loading.peak_factor is None or membrane is None:
        return
    compression = max(largest(loading.trough_factor * membrane), 0.0)
    modulus = weld.material.elastic_modulus or book.materials.moduli[weld.material.kind].modulus[0]
    if slenderness * (3 * compression / modulus) ** 0.5 > book.materials.misalignment.slenderness:
        message = "Compression over this span adds to the angular distortion. Work out km and give that."
        raise OutOfScope("span", message)
