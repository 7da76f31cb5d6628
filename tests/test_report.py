"""The report: that it can be redone by hand, says what the JSON says, and keeps users' text as text."""

import csv
import json
import math
import re
from importlib import resources

import jsonschema
import pytest
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader
from support import (
    CRACK,
    EVERYTHING,
    NOMINAL,
    SAMPLES,
    STEEL,
    command,
    detail,
    details,
    frame,
    numbered,
    pdf_pages,
    write_csv,
)

import checker
from checker import display
from checker.report import pdf_parts, typeset
from checker.report.pdf import MissingFontWarning

CALCULATOR = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "cos": math.cos,
    "π": math.pi,
    "inf": math.inf,
    "min": min,
    "max": max,
}
VARIATIONS = [
    {},
    {"shear_range": 60},
    {"shear_range": 60, "shear_phase": "in_phase"},
    {"temperature": 250},
    {"membrane_range": 15, "cycles": 1e9},
    {"environment": "free_corrosion", "environment_factor": 3, "gamma_m": 1.2, "gamma_f": 1.1, "thickness": 40},
    {"treatment": "hammer_peening", "stress_ratio": 0.2},
    {"treatment": "hfmi"},
    {"mean_stress_case": "relieved"},
    {
        "km": None,
        "offset": 2,
        "angular_distortion": 0.01,
        "span": 300,
        "misalignment_side": "face",
        "notch_factor_root": 2,
    },
    {"asme_curve": "section_iii", "tensile_strength": 650},
    {"material": "stainless_steel", "membrane_range": 400, "stress_ratio": -1},
    {"material": "stainless_steel", "membrane_range": 70},
    {"material": "aluminium", "fat": 28},
    {"stress_ratio": 0.7, "control": "displacement"},
    {"crack_length": 0.6, "growth_law": "two_stage", "surface_factor": 0.9, "residual_stress": -30},
    {"fracture_toughness": 3e4, "final_crack_depth": None, "bending_restraint": "pinned", "width": 100},
    {"charpy_energy": 27, "yield_plateau": "yes", "residual_stress": "stress_relieved", "peak_stress": 300},
    {"mk": "han", "joint": "cover_plate", "km": 1, "bending_range": 0},
]


@pytest.fixture(scope="module")
def results():
    made = [checker.check(path).to_dict() for path in sorted(SAMPLES.glob("*.xlsx"))]
    return [
        *made,
        checker.check(frame(*(EVERYTHING | change for change in VARIATIONS), NOMINAL | {"fat": "x"})).to_dict(),
    ]


def test_every_printed_step_can_be_redone_with_a_calculator(results):
    """The numbers put in have four figures, which a power of 22, or a difference of near equals, magnifies."""
    steps = [
        s
        for result in results
        for d in result["details"]
        for m in d["methods"].values()
        for s in m["steps"]
        if s["formula"]
    ]
    assert len({step["formula"] for step in steps}) > 150
    for step in steps:
        redone = eval(step["numbers"], {"__builtins__": {}}, CALCULATOR)
        expected = math.inf if step["value"] is None else step["value"]
        assert redone == pytest.approx(expected, rel=0.02 if "**22" in step["numbers"] else 0.005, abs=1e-300), step
        assert "**" not in typeset.formula(step["formula"]) + typeset.formula(step["numbers"])


def test_results_meet_the_schema(results):
    schema = json.loads((resources.files("checker.report") / "result.schema.json").read_text())
    schema["$defs"]["method"]["additionalProperties"] = False  # so that a new key must be described
    for result in results:
        jsonschema.validate(result, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(results[0] | {"verdict": "ok"}, schema)


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("a - (b - c)", "a − (b − c)"),
        ("(a + b) * c", "(a + b) · c"),
        ("a**(1 / m)", "a<sup>1/m</sup>"),
        ("(-2)**2", "(−2)<sup>2</sup>"),
        ("2e+06**x_a_b", "(2×10<sup>6</sup>)<sup>x<sub>a,b</sub></sup>"),
    ],
)
def test_typesetting_keeps_the_meaning(formula, text):
    assert typeset.formula(formula) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.0004, "1.0004"), (0.99996, "0.99996"), (1, "1.00"), (2.4449, "2.44"), (1 + 1e-12, "1.000000000001")],
)
def test_a_utilisation_never_prints_on_the_wrong_side_of_one(value, text):
    assert display.ratio(value) == text


