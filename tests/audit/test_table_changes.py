"""What `diff` says of load cases, histories, profiles and flaws."""

import numpy as np
import pytest
from support import CRACK, ROOT, workbook

import checker
from checker.audit.diff import compare
from checker.audit.revision import load_revision
from checker.audit.table_changes import of_table
from checker.job import Job
from checker.model.tables import History, Profile, Spectrum, WeldLine

USERS = [{"id": f"W{n}", "fat": 80, "load_case": "crane"} for n in range(1, 11)]
LIFT = {"load_case": "crane", "block": "lift", "membrane_range": 80, "cycles": 1e5}
SLEW = {"load_case": "crane", "block": "slew", "membrane_range": 50, "cycles": 2e5}


def between(old, new):
    return compare(load_revision(old, Job.of()), load_revision(new, Job.of()))


def spectrum(*blocks, names=None, per_year=False):
    ranges, counts = np.array(blocks, float).T
    return Spectrum({"membrane_range": ranges}, counts, per_year, None, names=names)


@pytest.mark.parametrize(
    ("saved", "column"), [("xlsx", "membrane_range"), ("pdf", "membrane_range"), ("json", "range")]
)
def test_a_shared_block_is_named_once(tmp_path, saved, column):
    old = workbook(tmp_path / "old.xlsx", Details=USERS, Loads=[LIFT, SLEW])
    if saved != "xlsx":
        (old,) = checker.check(old, sheets=int(saved == "json")).write(tmp_path, saved)
    found = between(old, workbook(tmp_path / "new.xlsx", Details=USERS, Loads=[SLEW, LIFT | {"membrane_range": 90}]))
    assert found.changes[:2] == [
        "Load case 'crane' changed (used by W1, W2, W3, W4, W5, W6, W7, W8 and 2 more)",
        f"  block 'lift': {column} 80 MPa -> 90 MPa",
    ]
    assert sum("lift" in line or "slew" in line or "crane" in line for line in found.changes) == 2
    assert found.summary[-1] == (
        "Summary: 10 details changed, 0 added, 0 removed, 0 unchanged. 1 load case changed. "
        "The overall verdict is still PASS."
    )


def test_a_result_without_block_tables_still_shows_the_change(tmp_path):
    (old,) = checker.check(workbook(tmp_path / "a.xlsx", Details=USERS, Loads=[LIFT]), sheets=0).write(tmp_path, "json")
    found = between(old, workbook(tmp_path / "b.xlsx", Details=USERS, Loads=[LIFT | {"cycles": 5e5}]))
    assert "compare the PDF report or the workbook" in found.changes[1]


def test_one_of_two_joined_cases_is_named(tmp_path):
    rows, wind = [USERS[0] | {"load_case": "crane + wind"}], SLEW | {"load_case": "wind"}
    old = workbook(tmp_path / "a.xlsx", Details=rows, Loads=[LIFT, wind])
    found = between(old, workbook(tmp_path / "b.xlsx", Details=rows, Loads=[LIFT, wind | {"temperature": 60}]))
    assert found.changes[:2] == ["Load case 'wind' changed (used by W1)", "  block 'slew': temperature blank -> 60 °C"]


@pytest.mark.parametrize(
    ("new", "lines"),
    [
        (spectrum((60, 20), (80, 10), (40, 30)), []),
        (spectrum((80, 10), (65, 20), (40, 30)), ["block 2: membrane_range 60 MPa -> 65 MPa"]),
        (
            spectrum((99, 1), (80, 10), (60, 25), (40, 30)),
            [
                "block 1 added: membrane_range 99 MPa, cycles 1",
                "block 3 (was block 2): cycles 20 -> 25",
                "cycles in all blocks: 60 -> 66",
            ],
        ),
        (
            spectrum((80, 10), (40, 30)),
            ["block 2 removed: membrane_range 60 MPa, cycles 20", "cycles in all blocks: 60 -> 40"],
        ),
        (spectrum((80, 10), (60, 20), (40, 30), names=("", "gust", "")), ["block 'gust': name blank -> gust"]),
        (spectrum((80, 10), (60, 20), (40, 30), per_year=True), ["its cycles are now counted per year"]),
        (History(np.zeros(4)), ["a spectrum of 3 blocks -> a history of 4 samples"]),
        (None, ["it is now missing, or has an input error"]),
    ],
)
def test_blocks(new, lines):
    assert of_table(spectrum((80, 10), (60, 20), (40, 30)), new) == lines


def test_a_long_list_of_changes_is_cut_short():
    old, new = (spectrum(*((stress + step, stress) for stress in range(1, 101))) for step in (0, 0.5))
    assert of_table(old, new)[20:] == ["… and 80 more blocks"]


@pytest.mark.parametrize(
    ("samples", "lines"),
    [
        ([0, 100, 20, 60], []),
        ([0, 110, 22, 66], ["every sample is multiplied by 1.1", "largest range: 100 MPa -> 110 MPa"]),
        ([0, 100, 25, 60], ["1 of 4 samples changed; the largest change is at sample 3: 20 MPa -> 25 MPa"]),
        ([0, 100, 20, 60, 0], ["samples: 4 -> 5; the first 4 are the same"]),
    ],
)
def test_histories(samples, lines):
    assert of_table(History(np.array([0.0, 100, 20, 60])), History(np.array(samples, float))) == lines


def test_profiles_and_weld_lines():
    profiles = (Profile(np.array([0.0, 10]), np.array([top, 50.0])) for top in (100, 120))
    assert of_table(*profiles) == ["point 1: stress 100 MPa -> 120 MPa"]
    lines = (WeldLine(("7", "9"), np.eye(3)[:2], np.array([5.0, force]), np.zeros(2)) for force in (5, 6))
    assert of_table(*lines) == ["node '9': force 5 N -> 6 N"]


def test_flaws(tmp_path):
    row = CRACK | {"id": "W", "crack_depth": None, "crack_length": None}
    flaws = [{"detail": "W", "position": at, "crack_depth": 0.5, "crack_length": 5} for at in (0, 100)]
    old = workbook(tmp_path / "a.xlsx", Details=[row], Flaws=flaws)
    new = workbook(tmp_path / "b.xlsx", Details=[row], Flaws=[flaws[0], flaws[1] | {"crack_depth": 1}])
    assert "  flaw 2: depth 0.5 mm -> 1 mm" in between(old, new).changes
    bad = workbook(tmp_path / "c.xlsx", Details=[row], Flaws=[flaws[0], flaws[1] | {"crack_depth": "deep"}])
    assert "  flaws: its lines on the Flaws sheet now have an input error" in between(old, bad).changes


def test_the_inputs_of_a_report_from_release_1_are_read():
    assert load_revision(ROOT / "tests/compatibility/release_1/job.pdf", Job.of()).submission.tables.loads
