"""A method that decides only because `methods` is blank says so, when it alone keeps a row from passing."""

import pytest
from support import frame

import checker

WAVES = {"grade": "S355", "weibull_shape": 0.9, "cycles_per_year": 5e6, "design_life": 25, "dff": 3}
NODE = WAVES | {"joint": "tee", "thickness": 40, "environment": "seawater_cp", "dnv_curve": "T"}
NODE |= {"membrane_range": 10, "structural_scf": 4.2}
BRACKET = WAVES | {"joint": "longitudinal_stiffener", "thickness": 20, "dnv_curve": "D", "class_stress": "hot_spot"}
BRACKET |= {"membrane_range": 100, "structural_scf": 1.6}
CURE = "list them under methods on Project, such as dnv."


def checked(*rows, **defaults):
    result = checker.check(frame(*rows), sheets=0, defaults=defaults).to_dict()
    return result["verdict"], [each["message"] for each in result["diagnostics"]]


@pytest.mark.parametrize(
    ("row", "verdict", "key"), [(NODE, "incomplete", "master_curve"), (BRACKET, "fail", "asme_structural")]
)
def test_the_verdict_stands_and_one_message_gives_the_cure(row, verdict, key):
    found, (said,) = checked(row, row)
    assert (found, said.startswith(f"No cell asks for {key}"), CURE in said) == (verdict, True, True)
    assert checked(row, methods="dnv") == ("pass", [])


@pytest.mark.parametrize(
    "cells", [{"membrane_range": 200}, {"sigma_level": 3, "control": "load"}, {"dnv_curve": None}], ids=str
)
def test_nothing_is_said_if_a_method_that_was_asked_for_fails_too_or_no_code_is_named(cells):
    verdict, said = checked(BRACKET | cells)
    assert (verdict, "No cell asks" in str(said)) == ("fail", False)


def test_a_weibull_row_by_the_year_is_asked_for_its_life():
    verdict, (said,) = checked(BRACKET | {"design_life": None})
    assert (verdict, said.endswith("fill in design_life.")) == ("incomplete", True)
