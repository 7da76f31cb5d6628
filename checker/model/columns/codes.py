"""The columns of the S-N codes."""

from checker.model import choices
from checker.model.columns.column import Column, choice, size, stress_range

GROUPS: dict[str, tuple[Column, ...]] = {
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
            "Blank: from weld_leg, for a cruciform or tee. On a longitudinal weld it multiplies only the shear.",
            1,
            50,
        ),
        Column("shear_fat", "class", "Class in shear, for IIW and EN 1993. Blank: the class for fillet welds.", 8, 125),
        choice(
            "mean_stress_case",
            choices.MeanStressCase,
            "relieved: residual stress under 0.2 of yield (case I). "
            "thin: small thin parts with short welds (case II). Blank: welded (case III), no benefit.",
        ),
        choice(
            "treatment",
            choices.Treatment,
            "Improvement of the weld toe. Blank: as_welded.",
        ),
        Column("hot_spot_fat", "class", "FAT class for hot-spot stress. Blank: from the joint.", 8, 250),
        choice(
            "hot_spot_rule",
            choices.HotSpotRule,
            "Where the read-outs were taken. "
            "a_fine: 0.4 t, t. a_quadratic: 0.4 t, 0.9 t, 1.4 t. a_coarse: 0.5 t, 1.5 t. b_fine: 4, 8, 12 mm. "
            "b_coarse: 5, 15 mm.",
        ),
        stress_range("readout_1", "Surface stress range at the read-out point nearest the toe."),
        stress_range("readout_2", "Surface stress range at the second read-out point from the toe."),
        stress_range("readout_3", "Surface stress range at the third read-out point, where the rule has one."),
        Column(
            "notch_factor_toe",
            "number",
            "Effective notch stress at the toe over nominal stress.",
            0.5,
            100,
            ("kf toe",),
        ),
        Column(
            "notch_factor_root",
            "number",
            "Effective notch stress at the root over nominal stress.",
            0.01,
            100,
            ("kf root",),
        ),
        size(
            "notch_radius",
            "The radius that the notch factors were found with: 1 mm, or 0.05 mm for sheet under 5 mm. Blank: 1 mm.",
            high=5,
        ),
        size(
            "transition_radius",
            "The radius of an attachment's ground end, for IIW details 522 and 526 and EN 1993-1-9 details 8.3/19, "
            "8.4/3 and 8.4/4.",
            high=1e4,
        ),
    ),
    "ASME, consolidated curve": (
        Column("fsrf", "number", "Fatigue strength reduction factor, on the structural stress.", 1, 20),
        choice(
            "weld_type",
            choices.WeldType,
            "How far the weld penetrates. With quality_level or the examinations, it gives ASME's FSRF.",
        ),
        choice("weld_surface", choices.WeldSurface, "The surface assessed. Blank: as_welded."),
        Column("quality_level", "number", "ASME weld quality level, 1 (fully examined) to 7.", 1, 7),
        choice(
            "volumetric_examination",
            choices.ExaminationExtent,
            "How much of the weld has radiography or ultrasound. Blank: none.",
        ),
        Column("surface_examination", "yes_no", "Is the weld examined by magnetic particle or penetrant? Blank: no."),
        Column("visual_examination", "yes_no", "Is the weld examined by eye? Blank: no."),
        choice(
            "asme_curve",
            choices.AsmeCurve,
            "The smooth-bar curves for asme_fsrf: the fits of VIII-2 Annex 3-F, or the tables of Section III. Blank: "
            "annex_3f.",
        ),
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
            "ASME's environmental factor, which divides the life: 1 for dry air. Blank: asme_structural takes the "
            "Code's 4. In seawater, asme_fsrf and master_curve need it too.",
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
        choice(
            "control",
            choices.Control,
            "Is the load or the displacement imposed? It chooses the life integral of master_curve. Blank: load.",
        ),
        Column("cyclic_strength", "stress", "K of the cyclic stress-strain curve, for Neuber's step.", 50, 1e4),
        Column(
            "cyclic_exponent",
            "number",
            "The hardening exponent n of the cyclic stress-strain curve. If it and cyclic_strength are blank, both "
            "come from the material.",
            0.01,
            0.5,
        ),
        Column("piping_sif", "number", "Stress intensification factor i, for asme_b31.", 1, 50),
        choice(
            "piping_code",
            choices.PipingCode,
            "The piping code for asme_b31. Blank: b31_3, with the slope of its 2022 edition.",
        ),
    ),
    "Other codes": (
        Column("en1993_category", "class", "EN 1993-1-9 detail category.", 20, 160, ("detail category",)),
        Column(
            "en1993_detail",
            "text",
            "In place of the category: a table and detail such as 8.4/1. Find it with `weldcheck rules WORDS`.",
        ),
        choice(
            "en1993_edition",
            choices.En1993Edition,
            "The edition of EN 1993-1-9's curves. The detail tables are always those of 2005. Blank: 2005.",
        ),
        choice(
            "en1993_curve",
            choices.En1993Curve,
            "starred: take category 36*, 45* or 56* one step up, with its fatigue limit at 1e7 cycles. lattice: a "
            "joint of hollow sections. The notches are for parent metal, in the 2025 edition. Blank: usual.",
        ),
        Column(
            "damage_equivalent_factor",
            "number",
            "λ of EN 1993, for its check at 2e6 cycles. That check needs no cycles.",
            0.05,
            10,
            ("λ", "lambda"),
        ),
        choice("dnv_curve", None, "DNV-RP-C203 curve: B1 to W3, or T for a tubular joint.", "dnv class"),
        choice("dnv_edition", choices.DnvEdition, "The edition of DNV-RP-C203's curves. Blank: 2016."),
        Column(
            "dnv_double_sided",
            "yes_no",
            "Is this girth weld made from both sides? If so, curve D includes an offset of 0.05 t. Blank: no.",
        ),
        choice("aisc_category", None, "Stress category of AISC 360, Appendix 3."),
        choice("bs7608_class", None, "Class of BS 7608."),
    ),
}
