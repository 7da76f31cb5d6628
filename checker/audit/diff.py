"""What changed between two revisions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from checker.audit.entries import counted, quantity, same
from checker.audit.other_mesh import moved_by_mesh
from checker.audit.revision import Revision
from checker.audit.shared_changes import Pair, flaw_changes, shared_changes
from checker.display import INSIDE_UNITS, VERDICTS, brief, ratio
from checker.model.columns import COLUMNS

_NAMED = 8  # details in one list


class Comparison(NamedTuple):
    changes: list[str]  # none if nothing changed
    summary: list[str]


def _value(name: str, value: Any) -> str:
    if isinstance(value, float):
        return quantity(value, INSIDE_UNITS.get(COLUMNS[name].kind, "") if name in COLUMNS else "")
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "blank" if value is None else brief(", ".join(value) if isinstance(value, list) else str(value), 80)


def _changed(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    for name in {**old, **new}:
        if not same(old.get(name), new.get(name)):
            yield f"{name.lstrip('#')}: {_value(name, old.get(name))} -> {_value(name, new.get(name))}"


def _figure(method: dict[str, Any], name: str) -> str:
    return "∞" if method.get(name) is None and method["verdict"] in ("pass", "fail") else ratio(method.get(name))


def _detail(old: dict[str, Any], new: dict[str, Any], flaws: list[str], other_libraries: bool) -> Iterator[str]:
    if old["verdict"] != new["verdict"]:
        yield f"verdict: {VERDICTS[old['verdict']]} -> {VERDICTS[new['verdict']]}"
    if old.get("governing") != new.get("governing"):
        yield f"governing method: {old.get('governing') or 'none'} -> {new.get('governing') or 'none'}"
    yield from _changed(old["inputs"], new["inputs"])
    yield from flaws
    absent = {"verdict": "not_assessed"}
    for key in {**old["methods"], **new["methods"]}:
        before, after = old["methods"].get(key, absent), new["methods"].get(key, absent)
        if other_libraries and moved_by_mesh(old, new, key):
            continue
        moves = []
        if before["verdict"] != after["verdict"]:
            moves.append(f"{VERDICTS[before['verdict']]} -> {VERDICTS[after['verdict']]}")
        for name in ("utilisation", "stress_margin"):
            if not same(before.get(name), after.get(name)):
                moves.append(f"{name.replace('_', ' ')} {_figure(before, name)} -> {_figure(after, name)}")
        if moves:
            yield f"{key}: {', '.join(moves)}"


def _places(result: dict[str, Any]) -> dict[tuple[str, int], int]:
    """By id, and by which of the rows with that id it is."""
    seen: Counter[str] = Counter()
    found = {}
    for place, detail in enumerate(result["details"]):
        seen[detail["id"]] += 1
        found[detail["id"], seen[detail["id"]]] = place
    return found


def _ids(details: Sequence[dict[str, Any]]) -> str:
    names = ", ".join(brief(detail["id"], 40) for detail in details[:_NAMED])
    return f"{names} and {len(details) - _NAMED:,} more" if len(details) > _NAMED else names


def _verdict_moves(pairs: Sequence[Pair], added: Sequence[dict[str, Any]]) -> Iterator[str]:
    """The worst first."""
    for now in ("fail", "incomplete", "pass"):
        for was in ("pass", "incomplete", "fail"):
            if was != now and (moved := [p.new for p in pairs if (p.old["verdict"], p.new["verdict"]) == (was, now)]):
                yield f"Was {VERDICTS[was]}, now {VERDICTS[now]}: {_ids(moved)}"
        if now != "pass" and (new := [detail for detail in added if detail["verdict"] == now]):
            yield f"New, and {VERDICTS[now]}: {_ids(new)}"


def compare(old_revision: Revision, new_revision: Revision) -> Comparison:
    """Details are matched by id, so their order does not count."""
    old, new = old_revision.result, new_revision.result
    before, after = _places(old), _places(new)
    removed = [old["details"][place] for key, place in before.items() if key not in after]
    added = [new["details"][place] for key, place in after.items() if key not in before]
    pairs = [
        Pair(old["details"][before[key]], new["details"][place], before[key], place)
        for key, place in after.items()
        if key in before
    ]
    overrides = (
        {f"{o['file']} {o['key']}": str(o["value"]) for o in result["rules"]["overrides"]} for result in (old, new)
    )
    project, rules = list(_changed(old["project"], new["project"])), list(_changed(*overrides))
    shared = shared_changes(old_revision, new_revision, pairs)

    was, now = VERDICTS[old["verdict"]], VERDICTS[new["verdict"]]
    lines = [f"Verdict: {was} -> {now}"] if was != now else []
    lines += [*(f"Project {line}" for line in project), *(f"Rule {line}" for line in rules)]
    for each in shared:
        lines.append(f"{each.noun} '{brief(each.name, 80)}' changed (used by {_ids([p.new for p in each.users])})")
        lines += [f"  {line}" for line in each.lines]
    for verb, details in (("Removed", removed), ("Added", added)):
        lines += [f"{verb} {brief(detail['id'], 80)} ({VERDICTS[detail['verdict']]})" for detail in details]
    same_rules = old["rules"].get("sha256") == new["rules"].get("sha256")
    other_libraries = same_rules and (not old.get("libraries") or old["libraries"] != new.get("libraries"))
    changed = {pair.new_place for each in shared for pair in each.users}
    for pair in pairs:
        if found := list(_detail(pair.old, pair.new, flaw_changes(old_revision, new_revision, pair), other_libraries)):
            changed.add(pair.new_place)
            lines += [f"Changed {brief(pair.new['id'], 80)}", *(f"  {line}" for line in found)]
    if not lines:
        return Comparison([], ["No changes."])

    others = Counter(each.noun.lower() for each in shared) + Counter(
        {"rule": len(rules), "project field": len(project)}
    )
    sentences = [
        f"Summary: {counted(len(changed), 'detail')} changed, {len(added):,} added, {len(removed):,} removed, "
        f"{len(pairs) - len(changed):,} unchanged.",
        *(f"{counted(count, noun)} changed." for noun, count in others.items()),
        f"The overall verdict was {was} and is now {now}." if was != now else f"The overall verdict is still {now}.",
    ]
    return Comparison(lines, ["", *_verdict_moves(pairs, added), " ".join(sentences)])


def changes(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """Between two results, without their inputs."""
    return compare(Revision(old), Revision(new)).changes
