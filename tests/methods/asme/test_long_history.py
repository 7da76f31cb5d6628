"""A spectrum too long to be read in one piece."""

import numpy as np
import pytest
from support import ASME_WELD, check_book, life

from checker.mechanics import blocks


def test_each_piece_of_a_spectrum_keeps_its_own_blocks_temperatures(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "_PIECE", 4)
    weld = {name: ASME_WELD[name] for name in ("thickness", "yield_strength", "tensile_strength", "fsrf")}
    loads = [
        {"structural_membrane_range": float(stress), "temperature": float(hot), "cycles": 100}
        for stress, hot in zip(np.linspace(60, 400, 10), np.linspace(350, 20, 10), strict=True)
    ]
    found = check_book(
        tmp_path, Details=[weld | {"id": "W", "load_case": "a"}], Loads=[{"load_case": "a"} | each for each in loads]
    )
    expected = sum(100 / life("asme_fsrf", weld | each) for each in loads)
    assert found["details"][0]["methods"]["asme_fsrf"]["damage"] == pytest.approx(expected)
