"""The blank workbook."""

import pytest
from openpyxl import load_workbook
from sheet_cases import essence, libreoffice
from support import command

import checker


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_blank_workbook_checks_as_it_is(tmp_path, units):
    path = tmp_path / "job.xlsx"
    assert command("template", path, "--units", units).returncode == 0
    result = checker.check(path).to_dict()
    assert (result["verdict"], result["diagnostics"]) == ("pass", [])
    again = command("template", path)
    assert (again.returncode, "there already" in again.stderr) == (2, True)


def test_the_blank_workbook_is_strict_and_its_marked_copy_is_clean(tmp_path):
    command("template", tmp_path / "job.xlsx")
    (marked,) = checker.check(tmp_path / "job.xlsx").write(tmp_path, "marked")
    assert checker.check(marked).to_dict()["diagnostics"] == []
    book = load_workbook(tmp_path / "job.xlsx")
    sheet = book["Details"]
    sheet.cell(1, sheet.max_column + 1, "drawing")
    sheet.cell(2, sheet.max_column, "D-17")
    book.save(tmp_path / "job.xlsx")
    assert checker.check(tmp_path / "job.xlsx").exit_status == 2


def test_the_blank_workbook_survives_libreoffice(tmp_path):
    command("template", tmp_path / "job.xlsx")
    saved = libreoffice(tmp_path / "job.xlsx", "xlsx")
    before, after = (load_workbook(path)["Details"] for path in (tmp_path / "job.xlsx", saved))
    assert before.freeze_panes == "B2"  # without a window, LibreOffice saves no workbook's frozen panes
    assert all(cell.comment for cell in after[1] if cell.value)
    assert {rule.formula1 for rule in after.data_validations.dataValidation} == {
        rule.formula1 for rule in before.data_validations.dataValidation
    }
    assert essence(saved) == essence(tmp_path / "job.xlsx")
