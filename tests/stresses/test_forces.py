"""Extremes, forces and pressure to nominal stress. The pipe's figures are worked by hand from Lamé and beam theory."""

import math

import pytest
from support import STEEL, check_book, detail, errors, frame, method, notes, step

import checker

BARE = {"id": "W", "fat": 80, "thickness": 20, "cycles": 1e5}
PIPE = BARE | {"outer_diameter": 323.8, "thickness": 21.5, "weld_direction": "girth"}
SEAM = PIPE | {"weld_direction": "seam"}
CALCULATOR = {"sqrt": math.sqrt, "ln": math.log, "log10": math.log10, "π": math.pi, "min": min, "max": max}


@pytest.mark.parametrize(
    ("row", "symbol", "expected"),
    [
        (SEAM | {"pressure_range": 10}, "Δσ_m", 65.302),
        (SEAM | {"pressure_range": 10}, "Δσ_d", 70.658),
        (PIPE | {"pressure_range": 10}, "Δσ_m", 30.329),
        (PIPE | {"pressure_range": 10}, "Δσ_L", 70.658),
        (PIPE | {"pressure_range": 10, "closed_ends": "no"}, "Δσ_m", 0),
        (PIPE | {"pressure_range": 10, "shell": "sphere", "weld_direction": None}, "Δσ_m", 30.329),
        (
            PIPE | {"pressure_range": 10, "shell": "sphere"},
            "Δσ_d",
            5 * (2 * 140.4**3 + 161.9**3) / (161.9**3 - 140.4**3),
        ),
        (PIPE | {"axial_force_range": 5e5}, "Δσ_m", 24.49),
        (PIPE | {"moment_range": 1e8}, "Δσ_m", 69.06),
        (PIPE | {"torque_range": 5e7}, "Δτ", 17.27),
        (PIPE | {"moment_range": 1e8, "pressure_range": 10, "membrane_range": 7}, "Δσ_m", 69.06 + 30.329 + 7),
        (SEAM | {"moment_range": 1e8, "joint": "longitudinal_weld"}, "Δσ_m", 69.06),
        (BARE | {"moment_range": 1e8, "section_modulus": 2e6, "dynamic_factor": 1.2, "load_scale": 2}, "Δσ_m", 120),
        (BARE | {"max_stress": -20, "min_stress": -100}, "Δσ_m", 80),
    ],
)
def test_the_stress_is_that_of_a_hand_calculation(row, symbol, expected):
    assert step(method("iiw_nominal", row), symbol) == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(("top", "low"), [(100, 20), (50, -50), (-20, -100)])
def test_extremes_are_a_range_and_a_ratio(top, low):
    row = BARE | STEEL | {"mean_stress_case": "relieved"}
    expected = method("iiw_nominal", row, membrane_range=top - low, stress_ratio=low / top)["damage"]
    assert method("iiw_nominal", row, max_stress=top, min_stress=low)["damage"] == pytest.approx(expected)


def test_a_cycle_that_ends_at_zero_is_all_compression(tmp_path):
    row = BARE | STEEL | {"mean_stress_case": "relieved"}
    assert step(method("iiw_nominal", row, max_stress=0, min_stress=-100), "f_R") == 1.6
    loads = [{"load_case": "a", "max_stress": 0, "min_stress": -100, "cycles": 1e5}]
    found = check_book(tmp_path, Details=[row | {"cycles": None, "load_case": "a"}], Loads=loads)
    assert step(found["details"][0]["methods"]["iiw_nominal"], "f_R") == 1.6


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (BARE | {"max_stress": -100, "min_stress": -20}, "is under min_stress"),
        (BARE | {"max_stress": 100}, "needs min_stress"),
        (BARE | {"max_stress": 100, "min_stress": 0, "stress_ratio": -1}, "not min_stress divided by max_stress"),
        (BARE | {"max_stress": 100, "min_stress": 0, "membrane_range": 50}, "two ways"),
        (BARE | {"moment_range": 1e8}, "needs section_modulus"),
        (BARE | {"pressure_range": 1}, "needs outer_diameter"),
        (PIPE | {"pressure_range": 1, "weld_direction": None}, "girth or seam"),
        (PIPE | {"pressure_range": 1, "outer_diameter": 40}, "twice the thickness"),
        (PIPE | {"moment_range": 100}, "Check its unit"),
        (PIPE | {"moment_range": 1e11}, "Check its unit"),
        (BARE | {"membrane_range": 50, "weibull_cycles": 1e8}, "needs weibull_shape"),
    ],
)
def test_a_load_that_cannot_be_meant_is_an_error(row, words, tmp_path):
    result = check_book(tmp_path, Details=[row])
    assert (result["verdict"], words in " ".join(errors(result).values())) == ("incomplete", True)


