"""K and Mk against finite-element tables and others' programs."""

import numpy as np
import pytest
from scipy.integrate import quad

from checker.mechanics import stress_intensity as si
from checker.mechanics import weight_functions
from checker.mechanics.collinear import facing_tip_factors
from checker.mechanics.magnification import BownessLee, mk_2d
from checker.methods.bs7910.toe import han_mk, power_law
from checker.model.tables import Profile
from checker.rulebook.load import load


def arrays(*values):
    return [np.array([float(value)]) for value in values]


def boundary_factors(r, x, length_over_width):
    """F for tension and H F for bending: deepest point, then surface."""
    c = x / r
    shape = si.newman_raju(*arrays(x, c, 1, 2 * c / length_over_width))
    root_q = np.sqrt(1 + 1.464 * min(r, 1 / r) ** 1.65)
    return [(part * shape.width * root_q).item() for part in shape[:4]]


# Raju and Newman, NASA TP-1578: load, a/c, a/t, FE at the surface and deepest, then their equations' values.
RAJU_NEWMAN = [
    ("tension", 0.2, 0.2, 0.617, 1.173, 0.590, 1.184),
    ("tension", 0.2, 0.8, 1.190, 1.851, 1.172, 1.980),
    ("tension", 0.4, 0.4, 0.896, 1.225, 0.911, 1.246),
    ("tension", 1, 0.2, 1.174, 1.049, 1.173, 1.053),
    ("tension", 1, 0.4, 1.229, 1.062, 1.249, 1.080),
    ("tension", 1, 0.6, 1.355, 1.107, 1.367, 1.115),
    ("tension", 1, 0.8, 1.464, 1.112, 1.520, 1.148),
    ("tension", 2, 0.4, 0.848, 0.501, 0.824, 0.516),
    ("bending", 0.2, 0.2, 0.572, 0.862, 0.547, 0.903),
    ("bending", 1, 0.2, 1.076, 0.742, 1.068, 0.770),
    ("bending", 1, 0.6, 1.003, 0.207, 0.998, 0.207),
]


@pytest.mark.parametrize(("load_kind", "r", "x", "fe_surface", "fe_deepest", "surface", "deepest"), RAJU_NEWMAN)
def test_raju_newman(load_kind, r, x, fe_surface, fe_deepest, surface, deepest):
    """The equations fit the FE values within 5 %, but for one point where they are 7 % high."""
    at_deepest, at_surface = boundary_factors(r, x, 0.2)[load_kind == "bending" :: 2]
    assert (at_surface, at_deepest) == pytest.approx((surface, deepest), abs=6e-4)
    assert at_surface == pytest.approx(fe_surface, rel=0.05)
    assert at_deepest == pytest.approx(fe_deepest, rel=0.07 if (r, x) == (0.2, 0.8) else 0.05)


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (0.2, (1.187592, 0.905326, 0.591654, 0.548818)),
        (0.4, (1.387427, 0.758759, 0.717270, 0.613410)),
        (0.6, (1.678478, 0.593653, 0.920283, 0.720397)),
        (0.8, (2.002490, 0.365914, 1.185696, 0.842318)),
    ],
)
def test_ffseval_sweep(x, expected):
    assert boundary_factors(0.2, x, 0.25) == pytest.approx(expected, abs=1e-6)


def test_single_values_of_ffseval_and_ukaea():
    shape = si.newman_raju(*arrays(10, 30, 40, 200))
    root = np.sqrt(np.pi * 10) * shape.width
    assert root * (shape.membrane * 4750 + shape.bending * 9.375) == pytest.approx(28383.3716)
    assert root * (shape.end_membrane * 4750 + shape.end_bending * 9.375) == pytest.approx(18391.9255)
    t = 6.310453838
    shape = si.newman_raju(*arrays(0.89, 2.67, t, 2 * t))
    assert 659.99351867 * np.sqrt(np.pi * 0.89e-3) * shape.width * shape.membrane == pytest.approx(35.744426955)


@pytest.mark.parametrize(
    ("x", "length", "membrane", "bending"),
    [
        (0.006, 0.5, 2.0657, 1.9001),
        (0.01, 1, 2.1260, 1.8759),
        (0.1, 1, 1.1724, 1.0532),
        (0.01, 3, 2.5637, 1.8759),
        (0.1, 3, 1.3155, 1.0532),
    ],
)
def test_two_dimensional_mk(x, length, membrane, bending):
    rule = load().bs7910.mk_2d
    assert [mk_2d(x, power_law(row, length)) for row in (rule.membrane, rule.bending)] == pytest.approx(
        [membrane, bending], abs=6e-5
    )


def bowness_lee(r, x, length):
    return [each.item() for each in BownessLee((0.005, 0.9), (0.1, 1), -0.31)(*arrays(x, r), np.array([[length]]))]


@pytest.mark.parametrize(
    ("r", "x", "length", "expected"),
    [
        (0.1, 0.005, 1, (2.3452, 2.3404, 6.3182, 6.1351)),
        (0.2, 0.01, 0.5, (1.6247, 1.6214, 3.9743, 3.9022)),
        (0.2, 0.05, 1, (1.2240, 1.2089, 2.8845, 2.9777)),
        (0.5, 0.01, 2, (1.9687, 2.0594, 4.2767, 4.2857)),
        (0.5, 0.1, 2, (1.0823, 1.0352, 2.1102, 2.1821)),
        (1, 0.02, 2.75, (1.6343, 1.6784, 3.2688, 3.4519)),
        (0.3, 0.4, 1.5, (1.0000, 1.0000, 1.5819, 1.5828)),
    ],
)
def test_three_dimensional_mk(r, x, length, expected):
    """A separate transcription of the same reconciled coefficients, so it catches slips of the pen only."""
    assert bowness_lee(r, x, length) == pytest.approx(expected, abs=6e-5)


