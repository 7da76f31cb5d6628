"""The job's properties belong to the job's metal."""

import pytest
from support import FLAWED, check_book, frame, notes, step

import checker

VESSEL = {"methods": "asme_fsrf", "fsrf": 1.7, "structural_membrane_range": 150, "structural_bending_range": 300}
VESSEL |= {"cycles": 1000}
PIPE = {"piping_sif": 1, "membrane_range": 195, "cycles": 7000}
CARBON = {"yield_strength": "260 MPa", "tensile_strength": "485 MPa"}


def check(defaults, *rows):
    return checker.check(frame(*rows), defaults=defaults).to_dict()


def verdicts(found):
    return [each["verdict"] for each in found["details"]]


def told(found):
    return " ".join(each["message"] for each in found["diagnostics"])


@pytest.mark.parametrize("job", [{}, {"material": "steel"}, {"grade": "SA-516-70"}], ids=str)
@pytest.mark.parametrize("material", ["316L", "stainless_steel"])
def test_a_row_of_another_kind_takes_none_of_the_jobs_strengths(job, material):
    found = check(CARBON | job, VESSEL, VESSEL | {"material": material})
    assert verdicts(found) == ["pass", "incomplete"]
    assert "tensile_strength are not used here" in told(found)


@pytest.mark.parametrize(("job", "material"), [(CARBON, "316L"), (CARBON, "S235"), ({"grade": "S355"}, "S235")])
def test_a_weaker_grade_under_material_is_another_metal(job, material):
    assert verdicts(check(job, VESSEL | {"material": material})) == ["incomplete"]


@pytest.mark.parametrize(
    ("proof", "material"), [(205, "stainless"), (172, "316L"), (355, "S355J2"), (260, "low alloy")]
)
def test_a_file_of_one_metal_keeps_the_jobs_strengths(proof, material):
    row = VESSEL | {"material": material, "structural_bending_range": 50}
    found = check(CARBON | {"yield_strength": f"{proof} MPa"}, row)
    assert (verdicts(found), "not used" in told(found)) == (["pass"], False)
    assert step(found["details"][0]["methods"]["asme_fsrf"], "S") == pytest.approx(min(proof / 1.5, 485 / 2.4))


@pytest.mark.parametrize(("job", "other", "allowable"), [({}, "316L", 170 / 1.5), ({"grade": "A106 B"}, "S235", 120)])
def test_another_metal_has_its_own_allowable_stress(job, other, allowable):
    rows = [PIPE | {"grade": grade, "thickness": 7} for grade in ("SA-106-B", other)]
    found = check(job | {"allowable_stress": "138 MPa", "cold_allowable_stress": "138 MPa"}, *rows)
    assert [step(each["methods"]["asme_b31"], "S_A") for each in found["details"]] == pytest.approx(
        [1.5 * 138, 1.5 * allowable]
    )
    assert verdicts(found) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("job", "own"),
    [
        ({"fracture_toughness": "150 MPa√m"}, {"ctod": 0.3}),
        ({"paris_c": "5e-13 mm/cycle, N/mm^1.5", "paris_m": 3}, {"growth_law": "simple"}),
        ({"threshold": "30 N/mm^1.5"}, {"threshold": 30}),
    ],
    ids=str,
)
def test_a_flaw_in_another_metal_needs_its_own_properties(job, own):
    row = FLAWED | {"stress_ratio": 0, "membrane_range": 40, "cycles": 1e4}
    rows = [row | {"grade": "S355"}, row | {"grade": "316L"}, row | {"grade": "316L"} | own]
    found = check(job, *rows)
    assert verdicts(found) == ["pass", "incomplete", "pass"]
    assert "is for another metal" in notes(found["details"][1]["methods"]["bs7910"])


def test_an_aluminium_row_does_not_take_the_modulus_of_steel(tmp_path):
    row = {"fat": 28, "thickness": 10, "membrane_range": 20, "cycles": 1e4}
    rows = [row | {"id": "A"}, row | {"id": "B", "material": "aluminium"}]
    assert verdicts(check_book(tmp_path, Details=rows, Project=[["elastic_modulus", "207 GPa"]])) == ["pass", "pass"]


def test_a_firms_own_grade_says_its_kind(tmp_path):
    (tmp_path / "grades.toml").write_text(
        '[grade.W220]\nclause = "1"\nsourcing = "one_source"\nmaterial = "stainless_steel"\n'
        "bands = [{ yield_strength = 220, tensile_strength = 520 }]\n"
    )
    defaults = {"material": "steel", "allowable_stress": "138 MPa"}
    found = checker.check(frame(PIPE | {"grade": "W220"}), defaults=defaults, rules=tmp_path).to_dict()
    assert "allowable_stress" not in found["details"][0]["inputs"]
    assert "This row is of W220, but the job's metal is steel" in told(found)
