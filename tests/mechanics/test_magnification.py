"""The equations for Mk, called directly, and what is done outside the range of a fit."""

import math

import numpy as np
import pytest

from checker.mechanics.magnification import BownessLee, Han, PowerLaw, mk_2d, mk_3d, mk_han
from checker.rulebook.load import load

# Han, Han and Lim, Table 1: A to G
HAN = {
    ("cruciform", "ends"): (4.1604, 2.3039, 5.1875, 1.4521, 27.3836, 72.3167, 45.1885),
    ("cruciform", "deepest"): (2.0513, 0.0917, 1.3577, 2.8483, 49.0783, 60.0267, 4.8892),
    ("cover_plate", "ends"): (4.9882, 2.6852, 5.0231, 1.4295, 28.8520, 71.1845, 49.0985),
    ("cover_plate", "deepest"): (2.5226, 0.1405, 1.7642, 1.3335, 18.5551, 51.9361, 5.2475),
    ("longitudinal_stiffener", "ends"): (4.9652, 3.1692, 6.0617, 1.3840, 21.8889, 60.1812, 20.2539),
    ("longitudinal_stiffener", "deepest"): (2.4705, 0.1899, 0.4521, 1.3757, 25.7221, 62.9703, 10.9013),
}


def arrays(*values):
    return [np.array([float(value)]) for value in values]


def test_mk_2d_changes_law_at_the_boundary_and_is_at_least_1():
    """BS 7910's row for membrane stress and L/t over 2."""
    found = mk_2d(np.array([0.01, 0.073, 0.074, 0.9]), PowerLaw(0.073, 0.615, -0.31, 0.83, -0.20))
    assert found == pytest.approx([0.615 * 0.01**-0.31, 0.615 * 0.073**-0.31, 0.83 * 0.074**-0.2, 1])


@pytest.mark.parametrize(
    ("a_over_t", "a_over_c", "expected"), [(0.005, 0.1, 2.340387), (0.1, 0.2, 1.036220), (0.01, 0.5, 1.857555)]
)
def test_mk_3d_in_bending_against_the_table_of_pdprop(a_over_t, a_over_c, expected):
    assert mk_3d(*arrays(a_over_t, a_over_c, 1)).bending == pytest.approx([expected], abs=1e-5)


def test_mk_3d_gives_its_four_factors_in_order():
    """From a separate transcription of the coefficients."""
    found = mk_3d(*arrays(0.01, 0.5, 2))
    factors = np.concatenate([found.membrane, found.bending, found.membrane_at_ends, found.bending_at_ends])
    assert factors == pytest.approx([1.9687, 2.0594, 4.2767, 4.2857], abs=6e-5)


def test_mk_3d_is_finite_and_at_least_1_over_its_whole_range():
    grid = np.meshgrid(np.geomspace(0.005, 0.9, 12), np.linspace(0.1, 1, 5), np.linspace(0.5, 2.75, 4))
    found = np.array(mk_3d(*grid))
    assert (np.isfinite(found).all(), found.min()) == (True, 1)


def test_mk_han():
    """(2 + 4 exp(-ln 4 × 0.5)) (1 + 10 × 0.5) / (1 + 6 × 0.5 + 16 × 0.25) = 4 × 6 / 8."""
    assert mk_han(*arrays(0.5, 0.5), (2, 4, math.log(4), 1, 10, 6, 16)) == pytest.approx([3])


@pytest.mark.parametrize(("joint", "point"), HAN)
def test_hans_constants(joint, point):
    assert tuple(getattr(load().han.mk.joints[joint], point)) == HAN[joint, point]


@pytest.mark.parametrize(
    "solution",
    [
        BownessLee((0.005, 0.9), (0.1, 1), -0.31),
        Han((0.01, 0.7), (0.2, 1.4), -0.31, HAN["cover_plate", "deepest"], HAN["cover_plate", "ends"]),
    ],
    ids=["Bowness and Lee", "Han"],
)
def test_a_fit_is_not_extrapolated(solution):
    """It keeps its value at the edge. For a shallower crack it rises as the 2D solution does, with (a/t)^-0.31."""

    def mk(a_over_t, a_over_c):
        return np.concatenate(solution(*arrays(a_over_t, a_over_c), np.array([[1.0]])))

    (shallowest, deepest), (longest, shortest) = solution.depth_ratio, solution.aspect_ratio
    assert mk(0.99, 0.5) == pytest.approx(mk(deepest, 0.5))
    assert mk(0.05, longest / 10) == pytest.approx(mk(0.05, longest))
    assert mk(0.05, shortest * 2) == pytest.approx(mk(0.05, shortest))
    assert mk(shallowest / 10, 0.5) == pytest.approx(mk(shallowest, 0.5) * 10**0.31)
