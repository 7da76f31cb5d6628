"""A plain solver for one surface flaw in a cylinder or sphere, which shares no code with the product."""

from math import pi, sqrt

from plain_crack import mk, newman_raju
from scipy.integrate import solve_ivp


def stresses(row):
    """Membrane and bending stress that open the flaw, from Lamé's solution. Pressure acts on an inside flaw's faces."""
    p, t, outer = row["pressure_range"], row["thickness"], row["outer_diameter"] / 2
    inner, inside = outer - t, row["flaw_side"] == "inside"
    if row.get("shell") == "sphere":
        membrane, radius = p * inner**2 / (outer**2 - inner**2), inner if inside else outer
        face = p * inner**3 * (1 + outer**3 / (2 * radius**3)) / (outer**3 - inner**3)
    elif row["weld_direction"] == "seam":
        membrane, radius = p * inner / t, inner if inside else outer
        face = p * inner**2 * (1 + outer**2 / radius**2) / (outer**2 - inner**2)
    else:
        membrane = face = p * inner**2 / (outer**2 - inner**2)
    return membrane + p * inside, face - membrane


def grow(row):
    """The life and final length, by the simple law with no threshold."""
    t, inner = row["thickness"], row["outer_diameter"] / 2 - row["thickness"]
    membrane, bending = stresses(row)

    def rate(a, c, shape, z):
        bulging = 1
        if row.get("weld_direction") != "girth":
            bulging = (1 - a / t / sqrt(1 + 1.6 * c * c / (inner * t))) / (1 - a / t)
        on_membrane, on_bending = mk(z / t, row["attachment_length"] / t)
        k = sqrt(pi * a) * bulging * (on_membrane * shape[0] * membrane + on_bending * shape[1] * bending)
        return 5.21e-13 * k**3

    def slopes(a, state):
        deep, surface = newman_raju(a, state[0], t, 1e9)
        da = rate(a, state[0], deep, a)
        return rate(a, state[0], surface, 0.15) / da, 1e-6 / da

    span, start = (row["crack_depth"], row["final_crack_depth"]), (row["crack_length"] / 2, 0)
    found = solve_ivp(slopes, span, start, "LSODA", rtol=1e-8, atol=1e-10)
    return 1e6 * found.y[1, -1], 2 * found.y[0, -1]
