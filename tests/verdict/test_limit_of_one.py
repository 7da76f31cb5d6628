"""A utilisation just over 1 gives no pass, whether it is the weld's own or that of a worst case."""

import pytest
from support import detail, notes

WELD = {"fat": 80, "membrane_range": 80, "cycles": 1e6}  # half its life


@pytest.mark.parametrize(("cycles", "verdict"), [(1.998e6, "pass"), (2.002e6, "fail")])
def test_the_welds_own_utilisation(cycles, verdict):
    found = detail(WELD, cycles=cycles)
    assert (found["verdict"], found["methods"]["iiw_nominal"]["utilisation"]) == (verdict, pytest.approx(cycles / 2e6))


@pytest.mark.parametrize(("factor", "verdict"), [(1.998, "pass"), (2.002, "incomplete")])
def test_the_utilisation_of_a_worst_case_trial(factor, verdict):
    """IIW does not apply environment_factor, so the pass is tried with that many times the cycles."""
    found = detail(WELD, environment_factor=factor)
    answer = found["methods"]["iiw_nominal"]
    assert (found["verdict"], answer["utilisation"]) == (verdict, pytest.approx(0.5))
    assert ("No method that decides this detail applies" in notes(answer)) == (verdict == "incomplete")


@pytest.mark.parametrize(("factor", "verdict"), [(1.249, "pass"), (1.251, "incomplete")])
def test_the_stress_margin_that_a_condition_needs(factor, verdict):
    """IIW does not apply damage_equivalent_factor either. The stress margin is 80 / 64 = 1.25."""
    found = detail(WELD, membrane_range=64, cycles=2e6, damage_equivalent_factor=factor)
    assert found["verdict"] == verdict
    assert ("No method that decides this detail applies" in notes(found["methods"]["iiw_nominal"])) == (
        verdict == "incomplete"
    )
