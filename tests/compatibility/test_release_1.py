"""What release 1 read and wrote still opens, and programs written against it still run.

The files in `release_1/` were made with weldcheck 1.0.0 at commit 75a6f7b, and are never regenerated. `job.json` and
`job.pdf` come from `weldcheck check job.xlsx --rules rules --sheets 1`; `all_templates/` is that release's own set.
"""

import inspect
import io
import json
import time
from contextlib import closing
from pathlib import Path

import jsonschema
import pandas as pd
import pytest
from openpyxl import load_workbook
from support import ROOT, command, pdf_pages
from typer.main import get_command

import checker
from checker.cli.main import app
from checker.web.app import create_app
from checker.web.submissions import Settings, Submissions

FROZEN = Path(__file__).parent / "release_1"
STATED = json.loads((FROZEN / "job.json").read_bytes())
FIGURES = ("stress_range", "life_cycles", "life_years", "damage", "utilisation", "stress_margin")


@pytest.fixture(scope="module")
def result():
    return checker.check(FROZEN / "job.xlsx", rules=FROZEN / "rules", sheets=1)


def keys_lost(old, new, path=""):
    if isinstance(old, dict):
        for name, value in old.items():
            yield from keys_lost(value, new[name], f"{path}.{name}") if name in new else [f"{path}.{name}"]
    elif isinstance(old, list) and old and new:
        yield from keys_lost(old[0], new[0], f"{path}[0]")


def test_the_workbook_with_its_rule_files_gives_the_same_results(result):
    found = result.to_dict()
    assert (found["format"], found["verdict"], found["project"]) == (1, STATED["verdict"], STATED["project"])
    assert found["rules"]["sha256"] == STATED["rules"]["sha256"]
    assert [(o["file"], o["key"], o["value"]) for o in found["rules"]["overrides"]] == [
        (o["file"], o["key"], o["value"]) for o in STATED["rules"]["overrides"]
    ]
    assert list(keys_lost(STATED, found)) == []
    for old, new in zip(STATED["details"], found["details"], strict=True):
        assert list(keys_lost(old, new)) == []
        for name in ("id", "verdict", "governing", "deciding", "inputs"):
            assert new[name] == old[name]
        for key, each in old["methods"].items():
            assert new["methods"][key]["verdict"] == each["verdict"]
            assert [new["methods"][key][name] for name in FIGURES] == pytest.approx([each[n] for n in FIGURES])


def test_the_blank_workbook_is_read_in_every_column(tmp_path):
    book = load_workbook(FROZEN / "blank.xlsx")
    for column, value in enumerate(("W1", "Stiffener", "tee", 20, 100, 0, 1e6, 80), 1):
        book["Details"].cell(2, column, value)
    book.save(tmp_path / "job.xlsx")
    found = checker.check(tmp_path / "job.xlsx").to_dict()
    assert (found["verdict"], found["diagnostics"]) == ("pass", [])
    assert found["details"][0]["methods"]["iiw_nominal"]["life_cycles"] == pytest.approx(2e6 * 0.8**3)


def test_a_template_that_replaces_each_block(result, tmp_path):
    (path,) = result.write(tmp_path, "pdf", templates=FROZEN / "templates")
    text = " ".join(pdf_pages(path))
    for words in ("fatigue check", "masthead", "verdict: FAIL, 1 failing", "content", "closing"):
        assert f"Works {words}" in text


@pytest.mark.parametrize("name", ["", *sorted(path.name for path in (FROZEN / "all_templates").glob("*.html"))])
def test_a_firms_copy_of_one_template_or_of_all(name, every_sheet, tmp_path):
    for path in (FROZEN / "all_templates").glob(name or "*"):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    (page,) = every_sheet.write(tmp_path / "out", "html", templates=tmp_path)
    text = page.read_text(encoding="utf-8")
    assert [words for words in ("toe crack", "Crack life", "Damage by block", "Utilisation") if words not in text] == []


@pytest.fixture(scope="module")
def every_sheet():
    return checker.check(FROZEN / "job.xlsx", rules=FROZEN / "rules")


def test_the_saved_result_meets_the_schema():
    schema = json.loads((ROOT / "checker/report/result.schema.json").read_bytes())
    assert list(jsonschema.Draft202012Validator(schema).iter_errors(STATED)) == []


