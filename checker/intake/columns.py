"""The one table of columns. It drives the reader, the blank workbook and `docs/columns.md`."""

import math
from typing import NamedTuple

from checker.intake.trade_names import TRADE_NAMES

# A column's role says what a pass needs of a filled cell. `checker.verdict.accounting` holds the row to it.
CONDITION = "condition"  # a fact about the weld or its service: each deciding method must account for it
FACTOR = "factor"  # the user's own margin: some deciding method applies it, or the pass stands under it
OWN = "own"  # one method's class or setting: typed on the row, it asks for that method
VERDICT = "verdict"  # says who decides, and what is checked elsewhere
LABEL = "label"


class Column(NamedTuple):
    name: str
    kind: str  # text, yes_no, choice, list, number, count, class, or a dimension of `units.DIMENSIONS`
    help: str
    low: float = -math.inf  # the plausible range, in mm, MPa, N, °C, radians and years
    high: float = math.inf
    aliases: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    role: str = CONDITION

    @property
    def numeric(self) -> bool:
        return self.kind not in ("text", "yes_no", "choice", "list")


def _choice(name: str, choices: str, help: str, *aliases: str) -> Column:
    return Column(name, "choice", help, aliases=aliases, choices=tuple(choices.split()))


def _range(name: str, help: str, *aliases: str) -> Column:
    return Column(name, "stress", help, 0, 5000, aliases)


def _size(name: str, help: str, *aliases: str, low: float = 0.01, high: float = 2000) -> Column:
    return Column(name, "length", help, low, high, aliases)