def test_stress_along_a_weld_withholds_a_pass_only_if_it_would_fail():
    row = SEAM | {"pressure_range": 2, "cycles": 2e6, "methods": "iiw_nominal"}
    assert detail(row, moment_range=1e8)["verdict"] == "pass"
    found = detail(row, moment_range=2e8)
    assert (found["verdict"], "along the weld" in notes(found["methods"]["iiw_nominal"])) == ("incomplete", True)


def test_asme_takes_the_von_mises_range_and_b31_the_moment_at_a_seam():
    found = method("asme_fsrf", PIPE | STEEL, pressure_range=10, structural_scf=1, fsrf=2)
    assert step(found, "ΔS_n") == pytest.approx(math.sqrt(3) / 2 * (70.658 + 10), rel=1e-4)
    found = method("asme_b31", SEAM | STEEL, moment_range=1e8, piping_sif=2)
    assert step(found, "S_E") == pytest.approx(2 * 69.06, rel=1e-4)


def test_a_default_load_is_never_dropped_or_added_unsaid(tmp_path):
    rows = [
        BARE | {"id": "A", "max_stress": 50, "min_stress": 0},
        BARE | {"id": "B", "moment_range": 1e7, "section_modulus": 1e6},
    ]
    result = check_book(tmp_path, Details=rows, Project=[["membrane_range [MPa]", 30]])
    assert [step(each["methods"]["iiw_nominal"], "Δσ_m") for each in result["details"]] == [50, 40]
    assert [each["severity"] for each in result["diagnostics"]] == ["warning", "warning"]
    loads = [{"load_case": "a", "membrane_range": 20, "cycles": 1e5}]
    row = PIPE | {"cycles": None, "load_case": "a"}
    result = check_book(tmp_path, Details=[row], Loads=loads, Project=[["pressure_range [bar]", 30]])
    assert result["verdict"] == "incomplete"


@pytest.mark.parametrize(("name", "text"), [("area", "Deck A"), ("Area", 3), ("shell", "Course 2")])
def test_a_label_under_a_columns_name_is_not_read(name, text, tmp_path):
    rows = [["id", "fat", "membrane_range [MPa]", "cycles", name], ["W", 80, 50, 1e6, text]]
    result = check_book(tmp_path, Details=rows, Project=[[name, text]])
    assert (result["verdict"], {each["severity"] for each in result["diagnostics"]}) == ("pass", {"note"})


def test_every_step_of_a_load_can_be_redone():
    loads = {"pressure_range": 5, "axial_force_range": 1e5, "moment_range": 2e7, "torque_range": 4e7}
    methods = STEEL | {"structural_scf": 1.3, "fsrf": 2, "piping_sif": 1.5, "dynamic_factor": 1.1, "dff": 2}
    rows = [
        PIPE | loads | {"max_stress": 10, "min_stress": -5, "load_scale": 0.9},
        SEAM | loads | {"weibull_shape": 0.8, "weibull_cycles": 1e6, "bending_range": 4},
        SEAM | loads | {"joint": "longitudinal_weld", "membrane_range": 3},
        PIPE | {"pressure_range": 5, "shell": "sphere"},
    ]
    found = checker.check(frame(*(row | methods | {"id": str(i)} for i, row in enumerate(rows)))).to_dict()["details"]
    steps = [s for each in found for m in each["methods"].values() for s in m["steps"] if s["formula"] and s["value"]]
    assert {"W_b", "W_t", "A_s", "Δσ_pb", "Δσ_eq", "k_W", "Δσ_m0", "D_lim"} <= {each["symbol"] for each in steps}
    for each in steps:
        assert eval(each["numbers"], CALCULATOR | {"inf": math.inf}) == pytest.approx(each["value"], rel=0.02), each
