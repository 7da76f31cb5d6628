"""IIW's nominal stress method and its modifiers, each against a sum by hand."""

import pytest
from support import (
    CARRYING,
    LONG,
    NOMINAL,
    detail,
    life,
    method,
)

BASE = 1_024_000  # FAT 80 at 100 MPa


def test_parent_metal_caps_a_high_class():
    assert life("iiw_nominal", fat=125, membrane_range=300, cycles=1) == pytest.approx(2e6 * (160 / 300) ** 5)


@pytest.mark.parametrize(
    "columns",
    [
        {"yield_strength": 1100, "tensile_strength": 1200},
        {"yield_strength": 235, "membrane_range": 360},
        {"yield_strength": 235, "stress_ratio": 0.6},
        {"yield_strength": 235, "stress_ratio": 1.5},
        {"yield_strength": 235, "shear_range": 210},
        {"temperature": 400},
        {"material": "aluminium", "temperature": 80},
        {"material": "aluminium", "environment": "free_corrosion"},
    ],
)
def test_scope_limits(columns):
    found = detail(NOMINAL, cycles=1, **columns)
    assert (found["methods"]["iiw_nominal"]["verdict"], found["verdict"]) == ("out_of_scope", "incomplete")


@pytest.mark.parametrize(
    ("case", "ratio", "factor"),
    [
        ("relieved", -2, 1.6),
        ("relieved", 0, 1.2),
        ("relieved", 0.7, 1),
        ("thin", -1, 1.3),
        ("thin", -0.5, 1.1),
        ("thin", 0, 1),
        ("welded", -1, 1),
        ("relieved", None, 1),
    ],
)
def test_mean_stress_cases(case, ratio, factor):
    assert life("iiw_nominal", NOMINAL, mean_stress_case=case, stress_ratio=ratio) == pytest.approx(BASE * factor**3)


def test_corrosion_takes_30_percent_and_the_knee():
    assert life("iiw_nominal", NOMINAL, membrane_range=10, environment="free_corrosion") == pytest.approx(2e6 * 5.6**3)


def test_temperature_lowers_the_strength_and_is_flagged():
    found = method("iiw_nominal", NOMINAL, temperature=300)
    assert found["life_cycles"] == pytest.approx(BASE * (1.0376 - 0.0717 - 0.12348) ** 3)
    assert found["unconfirmed"] == ["iiw.temperature"]


def test_shear_alone_and_shear_small_enough_to_leave_out():
    assert life("iiw_nominal", NOMINAL, shear_range=14) == pytest.approx(1_024_000)
    assert life("iiw_nominal", NOMINAL, membrane_range=None, shear_range=100) == pytest.approx(2e6 * 0.8**5)


def test_misalignment_less_what_the_curve_covers():
    weld = NOMINAL | {"joint": "butt", "offset": 2, "angular_distortion": 0.01, "span": 200, "structural_scf": 1}
    km = 1 + 3 * 2 / 20 + 6 * (0.01 * 100 / 2) / 20
    assert method("iiw_nominal", weld)["stress_range"] == pytest.approx(100 * km / 1.30)
    assert method("iiw_nominal", weld, fat=90)["stress_range"] == pytest.approx(100 * km / 1.15)
    assert method("iiw_hot_spot", weld)["stress_range"] == pytest.approx(100 * km / 1.05)
    assert method("master_curve", weld)["structural_range"] == pytest.approx(100 * km)
    assert method("iiw_nominal", weld, stress_ratio=-1, span=2000)["verdict"] == "out_of_scope"


def test_iiw_factors_by_hand():
    expected = 2e6 * (80 * (25 / 40) ** 0.2 / 1.15 / (1.1 * (1.56 / 1.30 * 100 + 20))) ** 3
    factors = {"thickness": 40, "joint": "butt", "gamma_m": 1.15, "gamma_f": 1.1, "km": 1.56, "bending_range": 20}
    assert life("iiw_nominal", NOMINAL, **factors) == pytest.approx(expected)
    assert life("iiw_nominal", NOMINAL, thickness=40) == pytest.approx(1_024_000 * (25 / 40) ** 0.9)
    assert life("iiw_nominal", NOMINAL, joint="butt", km=1.1) == pytest.approx(1_024_000)


ROOT_CLASSES = {
    "the plate's shear on a root class": LONG
    | {"iiw_detail": "414", "weld_leg": 5, "membrane_range": 5, "shear_range": 40},
    "the plate's stress on a root class": LONG | {"iiw_detail": "414", "weld_leg": 5, "membrane_range": 30},
    "the same with no weld size": LONG | {"iiw_detail": "611", "membrane_range": 30},
    "the same on a typed class": CARRYING | {"fat": 36, "weld_leg": 5, "membrane_range": 30},
}


@pytest.mark.parametrize("name", ROOT_CLASSES)
def test_a_root_class_does_not_pass_on_the_plates_stress(name):
    assert detail(ROOT_CLASSES[name])["verdict"] != "pass"


CLASSES_TOO_HIGH = {
    "a steel class for aluminium": LONG | {"material": "aluminium", "fat": 80, "membrane_range": 60},
    "the notch class typed as a nominal one": LONG | {"fat": 225, "membrane_range": 150},
}


@pytest.mark.parametrize("name", CLASSES_TOO_HIGH)
def test_a_typed_class_beyond_the_materials_best_does_not_pass(name):
    assert detail(CLASSES_TOO_HIGH[name])["verdict"] != "pass"


def test_misalignment_that_a_ribs_class_does_not_cover_counts():
    row = LONG | {"fat": 80, "joint": "cruciform", "load_carrying": "no", "km": 1.45, "membrane_range": 78}
    assert detail(row)["verdict"] != "pass"


def test_shear_does_not_stand_in_for_a_missing_nominal_stress():
    row = {
        "fat": 80,
        "structural_membrane_range": 300,
        "shear_range": 5,
        "cycles": 2e6,
    }
    assert detail(row)["verdict"] != "pass"


@pytest.mark.parametrize(
    ("row", "throat_stress", "fat"),
    [
        ({"weld_leg": 5}, 10 * 20 / (2 * 3.5355), 40),  # force over two throats
        ({"weld_leg": 20}, 10, 36),
        ({"throat_factor": 1}, 10, 36),
        ({"throat_factor": 2.5}, 25, 36),
    ],
)
def test_a_root_class_sees_the_stress_in_the_throat(row, throat_stress, fat):
    found = method("iiw_nominal", LONG | {"iiw_detail": "414", "membrane_range": 10} | row)
    assert (found["verdict"], found["stress_range"]) == ("pass", pytest.approx(throat_stress, rel=1e-4))
    assert found["stress_margin"] == pytest.approx(fat / throat_stress, rel=1e-3)


def test_a_longitudinal_weld_takes_its_own_thickness_exponent():
    weld = {"fat": 125, "joint": "longitudinal_weld", "thickness": 60, "membrane_range": 110, "cycles": 2e6}
    assert method("iiw_nominal", weld)["utilisation"] == pytest.approx(0.89, abs=0.005)


def test_aluminium_with_no_yield_strength_is_not_given_the_limits_of_the_strongest_steel():
    weld = {"fat": 28, "material": "aluminium", "membrane_range": 500, "cycles": 10}
    assert method("iiw_nominal", weld)["verdict"] == "out_of_scope"
    assert method("iiw_nominal", weld, membrane_range=200)["verdict"] == "pass"
