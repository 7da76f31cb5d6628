"""Turns a crack's growth path into the rows of the crack-life table and the points of its figures."""

from dataclasses import replace
from typing import Any, cast

import numpy as np

from checker.mechanics import fad
from checker.mechanics.collinear import Story
from checker.mechanics.crack_life import Stage
from checker.mechanics.cracks import Cracks
from checker.model.findings import CrackPoint

Array = np.ndarray
_TABLE_ROWS = 14


def sizes(kind: str, a: Any, c: Any, thickness: Any) -> tuple[Any, Any]:
    """Converts the solver's `a` and `c` to the depth and full length that the workbook uses."""
    if kind in ("through", "penetrated"):
        return thickness + 0 * a, 2 * (a if kind == "through" else c)
    return (a, a) if kind == "edge" else (2 * a if kind == "embedded" else a, 2 * c)


def points(crack: Cracks, kind: str, path: Array) -> list[CrackPoint]:
    a, c, cycles = path
    batch = replace(crack.take(np.zeros(len(a), int)), kind=kind)
    front = batch.front(a, c)
    (deep, end), rates = batch.ranges(a, c, front), batch.rates(a, c)
    depth, length = sizes(kind, a, c, batch.thickness)
    columns = {
        "depth": depth,
        "length": length,
        "mk": front.mk[0],
        "delta_k": deep[0],
        "rate": rates[0],
        "cycles": cycles,
        "a": a,
        "c": c,
    }
    if kind in ("surface", "embedded", "penetrated"):
        columns |= {"mk_end": front.mk[2], "delta_k_end": end[0], "rate_end": rates[1]}
    if kind == "penetrated":
        columns["back_length"] = 2 * np.minimum(a, c)
    if batch.peak is not None:
        applied, residual = replace(batch, peak=None).ranges(a, c, front)[0][0], batch.residual_k(a, c, front.shape)[0]
        most = batch.peak[0] * applied + residual
        columns |= {
            "k_residual": residual,
            "r_eff": np.where(most > 0, 1 - applied / np.maximum(most, 1e-300), -np.inf),
        }
    if batch.checks_fracture:
        point = batch.fad_point(a, c)
        columns |= {"lr": point.lr, "kr": point.kr, "plasticity": point.x}
    elif batch.toughness is not None:
        columns["lr"] = batch.load_ratio(a, c)
    rows = zip(*(np.broadcast_to(column, a.shape).tolist() for column in columns.values()), strict=True)
    return [cast(CrackPoint, {"stage": kind, **dict(zip(columns, row, strict=True))}) for row in rows]


def _thinned(path: list[CrackPoint], count: int) -> list[CrackPoint]:
    """About `count` points of the path, evenly spaced in the logarithm of the flaw's size."""
    size = np.log([point["depth"] * point["length"] for point in path])
    chosen = {
        0,
        len(path) - 1,
        *np.abs(size[:, None] - np.linspace(size[0], size[-1], count)).argmin(axis=0).tolist(),
    }
    return [path[index] for index in sorted(chosen)]


def history(crack: Cracks, stages: list[Stage], story: Story | None) -> tuple[list[CrackPoint], list[CrackPoint]]:
    """All the points on the growth path, and those chosen for the table.

    With several cracks, it follows the deepest.
    """
    parts = [points(crack, stage.kind, stage.path) for stage in stages]
    if story:
        deepest = [(state[:, state[0].argmax()], cycles) for cycles, _, state in story.frames]
        path = np.array([(a, (right - left) / 2, cycles) for (a, left, right), cycles in deepest]).T
        parts.insert(0, [cast(CrackPoint, point | {"stage": "collinear"}) for point in points(crack, "surface", path)])
    count = _TABLE_ROWS if len(parts) == 1 else _TABLE_ROWS * 2 // 3
    return [point for part in parts for point in part], [
        cast(CrackPoint, {name: value for name, value in row.items() if name not in ("a", "c", "plasticity")})
        for part in parts
        for row in _thinned(part, count)
    ]


def growth_shares(crack: Cracks, path: list[CrackPoint]) -> Array:
    """Each block's fraction of the growth, averaged along the path with the cycles as weights."""
    weights = np.gradient([point["cycles"] for point in path]) if len(path) > 1 else np.ones(1)
    shares = np.zeros(len(crack.share))
    for point, weight in zip(path, weights, strict=True):
        at = replace(crack, kind=point["stage"].replace("collinear", "surface"))
        a, c = np.array([point["a"]]), np.array([point["c"]])
        growth = sum(
            at.block_rates(ranges, tip == 1) / size
            for tip, (ranges, size) in enumerate(zip(at.ranges(a, c, at.front(a, c)), (a, c), strict=True))
        )
        growth = (growth * crack.share)[:, 0]
        shares += weight * growth / max(growth.sum(), 1e-300)
    return shares / max(shares.sum(), 1e-300)


def failure_curve(crack: Cracks) -> list[tuple[float, float]]:
    material = crack.material
    lr = np.concatenate([np.linspace(0, 1 - 1e-9, 40), np.linspace(1, material.most_lr.item(), 15)])
    return [*zip(lr.tolist(), fad.limit(lr, material).tolist(), strict=True), (material.most_lr.item(), 0.0)]
