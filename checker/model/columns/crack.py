"""The columns of a flaw."""

from checker.model import choices
from checker.model.columns.column import Column, choice, size

GROUPS: dict[str, tuple[Column, ...]] = {
    "Crack": (
        choice(
            "flaw_type",
            choices.FlawType,
            "surface is a semi-ellipse at the toe; extended runs the whole width; edge and through go through the "
            "thickness; embedded is buried. Blank: surface.",
        ),
        size(
            "crack_depth",
            "Initial depth. For an embedded flaw, its full height.",
            "a0",
            "flaw depth",
            "initial crack depth",
            low=0.005,
        ),
        size(
            "crack_length",
            "Initial full length. For an edge flaw, how far it reaches in from the edge.",
            "2c",
            "2c0",
            "flaw length",
            "initial crack length",
            high=1e5,
        ),
        size("ligament", "The distance from an embedded flaw's edge to the nearer surface."),
        choice(
            "flaw_side",
            choices.FlawSide,
            "In a pipe or vessel: the surface that the flaw is on, or is the nearer to. Blank: inside, the worse.",
        ),
        Column(
            "flaw_found",
            "yes_no",
            "Was the flaw found, and not just assumed? It changes only the advice. Blank: yes, if its size is on the "
            "row or on Flaws.",
        ),
        size("final_crack_depth", "The depth that ends the life. Blank: the thickness."),
        size("final_crack_length", "The full length that ends the life.", high=1e5),
        choice(
            "mk",
            choices.MkSolution,
            "The solution for Mk, the weld toe's magnification of K. Use none for a flaw away from a toe. Blank: "
            "bs7910_2d.",
        ),
        choice(
            "mk_ends",
            choices.MkEnds,
            "The 2D Mk at the crack's ends. depth: the deepest point's, as IIW does. Blank: surface, at 0.15 mm.",
        ),
        choice(
            "growth_law",
            choices.GrowthLaw,
            "The crack growth law. simple and two_stage are for design; two_stage_mean and han have no margin. Blank:"
            " simple.",
        ),
        choice(
            "cathodic_potential", choices.CathodicPotential, "In mV, for a two-stage law in seawater_cp. Blank: -850."
        ),
        Column("paris_c", "paris", "Your own growth constant, with two units: [m/cycle, MPa*m^0.5].", 1e-40, 1e-3),
        Column("paris_m", "number", "Your own growth exponent.", 1, 10),
        Column(
            "threshold",
            "intensity",
            "Range of K under which a crack does not grow. Blank: from the environment; 0 with paris_c or Han's laws.",
            0,
            500,
            ("Δkth", "Δk0"),
        ),
        Column(
            "surface_factor",
            "number",
            "A factor on the range of K where the crack meets the surface. Blank: 1.",
            0.5,
            2,
        ),
        Column(
            "fracture_toughness",
            "intensity",
            "The fracture toughness Kmat. If it, ctod and charpy_energy are all blank, fracture is not checked.",
            250,
            3.2e4,
            ("kmat", "kic", "toughness"),
        ),
        size("ctod", "The critical crack-tip opening displacement, in place of fracture_toughness.", low=1e-3, high=5),
        Column(
            "charpy_energy",
            "energy",
            "Charpy V-notch energy at the lowest service temperature. It gives a toughness for ferritic steel.",
            3,
            500,
            ("charpy", "cvn"),
        ),
        Column(
            "peak_stress",
            "stress",
            "The highest nominal membrane stress in service, for the fracture check, if it is "
            "above the cycle's own maximum. A flaw with a peak and no cycle is checked for fracture alone.",
            0.1,
            5000,
        ),
        Column(
            "peak_bending_stress",
            "stress",
            "The highest nominal bending stress through the wall. That from misalignment is added to it.",
            0,
            5000,
        ),
        Column(
            "peak_pressure",
            "pressure",
            "The highest internal pressure. Its stress is added to that of the other loads. Needs outer_diameter.",
            0,
            1000,
        ),
        choice(
            "bending_restraint",
            choices.BendingRestraint,
            "For a plate's collapse. Blank: normal, but the flaw must also pass with pinned, which is more severe.",
        ),
        Column(
            "yield_plateau",
            "yes_no",
            "Does the steel have a yield plateau? Blank: the lower of the two failure curves is used.",
        ),
        Column(
            "residual_stress",
            "stress",
            "A uniform stress (compression negative), or one of the words. Blank: as_welded.",
            -2000,
            2000,
            choices=("as_welded", "stress_relieved"),
        ),
        Column("residual_profile", "text", "In place of residual_stress: a name on Profiles, or a path export."),
        Column(
            "leak_before_break",
            "yes_no",
            "Should the flaw be followed through the wall, to see whether it leaks before it breaks? Blank: no.",
            aliases=("lbb",),
        ),
        Column(
            "interaction_factor",
            "number",
            "How strongly neighbouring cracks raise each other's K: 1 as through cracks do, 0 not at all. Blank: 1.",
            0,
            2,
        ),
        size("detectable_depth", "The least depth that inspection finds, for the inspection interval."),
        size(
            "detectable_length",
            "The full length of the least flaw that inspection finds. Blank: in the initial flaw's proportions.",
            high=1e5,
        ),
        Column(
            "inspection_factor",
            "number",
            "A crack's life is divided by this to give the time between inspections. Blank: 2.",
            1,
            20,
        ),
        Column("random_cracks", "count", "Cracks to scatter along the toe, for a distribution of life.", 2, 100),
        Column("random_trials", "count", "How many random sets of cracks to try. Blank: 200.", 10, 2000),
        Column(
            "random_seed", "count", "Any whole number. The same seed gives the same random cracks. Blank: 0.", 0, 4e9
        ),
    ),
}
