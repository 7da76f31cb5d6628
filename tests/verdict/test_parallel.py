"""Many rows, shared between processes."""

import gc
import multiprocessing
import os

import numpy as np
import pytest
from support import EVERYTHING, NOMINAL, frame

import checker
from checker.model.gc_pause import gc_paused
from checker.verdict import parallel

ROWS = [EVERYTHING | {"membrane_range": float(each)} for each in np.linspace(40, 160, 23)]
ROWS[5] = NOMINAL | {"thickness": "thick"}
ROWS[19] = NOMINAL | {"cycles": None}


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(parallel, "PIECE", 4)


@pytest.fixture
def no_process_is_left():
    before = set(multiprocessing.active_children())
    yield
    assert set(multiprocessing.active_children()) <= before


@pytest.fixture
def rows_assessed_here(monkeypatch):
    counts, assess = [], parallel._assess
    monkeypatch.setattr(parallel, "_assess", lambda *given: counts.append(len(found := assess(*given))) or found)
    return counts


def result(jobs, **options):
    return checker.check(frame(*ROWS), sheets=0, jobs=jobs, **options).to_dict()


def test_the_result_does_not_depend_on_the_number_of_processes(rows_assessed_here, no_process_is_left):
    alone = result(1)
    assert [each["id"] for each in alone["details"]] == [f"W{number}" for number in range(1, 24)]
    assert {each["verdict"] for each in alone["details"]} == {"pass", "fail", "incomplete"}
    assert result(3) == alone
    assert rows_assessed_here == [23, 12]


def test_a_firms_own_rules_reach_the_other_processes(tmp_path, rows_assessed_here):
    (tmp_path / "iiw.toml").write_text("[miner]\nconstant = 0.25\n")
    last = result(2, rules=tmp_path, only="iiw_nominal")["details"][-1]["methods"]["iiw_nominal"]
    assert last["utilisation"] == pytest.approx(4 * last["damage"])
    assert rows_assessed_here == [16]


def test_the_share_of_a_process_that_dies_is_assessed_all_the_same(monkeypatch, rows_assessed_here):
    monkeypatch.setattr(parallel, "_assess_elsewhere", lambda task: os._exit(9))
    assert result(2) == result(1)
    assert rows_assessed_here == [16, 7, 23]


def test_an_interruption_stops_the_other_processes(no_process_is_left):
    def interrupt(stage, done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        result(2, progress=interrupt)
    assert gc.isenabled()


@pytest.mark.parametrize("pieces", range(1, 12))
@pytest.mark.parametrize("jobs", [1, 2, 3, 8, 50])
def test_every_piece_is_in_one_share_and_no_share_is_empty(pieces, jobs):
    shares = parallel._shares(list(range(pieces)), jobs)
    assert [piece for share in shares for piece in share] == list(range(pieces))
    assert all(shares)
    assert len(shares) <= jobs


def test_a_collector_that_the_caller_turned_off_stays_off():
    gc.disable()
    try:
        with gc_paused():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()
