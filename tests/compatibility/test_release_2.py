"""What release 2 read and wrote still opens, and programs written against it still run.

The files in `release_2/` were made with weldcheck 1.1.0 at commit c960ffc, and are never regenerated. `job.json` and
`job.pdf` come from `weldcheck check job.xlsx --rules rules --sheets 1`; `all_templates/` is that release's own set.
Arguments, flags and routes that release 1 already had are tested in `test_release_1.py`.
"""

import io
import json
import time
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest
from frozen_release import assert_arguments_kept, assert_same_results, copy_templates, flags_of, schema_errors
from openpyxl import load_workbook
from support import command_here

import checker
from checker.web.app import create_app
from checker.web.submissions import Settings, Submissions

FROZEN = Path(__file__).parent / "release_2"
STATED = json.loads((FROZEN / "job.json").read_bytes())
TRADES = ("structural", "vessel", "offshore", "flaw")
RIB = {"id": "W1", "joint": "tee", "thickness [mm]": 20, "load_carrying": "no", "membrane_range [MPa]": 100}
BUTT = {"id": "W1", "joint": "butt", "thickness [mm]": 20, "membrane_range [MPa]": 100}
VESSEL = {
    "id": "W1",
    "joint": "butt",
    "grade": "SA-516-70",
    "thickness [mm]": 20,
    "structural_membrane_range [MPa]": 150,
    "structural_bending_range [MPa]": 50,
    "stress_ratio": 0,
    "fsrf": 2,
    "cycles": 1000,
}
FLAW = {
    "id": "W1",
    "joint": "tee",
    "thickness [mm]": 20,
    "width [mm]": 400,
    "attachment_length [mm]": 30,
    "crack_depth [mm]": 1,
    "crack_length [mm]": 8,
    "membrane_range [MPa]": 80,
    "cycles_per_year": 10000.0,
    "design_life [years]": 10,
}


@pytest.fixture(scope="module")
def result():
    return checker.check(FROZEN / "job.xlsx", rules=FROZEN / "rules", sheets=1)


def errors_and_unread(found):
    return [each for each in found["diagnostics"] if each["severity"] == "error" or each.get("unread")]


def test_the_workbook_with_its_rule_files_gives_the_same_results(result):
    found = result.to_dict()
    assert_same_results(STATED, found)
    assert errors_and_unread(found) == []
    for old, new in zip(STATED["details"], found["details"], strict=True):
        assert [(site["name"], site["accepted"]) for site in new["sites"]] == [
            (site["name"], site["accepted"]) for site in old["sites"]
        ]


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({"iiw_detail": "591"}, "pass"),
        ({"iiw_detail": "591", "treatment": "as_welded"}, "incomplete"),  # needs
        ({"iiw_detail": "591", "volumetric_examination": "none"}, "incomplete"),
        ({"iiw_detail": "591", "volumetric_examination": "none", "surface_examination": "yes"}, "pass"),  # unless
        ({"works_class": "B"}, "pass"),
        ({"works_class": "A"}, "incomplete"),  # best_classes
        ({"works_class": "R", "load_carrying": "yes", "joint": "cruciform", "weld_leg [mm]": 14}, "pass"),  # root
        ({"works_class": "C", "load_carrying": "yes", "joint": "cruciform", "weld_leg [mm]": 14}, "incomplete"),
    ],
)
def test_the_keys_of_a_firms_rule_files_still_act(cells, verdict):
    row = RIB | {"grade": "WS350", "stress_ratio": 0.1, "cycles": 2e4} | cells
    found = checker.check(pd.DataFrame([row]), rules=FROZEN / "rules", sheets=0).to_dict()
    assert found["verdict"] == verdict
    assert found["details"][0]["deciding"] == ["works" if "works_class" in cells else "iiw_nominal"]


def test_a_default_does_not_deny_a_need_with_own_cell():
    welds = pd.DataFrame([RIB | {"iiw_detail": "591", "cycles": 2e4}])
    verdicts = [
        checker.check(welds, rules=FROZEN / "rules", sheets=0, defaults=default).verdict
        for default in ({"treatment": "as_welded"}, {"volumetric_examination": "none"})
    ]
    assert verdicts == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("name", "cells", "key", "life"),
    [
        ("blank", RIB | {"fat [MPa]": 80, "cycles": 5e5}, "iiw_nominal", 2e6 * 0.8**3),
        (
            "blank_structural",
            RIB | {"en1993_detail": "8.4/7", "attachment_length [mm]": 28, "cycles": 5e5},
            "en1993",
            2e6 * 0.8**3,
        ),
        (
            "blank_offshore",
            BUTT | {"dnv_curve": "D", "cycles_per_year": 1e4, "design_life [years]": 20},
            "dnv",
            10**12.164 / 100**3,
        ),
        ("blank_vessel", VESSEL, "asme_fsrf", 26_401),  # as release 2 gave
        ("blank_flaw", FLAW, "bs7910", 521_057),  # as release 2 gave
    ],
)
def test_a_blank_workbook_is_read_in_every_column(name, cells, key, life, tmp_path):
    book = load_workbook(FROZEN / f"{name}.xlsx")
    header, example = book["Details"][1], book["Details"][2]
    assert set(cells) <= {cell.value for cell in header}
    for heading, cell in zip(header, example, strict=True):
        cell.value = cells.get(heading.value)
    book.save(tmp_path / "job.xlsx")
    found = checker.check(tmp_path / "job.xlsx", sheets=0).to_dict()
    assert (found["verdict"], errors_and_unread(found)) == ("pass", [])
    assert found["details"][0]["methods"][key]["life_cycles"] == pytest.approx(life, rel=1e-3)


