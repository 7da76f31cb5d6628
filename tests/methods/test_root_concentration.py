"""A hot-spot curve is for the toe, so it excuses no concentration at a root."""

import pytest
from support import details, method, notes

BUTT = {"joint": "butt", "thickness": 20, "cycles": 2e6}
GIRTH = BUTT | {"outer_diameter": 1000, "weld_direction": "girth"}


def verdicts(*rows, **options):
    return [each["verdict"] for each in details(*rows, **options)]


@pytest.mark.parametrize(
    ("row", "strength"),
    [
        (GIRTH | {"dnv_curve": "F3"}, 56),
        (GIRTH | {"dnv_curve": "W3"}, 36),
        (GIRTH | {"dnv_curve": "F", "joint": None}, 71),
        (BUTT | {"dnv_curve": "F", "backing": "steel"}, 71),
        (BUTT | {"bs7608_class": "F"}, 68),
        (BUTT | {"en1993_detail": "8.3/13.1"}, 36),
        (BUTT | {"en1993_detail": "8.3/14"}, 71),
        (BUTT | {"en1993_category": 71}, 71),
        (BUTT | {"iiw_detail": "216.2", "km": 1}, 36),
        (BUTT | {"iiw_detail": "215.1", "km": 1}, 71),
        (BUTT | {"fat": 71, "km": 1}, 71),
        (BUTT | {"fat": 80, "backing": "ceramic", "km": 1}, 80),
        (BUTT | {"iiw_detail": "415.2", "joint": "tee", "km": 1}, 36),
    ],
    ids=str,
)
def test_the_root_of_a_one_sided_weld_must_pass_under_the_concentration(row, strength):
    """Each structural stress is under every code's hot-spot curve."""
    row = row | {"structural_scf": 1.2}
    under, over = (row | {"membrane_range": share * strength / 1.2} for share in (0.97, 1.04))
    assert verdicts(under, over, over | {"class_stress": "nominal"}) == ["pass", "incomplete", "pass"]


@pytest.mark.parametrize(
    "row",
    [
        GIRTH | {"dnv_curve": "E", "dnv_double_sided": "yes"},
        BUTT | {"dnv_curve": "E", "joint": "tee"},
        BUTT | {"en1993_detail": "8.3/11"},
        BUTT | {"en1993_category": 80},
        BUTT | {"iiw_detail": "213", "km": 1},
    ],
    ids=str,
)
def test_a_toe_still_passes_on_the_hot_spot_curve(row):
    assert verdicts(row | {"structural_scf": 1.2, "membrane_range": 70, "km": 1}) == ["pass"]


def test_a_structural_stress_beside_no_nominal_stress_is_not_passed_over():
    row = BUTT | {"dnv_curve": "D", "methods": "dnv", "membrane_range": 0, "structural_membrane_range": 200}
    assert verdicts(row) == ["incomplete"]


def test_a_class_with_only_structural_ranges_is_told_of_class_stress():
    row = BUTT | {"dnv_curve": "D", "structural_membrane_range": 40}
    assert notes(method("dnv", row)).startswith("Fill in class_stress, with hot_spot")
    assert method("dnv", row, class_stress="hot_spot")["verdict"] == "pass"
