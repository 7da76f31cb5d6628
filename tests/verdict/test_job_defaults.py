"""A default for the whole job does not vouch against a cell that is typed on the row."""

import pytest
from support import LONG, detail, details, frame, step

import checker

CROSS = LONG | {"joint": "cruciform", "dnv_curve": "F", "membrane_range": 60, "weld_leg": 6}


def verdicts(*rows, **defaults):
    return [each["verdict"] for each in details(*rows, defaults=defaults)]


@pytest.mark.parametrize("cells", [{"root_gap": 20}, {"throat_factor": 2.4, "dnv_curve": None, "hot_spot_fat": 90}])
def test_no_load_on_the_jobs_welds_does_not_excuse_a_rows_own_root(cells):
    """The throats have 2.36 times the plate's stress, and IIW's lowest class is 36."""
    row = CROSS | {"structural_scf": 1, "km": 1} | cells
    rows = row, row | {"membrane_range": 14}, row | {"load_carrying": "no"}, CROSS
    assert verdicts(*rows, load_carrying="no") == ["incomplete", "pass", "pass", "pass"]


def test_the_message_names_the_jobs_default_and_the_cure():
    result = checker.check(frame(CROSS | {"root_gap": 20}), defaults={"load_carrying": "no"}).to_dict()
    (said,) = (each["message"] for each in result["diagnostics"])
    assert ("job's load_carrying" in said, "root_gap" in said, "on this row" in said) == (True, True, True)


def test_the_jobs_unloaded_welds_earn_no_hot_spot_class_for_a_row_with_a_root_gap():
    row = LONG | {"joint": "cruciform", "structural_scf": 1, "membrane_range": 10}
    found = details(row, row | {"root_gap": 20}, defaults={"load_carrying": "no"})
    assert [step(each["methods"]["iiw_hot_spot"], "FAT") for each in found] == [100, 90]


@pytest.mark.parametrize("default", [{"weld_type": "full_penetration"}, {"root_gap": "0 mm"}])
def test_the_jobs_full_penetration_does_not_excuse_a_rows_own_loaded_fillets(default):
    row = CROSS | {"load_carrying": "yes"}
    rows = row, row | {"membrane_range": 14}, row | {"weld_type": "full_penetration"}, row | {"weld_leg": None}
    assert verdicts(*rows, **default) == ["incomplete", "pass", "pass", "pass"]
    toe = CROSS | {"dnv_curve": None, "en1993_detail": "8.5/1", "attachment_length": 40}
    assert verdicts(toe, toe | {"weld_type": "full_penetration"}, **default) == ["incomplete", "pass"]


def test_the_jobs_class_stress_does_not_excuse_a_rows_own_concentration():
    row = LONG | {"joint": "tee", "dnv_curve": "D", "membrane_range": 80, "methods": "dnv"}
    own = row | {"structural_scf": 3}
    rows = own, own | {"class_stress": "nominal"}, own | {"membrane_range": 29}, row
    assert verdicts(*rows, class_stress="nominal", structural_scf="2") == ["incomplete", "pass", "pass", "pass"]


def test_the_jobs_lambda_does_not_override_a_rows_own_life():
    """A million cycles of 95 MPa do 0.84 of the damage, and so does λ."""
    row = {"en1993_category": 80, "membrane_range": 95}
    rows = [row | cells for cells in ({}, {"design_life": 25}, {"design_life": 100}, {"repeats": 4})]
    job = {"damage_equivalent_factor": "0.794", "cycles_per_year": "40000", "design_life": "25 years"}
    assert verdicts(*rows, **job) == ["pass", "pass", "incomplete", "incomplete"]
    rows.append(row | {"repeats": 1.15})
    expected = ["pass", "incomplete", "incomplete", "incomplete", "pass"]
    assert verdicts(*rows, damage_equivalent_factor="0.794") == expected


def test_the_jobs_lattice_curve_is_not_taken_for_a_butt_weld():
    """At 1e7 cycles category 71 bears 51 MPa on slope 5, and 46 MPa on its own curve."""
    row = {"en1993_category": 71, "membrane_range": 53, "cycles": 7e6, "joint": "butt"}
    assert detail(row)["verdict"] == "fail"
    assert verdicts(row, row | {"joint": "tee"}, en1993_curve="lattice") == ["incomplete", "pass"]


def test_the_jobs_shear_class_is_not_taken_for_a_rows_own_fillet():
    row = LONG | {"joint": "tee", "en1993_category": 80, "membrane_range": 10, "shear_range": 90}
    assert verdicts(row, row | {"weld_leg": 6}, shear_fat="100") == ["pass", "incomplete"]


def test_the_jobs_double_sided_welds_do_not_excuse_the_class_of_a_root():
    row = LONG | {"joint": "butt", "dnv_curve": "F3", "membrane_range": 50, "structural_scf": 1.5, "methods": "dnv"}
    assert verdicts(row, dnv_double_sided="yes") == ["incomplete"]
