"""Reports made with other libraries. A mesher that is off by a known share stands in for another version."""

import json
import subprocess
import sys
from collections import OrderedDict
from importlib import metadata

import pytest
from pypdf import PdfWriter
from support import NOMINAL, STEEL, command, frame, pdf_pages, write_csv

import checker
from checker.audit.diff import changes
from checker.audit.saved import attachments_of
from checker.audit.verify import verify
from checker.mechanics import section_analysis
from checker.model import version
from checker.stresses import sections

SOLVED = {"joint": "cruciform", "thickness": 12, "attachment_thickness": 12, "weld_leg": 8, "solve_section": "yes"}
ROWS = [
    {"id": "plain", **NOMINAL},
    {"id": "passes", **SOLVED, **STEEL, "fat": 80, "membrane_range": 60, "cycles": 1e6},
    {"id": "fails", **SOLVED, **STEEL, "membrane_range": 150, "bending_range": 20, "cycles": 1e6},
    {"id": "past the knee", **SOLVED, "membrane_range": 35, "cycles": 1e8},
]


def made_elsewhere(folder, error, rows=ROWS, **options):
    """The attachments of a report whose mesher gave factors that are higher by the share `error`."""
    analyse = section_analysis.analyse

    def other(*arguments):
        found = analyse(*arguments)
        sites = tuple(
            site._replace(membrane=round(site.membrane * (1 + error), 3), bending=round(site.bending * (1 + error), 3))
            for site in found.sites
        )
        return found._replace(sites=sites, secondary_scf=found.secondary_scf + 0.003, elements=found.elements + 90)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(section_analysis, "analyse", other)
        patch.setattr(sections, "_CACHE", OrderedDict())
        (path,) = checker.check(write_csv(folder / "job.csv", rows), jobs=1, **options).write(folder, "pdf")
    files = attachments_of(path)
    result = json.loads(files["result.json"])
    result["libraries"]["netgen-mesher"] = "6.1"
    return files | {"result.json": json.dumps(result).encode()}


def saved(files, folder, edit=lambda result: None):
    result, writer = json.loads(files["result.json"]), PdfWriter()
    edit(result)
    writer.add_blank_page(100, 100)
    for name, content in (files | {"result.json": json.dumps(result).encode()}).items():
        writer.add_attachment(name, content)
    writer.write(folder / "saved.pdf")
    return folder / "saved.pdf"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return made_elsewhere(tmp_path_factory.mktemp("job"), 0.01, sheets=2)


@pytest.fixture(scope="module")
def here(tmp_path_factory):
    return checker.check(write_csv(tmp_path_factory.mktemp("here") / "job.csv", ROWS), sheets=2).to_dict()


def test_the_result_names_the_libraries(here):
    for name in ("netgen-mesher", "scikit-fem", "numpy", "scipy", "pylife"):
        assert here["libraries"][name] == metadata.version(name)


def test_the_reports_record_names_the_libraries(tmp_path):
    (path,) = checker.check(frame(NOMINAL), sheets=0).write(tmp_path, "pdf")
    assert f"scipy {metadata.version('scipy')}," in pdf_pages(path)[-1]


def test_naming_them_imports_none():
    program = "import sys, checker.model.version as v; v.libraries(); print({'numpy', 'netgen'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_another_mesh_verifies_and_the_versions_are_named(files, here, tmp_path):
    run = command("verify", saved(files, tmp_path))
    assert run.returncode == 0, run.stdout + run.stderr
    assert f"netgen-mesher: 6.1 in the report, {metadata.version('netgen-mesher')} here" in run.stdout
    assert ("3 solved section(s)" in run.stdout, "numpy" in run.stdout) == (True, False)
    # The report is a real test of the slope, and of the wording that prints a factor.
    theirs = json.loads(files["result.json"])["details"]
    damages = [each[3]["methods"]["iiw_notch"]["damage"] for each in (theirs, here["details"])]
    assert damages[0] / damages[1] == pytest.approx(1.01**22, rel=0.01)
    assert theirs[2]["methods"]["iiw_notch"]["steps"] != here["details"][2]["methods"]["iiw_notch"]["steps"]
    assert theirs[2]["remedies"] != here["details"][2]["remedies"]


