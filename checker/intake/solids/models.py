"""The models that rows name: each file is read once, and each toe is worked out once."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from checker.display import nearest, quoted
from checker.intake.solids.deck import Deck, indices_of
from checker.intake.solids.frd import check_whole, read_frd
from checker.intake.solids.meshes import read_mesh
from checker.intake.solids.stress_table import read_stress_table
from checker.intake.values import units
from checker.mechanics.toe.patch import ToeError
from checker.mechanics.toe.readout import read_toe
from checker.model import limits
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.errors import InputError
from checker.model.solid import SolidModel, Toe, ToeKey
from checker.model.submission import Row

Opener = Callable[[str], bytes | None]
"""Gives a named file's content, or None if it cannot be opened."""

_TABLES = ("csv", "txt", "rpt", "tsv")
_STRESSES = ("at_toe", "near", "far", "membrane", "bending")
_SMALLER = "Use a submodel of the joint, or write results only for the part near it."


def read_model(text: str, opener: Opener, stress_unit: str = "MPa") -> SolidModel:
    def fetch(name: str, role: str = "The file") -> bytes:
        if (content := opener(name)) is None:
            raise InputError(
                f"{role} {quoted(name)} cannot be opened from here. It must be in the workbook's folder or below, "
                f"or be uploaded with it, and be within {limits.HISTORY_BYTES >> 20} MB. "
                "If it is larger, use a submodel of the joint."
            )
        return content

    paired = re.fullmatch(r"(?is)(.+\.inp)\s*\+\s*(.+)", text)
    name = paired[2] if paired else text
    stem, _, extension = name.rpartition(".")
    kind = extension.casefold()
    if kind not in ("frd", "inp", "vtu", "med", "rmed", *_TABLES):
        raise InputError(
            f"{quoted(name)} is not a kind of result that can be read. Give a file of CalculiX (.frd), a deck with a "
            "table of nodal stresses (.inp and .csv), or a VTU or MED file."
        )
    content = fetch(name)
    if kind in ("vtu", "med", "rmed"):
        return read_mesh(name, content, kind != "vtu")
    if kind == "inp":
        found = next((f"{stem}.{each}" for each in ("frd", *_TABLES) if opener(f"{stem}.{each}") is not None), None)
        if found is None or paired:
            raise InputError(f"{name} contains no stresses. Put its results beside it, as {stem}.frd or {stem}.csv.")
        return read_model(f"{name} + {found}", opener, stress_unit)
    if kind == "frd":
        check_whole(name, content)
    deck_name = paired[1] if paired else f"{stem}.{'INP' if extension.isupper() else 'inp'}"
    fetch(deck_name, f"The node sets of {name} come from its deck, but")
    deck = Deck(deck_name, fetch)
    return read_frd(name, content, deck) if kind == "frd" else read_stress_table(name, content, deck, stress_unit)


def _units(text: str) -> tuple[str, str]:
    """Of length and of stress. One of force may stand with them, as in N, mm, MPa."""
    words = [word.strip() for word in re.split("[,;]", text) if word.strip()]
    words = text.split() if len(words) == 1 else words
    lengths, stresses, forces = ([w for w in words if units.is_unit(w, kind)] for kind in ("length", "stress", "force"))
    if len(lengths) != 1 or len(stresses) != 1 or len(words) != 2 + len(forces):
        raise ToeError(
            "result_units", f"{quoted(text)} is not a unit of length and one of stress. Write, say, mm, MPa."
        )
    length, stress = units.conversion(lengths[0], "length")[0], units.conversion(stresses[0], "stress")[0]
    for force in forces:
        newtons = units.conversion(force, "force")[0] / units.conversion("N", "force")[0]
        if not np.isclose(newtons / length**2, stress, rtol=1e-3, atol=0):
            raise ToeError(
                "result_units",
                f"A model in {force} and {lengths[0]} does not give stresses in {stresses[0]}. Check the unit of its "
                "stresses, and write only length and stress, as in mm, MPa.",
            )
    return lengths[0], stresses[0]


def toe_of(model: SolidModel, key: ToeKey) -> Toe:
    length, stress = _units(str(key.units))
    limits.enforce(len(model.points), limits.MODEL_NODES, f"{key.file} has too many nodes", _SMALLER)
    if not np.isfinite(model.points).all():
        raise InputError(f"A node of {key.file} has no position. Export the model again.")
    members = model.sets.get(str(key.nodes).casefold())
    if members is None or not len(members):
        known = sorted(name for name, each in model.sets.items() if len(each))
        guess = nearest(str(key.nodes), known)
        hint = f"Did you mean {guess}?" if guess else f"Its sets are: {', '.join(known[:20]) or 'none'}."
        raise ToeError("toe_set", f"{key.file} has no set of nodes named {quoted(str(key.nodes))}. {hint}")
    if len(members) > limits.TOE_NODES:
        message = f"The set has {len(members):,} nodes, over the limit of {limits.TOE_NODES:,}."
        raise ToeError("toe_set", f"{message} Give only the nodes on the line of the toe, or split it among rows.")
    nodes = indices_of(model.numbers, members)
    if (nodes < 0).any():
        raise ToeError("toe_set", f"The set has a node that {key.file} lacks. Check that the files are of one model.")
    on_plate = None if key.plate_node is None else int(indices_of(model.numbers, np.array([key.plate_node]))[0])
    if on_plate == -1:
        raise ToeError("plate_node", f"{key.file} has no node {key.plate_node:.10g}. Check the number.")
    in_mm = model._replace(points=model.points * units.conversion(length, "length")[0])
    with np.errstate(invalid="ignore", over="ignore"):  # a stress that is no number is refused with its step
        toe, factor = read_toe(in_mm, nodes, key.thickness or np.nan, on_plate), units.conversion(stress, "stress")[0]
        return replace(toe, **{name: getattr(toe, name) * factor for name in _STRESSES})


def read_toes(rows: list[Row], opener: Opener, diagnostics: list[Diagnostic]) -> dict[ToeKey, Toe]:
    """A row that lacks one of the cells is passed over here, and told so by the checks of its cells."""
    by_file: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        detail = row.detail
        if detail.result_file and detail.toe_set and detail.result_units and detail.thickness and not row.faulty:
            by_file.setdefault((detail.result_file, detail.result_units), []).append(row)
    toes: dict[ToeKey, Toe] = {}

    def refuse(row: Row, error: ToeError | InputError) -> None:
        column, text = (error.column, error.message) if isinstance(error, ToeError) else ("result_file", str(error))
        diagnostics.append(Diagnostic("error", *row.origin.place(column), row.detail.id, text, Code.BAD_FILE))

    for (name, stated), file_rows in by_file.items():
        try:
            model = read_model(name, opener, _units(stated)[1])
        except (ToeError, InputError) as error:
            for row in file_rows:
                refuse(row, error)
            continue
        for row in file_rows:
            key = row.detail.toe_key
            try:
                toes[key] = toes.get(key) or toe_of(model, key)
                toes.setdefault(key._replace(thickness=None), toes[key])
            except (ToeError, InputError) as error:
                refuse(row, error)
    return toes
