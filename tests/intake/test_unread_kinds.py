"""Names that only look harmless, names that only look dangerous, and sheets of either kind."""

import pytest
from sheet_cases import BLOCKS, BY_CASE
from support import check_book, errors

HEADER, ROW = ["id", "fat", "thickness [mm]", "membrane_range [MPa]", "cycles"], ["W1", 80, 10, 100, 1e6]


def beside(folder, columns):
    return check_book(folder, Details=[[*HEADER, *columns], [*ROW, *columns.values()]])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("Joint efficiency", 0.7),
        ("Weld magnification", 1.6),
        ("Weld penalty", 1.6),
        ("Code allowance", 1.35),
        ("K_y", 1.4),
        ("Cycle no", 5e6),
        ("No. of trucks per day", 2000),
        ("Züge pro Tag", 120),
        ("Step height [mm]", 3),
        ("Damage from transport", 0.4),
        ("Multiply by", 1.5),
        ("Zone", "splash zone"),
        *((name, 2) for name in ("Veiligheid", "Mnożnik", "Hệ số an toàn")),
    ],
)
def test_one_harmless_word_hides_nothing(tmp_path, name, value):
    result = beside(tmp_path, {name: value})
    assert (result["details"][0]["verdict"], list(errors(result))) == ("incomplete", [("Details", "F1")])


@pytest.mark.parametrize(
    "columns",
    [
        {"N [m]": 6712000.1},
        {"E [m]": 431200.5, "N [m]": 6712000.1},
        {"Z": 2.5},
        {"Offset from CL [m]": 2.5, "Niveau": 1.5, "Step height [mm]": 180},
        {"Filler material": "G3Si1", "Preheat [°C]": 100, "Heat input [kJ/mm]": 1.2, "Vorwärmtemperatur": 120},
        {"Material supplier": "Mill A", "Material cert.": 3.1, "Stress check status": "done"},
        {"Weld length": 1.2, "Unit": "m"},
        {"Calc": 4.1, "PO": 4500000, "Weld no": 1.2, "Fatigue damage": 0.4},
    ],
    ids=str,
)
def test_positions_fabrication_and_references_pass(tmp_path, columns):
    result = beside(tmp_path, columns)
    assert (result["verdict"], errors(result)) == ("pass", {})


def test_a_probability_on_loads_is_sent_to_the_cycles(tmp_path):
    result = check_book(tmp_path, Details=BY_CASE, Loads=[[*BLOCKS, "Probability"], ["waves", 50, 1e6, 0.7]])
    (said,) = result["diagnostics"]
    assert (said["severity"], "row's cycles" in said["message"]) == ("warning", True)


@pytest.mark.parametrize(
    "rows",
    [
        [["Naht", "Kerbfall", "Dicke [mm]", "Spannung", "Lastspiele"], ["W9", 80, 10, 200, 1e6]],
        [["Varrat", "Ismétlés"], ["W9", 2e6]],
        [["Coefficient de sécurité", 1.35]],
        [["Température de service", 350, "°C"]],
        [["Stootfactor", 1.2]],
        [["Design cycles", 2e7]],
    ],
    ids=str,
)
def test_a_sheet_of_conditions_is_an_error_in_any_language(tmp_path, rows):
    assert [sheet for sheet, _ in errors(check_book(tmp_path, Details=[HEADER, ROW], Other=rows))] == ["Other"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Front", [["Section", "Page"], ["Stress ranges", 2], ["Partial factors", 3]]),
        ("Inhalt", [["Spannungen", 2], ["Sicherheitsbeiwerte", 3]]),
        ("Log", [["Description", "Rev", "Sheets"], ["Stress ranges updated", 1, 3]]),
        ("Cover", [["SWL", "50 kN"], ["Version", 1.2]]),
        ("WPS", [["WPS", "Preheat [°C]"], ["P1", 150]]),
    ],
)
def test_front_matter_is_only_listed(tmp_path, name, rows):
    result = check_book(tmp_path, Details=[HEADER, ROW], **{name: rows})
    assert [(each["severity"], each["unread"]) for each in result["diagnostics"]] == [("note", name)]
