"""From a solid model's toe to a verdict."""

import json
import re

import jsonschema
import numpy as np
import pytest
import solids
from scipy.spatial.transform import Rotation
from support import ASTM, ROOT, STEEL, check_book, command_here, errors, notes, pdf_pages, program, workbook

import checker

CHECK = {"hot_spot_fat": 100, "km": 1, "cycles": 1e5, "methods": "iiw_hot_spot"}
PLAIN = solids.joint()


def checked(folder, model, *steps, sheets=None, **cells):
    row = solids.write(folder, "m.csv", model, *steps) | CHECK | cells
    result = check_book(folder, Details=[row], **(sheets or {}))
    assert errors(result) == {}
    return result["details"][0]


def spot(found):
    return found["methods"]["iiw_hot_spot"]


def along(found, name):
    return [node[name] for node in found["stresses"]["toe"]["nodes"]]


def test_the_worst_node_gives_the_life(tmp_path):
    found = checked(tmp_path, PLAIN, solids.field(PLAIN, 2 - (PLAIN.flat[:, 1] - 6) ** 2 / 36), load_scale=100)
    assert found["stresses"]["toe"]["worst_node"] == PLAIN.toe[3] + 1
    assert (found["verdict"], spot(found)["life_cycles"]) == ("pass", pytest.approx(2e6 / 8))
    expected = [0.4 * (1 - (y - 6) ** 2 / 72) ** 3 for y in range(0, 10, 2)]
    assert [each["iiw_hot_spot"] for each in along(found, "utilisation")] == pytest.approx(expected)
    assert along(found, "distance") == [0, 2, 4, 6, 8]


@pytest.mark.parametrize(("degrees", "expected"), [(30, 100), (59, 100), (70, 100 * np.cos(np.radians(70)) ** 2)])
def test_a_principal_stress_counts_within_60_degrees_of_the_normal(degrees, expected, tmp_path):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    found = checked(tmp_path, PLAIN, 100 * solids.field(PLAIN, c * c, s * s, c * s))
    assert along(found, "hot_spot") == pytest.approx([expected] * 5)


def test_stress_along_the_toe_and_shear_are_not_lost(tmp_path):
    assert checked(tmp_path, PLAIN, solids.field(PLAIN, 1, 80), cycles=2e6)["verdict"] == "pass"
    found = checked(tmp_path, PLAIN, solids.field(PLAIN, 1, 150), cycles=2e6)
    assert (found["verdict"], "along the toe" in notes(spot(found))) == ("incomplete", True)
    assert checked(tmp_path, PLAIN, solids.field(PLAIN, xy=110), cycles=2e6)["verdict"] == "fail"


def test_a_method_that_takes_no_shear_answers_only_if_no_sheared_node_could_govern(tmp_path):
    y = PLAIN.flat[:, 1] / 8
    for shear, verdict in ((20, "pass"), (60, "incomplete")):
        stress = solids.field(PLAIN, 100 * y, 0, shear * (1 - y))
        assert checked(tmp_path, PLAIN, stress, methods="master_curve", **STEEL)["verdict"] == verdict


def test_the_linearised_stress_is_never_under_the_extrapolated(tmp_path):
    x, _, z = PLAIN.flat.T
    found = checked(tmp_path, PLAIN, solids.field(PLAIN, 100 + 0.6 * (z + 5) ** 2 - x), methods="master_curve", **STEEL)
    assert along(found, "linearised_membrane") == pytest.approx([105] * 5)
    parts = [found["stresses"][f"structural_{part}_range"] for part in ("membrane", "bending")]
    assert parts == pytest.approx([105, 10])


def test_a_pass_on_the_linearised_stress_under_a_notch_needs_a_margin_of_a_tenth(tmp_path):
    x, _, z = PLAIN.flat.T
    stress, cells = (
        solids.field(PLAIN, 100 + 0.6 * (z + 5) ** 2 * np.exp(-abs(x))),
        {"methods": "master_curve", **STEEL},
    )
    margin = checked(tmp_path, PLAIN, stress, **cells)["methods"]["master_curve"]["stress_margin"]
    verdicts = [checked(tmp_path, PLAIN, stress, load_scale=margin / k, **cells)["verdict"] for k in (1.11, 1.05, 0.99)]
    assert verdicts == ["pass", "incomplete", "fail"]


