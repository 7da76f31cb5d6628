"""A metal less stiff than cold steel takes steel's law, with A times (E_0 / E)³ and the threshold times E / E_0."""

import math

import pytest
from support import THROUGH, method, notes

# A through crack 10 mm long in a very wide plate has ΔK = Δσ √(π 5 mm).
ROOT_PI_A = math.sqrt(math.pi * 5)
METALS = [
    pytest.param({"material": "aluminium", "elastic_modulus": 70e3}, 70 / 210, id="aluminium"),
    pytest.param({"temperature": 300, "elastic_modulus": 185e3}, 185 / 210, id="hot steel"),
    pytest.param({}, 1, id="cold steel"),
]


def grown(metal, delta_k):
    return method("bs7910", THROUGH | metal, membrane_range=delta_k / ROOT_PI_A, final_crack_length=40, cycles=1e9)


@pytest.mark.parametrize(("metal", "ratio"), METALS)
def test_a_crack_just_over_the_scaled_threshold_grows(metal, ratio):
    """Paris's law with m = 3 gives N = 2 (a_0^-0.5 - a_f^-0.5) / (A (Δσ √π)³)."""
    delta_k = 1.02 * 63 * ratio
    life = 2 * (5**-0.5 - 20**-0.5) / (5.21e-13 / ratio**3 * (delta_k / math.sqrt(5)) ** 3)
    found = grown(metal, delta_k)
    assert (found["verdict"], found["life_cycles"]) == ("fail", pytest.approx(life, rel=2e-3))


@pytest.mark.parametrize(("metal", "ratio"), METALS)
def test_a_crack_just_under_the_scaled_threshold_does_not(metal, ratio):
    found = grown(metal, 0.98 * 63 * ratio)
    assert (found["utilisation"], found["life_cycles"]) == (0, None), notes(found)