@pytest.mark.parametrize("saved", ["job.json", "job.pdf"])
def test_diff_opens_a_saved_result(saved):
    done = command("diff", FROZEN / saved, FROZEN / "job.xlsx", "--rules", FROZEN / "rules")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "No changes.")


def test_the_report_verifies():
    done = command("verify", FROZEN / "job.pdf")
    assert (done.returncode, "weldcheck 1.0.0" in done.stdout) == (0, True), done.stdout
    assert ("The versions differ" in done.stdout, "docs/upgrading.md" in done.stdout) == (True, True)


WRITE = {"directory": ".", "formats": None, "units": None, "paper": None, "logo": None, "templates": None}
SHARED = {"only": (), "defaults": (), "rules": None, "jobs": None, "progress": None}
STUDY = {"vary": (), "reference": None, "slope": 3, "scope_limits": True, "scheduler": None}


@pytest.mark.parametrize(
    ("function", "positional", "defaults"),
    [
        (checker.check, ["source"], SHARED | {"sheets": 50}),
        (checker.compare, ["source"], SHARED | STUDY),
        (checker.Result.write, ["self", "directory", "formats"], WRITE),
        (checker.Study.write, ["self", "directory", "formats"], WRITE),
        (checker.Study.save_rule, ["self", "path"], {}),
    ],
)
def test_the_api_keeps_its_arguments(function, positional, defaults):
    parameters = inspect.signature(function).parameters
    assert list(parameters)[: len(positional)] == positional
    assert {name: parameters[name].default for name in defaults} == defaults
    assert [name for name, each in parameters.items() if each.default is each.empty and name not in positional] == []


def test_a_program_written_against_the_api(result):
    assert {"InputError", "OutputError", "Result", "Study", "__version__", "check", "compare"} <= set(checker.__all__)
    assert (result.verdict, result.exit_status) == ("fail", 1)
    start = ["id", "detail_verdict", "method", "verdict", "deciding", "governing"]
    assert list(result.to_frame())[:13] == [*start, *FIGURES, "notes"]
    welds = pd.DataFrame({"id": ["A"], "fat": [80], "membrane_range [MPa]": [100], "cycles": [1e6]})
    study = checker.compare(welds, vary=["thickness=25,50 mm"])
    assert list(study.to_frame()["life_cycles"]) == pytest.approx([1_024_000, 1_024_000 * 0.5**0.9])
    assert study.to_dict()["format"] == 1
    with pytest.raises(checker.InputError):
        checker.check(FROZEN / "absent.xlsx")


REPORTING = "--format --jobs --logo --only --output -o --paper --rules --set --sheets --templates --units"
FLAGS = {
    "check": REPORTING,
    "study": f"{REPORTING} --no-scope-limits --scope-limits --reference --save-rule --scheduler --slope --vary",
    "template": "--rules --units",
    "rules": "--rules",
    "verify": "",
    "diff": "--only --rules --set",
    "serve": "--allow-host --host --jobs --keep --logo --max-upload --paper --port --rules --templates --time-limit",
}


@pytest.mark.parametrize("name", FLAGS)
def test_the_commands_keep_their_flags(name):
    flags = {flag for each in get_command(app).commands[name].params for flag in (*each.opts, *each.secondary_opts)}
    assert set(FLAGS[name].split()) - flags == set()


def test_the_page_keeps_its_routes():
    with closing(Submissions(Settings(rules=FROZEN / "rules"))) as submissions:
        page = create_app(submissions, ["localhost"]).test_client()
        for route in ("/", "/page.css", "/page.js", "/blank-si.xlsx", "/blank-us.xlsx"):
            assert page.get(route).status_code == 200, route
        sent = page.post("/submissions", data={"file": (io.BytesIO((FROZEN / "job.xlsx").read_bytes()), "job.xlsx")})
        assert sent.status_code == 202
        address = f"/submissions/{sent.json['token']}"
        for _ in range(1800):
            if page.get(address).json["state"] == "done":
                break
            time.sleep(0.1)
        for kind, start in {"pdf": b"%PDF", "marked": b"PK", "xlsx": b"PK", "json": b'{"format":1'}.items():
            with page.get(f"{address}/{kind}") as response:
                assert response.data.startswith(start), kind
        with page.get(f"{address}/summary") as response:
            summary = response.json
    assert {"verdict", "counts", "header", "rows", "problems", "problem_count"} <= set(summary)
    assert summary["counts"] == {"pass": 6, "fail": 1, "incomplete": 0}
