"""Checks of a load that is given by its extremes, by forces and pressure, or as a Weibull spectrum."""

import math
from collections.abc import Collection, Iterator, Mapping
from operator import attrgetter
from typing import Any

from checker.mechanics import nominal
from checker.mechanics.blocks import largest
from checker.model.codes import Code
from checker.model.columns import EXTREMES, FORCES, RANGES
from checker.model.detail import Detail
from checker.model.diagnostics import Problem
from checker.model.tables import Spectrum, Tables
from checker.weld.defaults import member_of

ONLY_BENDING = Problem(
    "error",
    "structural_membrane_range",
    "Only the bending part of the structural stress is given. Fill in structural_membrane_range too.",
    Code.MISSING_CELL,
)
_ROUNDING = 0.01  # by which a typed range or ratio may differ from that of the extremes
_LEAST_WEIBULL = 10  # cycles
_MOST_STRESS = 5000.0  # MPa, as for a range that is typed


def extremes_fault(cells: Mapping[str, Any]) -> Problem | None:
    """The error, if any, in max_stress and min_stress on a row of Details or of Loads."""
    top, low = cells.get("max_stress"), cells.get("min_stress")
    if top is None and low is None:
        return None
    if top is None or low is None:
        blank, other = EXTREMES if top is None else EXTREMES[::-1]
        return Problem(
            "error",
            blank,
            f"{other} needs {blank}. Fill it in; 0 if the cycle starts or ends unloaded.",
            Code.MISSING_CELL,
        )
    if top < low:
        return Problem(
            "error",
            "max_stress",
            f"max_stress, {top:g} MPa, is under min_stress, {low:g} MPa. Compression is negative, so the maximum is "
            "the more tensile of the two. Check both.",
            Code.CONFLICTING_CELLS,
            other_column="min_stress",
            reason="under min_stress",
        )
    if top == low != 0 and not any(map(cells.get, FORCES)):
        return Problem(
            "error",
            "max_stress",
            "max_stress equals min_stress, so there is no range. Check both.",
            Code.CONFLICTING_CELLS,
            other_column="min_stress",
        )
    typed, ratio = cells.get("membrane_range"), cells.get("stress_ratio")
    if typed is not None and not math.isclose(typed, top - low, rel_tol=_ROUNDING):
        return Problem(
            "error",
            "membrane_range",
            f"membrane_range is {typed:g} MPa, but max_stress minus min_stress is {top - low:g} MPa. They are two "
            "ways to give one thing. Clear one of them.",
            Code.CONFLICTING_CELLS,
            other_column="max_stress",
            reason="differs from the extremes",
        )
    if ratio is not None and not (top and math.isclose(ratio, low / top, rel_tol=_ROUNDING, abs_tol=_ROUNDING / 2)):
        return Problem(
            "error",
            "stress_ratio",
            f"stress_ratio is {ratio:g}, which is not min_stress divided by max_stress ({low:g} / {top:g}). "
            "Clear stress_ratio, or correct the stresses.",
            Code.CONFLICTING_CELLS,
            other_column="max_stress",
            reason="differs from the extremes",
        )
    return None


_LOADS = (*RANGES, *FORCES)
_read_loads = attrgetter(*_LOADS)


def typed_loads(detail: Detail) -> dict[str, float]:
    """The row's ranges, forces and pressure by column. Its extremes give membrane_range."""
    given = {name: value for name, value in zip(_LOADS, _read_loads(detail), strict=True) if value is not None}
    if detail.max_stress is not None and detail.min_stress is not None:
        given["membrane_range"] = detail.max_stress - detail.min_stress
    return given


def loads_of(detail: Detail, tables: Tables) -> Mapping[str, Any]:
    """As `typed_loads`, or the blocks of the row's spectrum. A history has none."""
    if not detail.load_case:
        return typed_loads(detail)
    load = tables.loads[detail.load_case.casefold()]
    return load.ranges if isinstance(load, Spectrum) else {}


def largest_stress(detail: Detail, loads: Mapping[str, Any]) -> tuple[float, str]:
    """The largest range before any factor, and the column that gives most of it."""
    sizes = [(largest(value), name) for name, value in loads.items() if name in RANGES]
    if not loads.keys().isdisjoint(FORCES):
        sizes += [
            (term.per_unit * largest(loads[term.column]), term.column)
            for term in nominal.terms(member_of(detail), loads)
        ]
    size, name = max(sizes, default=(0.0, "membrane_range"))
    return size, "max_stress" if name == "membrane_range" and detail.max_stress is not None else name


