"""Adverse values of the columns that name a solid model, and the models that they name. See `adverse`."""

import numpy as np
import solids

_MODEL = solids.joint(t=20, across=1, layers=1, ahead=1.2)
_ON_WELD = np.flatnonzero((_MODEL.flat[:, 0] == -8) & (_MODEL.flat[:, 2] > 7))

READ = {
    "structural_scf": None,
    "result_file": "mild.csv",
    "toe_set": "TOE",
    "result_units": "mm, MPa",
    "result_step": 1,
}
ADVERSE = {
    "result_file": ("steep.csv", READ),
    "toe_set": ("FLANK", READ),
    "result_units": ("mm, ksi", READ),
    "result_step": (2, READ),
    "plate_node": (int(_ON_WELD[0]) + 1, READ),
}


def write_models(folder):
    for name, stresses in (("mild.csv", (80, 240)), ("steep.csv", (240,))):
        solids.write_table(folder / name, _MODEL, [solids.field(_MODEL, each) for each in stresses], FLANK=_ON_WELD)
