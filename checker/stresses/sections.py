"""From a detail's dimensions to its solved section. Each geometry is solved once."""

import math
from collections import OrderedDict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from checker.mechanics.joints import Joint, circular_angle, geometry
from checker.mechanics.outline import GeometryError
from checker.model.detail import Detail
from checker.model.section import Section
from checker.model.submission import Problem
from checker.rulebook.load import Rulebook

_FINER = 2.0
_KEPT = 1000  # solved geometries, each with about 100 kB of contour
_WORTH_PROCESSES = 8
_CACHE: OrderedDict[tuple[Joint, float], Section | None] = OrderedDict()

_FILLET = ("attachment_thickness", "weld_leg")
_CAP = ("cap_height", "cap_width")
_NEEDS = {
    "cruciform": _FILLET,
    "load_carrying": _FILLET,
    "tee": _FILLET,
    "lap": (*_FILLET, "attachment_length"),
    "cover_plate": (*_FILLET, "attachment_length"),
    "none": _CAP,
    "ceramic": (*_CAP, "root_width", "root_height"),
    "steel": (*_CAP, "root_width", "backing_thickness", "backing_width"),
}
_SHAPING = ("solve_section", "joint", "thickness", "load_carrying", "root_gap", "backing", "toe_angle", "notch_radius")


def _kind(detail: Detail, assumed: list[str]) -> str:
    if detail.joint == "butt":
        if detail.root_gap:
            raise GeometryError(
                "root_gap", "cannot be solved in a butt weld. Give notch_factor_root, or use catalogue detail 217"
            )
        kind = detail.backing or (
            "steel" if detail.backing_thickness or detail.backing_width else "ceramic" if detail.root_height else "none"
        )
        if kind == "none":
            assumed.append("The butt weld is fully penetrated, with the same cap on both faces.")
        return kind
    if detail.joint == "tee" and detail.load_carrying:
        raise GeometryError(
            "load_carrying",
            "is for a cruciform. The tee is solved with its plate loaded; give a loaded stem as a cruciform",
        )
    if detail.joint == "cruciform" and detail.load_carrying is None and detail.root_gap:
        assumed.append("The load passes through the welds.")
    if detail.joint == "lap":
        assumed.append(
            "It is a single lap, free to rotate, so its factors include the bending from its own eccentricity."
        )
    carrying = detail.joint == "cruciform" and (detail.load_carrying or detail.root_is_loaded)
    return "load_carrying" if carrying else str(detail.joint)


def describe(detail: Detail, rules: Rulebook) -> tuple[Joint, tuple[str, ...]]:
    """The joint, and what was assumed about it. Raises GeometryError."""
    if detail.joint == "longitudinal_stiffener":
        raise GeometryError(
            "joint",
            "is a longitudinal stiffener, which is three-dimensional, so no section can stand for it. "
            "Give its structural_scf and notch_factor_toe",
        )
    if detail.joint in ("longitudinal_weld", "parent_metal"):
        raise GeometryError(
            "joint", "has no weld toe across the stress, so there is no section to solve. Clear solve_section"
        )
    assumed = ["The section is in plane strain, and the plate is free to bend."]
    kind = _kind(detail, assumed)
    for name in ("joint", "thickness", *_NEEDS.get(kind, ())):
        if getattr(detail, name) is None:
            raise GeometryError(name, "is needed to solve the section. Fill it in")
    sizes: dict[str, Any] = {name: getattr(detail, name) for name in ("thickness", *_NEEDS[kind])}
    if kind in ("cruciform", "load_carrying", "tee"):
        unfused = sizes["thickness"] if kind == "load_carrying" and not detail.is_fused else 0.0
        sizes["root_gap"] = unfused if detail.root_gap is None else detail.root_gap
        if detail.root_gap is None:
            assumed.append("The fillets have no penetration." if sizes["root_gap"] else "The joint is fully fused.")
    flank = detail.toe_angle
    if flank is None:
        usual = rules.iiw.flank
        flank = math.radians(usual.fillet)
        if detail.joint == "butt":
            flank = max(math.radians(usual.butt), circular_angle(sizes["cap_height"], sizes["cap_width"]))
        assumed.append(f"The flank angle is {math.degrees(flank):.3g}°.")
    sizes |= {
        "toe_angle": flank,
        "radius": detail.notch_radius or rules.iiw.notch.radius,
        "structural_depth": detail.structural_depth or 0.0,
    }
    joint = Joint(kind, **{name: round(value, 9) for name, value in sizes.items()})
    geometry(joint)
    return joint, tuple(assumed)


