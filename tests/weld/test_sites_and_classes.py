"""Welds that were once misunderstood. Each expected figure is worked out here."""

import math

import pytest
from support import LONG, STEEL, detail, details, frame, method, notes, step

import checker

FILLET = {"weld_type": "fillet", "weld_leg": 8}
TUBE = FILLET | {"joint": "tee", "outer_diameter": 168.3, "thickness": 12, "weld_direction": "girth", "cycles": 2e6}
TUBE |= {"load_carrying": "yes", "membrane_range": 25}
CRUCIFORM = LONG | {"joint": "cruciform", "weld_leg": 8, "membrane_range": 50}
VESSEL = STEEL | {"methods": "asme_fsrf", "thickness": 16, "cycles": 1e4, "structural_scf": 1, "membrane_range": 100}
WORKS_CODE = """
kind = "sn_code"
title = "Works standard"
document = "Works standard"
edition = "1"
column = "works_class"
basis = { clause = "1", sourcing = "one_source", survival = "97.7 %", criterion = "failure" }
scope = { clause = "1", sourcing = "one_source", materials = ["steel"], temperature = 100 }
curves.air = { clause = "4", sourcing = "one_source", slopes = [3] }
classes.A = { air = { strength = 125 } }
classes.M = { air = { strength = 56 } }
classes.Z = { air = { strength = 36 } }
"""


def outcome(row, **options):
    """The row's verdict, its open sites, and the codes of its diagnostics."""
    result = checker.check(frame(row), **options).to_dict()
    (found,) = result["details"]
    open_sites = [site["name"] for site in found["sites"] if not (site["methods"] or site["accepted"])]
    return found["verdict"], open_sites, [each["code"] for each in result["diagnostics"]]


@pytest.mark.parametrize(("sides", "fillets"), [(None, 1), (1, 1), (2, 2)])
@pytest.mark.parametrize(("key", "cells"), [("en1993", {"en1993_detail": "8.5/3"}), ("iiw_nominal", {"fat": 36})])
def test_a_tube_on_a_plate_has_one_fillet_unless_the_row_says_two(key, cells, sides, fillets):
    throat_stress = 25 * 12 / (fillets * 8 / math.sqrt(2))
    assert method(key, TUBE | cells, weld_sides=sides)["stress_range"] == pytest.approx(throat_stress)


def test_a_plate_that_is_welded_on_one_side_has_one_throat():
    plate = TUBE | {"outer_diameter": None, "weld_direction": None, "fat": 36}
    found = [method("iiw_nominal", plate, weld_sides=1, membrane_range=each) for each in (25, 10, 1)]
    assert found[0]["stress_range"] == pytest.approx(25 * 12 * math.sqrt(2) / 8)
    # Bending can multiply the throat's 21 MPa in the second row by 1 + 3 (12 + 5.66) / 5.66 = 10.4.
    assert [each["verdict"] for each in found] == ["fail", "not_assessed", "pass"]


@pytest.mark.parametrize("cells", [{"en1993_category": 71}, {"fat": 80}, {"dnv_curve": "F"}, {"bs7608_class": "F"}])
def test_a_fillet_welded_cruciform_must_say_whether_its_root_is_loaded(cells):
    """Its throats would have 88 MPa, against FAT 36."""
    assert outcome(CRUCIFORM | cells) == ("incomplete", ["root"], ["site_not_assessed"])
    assert outcome(CRUCIFORM | cells | {"load_carrying": "no"}) == ("pass", [], [])
    assert outcome(CRUCIFORM | cells | {"membrane_range": 15}) == ("pass", [], ["load_path_unknown"])


def test_a_detail_that_carries_no_load_answers_for_the_root():
    assert outcome(CRUCIFORM | {"iiw_detail": "511.3"}) == ("pass", [], [])


def test_a_fillet_welded_tee_passes_as_a_rib_with_a_warning():
    assert outcome(CRUCIFORM | {"joint": "tee", "en1993_category": 71}) == ("pass", [], ["load_path_unknown"])


@pytest.mark.parametrize(
    "sign", [{"dnv_double_sided": "no"}, {"weld_sides": 1}, {"backing": "ceramic"}], ids=lambda sign: next(iter(sign))
)
def test_a_butt_weld_from_one_side_has_a_root_that_only_a_class_for_such_welds_covers(sign):
    row = LONG | {"joint": "butt", "outer_diameter": 400, "weld_direction": "girth", "membrane_range": 40} | sign
    assert outcome(row | {"dnv_curve": "D"})[:2] == ("incomplete", ["root"])
    assert outcome(row | {"dnv_curve": "F3"})[:2] == ("pass", [])


