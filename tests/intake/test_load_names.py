"""Several loads in one cell."""

import pytest
from recorded import CAPACITY, check_files, damage, refusals
from support import EVERYTHING, METHODS, UNDER_CASE_A, check_book, command_here

from checker.intake.load_names import names_within

FILES = {"light.csv": "s [MPa]\n0\n100\n0", "heavy.dat": "s [MPa]\n0\n160\n0"}
HISTORIES = [["h [MPa]"], [20], [180], [20]]


def block(name, **columns):
    return {"load_case": name, "membrane_range": 100, "cycles": 10, **columns}


def check(folder, load_case, blocks, **columns):
    row = UNDER_CASE_A | {"load_case": load_case, **columns}
    return check_book(folder, Details=[row], Loads=blocks, Histories=HISTORIES)


@pytest.mark.parametrize("joint", [" + ", "+", ", ", ";", "\n"])
def test_damages_add_and_repeats_applies_to_all(tmp_path, joint):
    result = check_files(tmp_path, FILES, joint.join(FILES), repeats=4e5)
    assert damage(result) == pytest.approx(4e5 * (100**3 + 160**3) / CAPACITY)


def test_each_history_is_counted_on_its_own(tmp_path):
    files = {"g.csv": "low [MPa],high [MPa]\n0,200\n100,300\n0,200"}
    assert damage(check_files(tmp_path, files, "g.csv:low + g.csv:high")) == pytest.approx(2 * 100**3 / CAPACITY)


@pytest.mark.parametrize("cell", ["light.csv;gone.csv", "light.csv + gone", "gone, light.csv", "light.csv:s + gone"])
def test_a_missing_name_is_never_dropped(tmp_path, cell):
    assert "'gone" in refusals(check_files(tmp_path, FILES, cell))


def test_a_name_may_hold_a_plus_or_a_comma(tmp_path):
    blocks = [block("a", cycles=1), block("b", cycles=2), block("a+b", cycles=40), block("c, d", cycles=800)]
    for cell, cycles in (("a+b", 40), ("a + b", 3), ("a+b + c, d", 840)):
        assert damage(check(tmp_path, cell, blocks)) == pytest.approx(cycles * 100**3 / CAPACITY)
    files = {"x+y, z.csv": FILES["light.csv"], **FILES}
    assert damage(check_files(tmp_path, files, "x+y, z.csv + light.csv")) == pytest.approx(2 * 100**3 / CAPACITY)


def test_the_names_that_a_cell_could_hold():
    assert names_within(["A+b, c", "d"]) == {"a", "b", "c", "a+b", "b, c", "a+b, c", "d"}


def test_every_method_takes_a_mix_as_the_one_spectrum_that_it_equals(tmp_path):
    row = EVERYTHING | {"membrane_range": None, "bending_range": None, "cycles": None, "repeats": 1e4}
    (tmp_path / "c.csv").write_text("range [MPa],mean [MPa],count\n60,0,30")
    blocks = [
        block("a", bending_range=20),
        block("all", bending_range=20),
        block("all", membrane_range=160, cycles=1, stress_ratio=20 / 180),
        block("all", membrane_range=60, cycles=30, stress_ratio=-1),
    ]
    joined, whole = (check(tmp_path, cell, blocks, **row)["details"][0] for cell in ("a + h + c.csv", "all"))
    assert joined["verdict"] == whole["verdict"]
    for key in METHODS:
        assert whole["methods"][key]["damage"] > 0
        assert joined["methods"][key]["damage"] == pytest.approx(whole["methods"][key]["damage"])


def test_a_spectrum_by_the_year_with_one_for_the_whole_life(tmp_path):
    blocks = [block("waves", cycles=None, cycles_per_year=100), block("tow")]
    assert damage(check(tmp_path, "waves + tow", blocks, design_life=20)) == pytest.approx(2010 * 100**3 / CAPACITY)


@pytest.mark.parametrize(
    ("second", "cell", "columns", "words"),
    [
        ({"stress_ratio": -1}, "a + b", {}, "fill in stress_ratio"),
        ({}, "a + h", {}, "fill in stress_ratio"),
        ({"membrane_range": None, "structural_membrane_range": 90}, "a + b", {}, "the same stress columns"),
        ({"cycles": None, "cycles_per_year": 5}, "a + b", {"design_life": 20, "repeats": 3}, "multiply both"),
        ({"cycles": None, "cycles_per_year": 5}, "a + b", {}, "Fill in design_life"),
        ({}, "a + h", {"design_life": 20, "stress_ratio": 0}, "How often"),
        ({"cycles": "many"}, "a + b", {}, "is not a number"),
    ],
)
def test_what_cannot_be_joined_is_refused_with_its_cure(tmp_path, second, cell, columns, words):
    assert words in refusals(check(tmp_path, cell, [block("a"), block("b", **second)], **columns))


def test_the_digest_follows_every_part_and_the_report_verifies(tmp_path):
    def digest(files, cell):
        return check_files(tmp_path, files, cell, repeats=1000)["details"][0]["tables"]["load_case"]

    first = digest(FILES, "light.csv + heavy.dat")
    assert digest(FILES, "heavy.dat, light.csv") == first
    assert digest(FILES | {"heavy.dat": "s [MPa]\n0\n161\n0"}, "light.csv + heavy.dat") != first
    command_here("check", "job.csv", "-o", "out", "--format", "pdf", cwd=tmp_path)
    assert "Verified" in command_here("verify", "out/job.pdf", cwd=tmp_path).stdout


def test_a_spectrum_that_is_used_only_in_a_sum_is_not_called_unused(tmp_path):
    loads = [{"load_case": name, "membrane_range": 50, "cycles": 1e5} for name in ("wave", "waves")]
    found = check_book(tmp_path, Details=[{"id": "W", "fat": 80, "load_case": "wave + waves"}], Loads=loads)
    assert (found["verdict"], found["diagnostics"]) == ("pass", [])
