"""Seeded jobs of the rows that engineers type, for comparing commits and for property tests.

`jobs` gives plain data in mm, MPa, N, degrees, °C and years, and `write_workbook` saves one job. Each job belongs to a
trade, which chooses its welds, codes and Project defaults. Loads are sized from the weld's class, so that utilisations
spread around 1. Cells are often left blank, and a few rows have a slip or a conflict on purpose. The classes are
plausible entries, not reference values. Nothing here imports `checker`, so every commit gets the same rows.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import NamedTuple, TypeVar

from openpyxl import Workbook

Cell = str | float
Row = dict[str, Cell]
T = TypeVar("T")

ROWS_PER_JOB = 100
_KINDS_OF_FLAW = 8  # in an inspection job; its other rows vary these

_COLUMNS_BY_UNIT = {
    "mm": (
        "thickness", "other_thickness", "taper_length", "outer_diameter", "width", "attachment_length", "offset",
        "span", "peaking", "ovality", "notch_radius", "transition_radius", "crack_depth", "crack_length", "ligament",
        "final_crack_depth", "final_crack_length", "ctod", "detectable_depth", "detectable_length", "weld_leg",
        "attachment_thickness", "attachment_height", "root_gap", "cap_height", "cap_width", "backing_thickness",
        "backing_width", "root_width", "root_height", "structural_depth", "position", "depth", "x",
    ),
    "MPa": (
        "yield_strength", "tensile_strength", "elastic_modulus", "membrane_range", "bending_range", "shear_range",
        "max_stress", "min_stress", "structural_membrane_range", "structural_bending_range", "readout_1", "readout_2",
        "readout_3", "allowable_stress", "cold_allowable_stress", "cyclic_strength", "peak_stress", "residual_stress",
        "peak_bending_stress", "pressure_range", "peak_pressure", "stress",
    ),
    "°C": ("temperature",),
    "deg": ("angular_distortion", "toe_angle"),
    "years": ("design_life",),
    "J": ("charpy_energy",),
    "N": ("axial_force_range", "force"),
    "N*mm": ("moment_range", "torque_range", "moment"),
    "mm^2": ("area",),
    "mm^3": ("section_modulus", "torsion_modulus"),
    "N/mm^1.5": ("threshold", "fracture_toughness"),
    "mm/cycle, N/mm^1.5": ("paris_c",),
}  # fmt: skip
UNITS = {column: unit for unit, columns in _COLUMNS_BY_UNIT.items() for column in columns}


@dataclass
class Job:
    """One workbook. `sheets` holds the rows of Loads, Histories, Flaws, Profiles and WeldLines, where they are used."""

    name: str
    trade: str
    project: Row = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    sheets: dict[str, list[Row]] = field(default_factory=dict)

    def add(self, sheet: str, rows: list[Row]) -> None:
        self.sheets.setdefault(sheet, []).extend(rows)


class Dice(Random):
    """Random choices, in the forms that the generator needs."""

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: T) -> T:
        return self.choice(options)

    def weighted(self, weights: dict[T, float]) -> T:
        return self.choices(list(weights), list(weights.values()))[0]

    def some(self, probability: float, **cells: Cell) -> Row:
        """Each of the cells, independently, with this probability."""
        return {column: value for column, value in cells.items() if self.chance(probability)}

    def together(self, probability: float, **cells: Cell) -> Row:
        """All of the cells with this probability, or else none."""
        return cells if self.chance(probability) else {}


def rounded(value: float) -> float:
    """To three significant figures, as a load is typed."""
    return float(f"{value:.3g}")


# Welds


class Weld(NamedTuple):
    """A weld's own cells, and the classes that suit it. A catalogue detail of "" means that none fits."""

    cells: Row
    fat: float
    iiw_detail: str
    en1993_category: float
    en1993_detail: str
    dnv_curve: str
    aisc_category: str
    bs7608_class: str
    throat_ratio: float = 1.0  # the throat's stress over the plate's, where the classes are for the root


def _leg(dice: Dice, thickness: float) -> float:
    return max(4, round(thickness * dice.uniform(0.45, 0.9)))


def _fillet(dice: Dice, leg: float) -> Row:
    return dice.some(0.55, weld_type="fillet", weld_leg=leg) | dice.some(0.04, toe_angle=dice.pick(35, 45, 50))


def _misalignment(dice: Dice, thickness: float) -> Row:
    offset = round(thickness * dice.pick(0.03, 0.05, 0.1, 0.15), 1)
    angular: Row = {"angular_distortion": dice.pick(0.25, 0.5, 1), "span": thickness * dice.pick(20, 40)}
    angular |= dice.some(0.2, misalignment_side=dice.pick("either", "face", "root"))
    return dice.pick(
        {}, {}, {}, {}, {}, {"offset": offset}, {"offset": offset}, {"km": dice.pick(1, 1.1, 1.3)}, angular
    )


def _butt_cells(dice: Dice, thickness: float) -> Row:
    cells: Row = {"joint": "butt", **dice.some(0.45, weld_type="full_penetration"), **_misalignment(dice, thickness)}
    if dice.chance(0.1):
        step = dice.pick(2, 3, 5)
        cells |= {"other_thickness": thickness + step} | dice.some(0.8, taper_length=step * dice.pick(4, 5, 6))
        cells |= dice.some(0.5, transition=dice.pick("one_sided", "symmetric"))
    return cells


def two_sided_butt(dice: Dice, thickness: float) -> Weld:
    cells = _butt_cells(dice, thickness) | dice.some(0.1, backing="none")
    cells |= dice.some(0.2, volumetric_examination=dice.pick("full", "full", "partial"))
    if dice.chance(0.2):
        return Weld(cells | dice.some(0.2, treatment="burr_grinding"), 112, "211", 112, "8.3/1", "C1", "B", "C")
    low = dice.chance(0.5)
    cap = round(thickness * 0.08, 1) if low else dice.pick(2, 2.5, 3)
    cells |= dice.together(0.3, cap_height=cap, cap_width=round(thickness + 8))
    return (
        Weld(cells, 90, "212", 90, "8.3/5", "D", "C", "D")
        if low
        else Weld(cells, 80, "213", 80, "8.3/11", "E", "C", "E")
    )