def test_the_root_on_a_permanent_strip_cannot_earn_a_quality_level():
    examined = {"volumetric_examination": "full", "surface_examination": "yes", "visual_examination": "yes"}
    row = VESSEL | examined | {"joint": "butt", "weld_type": "full_penetration", "weld_surface": "root"}
    on_strip = method("asme_fsrf", row, backing="steel")
    assert (step(on_strip, "K_f"), "asme_viii.root_on_backing" in on_strip["unconfirmed"]) == (4, True)
    assert step(method("asme_fsrf", row), "K_f") == 1.2


def test_a_typed_fsrf_keeps_the_jobs_weld_type_and_quality_level():
    loaded = VESSEL | {"joint": "tee", "load_carrying": "yes", "fsrf": 4, "methods": None}
    assert outcome(loaded, defaults={"weld_type": "fillet"})[:2] == ("incomplete", ["root"])
    assert outcome(loaded, defaults={"weld_type": "full_penetration"})[:2] == ("pass", [])
    (found,) = details(VESSEL | {"weld_type": "full_penetration", "fsrf": 1.7}, defaults={"quality_level": 4})
    assert (found["verdict"], step(found["methods"]["asme_fsrf"], "K_f")) == ("incomplete", 2)


def test_a_level_that_is_meant_for_the_jobs_butt_welds_does_not_stop_a_fillet_with_its_own_fsrf():
    fillet = VESSEL | {"weld_type": "fillet", "cycles": 100}
    own, too_low, without = details(fillet | {"fsrf": 4}, fillet | {"fsrf": 1.2}, fillet, defaults={"quality_level": 1})
    assert (own["verdict"], too_low["verdict"], without["verdict"]) == ("pass", "incomplete", "incomplete")
    assert "quality_level is not used here" in notes(own["methods"]["asme_fsrf"])


def test_a_root_that_only_the_job_calls_fused_is_checked_in_the_rows_own_fillets():
    row = VESSEL | {"joint": "cruciform", "weld_leg": 8, "weld_surface": "root", "fsrf": 4}
    (found,) = details(row, defaults={"weld_type": "full_penetration"})
    assert step(found["methods"]["asme_fsrf"], "ΔS_n") == pytest.approx(100 * 16 / (2 * 8 / math.sqrt(2)))


@pytest.mark.parametrize("cells", [{"iiw_detail": "211"}, {"en1993_detail": "8.3/1"}])
def test_the_jobs_cap_contradicts_a_detail_that_is_ground_flush(cells):
    row = LONG | cells | {"membrane_range": 40}
    (plain,), (capped,) = details(row), details(row, defaults={"cap_height": "3 mm"})
    assert (plain["verdict"], capped["verdict"]) == ("pass", "incomplete")
    assert "cap_height" in notes(capped["methods"][plain["governing"]])


def test_the_length_of_an_attachment_includes_its_welds():
    row = LONG | {"joint": "tee", "load_carrying": "no", "en1993_detail": "8.4/6", "membrane_range": 30, "weld_leg": 10}
    assert method("en1993", row, attachment_thickness=30)["fat"] == 80  # 50 mm from toe to toe
    assert method("en1993", row, attachment_thickness=40)["fat"] == 71  # 60 mm
    assert method("en1993", row, attachment_thickness=70)["verdict"] == "out_of_scope"  # 90 mm: the table ends at 80
    too_short = outcome(row | {"attachment_thickness": 40, "attachment_length": 40})
    assert (too_short[0], too_short[2]) == ("incomplete", ["conflicting_cells"])


@pytest.mark.parametrize(("column", "allowed", "too_high"), [("en1993_category", 71, 80), ("fat", 63, 80)])
def test_a_typed_class_is_compared_with_the_dimensions(column, allowed, too_high):
    """A 400 mm gusset has these classes at best, if its ends are tapered, which no column shows."""
    gusset = LONG | {"joint": "longitudinal_stiffener", "attachment_length": 400, "membrane_range": 30}
    assert detail(gusset | {column: allowed})["verdict"] == "pass"
    refused = detail(gusset | {column: too_high})
    assert refused["verdict"] == "incomplete"
    assert f" {allowed} at best" in notes(refused["methods"][refused["deciding"][0]])


def test_a_class_with_no_table_of_details_is_compared_with_en_1993(tmp_path):
    """A cover plate has category 56 at best. DNV's F1 is 63, F is 71 and E is 80."""
    plate = LONG | {"joint": "cover_plate", "membrane_range": 30}
    assert outcome(plate | {"dnv_curve": "F1"}) == ("pass", [], [])
    assert outcome(plate | {"dnv_curve": "F"}) == ("pass", [], ["class_looks_high"])
    assert "3 steps above category 56" in notes(method("dnv", plate, dnv_curve="E"))
    assert detail(plate, dnv_curve="E")["verdict"] == "incomplete"
    assert method("dnv", plate, dnv_curve="E", class_stress="hot_spot", structural_scf=1.3)["verdict"] == "pass"
    (page,) = checker.check(frame(plate | {"dnv_curve": "F"})).write(tmp_path, "html")
    before_you_sign = page.read_text().partition("Before you sign")[2].partition("</ul>")[0]
    assert "Class F is 2 steps above category 56" in before_you_sign


