"""Titles, notes, remarks and formats that change what the values mean."""

import openpyxl
import pytest
from sheet_cases import BLOCKS, BY_CASE
from support import check_book, errors, workbook

import checker

HEADER, ROW = ["id", "fat", "thickness [mm]", "membrane_range [MPa]", "cycles"], ["W1", 80, 10, 100, 1e6]
CHANGING = {
    "All stresses are amplitudes (±)": "stress_amplitude",
    "Alle Spannungen sind Amplituden": "stress_amplitude",
    "Stresses are ± values": "stress_amplitude",
    "Stresses are amplitudes, not ranges": "stress_amplitude",
    "Note: all stresses in ksi": "[ksi]",
    "Contraintes en daN/mm2": "[daN/mm2]",
    "Note: cycles x 1000": "in full",
    "Lastspiele pro Jahr": "cycles_per_year",
    "SCF of 1.5 applies to all welds": "structural_scf",
    "An SCF = 2.5 is to be applied": "structural_scf",
    "Note: Kt = 2.4": "structural_scf",
    "Add 20% for impact": "dynamic_factor",
    "DAF 1.3 not included": "dynamic_factor",
    "Veiligheidsfactor van 2 toepassen": "gamma_f",
    "Multiply all stresses by 1.2": "gamma_f",
    "Note: stresses x 1.2": "load_scale",
    "Service temperature is 350 °C": "temperature",
}
HARMLESS = [
    "Constant amplitude fatigue check",
    "Stresses are ranges, not amplitudes",
    "All stresses in N/mm²",
    "Stresses converted from ksi",
    "Stresses include an SCF of 1.5",
    "Partial factors to EN 1993-1-9 table 3.1",
    "Safety class 2 structure",
    "Based on 200 cycles per day for 20 years",
    "Checked for 2 million cycles",
    "Stress from model 12, plate 200 x 10",
    "Safety rail 1.1 m high",
    "Pressure loads in psi",
    "Preheat to 150 °C",
    "Inspect once per year",
    "Dynamic analysis rev 1.2",
    "# All stresses are amplitudes",
]
PLACES = {
    "title": lambda text: [[text], [], HEADER, ROW],
    "note": lambda text: [HEADER, ROW, [], [text]],
    "remark": lambda text: [[*HEADER, "Remarks"], [*ROW, text]],
}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("text", CHANGING)
def test_words_that_change_the_values_stop_the_pass(tmp_path, place, text):
    result = check_book(tmp_path, Details=PLACES[place](text))
    (message,) = errors(result).values()
    assert [(each["id"], each["verdict"]) for each in result["details"]] == [("W1", "incomplete")]
    assert CHANGING[text] in message


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("text", HARMLESS)
def test_other_words_do_not(tmp_path, place, text):
    result = check_book(tmp_path, Details=PLACES[place](text))
    assert (result["verdict"], [d for d in result["diagnostics"] if d["severity"] != "note"]) == ("pass", [])


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("All stresses are amplitudes", {"stress_amplitude [MPa]": 40, "cycles": 1e6}),
        ("All stresses in ksi", {"membrane_range [ksi]": 10, "cycles": 1e6}),
        ("Note: cycles x 1000", {"membrane_range [MPa]": 80, "cycles [10^3]": 1000}),
        ("A load factor of 1.2 applies", {"membrane_range [MPa]": 80, "cycles": 1e6, "gamma_f": 1.2}),
    ],
)
def test_a_note_may_repeat_what_the_columns_say(tmp_path, text, columns):
    result = check_book(tmp_path, Details=[[*HEADER[:3], *columns], [*ROW[:3], *columns.values()], [text]])
    assert (result["verdict"], errors(result)) == ("pass", {})


@pytest.mark.parametrize(("name", "text"), [("Value type", "amplitude"), ("Basis", "per year")])
def test_a_word_in_a_cell_stops_only_its_row(tmp_path, name, text):
    result = check_book(tmp_path, Details=[[*HEADER, name], [*ROW, text], ["W2", *ROW[1:]]])
    assert [each["verdict"] for each in result["details"]] == ["incomplete", "pass"]


@pytest.mark.parametrize("loads", [[BLOCKS, ["waves", 50, 1e6]], [["membrane_range [MPa]", "waves"], [50, 1e6]]])
@pytest.mark.parametrize("text", ["All stresses are amplitudes", "Note: cycles x 1000", "Note: apply a DAF of 1.3"])
def test_a_note_on_loads_stops_the_details_that_use_them(tmp_path, loads, text):
    result = check_book(tmp_path, Details=BY_CASE, Loads=[*loads, [], [text]])
    assert (result["details"][0]["verdict"], list(errors(result))) == ("incomplete", [("Loads", "A4")])


@pytest.mark.parametrize(
    "sheets", [{"Project": [["note", "Stresses are amplitudes"]]}, {"Notes": [[1, "Stresses are amplitudes"]]}]
)
def test_a_note_on_another_sheet_is_weighed(tmp_path, sheets):
    (message,) = errors(check_book(tmp_path, Details=[HEADER, ROW], **sheets)).values()
    assert "stress_amplitude" in message


@pytest.mark.parametrize(("cell", "code"), [("D2", '"ampl. "0'), ("D2", '"σa = "0'), ("E2", '"per year: "0')])
def test_words_before_a_number_in_its_format_are_read(tmp_path, cell, code):
    path = workbook(tmp_path / "a.xlsx", Details=[HEADER, ROW])
    book = openpyxl.load_workbook(path)
    book["Details"][cell].number_format = code
    book.save(path)
    assert list(errors(checker.check(path).to_dict())) == [("Details", cell)]


def test_a_code_fence_is_no_ditto_mark(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(f"```csv\n{','.join(HEADER)}\nW1,80,10,100,1e6\n```\n")
    assert [(each["id"], each["verdict"]) for each in checker.check(path).to_dict()["details"]] == [("W1", "pass")]


def test_cycles_by_the_year_ask_only_for_the_life(tmp_path):
    (message,) = errors(check_book(tmp_path, Details=[[None] * 4 + ["per year"], HEADER, ROW])).values()
    assert message == "The cycles are given by the year. Fill in design_life."
