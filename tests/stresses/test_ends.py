"""The two ends of a cycle, against hand calculations: each load's own peak, and the misalignment bending there."""

import math

import pytest
from support import check_book, details, method, notes, step

from checker.report import typeset

E = 202e3
PIPE = {
    "joint": "butt",
    "grade": "X65",
    "thickness": 15,
    "outer_diameter": 508,
    "weld_direction": "girth",
    "attachment_length": 18,
    "crack_depth": 4,
    "crack_length": 60,
    "ctod": 0.15,
    "cycles": 1000,
}
ON_ENDS, HOOP, RISE = 239**2 / (254**2 - 239**2), 239 / 15, 254 / 493  # stresses from a unit pressure
MODULUS = math.pi * (254**4 - 239**4) / (4 * 254)
RIPPLE = {"max_stress": 280, "min_stress": 265, "pressure_range": 6}
DRUM = {"joint": "butt", "grade": "SA-516-70", "thickness": 10, "outer_diameter": 2000, "weld_direction": "seam"}
WELD = DRUM | {"structural_scf": 1, "environment_factor": 1, "cycles": 3e6}
FLAW = DRUM | {"mk": "none", "crack_depth": 3, "crack_length": 40, "cycles": 1000}
SHAPE = {"peaking": 6, "span": 800, "ovality": 10}


def shape_bending(pressure, peaking=6, ovality=10, stress=None):
    """In DRUM's wall, over a span of 800 mm: the pinned beam-column and the classical ring."""
    stress = 99 * pressure if stress is None else stress
    beta = 80 * math.sqrt(3 * 0.91 * stress / E)
    rounded = 1 + 0.5 * pressure * 0.91 * 199**3 / E
    return stress * (0.6 * peaking / 0.91 * math.tanh(beta) / beta + 0.15 * ovality / rounded)


def at_the_bore(pressure, **shape):
    return pressure * (99 + 1000 / 1990) + shape_bending(pressure, **shape)


def peaks(found):
    return [step(found, symbol) for symbol in ("P_m", "P_b", "p_max")]


def under(folder, row, loads, key="bs7910"):
    names = " + ".join(dict.fromkeys(block["load_case"] for block in loads))
    row = row | {"id": "W", "cycles": None, "load_case": names}
    return check_book(folder, {"only": key}, Details=[row], Loads=loads)["details"][0]["methods"][key]


def test_peak_pressure_rides_on_max_stress(tmp_path):
    on_loads = under(tmp_path, PIPE | {"peak_pressure": 22}, [RIPPLE | {"load_case": "a", "cycles": 1000}])
    for found in (method("bs7910", PIPE | RIPPLE, peak_pressure=22), on_loads):
        assert peaks(found) == pytest.approx([280 + 22 * ON_ENDS, 0, 22])
        assert (found["verdict"], step(found, "L_r")) == ("fail", pytest.approx(1.0399, abs=1e-4))


@pytest.mark.parametrize(("cells", "factor"), [({}, 1), ({"load_scale": 1.2}, 1.2), ({"weibull_shape": 1}, 1)])
def test_pressure_rises_from_zero_beside_max_stress(cells, factor):
    found = method("bs7910", PIPE | RIPPLE | cells, weld_direction="seam")
    assert peaks(found) == pytest.approx([factor * each for each in (280 + 6 * HOOP, 6 * RISE, 6)])


@pytest.mark.parametrize("cells", [{}, {"pressure_range": 6}, {"moment_range": 1e8}], ids=str)
def test_another_load_does_not_lower_the_peak_of_a_typed_bending_range(cells):
    found = method("bs7910", PIPE | cells, max_stress=200, min_stress=150, bending_range=10)
    assert step(found, "P_b") == pytest.approx(10 / (1 - 150 / 200))


@pytest.mark.parametrize("cells", [{}, {"weibull_shape": 1}], ids=str)
def test_a_steady_max_stress_counts_where_no_range_crosses_the_weld(cells):
    found = method("bs7910", PIPE | RIPPLE | cells, min_stress=280, closed_ends="no")
    assert peaks(found) == pytest.approx([280, 0, 6])


