"""Normal stress and shear together, by Gough-Pollard."""

import pytest
from scipy.optimize import brentq
from support import check_book, life, method, step


@pytest.mark.parametrize(
    ("fat", "normal", "shear", "phase", "found_sum", "most"),
    [(80, 52, 56, None, 0.9125, 0.5), (125, 80, 70, "in_phase", 1.1752, 1), (80, 40, 40, "in_phase", 0.5, 1)],
)
def test_the_sum_its_life_and_its_margin(fat, normal, shear, phase, found_sum, most):
    found = method("iiw_nominal", fat=fat, membrane_range=normal, shear_range=shear, shear_phase=phase, cycles=2e6)
    assert (step(found, "GP"), step(found, "CV")) == pytest.approx((found_sum, most), rel=1e-4)
    assert found["verdict"] == ("pass" if found_sum <= most else "fail")
    assert found["stress_margin"] == pytest.approx((most / found_sum) ** 0.5, rel=1e-4)

    def over(n):
        return (normal / fat) ** 2 * (n / 2e6) ** (2 / 3) + (shear / 80) ** 2 * (n / 2e6) ** (2 / 5) - most

    assert found["life_cycles"] == pytest.approx(brentq(over, 1e4, 1e7))


def test_a_range_under_the_knee_still_counts_by_its_strength():
    """Its damage is next to nothing on slope 22, but it is half its strength."""
    found = method("iiw_nominal", fat=80, membrane_range=40, shear_range=44, cycles=2e6)
    assert (step(found, "GP"), found["verdict"]) == (pytest.approx(0.25 + 0.3025), "fail")


def test_aluminium_has_no_penalty_for_phase():
    weld = {"material": "aluminium", "fat": 28, "membrane_range": 18, "shear_range": 18, "cycles": 2e6}
    assert life("iiw_nominal", weld) == pytest.approx(life("iiw_nominal", weld, shear_phase="in_phase"))


def test_a_spectrum_enters_by_its_equivalent_ranges(tmp_path):
    blocks = [(90, 60, 1e5), (60, 50, 4e5)]
    loads = [{"load_case": "a", "membrane_range": s, "shear_range": t, "cycles": n} for s, t, n in blocks]
    row = {"id": "W", "fat": 80, "load_case": "a"}
    found = check_book(tmp_path, Details=[row], Loads=loads)["details"][0]["methods"]["iiw_nominal"]
    normal = (sum(n * s**3 for s, _, n in blocks) / (0.5 * 2e6)) ** (1 / 3)  # at 2e6 cycles, for a damage of 0.5
    shear = (sum(n * t**5 for _, t, n in blocks) / (0.5 * 2e6)) ** (1 / 5)
    assert step(found, "GP") == pytest.approx((normal / 80) ** 2 + (shear / 80) ** 2)
    assert sum(block["damage"] for block in found["blocks"]) == pytest.approx(found["damage"])


def test_shear_is_not_counted_again_in_a_class_that_was_chosen_by_it():
    """A ratio of 0.45 gives detail 324 FAT 50."""
    weld = {"iiw_detail": "324", "membrane_range": 48, "shear_range": 21.6, "cycles": 2e6}
    assert life("iiw_nominal", weld) == pytest.approx(2e6 * (50 / 48) ** 3)
    assert life("iiw_nominal", weld, membrane_range=1, shear_range=100) == pytest.approx(2e6 * 0.8**5)