_GROUPS: dict[str, tuple[Column, ...]] = {
    "Identity": (
        Column(
            "id",
            "text",
            "A name for the detail, used once.",
            aliases=("detail", "detail id", "weld", "weld id", "weld no", "detail no", "name", "tag"),
        ),
        Column("description", "text", "Free text, printed in the report.", aliases=("desc",)),
        Column(
            "methods",
            "list",
            "The methods that decide the verdict, with commas between; the rest are shown "
            "for comparison. Blank: all that have their inputs.",
            aliases=("method",),
        ),
        Column(
            "checked_elsewhere",
            "list",
            "Places that could crack and are checked in another row or another document. Page 1 of the report says so.",
            choices=("root", "flaw", "toe"),
        ),
    ),
    "Material": (
        _choice("material", "steel low_alloy_steel stainless_steel aluminium", "Blank: steel, meaning carbon steel."),
        Column(
            "yield_strength",
            "stress",
            "Specified minimum yield strength, at temperature.",
            20,
            2000,
            ("yield", "yield stress", "fy", "sy", "σy", "smys"),
        ),
        Column(
            "tensile_strength",
            "stress",
            "Specified minimum tensile strength.",
            50,
            2500,
            ("uts", "fu", "su", "σu", "ultimate strength", "ultimate tensile strength"),
        ),
        Column(
            "elastic_modulus",
            "stress",
            "At temperature. Blank: from the material and temperature.",
            4e4,
            2.5e5,
            ("youngs modulus", "young's modulus", "modulus"),
        ),
        Column(
            "temperature",
            "temperature",
            "Highest metal temperature in the cycle. Blank: 20 °C.",
            -273,
            1000,
            ("temp", "design temperature"),
        ),
        _choice(
            "environment",
            "air seawater_cp free_corrosion",
            "Blank: air. seawater_cp is seawater with cathodic protection.",
        ),
    ),
    "Geometry": (
        _choice(
            "joint",
            "butt cruciform tee lap cover_plate longitudinal_stiffener longitudinal_weld parent_metal",
            "The kind of joint. It sets the thickness correction, the allowance for misalignment and the highest "
            "class. longitudinal_weld runs along the stress, as between a web and a flange.",
            "joint type",
        ),
        _size(
            "thickness",
            "Of the plate that the crack would grow through.",
            "t",
            "thk",
            "plate thickness",
            "wall thickness",
            low=0.3,
            high=600,
        ),
        _size("width", "Full width of the plate, along the weld.", "w", "plate width", low=2, high=1e5),
        _size(
            "attachment_length",
            "Toe to toe, along the stress. For a butt weld, the width of its cap.",
            low=0.5,
            high=1e5,
        ),
        Column(
            "load_carrying",
            "yes_no",
            "Does the load pass through the welds? Blank: yes for a lap joint, and for a cruciform with a root gap.",
        ),
    ),
    "Misalignment": (
        Column("km", "number", "Magnification of the membrane stress by misalignment, in full.", 1, 10),
        _size(
            "offset",
            "Axial misalignment of the plates' mid-planes.",
            "axial misalignment",
            "eccentricity",
            low=0,
            high=200,
        ),
        Column("angular_distortion", "angle", "The change of angle across the joint. Needs span.", 0, 0.35),
        _size("span", "Between the supports on either side of the joint.", low=5, high=1e5),
        _choice(
            "misalignment_side",
            "either face root",
            "The side that angular distortion (or a typed km) puts in "
            "tension, for notch stress. Blank: either, so toe and root both get it.",
        ),
    ),
    "Nominal load": (
        _range(
            "membrane_range",
            "Nominal membrane stress range: maximum less minimum.",
            "stress_range",
            "Δσ",
            "Δσm",
            "Δs",
            "delta sigma",
            "nominal stress range",
            "membrane stress range",
            "nominal range",
        ),
        _range("bending_range", "Nominal plate-bending stress range, at the surface.", "Δσb", "bending stress range"),
        _range("shear_range", "Nominal shear stress range, along the weld.", "Δτ", "shear stress range"),
        _choice(
            "shear_phase",
            "out_of_phase in_phase",
            "Does shear rise and fall with the normal stress? Blank: out_of_phase.",
        ),
        Column(
            "stress_ratio",
            "number",
            "Minimum over maximum stress. Above 1 is all compression.",
            -1000,
            1000,
            ("r", "r ratio", "load ratio"),
        ),
        Column(
            "cycles",
            "count",
            "The cycles that the detail must last. In a study of tests, the observed life.",
            0.5,
            1e13,
            ("n", "design cycles", "number of cycles", "required cycles", "no of cycles"),
        ),
        Column(
            "load_case",
            "text",
            "In place of ranges and cycles: a spectrum on Loads, a column of Histories, or a file beside the workbook "
            "(gauge.dat, or gauge.dat:column). Write a + b to add the damages of several.",
        ),
        Column("load_scale", "number", "A factor on every range. Blank: 1.", 1e-6, 1e6, ("scale",)),
        Column("repeats", "count", "How many times the loading is applied. Blank: once.", 1e-3, 1e12),
        Column("repeats_per_year", "rate", "In place of repeats, for a load case. Needs design_life.", 1e-3, 1e12),
        Column(
            "cycles_per_year",
            "rate",
            "With design_life, in place of cycles. Alone, it gives the life in years.",
            1e-3,
            1e12,
        ),
        Column("design_life", "time", "How long the detail must last.", 1e-4, 1000, ("service life",)),
    ),
    "Structural stress": (
        Column(
            "structural_scf",
            "number",
            "Structural over nominal stress, on membrane and bending alike. It is never assumed to be 1.",
            0.1,
            50,
            ("scf", "hot spot scf"),
        ),
        _range("structural_membrane_range", "Membrane part of the structural stress range at the toe."),
        _range("structural_bending_range", "Bending part of the structural stress range at the toe."),
        Column(
            "stress_profile",
            "text",
            "A stress range through the thickness, to be linearised: a name on Profiles, "
            "or a path export beside the workbook (path.txt).",
        ),
        Column("weld_line", "text", "A name on WeldLines: shell nodal forces and moments along the toe."),
        Column("weld_line_closed", "yes_no", "Does the weld line's last node join its first? Blank: no."),
        _choice(
            "class_stress",
            "nominal hot_spot",
            "The stress that enters an EN 1993 or DNV class. Blank: nominal, but a pass is withheld if the row's "
            "structural stress would fail both that class and the code's hot-spot curve.",
        ),
    ),
    "Safety": (
        Column(
            "gamma_m",
            "number",
            "Partial factor on strength, which IIW and EN 1993 apply. Blank: 1.",
            1,
            5,
            ("γm", "γmf", "gamma mf"),
        ),
        Column(
            "gamma_f",
            "number",
            "Partial factor on load, which IIW and EN 1993 apply. Blank: 1.",
            1,
            5,
            ("γf", "γff", "gamma ff"),
        ),
        Column(
            "damage_limit",
            "number",
            "The damage allowed, in every method. Blank: 1, but 0.5 for IIW spectra.",
            1e-3,
            1,
            ("miner limit", "allowable damage"),
        ),
    ),
    "IIW": (
        Column("fat", "class", "FAT class for nominal stress.", 8, 250, ("fat class", "iiw fat", "fatigue class")),
        Column(
            "iiw_detail",
            "text",
            "In place of fat: a catalogue number such as 521, or one of its cases such as "
            "511.3. Find it with `weldcheck rules WORDS`.",
        ),
        Column(
            "throat_factor",
            "number",
            "For a class that cracks from the root: stress in the weld's throat over the nominal stress. "
            "1, with weld_leg blank, if the ranges typed are already the throat's. "
            "Blank: from weld_leg, for a cruciform or tee.",
            1,
            50,
        ),
        Column("shear_fat", "class", "Class in shear, for IIW and EN 1993. Blank: the class for fillet welds.", 8, 125),
        _choice(
            "mean_stress_case",
            "welded relieved thin",
            "relieved: residual stress under 0.2 of yield (case I). "
            "thin: small thin parts with short welds (case II). Blank: welded (case III), no benefit.",
        ),
        _choice(
            "treatment",
            "as_welded burr_grinding tig_dressing hammer_peening needle_peening hfmi",
            "Improvement of the weld toe. Blank: as_welded.",
        ),
        Column("hot_spot_fat", "class", "FAT class for hot-spot stress. Blank: from the joint.", 8, 250),
        _choice(
            "hot_spot_rule",
            "a_fine a_quadratic a_coarse b_fine b_coarse",
            "Where the read-outs were taken. "
            "a_fine: 0.4 t, t. a_quadratic: 0.4 t, 0.9 t, 1.4 t. a_coarse: 0.5 t, 1.5 t. b_fine: 4, 8, 12 mm. "
            "b_coarse: 5, 15 mm.",
        ),
        _range("readout_1", "Surface stress range at the read-out point nearest the toe."),
        _range("readout_2", "At the second point."),
        _range("readout_3", "At the third point, where the rule has one."),
        Column(
            "notch_factor_toe",
            "number",
            "Effective notch stress at the toe over nominal stress.",
            0.5,
            100,
            ("kf toe",),
        ),
        Column("notch_factor_root", "number", "The same at the root.", 0.01, 100, ("kf root",)),
        _size(
            "notch_radius",
            "The radius that the notch factors were found with: 1 mm, or 0.05 mm for sheet under 5 mm. Blank: 1 mm.",
            high=5,
        ),
        _size("transition_radius", "Of a gusset's ground end, for catalogue details 522 and 526.", high=1e4),
    ),
    "ASME, consolidated curve": (
        Column("fsrf", "number", "Fatigue strength reduction factor, on the structural stress.", 1, 20),
        _choice(
            "weld_type",
            "full_penetration partial_penetration fillet",
            "With quality_level or the examinations, in place of fsrf.",
        ),
        _choice("weld_surface", "as_welded machined root", "The surface assessed. Blank: as_welded."),
        Column("quality_level", "number", "ASME weld quality level, 1 (fully examined) to 7.", 1, 7),
        _choice("volumetric_examination", "none partial full", "Radiography or ultrasound. Blank: none."),
        Column("surface_examination", "yes_no", "Magnetic particle or penetrant. Blank: no."),
        Column("visual_examination", "yes_no", "Blank: no."),
        _choice("asme_curve", "annex_3f section_iii", "Blank: annex_3f, the fitted curves of VIII-2."),
        Column(
            "allowable_stress",
            "stress",
            "Allowable stress at temperature: S in VIII-2, Sh in B31. Blank: from the strengths.",
            5,
            1000,
            ("hot allowable stress", "hot allowable"),
        ),
        Column(
            "cold_allowable_stress",
            "stress",
            "Sc in B31: the allowable stress at the lowest temperature of the cycle. Blank: the same as the hot one.",
            5,
            1000,
            ("cold allowable", "allowable stress cold"),
        ),
        Column(
            "environment_factor",
            "number",
            "Divides the life. asme_structural: 4 if blank. asme_fsrf and "
            "master_curve need it in seawater, and use it only there.",
            1,
            1000,
        ),
        Column(
            "sigma_level",
            "number",
            "Standard deviations below the mean curve. Blank: 2 for master_curve, 3 for asme_structural.",
            -3,
            3,
        ),
        _choice("control", "load displacement", "For master_curve. Blank: load."),
        Column("cyclic_strength", "stress", "K of the cyclic stress-strain curve, for Neuber's step.", 50, 1e4),
        Column("cyclic_exponent", "number", "n of that curve. Blank, with K: from the material.", 0.01, 0.5),
        Column("piping_sif", "number", "Stress intensification factor i, for asme_b31.", 1, 50),
        _choice("piping_code", "b31_3 b31_3_2020 b31_1", "Blank: b31_3, with the slope of its 2022 edition."),
    ),
    "Other codes": (
        Column("en1993_category", "class", "EN 1993-1-9 detail category.", 20, 160, ("detail category",)),
        _choice("dnv_curve", "", "DNV-RP-C203 curve, B1 to W3.", "dnv class"),
    ),
    "Crack": (
        _choice("flaw_type", "surface extended edge through embedded", "Blank: surface, a semi-ellipse at the toe."),
        _size(
            "crack_depth",
            "Initial depth. For an embedded flaw, its full height.",
            "a0",
            "flaw depth",
            "initial crack depth",
            low=0.005,
        ),
        _size(
            "crack_length",
            "Initial full length. For an edge flaw, how far it reaches in from the edge.",
            "2c",
            "2c0",
            "flaw length",
            "initial crack length",
            high=1e5,
        ),
        _size("ligament", "From an embedded flaw's edge to the nearer surface."),
        _size("final_crack_depth", "The depth that ends the life. Blank: the thickness."),
        _size("final_crack_length", "The full length that ends the life.", high=1e5),
        _choice("mk", "bs7910_2d bs7910_3d han han_corrected none", "Weld-toe magnification. Blank: bs7910_2d."),
        _choice("growth_law", "simple two_stage two_stage_mean han", "Blank: simple."),
        Column("paris_c", "paris", "Your own growth constant, with two units: [m/cycle, MPa*m^0.5].", 1e-40, 1e-3),
        Column("paris_m", "number", "Your own growth exponent.", 1, 10),
        Column(
            "threshold",
            "intensity",
            "Range of K under which a crack stands still. Blank: from the environment; 0 with paris_c or Han's laws.",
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
            "Kmat. Without it or charpy_energy, fracture is not checked.",
            250,
            3.2e4,
            ("kmat", "kic", "toughness"),
        ),
        Column(
            "charpy_energy",
            "energy",
            "At the lowest service temperature, for ferritic steel.",
            3,
            500,
            ("charpy", "cvn"),
        ),
        Column(
            "peak_stress",
            "stress",
            "The highest nominal membrane stress in service, for the fracture check, if it is "
            "above the cycle's own maximum.",
            0.1,
            5000,
        ),
        _choice("bending_restraint", "normal pinned", "For plastic collapse. Blank: normal. pinned is more severe."),
        Column("yield_plateau", "yes_no", "Does the steel have one? Blank: the lower of the two failure curves."),
        Column(
            "residual_stress",
            "stress",
            "A uniform stress (compression negative), or one of the words. Blank: as_welded.",
            -2000,
            2000,
            choices=("as_welded", "stress_relieved"),
        ),
        Column("residual_profile", "text", "In place of residual_stress: a name on Profiles, or a path export."),
        Column("leak_before_break", "yes_no", "Go on after penetration, to the break. Blank: no.", aliases=("lbb",)),
        Column("interaction_factor", "number", "r_m: the share of the 2D interaction between cracks. Blank: 1.", 0, 2),
        _size("detectable_depth", "The least depth that inspection finds, for the inspection interval."),
        _size("detectable_length", "Its full length. Blank: in the initial flaw's proportions.", high=1e5),
        Column("inspection_factor", "number", "Divides the life from the detectable size. Blank: 2.", 1, 20),
        Column("random_cracks", "count", "Cracks to scatter along the toe, for a distribution of life.", 2, 100),
        Column("random_trials", "count", "Populations to draw. Blank: 200.", 10, 2000),
        Column("random_seed", "count", "Blank: 0.", 0, 4e9),
    ),
    "Section analysis": (
        Column("solve_section", "yes_no", "Find the notch factors and structural stress from the dimensions."),
        _size("attachment_thickness", "Of the cross plate, stem, lapped plate or cover plate."),
        _size("weld_leg", "The fillet's leg along the stressed plate: 1.41 times its throat.", "leg length", "leg"),
        _size("root_gap", "Unfused length at the root of a cruciform or tee joint. 0 is fully fused.", low=0),
        _size("cap_height", "Of a butt weld's cap above the plate.", high=50),
        _size("cap_width", "Of that cap, toe to toe."),
        Column(
            "toe_angle",
            "angle",
            "Flank angle. Blank: 45° for a fillet; for a butt, that of a circular cap, and at least 30°.",
            0.08,
            1.4,
            ("flank angle",),
        ),
        _choice(
            "backing",
            "none steel ceramic",
            "Of a butt weld. Blank: none, welded alike from both sides; steel "
            "if backing_thickness is given; ceramic if root_height is.",
        ),
        _size("backing_thickness", "Of a steel backing strip."),
        _size("backing_width", "Of that strip."),
        _size("root_width", "Width of the root bead, or the width fused to a backing strip."),
        _size("root_height", "Of a ceramic-backed root bead.", high=50),
        _size("structural_depth", "Linearise the structural stress over this depth. Blank: the thickness."),
    ),
    "Tests": (
        Column("runout", "yes_no", "The test stopped unbroken. This column makes a study one against tests."),
        Column("series", "text", "The test series. Confidence intervals resample whole series."),
    ),
}

