"""Which sheets of a workbook are read, and what is said of the others."""

import pytest
from openpyxl import load_workbook
from sheet_cases import BLOCKS, BY_CASE, HEAVY, SHORT_HEADER, SOUND, damage, damages, said
from support import CRACK, check_book, command_here, errors, workbook

import checker

DETAILS = [SHORT_HEADER, SOUND]
TWO_CASES = [*BY_CASE, ["V", 80, "wind"]]


def with_hidden(path, name):
    book = load_workbook(path)
    book[name].sheet_state = "hidden"
    book.save(path)
    return checker.check(path).to_dict()


@pytest.mark.parametrize("name", ["Details 2", "Details (2)", "Bay 3", "Welds", "갑판"])
def test_a_second_sheet_of_details_is_read_with_its_own_cells(tmp_path, name):
    second = [["Bay 3"], [None, *reversed(SHORT_HEADER)], [None, *reversed(HEAVY)]]
    result = check_book(tmp_path, Details=DETAILS, **{name: second})
    assert damages(result) == pytest.approx({"W1": damage((70, 2e6)), "W2": damage((150, 2e6))})
    assert [(d["sheet"], d["row"], d["cell"]) for d in result["details"]] == [("Details", 2, "A2"), (name, 3, "F3")]


def test_a_fault_names_the_sheet_that_it_is_on(tmp_path):
    result = check_book(tmp_path, Deck=DETAILS, Hull=[SHORT_HEADER, ["W2", 20, "high", 2e6, 80]])
    assert (list(errors(result)), [d["verdict"] for d in result["details"]]) == (
        [("Hull", "C2")],
        ["pass", "incomplete"],
    )


def test_details_without_ids_do_not_clash(tmp_path):
    rows = [row[1:] for row in DETAILS]
    assert list(damages(check_book(tmp_path, Details=rows, **{"Details 2": rows}))) == ["row 2", "Details 2 row 2"]


def test_a_second_sheet_takes_its_load_from_the_project(tmp_path):
    job = [["membrane_range [MPa]", 100], ["cycles", 1e6]]
    header = ["id", "thickness [mm]", "fat"]
    result = check_book(tmp_path, Details=[header, ["A", 10, 80]], Hull=[header, ["B", 10, 80]], Project=job)
    assert damages(result) == pytest.approx(dict.fromkeys("AB", damage((100, 1e6))))


def test_a_hidden_sheet_beside_its_revision_does_not_pass(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Details=DETAILS, **{"Details (2)": [SHORT_HEADER, ["W1", *HEAVY[1:]]]})
    result = with_hidden(path, "Details")
    assert [d["verdict"] for d in result["details"]] == ["incomplete"] * 2
    assert "Details!A2 (a hidden sheet) and Details (2)!A2" in errors(result)["Details (2)", "A2"]


def test_a_hidden_sheet_that_is_used_gets_a_warning(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Details=BY_CASE, Loads=[BLOCKS, ["waves", 70, 1e6]])
    assert "hidden" in said(with_hidden(path, "Loads"), "warning")["Loads", "A1"]


