"""The stress factors of a row, as the JSON result states them."""

from collections.abc import Mapping
from typing import Any

from checker.mechanics.blocks import block
from checker.stresses.case import Case

FACTOR_COLUMNS = ("structural_scf", "notch_factor_toe", "notch_factor_root")


def factors_in_use(given: Mapping[str, float | None], case: Case | None) -> dict[str, Any]:
    """`given` has the values of `FACTOR_COLUMNS`. Each is used in place of the solved one."""
    found: dict[str, Any] = dict(given)
    if case is None:
        return found
    loading, section = case.loading, case.section
    if section:
        solved = {
            f"notch_factor_{kind}": max((site.membrane for site in section.sites if site.kind == kind), default=None)
            for kind in ("toe", "root")
        }
        surface = section.hot_spot or section
        solved["structural_scf"] = round(abs(surface.membrane_scf) + abs(surface.secondary_scf), 6)
        found = {name: typed or solved[name] for name, typed in found.items()}
        apart = ("plot", "columns", "hot_spot")
        details = {name: value for name, value in section._asdict().items() if name not in apart}
        if section.hot_spot:
            details["hot_spot"] = section.hot_spot._asdict()
        found["section"] = solved | details | {"sites": [site._asdict() for site in section.sites]}
    if structural := loading.structural:
        parts = [block(part, loading.lead) for part in (structural.membrane, structural.bending)]
        found["structural_membrane_range"], found["structural_bending_range"] = parts
        if loading.nominal and (nominal := block(loading.nominal.normal, loading.lead)):
            found["structural_scf"] = sum(parts) / nominal
    if loading.nodes:
        found["weld_line"] = list(loading.nodes)
    return found
