"""The constants of ASME VIII-2 and B31, against others' transcriptions of the Codes."""

import numpy as np
import pytest
from rule_tables import values

from checker.methods.asme.curves import fitted
from checker.rulebook.load import load

RULES, PIPING = load().asme_viii, load().asme_b31
# Annex 3-F: log N, from Y = log S_a in ksi. Each branch has the least and the greatest S_a that it is for.
BRANCHES = [
    (
        *("carbon", 20, 580),
        lambda y: (
            -4706.5245
            + 1813.6228 * y
            + 6785.5644 / y
            - 368.12404 * y**2
            - 5133.7345 / y**2
            + 30.708204 * y**3
            + 1596.1916 / y**3
        ),
    ),
    (
        *("carbon", 7, 20),
        lambda y: (38.1309 - 60.1705 * y**2 + 25.0352 * y**4) / (1 + 1.80224 * y**2 - 4.68904 * y**4 + 2.26536 * y**6),
    ),
    (
        *("high_strength", 43, 420),
        lambda y: (5.37689 - 5.25401 * y + 1.14427 * y**2) / (1 - 0.960816 * y + 0.291399 * y**2 - 0.0562968 * y**3),
    ),
    (
        *("high_strength", 11.2, 43),
        lambda y: (-9.41749 + 14.7982 * y - 5.94 * y**2) / (1 - 3.46282 * y + 3.63495 * y**2 - 1.21849 * y**3),
    ),
    (
        "austenitic",
        14.4,
        870,
        lambda y: (17.0181 - 19.8713 * y + 4.21366 * y**2) / (1 - 0.1720606 * y - 0.633592 * y**2),
    ),
    ("austenitic", 13.6, 14.4, lambda y: 1 / (-0.331096 + 4.3261 * np.log(y) / y**2)),
]
# Section III, Appendix I: the modulus, and the amplitudes at the cycles that test_asme_curves.py leaves out.
LONG_LIVES = {
    "carbon": (207e3, {1e7: 77, 1e8: 68, 1e9: 61, 1e10: 54, 1e11: 48}),
    "high_strength": (207e3, {1.2e4: 296, 1e7: 123, 1e8: 110, 1e9: 98, 1e10: 87, 1e11: 77}),
    "austenitic": (195e3, {2e6: 113, 5e6: 102, 1e7: 99.0, 1e8: 97.1, 1e9: 95.8, 1e10: 94.4, 1e11: 93.7}),
}
# Table 5.11: the factor at quality levels 1 to 7.
FSRF = {
    "full_penetration_machined": (1.0, 1.5, 1.5, 2.0, 2.5, 3.0, 4.0),
    "full_penetration_as_welded": (1.2, 1.6, 1.7, 2.0, 2.5, 3.0, 4.0),
    "partial_penetration_machined": (None, 1.5, 1.5, 2.0, 2.5, 3.0, 4.0),
    "partial_penetration_as_welded": (None, 1.6, 1.7, 2.0, 2.5, 3.0, 4.0),
    "partial_penetration_root": (None, None, None, None, None, None, 4.0),
    "fillet_machined": (None, None, 1.5, None, 2.5, 3.0, 4.0),
    "fillet_as_welded": (None, None, 1.7, None, 2.5, 3.0, 4.0),
    "fillet_root": (None, None, None, None, None, None, 4.0),
}
CONSTANTS = {
    "bands": {"carbon_up_to": 552, "high_strength_from": 793, "high_strength_up_to": 892},
    "ke": {"yield_ratio": 0.8},
    "master": {
        "sigma_levels": [-3, -2, -1, 0, 1, 2, 3],
        "steel": [34308.1, 28626.5, 23885.8, 19930.2, 16629.7, 13875.7, 11577.9],
        "aluminium": [6477.60, 5273.48, 4293.19, 3495.13, 2845.42, 2316.48, 1885.87],
        **{"h": {"steel": 0.31950, "aluminium": 0.27712}, "exponent": 3.6, "code_sigma": 3},
    },
    "structural": {"least_thickness": 16, "most_thickness": 150, "poisson": 0.3, "mean_stress_from": 0.5},
    "shear": {"negligible": pytest.approx(1 / 3), "out_of_phase": pytest.approx(0.5**0.5)},
    "environment_factor": {"value": 4},
    "improvement": {"gains": {"burr_grinding": 2.5, "tig_dressing": 2.5, "hammer_peening": 4}},
}
CYCLIC = {  # Annex 3-D
    "steel": {
        "temperature": [20, 200, 300, 400],
        "strength": [757, 728, 741, 666],
        "exponent": [0.128, 0.134, 0.093, 0.109],
    },
    "stainless_steel": {"temperature": [20], "strength": [1227], "exponent": [0.171]},
}


@pytest.mark.parametrize(("family", "least", "greatest", "log_life"), BRANCHES)
def test_each_branch_of_the_fits(family, least, greatest, log_life):
    fit, ksi = RULES.fits[family], np.geomspace(least * 1.001, greatest * 0.999, 9)
    assert fitted(fit, ksi) == pytest.approx(log_life(np.log10(ksi)))
    assert (fit.modulus_ksi, fit.most_cycles) == (28.3e3, 1e11)
    assert least in [branch.from_ksi for branch in fit.branches]
    assert greatest in [fit.highest_ksi, *(branch.from_ksi for branch in fit.branches)]


@pytest.mark.parametrize("family", LONG_LIVES)
def test_the_tables_at_long_lives(family):
    table, (modulus, expected) = RULES.tables[family], LONG_LIVES[family]
    amplitudes = dict(zip(table.cycles, table.amplitude, strict=True))
    assert (table.modulus, {cycles: amplitudes.get(cycles) for cycles in expected}) == (modulus, expected)


@pytest.mark.parametrize("surface", FSRF)
def test_fatigue_strength_reduction_factors(surface):
    factors = {int(level): factor for level, factor in RULES.fsrf.factors[surface].items()}
    assert tuple(factors.get(level) for level in range(1, 8)) == FSRF[surface]


@pytest.mark.parametrize("table", CONSTANTS)
def test_constants(table):
    assert values(getattr(RULES, table), CONSTANTS[table]) == CONSTANTS[table]


@pytest.mark.parametrize("material", CYCLIC)
def test_cyclic_curves(material):
    assert values(RULES.cyclic[material], CYCLIC[material]) == CYCLIC[material]


@pytest.mark.parametrize(
    ("code", "coefficient", "exponent"), [("b31_3", 20, 0.333), ("b31_3_2020", 6, 0.2), ("b31_1", 6, 0.2)]
)
def test_the_stress_range_factor_of_piping(code, coefficient, exponent):
    expected = {"coefficient": coefficient, "exponent": exponent, "least": 0.15, "most": 1}
    assert values(PIPING.codes[code], expected) == expected


@pytest.mark.parametrize("material", ["low_alloy_steel", "martensitic_stainless_steel"])
def test_the_other_ferritic_steels_take_the_moduli_of_carbon_steel(material):
    moduli, names = load().materials.moduli, ("temperature", "modulus", "creep_from")
    assert values(moduli[material], names) == values(moduli["steel"], names)