_ROLES = {
    LABEL: "id description runout series",
    VERDICT: "methods checked_elsewhere",
    FACTOR: "gamma_m gamma_f damage_limit environment_factor",
    OWN: "fat iiw_detail shear_fat hot_spot_fat notch_factor_toe notch_factor_root notch_radius fsrf weld_surface "
    "quality_level asme_curve cold_allowable_stress "
    "sigma_level control cyclic_strength cyclic_exponent piping_sif piping_code en1993_category dnv_curve flaw_type "
    "crack_depth crack_length ligament final_crack_depth final_crack_length mk growth_law paris_c paris_m threshold "
    "surface_factor fracture_toughness charpy_energy bending_restraint yield_plateau leak_before_break "
    "interaction_factor detectable_depth detectable_length inspection_factor random_cracks random_trials random_seed",
}
"""Every other column is a condition, which is the role that asks the most of the methods."""
_ROLE_OF = {name: role for role, names in _ROLES.items() for name in names.split()}

GROUPS = {
    group: tuple(
        column._replace(
            role=_ROLE_OF.get(column.name, CONDITION), aliases=column.aliases + TRADE_NAMES.get(column.name, ())
        )
        for column in columns
    )
    for group, columns in _GROUPS.items()
}
COLUMNS: dict[str, Column] = {column.name: column for group in GROUPS.values() for column in group}

