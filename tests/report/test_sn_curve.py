"""The S-N figure, read back against its own axes."""

import base64
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np
import pytest

from checker.display import Units
from checker.model.findings import SnPlot
from checker.report.figures.sn_curve import sn_curve

CURVE = [(2e6 * (80 / stress) ** 3, stress) for stress in (50.0, 80.0, 200.0)]
KSI = 6.894757


def drawn(demand, us=False, curve=CURVE):
    """The texts, and the cycles and range at each point of the curve and of the demand."""
    uri = sn_curve(SimpleNamespace(life_cycles=1e6, verdict="fail"), SnPlot(curve, demand), Units(us))
    svg = ElementTree.fromstring(base64.b64decode(uri.partition(",")[2]))

    def points(shape):
        text = shape.get("points") or f"{shape.get('cx')},{shape.get('cy')}"
        return np.array([pair.split(",") for pair in text.split()], float)

    ticks = [], []
    for line, label in zip(svg, svg[1:], strict=False):
        if line.get("stroke-width") == "0.5":
            start, end = points(line)
            axis = int(start[1] == end[1])
            power = label.text.startswith("10") and not label.text.isascii()
            value = 10 ** "⁰¹²³⁴⁵⁶⁷⁸⁹".index(label.text[2]) if power else float(label.text)
            ticks[axis].append((start[axis], np.log10(value)))
    fits = [np.polyfit(*np.transpose(each), 1) for each in ticks]
    lines = [
        np.transpose([10 ** np.polyval(fit, places) for fit, places in zip(fits, points(shape).T, strict=True)])
        for shape in svg.find("*[@clip-path]")
    ]
    return set(svg.itertext()), *lines


@pytest.mark.parametrize(("us", "per", "unit"), [(False, 1, "MPa"), (True, KSI, "ksi")])
def test_the_curve_and_the_required_point_lie_at_their_values(us, per, unit):
    texts, curve, required = drawn([(3e6, 100.0)], us)
    assert curve == pytest.approx(np.divide(CURVE, (1, per)), rel=0.002)
    assert required == pytest.approx(np.array([[3e6, 100 / per]]), rel=0.002)
    assert {"Design curve", "Required", "Cycles", f"Range [{unit}]"} <= texts


def test_a_spectrum_is_drawn_in_steps():
    texts, _, steps = drawn([(1e4, 120.0), (1e5, 60.0), (1e6, 30.0)])
    assert steps == pytest.approx(np.array([(1e4, 120), (1e5, 120), (1e5, 60), (1e6, 60), (1e6, 30)]), rel=0.002)
    assert "Cycles exceeding" in texts


def test_an_unlimited_life_runs_off_the_figure():
    _, curve, _ = drawn([(3e6, 100.0)], curve=[(np.inf, 49.0), *CURVE])
    assert (curve[0, 0] > 1e20, curve[0, 1]) == (True, pytest.approx(49, rel=0.002))
