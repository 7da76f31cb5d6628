"""What must hold for the verdict, over seeded random rows."""

import math
import random

import pytest
from adverse import ADVERSE, BASES, COMMON, SHEETS
from adverse_solids import ADVERSE as SOLIDS
from support import STEEL, check_book, details, notes, numbered

from checker.verdict.accounting import UNDECLARED

FACTS = [
    {"structural_scf": 1.6},
    {"structural_membrane_range": 170},
    {"hot_spot_rule": "a_fine", "readout_1": 170, "readout_2": 150},
    {"hot_spot_rule": "a_fine", "readout_1": 170},
    {"bending_range": 30},
    {"shear_range": 8},
    {"shear_range": 60},
    {"km": 1.5},
    {"offset": 4},
    {"angular_distortion": 0.004, "span": 300},
    {"temperature": 200},
    {"temperature": 450},
    {"environment": "seawater_cp"},
    {"environment": "free_corrosion"},
    {"load_carrying": "yes"},
    {"root_gap": 12},
    {"throat_factor": 2.5},
    {"crack_depth": 3, "crack_length": 20},
    {"notch_factor_root": 4},
    {"peak_stress": 340},
    {"residual_stress": 300},
    {"gamma_m": 1.35},
    {"gamma_f": 1.2},
    {"damage_limit": 0.3},
    {"environment_factor": 8},
    {"load_scale": 1.3},
    {"repeats": 3},
]
SAME_THING = [{"structural_scf", "structural_membrane_range"}]


def random_rows(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        row = COMMON | {"membrane_range": chance.uniform(40, 130), "cycles": 10 ** chance.uniform(4.5, 6.3)}
        row |= {"joint": chance.choice([None, "butt", "tee", "cruciform"]), "weld_leg": chance.choice([None, 9])}
        for key in chance.sample(sorted(BASES), chance.randint(1, 3)):
            row |= BASES[key]
        row |= {"fat": chance.choice([36, 71])} if "fat" in row else {}
        yield row | dict.fromkeys(chance.sample(["km", "stress_ratio", "tensile_strength", "thickness"], 1))


def added(row, fact):
    """Only a fact that the row does not give yet, in this way or in another."""
    given = {name for name, value in row.items() if value is not None}
    clash = given & set(fact) or any(names & given and names & set(fact) for names in SAME_THING)
    return None if clash else row | fact


@pytest.mark.parametrize("seed", range(3))
def test_an_adverse_fact_never_turns_a_failure_or_an_incomplete_row_into_a_pass(seed):
    """A fact that fills in the very blank for which a row is incomplete is an answer, not an adverse fact."""
    rows = list(random_rows(seed, 120))
    before = details(*rows, sheets=0)
    assert {each["verdict"] for each in before} == {"pass", "fail", "incomplete"}
    pairs = [
        (found, fact, worse)
        for row, found in zip(rows, before, strict=True)
        for fact in FACTS
        if found["verdict"] != "pass" and (worse := added(row, fact)) and not answers(found, fact)
    ]
    after = details(*(worse for _, _, worse in pairs), sheets=0)
    assert len(after) > 1000
    assert [
        (fact, worse) for (_, fact, worse), each in zip(pairs, after, strict=True) if each["verdict"] == "pass"
    ] == []


def answers(found, fact):
    asked = " ".join(
        found["methods"][key]["notes"][0]
        for key in found["deciding"]
        if found["methods"][key]["verdict"] == "not_assessed"
    )
    if "notch_factor_root" in fact and {"name": "root", "methods": [], "accepted": None} in found["sites"]:
        return found["verdict"] == "incomplete"
    names = {*fact, *(["km"] if "offset" in fact else [])}
    return found["verdict"] == "incomplete" and any(name in asked.partition("Fill in")[2] for name in names)


def test_no_mixture_of_cells_meets_an_undeclared_pair(tmp_path):
    chance, rows = random.Random(7), []
    quick = [name for name in ADVERSE if name not in ("solve_section", "random_cracks", *SOLIDS)]
    for row in random_rows(8, 1500):
        for name in chance.sample(quick, 3):
            value, beside = ADVERSE[name]
            row |= beside | ({name: value[None] if isinstance(value, dict) else value} if chance.random() < 0.7 else {})
        rows.append(row | {"load_scale": 0.3})
    found = check_book(tmp_path, {"sheets": 0}, Details=numbered(rows), **SHEETS)["details"]
    results = [(key, each) for row in found for key, each in row["methods"].items()]
    assert sum(each["verdict"] == "pass" for _, each in results) > 1500
    assert {(key, each["notes"][0]) for key, each in results if UNDECLARED.partition("{0}")[2] in notes(each)} == set()


def lives(rows):
    """By method. One that gives no figure has no life."""
    return [
        {
            key: 0 if each["stress_range"] is None else each["life_cycles"] or math.inf
            for key, each in row["methods"].items()
        }
        for row in details(*rows, sheets=0)
    ]


def never_shorter(pairs):
    worse, better = (lives([pair[side] for pair in pairs]) for side in (0, 1))
    assert any(b[key] > w[key] for w, b in zip(worse, better, strict=True) for key in w)
    return [
        (key, pair)
        for pair, w, b in zip(pairs, worse, better, strict=True)
        for key in w
        if b[key] < w[key] * (1 - 1e-9)
    ]


def test_treatment_never_shortens_a_life():
    chance, pairs = random.Random(1), []
    for _ in range(150):
        row = {
            "fat": chance.choice([36, 50, 71, 90]),
            "joint": chance.choice([None, "butt", "tee"]),
            "structural_scf": chance.uniform(1, 1.4),
            "fsrf": 2,
            "thickness": chance.uniform(6, 60),
            "yield_strength": chance.choice([275, 355, 690]),
            "tensile_strength": 800,
            "membrane_range": chance.uniform(20, 330),
            "shear_range": chance.choice([None, 30]),
            "stress_ratio": chance.choice([None, -1, -0.3, 0.1, 0.3]),
            "mean_stress_case": chance.choice([None, "relieved", "thin"]),
            "cycles": 10 ** chance.uniform(4, 7),
        }
        names = "burr_grinding", "tig_dressing", "hammer_peening", "needle_peening", "hfmi"
        pairs += [(row, row | {"treatment": name}) for name in names]
    assert never_shorter(pairs) == []


def test_more_examination_never_shortens_a_life():
    steps = {
        "volumetric_examination": ("none", "partial", "full"),
        "surface_examination": ("no", "yes"),
        "visual_examination": ("no", "yes"),
    }
    rows = [STEEL | {"structural_membrane_range": 150, "cycles": 1e4}]
    for name, values in (
        steps
        | {
            "weld_type": ("full_penetration", "partial_penetration", "fillet"),
            "weld_surface": ("as_welded", "machined", "root"),
        }
    ).items():
        rows = [row | {name: value} for row in rows for value in values]
    pairs = [
        (row, row | {name: more})
        for row in rows
        for name, values in steps.items()
        for more in values[values.index(row[name]) + 1 :]
    ]
    assert never_shorter(pairs) == []
