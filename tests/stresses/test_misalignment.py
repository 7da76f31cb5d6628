"""Misalignment in shells and between unequal plates, against values worked out by hand."""

import math

import pytest
from support import EVERYTHING, check_book, detail, details, method, notes, resolved

from checker.calculation import CalcSheet
from checker.model.loading import Loading
from checker.report import typeset
from checker.rulebook.load import load
from checker.stresses import misalignment

ROW = {"thickness": 10, "membrane_range": 100, "cycles": 1e4, "en1993_category": 80, "elastic_modulus": 207e3}
SEAM = {"outer_diameter": 2000, "weld_direction": "seam"}
GIRTH = {"outer_diameter": 2000, "weld_direction": "girth"}
PEAKED = SEAM | {"peaking": 3, "span": 400}
MONOPILE = {"outer_diameter": 5000, "weld_direction": "girth", "thickness": 50, "other_thickness": 60, "offset": 4}
PIPE = {"outer_diameter": 323.8, "weld_direction": "girth", "thickness": 20, "offset": 2}


def km(key="en1993", **cells):
    steps = {step["symbol"]: step["value"] for step in method(key, ROW | cells)["steps"]}
    return steps.get("k_m_eff") or steps["k_m"]


@pytest.mark.parametrize(
    ("thick", "girth", "seam"), [(10, 3.297, 3.297), (12.5, 2.750, 3.076), (15, 2.324, 2.898), (20, 1.722, 2.621)]
)
def test_offset_in_a_shell(thick, girth, seam):
    cells = {"offset": 1, "other_thickness": thick, "transition": "symmetric"}
    shapes = (GIRTH, {"outer_diameter": 2000, "shell": "sphere"}, SEAM)
    assert [10 * (km(**cells, **shape) - 1) for shape in shapes] == pytest.approx([girth, girth, seam], abs=6e-4)


def test_a_one_sided_transition_adds_half_its_step():
    assert km(other_thickness=40, offset=1) == pytest.approx(1 + 6 * 16 / 90)
    assert km(other_thickness=40, offset=1, transition="symmetric") == pytest.approx(1 + 6 / 90)


def test_peaking_is_straightened_only_by_a_known_tension():
    assert km(**PEAKED, stress_ratio=0) == pytest.approx(2.2204, abs=1e-4)
    assert km(**PEAKED) == km(**SEAM, peaking=3, stress_ratio=0) == pytest.approx(1 + 1.8 / 0.91)


def test_peaking_is_worked_out_at_each_end_of_the_cycle():
    def bending(stress):
        beta = 40 * math.sqrt(3 * 0.91 * stress / 207e3)
        return stress * 1.8 / 0.91 * math.tanh(beta) / beta

    assert km(**PEAKED, stress_ratio=0.5) == pytest.approx(1 + (bending(200) - bending(100)) / 100)
    assert km(**PEAKED, stress_ratio=0.5, fracture_toughness=3000) == km(**PEAKED, stress_ratio=0.5)


def test_ovality_with_no_pressure_gets_no_relief():
    assert km(**SEAM, ovality=20, stress_ratio=0) == pytest.approx(4)


@pytest.mark.parametrize(
    ("pressure", "peak", "expected"), [(1.0, None, 0.1637), (2.0, 1.0, 0.0842), (1.0, 2.0, 2 * 0.0842 - 0.1637)]
)
def test_pressure_rounds_ovality(pressure, peak, expected):
    row, sheet = resolved(thickness=10, elastic_modulus=207e3, ovality=20, **SEAM).weld, CalcSheet(True)
    loading = Loading(1.0, 1.0, 99 * pressure, 0.0, peak_factor=peak, pressure=pressure)
    assert misalignment.km(sheet, row, loading, load()) - 1 == pytest.approx(expected, abs=2e-4)
    assert [eval(step.numbers) for step in sheet.steps[1:]] == pytest.approx([s.value for s in sheet.steps[1:]], 1e-3)


def test_the_rows_pressure_gives_the_relief():
    row = SEAM | {"membrane_range": None, "pressure_range": 1}
    assert km(**row, ovality=20) == pytest.approx(1.1637, abs=1e-4)
    assert km(**row | PEAKED) == km(**row | PEAKED, stress_ratio=0) < 2.3


