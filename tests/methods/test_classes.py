"""A typed class is held to the joint that the row describes."""

import pytest
from support import LONG, detail

LIGHT = LONG | {"membrane_range": 5}


@pytest.mark.parametrize(
    ("column", "highest", "too_high", "row"),
    [
        ("fat", 80, 125, {"joint": "cover_plate"}),
        ("fat", 100, 160, {"joint": "tee"}),
        ("fat", 112, 125, {"joint": "butt"}),
        ("fat", 71, 90, {"joint": "butt", "backing": "steel"}),
        ("fat", 80, 100, {"joint": "cruciform", "load_carrying": "yes", "root_gap": 0}),
        ("fat", 125, 160, {"weld_type": "fillet"}),
        ("fat", 125, 160, {"joint": "longitudinal_weld"}),
        ("fat", 36, 71, {"joint": "tee", "material": "aluminium"}),
        ("iiw_detail", "731.2", "111", {"joint": "cover_plate"}),
        ("iiw_detail", "321", "121", {"joint": "tee"}),
        ("iiw_detail", "413", "412", {"joint": "tee", "weld_type": "fillet", "checked_elsewhere": "root"}),
        ("hot_spot_fat", 100, 125, {"joint": "tee", "structural_scf": 1.2}),
        ("en1993_category", 56, 160, {"joint": "cover_plate"}),
        ("en1993_category", 80, 100, {"joint": "tee"}),
        ("en1993_category", 100, 112, {"joint": "tee", "structural_scf": 1.2, "class_stress": "hot_spot"}),
        ("dnv_curve", "D", "C", {"joint": "longitudinal_stiffener"}),
        ("dnv_curve", "C1", "B1", {"joint": "butt"}),
    ],
)
def test_a_class_that_no_such_joint_has_does_not_pass(column, highest, too_high, row):
    assert [detail(LIGHT | row | {column: name})["verdict"] for name in (highest, too_high)] == ["pass", "incomplete"]


@pytest.mark.parametrize("row", [{"fat": 160}, {"fat": 71, "material": "aluminium"}, {"dnv_curve": "B1"}])
def test_parent_metal_has_the_highest_classes(row):
    assert detail(LIGHT | row, joint="parent_metal")["verdict"] == "pass"


def test_no_remedy_offers_a_class_that_the_joint_cannot_have():
    found = detail(LONG, joint="cover_plate", fat=50, membrane_range=85)
    assert [each["change"] for each in found["remedies"] if "FAT" in each["change"]] == []
