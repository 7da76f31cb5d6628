"""ASME's smooth-bar route: worked examples, and the slips seen in public programs."""

import math

import numpy as np
import pytest
from support import (
    ASME_WELD,
    KSI,
    LONG,
    STEEL,
    check_book,
    detail,
    details,
    method,
    step,
)

from checker.mechanics.linearisation import linearise
from checker.methods.asme.equations import penalty
from checker.rulebook.asme import KeRow


def at_amplitude(ksi, **columns):
    """An FSRF of 20 keeps the range under S_PS."""
    return method(
        "asme_fsrf", ASME_WELD, fsrf=20, structural_membrane_range=ksi * KSI / 10, structural_bending_range=0, **columns
    )


@pytest.mark.parametrize(("stress", "ke"), [(100, 1), (220, 1.2), (400, 3), (900, 5)])
def test_ke(stress, ke):
    """S_PS = 200. A misplaced bracket gives 0.3 at 220."""
    found = method(
        "asme_fsrf", ASME_WELD, fsrf=1, yield_strength=100, structural_membrane_range=0, structural_bending_range=stress
    )
    assert (step(found, "S_PS"), found["ke"], step(found, "S_alt")) == pytest.approx((200, ke, stress * ke / 2))


def test_code_aster_linearisation_and_ke():
    """EDF's tests rccm01a and rccm01c: stresses at three points through the wall."""
    states = [(90, 100, 110), (0, 100, -90), (100, -50, -100), (0, 0, 0), (90, 100, 90)]
    m, b = np.array([linearise(np.arange(3.0), np.array(state, float), 2.0) for state in states]).T
    assert [np.abs(v[:4]).max() for v in (m, b, m + b, m - b)] == pytest.approx([100, 100, 90, 125])
    assert (np.ptp(m + b), np.ptp(m - b)) == pytest.approx((95, 235))
    ke = penalty(235 / 150, KeRow(m=2, n=0.2, temperature=371))
    assert (ke, ke * 210 / 2) == pytest.approx((3.26666667, 343))


def test_shakedown_limit_above_the_yield_ratio_is_three_s():
    strong = {"yield_strength": 400, "tensile_strength": 520}
    assert step(method("asme_fsrf", ASME_WELD | strong, allowable_stress=200), "S_PS") == 600
    assert (
        method("asme_fsrf", ASME_WELD, yield_strength=460, tensile_strength=520, structural_membrane_range=800)[
            "verdict"
        ]
        == "out_of_scope"
    )


def test_low_stress_stays_on_the_low_branch_and_off_the_poles():
    assert at_amplitude(5)["life_cycles"] == pytest.approx(1e11)
    for ksi in (13, 12.5, 12, 1):
        assert at_amplitude(ksi, material="stainless_steel")["life_cycles"] == pytest.approx(1e11, rel=0.01)
    assert at_amplitude(600)["verdict"] == "out_of_scope"


def test_middling_tensile_strength_lies_between_the_curves():
    carbon, middle, strong = (at_amplitude(25, tensile_strength=uts)["life_cycles"] for uts in (552, 672.5, 793))
    assert middle == pytest.approx(math.sqrt(carbon * strong))
    assert at_amplitude(25, tensile_strength=950)["verdict"] == "out_of_scope"


def test_section_iii_table_with_its_own_modulus():
    found = at_amplitude(262 / KSI, asme_curve="section_iii", elastic_modulus=207e3)
    assert found["life_cycles"] == pytest.approx(1e4)


@pytest.mark.parametrize(("material", "limit"), [("steel", 371), ("stainless_steel", 427)])
def test_temperature_limits(material, limit):
    verdicts = [
        method("asme_fsrf", ASME_WELD, material=material, temperature=limit + more)["verdict"] for more in (0, 1)
    ]
    assert verdicts == ["pass", "out_of_scope"]


@pytest.mark.parametrize(
    ("columns", "factor"),
    [
        ({"weld_type": "full_penetration", "quality_level": 1}, 1.2),
        ({"weld_type": "full_penetration", "weld_surface": "machined", "quality_level": 3}, 1.5),
        ({"weld_type": "fillet", "weld_surface": "root", "quality_level": 7}, 4),
        ({"weld_type": "fillet", "visual_examination": "yes"}, 2.5),
        ({"weld_type": "fillet", "visual_examination": "yes", "surface_examination": "yes"}, 1.7),
        ({"weld_type": "full_penetration", "visual_examination": "yes", "volumetric_examination": "full"}, 2),
        ({"weld_type": "full_penetration", "volumetric_examination": "full"}, 3),
        ({"weld_type": "full_penetration", "visual_examination": "no"}, 4),
    ],
)
def test_fsrf_from_quality(columns, factor):
    assert method("asme_fsrf", ASME_WELD, fsrf=None, **columns)["stress_range"] == pytest.approx(150 * factor)


