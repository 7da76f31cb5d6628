"""IIW's catalogue of details."""

import pytest
from support import (
    LONG,
    NOMINAL,
    detail,
    method,
    notes,
)


def fat_of(number, **columns):
    return method("iiw_nominal", NOMINAL, fat=None, iiw_detail=number, **columns)["fat"]


@pytest.mark.parametrize(
    ("number", "columns", "fat"),
    [
        ("521", {"attachment_length": 49}, 80),
        ("521", {"attachment_length": 50}, 71),
        ("521", {"attachment_length": 300}, 50),
        ("521", {"attachment_length": 200, "material": "aluminium"}, 20),
        ("521", {}, 50),
        ("513", {"attachment_length": 50}, 80),
        ("711", {"attachment_thickness": 16}, 56),
        ("711", {"attachment_thickness": 31}, 45),
        ("511", {"attachment_thickness": 10}, 80),
        ("511", {}, 71),
        ("511.1", {}, 100),
        ("422", {}, 56),
        ("324", {"shear_range": 25}, 63),
        ("324", {}, 36),
        ("222.3", {}, 71),
    ],
)
def test_catalogue_class(number, columns, fat):
    assert fat_of(number, **columns) == fat


def test_an_open_choice_is_listed():
    text = notes(method("iiw_nominal", NOMINAL, fat=None, iiw_detail="216"))
    assert "216.1, FAT 71" in text
    assert "216.2, FAT 36" in text


@pytest.mark.parametrize(
    "columns",
    [
        {"iiw_detail": "521.1", "attachment_length": 200},
        {"iiw_detail": "331"},
        {"iiw_detail": "413", "fat": 90},
        {"iiw_detail": "123", "material": "aluminium"},
        {"iiw_detail": "999"},
        {"iiw_detail": "S1"},
    ],
)
def test_a_class_that_does_not_fit_gives_no_pass(columns):
    assert detail(NOMINAL | {"fat": None, "membrane_range": 1}, **columns)["verdict"] == "incomplete"


def test_a_class_from_another_kind_of_joint_does_not_pass():
    row = LONG | {"iiw_detail": "211", "joint": "cover_plate", "membrane_range": 90}
    assert detail(row)["verdict"] != "pass"
