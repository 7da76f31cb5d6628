"""Shows how two commits differ on the same realistic rows.

    python scripts/compare_commits.py OLD [NEW] [--rows 20000] [--seed 0] [--examples 2] [--cache DIR]

NEW is the working tree unless it is given. Verdicts, figures, sites and `used_by` are compared. Wording is not.
The exit status is 0 with no difference, 1 with differences, and 2 if either side crashed.
"""

import argparse
import hashlib
import inspect
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import traceback
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import realistic_rows
from realistic_rows import Job

SCRIPTS = Path(__file__).resolve().parent
ROOT = SCRIPTS.parent
PACKAGES = {"checker": "checker", "rules": "checker/rules", "templates": "checker/templates"}  # as in pyproject.toml
VERDICTS = ("pass", "fail", "incomplete")
TOLERANCES = {"utilisation": 1e-6, "life_cycles": 1e-6, "stress_range": 1e-6, "stress_margin": 1e-5}
SECTIONS = {
    "verdict": "(a) Row verdicts",
    "method": "(b) Method verdicts",
    "figure": "(c) Figures",
    "sites": "(d) Sites and deciding methods",
    "used_by": "(e) Cells used",
}

Json = dict[str, Any]
Results = dict[str, Json]  # by job name: {"rows": {id: row}}, or {"crash": text}


# Running one commit


def summarise(result: Json) -> Json:
    """The parts of a JSON result that are compared or shown, by row id."""
    messages = defaultdict(list)
    for each in result["diagnostics"]:
        messages[each["detail"]].append(each)
    rows = {}
    for row in result["details"]:
        # A message that repeats down a column names no detail, only its first and last cells.
        shared = [
            each
            for each in messages[None]
            if (span := re.search(r"from [A-Z]+(\d+) to [A-Z]+(\d+)", each["message"]))
            and each["sheet"] == row["sheet"]
            and int(span[1]) <= row["row"] <= int(span[2])
        ]
        general = [each for each in messages[None] if each["severity"] == "error" and each not in shared]
        rows[row["id"]] = {
            **{name: row[name] for name in ("verdict", "governing", "deciding", "sites", "used_by")},
            "messages": [[each["severity"], each["message"]] for each in messages[row["id"]]],
            "shared_errors": [each["message"] for each in shared if each["severity"] == "error"]
            or [each["message"] for each in general if "The same applies" not in each["message"]],
            "methods": {
                key: {
                    **{
                        name: method[name] for name in ("verdict", "sites", *TOLERANCES) if method.get(name) is not None
                    },
                    "note": "" if method["verdict"] in ("pass", "fail") else next(iter(method["notes"]), ""),
                }
                for key, method in row["methods"].items()
            },
        }
    return rows


def check_workbooks(code: str, output: str, *workbooks: str) -> None:
    """Runs in the subprocess. Writes a line of JSON for each workbook, so that a hard crash loses only the rest."""
    with Path(output).open("w", encoding="utf-8", buffering=1) as lines:
        for path in map(Path, workbooks):
            try:
                import checker

                found = {"rows": summarise(checker.check(path, jobs=1, sheets=0).to_dict())}
            except Exception:
                found = {"crash": traceback.format_exc(limit=-4)}
            for name, module in list(sys.modules.items()):
                file = name.partition(".")[0] == "checker" and getattr(module, "__file__", None)
                if file and not file.startswith(code + os.sep):
                    sys.exit(f"{name} was imported from {file}, not from the exported code.")
            print(json.dumps({path.stem: found}), file=lines)


def git(*arguments: str) -> bytes:
    done = subprocess.run(["git", "-C", ROOT, *arguments], capture_output=True, check=False)
    if done.returncode:
        print(f"git {' '.join(arguments)}: {done.stderr.decode().strip()}", file=sys.stderr)
        sys.exit(2)
    return done.stdout


def export(commit: str | None, folder: Path) -> Path:
    """Lays out a commit, or a copy of the working tree, as an installed package. Returns the folder to import from."""
    source, code = ROOT, folder / "code"
    if commit:
        source = folder / "archive"
        source.mkdir()
        subprocess.run(["tar", "-x", "-C", source], input=git("archive", commit, *PACKAGES), check=True)
    for name, target in PACKAGES.items():
        shutil.copytree(source / name, code / target, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))
    return code


