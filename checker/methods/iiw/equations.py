"""The equations of the IIW Recommendations. Clauses are those of the 2005 draft, XIII-1965-03.

Stresses are ranges in MPa, and lengths are in mm. Each constant is an argument, and comes from `rules/iiw.toml`.
"""

from checker.mechanics import sn
from checker.mechanics.blocks import clip, greater, polynomial, where
from checker.model.arrays import Values
from checker.model.errors import require_range
from checker.model.stress import Stress
from checker.rulebook.iiw import CurveShape, MeanStressCase, Temperature

_LEAST_FACTOR = 1e-3


def sn_curve(fat: float, shape: CurveShape, is_spectrum: bool, is_corrosive: bool) -> sn.Curve:
    """The S-N curve of a FAT class, N = 2e6 (FAT / Δσ)^m down to the knee. Clause 3.2.

    For a weld, m is 3 and the knee is at 1e7 cycles. Beyond the knee, m is 22 at constant amplitude and 5 under a
    spectrum. In a corrosive environment there is no knee (clause 3.5). Valid for FAT > 0.
    """
    require_range("FAT", fat, above=0)
    if is_corrosive:
        return sn.curve(fat, shape.reference_cycles, (shape.slope,), ())
    slopes = shape.slope, shape.variable_slope if is_spectrum else shape.constant_slope
    return sn.curve(fat, shape.reference_cycles, slopes, (shape.knee_cycles,))


def effective_misalignment(k_m: float, k_covered: float) -> float:
    """The misalignment that a curve does not already include, k_m,eff = max(1, k_m / k_covered). Clause 3.8.

    Valid for k_m and k_covered of at least 1.
    """
    require_range("k_m", k_m, at_least=1)
    return max(1.0, k_m / k_covered)


def thickness_factor(t: float, t_ref: float, n: float) -> float:
    """The factor on strength for thick plate, f(t) = (t_ref / t)^n, and 1 up to t_ref = 25 mm. Clause 3.5.

    The exponent n is from 0.1 to 0.3, by the kind of joint. Valid for t > 0.
    """
    require_range("t", t, above=0)
    return min(1.0, (t_ref / t) ** n)


def temperature_factor(temperature: Values, rule: Temperature) -> Values:
    """The factor on the strength of steel above 100 °C: a polynomial in the temperature in °C, and at most 1.

    It is DNV's, since IIW gives only a figure. Valid below the metal's creep range.
    """
    return where(temperature > rule.above, clip(polynomial(rule.factor, temperature), _LEAST_FACTOR, 1.0), 1.0)


def stress_ratio(peak_factor: Values) -> Values:
    """R = 1 - Δσ / σ_max, from `peak_factor` = σ_max / Δσ. It is taken as -1 if the mean stress is compressive."""
    return where(peak_factor > 0.5, 1 - 1 / greater(peak_factor, 0.5), -1.0)


def mean_stress_factor(r: Values, line: MeanStressCase) -> Values:
    """The factor on strength where residual stress is low, f(R) = intercept - gradient R. Clause 3.5.

    It lies between 1 and the highest value for the case: 1.6 if stress relieved, 1.3 for small thin parts.
    Valid for R from -1 to 1.
    """
    return clip(line.intercept - line.gradient * r, 1.0, line.most)


def treatment_factor(gain: float, fat: float, fat_cap: float) -> float:
    """The factor on strength for a treated toe: its `gain`, but not so much that the class passes its cap. Clause 3.5.

    Valid for the classes, thicknesses and steels that `improvement.py` checks.
    """
    return max(1.0, min(gain, fat_cap / fat))


def notch_range(nominal: Stress, k_membrane: float, k_bending: float) -> Values:
    """The effective notch stress, K_m Δσ_m + K_b Δσ_b. Clause 2.2.4.

    K_m and K_b are the notch stresses under unit nominal membrane and bending stress. Valid for a notch radius of
    1 mm in plate of 5 mm and over, or of 0.05 mm in thinner sheet.
    """
    return k_membrane * nominal.membrane + k_bending * nominal.bending


def design_notch_range(notch_ranges: list[Values], hot_spot: Values, k_w: float) -> Values:
    """The highest notch range at any site, and at least K_w = 1.6 times the hot-spot range.

    The floor keeps a mild notch from earning a longer life than tests support.
    """
    ranges = k_w * hot_spot
    for each in notch_ranges:
        ranges = greater(ranges, each)
    return ranges


def gough_pollard_sum(normal_ratio: float, shear_ratio: float) -> float:
    """(Δσ / Δσ_R)² + (Δτ / Δτ_R)², which may not exceed CV. Each ratio is a range over its strength at the same life.

    The form is that of the editions after the draft. Valid for ratios of 0 or more.
    """
    return normal_ratio**2 + shear_ratio**2
