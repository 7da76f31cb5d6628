"""AISC 360, BS 7608, and the editions and options of EN 1993-1-9 and DNV-RP-C203. Values are the codes' own."""

import math

import pytest
from support import LONG, STEEL, check_book, detail, life, method, notes, step

KSI = 6.894757


def allowed(key, row, stress="membrane_range", start=10.0):
    """The range at which the row's utilisation is 1."""
    return (
        start
        * method(key, STEEL | {"yield_strength": 690, "tensile_strength": 800} | row | {stress: start}, sheets=0)[
            "stress_margin"
        ]
    )


def spectrum(folder, key, row, *blocks):
    loads = [{"load_case": "a", "membrane_range": stress, "cycles": cycles} for stress, cycles in blocks]
    return check_book(folder, Details=[row | {"id": "W", "load_case": "a"}], Loads=loads)["details"][0]["methods"][key]


AISC = {
    "A": (25, 24),
    "B": (12, 16),
    "B'": (6.1, 12),
    "C": (4.4, 10),
    "D": (2.2, 7),
    "E": (1.1, 4.5),
    "E'": (0.39, 2.6),
}


@pytest.mark.parametrize("name", AISC)
def test_aisc_agrees_with_its_us_form(name):
    """The metric form rounds 6895 to 6900, and each threshold to a whole MPa."""
    constant, threshold = AISC[name]
    assert allowed("aisc", {"aisc_category": name, "cycles": 1e6}) == pytest.approx(
        1000 * (constant / 1e6) ** 0.333 * KSI, rel=1e-3
    )
    assert allowed("aisc", {"aisc_category": name, "cycles": 1e9}) == pytest.approx(threshold * KSI, abs=0.5)


def test_aisc_at_two_million_cycles():
    assert allowed("aisc", LONG | {"aisc_category": "C"}) == pytest.approx(90.1, abs=0.05)
    assert allowed("aisc", LONG | {"aisc_category": "F"}, "shear_range") == pytest.approx(65.46, abs=0.005)
    assert allowed("aisc", {"aisc_category": "F", "cycles": 1e9}, "shear_range") == pytest.approx(55, rel=1e-4)


@pytest.mark.parametrize(
    ("cells", "reduction"),
    [
        ({"aisc_category": "C'", "root_gap": 10, "weld_leg": 5}, 0.5609),
        ({"aisc_category": "C″", "root_gap": 20, "weld_leg": 10}, 0.4384),
    ],
)
def test_aisc_roots_take_the_plates_stress_and_have_no_threshold(cells, reduction):
    row = LONG | {"joint": "cruciform"} | cells
    assert step(method("aisc", row, membrane_range=10), "R_root") == pytest.approx(reduction, abs=5e-5)
    assert allowed("aisc", row | {"cycles": 1e9}) == pytest.approx(6900 * reduction * 4.4e-9**0.333, rel=2e-4)


def test_aisc_refuses_a_peak_over_two_thirds_of_yield():
    row = STEEL | {"aisc_category": "B", "membrane_range": 50, "cycles": 1e5}
    assert [method("aisc", row, stress_ratio=ratio)["verdict"] for ratio in (0.7, 0.8)] == ["pass", "out_of_scope"]


def test_aisc_shear_class_does_not_pass_a_normal_stress():
    assert detail(LONG, aisc_category="F", membrane_range=20)["verdict"] == "incomplete"


@pytest.mark.parametrize(("typed", "read"), [("B′", "B'"), ("e’", "E'"), ("b", "B")])
def test_a_prime_may_be_typed_in_any_way(typed, read):
    row = LONG | {"membrane_range": 150}
    assert life("aisc", row, aisc_category=typed) == pytest.approx(AISC[read][0] * (6900 / 150) ** (1 / 0.333))


BS7608 = {
    "B": (100.2, 67.0),
    "C": (78.2, 49.4),
    "D": (53.4, 31.2),
    "E": (47.0, 27.5),
    "F": (39.8, 23.3),
    "F2": (35.0, 20.5),
    "G": (29.2, 17.1),
    "G2": (25.1, 14.7),
    "W1": (21.1, 12.3),
    "TJ": (66.9, 39.1),
}


