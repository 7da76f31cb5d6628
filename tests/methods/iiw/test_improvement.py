"""Treatment of the weld toe, and its limits."""

import pytest
from support import (
    CARRYING,
    LONG,
    NOMINAL,
    STEEL,
    detail,
    life,
    method,
)


@pytest.mark.parametrize(
    ("columns", "factor"),
    [
        ({"treatment": "burr_grinding"}, 1.3),
        ({"treatment": "burr_grinding", "fat": 90}, 112 / 90),
        ({"treatment": "burr_grinding", "fat": 100}, 1),
        ({"treatment": "tig_dressing", "thickness": 8}, 1),
        ({"treatment": "hammer_peening", "stress_ratio": 0}, 1.5),
        ({"treatment": "hammer_peening", "stress_ratio": 0, "yield_strength": 275}, 1.3),
        ({"treatment": "hammer_peening", "stress_ratio": 0.2}, 1.2),
        ({"treatment": "hammer_peening", "stress_ratio": 0.5}, 1),
        ({"treatment": "hammer_peening", "stress_ratio": -20}, 1),
        ({"treatment": "hammer_peening"}, 1),
        ({"treatment": "burr_grinding", "environment": "free_corrosion"}, 1),
        ({"treatment": "burr_grinding", "fat": None, "iiw_detail": "414"}, 1),
    ],
)
def test_improvement_and_its_limits(columns, factor):
    weld = NOMINAL | STEEL | columns
    assert life("iiw_nominal", weld) == pytest.approx(life("iiw_nominal", weld, treatment=None) * factor**3)


def test_hfmi_stays_within_its_class():
    """Four classes up from FAT 80 is FAT 125, on slope 5."""
    found = life("iiw_nominal", NOMINAL | STEEL, treatment="hfmi", stress_ratio=0.1, membrane_range=125)
    assert 0.9 * 2e6 < found <= 2e6


def test_a_margin_does_not_count_on_peening_that_it_would_undo():
    found = method("iiw_nominal", NOMINAL | STEEL, treatment="hammer_peening", stress_ratio=-1, cycles=1e3)
    assert found["stress_margin"] == pytest.approx(0.25 * 355 / 50)


GROUND_ROOTS = {
    "grinding a root class": LONG
    | {"iiw_detail": "414", "thickness": 60, "membrane_range": 29, "treatment": "burr_grinding"},
    "grinding a typed root class": CARRYING | {"fat": 36, "membrane_range": 45, "treatment": "burr_grinding"},
}


@pytest.mark.parametrize("name", GROUND_ROOTS)
def test_grinding_earns_nothing_at_a_root(name):
    assert detail(GROUND_ROOTS[name])["verdict"] != "pass"


def test_hfmi_is_no_worse_than_as_welded_where_its_flatter_curve_is_the_lower():
    weld = STEEL | {"fat": 90, "joint": "butt", "thickness": 20, "stress_ratio": -1, "membrane_range": 310}
    assert life("iiw_nominal", weld, treatment="hfmi", cycles=47_000) == pytest.approx(2e6 * (90 / 310) ** 3)


def test_hfmi_has_its_own_thickness_exponent():
    weld = STEEL | {"fat": 80, "joint": "tee", "thickness": 40, "stress_ratio": 0.1, "membrane_range": 110}
    strength = 80 * 1.115**4 * (25 / 40) ** 0.2
    assert life("iiw_nominal", weld, treatment="hfmi", cycles=2e6) == pytest.approx(2e6 * (strength / 110) ** 5)


def test_peening_does_not_cost_a_larger_credit_for_stress_relief():
    weld = NOMINAL | STEEL | {"mean_stress_case": "relieved", "stress_ratio": -1, "treatment": "needle_peening"}
    assert life("iiw_nominal", weld) == pytest.approx(2e6 * 1.28**3)


@pytest.mark.parametrize(
    ("columns", "entered"),
    [
        ({"fat": 36, "throat_factor": 2}, 44),
        ({"fat": 36, "joint": "butt"}, 22),
        ({"fat": 36, "joint": "cruciform", "weld_leg": 20 / 8**0.5}, 44),
    ],
)
def test_treating_the_toe_does_nothing_for_a_root_class(columns, entered):
    weld = {"thickness": 20, "membrane_range": 22, "cycles": 2e6, "treatment": "burr_grinding"}
    assert life("iiw_nominal", weld | columns) == pytest.approx(2e6 * (36 / entered) ** 3)