def test_formulas_saved_with_calculation_off_get_a_warning(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.set_calc_mode("manual")
        sheet = book.add_worksheet("Details")
        for place, row in enumerate(DETAILS):
            sheet.write_row(place, 0, row)
        sheet.write_formula("C2", "=7*10", None, 70)
    assert "manual" in said(checker.check(tmp_path / "a.xlsx").to_dict(), "warning")["Details", "A1"]


@pytest.mark.parametrize(
    ("name", "rows", "cycles"),
    [
        ("Loads bay 3", [BLOCKS, ["wind", 150, 1e5]], 1e5),
        ("Sturm", [BLOCKS, ["wind", 150, 1e5]], 1e5),
        ("Sturm", [["Δσ [MPa]", "wind"], [150, 1e5]], 1e5),
        ("Histories 2", [["wind [MPa]"], [0], [150], [0]], 1),
        ("Gauges", [["time [s]", "wind [MPa]"], [0, 0], [1, 150], [2, 0]], 1),
    ],
)
def test_loads_are_read_from_every_sheet(tmp_path, name, rows, cycles):
    others = {"Loads": [BLOCKS, ["waves", 70, 1e6]], "Histories": [["idle [MPa]"], [0], [50]], name: rows}
    found = damages(check_book(tmp_path, Details=TWO_CASES, **others))
    assert found == pytest.approx({"W": damage((70, 1e6)), "V": damage((150, cycles))})


@pytest.mark.parametrize(
    ("name", "rows", "cell"),
    [("Loads 2", [BLOCKS, ["Waves", 150, 1e6]], "A2"), ("Histories", [["t [s]", "waves [MPa]"], [0, 0], [1, 9]], "B1")],
)
def test_a_load_case_on_two_sheets_names_both(tmp_path, name, rows, cell):
    result = check_book(tmp_path, Details=BY_CASE, Loads=[BLOCKS, ["waves", 70, 1e6]], **{name: rows})
    assert f"Loads!A2 and {name}!{cell}" in errors(result)[name, cell]
    assert result["details"][0]["verdict"] == "incomplete"


def test_flaws_are_read_from_every_sheet(tmp_path):
    rows = [CRACK | {"id": name} for name in "AB"]
    flaws = [{"detail": name, "position": 0, "crack_depth": 3, "crack_length": 30} for name in "AB"]
    one, two = (
        check_book(tmp_path, Details=rows, **sheets)
        for sheets in ({"Flaws": flaws}, {"Flaws": flaws[:1], "UT findings": flaws[1:]})
    )
    assert ("flaws" in two["details"][1]["tables"], two["details"]) == (True, one["details"])


HARMLESS = {
    "Cover": [["Fatigue stress report", None, 2024], ["Client", "Port of Busan"], ["Design life", "25 years"]],
    "Contents": [["Section", "Page"], ["Stress range", 3], ["Cycles", 4]],
    "Notes": [["1. Stress ranges are from model 12."], ["2. The load factor is in the stresses."]],
    "Revisions": [["Rev", "Date", "Description", "By"], [1, "2024-01-05", "Stress ranges updated", "JK"]],
    "Weld list": [["id", "joint", "thickness [mm]", "mass [kg]", "length [mm]"], ["W1", "tee", 20, 4.5, 300]],
    "Detail categories": [["detail", "description", "fat"], ["511", "Transverse attachment", 80]],
    "Materials": [["grade", "yield [MPa]", "tensile strength [MPa]", "E [GPa]"], ["S355", 355, 490, 210]],
    "Load notes": [["load_case", "description"], ["waves", "From the hindcast"]],
}


def test_harmless_sheets_are_listed_and_pass(tmp_path):
    quiet = {"Help": [["gamma_m", 1.35]], "#Details old": [SHORT_HEADER, HEAVY], "# Loads": [BLOCKS, ["a", 1, 1]]}
    result = check_book(tmp_path, Details=DETAILS, **HARMLESS, **quiet)
    assert (result["verdict"], {d["unread"] for d in result["diagnostics"]}) == ("pass", set(HARMLESS))
    strict = check_book(tmp_path, {"strict": True}, Details=DETAILS, **HARMLESS, **quiet)
    assert {sheet for sheet, _ in errors(strict)} == set(HARMLESS)


@pytest.mark.parametrize(
    ("name", "rows", "cell"),
    [
        ("Factors", [["Partial factors"], ["gamma_m", 1.35]], "A2"),
        ("Basis", [["Design fatigue factor = 3"]], "A1"),
        ("Basis", [["Operating", "temperature [°C]", 350]], "B1"),
        ("Kollektiv", [["Stufe", "Schwingbreite", "Anzahl"], [None, "N/mm²"], [1, 120, 1e5]], "B1"),
        ("Extra", [["Naht", "Wert"], ["N1", "120 MPa"]], "B1"),
        ("Storm", [["stress range", "cycles"], [120, 1e5], [80, 1e6]], "A1"),
        ("Project (2)", [["environment", "seawater"]], "A1"),
    ],
)
def test_an_unread_sheet_that_could_hold_loads_or_factors_is_an_error(tmp_path, name, rows, cell):
    result = check_book(tmp_path, Details=DETAILS, Project=[["client", "A"]], **{name: rows})
    assert (result["verdict"], list(errors(result))) == ("incomplete", [(name, cell)])
    assert result["diagnostics"][0]["unread"] == name


def test_results_pasted_in_are_not_taken_for_inputs(tmp_path):
    path = workbook(tmp_path / "job.xlsx", Details=[CRACK | {"id": "A", "fat": 80}])
    command_here("check", path, "--format", "xlsx", "--set", "gamma_f=1.1", "-o", tmp_path / "out")
    [results] = (tmp_path / "out").glob("*.xlsx")
    pasted = {sheet.title: [list(row) for row in sheet.values] for sheet in load_workbook(results)}
    result = check_book(tmp_path, Details=DETAILS, **pasted)
    assert (result["verdict"], len(result["details"]), said(result, "warning")) == ("pass", 1, {})
    assert {d["unread"] for d in result["diagnostics"]} == set(pasted) >= {"Results", "Crack life"}
