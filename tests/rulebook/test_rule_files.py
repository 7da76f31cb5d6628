"""Users' own rule files."""

import pytest
from support import NOMINAL, details, frame, life

import checker

OWN_CODE = """
kind = "sn_code"
title = "Works standard 12"
document = "Works standard 12"
edition = "3"
column = "works_class"
basis = { clause = "1", sourcing = "one_source", survival = "97.7 %", criterion = "failure" }
scope = { clause = "1", sourcing = "one_source", materials = ["steel"], temperature = 100 }
curves.air = { clause = "4", sourcing = "one_source", slopes = [3.5] }
classes.A = { air = { strength = 120 } }
"""


def test_a_new_code_needs_no_python(tmp_path):
    (tmp_path / "works.toml").write_text(OWN_CODE)
    (found,) = details({"works_class": "a", "membrane_range": 240, "cycles": 1e6}, rules=tmp_path)
    assert (found["governing"], found["methods"]["works"]["life_cycles"]) == ("works", pytest.approx(2e6 / 2**3.5))


def test_an_override_is_used_shown_and_loses_the_shipped_sourcing(tmp_path):
    (tmp_path / "iiw.toml").write_text("[thickness]\nreference = 10")
    result = checker.check(frame(NOMINAL), rules=tmp_path)
    found = result.to_dict()["details"][0]["methods"]["iiw_nominal"]
    assert (found["life_cycles"], found["unconfirmed"]) == (pytest.approx(1_024_000 * 0.5**0.9), ["iiw.thickness"])
    (page,) = result.write(tmp_path, "html")
    assert "<td>thickness.reference</td><td>25</td><td>10</td>" in page.read_text(encoding="utf-8")
    assert life("iiw_nominal", NOMINAL) == pytest.approx(1_024_000)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("iiw.toml", "[normal]\nslope = -3", "iiw.toml, key normal.slope"),
        ("iiw.toml", "[normal]\nslope = nan", "iiw.toml, key normal.slope"),
        ("iiw.toml", "[normal]\nslop = 3", "iiw.toml, key normal.slop"),
        ("iiw.toml", "[normal", "iiw.toml is not valid TOML"),
        ("iiw2016.toml", "[normal]\nslope = 3", "iiw2016.toml, key kind"),
        ("dnv.toml", "[curves.air]\nknees = [1e7, 1e6]", "dnv.toml, key curves.air"),
        ("works.toml", OWN_CODE.replace('clause = "4", ', ""), "works.toml, key curves.air.clause"),
        ("works.toml", OWN_CODE.replace("works_class", "thickness"), "works.toml, key column"),
        ("bs7910.toml", "[laws.simple]\nair = [[5e-13]]", "bs7910.toml, key laws.simple.air"),
    ],
)
def test_a_bad_rule_file_is_refused_by_file_and_key(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    with pytest.raises(checker.InputError, match=words):
        checker.check(frame(NOMINAL), rules=tmp_path)


def test_a_class_in_the_wrong_case_does_not_hide_an_override(tmp_path):
    (tmp_path / "dnv.toml").write_text("[classes.d]\nair = { log_a = 11 }\n")
    with pytest.raises(checker.InputError, match="differ only in case"):
        checker.check(frame(NOMINAL), rules=tmp_path)
