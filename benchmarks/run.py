"""`make bench`: each target as a ratio measured in this run. Give names of benchmarks to run only those.

Needs Linux or macOS, and about ten minutes. A time is the best of a few runs, so that other work counts less.
"""

import compileall
import importlib
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import workloads

import checker
from checker.calculation import CalcSheet
from checker.job import Job, audit_of
from checker.mechanics.joints import Joint
from checker.mechanics.section_analysis import analyse
from checker.methods.bs7910.plan import plan
from checker.methods.bs7910.solver import Solver
from checker.model.detail import Detail
from checker.model.tables import History, Tables
from checker.report.outputs import output_makers
from checker.report.style import Style
from checker.rulebook.load import load
from checker.stresses.case import Case, with_demands
from checker.stresses.loading import loadings
from checker.verdict.assessor import Assessor
from checker.weld.resolve import resolve

Rows = Iterator[tuple[str, str, str]]  # what, measured, target


def seconds(work: Callable[[], Any], runs: int = 3) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def in_turn(*commands: tuple[Any, ...], runs: int = 3) -> list[float]:
    """The seconds of each. They take turns, so that a slow spell of the machine falls on them all."""
    rounds = [[seconds(partial(run, *command), 1) for command in commands] for _ in range(runs)]
    return np.min(rounds, axis=0).tolist()


def run(*arguments: Any, watch: Callable[[int], None] | None = None) -> None:
    """Python in a fresh process. `watch` is given its process group, ten times a second."""
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, process_group=0) as child:
        while watch and child.poll() is None:
            watch(child.pid)
            time.sleep(0.1)
    # A few of the random details are incomplete, which is status 2. So is an unreadable file, but that writes nothing.
    wrote = "-o" in arguments and any(Path(arguments[arguments.index("-o") + 1]).glob("*.json"))
    if child.returncode not in (0, 1) and not (child.returncode == 2 and wrote):
        raise RuntimeError(f"{arguments} ended with status {child.returncode}")


def megabytes(*arguments: Any) -> float:
    """The most that Python and the processes that it starts hold together."""
    sums = []

    def add_up(group: int) -> None:
        lines = subprocess.check_output(["ps", "-A", "-o", "pgid=", "-o", "rss="], text=True).splitlines()
        sums.append(sum(int(size) for own, size in map(str.split, lines) if int(own) == group))

    run(*arguments, watch=add_up)
    return max(sums) / 2**10


def check_command(path: Path, formats: str) -> tuple[Any, ...]:
    return "-m", "checker", "check", path, "--only", workloads.SIX_METHODS, "--format", formats, "-o", path.parent


def workbook(folder: Path) -> Rows:
    path = workloads.write("details", 10_000, folder)
    to_json, to_pdf = check_command(path, "json"), check_command(path, "pdf")
    to_frame = "-c", f"import pandas; pandas.read_excel({str(path)!r}, engine='openpyxl')"
    reading, whole, alone, printed = in_turn(to_frame, to_json, (*to_json, "--jobs", 1), to_pdf)
    yield (
        "10,000 details to JSON, over `pandas.read_excel`",
        f"{whole / reading:.1f} ({whole:.1f} s, {reading:.1f} s; {megabytes(*to_json):.0f} MB)",
        "2.5 or less",
    )
    yield "The same on one core, with `--jobs 1`", f"{alone / reading:.1f} ({alone:.1f} s)", ""
    yield (
        "The same to a PDF, over the JSON",
        f"{printed / whole:.1f} ({printed:.0f} s; {megabytes(*to_pdf):.0f} MB)",
        "6 or less, under 1 GB",
    )


def cost(work: Callable[[], Any]) -> tuple[float, int]:
    """Seconds, and the most bytes held."""
    taken = seconds(work, 2)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return taken, peak


