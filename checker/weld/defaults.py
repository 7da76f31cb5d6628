"""What becomes of the job's defaults, from the Project sheet or --set, when they meet one row.

A default counts exactly as if it were typed on the row, with the exceptions in this module:

- `UNSUITED` lists the defaults that are set aside because they are not meant for this kind of row.
- `reservations` finds the defaults that would excuse something which the row's own cells show. A pass must then also
  stand without them.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from checker.mechanics.nominal import Member, throat_over_plate
from checker.model.columns import EXAMINATIONS, LOCAL_STRESS
from checker.model.detail import Detail
from checker.rulebook.load import Rulebook
from checker.weld.description import Weld

_SECTION = ("area", "section_modulus", "torsion_modulus")
_COUNTS = ("cycles", "cycles_per_year", "repeats_per_year", "design_life")


class Context(NamedTuple):
    """What is needed, beside the row, to judge a default."""

    possible_joints: tuple[str, ...]
    has_listed_flaws: bool
    rules: Rulebook


class Unsuited(NamedTuple):
    columns: tuple[str, ...]
    when: Callable[[Detail, Context], object]
    reason: str


def _has_own_pipe(row: Detail) -> bool:
    return row.is_typed("outer_diameter") and row.shell != "sphere"


def _has_own_local_stress(row: Detail, _: Context) -> bool:
    """A solved section does not count: its concentration is that of the joint, which every class includes."""
    given = [column for column in LOCAL_STRESS if getattr(row, column)] or ["load_case"]
    return row.class_stress == "nominal" and given != ["solve_section"] and any(map(row.is_typed, given))


def _is_above_its_examinations(row: Detail, context: Context) -> bool:
    if all(getattr(row, column) is None for column in EXAMINATIONS):
        return False
    examinations = row.volumetric_examination, row.surface_examination, row.visual_examination
    return (row.quality_level or math.inf) < min(context.rules.asme_viii.quality.earned_by(*examinations))


def _is_for_other_welds(row: Detail, context: Context) -> bool:
    """Whether the row has its own FSRF, and the Code does not permit the job's quality level for its kind of weld."""
    if not (row.is_typed("fsrf") and row.weld_type and row.quality_level):
        return False
    levels = context.rules.asme_viii.fsrf.factors.get(f"{row.weld_type}_{row.weld_surface or 'as_welded'}")
    return levels is not None and str(int(row.quality_level)) not in levels


UNSUITED = (
    Unsuited(
        ("weld_type", "weld_leg", "cap_height"),
        lambda _, context: context.possible_joints == ("parent_metal",),
        "the detail has no weld",
    ),
    Unsuited(("weld_leg",), lambda row, _: row.joint == "butt", "a butt weld has no fillet"),
    Unsuited(
        ("plate_ends",),
        lambda row, _: row.joint != "longitudinal_stiffener",
        "it acts only on longitudinal stiffeners",
    ),
    Unsuited(
        ("dnv_double_sided",),
        lambda row, _: row.dnv_double_sided is False and row.weld_direction != "girth",
        "it is for girth welds",
    ),
    Unsuited(
        _SECTION,
        lambda row, _: _has_own_pipe(row),
        "the row gives its own pipe",
    ),
    Unsuited(("peak_pressure",), lambda row, _: row.outer_diameter is None, "the detail is not in a pipe or vessel"),
    Unsuited(
        ("flaw_type",),
        lambda row, context: not (context.has_listed_flaws or row.crack_depth or row.crack_length or row.random_cracks),
        "the row has no flaw",
    ),
    Unsuited(("final_crack_depth",), lambda row, _: row.flaw_type == "through", "the flaw is through the thickness"),
    Unsuited(("treatment",), lambda row, _: row.treatment == "as_welded", "it means the same as a blank cell"),
    Unsuited(("backing",), lambda row, _: row.backing == "none", "it means the same as a blank cell"),
    Unsuited(
        ("shear_phase",),
        lambda row, _: row.result_file and row.shear_phase == "out_of_phase",
        "the model's load steps give the phase",
    ),
    Unsuited(("class_stress",), _has_own_local_stress, "the row gives its own structural stress"),
    Unsuited(
        ("fsrf",),
        lambda row, _: row.weld_type and any(map(row.is_typed, ("quality_level", *EXAMINATIONS))),
        "the row's own quality level or examinations give the factor",
    ),
    Unsuited(("quality_level",), _is_for_other_welds, "it is not permitted for this weld, which has its own FSRF"),
    Unsuited(("quality_level",), _is_above_its_examinations, "the examinations listed earn a lower quality level"),
)


