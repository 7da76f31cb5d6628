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


@pytest.mark.parametrize(
    ("key", "row", "utilisation"),
    [
        (
            "dnv",
            {"dnv_curve": "D", "thickness": 10, "membrane_range": 50, "cycles": 1.8e6},
            1.8e6 * 100**3 / 10**12.164,
        ),
        ("dnv", {"dnv_curve": "D", "membrane_range": 80}, 2e6 * 160**3 / 10**12.164),
        ("en1993", {"en1993_category": 80, "membrane_range": 63}, (126 / 80) ** 3),
    ],
)
def test_a_stress_concentration_is_never_dropped(key, row, utilisation):
    nominal = row["membrane_range"]
    for local in (
        {"structural_scf": 2},
        {"structural_membrane_range": 2 * nominal},
        {"hot_spot_rule": "a_coarse", "readout_1": 1.8 * nominal, "readout_2": 1.4 * nominal},
    ):
        weld = LONG | row | local
        assert detail(weld)["verdict"] != "pass"
        assert method(key, weld)["verdict"] == "not_assessed"
        assert method(key, weld, class_stress="hot_spot")["utilisation"] == pytest.approx(utilisation)
        assert method(key, weld, class_stress="nominal")["verdict"] == "pass"


def test_a_concentration_that_would_fail_the_class_needs_a_deciding_method_that_checks_it():
    """85 MPa would fail curve F, but passes on the hot-spot curves: DNV's D, and IIW's FAT 100."""
    row = LONG | {"dnv_curve": "F", "membrane_range": 68, "structural_scf": 1.25}
    alone = method("dnv", row)
    assert (alone["verdict"], "class_stress" in alone["notes"][0]) == ("not_assessed", True)
    beside = detail(row, hot_spot_fat=100, km=1, methods="dnv, iiw_hot_spot")
    assert (beside["verdict"], beside["methods"]["dnv"]["verdict"]) == ("pass", "pass")


def test_a_hot_spot_class_needs_a_hot_spot_stress():
    assert detail(LONG, dnv_curve="D", membrane_range=10, class_stress="hot_spot")["verdict"] == "incomplete"


@pytest.mark.parametrize(("name", "stress", "utilisation"), [("C", 76, 1.26), ("C1", 66, 1.14)])
def test_dnv_keeps_its_higher_thickness_exponent_in_free_corrosion(name, stress, utilisation):
    weld = LONG | {"dnv_curve": name, "thickness": 100, "membrane_range": stress}
    assert method("dnv", weld, environment="free_corrosion")["utilisation"] == pytest.approx(utilisation, abs=0.005)
    assert method("dnv", weld)["stress_range"] == pytest.approx(stress * 4 ** {"C": 0.05, "C1": 0.1}[name])


@pytest.mark.parametrize(
    ("columns", "scf"),
    [
        ({"offset": 2}, 1),
        ({"offset": 1}, 1),
        ({"offset": 3}, 1.15),
        ({"offset": 2, "km": 1.2}, 1.2),
        ({"offset": 2, "angular_distortion": 0.01, "span": 200}, 1.15),
        ({"offset": 2, "dnv_curve": "C1"}, 1.3),
        ({"offset": 2, "joint": None}, 1.3),
    ],
)
def test_dnv_curves_for_butt_welds_hold_an_offset_of_a_tenth_of_the_thickness(columns, scf):
    weld = LONG | {"dnv_curve": "D", "joint": "butt", "membrane_range": 85} | columns
    assert method("dnv", weld)["stress_range"] == pytest.approx(85 * scf)


def test_en1993_shear_leaves_the_fatigue_limit_alone_and_has_two_categories():
    assert life("en1993", en1993_category=80, membrane_range=55, shear_range=1, cycles=1e8) == math.inf
    sheared = {"en1993_category": 100, "shear_fat": 100, "membrane_range": 0, "shear_range": 90, "cycles": 2e6}
    assert method("en1993", sheared)["utilisation"] == pytest.approx(0.9**5)
    assert method("en1993", sheared, weld_type="fillet")["verdict"] == "not_assessed"


def test_en1993_has_no_size_factor_for_a_longitudinal_weld():
    weld = LONG | {"en1993_category": 112, "joint": "longitudinal_weld", "thickness": 60, "membrane_range": 100}
    assert method("en1993", weld)["utilisation"] == pytest.approx((100 / 112) ** 3)