def run_subprocess(code: Path, workbooks: Sequence[Path], output: Path) -> Results:
    program = "import sys, compare_commits; compare_commits.check_workbooks(*sys.argv[1:])"
    environment = os.environ | {"PYTHONPATH": f"{code}{os.pathsep}{SCRIPTS}", "OPENBLAS_NUM_THREADS": "1"}
    output.touch()
    done = subprocess.run(
        [sys.executable, "-c", program, code, output, *workbooks],
        cwd=code,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    results: Results = {}
    for line in output.read_text(encoding="utf-8").split("\n")[:-1]:
        results |= json.loads(line)
    unfinished = [path.stem for path in workbooks if path.stem not in results]
    for place, name in enumerate(unfinished):
        stopped = f"The process stopped with status {done.returncode}.\n{done.stderr[-2000:]}"
        results[name] = {"crash": "Not run: the process had stopped." if place else stopped}
    return results


def results_of(commit: str | None, workbooks: Sequence[Path], saved: Path | None, processes: int) -> Results:
    """Results with a crash are not cached, since the machine may be its cause."""
    if saved and saved.exists():
        return json.loads(saved.read_bytes())
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(processes) as pool:
        folder = Path(scratch).resolve()
        code = export(commit, folder)
        parts = [
            pool.submit(run_subprocess, code, share, folder / f"{place}.jsonl")
            for place, share in enumerate(shares(workbooks, processes))
        ]
        results = {name: found for part in parts for name, found in part.result().items()}
    if saved and not crashes(results):
        partial = saved.with_suffix(f".{os.getpid()}.part")
        partial.write_text(json.dumps(results), encoding="utf-8")
        partial.replace(saved)
    return results


def shares(workbooks: Sequence[Path], count: int) -> list[list[Path]]:
    """Deals out each trade's workbooks evenly, since those with cracks take much longer than the rest."""
    by_trade = sorted(workbooks, key=lambda path: path.stem.partition("_")[2])
    return [by_trade[start::count] for start in range(count)]


def cached_workbooks(jobs: Sequence[Job], folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{job.name}.xlsx" for job in jobs]
    for job, path in zip(jobs, paths, strict=True):
        if not path.exists():
            realistic_rows.write_workbook(job, path.with_suffix(f".{os.getpid()}.part")).replace(path)
    return paths


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:10]


# Grouping the differences


class Group(NamedTuple):
    section: str  # a key of SECTIONS
    title: str


class Example(NamedTuple):
    job: str
    row: str
    change: str = ""


def masked(message: str) -> str:
    """A message without its numbers, ids and quoted values. Names such as en1993 and readout_1 are kept."""
    message = re.sub(r" (The same applies to|It affects) .*", "", message)
    message = re.sub(r"(?<!\w)'[^']*'(?!\w)", "'…'", message)
    message = re.sub(r"\b(?:\w+_)?[A-Z]{1,2}\d+\b", "#", message)
    return re.sub(r"(?<![\w.])[-+]?\d+(?:[.,/]\d+)*(?:[eE][-+]?\d+)?", "#", message)


def row_reasons(row: Json) -> list[str]:
    """Why a row does not pass, with the most direct reason first."""
    if row["verdict"] != "incomplete":
        return [f"fails by {row['governing']}"] if row["verdict"] == "fail" else []
    errors = [text for severity, text in row["messages"] if severity == "error"]
    notes = [f"{key}: {note}" for key in row["deciding"] if (note := row["methods"].get(key, {}).get("note"))]
    sites = [f"the {site['name']} is not covered" for site in row["sites"] if not (site["methods"] or site["accepted"])]
    return errors + notes + sites or row["shared_errors"] or ["no message names this row"]


def row_reason(old: Json, new: Json) -> str:
    """The reason that appeared if the row is now incomplete; otherwise the one that vanished."""
    if new["verdict"] == "incomplete" or old["verdict"] == "pass":
        return f"now: {masked(row_reasons(new)[0])}"
    return f"was: {masked(row_reasons(old)[0])}"


def figure_change(old: float | None, new: float | None, tolerance: float) -> str | None:
    """The direction of a change. The JSON has no number for a figure that is infinite or was not calculated."""
    if old is None or new is None:
        return None if old == new else "now has a value" if old is None else "now has no finite value"
    return None if math.isclose(old, new, rel_tol=tolerance) else "up" if new > old else "down"


def listed(names: Sequence[str]) -> str:
    return ", ".join(sorted(names)) or "none"


def method_differences(key: str, old: Json, new: Json) -> Iterator[tuple[Group, str]]:
    if old["verdict"] != new["verdict"]:
        reason = f"; now: {masked(new['note'])}" if new["note"] else f"; was: {masked(old['note'])}" * bool(old["note"])
        change = f"utilisation {shown(old.get('utilisation'))} -> {shown(new.get('utilisation'))}"
        yield Group("method", f"{key}: {old['verdict']} -> {new['verdict']}{reason}"), change
        if any(TOLERANCES.keys().isdisjoint(each) for each in (old, new)):
            return  # figures and sites come and go with the assessment itself
    for name, tolerance in TOLERANCES.items():
        if direction := figure_change(old.get(name), new.get(name), tolerance):
            yield Group("figure", f"{key}: {name} {direction}"), f"{shown(old.get(name))} -> {shown(new.get(name))}"
    if (before := listed(old.get("sites", ()))) != (after := listed(new.get("sites", ()))):
        yield Group("sites", f"{key}: sites {before} -> {after}"), ""


def site_states(row: Json) -> dict[str, str]:
    """`accepted` is a word from a fixed list, so it is compared."""
    return {
        site["name"]: f"covered by {listed(site['methods'])}"
        + f", accepted ({site['accepted']})" * bool(site["accepted"])
        for site in row["sites"]
    }


def membership_changes(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[str, str]]:
    yield from ((name, "now") for name in new if name not in old)
    yield from ((name, "no longer") for name in old if name not in new)


def row_differences(old: Json, new: Json) -> Iterator[tuple[Group, str]]:
    if old["verdict"] != new["verdict"]:
        yield Group("verdict", f"{old['verdict']} -> {new['verdict']}; {row_reason(old, new)}"), ""
    absent = {"verdict": "absent", "note": ""}
    for key in old["methods"] | new["methods"]:
        yield from method_differences(key, old["methods"].get(key, absent), new["methods"].get(key, absent))
    before, after = site_states(old), site_states(new)
    for name in before | after:
        if before.get(name) != after.get(name):
            yield Group("sites", f"{name}: {before.get(name, 'no site')} -> {after.get(name, 'no site')}"), ""
    for key, when in membership_changes(old["deciding"], new["deciding"]):
        yield Group("sites", f"{key} {when} decides"), ""
    for column in old["used_by"] | new["used_by"]:
        for key, when in membership_changes(old["used_by"].get(column, ()), new["used_by"].get(column, ())):
            yield Group("used_by", f"{column}: {when} used by {key}"), ""


def crashes(results: Results) -> dict[str, str]:
    return {name: found["crash"] for name, found in results.items() if "crash" in found}


def compare(old: Results, new: Results) -> tuple[Counter[tuple[str, str]], dict[Group, list[Example]]]:
    """The count of each pair of old and new verdicts, and the differences. Jobs that crashed are left out."""
    counts: Counter[tuple[str, str]] = Counter()
    groups = defaultdict(list)
    for name in sorted(old.keys() - crashes(old) - crashes(new).keys()):
        before, after = old[name]["rows"], new[name]["rows"]
        for row in before | after:
            if row not in before or row not in after:
                title = "the row is missing from the " + ("new result" if row in before else "old result")
                groups[Group("verdict", title)].append(Example(name, row))
                continue
            counts[before[row]["verdict"], after[row]["verdict"]] += 1
            if before[row] != after[row]:
                for group, change in row_differences(before[row], after[row]):
                    groups[group].append(Example(name, row, change))
    return counts, dict(groups)


# Printing


def shown(value: str | float | None) -> str:
    return "none" if value is None else value if isinstance(value, str) else f"{value:.7g}"


def cells_line(cells: Mapping[str, str | float]) -> str:
    return "; ".join(f"{column}={shown(value)}" for column, value in cells.items())


def verdict_table(counts: Counter[tuple[str, str]]) -> Iterator[str]:
    yield f"{'old / new':<12}" + "".join(f"{name:>12}" for name in (*VERDICTS, "total"))
    for label, olds in (*((name, [name]) for name in VERDICTS), ("total", VERDICTS)):
        line = [sum(counts[old, new] for old in olds) for new in VERDICTS]
        yield f"{label:<12}" + "".join(f"{count:>12,}" for count in (*line, sum(line)))


def example_lines(example: Example, job: Job, old: Results, new: Results) -> Iterator[str]:
    cells = next((row for row in job.rows if row["id"] == example.row), {})
    yield f"  {job.name}.xlsx {example.row}  {example.change}".rstrip()
    yield f"    cells: {cells_line(cells)}"
    if job.project:
        yield f"    Project: {cells_line(job.project)}"
    for block in job.sheets.get("Loads", ()):
        if block["load_case"] == cells.get("load_case"):
            yield f"    Loads: {cells_line(block)}"
    for label, results in (("old", old), ("new", new)):
        if row := results[job.name]["rows"].get(example.row):
            methods = ((key, row["methods"][key]) for key in row["deciding"] if key in row["methods"])
            figures = ", ".join(f"{key} {each['verdict']} {shown(each.get('utilisation'))}" for key, each in methods)
            yield f"    {label}: {row['verdict']} ({figures})"
            messages = [f"{severity}: {text}" for severity, text in row["messages"]]
            reasons = row_reasons(row) if row["verdict"] == "incomplete" else []
            unsaid = [text for text in reasons if not any(text.split(": ", 1)[-1] in each for each in messages)]
            yield from (f"      {text}" for text in (*messages, *unsaid))


def report(old: Results, new: Results, jobs: Sequence[Job], examples: int, folder: Path) -> int:
    """Prints the comparison, and returns the exit status."""
    counts, groups = compare(old, new)
    print(*verdict_table(counts), f"\nWorkbooks: {folder}", sep="\n")
    for label, results in (("old", old), ("new", new)):
        by_text = defaultdict(list)
        for name, text in sorted(crashes(results).items()):
            by_text[text].append(f"{name}.xlsx")
        for text, names in by_text.items():
            print(f"\nCRASH in the {label} code, in {len(names)} workbook(s): {', '.join(names)}\n{text.rstrip()}")
    by_name = {job.name: job for job in jobs}
    for section, heading in SECTIONS.items():
        own = sorted((group for group in groups if group.section == section), key=lambda group: -len(groups[group]))
        print(f"\n== {heading}: {len(own) or 'no'} group(s) of differences")
        for group in own:
            found = groups[group]
            print(f"{len(found):>6,} x {group.title}")
            # Evenly spaced, so that the examples come from different workbooks where they can.
            for example in found[:: max(1, len(found) // max(1, examples))][:examples]:
                print(*example_lines(example, by_name[example.job], old, new), sep="\n")
    return 2 if crashes(old) or crashes(new) else int(bool(groups))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("old", metavar="OLD", help="a commit")
    parser.add_argument("new", metavar="NEW", nargs="?", help="a commit (default: the working tree)")
    parser.add_argument("--rows", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--examples", type=int, default=2, help="rows to show for each group")
    parser.add_argument("--cache", type=Path, default=ROOT / ".compare_cache", metavar="DIR")
    options = parser.parse_args()

    commits = [
        git("rev-parse", "--verify", f"{name}^{{commit}}").decode().strip() if name else None
        for name in (options.old, options.new)
    ]
    jobs = realistic_rows.jobs(options.rows, options.seed)
    folder = options.cache.resolve() / f"{digest(inspect.getsource(realistic_rows))}-{options.seed}-{options.rows}"
    workbooks = cached_workbooks(jobs, folder)
    layout = digest(inspect.getsource(summarise) + repr(list(TOLERANCES)))
    saved = {commit: folder / f"{commit}-{layout}.json" if commit else None for commit in commits}
    # Two processes in all: one for each side, or both for the only side that has to run.
    processes = 1 if sum(not (path and path.exists()) for path in saved.values()) == 2 else 2
    with ThreadPoolExecutor(2) as pool:
        runs = {commit: pool.submit(results_of, commit, workbooks, path, processes) for commit, path in saved.items()}
    old, new = (runs[commit].result() for commit in commits)
    return report(old, new, jobs, options.examples, folder)


if __name__ == "__main__":
    sys.exit(main())
