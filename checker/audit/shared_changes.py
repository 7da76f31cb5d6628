"""The changes to tables that details share, each found once however many details use it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from checker.audit import table_changes
from checker.audit.revision import Revision
from checker.display import brief
from checker.model.tables import Tables

NOT_RECORDED = (
    "A JSON result does not contain the table itself. To see which lines, compare the PDF report or the workbook."
)
_NOUNS = {
    "load_case": "Load case",
    "stress_profile": "Stress profile",
    "residual_profile": "Stress profile",
    "weld_line": "Weld line",
}
_MOST_TRIED = 3  # details that are worked again to find a block table


class Pair(NamedTuple):
    """One detail in both results."""

    old: dict[str, Any]
    new: dict[str, Any]
    old_place: int
    new_place: int


class SharedChange(NamedTuple):
    noun: str
    name: str
    users: list[Pair]
    lines: list[str]


def _named(tables: Tables, column: str, detail: Mapping[str, Any]) -> dict[str, str]:
    """The tables that a detail's cell names: as typed, by their lower-case names."""
    cell = detail["inputs"].get(column)
    names = tables.names_in(cell) if column == "load_case" else (cell,) if cell else ()
    return {name.casefold(): name for name in names}


def _from_inputs(old: Tables, new: Tables, pairs: Sequence[Pair]) -> Iterator[SharedChange]:
    users: dict[tuple[str, str], dict[int, Pair]] = defaultdict(dict)
    typed: dict[tuple[str, str], str] = {}
    for pair in pairs:
        for column, noun in _NOUNS.items():
            before = _named(old, column, pair.old)
            for key, name in _named(new, column, pair.new).items():
                if key in before:
                    users[noun, key][pair.new_place] = pair
                    typed.setdefault((noun, key), name)

    def table(tables: Tables, noun: str, key: str) -> table_changes.Table | None:
        if noun == _NOUNS["load_case"]:
            return tables.loads.get(key)
        return tables.weld_lines.get(key) if noun == _NOUNS["weld_line"] else tables.profiles.get(key)

    for (noun, key), affected in users.items():
        if lines := table_changes.of_table(table(old, noun, key), table(new, noun, key)):
            yield SharedChange(noun, typed[noun, key], list(affected.values()), lines)


def _block_tables(revision: Revision, place: int) -> dict[str, list[dict[str, Any]]]:
    """By method. Only a detail with a calculation sheet has them, so a workbook's is worked again."""
    stated = revision.result["details"][place]["methods"]
    found = {key: each["blocks"] for key, each in stated.items() if each.get("blocks")}
    if found or not (revision.submission and revision.assessor):
        return found
    rows = revision.submission.rows
    if len(rows) != len(revision.result["details"]):
        return {}
    (result,) = revision.assessor.run([rows[place].detail], [rows[place].faulty], recording=True)
    return {key: [block._asdict() for block in each.blocks] for key, each in result.methods.items() if each.blocks}


def _as_assessed(old: Revision, new: Revision, users: Sequence[Pair]) -> list[str]:
    """The blocks of a detail whose own inputs are unchanged, so that they differ by the load case."""

    def recorded(revision: Revision, detail: Mapping[str, Any]) -> bool:
        return bool(revision.submission) or any(each.get("blocks") for each in detail["methods"].values())

    usable = [p for p in users if p.old["inputs"] == p.new["inputs"] and recorded(old, p.old) and recorded(new, p.new)]
    for pair in usable[:_MOST_TRIED]:
        before, after = _block_tables(old, pair.old_place), _block_tables(new, pair.new_place)
        key = next((key for key in after if key in before), None)
        if key and (lines := table_changes.of_assessed_blocks(before[key], after[key])):
            detail = brief(pair.new["id"], 80)
            return [*lines, f"These blocks are as {key} assessed them for {detail}, with that detail's factors."]
    return []


def _from_digests(old: Revision, new: Revision, pairs: Sequence[Pair]) -> Iterator[SharedChange]:
    users: dict[tuple[str, str], dict[int, Pair]] = defaultdict(dict)
    for pair in pairs:
        for column, noun in _NOUNS.items():
            before, after = (detail.get("tables", {}).get(column) for detail in (pair.old, pair.new))
            if before != after and pair.old["inputs"].get(column) == pair.new["inputs"].get(column):
                users[noun, str(pair.new["inputs"].get(column))][pair.new_place] = pair
    for (noun, name), by_place in users.items():
        affected = list(by_place.values())
        lines = _as_assessed(old, new, affected) if noun == _NOUNS["load_case"] else []
        yield SharedChange(noun, name, affected, lines or [f"Its data changed. {NOT_RECORDED}"])


def shared_changes(old: Revision, new: Revision, pairs: Sequence[Pair]) -> list[SharedChange]:
    if old.submission and new.submission:
        return list(_from_inputs(old.submission.tables, new.submission.tables, pairs))
    return list(_from_digests(old, new, pairs))


def flaw_changes(old: Revision, new: Revision, pair: Pair) -> list[str]:
    """A detail's own lines on the Flaws sheet."""
    if old.submission and new.submission:
        name = pair.new["id"]
        was_bad, is_bad = (
            bool(each.tables.faulty & {("flaws", name), ("flaws", "")}) for each in (old.submission, new.submission)
        )
        if was_bad != is_bad:
            return [f"flaws: its lines on the Flaws sheet {'now' if is_bad else 'no longer'} have an input error"]
        before, after = old.submission.tables.flaws.get(name, ()), new.submission.tables.flaws.get(name, ())
        return [] if before == after else table_changes.of_flaws(before, after)
    was, now = (detail.get("tables", {}).get("flaws") for detail in (pair.old, pair.new))
    if was == now:
        return []
    if was and now:
        return [f"flaws: its lines on the Flaws sheet changed. {NOT_RECORDED}"]
    return ["flaws: taken off the Flaws sheet" if was else "flaws: added to the Flaws sheet"]
