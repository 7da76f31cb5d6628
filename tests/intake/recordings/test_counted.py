"""Cycles that are already counted are spectra."""

import pytest
from recorded import CAPACITY, check_files, damage, refusals
from support import UNDER_CASE_A, check_book

DAMAGE = (1000 * 100**3 + 10 * 160**3) / CAPACITY
TABLES = {
    "ranges": "stress_range [MPa],cycles\n100,1000\n160,10",
    "counts first, and a total": "Count;Range (MPa)\n1000;100\n0;130\n10;160\n1010;Total",
    "amplitudes": "Amplitude [MPa]\tn\n50\t1000\n80\t10",
    "German": "Schwingbreite [N/mm²];Anzahl\n100,0;1000\n160,0;10",
    "a symbol": "Δσ [MPa],n_i\n100,1000\n160,10",
    "half cycles": "range [MPa],half cycles\n100,2000\n160,20",
    "a multiplier": "range [MPa],cycles [thousands]\n100,1\n160,0.01",
    "counts with decimals": "range[MPa] count\n100.0 999.500\n100.0 0.500\n160.0 10.000",
    "a cumulative column": "bin,range [MPa],cycles,cumulative cycles\n1,160,10,10\n2,100,1000,1010",
    "strain": "range [µm/m],count\n500,1000\n800,10",
    "two parts": "membrane_range [MPa],bending_range [MPa],cycles\n100,0,1000\n160,0,10",
}
WITH_MEANS = {
    "means": "range [MPa],mean [MPa],count\n100,0,1000\n160,100,10",
    "means first": "mean [MPa],amplitude [MPa],count\n0,50,1000\n100,80,10",
    "ends": "from [MPa],to [MPa],count\n50,-50,1000\n20,180,10",
    "a matrix": "range \\ mean [MPa],0,100\n100,1000,\n160,0,10",
    "a matrix the other way": "Rainflow\nMean (MPa)/Amplitude (MPa);50;80;Sum\n0;1000;0;1000\n100;0;10;10\n"
    "Sum;1000;10;1010",
    "a matrix labelled above": ",Mean [MPa],\nRange [MPa],0,100\n100,1000,0\n160,0,10",
    "a matrix between spaces": "range \\ mean [MPa]  0  100\n100  1000  0\n160  0  10",
    "a from-to matrix": "from \\ to [MPa],-50,50,180\n-50,7,400,0\n20,0,0,10\n50,600,0,0",
}
RELIEVED = {"mean_stress_case": "relieved", "yield_strength": 355}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_of_counts_is_not_counted_again(tmp_path, name):
    assert damage(check_files(tmp_path, {"c.csv": TABLES[name]}, elastic_modulus=200_000)) == pytest.approx(DAMAGE)


@pytest.mark.parametrize("name", WITH_MEANS)
def test_each_block_has_the_stress_ratio_of_its_mean(tmp_path, name):
    blocks = [
        {"load_case": "a", "membrane_range": 100, "stress_ratio": -1, "cycles": 1000},
        {"load_case": "a", "membrane_range": 160, "stress_ratio": 20 / 180, "cycles": 10},
    ]
    typed = damage(check_book(tmp_path, Details=[UNDER_CASE_A | RELIEVED | {"thickness": 10}], Loads=blocks))
    assert typed < DAMAGE / 2
    assert damage(check_files(tmp_path, {"c.csv": WITH_MEANS[name]}, **RELIEVED)) == pytest.approx(typed)


def test_a_cycle_that_rises_to_zero_or_stays_below_it(tmp_path):
    text = "range [MPa],mean [MPa],count\n100,-50,1000\n160,-100,10"
    assert damage(check_files(tmp_path, {"c.csv": text})) == pytest.approx(DAMAGE)


def test_counts_by_the_year(tmp_path):
    text = "range [MPa],cycles_per_year\n100,100\n160,1"
    assert damage(check_files(tmp_path, {"c.csv": text}, design_life=10)) == pytest.approx(DAMAGE)


@pytest.mark.parametrize(
    "sheet",
    [
        [
            ["b range [MPa]", "cycles", "a range [MPa]", "cycles", "h [MPa]"],
            [70, 5, 100, 1000, 0],
            [None, None, 160, 10, 9],
        ],
        [["a"], ["range [MPa]", "count"], [100, 1000], [160, 10]],
        [["a"], ["range \\ mean [MPa]", 0, 100], [100, 1000], [160, None, 10]],
        [[None, "a: range \\ mean [MPa]", 0, 100], [None, 100, 1000], [None, 160, None, 10]],
    ],
)
def test_counted_cycles_on_the_histories_sheet(tmp_path, sheet):
    assert damage(check_book(tmp_path, Details=[UNDER_CASE_A], Histories=sheet)) == pytest.approx(DAMAGE)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("stress_range [MPa]\n100\n120\n100", "Add a column headed cycles"),
        ("time [s],StressRange [MPa]\n0,100\n1,120\n2,100", "Add a column headed cycles"),
        ("cycle,amplitude [MPa]\n1,100\n2,120\n3,100", "Add a column headed cycles"),
        ("range [MPa],exceedances\n100,50\n120,5", "Add a column headed cycles"),
        ("stress [MPa],count\n100,1000\n120,10\n140,1", "Say what they are"),
        ("cycles,range [MPa]\n1,90\n2,80\n3,90\n4,70\n5,90", "numbers the rows"),
        ("range [MPa],n,N\n100,10,1e6", "could both be the counts"),
        ("range [MPa],cycles [%]\n100,10\n50,90", "not a plain count"),
        ("range [MPa],cycles per day\n100,10", "not a plain count"),
        ("range [MPa],cycles,factor\n100,10,1.5", "could change the load"),
        ("range [MPa],cycles\n100,10\n120,", "c.csv!B3"),
        ("range [MPa],cycles\n-100,10", "c.csv!A2"),
        ("range [MPa],cycles\n100,0", "no cycles"),
        ("range [MPa],0,50\n100,1,2\n120,3,4", "looks like a matrix"),
        ("range \\ mean,0,50\n100,1,2", "their unit"),
        ("range \\ mean [MPa],0,50\n100,1,2,3", "has counts but no stress"),
        ("range \\ mean [MPa],0,50\n100,1,x", "c.csv!C2"),
        ("Rainflow [MPa]\n,0,50\n120,1,2\n100,3,4", "is not a number"),
    ],
)
def test_counts_that_are_in_doubt_are_refused(tmp_path, text, words):
    assert words in refusals(check_files(tmp_path, {"c.csv": text}))
