"""K from a stress that varies through the thickness."""

import numpy as np

from checker.mechanics.stress_intensity import Shape
from checker.model.tables import Profile

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)
_U, _W = (_NODES[:, None] + 1) / 2, _WEIGHTS[:, None] / 2  # on 0 to 1, as columns


def surface(profile: Profile, a: np.ndarray, t: np.ndarray, shape: Shape) -> tuple[np.ndarray, np.ndarray]:
    """Shen and Glinka's functions at the deepest point and the ends, fitted to `shape` under tension and bending."""
    twice_x = 2 * np.minimum(a / t, 1.0)
    g0, g1 = shape.membrane, (shape.membrane - shape.bending) / twice_x
    m1, m3 = np.pi * 2**0.5 * (3 * g1 - g0) - 4.8, np.pi * 18**0.5 * (g0 - 2 * g1) + 1.6
    # With u² as the distance from the point of interest, the functions' singularities vanish.
    stress = np.interp(a * (1 - _U**2), profile.depth, profile.stress)
    deep = np.sqrt(8 * a / np.pi) * (_W * stress * (1 + _U * (m1 + _U * (3 + _U * m3)))).sum(axis=0)
    g0, g1 = shape.end_membrane, (shape.end_membrane - shape.end_bending) / twice_x
    n1, n2, n3 = 3 * np.pi * (2 * g0 - 5 * g1) - 8, 15 * np.pi * (3 * g1 - g0) + 15, 3 * np.pi * (3 * g0 - 10 * g1) - 8
    stress = np.interp(a * _U**2, profile.depth, profile.stress)
    return deep, np.sqrt(16 * a / np.pi) * (_W * stress * (1 + _U * (n1 + _U * (n2 + _U * n3)))).sum(axis=0)


def extended(profile: Profile, a: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Tada's function for an edge crack in a strip."""
    x = np.minimum(a / t, 0.95)
    u, y = 1 - x, np.sin(np.pi / 2 * _U)
    g1 = 0.46 + 3.06 * x + 0.84 * u**5 + 0.66 * x**2 * u**2
    g3 = 6.17 - 28.22 * x + 34.54 * x**2 - 14.39 * x**3 - u**1.5 - 5.88 * u**5 - 2.64 * x**2 * u**2
    g4 = -6.63 + 25.16 * x - 31.04 * x**2 + 14.41 * x**3 + 2 * u**1.5 + 5.04 * u**5 + 1.98 * x**2 * u**2
    weight = (g1 + y * (-3.52 * x**2 + y * (g3 + y * g4))) / u**1.5
    return np.sqrt(np.pi * a) * (_W * np.interp(a * y, profile.depth, profile.stress) * weight).sum(axis=0)
