"""CalculiX's result file, as text. Its columns are fixed, and two numbers can touch."""

import re
from collections.abc import Iterator

import numpy as np

from checker.intake.solids.deck import Deck, indices_of
from checker.model.errors import InputError
from checker.model.solid import SolidModel

_NODES_OF_TYPE = {1: 8, 2: 6, 3: 4, 4: 20, 5: 15, 6: 10}
_PARTS = [b"SXX", b"SYY", b"SZZ", b"SXY", b"SYZ", b"SZX"]
_MODES = (b"2", b"4")  # analyses of frequency and buckling, whose stresses have no size


def _blocks(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The heading and the data lines of each."""
    end = 0
    while (start := content.find(b"\n -1", end)) >= 0:
        heading, end = content[end:start], content.index(b"\n -3", start)
        yield heading, content[start:end]


def _table(lines: bytes, count: int) -> tuple[np.ndarray, np.ndarray]:
    width = len(lines) // lines.count(b"\n")
    rows = np.frombuffer(lines, [("key", "S4"), ("node", f"S{width - 4 - 12 * count}"), ("values", "S12", count)])
    if (rows["key"] != b"\n -1").any() or width - 4 - 12 * count not in (5, 10):
        raise ValueError
    return rows["node"].astype(int), rows["values"].astype(float)


def _elements(lines: bytes, numbers: np.ndarray) -> dict[int, np.ndarray]:
    words = np.array(lines.replace(b"\n -2", b" ").split(), int)
    starts = np.flatnonzero(words == -1)
    starts_by_kind = {kind: starts[words[starts + 2] == code] for code, kind in _NODES_OF_TYPE.items()}
    found = {
        k: indices_of(numbers, words[at[:, None] + 5 + np.arange(k)]) for k, at in starts_by_kind.items() if len(at)
    }
    if any((each < 0).any() for each in found.values()):
        raise ValueError
    return found


def _parse(content: bytes) -> SolidModel:
    blocks = _blocks(content)
    numbers, points = _table(next(blocks)[1], 3)
    elements = _elements(next(blocks)[1], numbers)
    stresses: dict[int, np.ndarray] = {}
    for heading, lines in blocks:
        if not re.search(rb"\n -4  STRESS\s", heading):
            continue
        record = heading[heading.index(b"  100C") :]
        if record[56:58].strip() in _MODES:
            continue
        nodes, values = _table(lines, 6)
        places, step = indices_of(numbers, nodes), re.search(rb"1PSTEP +\d+ +\d+ +(\d+)", heading)
        if re.findall(rb"\n -5  (\w+)", heading) != _PARTS or len(nodes) != int(record[24:36]) or (places < 0).any():
            raise ValueError
        field = stresses[int(step[1]) if step else len(stresses) + 1] = np.full((len(numbers), 6), np.nan)
        field[places] = values
    return SolidModel(numbers, points, elements, stresses, {})


def check_whole(name: str, content: bytes) -> None:
    if not content[:200].lstrip().startswith((b"1C", b"1U", b"2C")):
        raise InputError(f"{name} is not a result file of CalculiX. Check its name.")
    if not content[-200:].rstrip().endswith(b"\n 9999"):
        raise InputError(f"{name} is cut off: it lacks its last line, 9999. Let the solver finish, and copy it again.")


def read_frd(name: str, content: bytes, deck: Deck) -> SolidModel:
    """A step with several increments gives its last."""
    try:
        model = _parse(content.replace(b"\r", b""))
    except (ValueError, TypeError, IndexError, StopIteration, OverflowError) as error:
        raise InputError(
            f"{name} is damaged, or is binary. Solve again with *NODE FILE and *EL FILE, which write text."
        ) from error
    if not model.stresses:
        raise InputError(f"{name} has no stresses. Put S under *EL FILE in each static step, and solve again.")
    if deck.local_output:
        raise InputError(f"{deck.name} asks for stresses in local axes. Remove GLOBAL=NO, and solve again.")
    solid = np.unique(np.concatenate([each.ravel() for each in deck.elements.values()]))
    places, in_deck = indices_of(model.numbers, deck.numbers[solid]), deck.points[solid]
    apart = (places < 0) | ~(np.abs(model.points[places] - in_deck) <= 2e-5 * np.abs(in_deck).max()).all(axis=1)
    if apart.any():
        raise InputError(
            f"{name} is not the result of {deck.name}: node {deck.numbers[solid[apart.argmax()]]} is not at the same "
            "place in both. Solve the deck again, and keep the two files together."
        )
    model.points[places] = in_deck  # the deck has more digits
    return model._replace(sets=deck.sets)
