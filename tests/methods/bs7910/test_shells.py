"""Flaws in cylinders and spheres. The expected values are closed forms, handbook solutions and a plain solver."""

import math

import numpy as np
import plain_crack
import plain_shell
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import CRACK, STEEL, details, life, method, notes, step

from checker.mechanics import collapse, shells
from checker.rulebook.load import load

PIPE = STEEL | {"outer_diameter": 440, "thickness": 20, "weld_direction": "seam", "mk": "none"}
PEAK = PIPE | {"peak_stress": 100, "fracture_toughness": 3e4}
GIRTH = {"weld_direction": "girth"}


def first_k(row, name="delta_k"):
    return method("bs7910", row, cycles=1e3)["crack"]["table"][0][name]


@pytest.mark.parametrize(
    ("cells", "reference"),
    [
        ({"crack_depth": 5, "crack_length": 50}, 124.22),
        ({"crack_depth": 10, "crack_length": 100, "peak_bending_stress": 30}, 203.54),
        (GIRTH | {"crack_depth": 10, "crack_length": 100}, 120.55),
        (GIRTH | {"flaw_type": "extended", "crack_depth": 10}, 200),
        ({"flaw_type": "extended", "crack_depth": 10}, 240),
        ({"flaw_type": "through", "crack_length": 206.2, "peak_stress": 150}, 412.5),
        (GIRTH | {"flaw_type": "through", "crack_length": 210 * math.pi / 2}, 192.33),
        (GIRTH | {"flaw_type": "through", "crack_length": 210 * math.pi}, 600),
        (
            {"outer_diameter": 3000, "thickness": 100, "crack_depth": 10, "crack_length": 10}
            | {"peak_stress": None, "peak_pressure": 13},
            1.2 * 182 + 2 * 13 * 1500 / 2900 / (3 * (1 - 0.1 / 21) ** 2),
        ),
    ],
    ids=str,
)
def test_reference_stresses(cells, reference):
    assert 355 * method("bs7910", PEAK | cells)["crack"]["reserves"]["lr"] == pytest.approx(reference, rel=1e-4)


@pytest.mark.parametrize(("depth", "length", "factors"), [(5, 50, (1.11803, 1.03519)), (10, 100, (1.41421, 1.29289))])
def test_bulging_factors(depth, length, factors):
    found = method("bs7910", PEAK, crack_depth=depth, crack_length=length)
    assert (step(found, "M_T"), step(found, "M_s")) == pytest.approx(factors, abs=5e-6)


def test_an_axial_through_flaw_has_2_7_times_the_plates_k():
    row = PIPE | {"flaw_type": "through", "crack_length": 4 * math.sqrt(200 * 20), "membrane_range": 10}
    plate = 10 * math.sqrt(math.pi * row["crack_length"] / 2)
    assert first_k(row) / plate == pytest.approx(2.72, abs=0.005)


@pytest.mark.parametrize(("reach", "handbook"), [(1, 1.524), (2, 2.413), (3, 3.291), (4, 4.136), (4.99, 4.987)])
def test_an_axial_through_flaw_is_on_the_safe_side_of_code_case_n513(reach, handbook):
    half = reach * math.sqrt(210 * 20)
    found = first_k(PIPE | {"flaw_type": "through", "crack_length": 2 * half, "pressure_range": 1})
    assert 1 < found / (handbook * 210 / 20 * math.sqrt(math.pi * half)) < 1.45


@pytest.mark.parametrize(
    ("share", "tension", "bending"), [(0.1, 1.170, 1.146), (0.25, 1.719, 1.582), (0.5, 3.878, 2.765)]
)
def test_a_circumferential_through_flaw_takes_zahoors_factor_for_tension(share, tension, bending):
    half = share * math.pi * 200
    row = PIPE | GIRTH | {"outer_diameter": 420, "flaw_type": "through", "crack_length": 2 * half, "membrane_range": 1}
    found = first_k(row) / math.sqrt(math.pi * half)
    assert (found, found > bending) == (pytest.approx(tension, abs=5e-4), True)


def test_a_third_partys_circumferential_flaw():
    row = PIPE | GIRTH | {"outer_diameter": 566, "thickness": 16, "flaw_type": "through", "crack_length": 1.6}
    assert first_k(row | {"axial_force_range": 6e4, "moment_range": 4e4}) == pytest.approx(3.458045, rel=2e-4)


def test_collapse_in_tension_bounds_that_in_bending():
    assert (collapse.kanninen(np.radians([45, 90])) > [1.3771, 3.7922]).all()