def test_numbers_in_the_pdf_match_the_json(tmp_path):
    result = checker.check(frame(EVERYTHING, EVERYTHING | {"membrane_range": 55, "cycles": 9e5}), sheets=1)
    (path,) = result.write(tmp_path, "pdf")
    pages, found = pdf_pages(path), result.to_dict()["details"]
    for each in found:
        row = re.search(rf"{each['id']} {each['verdict'].upper()}((?: [\d.]+){{10}})", pages[1])
        assert [float(text) for text in row[1].split()] == pytest.approx(
            [m["utilisation"] for m in each["methods"].values()], rel=0.005
        )
    (worked,) = (each for each in found if each["methods"]["bs7910"]["steps"])
    printed = [float(text.replace(",", "")) for text in re.findall(r"([\d,]*\.?\d+) MPa", " ".join(pages[2:]))]
    for value in (s["value"] for m in worked["methods"].values() for s in m["steps"] if s["unit"] == "MPa"):
        assert any(math.isclose(value, other, rel_tol=6e-4) for other in printed), value
    reader = PdfReader(path)
    assert (
        b'pdfaid:part="3"' in reader.xmp_metadata.stream.get_data()
        or b"<pdfaid:part>3" in reader.xmp_metadata.stream.get_data()
    )
    assert json.loads(reader.attachments["result.json"][0]) == result.to_dict()
    assert {"Details against methods", "Sign-off"} <= {
        item.title for item in reader.outline if not isinstance(item, list)
    }


