"""A path export from an FE program to a profile through the plate."""

import re
from typing import Any

from checker.display import quoted
from checker.intake.files.grid import Grid
from checker.intake.recordings.headings import Channel, texts
from checker.intake.recordings.text import TextRecording
from checker.intake.recordings.words import Role, spaced
from checker.intake.records.header import is_number, locate
from checker.intake.records.tables import read_table
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values import units
from checker.intake.values.cells import key
from checker.intake.values.numbers import Convention
from checker.model.codes import Code
from checker.model.columns import SHEETS
from checker.model.diagnostics import Diagnostic
from checker.model.errors import InputError
from checker.model.tables import Profile

_ALONG = re.compile(
    r"s|(path|arc|true)?(depth|length|distance|dist|position)(alongpath)?|path|länge|weg|abstand|tiefe|longueur"
    r"|profondeur|거리|깊이|길이"
)
_NORMAL = ("stress", "normalstress", "value", "total")
_NOT_NORMAL = re.compile(r"mises|equiv|eqv|vergleich|intensity|\bsint\b|tresca|shear|schub|\bs ?(12|13|23|xy|yz|xz)\b")
_PARTS = re.compile(r"amplitude|membrane|bending|peak")


def _depth(name: str, channels: list[Channel]) -> Channel:
    """A coordinate is no depth, but the lone X of an XY report is."""
    found = [each for each in channels if _ALONG.fullmatch(key(each.name))]
    if not found and not any(key(each.name) in ("y", "z") and units.is_unit(each.unit, "length") for each in channels):
        found = [each for each in channels if key(each.name) == "x"]
    if len(found) != 1:
        raise InputError(f"{name} needs a depth and a normal stress column, as in S (mm) and Normal Stress (MPa).")
    return found[0]


def _stress(name: str, channels: list[Channel], wanted: str) -> Channel:
    stresses = [each for each in channels if units.is_unit(each.unit, "stress")]
    stresses = stresses or [each for each in channels if not each.unit and each.role is not Role.COUNTER]
    if wanted:
        found = [each for each in stresses if key(each.name) == key(wanted)]
    else:
        found = [each for each in stresses if len(stresses) == 1 or key(each.name) in _NORMAL]
    if len(found) != 1:
        available = ", ".join(each.name for each in stresses) or "none with a unit of stress"
        raise InputError(f"Name the column of normal stress in {name}, as {name}:COLUMN. It contains: {available}.")
    text = spaced(found[0].name)
    if _NOT_NORMAL.search(text) or (_PARTS.search(text) and text != "membrane bending"):
        raise InputError(
            f"{quoted(found[0].name)} in {name} is not the whole range of normal stress. Export the stress normal to "
            "the crack's plane, with its sign."
        )
    return found[0]


def _label(column: str, kind: str, channel: Channel, stated: list[str], name: str) -> str:
    given = next((unit for unit in stated if units.is_unit(unit, kind)), "")
    if not (given or channel.unit):
        raise InputError(
            f"{name} does not give the unit of {quoted(channel.name)}. Add the units here: {name} [mm, MPa]."
        )
    return f"{column} [{units.combined(channel.unit, given, kind, preferred=channel.unit)}]"


def read_path(recording: TextRecording, column: str, stated: str, diagnostics: list[Diagnostic]) -> Profile | None:
    """`stated` has the units for a file that gives none, as in `mm, MPa`."""
    name, heading = recording.name, recording.heading
    channels = [each for each in heading.channels if each.role is not Role.DISMISSED]
    depth = _depth(name, channels)
    stress = _stress(name, [each for each in channels if each is not depth], column)
    given = [unit.strip() for unit in re.split("[,;]", stated)]
    labels: list[Any] = [f"# {place}" for place in range(heading.width)]
    labels[depth.column] = _label("depth", "length", depth, given, name)
    labels[stress.column] = _label("stress", "stress", stress, given, name)
    # A long listing repeats its titles on each page.
    above = [texts(row) for row in recording.head[: heading.first] if not any(map(is_number, row))]
    body = [[] if texts(row) in above else list(row) for row in recording.every_row()[heading.first :]]
    short = [place for place, row in enumerate(body) if row and is_number(row[0]) and len(row) < heading.width]
    if short and recording.separator == " ":
        diagnostics.append(
            recording.at(short[0], 0, "This row has fewer cells than the header. Fill it in.", Code.UNEVEN_ROW)
        )
        return None
    grid = Grid(name, [*([] for _ in range(heading.first - 1)), labels, *body], separator=recording.separator)
    convention = Convention()
    convention.separator = recording.separator
    table = locate(grid, Vocabulary(SHEETS["Profiles"][1:]), convention)
    if table is None or not any(body):
        raise InputError(f"{name} has no points under its header. Export the path again.")
    found = read_table("Profiles", table, convention, diagnostics, only_name=name).get(name.casefold())
    diagnostics += table.diagnostics
    return found
