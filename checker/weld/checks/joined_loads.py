"""Checks of a row whose `load_case` names several loads, as in `lift + waves`."""

from collections.abc import Callable, Iterator

from checker.display import quoted
from checker.model.codes import Code
from checker.model.columns import FORCES, READOUTS, STRUCTURAL
from checker.model.detail import Detail
from checker.model.diagnostics import Problem
from checker.model.tables import History, Spectrum, StepBlocks, StepHistories, Tables
from checker.rulebook.load import Rulebook
from checker.weld.checks.cells import problems
from checker.weld.checks.short_life import with_summed_cycles


def problems_with_loads(detail: Detail, tables: Tables, rules: Rulebook) -> list[Problem]:
    """A row's problems. Each of several loads must suit the row by itself, and they must suit each other."""
    names = tables.names_in(detail.load_case)
    if not detail.load_case or names == (detail.load_case,):
        return problems(detail, tables, rules)
    if all(name.casefold() in tables.loads for name in names):
        loads = {name: tables.loads[name.casefold()] for name in names}
        if clashes := list(_clashes(detail, loads)):
            return clashes
    found = {name: problems(detail._replace(load_case=name), tables, rules) for name in names}
    found = with_summed_cycles(detail, tables, found)

    def of_one(name: str, problem: Problem) -> Problem:
        """Says which load a problem is with, unless it names the load already or every load has it."""
        names_load = problem.column == "load_case" and problem.code in (Code.UNKNOWN_NAME, Code.FAULTY_TABLE)
        if names_load or all(problem in others for others in found.values()):
            return problem
        return problem._replace(
            message=f"For {quoted(name)} alone: {problem.message}",
            reason=problem.reason and f"{name}: {problem.reason}",
        )

    return list(dict.fromkeys(of_one(name, problem) for name, of_load in found.items() for problem in of_load))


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


def _clashes(detail: Detail, loads: dict[str, Spectrum | History]) -> Iterator[Problem]:
    def one_of_each(test: Callable[[Spectrum | History], bool]) -> tuple[str, str] | None:
        yes, no = ([quoted(name) for name, load in loads.items() if test(load) is side] for side in (True, False))
        return (yes[0], no[0]) if yes and no else None

    first = _measures(next(iter(loads.values())))
    if pair := one_of_each(lambda load: _measures(load) == first):
        other = next(found for load in loads.values() if (found := _measures(load)) != first)
        yield Problem(
            "error",
            "load_case",
            f"{pair[0]} gives {first}, but {pair[1]} gives {other}, so their damages cannot be added. "
            "Give both with the same stress columns.",
            Code.CONFLICTING_CELLS,
        )
    repeated = detail.repeats_per_year or (detail.repeats or 1) != 1
    if repeated and (pair := one_of_each(lambda load: isinstance(load, Spectrum) and load.per_year)):
        yield Problem(
            "error",
            "repeats_per_year" if detail.repeats_per_year else "repeats",
            f"{pair[0]} is by the year and {pair[1]} is not, but the row's repeats would multiply both. "
            f"Give {pair[0]} in cycles, as the number that occur during one repeat of {pair[1]}.",
            Code.CONFLICTING_CELLS,
            other_column="load_case",
        )
    pair = one_of_each(lambda load: isinstance(load, History) or load.stress_ratio is not None)
    if pair and detail.stress_ratio is None:
        yield Problem(
            "error",
            "stress_ratio",
            f"The cycles of {pair[0]} have stress ratios, and those of {pair[1]} have none. Give {pair[1]} its "
            "ratios, or fill in stress_ratio on this row for it.",
            Code.MISSING_CELL,
        )
