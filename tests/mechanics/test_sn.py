"""S-N curves."""

import numpy as np
import pytest

from checker.mechanics import sn


@pytest.mark.parametrize(
    ("slopes", "knees"), [((3, 5), (1e7,)), ((5, 9), (1e7, 1e9)), ((5, 3, 22), (1e6, 1e8)), ((3.5,), ())]
)
def test_the_quick_sum_for_many_cycles_is_the_plain_one(slopes, knees):
    curve, ranges = sn.curve(90, 2e6, slopes, knees), np.random.default_rng(0).uniform(0, 300, 20_000)
    assert curve.damage(ranges)[::20] == pytest.approx(
        [curve.damage(each) for each in ranges[::20].tolist()], rel=1e-12, abs=0
    )
