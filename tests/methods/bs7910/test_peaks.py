"""The peak stresses that a flaw is checked under, and the working that is printed for them."""

import math

import pytest
from support import FLAWED, STEEL, THROUGH, method, notes

STATIC = STEEL | {"thickness": 20, "width": 1e5, "peak_stress": 100, "fracture_toughness": 3e4}
PIPE = {"outer_diameter": 440, "width": None, "mk": "none"}
CALCULATOR = {name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sin", "cos", "acos", "tan")}
CALCULATOR |= {"ln": math.log, "π": math.pi, "min": min, "max": max}


@pytest.mark.parametrize("concentration", [{"structural_scf": 2}, {"structural_membrane_range": 20}], ids=str)
def test_a_peak_takes_the_concentration_of_the_cycle(concentration):
    """A structural range of twice the nominal one says as much as a factor of 2. K is then 200 √(π a)."""
    weld = THROUGH | STEEL | {"membrane_range": 10, "peak_stress": 100, "fracture_toughness": 3e4}
    found = method("bs7910", weld | concentration, final_crack_length=20)
    (primary,) = (each["value"] for each in found["steps"] if each["symbol"] == "K_p")
    assert primary == pytest.approx(200 * math.sqrt(math.pi * 10), rel=1e-3)


@pytest.mark.parametrize(("peak_bending", "verdict"), [(None, "not_assessed"), (100, "pass"), (600, "fail")])
def test_a_pass_must_stand_if_a_blank_peak_bending_stress_rose_with_the_membrane_stress(peak_bending, verdict):
    """The peak is 6 times the membrane range. Bending of 600 MPa with it is above the plate's collapse load.

    σ_ref = (600 + √(600² + 9 × 120²)) / 3 = 433 MPa even with no flaw, and the flow stress is 422.5 MPa.
    """
    weld = FLAWED | STEEL | {"membrane_range": 20, "bending_range": 100, "peak_stress": 120, "cycles": 1e3}
    found = method("bs7910", weld, sheets=0, fracture_toughness=3e4, peak_bending_stress=peak_bending)
    assert found["verdict"] == verdict
    assert ("Fill in peak_bending_stress" in notes(found)) == (peak_bending is None)


FLAWS = {
    "embedded": {"flaw_type": "embedded", "crack_depth": 6, "crack_length": 60, "ligament": 4},
    "axial surface": PIPE | {"weld_direction": "seam", "crack_depth": 10, "crack_length": 100},
    "axial through": PIPE | {"weld_direction": "seam", "flaw_type": "through", "crack_length": 100},
    "girth surface": PIPE | {"weld_direction": "girth", "crack_depth": 10, "crack_length": 100},
    "girth through": PIPE | {"weld_direction": "girth", "flaw_type": "through", "crack_length": 200},
}


@pytest.mark.parametrize("name", FLAWS)
def test_each_printed_formula_gives_its_printed_value(name):
    steps = [
        each for each in method("bs7910", STATIC | FLAWS[name], peak_bending_stress=60)["steps"] if each["formula"]
    ]
    assert "L_r" in [each["symbol"] for each in steps]
    for each in steps:
        assert eval(each["numbers"], {"__builtins__": {}}, CALCULATOR) == pytest.approx(each["value"], rel=0.005), each
