"""The plane-strain solver, against closed forms and published factors."""

import numpy as np
import pytest
import section_findings

from checker.mechanics import plane_strain, section_analysis
from checker.mechanics.outline import Corner, Keyhole, outline


def test_a_hole_in_a_wide_plate_gives_three():
    corners = [Corner(100 + 0j, leaving="loaded"), Corner(100 + 100j), Corner(100j, leaving="held")]
    loop = outline([*corners, Corner(51j), Keyhole(51j, 49j, 50j, "hole"), Corner(49j, leaving="held"), Corner(0j)])
    (solution,) = plane_strain.solve(plane_strain.make_mesh([loop], 20, 0.1), [section_analysis.end_load(100, 1, 0)])
    assert solution.surface_stress("hole")[0] == pytest.approx(3, rel=0.005)


def test_published_t_joint():
    assert section_findings.t_joint()[0] == pytest.approx(2.71, rel=0.02)


def test_parametric_formulas():
    """The formulas are fits over other bead shapes, and differ among themselves by up to 20 %."""
    for name, theirs, ours in section_findings.parametric():
        assert ours == pytest.approx(theirs, rel=0.2 if "Lawrence" in name else 0.1), name


def test_structural_stress_is_insensitive_to_the_mesh_and_the_peak_is_not():
    structural, peak = np.array(section_findings.lap_study()).T
    assert structural == pytest.approx(4, rel=0.02)  # 1 + 6 (t / 2) / t, by statics
    assert np.ptp(structural) < 0.02 * structural.min()
    assert peak[0] > 1.1 * peak[2] > 1.1 * peak[-1]
