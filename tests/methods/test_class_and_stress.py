"""A class is entered only with the kind of stress that it was drawn for. Values are worked by hand from the curves."""

import math

import pytest
from support import detail, details, method, notes, step

ROW = {"cycles": 2e6}
SEAM = ROW | {"outer_diameter": 1000, "thickness": 10, "weld_direction": "seam"}
PIPE = ROW | {"outer_diameter": 323.8, "thickness": 21.5, "weld_direction": "girth"}
ALONG = [
    {"en1993_detail": "8.2/11.1"},
    {"en1993_detail": "8.2/11.1", "joint": "longitudinal_weld"},
    {"iiw_detail": "312"},
    {"iiw_detail": "312", "joint": "butt"},
    {"fat": 125, "joint": "longitudinal_weld"},
    {"dnv_curve": "C", "joint": "longitudinal_weld"},
]


def verdicts(*rows, **options):
    return [each["verdict"] for each in details(*rows, **options)]


@pytest.mark.parametrize("cells", ALONG)
def test_hoop_stress_across_a_seam_does_not_pass_on_a_class_for_stress_along_it(cells):
    """The hoop stress at the bore is 49.5 times the pressure, and a one-sided butt weld bears 71 MPa."""
    rows = [SEAM | cells | {"pressure_range": pressure} for pressure in (1.4, 1.5, 2.4)]
    rows.append(SEAM | cells | {"pressure_range": 1, "dynamic_factor": 1.5})
    assert verdicts(*rows) == ["pass", "incomplete", "incomplete", "incomplete"]


def test_the_stress_across_a_longitudinal_weld_takes_its_misalignment():
    row = SEAM | {"fat": 125, "joint": "longitudinal_weld", "pressure_range": 1, "km": 1.95}
    assert step(method("iiw_nominal", row), "Δσ_X") == pytest.approx(49 * 1.95 / 1.3 + 500 / 990)


def test_a_longitudinal_detail_is_not_passed_on_the_stress_across_it():
    """650 kN m gives 85 MPa along the seam: under IIW's 90, but over this detail's 71."""
    row = SEAM | {"en1993_detail": "8.2/9", "moment_range": 6.5e8}
    assert verdicts(row, row | {"joint": "longitudinal_weld"}) == ["incomplete", "fail"]


def test_a_typed_range_adds_to_the_stress_along_a_longitudinal_weld():
    row = PIPE | {"weld_direction": "seam", "joint": "longitudinal_weld", "fat": 90, "moment_range": 1e8}
    assert step(method("iiw_nominal", row, membrane_range=50), "Δσ_m") == pytest.approx(119.06, rel=1e-4)


@pytest.mark.parametrize("cells", [{"load_carrying": "yes"}, {"root_gap": 10}, {"joint": "longitudinal_weld"}])
def test_a_web_to_flange_weld_needs_no_check_of_its_root(cells):
    row = ROW | {"en1993_detail": "8.2/2", "weld_type": "fillet", "weld_leg": 6, "thickness": 20}
    assert detail(row | cells, membrane_range=100)["verdict"] == "pass"


def test_a_web_to_flange_welds_throat_factor_acts_on_its_shear_alone():
    row = ROW | {"en1993_detail": "8.2/2", "joint": "longitudinal_weld", "weld_leg": 6, "thickness": 40}
    found = detail(row, membrane_range=100, shear_range=40, throat_factor=1.5)
    assert found["verdict"] == "pass"
    assert found["methods"]["en1993"]["utilisation"] == pytest.approx((100 / 125) ** 3 + (60 / 80) ** 5)


def test_a_partly_penetrated_butt_weld_takes_its_throats_stress():
    row = ROW | {"en1993_detail": "8.3/13", "thickness": 8, "membrane_range": 30}
    partial = row | {"weld_type": "partial_penetration"}
    assert verdicts(row, partial, partial | {"throat_factor": 2}) == ["pass", "incomplete", "fail"]


def test_the_jobs_welds_do_not_contradict_an_unwelded_detail():
    row = ROW | {"en1993_detail": "8.1/1", "membrane_range": 150}
    assert verdicts(row, row | {"weld_leg": 6}, defaults={"weld_leg": "8 mm"}) == ["pass", "incomplete"]


