"""Counted cycles, statistics and unscaled values are never taken for a history of stress."""

import pytest
from recorded import CAPACITY, check_files, damage, refusals

COUNTED = "\n100;1000\n60;5000\n120;200\n"
SAMPLES = "time [s],stress [MPa]\n0,0\n1,100\n2,0\n"


@pytest.mark.parametrize("header", ["Zakres [MPa];Liczba", "Vaihteluväli [MPa];Lukumäärä"])
def test_counted_cycles_in_other_languages(tmp_path, header):
    expected = (1000 * 100**3 + 5000 * 60**3 + 200 * 120**3) / CAPACITY
    assert damage(check_files(tmp_path, {"c.csv": header + COUNTED})) == pytest.approx(expected)


@pytest.mark.parametrize("header", ["Tartomány [MPa];Darab", "Bin [MPa];Hits", "range [MPa];Darab"])
def test_counts_are_known_by_their_shape(tmp_path, header):
    said = refusals(check_files(tmp_path, {"c.csv": header + COUNTED}))
    assert ("counted" in said, "Name one history" in said) == (True, False)


def test_naming_the_column_does_not_make_it_a_history(tmp_path):
    assert "counted" in refusals(check_files(tmp_path, {"c.csv": "Szint [MPa];Darab" + COUNTED}, "c.csv:Szint"))


@pytest.mark.parametrize("names", ["SG1_max [MPa],SG1_min [MPa]", "Max [MPa],Min [MPa]", "SG1_rms [MPa],SG2 [MPa]"])
def test_statistics_are_not_samples(tmp_path, names):
    text = f"time [s],{names}\n0,100,0\n1,110,-5\n2,105,0\n"
    assert "each interval's" in refusals(check_files(tmp_path, {"c.csv": text}, f"c.csv:{names.split()[0]}"))


@pytest.mark.parametrize("line", ["# scale factor: 10", "Skalierung,10", "% multiplier = 2.5", "Stresses in ksi"])
def test_a_scale_above_the_header_is_not_lost(tmp_path, line):
    assert "is not read" in refusals(check_files(tmp_path, {"c.csv": f"{line}\n{SAMPLES}"}))


@pytest.mark.parametrize(
    "line",
    ["# scale factor: 10 applied", "# scale: 1.0", "# gauge factor 2.1", "Full scale,500", "Calibrated 2024-03-01"],
)
def test_other_lines_above_the_header_are_passed_over(tmp_path, line):
    result = check_files(tmp_path, {"c.csv": f"{line}\n{SAMPLES}"})
    assert damage(result) == damage(check_files(tmp_path, {"c.csv": SAMPLES}))
    assert "says that" not in str(result["diagnostics"])


def test_a_faulty_reference_has_one_message(tmp_path):
    result = check_files(tmp_path, {"c.csv": "time [s],A [MPa],B [MPa]\n0,0,0\n1,100,50\n"})
    (said,) = result["diagnostics"]
    assert (result["details"][0]["verdict"], said["message"][:16]) == ("incomplete", "Name one history")
