"""A row whose load or life is missing or unlikely is told so, at the right cell."""

import pytest
from support import NOMINAL, STEEL, check_book, frame

import checker
from checker.model.detail import Detail
from checker.model.tables import Tables
from checker.weld.checks.load_checks import is_fracture_alone, largest_stress, typed_loads


def messages(row):
    return " ".join(each["message"] for each in checker.check(frame(row), sheets=0).to_dict()["diagnostics"])


def test_a_short_life_is_queried_unless_it_is_a_test_result():
    assert "The life asked for is only 10 cycles" in messages(NOMINAL | {"cycles": 10})
    assert "The life asked for" not in messages(NOMINAL | {"cycles": 10, "runout": "no"})


@pytest.mark.parametrize(
    ("cells", "cycles"), [({}, 30), ({"repeats": 2}, 60), ({"repeats_per_year": 0.5, "design_life": 4}, 60)]
)
def test_the_short_life_of_several_load_cases_is_their_sum(tmp_path, cells, cycles):
    loads = [{"load_case": name, "membrane_range": 100, "cycles": n} for name, n in (("a", 10), ("b", 20))]
    row = {"id": "W", "fat": 80, "load_case": "a + b"} | cells
    (said,) = check_book(tmp_path, {"sheets": 0}, Details=[row], Loads=loads)["diagnostics"]
    assert f"only {cycles} cycles" in said["message"]


@pytest.mark.parametrize(("peak", "is_offered"), [(200, True), (None, False)])
def test_a_row_with_no_load_is_offered_a_fracture_check_if_it_has_a_peak(peak, is_offered):
    said = messages(STEEL | {"thickness": 20, "crack_depth": 2, "crack_length": 10, "cycles": 1e5, "peak_stress": peak})
    assert ("There is no load" in said, "fracture alone" in said) == (True, is_offered)


def test_a_row_with_no_class_is_told_that_no_method_has_its_inputs():
    assert "No method has its inputs" in messages(NOMINAL | {"fat": None})


@pytest.mark.parametrize(
    "cycle",
    [
        *({name: "a"} for name in ("load_case", "stress_profile", "weld_line", "result_file")),
        *({name: 100.0} for name in ("membrane_range", "max_stress", "cycles", "cycles_per_year")),
    ],
    ids=lambda cells: next(iter(cells)),
)
def test_any_sign_of_a_cycle_rules_out_a_check_for_fracture_alone(cycle):
    flaw = {"id": "W", "crack_depth": 2.0, "peak_stress": 200.0}
    assert is_fracture_alone(Detail(**flaw), Tables())
    assert not is_fracture_alone(Detail(**flaw, **cycle), Tables())


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"membrane_range": 80.0, "bending_range": 10.0}, (80, "membrane_range")),
        ({"max_stress": 100.0, "min_stress": 20.0}, (80, "max_stress")),
        ({"max_stress": 100.0, "min_stress": 20.0, "bending_range": 90.0}, (90, "bending_range")),
    ],
)
def test_the_largest_range_is_traced_to_its_cell(cells, expected):
    row = Detail(**cells)
    assert largest_stress(row, typed_loads(row)) == expected
