"""Adverse values of the columns that give a load by its forces, pressure or spectrum. See `adverse`."""

EXTREMES = {"membrane_range": None, "stress_ratio": None, "max_stress": 80, "min_stress": 0}
PULLED = {"membrane_range": None, "axial_force_range": 8e4, "area": 1000}
BENT = {"membrane_range": None, "moment_range": 8e7, "section_modulus": 1e6}
TWISTED = {"torque_range": 1e6, "torsion_modulus": 1e6}
PRESSED = {"membrane_range": 60, "pressure_range": 2, "outer_diameter": 800, "weld_direction": "girth"}
WEIBULL = {"membrane_range": 200, "cycles": 1e8, "weibull_shape": 1, "weibull_cycles": 1e8}

ADVERSE = {
    "max_stress": (120, EXTREMES),
    "min_stress": (-40, EXTREMES),
    "axial_force_range": (12e4, PULLED),
    "area": (600, PULLED),
    "moment_range": (12e7, BENT),
    "section_modulus": (6e5, BENT),
    "torque_range": (7e7, TWISTED),
    "torsion_modulus": (1.4e4, TWISTED),
    "pressure_range": (4, PRESSED),
    "outer_diameter": (1600, PRESSED),
    "shell": ("cylinder", PRESSED | {"shell": "sphere", "weld_direction": "seam"}),
    "weld_direction": ("seam", PRESSED),
    "closed_ends": ("yes", PRESSED | {"closed_ends": "no"}),
    "weibull_shape": (1.3, WEIBULL),
    "weibull_cycles": (1e5, WEIBULL),
    "dynamic_factor": (1.3, {}),
    "dff": (3, {}),
}
