"""The changes offered for a detail that fails."""

import re

import pytest
from support import CRACK, LONG, NOMINAL, STEEL, detail, details


def test_remedies_are_the_least_changes_that_pass():
    weld = NOMINAL | STEEL | {"fat": 71, "cycles": 1.3e6}
    assert [remedy["change"] for remedy in detail(weld)["remedies"]] == [
        "Lower every stress range by 18.1 %",  # 0.71 (2 / 1.3)^(1/3) is 0.8196
        "Use a detail of FAT 90",
        "Treat the toe: burr grinding",
    ]


def test_a_remedy_says_when_it_is_not_enough():
    weld = (
        CRACK
        | STEEL
        | {
            "cycles": 5e5,
            "flaw_found": "no",
            "structural_scf": 1,
            "weld_type": "fillet",
            "quality_level": 7,
            "methods": "bs7910, asme_fsrf",
        }
    )
    stress, level, flaw = detail(weld)["remedies"]
    assert [remedy["cures_detail"] for remedy in (stress, level, flaw)] == [True, False, False]
    assert "quality level 3" in level["change"]
    depth, length = map(float, re.findall(r"[\d.]+", flaw["change"]))
    (after,) = details(weld | {"crack_depth": depth, "crack_length": length, "quality_level": 3})
    assert (after["verdict"], after["methods"]["bs7910"]["utilisation"]) == ("pass", pytest.approx(1, abs=0.01))


def test_a_failing_root_is_offered_larger_fillets_and_no_toe_class():
    found = detail(LONG | {"iiw_detail": "414", "weld_leg": 5, "membrane_range": 30})
    # 30 * 20 / (1.414 z) is within FAT 36 from z = 11.8; FAT 40 would need z = 10.6, but ends at 9.4
    assert [each["change"] for each in found["remedies"]][1:] == ["Use fillets of 12 mm leg"]
