"""From a catalogue number and the detail's dimensions to a FAT class."""

from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope
from checker.methods.dimensions import MEASURED_BY, apply, hold_to, measure, possible, shown
from checker.rulebook.iiw import Catalogue, CatalogueEntry, Variant
from checker.stresses.case import Case


class Choice(NamedTuple):
    fat: float
    entry: CatalogueEntry
    variant: Variant

    @property
    def holds_shear(self) -> bool:
        return self.variant.when is not None and self.variant.when.measure == "shear_ratio"


def choose(case: Case, catalogue: Catalogue, sheet: CalcSheet, material: str) -> Choice:
    number, _, picked = case.detail.catalogue_case
    entry, metal = catalogue.details[number], "aluminium" if material == "aluminium" else "steel"
    sheet.applies("iiw_detail", "fat")
    if entry.see:
        raise OutOfScope("iiw_detail", f"Detail {number} has no class of its own. Use one of {entry.see}.")
    open_cases = {
        entry.case_name(number, place): Choice(getattr(variant, metal), entry, variant)
        for place, variant in enumerate(entry.variants, 1)
        if picked in ("", "0", str(place)) and getattr(variant, metal) and possible(variant.when, case)
    }
    if not open_cases:
        sizes = " and ".join(sorted({MEASURED_BY[each.when.measure] for each in entry.variants if each.when}))
        message = f"Detail {case.detail.iiw_detail} has no class for {metal}{sizes and ' with this ' + sizes}."
        cure = f" Type {number} alone to let the dimensions choose." if picked and sizes else ""
        raise OutOfScope("iiw_detail", f"{message}{cure} See `weldcheck rules {number}`.")
    apply((each.when for each in entry.variants if each.when), case, sheet)
    typed = case.detail.fat
    fitting = [name for name, choice in open_cases.items() if choice.fat >= (typed or 0)]
    if not fitting:
        raise OutOfScope("fat", f"FAT {typed:g} is above every class that detail {number} can have here. Clear fat.")
    name = min(fitting, key=lambda name: open_cases[name].fat)
    if proved := entry.graded and typed is None and shown(open_cases[name].variant.when, case):
        name = max(fitting, key=lambda name: open_cases[name].fat)
    choice = open_cases[name]
    hold_to(number, entry, catalogue.needs, case, sheet)
    hold_to(name, choice.variant, catalogue.needs, case, sheet)
    sheet.note(
        f"Catalogue detail {name}: {entry.description}" + (f"; {choice.variant.case}." if choice.variant.case else ".")
    )
    if typed is None and not proved and len({each.fat for each in open_cases.values()}) > 1:
        listed = "; ".join(f"{key}, FAT {each.fat:g}: {each.variant.case}" for key, each in open_cases.items())
        measures = {
            v.when.measure for _, _, v in open_cases.values() if v.when and measure(v.when.measure, case) is None
        }
        hint = "".join(f", or fill in {MEASURED_BY[each]}" for each in sorted(measures))
        sheet.assume(
            f"The lowest class of detail {number} applies. Name a case in iiw_detail{hint}. The cases: {listed}."
        )
    if choice.variant.root:
        sheet.note(f"Check the root as detail {choice.variant.root} too.")
    if entry.note:
        sheet.note(entry.note)
    return choice._replace(fat=typed or choice.fat)
