"""Several surface cracks along one toe: interaction at facing tips, and coalescence (Han, Han and Lim).

Arrays have a row for each toe and a column for each crack, in order along the toe. Joined cracks leave
their spare columns at the right, marked as not alive.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from checker.mechanics import collapse
from checker.mechanics.crack_life import Lives, live
from checker.mechanics.cracks import FAILURES, Cracks
from checker.mechanics.shells import AXIAL, PLATE
from checker.model.findings import Join

Array = np.ndarray

_GROWTH = 0.025  # the most that a crack grows in a step, as a fraction of its size
_APPROACH = 0.2  # the largest fraction of a gap that one step closes
_TOUCH = 2e-3  # a gap counts as closed if it is under this fraction of the shorter crack's length
_MOST_STEPS = 20_000


@dataclass
class Story:
    """The history of the cracks along one toe: their sizes at each step, and when they joined."""

    members: list[tuple[int, ...]]
    joins: list[Join] = field(default_factory=list)
    frames: list[tuple[float, list[tuple[int, ...]], Array]] = field(default_factory=list)  # cycles, members, state


class _Growing(NamedTuple):
    """The toes whose cracks are still growing together, at the start of a step."""

    rows: Array  # their indices among all the toes
    state: Array
    alive: Array
    strength: Array
    each: Cracks  # one for each crack that is alive


def facing_tip_factors(first: Array, gap: Array, second: Array) -> tuple[Array, Array]:
    """The factors on K at the facing tips of two through cracks of these lengths, by the exact solution.

    Each is relative to the K of the same crack with no neighbour.
    """
    from scipy.special import ellipe, ellipkm1

    complement = gap * (first + gap + second) / ((first + gap) * (second + gap))
    deficit = 1 - ellipe(1 - complement) / ellipkm1(complement)
    return (
        np.sqrt((second + gap) / gap) * (1 - (first + gap) / first * deficit),
        np.sqrt((first + gap) / gap) * (1 - (second + gap) / second * deficit),
    )


def _boosts(state: Array, alive: Array, strength: Array) -> Array:
    """The factor on K at each crack's left and right tips."""
    _, left, right = state
    pairs = alive[:, 1:]
    length, gap = right - left, left[:, 1:] - right[:, :-1]
    boosts = np.ones((2, *alive.shape))
    gap = np.maximum(gap, 1e-5 * np.minimum(length[:, :-1], length[:, 1:]))
    boosts[1, :, :-1][pairs], boosts[0, :, 1:][pairs] = facing_tip_factors(
        length[:, :-1][pairs], gap[pairs], length[:, 1:][pairs]
    )
    return 1 + strength[:, None] * (boosts - 1)


def _velocities(each: Cracks, state: Array, alive: Array, strength: Array) -> Array:
    a, c = state[0][alive], (state[2] - state[1])[alive] / 2
    front, velocity = each.front(a, c), np.zeros(state.shape)
    for side, boost in enumerate(_boosts(state, alive, strength)):
        deep, end = each.ranges(a, c, front, boost[alive])
        velocity[1 + side][alive] = each.rate(end, True) * (2 * side - 1)
    velocity[0][alive] = each.rate(deep, False)
    return velocity


def _join(state: Array, alive: Array, cycles: Array, stories: list[Story]) -> None:
    """Merges cracks whose tips touch. The new crack has the greater depth, and spans both."""
    while True:
        depth, left, right = state
        length = right - left
        touching = alive[:, 1:] & (left[:, 1:] - right[:, :-1] <= _TOUCH * np.minimum(length[:, 1:], length[:, :-1]))
        rows = np.flatnonzero(touching.any(axis=1))
        if not rows.size:
            return
        at = touching[rows].argmax(axis=1)
        depth[rows, at] = np.maximum(depth[rows, at], depth[rows, at + 1])
        left[rows, at] = np.minimum(left[rows, at], left[rows, at + 1])
        right[rows, at] = np.maximum(right[rows, at], right[rows, at + 1])
        for row, i in zip(rows, at, strict=True) if stories else ():
            members = stories[row].members
            centre, size = (left[row, i] + right[row, i]) / 2, right[row, i] - left[row, i]
            stories[row].joins.append(
                Join(float(cycles[row]), members[i], members[i + 1], float(centre), float(depth[row, i]), float(size))
            )
            stories[row].members = [*members[:i], members[i] + members[i + 1], *members[i + 2 :]]
        columns = np.arange(alive.shape[1])
        source = np.minimum(columns + (columns > at[:, None]), columns[-1])
        state[:, rows] = np.take_along_axis(state[:, rows], source[None], axis=2)
        alive[rows] = columns < alive[rows].sum(axis=1, keepdims=True) - 1


