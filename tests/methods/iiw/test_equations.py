"""IIW's equations, called directly."""

import math

import numpy as np
import pytest

from checker.methods.iiw import equations
from checker.model.errors import OutOfRangeError
from checker.model.stress import Stress
from checker.rulebook.load import load

RULES = load().iiw
KNEE = 80 * (2e6 / 1e7) ** (1 / 3)  # of FAT 80: 46.8 MPa


@pytest.mark.parametrize(
    ("is_spectrum", "is_corrosive", "slope_past_knee"),
    [(False, False, 22), (True, False, 5), (False, True, 3), (True, True, 3)],
)
def test_sn_curve(is_spectrum, is_corrosive, slope_past_knee):
    curve = equations.sn_curve(80, RULES.normal, is_spectrum, is_corrosive)
    lives = [1 / curve.damage(stress) for stress in (160.0, 80.0, KNEE, KNEE / 2)]
    assert lives == pytest.approx([2e6 / 8, 2e6, 1e7, 1e7 * 2**slope_past_knee])


@pytest.mark.parametrize(("k_m", "covered", "expected"), [(1.56, 1.3, 1.2), (1.3, 1.3, 1), (1, 1.45, 1), (2, 1, 2)])
def test_effective_misalignment(k_m, covered, expected):
    assert equations.effective_misalignment(k_m, covered) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("t", "n", "expected"), [(800, 0.2, 1 / 2), (50, 0.3, 0.81225), (25, 0.3, 1), (10, 0.3, 1), (0.5, 0.3, 1)]
)
def test_thickness_factor_gives_thin_plate_no_credit(t, n, expected):
    assert equations.thickness_factor(t, 25, n) == pytest.approx(expected, abs=1e-5)


def test_temperature_factor():
    """1.0376 - 0.239e-3 T - 1.372e-6 T², above 100 °C."""
    found = equations.temperature_factor(np.array([-40.0, 20, 100, 200, 300]), RULES.temperature)
    assert found == pytest.approx([1, 1, 1, 1.0376 - 0.0478 - 0.05488, 1.0376 - 0.0717 - 0.12348])


@pytest.mark.parametrize(
    ("least", "most", "r"),
    [(50, 100, 0.5), (0, 100, 0), (-50, 100, -0.5), (-100, 100, -1), (-300, 100, -1), (-9, 0, -1)],
)
def test_stress_ratio(least, most, r):
    assert equations.stress_ratio(most / (most - least)) == pytest.approx(r)


@pytest.mark.parametrize(
    ("case", "expected"), [("relieved", [1.6, 1.6, 1.4, 1.3, 1.2, 1, 1]), ("thin", [1.3, 1.3, 1.1, 1, 1, 1, 1])]
)
def test_mean_stress_factor(case, expected):
    """Cases I and II of clause 3.5."""
    r = np.array([-2, -1, -0.5, -0.25, 0, 0.5, 0.9])
    assert equations.mean_stress_factor(r, getattr(RULES.mean_stress, case)) == pytest.approx(expected)


@pytest.mark.parametrize(("fat", "treated"), [(80, 104), (90, 112), (125, 125)])
def test_treatment_raises_a_class_up_to_its_cap_and_never_lowers_it(fat, treated):
    assert fat * equations.treatment_factor(1.3, fat, 112) == pytest.approx(treated)


def test_notch_range():
    assert equations.notch_range(Stress(100.0, 40.0, 30.0), 2.5, 2) == 250 + 80


@pytest.mark.parametrize(("notches", "expected"), [([150.0], 160), ([250.0, 200.0], 250), ([200.0, 250.0], 250)])
def test_design_notch_range_is_the_highest_and_at_least_the_floor(notches, expected):
    assert equations.design_notch_range(notches, 100.0, 1.6) == pytest.approx(expected)


def test_gough_pollard_sum():
    assert equations.gough_pollard_sum(0.6, 0.8) == pytest.approx(1)


@pytest.mark.parametrize(
    ("symbol", "equation", "invalid"),
    [
        ("FAT", lambda fat: equations.sn_curve(fat, RULES.normal, False, False), 0),
        ("k_m", lambda k_m: equations.effective_misalignment(k_m, 1.3), 0.99),
        ("t", lambda t: equations.thickness_factor(t, 25, 0.3), 0),
    ],
)
def test_a_value_outside_the_valid_range_is_refused(symbol, equation, invalid):
    for value in (invalid, -1, math.nan):
        with pytest.raises(OutOfRangeError, match=f"^{symbol} is "):
            equation(value)
