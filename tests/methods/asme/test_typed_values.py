"""A typed allowable stress or SIF that the rest of the row contradicts."""

import pytest
from support import detail, details, notes, step

PIPE = {"piping_sif": 1, "membrane_range": 100, "cycles": 7000}
SOCKET = {"thickness": 7.11, "outer_diameter": 168.3, "weld_direction": "girth", "grade": "SA-106-B", "cycles": 7000}
HOT = {"temperature": 300, "yield_strength": 120, "tensile_strength": 485}


@pytest.mark.parametrize(
    ("cells", "permitted", "too_high"),
    [
        ({"grade": "316L"}, 115, 120),  # 16.7 ksi is two thirds of 25 ksi
        ({"grade": "316L", "temperature": 300}, 115, 120),
        (HOT | {"material": "stainless_steel"}, 108, 113),  # 0.9 of 120
        (HOT, 80, 85),
        ({"grade": "SA-106-B", "piping_code": "b31_1"}, 118, 138),  # 414 / 3.5
    ],
    ids=str,
)
def test_an_allowable_stress_is_held_to_the_strengths(cells, permitted, too_high):
    found = [detail(PIPE | cells, allowable_stress=value) for value in (permitted, too_high)]
    assert [each["verdict"] for each in found] == ["pass", "incomplete"]
    assert "that the strengths permit" in notes(found[1]["methods"]["asme_b31"])


def test_the_cold_allowable_is_held_to_the_cold_strengths():
    row = PIPE | HOT | {"grade": "316L", "allowable_stress": 100}
    assert [detail(row, cold_allowable_stress=value)["verdict"] for value in (115, 138)] == ["pass", "incomplete"]


def test_the_jobs_allowable_passes_only_what_the_rows_strengths_would():
    rows = [PIPE | {"grade": "316L", "membrane_range": stress} for stress in (169, 171)]  # 1.5 * 170 / 1.5
    found = details(*rows, defaults={"allowable_stress": "138 MPa"})
    assert [each["verdict"] for each in found] == ["pass", "incomplete"]


def test_the_jobs_allowable_does_not_raise_the_shakedown_limit():
    row = {"methods": "asme_fsrf", "fsrf": 1.7, "structural_membrane_range": 150, "structural_bending_range": 300}
    row |= {"grade": "316L", "cycles": 1000}
    assert detail(row)["verdict"] == "fail"
    assert details(row, defaults={"allowable_stress": "138 MPa"})[0]["verdict"] == "incomplete"


def test_the_jobs_allowable_is_doubted_on_one_hot_row():
    """At 300 °C the low estimate is half of 240 MPa, which gives S_A of 120 MPa."""
    rows = [PIPE | {"temperature": 300, "membrane_range": stress} for stress in (119, 121)]
    found = details(
        *rows, rows[1] | {"allowable_stress": 120}, defaults={"grade": "A106-B", "hot allowable": "138 MPa"}
    )
    assert [each["verdict"] for each in found] == ["pass", "incomplete", "pass"]


@pytest.mark.parametrize("weld", [{"weld_type": "fillet"}, {"joint": "lap"}], ids=str)
def test_a_fillet_cannot_have_the_sif_of_a_butt_weld(weld):
    hard, easy = (detail(SOCKET | weld, piping_sif=1, membrane_range=stress) for stress in (195, 50))
    assert (hard["verdict"], step(hard["methods"]["asme_b31"], "S_E")) == ("fail", pytest.approx(1.2 * 195))
    assert (easy["verdict"], "at least 1.2" in notes(easy["methods"]["asme_b31"])) == ("incomplete", True)
    assert detail(SOCKET | weld, piping_sif=1.2, membrane_range=50)["verdict"] == "pass"


def test_the_jobs_weld_type_does_not_make_a_butt_weld_a_fillet():
    assert details(SOCKET | PIPE | {"joint": "butt"}, defaults={"weld_type": "fillet"})[0]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({}, "pass"),
        ({"weld_leg": 8}, "pass"),
        ({"weld_leg": 3}, "incomplete"),
        ({"weld_direction": "seam"}, "incomplete"),
        ({"throat_factor": 3}, "incomplete"),
        ({"joint": "tee", "load_carrying": "yes"}, "incomplete"),
    ],
    ids=str,
)
def test_a_socket_welds_sif_speaks_for_its_root(cells, verdict):
    row = SOCKET | {"joint": "lap", "weld_type": "fillet", "piping_sif": 2.1, "membrane_range": 30}
    assert detail(row | cells)["verdict"] == verdict


def test_hot_austenitic_pipe_is_doubted_at_nine_tenths_of_its_low_estimate():
    """At 200 °C that is 1.5 * 0.9 * 0.55 * 170 MPa, or 126.2 MPa."""
    rows = [PIPE | {"grade": "TP316L", "temperature": 200, "membrane_range": stress} for stress in (126, 127)]
    assert [each["verdict"] for each in details(*rows)] == ["pass", "incomplete"]
