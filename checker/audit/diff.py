"""What changed between two revisions."""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checker.audit.other_mesh import moved_by_mesh
from checker.audit.saved import MOST_BYTES, attachments_of, parse_result
from checker.display import INSIDE_UNITS, VERDICTS, brief, ratio
from checker.intake.columns import COLUMNS
from checker.intake.neighbours import read_bounded
from checker.job import Job
from checker.report import json_result
from checker.report.outputs import RESULT_ATTACHMENT
from checker.verdict.assessor import Progress, quiet
from checker.verdict.audit import assess

_TOLERANCE = 1e-6


def load_revision(path: Path, job: Job, progress: Progress = quiet) -> dict[str, Any]:
    """A JSON result, a PDF report, or a workbook that is assessed now."""
    if path.suffix.lower() == ".json":
        return parse_result(path.name, read_bounded(path, MOST_BYTES))
    if path.suffix.lower() == ".pdf":
        return parse_result(path.name, attachments_of(path)[RESULT_ATTACHMENT])
    return json_result.as_dict(assess(*job.open(path), 0, progress))


def _same(old: Any, new: Any) -> bool:
    return old == new or (
        isinstance(old, float) and isinstance(new, float) and math.isclose(old, new, rel_tol=_TOLERANCE)
    )


def _value(name: str, value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.7g} {INSIDE_UNITS.get(COLUMNS[name].kind, '') if name in COLUMNS else ''}".strip()
    return "blank" if value is None else brief(", ".join(value) if isinstance(value, list) else str(value), 80)


def _changed(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    for name in {**old, **new}:
        if not _same(old.get(name), new.get(name)):
            yield f"{name.lstrip('#')}: {_value(name, old.get(name))} -> {_value(name, new.get(name))}"


def _figure(method: dict[str, Any], name: str) -> str:
    return "∞" if method.get(name) is None and method["verdict"] in ("pass", "fail") else ratio(method.get(name))


def _detail(old: dict[str, Any], new: dict[str, Any], other_libraries: bool) -> Iterator[str]:
    if old["verdict"] != new["verdict"]:
        yield f"verdict: {VERDICTS[old['verdict']]} -> {VERDICTS[new['verdict']]}"
    if old.get("governing") != new.get("governing"):
        yield f"governing: {old.get('governing') or 'none'} -> {new.get('governing') or 'none'}"
    yield from _changed(old["inputs"], new["inputs"])
    for name, digest in new.get("tables", {}).items():
        if old.get("tables", {}).get(name) != digest and old["inputs"].get(name) == new["inputs"].get(name):
            yield f"{name}: its data changed"
    if "flaws" in old.get("tables", {}) and "flaws" not in new.get("tables", {}):
        yield "flaws: taken off the Flaws sheet"
    absent = {"verdict": "not_assessed"}
    for key in {**old["methods"], **new["methods"]}:
        before, after = old["methods"].get(key, absent), new["methods"].get(key, absent)
        if other_libraries and moved_by_mesh(old, new, key):
            continue
        moves = []
        if before["verdict"] != after["verdict"]:
            moves.append(f"{before['verdict']} -> {after['verdict']}")
        for name in ("utilisation", "stress_margin"):
            if not _same(before.get(name), after.get(name)):
                moves.append(f"{name.replace('_', ' ')} {_figure(before, name)} -> {_figure(after, name)}")
        if moves:
            yield f"{key}: {', '.join(moves)}"


def _by_id(result: dict[str, Any]) -> dict[tuple[str, int], dict[str, Any]]:
    seen: Counter[str] = Counter()
    found = {}
    for detail in result["details"]:
        seen[detail["id"]] += 1
        found[detail["id"], seen[detail["id"]]] = detail
    return found


def changes(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """Lines to print; none if nothing changed. Details are matched by id, so their order does not count."""
    lines = []
    if old["verdict"] != new["verdict"]:
        lines.append(f"Verdict: {VERDICTS[old['verdict']]} -> {VERDICTS[new['verdict']]}")
    lines += [f"Project {line}" for line in _changed(old["project"], new["project"])]
    overrides = (
        {f"{o['file']} {o['key']}": str(o["value"]) for o in result["rules"]["overrides"]} for result in (old, new)
    )
    lines += [f"Rule {line}" for line in _changed(*overrides)]
    same_rules = old["rules"].get("sha256") == new["rules"].get("sha256")
    other_libraries = same_rules and (not old.get("libraries") or old["libraries"] != new.get("libraries"))
    before, after = _by_id(old), _by_id(new)
    for verb, these, those in (("Removed", before, after), ("Added", after, before)):
        lines += [
            f"{verb} {brief(key[0], 80)} ({VERDICTS[detail['verdict']]})"
            for key, detail in these.items()
            if key not in those
        ]
    for key, detail in after.items():
        if key in before and (found := list(_detail(before[key], detail, other_libraries))):
            lines += [f"Changed {brief(key[0], 80)}", *(f"  {line}" for line in found)]
    return lines