def errors(detail: Detail, tables: Tables) -> Iterator[Problem]:
    if detail.peak_pressure and "peak_pressure" not in detail.inherited:
        yield from _section(detail, ["peak_pressure"])
    if is_fracture_alone(detail, tables):
        return
    loads = loads_of(detail, tables)
    if detail.load_case:
        yield from _beside_load_case(detail, loads)
    elif detail.max_stress is not None or detail.min_stress is not None:
        on_row = "max_stress" not in detail.inherited or "min_stress" not in detail.inherited
        replaced = detail.inherited & {"membrane_range", "stress_ratio"} if on_row else ()
        if fault := extremes_fault({name: value for name, value in detail.cells.items() if name not in replaced}):
            yield fault
    yield from _weibull(detail)
    if loads.keys().isdisjoint(FORCES):
        return
    if lacking := list(dict.fromkeys(_section(detail, loads))):
        yield from lacking
        return
    size, name = largest_stress(detail, loads)
    if name in FORCES and (scaled := size * (detail.load_scale or 1)) > _MOST_STRESS:
        message = f"{name} gives a stress range of {size:.4g} MPa. Check its unit, and the section's sizes and units."
        reason = f"stress from {name}"
        if size <= _MOST_STRESS:
            reason = f"scaled stress from {name}"
            message = (
                f"{name} gives a stress range of {size:.4g} MPa, which load_scale makes {scaled:.6g} MPa. "
                f"load_scale multiplies every load of the row. If it is not meant for this one, divide {name} by it."
            )
        yield Problem(
            "error", "load_case" if detail.load_case else name, message, Code.IMPLAUSIBLE_VALUE, reason=reason
        )
    bent_only = "structural_bending_range" in loads and "structural_membrane_range" not in loads
    if bent_only and largest(nominal.summed(nominal.terms(member_of(detail), loads), loads, "membrane_range")):
        yield ONLY_BENDING


def _beside_load_case(detail: Detail, loads: Collection[str]) -> Iterator[Problem]:
    for name in (*EXTREMES, *FORCES):
        if getattr(detail, name) is None:
            continue
        if name not in detail.inherited:
            yield Problem(
                "error",
                name,
                f"{name} cannot be added to a load case. Put it on Loads, with each block that it acts in.",
                Code.CONFLICTING_CELLS,
                other_column="load_case",
            )
        elif name not in loads:
            message = (
                f"The job's {name} cannot be added to a load case. If it acts on this detail, put it on Loads. "
                "Otherwise move it from Project to the rows that it is for."
            )
            yield Problem("error", "load_case", message, Code.CONFLICTING_CELLS, other_column=name)


def _weibull(detail: Detail) -> Iterator[Problem]:
    if detail.weibull_shape is None:
        if detail.weibull_cycles and "weibull_cycles" not in detail.inherited:
            yield Problem(
                "error", "weibull_shape", "weibull_cycles needs weibull_shape. Fill it in.", Code.MISSING_CELL
            )
        return
    cycles = detail.cycles or (detail.cycles_per_year or 0) * (detail.design_life or 0)
    if min(cycles, cycles * (detail.repeats or 1)) >= _LEAST_WEIBULL:
        return
    needs = f"A Weibull spectrum needs the cycles of the life, {_LEAST_WEIBULL} or more."
    if detail.cycles_per_year and not cycles:
        yield Problem(
            "error", "design_life", f"{needs} They are given by the year, so fill in design_life.", Code.MISSING_CELL
        )
    else:
        yield Problem(
            "error", "cycles", f"{needs} Fill in cycles, or cycles_per_year and design_life.", Code.MISSING_CELL
        )


