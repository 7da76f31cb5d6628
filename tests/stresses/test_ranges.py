"""Nominal and structural ranges from a row's columns."""

import pytest
from support import FLAWED, LONG, NOMINAL, STEEL, detail, notes


def test_a_structural_scf_is_never_assumed():
    found = detail(NOMINAL | STEEL, joint="tee", fsrf=2)["methods"]
    for key in ("iiw_hot_spot", "asme_fsrf", "master_curve", "asme_structural"):
        assert (found[key]["verdict"], found[key]["life_cycles"]) == ("not_assessed", None)
        assert "structural_scf" in notes(found[key])


SWAPPED = {"hot_spot_rule": "a_fine", "readout_1": 70, "readout_2": 100}

BAD_READ_OUTS = {
    "swapped read-outs": LONG | SWAPPED | {"joint": "tee"},
    "swapped read-outs under a crack": FLAWED | SWAPPED | {"membrane_range": None, "cycles": 1e3},
    "swapped read-outs under a notch": LONG
    | SWAPPED
    | {"membrane_range": 30, "km": 1, "notch_factor_toe": 3, "cycles": 1e5, "methods": "iiw_notch"},
    "read-outs with no rule": LONG
    | {"fat": 80, "membrane_range": 60, "joint": "tee", "readout_1": 250, "readout_2": 200},
}


@pytest.mark.parametrize("name", BAD_READ_OUTS)
def test_read_outs_that_cannot_be_extrapolated_give_no_pass(name):
    assert detail(BAD_READ_OUTS[name])["verdict"] != "pass"
