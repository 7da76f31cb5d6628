"""The command line, run as a user runs it."""

import json
import subprocess
import sys

import pytest
from openpyxl import load_workbook
from support import NOMINAL, SAMPLES, command, command_here, numbered, pdf_pages, write_csv

import checker


def test_check_writes_three_files(tmp_path):
    run = command("check", SAMPLES / "crane_girder.xlsx", "--sheets", "1", cwd=tmp_path)
    assert run.returncode == 1, run.stderr
    assert "FAIL (4 pass, 2 fail, 0 incomplete)" in run.stdout
    assert sorted(p.name for p in tmp_path.iterdir()) == [
        "crane_girder.json",
        "crane_girder.pdf",
        "crane_girder.results.xlsx",
    ]
    pages = pdf_pages(tmp_path / "crane_girder.pdf")
    assert all(text in pages[0] for text in ("FAIL", "G3", "G6", f"Page 1 of {len(pages)}"))
    assert "Crack life" in " ".join(pages)
    result = json.loads((tmp_path / "crane_girder.json").read_text(encoding="utf-8"))
    assert [bool(d["methods"]["iiw_nominal"]["steps"]) for d in result["details"]] == [False] * 5 + [True]
    summary = list(load_workbook(tmp_path / "crane_girder.results.xlsx")["Summary"].values)
    assert [row[:2] for row in summary[1:]] == [(d["id"], d["verdict"]) for d in result["details"]]


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.xlsx")), ids=lambda path: path.stem)
def test_samples_are_sound(sample):
    result = checker.check(sample, sheets=0).to_dict()
    assert {d["verdict"] for d in result["details"]} == ({"pass"} if "study" in sample.stem else {"pass", "fail"})
    assert [d for d in result["diagnostics"] if d["severity"] != "note"] == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.xlsx"], "no file"),
        (["a.csv", "--only", "iiw_nomnal"], "iiw_nominal"),
        (["a.csv", "--set", "thickness=12"], "no unit"),
        (["a.csv", "--format", "doc"], "--format"),
        (["a.csv", "--sheets", "some"], "--sheets"),
    ],
)
def test_bad_arguments_get_a_message(tmp_path, arguments, words):
    write_csv(tmp_path / "a.csv", numbered([NOMINAL]))
    run = command_here("check", *arguments, cwd=tmp_path)
    assert (run.returncode, words in run.stderr, "Traceback" in run.stderr) == (2, True, False)


def test_without_pango_the_other_formats_are_written(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    run = command(
        "check", write_csv(tmp_path / "a.csv", numbered([NOMINAL])), "-o", tmp_path / "out", PYTHONPATH=str(tmp_path)
    )
    assert (run.returncode, "apt-get install libpango" in run.stderr) == (3, True)
    assert sorted(p.name for p in (tmp_path / "out").iterdir()) == ["a.json", "a.results.xlsx"]


def test_an_output_that_cannot_be_written_is_status_3(tmp_path):
    (tmp_path / "a.json").mkdir()
    run = command("check", write_csv(tmp_path / "a.csv", numbered([NOMINAL])), "--format", "json,csv", cwd=tmp_path)
    assert (run.returncode, "Cannot write" in run.stderr) == (3, True)
    assert sorted(p.name for p in tmp_path.iterdir()) == ["a.csv", "a.json", "a.results.csv"]


def test_help_imports_no_heavy_library():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "checker", "--help"], capture_output=True, text=True, check=True
    )
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in run.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {
        "numpy",
        "scipy",
        "pandas",
        "pint",
        "matplotlib",
        "weasyprint",
        "openpyxl",
        "pypdf",
        "pydantic",
    }


def test_ctrl_c_in_the_middle_of_a_file_stops_quietly(tmp_path):
    script = (
        "import signal; from checker.cli.main import main; from checker.workbooks import spreadsheet; "
        "spreadsheet._value = lambda *cell: signal.raise_signal(signal.SIGINT); "
        "signal.signal(signal.SIGINT, signal.default_int_handler); main()"
    )
    arguments = [sys.executable, "-c", script, "check", SAMPLES / "simple.csv"]
    run = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr.strip()) == (130, "")
    assert [path.name for path in tmp_path.iterdir()] == ["simple.json"]


def test_rules_command_finds_gussets():
    listed = command("rules", "gusset").stdout
    assert ("521.1" in listed, "525.3" in listed, "212" in listed) == (True, True, False)