def test_a_structural_stress_far_under_the_pressures_contradicts_the_row():
    """The hoop stress is about 4 x 1000 / 25 = 160 MPa."""
    shell = VESSEL | {"outer_diameter": 2000, "thickness": 25, "weld_direction": "seam", "pressure_range": 4, "fsrf": 2}
    shell |= {"structural_scf": None, "membrane_range": None, "structural_bending_range": 50, "cycles": 100}
    assert method("asme_fsrf", shell, structural_membrane_range=160)["verdict"] == "pass"
    dropped = method("asme_fsrf", shell, structural_membrane_range=10)
    assert (dropped["verdict"], "pressure_range" in dropped["notes"][0]) == ("not_assessed", True)


@pytest.mark.parametrize("name", ["martensitic_stainless_steel", "Type 410", "410S", "SA-240 405", "13Cr", "1.4006"])
def test_the_400_series_takes_the_ferritic_curve(name):
    row = VESSEL | {"fsrf": 2, "elastic_modulus": 2e5}
    ferritic, austenitic = (method("asme_fsrf", row, material=kind) for kind in ("low_alloy_steel", "stainless_steel"))
    assert method("asme_fsrf", row, material=name)["life_cycles"] == ferritic["life_cycles"]
    assert ferritic["life_cycles"] < austenitic["life_cycles"] / 2


@pytest.mark.parametrize(
    ("environment", "strength", "verdict"),
    [
        ("air", 890, "pass"),
        ("seawater_cp", 690, "pass"),
        ("seawater_cp", 890, "out_of_scope"),
        ("free_corrosion", 700, "out_of_scope"),
    ],
)
def test_dnv_limits_the_yield_strength_in_seawater(environment, strength, verdict):
    row = LONG | {"dnv_curve": "F", "membrane_range": 20, "environment": environment, "yield_strength": strength}
    assert method("dnv", row)["verdict"] == verdict


def test_a_firms_rule_file_is_safe_without_its_optional_tables(tmp_path):
    (tmp_path / "works.toml").write_text(WORKS_CODE)
    cover_plate = LONG | {"joint": "cover_plate", "membrane_range": 30}
    assert outcome(cover_plate | {"works_class": "A"}, rules=tmp_path)[0] == "incomplete"
    assert outcome(cover_plate | {"works_class": "M"}, rules=tmp_path) == ("pass", [], ["rule_table_missing"])
    loaded = CRUCIFORM | FILLET | {"load_carrying": "yes", "membrane_range": 10, "works_class": "Z"}
    result = checker.check(frame(loaded), rules=tmp_path).to_dict()
    assert outcome(loaded, rules=tmp_path)[:2] == ("incomplete", ["root"])
    assert any("[root]" in each["message"] for each in result["diagnostics"])


def test_a_column_of_words_under_weld_sides_is_still_a_label():
    rows = [LONG | {"fat": 80, "membrane_range": 40, "weld_sides": words} for words in ("near and far", "all round")]
    result = checker.check(frame(*rows)).to_dict()
    assert [each["verdict"] for each in result["details"]] == ["pass", "pass"]
    assert [each["code"] for each in result["diagnostics"]] == ["unread_column"]


def test_a_catalogue_detail_covers_a_one_sided_root_only_if_it_is_low_enough():
    """Detail 212 is FAT 90 and detail 213 is FAT 80, both welded from two sides. Detail 216 is welded from one."""
    row = LONG | {"joint": "butt", "membrane_range": 20, "weld_sides": 1}
    assert outcome(row | {"iiw_detail": "212"})[:2] == ("incomplete", ["root"])
    assert outcome(row | {"iiw_detail": "213"})[:2] == ("incomplete", ["root"])
    assert outcome(row | {"iiw_detail": "216"})[:2] == ("pass", [])


def test_a_longitudinal_detail_covers_a_throat_that_carries_shear_but_not_one_that_carries_the_load():
    row = LONG | {"joint": "tee", "iiw_detail": "323", "membrane_range": 20, "throat_factor": 1.5}
    assert outcome(row)[1] == []
    assert outcome(row | {"load_carrying": "yes"})[:2] == ("incomplete", ["root"])


def test_shear_beside_only_a_structural_stress_is_not_a_nominal_stress():
    row = LONG | {"fat": 80, "shear_range": 20, "structural_membrane_range": 200}
    found = method("iiw_nominal", row)
    assert (found["verdict"], found["notes"][0].startswith("Fill in membrane_range")) == ("not_assessed", True)
    assert method("iiw_nominal", row, structural_membrane_range=None)["stress_range"] == 20