@pytest.mark.parametrize(
    ("ratio", "of_moment", "pressure"), [(-1, 0.5, 24), (3, -0.5, 24), (0, 1, 24), (0.2, 1.25, 30)]
)
def test_the_peak_pressure_is_at_least_its_range(ratio, of_moment, pressure):
    found = method("bs7910", PIPE, moment_range=5e8, pressure_range=24, stress_ratio=ratio)
    assert peaks(found) == pytest.approx([of_moment * 5e8 / MODULUS + pressure * ON_ENDS, 0, pressure])
    assert ("does not reverse" in notes(found)) == (of_moment < 1)


def test_the_rows_ratio_does_not_halve_a_shutdown(tmp_path):
    loads = [
        {"load_case": "waves", "moment_range": 3e7, "cycles": 1e6},
        {"load_case": "shutdown", "pressure_range": 18, "cycles": 200},
    ]
    found = under(tmp_path, PIPE | {"weld_direction": "seam", "stress_ratio": -1}, loads)
    assert peaks(found) == pytest.approx([18 * HOOP, 18 * RISE, 18])


def test_blocks_by_extremes_and_by_ratio_keep_their_own_ends(tmp_path):
    loads = [RIPPLE, {"membrane_range": 0, "pressure_range": 10, "stress_ratio": 0.5}]
    found = under(tmp_path, PIPE, [block | {"load_case": "a", "cycles": 10} for block in loads])
    assert peaks(found) == pytest.approx([280 + 6 * ON_ENDS, 0, 20])


def test_one_blocks_pressure_takes_nothing_from_anothers_bending(tmp_path):
    loads = [{"bending_range": 100}, {"pressure_range": 10}]
    row = PIPE | {"weld_direction": "seam", "stress_ratio": 0, "peak_pressure": 12}
    found = under(tmp_path, row, [block | {"load_case": "a", "cycles": 10} for block in loads])
    assert step(found, "P_b") == pytest.approx(100 + 12 * RISE)


def test_a_pressure_earns_no_credit_for_a_reversed_cycle():
    row = DRUM | {"fat": 80, "cycles": 1e6, "pressure_range": 1, "mean_stress_case": "relieved"}
    assert step(method("iiw_nominal", row, stress_ratio=-1), "f_R") == pytest.approx(1.2)


def test_a_pressure_that_may_be_external_still_refuses_ovality():
    found = method("asme_structural", WELD, pressure_range=1, ovality=10, stress_ratio=-0.2)
    assert (found["verdict"], "external pressure" in notes(found)) == ("out_of_scope", True)


def test_max_stress_does_not_round_ovality():
    found = method("asme_structural", WELD, pressure_range=0.5, ovality=20, max_stress=45, min_stress=40, cycles=2e6)
    assert step(found, "k_o") == pytest.approx(shape_bending(0.5, 0, 20) / 49.5)
    assert found["verdict"] == "fail"


@pytest.mark.parametrize(
    "cells",
    [
        {"pressure_range": 0.2, "stress_ratio": 0.9},
        {"pressure_range": 0.2, "stress_ratio": 0.9, "fracture_toughness": 3e4},
        {"pressure_range": 2},
        {"pressure_range": 0.2, "peak_pressure": 2},
        {"peak_pressure": 2, "cycles": None, "fracture_toughness": 3e4},
    ],
    ids=str,
)
def test_the_bending_at_a_peak_does_not_depend_on_the_way_there(cells):
    found = method("bs7910", FLAW | SHAPE | cells)
    assert peaks(found) == pytest.approx([198, at_the_bore(2) - 198, 2])
    assert (found["verdict"], step(found, "L_r")) == ("fail", pytest.approx(1.7205, abs=1e-4))


@pytest.mark.parametrize("cells", [{}, {"ctod": 0.2}], ids=str)
def test_growth_takes_the_change_of_bending_over_the_cycle(cells):
    found = method("bs7910", FLAW | SHAPE | cells, pressure_range=0.2, stress_ratio=0.8)
    assert step(found, "Δσ_M") + step(found, "Δσ_B") == pytest.approx(at_the_bore(1) - at_the_bore(0.8))


