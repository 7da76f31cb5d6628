"""Fracture, collapse, and leak before break."""

import math

import pytest
from scipy.optimize import brentq
from support import (
    CRACK,
    FLAWED,
    LONG,
    STEEL,
    THROUGH,
    detail,
    method,
    notes,
    step,
)

from checker.mechanics import crack_life

ROOT_METRE = math.sqrt(1000)


def test_without_a_toughness_the_result_says_so():
    assert "Fracture was not checked" in notes(method("bs7910", CRACK))


def plain_critical_length(peak, k_mat, residual=None):
    lr = peak / 355
    residual = 355 * min(1, 1.4 - peak / 422.5) if residual is None else residual
    x = residual / peak * lr
    rho = 0.1 * x**0.714 - 0.007 * x**2 + 0.00003 * x**5
    limit = (1 + lr**2 / 2) ** -0.5 * (0.3 + 0.7 * math.exp(-0.001 * 207e3 / 355 * lr**6))
    return 2 * brentq(lambda a: (peak + residual) * math.sqrt(math.pi * a) / k_mat + rho - limit, 0.01, 1e3)


@pytest.mark.parametrize(
    ("columns", "peak", "residual"),
    [
        ({"stress_ratio": 0.5}, 200, None),
        ({"stress_ratio": 0.5, "residual_stress": "stress_relieved"}, 200, 106.5),
        ({"stress_ratio": 0, "peak_stress": 250, "residual_stress": 30}, 250, 30),
        ({"stress_ratio": 0.6, "residual_stress": -50}, 250, 0),
    ],
)
def test_fracture_ends_the_life(columns, peak, residual):
    crack = method("bs7910", THROUGH | STEEL, elastic_modulus=207e3, fracture_toughness=3000, **columns)["crack"]
    assert crack["ended_by"] == "fracture"
    assert (
        crack["final_length"]
        == crack["critical_length"]
        == pytest.approx(plain_critical_length(peak, 3000, residual), rel=0.001)
    )


def test_collapse_ends_the_life():
    crack = method("bs7910", THROUGH | STEEL, width=100, fracture_toughness=3e4, stress_ratio=0.5, yield_plateau="no")[
        "crack"
    ]
    assert (crack["ended_by"], crack["final_length"]) == ("collapse", pytest.approx(100 * (1 - 200 / 422.5), rel=1e-4))


def test_a_flaw_that_is_already_critical_fails_even_under_the_threshold():
    found = method(
        "bs7910",
        THROUGH | STEEL,
        crack_length=60,
        membrane_range=2,
        stress_ratio=0.99,
        fracture_toughness=3000,
        elastic_modulus=207e3,
    )
    assert (found["verdict"], found["life_cycles"], "already critical" in notes(found)) == ("fail", 0, True)
    assert found["crack"]["critical_length"] == pytest.approx(plain_critical_length(200, 3000), rel=0.001)


def test_a_fracture_pass_needs_the_peak_stress():
    assert detail(CRACK | STEEL, fracture_toughness=5000)["verdict"] == "incomplete"
    assert detail(CRACK | STEEL, fracture_toughness=5000, stress_ratio=0)["verdict"] == "pass"


@pytest.mark.parametrize(("energy", "toughness"), [(27, 62.35), (100, 109)])
def test_charpy(energy, toughness):
    found = method("bs7910", CRACK | STEEL, thickness=25, charpy_energy=energy, stress_ratio=0)
    assert step(found, "K_mat") / ROOT_METRE == pytest.approx(toughness, abs=0.005)


LEAKING = CRACK | STEEL | {"thickness": 10, "final_crack_depth": None, "mk": "none", "leak_before_break": "yes"}


def test_break_life_does_not_depend_on_the_back_faces_start(monkeypatch):
    usual = method("bs7910", LEAKING)["crack"]["break_cycles"]
    monkeypatch.setattr(crack_life, "BACK_FACE_START", 1e-5)
    assert method("bs7910", LEAKING)["crack"]["break_cycles"] == pytest.approx(usual, rel=1e-3)


@pytest.mark.parametrize(("toughness", "leaks"), [(None, None), (9000, True), (1500, False)])
def test_whether_the_leak_comes_first(toughness, leaks):
    assert (
        method("bs7910", LEAKING, fracture_toughness=toughness, stress_ratio=0)["crack"]["leak_before_break"] is leaks
    )


HIDDEN_PEAKS = {
    "a peak stress without its concentration": FLAWED
    | STEEL
    | {"fracture_toughness": 3000, "peak_stress": 200, "structural_membrane_range": 120, "cycles": 5e4},
    "a through flaw's other face": FLAWED
    | STEEL
    | {
        "flaw_type": "through",
        "crack_length": 60,
        "membrane_range": 0,
        "bending_range": 250,
        "stress_ratio": -10,
        "fracture_toughness": 2500,
        "residual_stress": "stress_relieved",
        "cycles": 1e3,
    },
}


@pytest.mark.parametrize("name", HIDDEN_PEAKS)
def test_fracture_is_judged_at_the_worst_peak_stress(name):
    assert detail(HIDDEN_PEAKS[name])["verdict"] != "pass"


OVERLOADED = {
    "a peak above the tensile strength": FLAWED | STEEL | {"stress_ratio": 0.85},
    "a net section that has collapsed": LONG
    | STEEL
    | {
        "flaw_type": "through",
        "crack_length": 300,
        "width": 500,
        "membrane_range": 20,
        "stress_ratio": 0.93,
        "cycles": 1e4,
    },
}


@pytest.mark.parametrize("name", OVERLOADED)
def test_a_section_that_cannot_carry_its_peak_does_not_pass(name):
    assert detail(OVERLOADED[name])["verdict"] != "pass"
