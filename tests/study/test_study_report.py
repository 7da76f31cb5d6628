"""What a study's report prints and draws, and the defaults that it tries."""

import base64
import re
import tomllib

import numpy as np
import pytest
from support import ASME_WELD, EVERYTHING, NOMINAL, STEEL, frame, workbook

import checker
from checker.cli import terminal
from checker.job import Job, StudyOptions
from checker.report.fitted_rule import write_rule_file

CODES = NOMINAL | {"fat": 90, "dnv_curve": "E"}
ASME = ASME_WELD | {"fsrf": None, "cycles": 1e5}
STATIC = STEEL | {"mk": "none", "bending_restraint": "pinned"}
STATIC |= {"thickness": 20, "width": 400, "crack_depth": 4, "crack_length": 20, "fracture_toughness": 3000}


def page(study, folder, **options):
    return study.write(folder, "html", **options)[0].read_text(encoding="utf-8")


def text_of(html):
    return " ".join(re.sub(r"<[^>]+>", " ", html).replace("&nbsp;", " ").split())


def section(html, title):
    return html.split(f"<h2>{title}</h2>")[1].split("<h2>")[0]


def labels(html):
    """The texts of the first figure, each with its place across the page."""
    svg = base64.b64decode(re.search(r'base64,([^"]+)', html)[1]).decode()
    return [(text, float(x)) for x, text in re.findall(r'<text[^>]* x="([-\d.]+)"[^>]*>([^<]+)<', svg)]


@pytest.mark.parametrize(
    "text", ["40:320:4:log MPa", "40:320:4 MPa:log", "40 MPa:320 MPa:4:log", "40:320:4: LOG MPa", "40:320:4 log MPa"]
)
def test_the_unit_of_a_log_sweep_may_stand_anywhere(text):
    found = checker.compare(frame(NOMINAL), vary=f"membrane_range={text}").to_dict()
    assert found["options"]["vary"] == {"membrane_range": [40, 80, 160, 320]}


def test_a_log_sweep_is_drawn_on_a_log_axis(tmp_path):
    html = page(checker.compare(frame(NOMINAL), vary="membrane_range=40:320:4:log MPa"), tmp_path)
    places = dict(labels(section(html, "Sweeps")))
    steps = np.diff([places[tick] for tick in ("40", "80", "160", "320")])
    assert list(steps) == pytest.approx([steps[0]] * 3, rel=1e-4)


def test_fixed_inputs_leave_out_what_is_varied_or_displaced(tmp_path):
    rows = frame(ASME_WELD | {"thickness": 25.4}, ASME_WELD | {"thickness": 50.8})
    html = page(checker.compare(rows, vary=["quality_level=1,5", "cycles=10,20"]), tmp_path, units="us")
    text = text_of(section(html, "Inputs held fixed"))
    assert all(words in text for words in ("elastic_modulus 28,300 ksi", "W1 thickness 1 in", "W2 thickness 2 in"))
    assert ("fsrf" in text, "cycles" in text) == (False, False)


def test_the_map_changes_code_where_the_lives_cross(tmp_path):
    """DNV E with k = 0.2 meets FAT 90 with n = 0.3 at 25 (90 / 80)^10 = 81 mm."""
    study = checker.compare(frame(CODES), vary=["thickness=30,60,120 mm", "membrane_range=100,120 MPa"])
    found = labels(section(page(study, tmp_path), "Map of the governing method"))
    columns, legend = dict(found[::-1]), {text[0]: text for text, _ in found if text[1:2] == ":"}
    for thickness, code in (("30", "DNV"), ("60", "DNV"), ("120", "IIW")):
        cells = [text for text, x in found if text in legend and x == pytest.approx(columns[thickness])]
        assert [code in legend[mark] for mark in cells] == [True, True]


def test_the_matrix_has_passes_by_row_and_failures_by_column(tmp_path):
    """At a million cycles FAT 90 allows 113 MPa, and DNV E 101 MPa."""
    html = page(checker.compare(frame(CODES), vary="membrane_range=90,105,110,120 MPa"), tmp_path)
    iiw, dnv = (
        re.findall(r"<td[^>]*>([^<]*)<", row) for row in section(html, "Where verdicts disagree").split("<tr>")[2:]
    )
    assert ("IIW" in iiw[0], iiw[1:], dnv[1:]) == (True, ["", "2"], ["·", ""])