ESSENTIAL = ("id", "description", "joint", "thickness", "membrane_range", "bending_range", "cycles", "fat")
NOMINAL = ("membrane_range", "bending_range", "shear_range")
STRUCTURAL = ("structural_membrane_range", "structural_bending_range")
READOUTS = ("readout_1", "readout_2", "readout_3")
RANGES = NOMINAL + STRUCTURAL + READOUTS

AMPLITUDES = {
    "stress_amplitude": "membrane_range",
    "σa": "membrane_range",
    **{name.replace("range", "amplitude"): name for name in NOMINAL + STRUCTURAL},
}
"""Headers whose values are doubled to give a range."""

ALTERNATIVES: tuple[tuple[tuple[str, ...], ...], ...] = (
    (("load_case",), (*RANGES, "cycles")),
    (("structural_scf",), STRUCTURAL, ("stress_profile",), ("weld_line",)),
    (("km",), ("offset", "angular_distortion")),
    (("fat",), ("iiw_detail",)),
    (("fsrf",), ("weld_type", "quality_level")),
    (("growth_law",), ("paris_c", "paris_m")),
    (("fracture_toughness",), ("charpy_energy",)),
    (("residual_stress",), ("residual_profile",)),
    (("repeats",), ("repeats_per_year",)),
)
"""Ways to give one thing. A row that uses one way takes no default for the others."""

