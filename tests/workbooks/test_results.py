"""The table of results."""

import pytest
from support import NOMINAL, frame

import checker


def test_frame_has_a_row_for_each_detail():
    table = checker.check(frame(NOMINAL, NOMINAL | {"fat": "x"})).to_frame()
    assert table[["id", "detail_verdict"]].to_numpy().tolist() == [["W1", "pass"], ["W2", "incomplete"]]
    assert table["life_cycles"][0] == pytest.approx(1_024_000)
