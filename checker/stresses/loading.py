"""Turns the loads of a weld, and the spectra and histories that they name, into blocks of stress ranges."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from checker.mechanics import rainflow
from checker.mechanics.blocks import share, total
from checker.model.arrays import Array, Values
from checker.model.columns import EXTREMES, FORCES, NOMINAL, READOUTS, STRUCTURAL
from checker.model.loading import Loading
from checker.model.tables import STRAIN_MODULUS, History, Spectrum, Tables
from checker.rulebook.load import Rulebook
from checker.stresses import ends, fe_results, forces
from checker.stresses.scaling import with_factors
from checker.weld.description import Weld

LIFE_COLUMNS = (
    "cycles",
    "load_case",
    "repeats",
    "repeats_per_year",
    "cycles_per_year",
    "design_life",
    "weibull_shape",
    "weibull_cycles",
)
"""The columns that give the required life."""

EQUIVALENT_CYCLES = 2e6
"""The cycles that a damage_equivalent_factor refers to."""

PARALLEL = "parallel"
"""The key, in a dictionary of ranges by column, of the range parallel to the toe in a solid model."""

_AS_TYPED = Loading._field_defaults["given"]


class Blocks(NamedTuple):
    """One spectrum or history, as blocks of ranges with their cycle counts."""

    ranges: dict[str, Values]  # by column, with any forces, pressure and max_stress
    counts: Array
    peak: Values | None
    notes: list[str]
    columns: tuple[str, ...]
    has_stress_ratio: bool
    names: tuple[str, ...] | None = None
    temperature: Array | None = None  # NaN where a block has none


def strain_modulus(weld: Weld, book: Rulebook) -> float:
    """The modulus that turns strain into stress.

    The default is the room-temperature value, which gives the highest stress.
    """
    return weld.material.elastic_modulus or book.materials.moduli[weld.material.kind].modulus[0]


def loadings(weld: Weld, tables: Tables, modulus: float = STRAIN_MODULUS) -> list[Loading]:
    """The weld's loading, or for a weld line one loading for each node that could be the worst.

    `modulus` turns strain into stress.
    """
    if weld.loads.is_static:
        return [Loading(counts=1.0, cycles=1.0, static=True)]
    loading = of_load_case(weld, tables, modulus) if weld.loads.load_case else constant(weld)
    if weld.local_stress.stress_profile:
        found = [fe_results.with_profile(weld, tables, loading)]
    else:
        found = fe_results.with_nodes(weld, tables, loading) if weld.local_stress.weld_line else [loading]
    return [with_factors(weld, each) for each in found]


def _build(
    weld: Weld, given: dict[str, Values], counts: Values, peak: Values | None, notes: list[str], yearly: bool = False
) -> Loading:
    repeats = weld.loads.total_repeats
    if repeats != 1:
        counts = counts * repeats
        notes.append(f"The loading is applied {repeats:g} times.")
    elif weld.loads.load_case and not (weld.loads.cycles_per_year or yearly):
        notes.append("The load case is applied once, as the whole of the required life.")
    cycles, years = total(counts), weld.loads.design_life
    if weld.loads.cycles_per_year:
        by_year = weld.loads.cycles_per_year * (years or 0)
        if abs(by_year / cycles - 1) > 1e-9 and by_year:
            notes.append(f"The life is given as both {cycles:.4g} and {by_year:.4g} cycles. The longer is required.")
        if by_year > cycles:
            counts, cycles = counts * (by_year / cycles), by_year
        years = cycles / weld.loads.cycles_per_year
    ranges, along = forces.resolved(weld, given)
    if "max_stress" in given:
        peak = forces.peak_factor(given, ranges["membrane_range"], np.nan if peak is None else peak)
    forced = not given.keys().isdisjoint(FORCES)
    derived = forced or "max_stress" in given
    factored = weld.loads.load_scale or weld.loads.dynamic_factor or weld.loads.weibull_shape
    shear = ranges.get("shear_range", 0.0)
    if ranges.keys().isdisjoint(NOMINAL[:2]) and (
        ranges.keys() - {"shear_range"} or weld.local_stress.stress_profile or weld.local_stress.weld_line
    ):
        # If the normal stress is given only as a local stress, shear alone does not count as a nominal stress.
        ranges = {name: value for name, value in ranges.items() if name != "shear_range"}
    parts: list[Any] = []
    for group in (NOMINAL, STRUCTURAL):
        parts += [None] * len(group) if ranges.keys().isdisjoint(group) else [ranges.get(name, 0.0) for name in group]
    readouts = tuple(ranges.get(name) for name in READOUTS) if not ranges.keys().isdisjoint(READOUTS) else ()
    variable = isinstance(counts, np.ndarray)
    lead = int(np.argmax(sum(ranges.values()))) if variable else 0
    membrane, bending, _, structural_membrane, structural_bending = parts
    loading = Loading(
        counts=counts,
        cycles=cycles,
        membrane=membrane,
        bending=bending,
        shear=shear,
        structural_membrane=structural_membrane,
        structural_bending=structural_bending,
        readouts=readouts,
        peak_factor=peak,
        variable=variable,
        years=years,
        lead=lead,
        notes=tuple(notes),
        has_stress_ratio=peak is not None,
        pressure=given.get("pressure_range"),
        along=along,
        parallel=given.get(PARALLEL),
        given=given if derived or factored else _AS_TYPED,
    )
    return ends.with_ends(weld, loading) if forced and peak is not None else loading


def constant(weld: Weld, from_model: dict[str, float] | None = None) -> Loading:
    typed = weld.loads.ranges
    ranges: dict[str, Values] = dict(typed)
    ranges |= {name: max(value, typed.get(name, 0.0)) for name, value in (from_model or {}).items()}
    peak = None if weld.loads.stress_ratio is None else 1 / (1 - weld.loads.stress_ratio)
    cycles = weld.loads.constant_cycles
    blank = [group[0] for group in (NOMINAL, STRUCTURAL) if group[0] not in ranges and group[1] in ranges]
    notes = [f"{name} is blank, and is taken as 0." for name in blank]
    if not ranges.keys().isdisjoint(FORCES):
        notes = []  # the steps show what makes up each range
    if weld.loads.max_stress is not None:
        ranges["max_stress"] = weld.loads.max_stress
    loading = _build(weld, ranges, cycles or EQUIVALENT_CYCLES, peak, notes)
    return loading if cycles else loading._replace(life_assumed=True)


def of_load_case(
    weld: Weld, tables: Tables, modulus: float, count: Callable[[str, Spectrum | History], Blocks] | None = None
) -> Loading:
    """The loading from the spectra and histories that load_case names.

    If `count` is given, it is called to get the blocks of each load. It is for loads that do not contain stresses
    themselves.
    """
    names = tables.names_in(weld.loads.load_case)
    loads = [tables.loads[name.casefold()] for name in names]
    parts = [
        count(name, load) if count else _counted(weld, name, load, modulus)
        for name, load in zip(names, loads, strict=True)
    ]
    blocks = parts[0] if len(parts) == 1 else _joined(names, parts)
    yearly = [isinstance(load, Spectrum) and load.per_year for load in loads]
    if any(yearly) and not all(yearly):
        blocks.notes.append("The loads that are not by the year are applied once in the design life.")
    temperature = _temperatures(weld, blocks.temperature, blocks.notes)
    loading = _build(weld, blocks.ranges, blocks.counts, blocks.peak, blocks.notes, any(yearly))
    return loading._replace(
        names=blocks.names or (),
        steady=max([loading.steady, *(_level(load, modulus) for load in loads if type(load) is History)]),
        temperature=temperature,
        columns=blocks.columns,
        has_stress_ratio=blocks.has_stress_ratio,
        modulus=modulus if any(load.modulus for load in loads) else None,
    )


def _level(history: History, modulus: float) -> float:
    """The stress of a constant history, which has no cycle to record its peak. It is 0 for a history that varies."""
    return 0.0 if history.span else float(history.samples[0]) * modulus / (history.modulus or modulus)


def _temperatures(weld: Weld, of_blocks: Array | None, notes: list[str]) -> Array | None:
    """The temperature of each block. A blank takes the row's temperature, or else that of the hottest block."""
    if of_blocks is None:
        return None
    blank = np.isnan(of_blocks)
    if not blank.any():
        return of_blocks
    if weld.service.temperature is None:
        notes.append("The blocks that have no temperature are taken at that of the hottest block.")
    return np.where(
        blank, np.nanmax(of_blocks) if weld.service.temperature is None else weld.service.temperature, of_blocks
    )


