"""EN 1993-1-9 and DNV-RP-C203."""

import math

import pytest
from support import LONG, check_book, detail, life, method

# DNV's curves: log a2, and the range at 1e7 cycles, neither of which is in the rule file.
DNV = {
    "B1": (17.146, 106.97),
    "B2": (16.856, 93.59),
    "C": (16.320, 73.10),
    "C1": (16.081, 65.50),
    "C2": (15.835, 58.48),
    "D": (15.606, 52.63),
    "E": (15.350, 46.78),
    "F": (15.091, 41.52),
    "F1": (14.832, 36.84),
    "F3": (14.576, 32.75),
    "G": (14.330, 29.24),
    "W1": (14.101, 26.32),
    "W2": (13.845, 23.39),
    "W3": (13.617, 21.05),
}


@pytest.mark.parametrize("environment", ["air", "seawater_cp"])
@pytest.mark.parametrize("name", DNV)
def test_dnv_second_slope(name, environment):
    """The constants are printed to three decimals, and 5/3 of half a unit there is under 0.0015."""
    weld = {"dnv_curve": name, "environment": environment, "cycles": 1e7}
    assert math.log10(life("dnv", weld, membrane_range=10)) == pytest.approx(DNV[name][0] - 5, abs=0.0015)
    assert 10 * method("dnv", weld, membrane_range=10)["stress_margin"] == pytest.approx(DNV[name][1], rel=1e-3)


def test_dnv_environments_and_thickness():
    weld = {"dnv_curve": "D", "membrane_range": 100, "cycles": 1}
    assert life("dnv", weld, environment="seawater_cp") == pytest.approx(10**5.764)
    assert life("dnv", weld, environment="free_corrosion", membrane_range=10) == pytest.approx(10**8.687)
    assert method("dnv", weld, thickness=50)["stress_range"] == pytest.approx(100 * 2**0.2)


def test_en1993(tmp_path):
    weld = {"en1993_category": 90, "cycles": 1e6}
    assert life("en1993", weld, membrane_range=60) == math.inf  # under the fatigue limit of 66.3
    assert 60 * method("en1993", weld, membrane_range=60, cycles=1e8)["stress_margin"] == pytest.approx(66.3, abs=0.05)
    assert life("en1993", weld, membrane_range=90, gamma_m=1.35, thickness=50) == pytest.approx(
        2e6 * (0.5**0.2 / 1.35) ** 3
    )
    assert method("en1993", weld, membrane_range=90, shear_range=80)["damage"] == pytest.approx(1)
    assert method("en1993", weld, membrane_range=9, environment="seawater_cp")["verdict"] == "out_of_scope"
    blocks = [{"load_case": "a", "membrane_range": s, "cycles": 1e6} for s in (90, 60, 36)]
    found = check_book(tmp_path, Details=[{"id": "W", "en1993_category": 90, "load_case": "a"}], Loads=blocks)
    expected = 0.5 + 0.2 * (60 / (90 * 0.4 ** (1 / 3))) ** 5  # 36 is under the cut-off of 36.4
    assert found["details"][0]["methods"]["en1993"]["damage"] == pytest.approx(expected)


THROAT_FACTORS = {
    "a throat factor in EN 1993": LONG | {"en1993_category": 36, "throat_factor": 2.36, "membrane_range": 30},
    "a throat factor in DNV": LONG | {"dnv_curve": "W3", "throat_factor": 2.36, "membrane_range": 30},
}


@pytest.mark.parametrize("name", THROAT_FACTORS)
def test_a_throat_factor_raises_the_range(name):
    assert detail(THROAT_FACTORS[name])["verdict"] != "pass"


def test_a_low_shear_class_counts_in_en1993():
    row = LONG | {"en1993_category": 71, "shear_fat": 56, "membrane_range": 20, "shear_range": 70}
    assert detail(row)["verdict"] != "pass"
