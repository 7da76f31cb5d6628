"""The table of outside worked examples in docs/validation.md, with what the product obtains."""

from typing import Any

import numpy as np
import pandas as pd
import section_findings
from markdown_table import table

import checker
from checker.mechanics import rainflow, sn, stress_intensity
from checker.mechanics.linearisation import linearise
from checker.mechanics.magnification import BownessLee
from checker.methods.asme.equations import penalty
from checker.rulebook.asme import KeRow

Example = tuple[str, str, str, float]


def _by(key: str, **columns: Any) -> dict[str, Any]:
    return checker.check(pd.DataFrame([{"cycles": 1e6, **columns}]), only=key).to_dict()["details"][0]["methods"][key]


def _step(found: dict[str, Any], symbol: str) -> float:
    return next(step["value"] for step in found["steps"] if step["symbol"] == symbol)


def _k(a: float, c: float, t: float, w: float, membrane: float, bending: float = 0) -> float:
    shape = stress_intensity.newman_raju(*np.array([[a], [c], [t], [w]], float))
    return (np.sqrt(np.pi * a) * shape.width * (shape.membrane * membrane + shape.bending * bending)).item()


def _sn_examples() -> list[Example]:
    cycles = rainflow.count(np.random.RandomState(10).normal(size=100_000) * 10, repeating=True)
    noise = sn.curve(90, 2e6, (3, 5), (5e6, 1e8)).damage(cycles.ranges, cycles.counts).sum()
    radius = np.linspace(140.4, 161.9, 400)
    hoop = linearise(radius - 140.4, 10 * 140.4**2 / (161.9**2 - 140.4**2) * (1 + 161.9**2 / radius**2), 21.5)[0]
    vessel = {
        "structural_bending_range": "400 MPa",
        "fsrf": 2,
        "yield_strength": "100 MPa",
        "tensile_strength": "400 MPa",
    }
    piping = {"bending_range": "150 MPa", "piping_sif": 1, "allowable_stress": "100 MPa", "cycles": 22_500}
    return [
        (
            "IIW 2005 draft, Table 4-1",
            "Knee of FAT 90 [MPa]",
            "52.7",
            _step(_by("iiw_nominal", fat=90, stress_range="40 MPa"), "Δσ_R_k1"),
        ),
        (
            "reuven.tools calculator",
            "Damage of 10⁶ cycles at 60 MPa, FAT 90",
            "0.1481",
            _by("iiw_nominal", fat=90, stress_range="60 MPa")["damage"],
        ),
        ("fatpack, with binning", "Damage of a noise signal, category 90", "9.23e-05", noise),
        (
            "DNV's qats tests",
            "Curve B1 at 10⁷ cycles [MPa]",
            "106.97",
            100 * _by("dnv", dnv_curve="B1", stress_range="100 MPa", cycles=1e7)["stress_margin"],
        ),
        ("A public T-joint FE study", "Notch factor", "2.71", section_findings.t_joint()[0]),
        (
            "The same",
            "Life at 99 MPa on DNV D",
            "1.5e+06",
            _by("dnv", dnv_curve="D", stress_range="99 MPa")["life_cycles"],
        ),
        (
            "Code_Aster rccm01c",
            "Ke at Sn = 235, Sm = 50",
            "3.2667",
            penalty(235 / 150, KeRow(m=2, n=0.2, temperature=0)),
        ),
        ("A digest of VIII-2 2025", "S_alt at twice S_PS [MPa]", "1200", _step(_by("asme_fsrf", **vessel), "S_alt")),
        ("Lamé's thick pipe", "Membrane hoop stress [MPa]", "65.302", hoop),
        ("pipingtoolset", "B31.3-2022 factor at 22,500 cycles", "0.711", _by("asme_b31", **piping)["stress_margin"]),
    ]


def _crack_examples() -> list[Example]:
    plate = {"thickness": "10 mm", "width": "100 mm", "crack_depth": "2 mm", "crack_length": "10 mm", "mk": "none"}
    steel = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa", "thickness": "25 mm", "charpy_energy": "27 J"}
    mk = BownessLee((0.005, 0.9), (0.1, 1), -0.31)(np.array([0.01]), np.array([0.2]), np.ones((1, 1)))[1].item()
    return [
        (
            "Raju and Newman, FE",
            "F at a/c = 1, a/t = 0.2",
            "1.049",
            _k(0.2, 0.2, 1, 2, 1) / np.sqrt(np.pi * 0.2 / 2.464),
        ),
        ("ffseval", "K of a surface crack [N/mm^1.5]", "28383", _k(10, 30, 40, 200, 4750, 9.375)),
        (
            "UKAEA PROCESS tests",
            "K of a surface crack [MPa√m]",
            "35.744",
            _k(0.89, 2.67, 6.310453838, 12.620907676, 659.99351867) / 1000**0.5,
        ),
        ("pdprop tables", "3D bending Mk at a/t = 0.01", "1.8795", mk),
        (
            "A public run report",
            "Life of a surface crack, no Mk",
            "1.334e+05",
            _by("bs7910", **plate, stress_range="135 MPa", final_crack_depth="8 mm")["life_cycles"],
        ),
        (
            "digitalmodel tests",
            "Toughness from 27 J [MPa√m]",
            "62.35",
            _step(_by("bs7910", **plate | steel, stress_range="50 MPa"), "K_mat") / 1000**0.5,
        ),
    ]


def examples() -> str:
    rows = (
        (source, what, expected, f"{obtained:.4g}")
        for source, what, expected, obtained in _sn_examples() + _crack_examples()
    )
    return table(("Source", "Quantity", "Expected", "Obtained"), rows)
