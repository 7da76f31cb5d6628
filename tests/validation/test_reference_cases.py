"""Lives from a separate plain solver (SciPy's adaptive integration), to be met within 0.5 %."""

import pytest
from support import CRACK, life, method


def close(value):
    return pytest.approx(value, rel=0.005)


def test_iiw_nominal():
    assert life("iiw_nominal", fat=80, thickness=20, membrane_range=100, km=1, cycles=1e6) == close(1_024_000)


def test_iiw_notch():
    found = method("iiw_notch", notch_factor_toe=2.24, thickness=12, membrane_range=160, km=1, cycles=1e6)
    assert (found["stress_range"], found["life_cycles"]) == (close(358.4), close(494_850))


def test_master_curve():
    found = method("master_curve", thickness=20, structural_membrane_range=100, structural_bending_range=50, cycles=1e6)
    assert (found["stress_range"], found["life_cycles"]) == (close(237.1), close(3.40e5))


@pytest.mark.parametrize(
    ("change", "cycles", "length"),
    [
        ({}, 327_030, 72.06),
        ({"membrane_range": 60, "bending_range": 40}, 471_937, 77.86),
        ({"mk": "bs7910_3d"}, 479_588, 41.22),
        ({"growth_law": "two_stage"}, 267_343, 70.42),
    ],
)
def test_toe_crack(change, cycles, length):
    found = method("bs7910", CRACK, **change)
    assert found["life_cycles"] == pytest.approx(cycles, rel=0.001)
    assert (found["crack"]["final_length"], found["crack"]["ended_by"]) == (close(length), "final_size")
    first, last = found["crack"]["table"][0], found["crack"]["table"][-1]
    assert (first["depth"], first["length"], first["cycles"]) == (0.5, 5, 0)
    assert (last["depth"], last["cycles"]) == (10, found["life_cycles"])


LEAKING = {
    "thickness": 10,
    "width": 200,
    "crack_depth": 1,
    "crack_length": 4,
    "membrane_range": 120,
    "mk": "none",
    "threshold": 0,
    "surface_factor": 0.9,
    "cycles": 1e5,
}


def test_leak_before_break():
    assert method("bs7910", LEAKING)["crack"]["final_length"] == close(24.27)
    found = method("bs7910", LEAKING, leak_before_break="yes")
    assert (found["crack"]["penetration_cycles"], found["crack"]["break_cycles"]) == (close(591_220), close(63_484))
    assert found["life_cycles"] == close(591_220 + 63_484)


def test_published_run_without_mk():
    """A third party's run of the simple law: 150 MPa at R = 0.1 gives 1.334e5 cycles."""
    plate = {"thickness": 10, "width": 100, "crack_depth": 2, "crack_length": 10, "final_crack_depth": 8, "mk": "none"}
    assert life("bs7910", plate, membrane_range=135, cycles=1e5) == pytest.approx(1.334e5, rel=0.001)
