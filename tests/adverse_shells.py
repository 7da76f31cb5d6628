"""Adverse values of the columns for grades, and for misalignment in shells and unequal plates. See `adverse`."""

SEAM = {"outer_diameter": 2000, "weld_direction": "seam"}
STEPPED = {"other_thickness": 36}
NO_STRENGTHS = {"yield_strength": None, "tensile_strength": None}

ADVERSE = {
    "grade": ("6082-T6", NO_STRENGTHS | {"grade": "S355"}),
    "other_thickness": (36, {}),
    "transition": ("one_sided", STEPPED | {"transition": "symmetric"}),
    "taper_length": (10, STEPPED | {"outer_diameter": 2000, "weld_direction": "girth", "taper_length": 64}),
    "peaking": (4, SEAM),
    "ovality": (20, SEAM),
}
