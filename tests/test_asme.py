"""Both ASME routes and B31: worked examples, and the slips seen in public programs."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from support import detail, life, method, notes, step

from checker.mechanics.linearisation import linearise
from checker.methods.asme.fsrf import penalty
from checker.rulebook.asme import KeRow

KSI = 6.894757
WELD = {
    "thickness": 20, "structural_membrane_range": 100, "structural_bending_range": 50, "yield_strength": 260,
    "tensile_strength": 485, "elastic_modulus": 28.3e3 * KSI, "fsrf": 2, "cycles": 1000,
}  # fmt: skip


def at_amplitude(ksi, **columns):
    """An FSRF of 20 keeps the range under S_PS."""
    return method(
        "asme_fsrf", WELD, fsrf=20, structural_membrane_range=ksi * KSI / 10, structural_bending_range=0, **columns
    )


@pytest.mark.parametrize(("stress", "ke"), [(100, 1), (220, 1.2), (400, 3), (900, 5)])
def test_ke(stress, ke):
    """S_PS = 200. A misplaced bracket gives 0.3 at 220."""
    found = method(
        "asme_fsrf", WELD, fsrf=1, yield_strength=100, structural_membrane_range=stress, structural_bending_range=0
    )
    assert (step(found, "S_PS"), found["ke"], step(found, "S_alt")) == pytest.approx((200, ke, stress * ke / 2))


def test_code_aster_linearisation_and_ke():
    """EDF's tests rccm01a and rccm01c: stresses at three points through the wall."""
    states = [(90, 100, 110), (0, 100, -90), (100, -50, -100), (0, 0, 0), (90, 100, 90)]
    m, b = np.array([linearise(np.arange(3.0), np.array(state, float), 2.0) for state in states]).T
    assert [np.abs(v[:4]).max() for v in (m, b, m + b, m - b)] == pytest.approx([100, 100, 90, 125])
    assert (np.ptp(m + b), np.ptp(m - b)) == pytest.approx((95, 235))
    ke = penalty(235 / 150, KeRow(m=2, n=0.2, temperature=371))
    assert (ke, ke * 210 / 2) == pytest.approx((3.26666667, 343))


def test_thick_pipe_linearisation():
    outer, inner = 323.8 / 2, 323.8 / 2 - 21.5
    radius = np.linspace(inner, outer, 400)
    hoop = 10 * inner**2 / (outer**2 - inner**2) * (1 + outer**2 / radius**2)
    assert linearise(radius - inner, hoop, 21.5) == pytest.approx((65.302, 4.980), abs=6e-4)


def test_shakedown_limit_above_the_yield_ratio_is_three_s():
    strong = {"yield_strength": 400, "tensile_strength": 520}
    assert step(method("asme_fsrf", WELD | strong, allowable_stress=200), "S_PS") == 600
    assert (
        method("asme_fsrf", WELD, yield_strength=460, tensile_strength=520, structural_membrane_range=800)["verdict"]
        == "out_of_scope"
    )


def test_low_stress_stays_on_the_low_branch_and_off_the_poles():
    assert at_amplitude(5)["life_cycles"] == pytest.approx(1e11)
    for ksi in (13, 12.5, 12, 1):
        assert at_amplitude(ksi, material="stainless_steel")["life_cycles"] == pytest.approx(1e11, rel=0.01)
    assert at_amplitude(600)["verdict"] == "out_of_scope"


def test_middling_tensile_strength_lies_between_the_curves():
    carbon, middle, strong = (at_amplitude(25, tensile_strength=uts)["life_cycles"] for uts in (552, 672.5, 793))
    assert middle == pytest.approx(math.sqrt(carbon * strong))
    assert at_amplitude(25, tensile_strength=950)["verdict"] == "out_of_scope"


def test_section_iii_table_with_its_own_modulus():
    found = at_amplitude(262 / KSI, asme_curve="section_iii", elastic_modulus=207e3)
    assert found["life_cycles"] == pytest.approx(1e4)


