"""IIW's hot-spot stress method."""

import pytest
from support import (
    LONG,
    NOMINAL,
    detail,
    method,
)


@pytest.mark.parametrize(
    ("joint", "km", "fat"), [("butt", 1.25, 100), ("cruciform", 1.4, 90), ("tee", 1.2, 100), ("lap", 1.2, 90)]
)
def test_hot_spot_defaults_of_a_joint(joint, km, fat):
    found = method("iiw_hot_spot", NOMINAL, joint=joint, structural_scf=1.1, bending_range=10)
    assert (found["stress_range"], found["fat"]) == (pytest.approx(1.1 * (100 * km + 10)), fat)


def test_a_pass_that_hangs_on_an_unknown_misalignment_is_withheld():
    weld = {"notch_factor_toe": 2.25, "membrane_range": 100}
    assert [detail(weld, cycles=n)["verdict"] for n in (1e5, 1.5e6, 3e6)] == ["pass", "incomplete", "fail"]


@pytest.mark.parametrize(
    ("rule", "places", "power", "tolerance"),
    [
        ("a_fine", (0.4, 1), 1, 2e-3),
        ("a_quadratic", (0.4, 0.9, 1.4), 2, 1e-9),
        ("a_coarse", (0.5, 1.5), 1, 1e-9),
        ("b_fine", (4, 8, 12), 2, 1e-9),
        ("b_coarse", (5, 15), 1, 1e-9),
    ],
)
def test_extrapolation_recovers_a_polynomial(rule, places, power, tolerance):
    """a_fine's printed weights are 5/3 and -2/3, rounded."""
    readouts = {f"readout_{i}": 100 + 50 * (1 - x / 20) ** power for i, x in enumerate(places, 1)}
    found = method("iiw_hot_spot", readouts, hot_spot_rule=rule, hot_spot_fat=100, km=1, cycles=1)
    assert found["stress_range"] == pytest.approx(150, rel=tolerance)


def test_readouts_must_suit_their_rule():
    weld = {"hot_spot_fat": 100, "km": 1, "cycles": 1, "readout_1": 100, "readout_2": 90}
    assert method("iiw_hot_spot", weld, hot_spot_rule="a_coarse", load_scale=2)["stress_range"] == 210
    assert method("iiw_hot_spot", weld, hot_spot_rule="b_fine")["verdict"] == "not_assessed"
    assert method("iiw_hot_spot", weld, hot_spot_rule="a_fine", readout_3=80)["verdict"] == "out_of_scope"


CLASSES_TOO_HIGH = {
    "a steel hot-spot class for aluminium": LONG
    | {
        "material": "aluminium",
        "hot_spot_fat": 100,
        "km": 1,
        "structural_membrane_range": 60,
        "methods": "iiw_hot_spot",
    },
    "a load-carrying tee on the upper hot-spot class": LONG
    | {"joint": "tee", "load_carrying": "yes", "km": 1, "structural_membrane_range": 95, "methods": "iiw_hot_spot"},
}


@pytest.mark.parametrize("name", CLASSES_TOO_HIGH)
def test_a_hot_spot_class_too_high_for_the_detail_does_not_pass(name):
    assert detail(CLASSES_TOO_HIGH[name])["verdict"] != "pass"


def test_angular_distortion_alone_does_not_replace_the_default_for_an_unknown_offset():
    weld = NOMINAL | {"joint": "cruciform", "structural_scf": 1, "angular_distortion": 0.001, "span": 200}
    assert method("iiw_hot_spot", weld)["stress_range"] == pytest.approx(140)
    assert method("iiw_hot_spot", weld, offset=0)["stress_range"] == pytest.approx(100)
