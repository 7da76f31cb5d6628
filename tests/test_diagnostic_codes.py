"""Each diagnostic has a code, which the manual lists and the JSON result gives."""

import json
import re

import pytest
from sheet_cases import BLOCKS
from support import NOMINAL, ROOT, UNDER_CASE_A, check_book, frame, workbook

import checker
from checker.job import Job
from checker.model.codes import Code
from checker.report.unread import unread_names

ROW = {"id": "W"} | NOMINAL
CASES = {
    "bad_value": {"Details": [ROW | {"thickness": "thick"}]},
    "unknown_unit": {"Details": [ROW | {"thickness": "20 kg"}]},
    "missing_unit": {"Details": [["id", "fat", "membrane_range", "cycles"], ["W", 80, 100, 1e6]]},
    "bad_header": {"Details": [["id", "fat", "membrane_range [kg]", "cycles"], ["W", 80, 100, 1e6]]},
    "implausible_value": {"Details": [ROW | {"membrane_range": -100}]},
    "missing_cell": {"Details": [ROW | {"cycles": None}]},
    "conflicting_cells": {"Details": [ROW | {"yield_strength": 500, "tensile_strength": 400}]},
    "short_life": {"Details": [ROW | {"cycles": 2}]},
    "duplicate_name": {"Details": [ROW, ROW]},
    "unknown_name": {"Details": [UNDER_CASE_A]},
    "no_data": {"Details": [UNDER_CASE_A], "Loads": [BLOCKS, ["a", 100, 0]]},
    "unread_column": {"Details": [ROW | {"painter": "Kim"}]},
    "unread_sheet": {"Details": [ROW], "Cover": [["Bridge"]]},
}


def test_the_manual_lists_every_code_with_its_meaning():
    page = (ROOT / "docs/diagnostics.md").read_text(encoding="utf-8").partition("## Codes")[2]
    assert dict(re.findall(r"(?m)^\| `(\w+)` \| (.+\.) \|$", page)) == {code.value: code.meaning for code in Code}


@pytest.mark.parametrize("code", CASES)
def test_the_json_result_gives_the_code(tmp_path, code):
    found = check_book(tmp_path, **CASES[code])["diagnostics"]
    assert {each["code"] for each in found} == {code}
    assert list(found[0]) == ["severity", "sheet", "cell", "detail", "message", "unread", "code"]


def test_the_schema_allows_a_result_without_codes():
    schema = json.loads((ROOT / "checker/report/result.schema.json").read_text(encoding="utf-8"))
    diagnostic = schema["properties"]["diagnostics"]["items"]
    assert ("code" in diagnostic["properties"], "code" in diagnostic["required"]) == (True, False)


def test_a_study_gives_codes():
    study = checker.compare(frame(NOMINAL | {"offset": 2}), vary=["thickness=1.5 mm,20 mm"])
    found = {(each["severity"], each["code"]) for each in study.to_dict()["diagnostics"]}
    assert found == {("error", "conflicting_cells"), ("warning", "implausible_value")}


def test_a_column_with_the_name_of_its_sheet_is_not_listed_as_a_sheet(tmp_path):
    path = workbook(tmp_path / "job.xlsx", Bridge=[ROW | {"Bridge": "north"}])
    submission, _ = Job.of().open(path)
    reworded = [each._replace(message="Nicht gelesen.") for each in submission.diagnostics]
    assert unread_names(reworded) == ["Not read on Bridge: 'Bridge'."]
