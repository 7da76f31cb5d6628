"""A `load_case` that names several loads, as in `lift + waves`."""

import re
from collections.abc import Callable, Iterable, Iterator

from checker.intake.checks import problems
from checker.intake.columns import FORCES, READOUTS, STRUCTURAL
from checker.intake.demand import on_their_sum
from checker.intake.values.cells import quoted
from checker.model.detail import Detail
from checker.model.submission import Problem
from checker.model.tables import History, Spectrum, StepBlocks, StepHistories, Tables
from checker.rulebook.load import Rulebook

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


def problems_with_loads(detail: Detail, tables: Tables, rules: Rulebook) -> list[Problem]:
    """A row's problems. Each of several loads must suit the row by itself, and they must suit each other."""
    names = tables.names_in(detail.load_case)
    if not detail.load_case or names == (detail.load_case,):
        return problems(detail, tables, rules)
    if all(name.casefold() in tables.loads for name in names):
        loads = {name: tables.loads[name.casefold()] for name in names}
        if clashes := [Problem("error", *clash) for clash in _clashes(detail, loads)]:
            return clashes
    found = {name: problems(detail._replace(load_case=name), tables, rules) for name in names}
    found = on_their_sum(detail, tables, found)

    def of_one(name: str, problem: Problem) -> Problem:
        clear = quoted(name) in problem.message or all(problem in others for others in found.values())
        return problem if clear else problem._replace(message=f"For {quoted(name)} alone: {problem.message}")

    return list(dict.fromkeys(of_one(name, problem) for name, own in found.items() for problem in own))


def _measures(load: Spectrum | History) -> str:
    """The kinds of stress that a load gives. Within a kind, a part that is not given is zero."""
    if isinstance(load, StepBlocks | StepHistories):
        return "a model's steps"
    columns = set(load.ranges) if isinstance(load, Spectrum) else {"membrane_range"}
    shear = {"shear_range", "torque_range"}
    kinds = (
        ["nominal stress"] if columns & {"membrane_range", "bending_range", *FORCES} - shear or columns <= shear else []
    )
    kinds += ["structural stress"] if columns & set(STRUCTURAL) else []
    return " and ".join(kinds + [name for name in READOUTS if name in columns])


def _clashes(detail: Detail, loads: dict[str, Spectrum | History]) -> Iterator[tuple[str, str]]:
    def one_of_each(test: Callable[[Spectrum | History], bool]) -> tuple[str, str] | None:
        yes, no = ([quoted(name) for name, load in loads.items() if test(load) is side] for side in (True, False))
        return (yes[0], no[0]) if yes and no else None

    first = _measures(next(iter(loads.values())))
    if pair := one_of_each(lambda load: _measures(load) == first):
        other = next(found for load in loads.values() if (found := _measures(load)) != first)
        yield (
            "load_case",
            (
                f"{pair[0]} gives {first}, but {pair[1]} gives {other}, so their damages cannot be added. "
                "Give both with the same stress columns."
            ),
        )
    repeated = detail.repeats_per_year or (detail.repeats or 1) != 1
    if repeated and (pair := one_of_each(lambda load: isinstance(load, Spectrum) and load.per_year)):
        yield (
            "repeats_per_year" if detail.repeats_per_year else "repeats",
            (
                f"{pair[0]} is by the year and {pair[1]} is not, but the row's repeats would multiply both. "
                f"Give {pair[0]} in cycles, as the number that occur during one repeat of {pair[1]}."
            ),
        )
    pair = one_of_each(lambda load: isinstance(load, History) or load.stress_ratio is not None)
    if pair and detail.stress_ratio is None:
        yield (
            "stress_ratio",
            (
                f"The cycles of {pair[0]} have stress ratios, and those of {pair[1]} have none. Give {pair[1]} its "
                "ratios, or fill in stress_ratio on this row for it."
            ),
        )
