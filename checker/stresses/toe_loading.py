"""A solid model's toe to one loading for each of its nodes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from checker.mechanics.blocks import greater, largest, share
from checker.mechanics.toe import combining
from checker.mechanics.toe.combining import NodeRanges
from checker.model.arrays import Values
from checker.model.loading import Loading
from checker.model.solid import AtToe, Toe, ToeNode
from checker.model.tables import History, Spectrum, StepBlocks, StepHistories, Tables
from checker.stresses import loading as loads
from checker.stresses import mesh_checks
from checker.stresses.loading import Blocks
from checker.stresses.scaling import with_factors
from checker.weld.description import Weld

LINEARISING_ERROR = 1.1  # averaged nodal stresses under a sharp toe linearise up to this much too low
_PEAKED = 1.03  # a stress at the toe this far above the linearised one shows a notch


def toe_loadings(weld: Weld, tables: Tables, modulus: float) -> list[Loading]:
    """One loading for each node, in order along the toe. The row's checks have found the toe and its steps."""
    key = weld.local_stress.toe_key
    toe = tables.toe_of(key) if key else None
    assert toe is not None
    named = [tables.loads[name.casefold()] for name in tables.names_in(weld.loads.load_case)]
    stepped = [load for load in named if isinstance(load, StepBlocks | StepHistories)]
    steps = [step for load in stepped for step in load.steps] or [int(weld.local_stress.result_step or toe.steps[0])]
    in_phase = not any(isinstance(load, StepHistories) and len(load.steps) > 1 for load in stepped)
    found, coarse = [], mesh_checks.is_coarse(toe)
    for index in range(len(toe.numbers)):
        read: list[NodeRanges] = []
        if weld.loads.load_case:
            loading = loads.of_load_case(weld, tables, modulus, partial(_counted, weld, toe, index, read.append))
        else:
            read.append(combining.of_blocks(toe, index, (steps[0],), np.ones((1, 1))))
            loading = loads.constant(weld, {name: largest(value) for name, value in _columns(read[0]).items()})
            loading = loading._replace(notes=(*loading.notes, f"The stress of step {steps[0]} is taken as the range."))
        ranges = NodeRanges(*map(np.concatenate, zip(*read, strict=True)))
        node = _node(toe, index, ranges, bool(coarse[index]))
        found.append(with_factors(weld, loading._replace(toe=AtToe(node, (), _shortfall(ranges), in_phase))))
    return list(_with_pass_conditions(weld, toe, steps, found, _may_reverse(toe, steps, stepped)))


def _may_reverse(toe: Toe, steps: list[int], loads: Sequence[StepBlocks | StepHistories]) -> bool:
    """Whether a rising load could press the toe anywhere, so that the load's stress ratio is not that of the stress."""
    presses = toe.near[toe.steps.index(steps[0]), :, 0].min() < 0
    return bool(len(steps) > 1 or presses or any(load.factors.min() < 0 for load in loads))


def _with_pass_conditions(
    weld: Weld, toe: Toe, steps: list[int], loadings: list[Loading], both_signs: bool
) -> Iterator[Loading]:
    source, places = weld.local_stress, [loading.toe for loading in loadings if loading.toe]
    shared = tuple(mesh_checks.of_model(weld, toe, steps, [place.node for place in places]))
    for loading, place in zip(loadings, places, strict=True):
        node = place.node.scaled(float(np.prod([factor.value for factor in loading.factors])))
        origin = f"The stresses are those at node {node.node} of the set {source.toe_set} in {source.result_file}."
        peak = loading.peak_factor
        if peak is not None and loading.has_stress_ratio and both_signs:
            peak = greater(peak, 1 - peak)
        yield loading._replace(
            toe=place._replace(node=node, pass_conditions=(*shared, *mesh_checks.of_node(node))),
            notes=(origin, *filter(None, [toe.note]), *loading.notes),
            peak_factor=peak,
        )


def _columns(ranges: NodeRanges) -> dict[str, Values]:
    return {
        "structural_membrane_range": ranges.membrane,
        "structural_bending_range": ranges.structural - ranges.membrane,
        "shear_range": ranges.shear,
        "readout_1": ranges.hot_spot,
        loads.PARALLEL: ranges.parallel,
    }


def _counted(
    weld: Weld, toe: Toe, node: int, keep: Callable[[NodeRanges], None], name: str, load: Spectrum | History
) -> Blocks:
    assert isinstance(load, StepBlocks | StepHistories)
    note = f"In {name}, the steps {', '.join(map(str, load.steps))} are added with their signs"
    if isinstance(load, StepBlocks):
        keep(ranges := combining.of_blocks(toe, node, load.steps, load.factors))
        blocks = loads.of_spectrum(weld, name, load)
        return blocks._replace(ranges=_columns(ranges), notes=[f"{note} in each block.", *blocks.notes])
    ranges, counts, peak = combining.of_histories(toe, node, load.steps, load.factors, loads.is_repeated(weld))
    keep(ranges)
    notes = [
        f"{note} at each of {len(load.factors):,} instants. Each stress is then counted by rainflow, with its own "
        "stress ratios, and the cycles of different stresses are paired in order of size."
    ]
    return Blocks(_columns(ranges), counts, peak, notes, (), False)


def _shortfall(ranges: NodeRanges) -> float:
    notched = ranges.at_toe.max() > _PEAKED * ranges.linearised.max()
    return largest(share(LINEARISING_ERROR * ranges.linearised.max(), ranges.structural.max())) if notched else 1.0


def _node(toe: Toe, index: int, ranges: NodeRanges, coarse: bool) -> ToeNode:
    """Rounded, so that the last digits of a stress that should be zero do not depend on the machine."""
    names = "near far normal parallel shear hot_spot read_membrane read_bending structural"
    stresses = np.array([getattr(ranges, name).max() for name in names.split()])
    stresses[stresses < 1e-6 * stresses.max()] = 0.0
    sizes = np.round([toe.distance[index], toe.thickness[index], toe.element_size[index]], 6).tolist()
    place = (int(toe.numbers[index]), sizes[0], tuple(toe.points[index].tolist()), *sizes[1:])
    return ToeNode._make((*place, bool(toe.on_plate[index]), coarse, *stresses.tolist()))