def test_every_block_takes_the_least_relief(tmp_path):
    loads = [{"load_case": "L", "membrane_range": s, "cycles": 10, "stress_ratio": 0} for s in (200, 100, 0)]
    row = ROW | PEAKED | {"id": "W", "membrane_range": None, "cycles": None, "load_case": "L"}
    steps = check_book(tmp_path, Details=[row], Loads=loads)["details"][0]["methods"]["en1993"]["steps"]
    assert next(step["value"] for step in steps if step["symbol"] == "k_p") == pytest.approx(1.2204, abs=1e-4)


@pytest.mark.parametrize("cells", [{"peaking": 1}, {"ovality": 1}], ids=str)
@pytest.mark.parametrize("ratio", [-0.2, 3])
def test_external_pressure_is_refused(cells, ratio):
    found = method("en1993", ROW | SEAM | cells, stress_ratio=ratio)
    assert (found["verdict"], "external pressure" in notes(found)) == ("out_of_scope", True)


@pytest.mark.parametrize(
    ("cells", "severity", "words"),
    [
        ({"other_thickness": 8}, "error", "less than thickness"),
        ({"other_thickness": 12, "joint": "tee"}, "error", "for a butt weld"),
        ({"peaking": 1, "thickness": None}, "error", "needs thickness"),
        ({"ovality": 5, "outer_diameter": 2000, "shell": "sphere"}, "error", "for a cylinder"),
        (GIRTH | {"ovality": 5}, "warning", "girth weld"),
    ],
)
def test_a_cell_that_cannot_act_is_told(cells, severity, words, tmp_path):
    found = check_book(tmp_path, Details=[ROW | cells | {"id": "W"}])["diagnostics"]
    assert [each["severity"] for each in found if words in each["message"]] == [severity]


@pytest.mark.parametrize("cells", [{"peaking": 0.1}, {"ovality": 0.1}, {"other_thickness": 10.1}], ids=str)
def test_a_small_misalignment_does_not_displace_the_jobs_km(cells, tmp_path):
    row = ROW | SEAM | cells | {"id": "W", "cycles": 5e5}
    assert detail(row)["verdict"] == "pass"
    assert check_book(tmp_path, Details=[row], Project=[["km", 2]])["verdict"] == "fail"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (MONOPILE | {"taper_length": 40, "dnv_double_sided": "yes"}, 1.3088),
        (MONOPILE | {"taper_length": 40}, 1 + 0.3088 * 9 / 6.5),
        (MONOPILE | {"taper_length": 40, "km": 1.5}, 1.5),
        (MONOPILE | {"taper_length": 40, "dnv_curve": "C1"}, 1 + 0.3088 * 9 / 6.5),
        (PIPE | {"cap_width": 20, "dnv_curve": "C1"}, 1.2393),
        (PIPE | {"dnv_curve": "F3"}, 1.2340),
        (PIPE | {"weld_direction": "seam"}, 1 + 0.3 / 0.91),
        (PIPE | {"other_thickness": 30}, 1 + 2.324 * 7 / 20),
        ({"other_thickness": 40, "offset": 1}, 1 + 6 * 15 / 90),
        ({"other_thickness": 40, "offset": 1, "dnv_curve": "C1"}, 1 + 6 * 16 / 90),
        ({"offset": 0.5, "peaking": 1}, 1 + 0.6 / 0.91),
    ],
    ids=str,
)
def test_dnvs_own_formulas(cells, expected):
    assert km("dnv", **{"joint": "butt", "dnv_curve": "D"} | cells) == pytest.approx(expected, abs=2e-4)


def test_the_steps_can_be_redone():
    bowed = {"angular_distortion": 0.01, "misalignment_side": "face", "notch_factor_root": 2, "stress_ratio": 0.6}
    changes = [PEAKED | bowed | {"ovality": 9}, MONOPILE, PIPE | {"cap_width": 20}, {"other_thickness": 30}]
    rows = [EVERYTHING | {"km": None, "joint": "butt", "dnv_curve": "E"} | each for each in changes]
    steps = [s for row in details(*rows) for m in row["methods"].values() for s in m["steps"] if s["formula"]]
    assert {"k_e", "k_p", "k_o", "k_r", "k_w", "k_α_far", "r_min", "e_n"} <= {step["symbol"] for step in steps}
    calculator = vars(math) | {"ln": math.log, "π": math.pi, "min": min, "max": max}
    for step in steps:
        assert eval(step["numbers"], calculator) == pytest.approx(step["value"] or 0, rel=0.02) or step["value"] is None
        assert "**" not in typeset.formula(step["formula"])