@pytest.mark.parametrize(
    ("shape", "text"),
    [
        ({"size": 0.5}, "too coarse"),
        ({"size": 0.8, "tets": True}, "too coarse"),
        ({"linear": True}, "are linear"),
        ({"linear": True, "tets": True, "size": 0.2}, "are linear"),
        ({"t": 5}, "5 mm thick in the model"),
        ({"t": 80}, "80 mm thick in the model"),
        ({"ahead": 0.8}, "off the plate"),
    ],
    ids=str,
)
def test_a_model_that_cannot_be_trusted_passes_by_no_method(shape, text, tmp_path):
    model = solids.joint(**shape)
    found = checked(tmp_path, model, solids.field(model, 5), methods=None, fsrf=2, **STEEL)
    worked = [each for each in found["methods"].values() if each["utilisation"] is not None]
    assert (found["verdict"], len(worked)) == ("incomplete", 4)
    assert all(each["verdict"] == "not_assessed" and text in notes(each) for each in worked)


def test_where_both_sides_could_be_the_plate_a_node_decides(tmp_path):
    model = solids.joint(rise=0)
    x, _, z = model.flat.T
    stress = solids.field(model, np.where(x > 0, 100, 50))
    row = solids.write(tmp_path, "m.csv", model, stress) | CHECK
    assert "Fill in plate_node" in str(errors(check_book(tmp_path, Details=[row])))
    for side, expected in ((8, 100), (-8, 50)):
        node = int(np.flatnonzero((x == side) & (z == 0))[0]) + 1
        assert along(checked(tmp_path, model, stress, plate_node=node), "hot_spot") == pytest.approx([expected] * 5)


TWO_STEPS = solids.field(PLAIN, 10), solids.field(PLAIN, -4)
BY_CASE = {"load_case": "lift", "cycles": None, "damage_limit": 1}


def page(folder):
    return checker.check(folder / "job.xlsx").write(folder, "html")[0].read_text(encoding="utf-8")


def test_steps_are_added_with_their_signs_in_each_block(tmp_path):
    steps = [["load_case", "block", "step", "factor", "cycles"], ["lift", "a", 1, 20, 1e4], ["lift", "a", 2, 10, None]]
    steps += [["lift", "b", 1, 10, 1e5], ["lift", "b", 2, -5, 1e5]]
    found = checked(tmp_path, PLAIN, *TWO_STEPS, sheets={"Steps": steps}, **BY_CASE)
    assert spot(found)["damage"] == pytest.approx((1e4 * 1.6**3 + 1e5 * 1.2**3) / 2e6)
    assert "factor on step 2" in page(tmp_path)


def test_histories_are_added_before_they_are_counted(tmp_path):
    other = [5, -3, 2, 2, 9, -7, 0, 1, 4]
    histories = [["p [MPa]", "q [MPa]"], *([3 * a + 0.8 * b, b] for a, b in zip(ASTM, other, strict=True))]
    steps = [["load_case", "step", "history", "factor"], ["lift", 1, "p", None], ["lift", 2, "q", 2]]
    found = checked(tmp_path, PLAIN, *TWO_STEPS, sheets={"Steps": steps, "Histories": histories}, repeats=1, **BY_CASE)
    counted = {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}  # ASTM E1049's example, which the sum is 30 times
    assert spot(found)["damage"] == pytest.approx(sum(n * (0.3 * size) ** 3 for size, n in counted.items()) / 2e6)
    assert re.search(r"step 2 by [-−]14.00 to 18.00\.", page(tmp_path))


def test_a_slight_shear_with_more_cycles_than_the_normal_stress_is_still_negligible(tmp_path):
    histories = [["p [MPa]", "q [MPa]"], *([p, n % 2] for n, p in enumerate([0, 3, 6, 9, 12, 9, 6, 3, 0]))]
    sheets = {"Steps": [["load_case", "step", "history"], ["lift", 1, "p"], ["lift", 2, "q"]], "Histories": histories}
    steps, cells = (TWO_STEPS[0], solids.field(PLAIN, xy=2)), BY_CASE | STEEL | {"methods": "master_curve"}
    assert checked(tmp_path, PLAIN, *steps, sheets=sheets, repeats=1e4, **cells)["verdict"] == "pass"