def member_of(row: Detail) -> Member:
    """The member that the weld is in, for the checks that are made before the row is resolved."""
    member = Member._make(getattr(row, column) for column in Member._fields)
    blanks: dict[str, Any] = dict.fromkeys(row.inherited.intersection(_SECTION) if _has_own_pipe(row) else ())
    return member._replace(**blanks)


def without_unsuited(row: Detail, context: Context) -> tuple[Detail, dict[str, str]]:
    """The row without the defaults that are not meant for it, and a sentence for each column that says why."""
    set_aside = {
        column: f"The job's {column} is not used here, since {rule.reason}."
        for rule in UNSUITED
        if not row.inherited.isdisjoint(rule.columns) and rule.when(row, context)
        for column in rule.columns
        if column in row.inherited and getattr(row, column) is not None
    }
    if not set_aside:
        return row, set_aside
    blanks: dict[str, Any] = dict.fromkeys(set_aside)
    return row._replace(**blanks, inherited=row.inherited.difference(set_aside)), set_aside


class Reservation(NamedTuple):
    """A default that may not be meant for this row. It matters to each result that applied `column`.

    The pass stands if the result has this stress `margin`, or if the `alternative` weld passes too.
    """

    column: str
    reason: str
    margin: float = math.inf
    alternative: Weld | None = None


def reservations(row: Detail, weld: Weld, rules: Rulebook) -> Iterator[Reservation]:
    if row.damage_equivalent_factor and not row.is_typed("damage_equivalent_factor"):
        yield from _lambda_against_own_life(row, weld, rules)
    if row.throat_factor and not row.is_typed("throat_factor") and row.is_typed("weld_leg"):
        yield from _throat_factor_against_own_leg(row.throat_factor, weld)


def _lambda_against_own_life(row: Detail, weld: Weld, rules: Rulebook) -> Iterator[Reservation]:
    """λ stands for a number of cycles, so the job's λ need not be meant for a row that counts its own."""
    column, repeats = "damage_equivalent_factor", row.repeats or 1
    own = [name for name in (*_COUNTS, *(["repeats"] if repeats > 1 else [])) if row.is_typed(name)]
    if not own:
        return
    fix = f"If λ stands for this row's loading, type it on the row, under {column}."
    reason = f"The row passes with the job's λ, but would not for its own {own[0]}. {fix}"
    if weld.loads.constant_cycles:
        counted = weld._replace(safety=weld.safety._replace(damage_equivalent_factor=None))
        yield Reservation(column, reason, alternative=counted)
    elif own == ["repeats"]:  # no curve is steeper than its first line, so this margin covers that much more damage
        codes = (code for code in rules.sn_codes.values() if code.equivalent)
        slope = min((shape.slopes[0] for code in codes for shape in code.curves.values()), default=1.0)
        yield Reservation(column, reason, margin=repeats ** (1 / slope))
    else:
        yield Reservation(column, f"The job's λ includes a life, and may not be meant for this row's {own[0]}. {fix}")


def _throat_factor_against_own_leg(default: float, weld: Weld) -> Iterator[Reservation]:
    """Along the stress, the row's own fillets may be smaller than those that the job's throat factor is for."""
    web, leg = weld.dimensions.attachment_thickness or weld.thickness, weld.dimensions.weld_leg
    if not (web and leg) or weld.joint not in (None, "longitudinal_weld"):
        return
    factor = throat_over_plate(web, leg, fillets=2)
    if factor > default:
        reason = (
            f"If the shear is that of the {web:g} mm plate, two fillets of {leg:g} mm leg have {factor:.3g} times as "
            "much, and would fail. The job's throat_factor is lower. Type this weld's own throat_factor on this row."
        )
        yield Reservation(
            "throat_factor", reason, alternative=weld._replace(root=weld.root._replace(throat_factor=factor))
        )
