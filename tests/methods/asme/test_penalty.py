"""The plasticity penalty K_e of each material (VIII-2, Table 5.13)."""

import pytest
from support import method, step

from checker.methods.asme.equations import penalty
from checker.rulebook.load import load

# m, n, and the highest temperature in °F
TABLE = {
    "steel": (3.0, 0.2, 700),
    "low_alloy_steel": (2.0, 0.2, 700),
    "martensitic_stainless_steel": (2.0, 0.2, 700),
    "stainless_steel": (1.7, 0.3, 800),
}


@pytest.mark.parametrize("material", TABLE)
def test_the_penalty_rises_in_a_line_from_1_to_1_over_n(material):
    (m, n, fahrenheit), row = TABLE[material], load().asme_viii.ke.materials[material]
    found = [penalty(ratio, row) for ratio in (0.5, 1.0, (1 + m) / 2, m, m + 1)]
    assert found == pytest.approx([1, 1, (1 + 1 / n) / 2, 1 / n, 1 / n])
    assert row.temperature == pytest.approx((fahrenheit - 32) / 1.8, abs=0.5)


@pytest.mark.parametrize(("material", "k_e", "verdict"), [("steel", 1.5, "pass"), ("low_alloy_steel", 2, "fail")])
def test_low_alloy_steel_has_the_higher_penalty(material, k_e, verdict):
    """S_PS = 3 × 200 = 2 × 300 = 600 MPa, and the range is 1.25 times that.

    S_alt = 2 K_e 750 / 2 is 1125 or 1500 MPa. The curve has 200 cycles at 1069 MPa, and 100 at 1413 MPa.
    """
    weld = {"structural_membrane_range": 250, "structural_bending_range": 500, "fsrf": 2, "cycles": 120}
    metal = {"material": material, "yield_strength": 300, "tensile_strength": 480, "elastic_modulus": 195e3}
    found = method("asme_fsrf", weld | metal)
    assert (found["verdict"], step(found, "K_e")) == (verdict, pytest.approx(k_e))
