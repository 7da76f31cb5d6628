"""Stresses from the built-in section analysis."""

import math

import numpy as np
import pytest
from support import SAMPLES, detail, details, errors, frame, method

import checker
from checker.mechanics import plane_strain, section_analysis
from checker.mechanics.joints import Joint, geometry
from checker.mechanics.linearisation import linearise
from checker.stresses import sections

LOADED = {"solve_section": "yes", "membrane_range": 50, "cycles": 1e5, "km": 1}
CROSS = LOADED | {"joint": "cruciform", "thickness": 12, "attachment_thickness": 12, "weld_leg": 7}
BUTT = LOADED | {"joint": "butt", "thickness": 12, "cap_height": 2, "cap_width": 18}


@pytest.mark.parametrize(("gap", "toe", "root"), [(0, 2.57, None), (12, 4.60, 5.61)])
def test_reference_cruciforms(gap, toe, root):
    found = detail(CROSS, root_gap=gap)
    assert found["stresses"]["notch_factor_toe"] == pytest.approx(toe, rel=0.02)
    assert found["stresses"]["notch_factor_root"] == (root and pytest.approx(root, rel=0.02))
    assert found["methods"]["iiw_notch"]["stress_range"] == pytest.approx(50 * (root or toe), rel=0.02)


def test_partial_thickness_equilibrium_matches_a_direct_linearisation():
    shape = geometry(Joint("cruciform", 12, 1, math.pi / 4, 12, 7))
    (solution,) = plane_strain.solve(
        plane_strain.make_mesh(shape.loops, 0.6, 0.1), [section_analysis.end_load(12, 1, 0)]
    )
    foot, depth = shape.toe + math.tan(math.pi / 8), np.linspace(0.001, 4, 300)
    direct = linearise(depth, solution.stress_at(foot + 1j * (12 - depth))[0], 4)
    found = detail(CROSS, root_gap=0, structural_depth=4)["stresses"]
    assert (found["section"]["membrane_scf"], found["structural_scf"]) == pytest.approx(
        (direct[0], sum(direct)), rel=0.01
    )


def test_random_joints_mesh_and_have_converged():
    random = np.random.default_rng(0)
    rows = []
    for _ in range(2):
        t = random.uniform(8, 40)
        fillet = {
            "thickness": t,
            "attachment_thickness": t * random.uniform(1, 1.5),
            "weld_leg": t * random.uniform(0.5, 0.9),
        }
        rows += [CROSS | fillet | {"joint": joint, "root_gap": t * random.random()} for joint in ("cruciform", "tee")]
        rows += [CROSS | fillet | {"joint": joint, "attachment_length": 5 * t} for joint in ("lap", "cover_plate")]
        rows += [
            BUTT | {"thickness": t, "root_width": 8, **more}
            for more in ({"root_height": 1}, {"backing_thickness": 5, "backing_width": 25})
        ]
    assert (
        max(each["stresses"]["section"]["refinement_change"] for each in details(*rows, only="iiw_notch", jobs=1))
        < 0.01
    )


def test_a_typed_factor_wins_and_both_are_shown():
    found = detail(CROSS, root_gap=12, notch_factor_root=9, structural_scf=1.5)
    assert (found["stresses"]["notch_factor_root"], found["methods"]["iiw_notch"]["stress_range"]) == (
        9,
        pytest.approx(450),
    )
    assert found["methods"]["master_curve"]["structural_range"] == pytest.approx(75)
    assert found["stresses"]["section"]["notch_factor_root"] == pytest.approx(5.61, rel=0.02)


def test_misalignment_bends_the_side_that_it_is_on():
    weld = BUTT | {"root_height": 1.5, "root_width": 8}
    straight, face, root = (
        method("iiw_notch", weld, **more)["site_ranges"]
        for more in ({}, {"km": 1.5, "misalignment_side": "face"}, {"km": 1.5, "misalignment_side": "root"})
    )
    assert (face["root"], root["toe"]) == (straight["root"], straight["toe"])
    assert (face["toe"] > 1.3 * straight["toe"], root["root"] > 1.3 * straight["root"]) == (True, True)


@pytest.mark.parametrize(
    ("row", "dimension"),
    [
        (CROSS | {"root_gap": 15}, "root_gap"),
        (CROSS | {"root_gap": 0, "weld_leg": 0.2}, "weld_leg"),
        (CROSS | {"root_gap": 0, "weld_leg": None}, "weld_leg"),
        (CROSS | {"joint": "lap", "attachment_length": 15}, "attachment_length"),
        (CROSS | {"joint": "cover_plate", "attachment_length": 90, "weld_leg": 14}, "weld_leg"),
        (CROSS | {"joint": "longitudinal_stiffener"}, "three-dimensional"),
        (BUTT | {"toe_angle": 0.1}, "toe_angle"),
        (BUTT | {"cap_height": 12}, "cap_height"),
        (BUTT | {"backing_thickness": 5, "backing_width": 9, "root_width": 8}, "backing_width"),
    ],
)
def test_an_impossible_section_names_its_dimension(row, dimension):
    result = checker.check(frame(row | {"fat": 80})).to_dict()
    assert (dimension in " ".join(errors(result).values()), result["verdict"]) == (True, "incomplete")


def test_each_geometry_is_solved_once_and_alike_in_parallel(monkeypatch):
    rows = [
        CROSS | {"root_gap": 0, "weld_leg": leg, "membrane_range": stress}
        for leg in (6.1, 6.2)
        for stress in (40, 50, 60)
    ]
    parallel = details(*rows, sheets=0, jobs=2)
    sections._CACHE.clear()
    calls, analyse = [], section_analysis.analyse
    monkeypatch.setattr(section_analysis, "analyse", lambda *key: calls.append(key) or analyse(*key))
    assert details(*rows, sheets=0, jobs=1) == details(*rows, sheets=0, jobs=1) == parallel
    assert len(calls) == 2


def test_dimensions_alone_give_every_core_method():
    for each in checker.check(SAMPLES / "from_dimensions.xlsx", sheets=0).to_dict()["details"]:
        assert len(each["deciding"]) == 7
        assert all(each["methods"][key]["life_cycles"] > 0 for key in each["deciding"])
