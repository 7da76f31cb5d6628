"""Statistics of fatigue tests."""

import math

import numpy as np
import pytest
from scipy import stats
from support import details, synthetic

import checker
from checker.study import statistics


def test_known_scatter_is_recovered_through_censoring():
    tests = synthetic(1, stop=2e6)
    found = checker.compare(tests, slope=None).to_dict()["tests"]
    score, fit = found["scores"][0], found["fits"][0]
    assert (score["runouts"], score["failures"] + score["runouts"]) == (tests["runout"].sum(), 1000)
    assert score["runouts"] > 300
    truths = [
        (score["censored_median_ratio"], 3),
        (score["censored_scatter"], 0.25),
        (fit["slope"], 3),
        (fit["mean_class"], 80 * 3 ** (1 / 3)),
        (score["censored_share_early"], stats.norm.cdf(-math.log10(3) / 0.25)),
    ]
    assert [figure["low"] <= truth <= figure["high"] for figure, truth in truths] == [True] * 5
    assert score["median_ratio"]["high"] < 3  # the failures alone are biased low


def test_censored_fit_agrees_with_scipy():
    values = np.random.default_rng(2).normal(1, 0.4, 200)
    censored = values > 1.1
    values = np.minimum(values, 1.1)
    mean, _, scatter = statistics.censored_line(values, censored, np.ones((1, 200)))
    data, failures = stats.CensoredData(values[~censored], right=values[censored]), (~censored).sum()
    assert (mean[0], scatter[0] * math.sqrt(1 - 1 / failures)) == pytest.approx(stats.norm.fit(data), abs=2e-4)
    assert statistics.share_failed_by(0.9, values, censored, np.ones((1, 200)))[0] == pytest.approx(
        stats.ecdf(data).cdf.evaluate(0.9)
    )


def test_intervals_resample_whole_series():
    tests = synthetic(3, series=12, scatter=0.1, between=0.3)
    grouped, single = (
        checker.compare(table).to_dict()["tests"]["scores"][0]["median_ratio"]
        for table in (tests, tests.drop(columns="series"))
    )
    assert grouped["value"] == single["value"]
    assert math.log(grouped["high"] / grouped["low"]) > 3 * math.log(single["high"] / single["low"])


def test_a_fitted_class_is_saved_as_a_rule_and_has_95_percent_survival(tmp_path):
    checker.compare(synthetic(4)).save_rule(tmp_path / "shop.toml")
    (found,) = details({"shop_class": "tee", "membrane_range": 100, "cycles": 1}, rules=tmp_path)
    assert found["methods"]["shop"]["life_cycles"] == pytest.approx(3 * 1_024_000 * 10 ** (-1.645 * 0.25), rel=0.08)
