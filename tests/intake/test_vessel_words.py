"""Units, names and load cases as the vessel and piping trades write them."""

import pytest
from support import check_book, write_csv

import checker
from checker.intake.values.cells import CellReader
from checker.intake.values.numbers import CellError, Convention
from checker.model.columns import COLUMNS
from checker.rulebook.load import load

PSI, ATMOSPHERE = 6.894757e-3, 0.101325


def read(column, unit, cell):
    return CellReader(COLUMNS[column], unit, Convention())(cell)


@pytest.mark.parametrize(
    ("unit", "size", "less"),
    [
        *((unit, 0.1, 0) for unit in ("barg", "bar(g)", "bar g", "Bar (G)", "bar gauge", "barü")),
        *((unit, 0.1, ATMOSPHERE) for unit in ("bara", "bar(a)", "bar abs")),
        ("psig", PSI, 0),
        ("psia", PSI, ATMOSPHERE),
        ("kPag", 1e-3, 0),
        ("kPa(a)", 1e-3, ATMOSPHERE),
        ("MPaG", 1, 0),
        ("MPa", 1, 0),
        ("kg/cm2g", 0.0980665, 0),
    ],
)
def test_only_a_peak_of_absolute_pressure_loses_an_atmosphere(unit, size, less):
    for column, expected in (("pressure_range", 200 * size), ("peak_pressure", 200 * size - less)):
        reader = CellReader(COLUMNS[column], unit, Convention())
        assert [reader(200.0), reader(200.0), read(column, "MPa", f"200 {unit}")] == pytest.approx([expected] * 3)


@pytest.mark.parametrize(
    ("column", "unit"), [("membrane_range", "psig"), ("peak_pressure", "mmg"), ("peak_pressure", "g")]
)
def test_a_mark_for_gauge_makes_nothing_else_a_unit(column, unit):
    with pytest.raises(CellError, match="is not a"):
        read(column, unit, 100.0)


def test_a_pipes_own_words_give_the_same_result(tmp_path):
    def result(unit, *words):
        head = f"id,grade,t [mm],OD [mm],pressure_range [{unit}],cycles,crack_depth [mm],crack_length [mm],mk"
        rows = [[f"W{n}", "X60", 14, 610, 40, 1e4, 2, 30, "none", *pair] for n, pair in enumerate(words)]
        path = write_csv(tmp_path / "a.csv", [[*head.split(","), "weld_direction", "flaw_side"], *rows])
        return [
            (each["verdict"], each["methods"]["bs7910"]["utilisation"])
            for each in checker.check(path).to_dict()["details"]
        ]

    plain = result("bar", ("seam", "inside"), ("girth", "outside"))
    assert [verdict for verdict, _ in plain] == ["pass", "pass"]
    assert result("bar(g)", ("longitudinal", "ID"), ("Circumferential", "O.D.")) == plain


def test_a_direction_of_stress_is_no_direction_of_weld():
    with pytest.raises(CellError):
        read("weld_direction", "", "hoop")


@pytest.mark.parametrize(
    ("typed", "ksi"),
    [
        ("SA-312 TP316L", (25, 70)),
        ("TP316L", (25, 70)),
        ("ASTM A312 Gr. TP304", (30, 75)),
        ("A312 TP304/304L", (25, 70)),
    ],
)
def test_the_stainless_pipe_grades(typed, ksi):
    grades = load().grades
    grade = grades.grade[grades.find(typed)]
    strengths = grade.bands[0].yield_strength / PSI / 1e3, grade.bands[0].tensile_strength / PSI / 1e3
    assert (grade.document, strengths) == ("ASTM A312", pytest.approx(ksi, rel=0.015))


@pytest.mark.parametrize(("cycles", "expected"), [(45_000, []), (20, ["only 25 cycles"])])
def test_cycles_are_few_only_if_all_the_loads_together_have_few(cycles, expected, tmp_path):
    loads = [{"load_case": name, "cycles": n, "membrane_range": 90} for name, n in (("cure", cycles), ("test", 5))]
    found = check_book(tmp_path, Details=[{"id": "W", "fat": 80, "load_case": "cure + test"}], Loads=loads)
    told = [each["message"] for each in found["diagnostics"] if "very few" in each["message"]]
    assert len(told) == len(expected)
    assert all(words in message for words, message in zip(expected, told, strict=True))
