"""Prints the tables of docs/validation.md: `python scripts/validate.py TESTS.csv OUTPUT_FOLDER`.

The published tests give no weld geometry, so this adds it by the fixed proportions that the page lists.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from markdown_table import table

import checker
from checker.study.against_tests import scores

KM = {"butt": 1.30, "cruciform": 1.45, "tee": 1.25, "longitudinal_stiffener": 1.25}


def with_geometry(tests: pd.DataFrame) -> pd.DataFrame:
    t, joint = tests["thickness [mm]"], tests["joint"]
    butt, stiffener = joint == "butt", joint == "longitudinal_stiffener"
    columns = {
        "km": joint.map(KM),
        "solve_section": "yes",
        "notch_radius [mm]": np.where(t < 5, 0.05, 1),
        "cap_height [mm]": (0.1 * t).where(butt),
        "cap_width [mm]": (1.2 * t).where(butt),
        "attachment_thickness [mm]": t.where(~butt),
        "weld_leg [mm]": (t / 2**0.5).where(~butt),
        "root_gap [mm]": 0,
        "attachment_length [mm]": (10 * t).where(stiffener),
        "attachment_height [mm]": (5 * t).where(stiffener),
        "attachment_sides": np.where(stiffener, 2, np.nan),
        "width [mm]": 8 * t,
        "crack_depth [mm]": 0.15,
        "crack_length [mm]": 2 * 0.15 / 0.62,
        "fsrf": 2.5,
        "environment_factor": 1,
    }
    return tests.assign(**columns)


def interval(figure: dict[str, float], scale: float, digits: int) -> str:
    """With too few series to resample, a figure has no interval."""
    if None in figure.values():
        return f"{scale * figure['value']:.{digits}f}"
    return "{:.{d}f} ({:.{d}f} to {:.{d}f})".format(*(scale * value for value in figure.values()), d=digits)


def score_table(found: list[dict], joint: str) -> str:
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
        for s in found
        if s["joint"] == joint
    )
    return table(
        ("Method", "Failures", "Failed early [%]", "Median ratio", "Scatter", "The three, with run-outs"), rows
    )


def assessed_by_all(results: pd.DataFrame) -> pd.DataFrame:
    """The results of the tests to which every method gave a life."""
    lives = results[results["life_cycles"].notna()]
    return lives[lives.groupby("point")["method"].transform("size") == lives["method"].nunique()]


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    with_geometry(pd.read_csv(sys.argv[1], dtype={"series": str})).to_csv(folder / "tests.csv", index=False)
    study = checker.compare(folder / "tests.csv")
    study.write(folder)
    found = study.to_dict()["tests"]
    for title, scored, joint in (
        ("All the tests that each method assesses", found["scores"], "all"),
        ("The tests that all the methods assess", scores(assessed_by_all(study.to_frame())), "all"),
        ("Longitudinal stiffeners", found["scores"], "longitudinal_stiffener"),
    ):
        print(title, score_table(scored, joint), sep="\n\n", end="\n\n")
    print(
        table(("Stress", "Scatter of log N"), ([m["measure"], interval(m["scatter"], 1, 2)] for m in found["measures"]))
    )