@pytest.mark.parametrize("row", [ASME, EVERYTHING | {"crack_depth": None, "crack_length": None}])
def test_the_effect_of_a_default_is_that_of_setting_it(row):
    def run(**defaults):
        study = checker.compare(frame(row), vary="cycles=1e4:1e7:12:log", defaults=defaults)
        table = study.to_frame()
        own = table[table["method"] == "asme_structural"].reset_index()
        return study.to_dict()["defaults"], own, table.loc[table["governing"], "method"].to_numpy(str)

    effects, before, leaders = run()
    assert [each["instead"] for each in effects] == [
        {"environment_factor": 1},
        {"sigma_level": 2},
        {"environment_factor": 1, "sigma_level": 2},
    ]
    for effect in effects:
        _, after, others = run(**effect["instead"])
        assert list(after["life_cycles"] / before["life_cycles"]) == pytest.approx([effect["life_factor"]] * 12)
        assert (effect["verdict_changes"], effect["governing_changes"], effect["order_changes"]) == (
            (before["verdict"] != after["verdict"]).sum(),
            (leaders != others).sum(),
            ((before["life_ratio"] > 1) != (after["life_ratio"] > 1)).sum(),
        )


def test_a_deciding_default_is_named_only_while_its_cell_is_blank(tmp_path, capsys):
    words, options = "default environment_factor (f_E) = 4 decides", {"vary": "cycles=1e4:1e7:12:log"}
    assert words in page(checker.compare(frame(ASME), **options), tmp_path)
    assert words not in page(checker.compare(frame(ASME | {"environment_factor": 4}), **options), tmp_path)
    terminal.comparison(Job.of().study(frame(ASME), StudyOptions([options["vary"]], None, 3, True, None), None))
    assert words in capsys.readouterr().out


def test_a_check_of_fracture_alone_is_compared_by_utilisation(tmp_path):
    study = checker.compare(frame(STATIC), vary=["peak_stress=100,400 MPa", "crack_depth=4,5 mm"])
    alone = checker.check(frame(STATIC | {"peak_stress": 100})).to_dict()["details"][0]["methods"]["bs7910"]
    table, found = study.to_frame(), study.to_dict()
    assert table["utilisation"][0] == pytest.approx(alone["utilisation"], rel=1e-4)
    assert (found["reference"], found["methods"][0]["answered"], table["governing"].all()) == ("bs7910", 4, True)
    assert table[["life_cycles", "required_cycles", "allowable_range"]].isna().all(axis=None)
    assert "✗ utilisation" in page(study, tmp_path)
    assert len(study.write(tmp_path, "json,csv,xlsx")) == 3


@pytest.mark.parametrize(
    ("of_row", "of_blocks", "limit"), [(None, (20, 90), 90), (80, (None, 50), 80), (0, (None, None), 0)]
)
def test_a_fitted_rule_reaches_the_hottest_block(tmp_path, of_row, of_blocks, limit):
    tests = [{"id": f"T{n}", "fat": 80, "load_case": f"c{n}", "runout": "no", "temperature": of_row} for n in range(4)]
    loads = [
        {"load_case": f"c{n}", "membrane_range": 100 + 20 * n, "cycles": 4e5 / (n + 1), "temperature": temperature}
        for n in range(4)
        for temperature in of_blocks
    ]
    source = workbook(tmp_path / "tests.xlsx", Details=tests, Loads=loads)
    (path,) = write_rule_file(
        Job.of().study(source, StudyOptions((), None, 3, True, None), None), tmp_path / "shop.toml"
    )
    assert tomllib.loads(path.read_text(encoding="utf-8"))["scope"]["temperature"] == limit


def test_fixed_inputs_say_what_a_load_case_holds(tmp_path):
    loads = [{"load_case": "a", "membrane_range": stress, "cycles": 1e4} for stress in (80, 50)]
    source = workbook(tmp_path / "job.xlsx", Details=[{"id": "W", "fat": 80, "load_case": "a"}], Loads=loads)
    text = text_of(page(checker.compare(source, vary="thickness=20,40 mm"), tmp_path))
    assert "Load case a: 2 block(s), 20,000 cycles in all, membrane_range up to 80 MPa." in text