def test_three_dimensional_bending_mk_of_pdprop():
    table = {
        (0.1, 0.005): 2.340387,
        (0.1, 0.05): 1.230547,
        (0.2, 0.01): 1.879543,
        (0.2, 0.1): 1.036220,
        (0.5, 0.01): 1.857555,
        (0.5, 0.05): 1.186958,
    }
    assert [bowness_lee(r, x, 1)[1] for r, x in table] == pytest.approx(list(table.values()), abs=1e-5)


def test_mk_goes_on_rising_under_its_fitted_range():
    assert bowness_lee(0.2, 0.001, 1)[0] > 1.5 * bowness_lee(0.2, 0.005, 1)[0]


@pytest.mark.parametrize(
    ("joint", "corrected", "expected"),
    [
        ("cruciform", False, (4.34, 1.77)),
        ("cruciform", True, (2.26, 0.92)),
        ("cover_plate", False, (2.56, 0.96)),
        ("longitudinal_stiffener", False, (2.61, 1.05)),
    ],
)
def test_han_mk_at_the_deepest_point(joint, corrected, expected):
    assert han_mk(load(), joint, corrected)(np.array([0.01, 0.5]), np.full(2, 0.8), None)[0] == pytest.approx(
        expected, abs=0.006
    )


def test_embedded_flaw_of_ffseval_and_ukaea():
    """ffseval has the 1981 form of g, which differs at the ends by under 0.1 % here."""
    shape = si.embedded(*arrays(10, 30, 80, 200, 40))
    root = 4750 * np.sqrt(np.pi * 10) * shape.width
    assert root * shape.membrane == pytest.approx(24572.1304)
    assert root * shape.end_membrane == pytest.approx(14162.9760, rel=1e-3)
    t = 6.310453838
    shape = si.embedded(*arrays(0.89, 2.67, 2 * t, 2 * t, t))
    assert 659.99351867 * np.sqrt(np.pi * 0.89e-3) * shape.width * shape.membrane == pytest.approx(31.964128029)


def test_edge_and_centre_cracks_against_tada():
    """Tada's formulas and these each claim 0.5 % (0.1 % for the centre crack)."""
    shape = si.extended(np.array([0.25, 0.5]))
    assert np.sqrt(np.pi * 10) * (shape.membrane * 4750 + shape.bending * 9.375)[0] == pytest.approx(
        39834.0704, rel=0.01
    )
    assert shape.membrane[1] == pytest.approx(2.843, abs=1e-3)  # not 2.732, from a transcription's 10.16
    assert 0.3125 * np.sqrt(np.pi * 4) * si.through(*arrays(4, 200)).width == pytest.approx(1.1088341, rel=1e-3)


def test_equal_collinear_cracks():
    closeness = np.array([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95])
    inner = [1.0013, 1.0057, 1.0138, 1.0272, 1.0480, 1.0804, 1.1333, 1.2289, 1.4539, 1.7689]
    for found in facing_tip_factors(closeness, 1 - closeness, closeness):
        assert found == pytest.approx(inner, abs=6e-5)


def test_unequal_collinear_cracks_against_westergaards_function():
    tips = 0.0, 1.0, 1.3, 5.3

    def over_first_crack(numerator):
        return quad(
            lambda x: numerator(x) / np.sqrt((tips[2] - x) * (tips[3] - x)), 0, 1, weight="alg", wvar=(-0.5, -0.5)
        )[0]

    constant = -over_first_crack(lambda x: x * x - sum(tips) / 2 * x) / over_first_crack(lambda x: 1)
    expected = [
        abs(tip * tip - sum(tips) / 2 * tip + constant)
        * np.sqrt(4 / length / abs(np.prod([tip - other for other in tips if other != tip])))
        for tip, length in ((1.0, 1.0), (1.3, 4.0))
    ]
    assert np.ravel(facing_tip_factors(*arrays(1, 0.3, 4))) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("x", "r", "deepest", "surface"), [(0.2, 0.4, 0.435, 0.678), (0.4, 0.6, 0.418, 0.840), (0.6, 1, 0.342, 1.080)]
)
def test_surface_weight_functions_against_shiratori(x, r, deepest, surface):
    """For stress falling to zero at the tip. The two FE studies behind the figures differ by up to 10 %."""
    a, c, t, w = arrays(x, x / r, 1, 1e6)
    shape, scale = si.newman_raju(a, c, t, w), np.sqrt(np.pi * x / (1 + 1.464 * r**1.65))
    falling = weight_functions.surface(Profile(np.array([0, x]), np.array([1.0, 0])), a, t, shape)
    assert np.ravel(falling) / scale == pytest.approx([deepest, surface], rel=0.1)
    bending = weight_functions.surface(Profile(np.array([0, 1.0]), np.array([1.0, -1])), a, t, shape)
    assert np.ravel(bending) / np.sqrt(np.pi * x) == pytest.approx(np.ravel([shape.bending, shape.end_bending]))


def test_edge_weight_function_against_closed_forms():
    x = np.array([0.05, 0.2, 0.4, 0.6])
    for far_face, expected in ((1, si.extended(x).membrane), (-1, si.extended(x).bending)):
        found = weight_functions.extended(Profile(np.array([0, 1.0]), np.array([1.0, far_face])), x, np.ones(4))
        assert found / np.sqrt(np.pi * x) == pytest.approx(expected, rel=0.04)
