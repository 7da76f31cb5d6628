"""The cache of solved geometries saves time, and never changes a result."""

import os
from collections import OrderedDict

import pytest
from support import detail, write_csv

import checker
from checker.audit.verify import verify
from checker.mechanics.joints import Joint
from checker.stresses import cache, sections

ROW = {"solve_section": "yes", "membrane_range": 50, "cycles": 1e5, "methods": "iiw_notch"}
TEE = ROW | {"joint": "tee", "thickness": 6, "attachment_thickness": 6, "weld_leg": 4}
STIFFENER = TEE | {"joint": "longitudinal_stiffener", "width": 30, "attachment_length": 30}
STIFFENER |= {"attachment_height": 10, "attachment_sides": 2}


@pytest.fixture
def solves(monkeypatch, tmp_path):
    """The geometries that get solved, starting with nothing in memory and an empty cache."""
    calls, analyse = [], sections._analyse
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path / "cache"))
    monkeypatch.setattr(sections, "_CACHE", OrderedDict())
    monkeypatch.setattr(sections, "_FROM_DISK", set())
    monkeypatch.setattr(sections, "_analyse", lambda *key: calls.append(key) or analyse(*key))
    return calls


def in_a_new_run(row):
    sections._CACHE.clear()
    return detail(row)


@pytest.mark.parametrize("row", [TEE, STIFFENER])
def test_a_second_run_solves_nothing_and_draws_the_same(solves, tmp_path, row):
    def report():
        sections._CACHE.clear()
        result = checker.check(write_csv(tmp_path / "job.csv", [row | {"id": "W"}]))
        page = result.write(tmp_path, "html")[0].read_text(encoding="utf-8")
        return result.to_dict()["details"], [line for line in page.splitlines() if "The section" in line]

    first, count = report(), len(solves)
    assert (report() == first, len(solves), bool(count and first[1])) == (True, count, True)


@pytest.mark.parametrize("damage", ["cut", "flipped", "swapped", "other version"])
def test_an_unsound_entry_is_solved_again(solves, monkeypatch, damage):
    first = in_a_new_run(TEE)
    entries = {path: path.read_bytes() for path in cache.folder().iterdir()}
    for (path, content), other in zip(entries.items(), reversed(entries.values()), strict=True):
        flipped = content[:-900] + bytes([content[-900] ^ 1]) + content[-899:]
        path.write_bytes({"cut": content[:500], "flipped": flipped, "swapped": other}.get(damage, content))
    if damage == "other version":
        monkeypatch.setattr(cache, "_versions", lambda: "another")
    assert (in_a_new_run(TEE), len(solves)) == (first, 4)


def test_an_unwritable_cache_is_silent(solves, tmp_path, capfd):
    (tmp_path / "cache").write_text("a file is in the way")
    assert (in_a_new_run(TEE)["verdict"], capfd.readouterr().err) == ("pass", "")


def test_the_folder_can_be_moved_or_turned_off(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    for value, expected in (("", tmp_path / "weldcheck"), (str(tmp_path / "own"), tmp_path / "own"), ("off", None)):
        monkeypatch.setenv(cache.VARIABLE, value)
        assert cache.folder() == expected


def test_the_oldest_entries_go_and_other_files_stay(solves, monkeypatch):
    cache.folder().mkdir()
    for age, name in enumerate(("new.solved", "middle.solved", "old.solved", "notes.txt")):
        (cache.folder() / name).write_bytes(bytes(100))
        os.utime(cache.folder() / name, (1000 - age,) * 2)
    monkeypatch.setattr(cache, "MOST_BYTES", 250)
    cache.trim()
    assert sorted(path.name for path in cache.folder().iterdir()) == ["middle.solved", "new.solved", "notes.txt"]


def test_verify_finds_a_report_made_from_a_forged_entry(solves, tmp_path):
    in_a_new_run(TEE)
    for key in solves:
        assert isinstance(key[0], Joint)
        sound = cache.load(*key)
        cache.store(*key, sound._replace(sites=tuple(site._replace(membrane=1.7) for site in sound.sites)))
    sections._CACHE.clear()
    (path,) = checker.check(write_csv(tmp_path / "job.csv", [TEE | {"id": "W"}])).write(tmp_path, "pdf")
    assert any("notch_factor_toe: the report has 1.7" in line for line in verify(path).differences)