SYNONYMS = {
    "carbon_steel": "steel",
    "structural_steel": "steel",
    "mild_steel": "steel",
    "stahl": "steel",
    "acier": "steel",
    "acero": "steel",
    "aluminum": "aluminium",
    "aluminio": "aluminium",
    "aluminium_alloy": "aluminium",
    "edelstahl": "stainless_steel",
    "inox": "stainless_steel",
    "stainless": "stainless_steel",
    "low_alloy": "low_alloy_steel",
    "t": "tee",
    "t_joint": "tee",
    "cross": "cruciform",
    "butt_weld": "butt",
    "lap_joint": "lap",
    "none": "as_welded",
    "pwht": "stress_relieved",
    "i": "relieved",
    "ii": "thin",
    "iii": "welded",
    "no": "none",
    "yes": "full",
    "full_penetration_weld": "full_penetration",
    "ground": "burr_grinding",
    "flaws": "flaw",
    "base_metal": "parent_metal",
    "parent": "parent_metal",
}
"""Other words for a choice. Each holds only in a column that has the choice."""

PROJECT = {
    "project": ("project name", "title", "job"),
    "revision": ("rev",),
    "author": ("prepared by", "designer"),
    "checked_by": ("checker",),
}

STRICT = Column("strict", "yes_no", "On Project: is every column or sheet that is not read an error? Blank: no.")