@pytest.mark.parametrize("name", BS7608)
def test_bs7608_fatigue_limit_and_knee(name, tmp_path):
    limit, knee = BS7608[name]
    assert allowed("bs7608", {"bs7608_class": name, "cycles": 1e9}) == pytest.approx(limit, abs=0.06)
    found = spectrum(tmp_path, "bs7608", {"bs7608_class": name}, (200, 1e-3), (knee / 2, 32 * 5e7))
    assert found["damage"] == pytest.approx(1, rel=5 * 0.05 / knee)  # the knee is printed to 0.1 MPa


def test_bs7608_in_seawater_in_shear_and_in_thick_plate(tmp_path):
    row = {"bs7608_class": "D", "cycles": 1}
    assert life("bs7608", row, environment="free_corrosion", membrane_range=10) == pytest.approx(5.07e8, rel=1e-3)
    assert life("bs7608", row, environment="seawater_cp", membrane_range=100) == pytest.approx(6.08e5, rel=1e-3)
    assert life("bs7608", row, environment="seawater_cp", membrane_range=70) == pytest.approx(4.33e15 / 70**5, rel=2e-3)
    assert life("bs7608", row, membrane_range=100, thickness=50, joint="butt") == pytest.approx(
        1.52e6 / 2**0.6, rel=1e-3
    )
    for name, strength in (("S1", 45.7), ("S2", 36.6)):
        assert allowed("bs7608", {"bs7608_class": name, "cycles": 1e8}, "shear_range") == pytest.approx(
            strength, abs=0.05
        )


DNV_2024 = {
    "B1": (17.222, 127.21),
    "B2": (16.931, 111.3),
    "C": (16.615, 96.21),
    "C1": (16.377, 86.2),
    "C2": (16.130, 76.97),
}


@pytest.mark.parametrize("environment", ["air", "seawater_cp"])
@pytest.mark.parametrize("name", DNV_2024)
def test_dnv_2024_second_slope(name, environment):
    """Neither figure is in the rule file. The first constants are printed to three decimals."""
    row = {"dnv_curve": name, "dnv_edition": 2024, "environment": environment, "cycles": 5e6}
    assert math.log10(life("dnv", row, membrane_range=10)) == pytest.approx(DNV_2024[name][0] - 5, abs=0.0015)
    assert allowed("dnv", row) == pytest.approx(DNV_2024[name][1], rel=1e-3)


def test_dnv_2024_leaves_the_other_curves():
    row = {"dnv_curve": "D", "cycles": 1e7}
    assert allowed("dnv", row | {"dnv_edition": 2024}) == pytest.approx(52.63, rel=1e-3)


@pytest.mark.parametrize("environment", ["air", "seawater_cp"])
def test_dnv_tubular_curve(environment):
    row = {"dnv_curve": "T", "environment": environment, "cycles": 1e7, "thickness": 16}
    assert allowed("dnv", row) == pytest.approx(67.09, rel=2e-3)
    assert allowed("dnv", row | {"thickness": 32}) == pytest.approx(67.09 / 2**0.25, rel=2e-3)


def test_a_hot_spot_curve_takes_the_hot_spot_stress_where_the_row_has_one():
    row = {"dnv_curve": "T", "cycles": 1e6, "thickness": 16, "membrane_range": 30, "structural_scf": 4}
    assert life("dnv", row) == pytest.approx(10**12.48 / 120**3)


def test_the_design_fatigue_factor_divides_the_damage_limit():
    found = method("dnv", dnv_curve="D", membrane_range=100, cycles=1e5, dff=10)
    assert found["utilisation"] == pytest.approx(10 * 1e5 * 100**3 / 10**12.164)


LAMBDA = {
    "en1993_category": 80,
    "membrane_range": 60,
    "damage_equivalent_factor": 0.8,
    "gamma_m": 1.35,
    "thickness": 40,
}


