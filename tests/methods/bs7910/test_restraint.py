"""A blank bending_restraint, against the same cracks with it typed."""

import numpy as np
import pytest
from support import STEEL, details


def test_inspection_is_planned_on_the_life_if_pinned_whether_or_not_collapse_ends_it():
    random = np.random.default_rng(0)
    rows = [
        STEEL
        | {"thickness": 20, "width": random.choice([50, 90, 600]), "attachment_length": 30, "cycles": 1e3}
        | {"crack_depth": 1, "crack_length": random.uniform(3, 20), "final_crack_depth": random.uniform(4, 18)}
        | {"membrane_range": random.uniform(60, 150), "stress_ratio": random.uniform(0, 0.55)}
        for _ in range(80)
    ]
    blank, pinned = (
        [each["methods"]["bs7910"] for each in details(*(row | more for row in rows), only="bs7910", sheets=0)]
        for more in ({}, {"bending_restraint": "pinned"})
    )
    shorter = [one["life_cycles"] > other["life_cycles"] for one, other in zip(blank, pinned, strict=True)]
    assert 10 < sum(shorter) < 70
    assert [each["crack"]["next_inspection_cycles"] for each in blank] == pytest.approx(
        [each["life_cycles"] / 2 or None for each in pinned]
    )