@pytest.mark.parametrize("radius", [100, 200, 400])
@pytest.mark.parametrize("x", [0.1, 0.3, 0.5])
def test_a_long_axial_flaw_against_zahoor(radius, x):
    """He puts the bore's stress on the whole flaw, and at its thinnest his fit is above even a free strip's exact K.

    So the bound is the lower of his factor and the strip's (Tada), on the stress at the flaw's mid-depth.
    """
    term, u = (radius / 160 - 0.25 if radius <= 200 else radius / 100 - 1) ** 0.25, math.pi * x / 2
    strip = math.sqrt(math.tan(u) / u) / math.cos(u) * (0.752 + 2.02 * x + 0.37 * (1 - math.sin(u)) ** 3)
    stress = 1 + radius**2 * (1 + (radius + 20) ** 2 / (radius + 10 * x) ** 2) / ((radius + 20) ** 2 - radius**2)
    expected = stress * math.sqrt(math.pi * 20 * x) * min(strip, 1.1 + term * (4.951 * x**2 + 1.092 * x**4))
    row = PIPE | {"outer_diameter": 2 * radius + 40, "flaw_type": "extended", "crack_depth": 20 * x}
    assert 0.99 < first_k(row | {"pressure_range": 1}) / expected < 1.35


@pytest.mark.parametrize(
    ("name", "depth", "length", "tabled"), [("delta_k_end", 8, 160, 0.7), ("delta_k", 4, 16, 1.004)]
)
def test_a_thick_pipe_is_not_under_table_m7(name, depth, length, tabled):
    row = PIPE | GIRTH | {"crack_depth": depth, "crack_length": length, "membrane_range": 10}
    assert first_k(row, name) == pytest.approx(10 * tabled * math.sqrt(math.pi * depth), rel=1e-6)
    assert first_k(row | {"flaw_side": "outside"}, name) < 0.95 * first_k(row, name)


def test_pressure_acts_on_the_faces_of_an_inside_flaw_only():
    row = PIPE | GIRTH | {"outer_diameter": 2040, "pressure_range": 4, "crack_depth": 4, "crack_length": 8}
    axial = 4 * 1000**2 / (1020**2 - 1000**2)
    outside = first_k(row | {"flaw_side": "outside"})
    assert outside == pytest.approx(axial * math.sqrt(4 * math.pi) * plain_crack.newman_raju(4, 4, 20, 1e9)[0][0])
    assert first_k(row) / outside == pytest.approx(1 + 4 / axial, rel=1e-3)
    buried = row | {"flaw_type": "embedded", "ligament": 6}
    assert first_k(buried) == first_k(buried | {"flaw_side": "outside"})


def random_shells(seed, count):
    random = np.random.default_rng(seed)
    for _ in range(count):
        t, kind = random.uniform(6, 60), random.choice(["seam", "girth", "sphere"])
        a, slender = 10 ** random.uniform(-0.7, math.log10(t / 4)), 10 ** random.uniform(0.75, 2.5)
        yield {
            **({"shell": "sphere"} if kind == "sphere" else {"weld_direction": kind}),
            "flaw_side": "outside" if kind == "girth" else random.choice(["inside", "outside"]),
            "outer_diameter": 2 * t * (slender + 1),
            "thickness": t,
            "attachment_length": t * random.uniform(0.3, 3),
            "crack_depth": a,
            "crack_length": 2 * a / 10 ** random.uniform(-1, 0),
            "final_crack_depth": t * random.uniform(0.4, 0.7),
            "pressure_range": random.uniform(60, 120) / slender,
            "threshold": 0,
            "cycles": 1e5,
        }


def test_growth_agrees_with_scipy():
    rows = list(random_shells(0, 60))
    for row, each in zip(rows, details(*rows, only="bs7910", sheets=0), strict=True):
        found = each["methods"]["bs7910"]
        assert found["crack"]["ended_by"] == "final_size"
        assert (found["life_cycles"], found["crack"]["final_length"]) == pytest.approx(plain_shell.grow(row), rel=1e-3)


@pytest.mark.parametrize(("direction", "factor"), [("seam", 1.2), ("girth", 1)])
@pytest.mark.parametrize("kind", ["surface", "extended", "through", "embedded"])
def test_a_very_large_cylinder_tends_to_the_plate(kind, direction, factor):
    """Collapse of a shell has the factor 1.2 on an axial flaw, and counts a short ligament in another way."""
    plate = CRACK | STEEL | {"width": 1e5, "thickness": 2, "flaw_type": kind, "mk": "none", "stress_ratio": 0}
    plate |= {"crack_depth": 0.1, "crack_length": 0.4, "final_crack_depth": 0.8, "final_crack_length": 8}
    plate |= {"through": {"final_crack_depth": None}, "embedded": {"ligament": 0.9}}.get(kind, {})
    shell = plate | {"outer_diameter": 1e5, "weld_direction": direction}
    assert life("bs7910", shell) == pytest.approx(life("bs7910", plate), rel=1e-3)
    ratios = [method("bs7910", row)["crack"]["table"][0]["lr"] for row in (shell, plate)]
    assert ratios[0] / ratios[1] == pytest.approx(1 if kind == "embedded" else factor, rel=0.005)


