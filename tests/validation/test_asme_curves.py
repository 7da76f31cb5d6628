"""ASME's design curves: the fits of VIII-2 against the tables of Section III, which others transcribed."""

import numpy as np
import pytest
from support import life

from checker.methods.asme.curves import DesignCurve, Part, fitted
from checker.rulebook.load import load

RULES = load().asme_viii
KSI = 6.894757
CYCLES = [1e1, 2e1, 5e1, 1e2, 2e2, 5e2, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6]
AMPLITUDES = {
    "carbon": [3999, 2827, 1896, 1413, 1069, 724, 572, 441, 331, 262, 214, 159, 138, 114, 93, 86],
    "high_strength": [2896, 2206, 1586, 1207, 931, 689, 538, 427, 338, 303, 248, 200, 179, 165, 152, 138],
    "austenitic": [6000, 4300, 2748, 1978, 1440, 974, 745, 590, 450, 368, 300, 235, 196, 168, 142, 126],
}
CARBON_KSI = [580, 410, 275, 205, 155, 105, 83, 64, 48, 38, 31, 23.1, 20, 16.5, 13.5, 12.5]
BANDS = {"carbon": (0.90, 1.15), "high_strength": (0.79, 1.29), "austenitic": (0.90, 1.12)}  # given to two decimals


@pytest.mark.parametrize("family", BANDS)
def test_fit_lies_in_its_band_about_the_table(family):
    """The carbon band is for the table in ksi. Its flat end makes 86 MPa, rounded from 12.5 ksi, 3 % longer-lived."""
    ksi = np.array(CARBON_KSI) if family == "carbon" else np.array(AMPLITUDES[family]) / KSI
    ratios = np.round(10 ** fitted(RULES.fits[family], ksi) / CYCLES, 2)
    assert BANDS[family][0] <= ratios.min() <= ratios.max() <= BANDS[family][1]


@pytest.mark.parametrize("family", BANDS)
def test_table_is_met_at_its_points_and_between_them(family):
    table = RULES.tables[family]
    curve, amplitudes = DesignCurve((Part.of(table),)), AMPLITUDES[family]
    assert [curve.life(float(each), table.modulus) for each in amplitudes] == pytest.approx(CYCLES)
    assert curve.life((amplitudes[3] * amplitudes[4]) ** 0.5, table.modulus) == pytest.approx((100 * 200) ** 0.5)


def test_carbon_branches_meet_at_20_ksi():
    sides = sorted(10 ** fitted(RULES.fits["carbon"], ksi) for ksi in (20.0, 20 - 1e-9))
    assert sides == pytest.approx([99_931, 99_998], abs=1)


def test_modulus_belongs_to_the_curve():
    """150 MPa at 200 GPa gives 72,185 cycles with 28.3e3 ksi, and 55,512 with the wrong 30e3."""
    weld = {"structural_membrane_range": 150, "fsrf": 2, "yield_strength": 260, "tensile_strength": 485, "cycles": 1}
    assert life("asme_fsrf", weld, elastic_modulus=200e3) == pytest.approx(72_185, abs=1)
