"""One cause gives one message."""

import pytest
from sheet_cases import BLOCKS, SHORT_HEADER
from support import check_book, errors, workbook

from checker.job import Job, audit_of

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
