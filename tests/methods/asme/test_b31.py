"""The B31 piping codes."""

import pytest
from support import method


@pytest.mark.parametrize(("code", "factor"), [("b31_3_2020", 0.809), ("b31_1", 0.809), ("b31_3", 0.711)])
def test_b31_range_factor_at_22500_cycles(code, factor):
    found = method("asme_b31", bending_range=75, piping_sif=2, allowable_stress=100, piping_code=code, cycles=22_500)
    assert found["stress_margin"] == pytest.approx(factor, abs=5e-4)


def test_b31_range_above_the_allowable_fails_at_any_life():
    found = method("asme_b31", bending_range=80, piping_sif=2, allowable_stress=100, cycles=1)
    assert (found["verdict"], found["stress_margin"]) == ("fail", pytest.approx(150 / 160))