def test_the_lambda_check_needs_no_cycles():
    found = detail(LAMBDA)
    assert (found["verdict"], step(found["methods"]["en1993"], "u")) == ("pass", pytest.approx(0.8898, abs=5e-5))
    assert found["methods"]["en1993"]["utilisation"] == pytest.approx(0.8898**3, rel=2e-4)


def test_the_lambda_check_has_no_fatigue_limit_and_adds_shear():
    row = {"en1993_category": 80, "damage_equivalent_factor": 1, "membrane_range": 40, "shear_range": 40}
    assert method("en1993", row)["utilisation"] == pytest.approx(0.5**3 + 0.5**5)


def test_another_code_gives_no_answer_for_the_cycles_that_lambda_stands_for():
    found = detail(LAMBDA, fat=80)
    assert (found["verdict"], found["methods"]["iiw_nominal"]["utilisation"]) == ("incomplete", None)


def test_lambda_does_not_lower_a_spectrum(tmp_path):
    row = {"en1993_category": 80, "damage_equivalent_factor": 0.5}
    assert spectrum(tmp_path, "en1993", row, (80, 2e6), (160, 2.5e5))["damage"] == pytest.approx(2)


@pytest.mark.parametrize(
    ("cells", "cycles", "strength"),
    [
        ({"en1993_category": "45*"}, 2e6, 45),
        ({"en1993_category": 45, "en1993_curve": "starred"}, 2e6, 50),
        ({"en1993_category": 45, "en1993_curve": "starred"}, 1e9, 50 * 0.2 ** (1 / 3)),
        ({"en1993_category": 90, "en1993_curve": "lattice"}, 2e5, 90 * 10**0.2),
        ({"en1993_category": 56, "en1993_edition": 2025}, 1e9, 56 * 0.2 ** (1 / 3)),
        ({"en1993_category": 71, "en1993_edition": 2025}, 1e9, 71 * 0.4 ** (1 / 3)),
        ({"en1993_category": 90, "en1993_edition": 2025, "en1993_curve": "lattice"}, 1e9, 90 * 0.2**0.2),
        ({"en1993_category": 160, "en1993_edition": 2025, "joint": "parent_metal"}, 2e5, 160 * 10**0.2),
        ({"en1993_category": 100, "class_stress": "hot_spot", "structural_scf": 2}, 2e6, 50),
    ],
    ids=str,
)
def test_en1993_curves(cells, cycles, strength):
    assert allowed("en1993", cells | {"cycles": cycles}) == pytest.approx(strength, rel=1e-4)


def test_only_a_starred_category_goes_up_a_step():
    found = method("en1993", LONG, en1993_category=71, en1993_curve="starred", membrane_range=50)
    assert (found["verdict"], "36, 45, 56" in notes(found)) == ("out_of_scope", True)


def test_an_eccentric_butt_weld_has_its_offset_counted_once():
    row = {"en1993_detail": "8.3/17", "thickness": 30, "other_thickness": 40, "cycles": 2e6}
    assert allowed("en1993", row) == pytest.approx(49.1, abs=0.05)
    assert allowed("en1993", row | {"transition": "symmetric", "offset": 5}) == pytest.approx(49.1, abs=0.05)


def test_a_report_flags_a_value_that_is_unconfirmed():
    found = method("bs7608", LONG, bs7608_class="F", membrane_range=40, thickness=50)
    assert "bs7608.thickness" in found["unconfirmed"]


def test_the_eccentric_detail_is_refused_at_a_seam():
    row = LONG | {"en1993_detail": "8.3/17", "other_thickness": 30, "membrane_range": 10, "outer_diameter": 2000}
    verdicts = [method("en1993", row, weld_direction=each)["verdict"] for each in ("girth", "seam")]
    assert verdicts == ["pass", "out_of_scope"]


def test_the_jobs_weld_size_does_not_make_parent_metal_a_weld(tmp_path):
    row = LONG | {"id": "W", "joint": "parent_metal", "en1993_category": 160, "membrane_range": 100}
    assert check_book(tmp_path, Details=[row], Project=[["weld_leg [mm]", 6]])["verdict"] == "pass"