def test_a_report_that_records_no_libraries_may_have_had_others(files, tmp_path):
    found = verify(saved(files, tmp_path, lambda result: result.pop("libraries")))
    assert (found.differences, found.other_libraries, found.sections) == ([], None, 3)


def test_the_same_libraries_must_give_the_same_section(files, tmp_path):
    found = verify(saved(files, tmp_path, lambda result: result.update(libraries=version.libraries())))
    assert "details[passes].stresses.section.sites[0].membrane" in " ".join(found.differences)


@pytest.mark.parametrize(
    ("row", "path", "factor"),
    [
        (0, "methods.iiw_nominal.utilisation", 0.9999),
        (1, "methods.iiw_nominal.utilisation", 0.9999),  # the row has a section, but this method does not use it
        (1, "methods.iiw_notch.utilisation", 0.9),
        (1, "stresses.notch_factor_toe", 0.95),
        (1, "stresses.section.membrane_scf", 0.95),
        (2, "stresses.section.elements", 10),
        (2, "stresses.section.element_size", 0.999),
        (3, "methods.iiw_notch.life_cycles", 1.1),
    ],
)
def test_an_edited_figure_is_caught(files, tmp_path, row, path, factor):
    def edit(result):
        *parents, name = path.split(".")
        entry = result["details"][row]
        for parent in parents:
            entry = entry[parent]
        entry[name] *= factor

    assert f"details[{ROWS[row]['id']}].{path}:" in " ".join(verify(saved(files, tmp_path, edit)).differences)


@pytest.mark.parametrize("section", [{"sites": [None]}, {"sites": 3, "membrane_scf": "1"}, {}, [], None])
def test_a_damaged_section_is_a_difference(files, tmp_path, section):
    found = verify(saved(files, tmp_path, lambda result: result["details"][2]["stresses"].update(section=section)))
    assert "details[fails].stresses.section" in " ".join(found.differences)


def test_a_section_beyond_the_accuracy_is_caught_though_its_figures_follow_from_it(tmp_path):
    found = verify(saved(made_elsewhere(tmp_path, -0.03, sheets=0), tmp_path))
    assert "details[passes].stresses.section.sites[0].membrane" in " ".join(found.differences)


def test_a_pass_on_only_one_of_the_meshes_is_not_verified(here, tmp_path):
    margin = here["details"][1]["methods"]["iiw_notch"]["stress_margin"]
    row = ROWS[1] | {"membrane_range": 60 * margin * 1.005}
    files = made_elsewhere(tmp_path, -0.01, [row], only="iiw_notch", sheets=0)
    assert json.loads(files["result.json"])["verdict"] == "pass"
    assert (
        'details[passes].verdict: the report\'s section gives "pass"' in verify(saved(files, tmp_path)).differences[0]
    )


def test_diff_passes_over_the_libraries_and_their_mesh(files, here):
    theirs = json.loads(files["result.json"])
    assert changes(theirs, here) == []
    assert "Changed passes" in changes(theirs | {"libraries": here["libraries"]}, here)


@pytest.mark.parametrize(
    ("key", "edit"),
    [("iiw_notch", {"stress_margin": 9.0}), ("iiw_notch", {"verdict": "fail"}), ("iiw_nominal", {"utilisation": 0.2})],
)
def test_diff_still_shows_what_the_mesh_does_not_explain(files, here, key, edit):
    theirs = json.loads(files["result.json"])
    theirs["details"][1]["methods"][key] |= edit
    assert [line.split(":")[0] for line in changes(theirs, here)] == ["Changed passes", f"  {key}"]