def test_a_thin_shells_through_flaw_is_never_under_zahoors():
    half = np.linspace(1, 800, 50)
    assert (shells.circumferential_through(half, 5, 500) >= shells.zahoor(half, 5, 502.5)).all()


LEAKING = PIPE | {"leak_before_break": "yes", "fracture_toughness": 8000, "stress_ratio": 0, "cycles": 1e3}
LEAKING |= {"membrane_range": 150, "crack_depth": 4, "residual_stress": 0}


@pytest.mark.parametrize(("length", "leaks"), [(20, True), (200, False)])
def test_leak_before_break_is_judged_with_bulging_and_ends_the_life(length, leaks):
    found = method("bs7910", LEAKING, crack_length=length)
    crack = found["crack"]
    assert (crack["leak_before_break"], crack["final_flaw_type"], crack["break_cycles"]) == (leaks, "through", None)
    assert found["life_cycles"] == pytest.approx(crack["penetration_cycles"])
    assert crack["final_length"] == pytest.approx(crack["table"][-1]["length"] + 20)


def test_a_flat_plate_would_have_claimed_that_leak():
    flat = LEAKING | {"outer_diameter": None, "weld_direction": None, "width": 5000, "crack_length": 200}
    assert method("bs7910", flat)["crack"]["leak_before_break"] is True


@pytest.mark.parametrize(
    ("cells", "verdict", "words"),
    [
        ({"crack_depth": 17}, "out_of_scope", "depth of 16 mm"),
        (GIRTH | {"crack_length": 820}, "out_of_scope", "length of 800 mm"),
        (GIRTH | {"flaw_type": "through", "crack_length": 800}, "out_of_scope", "length of 725.7 mm"),
        ({"flaw_type": "edge"}, "out_of_scope", "edge flaw"),
        ({"outer_diameter": 140}, "not_assessed", "valid up to 0.25"),
        ({"weld_direction": None}, "not_assessed", "weld_direction"),
        ({"outer_diameter": None}, "not_assessed", "outer_diameter"),
    ],
    ids=str,
)
def test_outside_a_solutions_range_it_says_so(cells, verdict, words):
    found = method("bs7910", PEAK | {"crack_depth": 2, "crack_length": 20} | cells)
    assert (found["verdict"], words in notes(found)) == (verdict, True)


@pytest.mark.parametrize(
    ("cells", "body", "words"),
    [
        ({}, "plate", "flat plate"),
        (PIPE, "axial", "runs along it"),
        (PIPE | GIRTH, "circumferential", "runs round it"),
        ({"outer_diameter": 440, "shell": "sphere"}, "sphere", "in a sphere"),
    ],
)
def test_every_sheet_names_its_body(cells, body, words):
    found = method("bs7910", CRACK | cells)
    assert (found["crack"]["body"], words in notes(found)) == (body, True)


def test_a_steady_pressure_adds_to_the_peak_of_the_other_loads():
    row = PIPE | GIRTH | {"crack_depth": 2, "crack_length": 20, "fracture_toughness": 5000, "cycles": 1e3}
    found = method("bs7910", row, membrane_range=60, stress_ratio=0, peak_pressure=21)
    assert step(found, "P_m") == pytest.approx(60 + 21 * 200**2 / (220**2 - 200**2))


def test_a_thick_pipes_factors_are_linear_between_the_points_of_their_table():
    rule, random = load().bs7910.shells.inside, np.random.default_rng(0)
    table = shells.InsideTable.of(rule.wall, rule.aspects, rule.depths, [rule.deepest, rule.ends])
    r, x = random.uniform(0.02, 1.5, 200), random.uniform(0, 0.95, 200)
    held = np.column_stack([np.clip(r, 0.1, 1), np.clip(x, 0, 0.8)])
    for place, (tabled, found) in enumerate(
        zip((rule.deepest, rule.ends), shells.inside_factors(r, x, 1, table), strict=True)
    ):
        flat = [
            [plain_crack.newman_raju(a + 1e-6, (a + 1e-6) / n, 1, 1e9)[place][0] for a in rule.depths]
            for n in rule.aspects
        ]
        between = RegularGridInterpolator((rule.aspects, rule.depths), np.maximum(np.divide(tabled, flat), 1))
        assert found == pytest.approx(between(held), rel=1e-4)
