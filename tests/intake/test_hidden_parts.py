"""What a workbook holds but does not show."""

import pytest
import xlsxwriter
import xlwt
from sheet_cases import libreoffice

from checker.intake.files.workbook import Workbook


def flags(path):
    book = Workbook(path.name, path.read_bytes())
    return [(grid.is_hidden, grid.hidden_columns, grid.calculation_off) for grid in map(book.grid, book.sheets)]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_hidden_sheets_and_columns(tmp_path, extension):
    path = tmp_path / "a.xlsx"
    with xlsxwriter.Workbook(path) as book:
        shown, hidden = book.add_worksheet(), book.add_worksheet()
        for sheet in (shown, hidden):
            sheet.write_row(0, 0, [1, 2, 3, 4])
        shown.set_column("B:C", options={"hidden": True})
        shown.set_column("H:XFD", options={"hidden": True})
        hidden.hide()
    path = path if extension == "xlsx" else libreoffice(path, extension)
    assert flags(path) == [(False, {1, 2}, False), (True, set(), False)]


@pytest.mark.parametrize("manual", [True, False])
def test_calculation_off_counts_only_on_a_sheet_with_formulas(tmp_path, manual):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.set_calc_mode("manual" if manual else "auto")
        book.add_worksheet().write_formula("A1", "=1+1", None, 2)
        book.add_worksheet().write("A1", 2)
    old = xlwt.Workbook()
    for name, cell in (("a", xlwt.Formula("1+1")), ("b", 2)):
        sheet = old.add_sheet(name)
        sheet.calc_mode = 0 if manual else 1
        sheet.write(0, 0, cell)
    old.save(tmp_path / "a.xls")
    for name in ("a.xlsx", "a.xls"):
        assert [off for _, _, off in flags(tmp_path / name)] == [manual, False]
