"""Single flaws: growth against a plain solver, and the stresses and Mk that drive it."""

import math

import numpy as np
import plain_crack
import pytest
from scipy.integrate import quad
from support import (
    CRACK,
    FLAWED,
    THROUGH,
    check_book,
    detail,
    details,
    life,
    method,
    notes,
)


def random_cracks(seed, count):
    random = np.random.default_rng(seed)
    for _ in range(count):
        t = random.uniform(6, 80)
        a = 10 ** random.uniform(-1, math.log10(t / 4))
        yield {
            "thickness": t,
            "width": 200 * t,
            "attachment_length": t * random.uniform(0.3, 4),
            "crack_depth": a,
            "crack_length": 2 * a / 10 ** random.uniform(-1, 0.25),
            "final_crack_depth": t * random.uniform(0.4, 0.7),
            "membrane_range": random.uniform(25, 90),
            "bending_range": random.choice([0, random.uniform(0, 40)]),
            "threshold": random.choice([0, 63, 63]),
            "growth_law": random.choice(["simple", "two_stage"]),
            "cycles": 1e6,
        }


def test_growth_agrees_with_scipy():
    rows = list(random_cracks(0, 120))
    found = [each["methods"]["bs7910"] for each in details(*rows, only="bs7910", sheets=0)]
    grown = [(row, each) for row, each in zip(rows, found, strict=True) if each["crack"]["ended_by"] == "final_size"]
    assert len(grown) > 90
    for row, each in grown:
        assert (each["life_cycles"], each["crack"]["final_length"]) == pytest.approx(
            plain_crack.grow(row), rel=0.001
        ), row


UNDER_A_LOAD_CASE = CRACK | {
    "id": "W",
    "threshold": 63,
    "growth_law": "two_stage",
    "membrane_range": None,
    "cycles": None,
    "load_case": "a",
}


def test_spectrum_agrees_with_scipy(tmp_path):
    blocks = [(120, 10, 0.01), (50, 40, 0.09), (25, 0, 0.3), (12, 5, 0.6)]
    loads = [
        {"load_case": "a", "membrane_range": m, "bending_range": b, "cycles": 1e9 * share} for m, b, share in blocks
    ]
    found = check_book(tmp_path, Details=[UNDER_A_LOAD_CASE], Loads=loads)["details"][0]["methods"]["bs7910"]
    assert found["life_cycles"] == pytest.approx(plain_crack.grow(UNDER_A_LOAD_CASE, blocks)[0], rel=0.001)
    assert sum(block["damage"] for block in found["blocks"]) == pytest.approx(found["damage"])


def test_a_long_history_is_condensed_without_changing_its_life(tmp_path, monkeypatch):
    samples = np.random.default_rng(1).normal(size=8000) * 25

    def assessed():
        sheets = {"Details": [UNDER_A_LOAD_CASE], "Histories": [["a [MPa]"], *samples[:, None].tolist()]}
        return check_book(tmp_path, {"sheets": 0}, **sheets)["details"][0]["methods"]["bs7910"]

    condensed = assessed()
    monkeypatch.setattr("checker.methods.bs7910.plan._MOST_BLOCKS", 10**6)
    assert "grouped" in notes(condensed)
    assert condensed["life_cycles"] == pytest.approx(assessed()["life_cycles"], rel=0.001)


def test_closed_form_life():
    """A third party's example: Y = 1.2 at 12 MPa, from 0.5 to 40 mm, is 2.900e8 cycles."""
    found = life("bs7910", THROUGH, crack_length=1, final_crack_length=80, membrane_range=1.2 * 12, threshold=0)
    assert found == pytest.approx(2.900e8, rel=2e-4)


@pytest.mark.parametrize(
    ("columns", "stages"),
    [
        ({"environment": "seawater_cp"}, [(2.3e-12, 3)]),
        ({"growth_law": "two_stage_mean"}, [(4.8e-18, 5.1), (5.86e-13, 2.88)]),
        ({"growth_law": "two_stage", "environment": "seawater_cp"}, [(2.1e-17, 5.1), (2.02e-11, 2.67)]),
        ({"growth_law": "two_stage", "environment": "free_corrosion"}, [(1.72e-13, 3.42), (7.48e-7, 1.11)]),
        ({"growth_law": "han"}, [(9.55e-13 * 1000 ** (1 - 3.59 / 2), 3.59)]),
        ({"paris_c": 4e-13, "paris_m": 2.88}, [(4e-13, 2.88)]),
        ({"material": "aluminium", "elastic_modulus": 70e3}, [(27 * 5.21e-13, 3)]),
    ],
)
def test_growth_laws(columns, stages):
    expected = quad(lambda a: 1 / min(f * (100 * math.sqrt(math.pi * a)) ** m for f, m in stages), 0.5, 50, limit=200)[
        0
    ]
    assert life("bs7910", THROUGH, crack_length=1, final_crack_length=100, **columns) == pytest.approx(
        expected, rel=0.001
    )


@pytest.mark.parametrize(
    ("columns", "span"),
    [({"flaw_type": "extended", "crack_depth": 2}, 20), ({"flaw_type": "edge", "crack_length": 2}, 100)],
)
def test_straight_fronted_flaws(columns, span):
    def rate(a):
        return 5.21e-13 * (100 * math.sqrt(math.pi * a) * np.polyval([30.4, -21.7, 10.6, -0.23, 1.12], a / span)) ** 3

    found = method("bs7910", columns, thickness=20, width=100, mk="none", membrane_range=100, cycles=1)
    assert found["life_cycles"] == pytest.approx(quad(lambda a: 1 / rate(a), 2, 0.6 * span)[0], rel=0.001)
    assert found["crack"]["ended_by"] == "validity_limit"


