"""Blocks with their own names and temperatures. Their damage is the sum of each one's as a load case of its own."""

import pytest
from support import CRACK, STEEL, check_book, workbook

import checker

VESSEL = CRACK | STEEL | {"membrane_range": None, "cycles": None, "outer_diameter": 1000, "weld_direction": "seam"}
VESSEL |= {"fat": 80, "hot_spot_fat": 90, "structural_scf": 1.5, "fsrf": 2, "km": 1, "stress_ratio": 0}
BLOCKS = [
    {"block": "Test <cold>", "pressure_range": 6, "temperature": 20, "cycles": 2e3},
    {"block": "Start-up", "pressure_range": 5, "temperature": 300, "cycles": 5e3},
]


@pytest.mark.parametrize(
    "key", ["iiw_nominal", "iiw_hot_spot", "asme_fsrf", "asme_structural", "master_curve", "bs7910"]
)
@pytest.mark.parametrize("name", ["both", "hot + cold"])
def test_each_block_is_checked_at_its_own_temperature(key, name, tmp_path):
    cases = zip(("both", "both", "cold", "hot"), BLOCKS * 2, strict=True)
    loads = [block | {"load_case": case} for case, block in cases]
    loads += [block | {"load_case": f"bare{i}", "temperature": None} for i, block in enumerate(BLOCKS)]
    rows = [VESSEL | {"id": "W", "load_case": name}]
    rows += [VESSEL | {"id": f"B{i}", "load_case": f"bare{i}", "temperature": t} for i, t in enumerate((20, 300))]
    found = check_book(tmp_path, {"only": key}, Details=rows, Loads=loads)["details"]
    whole, cold, hot = (each["methods"][key] for each in found)
    assert {each["name"]: (each["temperature"], each["cycles"], each["damage"]) for each in whole["blocks"]} == {
        "Test <cold>": (20, 2e3, pytest.approx(cold["damage"], rel=1e-3)),
        "Start-up": (300, 5e3, pytest.approx(hot["damage"], rel=1e-3)),
    }


def test_scope_takes_the_hottest_block_and_a_hotter_row_is_not_dropped(tmp_path):
    loads = [block | {"load_case": "a"} for block in BLOCKS]
    rows = [VESSEL | {"id": "A", "load_case": "a", "dnv_curve": "D", "temperature": 20}]
    rows += [VESSEL | {"id": "B", "load_case": "a", "temperature": 330}]
    cool, hot = (each["methods"] for each in check_book(tmp_path, Details=rows, Loads=loads)["details"])
    assert cool["dnv"]["verdict"] == "out_of_scope"
    assert [each["temperature"] for each in hot["iiw_nominal"]["blocks"]] == [330, 330]


def test_wide_spectra_keep_their_names_in_the_report(tmp_path):
    loads = [["block", "pressure_range [bar]", "temperature [°C]", "a", "b"]]
    loads += [["Test <cold>", 60, 20, 2000, 0], ["Start-up", 50, 300, 5000, 9000]]
    rows = [VESSEL | {"id": name, "load_case": name} for name in "ab"]
    result = checker.check(workbook(tmp_path / "job.xlsx", Details=rows, Loads=loads))
    names = [[b["name"] for b in each["methods"]["iiw_nominal"]["blocks"]] for each in result.to_dict()["details"]]
    assert names == [["Test <cold>", "Start-up"], ["Start-up"]]
    assert "<td>Test &lt;cold&gt;</td>" in result.write(tmp_path, "html")[0].read_text(encoding="utf-8")
