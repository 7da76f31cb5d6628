"""The marked copy that goes back to the sender."""

import pytest
from openpyxl import load_workbook
from sheet_cases import CLEAN, HEADER, ROWS, SHORT_HEADER, SOUND, essence
from support import SAMPLES, workbook, write_csv

import checker


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_the_marked_copy_can_be_mended_and_sent_again(tmp_path, kind):
    rows = (
        [["Title"], HEADER, ROWS[1], ["=B", "thick", *ROWS[0][2:]]]
        if kind == "csv"
        else [["Title"], HEADER, ROWS[1], ["B", "thick", *ROWS[0][2:]]]
    )
    source = write_csv(tmp_path / "a.csv", rows) if kind == "csv" else workbook(tmp_path / "a.xlsx", Details=rows)
    (marked,) = checker.check(source).write(tmp_path, "marked")
    book = load_workbook(marked)
    sheet = book["Details"]
    assert ("not a number" in sheet["B4"].comment.text, sheet["B4"].fill.fgColor.rgb[2:], sheet["A4"].data_type) == (
        True,
        "F8CFCB",
        "s",
    )
    assert [sheet[f"G{row}"].value for row in (2, 3, 4)] == ["# verdict", "FAIL", "INCOMPLETE"]
    sheet["B4"] = 30.5
    book.save(marked)
    assert [row[1:] for row in essence(marked)] == [row[1:] for row in CLEAN[::-1]]
    again = load_workbook(checker.check(marked).write(tmp_path, "marked")[0])["Details"]
    assert (again["B4"].comment, again["G4"].value, again.max_column) == (None, "PASS", 10)


def test_marking_keeps_every_other_sheet(tmp_path):
    sample = SAMPLES / "offshore_module.xlsx"
    (marked,) = checker.check(sample, sheets=0).write(tmp_path, "marked")
    first, second = (checker.check(path, sheets=0).to_frame() for path in (sample, marked))
    assert first.equals(second)


def test_marking_never_writes_over_an_input(tmp_path):
    source = workbook(tmp_path / "a.xlsx", Details=[[*SHORT_HEADER, "# verdict", "gamma_m"], [*SOUND, "old", 1.35]])
    (marked,) = checker.check(source).write(tmp_path, "marked")
    assert [cell.value for cell in load_workbook(marked)["Details"][2][5:7]] == ["FAIL", 1.35]


@pytest.mark.parametrize("title", ["Details", "Bob's welds", "Loads"])
def test_the_copy_opens_at_its_verdicts_and_a_second_round_renews_them(tmp_path, title):
    rows = [[*HEADER, "description"], [*ROWS[0], "=1+1"], [*ROWS[1], "b"]]
    book = load_workbook(source := workbook(tmp_path / "a.xlsx", **{title: rows}))
    book[title]["G2"].data_type = "s"
    book.save(source)
    for folder in ("first", "second"):
        (source,) = checker.check(source).write(tmp_path / folder, "marked")
        book = load_workbook(source)
        front = book.active
        assert (book.sheetnames, front["A1"].value) == ([front.title, title], "FAIL: 1 pass, 1 fail, 0 incomplete")
        assert [row[:2] for row in front.values][3:] == [(ROWS[1][0], "FAIL"), (ROWS[0][0], "PASS")]
        assert (front["A4"].hyperlink.location[-4:], bool(front["G4"].value)) == ("'!A3", True)
        assert (front["F5"].value, front["F5"].data_type, book[title].sheet_view.tabSelected) == ("=1+1", "s", False)