@pytest.mark.parametrize(("key", "cells"), [("dnv", {"dnv_curve": "T"}), ("bs7608", {"bs7608_class": "TJ"})])
def test_a_tubular_joints_curve_never_takes_a_stress_known_to_be_nominal(key, cells):
    found = method(key, PIPE | cells, axial_force_range=5e5)
    assert found["verdict"] == "not_assessed"
    assert "SCF" in notes(found)
    row = ROW | cells | {"thickness": 16, "membrane_range": 60, "structural_scf": 4, "class_stress": "nominal"}
    assert method(key, row)["utilisation"] == pytest.approx(2e6 * 240**3 / 10**12.48, rel=0.01)


def test_a_fillet_weld_cannot_have_the_shear_class_of_parent_metal():
    row = ROW | {"bs7608_class": "S1", "shear_range": 95}
    rows = [row | {"weld_type": kind} for kind in ("full_penetration", "fillet", "partial_penetration")]
    assert verdicts(*rows) == ["pass", "incomplete", "incomplete"]


@pytest.mark.parametrize("cells", [{"en1993_detail": "8.5/8"}, {"aisc_category": "F"}, {"bs7608_class": "S2"}])
def test_a_torques_shear_is_brought_to_the_throat(cells):
    """34.5 MPa in the wall is 105 MPa in two fillets of 5 mm leg."""
    row = PIPE | cells | {"torque_range": 1e8}
    rows = row, row | {"throat_factor": 1}, row | {"joint": "tee", "weld_leg": 5}
    assert verdicts(*rows) == ["incomplete", "pass", "fail"]


def test_aisc_root_categories_are_held_to_the_row():
    row = ROW | {"aisc_category": "C'", "thickness": 20, "membrane_range": 30}
    fillets = method("aisc", row, weld_type="fillet", root_gap=2, weld_leg=5)
    assert step(fillets, "R_root") == pytest.approx((1.12 - 1.01 + 1.24 * 5 / 20) / 20**0.167)
    pairs = [row | {"aisc_category": "C''", "weld_leg": 10, "joint": each} for each in ("tee", "cover_plate", "butt")]
    assert verdicts(*pairs) == ["pass", "incomplete", "incomplete"]


def test_aisc_root_takes_no_credit_from_defaults_meant_for_other_welds():
    row = ROW | {"aisc_category": "C'", "thickness": 20, "membrane_range": 50, "joint": "butt"}
    unsized, sized = details(row, row | {"root_gap": 10}, defaults={"weld_leg": "10 mm", "root_gap": "0 mm"})
    assert unsized["verdict"] == "incomplete"
    assert step(sized["methods"]["aisc"], "R_root") == pytest.approx((1.12 - 1.01 / 2) / math.pow(20, 0.167))


def test_the_jobs_lambda_does_not_override_a_rows_own_cycles():
    row = {"en1993_category": 71, "membrane_range": 100}
    rows = row, row | {"cycles": 1e5}, row | {"cycles": 1e8}, row | {"cycles": 1e8, "damage_equivalent_factor": 0.65}
    assert verdicts(*rows, defaults={"damage_equivalent_factor": "0.6"}) == ["pass", "pass", "incomplete", "pass"]


@pytest.mark.parametrize("cells", [{"fat": 80}, {"en1993_category": 80}, {"dnv_curve": "E"}])
def test_stress_along_a_seam_is_screened_when_none_crosses_it(cells):
    """The moments give 79 and 131 MPa, against the 90 of a longitudinal weld."""
    assert verdicts(*(SEAM | cells | {"moment_range": each} for each in (6e8, 1e9))) == ["pass", "incomplete"]


def test_stress_along_a_weld_is_screened_with_lambda_though_cycles_are_given():
    """The hoop stress is 198 MPa, and λ makes it 79 or 119 MPa at two million cycles."""
    row = SEAM | {"weld_direction": "girth", "en1993_category": 71, "pressure_range": 4, "cycles": 1e4}
    assert verdicts(*(row | {"damage_equivalent_factor": each} for each in (0.4, 0.6))) == ["pass", "incomplete"]
