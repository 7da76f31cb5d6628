"""EN 1993-1-9:2005, Tables 8.2 to 8.6 and B.1: each detail's categories, slope and bounds."""

import pytest
from rule_tables import bounds
from support import method

from checker.rulebook.load import load

RULES = load().en1993_details
# By table and detail, the category of each case.
CATEGORIES = {
    "8.2": {
        1: [125], 2: [125], 3: [112], 4: [112, 100], 5: [100], 6: [100], 7: [100], 8: [80], 9: [71],
        10: [125, 112, 90], 11: [140, 125, 90],
    },
    "8.3": {
        1: [112], 2: [112], 3: [112], 4: [112], 5: [90], 6: [90], 7: [90], 8: [90], 9: [80], 10: [80], 11: [80],
        12: [63], 13: [36, 71], 14: [71], 15: [71], 16: [50], 17: [71],
    },
    "8.4": {
        1: [80, 71, 63, 56], 2: [71], 3: [80], 4: [90, 71, 50], 5: [40], 6: [80, 71], 7: [80, 71], 8: [80, 71],
        9: [80],
    },
    "8.5": {
        1: [80, 71, 63, 56, 56, 50, 50, 45, 45, 40], 3: [36], 5: [45], 6: [56, 50, 45, 40, 50, 45, 40, 36],
        7: [56], 8: [80], 9: [80], 10: [90], 11: [71], 12: [40],
    },
    "8.6": {
        3: [71, 90], 4: [56, 71],
    },
    "B.1": {
        1: [112], 2: [100], 3: [100], 4: [100], 5: [100], 6: [100], 7: [90],
    },
}  # fmt: skip
SLOPES = {"8.5/8": 5, "8.5/9": 5, "8.5/10": 8}
STARRED = {("8.5/5", 1), ("8.5/6", 1), ("8.5/3", 1)}
TO_50_AND_80 = ["length <= 50", "50 < length <= 80"]
COVERED = ["thickness <= 20", "20 < thickness <= 30", "30 < thickness <= 50", "50 < thickness"]
CASES = {
    "8.2/11": ["thickness <= 12.5", "12.5 < thickness", ""],
    "8.4/1": [*TO_50_AND_80, "80 < length <= 100", "100 < length"],
    "8.4/4": [
        "150 < radius",
        "radius <= 150 and 0.1667 <= radius_over_length <= 0.3333",
        "radius <= 150 and radius_over_length < 0.1667",
    ],
    **dict.fromkeys(["8.4/6", "8.4/7", "8.4/8"], TO_50_AND_80),
    "8.5/1": [
        *("length < 50", "50 <= length <= 80", "80 < length <= 100", "100 < length <= 120"),
        *("120 < length and thickness <= 20", "120 < length <= 200 and 20 < thickness"),
        *("200 < length and 20 < thickness <= 30", "200 < length <= 300 and 30 < thickness"),
        *("300 < length and 30 < thickness <= 50", "300 < length and 50 < thickness"),
    ],
    "8.5/6": [
        f"{cover} and {flange}" for cover in ("thickness_ratio < 1", "1 <= thickness_ratio") for flange in COVERED
    ],
    **dict.fromkeys(["8.6/3", "8.6/4"], ["thickness <= 8", "8 < thickness <= 12.5"]),
}
LIMITS = {
    "cap_height <= 0": ["8.3/1", "8.3/2", "8.3/3", "8.3/4", "8.3/8", "B.1/1"],
    "cap_ratio <= 0.1": ["8.3/5", "8.3/6", "8.3/7", "8.3/10", "8.6/3", "8.6/4"],
    "cap_ratio <= 0.2": ["8.3/9", "8.3/11"],
    "taper <= 0.25": ["8.3/4", "8.3/7", "8.3/15", "8.3/16"],
    # A splice that is not described as tapered may have no steeper taper than those that are.
    "any_taper <= 0.25": [*(f"8.3/{n}" for n in (1, 2, 3, 5, 6, 8, 9, 10, 11, 14)), "8.6/3", "8.6/4"],
    "face_slope <= 0.5": ["8.3/17"],
    "1 < height_over_thickness": ["8.4/1"],
    "100 < length": ["8.4/2"],
    "150 < radius": ["8.4/3"],
    "offset_ratio <= 0.15": ["8.5/1", "8.5/2", "8.5/3"],
    "300 <= length": ["8.5/6"],
    "toe_angle <= 60": ["B.1/3", "B.1/4", "B.1/5", "B.1/6", "B.1/7"],
}


@pytest.mark.parametrize("table", CATEGORIES)
def test_categories_slopes_and_cases(table):
    for number, categories in CATEGORIES[table].items():
        name = f"{table}/{number}"
        entry = RULES.details[name]
        assert ([case.category for case in entry.cases], entry.slope) == (categories, SLOPES.get(name, 3)), name
        assert [bounds(*case.when) for case in entry.cases] == CASES.get(name, [""] * len(categories)), name
        assert all(case.starred == ((name, place) in STARRED) for place, case in enumerate(entry.cases, 1)), name


@pytest.mark.parametrize("limit", LIMITS)
def test_limits(limit):
    assert [name for name in LIMITS[limit] if limit not in map(bounds, RULES.details[name].limits)] == []


def test_the_ladder_of_categories():
    assert RULES.categories.ladder == [36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160]


def test_partial_factors_of_table_3_1():
    factors = RULES.partial_factors
    assert (dict(factors.damage_tolerant), dict(factors.safe_life)) == (
        {"low": 1.0, "high": 1.15},
        {"low": 1.15, "high": 1.35},
    )


@pytest.mark.parametrize(("attachment", "verdict"), [(40, "pass"), (50, "out_of_scope")])
def test_an_attachment_too_thick_for_a_cases_length_rules_it_out(attachment, verdict):
    """Category 80 of detail 8.4/6 is for up to 50 mm from toe to toe, which is more than the attachment's thickness."""
    weld = {"en1993_detail": "8.4/6.1", "joint": "tee", "thickness": 20, "membrane_range": 50, "cycles": 2e6}
    assert method("en1993", weld, attachment_thickness=attachment)["verdict"] == verdict
