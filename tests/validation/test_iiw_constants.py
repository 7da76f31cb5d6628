"""The constants of IIW's rules, by the page of the 2005 draft where each is printed."""

import pytest
from rule_tables import values

from checker.rulebook.load import load

RULES = load().iiw


def by_metal(steel, aluminium):
    return {"steel": steel, "aluminium": aluminium}


def curve(slope, knee):
    """Past the knee the slope is 22 at constant amplitude, and 2 m - 1 under a spectrum."""
    return {
        "reference_cycles": 2e6,
        "slope": slope,
        "knee_cycles": knee,
        "constant_slope": 22,
        "variable_slope": 2 * slope - 1,
    }


FILLETED = ("tee", "lap", "cover_plate", "longitudinal_stiffener")
CONSTANTS = {
    "basis": {"mean_life_factor": 1.5**3},  # p. 91
    "normal": curve(3, 1e7),  # pp. 43, 44 and 108
    "shear": curve(5, 1e8) | {"fat": by_metal(80, 28)},  # p. 75
    "shear_full_penetration": by_metal(100, 36),
    "parent": curve(5, 1e7) | {"fat": by_metal(160, 70)},  # p. 47
    "classes": by_metal(
        [36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125], [12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50]
    )
    | {"highest_root": by_metal(45, 16), "highest_hot_spot": by_metal(160, 63)},  # pp. 68, 88 and 111
    "one_sided": {"highest": by_metal(71, 28), "on_ceramic": by_metal(80, 28)},  # details 216 and 214
    "miner": {"constant": 1, "variable": 0.5},  # p. 109
    "scope": {
        "yield_strength": 960,
        "nominal_range": 1.5,
        "hot_spot_range": 2,
        "aluminium_temperature": 70,
    },  # pp. 7, 77
    "shear_scope": {"value": round(1.5 / 3**0.5, 3)},
    "thickness": {  # p. 82
        **{"reference": 25, "unknown_joint": 0.3, "ground_toe": 0.2, "plate_edge": 0.1},
        "exponents": dict.fromkeys(("cruciform", *FILLETED), 0.3)
        | {"butt": 0.2, "longitudinal_weld": 0.1, "parent_metal": 0.1},
    },
    "corrosion": {"value": 0.7},  # p. 89
    "combined": {"negligible_shear": 0.15, "out_of_phase": by_metal(0.5, 1)},  # p. 107
    "misalignment": {  # pp. 97 and 98
        "default": {"butt": 1.25, "cruciform": 1.40} | dict.fromkeys(FILLETED, 1.20),
        "shop_butt_fat": by_metal(90, 36),
    },
    "improvement": {  # pp. 83 to 88
        **{"highest_fat": by_metal(90, 32), "yield_strength": 900, "strong_from": 355},
        **{"hot_spot_factor": round(112 / 90, 3), "hot_spot_cap": by_metal(125, 50)},
    },
    "hot_spot": {"upper": by_metal(100, 40), "lower": by_metal(90, 36), "thin_throat": round(1 / 3, 4)},  # pp. 77, 78
    "notch": {"radius": 1, "least_thickness": 5, "fat": by_metal(225, 71)},  # pp. 35 and 79
    "flank": {"butt": 30, "fillet": 45},
    # The rest are from later guidance, whose text was not seen.
    "thin_notch": {"radius": 0.05, "fat": by_metal(630, 180)},
    "notch_floor": {"value": 1.6},
    "hfmi": {
        **{"thickness": [5, 50], "fat": [50, 90], "least_yield": 235, "slope": 5, "variable_slope": 9},
        "classes_up_to_yield": [[355, 4], [550, 5], [750, 6], [950, 7], [960, 8]],
        "classes_lost_up_to_ratio": [[0.15, 0], [0.28, 1], [0.40, 2], [0.52, 3]],
        **{"thickness_exponent": 0.2, "peak_limit": 0.8},
    },
}
DRESSED = {"factor": 1.3, "cap": by_metal(112, 45), "strong_factor": 1.3, "strong_cap": 112}
PEENED = {"factor": 1.3, "cap": by_metal(112, 56), "strong_factor": 1.5, "strong_cap": 125, "compression_limit": 0.25}
TREATMENTS = {
    "burr_grinding": DRESSED | {"steel_thickness": [6, 150], "aluminium_thickness": [4, 50]},
    "tig_dressing": DRESSED | {"steel_thickness": [10, 150], "aluminium_thickness": [10, 50]},
    "hammer_peening": PEENED | {"steel_thickness": [10, 50], "aluminium_thickness": [5, 25]},
    "needle_peening": PEENED | {"steel_thickness": [10, 50], "aluminium_thickness": [5, 25]},
}
BEST_DETAILS = {
    **{"any_weld": "312", "butt": "211", "capped_butt": "212", "steel_backing": "233", "cruciform": "511"},
    **{"tee": "511", "load_carrying": "411", "unfused": "832", "lap": "611", "cover_plate": "731"},
    "longitudinal_stiffener": "526",
}


@pytest.mark.parametrize("table", CONSTANTS)
def test_constants(table):
    assert values(getattr(RULES, table), CONSTANTS[table]) == CONSTANTS[table]


@pytest.mark.parametrize("name", TREATMENTS)
def test_treatments(name):
    assert values(RULES.treatments[name], TREATMENTS[name]) == TREATMENTS[name]


@pytest.mark.parametrize(("shape", "number"), BEST_DETAILS.items())
def test_the_highest_class_of_a_joint_is_that_of_its_best_detail(shape, number):
    best, highest = load().iiw_details.details[number].variants[0], RULES.best_classes.nominal[shape]
    assert (highest.steel, highest.aluminium) == (best.steel, best.aluminium)
