"""The Histories sheet."""

from checker.display import quoted
from checker.intake.files.grid import Grid
from checker.intake.recordings.channels import named, offers
from checker.intake.recordings.recording import Reading, Recording, is_bare_number
from checker.intake.values.numbers import Convention
from checker.model.submission import Diagnostic


def read_sheet(grid: Grid, convention: Convention, diagnostics: list[Diagnostic]) -> dict[str, Reading]:
    """Each load by lower-case name. `add_named_files` reports the faults of those that a detail uses."""
    recording = Recording(grid.name, grid.rows, convention)
    found = [offer for offer in offers(recording) if offer.is_signal]
    convention.watch(cell for row in recording.rows() for cell in row if is_bare_number(cell))
    if not found and any(cell is not None for row in recording.rows() for cell in row):
        message = "No history was found on this sheet. Head each column with its name and unit, as in lift [MPa]."
        diagnostics.append(Diagnostic("warning", grid.name, "A1", None, message))
    readings, loads = {offer: offer.read("") for offer in found}, {}
    for name in dict.fromkeys(name.casefold() for offer in found for name in (offer.name, *offer.aliases)):
        offer, *twins = named(found, name)
        loads[name] = _clash(grid, f"Two histories are named {quoted(name)}.") if twins else readings[offer]
    return loads


def _clash(grid: Grid, message: str) -> Reading:
    return Reading(None, [Diagnostic("error", grid.name, "A1", None, f"{message} Rename one.")])
