"""The tables of docs/papers.md, from the product's own results."""

import math
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
from markdown_table import table

import checker

_HALF, _RANGE = 100, 120  # the half-width in mm and the range in MPa, of the plate in the tables for Yoon


def _assess(rows: list[dict[str, Any]], sheets: int | None = 0) -> list[dict[str, Any]]:
    result = checker.check(pd.DataFrame(rows), only="bs7910", defaults={"cycles": 1e4}, sheets=sheets).to_dict()
    return [detail["methods"]["bs7910"] for detail in result["details"]]


def _crack(depth: float, length: float, thickness: float, width: float, stress: float, **more: Any) -> dict[str, Any]:
    sizes = {"crack_depth": depth, "crack_length": length, "thickness": thickness, "width": width}
    return {f"{name} [mm]": value for name, value in sizes.items()} | {"membrane_range [MPa]": stress, **more}


def han() -> str:
    points = (0.01, 0.8), (0.05, 0.8), (0.2, 0.8), (0.5, 0.8), (0.05, 0.2), (0.05, 0.4), (0.05, 0.6), (0.05, 1.4)
    joints = (
        ("cruciform", "han"),
        ("cruciform", "han_corrected"),
        ("cover_plate", "han"),
        ("longitudinal_stiffener", "han"),
    )
    cracks = [_crack(20 * x, 40 * x / r, 20, 400, 100, joint=joint, mk=mk) for x, r in points for joint, mk in joints]
    found, rows = iter(_assess(cracks, None)), []
    for x, r in points:
        firsts = [next(found)["crack"]["table"][0] for _ in joints]
        rows.append([f"{x:g}", f"{r:g}", *(f"{first['mk']:.2f} / {first['mk_end']:.2f}" for first in firsts)])
    return table(("a/t", "a/c", "Cruciform, printed", "Cruciform, corrected", "Cover plate", "Stiffener"), rows)


def _two_lives(cases: list[tuple[float, float, float]], **law: Any) -> list[tuple[float, float]]:
    """To penetration, and from there to the break. Each case is c/W, a/c and t/W."""
    law |= {"mk": "none", "threshold [MPa√m]": 0, "surface_factor": 0.9, "leak_before_break": "yes"}
    rows = [_crack(_HALF * c * r, 2 * _HALF * c, _HALF * t, 2 * _HALF, _RANGE, **law) for c, r, t in cases]
    return [(each["crack"]["penetration_cycles"], each["crack"]["break_cycles"]) for each in _assess(rows)]


def yoon() -> str:
    cases = [(c, 0.5, 0.1) for c in (0.005, 0.02, 0.05, 0.1, 0.15)]
    cases += [(c, r, 0.1) for c in (0.005, 0.08) for r in (0.2, 1.0)]
    rows = (
        [*(f"{value:g}" for value in case), *(f"{life / 1e3:.0f}" for life in lives)]
        for case, lives in zip(cases, _two_lives(cases), strict=True)
    )
    return table(("c/W", "a/c", "t/W", "To penetration", "From there to the break"), rows)


def yoon_exponent() -> str:
    """The lives without dimensions, by his eqs. 7 and 18."""
    sizes, exponents, wall, constant = (0.005, 0.02, 0.05, 0.1), (2, 3, 4), 0.1, 1e-11
    columns = []
    for m in exponents:
        lives = _two_lives([(c, 0.5, wall) for c in sizes], paris_m=m, **{"paris_c [m/cycle, MPa*m^0.5]": constant})
        units = [
            size / (constant * (_RANGE * math.sqrt(math.pi * size)) ** m) for size in (wall * _HALF / 1e3, _HALF / 1e3)
        ]
        columns.append([[life / unit for life, unit in zip(pair, units, strict=True)] for pair in lives])
    rows = (
        [f"{c:g}", *(" / ".join(f"{each[row][stage]:.3g}" for each in columns) for stage in (0, 1))]
        for row, c in enumerate(sizes)
    )
    return table(("c/W", "To penetration, m = 2 / 3 / 4", "From there to the break, m = 2 / 3 / 4"), rows)


def yoon_thickness() -> str:
    sizes = 0.005, 0.02, 0.05, 0.08
    thin, thick = (_two_lives([(c, 0.5, t) for c in sizes]) for t in (0.05, 0.2))
    rows = []
    for c, first, second in zip(sizes, thin, thick, strict=True):
        rows.append([f"{c:g}"])
        for a, b in zip(first, second, strict=True):
            rows[-1] += [f"{a / 1e3:.0f} / {b / 1e3:.0f}", f"{max(a / b, b / a):.1f}"]
    return table(
        ("c/W", "To penetration", "Longer over shorter", "From there to the break", "Longer over shorter"), rows
    )


def song() -> str:
    cases = (0.1, 5.90e-13, 3.80), (0.3, 2.40342e-12, 3.32432), (0.44, 2.40342e-12, 3.32432)
    rows = []
    for ratio, constant, exponent in cases:
        law = {"paris_c [m/cycle, MPa*m^0.5]": constant, "paris_m": exponent, "stress_ratio": ratio, "mk": "none"}
        plate = _crack(2, 2, 40, 400, 60, flaw_type="extended", **law, **{"final_crack_depth [mm]": 16})
        found = [_with_profile(plate, sign) for sign in (0, -1, 1)]
        crack = found[1]["crack"]
        effective = " to ".join(f"{crack['table'][index]['r_eff']:.2f}" for index in (0, -1))
        gains = (f"{each['life_cycles'] / found[0]['life_cycles']:.2f}" for each in found[1:])
        rows.append([f"{ratio:g}", crack["residual_regime"].replace("_", " "), effective, *gains])
    return table(("R", "Kmin + Kr < 0", "R_eff", "Life ratio, compressive field", "Life ratio, tensile field"), rows)


def _with_profile(row: dict[str, Any], sign: int) -> dict[str, Any]:
    with TemporaryDirectory() as folder:
        Path(folder, "field.csv").write_text(f"depth [mm],stress [MPa]\n0,{35 * sign}\n40,{-35 * sign}\n")
        pd.DataFrame([row | {"residual_profile": "field.csv", "cycles": 1e4}]).to_csv(
            Path(folder, "job.csv"), index=False
        )
        return checker.check(Path(folder, "job.csv")).to_dict()["details"][0]["methods"]["bs7910"]


def kim() -> str:
    sweeps = "quality_level=1,3,5,7", "thickness=6,25,100 mm", "load_scale=0.5,1,2,4"
    frame = checker.compare(
        Path(__file__).parent.parent / "samples/fsrf_study.xlsx", vary=sweeps, only="asme_fsrf,master_curve"
    ).to_frame()
    ratios = frame[frame["method"] == "asme_fsrf"].set_index(["id", "thickness", "load_scale", "quality_level"])[
        "life_ratio"
    ]
    cases = [(0, 25, scale) for scale in (0.5, 1, 2, 4)] + [(0, 6, 2), (0, 100, 2), (0.5, 25, 2), (1, 25, 2)]
    rows = (
        [
            f"{100 * scale:g}",
            f"{t}",
            f"{r:g}",
            *(f"{float(f'{value:.2g}'):g}" for value in ratios.sort_index()[f"bending ratio {r:g}", t, scale]),
        ]
        for r, t, scale in cases
    )
    return table(("Range [MPa]", "t [mm]", "Bending ratio", *(f"Level {level}" for level in (1, 3, 5, 7))), rows)


PARTS = {
    "kim": kim,
    "han": han,
    "yoon": yoon,
    "yoon_exponent": yoon_exponent,
    "yoon_thickness": yoon_thickness,
    "song": song,
}
