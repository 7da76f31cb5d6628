"""From a catalogue number and the detail's dimensions to a FAT class."""

from typing import NamedTuple

from checker.mechanics.blocks import largest, share
from checker.rulebook.iiw import Catalogue, CatalogueEntry, Condition, Variant
from checker.sheet import CalcSheet, OutOfScope
from checker.stresses.case import Case

MEASURED_BY = {
    "length": "attachment_length",
    "thickness": "thickness",
    "thickness_ratio": "attachment_thickness and thickness",
    "shear_ratio": "shear_range (0 if there is none)",
    "radius": "transition_radius",
    "radius_ratio": "transition_radius and width",
    "throat_ratio": "weld_leg and thickness",
}


class Choice(NamedTuple):
    fat: float
    entry: CatalogueEntry
    variant: Variant

    @property
    def holds_shear(self) -> bool:
        return self.variant.when is not None and self.variant.when.measure == "shear_ratio"


def _ratio(top: float | None, bottom: float | None) -> float | None:
    return None if top is None or bottom is None else top / bottom


def _measure(name: str, case: Case) -> float | None:
    detail, loading = case.detail, case.loading
    if name == "shear_ratio":
        given = detail.shear_range is not None or largest(loading.shear)
        return largest(share(loading.shear, loading.membrane + loading.bending)) if given else None
    return {
        "length": detail.attachment_length,
        "thickness": detail.thickness,
        "thickness_ratio": _ratio(detail.attachment_thickness, detail.thickness),
        "radius": detail.transition_radius,
        "radius_ratio": _ratio(detail.transition_radius, detail.width),
        "throat_ratio": _ratio(detail.throat, detail.thickness),
    }[name]


def _possible(condition: Condition | None, case: Case) -> bool:
    """False only if the detail's dimensions rule the case out."""
    value = _measure(condition.measure, case) if condition else None
    if condition is None or value is None:
        return True
    value = round(value, 9)  # so that 2 in and 50.8 mm fall on the same side of a bound
    return (
        (condition.above is None or value > condition.above)
        and (condition.at_least is None or value >= condition.at_least)
        and (condition.below is None or value < condition.below)
        and (condition.up_to is None or value <= condition.up_to)
    )


def choose(case: Case, catalogue: Catalogue, sheet: CalcSheet, material: str) -> Choice:
    number, _, picked = case.detail.catalogue_case
    entry, metal = catalogue.details[number], "aluminium" if material == "aluminium" else "steel"
    sheet.applies("iiw_detail", "fat")
    if entry.see:
        raise OutOfScope("iiw_detail", f"Detail {number} has no class of its own. Use one of {entry.see}.")
    open_cases = {
        entry.case_name(number, place): Choice(getattr(variant, metal), entry, variant)
        for place, variant in enumerate(entry.variants, 1)
        if picked in ("", "0", str(place)) and getattr(variant, metal) and _possible(variant.when, case)
    }
    if not open_cases:
        sizes = " and ".join(sorted({MEASURED_BY[each.when.measure] for each in entry.variants if each.when}))
        message = f"Detail {case.detail.iiw_detail} has no class for {metal}{sizes and ' with this ' + sizes}."
        cure = f" Type {number} alone to let the dimensions choose." if picked and sizes else ""
        raise OutOfScope("iiw_detail", f"{message}{cure} See `weldcheck rules {number}`.")
    for each in entry.variants:
        if each.when and _measure(each.when.measure, case) is not None:
            sheet.applies(*MEASURED_BY[each.when.measure].partition(" (")[0].split(" and "))
    typed = case.detail.fat
    fitting = [name for name, choice in open_cases.items() if choice.fat >= (typed or 0)]
    if not fitting:
        raise OutOfScope("fat", f"FAT {typed:g} is above every class that detail {number} can have here. Clear fat.")
    name = min(fitting, key=lambda name: open_cases[name].fat)
    choice = open_cases[name]
    sheet.note(
        f"Catalogue detail {name}: {entry.description}" + (f"; {choice.variant.case}." if choice.variant.case else ".")
    )
    if typed is None and len({each.fat for each in open_cases.values()}) > 1:
        listed = "; ".join(f"{key}, FAT {each.fat:g}: {each.variant.case}" for key, each in open_cases.items())
        measures = {
            v.when.measure for _, _, v in open_cases.values() if v.when and _measure(v.when.measure, case) is None
        }
        hint = "".join(f", or fill in {MEASURED_BY[measure]}" for measure in sorted(measures))
        sheet.assume(
            f"The lowest class of detail {number} applies. Name a case in iiw_detail{hint}. The cases: {listed}."
        )
    if choice.variant.root:
        sheet.note(f"Check the root as detail {choice.variant.root} too.")
    if entry.note:
        sheet.note(entry.note)
    return choice._replace(fat=typed or choice.fat)