def _section(detail: Detail, loads: Collection[str]) -> Iterator[Problem]:
    for pressure in ("pressure_range", "peak_pressure"):
        if pressure in loads and detail.outer_diameter is None:
            yield Problem("error", "outer_diameter", f"{pressure} needs outer_diameter. Fill it in.", Code.MISSING_CELL)
    for load, name in nominal.PROPERTY_OF.items():
        if load in loads and getattr(detail, name) is None and not member_of(detail).is_cylinder:
            other = "" if detail.shell == "sphere" else ", or outer_diameter for a pipe"
            yield Problem("error", name, f"{load} needs {name}{other}. Fill it in.", Code.MISSING_CELL)
    if detail.outer_diameter is None:
        return
    if detail.thickness is None:
        yield Problem("error", "thickness", "outer_diameter needs the wall's thickness. Fill it in.", Code.MISSING_CELL)
    elif 2 * detail.thickness >= detail.outer_diameter:
        yield Problem(
            "error",
            "outer_diameter",
            "outer_diameter is not more than twice the thickness. Check both, and their units.",
            Code.CONFLICTING_CELLS,
            other_column="thickness",
        )
    if member_of(detail).is_cylinder and detail.weld_direction is None:
        yield Problem(
            "error",
            "weld_direction",
            "The stress across a weld in a cylinder depends on its direction. Write girth or seam.",
            Code.MISSING_CELL,
        )


def warnings(detail: Detail, tables: Tables) -> Iterator[Problem]:
    """For a row with no error: defaults that are not used or are added to its load, and sizes that disagree."""
    loads, inherited = loads_of(detail, tables), detail.inherited
    if detail.max_stress is not None and "max_stress" not in inherited:
        for name in sorted(inherited & {"membrane_range", "stress_ratio"}):
            yield Problem(
                "warning",
                "max_stress",
                f"The job's {name} is not used here, since the row gives max_stress and min_stress.",
                Code.DEFAULT_NOT_USED,
                other_column=name,
            )
    forces = [name for name in FORCES if name in loads]
    if detail.load_case:
        yield from _hotter_than_its_blocks(detail, tables)
    elif forces and loads.get("membrane_range"):
        stress = "membrane_range" if detail.max_stress is None else "max_stress"
        if other := next((name for name in forces if (name in inherited) != (stress in inherited)), None):
            default, on_row = (stress, other) if stress in inherited else (other, stress)
            message = f"The job's {default} is added to this row's {on_row}. If both stand for one load, type 0 for"
            yield Problem(
                "warning", on_row, f"{message} {default} on this row.", Code.DEFAULT_ADDED, other_column=default
            )
    for load, name in nominal.PROPERTY_OF.items():
        if load in forces and member_of(detail).is_cylinder and getattr(member_of(detail), name):
            of_tube = nominal.of_tube(detail.outer_diameter or math.nan, detail.thickness or math.nan)[name]
            if (ratio := getattr(detail, name) / of_tube) > 1.05:
                yield Problem(
                    "warning",
                    name,
                    f"{name} is used as typed, but is {ratio:.3g} times that of the pipe. Check it.",
                    Code.CONFLICTING_CELLS,
                    other_column="outer_diameter",
                    reason="larger than that of the pipe",
                )


def _hotter_than_its_blocks(detail: Detail, tables: Tables) -> Iterator[Problem]:
    load = tables.loads[str(detail.load_case).casefold()]
    of_blocks = load.temperature if isinstance(load, Spectrum) else None
    if of_blocks is None or detail.temperature is None or not (of_blocks < detail.temperature - 1e-6).all():
        return
    if "temperature" in detail.inherited:
        yield Problem(
            "warning",
            "load_case",
            "The job's temperature is above that of every block. Each block is checked at its own temperature.",
            Code.DEFAULT_NOT_USED,
            other_column="temperature",
        )
    else:
        yield Problem(
            "warning",
            "temperature",
            "The row's temperature is above that of every block, so it is used for them all.",
            Code.CONFLICTING_CELLS,
        )


def is_fracture_alone(detail: Detail, tables: Tables) -> bool:
    """Whether the row has a flaw and a peak, but no cycle. A life that is set for the whole job does not count."""
    if not detail.has_peak:
        return False
    flawed = detail.crack_depth or detail.crack_length or tables.flaws.get(detail.id)
    named = detail.load_case or detail.stress_profile or detail.weld_line or detail.result_file
    cyclic = named or any(typed_loads(detail).values())
    lives = [name for name in ("cycles", "cycles_per_year") if getattr(detail, name) and name not in detail.inherited]
    return bool(flawed and not (cyclic or detail.max_stress or lives))
