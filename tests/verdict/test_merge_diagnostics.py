"""One cause gives one message."""

from dataclasses import replace

import pytest
from sheet_cases import BLOCKS, SHORT_HEADER
from support import check_book, errors, workbook

from checker.job import Job, audit_of
from checker.model.codes import Code
from checker.model.diagnostics import Problem
from checker.verdict.audit import placed
from checker.verdict.merge_diagnostics import merge_diagnostics
from checker.workbooks.outcomes import outcomes

COUNT = 40
ROWS = [[f"W{n}", 20, 50 + n, 1e5, 80] for n in range(COUNT)]
BY_CASE = [["id", "fat", "load_case"], *([f"W{n}", 80, "waves"] for n in range(COUNT))]
CAUSES = {
    "a header": ({"Details": [[*SHORT_HEADER[:2], "membrane_range [kg]", *SHORT_HEADER[3:]], *ROWS]}, "Details", "C1"),
    "a default": ({"Details": [SHORT_HEADER, *ROWS], "Project": [["km", "lots"]]}, "Project", "B1"),
    "a default at odds": ({"Details": [SHORT_HEADER, *ROWS], "Project": [["stress_ratio", 1]]}, "Project", "B1"),
    "a load case": ({"Details": BY_CASE, "Loads": [BLOCKS, ["waves", "high", 1e6]]}, "Loads", "B2"),
    "a missing load case": ({"Details": BY_CASE}, "Details", "C2"),
    "no unit": ({"Details": [[*SHORT_HEADER[:2], "membrane_range", *SHORT_HEADER[3:]], *ROWS]}, "Details", "C2"),
    "no header": ({"Details": [SHORT_HEADER, *([*row, f"of {row[0]}"] for row in ROWS)]}, "Details", "F2"),
    "no cycles": ({"Details": [SHORT_HEADER, *([*row[:3], None, 80] for row in ROWS)]}, "Details", "D2"),
}


@pytest.mark.parametrize("name", CAUSES)
def test_one_cause_gives_one_message_and_every_row_keeps_its_reason(tmp_path, name):
    sheets, *place = CAUSES[name]
    audit = audit_of(*Job.of().open(workbook(tmp_path / "job.xlsx", **sheets)), 0)
    assert [([d.sheet, d.cell], f"{COUNT} rows" in d.message) for d in audit.diagnostics] == [(place, True)]
    assert {result.verdict for result in audit.details} == {"incomplete"}
    assert {d.detail for d in audit.itemised} >= {row[0] for row in ROWS}


def test_distinct_typos_keep_their_cells(tmp_path):
    rows = [list(row) for row in ROWS]
    for n, row in enumerate(rows):
        row[1] = f"thick{n}"
        row[2] = -row[2] if n % 5 == 0 else row[2]
    expected = {f"B{n + 2}" for n in range(COUNT)} | {f"C{n + 2}" for n in range(0, COUNT, 5)}
    assert {cell for _, cell in errors(check_book(tmp_path, Details=[SHORT_HEADER, *rows]))} == expected


def audited(folder, sheets, **options):
    return audit_of(*Job.of(**options).open(workbook(folder / "job.xlsx", **sheets)), 0)


def reworded(diagnostic):
    cause = diagnostic.cause and reworded(diagnostic.cause)
    return diagnostic._replace(message=f"Fehler in {diagnostic.cell}.", cause=cause)


FLAWS = ["detail", "position [mm]", "crack_depth [mm]", "crack_length [mm]"]
BY_PROFILE = [{"id": f"W{n}", "thickness": 20, "stress_profile": "p", "cycles": 1e5} for n in range(COUNT)]
PROFILE = [["profile", "depth [mm]", "stress [MPa]"], ["p", 5, 100], ["p", 20, 50]]
CONSEQUENCES = {name: CAUSES[name] for name in ("a header", "a default", "a load case")} | {
    "a history": ({"Details": BY_CASE, "Histories": [["waves [MPa]"], [1], ["high"], [3]]}, "Histories", "A3"),
    "a profile": ({"Details": BY_PROFILE, "Profiles": PROFILE}, "Profiles", "B2"),
    "a flaw": ({"Details": [SHORT_HEADER, *ROWS], "Flaws": [FLAWS, ["nowhere", 0, 1, 5]]}, "Flaws", "A2"),
}


