"""The constants of BS 7910, against others' transcriptions of the standard."""

import numpy as np
import pytest
from rule_tables import values

from checker.mechanics.magnification import mk_2d
from checker.methods.bs7910.toe import power_law
from checker.rulebook.load import load

RULES = load().bs7910
# Table M.7. By a/c, Mm at a/B of 0 to 0.8, for B/ri of 0.1 and of 0.2.
INSIDE_FLAW = {
    "deepest": {
        0.1: ([1.103, 1.219, 1.529, 1.939, 2.411], [1.103, 1.214, 1.382, 1.661, 2.031]),
        0.2: ([1.059, 1.168, 1.375, 1.599, 1.803], [1.059, 1.144, 1.318, 1.517, 1.782]),
        0.5: ([0.896, 0.999, 1.031, 1.121, 1.148], [0.896, 1.004, 1.03, 1.124, 1.192]),
        1: ([0.663, 0.667, 0.67, 0.686, 0.702], [0.663, 0.667, 0.67, 0.686, 0.702]),
    },
    "ends": {
        0.1: ([0.384, 0.482, 0.7, 0.981, 1.363], [0.384, 0.482, 0.7, 0.981, 1.363]),
        0.2: ([0.521, 0.617, 0.835, 1.048, 1.255], [0.521, 0.617, 0.835, 1.048, 1.255]),
        0.5: ([0.697, 0.731, 0.801, 0.889, 0.993], [0.697, 0.731, 0.801, 0.889, 0.993]),
        1: ([0.729, 0.681, 0.706, 0.733, 0.764], [0.729, 0.681, 0.706, 0.733, 0.764]),
    },
}
# The laws for R of 0.5 and over, in N and mm: A and m of each stage, and ΔK where the two meet.
TWO_STAGE = {
    ("two_stage_mean", "air"): (4.80e-18, 5.10, 5.86e-13, 2.88, 196),
    ("two_stage", "air"): (2.10e-17, 5.10, 1.29e-12, 2.88, 144),
    ("two_stage_mean", "free_corrosion"): (5.37e-14, 3.42, 5.67e-7, 1.11, 1098),
    ("two_stage", "free_corrosion"): (1.72e-13, 3.42, 7.48e-7, 1.11, 748),
    ("two_stage_mean", "seawater_cp"): (4.80e-18, 5.10, 6.00e-12, 2.67, 323),
    ("two_stage", "seawater_cp"): (2.10e-17, 5.10, 2.02e-11, 2.67, 290),
    ("two_stage_mean", "-1100 mV"): (4.80e-18, 5.10, 5.25e-8, 1.40, 517),
    ("two_stage", "-1100 mV"): (2.10e-17, 5.10, 1.02e-7, 1.40, 415),
}


@pytest.mark.parametrize(("law", "environment"), TWO_STAGE)
def test_two_stage_laws(law, environment):
    stages = RULES.high_protection.stages[law] if environment == "-1100 mV" else getattr(RULES.laws[law], environment)
    (a_1, m_1), (a_2, m_2) = stages
    assert (a_1, m_1, a_2, m_2, round((a_2 / a_1) ** (1 / (m_1 - m_2)))) == TWO_STAGE[law, environment]


@pytest.mark.parametrize(
    ("environment", "a", "threshold"),
    [("air", 5.21e-13, 63), ("seawater_cp", 2.3e-12, 63), ("free_corrosion", 2.3e-12, 0)],
)
def test_simple_law_and_threshold(environment, a, threshold):
    ((found, m),) = getattr(RULES.laws["simple"], environment)
    assert (found, m, RULES.thresholds.values[environment]) == (a, 3, threshold)


@pytest.mark.parametrize("point", INSIDE_FLAW)
def test_an_inside_flaw_takes_the_greater_of_the_two_walls(point):
    table = RULES.shells.inside
    assert (table.wall, table.aspects, table.depths) == (0.1, list(INSIDE_FLAW[point]), [0, 0.2, 0.4, 0.6, 0.8])
    assert getattr(table, point) == [np.maximum(*walls).tolist() for walls in INSIDE_FLAW[point].values()]


@pytest.mark.parametrize("length", [0.5, 0.95, 1.05, 1.9, 2.1])
def test_two_dimensional_mk_in_each_branch(length):
    x = np.geomspace(0.002, 0.5, 300)
    if length <= 2:
        membrane = np.where(
            x <= 0.05 * length**0.55, 0.51 * length**0.27 * x**-0.31, 0.83 * x ** (-0.15 * length**0.46)
        )
    else:
        membrane = np.where(x <= 0.073, 0.615 * x**-0.31, 0.83 * x**-0.20)
    if length <= 1:
        bending = np.where(x <= 0.03 * length**0.55, 0.45 * length**0.21 * x**-0.31, 0.68 * x ** (-0.19 * length**0.21))
    else:
        bending = np.where(x <= 0.03, 0.45 * x**-0.31, 0.68 * x**-0.19)
    for row, expected in ((RULES.mk_2d.membrane, membrane), (RULES.mk_2d.bending, bending)):
        assert mk_2d(x, power_law(row, length)) == pytest.approx(np.maximum(expected, 1))


CONSTANTS = {
    "law_scope": {
        "yield_strength": 700,
        "marine_yield_strength": 600,
        "air_temperature": 100,
        "marine_temperature": 20,
    },
    "mk_2d": {"surface_depth": 0.15},
    "mk_3d": {
        "depth_ratio": [0.005, 0.9],
        "aspect_ratio": [0.1, 1],
        "length_ratio": [0.5, 2.75],
        "shallow_power": -0.31,
    },
    "limits": {
        "aspect_ratio": 2,
        "length_ratio": 0.8,
        "long_flaw_aspect": 0.2,
        "long_flaw_depth": [1.25, 0.6],
        "edge_depth": 0.6,
    },
    "fad": {
        **{"mu_factor": 0.001, "mu_most": 0.6, "hardening": 0.3, "plateau_strain": [0.0375, 0.001]},
        **{"rho": [[0.1, 0.714], [-0.007, 2], [0.00003, 5]], "rho_fade": [0.8, 1.05], "rho_valid_to": 4},
    },
    "rho_beyond": {"value": 0.25},
    "residual": {"relaxation": 1.4, "relieved": 0.2, "relieved_along": 0.3},
    "least_residual": {"value": 0.4},
    "charpy": {"factor": 12, "floor": 20, "thickness": 25, "power": 0.25, "cap": [0.54, 55]},
    "population": {"depth": [0.15, 0.66], "aspect": [0.62, 0.40]},
    "ctod": {"factor": 1.517, "power": -0.3188, "ratio": [0.3, 0.98], "otherwise": 1.5},
    "combining": {"gap": 0.5, "deep_gap": 1, "deep_from": 0.5},
}


@pytest.mark.parametrize("table", CONSTANTS)
def test_constants(table):
    assert values(getattr(RULES, table), CONSTANTS[table]) == CONSTANTS[table]