def test_a_small_block_does_not_take_the_relief_from_the_peak(tmp_path):
    loads = [{"load_case": "a", "pressure_range": each, "cycles": 10} for each in (0.2, 1)]
    assert step(under(tmp_path, FLAW | SHAPE, loads), "P_b") == pytest.approx(at_the_bore(1) - 99)


def test_fracture_alone_is_relieved_by_its_peak():
    row = FLAW | SHAPE | {"crack_depth": 2, "crack_length": 20, "ctod": 0.25, "peaking": 3, "cycles": None}
    found = method("bs7910", row, peak_pressure=1.3)
    assert (found["verdict"], step(found, "P_b")) == ("pass", pytest.approx(at_the_bore(1.3, peaking=3) - 128.7))
    scaled = method("bs7910", row, peak_pressure=1, load_scale=1.3, structural_scf=1.1)
    assert step(scaled, "P_b") == pytest.approx(1.1 * step(found, "P_b"))
    assert step(method("bs7910", row, peak_pressure=1.3, km=3), "P_b") == pytest.approx(2 * 128.7 + 1.3 / 1.99)


@pytest.mark.parametrize("cells", [{"cycles": None}, {"pressure_range": 0.1}], ids=str)
def test_peak_stress_may_act_with_no_pressure_to_round_the_wall(cells):
    found = method("bs7910", FLAW | SHAPE | cells, ctod=0.25, peak_stress=80, peak_pressure=0.5)
    assert peaks(found) == pytest.approx([80 + 49.5, shape_bending(0, stress=80) + 0.5 / 1.99, 0.5])


def test_the_mean_stress_holds_the_whole_bending():
    shape = {"peaking": 5, "ovality": 15}
    found = method("asme_structural", WELD | shape, span=800, pressure_range=0.3, stress_ratio=0.65)
    high, low = (at_the_bore(pressure, **shape) for pressure in (0.3 / 0.35, 0.3 / 0.35 - 0.3))
    assert [step(found, "σ_mean"), step(found, "f_M")] == pytest.approx(
        [(high + low) / 2, (1 - low / high) ** (1 / 3.6)]
    )
    assert (found["verdict"], found["life_cycles"]) == ("fail", pytest.approx(1.4934e6, rel=1e-4))


def test_residual_compression_is_set_against_the_whole_peak():
    """By hand the cycle runs from 160 to 216 MPa at the bore: -120 MPa never closes the flaw, and -220 MPa always."""
    row = FLAW | SHAPE | {"crack_depth": 0.5, "crack_length": 10, "pressure_range": 0.3, "stress_ratio": 0.65}
    row |= {"flaw_side": "inside", "threshold": 0, "final_crack_depth": 1}
    lives = [method("bs7910", row, residual_stress=each)["life_cycles"] for each in (0, -120, -220)]
    assert lives[1] == pytest.approx(lives[0])
    assert lives[2] is None


def test_the_steps_can_be_redone():
    row = FLAW | WELD | SHAPE | {"offset": 1, "angular_distortion": 0.001, "ctod": 0.3, "crack_depth": 1}
    loads = [
        {"pressure_range": 0.3, "stress_ratio": 0.5, "peak_pressure": 0.8},
        {"pressure_range": 0.3, "max_stress": 20, "min_stress": 0, "bending_range": 5},
        {"peak_pressure": 0.5, "cycles": None},
    ]
    found = details(*(row | each for each in loads))
    steps = [s for each in found for m in each["methods"].values() for s in m["steps"] if s["formula"] and s["value"]]
    assert {"k_p_pk", "k_o_pk", "k_m_hi", "k_m_lo", "σ_lo", "σ_mean"} <= {each["symbol"] for each in steps}
    calculator = vars(math) | {"ln": math.log, "π": math.pi, "min": min, "max": max}
    for each in steps:
        assert eval(each["numbers"], calculator) == pytest.approx(each["value"], rel=0.02), each
        assert "**" not in typeset.formula(each["formula"])
