"""The hot-spot stress is never under the read-out nearest to the toe."""

import pytest
from support import method, notes

WELD = {"hot_spot_fat": 100, "km": 1, "cycles": 2e6}


@pytest.mark.parametrize(
    ("rule", "readouts"),
    [
        ("a_coarse", (105, 125)),  # 1.5 × 105 - 0.5 × 125 = 95
        ("a_fine", (105, 125)),  # 1.67 × 105 - 0.67 × 125 = 91.6
        ("b_fine", (105, 100, 80)),  # 3 × 105 - 3 × 100 + 80 = 95, although the read-outs are in order
        ("a_quadratic", (105, 100, 70)),  # 2.52 × 105 - 2.24 × 100 + 0.72 × 70 = 91
    ],
)
def test_an_extrapolation_that_falls_towards_the_toe_is_not_used(rule, readouts):
    """Each extrapolated value would pass on FAT 100."""
    cells = {f"readout_{place}": value for place, value in enumerate(readouts, 1)}
    found = method("iiw_hot_spot", WELD | cells, hot_spot_rule=rule)
    assert (found["verdict"], found["stress_range"], found["damage"]) == ("fail", 105, pytest.approx(1.05**3))
    assert "The nearest is used" in notes(found)
