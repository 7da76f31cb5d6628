"""What the model promises for every method, over seeded realistic rows."""

import random
from collections import defaultdict

import pandas as pd
import pytest
import realistic_rows
from adverse import ADVERSE, BASES, COMMON
from support import METHODS, details, resolved

import checker
from checker.intake.records.defaults import displaced_by
from checker.methods.registry import methods_for
from checker.rulebook.load import load
from checker.verdict.deciding import owners

NEED_A_SHEET = {"load_case", "stress_profile", "weld_line", "residual_profile", "solve_section", "random_cracks"}
RANGES = ("membrane_range", "bending_range", "shear_range")

# A default may gain a pass only in these four ways. docs/verdicts.md explains each.
# 1. It is a method's own setting, which on Project does not ask for a method that lacks its other inputs.
# 2. The row gives the same thing another way: by one of `ALTERNATIVES`, or by one of these.
GIVEN_ANOTHER_WAY = {
    "material": {"grade"},
    "yield_strength": {"grade"},
    "tensile_strength": {"grade"},
    "stress_ratio": {"min_stress"},
    "allowable_stress": {"grade", "tensile_strength"},
    "cold_allowable_stress": {"grade", "tensile_strength"},
    "class_stress": {"fat"},
}
# 3. It means nothing without another cell, which the row does not have.
NEEDS = {
    "weibull_cycles": "weibull_shape",
    "paris_c": "paris_m",
    "paris_m": "paris_c",
    "cyclic_strength": "cyclic_exponent",
    "cyclic_exponent": "cyclic_strength",
}
# 4. It is not meant for this kind of weld: one of `UNSUITED`, or a second plate's thickness away from a butt weld.


def plain_rows(seed, count):
    """Rows of every trade that need no other sheet, with their job's defaults typed on them."""
    jobs = realistic_rows.jobs(count, seed, rows_per_job=10)
    rows = [job.project | row for job in jobs for row in job.rows]
    return [{name: value for name, value in row.items() if name != "id"} for row in rows if not NEED_A_SHEET & set(row)]


def is_slow(row):
    """Fewer of these rows are tried."""
    return not {"crack_depth", "crack_length", "weibull_shape"}.isdisjoint(row)


def checked(rows, **options):
    table = pd.DataFrame([{"id": f"W{place}"} | row for place, row in enumerate(rows)], dtype=object)
    return checker.check(table.rename(columns=realistic_rows.heading), sheets=0, jobs=1, **options).to_dict()["details"]


@pytest.mark.parametrize("key", METHODS)
@pytest.mark.parametrize("column", ["load_scale", "dynamic_factor", "gamma_f"])
def test_a_factor_on_the_load_scales_shear_as_it_scales_normal_stress(key, column):
    """A method that applies the factor must give what it gives for ranges that were multiplied beforehand."""
    chance, factored, multiplied = random.Random(f"{key} {column}"), [], []
    for _ in range(16):
        normal, factor = chance.uniform(30, 70), chance.uniform(1.1, 1.4)
        row = COMMON | BASES[key] | {"shear_phase": chance.choice(["in_phase", "out_of_phase"])}
        row |= dict(
            zip(RANGES, (normal, normal * chance.random() / 2, normal * chance.choice([0.1, 0.6, 1.2])), strict=True)
        )
        factored.append(row | {column: factor})
        multiplied.append(row | {name: row[name] * factor for name in RANGES})
    with_factor, expected = (details(*rows, only=key, sheets=0) for rows in (factored, multiplied))
    compared = 0
    for found, wanted in zip(with_factor, expected, strict=True):
        result, reference = found["methods"][key], wanted["methods"][key]
        if key in found["used_by"].get(column, ()):
            assert result["verdict"] == reference["verdict"]
            assert (result["utilisation"] or 0) == pytest.approx(reference["utilisation"] or 0, rel=1e-6)
        else:  # a code that has no such factor must not pass what would fail under it
            assert result["verdict"] != "pass" or reference["verdict"] == "pass"
        compared += reference["utilisation"] is not None
    assert compared >= 2


def test_moving_a_cell_to_project_gains_no_pass():
    chance, rows, trials = random.Random(3), plain_rows(3, 600), []
    quick = [row for row in rows if not is_slow(row)]
    for name in sorted({name for row in rows for name in row} - {"description"}):
        with_it = [row for row in rows if name in row]
        drawn = chance.sample(with_it, min(len(with_it), 8))
        value = drawn[0][name]
        sample = [drawn[0], *(row for row in drawn[1:] if not is_slow(row)), *chance.sample(quick, 6)]
        trials += [(name, value, row | {name: value}) for row in sample]
    not_passing = defaultdict(dict)
    for (name, value, row), found in zip(trials, checked([row for _, _, row in trials]), strict=True):
        if found["verdict"] != "pass":
            not_passing[name, value][found["id"]] = {key: cell for key, cell in row.items() if key != name}, found
    gains = []
    for (name, value), cases in not_passing.items():
        unit = "" if isinstance(value, str) else realistic_rows.UNITS.get(name, "")
        moved = checked([row for row, _ in cases.values()], defaults={name: f"{value} {unit}".strip()})
        for (row, typed), found in zip(cases.values(), moved, strict=True):
            if found["verdict"] == "pass" and not may_gain(name, value, row, typed):
                gains.append((name, value, row))
    assert sum(map(len, not_passing.values())) > 500
    assert gains == []


def may_gain(name, value, row, typed):
    """`row` lacks the cell, and `typed` is its result with the cell."""
    against = {key: typed["methods"][key] for key in typed["deciding"] if typed["methods"][key]["verdict"] != "pass"}
    lacking = {
        key for key, each in against.items() if each["utilisation"] is None and each["verdict"] == "not_assessed"
    }
    if against and lacking.intersection(owners(load()).get(name, ())) == set(against):
        return True
    if name in displaced_by(row) or GIVEN_ANOTHER_WAY.get(name, set()) & set(row):
        return True
    if name in NEEDS:
        return NEEDS[name] not in row
    if name == "other_thickness":
        return row.get("joint") not in (None, "butt")
    cells = {column: {"yes": True, "no": False}.get(cell, cell) for column, cell in (row | {name: value}).items()}
    return name in resolved(id="W", **cells, inherited=frozenset({name})).set_aside


@pytest.mark.parametrize("key", METHODS)
def test_a_methods_own_column_never_removes_a_site(key):
    chance, rows = random.Random(key), [row for row in plain_rows(5, 300) if not is_slow(row)]
    pairs = []
    for column in methods_for(load())[key].declaration.own_columns:
        value = BASES[key].get(column, ADVERSE.get(column, (None,))[0])
        if column not in NEED_A_SHEET and not isinstance(value, dict | None):
            pairs += [(row, row | {column: value}) for row in chance.sample(rows, 15) if column not in row]
    before, after = (checked([pair[side] for pair in pairs]) for side in (0, 1))
    lost = [
        pair[1]
        for pair, old, new in zip(pairs, before, after, strict=True)
        if new["sites"] and not {site["name"] for site in old["sites"]} <= {site["name"] for site in new["sites"]}
    ]
    assert any(len(each["sites"]) > 1 for each in before)
    assert lost == []
