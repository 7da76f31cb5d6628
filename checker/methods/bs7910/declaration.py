"""The columns that belong to the crack method, and the columns that it does not use."""

from checker.methods import declarations, local_stress
from checker.methods.bs7910.plan import as_pinned, driving_stress
from checker.methods.declarations import Declaration, NotCounted
from checker.model.assessment import Assessment, PassCondition
from checker.model.columns import PEAKS
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case


def _if_peak_is_unchecked(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    typed = [name for name in PEAKS if getattr(case.weld.loads, name) and name not in answer.used]
    if not typed:
        return None
    return PassCondition(
        "yield_strength", f"{typed[0]} is given, but nothing can be checked under it. Fill in yield_strength."
    )


def _free_to_bend(case: Case) -> Case:
    """The case with no restraint on bending, if its collapse is checked and the row does not give the restraint."""
    return as_pinned(case) if case.weld.material.yield_strength else case


DECLARATION = Declaration(
    (
        *("crack_depth", "crack_length", "flaw_type", "ligament"),
        *("final_crack_depth", "final_crack_length", "mk", "growth_law"),
        *("paris_c", "paris_m", "threshold", "surface_factor"),
        *("fracture_toughness", "charpy_energy", "bending_restraint", "yield_plateau"),
        *("leak_before_break", "interaction_factor", "detectable_depth", "detectable_length"),
        *("inspection_factor", "random_cracks", "random_trials", "random_seed"),
        *("flaw_side", "flaw_found", "mk_ends", "cathodic_potential"),
        *("ctod", "peak_bending_stress", "peak_pressure"),
    ),
    (
        *declarations.COMPANIONS,
        declarations.WORSE_SIDE,
        declarations.ROOT_APART,
        declarations.NO_CLASS,
        declarations.UNEXAMINED,
        declarations.NO_TREATMENT,
        declarations.SMALL_SHEAR,
        declarations.STATIC_ALLOWABLE,
        local_stress.other_stresses(driving_stress),
        NotCounted(
            ("joint", *(name for name in declarations.WELD_SHAPE if name != "width")),
            "The weld's shape acts through Mk, which takes the sizes that its solution needs.",
        ),
        NotCounted(
            ("stress_ratio", "mean_stress_case", "residual_stress"),
            "The growth laws are valid for a high mean stress. It counts for fracture, and for a credit from "
            "compression.",
        ),
        NotCounted(("elastic_modulus",), "It acts on fracture, and on the growth law of a hot or non-ferritic metal."),
        NotCounted(
            ("tensile_strength", "bending_restraint"), "They serve the check of collapse, which needs yield_strength."
        ),
        NotCounted(
            ("peak_stress", "peak_bending_stress", "peak_pressure"),
            "They serve the checks of fracture and collapse. A peak needs yield_strength.",
            _if_peak_is_unchecked,
        ),
        NotCounted(("yield_plateau",), "It shapes the fracture check, which needs a toughness."),
        NotCounted(
            ("ctod", "charpy_energy"), "Of several toughnesses, fracture_toughness is used first, and then ctod."
        ),
        NotCounted(("width",), "A flaw that runs round a cylinder, or lies in a sphere, has no edge near it."),
        NotCounted(("flaw_side",), "It acts on a flaw in a shell that is not through the wall."),
        NotCounted(("flaw_found",), "It changes only the advice."),
        NotCounted(("mk_ends",), "It acts on the ends of a flaw under the 2D Mk."),
        NotCounted(("cathodic_potential",), "It chooses between the two-stage laws for seawater_cp."),
        NotCounted(
            (
                *("growth_law", "paris_c", "paris_m", "threshold"),
                *("final_crack_length", "shear_range", "torque_range"),
            ),
            "They act on growth, and a check of fracture alone has no cycle.",
        ),
        NotCounted(
            ("crack_depth", "crack_length"),
            "Cracks on the Flaws sheet replace them. A through flaw has no depth, and an extended one no length.",
        ),
        NotCounted(("ligament",), "Only an embedded flaw has one."),
        NotCounted(
            ("final_crack_depth", "mk"),
            "They do not act on a flaw that is through the thickness. Fracture alone has no final size.",
        ),
        NotCounted(("surface_factor",), "It acts on the ends of a surface flaw."),
        NotCounted(("interaction_factor",), "It acts between several cracks."),
        NotCounted(("random_trials", "random_seed"), "They act only with random_cracks."),
        NotCounted(
            ("detectable_depth", "detectable_length", "inspection_factor"),
            "They set the inspection interval, which needs a detectable size that suits the flaw.",
        ),
    ),
    assesses_flaws=True,
    least_favourable=_free_to_bend,
    counts_stress_along=lambda case: True,  # it does not open a flaw that lies along the weld
)
