"""A solved stiffener's stresses, on their way to each method."""

import math

import pytest
from support import STEEL, detail, errors, frame, method, notes, step

import checker
from checker.audit.other_mesh import as_stated
from checker.model.section import HotSpot, NotchSite, Section

ROW = {
    "joint": "longitudinal_stiffener",
    "solve_section": "yes",
    "thickness": 10,
    "width": 80,
    "attachment_length": 164,
    "attachment_thickness": 10,
    "attachment_height": 50,
    "attachment_sides": 2,
    "weld_leg": 7,
    "membrane_range": 50,
    "cycles": 1e5,
    "km": 1,
}
CRACKED = ROW | {"crack_depth": 0.15, "crack_length": 0.5}


def test_each_method_takes_its_own_stress_once():
    found = detail(CRACKED | STEEL, bending_range=20, fat=63, fsrf=2)
    methods, hot_spot, linearised = found["methods"], 1.332 * 50 + 1.492 * 20, 1.374 * 50 + 1.613 * 20
    assert (found["verdict"], methods["iiw_nominal"]["stress_range"]) == ("pass", pytest.approx(70))
    for key in ("iiw_hot_spot", "master_curve", "asme_structural", "asme_fsrf", "bs7910"):
        expected, word = (hot_spot, "extrapolated") if key == "iiw_hot_spot" else (linearised, "linearised")
        assert step(methods[key], "Δσ_sm") + step(methods[key], "Δσ_sb") == pytest.approx(expected, rel=0.015)
        assert word in notes(methods[key])
    assert step(methods["iiw_notch"], "Δσ_toe") == pytest.approx(3.54 * 50 + 3.30 * 20, rel=0.05)


@pytest.mark.parametrize("key", ["iiw_nominal", "iiw_hot_spot", "iiw_notch", "master_curve"])
def test_a_narrow_pass_is_not_withheld_for_the_solids_other_stress(key):
    row = ROW | {"fat": 63, "membrane_range": 40, "bending_range": 60}
    life = method(key, row)["life_cycles"]
    assert [method(key, row, cycles=round(part * life))["verdict"] for part in (0.99, 1.01)] == ["pass", "fail"]


def test_the_crack_grows_as_under_the_same_stress_typed():
    scf = detail(ROW)["stresses"]["section"]["membrane_scf"]
    typed = method("bs7910", CRACKED, solve_section="no", structural_scf=scf)
    assert method("bs7910", CRACKED)["life_cycles"] == pytest.approx(typed["life_cycles"])


def test_hans_mk_is_refused_beside_the_solid():
    found = method("bs7910", CRACKED, mk="han")
    assert (found["verdict"], "count it twice" in notes(found)) == ("out_of_scope", True)


def test_a_typed_factor_wins_but_cannot_hide_the_solid():
    found = method("iiw_hot_spot", ROW, structural_scf=1.05)
    assert step(found, "Δσ_sm") == pytest.approx(52.5)
    narrow = method("iiw_hot_spot", ROW, structural_scf=1.05, cycles=round(0.9 * found["life_cycles"]))
    assert narrow["verdict"] == "not_assessed"


def test_typed_factors_need_no_dimensions():
    found = detail(ROW, attachment_height=None, attachment_sides=None, structural_scf=1.4, notch_factor_toe=3)
    assert (found["verdict"], found["stresses"]["structural_scf"]) == ("pass", 1.4)


@pytest.mark.parametrize(
    "change",
    [
        {"width": None},
        {"width": 24},
        {"width": 9000},
        {"attachment_sides": None},
        {"attachment_sides": 1.5},
        {"attachment_height": 5},
        {"attachment_length": 14},
        {"weld_leg": 0.5},
        {"thickness": 2},
        {"load_carrying": "yes"},
        {"outer_diameter": 200},
        {"plate_ends": "held", "joint": "cover_plate"},
    ],
)
def test_a_shape_that_cannot_be_solved_names_its_column(change):
    result = checker.check(frame(ROW | {"fat": 63} | change)).to_dict()
    assert (next(iter(change)) in " ".join(errors(result).values()), result["verdict"]) == (True, "incomplete")


def test_the_sheet_shows_both_stresses_and_warns_of_free_ends(tmp_path):
    (path,) = checker.check(frame(ROW | {"attachment_sides": 1, "toe_angle": math.pi / 4})).write(tmp_path, "html")
    page = path.read_text(encoding="utf-8")
    for text in (
        "Hot-spot stress, bending part",
        "Linearised stress, bending part",
        "a pass may be on the unsafe side",
    ):
        assert text in page


def test_another_mesh_of_a_solid_is_taken_only_within_its_accuracy():
    own = Section(
        (NotchSite("toe", "toe", "face", 3.5, 3.3),),
        1.37,
        0,
        1.6,
        0,
        0.4,
        2000,
        hot_spot=HotSpot(1.33, 0, 1.5, 0, 1.33),
    )
    stated = {"sites": [{"membrane": 3.64, "bending": 3.6}], "hot_spot": {"membrane_scf": 1.35, "bending_scf": 1.56}}
    taken = as_stated(own, stated)
    assert (taken.sites[0][3:], taken.hot_spot) == ((3.64, 3.3), HotSpot(1.35, 0, 1.5, 0, 1.33))
