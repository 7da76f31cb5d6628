"""The equivalent range in a pipe's wall."""

import math

import pytest
from support import STEEL, method, step

PIPE = STEEL | {"outer_diameter": 440, "thickness": 20, "weld_direction": "seam", "fsrf": 2, "cycles": 1e3}


def test_with_no_pressure_there_is_no_stress_through_the_wall():
    """An axial force acts along a seam, so the equivalent range is that of one stress."""
    area = math.pi * 420 * 20
    found = method("asme_fsrf", PIPE, axial_force_range=50 * area, structural_scf=1)
    assert (step(found, "Δσ_z"), step(found, "Δσ_eq")) == (0, pytest.approx(50))
