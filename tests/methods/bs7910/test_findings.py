"""The figures and statements that go to an inspector beside a crack's life."""

import math

import numpy as np
import pytest
from support import CRACK, STEEL, THROUGH, check_book, life, method, notes

PLAIN = CRACK | {"mk": "none", "attachment_length": None}
BURIED = PLAIN | {
    "flaw_type": "embedded",
    "crack_depth": 4,
    "crack_length": 20,
    "ligament": 3,
    "final_crack_depth": None,
}


def through_life(start, end, stress=100):
    """Paris's law for a through crack in a wide plate, between two lengths."""
    return 2 * ((start / 2) ** -0.5 - (end / 2) ** -0.5) / (5.21e-13 * (stress * math.sqrt(math.pi)) ** 3)


@pytest.mark.parametrize(
    ("weld", "detectable", "flaw"),
    [
        (PLAIN, {"detectable_length": 20}, {"crack_depth": 2, "crack_length": 20}),
        (PLAIN, {"detectable_depth": 2, "detectable_length": 8}, {"crack_depth": 2, "crack_length": 8}),
        (BURIED, {"detectable_depth": 5}, {"crack_depth": 5, "crack_length": 25}),
    ],
)
def test_the_interval_is_half_the_life_of_the_detectable_flaw(weld, detectable, flaw):
    """A dimension that is not given keeps the shape of the row's own flaw."""
    interval = method("bs7910", weld | detectable)["crack"]["inspection_cycles"]
    assert interval == pytest.approx(life("bs7910", weld | flaw) / 2, rel=1e-3)


def test_the_interval_for_a_through_crack():
    crack = method("bs7910", THROUGH, final_crack_length=80, detectable_length=20)["crack"]
    assert crack["inspection_cycles"] == pytest.approx(through_life(20, 80) / 2, rel=1e-3)


def test_a_tolerable_embedded_flaw_stays_nearer_to_its_own_face():
    """Under next to no load, its height is limited to 20 mm less twice the ligament, or to twice its length."""
    curve = method("bs7910", BURIED, membrane_range=1, cycles=1e4)["crack"]["tolerable_curve"]
    assert [size["depth"] for size in curve] == pytest.approx([min(14, 2 * size["length"]) for size in curve], rel=2e-3)
    assert all(size["at_limit"] for size in curve)


def test_the_table_follows_the_closed_form_in_few_enough_rows_for_a_page():
    table = method("bs7910", THROUGH, final_crack_length=80)["crack"]["table"]
    lengths = np.array([row["length"] for row in table])
    assert (lengths[0], lengths[-1], 5 < len(table) <= 16) == (10, pytest.approx(80), True)
    assert [row["delta_k"] for row in table] == pytest.approx(100 * np.sqrt(np.pi * lengths / 2), rel=1e-4)
    assert [row["rate"] for row in table] == pytest.approx([5.21e-13 * row["delta_k"] ** 3 for row in table])
    assert [row["cycles"] for row in table] == pytest.approx(through_life(10, lengths), rel=2e-3)


@pytest.mark.parametrize(("toughness", "words"), [(9000, "leak comes before"), (1500, "leak does NOT come before")])
def test_the_note_says_whether_the_leak_comes_first(toughness, words):
    weld = PLAIN | STEEL | {"thickness": 10, "final_crack_depth": None, "leak_before_break": "yes", "stress_ratio": 0}
    found = method("bs7910", weld, sheets=0, fracture_toughness=toughness)
    assert words in notes(found)
    assert len(found["crack"]["table"]) <= 2 * 16


def test_an_embedded_flaw_that_reaches_a_face_is_said_to():
    found = method("bs7910", BURIED, sheets=0)
    assert (found["crack"]["final_flaw_type"], "it broke a surface" in notes(found)) == ("surface", True)


def test_many_blocks_with_bending_give_the_life_of_their_cubic_mean(tmp_path):
    """So many blocks are grouped. A through crack has the same K for bending as for membrane stress."""
    ranges = np.linspace(40, 120, 2100)
    loads = [
        {"load_case": "a", "membrane_range": 0.75 * each, "bending_range": 0.25 * each, "cycles": 1} for each in ranges
    ]
    row = THROUGH | {"id": "W", "load_case": "a", "membrane_range": None, "cycles": None, "final_crack_length": 80}
    found = check_book(tmp_path, {"only": "bs7910", "sheets": 0}, Details=[row], Loads=loads)["details"][0]["methods"]
    expected = through_life(10, 80, np.mean(ranges**3) ** (1 / 3))
    assert found["bs7910"]["life_cycles"] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("margin", "verdict"), [(0.1, "fail"), (0.8, "fail"), (1.25, "pass")])
def test_the_stress_margin_is_the_cube_root_of_the_life_over_the_cycles(margin, verdict):
    found = method(
        "bs7910", THROUGH, final_crack_length=80, threshold=0, cycles=round(through_life(10, 80) / margin**3)
    )
    assert (found["verdict"], found["stress_margin"]) == (verdict, pytest.approx(margin, rel=1e-3))
