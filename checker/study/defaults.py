"""Whether a default, and not the method itself, decides how ASME's structural stress method compares.

That method is the consolidated curve with two further margins, which apply when their cells are blank. Each divides
the life by a plain factor, so the comparison without it needs no second assessment.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.model.detail import Detail
from checker.rulebook.asme import AsmeRules
from checker.study import comparison

METHOD = "asme_structural"
COLUMNS = ("environment_factor", "sigma_level")


def life_gains(details: Sequence[Detail], rules: AsmeRules) -> np.ndarray:
    """By detail and COLUMNS, what the life is multiplied by without that default; 1 where the default is not used."""
    curve = rules.master

    def between_levels(material: str, constants: Sequence[float]) -> float:
        paper, code = np.interp((curve.paper_sigma, curve.code_sigma), curve.sigma_levels, np.log(constants))
        return float(np.exp((paper - code) / curve.h.of(material)))

    steel, aluminium = between_levels("steel", curve.steel), between_levels("aluminium", curve.aluminium)
    gains = np.ones((len(details), len(COLUMNS)))
    for place, detail in enumerate(details):
        if detail.environment_factor is None and detail.environment in (None, "air"):  # 1 is only for dry air
            gains[place, 0] = rules.environment_factor.value
        if detail.sigma_level is None:
            gains[place, 1] = aluminium if detail.material == "aluminium" else steel
    return gains


def effects(
    lives: np.ndarray,
    utilisation: np.ndarray,
    gains: np.ndarray,
    keys: Sequence[str],
    reference: str | None,
    rules: AsmeRules,
) -> list[dict[str, Any]]:
    """For each default in use, and for both together, the number of points whose outcome it decides."""
    if METHOD not in keys or reference is None:
        return []
    own, base = keys.index(METHOD), keys.index(reference)
    used = (gains != 1) & np.isfinite(lives[:, [own]])
    usual, others = (rules.environment_factor.value, rules.master.code_sigma), (1.0, rules.master.paper_sigma)
    trials = [[place] for place in range(len(COLUMNS)) if used[:, place].any()]
    if used.all(axis=1).any():
        trials.append(list(range(len(COLUMNS))))
    found = []
    for places in trials:
        at = used[:, places].all(axis=1)
        gain, before, usage = gains[at][:, places].prod(axis=1), lives[at], utilisation[at, own]
        after = before.copy()
        after[:, own] *= gain
        longer_before, longer_after = (each[:, own] > each[:, base] for each in (before, after))
        changes = {
            "governing_changes": int((comparison.governing(before) != comparison.governing(after)).sum()),
            "verdict_changes": int(((usage > 1) != (usage / gain > 1)).sum()),
            "order_changes": int((longer_before != longer_after).sum()),
        }
        found.append(
            {
                "method": METHOD,
                "default": {COLUMNS[place]: usual[place] for place in places},
                "instead": {COLUMNS[place]: others[place] for place in places},
                "points": int(at.sum()),
                "life_factor": float(np.median(gain)),
                **changes,
                "decides": any(changes.values()),
            }
        )
    return found
