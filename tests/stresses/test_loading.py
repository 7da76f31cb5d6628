"""Spectra and histories."""

import numpy as np
import pytest
from support import (
    ASTM,
    EVERYTHING,
    METHODS,
    NOMINAL,
    UNDER_CASE_A,
    check_book,
    detail,
    life,
    nominal_answer,
    notes,
    write_csv,
)

import checker


def test_spectrum_by_hand(tmp_path):
    blocks = [{"load_case": "A", "membrane_range": s, "cycles_per_year": n} for s, n in ((50, 1e4), (15, 1e6))]
    found = nominal_answer(
        check_book(tmp_path, Details=[UNDER_CASE_A | {"load_scale": 2, "design_life": 20}], Loads=blocks)
    )
    knee = 80 * 0.2 ** (1 / 3)
    damages = np.array([2e5 / 1_024_000, 2e7 / (1e7 * (knee / 30) ** 5)])
    assert (found["damage"], found["utilisation"]) == pytest.approx((damages.sum(), damages.sum() / 0.5))
    assert found["life_years"] == pytest.approx(20 * 0.5 / damages.sum())
    assert [block["share"] for block in found["blocks"]] == pytest.approx(damages / damages.sum())


def test_miner_sum_of_blueprints(tmp_path):
    """n = 5, 4, 3 against N = 10, 20, 30 gives 0.8; here both are in hundred thousands."""
    blocks = [
        {"load_case": "a", "membrane_range": 80 * (20 / life) ** (1 / 3), "cycles": n * 1e5}
        for n, life in ((5, 10), (4, 20), (3, 30))
    ]
    assert nominal_answer(check_book(tmp_path, Details=[UNDER_CASE_A], Loads=blocks))["damage"] == pytest.approx(0.8)


def test_cycles_by_the_year():
    found = detail(NOMINAL, cycles=None, cycles_per_year=1e5, design_life=20)["methods"]["iiw_nominal"]
    assert (found["damage"], found["life_years"]) == pytest.approx((2e6 / 1_024_000, 10.24))
    both = detail(NOMINAL, cycles=1e3, cycles_per_year=1e5, design_life=20)["methods"]["iiw_nominal"]
    assert both["damage"] == found["damage"]


def test_history_sheet_and_its_rule(tmp_path):
    sheet = [["time [s]", "a [MPa]"], *([i, 30 * value] for i, value in enumerate(ASTM))]
    once = nominal_answer(check_book(tmp_path, Details=[UNDER_CASE_A], Histories=sheet))
    assert once["damage"] == pytest.approx(30**3 * (0.5 * 27 + 1.5 * 64 + 0.5 * 216 + 512 + 0.5 * 729) / 1.024e12)
    assert "half cycles" in notes(once)
    many = nominal_answer(check_book(tmp_path, Details=[UNDER_CASE_A | {"repeats": 1000}], Histories=sheet))
    assert many["damage"] == pytest.approx(1000 * 30**3 * (27 + 64 + 343 + 729) / 1.024e12)
    assert "closes" in notes(many)


def test_a_constant_history_does_no_damage_by_any_method(tmp_path):
    row = EVERYTHING | {"id": "W", "load_case": "a", "membrane_range": None, "bending_range": None, "cycles": None}
    found = check_book(tmp_path, Details=[row], Histories=[["a [MPa]"], [5], [5], [5]])["details"][0]
    assert [found["methods"][key]["damage"] for key in METHODS] == [0] * len(METHODS)


def test_rainflow_example_of_fatpack(tmp_path):
    """fatpack prints 9.23e-5 for this signal on category 90. It bins to 64 levels, which moves the sum by about 1 %."""
    samples = np.random.RandomState(10).normal(size=100_000) * 10
    write_csv(tmp_path / "noise.csv", [["stress [MPa]"], *samples[:, None].tolist()])
    path = write_csv(tmp_path / "job.csv", [{"id": "W", "en1993_category": 90, "load_case": "noise.csv", "repeats": 2}])
    assert checker.check(path).to_dict()["details"][0]["methods"]["en1993"]["damage"] / 2 == pytest.approx(
        9.23e-5, rel=0.02
    )


@pytest.mark.parametrize("key", METHODS)
def test_one_block_above_the_knee_is_constant_amplitude(tmp_path, key):
    row = EVERYTHING | {"id": "W", "damage_limit": 1}
    block = {name: row.pop(name) for name in ("membrane_range", "bending_range", "cycles")}
    found = check_book(tmp_path, {"only": key}, Details=[row | {"load_case": "a"}], Loads=[{"load_case": "a", **block}])
    assert found["details"][0]["methods"][key]["life_cycles"] == pytest.approx(life(key, row | block))


def test_a_short_history_does_not_stand_for_a_design_life(tmp_path):
    row = {"id": "W", "fat": 80, "load_case": "h", "design_life": 25}
    assert check_book(tmp_path, Details=[row], Histories=[["h [MPa]"], [0], [200], [0]])["verdict"] == "incomplete"


def test_a_block_with_no_stress_ratio_earns_no_credit_from_another(tmp_path):
    blocks = [
        {"load_case": "a", "membrane_range": 90, "cycles": 1e6},
        {"load_case": "a", "membrane_range": 10, "cycles": 10, "stress_ratio": -1},
    ]
    assert (
        check_book(
            tmp_path, Details=[{"id": "W", "fat": 80, "load_case": "a", "mean_stress_case": "relieved"}], Loads=blocks
        )["verdict"]
        != "pass"
    )
