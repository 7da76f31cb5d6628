"""Builds solid models of welded joints, and writes them as the files that users have."""

import subprocess
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
EDGES = {
    8: [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)],
    4: [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)],
}
CELLS = {4: "tetra", 10: "tetra10", 8: "hexahedron", 20: "hexahedron20"}
FRD_PARTS = ["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"]
PARTS = [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)]


class Model(NamedTuple):
    points: np.ndarray
    elements: np.ndarray
    flat: np.ndarray  # each node's place before the model was bent or turned
    toe: np.ndarray


def _tetrahedra():
    for order in permutations(np.eye(3, dtype=int)):
        path = np.cumsum([(0, 0, 0), *order], axis=0)
        yield path if np.linalg.det(order) > 0 else path[[0, 2, 1, 3]]


def joint(t=10.0, size=0.4, ahead=2.0, width=8.0, across=2, layers=2, tets=False, linear=False, rise=1.0, radius=None):
    """A plate under z = 0, with a ramp of weld that rises behind the toe at x = 0. Sizes along x are in thicknesses.

    With `radius`, y runs round a whole tube of that outer radius, whose axis is x. With a `rise` of 0 there is no weld.
    """
    behind, front = round(1.2 / size), round(ahead / size)
    cells = np.array(list(product(range(-behind, front), range(across), range(layers))))
    shapes = [2 * each for each in (_tetrahedra() if tets else [np.array(CORNERS)])]
    if not linear:
        shapes = [np.vstack([each, [(each[a] + each[b]) // 2 for a, b in EDGES[len(each)]]]) for each in shapes]
    grid = (2 * cells[:, None, None] + np.array(shapes)).reshape(-1, 3)
    if radius:
        grid[:, 1] %= 2 * across
    keys = np.ravel_multi_index((grid - grid.min(axis=0)).T, np.ptp(grid, axis=0) + 1)
    _, first, elements = np.unique(keys, return_index=True, return_inverse=True)
    i, j, k = grid[first].T
    x, y = i * size * t / 2, j / (2 * across)
    z = -t + k / (2 * layers) * (t + rise * np.maximum(-x, 0))
    flat = np.column_stack([x, y * width, z])
    turn = 2 * np.pi * y
    points = np.column_stack([x, (radius + z) * np.sin(turn), (radius + z) * np.cos(turn)]) if radius else flat
    return Model(points, elements.reshape(-1, len(shapes[0])), flat, np.flatnonzero((i == 0) & (k == 2 * layers)))


def field(model, xx=0.0, yy=0.0, xy=0.0):
    tensors = np.zeros((len(model.points), 3, 3))
    tensors[:, 0, 0], tensors[:, 1, 1], tensors[:, 0, 1], tensors[:, 1, 0] = xx, yy, xy, xy
    return tensors


def six(tensors):
    return np.column_stack([tensors[:, a, b] for a, b in PARTS])


def _lines(numbers):
    return ",\n".join(", ".join(map(str, numbers[at : at + 15])) for at in range(0, len(numbers), 15))


def deck(model, **sets):
    lines = ["*NODE, NSET=ALL"]
    lines += [f"{n}, {x:.12g}, {y:.12g}, {z:.12g}" for n, (x, y, z) in enumerate(model.points.round(11).tolist(), 1)]
    lines.append(f"*ELEMENT, TYPE=C3D{model.elements.shape[1]}, ELSET=ALL")
    lines += [_lines([n, *nodes]) for n, nodes in enumerate((model.elements + 1).tolist(), 1)]
    for name, nodes in ({"TOE": model.toe} | sets).items():
        lines += ["** a set", f"*NSET, NSET={name}", _lines((nodes + 1).tolist())]
    return "\n".join(lines) + "\n"


def write_table(path, model, steps, **sets):
    path.with_suffix(".inp").write_text(deck(model, **sets))
    lines = ["step,Node Label,S.S11,S.S22,S.S33,S.S12,S.S13,S.S23"]
    for step, tensors in enumerate(steps, 1):
        rows = six(tensors)[:, [0, 1, 2, 3, 5, 4]].tolist()
        lines += [",".join(map(repr, [step, node, *row])) for node, row in enumerate(rows, 1)]
    path.write_text("\n".join(lines) + "\n")


def write_frd(path, model, steps):
    path.with_suffix(".inp").write_text(deck(model))

    def table(rows):
        return [f" -1{n:10}" + "".join(f"{v:12.5E}" for v in row) for n, row in enumerate(rows.tolist(), 1)] + [" -3"]

    count, kind = len(model.points), model.elements.shape[1]
    lines = ["    1C", f"    2C{count:30}{1:38}", *table(model.points), f"    3C{len(model.elements):30}{1:38}"]
    order = [*range(12), *range(16, 20), *range(12, 16)] if kind == 20 else range(kind)
    code = {8: 1, 4: 3, 20: 4, 10: 6}[kind]
    for n, nodes in enumerate((model.elements[:, order] + 1).tolist(), 1):
        lines.append(f" -1{n:10}{code:5}    0    1")
        lines += [" -2" + "".join(f"{each:10}" for each in nodes[at : at + 10]) for at in range(0, kind, 10)]
    lines.append(" -3")
    for step, tensors in enumerate(steps, 1):
        lines += [f"    1PSTEP{step:26}{1:12}{step:12}", f"  100CL  101{step:12.9f}{count:12}{0:22}{step:5}{1:12}"]
        lines += [" -4  STRESS      6    1", *(f" -5  {part}         1" for part in FRD_PARTS)]
        lines += table(six(tensors))
    path.write_text("\n".join([*lines, " 9999"]) + "\n")


def write_mesh(path, model, steps):
    import meshio

    marks = np.isin(np.arange(len(model.points)), model.toe).astype(int)
    mesh = meshio.Mesh(model.points, [(CELLS[model.elements.shape[1]], model.elements)])
    if path.suffix == ".vtu":
        mesh.point_data = {"toe": marks, **{f"S_{n}": six(each) for n, each in enumerate(steps, 1)}}
    else:  # in an order that only the names give
        mesh.point_data = {f"SIGM_NOEU{n}": six(each)[:, ::-1].copy() for n, each in enumerate(steps, 1)}
        mesh.field_data = {"med:nom": [["SIXZ", "SIYZ", "SIXY", "SIZZ", "SIYY", "SIXX"]] * len(steps)}
        mesh.point_data["point_tags"], mesh.point_tags = marks, {1: ["TOE"]}
    mesh.write(path)


WRITERS = {"csv": write_table, "frd": write_frd, "vtu": write_mesh, "med": write_mesh}


def write(folder, name, model, *steps):
    WRITERS[name.rpartition(".")[2]](folder / name, model, steps)
    return {"id": "W", "result_file": name, "toe_set": "TOE", "result_units": "mm, MPa", "thickness": 10}


def solve(ccx, folder, model, moved):
    """Runs CalculiX, with the displacements given for some nodes, by index."""
    held = [f"{n + 1}, {axis}, {axis}, {v:.10e}" for n, each in moved.items() for axis, v in enumerate(each, 1)]
    rest = ["*MATERIAL, NAME=S", "*ELASTIC", "200000, 0", "*SOLID SECTION, ELSET=ALL, MATERIAL=S", "*STEP", "*STATIC"]
    rest += ["*BOUNDARY", *held, "*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]
    (folder / "solved.inp").write_text(deck(model) + "\n".join(rest) + "\n")
    subprocess.run([ccx, "solved"], cwd=folder, check=True, capture_output=True)
    return {"id": "W", "result_file": "solved.frd", "toe_set": "TOE", "result_units": "mm, MPa", "thickness": 10}