def test_flaws_are_recharacterised_and_the_report_says_so():
    narrow = method("bs7910", CRACK, width=40)
    assert [row["stage"] for row in narrow["crack"]["table"]][:: len(narrow["crack"]["table"]) - 1] == [
        "surface",
        "extended",
    ]
    assert "recharacterised" in notes(narrow)
    assert narrow["life_cycles"] < life("bs7910", CRACK)
    buried = method(
        "bs7910", CRACK, flaw_type="embedded", crack_depth=4, crack_length=20, ligament=3, final_crack_depth=None
    )
    first = next(row for row in buried["crack"]["table"] if row["stage"] == "surface")
    assert (first["depth"], "recharacterised" in notes(buried)) == (pytest.approx(5 * 1.8), True)


def test_misalignment_is_bending_and_structural_stress_wins():
    assert life("bs7910", CRACK, km=1.3) == pytest.approx(life("bs7910", CRACK, bending_range=30))
    assert life("bs7910", CRACK, structural_scf=2) == pytest.approx(327_030 / 8, rel=0.001)


def test_arrest_and_the_stress_that_ends_it():
    found = method("bs7910", THROUGH, membrane_range=10, cycles=1e9)
    assert (found["verdict"], found["life_cycles"], found["crack"]["ended_by"]) == ("pass", None, "arrest")
    assert found["stress_margin"] == pytest.approx(63 / (10 * math.sqrt(5 * math.pi)), rel=1e-4)
    assert method("bs7910", THROUGH, membrane_range=10, cycles=1e9, environment="free_corrosion")["verdict"] == "fail"


def test_inspectors_answers_hold_when_put_back_in():
    assert method("bs7910", CRACK, detectable_depth=0.1, damage_limit=0.5)["crack"][
        "inspection_cycles"
    ] == pytest.approx(327_030 / 4, rel=0.001)
    buried = CRACK | {
        "flaw_type": "embedded",
        "crack_depth": 6,
        "crack_length": 30,
        "ligament": 2,
        "cycles": 3e5,
        "final_crack_depth": None,
    }
    crack = method("bs7910", buried)["crack"]
    assert life(
        "bs7910", buried, crack_depth=crack["tolerable_depth"], crack_length=crack["tolerable_length"]
    ) == pytest.approx(3e5, rel=0.002)
    crack = method("bs7910", CRACK, detectable_depth=2, cycles_per_year=1e4)["crack"]
    assert life(
        "bs7910", CRACK, crack_depth=crack["tolerable_depth"], crack_length=crack["tolerable_length"]
    ) == pytest.approx(1e5, rel=0.002)
    from_detection = plain_crack.grow(CRACK | {"crack_depth": 2, "crack_length": 20})[0]
    assert (crack["inspection_cycles"], crack["inspection_years"]) == pytest.approx(
        (from_detection / 2, from_detection / 2e4), rel=0.001
    )


def test_han_as_printed_warns_and_is_the_safer():
    printed, corrected = (method("bs7910", CRACK, joint="cruciform", mk=name) for name in ("han", "han_corrected"))
    assert ("misprinted" in notes(printed), printed["life_cycles"] < corrected["life_cycles"]) == (True, True)
    assert method("bs7910", CRACK, joint="cruciform", mk="han", bending_range=5)["verdict"] == "out_of_scope"


FILLET = FLAWED | {"joint": "cruciform", "load_carrying": "yes", "root_gap": 20, "weld_leg": 8}

LOAD_CARRYING_FILLETS = {
    "a load-carrying fillet's Mk with no joint": FILLET | {"joint": None},
    "the same with no leg": FILLET | {"weld_leg": None},
    "the same by Han's Mk": FILLET | {"mk": "han_corrected"},
}


@pytest.mark.parametrize("name", LOAD_CARRYING_FILLETS)
def test_a_load_carrying_fillet_does_not_pass_on_a_milder_mk(name):
    assert detail(LOAD_CARRYING_FILLETS[name])["verdict"] != "pass"


STRUCTURAL_STRESSES = {
    "a crack under read-outs": FLAWED | {"hot_spot_rule": "a_fine", "readout_1": 150, "readout_2": 130},
    "structural bending that hides the membrane stress": FLAWED | {"structural_bending_range": 30},
}


@pytest.mark.parametrize("name", STRUCTURAL_STRESSES)
def test_a_crack_does_not_pass_on_part_of_its_structural_stress(name):
    assert detail(STRUCTURAL_STRESSES[name])["verdict"] != "pass"


ILL_FITTING_SIZES = {
    "an edge flaw as long as the plate is thick": FLAWED | {"flaw_type": "edge", "crack_depth": 5, "crack_length": 20},
    "a ligament with no embedded flaw": FLAWED | {"ligament": 5, "cycles": 1e3},
}


@pytest.mark.parametrize("name", ILL_FITTING_SIZES)
def test_a_flaw_whose_sizes_do_not_suit_its_type_does_not_pass(name):
    assert detail(ILL_FITTING_SIZES[name])["verdict"] != "pass"