@pytest.mark.parametrize(
    "columns",
    [
        {"weld_type": "fillet", "quality_level": 1},
        {"weld_type": "fillet", "weld_surface": "root", "quality_level": 3},
        {"weld_type": "full_penetration", "quality_level": 1, "visual_examination": "yes"},
    ],
)
def test_combinations_not_permitted_are_refused(columns):
    found = detail(ASME_WELD, **columns)
    assert (found["methods"]["asme_fsrf"]["verdict"], found["verdict"]) == ("out_of_scope", "incomplete")


def test_shear_enters_by_von_mises():
    assert method("asme_fsrf", ASME_WELD, shear_range=50)["stress_range"] == pytest.approx(
        2 * math.sqrt(150**2 + 3 * 50**2)
    )


def test_a_typed_fsrf_under_the_least_for_a_root_does_not_pass():
    row = STEEL | {
        "structural_membrane_range": 100,
        "cycles": 1e6,
        "fsrf": 1.2,
        "weld_type": "fillet",
        "weld_surface": "root",
    }
    assert detail(row)["verdict"] != "pass"


def test_shear_beside_a_structural_stress_alone_still_counts():
    (found,) = details(STEEL | LONG | {"structural_membrane_range": 100, "shear_range": 100, "fsrf": 1}, sheets=0)
    assert found["methods"]["asme_fsrf"]["stress_range"] == pytest.approx(200)


def test_no_examination_lowers_the_factor_of_a_root():
    root = {"weld_type": "fillet", "weld_surface": "root", "visual_examination": "yes"}
    assert method("asme_fsrf", LONG | STEEL | root, structural_membrane_range=50)["fsrf"] == 4


VESSEL = {"yield_strength": 260, "tensile_strength": 485, "structural_membrane_range": 120, "cycles": 1e4}


@pytest.mark.parametrize(
    ("columns", "least"),
    [
        ({"weld_type": "fillet"}, 1.5),
        ({"weld_type": "fillet", "quality_level": 6}, 3),
        ({"quality_level": 5}, 2.5),
        ({"joint": "cover_plate"}, 1.5),
        ({"visual_examination": "yes"}, 2.5),
        ({"weld_surface": "root", "root_gap": 10}, 4),
    ],
)
def test_a_typed_fsrf_under_the_tables_gives_way_to_it_and_does_not_pass(columns, least):
    found = method("asme_fsrf", VESSEL | columns, fsrf=1, cycles=10)
    assert (found["fsrf"], found["verdict"]) == (least, "not_assessed")
    assert method("asme_fsrf", VESSEL | columns, fsrf=least, cycles=10)["verdict"] == "pass"


@pytest.mark.parametrize(("surface", "factor"), [("yes", 1.7), ("no", 2.5)])
def test_a_fillet_takes_the_best_level_that_it_is_permitted_and_has_earned(surface, factor):
    weld = VESSEL | {"weld_type": "fillet", "visual_examination": "yes", "surface_examination": surface}
    assert [method("asme_fsrf", weld, volumetric_examination=ut)["fsrf"] for ut in ("none", "full")] == [factor] * 2


@pytest.mark.parametrize(
    "stress",
    [{"structural_membrane_range": 650}, {"structural_membrane_range": 450, "km": 1.3}, {"shear_range": 320}],
)
def test_only_bending_may_take_the_range_past_shakedown(stress):
    weld = VESSEL | {"fsrf": 1.2, "cycles": 30}
    assert method("asme_fsrf", weld | stress)["verdict"] == "out_of_scope"
    assert method("asme_fsrf", weld, structural_bending_range=530)["verdict"] == "pass"


def test_a_loaded_root_takes_the_throats_stress():
    root = {"joint": "cruciform", "load_carrying": "yes", "weld_type": "fillet", "weld_surface": "root", "fsrf": 4}
    weld = VESSEL | root | {"structural_membrane_range": None, "membrane_range": 30, "structural_scf": 1}
    found = method("asme_fsrf", weld, thickness=20, weld_leg=8)
    assert step(found, "ΔS_n") == pytest.approx(30 * 20 / (2 * 8 * 0.5**0.5))
    assert method("asme_fsrf", weld)["verdict"] == "not_assessed"


def test_a_weld_line_gives_the_plates_stress_and_not_the_throats(tmp_path):
    root = {"joint": "tee", "weld_type": "fillet", "weld_surface": "root", "fsrf": 4, "thickness": 20, "weld_leg": 5}
    row = VESSEL | root | {"id": "W", "structural_membrane_range": None, "weld_line": "a"}
    line = [{"weld_line": "a", "x": x, "force": 3000, "moment": 0} for x in (0, 10)]
    found = check_book(tmp_path, Details=[row], WeldLines=line)["details"][0]["methods"]["asme_fsrf"]
    assert step(found, "ΔS_n") == pytest.approx(600 / (2 * 5 * 0.5**0.5))


def test_a_weld_type_with_its_examination_asks_for_the_method():
    weld = VESSEL | {"thickness": 20, "weld_type": "fillet", "visual_examination": "yes", "tensile_strength": None}
    assert detail(weld)["verdict"] == "incomplete"
