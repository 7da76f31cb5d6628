"""Of several cracks the worst is judged, which need not be the deepest. The reference is that crack on its own."""

import pytest
from support import check_book

PIPE = {"id": "W", "joint": "butt", "grade": "X65", "thickness": 15, "outer_diameter": 508, "weld_direction": "seam"}
PIPE |= {"mk": "none", "ctod": 0.4, "peak_pressure": 12, "leak_before_break": "yes"}
SHORT, LONG = (100, 5, 20), (600, 4.8, 250)
GROWING = {"pressure_range": 6, "stress_ratio": 0.5, "cycles": 1e3}


def crack(folder, *flaws, **cells):
    listed = [dict(zip(("position", "crack_depth", "crack_length"), each, strict=True), detail="W") for each in flaws]
    return check_book(folder, Details=[PIPE | cells], Flaws=listed)["details"][0]["methods"]["bs7910"]["crack"]


@pytest.mark.parametrize("pressure", [12, 19])
def test_the_crack_with_the_least_reserve_is_printed(pressure, tmp_path):
    both, alone = (crack(tmp_path, *flaws, peak_pressure=pressure) for flaws in ((SHORT, LONG), (LONG,)))
    assert both["reserves"] == pytest.approx(alone["reserves"], rel=1e-3)
    for name in ("final_depth", "final_length", "critical_depth", "critical_length"):
        assert both[name] == pytest.approx(alone[name], rel=1e-3)


@pytest.mark.parametrize("cells", [{}, GROWING], ids=["alone", "growing"])
def test_every_crack_must_leak_before_it_breaks(cells, tmp_path):
    found = [crack(tmp_path, *flaws, **cells)["leak_before_break"] for flaws in ((SHORT,), (LONG,), (SHORT, LONG))]
    assert found == [True, False, False]


def test_a_long_shallow_crack_counts_though_another_has_less_reserve(tmp_path):
    found = crack(tmp_path, (100, 11, 30), (600, 1, 250))
    assert (found["final_depth"], found["leak_before_break"]) == (11, False)


def test_a_through_flaw_takes_in_the_neighbour_that_it_reaches(tmp_path):
    """A gap of 10 mm keeps cracks 3 mm deep apart, but not one that is through 15 mm and longer by that."""
    found = [crack(tmp_path, (100, 3, 30), (130 + gap, 3, 30), peak_pressure=16) for gap in (10, 100)]
    assert [each["leak_before_break"] for each in found] == [False, True]


def test_the_critical_size_of_a_crack_that_has_failed_already(tmp_path):
    cells = GROWING | {"peak_pressure": 19, "leak_before_break": None}
    both, alone = (crack(tmp_path, *flaws, **cells) for flaws in ((SHORT, LONG), (LONG,)))
    assert both["critical_length"] == pytest.approx(alone["critical_length"], rel=1e-3)
    assert alone["critical_length"] < LONG[2]