@pytest.mark.parametrize("name", CONSEQUENCES)
def test_a_consequence_is_merged_by_its_cause_whatever_its_wording(tmp_path, name):
    sheets, sheet, cell = CONSEQUENCES[name]
    audit = audited(tmp_path, sheets)
    (merged,) = merge_diagnostics(audit.submission, [reworded(each) for each in audit.itemised])
    assert (merged.sheet, merged.message) == (sheet, f"Fehler in {cell}. It affects {COUNT} rows.")


@pytest.mark.parametrize("name", CONSEQUENCES)
def test_a_row_is_told_the_cause_and_not_the_consequence(tmp_path, name):
    sheets, sheet, cell = CONSEQUENCES[name]
    audit = audited(tmp_path, sheets)
    (cause,) = (each for each in audit.itemised if not each.cause)
    assert {each.remedy for each in outcomes(audit)} == {f"{sheet}!{cell}: {cause.message}"}


@pytest.mark.parametrize("sheet", ["Details", "Project"])
def test_a_strict_check_reports_an_unread_name_once(tmp_path, sheet):
    sheets = {"Details": [SHORT_HEADER, *ROWS], "Project": [["painter", "Kim"]]}
    if sheet == "Details":
        sheets = {"Details": [[*SHORT_HEADER, "painter"], *([*row, "Kim"] for row in ROWS)]}
    (found,) = audited(tmp_path, sheets, strict=True).diagnostics
    assert (found.sheet, found.code, f"affects {COUNT} rows" in found.message) == (sheet, Code.UNREAD_COLUMN, True)


def test_each_faulty_load_case_counts_its_own_rows(tmp_path):
    details = [BY_CASE[0], ["W1", 80, "wind"], ["W2", 80, "waves"], ["W3", 80, "waves"]]
    found = errors(check_book(tmp_path, Details=details, Loads=[BLOCKS, ["wind", "low", 1e6], ["waves", 50, "many"]]))
    counts = {cell: message.partition("It affects ")[2] for (_, cell), message in found.items()}
    assert counts == {"B2": "1 row.", "C3": "2 rows."}


def test_a_consequence_is_kept_if_its_cause_is_not_reported(tmp_path):
    audit = audited(tmp_path, CAUSES["a load case"][0])
    consequence = next(each for each in audit.itemised if each.cause)
    assert merge_diagnostics(audit.submission, [consequence]) == [consequence]


def test_different_reasons_with_one_code_and_column_stay_apart(tmp_path):
    submission = replace(audited(tmp_path, {"Details": [SHORT_HEADER, *ROWS]}).submission, diagnostics=())
    problem = Problem("error", "fat", "", Code.IMPLAUSIBLE_VALUE)
    found = [(row, problem._replace(message=f"{n} is high.", reason="high")) for n, row in enumerate(submission.rows)]
    found[-1] = found[-1][0], problem._replace(message="39 is low.", reason="low")
    assert [each.message for each in placed(submission, found)] == [
        "0 is high. The same applies to 39 rows, from E2 to E40.",
        "39 is low.",
    ]


def test_a_conflict_names_both_cells_and_is_still_merged(tmp_path):
    rows = [[*row, 500 + n] for n, row in enumerate(ROWS)]
    sheets = {"Details": [[*SHORT_HEADER, "yield_strength [MPa]"], *rows], "Project": [["tensile_strength", "400 MPa"]]}
    (message,) = errors(check_book(tmp_path, **sheets)).values()
    assert message.endswith("The same applies to 40 rows, from F2 to F41. See also Project!B1.")
