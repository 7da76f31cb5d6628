"""Path exports. Each falls from 120 to 40 MPa through 10 mm: membrane 80, bending 40."""

import pytest
from recorded import refusals
from support import check_book

ABAQUS = (
    "\n\n                X               S11-path  \n\n"
    "          0.          120.\n          2.5         100.\n         10.           40.\n\n"
)
EXPORTS = {
    "ANSYS": ("\tLength [mm]\tValue [MPa]\n1\t0\t120\n2\t10\t40", ""),
    "ANSYS, linearised": (
        "\tLength [m]\tMembrane [Pa]\tBending [Pa]\tTotal [Pa]\n1\t0,\t8,e7\t4,e7\t1,2e8\n2\t1,e-2\t8,e7\t-4,e7\t4,e7",
        "",
    ),
    "an ANSYS listing": (
        " ***** PATH VARIABLE SUMMARY *****\n\n  S   SX   SY\n 0.0000  120.00  3.0\n\n"
        "  S   SX   SY\n 10.0000  40.00  1.0",
        ":SX [mm, MPa]",
    ),
    "Abaqus": (ABAQUS, " [mm, MPa]"),
    "spaces": ("Distance (mm)   Normal Stress (MPa)\n0 120\n10 40", ""),
    "a row of units": ("Tiefe;Sigma x\nmm;N/mm²\n0;120\n10;40", ""),
}


def check_path(folder, text, suffix):
    (folder / "toe.rpt").write_text(text, encoding="utf-8")
    row = {"id": "W", "thickness": 10, "hot_spot_fat": 100, "stress_profile": "toe.rpt" + suffix, "cycles": 1e5}
    return check_book(folder, Details=[row])


@pytest.mark.parametrize("name", EXPORTS)
def test_a_path_is_read_as_it_is_exported(tmp_path, name):
    result = check_path(tmp_path, *EXPORTS[name])
    assert not refusals(result)
    found = result["details"][0]["stresses"]
    assert (found["structural_membrane_range"], found["structural_bending_range"]) == pytest.approx((80, 40))


@pytest.mark.parametrize(
    ("text", "suffix", "words"),
    [
        (ABAQUS, "", "toe.rpt [mm, MPa]"),
        ("S [mm],SX [MPa],SY [MPa]\n0,120,1\n10,40,1", "", "It contains: SX, SY"),
        ("S [mm],Equivalent Stress [MPa]\n0,120\n10,40", "", "normal to the crack's plane"),
        ("S [mm],stress amplitude [MPa]\n0,120\n10,40", "", "not the whole range"),
        ("X [mm],Y [mm],stress [MPa]\n0,0,120\n10,3,40", "", "needs a depth"),
        ("S [mm],stress [ksi]\n0,12\n10,4", " [mm, MPa]", "ksi or MPa"),
        ("S[mm] a[MPa] stress[MPa]\n0 1 120\n5 80\n10 1 40", "", "fewer cells"),
    ],
)
def test_a_path_in_doubt_is_refused(tmp_path, text, suffix, words):
    assert words in refusals(check_path(tmp_path, text, suffix))
