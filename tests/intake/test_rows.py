"""Ditto marks, names given once, and rows of totals."""

import pytest
from sheet_cases import BLOCKS, BY_CASE, HEAVY, SHORT_HEADER, SOUND, damage, damages, said
from support import check_book, errors, write_csv

import checker

MARKS = [
    '"',
    "〃",
    "''",
    "'",
    "”",
    "„",
    '-"-',
    ",,",
    "do.",
    "do",
    "Ditto",
    "dto.",
    "idem",
    "상동",
    "同上",
    "↑",
    "as above",
]
LIGHT, SEVERE = ["waves", 60, 1e5], [200, 1e6]


@pytest.mark.parametrize("mark", MARKS)
def test_a_ditto_mark_is_the_value_above(tmp_path, mark):
    loads = [BLOCKS, LIGHT, [mark, *SEVERE], [mark, mark, 3e5], [mark, mark, mark]]
    result = check_book(tmp_path, Details=[*BY_CASE, ["V", mark, mark]], Loads=loads)
    assert damages(result) == pytest.approx(dict.fromkeys("WV", damage((60, 1e5), (200, 1.6e6))))
    assert set(said(result, "note")) == {("Details", "B3"), ("Loads", "A3")}


def test_a_ditto_mark_looks_past_a_heading(tmp_path):
    rows = [SHORT_HEADER, HEAVY, ["Welds of the hull"], ["W3", *'""""']]
    found = damages(checker.check(write_csv(tmp_path / "a.csv", rows)).to_dict())
    assert found == pytest.approx(dict.fromkeys(("W2", "W3"), damage((150, 2e6))))


def test_a_ditto_mark_in_a_history(tmp_path):
    result = check_book(tmp_path, Details=BY_CASE, Histories=[["waves [MPa]"], [0], [150], ['"'], [0]])
    assert damages(result) == pytest.approx({"W": damage((150, 1))})


def test_a_quote_in_the_row_of_units_is_inches(tmp_path):
    rows = [["id", "thickness", *SHORT_HEADER[2:]], [None, '"'], ["W", 0.5, *SOUND[2:]]]
    assert check_book(tmp_path, Details=rows)["details"][0]["inputs"]["thickness"] == pytest.approx(12.7)


@pytest.mark.parametrize(
    "lines",
    [
        ['A,",",80,1e6,50,50', "B,x,y,80,1e6,50,50"],
        ['A,",y,80,1e6,200,0', 'B,",y,80,1e6,50,0'],
        ['A,x,y,80,1e6,50,"', 'B,x,y,80,1e6,200,"'],
    ],
)
def test_bare_quotes_in_a_text_file_never_shift_or_swallow_a_row(tmp_path, lines):
    header = "id,description,#drawing,fat,cycles,membrane_range [MPa],bending_range [MPa]"
    (tmp_path / "a.csv").write_text("\n".join([header, "Z,x,y,80,1e6,50,0", *lines]))
    try:
        message = " ".join(errors(checker.check(tmp_path / "a.csv").to_dict()).values())
    except checker.InputError as error:
        message = str(error)
    assert "quot" in message


@pytest.mark.parametrize(
    ("blocks", "cell"),
    [
        ([['"', *SEVERE], LIGHT], "A2"),
        ([LIGHT, ["⤴", *SEVERE]], "A3"),
        ([LIGHT, ["DO", *SEVERE]], "A3"),
        ([LIGHT, LIGHT, [None, *SEVERE], [None, *SEVERE]], "A4"),
        ([LIGHT, [], [None, *SEVERE], [None, *SEVERE]], "A4"),
        ([LIGHT, ["Storm from the north"], [None, *SEVERE], [None, *SEVERE]], "A4"),
        ([LIGHT, LIGHT, ["waves", None, 2e5]], "B4"),
    ],
)
def test_a_block_whose_load_case_is_in_doubt_is_refused(tmp_path, blocks, cell):
    result = check_book(tmp_path, Details=BY_CASE, Loads=[BLOCKS, *blocks])
    assert (("Loads", cell) in errors(result), result["details"][0]["verdict"]) == (True, "incomplete")


