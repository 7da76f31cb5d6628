"""A required life of very few cycles is never a quiet pass."""

import pytest
from sheet_cases import BLOCKS
from support import ASTM, NOMINAL, UNDER_CASE_A, check_book


def outcome(result):
    return result["details"][0]["verdict"], [d["severity"] for d in result["diagnostics"]]


QUIET, DOUBTED, REFUSED = ("pass", []), ("pass", ["warning"]), ("incomplete", ["error"])


@pytest.mark.parametrize(
    ("counts", "more", "expected"),
    [
        ((0.1, 0.9), {}, REFUSED),
        ((12.5, 87.5), {}, REFUSED),
        ((0.33, 0.33, 0.33), {}, REFUSED),
        ((10, 90), {}, DOUBTED),
        ((0.5, 1.5), {}, DOUBTED),
        ((0.1, 0.9), {"repeats": 1e5}, QUIET),
        ((0.1, 0.9), {"cycles_per_year": 1e4, "design_life": 10}, QUIET),
    ],
)
def test_shares_in_place_of_counts(tmp_path, counts, more, expected):
    blocks = [BLOCKS, *(["a", 100, count] for count in counts)]
    assert outcome(check_book(tmp_path, Details=[UNDER_CASE_A | more], Loads=blocks)) == expected


@pytest.mark.parametrize(
    ("cycles", "stress", "expected"),
    [(2, 100, DOUBTED), (2.5, 100, REFUSED), (10, 300, DOUBTED), (500, 60, DOUBTED), (500, 300, QUIET)],
)
def test_few_cycles(tmp_path, cycles, stress, expected):
    row = NOMINAL | {"id": "W", "cycles": cycles, "membrane_range": stress}
    assert outcome(check_book(tmp_path, Details=[row])) == expected


@pytest.mark.parametrize(("runs", "more", "expected"), [(1, {}, DOUBTED), (1, {"repeats": 1}, QUIET), (300, {}, QUIET)])
def test_a_history_applied_once(tmp_path, runs, more, expected):
    history = [["a [MPa]"], *([10 * value] for value in ASTM * runs)]
    assert outcome(check_book(tmp_path, Details=[UNDER_CASE_A | more], Histories=history)) == expected
