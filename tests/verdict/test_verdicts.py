"""Margins, the governing method, verdicts and exit statuses."""

import pytest
from support import CRACK, NOMINAL, detail, details, frame, method, notes

import checker


def test_margins_by_hand():
    found = method("iiw_nominal", NOMINAL, cycles=2e6, damage_limit=0.8)
    assert found["damage"] == pytest.approx(2e6 / 1_024_000)
    assert found["utilisation"] == pytest.approx(2e6 / 1_024_000 / 0.8)
    assert found["life_cycles"] == pytest.approx(1_024_000 * 0.8)
    assert found["stress_margin"] == pytest.approx(0.8 * 0.8 ** (1 / 3))


def test_a_utilisation_of_exactly_one_passes_and_no_more():
    assert detail(fat=90, membrane_range=90, cycles=2e6)["verdict"] == "pass"
    assert detail(fat=90, membrane_range=90, cycles=2e6 + 1)["verdict"] == "fail"


def test_the_worst_deciding_method_governs():
    both = {**NOMINAL, **CRACK, "cycles": 5e5}
    assert [detail(both)[name] for name in ("verdict", "governing")] == ["fail", "bs7910"]
    chosen = detail(both, methods="iiw_nominal")
    assert (chosen["verdict"], chosen["governing"], chosen["methods"]["bs7910"]["verdict"]) == (
        "pass",
        "iiw_nominal",
        "fail",
    )


def test_a_deciding_method_with_no_answer_is_incomplete_unless_another_fails():
    found = detail(NOMINAL, methods="iiw_nominal, asme_fsrf")
    assert found["verdict"] == "incomplete"
    assert "fsrf" in notes(found["methods"]["asme_fsrf"])
    assert detail(NOMINAL, methods="iiw_nominal, asme_fsrf", cycles=1e7)["verdict"] == "fail"
    assert details({**NOMINAL, "methods": "bs7910"}, only="iiw_nominal")[0]["verdict"] == "incomplete"


def test_no_method_is_no_pass():
    result = checker.check(frame({"membrane_range": 1, "cycles": 1}))
    assert (result.verdict, result.exit_status) == ("incomplete", 2)


@pytest.mark.parametrize(
    ("rows", "status"), [([{}], 0), ([{}, {"cycles": 1e7}], 1), ([{"cycles": 1e7}, {"fat": "x"}], 2)]
)
def test_exit_status(rows, status):
    assert checker.check(frame(*(NOMINAL | row for row in rows))).exit_status == status
