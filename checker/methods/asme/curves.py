"""ASME's smooth-bar design curves: the fits of VIII-2 Annex 3-F, and the tables of Section III."""

import math
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.mechanics.blocks import block, clip, greater, lesser, log10, polynomial, where
from checker.mechanics.sn import log_interpolate
from checker.model.loading import Values
from checker.rulebook.asme import AsmeRules, Branch, FittedCurve, TabulatedCurve
from checker.sheet import SCRATCH, CalcSheet, OutOfScope, polynomial_text


def _branch(branch: Branch, y: Values) -> Values:
    if branch.form == "rational":
        return polynomial(branch.first, y) / polynomial(branch.second, y)
    if branch.form == "laurent":
        return polynomial(branch.first, y) + polynomial(branch.second, 1 / y)
    return 1 / (branch.first[0] + branch.second[0] * log10(y) * math.log(10) / y**2)


def _branch_text(branch: Branch) -> str:
    if branch.form == "rational":
        return f"({polynomial_text(branch.first, 'Y')}) / ({polynomial_text(branch.second, 'Y')})"
    if branch.form == "laurent":
        return f"{polynomial_text(branch.first, 'Y')} + {polynomial_text(branch.second, 'Y', -1)}"
    return f"1 / ({branch.first[0]:.10g} + {branch.second[0]:.10g} * ln(Y) / Y**2)"


def fitted(curve: FittedCurve, ksi: Values) -> Values:
    """log10 of the life. It is held at the ends of the fit, which has poles beyond them."""
    ksi = clip(ksi, curve.branches[-1].from_ksi, curve.highest_ksi)
    most = math.log10(curve.most_cycles)
    if not isinstance(ksi, np.ndarray):
        return min(most, _branch(next(b for b in curve.branches if ksi >= b.from_ksi), math.log10(ksi)))
    exponent, top = np.empty(ksi.shape), math.inf
    for branch in curve.branches:
        inside = (ksi >= branch.from_ksi) & (ksi < top)
        exponent[inside], top = _branch(branch, np.log10(ksi[inside])), branch.from_ksi
    return np.minimum(exponent, most)


