"""The curves of DNV-RP-C203, BS 7608 and EN 1993-1-9, in every environment, against their published constants."""

import math

import pytest
from rule_tables import values

from checker.rulebook.load import load

# 2016: m, then log a in air, with cathodic protection and in free corrosion; and the thickness exponent.
DNV = {
    "B1": (4, 15.117, 14.917, 12.436, 0),
    "B2": (4, 14.885, 14.685, 12.262, 0),
    "C": (3, 12.592, 12.192, 12.115, 0.05),
    "C1": (3, 12.449, 12.049, 11.972, 0.10),
    "C2": (3, 12.301, 11.901, 11.824, 0.15),
    "D": (3, 12.164, 11.764, 11.687, 0.20),
    "E": (3, 12.010, 11.610, 11.533, 0.20),
    "F": (3, 11.855, 11.455, 11.378, 0.25),
    "F1": (3, 11.699, 11.299, 11.222, 0.25),
    "F3": (3, 11.546, 11.146, 11.068, 0.25),
    "G": (3, 11.398, 10.998, 10.921, 0.25),
    "W1": (3, 11.261, 10.861, 10.784, 0.25),
    "W2": (3, 11.107, 10.707, 10.630, 0.25),
    "W3": (3, 10.970, 10.570, 10.493, 0.25),
    "T": (3, 12.48, 12.18, 12.03, 0.25),
}
DNV_2024 = {
    "B1": (4, 15.117, 14.977, 12.436, 0),
    "B2": (4, 14.885, 14.745, 12.262, 0),
    "C": (3.5, 13.640, 13.431, 12.115, 0.05),
    "C1": (3.5, 13.473, 13.264, 11.972, 0.10),
    "C2": (3.5, 13.301, 13.091, 11.824, 0.15),
}
# Design log C in air, on slope 3.
BS_7608 = {
    "D": 12.1818,
    "E": 12.0170,
    "F": 11.7993,
    "F2": 11.6335,
    "G": 11.3979,
    "G2": 11.2014,
    "W1": 10.9699,
    "TJ": 12.476,
}
# The slopes, the knees between them, and the cycles at the fatigue limit.
SHAPES = {
    "dnv": {
        **{"air": ([3, 5], [1e7], None), "seawater_cp": ([3, 5], [1e6], None), "free_corrosion": ([3], [], None)},
        **{
            "tubular_air": ([3, 5], [1e7], None),
            "tubular_cp": ([3, 5], [1.8e6], None),
            "tubular_free": ([3], [], None),
        },
        **{"air_2024": ([3.5, 5], [5e6], None), "cp_2024": ([3.5, 5], [1e6], None)},
    },
    "bs7608": {
        **{"air": ([3, 5], [5e7], 1e7), "shear": ([5], [], None)},
        **dict.fromkeys(["free_corrosion", "other_free"], ([3], [], None)),
        # A line of slope 5 from the curve in air at 1e7 cycles meets that with 1 / 2.5 of the life at this knee.
        **dict.fromkeys(
            ["seawater_cp", "other_cp"], ([3, 5, 3, 5], pytest.approx([1e7 / 2.5**2.5, 1e7, 5e7], rel=1e-4), 1e7)
        ),
    },
    "en1993": {
        **dict.fromkeys(["air", "welded_2025"], ([3, 5], [5e6, 1e8], 5e6)),
        **dict.fromkeys(["starred", "low_2025"], ([3, 5], [1e7, 1e8], 1e7)),
        **{"lattice": ([5], [1e8], None), "lattice_2025": ([5, 9], [1e7, 1e8], 1e7)},
        **{"light_notch_2025": ([5, 9], [2e6, 1e8], 2e6), "sharp_notch_2025": ([3, 5], [2e6, 1e8], 2e6)},
        "unwelded_2025": ([5, 5], [2e6, 1e8], 2e6),  # the lower of the last two on each side of the knee
    },
}
# The best detail for each kind of joint, in EN 1993-1-9's tables.
BEST_DETAILS = {
    **{"any_weld": "8.2/11", "butt": "8.3/1", "capped_butt": "8.3/5", "steel_backing": "8.3/14", "cruciform": "8.4/6"},
    **{"tee": "8.4/6", "load_carrying": "8.5/1", "lap": "8.5/1", "longitudinal_stiffener": "8.4/4"},
}


@pytest.mark.parametrize(
    ("edition", "name"), [*(("2016", name) for name in DNV), *(("2024", name) for name in DNV_2024)]
)
def test_dnv_curves(edition, name):
    code = load().sn_codes["dnv"]
    found = code.editions[edition].classes[name] if edition == "2024" else code.classes[name]
    m, *log_a, exponent = (DNV_2024 if edition == "2024" else DNV)[name]
    assert [found.air.log_a, found.seawater_cp.log_a, found.free_corrosion.log_a] == log_a
    assert [found.air.slope or 3, found.seawater_cp.slope or 3, found.free_corrosion.slope or 3] == [m, m, 3]
    assert found.thickness_exponent == exponent
    assert (found.free_corrosion.least_thickness_exponent or 0) == (0.15 if name in ("C", "C1") else 0)


@pytest.mark.parametrize(("name", "log_c"), BS_7608.items())
def test_bs7608_lives_in_seawater_are_those_in_air_over_2_5_and_3(name, log_c):
    found = load().sn_codes["bs7608"].classes[name]
    expected = [log_c, log_c - math.log10(2.5), log_c - math.log10(3)]
    assert [found.air.log_a, found.seawater_cp.log_a, found.free_corrosion.log_a] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("name", "m", "log_c"), [("B", 4, 15.0043), ("C", 3.5, 13.6263)])
def test_bs7608_classes_b_and_c_share_a_curve_in_free_corrosion(name, m, log_c):
    found = load().sn_codes["bs7608"].classes[name]
    assert (found.air.slope, found.air.log_a) == (m, log_c)
    assert (found.free_corrosion.slope, 10**found.free_corrosion.log_a) == (3.5, pytest.approx(1.41e13, rel=1e-3))


@pytest.mark.parametrize(("key", "name"), [(key, name) for key in SHAPES for name in SHAPES[key]])
def test_slopes_and_knees(key, name):
    code = load().sn_codes[key]
    shape = {**code.curves, **code.shapes}[name]
    assert tuple(values(shape, ("slopes", "knees", "fatigue_limit")).values()) == SHAPES[key][name]


@pytest.mark.parametrize(("shape", "number"), BEST_DETAILS.items())
def test_the_highest_category_of_a_joint_is_that_of_its_best_detail(shape, number):
    book = load()
    assert book.sn_codes["en1993"].best_classes.nominal[shape] == book.en1993_details.details[number].cases[0].category
