"""The crack method's own columns, and those that it leaves out."""

from checker.methods import declarations
from checker.methods.bs7910.plan import driving_stress
from checker.methods.declarations import Declaration, NotCounted

DECLARATION = Declaration(
    "crack_depth crack_length flaw_type ligament final_crack_depth final_crack_length mk growth_law paris_c paris_m "
    "threshold surface_factor fracture_toughness charpy_energy bending_restraint yield_plateau leak_before_break "
    "interaction_factor detectable_depth detectable_length inspection_factor random_cracks random_trials random_seed",
    (
        *declarations.COMPANIONS,
        declarations.WORSE_SIDE,
        declarations.ROOT_APART,
        declarations.NO_CLASS,
        declarations.UNEXAMINED,
        declarations.NO_TREATMENT,
        declarations.SMALL_SHEAR,
        declarations.STATIC_ALLOWABLE,
        declarations.other_stresses(driving_stress),
        NotCounted(
            "joint load_carrying weld_type attachment_length transition_radius attachment_thickness weld_leg root_gap "
            "cap_height cap_width toe_angle backing backing_thickness backing_width root_width root_height",
            "The weld's shape acts through Mk, which takes the sizes that its solution needs.",
        ),
        NotCounted(
            "stress_ratio mean_stress_case residual_stress",
            "The growth laws hold for a high mean stress. It counts for fracture, and for a credit from compression.",
        ),
        NotCounted("elastic_modulus", "It acts on fracture, and on the growth law of a hot or non-ferritic metal."),
        NotCounted("tensile_strength peak_stress", "They serve the check of collapse, which needs yield_strength."),
        NotCounted("bending_restraint yield_plateau", "They shape the fracture check, which needs a toughness."),
        NotCounted("charpy_energy", "fracture_toughness is used where both are given."),
        NotCounted(
            "crack_depth crack_length",
            "Cracks on the Flaws sheet replace them. A through flaw has no depth, and an extended one no length.",
        ),
        NotCounted("ligament", "Only an embedded flaw has one."),
        NotCounted("final_crack_depth mk", "They do not act on a flaw that is through the thickness."),
        NotCounted("surface_factor", "It acts on the ends of a surface flaw."),
        NotCounted("interaction_factor", "It acts between several cracks."),
        NotCounted("random_trials random_seed", "They act only with random_cracks."),
        NotCounted(
            "detectable_depth detectable_length inspection_factor",
            "They set the inspection interval, which needs a detectable size that suits the flaw.",
        ),
    ),
)