def scaling(folder: Path) -> Rows:
    """Within one warm process, so that neither start-up nor a second core flatters the ratios."""
    for kind, count in (("details", 500), ("blocks", 1_000), ("samples", 200_000)):
        figures = []
        for path in (workloads.write(kind, size, folder) for size in (count, 10 * count)):

            def work(path: Path = path) -> None:
                checker.check(path, only=workloads.SIX_METHODS, sheets=0, jobs=1).write(folder, "json")

            figures.append(cost(work))
        slower, larger = np.divide(figures[1], figures[0])
        yield f"Ten times {count:,} {kind}: time, memory", f"{slower:.1f}, {larger:.1f}", "11 or less"


def toe_nodes(folder: Path) -> Rows:
    sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
    solids, figures = importlib.import_module("solids"), []
    header = "id,result_file,toe_set,result_units,thickness [mm],hot_spot_fat,km,cycles"
    for across in (20, 200):
        model = solids.joint(width=2.5 * across, across=across, tets=True)
        solids.write(folder, f"{across}.frd", model, solids.field(model, 50 + model.flat[:, 2]))
        (path := folder / f"{across}.csv").write_text(f"{header}\nW,{across}.frd,TOE,mm MPa,10,100,1,1e6\n")
        figures.append(cost(lambda path=path: checker.check(path, sheets=0).write(folder, "json")))  # type: ignore[misc]
    slower, larger = np.divide(figures[1], figures[0])
    yield "Ten times 41 toe nodes, with their model: time, memory", f"{slower:.1f}, {larger:.1f}", "11 or less"


def batch_of(rows: list[dict[str, Any]]) -> Solver:
    resolved = (resolve(Detail(**row), Tables(), load()) for row in rows)
    cases = (
        with_demands(Case(each.weld, each.settings, loadings(each.weld, Tables())[0]), load()) for each in resolved
    )
    return Solver([plan(case, load(), CalcSheet()) for case in cases], load())


def seconds_a_crack(*batches: Solver) -> list[float]:
    """The batches take turns."""
    rounds = [[seconds(partial(each.lives, each.rows, each.cracks), 1) for each in batches] for _ in range(10)]
    return (np.min(rounds, axis=0) / [len(each.rows) for each in batches]).tolist()


def crack_rows() -> list[dict[str, Any]]:
    table = workloads.details(10_000).rename(columns=lambda name: name.split()[0]).assign(threshold=0.0)
    return table.drop(columns="structural_scf").to_dict("records")


def shells(folder: Path) -> Rows:
    """The plates' cracks, in shells of 10 to 60 thicknesses across."""
    rows = crack_rows()
    flat, across = batch_of(rows), np.random.default_rng(1).uniform(10, 60, len(rows))
    for name, cells in {
        "along a cylinder": {"weld_direction": "seam", "flaw_side": "inside"},
        "round a cylinder, outside": {"weld_direction": "girth", "flaw_side": "outside"},
        "round a cylinder, inside": {"weld_direction": "girth", "flaw_side": "inside"},
        "in a sphere": {"shell": "sphere", "flaw_side": "inside"},
    }.items():
        curved = [
            row | cells | {"outer_diameter": ratio * row["thickness"], "width": None}
            for row, ratio in zip(rows, across.tolist(), strict=True)
        ]
        plate, each = seconds_a_crack(flat, batch_of(curved))
        yield f"A crack {name}, over one in a plate", f"{each / plate:.2f} ({1e6 * each:.0f} µs)", "23 µs or less"


