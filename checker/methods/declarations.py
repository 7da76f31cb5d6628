"""How a method declares the columns that it may leave out, with the reasons that several methods share.

A method calls `CalcSheet.applies` for each column that it puts to use. Any other filled column must be declared here or
in the method's module, or `checker.verdict.accounting` withholds the pass.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from checker.calculation import Derived
from checker.mechanics.blocks import largest, share
from checker.model.assessment import Assessment, PassCondition
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.ranges import Parts

Doubt = Callable[[Case, Rulebook, Assessment], PassCondition | None]


class NotCounted(NamedTuple):
    """Columns that a method does not count, or counts only on some rows."""

    names: str  # with spaces between
    reason: str
    doubt: Doubt | None = None  # what a pass must then stand up to


class Declaration(NamedTuple):
    own_columns: str  # the method's own columns, with spaces between
    not_counted: tuple[NotCounted, ...]
    asked_by: Callable[[Case], str | None] | None = None  # a column that, with others, asks for the method too


NOMINAL_STRESS = "membrane_range bending_range max_stress min_stress pressure_range axial_force_range moment_range"
LOCAL_STRESS = (
    "structural_scf structural_membrane_range structural_bending_range stress_profile weld_line solve_section "
    "readout_1 readout_2 readout_3 result_file"
)
WELD_SHAPE = (
    "width attachment_length load_carrying weld_type transition_radius attachment_thickness weld_leg root_gap "
    "cap_height cap_width toe_angle backing backing_thickness backing_width root_width root_height "
    "attachment_height attachment_sides plate_ends"
)

COMPANIONS = (
    NotCounted("span", "It acts only with angular_distortion or peaking."),
    NotCounted("transition", "It acts only with other_thickness."),
    NotCounted("taper_length", "It acts only on a catalogue's butt welds, and in DNV's formula for a girth weld."),
    NotCounted(
        "outer_diameter shell weld_direction",
        "They turn pressure and forces into stress, and choose the formula for misalignment.",
    ),
    NotCounted("closed_ends", "It acts only on the nominal stress from pressure in a cylinder."),
    NotCounted(
        "area section_modulus torsion_modulus", "Each acts only on the nominal stress from its force, moment or torque."
    ),
    NotCounted("hot_spot_rule", "It acts only on read-outs."),
    NotCounted("weld_line_closed", "It acts only on a weld line."),
    NotCounted("toe_set result_units result_step plate_node", "They act only on the stress from result_file."),
    NotCounted("structural_depth", "It acts only on a stress profile or a solved section."),
)
WORSE_SIDE = NotCounted("misalignment_side", "The side that misalignment puts in tension is assessed, whichever it is.")
SHAPE_IN_CLASS = NotCounted(WELD_SHAPE, "The class stands for the weld's shape and size.")
SHAPE_IN_STRESS = NotCounted(f"joint {WELD_SHAPE}", "The local stress or its factor stands for the joint's shape.")
ROOT_APART = NotCounted("throat_factor", "It is for the root, which this result does not speak for.")
PLATE_STRESS = NotCounted(
    "throat_factor", "It does not act on a normal stress that is the plate's, such as that along a longitudinal weld."
)
NO_CLASS = NotCounted("class_stress", "It is for the classes of EN 1993, DNV and the like.")
NO_TREATMENT = NotCounted("treatment", "No credit is taken for treating the toe.")
HIGH_RESIDUAL = NotCounted(
    "residual_stress residual_profile mean_stress_case",
    "The curve holds for high tensile residual stress, and no credit is taken for less.",
)
ANY_MEAN = NotCounted("stress_ratio", "The curve holds for any mean stress.")
OWN_RATIOS = NotCounted("stress_ratio", "Each cycle of a history has its own stress ratio.")
STATIC_PEAK = NotCounted("peak_stress", "A steady peak does no fatigue damage. Static strength is not checked.")
STATIC_ALLOWABLE = NotCounted("allowable_stress", "It belongs to ASME's shakedown and piping limits.")
EXAMINATIONS = "volumetric_examination surface_examination visual_examination"
UNEXAMINED = NotCounted(EXAMINATIONS, "Examination earns no credit here. It sets the FSRF of asme_fsrf.")
ANY_STRENGTH = NotCounted("tensile_strength", "A weld's fatigue strength does not depend on it.")
ANY_MODULUS = NotCounted("elastic_modulus", "The curve is drawn in stress, for the material named.")
SMALL_SHEAR = NotCounted("shear_phase", "The method takes only shear that is small enough to leave out.")
PEAKS_TOGETHER = NotCounted("shear_phase", "The two ranges are combined as if they peaked together.")

_NEAR = 1.01  # two ways to one stress differ by this much from rounding
_ENDLESS = 1e6


def excess(entered: Derived[Parts], *others: Derived[Parts]) -> float:
    """The most by which any of `others` exceeds the stress that a method entered, in any block."""
    found = 0.0
    for other in others:
        if other.value is not None and entered.value is not None and other is not entered:
            found = max(found, largest(share(other.value.whole, entered.value.whole)))
    return found if found < _ENDLESS else math.inf


def unusable_readouts(case: Case) -> PassCondition | None:
    """Read-outs that give no hot-spot stress could stand for any."""
    readouts = case.stresses.extrapolated
    if not case.loading.readouts:
        return None
    if readouts.value is None:
        return PassCondition(
            "hot_spot_rule", "The read-outs do not fit hot_spot_rule. Give one for each of its points."
        )
    return next(iter(readouts.sheet.pass_conditions), None)


def other_stresses(entered: Callable[[Case], Derived[Parts]], at_surface: bool = False) -> NotCounted:
    """For a method that works on one measure of stress, where the row may give others.

    A solid has two structural stresses. A method is held to the extrapolated one if `at_surface`, else the linearised.
    """

    def doubt(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
        given, own = case.stresses, entered(case)
        if own is not given.extrapolated and (unusable := unusable_readouts(case)):
            return unusable
        solved = (given.solved_hot_spot if at_surface else None) or given.solved
        structural = solved if given.structural is given.solved else given.structural
        measures = (
            ("readout_1", "hot-spot stress from the read-outs", given.extrapolated),
            ("structural_membrane_range", "structural stress", structural),
            ("solve_section", "structural stress of the solved section", solved),
            ("membrane_range", "nominal stress", given.nominal),
        )
        factor, column, name = max((excess(own, measure), column, name) for column, name, measure in measures)
        if factor <= _NEAR:
            return None
        reason = (
            f"The row's {name} is above the stress that this method works on, and the detail would fail under it. "
            "Check both, and clear the one that is wrong."
        )
        return PassCondition(column, reason, factor)

    reason = "The method works on one measure of stress. If the row gives a higher one, the pass must stand under that."
    return NotCounted(f"{NOMINAL_STRESS} {LOCAL_STRESS}", reason, doubt)


def _is_vouched_for(case: Case) -> bool:
    """Whether class_stress says that the class holds the local stress. The job's word does not cover a row's own."""
    detail = case.detail
    if detail.class_stress != "nominal":
        return False
    if "class_stress" not in detail.inherited or case.local_is_solved:
        return True
    sources = {name for name in LOCAL_STRESS.split() if getattr(detail, name)} or {"load_case"}
    return sources <= detail.inherited


def beyond_the_class(
    case: Case,
    answer: Assessment,
    cures: tuple[str, str],
    hot_spot_check: Callable[[], Assessment] | None,
    is_for_root: Callable[[], bool],
) -> PassCondition | None:
    """A class holds the concentration that its joint usually has. The row's local stress may hold more.

    `cures` are for a toe's class and for a root's.
    """
    if unusable := unusable_readouts(case):
        return unusable
    factor = excess(case.stresses.nominal, case.highest_local)
    if factor <= _NEAR or _is_vouched_for(case):
        return None
    if factor < math.inf and (answer.stress_margin or 0.0) >= factor:
        return None
    failing, cure = "both that class and the hot-spot curve" if hot_spot_check else "it", cures[0]
    if not case.local_is_solved and (answer.in_throat or is_for_root()):
        # A concentration in the structure raises the root's stress too.
        failing, cure = "it. The class may be for a crack from the root, which no hot-spot curve covers", cures[1]
        hot_spot_check = None
    where = " on this row" if "class_stress" in case.detail.inherited else ""
    typed = (name for name in LOCAL_STRESS.split() if getattr(case.detail, name))
    reason = (
        f"The class is entered with the nominal stress, but the row's structural stress would fail {failing}. {cure} "
        f"If the class already holds that concentration, write nominal under class_stress{where}."
    )
    return PassCondition(next(typed, "load_case"), reason, factor, hot_spot_check)
