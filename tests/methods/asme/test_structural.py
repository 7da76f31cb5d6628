"""The master curve, and ASME's structural stress method."""

import pytest
from scipy.optimize import brentq
from support import ASME_WELD, detail, life, method, notes


def plain_structural_life(elastic, ratio, thickness, constant=11577.9, h=0.3195, modulus=202e3, cyclic=(757, 0.128)):
    def strain(stress):
        return stress / modulus + 2 * (stress / (2 * cyclic[0])) ** (1 / cyclic[1])

    stress = brentq(lambda s: s * strain(s) - elastic**2 / modulus, 1, elastic)
    integral = (1.23 - 0.364 * ratio - 0.17 * ratio**2) / (1.007 - 0.306 * ratio - 0.178 * ratio**2)
    equivalent = modulus * strain(stress) / 0.91 / (thickness ** (-1.6 / 7.2) * integral)
    return (constant / equivalent) ** (1 / h) / 4


@pytest.mark.parametrize(("scale", "thickness", "effective"), [(1, 20, 20), (6, 20, 20), (1, 6, 16), (1, 300, 150)])
def test_structural_method_against_a_plain_sum(scale, thickness, effective):
    """Three sigma, thickness limits and I(r) near 1.22: each is missed by a public program."""
    found = life("asme_structural", ASME_WELD, elastic_modulus=202e3, load_scale=scale, thickness=thickness)
    assert found == pytest.approx(plain_structural_life(150 * scale, 1 / 3, effective))


def test_structural_method_for_aluminium():
    metal = {"material": "aluminium", "elastic_modulus": 69e3, "cyclic_strength": 400, "cyclic_exponent": 0.08}
    expected = plain_structural_life(150, 1 / 3, 20, 1885.87, 0.27712, 69e3, (400, 0.08))
    assert life("asme_structural", ASME_WELD | metal) == pytest.approx(expected)
    assert "estimated" in notes(method("asme_structural", ASME_WELD, material="aluminium", elastic_modulus=None))


def test_structural_factors():
    weld = ASME_WELD | {"elastic_modulus": 202e3}
    base = method("asme_structural", weld)

    def ratio(**columns):
        return life("asme_structural", weld, **columns) / base["life_cycles"]

    assert ratio(environment_factor=1) == pytest.approx(4)
    assert ratio(sigma_level=0) == pytest.approx(5.47, abs=0.005)
    assert ratio(stress_ratio=0.5) == pytest.approx(0.5 ** (1 / 3.6 / 0.3195))
    assert ratio(stress_ratio=0.1) == 1  # the mean is under half of yield
    assert ratio(elastic_modulus=180e3) == pytest.approx((180 / 202) ** (1 / 0.3195), rel=1e-3)
    assert ratio(treatment="hammer_peening") == pytest.approx(
        1 + 4 * 10 ** (-0.0016 * (base["stress_range"] / 14.148299) ** 1.6)
    )
    assert ratio(shear_range=49) == 1
    assert ratio(shear_range=80) / ratio(shear_range=80, shear_phase="in_phase") == pytest.approx(0.5 ** (0.5 / 0.3195))


def test_both_routes_are_set_side_by_side():
    found = detail(ASME_WELD)
    pair, methods = found["fsrf_comparison"], found["methods"]
    assert pair["ratio"] == pytest.approx(methods["asme_fsrf"]["life_cycles"] / methods["master_curve"]["life_cycles"])
    assert (pair["code_fsrf"], pair["implied_fsrf"]) == (2, pytest.approx(237.1 / 150, rel=0.005))


def test_control_and_implied_fsrf():
    weld = {"thickness": 20, "membrane_range": 100, "structural_scf": 1.5, "cycles": 1}
    assert method("master_curve", weld)["implied_fsrf"] == pytest.approx(1.5 * 20 ** (2 / 9) / 1.2223)
    ratio = life("master_curve", weld, control="displacement") / life("master_curve", weld)
    assert ratio == pytest.approx((1.5426 / 1.2223) ** (1 / 0.3195))


def test_a_pass_that_hangs_on_a_blank_stress_ratio_is_withheld_from_a_method_asked_for_by_name():
    weld = {"thickness": 20, "structural_membrane_range": 100, "yield_strength": 260, "tensile_strength": 485}
    named = weld | {"methods": "asme_structural", "cycles": 1e5}
    assert [detail(named, stress_ratio=r)["verdict"] for r in (None, 0, 0.6)] == ["incomplete", "pass", "fail"]
    assert detail(named, cycles=1e4)["verdict"] == "pass"
    assert detail(named, methods=None)["verdict"] == "pass"


def test_the_consolidated_curve_does_not_pass_above_twice_yield_without_neubers_step():
    weld = {"thickness": 20, "structural_bending_range": 600, "yield_strength": 260, "cycles": 10}
    assert detail(weld)["verdict"] == "incomplete"
    assert detail(weld, tensile_strength=485)["verdict"] == "pass"
    assert detail(weld, yield_strength=None, structural_bending_range=2000, cycles=1)["verdict"] == "incomplete"
