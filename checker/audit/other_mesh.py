"""Compares rows whose section was solved with other libraries, which mesh it differently.

Only the section's own factors are compared within the mesh's accuracy. The rest is then worked again from the report's
factors, and must agree as closely as on any row. So an error in stress reaches the life through the real curve, with
its slope, knee and fatigue limit, and no figure further on needs a tolerance of its own.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from checker.model.section import Section
from checker.stresses.case import Case
from checker.verdict.assessor import Assessor
from checker.verdict.audit import Audit
from checker.weld.resolve import Resolution

MESH_ACCURACY = 0.02  # between two meshes, each of which may be 1 % off
SOLID_NOTCH_ACCURACY = 0.05  # a solid's notch factor wanders by 2 to 3 % with its mesh
_ELEMENT_COUNT = 0.5  # the count is a record of the mesh, and no result follows from it
_STRUCTURAL = ("membrane_scf", "secondary_scf", "bending_scf", "crossed_scf")

Stated = dict[str, Any]
"""A part of the saved result. Anyone may have edited it."""


def stated_section(detail: Stated) -> Stated | None:
    stresses = detail.get("stresses")
    section = stresses.get("section") if isinstance(stresses, dict) else None
    return section if isinstance(section, dict) else None


def _if_near(stated: Any, solved: Any, allowed: float) -> Any:
    return stated if type(stated) is type(solved) and abs(stated - solved) <= allowed else solved


def _factors(stated: Any, solved: Any, names: tuple[str, ...], accuracy: float = MESH_ACCURACY) -> dict[str, Any]:
    """Each is the stress under a nominal stress of 1, so one that is near zero is judged against that."""
    stated, solved_here = stated if isinstance(stated, dict) else {}, {name: getattr(solved, name) for name in names}
    return {
        name: _if_near(stated.get(name), value, accuracy * max(abs(value), 1)) for name, value in solved_here.items()
    }


def as_stated(section: Section, stated: Stated) -> Section:
    """The section with each of the report's figures that is near enough. The others will show as differences."""
    sites, change = section.sites, section.refinement_change
    spot, accuracy = section.hot_spot, SOLID_NOTCH_ACCURACY if section.hot_spot else MESH_ACCURACY
    if isinstance(listed := stated.get("sites"), list) and len(listed) == len(sites):
        pairs = zip(listed, sites, strict=True)
        sites = tuple(
            site._replace(**_factors(theirs, site, ("membrane", "bending"), accuracy)) for theirs, site in pairs
        )
    return section._replace(
        sites=sites,
        hot_spot=spot and spot._replace(**_factors(stated.get("hot_spot"), spot, spot._fields)),
        elements=_if_near(stated.get("elements"), section.elements, _ELEMENT_COUNT * section.elements),
        refinement_change=None if change is None else _if_near(stated.get("refinement_change"), change, MESH_ACCURACY),
        **_factors(stated, section, _STRUCTURAL),
    )


def _solution(section: Section) -> Section:
    """The same for a row with or without a calculation sheet, and for each remedy that keeps its shape."""
    return section._replace(refinement_change=None, plot=None, assumptions=(), columns=())


@dataclass(frozen=True)
class _OnStatedSections(Assessor):
    stated: Mapping[Section, Stated] = field(default_factory=dict)

    def _cases(self, resolution: Resolution, section: Section | None, recording: bool) -> list[Case]:
        if section and (stated := self.stated.get(_solution(section))):
            section = as_stated(section, stated)
        return super()._cases(resolution, section, recording)


def on_stated_sections(local: Audit, details: list[Stated]) -> Assessor:
    """An assessor that works from the report's sections. `own` is the same submission on this machine's meshes."""
    stated: dict[Section, Stated] = {}
    for result, detail in zip(local.details, details, strict=False):
        if result.case and result.case.section and (section := stated_section(detail)):
            key = _solution(result.case.section)
            if stated.get(key, {}).get("refinement_change") is None:  # only a row with a sheet states it
                stated[key] = section
    return _OnStatedSections(
        **{each.name: getattr(local.assessor, each.name) for each in fields(Assessor)}, stated=stated
    )


def verdicts_moved(local: Audit, on_stated: Audit) -> Iterator[str]:
    """A verdict that holds on only one of the two meshes is not verified."""
    for here, there in zip(local.details, on_stated.details, strict=True):
        pairs = {"verdict": (there.verdict, here.verdict)} | {
            f"methods.{key}.verdict": (each.verdict, here.methods[key].verdict) for key, each in there.methods.items()
        }
        for name, (theirs, ours) in pairs.items():
            if theirs != ours:
                yield (
                    f'details[{here.detail.id}].{name}: the report\'s section gives "{theirs}", and the section solved '
                    f'on this machine gives "{ours}". The detail is closer to its limit than the mesh can tell.'
                )


def moved_by_mesh(old: Stated, new: Stated, method: str) -> bool:
    """Whether another mesh of the same detail explains how a method's figures differ between two results.

    The stress margin is judged, because it moves with the stress whatever the curve's slope.
    """
    one, other = stated_section(old), stated_section(new)
    if not (one and other) or all(one.get(name) == other.get(name) for name in ("sites", "hot_spot", *_STRUCTURAL)):
        return False
    if (old["inputs"], old.get("tables")) != (new["inputs"], new.get("tables")):
        return False
    users = (new.get("used_by") or old.get("used_by") or {}).get("solve_section", ())
    before, after = (detail["methods"].get(method, {}) for detail in (old, new))
    margins = before.get("stress_margin"), after.get("stress_margin")
    accuracy = SOLID_NOTCH_ACCURACY if "hot_spot" in other and method == "iiw_notch" else MESH_ACCURACY
    return (
        method in users
        and before.get("verdict") == after.get("verdict")
        and all(isinstance(margin, float) for margin in margins)
        and math.isclose(*margins, rel_tol=accuracy)
    )
