"""Cells are read as the person sees them, in every kind of workbook."""

import pytest
import xlsxwriter
from sheet_cases import libreoffice
from support import errors

import checker

KSI = 6.894757293168361
COLUMNS = {
    "fat": 80,
    "thickness [mm]": 10,
    "membrane_range [MPa]": 50,
    "bending_range": None,
    "shear_amplitude [MPa]": None,
    "cycles": 1e6,
    "load_scale": None,
    "offset [mm]": None,
    "mass": None,
}
READ = [  # header, what is stored, number format, the value in use
    ("bending_range", 20, '0.0 "ksi"', 20 * KSI),
    ("bending_range", 1.125, r"0.000\ \k\s\i", 1.125 * KSI),
    ("bending_range", 20, '"ksi "0', 20 * KSI),
    ("bending_range", 4e7, '0.0,, "MPa"', 40),
    ("membrane_range [MPa]", 4e7, "0.0,,", 40),
    ("membrane_range [MPa]", 40.26, '0.0" N/mm²"', 40.26),
    ("membrane_range [MPa]", 40.26, '"Δσ = "0', 40.26),
    ("membrane_range [MPa]", 40, '+0;-0;"±"0', 40),
    ("membrane_range [MPa]", 40, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 40),
    ("shear_amplitude [MPa]", 5, '"±"0', 10),
    ("offset [mm]", 1, '"±"0.0" mm"', 1),
    ("thickness [mm]", 12.5, "# ?/8", 12.5),
    ("fat", 71, '"FAT "0', 71),
    ("load_scale", 1.1, "0%", 1.1),
    ("load_scale", 1.1, '0.00" [-]"', 1.1),
    *(("cycles", 2, code, 2e6) for code in ('0.0" million"', '0" Mio."', '0"×10⁶"', '0"E6"')),
    ("cycles", 6, '"10^"0', 1e6),
    *(
        ("cycles", 2e6, code, 2e6)
        for code in ("#,##0", "0.00E+00", '0.0,,"M"', '0.0,,"m"', '#,##0,"k"', '#,##0" cycles"', "[Red]#,##0")
    ),
    *(("cycles", count, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', count) for count in (2e6, 2e4, 107)),
]
REFUSED = [
    ("membrane_range [MPa]", 20, '0.0 "ksi"', "by the header its value is 20 MPa"),
    ("membrane_range [MPa]", 20, '"±"0', "whole range, 40"),
    ("membrane_range [MPa]", 20, '"+/-"0" MPa"', "whole range, 40 MPa"),
    ("offset [mm]", 0.1, "0%", "not a length"),
    ("cycles", 2e6, "#,##0,", "by the header its value is 2000000"),
    ("cycles", 200, '0" per day"', "cycles_per_year"),
    ("cycles", 2, '0" gross"', "not known as a multiplier"),
]
RAISED = [  # the second piece of each text is raised
    ("cycles", ("10", "7", " cycles"), 1e7),
    ("cycles", ("2 10", "6"), 2e6),
    ("cycles", ("2×10", "6"), 2e6),
    ("cycles", ("10", "10"), 1e10),
    ("bending_range", ("30 N mm", "-2"), 30),
]


def saved_as(path, kind):
    return libreoffice(path, kind) if kind in ("xls", "ods") else path


@pytest.fixture(scope="module", params=["xlsx", "inline", "xls", "ods"])
def result(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("shown") / "a.xlsx"
    with xlsxwriter.Workbook(path, {"constant_memory": request.param == "inline"}) as book:
        sheet, raised = book.add_worksheet("Details"), book.add_format({"font_script": 1})
        sheet.write_row(0, 0, [*COLUMNS, "id"])
        for row, (header, stored, code, *_) in enumerate(READ + REFUSED + RAISED, 1):
            sheet.write_row(row, 0, [*COLUMNS.values(), f"W{row}"])
            sheet.write(row, list(COLUMNS).index("mass"), 12, book.add_format({"num_format": '0 "kg"'}))
            column = list(COLUMNS).index(header)
            if isinstance(stored, tuple):
                sheet.write_rich_string(row, column, stored[0], raised, *stored[1:])
            else:
                sheet.write(row, column, stored, book.add_format({"num_format": code}))
    return checker.check(saved_as(path, request.param), sheets=0).to_dict()


def test_formats_and_raised_exponents_are_read(result):
    details = result["details"][: len(READ)] + result["details"][-len(RAISED) :]
    for case, detail in zip(READ + RAISED, details, strict=True):
        name = case[0].split()[0].replace("amplitude", "range")
        assert detail["inputs"].get(name) == pytest.approx(case[-1]), (case, errors(result))


def test_a_format_that_leaves_doubt_is_refused_by_cell(result):
    for row, (header, _, code, words) in enumerate(REFUSED, len(READ) + 2):
        assert words in errors(result)["Details", f"{'ABCDEFGHI'[list(COLUMNS).index(header)]}{row}"], code


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_raised_and_lowered_text_in_headers(tmp_path, kind):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("Details")
        raised, lowered = (book.add_format({"font_script": script}) for script in (1, 2))
        sheet.write_row(0, 0, ["id", "fat", "t [mm]"])
        sheet.write_rich_string("D1", "Δσ [N/mm", raised, "2", "]")
        sheet.write_rich_string("E1", "cycles [×10", raised, "6", "]")
        sheet.write_rich_string("F1", "γ", lowered, "M")
        sheet.write_row(1, 0, ["W", 80, 10, 100, 2, 1.1])
    (detail,) = checker.check(saved_as(tmp_path / "a.xlsx", kind)).to_dict()["details"]
    assert detail["methods"]["iiw_nominal"]["utilisation"] == pytest.approx((110 / 80) ** 3)