def cracks(folder: Path) -> Rows:
    sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
    plain, rows = importlib.import_module("plain_crack").grow, crack_rows()
    solver = batch_of(rows)
    (each,) = seconds_a_crack(solver)
    sample = rows[:200]
    exact = np.array([plain(row, method="DOP853", tolerance=1e-11)[0] for row in sample])
    error = np.abs(solver.lives(solver.rows, solver.cracks)[0].cycles[: len(sample)] / exact - 1).max()
    yield "Crack growth: worst error in 200 lives", f"{error:.3%} ({1e6 * each:.0f} µs a crack)", "0.1 % or less"
    tight = seconds(lambda: [plain(row, method="RK45", tolerance=1e-8) for row in sample]) / len(sample)
    yield "Times faster than `solve_ivp` at a tight tolerance", f"{tight / each:.0f} (rtol 1e-08)", "300 or more"
    for label, allowed in (("0.1 %", 1e-3), ("that same error", error)):
        tolerance = next(
            t
            for t in 10.0 ** -np.arange(3, 11)
            if np.abs([plain(row, method="RK45", tolerance=t)[0] for row in sample] / exact - 1).max() <= allowed
        )
        theirs = seconds(lambda t=tolerance: [plain(row, method="RK45", tolerance=t) for row in sample]) / len(sample)  # type: ignore[misc]
        yield (
            f"Times faster than `solve_ivp` at its loosest tolerance for {label}",
            f"{theirs / each:.0f} (rtol {tolerance:g})",
            "300 or more",
        )


def history(folder: Path) -> Rows:
    from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

    samples, detail = workloads.history(5_000_000), Detail("W", fat=80.0, load_case="a")
    counting = seconds(lambda: FourPointDetector(recorder=LoopValueRecorder()).process(samples), 5)
    whole = seconds(lambda: Assessor(load(), Tables({"a": History(samples)}), ("iiw_nominal",)).run([detail]), 5)
    yield (
        "5 million samples to damage and stress margin, over pyLife's count",
        f"{whole / counting:.1f} ({whole:.2f} s)",
        "2 or less",
    )


def remedies(folder: Path) -> Rows:
    path = workloads.write("samples", 2_000_000, folder)
    failing = *check_command(path, "json"), "--set", "repeats=100"
    bare, whole = in_turn((*failing, "--sheets", 0), failing)
    yield (
        "Three failing details under 2 million samples, with sheets and remedies, over `--sheets 0`",
        f"{whole / bare:.1f} ({whole:.1f} s, {bare:.1f} s)",
        "1.5 or less",
    )


def pdf(folder: Path) -> Rows:
    from weasyprint import HTML

    audit = audit_of(*Job.of(workloads.SIX_METHODS).open(workloads.write("details", 300, folder)), 10)

    def make(name: str) -> bytes:
        return output_makers(audit, [name], Style(), lambda *_: None)[name]()

    html = make("html").decode()
    own, whole = seconds(lambda: HTML(string=html).write_pdf(), 2), seconds(lambda: make("pdf"), 2)
    yield "The PDF, over WeasyPrint's time on its HTML", f"{whole / own:.2f} ({whole:.0f} s)", "1.5 or less"


def section(folder: Path) -> Rows:
    joint = Joint("load_carrying", 12, 1, np.pi / 4, 12, 7, 12)
    taken, finest = seconds(lambda: analyse(joint)), seconds(lambda: analyse(joint, 4), 1)
    change = max(
        abs(a.membrane / b.membrane - 1) for a, b in zip(analyse(joint).sites, analyse(joint, 4).sites, strict=True)
    )
    yield (
        "A cruciform section, against a mesh four times finer",
        f"{change:.1%} off in {taken / finest:.2f} of the time ({taken:.2f} s)",
        "1 %, about 1 s",
    )


def start_up(folder: Path) -> Rows:
    listed = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "checker", "--help"], capture_output=True, text=True, check=True
    ).stderr
    heavy = [
        name
        for name in ("numpy", "scipy", "pandas", "pint", "matplotlib", "weasyprint", "pypdf")
        if f" {name}\n" in listed
    ]
    yield "Numerical or PDF libraries imported by `--help`", ", ".join(heavy) or "none", "none"


if __name__ == "__main__":
    compileall.compile_dir(Path(checker.__file__).parent, quiet=1)  # as pip does, and did for pandas
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}\n\n| Work | Measured | Target |\n|---|---|---|")
    for benchmark in (workbook, scaling, toe_nodes, cracks, shells, history, remedies, pdf, section, start_up):
        if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as scratch:
                for row in benchmark(Path(scratch)):
                    print(f"| {' | '.join(row)} |", flush=True)
