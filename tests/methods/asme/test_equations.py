"""ASME's equations, called directly. The penalty K_e is in test_penalty.py."""

import math

import numpy as np
import pytest

from checker.methods.asme import equations
from checker.model.errors import OutOfRangeError
from checker.rulebook.load import load

RULES = load().asme_viii
BENDING_RATIOS = np.array([0, 0.25, 0.5, 0.75, 1])


@pytest.mark.parametrize(("normal", "shear", "expected"), [(100, 0, 100), (0, 100, 100 * 3**0.5), (110, 40, 130)])
def test_von_mises_range(normal, shear, expected):
    assert equations.von_mises_range(normal, shear) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("normals", "expected"),
    [((100, 0, 0), 100), ((70, 70, 70), 0), ((100, -100, 0), 100 * 3**0.5), ((90, 40, 10), 70)],
    ids=["uniaxial", "hydrostatic", "pure shear", "(50² + 30² + 80²) / 2 = 70²"],
)
def test_von_mises_of_normals(normals, expected):
    assert equations.von_mises_of_normals(*normals) == pytest.approx(expected)


@pytest.mark.parametrize(("s_y", "s_u", "expected"), [(240, 480, 240 / 1.5), (360, 480, 480 / 2.4)])
def test_allowable_stress(s_y, s_u, expected):
    assert equations.allowable_stress(s_y, s_u, RULES.allowable) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("s", "s_y", "expected"), [(200, 250, 3 * 200), (150, 250, 2 * 250), (150, 350, 2 * 350), (150, 351, 3 * 150)]
)
def test_shakedown_limit_takes_twice_yield_only_up_to_a_yield_ratio_of_0_7(s, s_y, expected):
    assert equations.shakedown_limit(s, s_y, 500, RULES.shakedown) == expected


@pytest.mark.parametrize(("k_f", "k_e", "expected"), [(1, 1, 200), (2, 3, 1200)])
def test_alternating_stress(k_f, k_e, expected):
    assert equations.alternating_stress(k_f, k_e, 400) == expected


def test_bending_ratio():
    found = equations.bending_ratio(np.array([100.0, 75, 0, 0]), np.array([0.0, 25, 100, 0]))
    assert found == pytest.approx([0, 0.25, 1, 0])


@pytest.mark.parametrize(
    ("control", "expected"),
    [("load", [1.2223, 1.2283, 1.2429, 1.2723, 1.3320]), ("displacement", [1.5426, 1.5621, 1.6051, 1.6982, 1.9568])],
)
def test_life_integral(control, expected):
    """Dong's two polynomials, evaluated apart from this program."""
    found = equations.life_integral(BENDING_RATIOS, dict(RULES.control)[control].coefficients)
    assert found == pytest.approx(expected, abs=6e-5)


def test_code_life_integral():
    expected = [(1.23 - 0.364 * r - 0.17 * r**2) / (1.007 - 0.306 * r - 0.178 * r**2) for r in BENDING_RATIOS]
    assert equations.code_life_integral(BENDING_RATIOS, RULES.structural) == pytest.approx(expected)


@pytest.mark.parametrize(("t", "expected"), [(1, 1), (512, 1 / 4)])
def test_thickness_term(t, expected):
    """With m = 3.6 the power is -2/9."""
    assert equations.thickness_term(t, 3.6) == pytest.approx(expected)


def test_equivalent_structural_range():
    assert equations.equivalent_structural_range(100, 512, 1.25, 3.6) == pytest.approx(100 * 4 / 1.25)


def test_master_curve():
    """A tenth of C, with h = 1/4, lasts 10⁴ cycles."""
    assert equations.master_curve_life(2000, 20_000, 0.25) == pytest.approx(1e4)
    assert equations.master_curve_damage(np.array([2000.0, 0]), 20_000, 0.25) == pytest.approx([1e-4, 0])


def test_hysteresis_strain():
    """800 / 200,000 + 2 (800 / 1600)^8."""
    assert equations.hysteresis_strain(800, 200e3, 800, 0.125) == pytest.approx(0.004 + 2 / 256)


def test_corrected_range():
    assert equations.corrected_range(0.00091, 200e3, 0.3) == pytest.approx(182 / 0.91)


@pytest.mark.parametrize(
    ("mean", "r", "expected"),
    [(150, 0.5, 0.5 ** (1 / 3.6)), (200, 0.1, 0.9 ** (1 / 3.6)), (149, 0.5, 1), (200, 0, 1), (200, -0.5, 1)],
)
def test_mean_stress_factor_needs_a_high_mean_and_a_positive_ratio(mean, r, expected):
    assert equations.mean_stress_factor(mean, 1 / (1 - r), 150, 3.6) == pytest.approx(expected)


@pytest.mark.parametrize(("ksi", "gain"), [(0, 2.5), (32, 2.5), (32, 4), (32, 0)])
def test_improvement_factor(ksi, gain):
    """The Code's q is -0.0016 ΔS^1.6, with ΔS in ksi and inches."""
    delta_s = ksi * 6.894757 * 25.4 ** (2 / 9)
    expected = 1 + gain * 10 ** (-0.0016 * ksi**1.6)
    assert equations.improvement_factor(delta_s, gain, RULES.improvement) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("symbol", "equation", "invalid"),
    [
        ("S", lambda s: equations.shakedown_limit(s, 250, 500, RULES.shakedown), 0),
        ("K_f", lambda k_f: equations.alternating_stress(k_f, 1, 100), 0.99),
        ("t", lambda t: equations.thickness_term(t, 3.6), 0),
        ("t", lambda t: equations.equivalent_structural_range(100, t, 1.25, 3.6), 0),
        ("h", lambda h: equations.master_curve_damage(100, 20_000, h), 0),
        ("ΔS", lambda delta_s: equations.master_curve_life(delta_s, 20_000, 0.25), 0),
    ],
)
def test_a_value_outside_the_valid_range_is_refused(symbol, equation, invalid):
    for value in (invalid, -1, math.nan):
        with pytest.raises(OutOfRangeError, match=f"^{symbol} is "):
            equation(value)
