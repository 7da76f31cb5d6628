"""IIW's effective notch stress method."""

import pytest
from support import (
    CARRYING,
    NOMINAL,
    detail,
    life,
    method,
    step,
)


def test_notch_classes_floor_and_parent_metal():
    weld = NOMINAL | {"notch_factor_toe": 3, "km": 1}
    assert life("iiw_notch", weld, material="aluminium") == pytest.approx(2e6 * (71 / 300) ** 3)
    assert method("iiw_notch", weld, thickness=2)["verdict"] == "out_of_scope"
    assert life("iiw_notch", weld, thickness=2, notch_radius=0.05, notch_factor_toe=7) == pytest.approx(2e6 * 0.9**3)
    assert method("iiw_notch", weld, notch_factor_toe=1.5, structural_scf=1.2)["stress_range"] == pytest.approx(
        1.6 * 120
    )
    assert life("iiw_notch", weld, notch_factor_toe=1.6, membrane_range=300) == pytest.approx(2e6 * (160 / 300) ** 5)


def test_misalignment_acts_on_its_own_side():
    weld = NOMINAL | {"notch_factor_toe": 2.08, "notch_factor_root": 2.42, "km": 1.26}
    assert method("iiw_notch", weld)["site"] == "root"
    found = method("iiw_notch", weld, misalignment_side="face")
    assert (found["site"], step(found, "Δσ_toe"), step(found, "Δσ_root")) == (
        "toe",
        pytest.approx(208 * 1.2),
        pytest.approx(242),
    )


def test_toe_and_root_are_assessed_apart():
    found = method("iiw_notch", NOMINAL, notch_factor_toe=2.08, notch_factor_root=2.42, km=1)
    assert (found["site"], found["stress_range"], step(found, "Δσ_toe")) == (
        "root",
        pytest.approx(242),
        pytest.approx(208),
    )


def test_a_structural_scf_raises_a_solved_notchs_stress():
    row = CARRYING | {
        "root_gap": 0,
        "solve_section": "yes",
        "attachment_thickness": 20,
        "weld_leg": 10,
        "structural_scf": 1.6,
        "methods": "iiw_notch",
    }
    assert detail(row)["verdict"] != "pass"


def test_a_toe_is_not_relieved_of_misalignment_that_no_other_notch_takes():
    weld = NOMINAL | {"notch_factor_toe": 2.5, "km": 1.26, "misalignment_side": "root"}
    assert method("iiw_notch", weld)["stress_range"] == pytest.approx(250 * 1.2)
