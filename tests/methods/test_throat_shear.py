"""A fillet's shear is its throat's, whichever class the normal stress enters. Values are worked by hand."""

import math

import pytest
from support import detail, details, method, notes, step

WELD = {"joint": "longitudinal_weld", "thickness": 20, "weld_type": "fillet", "cycles": 2e6}
TWISTED = WELD | {"torsion_modulus": 5e6, "membrane_range": 20}
CLASSES = {
    "en1993": [{"en1993_detail": "8.2/5"}, {"en1993_category": 100}],
    "iiw_nominal": [{"iiw_detail": "323"}, {"fat": 90}],
    "aisc": [{"aisc_category": "B"}],
    "bs7608": [{"bs7608_class": "D"}],
    "dnv": [{"dnv_curve": "C2"}],
}
EACH = pytest.mark.parametrize(("key", "cells"), [(key, each) for key, listed in CLASSES.items() for each in listed])
SHEAR_ALONE = [{"en1993_detail": "8.5/8"}, {"aisc_category": "F"}, {"bs7608_class": "S2"}, {"iiw_detail": "S2"}]
TWO_FILLETS = 20 / (2 * 6 / math.sqrt(2))


def verdicts(*rows, **options):
    return [each["verdict"] for each in details(*rows, **options)]


def on_the_weld(found):
    return max(each["value"] for each in found["steps"] if each["symbol"] in ("Δτ_d", "Δτ_w"))


@EACH
def test_a_torques_shear_reaches_the_throat_beside_a_normal_class(key, cells):
    found = method(key, TWISTED | cells, torque_range=3e8, weld_leg=6)
    assert (found["verdict"], on_the_weld(found)) == ("fail", pytest.approx(60 * TWO_FILLETS))


@EACH
def test_a_torque_on_a_weld_of_unknown_size_does_not_pass(key, cells):
    row = TWISTED | cells | {"torque_range": 5e7}
    rows = row, row | {"weld_leg": 6}, row | {"throat_factor": 2.4}, row | {"weld_type": "full_penetration"}
    assert verdicts(*rows) == ["incomplete", "pass", "pass", "pass"]


def test_a_torque_that_one_fillet_could_not_carry_needs_the_factor():
    """25 MPa in the wall is 59 MPa in two fillets and 118 MPa in one, against 80."""
    row = TWISTED | {"en1993_detail": "8.2/5", "torque_range": 1.25e8, "weld_leg": 6}
    rows = [row | {"throat_factor": each} for each in (None, 1, 2.36, 4.72)]
    assert verdicts(*rows) == ["incomplete", "incomplete", "pass", "fail"]


@pytest.mark.parametrize("cells", [{"en1993_detail": "8.2/1"}, {"iiw_detail": "313"}])
def test_a_longitudinal_butt_weld_has_no_throat_and_is_no_fillet(cells):
    row = TWISTED | cells | {"torque_range": 1e8}
    assert verdicts(row | {"weld_type": None}, row) == ["pass", "incomplete"]


@pytest.mark.parametrize("cells", SHEAR_ALONE)
def test_a_class_for_shear_takes_the_same_throat(cells):
    row = WELD | cells | {"torsion_modulus": 5e6, "torque_range": 3e8}
    assert verdicts(row, row | {"weld_leg": 6}, row | {"weld_leg": 6, "torque_range": 5e7}) == [
        "incomplete",
        "fail",
        "pass",
    ]


@EACH
@pytest.mark.parametrize("carrying", [None, "no", "yes"])
def test_the_factor_acts_on_a_lengthwise_welds_shear_and_not_on_its_normal_stress(key, cells, carrying):
    row = WELD | cells | {"membrane_range": 60, "load_carrying": carrying, "throat_factor": 2.5}
    light, heavy = details(row | {"shear_range": 4}, row | {"shear_range": 40})
    assert (light["verdict"], heavy["verdict"]) == ("pass", "fail")
    assert (step(heavy["methods"][key], "Δσ_d"), on_the_weld(heavy["methods"][key])) == (60, 100)


def test_shear_is_negligible_only_if_the_throats_is():
    row = WELD | {"iiw_detail": "323", "membrane_range": 80, "shear_range": 11}
    assert verdicts(row, row | {"throat_factor": 5}) == ["pass", "fail"]


def test_the_hot_spot_method_takes_the_throats_shear_too():
    row = TWISTED | {"structural_scf": 1, "torque_range": 3e8, "weld_leg": 6}
    assert on_the_weld(method("iiw_hot_spot", row)) == pytest.approx(60 * TWO_FILLETS)


def test_a_typed_shear_that_may_be_the_webs_must_pass_as_that():
    """60 MPa is 85 MPa in two fillets of 6 mm on a web of 12 mm, and 71 MPa on one of 10 mm."""
    row = WELD | {"en1993_detail": "8.2/5", "membrane_range": 20, "shear_range": 60, "weld_leg": 6}
    rows = row | {"attachment_thickness": 12}, row | {"attachment_thickness": 10}, row | {"throat_factor": 1}
    assert verdicts(*rows) == ["incomplete", "pass", "pass"]
    assert verdicts(row, defaults={"throat_factor": "1"}) == ["incomplete"]


@pytest.mark.parametrize("cells", [{"aisc_category": "C''"}, {"aisc_category": "C'"}])
def test_aisc_root_categories_check_the_throats_shear_on_f(cells):
    row = WELD | cells | {"joint": "cruciform", "weld_leg": 8, "cycles": 1e5, "membrane_range": 5, "shear_range": 75}
    throat = 75 * 20 / (2 * 8 / math.sqrt(2))
    assert method("aisc", row)["utilisation"] == pytest.approx(1e5 / 1.5 * (throat / 690) ** (1 / 0.167))


def test_a_torque_passes_through_the_fillets_of_a_socket():
    tube = WELD | {"joint": "tee", "thickness": 10, "weld_leg": 4, "outer_diameter": 200, "weld_direction": "girth"}
    tube |= {"moment_range": 2e6, "torque_range": 3.5e7}
    typed = tube | {"en1993_category": 40}
    rows = tube | {"en1993_detail": "8.5/12"}, typed, typed | {"load_carrying": "no"}, typed | {"torque_range": 1e7}
    assert verdicts(*rows) == ["fail", "incomplete", "pass", "pass"]


def test_bs_7608_does_not_pass_a_fillets_shear_at_sea_on_its_curve_for_air():
    """S2 bears 145.6 MPa for these cycles in air, and 70 % of that is 102 MPa."""
    row = WELD | {"bs7608_class": "D", "membrane_range": 10, "shear_range": 105, "cycles": 1e5}
    at_sea = [row | {"environment": each} for each in ("free_corrosion", "seawater_cp")]
    assert verdicts(row, *at_sea, at_sea[0] | {"shear_range": 100}) == ["pass", "incomplete", "incomplete", "pass"]


def test_a_lap_joint_is_asked_only_for_what_would_help():
    row = {"joint": "lap", "thickness": 10, "weld_leg": 8, "iiw_detail": "611.2", "membrane_range": 20, "cycles": 2e6}
    said = notes(method("iiw_nominal", row))
    assert ("fill in throat_factor" in said, "joint, thickness and weld_leg" in said) == (True, False)
    assert detail(row | {"throat_factor": 1.77})["verdict"] == "pass"