def live_together(cracks: Cracks, flaws: Array, strength: Array, keep_paths: bool = False) -> tuple[Lives, list[Story]]:
    """The life of each toe with several interacting cracks, and its history if `keep_paths` is set.

    `flaws` gives the position, depth and full length of each crack. `strength` is the interaction factor r_m.

    The cracks grow together until only one is left, or one reaches the end of its stage. The rest of the life is that
    of a single flaw.
    """
    position, depth, length = flaws
    state = np.array([depth, position - length / 2, position + length / 2])
    state = np.take_along_axis(state, np.argsort(position, axis=1, kind="stable")[None], axis=2)
    alive = np.ones(depth.shape, bool)
    stories = [Story([(i + 1,) for i in range(depth.shape[1])]) for _ in depth] if keep_paths else []
    lives = Lives.starting("surface", depth[:, 0], length[:, 0] / 2)
    rows = np.arange(len(depth))
    with np.errstate(divide="ignore", invalid="ignore"):
        for attempt in range(_MOST_STEPS):
            _join(state, alive, lives.cycles[rows], [stories[row] for row in rows] if stories else [])
            for i, row in enumerate(rows) if stories else ():
                stories[row].frames.append(
                    (float(lives.cycles[row]), stories[row].members, state[:, i, alive[i]].copy())
                )
            each = cracks.take(rows[np.nonzero(alive)[0]])
            first = _velocities(each, state, alive, strength[rows])
            step = _step(each, state, alive, first)
            growing = _Growing(rows, state, alive, strength[rows], each)
            leaving = _hand_over(cracks, growing, lives, np.isinf(step), attempt == _MOST_STEPS - 1)
            second = _velocities(each, state + np.where(leaving, 0, step / 2)[:, None] * first, alive, strength[rows])
            step = np.minimum(step, 1.5 * _step(each, state, alive, second))
            keep = ~leaving
            lives.cycles[rows[keep]] += step[keep]
            state, alive, rows = (state + step[:, None] * second)[:, keep], alive[keep], rows[keep]
            if not rows.size:
                break
    return live(cracks, lives, keep_paths), stories


def _step(each: Cracks, state: Array, alive: Array, velocity: Array) -> Array:
    """The cycles in the next step of each toe."""
    depth, left, right = state
    room = np.zeros(depth.shape)
    room[alive] = each.largest[0]
    deepening = np.minimum(_GROWTH * depth, np.maximum(room - depth, 0) + 1e-4 * depth) / velocity[0]
    growth_step = np.where(alive, np.minimum(deepening, _GROWTH * (right - left) / (velocity[2] - velocity[1])), np.inf)
    closing = _APPROACH * (left[:, 1:] - right[:, :-1]) / np.abs(velocity[2][:, :-1] - velocity[1][:, 1:])
    return np.minimum(growth_step.min(axis=1), np.where(alive[:, 1:], closing, np.inf).min(axis=1, initial=np.inf))


def combined(state: Array, alive: Array, thickness: Array, rule: tuple[float, float, float]) -> Array:
    """Replaces each crack by the one flaw that it forms with the neighbours that are near enough to fail with it.

    Two cracks combine if their gap is within `rule[0]` times the greater depth. That factor is `rule[1]` if both are
    deeper than `rule[2]` times the thickness. If either is deeper than half its length, they also combine if the gap is
    within the shorter length.
    """
    merged, linked = state.copy(), np.zeros(alive[:, 1:].shape, bool)
    gap = state[1][:, 1:] - state[2][:, :-1]
    while True:
        depth, length = merged[0], merged[2] - merged[1]
        both_deep = np.minimum(depth[:, 1:], depth[:, :-1]) > rule[2] * thickness[:, None]
        reach = np.where(both_deep, rule[1], rule[0]) * np.maximum(depth[:, 1:], depth[:, :-1])
        tall = 2 * depth > length
        reach = np.maximum(reach, (tall[:, 1:] | tall[:, :-1]) * np.minimum(length[:, 1:], length[:, :-1]))
        joining = alive[:, 1:] & ~linked & (gap <= reach)
        if not joining.any():
            return merged
        linked |= joining
        group = np.cumsum(np.column_stack([np.ones(len(alive), bool), ~linked]).ravel()) - 1
        starts = np.flatnonzero(np.diff(group, prepend=-1))
        for part, pick in enumerate((np.maximum, np.minimum, np.maximum)):
            merged[part] = pick.reduceat(state[part].ravel(), starts)[group].reshape(alive.shape)


