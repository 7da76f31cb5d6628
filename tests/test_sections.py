"""The built-in section analysis, and structural stress from users' FE results."""

import math

import numpy as np
import pytest
import section_findings
from support import SAMPLES, check_book, detail, details, errors, frame, method, notes

import checker
from checker.mechanics import plane_strain, section_analysis
from checker.mechanics.joints import Joint, geometry
from checker.mechanics.linearisation import line_loads, linearise
from checker.mechanics.outline import Corner, Keyhole, outline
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


def test_a_hole_in_a_wide_plate_gives_three():
    corners = [Corner(100 + 0j, leaving="loaded"), Corner(100 + 100j), Corner(100j, leaving="held")]
    loop = outline([*corners, Corner(51j), Keyhole(51j, 49j, 50j, "hole"), Corner(49j, leaving="held"), Corner(0j)])
    (solution,) = plane_strain.solve(plane_strain.make_mesh([loop], 20, 0.1), [section_analysis.end_load(100, 1, 0)])
    assert solution.surface_stress("hole")[0] == pytest.approx(3, rel=0.005)


def test_published_t_joint():
    assert section_findings.t_joint()[0] == pytest.approx(2.71, rel=0.02)


def test_parametric_formulas():
    """The formulas are fits over other bead shapes, and differ among themselves by up to 20 %."""
    for name, theirs, ours in section_findings.parametric():
        assert ours == pytest.approx(theirs, rel=0.2 if "Lawrence" in name else 0.1), name


def test_structural_stress_is_insensitive_to_the_mesh_and_the_peak_is_not():
    structural, peak = np.array(section_findings.lap_study()).T
    assert structural == pytest.approx(4, rel=0.02)  # 1 + 6 (t / 2) / t, by statics
    assert np.ptp(structural) < 0.02 * structural.min()
    assert peak[0] > 1.1 * peak[2] > 1.1 * peak[-1]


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


def test_a_linear_line_load_is_recovered_on_uneven_nodes():
    x = np.array([0, 1, 1.5, 7, 8.2, 20])
    load, nodal = 30 + 4 * x, np.zeros(6)
    for i, length in enumerate(np.diff(x)):  # each element's load, by the lever rule
        force = length * (load[i] + load[i + 1]) / 2
        arm = (load[i] + 2 * load[i + 1]) / (3 * (load[i] + load[i + 1]))
        nodal[i : i + 2] += force * (1 - arm), force * arm
    assert line_loads(np.outer(x, [0.6, 0, 0.8]), nodal, closed=False) == pytest.approx(load, rel=1e-12)


def test_a_closed_weld_line_and_the_worst_node(tmp_path):
    square = [(0, 0), (30, 0), (30, 10), (0, 10)]  # each node stands for 20 mm of weld
    nodes = [
        {
            "weld_line": "ring",
            "x": x,
            "y": y,
            "force": 20 * 500,
            "moment": 20 * 200,
            "shear_force": 20 * 25,
            "distance": 4,
        }
        for x, y in square
    ]
    row = {"id": "W", "thickness": 10, "weld_line": "ring", "weld_line_closed": "yes", "cycles": 1e5}
    found = check_book(tmp_path, Details=[row], WeldLines=nodes)["details"][0]
    assert [(n["membrane"], n["bending"]) for n in found["stresses"]["weld_line"]] == [pytest.approx((50, 18))] * 4
    nodes[2] |= {"force": 20 * 900}
    found = check_book(tmp_path, Details=[row], WeldLines=nodes)["details"][0]
    assert "Node 3 " in notes(found["methods"]["master_curve"])
    assert found["methods"]["master_curve"]["structural_range"] == pytest.approx(
        max(n["structural"] for n in found["stresses"]["weld_line"])
    )


def test_a_path_export_with_tabs_decimal_commas_metres_and_pascals(tmp_path):
    lines = [
        "S (m)\tX Coordinate (m)\tNormal Stress (Pa)",
        "0,\t2,e-002\t1,5e+008",
        "5,e-003\t2,e-002\t1,e+008",
        "1,e-002\t2,e-002\t5,e+007",
    ]
    (tmp_path / "path.txt").write_text("\r\n".join(lines), encoding="utf-8-sig")
    row = {"id": "W", "thickness": 10, "stress_profile": "path.txt", "cycles": 1e5}
    found = check_book(tmp_path, Details=[row])["details"][0]["stresses"]
    assert (found["structural_membrane_range"], found["structural_bending_range"]) == pytest.approx((100, 50))
    assert check_book(tmp_path, Details=[row | {"thickness": 20}])["verdict"] == "incomplete"
    (tmp_path / "path.txt").write_text("\n".join(lines).removesuffix("5,e+007"))
    assert "empty" in errors(check_book(tmp_path, Details=[row]))["path.txt", "C4"]
