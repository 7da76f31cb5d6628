"""Each partial factor and service factor acts on the shear, as it does on the normal stress.

Every weld here passes with no factor, and fails with it.
"""

import pytest
from support import method, step

CYCLES = 2e6  # at which a class's strength is its number
AT_300_DEGREES = 1.0376 - 0.239e-3 * 300 - 1.372e-6 * 300**2  # DNV's fit: 0.842
PARTIAL_FACTORS = [
    pytest.param({"gamma_f": 1.2}, 1.2, 1, id="gamma_f"),
    pytest.param({"gamma_m": 1.35}, 1, 1 / 1.35, id="gamma_m"),
    pytest.param({"gamma_f": 1.2, "gamma_m": 1.35}, 1.2, 1 / 1.35, id="both"),
]
IIW_FACTORS = [
    *PARTIAL_FACTORS,
    pytest.param({"temperature": 300}, 1, AT_300_DEGREES, id="temperature"),
    pytest.param({"environment": "free_corrosion"}, 1, 0.7, id="corrosion"),
]
IIW_WELDS = {
    "iiw_nominal": ("membrane_range", {"fat": 100}),
    "iiw_hot_spot": ("structural_membrane_range", {"hot_spot_fat": 100, "km": 1}),
}
FACTORS = ("factors", "on_stress", "on_strength")


@pytest.mark.parametrize(FACTORS, IIW_FACTORS)
def test_iiw_shear_alone(factors, on_stress, on_strength):
    """FAT 80 in shear, on slope 5."""
    key, weld = "iiw_nominal", {"fat": 100, "shear_range": 76, "cycles": CYCLES}
    assert method(key, weld)["verdict"] == "pass"
    found = method(key, weld, **factors)
    assert (step(found, "Δτ_d"), step(found, "Δτ_R")) == pytest.approx((76 * on_stress, 80 * on_strength))
    assert (found["verdict"], found["damage"]) == ("fail", pytest.approx((76 * on_stress / (80 * on_strength)) ** 5))


@pytest.mark.parametrize(FACTORS, IIW_FACTORS)
@pytest.mark.parametrize("key", IIW_WELDS)
def test_iiw_shear_with_normal_stress(key, factors, on_stress, on_strength):
    """Gough-Pollard's sum is 0.3² + 0.9² = 0.9. With the factor on the normal stress only, it would stay near 1."""
    column, weld = IIW_WELDS[key]
    weld = weld | {column: 30, "shear_range": 72, "shear_phase": "in_phase", "cycles": CYCLES}
    assert method(key, weld)["verdict"] == "pass"
    found, factor = method(key, weld, **factors), on_stress / on_strength
    assert (found["verdict"], step(found, "GP")) == ("fail", pytest.approx(0.9 * factor**2))
    assert found["stress_margin"] == pytest.approx(1 / (0.9**0.5 * factor), rel=1e-4)


@pytest.mark.parametrize(FACTORS, [*PARTIAL_FACTORS, ({"damage_equivalent_factor": 1.2}, 1.2, 1)])
@pytest.mark.parametrize("normal", [0, 60])
def test_en1993_shear(normal, factors, on_stress, on_strength):
    """EN 1993-1-9, eq. 8.3: (Δσ / Δσ_C)³ + (Δτ / Δτ_C)⁵ is at most 1, with the factors in each ratio."""
    weld = {"en1993_category": 80, "membrane_range": normal, "shear_range": 70, "cycles": CYCLES}
    assert method("en1993", weld)["verdict"] == "pass"
    found, factor = method("en1993", weld, **factors), on_stress / on_strength
    assert (step(found, "Δτ_d"), step(found, "Δτ_R")) == pytest.approx((70 * on_stress, 80 * on_strength))
    expected = (normal * factor / 80) ** 3 + (70 * factor / 80) ** 5
    assert (found["verdict"], found["damage"]) == ("fail", pytest.approx(expected))
