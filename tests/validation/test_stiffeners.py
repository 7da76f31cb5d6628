"""Stiffeners against converged solutions from another FE library: quartic elements, a quarter of the radius in size.

Those are good to 0.5 % in structural stress and 1 % in notch stress. The tolerances add this mesh's own error.
"""

import math

import pytest
from support import detail

# sides, t, W, L, T, H, leg, flank; then under membrane and under bending stress: the hot spot's membrane and bending
# parts, the linearised ones, and the notch factor
CASES = {
    "S1": ((2, 10, 80, 150, 10, 50, 7, 45), (1.332, 0, 1.374, 0, 3.54), (0, 1.492, 0, 1.613, 3.30)),
    "S2": ((1, 10, 80, 150, 10, 50, 7, 45), (1.113, 0.196, 1.102, 0.229, 2.82), (0.092, 1.357, 0.108, 1.452, 3.69)),
    "S3": ((2, 10, 80, 50, 10, 50, 7, 45), (1.243, 0, 1.262, 0, 3.21), (0, 1.518, 0, 1.649, 3.38)),
    "S4": ((2, 10, 80, 150, 10, 50, 10, 30), (1.302, 0, 1.318, 0, 2.93), (0, 1.416, 0, 1.512, 2.85)),
    "S5": ((2, 25, 200, 300, 15, 100, 10, 45), (1.310, 0, 1.389, 0, 4.94), (0, 1.531, 0, 1.807, 5.05)),
    "S6": ((1, 12, 300, 300, 12, 100, 8, 45), (1.203, 0.363, 1.196, 0.418, 3.67), (0.184, 2.149, 0.219, 2.327, 6.51)),
}


def solved(name, **more):
    sides, t, width, length, across, height, leg, flank = CASES[name][0]
    row = {"joint": "longitudinal_stiffener", "solve_section": "yes", "membrane_range": 50, "cycles": 1e5}
    plate = {"thickness": t, "width": width, "weld_leg": leg, "toe_angle": math.radians(flank)}
    stiffener = {"attachment_length": length + 2 * leg, "attachment_thickness": across, "attachment_height": height}
    return detail(row | plate | stiffener, attachment_sides=sides, **more)["stresses"]


@pytest.mark.parametrize("name", CASES)
def test_reference_stiffeners(name):
    stresses = solved(name)
    section, (_, pulled, bent) = stresses["section"], CASES[name]
    for expected, parts, load in (
        (pulled, ("membrane_scf", "secondary_scf"), "membrane"),
        (bent, ("crossed_scf", "bending_scf"), "bending"),
    ):
        for factors, reference in ((section["hot_spot"], expected[:2]), (section, expected[2:4])):
            found = [factors[part] for part in parts]
            assert sum(found) == pytest.approx(sum(reference), rel=0.015)
            assert found == pytest.approx(reference, abs=0.015 * sum(reference))
        assert section["sites"][0][load] == pytest.approx(expected[4], rel=0.05)
    assert stresses["structural_scf"] == pytest.approx(sum(pulled[:2]), rel=0.015)
    assert stresses["notch_factor_toe"] == pytest.approx(pulled[4], rel=0.05)


def test_held_ends_raise_the_stress_of_a_one_sided_stiffener():
    held, free = solved("S2", plate_ends="held"), solved("S2")
    assert held["structural_scf"] == pytest.approx(1.44, rel=0.015)
    assert free["section"]["hot_spot"]["scf_if_held"] == pytest.approx(1.44, rel=0.015)
    assert held["notch_factor_toe"] > 1.05 * free["notch_factor_toe"]
    assert "kept from turning, 120 mm beyond" in " ".join(held["section"]["assumptions"])