@pytest.mark.parametrize(
    ("rows", "cell", "text"),
    [
        ([[1, 1, 1e5, None], [1, -1, 1e5, None]], ("Steps", "A3"), "twice in one block"),
        ([[1, 1, 1e5, None], [2, 1, 2e5, None]], ("Steps", "D3"), "give them the same cycles"),
        ([[1, None, 1e5, None]], ("Steps", "C2"), "factor is empty"),
        ([[1, 1, None, None]], ("Steps", "D2"), "needs cycles"),
        ([[7, 1, 1e5, None]], ("Details", "J2"), "no stresses for step 7"),
        ([[1, 1, None, "wind"]], ("Details", "J2"), "needs the history 'wind'"),
    ],
)
def test_a_fault_on_steps_is_named(rows, cell, text, tmp_path):
    row = solids.write(tmp_path, "m.csv", PLAIN, *TWO_STEPS) | CHECK | BY_CASE
    steps = [["load_case", "step", "factor", "cycles", "history"], *(["lift", *each] for each in rows)]
    result = check_book(tmp_path, Details=[row], Steps=steps)
    assert (result["verdict"], text in errors(result)[cell]) == ("incomplete", True)


def test_a_sheet_of_notes_may_still_be_named_steps(tmp_path):
    row = {"id": "W", "fat": 80, "thickness": 20, "membrane_range": 50, "cycles": 1e6}
    assert check_book(tmp_path, Details=[row], Steps=[["Fill in the details"], ["Then send it"]])["verdict"] == "pass"


@pytest.mark.parametrize(
    "shape",
    [{}, {"tets": True, "size": 0.3, "layers": 4, "width": 5}, {"radius": 60, "across": 24}],
    ids=["bricks", "tets", "tube"],
)
def test_calculix_gives_the_stress_of_a_turned_bar_in_tension_and_bending(shape, tmp_path):
    """With no weld and no Poisson effect, the exact stress is that of beam theory."""
    model, turn = solids.joint(rise=0, **shape), Rotation.from_rotvec([0.9, 0.3, -0.5]).as_matrix()
    x, _, z = model.points.T
    moved = np.column_stack([x * (100 + z), 0 * x, -(x**2) / 2]) / 2e5 @ turn.T
    ends = {node: moved[node] for node in np.flatnonzero((x == x.min()) | (x == x.max()))}
    row = solids.solve(program("ccx"), tmp_path, model._replace(points=model.points @ turn.T), ends)
    front = int(np.flatnonzero((x == x.max()) & (model.flat[:, 2] == 0))[0]) + 1
    found = check_book(tmp_path, Details=[row | CHECK | {"plate_node": front}])["details"][0]
    height = z[np.array(along(found, "node")) - 1]
    assert (found["verdict"], len(height)) == ("pass", len(model.toe))
    assert along(found, "hot_spot") == pytest.approx(100 + height, abs=0.3)
    middle = height * 55 / 60 if "radius" in shape else height - 5
    assert along(found, "linearised_membrane") == pytest.approx(100 + middle, abs=0.3)
    assert along(found, "thickness") == pytest.approx([10] * len(height), rel=2e-3)


def test_a_toe_round_a_boss_is_read_outwards_at_every_node(tmp_path):
    model = solids.joint(across=48, layers=1, radius=1)
    x, y, z = model.flat.T
    c, s = np.cos(2 * np.pi * y / 8), np.sin(2 * np.pi * y / 8)
    model = model._replace(points=np.column_stack([(40 + x) * c, (40 + x) * s, z]))
    found = checked(tmp_path, model, (100 - x)[:, None, None] * solids.field(model, c * c, s * s, c * s))
    assert (found["verdict"], along(found, "normal")) == ("pass", pytest.approx([100] * 96, rel=2e-3))


def test_the_report_shows_the_toe_and_verifies_from_its_attachments(tmp_path):
    row = solids.write(tmp_path, "m.frd", PLAIN, solids.field(PLAIN, 100 + PLAIN.flat[:, 1])) | CHECK
    saved, pdf = checker.check(workbook(tmp_path / "job.xlsx", Details=[row])).write(tmp_path / "out", ["pdf", "json"])
    assert f"The worst is node {PLAIN.toe[-1] + 1}" in " ".join(pdf_pages(pdf))
    schema = json.loads((ROOT / "checker/report/result.schema.json").read_bytes())
    jsonschema.validate(json.loads(saved.read_bytes()), schema)
    for name in ("m.frd", "m.inp"):
        (tmp_path / name).unlink()
    assert command_here("verify", pdf).returncode == 0
