"""Structural stress by equilibrium, from a path through the thickness or from shell nodal loads."""

import numpy as np


def linearise(depth: np.ndarray, stress: np.ndarray, thickness: float) -> tuple[float, float]:
    """The membrane stress, and the bending stress at depth 0, of a stress profile from depth 0 to `thickness`.

    The result is exact for a piecewise linear profile.
    """
    z = np.append(depth[depth < thickness], thickness)
    s = np.interp(z, depth, stress)
    step, arm = np.diff(z), thickness / 2 - z
    force = np.sum(step * (s[:-1] + s[1:]) / 2)
    moment = np.sum(step * (s[:-1] * (2 * arm[:-1] + arm[1:]) + s[1:] * (arm[:-1] + 2 * arm[1:])) / 6)
    return float(force / thickness), float(6 * moment / thickness**2)


def line_loads(points: np.ndarray, nodal: np.ndarray, closed: bool) -> np.ndarray:
    """The line loads, linear between nodes, that do the same work as the nodal loads. Each column is one load."""
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import splu

    count = len(points)
    start = np.arange(count if closed else count - 1)
    end = (start + 1) % count
    length = np.linalg.norm(points[end] - points[start], axis=1)
    entries = np.concatenate([2 * length, 2 * length, length, length]) / 6
    places = np.concatenate([start, end, start, end]), np.concatenate([start, end, end, start])
    return splu(coo_array((entries, places), shape=(count, count)).tocsc()).solve(nodal)
