"""Structural stress from users' FE results."""

import pytest
from support import check_book, errors, notes


def test_a_closed_weld_line_and_the_worst_node(tmp_path):
    square = [(0, 0), (30, 0), (30, 10), (0, 10)]  # each node stands for 20 mm of weld
    nodes = [
        {
            "weld_line": "ring",
            "x": x,
            "y": y,
            "force": 20 * 500,
            "moment": 20 * 200,
            "shear_force": 20 * 25,
            "distance": 4,
        }
        for x, y in square
    ]
    row = {"id": "W", "thickness": 10, "weld_line": "ring", "weld_line_closed": "yes", "cycles": 1e5}
    found = check_book(tmp_path, Details=[row], WeldLines=nodes)["details"][0]
    assert [(n["membrane"], n["bending"]) for n in found["stresses"]["weld_line"]] == [pytest.approx((50, 18))] * 4
    nodes[2] |= {"force": 20 * 900}
    found = check_book(tmp_path, Details=[row], WeldLines=nodes)["details"][0]
    assert "Node 3 " in notes(found["methods"]["master_curve"])
    assert found["methods"]["master_curve"]["structural_range"] == pytest.approx(
        max(n["structural"] for n in found["stresses"]["weld_line"])
    )


def test_a_path_export_with_tabs_decimal_commas_metres_and_pascals(tmp_path):
    lines = [
        "S (m)\tX Coordinate (m)\tNormal Stress (Pa)",
        "0,\t2,e-002\t1,5e+008",
        "5,e-003\t2,e-002\t1,e+008",
        "1,e-002\t2,e-002\t5,e+007",
    ]
    (tmp_path / "path.txt").write_text("\r\n".join(lines), encoding="utf-8-sig")
    row = {"id": "W", "thickness": 10, "stress_profile": "path.txt", "cycles": 1e5}
    found = check_book(tmp_path, Details=[row])["details"][0]["stresses"]
    assert (found["structural_membrane_range"], found["structural_bending_range"]) == pytest.approx((100, 50))
    assert check_book(tmp_path, Details=[row | {"thickness": 20}])["verdict"] == "incomplete"
    (tmp_path / "path.txt").write_text("\n".join(lines).removesuffix("5,e+007"))
    assert "empty" in errors(check_book(tmp_path, Details=[row]))["path.txt", "C4"]