@pytest.mark.parametrize(("material", "limit"), [("steel", 371), ("stainless_steel", 427)])
def test_temperature_limits(material, limit):
    verdicts = [method("asme_fsrf", WELD, material=material, temperature=limit + more)["verdict"] for more in (0, 1)]
    assert verdicts == ["pass", "out_of_scope"]


@pytest.mark.parametrize(
    ("columns", "factor"),
    [
        ({"weld_type": "full_penetration", "quality_level": 1}, 1.2),
        ({"weld_type": "full_penetration", "weld_surface": "machined", "quality_level": 3}, 1.5),
        ({"weld_type": "fillet", "weld_surface": "root", "quality_level": 7}, 4),
        ({"weld_type": "fillet", "visual_examination": "yes"}, 2.5),
        ({"weld_type": "fillet", "visual_examination": "yes", "surface_examination": "yes"}, 1.7),
        ({"weld_type": "full_penetration", "visual_examination": "yes", "volumetric_examination": "full"}, 2),
        ({"weld_type": "full_penetration", "volumetric_examination": "full"}, 3),
        ({"weld_type": "full_penetration", "visual_examination": "no"}, 4),
    ],
)
def test_fsrf_from_quality(columns, factor):
    assert method("asme_fsrf", WELD, fsrf=None, **columns)["stress_range"] == pytest.approx(150 * factor)


@pytest.mark.parametrize(
    "columns",
    [
        {"weld_type": "fillet", "quality_level": 1},
        {"weld_type": "fillet", "weld_surface": "root", "quality_level": 3},
        {"weld_type": "full_penetration", "quality_level": 1, "visual_examination": "yes"},
    ],
)
def test_combinations_not_permitted_are_refused(columns):
    found = detail(WELD, **columns)
    assert (found["methods"]["asme_fsrf"]["verdict"], found["verdict"]) == ("out_of_scope", "incomplete")


def test_shear_enters_by_von_mises():
    assert method("asme_fsrf", WELD, shear_range=50)["stress_range"] == pytest.approx(2 * math.sqrt(150**2 + 3 * 50**2))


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
    found = life("asme_structural", WELD, elastic_modulus=202e3, load_scale=scale, thickness=thickness)
    assert found == pytest.approx(plain_structural_life(150 * scale, 1 / 3, effective))


def test_structural_method_for_aluminium():
    metal = {"material": "aluminium", "elastic_modulus": 69e3, "cyclic_strength": 400, "cyclic_exponent": 0.08}
    expected = plain_structural_life(150, 1 / 3, 20, 1885.87, 0.27712, 69e3, (400, 0.08))
    assert life("asme_structural", WELD | metal) == pytest.approx(expected)
    assert "estimated" in notes(method("asme_structural", WELD, material="aluminium", elastic_modulus=None))


def test_structural_factors():
    weld = WELD | {"elastic_modulus": 202e3}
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
    found = detail(WELD)
    pair, methods = found["fsrf_comparison"], found["methods"]
    assert pair["ratio"] == pytest.approx(methods["asme_fsrf"]["life_cycles"] / methods["master_curve"]["life_cycles"])
    assert (pair["code_fsrf"], pair["implied_fsrf"]) == (2, pytest.approx(237.1 / 150, rel=0.005))


@pytest.mark.parametrize(("code", "factor"), [("b31_3_2020", 0.809), ("b31_1", 0.809), ("b31_3", 0.711)])
def test_b31_range_factor_at_22500_cycles(code, factor):
    found = method("asme_b31", bending_range=75, piping_sif=2, allowable_stress=100, piping_code=code, cycles=22_500)
    assert found["stress_margin"] == pytest.approx(factor, abs=5e-4)


def test_b31_range_above_the_allowable_fails_at_any_life():
    found = method("asme_b31", bending_range=80, piping_sif=2, allowable_stress=100, cycles=1)
    assert (found["verdict"], found["stress_margin"]) == ("fail", pytest.approx(150 / 160))
