"""IIW's published crack lives (XIII-1965-03, Table 3.8-7) beside the product's, for docs/validation.md."""

from statistics import median
from typing import Any

import pandas as pd
from markdown_table import table

import checker

THICKNESSES = (6, 12, 25, 50, 100)
DEPTHS = (0.2, 0.5, 1, 2, 4)
KINDS = {
    "Fillet toe, L/t 2.5": (2.5, "74 74 72 67 62  58 63 64 62 59  44 52 56 57 56  29 39 46 50 51  9 26 36 41 44"),
    "Butt toe, L/t 1": (1.0, "79 81 79 75 70  61 67 69 68 66  46 54 60 62 61  29 41 49 53 55  9 26 37 44 48"),
    "Embedded flaw": (0.0, "100 106 111 114 117  75 84 90 94 97  58 67 75 80 84  40 51 60 67 71  15 35 46 54 59"),
}
"""L/t, and the ranges in MPa for each depth and then each thickness."""

_LAW = {"paris_c [mm/cycle, N/mm^1.5]": 5e-13, "paris_m": 3, "membrane_range [MPa]": 100, "cycles": 2e6}


def _row(length: float, a: float, t: float, ends: str) -> dict[str, Any]:
    """For an embedded flaw, IIW's a is the half-height and its t half the plate."""
    sizes = {"thickness": t, "attachment_length": length * t, "crack_depth": a, "final_crack_depth": 0.75 * t}
    if not length:
        sizes = {"thickness": 2 * t, "ligament": t - a, "crack_depth": 2 * a, "final_crack_depth": 1.5 * t}
    sizes |= {"width": 1e5, "crack_length": 20 * a}
    words = {"flaw_type": "surface" if length else "embedded", "mk_ends": ends}
    return {f"{name} [mm]": size for name, size in sizes.items()} | words | _LAW


def cells(kind: str, ends: str = "depth") -> list[tuple[float, float]]:
    """The published range and the product's."""
    length, published = KINDS[kind]
    rows = pd.DataFrame([_row(length, a, t, ends) for a in DEPTHS for t in THICKNESSES])
    found = checker.check(rows, only="bs7910", sheets=0).to_dict()["details"]
    ranges = [100 * (each["methods"]["bs7910"]["life_cycles"] / 2e6) ** (1 / 3) for each in found]
    return list(zip(map(float, published.split()), ranges, strict=True))


def summary() -> str:
    rows = []
    for kind, (length, _) in KINDS.items():
        for ends in ("depth", "surface") if length else ("depth",):
            found = cells(kind, ends)
            ratios = [obtained / published for published, obtained in found]
            worst = max(abs(obtained - published) for published, obtained in found)
            spread = f"{median(ratios):.3f} ({min(ratios):.2f} to {max(ratios):.2f})"
            rows.append((kind, f"`{ends}`" if length else "", spread, f"{worst:.1f}"))
    return table(("Flaw", "`mk_ends`", "Ours over IIW's: median and range", "Largest difference [MPa]"), rows)
