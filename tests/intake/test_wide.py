"""Spectra side by side, with a column for each load case."""

import pytest
from sheet_cases import damage, damages, said
from support import check_book, errors

RANGE = "membrane_range [MPa]"
BOTH = [["id", "fat", "load_case"], ["W1", 80, "A"], ["W2", 80, "B"]]
COUNTS = [[100, 1e5, 2e5], [60, 1e6, 2e6]]
MILLIONS = [[100, 0.1, 0.2], [60, 1, 2]]
BY_COUNTS = {"W1": damage((100, 1e5), (60, 1e6)), "W2": damage((100, 2e5), (60, 2e6))}
RANGES = [[1e5, 100, 120], [1e6, 60, 70]]
BY_RANGES = {"W1": damage((100, 1e5), (60, 1e6)), "W2": damage((120, 1e5), (70, 1e6))}
LAYOUTS = {
    "counts": ([[RANGE, "A", "B"], *COUNTS], BY_COUNTS),
    "counts under a title": ([["Bridge 4"], [None, "Cycles"], [RANGE, "a", "b"], *COUNTS], BY_COUNTS),
    "a header of two rows": ([[RANGE, "cycles"], [None, "A", "B"], *COUNTS], BY_COUNTS),
    "millions above": ([[None, "cycles [million]"], [RANGE, "A", "B"], *MILLIONS], BY_COUNTS),
    "a bare multiplier above": ([[None, "×10⁶"], [RANGE, "A", "B"], *MILLIONS], BY_COUNTS),
    "millions below": ([["Δσ", "A", "B"], ["MPa", "million", "million"], *MILLIONS], BY_COUNTS),
    "a total row": ([[RANGE, "A", "B"], *COUNTS, ["Summe", 1.1e6, 2.2e6]], BY_COUNTS),
    "numbered blocks": ([["no", RANGE, "A", "B"], [1, *COUNTS[0]], [2, *COUNTS[1]]], BY_COUNTS),
    "ranges": ([["cycles", "A [MPa]", "B (N/mm2)"], *RANGES], BY_RANGES),
    "ranges over a row of units": ([["cycles", "A", "B"], [None, "MPa", "MPa"], *RANGES], BY_RANGES),
    "ranges under a title": ([[None, "Stress range [MPa]"], ["cycles", "A", "B"], *RANGES], BY_RANGES),
    "amplitudes": ([[None, "stress_amplitude [MPa]"], ["n", "A", "B"], [1e5, 50, 60], [1e6, 30, 35]], BY_RANGES),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_column_is_a_load_case(tmp_path, layout):
    rows, expected = LAYOUTS[layout]
    assert damages(check_book(tmp_path, Details=BOTH, Loads=rows)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "names", [("N", "R"), (101, 102), ("1-2", "12"), ("Deck (aft)", "Deck (fwd)"), ("Total", "갑판")]
)
def test_any_name_may_head_a_column(tmp_path, names):
    rows = [BOTH[0], ["W1", 80, names[0]], ["W2", 80, names[1]]]
    assert damages(check_book(tmp_path, Details=rows, Loads=[[RANGE, *names], *COUNTS])) == pytest.approx(BY_COUNTS)


@pytest.mark.parametrize("rows", [[[RANGE, "A", "B"], *COUNTS], [["cycles", "A [MPa]", "B [MPa]"], *RANGES]])
def test_a_column_that_no_detail_uses_is_named(tmp_path, rows):
    result = check_book(tmp_path, Details=BOTH[:2], Loads=rows)
    assert (result["verdict"], list(said(result, "warning"))) == ("pass", [("Loads", "C1")])
    assert result["diagnostics"][0]["unread"] == "B"


@pytest.mark.parametrize("title", [[None, "cycles_per_year"], ["Annual cycles at each location"]])
def test_counts_by_the_year(tmp_path, title):
    job = [["design_life [years]", 20]]
    result = check_book(tmp_path, Details=BOTH, Project=job, Loads=[title, [RANGE, "A", "B"], *COUNTS])
    assert damages(result) == pytest.approx({name: 20 * each for name, each in BY_COUNTS.items()})


def test_a_bad_cell_spoils_only_its_own_load_case(tmp_path):
    result = check_book(tmp_path, Details=BOTH, Loads=[[RANGE, "A", "B"], COUNTS[0], [60, 1e6, "many"]])
    assert (("Loads", "C3") in errors(result), [d["verdict"] for d in result["details"]]) == (
        True,
        ["pass", "incomplete"],
    )


def test_an_empty_count_is_no_cycles_with_a_warning(tmp_path):
    result = check_book(tmp_path, Details=BOTH, Loads=[[RANGE, "A", "B"], [100, None, 2e5], COUNTS[1]])
    assert damages(result)["W1"] == pytest.approx(damage((60, 1e6)))
    assert list(said(result, "warning")) == [("Loads", "B2")]


UNCLEAR = {
    "cycles a day": [["Cycles per day"], [RANGE, "A", "B"], *COUNTS],
    "shares": [[None, "% of time"], [RANGE, "A", "B"], [100, 10, 20], [60, 90, 80]],
    "peaks": [[None, "Peak values"], ["cycles", "A [MPa]", "B [MPa]"], *RANGES],
    "ranges without a unit": [["cycles", "A", "B"], *RANGES],
    "an empty range": [["cycles", "A [MPa]", "B [MPa]"], RANGES[0], [1e6, None, None]],
    "a factor among the counts": [[RANGE, "A", "B", "SCF"], *([*row, 1.5] for row in COUNTS)],
    "one name twice": [[RANGE, "A", "B", "A", "B"], *([*row, 5, 5] for row in COUNTS)],
    "other names": [[RANGE, "Deck", "Hull"], *COUNTS],
}


@pytest.mark.parametrize("name", UNCLEAR)
def test_a_wide_table_in_doubt_passes_nothing(tmp_path, name):
    result = check_book(tmp_path, Details=BOTH, Loads=UNCLEAR[name])
    assert {d["verdict"] for d in result["details"]} == {"incomplete"}
    assert any(sheet == "Loads" for sheet, _ in errors(result))