def longest_through_the_wall(cracks: Cracks, flaws: Array) -> Array:
    """The half-length of the surface flaw equivalent to the longest through flaw that one toe's cracks could form.

    Each crack in turn, combined with its near neighbours, is taken through the wall. It is then combined with any
    further neighbours that it reaches.
    """
    position, depth, length = flaws[:, np.argsort(flaws[0], kind="stable")]
    state, count = np.array([depth, position - length / 2, position + length / 2])[:, None], len(depth)
    rule, added = cracks.limits.combining, cracks.limits.leak_length * cracks.thickness[0] / 2
    opened = np.repeat(combined(state, np.ones((1, count), bool), cracks.thickness, rule), count, axis=1)
    each = np.arange(count)
    opened[0, each, each] = cracks.thickness[0]
    opened[1:, each, each] += np.array([[-added], [added]])
    _, left, right = combined(opened, np.ones((count, count), bool), np.repeat(cracks.thickness, count), rule)
    return np.array([(right - left)[each, each].max() / 2 - added])


def _fail_together(cracks: Cracks, growing: _Growing) -> tuple[Array, Array]:
    """The combined flaws, and how each one fails. The cause is an empty string for one that does not fail."""
    rows, state, alive, _, each = growing
    merged = combined(state, alive, cracks.thickness[rows], cracks.limits.combining)
    causes = np.full(alive.shape, "", object)
    causes[alive] = each.failure(merged[0][alive], (merged[2] - merged[1])[alive] / 2)
    # Cracks too far apart to combine still weaken one section.
    across = cracks.width if cracks.body in (PLATE, AXIAL) else 2 * np.pi * cracks.shell.radius
    lost = (state[0] * (state[2] - state[1]) * alive).sum(axis=1) / (cracks.thickness * across)[rows]
    material, (membrane, bending, _) = each.material, each.highest
    reference = collapse.part_through(membrane, bending, lost[np.nonzero(alive)[0]], 0.0)
    causes[alive] = np.where(reference >= material.most_lr * material.yield_strength, "collapse", causes[alive])
    return merged, causes


def _hand_over(cracks: Cracks, growing: _Growing, lives: Lives, stopped: Array, out_of_steps: bool) -> Array:
    """Finds the toes whose cracks have finished growing together, records them in `lives`, and returns their mask."""
    rows, state, alive, strength, each = growing
    depth, half = state[0], (state[2] - state[1]) / 2
    boost = _boosts(state, alive, strength).max(axis=0)[alive] if cracks.checks_fracture else 1.0
    causes = np.full(alive.shape, "arrest", object)
    causes[alive] = each.cause(depth[alive], half[alive], boost)
    if cracks.toughness is not None:
        merged, together = _fail_together(cracks, growing)
        failed = together != ""
        causes = np.where(failed.any(axis=1, keepdims=True), np.where(failed, together, "arrest"), causes)
        depth, uncombined_half = np.where(failed, merged[0], depth), half
        half = np.where(failed, (merged[2] - merged[1]) / 2, half)
        lives.recharacterised[rows] |= (half > uncombined_half).any(axis=1)
    ended = causes != "arrest"
    crowded = 2 * (half * alive).sum(axis=1) >= (cracks.limits.length_ratio * cracks.width)[rows]
    single = alive.sum(axis=1) == 1
    leaving = ended.any(axis=1) | crowded | single | stopped | out_of_steps
    for i in np.flatnonzero(leaving):
        lead = (depth[i] * half[i] * ended[i]).argmax() if ended[i].any() else (depth[i] * alive[i]).argmax()
        row, cause = rows[i], causes[i, lead]
        lives.a[row], lives.c[row] = depth[i, lead], half[i, lead]
        if single[i]:
            continue
        if cause == "final_size" or (cause in FAILURES and not cracks.leak_before_break[row]):
            lives.cause[row] = cause
        elif cause == "arrest" and stopped[i] and not crowded[i]:
            lives.cause[row], lives.cycles[row] = cause, np.inf
        elif cause != "breakthrough" or cracks.leak_before_break[row]:
            # The next stage has no solution for neighbouring cracks, so they are replaced by one flaw that spans them
            # all.
            lives.a[row], lives.c[row] = depth[i, alive[i]].max(), (state[2, i, alive[i]].max() - state[1, i, 0]) / 2
            lives.recharacterised[row] = True
            if cause in FAILURES:
                lives.a[row] = cracks.thickness[row]  # the ligament has failed
    return leaving
