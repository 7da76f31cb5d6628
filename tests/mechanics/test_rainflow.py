"""Rainflow counting."""

import numpy as np
import pytest
from support import ASTM

from checker.mechanics import rainflow


def counted(samples, repeating=False):
    ranges, _, counts = rainflow.count(np.array(samples, float), repeating)
    return {float(value): float(counts[ranges == value].sum()) for value in np.unique(ranges)}


def test_astm_e1049_history():
    assert counted(ASTM) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert counted(ASTM, repeating=True) == {3: 1, 4: 1, 7: 1, 9: 1}


@pytest.mark.parametrize(
    ("samples", "once", "repeated"),
    [
        ([1, 2, 3, 4, 5], {4: 0.5}, {4: 1}),
        ([0, 100], {100: 0.5}, {100: 1}),
        ([7, 7, 7], {}, {}),
        ([0, 5, 5, 5, 0, 0, 5], {5: 1.5}, {5: 2}),
    ],
)
def test_short_and_flat_histories(samples, once, repeated):
    assert (counted(samples), counted(samples, True)) == (once, repeated)


def test_a_closed_residue_is_what_one_more_repeat_adds():
    random = np.random.default_rng(1)
    for _ in range(200):
        samples = random.integers(-6, 6, random.integers(2, 25)).tolist()
        three, four = counted(samples * 3), counted(samples * 4)
        added = {value: count - three.get(value, 0) for value, count in four.items()}
        assert counted(samples, True) == {value: count for value, count in added.items() if count}
