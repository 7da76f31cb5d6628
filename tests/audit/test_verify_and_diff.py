"""`weldcheck verify` and `weldcheck diff`."""

import json

import pytest
from pypdf import PdfWriter
from support import CRACK, NOMINAL, command_here, workbook, write_csv

import checker
from checker.audit.diff import changes
from checker.audit.revision import load_revision
from checker.audit.saved import attachments_of
from checker.audit.verify import verify
from checker.job import Job


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Made with a history file, a rule file and a setting, which are then deleted."""
    folder = tmp_path_factory.mktemp("job")
    (folder / "rules").mkdir()
    (folder / "rules" / "iiw.toml").write_text("[thickness]\nreference = 10")
    write_csv(folder / "gauge.csv", [["a [MPa]"], [0], [100], [0]])
    rows = [
        {"id": "A", **NOMINAL},
        {"id": "B", "fat": 80, "load_case": "gauge.csv"},
        {"id": "C", **CRACK},
        {"id": "D", "fat": 80, "load_case": "gone.csv"},
    ]
    result = checker.check(
        write_csv(folder / "job.csv", rows), rules=folder / "rules", defaults={"gamma_m": 1.1}, sheets=1
    )
    (path,) = result.write(folder, "pdf")
    for name in ("gauge.csv", "job.csv", "rules/iiw.toml"):
        (folder / name).unlink()
    return path


def tampered(report, folder, name, old, new):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    for each, content in attachments_of(report).items():
        assert each != name or old in content
        writer.add_attachment(each, content.replace(old, new, 1) if each == name else content)
    writer.write(folder / "changed.pdf")
    return folder / "changed.pdf"


def test_a_report_verifies_from_its_attachments_alone(report):
    run = command_here("verify", report)
    assert (run.returncode, "Verified" in run.stdout) == (0, True), run.stdout + run.stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("result.json", b'"fail","governing"', b'"pass","governing"', "details[A].verdict"),
        ("result.json", b'"stress_range":100.0', b'"stress_range":99.99', "stress_range"),
        ("input-job.csv", b"A,80", b"A,90", "details[A].inputs.fat"),
        ("input-job.csv", b"\r\n", b"\n", "sha256"),
        ("input-gauge.csv", b"100", b"90", "details[B].methods.iiw_nominal.damage"),
        ("rules-iiw.toml", b"10", b"25", "overrides"),
    ],
)
def test_a_change_is_caught(report, tmp_path, name, old, new, words):
    assert words in " ".join(verify(tampered(report, tmp_path, name, old, new)).differences)


def test_exit_statuses_of_verify(report, tmp_path):
    assert command_here("verify", tampered(report, tmp_path, "input-job.csv", b"A,80", b"A,90")).returncode == 1
    (tmp_path / "other.pdf").write_bytes(b"%PDF-1.7 nothing")
    run = command_here("verify", tmp_path / "other.pdf")
    assert (run.returncode, "Traceback" in run.stderr) == (2, False)


def test_diff_of_a_result_and_a_workbook(tmp_path):
    def revision(name, rows, stress):
        return workbook(
            tmp_path / name, Details=rows, Loads=[{"load_case": "a", "membrane_range": stress, "cycles": 1e5}]
        )

    same, loaded = {"id": "S", **NOMINAL}, {"id": "L", "fat": 80, "load_case": "a"}
    (old,) = checker.check(
        revision("old.xlsx", [{"id": "A", **NOMINAL}, {"id": "B", **NOMINAL}, same, loaded], 80)
    ).write(tmp_path, "json")
    new = revision(
        "new.xlsx", [same, {"id": "A", **NOMINAL, "membrane_range": 120}, {"id": "C", **NOMINAL}, loaded], 100
    )
    run = command_here("diff", old, new)
    assert (run.returncode, run.stdout.splitlines()) == (
        1,
        [
            "Verdict: PASS -> FAIL",
            "Load case 'a' changed (used by L)",
            "  block 1: range 80 MPa -> 100 MPa",
            "  These blocks are as iiw_nominal assessed them for L, with that detail's factors.",
            "Removed B (PASS)",
            "Added C (PASS)",
            "Changed A",
            "  verdict: PASS -> FAIL",
            "  membrane_range: 100 MPa -> 120 MPa",
            "  iiw_nominal: PASS -> FAIL, utilisation 0.977 -> 1.69, stress margin 1.01 -> 0.840",
            "Changed L",
            "  iiw_nominal: utilisation 0.100 -> 0.195, stress margin 2.15 -> 1.72",
            "",
            "Was PASS, now FAIL: A",
            "Summary: 2 details changed, 1 added, 1 removed, 1 unchanged. 1 load case changed. "
            "The overall verdict was PASS and is now FAIL.",
        ],
    )
    assert command_here("diff", old, tmp_path / "old.xlsx").returncode == 0


def test_diff_reads_a_pdf_and_refuses_other_json(report, tmp_path):
    old = load_revision(report, Job.of()).result
    assert changes(old, old | {"rules": old["rules"] | {"overrides": []}}) == [
        "Rule iiw.toml thickness.reference: 10 -> blank"
    ]
    for content, words in (({"a": 1}, "not a result"), (old | {"format": 2}, "later weldcheck")):
        (tmp_path / "x.json").write_text(json.dumps(content))
        with pytest.raises(checker.InputError, match=words):
            load_revision(tmp_path / "x.json", Job.of())
