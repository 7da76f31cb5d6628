"""What must hold for every method, over seeded random details."""

import math

import numpy as np
import pandas as pd
import pytest
from support import EVERYTHING, METHODS, check_book, details, frame, method, numbered

import checker

FIGURES = ("stress_range", "life_cycles", "utilisation", "stress_margin")


def random_details(seed, count=25):
    random = np.random.default_rng(seed)

    def one():
        thickness = random.uniform(8, 60)
        return EVERYTHING | {
            "thickness": thickness,
            "final_crack_depth": 0.7 * thickness,
            "attachment_length": thickness * random.uniform(0.5, 3),
            "membrane_range": random.uniform(30, 120),
            "bending_range": random.uniform(0, 30),
            "km": random.uniform(1, 1.4),
            "cycles": 10 ** random.uniform(5, 6.3),
            "stress_ratio": random.uniform(-1, 0.3),
            "yield_strength": 690,
            "tensile_strength": 870,
            "growth_law": random.choice(["simple", "two_stage"]),
            "temperature": random.uniform(0, 100),
        }

    return [one() for _ in range(count)]


def figures(found, keys=METHODS):
    values = [each["methods"][key][name] for each in found for key in keys for name in FIGURES]
    return [math.inf if value is None else value for value in values]


@pytest.mark.parametrize("key", METHODS)
def test_more_stress_never_lengthens_life(key):
    rows = [row | {"load_scale": scale} for row in random_details(1, 6) for scale in np.geomspace(0.1, 2.5, 25)]
    found = [each["methods"][key] for each in details(*rows, only=key, sheets=0)]
    assert {"pass", "fail"} <= {each["verdict"] for each in found}
    assert None not in [each["stress_range"] for each in found]
    utilisation = np.array(
        [math.inf if each["utilisation"] is None else each["utilisation"] for each in found]
    ).reshape(6, 25)
    assert (utilisation[:, 1:] >= utilisation[:, :-1]).all()


@pytest.mark.parametrize("key", METHODS)
def test_scaling_by_the_stress_margin_gives_a_utilisation_of_one(key):
    rows = random_details(2)
    margins = [each["methods"][key]["stress_margin"] for each in details(*rows, only=key, sheets=0)]
    scaled = details(
        *(row | {"load_scale": margin} for row, margin in zip(rows, margins, strict=True)), only=key, sheets=0
    )
    tolerance = 2e-3 if key == "bs7910" else 1e-8
    assert [each["methods"][key]["utilisation"] for each in scaled] == pytest.approx([1] * len(rows), rel=tolerance)


def test_us_and_si_inputs_agree():
    si = frame(*random_details(3))
    us = {}
    for name, column in si.items():
        if "[mm]" in name:
            us[name.replace("mm]", "in]")] = column / 25.4
        elif "[MPa]" in name:
            us[name.replace("MPa]", "psi]")] = column / 0.006894757293168361
        else:
            us[name.replace("°C", "°F")] = column * 1.8 + 32 if "°C" in name else column
    first, second = (checker.check(table, sheets=0).to_dict()["details"] for table in (si, pd.DataFrame(us)))
    assert figures(second) == pytest.approx(figures(first), rel=1e-6)


def test_the_order_of_rows_and_the_recording_of_steps_change_nothing():
    rows = random_details(4, 8)
    assert figures(details(*rows[::-1], sheets=None)[::-1]) == pytest.approx(
        figures(details(*rows, sheets=0)), rel=1e-9
    )


def test_ordering_and_splitting_blocks_change_nothing(tmp_path):
    random = np.random.default_rng(5)
    blocks = [
        {
            "load_case": "a",
            "membrane_range": random.uniform(10, 130),
            "bending_range": random.uniform(0, 30),
            "cycles": 10 ** random.uniform(3, 6),
        }
        for _ in range(6)
    ]
    rows = numbered(
        [
            row | dict.fromkeys(("membrane_range", "bending_range", "cycles")) | {"load_case": "a"}
            for row in random_details(6, 4)
        ]
    )
    split = [block | {"cycles": block["cycles"] * share} for share in (0.3, 0.7) for block in blocks[::-1]]
    first, second = (
        check_book(tmp_path, {"sheets": 0}, Details=rows, Loads=each)["details"] for each in (blocks, split)
    )
    assert math.inf not in figures(first)
    assert figures(second) == pytest.approx(figures(first), rel=1e-6)


@pytest.mark.parametrize("key", METHODS)
@pytest.mark.parametrize(
    "hazard",
    [
        {"shear_range": 70},
        {"km": 2},
        {"environment": "free_corrosion"},
        {"temperature": 360},
        {"material": "aluminium"},
    ],
    ids=str,
)
def test_no_method_ignores_a_hazard(key, hazard):
    plain, harder = (method(key, EVERYTHING | change, cycles=1e3) for change in ({}, hazard))
    if (key, *hazard) == ("asme_structural", "environment"):  # the Code's f_E of 4 is for any environment
        assert "environment factor is the Code's 4" in " ".join(harder["notes"])
    elif (key, *hazard) == ("asme_b31", "temperature"):  # it acts through the strengths, which are given at temperature
        assert "at temperature" in " ".join(harder["notes"])
    else:
        assert harder["verdict"] == "out_of_scope" or harder["life_cycles"] < 0.9 * plain["life_cycles"]