def test_a_ditto_mark_under_an_empty_cell_is_refused(tmp_path):
    rows = [[*SHORT_HEADER, "gamma_m"], [*SOUND, 1.35], ["W2", *SOUND[1:]], ["W3", *SOUND[1:], '"']]
    assert list(errors(check_book(tmp_path, Details=rows))) == [("Details", "F4")]


@pytest.mark.parametrize(
    "start", [[LIGHT], [["waves"], [None, *LIGHT[1:]]]], ids=["on its first block", "as a heading"]
)
def test_a_name_given_once_holds_for_the_blocks_under_it(tmp_path, start):
    loads = [BLOCKS, *start, [None, *SEVERE], ["wind", 90, 1e5], [None, 70, 1e6]]
    found = damages(check_book(tmp_path, Details=[*BY_CASE, ["V", 80, "wind"]], Loads=loads))
    assert found == pytest.approx({"W": damage((60, 1e5), (200, 1e6)), "V": damage((90, 1e5), (70, 1e6))})


@pytest.mark.parametrize(
    "word", ["Sum", "TOTAL:", "Summe", "Gesamt", "합계", "Σ", "Grand total", "Total cycles", "Итого"]
)
def test_a_row_of_totals_is_passed_over_with_a_note(tmp_path, word):
    rows = [["id", "fat", "load_case", "repeats"], ["W", 80, "waves", 2], [word, None, None, 2]]
    result = check_book(tmp_path, Details=rows, Loads=[BLOCKS, LIGHT, ["waves", *SEVERE], [word, None, 1.1e6]])
    assert damages(result) == pytest.approx({"W": 2 * damage((60, 1e5), (200, 1e6))})
    assert set(said(result, "note")) == {("Details", "A3"), ("Loads", "A4")}


@pytest.mark.parametrize(
    "total", [[None, "Sum", 1.1e6], ["waves", "Σ", 1.1e6], ["Sum", 260, 1.1e6], ["Kopā", None, 1.1e6]]
)
def test_a_total_is_known_by_its_sums(tmp_path, total):
    loads = [BLOCKS, ["wind", 50, 7000], LIGHT, ["waves", *SEVERE], total]
    result = check_book(tmp_path, Details=[*BY_CASE, ["V", 80, "wind"]], Loads=loads)
    assert damages(result)["W"] == pytest.approx(damage((60, 1e5), (200, 1e6)))
    assert [(d["sheet"], d["cell"]) for d in result["diagnostics"]] == [("Loads", "A5")]


@pytest.mark.parametrize("name", ["Sum", "Total", "Σ", "Total load"])
def test_a_detail_named_like_a_total_is_assessed(tmp_path, name):
    rows = [SHORT_HEADER, SOUND, ["W2", 20, 60, 2e6, 80], [name, 20, 130, 4e6, 80]]
    assert damages(check_book(tmp_path, Details=rows))[name] == pytest.approx(damage((130, 4e6)))


def test_a_range_that_is_the_sum_of_two_others_is_assessed(tmp_path):
    rows = [["id", "membrane_range [MPa]"], ["Wind", 60], ["Waves", 70], ["Total", 130]]
    result = check_book(tmp_path, Details=rows, Project=[["fat", 80], ["cycles", 1e6]])
    assert damages(result)["Total"] == pytest.approx(damage((130, 1e6)))


def test_a_load_case_named_like_a_total_keeps_its_blocks(tmp_path):
    loads = [BLOCKS, ["Total", 100, 1e5], ["Total", 100, 1e5], ["Total", 200, 2e5]]
    result = check_book(tmp_path, Details=[["id", "load_case"], ["Sum", "total"]], Loads=loads, Project=[["fat", 80]])
    assert damages(result) == pytest.approx({"Sum": damage((100, 2e5), (200, 2e5))})


def test_a_text_row_with_too_many_cells_is_an_error(tmp_path):
    (tmp_path / "a.csv").write_text("id,fat,cycles,Δσ [MPa],#remark\nW1,80,2,000,100,\nW2,80,1e6,100,\n", "utf-8")
    assert "more cells" in errors(checker.check(tmp_path / "a.csv").to_dict())["Details", "F2"]
