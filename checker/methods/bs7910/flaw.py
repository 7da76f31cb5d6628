"""The initial size of the flaw, and the final size that ends its life."""

import math
from collections.abc import Iterable
from itertools import accumulate

from checker.calculation import CalcSheet, OutOfScope, need
from checker.mechanics.cracks import Cracks
from checker.mechanics.shells import AXIAL
from checker.methods.bs7910.body import Body
from checker.model.assessment import PassCondition
from checker.model.tables import Flaw
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case


def initial_size(
    case: Case, book: Rulebook, sheet: CalcSheet, kind: str, thickness: float, width: float
) -> tuple[float, float, float]:
    """The initial sizes `a` and `c`, as defined in `crack_drive.py`, and the depth of an embedded flaw's centre."""
    weld = case.weld
    depth, length = weld.flaw.crack_depth, weld.flaw.crack_length
    if weld.flaw.random_cracks and kind != "surface":
        raise OutOfScope("random_cracks", "Random cracks are surface flaws.")
    if not case.flaws:
        sheet.applies(
            *{"through": ["crack_length"], "extended": ["crack_depth"]}.get(kind, ["crack_depth", "crack_length"])
        )
    if case.flaws:
        _, depth, length = max(case.flaws, key=lambda flaw: flaw.depth)
    elif weld.flaw.random_cracks and not (depth and length):
        rule = book.bs7910.population
        sheet.use(rule)
        depth = depth or rule.depth[0]
        length = length or 2 * depth / rule.aspect[0]
        sheet.assume(f"The mean crack is {depth:g} mm deep and {length:.3g} mm long.")
    if kind == "through":
        return need(length, "crack_length") / 2, 1.0, 0.0
    if kind == "edge":
        # The distance from the edge may be in either column. If a length is given, a depth equal to the thickness only
        # means that the flaw is through the plate.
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
        centre = need(weld.flaw.ligament, "ligament") + depth
        centre = min(centre, thickness - centre)
    most = book.bs7910.limits.aspect_ratio
    if max([2 * f.depth / f.length for f in case.flaws], default=depth / half_length) > most * (1 + 1e-9):
        raise OutOfScope("crack_length", f"The K solution needs a/c of at most {most:g}. Take the flaw as longer.")
    return depth, half_length, centre


def final_depth(case: Case, sheet: CalcSheet, kind: str, a: float) -> float:
    weld, thickness = case.weld, case.weld.thickness or math.nan
    depth = case.settings.crack.final_crack_depth or math.inf
    if kind == "edge" and a == weld.flaw.crack_length and math.isclose(depth, thickness):
        return math.inf
    if kind != "through":
        sheet.applies("final_crack_depth")
        return depth
    if depth < thickness * (1 - 1e-9):
        reason = (
            "The flaw is through the thickness, so final_crack_depth cannot end its life. Clear it. A limit on length "
            "goes in final_crack_length."
        )
        sheet.pass_only_if(PassCondition("final_crack_depth", reason))
    return math.inf


def along_the_weld(case: Case, sheet: CalcSheet, body: Body) -> tuple[Flaw, ...]:
    """The cracks on the Flaws sheet, if there are several.

    On a closed weld, such as a girth weld, the list starts after the widest gap between cracks.
    """
    if len(case.flaws) < 2:
        return ()
    if body.curved is None or body.name == AXIAL:
        return case.flaws
    flaws = sorted(case.flaws, key=lambda each: each.position - each.length / 2)
    starts = [each.position - each.length / 2 for each in flaws]
    ends = list(accumulate((each.position + each.length / 2 for each in flaws), max))
    reach, inner, outer = (
        ends[-1] - starts[0],
        2 * math.pi * body.curved.radius,
        math.pi * (case.weld.member.outer_diameter or 0),
    )
    if reach > outer:
        raise OutOfScope(
            "outer_diameter",
            f"The cracks on the Flaws sheet spread over {reach:.4g} mm, but the circumference is {outer:.4g} mm. "
            "Check their positions.",
        )
    turn = inner if reach <= inner else outer
    gaps = [starts[0] + turn - ends[-1], *(start - end for start, end in zip(starts[1:], ends, strict=False))]
    first = gaps.index(max(gaps))
    if not first:
        return case.flaws
    sheet.note(
        f"The weld closes on itself after {turn:.4g} mm, so the last crack is a neighbour of the first. The cracks "
        f"are numbered from the one at {flaws[first].position:g} mm."
    )
    return (*flaws[first:], *(each._replace(position=each.position + turn) for each in flaws[:first]))


def hold_to_shell(crack: Cracks, flaws: Iterable[tuple[float, float]]) -> None:
    """Refuses a flaw whose initial size is outside the range of the shell's solution.

    `flaws` gives `a` and `c` for each flaw.
    """
    if "validity_limit" not in crack.size_limits:
        return
    most_a, most_c = (float(limit[0]) for limit in crack.size_limits["validity_limit"])
    for a, c in flaws:
        if a >= most_a and crack.kind != "through":
            message = f"The shell's solution is valid to a depth of {most_a:.4g} mm. Take the flaw as a through flaw."
            raise OutOfScope("crack_depth", message)
        if a >= most_a or c >= most_c:
            longest = 2 * (most_a if crack.kind == "through" else most_c)
            raise OutOfScope("crack_length", f"The shell's solution is valid to a length of {longest:.4g} mm.")