def one_sided_butt(dice: Dice, thickness: float) -> Weld:
    cells = _butt_cells(dice, thickness) | dice.some(0.15, cap_height=2)
    kind = dice.weighted({"steel": 5, "ceramic": 2, "open": 3, "partial": 1})
    if kind == "steel":
        cells |= dice.some(0.8, backing="steel") | dice.together(0.3, backing_thickness=6, backing_width=30)
        return Weld(cells, 71, "215", 71, "8.3/14", "F", "D", "F")
    if kind == "ceramic":
        cells |= {"backing": "ceramic"} | dice.together(0.3, root_width=8, root_height=1.5)
        return Weld(cells, 80, "214", 71, "8.3/13.2", "E", "D", "E")
    if kind == "open":
        return Weld(cells, 71, dice.pick("216", "216.1", "216.2"), 71, "8.3/13", "F", "D", "F2")
    cells |= {"weld_type": "partial_penetration"} | dice.some(0.8, throat_factor=1.5)
    return Weld(cells, 36, "217", 36, "", "W3", "E'", "W1", 1.5)


def transverse_attachment(dice: Dice, thickness: float) -> Weld:
    leg, rib = _leg(dice, thickness * 0.7), round(thickness * dice.pick(0.6, 0.8, 1))
    cells: Row = {"joint": dice.pick("tee", "tee", "cruciform"), **_fillet(dice, leg)}
    cells |= dice.some(0.45, load_carrying="no", attachment_thickness=rib, attachment_length=rib + 2 * leg)
    return Weld(cells, 80, dice.pick("511.3", "511.3", "512.3", "511"), 80, dice.pick("8.4/6", "8.4/7"), "E", "C", "F")


