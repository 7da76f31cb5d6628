"""Signs, units and gaps in a solid model that must not lower its stress."""

import numpy as np
import pytest
import solids
from support import STEEL, check_book, errors, notes

PLAIN = solids.joint()
CHECK = {"hot_spot_fat": 100, "km": 1, "cycles": 1e5, "methods": "iiw_hot_spot"}


def result(folder, stress, sheets=None, **cells):
    row = solids.write(folder, "m.csv", PLAIN, stress) | CHECK | cells
    return check_book(folder, Details=[row], **(sheets or {}))


def checked(folder, stress, sheets=None, **cells):
    found = result(folder, stress, sheets, **cells)
    assert errors(found) == {}
    return found["details"][0]


def test_a_negative_load_on_a_negative_stress_is_tension(tmp_path):
    """Each of these swings between 250 and 300 MPa of tension."""
    cells = STEEL | {"methods": "asme_structural", "cycles": 1e7}
    steps = {"Steps": [["load_case", "step", "factor", "cycles"], ["lift", 1, -50, 1e7]]}
    by_case = cells | {"cycles": None, "load_case": "lift"}
    found = [
        checked(tmp_path, solids.field(PLAIN, 50), stress_ratio=250 / 300, **cells),
        checked(tmp_path, solids.field(PLAIN, -50), stress_ratio=1.2, **cells),
        checked(tmp_path, solids.field(PLAIN, 1), steps, stress_ratio=1.2, **by_case),
    ]
    lives = [each["methods"]["asme_structural"]["life_cycles"] for each in found]
    assert lives[1:] == pytest.approx([lives[0]] * 2)


def test_stress_along_the_toe_is_screened_for_a_method_that_takes_no_principal_stress(tmp_path):
    """The principal stress, 126 MPa, is just within 60° of the normal, but the structural stress is only 50."""
    stress = solids.field(PLAIN, 50, 100, 45)
    found = checked(tmp_path, stress, methods="asme_structural", **STEEL)
    assert any(step["symbol"] == "U_L" for step in found["methods"]["asme_structural"]["steps"])


def test_zeros_at_the_mid_side_nodes_are_no_stresses(tmp_path):
    stress = solids.field(PLAIN, 100 - PLAIN.flat[:, 0])
    stress[np.unique(PLAIN.elements[:, 8:])] = 0
    nodes = checked(tmp_path, stress)["stresses"]["toe"]["nodes"]
    assert [node["hot_spot"] for node in nodes] == pytest.approx([100] * 5)


@pytest.mark.parametrize(("stated", "verdict"), [("N, mm, MPa", "pass"), ("kN, mm, MPa", "incomplete")])
def test_a_unit_of_force_must_agree_with_that_of_stress(stated, verdict, tmp_path):
    found = result(tmp_path, solids.field(PLAIN, 50), result_units=stated)
    assert (found["verdict"], "does not give stresses" in str(errors(found))) == (verdict, verdict != "pass")


def test_a_nominal_class_does_not_pass_a_toe_that_the_model_fails(tmp_path):
    found = checked(
        tmp_path, solids.field(PLAIN, 400), methods="iiw_nominal", fat=63, membrane_range=20, hot_spot_fat=None
    )
    assert (found["verdict"], "structural stress" in notes(found["methods"]["iiw_nominal"])) == ("incomplete", True)


def test_a_pass_withheld_at_a_lesser_node_shows_the_figures_of_the_highest(tmp_path):
    """Where the cycle is a small membrane stress with bending, a high steady peak might raise that bending."""
    across = PLAIN.flat[:, 1] / PLAIN.flat[:, 1].max()
    stress = solids.field(PLAIN, 2 + 100 * across + 4 * (1 - across) * (PLAIN.flat[:, 2] + 5))
    flaw = STEEL | {"crack_depth": 1, "crack_length": 6, "width": 200, "attachment_length": 30, "stress_ratio": 0}
    flaw |= {"fracture_toughness": 4000, "peak_stress": 200, "bending_restraint": "normal", "cycles": 1e4}
    flaw |= {"methods": "bs7910", "hot_spot_fat": None}
    withheld, stated = (
        checked(tmp_path, stress, **flaw, **more)["methods"]["bs7910"] for more in ({}, {"peak_bending_stress": 0})
    )
    assert (withheld["verdict"], stated["verdict"]) == ("not_assessed", "pass")
    assert withheld["utilisation"] == pytest.approx(stated["utilisation"])
    assert "Fill in peak_bending_stress. That doubt is at node" in notes(withheld)
