"""The misalignment that IIW's classes and curves already include (2005 draft, pp. 97-98)."""

import pytest
from support import method

WELD = {"thickness": 20, "cycles": 2e6, "km": 1.6}


@pytest.mark.parametrize(
    ("cells", "covered"),
    [
        ({"joint": "butt", "fat": 90}, 1.15),  # only a shop weld has this class
        ({"joint": "butt", "fat": 80}, 1.30),
        ({"joint": "cruciform", "fat": 71, "load_carrying": "yes", "weld_type": "full_penetration"}, 1.45),
        ({"joint": "cruciform", "fat": 80, "load_carrying": "no"}, 1.2),  # as detail 511
        ({"joint": "tee", "fat": 71}, 1.25),
        ({"joint": "lap", "fat": 50}, 1),
        ({"joint": "cover_plate", "fat": 50}, 1),
        ({"joint": "longitudinal_stiffener", "fat": 50}, 1),
        ({"fat": 71}, 1),
    ],
)
def test_only_the_km_beyond_that_in_the_class_raises_the_stress(cells, covered):
    """The design range is 1 % over the class, so a little more km in the class would give a pass."""
    design_range = 1.01 * cells["fat"]
    found = method("iiw_nominal", WELD | cells, membrane_range=design_range * covered / 1.6)
    assert (found["verdict"], found["stress_range"]) == ("fail", pytest.approx(design_range))


def test_the_hot_spot_curve_includes_a_km_of_1_05():
    found = method("iiw_hot_spot", WELD, joint="tee", structural_membrane_range=70)
    assert (found["verdict"], found["stress_range"]) == ("fail", pytest.approx(70 * 1.6 / 1.05))
