"""The flaw as it starts."""

import math

from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, OutOfScope, need
from checker.stresses.case import Case


def initial_size(
    case: Case, book: Rulebook, sheet: CalcSheet, kind: str, thickness: float, width: float
) -> tuple[float, float, float]:
    """`a` and `c` as `Cracks` means them, and the depth of an embedded flaw's centre."""
    detail = case.detail
    depth, length = detail.crack_depth, detail.crack_length
    if detail.random_cracks and kind != "surface":
        raise OutOfScope("random_cracks", "Random cracks are surface flaws.")
    if not case.flaws:
        sheet.applies(
            *{"through": ["crack_length"], "extended": ["crack_depth"]}.get(kind, ["crack_depth", "crack_length"])
        )
    if case.flaws:
        _, depth, length = max(case.flaws, key=lambda flaw: flaw.depth)
    elif detail.random_cracks and not (depth and length):
        rule = book.bs7910.population
        sheet.use(rule)
        depth = depth or rule.depth[0]
        length = length or 2 * depth / rule.aspect[0]
        sheet.assume(f"The mean crack is {depth:g} mm deep and {length:.3g} mm long.")
    if kind == "through":
        return need(length, "crack_length") / 2, 1.0, 0.0
    if kind == "edge":
        # The reach may stand in either column, but a depth of the whole thickness beside a length is no reach.
        return (
            length if length and (not depth or math.isclose(depth, thickness)) else max(depth or 0.0, length or 0.0),
            1.0,
            0.0,
        )
    depth = need(depth, "crack_depth")
    if kind == "extended":
        return depth, width / 2, 0.0
    half_length, centre = need(length, "crack_length") / 2, 0.0
    if kind == "embedded":
        sheet.applies("ligament")
        depth /= 2
        centre = need(detail.ligament, "ligament") + depth
        centre = min(centre, thickness - centre)
    most = book.bs7910.limits.aspect_ratio
    if max([2 * f.depth / f.length for f in case.flaws], default=depth / half_length) > most * (1 + 1e-9):
        raise OutOfScope("crack_length", f"The K solution needs a/c of at most {most:g}. Take the flaw as longer.")
    return depth, half_length, centre
