"""The Histories sheet."""

from checker.display import quoted
from checker.intake.files.grid import Grid
from checker.intake.recordings.channels import loads_in, named
from checker.intake.recordings.recording import Reading, Recording, is_bare_number
from checker.intake.values.numbers import Convention
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic


def read_sheet(grid: Grid, convention: Convention, diagnostics: list[Diagnostic]) -> dict[str, Reading]:
    """Each load by lower-case name. `add_named_files` reports the faults of those that a detail uses."""
    recording = Recording(grid.name, grid.rows, convention)
    found = [load for load in loads_in(recording) if load.is_signal]
    convention.watch(cell for row in recording.rows() for cell in row if is_bare_number(cell))
    if not found and any(cell is not None for row in recording.rows() for cell in row):
        message = "No history was found on this sheet. Head each column with its name and unit, as in lift [MPa]."
        diagnostics.append(Diagnostic("warning", grid.name, "A1", None, message, Code.NO_DATA))
    readings, loads = {load: load.read("") for load in found}, {}
    for name in dict.fromkeys(name.casefold() for load in found for name in (load.name, *load.aliases)):
        load, *twins = named(found, name)
        loads[name] = _clash(grid, f"Two histories are named {quoted(name)}.") if twins else readings[load]
    return loads


def _clash(grid: Grid, message: str) -> Reading:
    return Reading(None, [Diagnostic("error", grid.name, "A1", None, f"{message} Rename one.", Code.DUPLICATE_NAME)])
