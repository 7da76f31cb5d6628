"""Defaults from the Project sheet and from settings."""

import pytest
from sheet_cases import SHORT_HEADER, SOUND, assert_refused_by_cell
from support import NOMINAL, check_book, errors


def test_project_defaults_yield_to_settings_and_to_the_row(tmp_path):
    sheets = {
        "Details": [
            {"id": "A", "membrane_range": 100, "cycles": 1, "fat": None},
            {"id": "B", "membrane_range": 100, "cycles": 1, "fat": 50},
        ],
        "Project": [["project", "Bridge"], ["fat", 100], ["thickness", 0.5, "in"]],
    }
    result = check_book(tmp_path, **sheets)
    assert [d["inputs"]["fat"] for d in result["details"]] == [100, 50]
    assert (result["project"], result["details"][0]["inputs"]["thickness"]) == ({"project": "Bridge"}, 12.7)
    assert [d["inputs"]["fat"] for d in check_book(tmp_path, {"defaults": {"fat": 71}}, **sheets)["details"]] == [
        71,
        50,
    ]


def test_a_bad_default_spoils_only_the_rows_that_need_it(tmp_path):
    rows = [{"id": "A", **NOMINAL, "km": None}, {"id": "B", **NOMINAL, "km": 1}]
    result = check_book(tmp_path, Details=rows, Project=[["km", "lots"]])
    assert [d["verdict"] for d in result["details"]] == ["incomplete", "pass"]
    assert ("Project", "B1") in errors(result)


@pytest.mark.parametrize(
    ("project", "words"), [(["cycles", 1e7], "do not apply to a load case"), (["load_scale", 1, 1.5], "first value")]
)
def test_a_project_value_that_goes_unused_is_reported(tmp_path, project, words):
    rows, history = [{"id": "W", "fat": 71, "load_case": "h"}], [["h [MPa]"], *[[0], [100]] * 1001]
    found = check_book(tmp_path, Project=[project], Details=rows, Histories=history)["diagnostics"]
    assert [words in each["message"] for each in found] == [True]


READABLE = {
    "a unit column before the value": {
        "Details": [SHORT_HEADER, SOUND],
        "Project": [["name", "unit", "value"], ["gamma_m", "-", 1.35]],
    },
    "a name and value in one cell": {"Details": [SHORT_HEADER, SOUND], "Project": [["gamma_m = 1.35"]]},
    "a remark beside a default": {"Details": [SHORT_HEADER, SOUND], "Project": [["gamma_m", 1.35, "EN1993"]]},
    "a default in millions": {
        "Details": [SHORT_HEADER, ["W", 20, 150, None, 80]],
        "Project": [["cycles", 2, "million cycles"]],
    },
}


@pytest.mark.parametrize("name", READABLE)
def test_a_default_is_read_in_full(tmp_path, name):
    result = check_book(tmp_path, **READABLE[name])
    assert (errors(result), [d["verdict"] for d in result["details"]]) == ({}, ["fail"])


UNCLEAR = {
    "two defaults in a row": {
        "Details": [SHORT_HEADER, SOUND],
        "Project": [["project", "Crane", None, "gamma_m", 1.35]],
    },
    "defaults across the sheet": {
        "Details": [SHORT_HEADER, SOUND],
        "Project": [["project", "revision", "gamma_m"], ["Crane", "A", 1.35]],
    },
    "a default under a label": {"Details": [SHORT_HEADER, SOUND], "Project": [["Resistance", "gamma_m", 1.35]]},
}


@pytest.mark.parametrize("name", UNCLEAR)
def test_a_default_out_of_its_place_is_refused_by_cell(tmp_path, name):
    assert_refused_by_cell(tmp_path, UNCLEAR[name])
