"""The equations of ASME VIII-2 Part 5, and of the consolidated curve of Kim, Jin, Hong and Dong (2003).

Stresses are ranges in MPa unless they are called amplitudes, and thicknesses are in mm. Each constant is an argument,
and comes from `rules/asme_viii.toml`.
"""

from checker.mechanics.blocks import clip, greater, polynomial, share, where
from checker.model.arrays import Values
from checker.model.errors import require_range
from checker.rulebook.asme import Allowable, Improvement, KeRow, Shakedown, Structural

# The elastic method with a fatigue strength reduction factor (FSRF): VIII-2, 5.5.3


def von_mises_range(normal: Values, shear: Values) -> Values:
    """The equivalent range of one normal stress and one shear, ΔS = √(Δσ² + 3 Δτ²). 5.5.3."""
    return (normal**2 + 3 * shear**2) ** 0.5


def von_mises_of_normals(x: Values, y: Values, z: Values) -> Values:
    """The equivalent range of three changes of normal stress, each with its sign. 5.5.3."""
    return (((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2) ** 0.5


def allowable_stress(s_y: float, s_u: float, basis: Allowable) -> float:
    """An estimate of the allowable stress, S = min(S_y / 1.5, S_u / 2.4), from the basis of the Code's tables.

    Valid below the creep range.
    """
    return min(s_y / basis.on_yield, s_u / basis.on_tensile)


def shakedown_limit(s: float, s_y: float, s_u: float, rule: Shakedown) -> float:
    """S_PS = max(3 S, 2 S_y); or 3 S alone if S_y / S_u is over 0.7. 5.5.6. Valid for S > 0."""
    require_range("S", s, above=0)
    limit = rule.allowable_multiple * s
    return max(limit, rule.yield_multiple * s_y) if s_y / s_u <= rule.yield_ratio else limit


def penalty(range_ratio: Values, row: KeRow) -> Values:
    """The plasticity penalty, K_e = 1 + (1 - n) / (n (m - 1)) (ΔS_n / S_PS - 1), between 1 and 1 / n. Table 5.13.

    `range_ratio` is ΔS_n / S_PS. Above 1 it is valid only if the range less thermal bending is within S_PS, and
    S_y / S_u is at most 0.8.
    """
    return clip(1 + (1 - row.n) / (row.n * (row.m - 1)) * (range_ratio - 1), 1.0, 1 / row.n)


def alternating_stress(k_f: float, k_e: Values, delta_s_n: Values) -> Values:
    """The amplitude that enters the smooth-bar curve, S_alt = K_f K_e ΔS_n / 2. 5.5.3. Valid for K_f of 1 or more."""
    require_range("K_f", k_f, at_least=1)
    return k_f * k_e * delta_s_n / 2


# The consolidated (master) curve: Kim and others, eqs. 16 to 18


def bending_ratio(membrane: Values, bending: Values) -> Values:
    """r = Δσ_b / (Δσ_m + Δσ_b), from 0 for pure membrane stress to 1 for pure bending."""
    return share(bending, membrane + bending)


def life_integral(r: Values, coefficients: list[float]) -> Values:
    """I(r)^(1/m), a polynomial fit for load or displacement control. Valid for r from 0 to 1."""
    return polynomial(coefficients, r)


def thickness_term(t: float, m: float) -> float:
    """t^((2 - m) / 2m), where m = 3.6 is the exponent of crack growth. Valid for t > 0, in mm."""
    require_range("t", t, above=0)
    return t ** ((2 - m) / (2 * m))


def equivalent_structural_range(delta_sigma_s: Values, t: float, integral: Values, m: float) -> Values:
    """ΔS_s = Δσ_s / (t^((2 - m) / 2m) I(r)^(1/m)). Valid while the range Δσ_s is elastic, under twice yield."""
    return delta_sigma_s / (thickness_term(t, m) * integral)


def master_curve_damage(delta_s: Values, c: Values, h: float) -> Values:
    """The damage of one cycle, 1 / N, on the curve ΔS = C N^-h. VIII-2, Annex 3-F. The curve has no fatigue limit."""
    require_range("h", h, above=0)
    return (delta_s / c) ** (1 / h)


def master_curve_life(delta_s: float, c: float, h: float) -> float:
    """N = (C / ΔS)^(1/h). VIII-2, Annex 3-F. Valid for ΔS > 0."""
    require_range("ΔS", delta_s, above=0)
    return (c / delta_s) ** (1 / h)


# The Code's form of that curve: VIII-2, 5.5.5


def hysteresis_strain(stress: Values, modulus: Values, k_css: Values, n_css: Values) -> Values:
    """The strain range on the cyclic stress-strain curve, Δε = Δσ / E + 2 (Δσ / 2 K_css)^(1 / n_css). Annex 3-D."""
    return stress / modulus + 2 * (stress / (2 * k_css)) ** (1 / n_css)


def corrected_range(strain: Values, modulus: Values, poisson: float) -> Values:
    """The structural range after Neuber's rule, Δσ_k = E Δε / (1 - ν²). 5.5.5."""
    return modulus * strain / (1 - poisson**2)


def code_life_integral(r_b: Values, rule: Structural) -> Values:
    """I^(1/m), as the Code's ratio of two polynomials in the bending ratio R_b. 5.5.5. Valid for R_b from 0 to 1."""
    return polynomial(rule.bending_numerator, r_b) / polynomial(rule.bending_denominator, r_b)


def mean_stress_factor(mean: Values, peak_factor: Values, least_mean: float, m: float) -> Values:
    """f_M = (1 - R)^(1/m) if R > 0 and the mean stress is at least half of yield, and otherwise 1. 5.5.5.

    `peak_factor` is 1 / (1 - R). The Code drops f_M where the range is over twice yield. It is kept here, since
    otherwise more stress would lengthen the life.
    """
    return where((mean >= least_mean) & (peak_factor > 1), greater(peak_factor, 1.0) ** (-1 / m), 1.0)


def improvement_factor(delta_s: Values, gain: float, rule: Improvement) -> Values:
    """The factor on life for a treated toe, f_I = 1 + g 10^(q (ΔS / C_us)^1.6). Annex 3-F."""
    return 1 + gain * 10 ** (rule.q * (delta_s / rule.unit) ** rule.power) if gain else 1.0
