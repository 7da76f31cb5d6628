"""The sheets and files that a row names: spectra, histories and flaws."""

import pytest
from sheet_cases import BLOCKS, BY_CASE, SHORT_HEADER, SOUND, assert_refused_by_cell
from support import CRACK, UNDER_CASE_A, check_book, errors, nominal_answer, write_csv


def test_cracks_for_an_unknown_detail_spoil_the_likely_one(tmp_path):
    flaws = [{"detail": "Weld1", "position": 0, "crack_depth": 5, "crack_length": 30}]
    result = check_book(tmp_path, Details=[CRACK | {"id": "Weld 1"}], Flaws=flaws)
    assert "Weld 1" in errors(result)["Flaws", "A2"]
    assert result["details"][0]["verdict"] == "incomplete"


def test_a_gap_in_a_history_names_its_cell(tmp_path):
    result = check_book(tmp_path, Details=[UNDER_CASE_A], Histories=[["a [MPa]"], [0], [None], [100], [0]])
    assert "gap" in errors(result)["Histories", "A3"]
    assert result["verdict"] == "incomplete"


@pytest.mark.parametrize("repeats", [5, 400], ids=["careful reader", "quick reader"])
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ",")])
def test_history_file_beside_the_workbook(tmp_path, repeats, separator, mark):
    rows = [["time [s]", "gauge [ksi]"], *([i, ("0", f"12{mark}5")[i % 2]] for i in range(4 * repeats + 1))]
    write_csv(tmp_path / "gauge.csv", rows, delimiter=separator)
    result = check_book(tmp_path, Details=[UNDER_CASE_A | {"load_case": "gauge.csv"}])
    assert nominal_answer(result)["damage"] == pytest.approx(2 * repeats * (12.5 * 6.894757) ** 3 / 1.024e12, rel=1e-6)
    rows[10][1] = None
    write_csv(tmp_path / "gauge.csv", rows, delimiter=separator)
    assert (
        "gap" in errors(check_book(tmp_path, Details=[UNDER_CASE_A | {"load_case": "gauge.csv"}]))["gauge.csv", "B11"]
    )


def test_a_named_file_must_be_within_the_workbooks_folder(tmp_path):
    write_csv(tmp_path / "gauge.csv", [["a [MPa]"], [0], [1]])
    (tmp_path / "job").mkdir()
    result = check_book(tmp_path / "job", Details=[UNDER_CASE_A | {"load_case": "../gauge.csv"}])
    assert "outside" in " ".join(d["message"] for d in result["diagnostics"])
    assert result["verdict"] == "incomplete"


@pytest.mark.parametrize(
    ("block", "cell"),
    [
        ({"membrane_range": "#REF!"}, "B3"),
        ({"membrane_range": None}, "B3"),
        ({"cycles": None}, "C3"),
        ({"load_case": None}, "A3"),
    ],
)
def test_a_bad_block_spoils_its_load_case(tmp_path, block, cell):
    good = {"load_case": "a", "membrane_range": 10, "cycles": 10}
    result = check_book(tmp_path, Details=[UNDER_CASE_A], Loads=[good, good | block])
    assert (("Loads", cell) in errors(result), result["details"][0]["verdict"]) == (True, "incomplete")


READABLE = {
    "a note and a total under a spectrum": {
        "Details": BY_CASE,
        "Loads": [BLOCKS, ["waves", 150, 2e6], ["Total", None, 2e6], ["Note: from the hindcast"]],
    },
    "a history with a clock and remarks": {
        "Details": [["id", "fat", "load_case", "repeats"], ["W", 80, "g", 2e6]],
        "Histories": [
            ["Gauge 3 (deck)"],
            ["Sample rate [Hz]", 100],
            ["Timestamp", "g [MPa]", "event"],
            ["10:00", 0, "start"],
            ["10:01", 150],
        ],
    },
}


@pytest.mark.parametrize("name", READABLE)
def test_a_load_case_among_remarks_is_read_in_full(tmp_path, name):
    result = check_book(tmp_path, **READABLE[name])
    assert (errors(result), [d["verdict"] for d in result["details"]]) == ({}, ["fail"])


UNCLEAR = {
    "a misspelt load case": {"Details": BY_CASE, "Loads": [BLOCKS, ["waves", 40, 1e6], ["wave", 150, 2e6]]},
    "repeats on Loads": {"Details": BY_CASE, "Loads": [[*BLOCKS, "repeats"], ["waves", 100, 1e5, 1000]]},
    "cracks without units on a sheet of another name": {
        "Details": [SHORT_HEADER, SOUND],
        "Defects": [["detail", "position", "depth", "length"], ["W1", 0, 5, 50]],
    },
    "a history in two units": {"Details": BY_CASE, "Histories": [["waves [MPa]"], ["ksi"], [0], [22]]},
    "a history in pascals": {"Details": BY_CASE, "Histories": [["waves [Pa]"], [0], [150]]},
    "a crack that the Flaws sheet does not cover": {
        "Details": [CRACK | {"id": "W", "crack_depth": 5, "crack_length": 100, "cycles": 1}],
        "Flaws": [
            {"detail": "W", "position": at, "crack_depth": a, "crack_length": size}
            for at, a, size in ((0, 5, 10), (150, 0.5, 100))
        ],
    },
}


@pytest.mark.parametrize("name", UNCLEAR)
def test_a_table_that_could_drop_a_load_or_crack_is_refused_by_cell(tmp_path, name):
    assert_refused_by_cell(tmp_path, UNCLEAR[name])


def test_similar_load_cases_are_not_taken_for_slips(tmp_path):
    rows = [["id", "fat", "load_case"], ["W", 80, "storm_1"]]
    assert (
        check_book(tmp_path, Details=rows, Loads=[BLOCKS, ["storm_1", 40, 1e6], ["storm_2", 150, 2e6]])["verdict"]
        == "pass"
    )


def test_a_history_file_with_titles(tmp_path):
    write_csv(
        tmp_path / "g.csv",
        [["Gauge 3 (deck)"], ["Sample rate [Hz]", 100], ["time", "g"], ["s", "MPa"], [0, 0], [1, 100]],
    )
    found = check_book(tmp_path, Details=[["id", "fat", "load_case"], ["W", 80, "g.csv"]])["details"][0]
    assert found["methods"]["iiw_nominal"]["stress_range"] == 100
