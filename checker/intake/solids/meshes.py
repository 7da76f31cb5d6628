"""VTU and MED files, through meshio."""

import contextlib
import io
import re
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from checker.intake.solids.stress_table import part_of
from checker.model.errors import InputError
from checker.model.solid import SolidModel

_SOLIDS = {"tetra": 4, "tetra10": 10, "wedge": 6, "wedge15": 15, "hexahedron": 8, "hexahedron20": 20}
_STRESS = re.compile(r"(?i)stress|sigm|sief|(?<![a-z])s(?![a-z])")
_NUMBERS = re.compile(r"(?i)(original|global)?[ _]?node[ _]?(ids?|numbers?|labels?)")
_VTK, _ASTER = "xx yy zz xy yz xz", "xx yy zz xy xz yz"


def _opened(name: str, content: bytes, is_med: bool) -> tuple[Any, dict[str, str]]:
    """The mesh, and the names of each field's parts where the file has them."""
    import h5py
    import meshio

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, contextlib.redirect_stderr(io.StringIO()):
        path = Path(folder, "model")
        path.write_bytes(content)
        try:
            if not is_med:
                return meshio.vtu.read(str(path)), {}
            with h5py.File(path) as file:
                parts = {key: bytes(each.attrs.get("NOM", b"")).decode() for key, each in file.get("CHA", {}).items()}
            return meshio.med.read(str(path)), parts
        except Exception as error:  # a damaged file fails in many ways
            kind = "MED" if is_med else "VTU"
            raise InputError(f"{name} cannot be read as a {kind} file. It may be cut off: export it again.") from error


def _tensors(name: str, field: str, values: np.ndarray, order: str) -> np.ndarray:
    if values.shape[1] == 9:
        return values[:, [0, 4, 8, 1, 5, 2]]
    parts = [part_of(each) for each in order.split()]
    if set(parts) != set(range(6)):
        raise InputError(
            f"The parts of {field} in {name} are named {order}. Name them SIXX, SIYY, SIZZ, SIXY and so on."
        )
    return values[:, [parts.index(part) for part in range(6)]]


def read_mesh(name: str, content: bytes, is_med: bool) -> SolidModel:
    mesh, named = _opened(name, content, is_med)
    count, blocks = len(mesh.points), defaultdict(list)
    for block in mesh.cells:
        if block.type in _SOLIDS:
            blocks[_SOLIDS[block.type]].append(block.data.astype(int))
        elif block.dim == 3:
            raise InputError(f"{name} has {block.type} elements. Use ten-node tetrahedra or twenty-node bricks.")
    elements = {kind: np.vstack(each) for kind, each in blocks.items()}
    if not elements or mesh.points.shape[1] != 3 or any(e.min() < 0 or e.max() >= count for e in elements.values()):
        raise InputError(f"{name} has no whole mesh of solid elements. Shell models cannot be read.")
    fields = {key: np.asarray(each, float).reshape(count, -1) for key, each in mesh.point_data.items()}
    scalars = {key: each[:, 0] for key, each in fields.items() if each.shape[1] == 1 and np.isfinite(each).all()}
    numbers = next((v.astype(int) for key, v in scalars.items() if _NUMBERS.fullmatch(key)), np.arange(1, count + 1))
    sets = {key.casefold(): numbers[each != 0] for key, each in scalars.items() if np.isin(each, (0, 1)).all()}
    for tag, groups in getattr(mesh, "point_tags", {}).items() if "point_tags" in scalars else ():
        for group in map(str.casefold, groups):
            sets[group] = np.union1d(sets.get(group, numbers[:0]), numbers[scalars["point_tags"] == tag])
    chosen = [key for key, each in fields.items() if each.shape[1] in (6, 9) and _STRESS.search(key)]
    chosen.sort(key=lambda key: re.sub(r"\d+", lambda digits: digits[0].zfill(12), key))
    if not chosen:
        raise InputError(
            f"{name} has no stress at its nodes. Export the stress tensor as nodal data, with a name such as S, "
            "stress or SIGM_NOEU."
        )
    ends = [int(found[1]) for key in chosen if (found := re.search(r"^[^\[]*?(\d+)$", key))]
    steps = ends if len(set(ends)) == len(chosen) and min(ends) > 0 else range(1, len(chosen) + 1)
    stresses, told = {}, []
    for step, key in zip(steps, chosen, strict=True):
        order = " ".join(named.get(key.partition("[")[0], "").split()) or (_ASTER if is_med else _VTK)
        stresses[step] = _tensors(name, key, fields[key], order)
        told.append(f"step {step} is the field {key}" + (f", read as {order}" if fields[key].shape[1] == 6 else ""))
    return SolidModel(numbers, mesh.points.astype(float), elements, stresses, sets, f"In {name}, {'; '.join(told)}.")
