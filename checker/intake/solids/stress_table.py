"""A table of nodal stresses, which goes with a deck."""

import io
import re

import numpy as np

from checker.intake.solids.deck import Deck, indices_of
from checker.intake.values import units
from checker.model.errors import InputError
from checker.model.solid import SolidModel

_PART = re.compile(r"(?:s|si|sig|sigma|stress|t|tau)*([xyz]{1,2}|[123]{2})")
_PLACES = {"x": 0, "y": 1, "z": 2, "xy": 3, "yz": 4, "xz": 5}
_UNIT = re.compile(r"[\[(]([^\])]*)[\])]")
_SUMMARY = re.compile(rb"\n[ \t]*(Minimum|Maximum|At Node|Total)\b[^\n]*")  # under a report of Abaqus
_NODE = ("node", "nodelabel", "nodeid", "nodenumber", "nid", "label", "id")
_SEARCHED_LINES = 100


def part_of(name: str) -> int | None:
    """The place in xx, yy, zz, xy, yz, zx of a heading such as S11, S.S11, SX or SIXY. A bare x is a coordinate."""
    letters = re.sub(r"[^a-z0-9]", "", _UNIT.sub("", name).casefold())
    found = _PART.fullmatch(letters) if len(letters) > 1 else None
    return _PLACES["".join(sorted(set(found[1].translate(str.maketrans("123", "xyz")))))] if found else None


def _header(name: str, lines: list[str]) -> tuple[int, str | None, list[str]]:
    for row, line in enumerate(lines):
        mark = next((mark for mark in ";,\t" if mark in line), None)
        cells = re.sub(r" +(?=[\[(])", "", re.sub(r"(?i)node (?=label|id|number)", "node", line)).split(mark)
        if set(range(6)) <= set(map(part_of, cells)):
            return row, mark, cells
    raise InputError(
        f"{name} has no header with the six stresses. Name its columns node, S11, S22, S33, S12, S13, S23."
    )


def read_stress_table(name: str, content: bytes, deck: Deck, stress_unit: str) -> SolidModel:
    import pandas as pd

    if deck.oriented:
        raise InputError(
            f"{deck.name} gives elements an ORIENTATION, so its stresses may be in local axes. Export them in global "
            "axes, and take ORIENTATION out of this copy of the deck."
        )
    *lines, _ = content.decode("utf-8-sig", errors="replace").split("\n", _SEARCHED_LINES)
    row, mark, cells = _header(name, lines)
    keys, parts = [re.sub(r"[^a-z]", "", cell.casefold()) for cell in cells], [part_of(cell) for cell in cells]
    node = next((keys.index(each) for each in _NODE if each in keys), None)
    if node is None or any(parts.count(part) > 1 for part in range(6)):
        raise InputError(
            f"{name} needs one column named node, and one for each of the six stresses. Correct its header."
        )
    columns = [node, *map(parts.index, range(6)), *([keys.index("step")] if "step" in keys else [])]
    for stated in (found[1] for column in columns[1:7] if (found := _UNIT.search(cells[column]))):
        if units.is_unit(stated, "stress") and not units.agree(stated, stress_unit, "stress"):
            raise InputError(f"{name} is in {stated}, but result_units says {stress_unit}. Make them agree.")
    first = next((place for place in range(row + 1, len(lines)) if re.match(r"[^@]*\d[^@]*$", lines[place])), row + 1)
    try:
        frame = pd.read_csv(
            io.BytesIO(_SUMMARY.sub(b"", content)),
            sep=mark or r"\s+",
            header=None,
            skiprows=first,
            dtype=str,
            encoding_errors="replace",
        )
        frame = frame[columns].copy()
        if "step" in keys:
            frame[columns[-1]] = frame[columns[-1]].str.replace(r"(?i)^\s*step[- ]?", "", regex=True)
        table = (frame.replace(",", ".", regex=True) if mark in (";", "\t") else frame).to_numpy(float)
        if not np.isfinite(table[:, [0, *range(7, len(columns))]]).all() or np.isnan(table[-1, 1:7]).sum() % 6:
            raise ValueError
    except (ValueError, KeyError, IndexError) as error:
        raise InputError(
            f"{name} has a row that is not a node's number and six stresses. It may be cut off: export it again."
        ) from error
    places, stresses = indices_of(deck.numbers, table[:, 0].astype(int)), {}
    if (places < 0).any():
        raise InputError(
            f"{name} has node {table[places.argmin(), 0]:.0f}, but {deck.name} has not. Use one model's files."
        )
    steps = table[:, 7].astype(int) if "step" in keys else np.ones(len(table), int)
    for step in np.unique(steps).tolist():
        in_step = steps == step
        if len(np.unique(places[in_step])) < in_step.sum():
            raise InputError(
                f"{name} has a node twice in one step. Export stresses that are averaged at the nodes, and number "
                "several steps in a column named step."
            )
        stresses[step] = np.full((len(deck.numbers), 6), np.nan)
        stresses[step][places[in_step]] = table[in_step, 1:7]
    if len({np.count_nonzero(steps == step) for step in stresses}) > 1:
        raise InputError(f"The steps of {name} do not have the same nodes. It may be cut off: export it again.")
    return SolidModel(deck.numbers, deck.points, deck.elements, stresses, deck.sets)
