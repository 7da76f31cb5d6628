"""Weibull spectra against the closed form in incomplete gamma functions, and against DNV's published table."""

import math

import pytest
from scipy.special import gamma, gammaincc
from support import CRACK, STEEL, method

ROW = {"thickness": 20, "cycles": 1e8}
SHAPES = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2)
TABLE_5_2 = {  # DNV-RP-C203: the range exceeded once in 1e8 cycles that gives a damage of 1, in air
    "D": (949.9, 662.1, 495.4, 390.7, 320.8, 271.5, 235.4, 208.1),
    "F": (749.2, 522.3, 390.8, 308.2, 253.0, 214.1, 185.6, 164.1),
}


def closed_form(top, shape, cycles, lines, once_in=None):
    """`lines` are each slope, its constant in N = a / S**m, and the range at which it ends."""
    q, above, damage = top / math.log(once_in or cycles) ** (1 / shape), math.inf, 0.0
    for m, a, floor in lines:
        order = 1 + m / shape
        part = gammaincc(order, (floor / q) ** shape) - gammaincc(order, (above / q) ** shape)
        damage, above = damage + cycles * q**m * gamma(order) * part / a, floor
    return damage


@pytest.mark.parametrize("curve", TABLE_5_2)
def test_dnv_table_5_2(curve):
    for shape, allowed in zip(SHAPES, TABLE_5_2[curve], strict=True):
        found = method("dnv", ROW, dnv_curve=curve, membrane_range=200, weibull_shape=shape)
        assert 200 * found["stress_margin"] == pytest.approx(allowed, rel=1e-3)


@pytest.mark.parametrize(
    ("top", "shape", "cycles", "once_in"),
    [(300, 1, 1e8, None), (400, 0.5, 1e4, None), (70, 2, 1e9, None), (65, 0.8, 1e6, None), (200, 0.3, 1e7, 1e8)],
)
def test_knees_and_a_cut_off(top, shape, cycles, once_in):
    knee = 80 * 0.4 ** (1 / 3)
    lines = (3, 2e6 * 80**3, knee), (5, 5e6 * knee**5, knee * 0.05**0.2)
    row = ROW | {"membrane_range": top, "weibull_shape": shape, "cycles": cycles, "weibull_cycles": once_in}
    found = method("en1993", row, en1993_category=80)
    assert found["damage"] == pytest.approx(closed_form(top, shape, cycles, lines, once_in), rel=1e-3)
    knee = 80 * 0.2 ** (1 / 3)
    parent = 5, 2e6 * 160**5, (160**5 / 80**3) ** 0.5  # FAT 160 caps the weld's curve at the highest ranges
    lines = parent, (3, 2e6 * 80**3, knee), (5, 1e7 * knee**5, 0)
    found = method("iiw_nominal", row, fat=80)
    assert found["damage"] == pytest.approx(closed_form(top, shape, cycles, lines, once_in), rel=1e-3)


def test_scope_and_the_fatigue_limit_take_the_range_exceeded_once():
    found = method("iiw_nominal", ROW | STEEL, fat=80, membrane_range=530, weibull_shape=0.5)
    assert (found["verdict"], found["stress_range"]) == ("pass", pytest.approx(530))
    assert method("en1993", ROW, en1993_category=80, membrane_range=58, weibull_shape=1)["damage"] == 0


@pytest.mark.parametrize(("shape", "cycles"), [(1, 1e8), (0.6, 1e4)])
def test_a_crack_and_the_master_curve_see_the_equivalent_range(shape, cycles):
    row = CRACK | {"cycles": cycles, "structural_scf": 1}
    for key, m in (("bs7910", 3), ("master_curve", 1 / 0.3195)):
        equivalent = closed_form(200, shape, cycles, [(m, cycles, 0)]) ** (1 / m)
        expected = method(key, row, membrane_range=equivalent)["damage"]
        assert method(key, row, membrane_range=200, weibull_shape=shape)["damage"] == pytest.approx(expected, rel=1e-3)