def test_a_report_laid_out_in_parts_reads_as_one_laid_out_whole(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    result = checker.check(frame(NOMINAL, CRACK, NOMINAL | {"id": "<용접>", "cycles": 1e7}))
    (whole,) = result.write(tmp_path / "whole", "pdf")
    monkeypatch.setattr(pdf_parts, "MOST_TAGS", 100)
    parts, again = (result.write(tmp_path / name, "pdf")[0] for name in ("parts", "again"))

    def outline(reader, items):
        return [
            outline(reader, item) if isinstance(item, list) else (item.title, reader.get_destination_page_number(item))
            for item in items
        ]

    first, second = ([sorted(page.replace(" ", "")) for page in pdf_pages(path)] for path in (whole, parts))
    assert first == second
    first, second = (PdfReader(path) for path in (whole, parts))
    assert outline(first, first.outline) == outline(second, second.outline)
    assert (dict(first.attachments), set(first.root_object), first.pdf_header) == (
        dict(second.attachments),
        set(second.root_object),
        second.pdf_header,
    )
    assert whole.read_bytes() != parts.read_bytes() == again.read_bytes()


def test_a_large_submission_has_every_row_in_the_pdf(tmp_path):
    (path,) = checker.check(frame(*(NOMINAL | {"cycles": 1e4 * n} for n in range(1, 401))), sheets=0).write(
        tmp_path, "pdf"
    )
    pages = pdf_pages(path)
    assert set(re.findall(r"W\d+", " ".join(pages))) == {f"W{n}" for n in range(1, 401)}
    assert all("Detail Verdict IIW nominal" in page for page in pages[1:4])


def test_the_same_input_gives_the_same_bytes(tmp_path):
    for seed in "12":
        run = command(
            "check",
            SAMPLES / "from_fe_results.xlsx",
            "--sheets",
            "1",
            "-o",
            tmp_path / seed,
            SOURCE_DATE_EPOCH="1700000000",
            PYTHONHASHSEED=seed,
        )
        assert run.returncode == 1, run.stderr
    for name in ("from_fe_results.json", "from_fe_results.pdf"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()
    assert "2023-11-14" in pdf_pages(tmp_path / "1" / "from_fe_results.pdf")[0]


def test_users_text_stays_text(tmp_path):
    names = ['<img src="logo.png">', "{{ 7*7 }}", "=1+1", "[red]x[/red]", "용접-3 Träger Δσ", '"; } </style>']
    source = write_csv(tmp_path / "a.csv", [{"id": name, "description": name, **NOMINAL} for name in names])
    run = command(
        "check", source, "--format", "pdf,html,xlsx,csv", "--set", f"project={names[0]}", "--sheets", "2", cwd=tmp_path
    )
    assert (run.returncode, run.stderr, names[3] in run.stdout) == (0, "", True)
    html, text = (tmp_path / "a.html").read_text(encoding="utf-8"), " ".join(pdf_pages(tmp_path / "a.pdf"))
    assert all(name.replace(" ", "") in text.replace(" ", "") for name in names)
    assert all(address.startswith(("data:", "#")) for address in re.findall(r'(?:src|href)="([^"]*)', html))
    assert [
        (cell.value, cell.data_type) for cell in load_workbook(tmp_path / "a.results.xlsx")["Summary"]["A"][1:]
    ] == [(name, "s") for name in names]
    with (tmp_path / "a.results.csv").open(encoding="utf-8-sig") as file:
        assert [row[0] for row in csv.reader(file)][3] == "'=1+1"


def test_a_missing_font_is_named(tmp_path):
    with pytest.warns(MissingFontWarning, match="Install"):
        checker.check(frame(NOMINAL | {"id": "W\U00012000\U0010fffd"}), sheets=0).write(tmp_path, "pdf")


def test_paper_units_logo_and_templates(tmp_path):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "logo.png")
    Image.new("RGB", (30, 30), "blue").save(tmp_path / "other.png")
    (tmp_path / "report.html").write_text(
        '{% extends "shipped/report.html" %}{% block title %}Works check{% endblock %}'
        f'{{% block closing %}}<img src="{(tmp_path / "other.png").as_uri()}">{{% endblock %}}'
    )
    result = checker.check(frame(NOMINAL))
    (path,) = result.write(tmp_path, "pdf", units="us", logo=tmp_path / "logo.png", templates=tmp_path)
    reader, pages = PdfReader(path), pdf_pages(path)
    assert (reader.pages[0].mediabox.height, "Works check" in pages[0], "14.50 ksi" in " ".join(pages)) == (
        792,
        True,
        True,
    )
    assert {image.image.size for page in reader.pages for image in page.images} == {
        (40, 20)
    }  # the logo, but no other file
    (tmp_path / "report.html").write_text("{% if %}")
    with pytest.raises(checker.InputError, match="report.html, line 1"):
        result.write(tmp_path, "html", templates=tmp_path)


def test_remedies_are_the_least_changes_that_pass():
    weld = NOMINAL | STEEL | {"fat": 71, "cycles": 1.3e6}
    assert [remedy["change"] for remedy in detail(weld)["remedies"]] == [
        "Lower every stress range by 18.1 %",  # 0.71 (2 / 1.3)^(1/3) is 0.8196
        "Use a detail of FAT 90",
        "Treat the toe: burr grinding",
    ]


def test_a_remedy_says_when_it_is_not_enough():
    weld = (
        CRACK
        | STEEL
        | {
            "cycles": 5e5,
            "structural_scf": 1,
            "weld_type": "fillet",
            "quality_level": 7,
            "methods": "bs7910, asme_fsrf",
        }
    )
    stress, level, flaw = detail(weld)["remedies"]
    assert [remedy["cures_detail"] for remedy in (stress, level, flaw)] == [True, False, False]
    assert "quality level 3" in level["change"]
    depth, length = map(float, re.findall(r"[\d.]+", flaw["change"]))
    (after,) = details(weld | {"crack_depth": depth, "crack_length": length, "quality_level": 3})
    assert (after["verdict"], after["methods"]["bs7910"]["utilisation"]) == ("pass", pytest.approx(1, abs=0.01))


def test_a_file_name_is_text_too(tmp_path):
    source = write_csv(tmp_path / "용접 {{x}} & <y>.csv", numbered([NOMINAL]))
    (path,) = checker.check(source, sheets=0).write(tmp_path / "out", "pdf")
    assert (path.name, command("verify", path).returncode) == ("용접 {{x}} & <y>.pdf", 0)