def penetrated_cruciform(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": dice.pick("cruciform", "cruciform", "tee"), **_misalignment(dice, thickness)}
    cells |= dice.some(0.8, weld_type="full_penetration", load_carrying="yes") | dice.some(0.25, root_gap=0)
    cells |= dice.some(0.6, attachment_length=round(thickness * 1.8)) | dice.some(0.1, weld_leg=round(thickness * 0.4))
    return Weld(cells, 71, "412", 71, "8.5/1", "F", "C", "F")


def loaded_fillets(dice: Dice, thickness: float) -> Weld:
    leg, partial = _leg(dice, thickness * 1.2), dice.chance(0.2)
    ratio = max(1.0, thickness / (math.sqrt(2) * leg))
    cells: Row = {"joint": dice.pick("cruciform", "cruciform", "tee"), **_misalignment(dice, thickness)}
    cells |= dice.some(0.8, weld_leg=leg, load_carrying="yes")
    cells |= dice.some(0.6, weld_type="partial_penetration" if partial else "fillet")
    cells |= dice.some(0.4, root_gap=thickness / 2 if partial else thickness, attachment_length=thickness + 2 * leg)
    cells |= dice.some(0.1 if "weld_leg" in cells else 0.6, throat_factor=round(ratio + 0.05, 2))
    if dice.chance(0.65):
        return Weld(cells, 36, "414", 36, "8.5/3", "W3", dice.pick("C''", "C'"), "W1", ratio)
    return Weld(cells | dice.some(0.5, checked_elsewhere="root"), 63, "413", 63, "8.5/1", "F3", "C", "F2")


def lap(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "lap", **_fillet(dice, _leg(dice, thickness))}
    cells |= dice.some(0.4, attachment_thickness=thickness, attachment_length=dice.pick(80, 120, 200))
    if dice.chance(0.5):
        return Weld(cells | dice.some(0.8, throat_factor=1.5), 45, "611.2", 36, "8.5/3", "W3", "E'", "W1", 1.5)
    return Weld(cells | dice.some(0.6, checked_elsewhere="root"), 63, "611.1", 56, "8.5/4", "F1", "E", "F2")


def cover_plate(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "cover_plate", **_fillet(dice, _leg(dice, thickness * 0.7))}
    cells |= dice.some(0.8, attachment_thickness=round(thickness * dice.pick(0.6, 1, 1.2)))
    cells |= dice.some(0.3, attachment_length=dice.pick(300, 600, 2000))
    return Weld(cells, 50, "711", dice.pick(45, 50), "8.5/6", "G", "E" if thickness <= 20 else "E'", "G")


def gusset(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "longitudinal_stiffener", **_fillet(dice, _leg(dice, thickness * 0.7))}
    cells |= dice.some(0.3, attachment_thickness=dice.pick(8, 10, 12), load_carrying="no")
    cells |= dice.together(
        0.05, attachment_height=80, attachment_sides=dice.pick(1, 2), plate_ends=dice.pick("free", "held")
    )
    if dice.chance(0.08):
        cells |= {"transition_radius": 200, "attachment_length": 500, "weld_type": "full_penetration"}
        return Weld(cells, 90, "522", 80, "8.4/3", "E", "C", "F")
    length, fat, category, dnv, aisc, bs = dice.pick(
        (45, 80, 80, "E", "C", "F"), (75, 71, 71, "F", "D", "F"), (100, 71, 63, "F", "E", "F"),
        (200, 63, 56, "F1", "E", "F2"), (400, 50, 56, "F3", "E", "F2"),
    )  # fmt: skip
    return Weld(cells | dice.some(0.8, attachment_length=length), fat, "521", category, "8.4/1", dnv, aisc, bs)


def longitudinal_weld(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "longitudinal_weld", **_fillet(dice, _leg(dice, thickness * 0.7))}
    cells |= dice.some(0.2, attachment_thickness=round(thickness * 0.6)) | dice.some(0.08, throat_factor=1.3)
    return dice.pick(
        Weld(cells, 100, "322", 112, "8.2/3", "C1", "B", "C"),
        Weld(cells, 90, "323", 100, "8.2/5", "C2", "B", "D"),
        Weld(cells, 71, "324", 80, "8.2/8", "E", "E", "E"),
    )


def parent_metal(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "parent_metal"}
    return dice.pick(
        Weld(cells, 160, "111", 160, "8.1/1", "B1", "A", "B"), Weld(cells, 125, "122", 125, "8.1/5", "B2", "B", "C")
    )


def _diameter(dice: Dice, thickness: float) -> float:
    sizes = [size for size in (88.9, 114.3, 168.3, 219.1, 323.9, 406.4, 610, 914, 1219) if 12 <= size / thickness <= 45]
    return dice.choice(sizes or [thickness * 30])


def girth_weld(dice: Dice, thickness: float) -> Weld:
    cells: Row = {"joint": "butt", "outer_diameter": _diameter(dice, thickness)}
    cells |= dice.some(0.97, weld_direction="girth") | dice.some(0.45, weld_type="full_penetration")
    cells |= dice.some(0.3, offset=round(thickness * 0.08, 1)) | dice.some(
        0.08, other_thickness=thickness + 3, cap_width=20
    )
    cells |= dice.some(0.05, closed_ends=dice.pick("yes", "no"))
    return dice.pick(
        Weld(cells, 71, "232.1", 71, "8.6/3", "F", "D", "F"),
        Weld(cells | {"backing": "steel"}, 71, "233", 71, "8.3/14", "F", "D", "F"),
        Weld(cells | dice.some(0.5, backing="none"), 80, "213", 80, "8.3/11", "D", "C", "E"),
    )


def tube_on_plate(dice: Dice, thickness: float) -> Weld:
    leg = round(thickness * dice.pick(1, 1.25, 1.5))
    cells: Row = {"joint": "tee", "outer_diameter": _diameter(dice, thickness)}
    cells |= dice.some(0.7, weld_type="fillet", weld_leg=leg, load_carrying="yes") | dice.some(
        0.95, weld_direction="girth"
    )
    ratio = max(1.0, math.sqrt(2) * thickness / leg)
    cells |= dice.some(0.25, throat_factor=round(ratio + 0.05, 2))
    return Weld(cells, 40, dice.pick("423", "822", "414"), 36, dice.pick("8.5/12", "8.5/3"), "W3", "C''", "W1", ratio)


def tubular_joint(dice: Dice, thickness: float) -> Weld:
    cells = dice.some(0.5, joint="tee", weld_type="full_penetration") | {"structural_scf": dice.pick(1.8, 2.5, 3.2)}
    return Weld(cells | dice.some(0.6, class_stress="hot_spot"), 90, "", 90, "B.1/3", "T", "C", "TJ")


def shell_seam(dice: Dice, thickness: float) -> Weld:
    diameter = thickness * dice.pick(40, 60, 100)
    cells: Row = {"joint": "butt", "outer_diameter": diameter, **dice.some(0.7, weld_type="full_penetration")}
    cells |= dice.some(0.35, offset=round(thickness * 0.06, 1)) | dice.some(0.1, backing=dice.pick("steel", "none"))
    shape = dice.weighted({"seam": 5, "girth": 3, "sphere": 1})
    cells |= {"shell": "sphere"} if shape == "sphere" else {"weld_direction": shape} | dice.some(0.2, shell="cylinder")
    if shape == "seam":
        cells |= dice.some(0.2, peaking=round(thickness * 0.06, 1), ovality=round(diameter * 0.003))
    if cells.get("backing") == "steel":
        return Weld(cells, 71, "215", 71, "8.3/14", "F", "D", "F")
    return Weld(cells, 80, "213", 80, "8.3/11", "D", "C", "D")


# Trades


class Trade(NamedTuple):
    """Weights for the welds, and for the sets of methods, that a trade uses."""

    welds: dict[Callable[[Dice, float], Weld], float]
    codes: dict[tuple[str, ...], float]
    thicknesses: tuple[float, ...]
    cycles: tuple[float, ...]
    grades: tuple[str, ...]
    defaults: dict[str, tuple[Cell, ...]]  # candidates for Project, with the values that each may take


_PLATE_WELDS = {
    two_sided_butt: 4, one_sided_butt: 2, transverse_attachment: 5, penetrated_cruciform: 2, loaded_fillets: 3, lap: 1,
    cover_plate: 1, gusset: 3, longitudinal_weld: 2, parent_metal: 0.5,
}  # fmt: skip
_WELD_DEFAULTS: dict[str, tuple[Cell, ...]] = {
    "weld_type": ("fillet", "fillet", "full_penetration"), "weld_leg": (6, 8, 10), "load_carrying": ("no", "no", "yes"),
    "root_gap": (0, 0, 10), "cap_height": (1, 2), "class_stress": ("nominal", "hot_spot"), "throat_factor": (1, 1.4),
    "shear_fat": (80, 100), "treatment": ("as_welded", "as_welded", "burr_grinding"), "backing": ("none", "steel"),
    "gamma_m": (1, 1.15, 1.35), "stress_ratio": (0, 0.1, -1), "temperature": (20, 40, 80), "km": (1, 1.1),
}  # fmt: skip
_PRESSURE_DEFAULTS: dict[str, tuple[Cell, ...]] = {
    "weld_type": ("full_penetration", "full_penetration", "fillet"), "temperature": (50, 120, 200, 300),
    "allowable_stress": (115, 138), "quality_level": (1, 3, 4, 6), "fsrf": (1.7, 2, 2.5), "backing": ("none", "steel"),
    "environment_factor": (1, 4), "stress_ratio": (0,), "cap_height": (1.5,), "volumetric_examination": ("full",),
}  # fmt: skip
TRADES = {
    "structural": Trade(
        _PLATE_WELDS | {girth_weld: 1, tube_on_plate: 1},
        {("en1993",): 5, ("aisc",): 2, ("bs7608",): 1, ("iiw_nominal", "en1993"): 2, ("en1993", "aisc", "bs7608"): 1},
        (10, 12, 15, 20, 25, 30, 40),
        (2e5, 5e5, 1e6, 2e6, 2e6, 5e6, 2e7),
        ("S355", "S355", "S275", "S460M", "A572-50"),
        _WELD_DEFAULTS
        | {"damage_equivalent_factor": (0.5, 0.8), "en1993_curve": ("usual", "starred"), "gamma_f": (1, 1.1)},
    ),
    "machinery": Trade(
        _PLATE_WELDS | {tube_on_plate: 2, girth_weld: 1},
        {
            ("iiw_nominal",): 6,
            ("iiw_hot_spot",): 2,
            ("iiw_notch",): 1.5,
            ("iiw_nominal", "iiw_hot_spot", "iiw_notch"): 1,
            ("master_curve",): 1,
        },
        (6, 8, 10, 12, 15, 20, 30),
        (1e5, 5e5, 1e6, 2e6, 1e7),
        ("S355", "S355", "S235", "S690Q"),
        _WELD_DEFAULTS | {"dynamic_factor": (1.1, 1.2), "mean_stress_case": ("welded", "relieved")},
    ),
    "offshore": Trade(
        _PLATE_WELDS | {girth_weld: 6, tubular_joint: 3, tube_on_plate: 1},
        {("dnv",): 6, ("bs7608",): 1, ("dnv", "bs7608"): 2, ("dnv", "iiw_nominal"): 1},
        (12, 16, 20, 25, 30, 40, 50),
        (1e6, 2e6, 1e7),
        ("S355N", "DH36", "X65", "S420M", "S690Q"),
        _WELD_DEFAULTS | {"dff": (2, 3, 10), "environment": ("seawater_cp", "air"), "dnv_edition": ("2016", "2024")},
    ),
    "vessel": Trade(
        {
            shell_seam: 8,
            penetrated_cruciform: 2,
            transverse_attachment: 2,
            tube_on_plate: 1,
            cover_plate: 1,
            one_sided_butt: 1,
        },
        {("asme_fsrf",): 4, ("asme_structural",): 2, ("asme_fsrf", "asme_structural", "master_curve"): 3},
        (10, 12, 16, 20, 25, 32, 50),
        (5e3, 2e4, 5e4, 1e5, 5e5),
        ("SA-516-70", "SA-516-70", "P355GH", "304", "316L"),
        _PRESSURE_DEFAULTS,
    ),
    "piping": Trade(
        {girth_weld: 5, tube_on_plate: 1},
        {("asme_b31",): 5, ("asme_b31", "asme_fsrf"): 1, ("asme_b31", "dnv"): 1},
        (5.5, 6, 7.1, 8.2, 9.5, 12.7),
        (7e3, 7e3, 2e4, 1e5, 1e6),
        ("SA-106-B", "SA-106-B", "TP316L", "X52"),
        _PRESSURE_DEFAULTS | {"piping_code": ("b31_3", "b31_1")},
    ),
    "inspection": Trade(
        {two_sided_butt: 4, transverse_attachment: 4, girth_weld: 2, shell_seam: 2, gusset: 1, penetrated_cruciform: 1},
        {("bs7910",): 4, ("bs7910", "iiw_nominal"): 1},
        (12, 16, 20, 25, 30, 40),
        (2e4, 1e5, 2e5, 5e5),
        ("S355", "S355N", "X65", "SA-516-70"),
        {
            "weld_type": ("full_penetration",),
            "stress_ratio": (0.1, 0.5),
            "growth_law": ("simple", "two_stage"),
            "temperature": (20, 60),
            "charpy_energy": (47, 100),
            "residual_stress": ("as_welded", "stress_relieved"),
            "load_carrying": ("no",),
            "environment": ("air", "seawater_cp"),
        },
    ),
}
# The trade of each job in turn, so that a few jobs already cover all trades and the share of crack rows is steady.
_TRADE_ORDER = (
    "structural", "machinery", "offshore", "vessel", "inspection", "piping", "structural", "machinery", "structural",
    "offshore", "machinery", "vessel", "structural", "vessel", "machinery", "offshore", "structural", "piping",
)  # fmt: skip
_ASME_VESSEL_METHODS = frozenset({"asme_fsrf", "asme_structural", "master_curve"})


# Each method's own cells


def _iiw_nominal(dice: Dice, weld: Weld, row: Row) -> Row:
    return {"iiw_detail": weld.iiw_detail} if weld.iiw_detail and dice.chance(0.45) else {"fat": weld.fat}


def _iiw_hot_spot(dice: Dice, weld: Weld, row: Row) -> Row:
    return dice.some(0.4, hot_spot_fat=dice.pick(90, 90, 100))


def _iiw_notch(dice: Dice, weld: Weld, row: Row) -> Row:
    factor = round(225 / weld.fat * dice.uniform(0.8, 1.05) * weld.throat_ratio, 2)
    cells: Row = {"notch_factor_toe": min(factor, 4)} | dice.some(0.15, notch_radius=1)
    return cells | dice.some(0.85 if weld.fat <= 45 else 0.15, notch_factor_root=factor)


def _en1993(dice: Dice, weld: Weld, row: Row) -> Row:
    listed = weld.en1993_detail and dice.chance(0.45)
    cells: Row = {"en1993_detail": weld.en1993_detail} if listed else {"en1993_category": weld.en1993_category}
    cells |= dice.some(0.07, en1993_edition=dice.pick("2005", "2025"), damage_equivalent_factor=dice.pick(0.6, 0.8, 1))
    if weld.en1993_category in (36, 45, 56):
        cells |= dice.some(0.1, en1993_curve="starred")
    if weld.dnv_curve == "T" or "outer_diameter" in row:
        cells |= dice.some(0.04, en1993_curve="lattice")
    if row.get("joint") == "parent_metal":
        cells |= dice.together(0.2, en1993_edition="2025", en1993_curve=dice.pick("light_notch", "sharp_notch"))
    return cells


def _dnv(dice: Dice, weld: Weld, row: Row) -> Row:
    cells: Row = {"dnv_curve": weld.dnv_curve} | dice.some(0.08, dnv_edition="2024")
    if row.get("weld_direction") == "girth" and row.get("joint") == "butt":
        cells |= dice.some(0.4, dnv_double_sided="yes" if weld.dnv_curve == "D" else "no")
    return cells


def _aisc(dice: Dice, weld: Weld, row: Row) -> Row:
    return {"aisc_category": weld.aisc_category}


def _bs7608(dice: Dice, weld: Weld, row: Row) -> Row:
    return {"bs7608_class": weld.bs7608_class}


def _asme_fsrf(dice: Dice, weld: Weld, row: Row) -> Row:
    fused = row.get("joint") == "butt" or row.get("weld_type") == "full_penetration"
    weld_type = row.get("weld_type", "full_penetration" if fused else "fillet")
    examined: Row = {"surface_examination": dice.pick("yes", "yes", "no"), "visual_examination": "yes"}
    examined |= dice.some(0.8 * fused, volumetric_examination=dice.pick("full", "partial", "none"))
    cells: Row = dice.pick(
        {"fsrf": dice.pick(1.2, 1.7, 2, 2.5) if fused else dice.pick(2, 3, 4)},
        {"weld_type": weld_type, "quality_level": dice.pick(1, 2, 3, 4, 5) if fused else dice.pick(4, 5, 6, 7)},
        {"weld_type": weld_type, **examined},
    )
    cells |= dice.some(0.5 if weld.fat <= 45 else 0.15, weld_surface="root" if weld.fat <= 71 else "as_welded")
    cells |= dice.some(0.03, weld_surface="machined")
    return cells | dice.some(0.07, asme_curve=dice.pick("section_iii", "annex_3f"), allowable_stress=115)


def _asme_structural(dice: Dice, weld: Weld, row: Row) -> Row:
    cells = dice.some(0.4, environment_factor=dice.pick(1, 1, 2, 4)) | dice.some(0.6, stress_ratio=0)
    return cells | dice.together(0.04, cyclic_strength=757, cyclic_exponent=0.128)


def _master_curve(dice: Dice, weld: Weld, row: Row) -> Row:
    return dice.some(0.15, sigma_level=dice.pick(2, 3), control=dice.pick("load", "displacement"))


def _asme_b31(dice: Dice, weld: Weld, row: Row) -> Row:
    cells: Row = {"piping_sif": dice.pick(1, 1, 1.2, 1.8) if row.get("joint") == "butt" else dice.pick(1.3, 2.1, 2.1)}
    cells |= dice.together(0.4, allowable_stress=dice.pick(100, 110), cold_allowable_stress=115)
    return cells | dice.some(0.2, piping_code=dice.pick("b31_3", "b31_3_2020", "b31_1"))


def _bs7910(dice: Dice, weld: Weld, row: Row) -> Row:
    thickness, in_shell = float(row["thickness"]), "outer_diameter" in row
    kind = dice.weighted({"surface": 12, "embedded": 2, "extended": 1, "through": 1, "edge": 0 if in_shell else 1})
    depth = dice.pick(0.5, 1, 1.5, 2, 3)
    cells: Row = {"flaw_type": kind} if kind != "surface" or dice.chance(0.4) else {}
    if kind in ("edge", "through"):
        cells |= {"crack_length": dice.pick(5, 10, 20)} | dice.some(0.5, final_crack_length=80)
    else:
        cells |= {"crack_depth": depth} | dice.some(0.15, final_crack_depth=thickness / 2)
        cells |= dice.some(kind != "extended", crack_length=depth * dice.pick(4, 6, 10))
        cells |= dice.some(kind == "embedded", ligament=round(thickness / 4))
    if kind == "surface":
        cells |= dice.some(
            0.25, mk=dice.pick("bs7910_2d", "bs7910_3d", "bs7910_3d", "none", "none", "han", "han_corrected")
        )
        cells |= dice.some(0.06, mk_ends="depth", surface_factor=0.9, leak_before_break="yes")
        if dice.chance(0.12):
            cells |= {"detectable_depth": 3} | dice.some(0.6, detectable_length=20, inspection_factor=3)
    cells |= (
        dice.some(0.4, flaw_side=dice.pick("inside", "outside"))
        if in_shell
        else dice.some(0.95, width=dice.pick(300, 500, 1000))
    )
    if "attachment_length" not in row:
        cells |= dice.some(0.9, attachment_length=row.get("cap_width", round(thickness * 1.5)))
    law = dice.pick("simple", "two_stage", "two_stage", "two_stage_mean", "han")
    cells |= dice.together(0.05, paris_c=5.21e-13, paris_m=3) or dice.some(0.25, growth_law=law)
    if cells.get("growth_law") == "two_stage":
        cells |= dice.together(0.4, environment="seawater_cp", cathodic_potential=dice.pick("-850", "-1100"))
    cells |= dice.some(0.08, threshold=dice.pick(0, 63), flaw_found=dice.pick("yes", "no"))
    if dice.chance(0.4):
        cells |= dice.pick(
            {"fracture_toughness": dice.pick(3000, 4500)}, {"ctod": 0.2}, {"charpy_energy": dice.pick(47, 100)}
        )
        cells |= dice.some(0.7, peak_stress=dice.pick(150, 180, 220), stress_ratio=0.1)
        cells |= dice.some(0.3, residual_stress=dice.pick("as_welded", "stress_relieved", 100))
        cells |= dice.some(0.15, peak_bending_stress=30, yield_plateau=dice.pick("yes", "no"))
        cells |= (
            dice.some(0.5, peak_pressure=3)
            if in_shell
            else dice.some(0.2, bending_restraint=dice.pick("normal", "pinned"))
        )
    return cells


_METHOD_CELLS = {
    "iiw_nominal": _iiw_nominal, "iiw_hot_spot": _iiw_hot_spot, "iiw_notch": _iiw_notch, "en1993": _en1993, "dnv": _dnv,
    "aisc": _aisc, "bs7608": _bs7608, "asme_fsrf": _asme_fsrf, "asme_structural": _asme_structural,
    "master_curve": _master_curve, "asme_b31": _asme_b31, "bs7910": _bs7910,
}  # fmt: skip


# Material and service


def _material(dice: Dice, job: Job, codes: tuple[str, ...]) -> Row:
    needed = not _ASME_VESSEL_METHODS.isdisjoint(codes) or "asme_b31" in codes or "bs7910" in codes
    if not dice.chance(0.06 if "grade" in job.project else 0.97 if needed else 0.5):
        return {}
    if job.trade == "machinery" and dice.chance(0.08):
        return dice.pick({"material": "aluminium"}, {"grade": "6082-T6"}, {"grade": "5083-O"})
    if dice.chance(0.7):
        return {"grade": dice.choice(TRADES[job.trade].grades)}
    material, proof, tensile = dice.pick(
        ("steel", 355, 490),
        ("steel", 355, 490),
        ("steel", 260, 485),
        ("low_alloy_steel", 415, 585),
        ("stainless_steel", 205, 515),
    )
    cells: Row = {"yield_strength": proof, "tensile_strength": tensile}
    return cells | dice.some(0.6, material=material) | dice.some(0.15, elastic_modulus=200_000)


def _service(dice: Dice, job: Job, codes: tuple[str, ...], row: Row) -> Row:
    hot = job.trade in ("vessel", "piping")
    cells = dice.some(
        0.4 if hot else 0.05, temperature=dice.pick(60, 150, 250, 340) if hot else dice.pick(-20, 40, 80, 140)
    )
    wet = dice.pick("air", "seawater_cp", "seawater_cp", "free_corrosion")
    cells |= dice.some(0.4 if job.trade == "offshore" else 0.015, environment=wet)
    cells |= dice.some(0.35 if job.trade == "offshore" else 0.01, dff=dice.pick(1, 2, 3, 10))
    partial_factors = "en1993" in codes or codes[0].startswith("iiw")
    cells |= dice.some(0.25 if partial_factors else 0.02, gamma_m=dice.pick(1, 1.15, 1.15, 1.35))
    cells |= dice.some(0.08 if partial_factors else 0.01, gamma_f=dice.pick(1, 1.1, 1.2))
    cells |= dice.some(0.03, dynamic_factor=1.15, load_scale=dice.pick(0.9, 1.1), damage_limit=dice.pick(0.5, 1))
    if row.get("joint") not in ("parent_metal", "longitudinal_weld"):
        treatment = dice.pick(
            "as_welded", "burr_grinding", "burr_grinding", "tig_dressing", "hammer_peening", "needle_peening", "hfmi"
        )
        cells |= dice.together(0.15 if job.trade == "machinery" else 0.04, treatment=treatment, stress_ratio=0.1)
    return cells | dice.some(0.1 * codes[0].startswith("iiw"), mean_stress_case=dice.pick("welded", "relieved", "thin"))


# Loads


def _nominal_range(dice: Dice, weld: Weld, codes: tuple[str, ...], cells: Row, cycles: float) -> float:
    """A range near the one that the weld can carry for `cycles`. `cells` includes the Project defaults."""
    strength = weld.fat / weld.throat_ratio
    if "bs7910" in codes:
        strength = min(strength, 50)
    if cells.get("material") == "aluminium" or cells.get("grade") in ("6082-T6", "5083-O"):
        strength *= 0.4
    if cells.get("environment", "air") != "air":
        strength *= 0.75
    for factor in ("gamma_m", "gamma_f", "dynamic_factor", "structural_scf"):
        strength /= float(cells.get(factor, 1))
    allowable = strength * (2e6 / min(cycles * float(cells.get("dff", 1)), 1e7)) ** (1 / 3)
    if not _ASME_VESSEL_METHODS.isdisjoint(codes):
        allowable *= 0.7
    if "asme_b31" in codes:
        allowable = 185 * (7e3 / cycles) ** (1 / 3) / float(cells["piping_sif"])
    return min(allowable, 260) * dice.lognormvariate(-0.3, 0.3)


def _shell_loads(dice: Dice, job: Job, row: Row, stress: float) -> Row:
    diameter, thickness = float(row["outer_diameter"]), float(row["thickness"])
    area = math.pi * (diameter - thickness) * thickness
    modulus = math.pi * (diameter**4 - (diameter - 2 * thickness) ** 4) / (32 * diameter)
    pressure = 2 * thickness * stress / diameter
    if row.get("weld_direction") == "seam" or "shell" in row or (job.trade == "vessel" and dice.chance(0.8)):
        return {"pressure_range": pressure * (0.85 if row.get("weld_direction") == "seam" else 1.1)}
    moment: Row = {"moment_range": 0.7 * stress * modulus}
    loads = dice.pick(moment, moment | {"axial_force_range": 0.3 * stress * area}, {"axial_force_range": stress * area})
    return loads | dice.some(0.2, torque_range=0.5 * stress * modulus) | dice.some(0.12, pressure_range=0.3 * pressure)


def _nominal_loads(dice: Dice, job: Job, row: Row, stress: float) -> Row:
    """The cells that give a nominal range of about `stress`. Any section properties are added to `row`."""
    if "outer_diameter" in row and dice.chance(0.8):
        return _shell_loads(dice, job, row, stress)
    form = dice.weighted({"membrane": 11, "bending": 4, "extremes": 2, "forces": 0 if "outer_diameter" in row else 2})
    shear = dice.some(
        0.5 if row.get("joint") == "longitudinal_weld" else 0.12, shear_range=stress * dice.uniform(0.1, 0.5)
    )
    if form == "extremes":
        row.pop("stress_ratio", None)
        least = stress * dice.pick(0, 0.1, 0.5, -0.5, -0.8)
        return {"max_stress": least + stress, "min_stress": least} | shear
    if form == "bending":
        return {"membrane_range": 0.7 * stress, "bending_range": 0.3 * stress} | shear
    if form == "membrane":
        return {"membrane_range": stress} | shear
    area, modulus = dice.pick((2850, 194e3), (5380, 557e3), (14900, 1680e3))
    if dice.chance(0.3):
        row["area"] = area
        return {"axial_force_range": stress * area}
    row["section_modulus"] = modulus
    if dice.chance(0.25):
        row["torsion_modulus"] = 1.5 * modulus
        return {"moment_range": 0.9 * stress * modulus, "torque_range": 0.4 * stress * modulus}
    return {"moment_range": stress * modulus}


def _structural_loads(dice: Dice, job: Job, row: Row, stress: float, form: str) -> Row:
    """A structural range of about `stress`, from an FE model. Any table is added to `job`, and its name to `row`."""
    thickness, name = float(row["thickness"]), f"toe_{row['id']}"
    if form == "readouts":
        rule = dice.pick("a_fine", "a_fine", "a_coarse", "a_quadratic", "b_fine", "b_coarse")
        row["hot_spot_rule"] = rule
        third = dice.some(rule in ("a_quadratic", "b_fine"), readout_3=0.77 * stress)
        return {"readout_1": 0.92 * stress, "readout_2": 0.82 * stress} | third
    if form == "profile":
        row |= {"stress_profile": name} | dice.some(0.15, structural_depth=thickness / 2)
        shape = ((0, 1.4), (0.1, 0.95), (0.5, 0.65), (1, 0.4))
        job.add(
            "Profiles",
            [{"profile": name, "depth": at * thickness, "stress": rounded(share * stress)} for at, share in shape],
        )
        return {}
    if form == "weld_line":
        row |= {"weld_line": name} | dice.some(0.3, weld_line_closed="no")
        for position, length in ((0, 5), (10, 10), (20, 10), (30, 5)):
            force, moment = 0.7 * stress * thickness * length, 0.3 * stress * thickness**2 / 6 * length
            job.add(
                "WeldLines", [{"weld_line": name, "x": position, "force": rounded(force), "moment": rounded(moment)}]
            )
        return {}
    share = dice.uniform(0.5, 0.9)
    return {"structural_membrane_range": share * stress, "structural_bending_range": (1 - share) * stress}


def _loads(dice: Dice, job: Job, row: Row, codes: tuple[str, ...], stress: float) -> Row:
    """The ranges of one cycle: nominal, structural or both."""
    needed = "iiw_hot_spot" in codes or not _ASME_VESSEL_METHODS.isdisjoint(codes)
    if "structural_scf" in row or not dice.chance(0.97 if needed else 0.1):
        return _nominal_loads(dice, job, row, stress)
    if not {"en1993", "dnv", "aisc", "bs7608"}.isdisjoint(codes):
        row |= dice.some(0.55, class_stress=dice.pick("nominal", "hot_spot"))
    scf = dice.pick(1, 1, 1.1) if row.get("joint") == "butt" else dice.pick(1.1, 1.2, 1.35, 1.6)
    readouts = 5 if "iiw_hot_spot" in codes else 0.3
    form = dice.weighted({"scf": 8, "ranges": 5, "readouts": readouts, "profile": 0.4, "weld_line": 0.2})
    if form == "scf":
        row["structural_scf"] = scf
        return _nominal_loads(dice, job, row, stress)
    local_only = all(code == "iiw_hot_spot" or code in _ASME_VESSEL_METHODS for code in codes)
    nominal = {} if local_only and dice.chance(0.8) else _nominal_loads(dice, job, row, stress)
    return nominal | _structural_loads(dice, job, row, stress * scf, form)


def _scaled(loads: Row, factor: float) -> Row:
    return {column: rounded(float(value) * factor) for column, value in loads.items()}


def _add_spectrum(dice: Dice, job: Job, row: Row, loads: Row, cycles: float) -> None:
    """Puts blocks on Loads that do about the damage of `cycles` of `loads`."""
    name, yearly, named = f"case_{row['id']}", dice.chance(0.2), dice.chance(0.4)
    row |= {"load_case": name} | dice.some(yearly, design_life=25)
    ratio = row.pop("stress_ratio", None)
    for block, factor, share in (("upset", 1.3, 0.05), ("full load", 1, 0.4), ("part load", 0.5, 2)):
        count: Row = (
            {"cycles_per_year": rounded(cycles * share / 25)} if yearly else {"cycles": rounded(cycles * share)}
        )
        cells: Row = {"load_case": name, **_scaled(loads, factor), **count, **dice.some(named, block=block)}
        cells |= {} if ratio is None else {"stress_ratio": ratio}
        job.add("Loads", [cells | dice.some(0.3 * (job.trade == "vessel"), temperature=dice.pick(40, 150))])


def _add_history(dice: Dice, job: Job, row: Row, stress: float, cycles: float) -> None:
    """Puts a column on Histories that does about the damage of `cycles` of `stress`."""
    name, mean = f"gauge_{row['id']}", dice.pick(0, 0.5, 1)
    samples = job.sheets.setdefault("Histories", [{} for _ in range(16)])
    for place, sample in enumerate(samples):
        sample[name] = rounded(stress * (mean + (-1) ** place * dice.uniform(0.1, 0.6)))
    row.pop("stress_ratio", None)
    row["load_case"] = name
    row |= dice.together(0.3, repeats_per_year=rounded(cycles / 100), design_life=20) or {
        "repeats": rounded(cycles / 5)
    }


def _add_loading(dice: Dice, job: Job, row: Row, codes: tuple[str, ...], stress: float, cycles: float) -> None:
    loads = _loads(dice, job, row, codes, stress)
    if "shear_range" in loads or "torque_range" in loads:
        row |= dice.some(0.25, shear_phase=dice.pick("in_phase", "out_of_phase"))
        row |= dice.some(0.25 if {"iiw_nominal", "en1993"} & set(codes) else 0.01, shear_fat=dice.pick(80, 80, 100))
    from_table = "stress_profile" in row or "weld_line" in row
    waves = 0 if "max_stress" in loads else 8 if job.trade == "offshore" else 0.1
    history = 2 if list(loads) == ["membrane_range"] else 0
    form = (
        "cycles"
        if from_table
        else dice.weighted({"cycles": 12, "yearly": 2, "spectrum": 2.5, "history": history, "weibull": waves})
    )
    if form == "spectrum":
        _add_spectrum(dice, job, row, loads, cycles)
    elif form == "history":
        _add_history(dice, job, row, stress, cycles)
    elif form == "weibull":
        largest = 3.6 * stress * (min(cycles, 1e7) / 2e6) ** (1 / 3) * 0.8
        row |= _scaled(loads, largest / stress) | {"weibull_shape": dice.pick(0.8, 0.9, 1, 1.1)}
        row |= dice.together(0.5, cycles_per_year=5e6, design_life=20) or {"cycles": 1e8}
        row |= dice.some(0.2, weibull_cycles=1e8)
    else:
        row |= _scaled(loads, 1)
        row |= {"cycles_per_year": cycles / 25, "design_life": 25} if form == "yearly" else {"cycles": cycles}


def _add_flaw_tables(dice: Dice, job: Job, row: Row) -> None:
    """Moves a few surface flaws to Flaws with a neighbour, and gives a few a measured residual stress."""
    if "width" in row and "crack_length" in row and row.get("flaw_type", "surface") == "surface" and dice.chance(0.06):
        size = {column: row.pop(column) for column in ("crack_depth", "crack_length")}
        job.add("Flaws", [{"detail": row["id"], "position": position, **size} for position in (120, 165)])
        row |= dice.some(0.6, interaction_factor=dice.pick(0, 1))
    elif "residual_stress" not in row and dice.chance(0.04):
        name = row["residual_profile"] = f"residual_{row['id']}"
        shape = ((0, 250), (0.5, -80), (1, 100))
        job.add(
            "Profiles",
            [{"profile": name, "depth": at * float(row["thickness"]), "stress": stress} for at, stress in shape],
        )


# Rows and jobs


def _add_slip(dice: Dice, row: Row) -> None:
    """One mistake of the kind that comes from copying a row, or from guessing."""
    kind = dice.weighted({"blank": 3, "class": 3, "conflict": 4, "typing": 1})
    if kind == "blank":
        row.pop(dice.choice([column for column in row if column != "id"]))
    elif kind == "class":
        too_high: Row = {
            "fat": 112, "en1993_category": 112, "dnv_curve": "C", "aisc_category": "B", "bs7608_class": "C",
            "iiw_detail": "212", "en1993_detail": "8.4/6", "fsrf": 1, "piping_sif": 1,
        }  # fmt: skip
        row |= {column: value for column, value in too_high.items() if column in row}
    elif kind == "conflict":
        row |= dice.pick(
            {"weld_type": "fillet"}, {"weld_type": "full_penetration"}, {"load_carrying": "no"},
            {"load_carrying": "yes"},
            {"root_gap": 4}, {"throat_factor": 1}, {"weld_leg": 6}, {"backing": "steel"}, {"cap_height": 3},
            {"attachment_length": 150}, {"structural_scf": 1.8}, {"temperature": 420}, {"checked_elsewhere": "toe"},
            {"crack_depth": 1}, {"crack_depth": 1, "checked_elsewhere": "flaw"},
            {"membrane_range": 40},
        )  # fmt: skip
    else:
        row |= dice.pick(
            {"thickness": 0}, {"joint": "fillet"}, {"cycles": "TBC"}, {"grade": "mild"}, {"stress_ratio": 1}
        )


def _leave_to_project(dice: Dice, project: Row, row: Row) -> None:
    """Clears most cells that repeat a default, and a few that should have overridden one."""
    for column, default in project.items():
        if column in row and dice.chance(0.85 if row[column] == default else 0.15):
            del row[column]
    if "outer_diameter" not in row and row.get("joint") == "butt" and project.get("weld_type") == "fillet":
        row |= dice.some(0.8, weld_type="full_penetration")


def _row(dice: Dice, job: Job, job_codes: tuple[str, ...]) -> Row:
    trade = TRADES[job.trade]
    codes = job_codes if dice.chance(0.9) else dice.weighted(trade.codes)
    if "bs7910" not in codes and dice.chance(0.001):
        codes = (*codes, "bs7910")
    thickness, cycles = dice.choice(trade.thicknesses), dice.choice(trade.cycles)
    kind = dice.weighted(trade.welds)
    weld = kind(dice, thickness)
    row: Row = {"id": f"W{len(job.rows) + 1}", "thickness": thickness, **weld.cells}
    row |= dice.some(0.2, description=kind.__name__.replace("_", " ").capitalize())
    row |= dice.some(0.25, stress_ratio=dice.pick(0, 0.1, 0.1, 0.5, -1)) | _material(dice, job, codes)
    row |= _service(dice, job, codes, row)
    for code in codes:
        row |= _METHOD_CELLS[code](dice, weld, row)
    if "methods" in job.project:
        row |= dice.some(0.05 if codes == job_codes else 0.8, methods=", ".join(codes))
    else:
        row |= dice.some(0.25, methods=", ".join(codes))
    _add_loading(dice, job, row, codes, _nominal_range(dice, weld, codes, job.project | row, cycles), cycles)
    if "bs7910" in codes:
        _add_flaw_tables(dice, job, row)
    _leave_to_project(dice, job.project, row)
    if dice.chance(0.05):
        row.pop("joint", None)
    if dice.chance(0.08):
        _add_slip(dice, row)
    return row


def _similar_flaw(dice: Dice, job: Job) -> Row:
    """A copy of one of the job's first rows, with another flaw size and load, as in an inspection report.

    Flaws of one kind are solved together, so a copy takes a small part of the time that a new kind takes.
    """
    first = job.rows[:_KINDS_OF_FLAW]
    row = dice.choice([each for each in first if "crack_depth" in each or "crack_length" in each] or first).copy()
    row["id"] = f"W{len(job.rows) + 1}"
    size, load = dice.uniform(0.5, 1.5), dice.lognormvariate(0, 0.25)
    row |= _scaled({column: row[column] for column in ("crack_depth", "crack_length") if column in row}, size)
    ranges = [column for column in row if column.endswith("_range") or column.startswith("readout")]
    row |= _scaled({column: row[column] for column in ranges}, load) or {"load_scale": rounded(load)}
    row |= dice.some(0.06, gamma_m=1.15, dff=2, temperature=80, stress_ratio=0.5, km=1.1, load_carrying="no")
    if dice.chance(0.05):
        _add_slip(dice, row)
    return row


def _project(dice: Dice, trade: Trade, codes: tuple[str, ...]) -> Row:
    if dice.chance(0.15):
        return {}
    project = dice.some(0.45, grade=dice.choice(trade.grades)) | dice.some(0.35, methods=", ".join(codes))
    for column in dice.sample(list(trade.defaults), dice.randint(1, 3)):
        project[column] = dice.choice(trade.defaults[column])
    return project


def job(number: int, seed: int = 0, rows: int = ROWS_PER_JOB) -> Job:
    """The job with this number, counted from 0. Fewer `rows` give the first rows of the same job."""
    dice = Dice(f"{seed}/{number}")
    trade = _TRADE_ORDER[number % len(_TRADE_ORDER)]
    codes = dice.weighted(TRADES[trade].codes)
    made = Job(f"{number:03}_{trade}", trade, _project(dice, TRADES[trade], codes))
    for _ in range(rows):
        copied = trade == "inspection" and len(made.rows) >= _KINDS_OF_FLAW
        made.rows.append(_similar_flaw(dice, made) if copied else _row(dice, made, codes))
    return made


def jobs(rows: int, seed: int = 0, rows_per_job: int = ROWS_PER_JOB) -> list[Job]:
    """Jobs with `rows` rows in all."""
    starts = range(0, rows, rows_per_job)
    return [job(number, seed, min(rows_per_job, rows - start)) for number, start in enumerate(starts)]


def heading(column: str) -> str:
    return f"{column} [{UNITS[column]}]" if column in UNITS else column


def write_workbook(job: Job, path: Path) -> Path:
    book = Workbook(write_only=True)
    for title, rows in {"Details": job.rows, **job.sheets}.items():
        sheet = book.create_sheet(title)
        columns = list(dict.fromkeys(column for row in rows for column in row))
        sheet.append([f"{column} [MPa]" if title == "Histories" else heading(column) for column in columns])
        for row in rows:
            sheet.append([row.get(column) for column in columns])
    if job.project:
        sheet = book.create_sheet("Project")
        sheet.append(["name", "value"])
        for column, value in job.project.items():
            sheet.append([heading(column), value])
    book.save(path)
    return path
