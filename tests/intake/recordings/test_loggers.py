"""Histories as loggers and simulations write them."""

import datetime

import pytest
from openpyxl import load_workbook
from recorded import SAWTOOTH, THREE_CYCLES, check_files, damage, lines, refusals
from support import EVERYTHING, METHODS, UNDER_CASE_A, check_book, nominal_answer, notes, workbook

import checker

TOA5 = (
    '"TOA5","rig","CR6","1","os","CPU:a.CR6","1","Fast"\n"TIMESTAMP","RECORD","SG(1)","Batt"\n"TS","RN","{}","Volts"\n'
)
TOA5_ROW = '"2024-01-01 00:00:0{i}",{i},{v},"NAN"'
CATMAN = (
    "HBM_CATMAN_DATAFILE_40\n\n13.11.2024\n14:06\nCHANNELS: 3\nSEPARATOR: 9\nMAXLINES: 7\n\n"
    "Time  1 - default sample rate CH=1\tDMS 1 CH=2\tForce CH=3\ns\tµm/m\tkN\n"
    "T0 =13.11.2024 12:13:58\tT0 =13.11.2024 12:13:58\tT0 =13.11.2024 12:13:58\ndt =5 ms\tdt =5 ms\tdt =5 ms\n"
    "7\t7\t7\nNo filter\tBessel 20 Hz\t-\n"
)
OPENFAST = (
    "\nPredictions were generated on 01-Jan-2024 at 10:00:00 using OpenFAST, compiled as a 64-bit application\n"
    " linked with  NWTC Subroutine Library; ElastoDyn\n\nDescription from the FAST input file: 5 MW, jacket\n\n"
    "Time      {0}TwrBsMyt  {0}Sig1\n(s)       {0}(kN-m)    {0}(MPa)"
)
LVM = (
    "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\tOne\n"
    "Time\t17:18:18,93\n***End_of_Header***\t\n\t\n"
)
SEGMENT = (
    "Channels\t2\t\t\nSamples\t7\t7\t\nY_Unit_Label\tVolts\tStrain\t\nX_Dimension\tTime\tTime\t\n"
    "X0\t0,00E+0\t0,00E+0\t\n***End_of_Header***\t\t\t\nX_Value\tVoltage\tStrain_0 (Filtered)\tComment"
)
MICRO = [5 * value for value in SAWTOOTH]
LVM_ROWS = [f"{i},000000\t1,5\t0,000{v:03}" for i, v in enumerate(MICRO)]
FILES = {
    "TOA5": (lines(TOA5.format("MPa") + '"","","Smp","Smp"', TOA5_ROW), ":SG(1)"),
    "TOA5 in strain": (lines(TOA5.format("microstrain") + '"","","Smp","Smp"', TOA5_ROW, MICRO), ""),
    "catman": (lines(CATMAN, "0,0{i}\t{v},000\t-1000000\t", MICRO).replace("\n", "\r\n").encode("cp1252"), ":DMS 1"),
    "OpenFAST with tabs": (lines(OPENFAST.format("\t"), "    {i}.0000\t 1.2E+04\t {v:.3E}"), ":Sig1"),
    "OpenFAST with spaces": (lines(OPENFAST.format(" "), "    {i}.0000  1.2E+04  {v:.3E}"), ":sig1"),
    "LabVIEW": ("\n".join([LVM + SEGMENT, *LVM_ROWS]), ""),
    "LabVIEW with commas": (
        "\n".join([LVM + SEGMENT, *LVM_ROWS]).replace(",", ".").replace("\t", ",").replace("Tab", "Comma"),
        "",
    ),
    "LabVIEW in segments": ("\n".join([LVM + SEGMENT, *LVM_ROWS[:3], "\t", SEGMENT, *LVM_ROWS[3:]]), ""),
    "spaces": (lines("time[s] stress[MPa]", "0.{i} {v}"), ""),
    "spaces in names": (lines("Time (s)   Deck stress (MPa)", "  {i}   {v}"), ""),
    "a commented header": (lines("# time [s] stress [MPa]", "{i:.6e} {v:.6e}"), ""),
    "a date between spaces": (lines("time stress[MPa]", "2024-01-01 00:00:0{i} {v}"), ""),
    "no header": (lines("", "{i} {v}"), ":2 [MPa]"),
    "no unit": (lines("X  S11", "{i}.  {v}."), " [MPa]"),
    "a unit after the name": (lines("t,SG1_MPa", "{i},{v}"), ":SG1"),
    "faults in other channels": (lines("RECORD,SG1 [MPa],Temp [°C],SG2 [MPa],I [A]", "{i},{v},20,NAN,-{i}"), ":SG1"),
    "a rig's cycle counter": (lines("cycles,stress [MPa]", "{i},{v}"), ""),
    "a wave's period": (lines("Tp [s],stress [MPa]", "-{i},{v}"), ""),
    "a signal's amplitude": (lines("Time [s],Amplitude [MPa]", "{i},{v}", [v - 50 for v in SAWTOOTH]), ""),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_as_it_comes(tmp_path, name):
    content, suffix = FILES[name]
    result = check_files(tmp_path, {"log.x01": content}, "log.x01" + suffix, elastic_modulus=200_000)
    assert damage(result) == pytest.approx(THREE_CYCLES)


def test_a_file_needs_no_extension_but_a_hidden_one_is_not_opened(tmp_path):
    assert damage(check_files(tmp_path, {"run7": lines("a [MPa]", "{v}")})) == pytest.approx(THREE_CYCLES)
    assert list(check_files(tmp_path, {".run.csv": lines("a [MPa]", "{v}")})["input"]["sha256"]) == ["job.csv"]


@pytest.mark.parametrize(
    ("unit", "peak"),
    [
        ("µm/m", 500),
        ("με", 500),
        ("microstrain", 500),
        ("ue", 500),
        ("mm/m", 0.5),
        ("mm/mm", 5e-4),
        ("m/m", 5e-4),
        ("%", 0.05),
    ],
)
def test_strain_takes_the_rows_modulus(tmp_path, unit, peak):
    result = check_files(tmp_path, {"g.csv": f"SG1 [{unit}]\n0\n{peak}\n0"}, elastic_modulus=210_000)
    assert nominal_answer(result)["stress_range"] == pytest.approx(105)


@pytest.mark.parametrize(("material", "modulus"), [(None, 202_000), ("aluminium", 69_000)])
def test_strain_takes_the_materials_modulus_and_says_so(tmp_path, material, modulus):
    found = nominal_answer(check_files(tmp_path, {"g.csv": "SG1 [µm/m]\n0\n500\n0"}, material=material, fat=25))
    assert found["stress_range"] == pytest.approx(modulus * 5e-4)
    assert f"Assumed: Strain is turned into stress with a modulus of {modulus} MPa" in notes(found)


@pytest.mark.parametrize(
    ("unit", "stored", "shown_as", "stress"),
    [
        ("%", 5e-4, "0.00%", 100),
        ("m/m", 5e-4, "0.00%", 100),
        ("µε", 500, '0 "µε"', 100),
        ("µε", 0.5, '0.0 "mm/m"', None),
    ],
)
def test_strain_under_a_number_format(tmp_path, unit, stored, shown_as, stress):
    row, history = UNDER_CASE_A | {"elastic_modulus": 200_000}, [[f"a [{unit}]"], [0], [stored], [0]]
    path = workbook(tmp_path / "job.xlsx", Details=[row], Histories=history)
    book = load_workbook(path)
    book["Histories"]["A3"].number_format = shown_as
    book.save(path)
    assert nominal_answer(checker.check(path).to_dict())["stress_range"] == pytest.approx(stress)


def test_every_method_takes_strain_as_its_stress_and_uses_the_modulus(tmp_path):
    row = EVERYTHING | UNDER_CASE_A | {"membrane_range": None, "bending_range": None, "cycles": None}
    row |= {"elastic_modulus": 210_000, "repeats": 1e5}
    strain, stress = (
        check_book(tmp_path, Details=[row], Histories=[[heading], [0], [peak], [0]])["details"][0]
        for heading, peak in (("a [µε]", 500), ("a [MPa]", 105))
    )
    for key in METHODS:
        assert strain["methods"][key]["damage"] == pytest.approx(stress["methods"][key]["damage"])
    assert set(METHODS) <= set(strain["used_by"]["elastic_modulus"])


@pytest.mark.parametrize("unit", ["MPa", "µm/m", "psi"])
@pytest.mark.parametrize("mark", ["NaN", '"NAN"', "-INF", "-9999", "-7999", "-999.0", "9999"])
def test_a_dropout_names_its_line(tmp_path, unit, mark):
    result = check_files(tmp_path, {"g.csv": lines(f"t,g [{unit}]", "{i},{v}", [0, 500, mark, 500, 0])})
    assert "g.csv!B4" in refusals(result)
    assert "on line 4, which is a logger's mark" in refusals(result)


def test_a_true_value_among_its_like_is_no_dropout(tmp_path):
    assert damage(check_files(tmp_path, {"g.csv": lines("g [psi]", "{v}", [0, -9999, 0, -10050, 0])})) > 0


BACKWARDS = {
    "seconds": ("time [s]", ["0", "2", "1"]),
    "decimal commas": ("Zeit", ["0,25", "0,5", "0,375"]),
    "any name in seconds": ("czas pomiaru [ms]", ["0", "2", "1"]),
    "timestamps": ("TIMESTAMP", ["2024-01-01 00:00:00", "2024-01-01 00:00:00.5", "2024-01-01 00:00:00.25"]),
    "days first": ("Datum", ["30.01.2024 10:00", "02.02.2024 09:00", "01.02.2024 11:00"]),
    "short years": ("time", ["31.01.24 10:00:00,5", "01.02.24 09:00:00,5", "01.02.24 09:00:00,25"]),
    "times of day": ("time", ["9:59:59", "10:00:01", "10:00:00"]),
    "a record number": ("RECORD", ["0", "2", "1"]),
    "no name": ("", ["0", "2", "1"]),
}


@pytest.mark.parametrize("name", BACKWARDS)
def test_time_must_not_run_backwards(tmp_path, name):
    heading, (first, last, middle) = BACKWARDS[name]
    text = f"{heading};g [MPa]\n{first};0\n{{}};100\n{{}};0"
    assert "runs backwards on line 4" in refusals(check_files(tmp_path, {"g.csv": text.format(last, middle)}))
    assert damage(check_files(tmp_path, {"g.csv": text.format(middle, last)})) == pytest.approx(THREE_CYCLES / 3)


@pytest.mark.parametrize(
    "text",
    [
        "time;g [MPa]\n23:59:59;0\n00:00:00;100\n00:00:00;0",
        "time;g [MPa]\n11:59:00 AM;0\n12:30:00 PM;100\n1:00:00 PM;0",
        "time;g [MPa]\n01/31/2024 10:00;0\n02/01/2024 10:00;100\n02/02/2024 10:00;0",
        "time;date;g [MPa]\n18:00;2024-01-01;0\n06:00;2024-01-02;100\n07:00;2024-01-02;0",
        "step;time [s];g [MPa]\n1;0.5;0\n1;1;100\n2;0.5;0",
        "time [s];RECORD;g [MPa]\n0;8;0\n1;9;100\n2;0;0",
        "#time [s];g [MPa]\n5;0\n1;100\n2;0",
    ],
)
def test_time_that_only_seems_to_run_backwards(tmp_path, text):
    assert damage(check_files(tmp_path, {"g.csv": text})) == pytest.approx(THREE_CYCLES / 3)


def test_each_history_on_the_sheet_has_its_own_time_and_only_used_ones_are_at_fault(tmp_path):
    day = datetime.datetime(2024, 1, 1)
    sheet = [["time [s]", "a [MPa]", "time", "b [MPa]", "c [MPa]"]]
    sheet += [[i, v, day - datetime.timedelta(hours=i), v, "#N/A"] for i, v in enumerate(SAWTOOTH)]
    assert damage(check_book(tmp_path, Details=[UNDER_CASE_A], Histories=sheet)) == pytest.approx(THREE_CYCLES)
    result = check_book(tmp_path, Details=[UNDER_CASE_A | {"load_case": "b"}], Histories=sheet)
    assert "Histories!C3: The time in 'time' runs backwards" in refusals(result)


def test_a_header_over_the_time_column_of_a_sheet(tmp_path):
    sheet = [["a [MPa]"], *enumerate(SAWTOOTH)]
    assert "Name every column" in refusals(check_book(tmp_path, Details=[UNDER_CASE_A], Histories=sheet))


@pytest.mark.parametrize(
    ("text", "suffix", "words"),
    [
        (lines("g [MPa]", "{i} {v}"), "", "more cells than the header"),
        (lines("g [MPa]", "{i}\t{v}"), "", "more cells than the header"),
        (lines("g [MPa]", "{i},{v}"), "", "looks like time"),
        (lines("g [MPa],value", "{i},{v}"), ":g", "looks like time"),
        (lines("g [MPa]", "{i}", range(30)), "", "looks like time"),
        (lines("time [s],g [MPa]", "{i},{v}"), ":time", "is the time"),
        (lines("", "{i} {v}"), ":1 [MPa]", "is the time"),
        (lines("", "{v}"), "", "has no header"),
        (lines("time,g", "{i},{v}"), "", "has no unit"),
        (lines("time,g [ksi]", "{i},{v}"), " [MPa]", "ksi or MPa"),
        (lines("time,F [kN]", "{i},{v}"), "", "not a stress"),
        (lines("time,F [kN],oil [bar]", "{i},{v},{v}"), "", "Name one history"),
        (lines("t a[MPa] b[MPa]", "{i} {v} 1") + "7 5", ":a", "fewer cells"),
        (lines("t,a [MPa],note", "{i},{v},x").replace("x", '"x', 1), "", "not closed"),
        (lines(TOA5.format("MPa") + '"","","Max","Smp"', TOA5_ROW), "", "each interval's Max"),
        (
            "\n".join([LVM + SEGMENT, *LVM_ROWS[:3], SEGMENT.replace("\tStrain\t", "\tue\t"), *LVM_ROWS[3:]]),
            "",
            "change",
        ),
        ("", "", "Name one history"),
    ],
)
def test_what_is_not_a_history_of_stress_is_refused(tmp_path, text, suffix, words):
    assert words in refusals(check_files(tmp_path, {"g.txt": text}, "g.txt" + suffix))


@pytest.mark.parametrize("separator", ",;\t")
def test_more_columns_than_excel_has(tmp_path, separator):
    wide = separator.join(f"c{i} [MPa]" for i in range(50_000)) + "\n" + separator.join("1" * 50_000)
    assert "16,384" in refusals(check_files(tmp_path, {"wide.csv": wide}))
    with pytest.raises(checker.InputError, match=r"50,000 columns.*16,384"):
        checker.check(tmp_path / "wide.csv")