_FAR = 1e7
SHEETS: dict[str, tuple[Column, ...]] = {
    "Loads": (
        Column("load_case", "text", "The spectrum that this block belongs to."),
        COLUMNS["cycles"]._replace(help="Cycles in this block.", low=0),
        COLUMNS["cycles_per_year"]._replace(help="In place of cycles; the detail then needs design_life.", low=0),
        COLUMNS["stress_ratio"],
        *(COLUMNS[name] for name in RANGES),
    ),
    "Flaws": (
        Column("detail", "text", "The id of the detail whose toe has this crack.", aliases=("id",)),
        _size("position", "Of the crack's centre along the toe.", low=-_FAR, high=_FAR),
        COLUMNS["crack_depth"]._replace(help="Initial depth.", aliases=("depth", "a0")),
        COLUMNS["crack_length"]._replace(help="Initial full length.", aliases=("length", "2c")),
    ),
    "Profiles": (
        Column("profile", "text", "The name that stress_profile or residual_profile refers to."),
        _size("depth", "From the toe's surface, from 0 to the thickness.", "s", "path length", "distance", low=0),
        Column(
            "stress",
            "stress",
            "The stress range, or the residual stress, at that depth.",
            -2e4,
            2e4,
            ("normal stress", "value"),
        ),
    ),
    "WeldLines": (
        Column("weld_line", "text", "The name that a detail refers to. Give its nodes in order along the toe."),
        Column("node", "text", "The node's label. Blank: its place in the order."),
        _size(
            "x",
            "The node's position; or its distance along the weld, with y and z blank.",
            "position",
            low=-_FAR,
            high=_FAR,
        ),
        _size("y", "Blank: 0.", low=-_FAR, high=_FAR),
        _size("z", "Blank: 0.", low=-_FAR, high=_FAR),
        Column("force", "force", "Range of nodal force across the weld, in the plate's plane.", -1e10, 1e10),
        Column("moment", "moment", "Range of nodal moment about the weld's line.", -1e13, 1e13),
        Column(
            "shear_force",
            "force",
            "Range of nodal force normal to the plate, if the nodes stand off the toe.",
            -1e10,
            1e10,
        ),
        _size("distance", "From those nodes to the toe.", low=0),
    ),
}

HISTORY = Column("history", "stress", "Nominal membrane stress against time.", -5000, 5000)