def _counted(weld: Weld, name: str, load: Spectrum | History, modulus: float) -> Blocks:
    blocks = _history(weld, name, load) if isinstance(load, History) else of_spectrum(weld, name, load)
    if load.modulus is None:
        return blocks
    blocks.notes.append(
        f"{name} is strain. Its stress is the strain times {modulus:.0f} MPa, as under uniaxial stress."
    )
    return blocks._replace(ranges={column: each * (modulus / load.modulus) for column, each in blocks.ranges.items()})


def _joined(names: tuple[str, ...], parts: list[Blocks]) -> Blocks:
    """Joins the blocks of several loads into one set.

    Intake has already checked that the parts give the same kinds of stress, and that all or none have stress ratios.
    """
    columns = tuple(dict.fromkeys(column for part in parts for column in part.columns))
    ranges: dict[str, Values] = {
        column: np.concatenate(
            [
                part.ranges.get(column, np.full(len(part.counts), np.nan if column == "max_stress" else 0.0))
                for part in parts
            ]
        )
        for column in dict.fromkeys(column for part in parts for column in part.ranges)
    }
    notes = [
        f"The damages of {' and '.join(names)} are added. Each is counted on its own: they do not act at the same "
        "time, and no cycle runs from one to another.",
        *(note for part in parts for note in part.notes),
        *(
            f"{name} has no {column}, which is taken as 0."
            for name, part in zip(names, parts, strict=True)
            for column in ranges
            if column not in part.ranges and column != "max_stress"
        ),
    ]
    peaks = [np.broadcast_to(part.peak, part.counts.shape) for part in parts if part.peak is not None]
    counts, typed = np.concatenate([part.counts for part in parts]), any(part.has_stress_ratio for part in parts)
    joined = Blocks(ranges, counts, np.concatenate(peaks) if peaks else None, notes, columns, typed)
    if any(part.names for part in parts):
        joined = joined._replace(names=tuple(name for part in parts for name in part.names or [""] * len(part.counts)))
    if any(part.temperature is not None for part in parts):
        each = [np.full(len(part.counts), np.nan) if part.temperature is None else part.temperature for part in parts]
        joined = joined._replace(temperature=np.concatenate(each))
    return joined


