"""Residual stress in crack growth."""

import math

import plain_crack
import pytest
from support import (
    CRACK,
    FLAWED,
    STEEL,
    THROUGH,
    check_book,
    details,
    life,
    method,
)

from checker.mechanics import growth


@pytest.mark.parametrize(
    ("ratio", "residual", "factor", "regime"),
    [
        (0, -50, 8, "throughout"),
        (0.5, -50, 1, "never"),
        (-1, 100, 1, None),
        (None, -50, 1, None),
        (0, -150, math.inf, None),
    ],
)
def test_residual_stress_by_superposition(ratio, residual, factor, regime):
    crack = THROUGH | {"final_crack_length": 100}
    assert life("bs7910", crack, stress_ratio=ratio, residual_stress=residual) == pytest.approx(
        factor * life("bs7910", crack), rel=1e-4
    )
    if regime:
        found = method("bs7910", crack, stress_ratio=ratio, residual_stress=residual)["crack"]
        peak = 100 / (1 - ratio)
        assert (found["residual_regime"], found["table"][0]["r_eff"]) == (
            regime,
            pytest.approx((peak - 150) / (peak - 50), rel=1e-4),
        )


def test_a_flat_profile_is_a_uniform_stress(tmp_path):
    row = CRACK | {"id": "W", "stress_ratio": 0}
    profile = [{"profile": "p", "depth": depth, "stress": -40} for depth in (0, 20)]
    found = check_book(tmp_path, Details=[row | {"residual_profile": "p"}], Profiles=profile)["details"][0]["methods"][
        "bs7910"
    ]
    assert found["life_cycles"] == pytest.approx(life("bs7910", row, residual_stress=-40), rel=1e-6)
    assert found["life_cycles"] > 1.5 * 327_030


UNSTABLE_COMPRESSION = {
    "residual compression beyond yield": FLAWED
    | STEEL
    | {"residual_stress": -900, "stress_ratio": 0, "membrane_range": 400, "cycles": 1e8},
    "residual compression that the cycle shakes out": FLAWED
    | STEEL
    | {"residual_stress": -300, "stress_ratio": -1, "membrane_range": 500, "mk": "none", "cycles": 1e8},
}


@pytest.mark.parametrize("name", UNSTABLE_COMPRESSION)
def test_residual_compression_that_cannot_last_earns_no_pass(name):
    assert details(UNSTABLE_COMPRESSION[name], sheets=0)[0]["verdict"] != "pass"


@pytest.mark.parametrize(
    ("residual", "ratio", "membrane", "bending", "depth", "length"),
    [(-31.4, 0.351, 28.86, 0.36, 0.767, 10.29), (-37.03, 0.184, 31.55, 9.02, 2.327, 5.96)],
)
def test_a_tip_that_creeps_along_its_threshold(monkeypatch, residual, ratio, membrane, bending, depth, length):
    """The steps are longer there, which may cost 1 % on the safe side. At the least step they would be thousands."""
    monkeypatch.setattr(growth, "_MOST_STEPS", 1000)
    row = CRACK | {"width": 1e5, "threshold": 63, "residual_stress": residual, "stress_ratio": ratio}
    row |= {"membrane_range": membrane, "bending_range": bending, "crack_depth": depth, "crack_length": length}
    found = method("bs7910", row, sheets=0)
    assert found["crack"]["ended_by"] == "final_size"
    assert 0.99 < found["life_cycles"] / plain_crack.grow(row)[0] < 1.001
