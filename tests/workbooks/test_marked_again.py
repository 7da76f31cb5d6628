"""The marked copy, checked again, gives what its original gave."""

import random
import shutil

import pytest
import xlsxwriter
from openpyxl import load_workbook
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink, ExternalSheetNames
from sheet_cases import SHORT_HEADER, libreoffice
from support import errors, workbook, write_csv

import checker
from checker.intake.files.package import Package, zipped

NAMES = ["id", "fat", "thickness [mm]", "membrane_range [MPa]", "cycles", "gamma_m", "#remark"]
FORMATS = ["0.0", "#,##0", '0" ksi"', '0" MPa"', '0" million"', '0.0,,"M"', "0,", '"±"0', "0%", "yyyy-mm-dd"]


def inputs(detail):
    given = {name: value for name, value in detail["inputs"].items() if name[0] != "#"}
    return {name: f"{value:.12g}" if isinstance(value, float) else value for name, value in given.items()}


def outcome(path):
    """Each verdict with its inputs, the rows in error, and what was said of hidden parts."""
    result = checker.check(path, sheets=0)
    found = result.to_dict()
    details = [(each["id"], each["verdict"], inputs(each)) for each in found["details"]]
    said = {  # a text row that is both shifted and faulty gains an error, so rows are compared
        (each["sheet"], each["detail"] or each["cell"], each["severity"])
        for each in found["diagnostics"]
        if each["severity"] == "error" or "hidden" in each["message"] or "calculation" in each["message"]
    }
    return result, (found["verdict"], details, said)


def assert_copies_agree(path):
    """Over two rounds, since a copy is marked again."""
    result, first = outcome(path)
    for number in range(2):
        (marked,) = result.write(path.parent / f"round{number}", "marked")
        result, again = outcome(marked)
        assert again == first
    return first, marked


def random_sheet(book, name, chance, turned):
    sheet, raised = book.add_worksheet(name), book.add_format({"font_script": 1})
    top, left = chance.randrange(3), chance.randrange(2)

    def at(detail, column):
        return (top + column, left + detail) if turned else (top + detail, left + column)

    for column, title in enumerate(NAMES):
        sheet.write(*at(0, column), title)
    for detail in range(1, 31):
        values = [f"{name}{detail}", 80, 10, chance.uniform(40, 120), chance.choice([2, 2e6]), None, "=a <b> & c"]
        for column, value in enumerate(values):
            place, luck = at(detail, column), chance.random() if 0 < column < 5 else 1
            if luck < 0.1:
                sheet.write(*place, value, book.add_format({"num_format": chance.choice(FORMATS)}))
            elif luck < 0.2:
                saved = chance.choice([value, value, "#DIV/0!", f"{value} ", True])
                sheet.write_formula(*place, f"={value}", None, saved)
            elif luck < 0.24:
                sheet.write_rich_string(*place, "10", raised, "7")
            elif luck < 0.28:
                sheet.write_string(*place, chance.choice(["1,500", "1.500", "12,5", "107", "x", "#N/A"]))
            elif value is not None:
                (sheet.write_string if isinstance(value, str) else sheet.write)(*place, value)
        if chance.random() < 0.1:
            sheet.set_row(at(detail, 5)[0], options={"hidden": True})
    for detail in chance.sample(range(1, 28, 3), 3):
        sheet.merge_range(*at(detail, 5), *at(detail + 2, 5), 1.35)
    sheet.set_column(left + 2, left + 2, options={"hidden": True})
    sheet.set_column(left + (31 if turned else 7), 60, options={"hidden": True})
    return sheet


@pytest.mark.parametrize(
    ("kind", "seed"), [*(("xlsx", seed) for seed in range(6)), ("xlsm", 6), ("ods", 7), ("xls", 8)]
)
def test_any_workbook(tmp_path, kind, seed):
    chance, path = random.Random(seed), tmp_path / "a.xlsx"
    with xlsxwriter.Workbook(path) as book:
        book.set_calc_mode(chance.choice(["auto", "manual"]))
        random_sheet(book, "Details", chance, turned=False)
        project = book.add_worksheet("Project")
        project.write_row(0, 0, ["gamma_f", 1.1])
        project.hide()
    if kind != "xlsx":
        path = shutil.copy(path, path.with_suffix(".xlsm")) if kind == "xlsm" else libreoffice(path, kind)
    (_, details, _), marked = assert_copies_agree(path)
    assert {verdict for _, verdict, _ in details} >= {"fail", "incomplete"}
    sheet = load_workbook(marked)["Details"]
    assert any(cell.data_type == "f" for row in sheet for cell in row) == (kind in ("xlsx", "xlsm"))
    runs = sorted((each.min, each.max) for each in sheet.column_dimensions.values())
    assert all(one[1] < other[0] for one, other in zip(runs, runs[1:], strict=False))


