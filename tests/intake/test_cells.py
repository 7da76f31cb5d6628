"""Numbers, units and words as people type them."""

import random

import pytest
from sheet_cases import SHORT_HEADER, assert_refused_by_cell
from support import CRACK, EVERYTHING, NOMINAL, check_book, errors, frame, grid, method, write_csv

import checker

ROOT_METRE = 1000**0.5
KSI = 6.894757293168361


def read(folder, header, cell, others=()):
    """The value in use and the errors, for one more cell in a sound row."""
    name = header.split()[0]
    names, row = grid([{"id": "W", **{key: value for key, value in NOMINAL.items() if key != name}, **dict(others)}])
    result = check_book(folder, {"sheets": 0}, Details=[[header, *names], [cell, *row]])
    return result["details"][0]["inputs"].get(name), errors(result)


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        *(
            ("cycles", text, 2e6)
            for text in (
                "2e6 cycles",
                "2 000 000",
                "2,000,000",
                "2.000.000",
                "2×10^6",
                "2 x 10⁶",
                "2E+06",
                "2'000'000",
                "2\u00a0000\u00a0000",
                "2 million",
                *("2 Mio", "2 Mio. Lastwechsel", "2M", "2 Mcycles", "2000k", "2 millions de cycles", "2 млн циклов"),
                *("200만", "200万回", "20 lakh", "2.10^6", "2 10⁶", "2·10⁶", "0,2.10^7", "2000 x 1000"),
            )
        ),
        ("cycles", "10⁶", 1e6),
        *((f"cycles [{unit}]", 2, 2e6) for unit in ("10^6", "×10⁶", "Mio.", "in millions", "E6", "x 1,000,000")),
        ("cycles [million]", "2 Mio", 2e6),
        ("load_scale", "110 %", 1.1),
        *((f"membrane_range [{unit}]", 10, 98.0665) for unit in ("kg/mm2", "kp/mm²", "кгс/мм2")),
        ("membrane_range [kg/cm2]", 1000, 98.0665),
        ("design_life", "25 Jahre", 25),
        *(("material", text, "steel") for text in ("structural steel", "S355J2+N", "SA-516-70", "Baustahl", "DH36")),
        *(("material", text, "stainless_steel") for text in ("316L", "1.4301")),
        ("material", "EN AW-6082 T6", "aluminium"),
        ("thickness", "12,5 mm", 12.5),
        ("thickness", "12 1/2 in", 317.5),
        ("thickness", '1½"', 38.1),
        ("thickness", "1.125 in", 28.575),
        ("thickness (in)", "3/4", 19.05),
        ("thickness [in]", "12 mm", 12),
        ("thickness [mm]", " 12 ", 12),
        ("membrane_range", "1 500 MPa", 1500),
        *(
            ("membrane_range", f"90 {unit}", 90)
            for unit in ("N/mm2", "N/mm²", "N/mm^2", "N mm-2", "Mpa", "MPA", "MN/m2")
        ),
        ("membrane_range [kgf/mm2]", 10, 98.0665),
        ("membrane_range", "10ksi", 10 * KSI),
        *(
            (f"threshold [{unit}]", 2, 2 * ROOT_METRE)
            for unit in ("MPa√m", "MPa m^0.5", "MPa*m^0.5", "MPa·m^1/2", "MPa sqrt(m)", "MN/m^1.5")
        ),
        ("threshold [N/mm^3/2]", 63, 63),
        ("threshold (N/mm^(3/2))", 63, 63),
        ("threshold [ksi√in]", 2, 2 * KSI * 25.4**0.5),
        *(("temperature", text, 20) for text in ("20 C", "20 °C", "20℃", "68 F", "293.15 K")),
        ("temperature", "−40 °F", -40),
        ("design_life", "18 months", 1.5),
        ("fat", "FAT 80", 80),
        ("fat", "fat80", 80),
        ("joint", "Cover Plate", "cover_plate"),
        ("material", "Aluminum", "aluminium"),
        ("dnv_curve", "f1", "F1"),
        ("methods", "IIW nominal; bs7910", ["iiw_nominal", "bs7910"]),
        *(("km", text, None) for text in ("-", "n/a", "N/A", "–", " ")),
    ],
)
def test_read_rightly(tmp_path, header, cell, value):
    assert read(tmp_path, header, cell) == (pytest.approx(value) if isinstance(value, int | float) else value, {})


@pytest.mark.parametrize(
    ("header", "cell", "words"),
    [
        ("cycles", "1,500", "1.5 or 1500"),
        ("cycles", "100.000", "100 or 100000"),
        ("membrane_range", "90 mPa", "MPa"),
        ("thickness [m]", 12, "likely unit is mm"),
        ("membrane_range [MPa]", 9e7, "likely unit is Pa"),
        ("membrane_range [Pa]", 90, "likely unit is MPa"),
        ("thickness", 12, "no unit"),
        ("thickness [mm]", "12 kg", "not a length"),
        ("threshold", "2 MPa m", "not a stress intensity"),
        ("km", "#DIV/0!", "#DIV/0!"),
        ("km", "=1+0.2", "no saved value"),
        ("km", True, "not a number"),
        *(
            ("bending_range [MPa]", text, "bending_range")
            for text in ("10-20", "1 2", "~5", "5 or 6", "nan", "inf", "1e999", "1,2,3", "2*3", "±5", "5%", "5 -")
        ),
        ("joint", "but", "did you mean butt"),
        ("joint", "crucifrom", "did you mean cruciform"),
        *(("material", text, "is not known. Use") for text in ("spring steel", "cast steel", "S690QL", "AlMg3")),
        ("treatment", "shot peening", "is not known. Use"),
        ("weld_surface", "unmachined", "is not known. Use"),
        ("cycles", "2x106", "type 2e6"),
        *(("cycles", f"2 {word}", "Work out the full number") for word in ("m", "mil", "billion", "kN", "dozen")),
        *(("cycles", f"200 {unit}", "under cycles_per_year") for unit in ("/year", "per day", "pro Jahr", "p.a.")),
        ("cycles_per_year", "200 per day", "times 365.25"),
        ("cycles", "10 %", "Multiply the share"),
        ("cycles [million]", "500 thousand", "divide it by 1,000,000"),
        ("bending_range [MPa]", "±20", "whole range, 40"),
        ("bending_range [MPa]", "20 ± 5", "Work out the value"),
        ("load_scale", "+10%", "1.1 for 10 %"),
        ("km", "2 mm", "Work out that ratio or factor"),
    ],
)
def test_refused_by_cell(tmp_path, header, cell, words):
    assert words in read(tmp_path, header, cell)[1]["Details", "A2"]


