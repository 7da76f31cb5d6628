"""Misalignment on each side of the plate."""

import pytest
from support import resolved

from checker.calculation import CalcSheet
from checker.model.loading import Loading
from checker.rulebook.load import load
from checker.stresses import misalignment

FROM_ANGLE = 1.5 * 0.01 * 200 / 20  # 1.5 α l / t, between pinned ends


@pytest.mark.parametrize(
    ("cells", "from_offset"),
    [
        ({}, 3 * 2 / 20),
        ({"other_thickness": 30.0, "transition": "symmetric"}, 6 * 2 / 20 * 20**1.5 / (20**1.5 + 30**1.5)),
    ],
    ids=["equal plates", "unequal plates"],
)
@pytest.mark.parametrize(("relieved", "sign"), [(False, 1), (True, -1)])
def test_an_angle_relieves_one_side_but_an_offset_neither(cells, from_offset, relieved, sign):
    weld = resolved(joint="butt", thickness=20.0, offset=2.0, angular_distortion=0.01, span=200.0, **cells).weld
    km = misalignment.km(CalcSheet(recording=True), weld, Loading(1e6, 1e6, 50.0, 0.0), load(), relieved)
    assert km == pytest.approx(1 + from_offset + sign * FROM_ANGLE)
