"""The body that a flaw is in: a flat plate, a cylinder or a sphere."""

import math
from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope, need
from checker.mechanics import nominal
from checker.mechanics.crack_drive import Curved
from checker.mechanics.shells import AXIAL, CIRCUMFERENTIAL, PLATE, SPHERE, THIN
from checker.model.assessment import PassCondition
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

WIDE = 1e9
"""The width of a body that has no edge near the flaw."""

_NAMES = {
    AXIAL: "a cylinder, and runs along it",
    CIRCUMFERENTIAL: "a cylinder, and runs round it",
    SPHERE: "a sphere",
}


class Body(NamedTuple):
    name: str
    width: float
    span: float  # the length of weld that random cracks are scattered along
    curved: Curved | None = None


def body_of(case: Case, book: Rulebook, sheet: CalcSheet, kind: str, thickness: float) -> Body:
    weld = case.weld
    if not weld.flaw.is_in_shell:
        sheet.applies("width")
        sheet.note("The flaw is in a flat plate. For a pipe or vessel, fill in outer_diameter.")
        width = (weld.dimensions.width or WIDE) if kind == "extended" else need(weld.dimensions.width, "width")
        return Body(PLATE, width, width)
    radius = need(weld.member.outer_diameter, "outer_diameter", "for a flaw in a shell") / 2 - thickness
    if radius <= 0:
        raise OutOfScope("outer_diameter", "outer_diameter is not more than twice the thickness. Check both.")
    if kind == "edge":
        raise OutOfScope("flaw_type", "There is no solution for an edge flaw in a shell. Take it as a through flaw.")
    sheet.applies("outer_diameter", "shell")
    name = SPHERE
    if weld.member.shell != "sphere":
        sheet.applies("weld_direction")
        seam = need(weld.member.weld_direction, "weld_direction", "which is the flaw's direction too") == "seam"
        name = AXIAL if seam else CIRCUMFERENTIAL
    sheet.note(f"The flaw is in {_NAMES[name]}. The inner radius is {radius:.4g} mm.")
    _within_range(case, book, sheet, name, kind, thickness / radius)
    inside = True
    if kind != "through":
        sheet.applies("flaw_side")
        inside = (
            sheet.default(weld.flaw.flaw_side, "inside", "The flaw is on the inside, which is the worse.") == "inside"
        )
    if (
        (inside or case.settings.crack.leak_before_break)
        and case.loading.pressure is None
        and not weld.loads.peak_pressure
    ):
        sheet.assume("No pressure acts on the faces of the flaw.")
    width, span = WIDE, 2 * math.pi * radius
    if name == AXIAL:
        sheet.applies("width")
        width = sheet.default(weld.dimensions.width, WIDE, "The cylinder is long beside the flaw.")
    if weld.flaw.random_cracks:
        sheet.applies("width")
        span = (
            need(weld.dimensions.width, "width", "the length of weld")
            if name == AXIAL
            else min(weld.dimensions.width or span, span)
        )
    return Body(name, width, span, Curved(radius, inside, 0.0 if inside else _relief(case, name)))


def _relief(case: Case, name: str) -> float:
    """How much lower the stress is on the outside than at the bore, per unit of pressure, by Lamé's equations.

    This is needed because the stress from pressure is given at the bore.
    """
    loading = case.loading
    if case.section or loading.readouts or loading.structural_membrane is not None:
        return 0.0
    return {AXIAL: 1.0, SPHERE: 0.5}.get(name, 0.0) * min(case.weld.local_stress.structural_scf or 1.0, 1.0)


def _within_range(case: Case, book: Rulebook, sheet: CalcSheet, name: str, kind: str, wall: float) -> None:
    rules = book.bs7910.shells
    sheet.use(rules.intensity)
    if name == SPHERE:
        sheet.use(rules.sphere)
    most = rules.intensity.circumferential_wall if name == CIRCUMFERENTIAL else rules.intensity.axial_wall
    if name == CIRCUMFERENTIAL and (kind == "through" or case.settings.crack.leak_before_break):
        sheet.use(rules.zahoor)
        if 1 / wall + 0.5 > THIN:
            sheet.use(rules.tada)
            sheet.note(
                f"Zahoor's K for a through flaw is fitted up to a mean radius of {THIN:g} thicknesses. This shell is "
                "thinner, so Tada's K for a thin shell is taken where it is higher."
            )
    if wall > most * (1 + 1e-9) and case.scope_limits:
        reason = (
            f"The wall is {wall:.3g} of the inner radius, and the shell's solutions are valid up to {most:g}. "
            "The figures are only a guide. Assess the flaw with a solution for thick pipe."
        )
        sheet.pass_only_if(PassCondition("outer_diameter", reason))


def under_pressure(case: Case) -> list[nominal.Term]:
    """The nominal stresses across the flaw, for a unit pressure."""
    return [term for term in nominal.terms(case.weld.member, ["pressure_range"]) if term.part != "along"]
