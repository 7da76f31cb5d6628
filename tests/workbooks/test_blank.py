"""The blank workbook."""

import pytest
from openpyxl import load_workbook
from sheet_cases import essence, libreoffice
from support import ROOT, command_here, write_csv

import checker
from checker.model.columns import COLUMNS
from checker.workbooks.trades import TRADES


def filled(path, trade=None, units="si", project=None, **cells):
    """A blank workbook with these cells typed over its example, and these answers on Project."""
    book = load_workbook(checker.template(path, trade=trade, units=units))
    places = {cell.value.partition(" ")[0]: cell.column for cell in book["Details"][1]}
    for name, value in cells.items():
        book["Details"].cell(2, places[name], value)
    answers = {row[0].value: row[1] for row in book["Project"]}
    for name, value in (project or {}).items():
        answers[name].value = value
    book.save(path)
    return path


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("trade", [None, *TRADES])
def test_the_example_is_no_pass_until_it_is_made_the_users_own(tmp_path, trade, units):
    untouched = checker.check(checker.template(tmp_path / "a.xlsx", trade=trade, units=units), sheets=0)
    assert (untouched.verdict, untouched.exit_status, untouched.to_dict()["details"]) == ("incomplete", 2, [])
    result = checker.check(filled(tmp_path / "b.xlsx", trade, units, id="W1"), sheets=0).to_dict()
    assert (result["verdict"], result["diagnostics"]) == ("pass", [])


@pytest.mark.parametrize(
    ("trade", "sheets", "answers"),
    [
        ("structural", ["Loads", "Histories"], {"methods": "iiw_nominal, en1993", "gamma_m": 1.1, "gamma_f": 1}),
        ("vessel", ["Loads"], {"methods": "asme_fsrf, asme_structural", "environment_factor": 1}),
        ("offshore", ["Loads", "Histories"], {"methods": "dnv", "dff": 2, "design_life": 25}),
        ("flaw", ["Loads", "Flaws"], {"methods": "bs7910", "inspection_factor": 3, "yield_strength": 345}),
    ],
)
def test_a_trades_workbook_is_short_and_its_project_sheet_is_read(tmp_path, trade, sheets, answers):
    path = filled(tmp_path / "a.xlsx", trade, project={"project": "007", **answers}, id="W1")
    book, result = load_workbook(path), checker.check(path, sheets=0).to_dict()
    assert (book.sheetnames, 22 <= book["Details"].max_column <= 30) == (["Details", "Project", *sheets, "Help"], True)
    assert (result["verdict"], result["diagnostics"], result["project"]) == ("pass", [], {"project": "007"})
    assert result["details"][0]["deciding"] == answers["methods"].split(", ")


@pytest.mark.parametrize(
    ("trade", "columns"),
    [("structural", "moment_range section_modulus"), ("offshore", "bs7608_class taper_length dnv_double_sided")],
)
def test_a_trades_workbook_has_what_its_worked_job_needs_and_leads_to_methods(tmp_path, trade, columns):
    book = load_workbook(checker.template(tmp_path / "a.xlsx", trade=trade))
    asked = {row[0]: row[3] for row in book["Project"].values}
    assert {cell.value.partition(" ")[0] for cell in book["Details"][1]} >= set(columns.split())
    assert ("grade" in asked, "List your job's codes here" in asked["methods"]) == (True, True)


def test_an_example_left_above_real_rows_is_named_and_not_counted(tmp_path):
    book = load_workbook(checker.template(tmp_path / "a.xlsx"))
    book["Details"].append(("W1", None, "tee", 20, 100, 0, 1e6, 80))
    book.save(tmp_path / "a.xlsx")
    as_text = write_csv(tmp_path / "a.csv", [row[:8] for row in book["Details"].values])
    for path in (tmp_path / "a.xlsx", as_text):
        result = checker.check(path).to_dict()
        assert (result["verdict"], [each["id"] for each in result["details"]]) == ("pass", ["W1"])
        assert [(each["cell"], "not assessed" in each["message"]) for each in result["diagnostics"]] == [("A2", True)]


@pytest.mark.parametrize("cells", [{"membrane_range": 200}, {"gamma_m": 1.35}])
def test_a_changed_example_is_assessed_under_its_old_name(tmp_path, cells):
    result = checker.check(filled(tmp_path / "a.xlsx", **cells)).to_dict()
    assert (result["verdict"], "id is still EXAMPLE" in str(result["diagnostics"])) == ("fail", True)


def test_the_example_of_release_1_is_no_pass():
    assert checker.check(ROOT / "tests/compatibility/release_1/blank.xlsx").verdict == "incomplete"


def test_the_full_workbook_folds_every_further_column_behind_its_groups_name(tmp_path):
    sheet = load_workbook(checker.template(tmp_path / "a.xlsx"))["Details"]
    folded = {cell.value: sheet.column_dimensions[cell.column_letter].outlineLevel for cell in sheet[1]}
    shown = [name for name, level in folded.items() if not level]
    assert (shown[7:10], all(name[0] == "#" for name in shown[8:])) == (["fat [MPa]", "# Verdict", "# Material"], True)
    assert {name.partition(" ")[0] for name in folded} - {"#"} == COLUMNS.keys() - {"runout", "series"}


def test_the_command_takes_a_trade_and_writes_over_nothing(tmp_path):
    path = tmp_path / "job.xlsx"
    unknown = command_here("template", path, "--for", "vesel")
    assert (unknown.returncode, "vessel" in unknown.stderr, path.exists()) == (2, True, False)
    assert command_here("template", path, "--for", "vessel", "--units", "us").returncode == 0
    assert "outer_diameter [in]" in next(load_workbook(path)["Details"].values)
    again = command_here("template", path)
    assert (again.returncode, "there already" in again.stderr) == (2, True)


def test_the_blank_workbook_is_strict_and_its_marked_copy_is_clean(tmp_path):
    filled(tmp_path / "job.xlsx", id="W1")
    (marked,) = checker.check(tmp_path / "job.xlsx").write(tmp_path, "marked")
    assert checker.check(marked).to_dict()["diagnostics"] == []
    book = load_workbook(tmp_path / "job.xlsx")
    sheet = book["Details"]
    sheet.cell(1, sheet.max_column + 1, "drawing")
    sheet.cell(2, sheet.max_column, "D-17")
    book.save(tmp_path / "job.xlsx")
    assert checker.check(tmp_path / "job.xlsx").exit_status == 2


def test_the_blank_workbook_survives_libreoffice(tmp_path):
    filled(tmp_path / "job.xlsx", id="W1")
    saved = libreoffice(tmp_path / "job.xlsx", "xlsx")
    before, after = (load_workbook(path)["Details"] for path in (tmp_path / "job.xlsx", saved))
    assert before.freeze_panes == "B2"  # without a window, LibreOffice saves no workbook's frozen panes
    assert all(cell.comment for cell in after[1] if cell.value)
    assert {rule.formula1 for rule in after.data_validations.dataValidation} == {
        rule.formula1 for rule in before.data_validations.dataValidation
    }
    assert essence(saved) == essence(tmp_path / "job.xlsx")
