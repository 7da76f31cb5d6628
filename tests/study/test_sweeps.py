"""Comparisons of methods, sweeps, and the study command."""

import json

import pytest
from openpyxl import load_workbook
from support import CRACK, EVERYTHING, NOMINAL, command_here, details, frame, life, pdf_pages, synthetic, write_csv

import checker
from checker.study import sweep

TWO_CODES = NOMINAL | {"dnv_curve": "E", "membrane_range": 60}


def test_ratios_and_disagreements():
    study = checker.compare(frame(EVERYTHING, EVERYTHING | {"cycles": 1e6}))
    table, found = study.to_frame().set_index(["id", "method"]), study.to_dict()
    own = table.loc["W1", "iiw_nominal"]
    assert own["life_ratio"] == pytest.approx(2e6 * (80 / 90) ** 3 / life("master_curve", EVERYTHING))
    assert own["allowable_range"] == pytest.approx(80 * 20 ** (1 / 3))
    assert table.loc["W1", "master_curve"]["mean_life_cycles"] == pytest.approx(
        life("master_curve", EVERYTHING, sigma_level=0)
    )
    assert {"passes": "iiw_nominal", "fails": "bs7910", "points": 1} in found["disagreements"]
    assert (found["reference"], all(each["survival"] and each["criterion"] for each in found["methods"])) == (
        "master_curve",
        True,
    )
    with pytest.raises(checker.InputError, match="could not assess any detail"):
        checker.compare(frame(NOMINAL), reference="bs7910")


@pytest.mark.parametrize(
    ("option", "values"),
    [
        ("thickness=10 mm:30 mm:3", [10, 20, 30]),
        ("thickness=10:30:3 mm", [10, 20, 30]),
        ("thickness [in]=1:2:2", [25.4, 50.8]),
        ("t=10,20,30 mm", [10, 20, 30]),
        ("thickness=1 in;12,5 mm", [12.5, 25.4]),
        ("cycles=1e4:1e6:3:log", [1e4, 1e5, 1e6]),
        ("joint=butt,tee", ["butt", "tee"]),
    ],
)
def test_ways_to_vary(option, values):
    assert list(checker.compare(frame(NOMINAL), vary=option).to_dict()["options"]["vary"].values()) == [values]


@pytest.mark.parametrize(
    "option",
    [
        "thickness=10:30:3",
        "thickness=10 mm:30 mm",
        "thicknes=1 mm,2 mm",
        "km=1:2:1",
        "km=1,,2",
        "id=a,b",
        "km=1:2:9999999",
    ],
)
def test_a_bad_sweep_is_refused(option):
    with pytest.raises(checker.InputError, match="--vary"):
        checker.compare(frame(NOMINAL), vary=option)


def test_a_grid_gives_what_separate_checks_give():
    table = checker.compare(
        frame(EVERYTHING), vary=["thickness=15,40 mm", "quality_level=1,5", "weld_type=full_penetration"]
    ).to_frame()
    rows = [
        EVERYTHING | {"thickness": t, "quality_level": q, "weld_type": "full_penetration", "fsrf": None}
        for t in (15, 40)
        for q in (1, 5)
    ]
    assert list(table["life_cycles"]) == pytest.approx(
        [m["life_cycles"] for d in details(*rows, sheets=0) for m in d["methods"].values()]
    )


def test_varying_the_paris_exponent_keeps_the_constant_as_typed():
    def table(exponent):
        return frame(CRACK | {"paris_m": exponent}).assign(**{"paris_c [m/cycle, MPa√m]": 1e-11})

    swept = checker.compare(table(3), vary="paris_m=3.5").to_frame()["life_cycles"][0]
    assert swept == pytest.approx(checker.check(table(3.5)).to_frame()["life_cycles"][0])


def test_a_crossover_is_where_the_lives_meet():
    """DNV E with k = 0.2 against FAT 90 with n = 0.3, both on slope 3."""
    (change,) = checker.compare(
        frame(TWO_CODES | {"fat": 90, "membrane_range": 100}), vary="thickness=30:150:7 mm"
    ).to_dict()["crossovers"]
    assert (change["from"], change["to"], change["value"]) == (
        "dnv",
        "iiw_nominal",
        pytest.approx(25 * (90 / (10**12.01 / 2e6) ** (1 / 3)) ** 10),
    )


def test_a_point_with_an_input_error_is_left_out_and_reported():
    study = checker.compare(frame(CRACK), vary="thickness=8,20 mm")
    assert (list(study.to_frame()["thickness"]), study.to_dict()["diagnostics"][0]["severity"]) == ([20], "error")


SWEEP = {"vary": ["thickness=10:60:12 mm", "membrane_range=40:120:10 MPa"]}


def test_local_processes_change_nothing(monkeypatch):
    monkeypatch.setattr(sweep, "CHUNK", 25)
    alone, shared = (checker.compare(frame(TWO_CODES | CRACK), jobs=jobs, **SWEEP).to_frame() for jobs in (1, 2))
    assert (len(alone), alone.equals(shared)) == (360, True)


def test_a_dask_cluster_that_loses_a_worker_changes_nothing(monkeypatch):
    from distributed import Client, LocalCluster

    monkeypatch.setattr(sweep, "CHUNK", 5)
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "scheduler_port": 0,
        "dashboard_address": None,
        "silence_logs": 50,
    }
    with LocalCluster(**options) as cluster, Client(cluster, set_as_default=False) as client:
        victim, lost = next(iter(cluster.workers.values())), []
        first = victim.pid

        def lose_a_worker(stage, done, total):
            if done >= 20 and not lost:
                lost.append(victim.worker_address)
                victim.process.process._process.kill()

        remote = checker.compare(
            frame(TWO_CODES | CRACK), scheduler=cluster.scheduler_address, progress=lose_a_worker, **SWEEP
        )
        assert lost[0] not in client.nthreads() or victim.pid != first
    assert remote.to_frame().equals(checker.compare(frame(TWO_CODES | CRACK), jobs=1, **SWEEP).to_frame())


def test_study_command(tmp_path):
    synthetic(5, series=4, each=6, stop=3e6).to_csv(tmp_path / "tests.csv", index=False)
    run = command_here("study", "tests.csv", "--set", "structural_scf=1.2", "--set", "thickness=12 mm", cwd=tmp_path)
    assert (run.returncode, "Failed early" in run.stdout) == (0, True), run.stderr
    text = " ".join(pdf_pages(tmp_path / "tests.study.pdf"))
    assert all(
        words in text for words in ("Against the tests", "Under equivalent structural stress", "through-wall failure")
    )
    result = json.loads((tmp_path / "tests.study.json").read_text(encoding="utf-8"), parse_constant=pytest.fail)
    assert len(result["results"]) == len(list(load_workbook(tmp_path / "tests.study.xlsx")["Results"].values)) - 1 == 72


@pytest.mark.parametrize(
    "rows",
    [
        [{"id": "A", **NOMINAL, "fat": "x"}],
        [{"id": "A", **NOMINAL, "membrane_range": 0, "runout": "no"}],
        [["id", "fat", "cycles"]],
    ],
)
def test_a_study_with_nothing_to_compare_still_reports(tmp_path, rows):
    assert len(checker.compare(write_csv(tmp_path / "a.csv", rows)).write(tmp_path, "json,xlsx,html")) == 3
