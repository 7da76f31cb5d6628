"""Neuber's rule on a Ramberg-Osgood hysteresis loop."""

from checker.mechanics.blocks import greater, largest, lesser
from checker.model.arrays import Values


def neuber_stress(elastic_range: Values, modulus: Values, strength: Values, exponent: Values) -> Values:
    """The range s for which s * (s / E + 2 (s / 2K)^(1/n)) equals the elastic range squared over E."""
    elastic = greater(elastic_range, 1e-9)
    energy = elastic**2 / modulus
    power = 1 / exponent
    # Each term alone gives an upper bound on s, and Newton's method converges steadily from above.
    stress = lesser(elastic, 2 * strength * (energy / (4 * strength)) ** (1 / (1 + power)))
    for _ in range(50):
        plastic = 2 * (stress / (2 * strength)) ** power
        step = (stress**2 / modulus + stress * plastic - energy) / (2 * stress / modulus + (1 + power) * plastic)
        stress = stress - step
        if largest(abs(step) / stress) < 1e-13:
            break
    return lesser(stress, elastic_range)
