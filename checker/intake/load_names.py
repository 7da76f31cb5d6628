"""A `load_case` that names several loads, as in `lift + waves`."""

import re
from collections.abc import Callable, Iterable

_JOINT = re.compile(r"([+,;\n])(?![^\[]*\])")
_MOST_PIECES = 8  # of one name that holds such marks itself


def split(text: str, exists: Callable[[str], bool]) -> tuple[str, ...]:
    """The names in a cell. A name may itself hold + or a comma, so the reading with the fewest missing wins."""
    pieces = _JOINT.split(text)
    if len(pieces) == 1 or exists(text):
        return (text,)
    count = len(pieces) // 2 + 1
    best: list[tuple[int, int, tuple[str, ...]]] = [(0, 0, ())]  # for the first pieces: missing, names, the names
    for end in range(1, count + 1):
        readings = []
        for start in range(max(end - _MOST_PIECES, 0), end):
            name, (missing, _, names) = "".join(pieces[2 * start : 2 * end - 1]).strip(), best[start]
            if not name:
                readings.append(best[start])
            elif (found := exists(name)) or start == end - 1:
                readings.append((missing + (not found), len(names) + 1, (*names, name)))
        best.append(min(readings))
    return best[-1][2] or (text,)


def names_within(cells: Iterable[str]) -> set[str]:
    """In lower case, every name that these cells could hold, for use before the loads are known."""
    found = set()
    for cell in cells:
        pieces = _JOINT.split(cell)
        starts, lengths = range(0, len(pieces), 2), range(1, 2 * _MOST_PIECES, 2)
        found |= {cell, *("".join(pieces[start : start + length]).strip() for start in starts for length in lengths)}
    return {name.casefold() for name in found if name}
