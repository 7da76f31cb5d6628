"""Every output: it is repeatable, keeps users' text as text, and spares the inputs."""

import csv
import json
import re

import pytest
from openpyxl import load_workbook
from support import (
    NOMINAL,
    SAMPLES,
    command,
    frame,
    numbered,
    pdf_pages,
    write_csv,
)

import checker


def test_the_same_input_gives_the_same_bytes(tmp_path):
    for seed in "12":
        run = command(
            "check",
            SAMPLES / "from_fe_results.xlsx",
            "--sheets",
            "1",
            "-o",
            tmp_path / seed,
            SOURCE_DATE_EPOCH="1700000000",
            PYTHONHASHSEED=seed,
        )
        assert run.returncode == 1, run.stderr
    for name in ("from_fe_results.json", "from_fe_results.pdf"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()
    assert "2023-11-14" in pdf_pages(tmp_path / "1" / "from_fe_results.pdf")[0]


def test_users_text_stays_text(tmp_path):
    names = ['<img src="logo.png">', "{{ 7*7 }}", "=1+1", "[red]x[/red]", "용접-3 Träger Δσ", '"; } </style>']
    source = write_csv(tmp_path / "a.csv", [{"id": name, "description": name, **NOMINAL} for name in names])
    run = command(
        "check", source, "--format", "pdf,html,xlsx,csv", "--set", f"project={names[0]}", "--sheets", "2", cwd=tmp_path
    )
    assert (run.returncode, run.stderr, names[3] in run.stdout) == (0, "", True)
    html, text = (tmp_path / "a.html").read_text(encoding="utf-8"), " ".join(pdf_pages(tmp_path / "a.pdf"))
    assert all(name.replace(" ", "") in text.replace(" ", "") for name in names)
    assert all(address.startswith(("data:", "#")) for address in re.findall(r'(?:src|href)="([^"]*)', html))
    assert [
        (cell.value, cell.data_type) for cell in load_workbook(tmp_path / "a.results.xlsx")["Summary"]["A"][1:]
    ] == [(name, "s") for name in names]
    with (tmp_path / "a.results.csv").open(encoding="utf-8-sig") as file:
        assert [row[0] for row in csv.reader(file)][3] == "'=1+1"


def test_a_file_name_is_text_too(tmp_path):
    source = write_csv(tmp_path / "용접 {{x}} & <y>.csv", numbered([NOMINAL]))
    (path,) = checker.check(source, sheets=0).write(tmp_path / "out", "pdf")
    assert (path.name, command("verify", path).returncode) == ("용접 {{x}} & <y>.pdf", 0)


def test_an_input_is_never_overwritten(tmp_path):
    path = write_csv(tmp_path / "a.json", numbered([NOMINAL]))
    before = path.read_bytes()
    with pytest.raises(checker.OutputError, match="is an input"):
        checker.check(path).write(tmp_path, "json")
    assert path.read_bytes() == before


def test_no_stress_is_an_unlimited_life_in_strict_json(tmp_path):
    (path,) = checker.check(frame(NOMINAL | {"membrane_range": 0})).write(tmp_path, "json")
    found = json.loads(path.read_text(), parse_constant=pytest.fail)["details"][0]["methods"]["iiw_nominal"]
    assert (found["verdict"], found["life_cycles"], found["damage"]) == ("pass", None, 0)
