"""The quick reader of long files against the careful one."""

import random

import numpy as np
import pytest
from recorded import check_files, refusals

from checker.intake.neighbours import Neighbours
from checker.intake.recordings import text
from checker.intake.recordings.text import TextRecording

NO_NUMBERS = ("", " ", "NAN", "nan", "inf", "True", "n/a", "-", "#N/A", "0x10", "1_0", "1e", "1D2", '"7', "1;2", "1\t2")
MARKED = ("14.504", "14,504", "1,5", "1.5", "1.234,5", "1,234.5", "1 500", ".5", "5.")
ODD = (*NO_NUMBERS, *MARKED, "-9999", "1e2", "+5", '"7"', "12 MPa", "1e9", "−3")


def random_file(draw):
    separator = draw.choice(",;\t| ")
    mark = "." if separator == "," else draw.choice(".,")
    forms = [draw.choice(["{:.0f}", "{:.1f}", "{:.3f}", "{:.3f}", "{:.4e}"]) for _ in range(3)]
    low = draw.choice([-90, 1])
    rows = [
        [
            form.format(value).replace(".", mark)
            for form, value in zip(forms, (i + 1, draw.uniform(low, 90), 20), strict=True)
        ]
        for i in range(draw.choice([8, 70, 400]))
    ]
    if draw.random() < 0.2:
        for i, row in enumerate(rows):
            row[0] = f"2024-01-01T00:{i // 60:02}:{i % 60:02}"
    for _ in range(draw.choice([0, 1, 1, 2])):
        row = draw.choice([rows[0], rows[-1], draw.choice(rows)])
        if draw.random() < 0.8 and len(row) == 3:
            row[draw.choice([0, 1, 1, 2])] = draw.choice(ODD)
        else:
            row[:] = draw.choice([[], row[:1], row[:2], [*row, ""], [*row, "3"]])
    heading = ["time[s]", f"g[{draw.choice(['MPa', 'psi', 'um/m'])}]", "other[MPa]"]
    return draw.choice(["\n", "\r\n"]).join(map(separator.join, [heading, *rows])).encode()


def read(content):
    return Neighbours(lambda name: content).load("g.txt:g")


@pytest.mark.parametrize("seed", range(4))
def test_both_readers_agree_on_any_file(monkeypatch, seed):
    draw, sound = random.Random(seed), 0
    for _ in range(100):
        content = random_file(draw)
        monkeypatch.setattr(text, "QUICK_FROM", 0)
        quick = read(content)
        monkeypatch.setattr(text, "QUICK_FROM", 10**9)
        careful = read(content)
        assert quick.diagnostics == careful.diagnostics, content
        if careful.load:
            sound += 1
            np.testing.assert_allclose(quick.load.samples, careful.load.samples, rtol=1e-14, err_msg=content)
    assert 20 < sound < 90


@pytest.mark.parametrize("count", [10, 3000])
def test_a_doubtful_number_is_refused_at_any_length(tmp_path, count):
    rows = "".join(f"{i};{('0', '14.504')[i % 2]}\n" for i in range(count))
    found = refusals(check_files(tmp_path, {"g.csv": "time [s];stress [psi]\n" + rows}))
    assert found.count("could be") == 1
    assert "g.csv!B3: stress '14.504' could be 14.504 or 14504" in found


@pytest.mark.parametrize(
    "form", ["{i},{v:.3f},NAN", "{i};{v:.0f};x", "{i}\t{v:.3f}\t1", "  {i}  {v:.3e}  1", "2024-01-01 {clock},{v:.2f},1"]
)
def test_a_plain_long_file_is_not_read_cell_by_cell(monkeypatch, form):
    values = np.random.default_rng(0).normal(size=3000) * 25
    separator = next((each for each in ",;\t" if each in form), " ")
    rows = [form.format(i=i, v=v, clock=f"00:{i // 60:02}:{i % 60:02}") for i, v in enumerate(values)]
    monkeypatch.setattr(TextRecording, "rows", None)
    reading = read("\n".join([separator.join(["time", "g[MPa]", "other"]), *rows]).encode())
    assert reading.load.samples == pytest.approx(values, abs=0.5)
