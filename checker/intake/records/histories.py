"""The Histories sheet."""

from typing import Any

from checker.intake.files.grid import Grid
from checker.intake.recordings.offers import named, offers
from checker.intake.recordings.recording import Reading, Recording, is_bare_number
from checker.intake.values.cells import quoted
from checker.intake.values.numbers import Convention
from checker.model.submission import Diagnostic


def add_sheet(grid: Grid, loads: dict[str, Any], convention: Convention, diagnostics: list[Diagnostic]) -> None:
    """Adds a Reading under each name. `add_named_files` reports the faults of those that a detail uses."""
    recording = Recording(grid.name, grid.rows, convention)
    found = offers(recording)
    convention.watch(cell for row in recording.rows() for cell in row if is_bare_number(cell))
    if not found and any(cell is not None for row in recording.rows() for cell in row):
        message = "No history was found on this sheet. Head each column with its name and unit, as in lift [MPa]."
        diagnostics.append(Diagnostic("warning", grid.name, "A1", None, message))
    readings = {offer: offer.read("") for offer in found}
    for name in dict.fromkeys(name.casefold() for offer in found for name in (offer.name, *offer.aliases)):
        offer, *twins = named(found, name)
        if name in loads and not (offer.rival and offer.name.casefold() == name):
            continue
        if twins or name in loads:
            clash = "names two histories" if twins else "is both a spectrum and a history"
            loads[name] = Reading(
                None, [Diagnostic("error", grid.name, "A1", None, f"{quoted(name)} {clash}. Rename one.")]
            )
        else:
            loads[name] = readings[offer]
