"""IIW's credits and limits, where the loads of a cycle do not share one stress ratio."""

import pytest
from support import STEEL, method, notes, step

SEAM = STEEL | {"joint": "butt", "fat": 80, "thickness": 10, "outer_diameter": 1000, "weld_direction": "seam"}
SEAM |= {"cycles": 1e5, "pressure_range": 2}
HOOP = 490 / 10 + 500 / 990  # at the bore, from a unit pressure


def test_a_pressure_is_in_tension_though_the_other_loads_are_all_in_compression():
    found = method("iiw_nominal", SEAM, membrane_range=10, stress_ratio=2, mean_stress_case="relieved")
    top = 2 * HOOP - 10  # the other load runs from -20 to -10 MPa
    assert step(found, "R") == pytest.approx(1 - (2 * HOOP + 10) / top)


def test_a_pressure_test_near_yield_relaxes_hfmi():
    """Its limit is 0.8 of yield, 284 MPa, which a pressure of 5.74 MPa gives."""
    treated = SEAM | {"treatment": "hfmi", "stress_ratio": 0}
    low, high = (notes(method("iiw_nominal", treated, peak_pressure=each)) for each in (5.7, 5.8))
    assert ("would relax" in low, "would relax" in high) == (False, True)


def test_peening_takes_the_compression_that_the_stress_ratio_states():
    """Hammer peening holds to a compression of 0.25 of yield, 89 MPa. Reversed, these ranges reach 74 and 99 MPa."""
    treated = SEAM | {"treatment": "hammer_peening", "stress_ratio": -1}
    low, high = (notes(method("iiw_nominal", treated, pressure_range=each)) for each in (3, 4))
    assert ("would relax" in low, "would relax" in high) == (False, True)
