"""Prints the table of docs/validation.md: `python scripts/validate.py TESTS.csv OUTPUT_FOLDER`.

The published tests give no weld geometry, so this adds it by the fixed proportions that the page lists.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from markdown_table import table

import checker

KM = {"butt": 1.30, "cruciform": 1.45, "tee": 1.25, "longitudinal_stiffener": 1.25}


def with_geometry(tests: pd.DataFrame) -> pd.DataFrame:
    t, joint = tests["thickness [mm]"], tests["joint"]
    butt, stiffener = joint == "butt", joint == "longitudinal_stiffener"
    columns = {
        "km": joint.map(KM),
        "solve_section": np.where(stiffener, "no", "yes"),
        "notch_radius [mm]": pd.Series(np.where(t < 5, 0.05, 1)).where(~stiffener),
        "cap_height [mm]": (0.1 * t).where(butt),
        "cap_width [mm]": (1.2 * t).where(butt),
        "attachment_thickness [mm]": t.where(~butt),
        "weld_leg [mm]": (t / 2**0.5).where(~butt),
        "root_gap [mm]": 0,
        "attachment_length [mm]": (10 * t).where(stiffener),
        "width [mm]": 8 * t,
        "crack_depth [mm]": 0.15,
        "crack_length [mm]": 2 * 0.15 / 0.62,
        "fsrf": np.where(stiffener, np.nan, 2.5),
        "environment_factor": 1,
    }
    return tests.assign(**columns)


def interval(figure: dict[str, float], scale: float, digits: int) -> str:
    return "{:.{d}f} ({:.{d}f} to {:.{d}f})".format(*(scale * value for value in figure.values()), d=digits)


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    with_geometry(pd.read_csv(sys.argv[1], dtype={"series": str})).to_csv(folder / "tests.csv", index=False)
    study = checker.compare(folder / "tests.csv")
    study.write(folder)
    found = study.to_dict()["tests"]
    rows = (
        [
            f"`{s['method']}`",
            str(s["failures"]),
            interval(s["share_early"], 100, 1),
            interval(s["median_ratio"], 1, 1),
            interval(s["scatter"], 1, 2),
            f"{100 * s['censored_share_early']['value']:.1f}, {s['censored_median_ratio']['value']:.1f}, "
            f"{s['censored_scatter']['value']:.2f}",
        ]
        for s in found["scores"]
        if s["joint"] == "all"
    )
    print(
        table(("Method", "Failures", "Failed early [%]", "Median ratio", "Scatter", "The three, with run-outs"), rows)
    )
    print(
        table(("Stress", "Scatter of log N"), ([m["measure"], interval(m["scatter"], 1, 2)] for m in found["measures"]))
    )