@pytest.mark.parametrize(("evidence", "stress", "cycles"), [("1.25", 1500, 1500), ("1,25", 1.5, None)])
def test_the_files_other_numbers_settle_a_doubtful_one(tmp_path, evidence, stress, cycles):
    assert read(tmp_path, "bending_range [MPa]", "1,500", {"km": evidence}) == (stress, {})
    assert read(tmp_path, "cycles", "1,500", {"km": evidence})[0] == cycles


def test_paris_constant_with_a_fractional_exponent(tmp_path):
    found, problems = read(tmp_path, "paris_c [m/cycle, MPa√m]", 1e-11, {"paris_m": 2.88})
    assert (found, problems) == (pytest.approx(1e-11 / 1000**0.44, rel=1e-12, abs=0), {})


def test_a_unit_said_twice_is_no_contradiction(tmp_path):
    rows = [["id", "fat", "Δσ", "cycles"], [None, None, "[MPa]", "per day"], ["W", 80, 100, 200]]
    assert "Remove one" not in str(errors(check_book(tmp_path, Details=rows)))


def test_an_amplitude_is_doubled_with_a_note(tmp_path):
    result = check_book(tmp_path, Details=[["id", "stress_amplitude [MPa]", "fat", "cycles"], ["W", 45, 90, 2e6]])
    found = result["details"][0]["methods"]["iiw_nominal"]
    assert (found["stress_range"], found["damage"], "doubled" in result["diagnostics"][0]["message"]) == (90, 1, True)


def test_a_dataframes_numbers_are_never_in_doubt():
    assert method("iiw_nominal", NOMINAL, cycles=100.125, membrane_range=1.125)["stress_range"] == 1.125


PIECES = [
    *"0123456789.,-+eE^*/×()[] %'\"=#@{}<>\\\t\n",
    "mm",
    "MPa",
    "ksi",
    "10",
    "²",
    "½",
    "√",
    "nan",
    "inf",
    "용접",
    "FAT",
    "\u200b",
    "1e308",
    "٣",
    "yes",
]


def test_no_cell_content_raises_or_turns_a_failure_into_a_pass(tmp_path):
    """Each row fails only through the cell that is spoilt. It may pass only if that cell was read as some value."""
    chance = random.Random(0)
    decisive = [
        ("bending_range", NOMINAL | {"membrane_range": 50, "bending_range": 90}),
        ("km", NOMINAL | {"km": 2}),
        ("gamma_m", NOMINAL | {"gamma_m": 1.4}),
        ("thickness", NOMINAL | {"thickness": 90}),
        ("shear_range", NOMINAL | {"shear_range": 90}),
        ("environment", NOMINAL | {"environment": "free_corrosion"}),
        ("temperature", NOMINAL | {"temperature": 300}),
        ("crack_depth", NOMINAL | CRACK | {"cycles": 1e6}),
        ("load_scale", NOMINAL | {"load_scale": 2}),
    ]
    assert {
        d["verdict"] for d in checker.check(frame(*(row for _, row in decisive)), sheets=0).to_dict()["details"]
    } == {"fail"}
    cases = [chance.choice(decisive) for _ in range(1500)] + [
        (chance.choice(list(EVERYTHING)), EVERYTHING) for _ in range(500)
    ]
    junk = ["".join(chance.choices(PIECES, k=chance.randint(1, 5))) for _ in cases]
    rows = [{"id": f"W{i}", **row, name: text} for i, ((name, row), text) in enumerate(zip(cases, junk, strict=True))]
    found = checker.check(write_csv(tmp_path / "junk.csv", rows), sheets=0).to_dict()["details"]
    assert len(found) == len(rows)
    for (name, _), text, each in list(zip(cases, junk, found, strict=True))[:1500]:
        blank = text.replace("\u200b", "").strip() in ("", "-", "--")
        assert each["verdict"] != "pass" or blank or name in each["inputs"], (name, text)


TWO_READINGS = {
    "a maximum and a minimum": {"Details": [SHORT_HEADER, ["W", 20, "150/50", 2e6, 80], ["V", 20, "50/150", 2e6, 80]]},
    "a raised exponent": {"Details": [SHORT_HEADER, ["W", 20, 150, "107", 80]]},
}


@pytest.mark.parametrize("name", TWO_READINGS)
def test_a_number_with_two_readings_is_refused_by_cell(tmp_path, name):
    assert_refused_by_cell(tmp_path, TWO_READINGS[name])
