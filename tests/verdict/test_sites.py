"""A root or a flaw that no method assesses withholds the pass."""

import pytest
from support import CARRYING, LONG, NOMINAL, detail, frame, notes

import checker


def test_a_known_flaw_that_goes_unassessed_is_no_pass():
    found = detail(NOMINAL, crack_depth=5, crack_length=20)
    assert (found["methods"]["iiw_nominal"]["verdict"], found["verdict"]) == ("pass", "incomplete")
    assert "width" in notes(found["methods"]["bs7910"])


UNFUSED_ROOTS = {
    "an unfused root that only toe methods see": CARRYING | {"structural_scf": 1.1, "notch_factor_toe": 3.5},
    "the same, by its toe class": CARRYING | {"iiw_detail": "413"},
    "a toe class that implies an unfused root": LONG | {"iiw_detail": "413", "membrane_range": 50},
    "the same in a lap joint": LONG | {"iiw_detail": "614.1", "membrane_range": 50},
    "a lap joint on a typed toe class": LONG | {"joint": "lap", "fat": 63, "membrane_range": 50},
    "the root of a partly penetrated butt": NOMINAL | {"joint": "butt", "weld_type": "partial_penetration"},
    "a butt weld's root gap in a solved section": CARRYING
    | {"joint": "butt", "root_gap": 10, "solve_section": "yes", "cap_height": 2, "cap_width": 20},
}


@pytest.mark.parametrize("name", UNFUSED_ROOTS)
def test_an_unfused_root_that_goes_unassessed_is_no_pass(name):
    assert detail(UNFUSED_ROOTS[name])["verdict"] != "pass"


def test_a_flaw_with_no_size_is_no_pass():
    row = NOMINAL | {"flaw_type": "through"}
    assert detail(row)["verdict"] != "pass"


def test_naming_the_methods_accepts_a_root_checked_elsewhere_with_a_warning():
    result = checker.check(frame(CARRYING | {"iiw_detail": "413", "methods": "iiw_nominal"})).to_dict()
    assert (result["verdict"], "unfused root" in result["diagnostics"][0]["message"]) == ("pass", True)