def of_spectrum(weld: Weld, name: str, spectrum: Spectrum) -> Blocks:
    counts, ratio = spectrum.counts, spectrum.stress_ratio
    notes = [f"The spectrum {name} has {len(counts)} {'block' if len(counts) == 1 else 'blocks'}."]
    if spectrum.per_year:
        counts = counts * (weld.loads.design_life or 0)
        notes.append(f"Its cycle counts are per year, for a design life of {weld.loads.design_life:g} years.")
    if ratio is not None and weld.loads.stress_ratio is not None:
        ratio = np.where(np.isnan(ratio), weld.loads.stress_ratio, ratio)
    either = weld.loads.stress_ratio if ratio is None else ratio
    peak = None if either is None else 1 / (1 - either)
    columns = (*spectrum.ranges, *(() if ratio is None else ("stress_ratio",)))
    ranges, temperature = dict(spectrum.ranges), spectrum.temperature
    if spectrum.max_stress is not None:
        ranges["max_stress"], columns = spectrum.max_stress, (*columns, *EXTREMES)
    if temperature is not None:
        columns = (*columns, "temperature")
        typed = weld.service.temperature if weld.service.temperature_is_a_minimum else None
        if typed is not None and (temperature < typed).all():
            temperature = np.full(len(counts), typed)
            notes.append(f"The row is hotter than every block of {name}, so its temperature is used for them all.")
    return Blocks(ranges, counts, peak, notes, columns, peak is not None, spectrum.names, temperature)


def is_repeated(weld: Weld) -> bool:
    return weld.loads.total_repeats > 1


def _history(weld: Weld, name: str, history: History) -> Blocks:
    repeating = is_repeated(weld)
    if repeating not in history.counted:
        counted = rainflow.count(history.samples, repeating)
        history.counted[repeating] = counted, share(counted.peaks, counted.ranges)
    (ranges, _, counts), peak = history.counted[repeating]
    rule = "closes into whole cycles, since the history repeats" if repeating else "counts as half cycles (ASTM E1049)"
    notes = [
        f"The history {name}, of {len(history.samples):,} samples, is counted by four-point rainflow "
        f"without binning. The residue {rule}."
    ]
    if weld.loads.stress_ratio is not None:
        for_load = "" if name == weld.loads.load_case else f" for {name}"
        notes.append(f"Each cycle has its own stress ratio, so stress_ratio is not used{for_load}.")
    if not len(ranges):
        ranges, counts, peak = np.zeros(1), np.full(1, 0.5), np.ones(1)
        notes.append("The history is constant, and does no damage.")
    return Blocks({"membrane_range": ranges}, counts, peak, notes, ("membrane_range",), False)
