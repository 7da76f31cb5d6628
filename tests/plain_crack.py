"""A slow, plain solver for one toe crack, which shares no code with the product."""

from math import cos, pi, sqrt

from scipy.integrate import solve_ivp

LAWS = {"simple": [(5.21e-13, 3)], "two_stage": [(2.10e-17, 5.10), (1.29e-12, 2.88)]}


def newman_raju(a, c, t, w):
    """(Mm, Mb) at the deepest point and at the surface, with the width factor."""
    x, r, s = min(a / t, 1), a / c, c / a
    if r <= 1:
        q, m = (
            1 + 1.464 * r**1.65,
            (1.13 - 0.09 * r, 0.89 / (0.2 + r) - 0.54, 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24),
        )
        deep, surface = 1, (1.1 + 0.35 * x * x) * sqrt(r)
        h1, g1, g2 = 1 - 0.34 * x - 0.11 * r * x, -1.22 - 0.12 * r, 0.55 - 1.05 * r**0.75 + 0.47 * r**1.5
    else:
        q, m = 1 + 1.464 * s**1.65, (sqrt(s) * (1 + 0.04 * s), 0.2 * s**4, -0.11 * s**4)
        deep, surface = sqrt(s), 1.1 + 0.35 * s * x * x
        h1 = 1 - (0.04 + 0.41 * s) * x + (0.55 - 1.93 * s**0.75 + 1.38 * s**1.5) * x * x
        g1, g2 = -2.11 + 0.77 * s, 0.55 - 0.72 * s**0.75 + 0.14 * s**1.5
    f = (m[0] + m[1] * x**2 + m[2] * x**4) / sqrt(q * cos(min(pi * c / w * sqrt(x), 1.5)))
    return (f * deep, f * deep * (1 + g1 * x + g2 * x * x)), (f * surface, f * surface * h1)


def mk(x, length):
    if length <= 2:
        membrane = 0.51 * length**0.27 * x**-0.31 if x <= 0.05 * length**0.55 else 0.83 * x ** (-0.15 * length**0.46)
    else:
        membrane = 0.615 * x**-0.31 if x <= 0.073 else 0.83 * x**-0.2
    if length <= 1:
        bending = 0.45 * length**0.21 * x**-0.31 if x <= 0.03 * length**0.55 else 0.68 * x ** (-0.19 * length**0.21)
    else:
        bending = 0.45 * x**-0.31 if x <= 0.03 else 0.68 * x**-0.19
    return max(membrane, 1), max(bending, 1)


def grow(row, blocks=None, method="LSODA", tolerance=1e-8):
    """The life and final length. `blocks` are (membrane, bending, share of cycles)."""
    t, w, threshold = row["thickness"], row["width"], row["threshold"]
    blocks = blocks or [(row["membrane_range"], row.get("bending_range", 0), 1)]
    law = LAWS[row.get("growth_law", "simple")]

    def rate(a, shape, z):
        (km, kb), growth = mk(z / t, row["attachment_length"] / t), 0
        for membrane, bending, share in blocks:
            k = sqrt(pi * a) * abs(km * shape[0] * membrane + kb * shape[1] * bending)
            if residual := row.get("residual_stress"):  # in a wide plate, since it takes no width factor
                k = min(max(k / (1 - row["stress_ratio"]) + sqrt(pi * a) * shape[0] * residual, 0), k)
            # A ramp 0.01 % wide stands for the threshold's step, along which a tip can creep.
            active = min(max((k / threshold - 1) * 1e4, 0), 1) if threshold else 1
            growth += share * active * min(factor * k**power for factor, power in law)
        return growth

    def slopes(size, state):
        a = state[0]
        deep, surface = newman_raju(a, size - a, t, w)
        da, dc = rate(a, deep, a), rate(a, surface, 0.15)
        return da / (da + dc), 1e-6 / (da + dc)

    def finished(size, state):
        return state[0] - row["final_crack_depth"]

    finished.terminal = True
    a = row["crack_depth"]
    found = solve_ivp(
        slopes, (a + row["crack_length"] / 2, w), (a, 0), method, events=finished, rtol=tolerance, atol=tolerance / 100
    )
    return 1e6 * found.y[1, -1], 2 * (found.t[-1] - found.y[0, -1])
