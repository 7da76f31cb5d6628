"""The B31 piping codes."""

import pytest
from support import details, method, step


@pytest.mark.parametrize(("code", "factor"), [("b31_3_2020", 0.809), ("b31_1", 0.809), ("b31_3", 0.711)])
def test_b31_range_factor_at_22500_cycles(code, factor):
    found = method("asme_b31", bending_range=75, piping_sif=2, allowable_stress=100, piping_code=code, cycles=22_500)
    assert found["stress_margin"] == pytest.approx(factor, abs=5e-4)


def test_b31_range_above_the_allowable_fails_at_any_life():
    found = method("asme_b31", bending_range=80, piping_sif=2, allowable_stress=100, cycles=1)
    assert (found["verdict"], found["stress_margin"]) == ("fail", pytest.approx(150 / 160))


def test_cold_and_hot_allowables():
    pipe = {"piping_sif": 1, "allowable_stress": 108, "temperature": 350, "membrane_range": 180, "cycles": 7000}
    assert (step(found := method("asme_b31", pipe), "S_A"), found["verdict"]) == (pytest.approx(162), "fail")
    found = method("asme_b31", pipe, cold_allowable_stress=138)
    assert (step(found, "S_A"), found["verdict"]) == (pytest.approx(199.5), "pass")


@pytest.mark.parametrize(("code", "divisor"), [(None, 3), ("b31_3_2020", 3), ("b31_1", 3.5)])
def test_each_code_has_its_own_margin_on_tensile_strength(code, divisor):
    pipe = {"piping_sif": 1, "yield_strength": 240, "tensile_strength": 400, "membrane_range": 100, "cycles": 7000}
    assert step(method("asme_b31", pipe, piping_code=code), "S_A") == pytest.approx(1.5 * 400 / divisor)


def test_only_a_typed_hot_allowable_covers_the_creep_range():
    pipe = {"piping_sif": 1, "temperature": 400, "membrane_range": 100, "cycles": 7000}
    assert method("asme_b31", pipe, allowable_stress=89)["verdict"] == "pass"
    assert method("asme_b31", pipe, yield_strength=240, tensile_strength=415)["verdict"] == "out_of_scope"


def test_the_jobs_allowable_does_not_cover_one_rows_creep_range():
    pipe = {"piping_sif": 1, "temperature": 650, "membrane_range": 150, "cycles": 7000}
    assert details(pipe, defaults={"allowable_stress": "138 MPa"})[0]["verdict"] == "incomplete"
