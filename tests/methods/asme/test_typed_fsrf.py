"""A typed FSRF beside the Code's, which is 2.5 for an as-welded fillet at quality level 5."""

import pytest
from support import ASME_WELD, method, notes, step


@pytest.mark.parametrize(
    ("typed", "used", "verdict", "said"),
    [
        (3, 3, "pass", "The Code's table gives 2.5"),
        (2.5, 2.5, "pass", ""),
        (2, 2.5, "not_assessed", "is under the Code's"),
    ],
)
def test_the_higher_is_used_and_a_difference_is_noted(typed, used, verdict, said):
    found = method("asme_fsrf", ASME_WELD, fsrf=typed, weld_type="fillet", quality_level=5)
    assert (step(found, "K_f"), found["verdict"], "The FSRF typed" in notes(found)) == (used, verdict, bool(said))
    assert said in notes(found)