@pytest.fixture(scope="module")
def vessel_and_flaw(tmp_path_factory):
    """Two rows of the job, since each calculation sheet takes time to draw."""
    book = load_workbook(FROZEN / "job.xlsx")
    for cell in reversed(book["Details"]["A"][1:]):
        if cell.value not in ("V1", "F1"):
            book["Details"].delete_rows(cell.row)
    book.save(path := tmp_path_factory.mktemp("two_rows") / "job.xlsx")
    return checker.check(path, rules=FROZEN / "rules")


@pytest.fixture(scope="module")
def study():
    welds = pd.DataFrame([RIB | {"fat": 80, "en1993_category": 80, "cycles": 1e6, "runout": "no"}])
    return checker.compare(welds)


# The templates that extend or include others are also tried alone, among the current ones.
OF_THE_JOB = ("base.html", "report.html")
OF_A_DETAIL = ("method.html", "sheet.html")


def missing_from_report(found, pattern, folder, *typed):
    copy_templates(FROZEN / "all_templates", pattern, folder)
    (page,) = found.write(folder / "out", "html", templates=folder)
    text = page.read_text(encoding="utf-8")
    return [words for words in typed if words not in text]


@pytest.mark.parametrize("name", ["*", *OF_THE_JOB])
def test_a_firms_copy_of_a_template_for_the_job(name, result, tmp_path):
    assert missing_from_report(result, name, tmp_path, "Frame and receiver", "J-204", "C. Checker", "W3") == []


@pytest.mark.parametrize("name", ["*", *OF_A_DETAIL])
def test_a_firms_copy_of_a_template_for_a_detail(name, vessel_and_flaw, tmp_path):
    assert missing_from_report(vessel_and_flaw, name, tmp_path, "Fill and empty", "Flaw in a girth weld") == []


def test_a_firms_copy_of_the_study_templates(study, tmp_path):
    assert missing_from_report(study, "*", tmp_path, "EN 1993") == []


def test_the_saved_result_meets_the_schema():
    assert schema_errors(STATED) == []


@pytest.mark.parametrize("saved", ["job.json", "job.pdf"])
def test_diff_finds_no_change_from_a_saved_result(saved):
    done = command_here("diff", FROZEN / saved, FROZEN / "job.xlsx", "--rules", FROZEN / "rules")
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_report_verifies():
    done = command_here("verify", FROZEN / "job.pdf")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("function", "positional", "defaults"),
    [
        (checker.check, ["source"], {"strict": False}),
        (checker.Result.write, ["self", "directory", "formats"], {"working": "governing"}),
        (checker.template, ["path"], {"trade": None, "units": "si", "rules": None}),
    ],
)
def test_the_api_keeps_its_arguments(function, positional, defaults):
    assert_arguments_kept(function, positional, defaults)


def test_a_program_written_against_the_api(result, tmp_path):
    assert "template" in checker.__all__
    path = checker.template(tmp_path / "blank.xlsx", trade="vessel", units="us")
    assert "thickness [in]" in [cell.value for cell in load_workbook(path)["Details"][1]]
    with pytest.raises(checker.InputError):
        checker.template(path)
    (page,) = result.write(tmp_path, "html", working="all")
    assert "Frame and receiver" in page.read_text(encoding="utf-8")
    welds = pd.DataFrame([RIB | {"fat": 80, "cycles": 5e5, "remarks": "See the drawing"}])
    assert [checker.check(welds, sheets=0, strict=strict).exit_status for strict in (False, True)] == [0, 2]


@pytest.mark.parametrize(("name", "flags"), [("check", {"--strict", "--working"}), ("template", {"--for"})])
def test_the_commands_keep_their_flags(name, flags):
    assert flags - flags_of(name) == set()


def test_the_page_keeps_its_routes():
    files = {
        "job.csv": b"id,joint,thickness [mm],fat,load_case,repeats\nW1,butt,20,80,gauge.csv,1000\n",
        "gauge.csv": b"SG1 [MPa]\n0\n90\n20\n70\n-10\n100\n0\n",
    }
    blanks = [f"/blank-{trade}-{units}.xlsx" for trade, units in zip(TRADES, ("si", "us", "si", "us"), strict=True)]
    with closing(Submissions(Settings(rules=FROZEN / "rules"))) as submissions:
        page = create_app(submissions, ["localhost"]).test_client()
        for route in ("/sample.xlsx", *blanks):
            assert page.get(route).data.startswith(b"PK"), route
        entries = page.get("/catalogue?q=dressed").json["entries"]
        sent = page.post("/submissions", data={"file": [(io.BytesIO(data), name) for name, data in files.items()]})
        for _ in range(1800):  # the summary comes well before the report
            with page.get(f"/submissions/{sent.json['token']}/summary") as response:
                if summary := response.status_code == 200 and response.json:
                    break
            time.sleep(0.1)
    assert {"column", "value", "strength", "description", "sourcing"} <= set(entries[0])
    assert ("iiw_detail", "591") in [(entry["column"], entry["value"]) for entry in entries]
    assert summary["counts"] == {"pass": 1, "fail": 0, "incomplete": 0}