@pytest.mark.parametrize("seed", range(12))
def test_any_text_file(tmp_path, seed):
    chance, rows = random.Random(seed), [NAMES]
    mark = chance.choice(".,")
    for number in range(20):
        stress = chance.choice(["100", "1.100", "1,100", f"60{mark}5" if seed % 2 else "60"])
        row = [f"W{number}", "80", chance.choice(["10", "1.250"]), stress, chance.choice(["1e6", "107", "2.000"])]
        rows.append(row + chance.choice([["", ""], ["1.350", "=x"], [], ["", "", ""], ["", "", "-"], ["", "", "7"]]))
    assert_copies_agree(write_csv(tmp_path / "a.csv", rows, delimiter=",;\t"[seed % 3]))


def test_a_shifted_row_stays_in_error_until_it_is_mended(tmp_path):
    (tmp_path / "a.csv").write_text(
        "id,fat,thickness [mm],cycles,membrane_range [MPa],bending_range [MPa],#remark\n"
        "A,80,10,2,000,000,100,\nB,80,10,1e6,100,,\n"
    )
    (_, details, _), marked = assert_copies_agree(tmp_path / "a.csv")
    assert [verdict for _, verdict, _ in details] == ["incomplete", "pass"]
    book = load_workbook(marked)
    for cell, value in zip("DEFGH", (2e6, 100, None, None, None), strict=True):
        book["Details"][f"{cell}2"] = value
    book.save(marked)
    result = checker.check(marked).to_dict()
    assert (errors(result), result["details"][0]["verdict"]) == ({}, "fail")


def test_a_link_to_another_workbook_is_kept_with_its_value(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Details=[SHORT_HEADER, ["W", 10, "=[1]FE!A1", 1e6, 80]])
    book, link = load_workbook(path), ExternalLink(externalBook=ExternalBook(ExternalSheetNames(["FE"]), id="rId1"))
    link.file_link = Relationship(type="externalLinkPath", Target="stresses.xlsx", TargetMode="External")
    book._external_links.append(link)
    book.save(path)
    parts = Package(path.name, path.read_bytes()).parts
    path.write_bytes(zipped({name: xml.replace(b"</f><v />", b"</f><v>100</v>") for name, xml in parts.items()}))
    (verdict, _, _), marked = assert_copies_agree(path)
    copy = load_workbook(marked)
    assert (verdict, copy["Details"]["C2"].value) == ("pass", "=[1]FE!A1")
    assert [each.file_link.Target for each in copy._external_links] == ["stresses.xlsx"]


@pytest.mark.parametrize("seed", range(3))
def test_several_sheets_and_a_column_for_each_detail(tmp_path, seed):
    chance = random.Random(seed)
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        random_sheet(book, "Details", chance, turned=seed == 0)
        random_sheet(book, "Deck", chance, turned=True)
        random_sheet(book, "Hull", chance, turned=False).hide()
    path = libreoffice(tmp_path / "a.xlsx", "ods") if seed == 2 else tmp_path / "a.xlsx"
    (_, details, _), marked = assert_copies_agree(path)
    verdicts = [verdict.upper() for _, verdict, _ in details]
    book = load_workbook(marked)
    (deck,) = (row for row in book["Deck"].values if "# verdict" in row)
    (hull,) = (column for column in zip(*book["Hull"].values, strict=True) if "# verdict" in column)
    assert [cell for cell in (*deck, *hull) if cell in verdicts] == verdicts[30:]
    assert len(verdicts) == 90


@pytest.mark.parametrize(
    "text",
    [
        "id,A,B\nfat,80,80\nthickness [mm],10,x\nmembrane_range [MPa],100,1.100\ncycles,1e6,107\ngamma_m,1.1\n",
        "id,fat,thickness [mm],cycles,description,series,membrane_range [MPa],bending_range [MPa]\n"
        'A,80,10,1e6,a,b,100,0\nB,80,10,1e6,",",100,50\n',
    ],
)
def test_text_with_a_column_for_each_detail_or_with_ditto_marks(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    (_, details, _), _ = assert_copies_agree(tmp_path / "a.csv")
    assert details[1][1] == "incomplete"
