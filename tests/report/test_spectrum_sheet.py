"""A sheet under a spectrum can be redone from its printed numbers, and prints each load case once."""

import math
import re
from html import unescape

import pytest
from support import EVERYTHING, METHODS, workbook

import checker
from checker.report import typeset

CALCULATOR = {"sqrt": math.sqrt, "ln": math.log, "inf": math.inf, "min": min, "max": max, "__builtins__": {}}
BLOCKS = [
    ("Upset", 420, 20, 140),
    ("Start", 150, 3e3, 100),
    ("Swing", 70, 2e6, 20),
    ("Ripple", 38, 1e7, 20),
    ("Hum", 9, 1e9, 20),
]
LOADS = [
    {
        "load_case": "plant",
        "block": name,
        "membrane_range": s / 3,
        "bending_range": 2 * s / 3,
        "cycles": n,
        "temperature": hot,
    }
    for name, s, n, hot in BLOCKS
]
ROW = EVERYTHING | dict.fromkeys(
    ("membrane_range", "bending_range", "cycles", "crack_depth", "crack_length", "final_crack_depth")
)
ROW |= {"id": "W", "load_case": "plant", "stress_ratio": -1, "yield_strength": 355, "tensile_strength": 560, "km": 1}
ROW |= {"allowable_stress": 130, "structural_scf": 1.8, "notch_factor_toe": 2.6, "piping_sif": 1}
S_N = [key for key in METHODS if key != "bs7910"]


def text(cell):
    return unescape(re.sub(r"<[^>]+>", "", re.sub(r"<sub>(.*?)</sub>", r"_\1", cell))).strip()


def number(cell):
    written = text(re.sub(r"(×?)10<sup>(.*?)</sup>", lambda m: f"{'' if m[1] else 1}e{m[2]}", cell))
    return {"unlimited": math.inf, "∞": math.inf}.get(written) or float(written.replace(",", "").replace("−", "-"))


def sheet(folder, key, **cells):
    """The method's result, its page, and the rows of its printed table of blocks."""
    loads = [block | {"temperature": min(block["temperature"], 100)} for block in LOADS] if key == "dnv" else LOADS
    result = checker.check(workbook(folder / "job.xlsx", Details=[ROW | cells], Loads=loads), only=key)
    page = result.write(folder, "html")[0].read_text(encoding="utf-8")
    found = result.to_dict()["details"][0]["methods"][key]
    table = re.search(r'(?s)<table class="dense blocks">.*?</table>', page)
    assert table, found["notes"]
    header, *rows = (re.findall(r"(?s)<t[hd](?: [^>]*)?>(.*?)</t[hd]>", row) for row in table[0].split("<tr")[1:])
    names = [text(cell).partition(" [")[0] for cell in header]
    return found, page, [dict(zip(names, row, strict=True)) for row in rows[:-1]], rows[-1]


CASES = [
    *((key, {"structural_scf": 1.5} if key.startswith("iiw") else {}) for key in S_N),
    ("asme_fsrf", {"asme_curve": "section_iii"}),
    ("asme_b31", {"load_scale": 0.4}),
    ("iiw_nominal", {"treatment": "hammer_peening", "load_scale": 0.5, "stress_ratio": 0}),
    ("dnv", {"environment": "seawater_cp"}),
]


@pytest.mark.parametrize(("key", "cells"), CASES, ids=str)
def test_each_blocks_damage_and_the_total_can_be_redone(key, cells, tmp_path):
    found, page, rows, total = sheet(tmp_path, key, **cells)
    curve, steps = found["curve"], {each["symbol"]: each["value"] for each in found["steps"]}
    for branch in curve["branches"]:
        assert typeset.formula(branch["formula"]) in page
    damages = []
    for row in rows:
        known = {name: number(cell) for name, cell in row.items() if name != "Block"}
        known |= {"n": known["Cycles, n"], "f_E": steps.get("f_E")}
        lives = {}
        for branch in curve["branches"]:
            holds = not branch["variable"] or known[branch["variable"]] >= eval(branch["least"], CALCULATOR, known)
            if holds and branch["symbol"] not in lives:
                lives[branch["symbol"]] = eval(branch["formula"], CALCULATOR, known | lives)
        damages.append(eval(curve["damage"], CALCULATOR, known | lives) if all(lives.values()) else math.inf)
        assert damages[-1] == pytest.approx(known["Damage"], rel=0.003), row["Block"]
        if known["Allowable cycles"]:
            assert known["n"] / known["Allowable cycles"] == pytest.approx(known["Damage"], rel=0.002)
    assert [text(row["Block"]) for row in rows] == [name for name, *_ in BLOCKS]
    assert sum(damages) == pytest.approx(number(total[3]), rel=0.003)
    assert sum(damages) == pytest.approx(found["damage"] or math.inf, rel=0.003)
    if key in ("iiw_nominal", "iiw_hot_spot", "iiw_notch", "asme_fsrf", "en1993", "dnv", "bs7608"):
        assert any(branch["variable"] for branch in curve["branches"]), "the spectrum crosses no branch"


def test_the_steps_work_the_most_damaging_block(tmp_path):
    found, page, rows, _ = sheet(tmp_path, "en1993")
    worst = max(rows, key=lambda row: number(row["Damage"]))
    steps = {each["symbol"]: each["value"] for each in found["steps"]}
    assert (text(worst["Block"]), steps["Δσ_d"], steps["n"]) == ("Swing", pytest.approx(70), 2e6)
    assert "most damaging block, Swing" in page


def test_ke_is_shown_where_it_varies(tmp_path):
    rows = sheet(tmp_path, "asme_fsrf")[2]
    assert number(rows[0]["K_e"]) > number(rows[1]["K_e"]) == 1


def test_a_load_case_is_printed_once_with_its_cells(tmp_path):
    rows = [{"id": name, "fat": 80, "load_case": "plant"} for name in "AB"]
    result = checker.check(workbook(tmp_path / "job.xlsx", Details=rows, Loads=LOADS))
    page = result.write(tmp_path, "html")[0].read_text(encoding="utf-8")
    assert (page.count("Loads row"), page.count("column C"), "for A, B" in page) == (1, 1, True)
