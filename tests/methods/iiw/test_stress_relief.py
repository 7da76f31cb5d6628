"""The credit for stress relief needs a residual stress under 0.2 of the yield strength (IIW, clause 3.5)."""

import pytest
from support import method, notes

# At R = 0 the credit is 1.2, so FAT 80 becomes 96. The weld would fail without it.
WELD = {"fat": 80, "membrane_range": 90, "cycles": 2e6, "stress_ratio": 0, "mean_stress_case": "relieved"}


@pytest.mark.parametrize("yield_strength", [235, 355, 690])
def test_the_limit_on_residual_stress(yield_strength):
    under, over = (
        method("iiw_nominal", WELD, yield_strength=yield_strength, residual_stress=share * yield_strength)
        for share in (0.199, 0.201)
    )
    assert (under["verdict"], under["damage"]) == ("pass", pytest.approx((90 / 96) ** 3))
    assert over["verdict"] == "not_assessed"
    assert "needs a residual stress under" in notes(over)


@pytest.mark.parametrize("cells", [{"residual_stress": 10}, {"residual_stress": "as_welded", "yield_strength": 355}])
def test_a_residual_stress_that_is_not_shown_to_be_low_withholds_the_pass(cells):
    found = method("iiw_nominal", WELD | cells)
    assert found["verdict"] == "not_assessed"
    assert "needs a residual stress under" in notes(found)