class DesignCurve(NamedTuple):
    """One family's curve, or two with the weight of each."""

    parts: tuple[tuple[FittedCurve | TabulatedCurve, float], ...]
    modulus: Values  # of the material at each block's temperature

    def _entering(self, curve: FittedCurve | TabulatedCurve) -> tuple[Values, float, float]:
        """The factor from amplitude to the curve's ordinate, and that ordinate's range."""
        if isinstance(curve, FittedCurve):
            return curve.modulus_ksi / self.modulus, curve.branches[-1].from_ksi, curve.highest_ksi
        return curve.modulus / self.modulus, curve.amplitude[-1], curve.amplitude[0]

    def amplitude_range(self) -> tuple[Values, Values]:
        ranges = [self._entering(curve) for curve, _ in self.parts]
        lows, highs = [low / factor for factor, low, _ in ranges], [high / factor for factor, _, high in ranges]
        return reduce(greater, lows), reduce(lesser, highs)

    def life(self, amplitude: Values, sheet: CalcSheet = SCRATCH) -> Values:
        """Past the top of the curve it falls as the square of stress, which only the search for a margin sees."""
        exponent: Values = 0.0
        for place, (curve, weight) in enumerate(self.parts, 1):
            factor, _, high = self._entering(curve)
            entering = greater(amplitude * factor, 1e-9)
            if isinstance(curve, FittedCurve):
                part = fitted(curve, entering)
            else:
                part = log_interpolate(entering, curve.amplitude, curve.cycles)
            if sheet is not SCRATCH:
                self._record(sheet, curve, f"X_{place}", entering, part)
                self._branches(sheet, curve, place, entering)
            exponent = exponent + weight * (part + 2 * log10(lesser(high / entering, 1.0)))
        formula = "10**X_1" if len(self.parts) == 1 else "10**((1 - w) * X_1 + w * X_2)"
        life = where(amplitude > 0, 10**exponent, math.inf)
        if sheet is not SCRATCH:
            sheet.branch("N_c", "Life on the design curve", formula, w=self.parts[-1][1])
        return sheet.step("N_c", "Life on the design curve", life, "cycles", formula, w=self.parts[-1][1])

    def _branches(self, sheet: CalcSheet, curve: FittedCurve | TabulatedCurve, place: int, entering: Values) -> None:
        """Those that some block lies on."""
        if not (sheet.recording and isinstance(entering, np.ndarray)):
            return
        symbol, name, title = f"X_{place}", f"Y_{place}", "Exponent of life"
        left = np.log10(np.maximum(entering, self._entering(curve)[1]))
        sheet.varies(
            name,
            f"log10 of the amplitude in {'ksi' if isinstance(curve, FittedCurve) else 'MPa'}, corrected for modulus",
            left,
        )
        if isinstance(curve, FittedCurve):
            most = math.log10(curve.most_cycles)
            stretches = [(each.from_ksi, f"min({most:.6g}, {_branch_text(each)})") for each in curve.branches]
        else:
            logs = list(zip(np.log10(curve.amplitude).tolist(), np.log10(curve.cycles).tolist(), strict=True))
            stretches = [
                (10**y_2, f"{x_1:.6g} + {(x_2 - x_1) / (y_1 - y_2):.6g} * ({y_1:.6g} - Y)")
                for (y_1, x_1), (y_2, x_2) in pairwise(logs)
                if y_1 > y_2
            ]
        for least, text in stretches:
            if (on := left >= math.log10(least) - 1e-12).any():
                left = left[~on]
                bound = (name, f"{math.log10(least):.6g}") if left.size else ("", "")
                sheet.branch(symbol, title, text.replace("Y", name), bound)

    def _record(
        self, sheet: CalcSheet, curve: FittedCurve | TabulatedCurve, symbol: str, entering: Values, exponent: Values
    ) -> None:
        sheet.use(curve)
        if not sheet.recording:
            return
        value, (_, low, _) = block(entering, sheet.lead), self._entering(curve)
        if isinstance(curve, FittedCurve):
            value = max(value, low)
            formula = "log10(max(S_0, E_c * S_alt / E))"
            sheet.step(
                "Y",
                "Amplitude in ksi, corrected for modulus",
                math.log10(value),
                "",
                formula,
                curve,
                S_0=low,
                E_c=curve.modulus_ksi,
            )
            branch = next(b for b in curve.branches if value >= b.from_ksi)
            text = _branch_text(branch) if value > low * 1.05 else ""
            sheet.step(symbol, "Exponent of life", exponent, "", text, curve)
            return
        sheet.step("S_a", "Amplitude, corrected for modulus", value, "MPa", "S_alt * E_c / E", curve, E_c=curve.modulus)
        lower = next((i for i, amplitude in enumerate(curve.amplitude) if amplitude < value), 0)
        points = {
            "S_1": curve.amplitude[lower - 1],
            "S_2": curve.amplitude[lower],
            "N_1": curve.cycles[lower - 1],
            "N_2": curve.cycles[lower],
        }
        text = "log10(N_1) + log10(N_2 / N_1) * log10(S_1 / S_a) / log10(S_1 / S_2)" if lower else ""
        sheet.step(symbol, "Exponent of life, from the table", exponent, "", text, curve, **points)


def design_curve(rules: AsmeRules, material: str, tensile: float, tabulated: bool, modulus: Values) -> DesignCurve:
    curves, bands = rules.tables if tabulated else rules.fits, rules.bands
    if material == "stainless_steel":
        return DesignCurve(((curves["austenitic"], 1.0),), modulus)
    if tensile > bands.high_strength_up_to:
        raise OutOfScope(
            "tensile_strength", f"The curves stop at a tensile strength of {bands.high_strength_up_to:g} MPa."
        )
    weight = clip((tensile - bands.carbon_up_to) / (bands.high_strength_from - bands.carbon_up_to), 0.0, 1.0)
    parts = (curves["carbon"], 1 - weight), (curves["high_strength"], weight)
    return DesignCurve(tuple(part for part in parts if part[1]), modulus)
