"""Stress through a thickness, and line loads from nodal forces."""

import numpy as np
import pytest

from checker.mechanics.linearisation import line_loads, linearise


def test_thick_pipe_linearisation():
    outer, inner = 323.8 / 2, 323.8 / 2 - 21.5
    radius = np.linspace(inner, outer, 400)
    hoop = 10 * inner**2 / (outer**2 - inner**2) * (1 + outer**2 / radius**2)
    assert linearise(radius - inner, hoop, 21.5) == pytest.approx((65.302, 4.980), abs=6e-4)


def test_a_linear_line_load_is_recovered_on_uneven_nodes():
    x = np.array([0, 1, 1.5, 7, 8.2, 20])
    load, nodal = 30 + 4 * x, np.zeros(6)
    for i, length in enumerate(np.diff(x)):  # each element's load, by the lever rule
        force = length * (load[i] + load[i + 1]) / 2
        arm = (load[i] + 2 * load[i + 1]) / (3 * (load[i] + load[i + 1]))
        nodal[i : i + 2] += force * (1 - arm), force * arm
    assert line_loads(np.outer(x, [0.6, 0, 0.8]), nodal, closed=False) == pytest.approx(load, rel=1e-12)
