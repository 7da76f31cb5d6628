"""The stress factors of a row, as the JSON result states them."""

from typing import Any

from checker.mechanics.blocks import block
from checker.model.detail import Detail
from checker.stresses.case import Case


def factors_in_use(detail: Detail, case: Case | None) -> dict[str, Any]:
    """The stress factors in use. What was typed wins over what was solved."""
    found: dict[str, Any] = {
        name: getattr(detail, name) for name in ("structural_scf", "notch_factor_toe", "notch_factor_root")
    }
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
    if loading.structural_membrane is not None:
        parts = [block(part, loading.lead) for part in (loading.structural_membrane, loading.structural_bending)]
        found["structural_membrane_range"], found["structural_bending_range"] = parts
        if loading.membrane is not None and (nominal := block(loading.membrane + loading.bending, loading.lead)):
            found["structural_scf"] = sum(parts) / nominal
    if loading.nodes:
        found["weld_line"] = list(loading.nodes)
    return found
