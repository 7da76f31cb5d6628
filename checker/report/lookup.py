"""Finds detail classes and curves by words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.rulebook.detail_tables import DetailTables
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import SnClass, SnCode


class Entry(NamedTuple):
    column: str
    value: str
    strength: str
    description: str
    sourcing: str


def _table_entries(tables: DetailTables) -> Iterator[Entry]:
    for number, entry in tables.details.items():
        top, slope = entry.rises_to, "" if entry.slope == 3 else f", slope {entry.slope:g}"
        for name, each in tables.cases(number).items():
            strength = f"category {each.category:g}{'*' if each.starred else ''}"
            strength += (f" to {top.category:g}" if top else "") + slope
            text = entry.description + (f": {each.text}" if each.text else "")
            needs = f". Needs {', and '.join(limit.text for limit in entry.limits)}" if entry.limits else ""
            source = f"{entry.document}:{entry.edition}, {entry.clause}"
            yield Entry("en1993_detail", name, strength, f"{text}{needs} ({source})", entry.sourcing)


def _class_entries(code: SnCode, classes: dict[str, SnClass], title: str) -> Iterator[Entry]:
    for name, each in classes.items():
        lines = {environment: line for environment in code.curves if (line := getattr(each, environment))}
        strength = ", ".join(
            f"{key} log a {line.log_a:g}"
            if line.log_a
            else f"{key} {code.strength(name, key) if line.cycles else line.strength:.4g} MPa"
            for key, line in lines.items()
        )
        shape = next((code.shape_of(line, key) for key, line in lines.items()), next(iter(code.curves.values())))
        yield Entry(code.column, name, strength, f"{title}, curve {name}. {each.description}".strip(), shape.sourcing)


def _entries(rules: Rulebook) -> Iterator[Entry]:
    for number, entry in rules.iiw_details.details.items():
        if entry.see:
            yield Entry("iiw_detail", number, f"see {entry.see}", entry.description, entry.sourcing)
        for place, variant in enumerate(entry.variants, 1):
            classes = ((variant.steel, "steel"), (variant.aluminium, "aluminium"))
            strength = "FAT " + ", ".join(f"{fat:g} {metal}" for fat, metal in classes if fat)
            text = entry.description + (f": {variant.case}" if variant.case else "")
            yield Entry("iiw_detail", entry.case_name(number, place), strength, text, entry.sourcing)
    yield from _table_entries(rules.en1993_details)
    for code in rules.sn_codes.values():
        shape, title = next(iter(code.curves.values())), f"{code.title} ({code.edition})"
        slopes = f"slopes {', '.join(f'{slope:g}' for slope in shape.slopes)}"
        if not code.classes:
            yield Entry(code.column, "the class in MPa", slopes, f"{title}, any detail category", shape.sourcing)
        yield from _class_entries(code, code.classes, title)
        for year, edition in code.editions.items():
            yield from _class_entries(code, edition.classes, f"{code.title}, with {code.columns.edition} {year}")
    yield from (Entry(*each) for each in rules.grades.entries())
    asme = rules.asme_viii
    for weld, row in asme.fsrf.factors.items():
        levels = ", ".join(f"{level}: {factor:g}" for level, factor in row.items())
        yield Entry("weld_type, weld_surface", weld, levels, "ASME FSRF by quality level", asme.fsrf.sourcing)
    for choice, curves in (("annex_3f", asme.fits), ("section_iii", asme.tables)):
        for curve in curves.values():
            yield Entry(
                "asme_curve", choice, "by material and strength", f"{curve.document}, {curve.clause}", curve.sourcing
            )
    for name, piping in rules.asme_b31.codes.items():
        factor = f"f = {piping.coefficient:g} N^-{piping.exponent:g}"
        yield Entry("piping_code", name, factor, f"{piping.document} ({piping.edition}), piping", piping.sourcing)


def search(rules: Rulebook, words: Sequence[str]) -> list[Entry]:
    """The entries that hold every word, in the singular or the plural."""
    wanted = [word.removesuffix("s") or word for text in words for word in text.casefold().split()]
    return [entry for entry in _entries(rules) if all(word in " ".join(entry[:4]).casefold() for word in wanted)]