def _analyse(joint: Joint, fineness: float) -> Section | None:
    from checker.mechanics.section_analysis import analyse

    try:
        return analyse(joint, fineness)
    except Exception:  # netgen and SuperLU each fail in their own ways
        return None


def _solve_all(
    wanted: list[tuple[Joint, float]], jobs: int | None, progress: Callable[[str, int, int], None]
) -> dict[Any, Section | None]:
    solved = {key: _CACHE[key] for key in wanted if key in _CACHE}
    new = [key for key in wanted if key not in solved]
    results: Iterable[Section | None] = (_analyse(*key) for key in new)
    if jobs != 1 and len(new) >= (2 if jobs else _WORTH_PROCESSES):
        from joblib import Parallel, delayed

        results = Parallel(jobs or -1, return_as="generator")(delayed(_analyse)(*key) for key in new)
    for done, (key, section) in enumerate(zip(new, results, strict=True), 1):
        progress("Solving sections", done, len(new))
        _CACHE[key] = section
        solved[key] = section if section is None or len(wanted) <= _KEPT else section._replace(plot=None)
        if len(_CACHE) > _KEPT:
            _CACHE.popitem(last=False)
    return solved


def solve_sections(
    details: Sequence[Detail | None],
    rules: Rulebook,
    refine: bool,
    jobs: int | None,
    progress: Callable[[str, int, int], None],
) -> list[Section | Problem | None]:
    """For each detail its section, or why it has none. `refine` also solves a finer mesh, to show the change."""
    found: list[Any] = [None] * len(details)
    asked = {}
    for index, detail in enumerate(details):
        if detail and detail.solve_section:
            try:
                asked[index] = describe(detail, rules)
            except GeometryError as error:
                typed = detail.joint == "longitudinal_stiffener" and detail.notch_factor_toe and detail.structural_scf
                message = f"{error.dimension} {error.message}."
                found[index] = Problem("note" if typed else "error", error.dimension, message)
    levels = (1.0, _FINER) if refine else (1.0,)
    solved = _solve_all(
        list(dict.fromkeys((joint, level) for joint, _ in asked.values() for level in levels)), jobs, progress
    )
    for index, (joint, assumed) in asked.items():
        section, finer = solved[joint, 1.0], solved.get((joint, _FINER))
        if section is None:
            found[index] = Problem(
                "error",
                "solve_section",
                "The section could not be meshed. Check its dimensions, or give the factors.",
            )
            continue
        length = joint.attachment_length or joint.cap_width or joint.attachment_thickness + 2 * joint.weld_leg
        change = _change(section, finer) if finer else None
        found[index] = section._replace(
            attachment_length=length,
            assumptions=assumed,
            refinement_change=change,
            plot=section.plot if refine else None,
            columns=(*_SHAPING, "structural_depth", *_NEEDS[joint.kind]),
        )
    return found


def _change(section: Section, finer: Section) -> float:
    """The largest change in any notch factor, over the largest factor."""
    factors = [
        (a, b)
        for coarse, fine in zip(section.sites, finer.sites, strict=True)
        for a, b in zip(coarse[3:], fine[3:], strict=True)
    ]
    return max(abs(a - b) for a, b in factors) / max(b for _, b in factors)
