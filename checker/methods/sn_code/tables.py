"""From a detail of EN 1993-1-9's tables, and the row's dimensions, to a category and its size factor."""

import re
from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope, need
from checker.display import listed
from checker.methods import dimensions
from checker.model.assessment import PassCondition
from checker.model.detail import Detail
from checker.rulebook.bounds import Bound
from checker.rulebook.detail_tables import DetailTables, Kind, SizeFactor, TableCase, TableDetail
from checker.rulebook.load import Rulebook
from checker.stresses import along
from checker.stresses.case import Case
from checker.stresses.sites import shapes

COLUMN = "en1993_detail"
_OF_A_WELD = ("weld_type", "weld_leg", "cap_height")  # as the job's defaults, these are for the rows that have one
_WRITTEN = re.compile(
    r"(?:TAB(?:LE|\.)? ?)?(\w+)[.,](\d+)(?:[ ,/:–-]*(?:DETAIL|DET\.?|NO\.?) ?|[ /:–-]+)(\d+)(?:[.,](\d+))?"
)


class TableChoice(NamedTuple):
    category: float  # before the size factor
    starred: bool
    slope: float
    kind: Kind
    size_factor: float
    holds_misalignment: bool  # the size factor allows for the offset and the change in thickness
    in_throat: bool
    fused: bool
    root_detail: str  # by which the root must be checked too
    entry: TableDetail
    covers_root: bool = False  # the category speaks for the root as well as the toe
    lengthwise: bool = False  # the weld runs along the stress, so its throat carries only shear


def choose(case: Case, book: Rulebook, sheet: CalcSheet) -> TableChoice:
    detail, tables = case.detail, book.en1993_details
    number, cases = _named(need(detail.en1993_detail, COLUMN), tables)
    entry = tables.details[number]
    sheet.applies(COLUMN, "en1993_category")
    sheet.use(entry)
    if entry.same_as:
        sheet.use(tables.details[entry.same_as])
    _hold_to_row(number, entry, detail, sheet)
    dimensions.hold_to(number, entry, tables.needs, case, sheet)
    lengthwise = entry.joints == ["longitudinal_weld"]
    if lengthwise:
        along.hold_to_direction(sheet, detail, case.loading, book, number)
    name, chosen = _lowest_open(number, cases, case, sheet)
    dimensions.hold_to(name, chosen, tables.needs, case, sheet)
    _describe(name, entry, chosen, sheet)
    category = _by_walls(name, entry, chosen, detail, sheet)
    typed = detail.en1993_category
    if typed and typed > category * (1 + 1e-9):
        message = (
            f"Category {typed:g} is above the {category:.4g} that detail {name} has here. Clear en1993_category. "
            f"For a better case of the detail, give its dimensions or name the case: see `weldcheck rules {number}`."
        )
        raise OutOfScope("en1993_category", message)
    fused = entry.fused or chosen.fused
    if fused and (detail.root_gap or detail.weld_type in ("fillet", "partial_penetration")):
        sheet.pass_only_if(
            PassCondition(COLUMN, f"Detail {name} is fully penetrated, but the row's weld is not. Check both.")
        )
    said_fused = entry.root and detail.is_fused and not detail._replace(load_carrying=True).root_vouched_by_job
    if said_fused and "lap" not in (detail.joint, *entry.joints[:1]):
        sheet.applies("weld_type", "root_gap")
        fused = True
    root_detail = "" if fused else entry.root
    if root_detail:
        sheet.note(f"Check the root as detail {root_detail} too.")
    return TableChoice(
        category=typed or category,
        starred=chosen.starred and typed in (None, category),
        slope=entry.slope,
        kind=entry.kind,
        size_factor=_size_factor(entry, chosen, tables.size, detail, sheet),
        holds_misalignment=entry.eccentric,
        in_throat=entry.throat,
        fused=fused,
        root_detail=root_detail,
        entry=entry,
        covers_root=fused or entry.throat or chosen.covers_root,
        lengthwise=lengthwise,
    )


def _named(written: str, tables: DetailTables) -> tuple[str, dict[str, TableCase]]:
    """The detail's number, with all its cases or the one that is named."""
    found = _WRITTEN.fullmatch(" ".join(written.upper().split()))
    number = f"{found[1]}.{found[2]}/{found[3]}" if found else ""
    if not found or number not in tables.details:
        held = ", ".join(dict.fromkeys(each.partition("/")[0] for each in tables.details))
        message = (
            f"'{written}' is not among the details held from EN 1993-1-9 (Tables {held}). Write the table and the "
            "detail, such as 8.4/1; `weldcheck rules en1993_detail` lists them. Or clear it and type en1993_category."
        )
        raise OutOfScope(COLUMN, message)
    cases, name = tables.cases(number), f"{number}.{found[4]}"
    if found[4] is None or (found[4] == "1" and len(cases) == 1):
        return number, cases
    if name not in cases:
        raise OutOfScope(COLUMN, f"Detail {number} has no case {found[4]}. Write {' or '.join(cases)}.")
    return number, {name: cases[name]}


def _hold_to_row(number: str, entry: TableDetail, detail: Detail, sheet: CalcSheet) -> None:
    """Refuses a detail that the row's joint contradicts."""
    sheet.applies("joint")
    about = f"Detail {number} ({entry.description})"
    if detail.joint and entry.joints and detail.joint not in entry.joints:
        message = f"{about} is for a joint of {' or '.join(entry.joints)}, but joint is {detail.joint}. Check both."
        raise OutOfScope("joint", message)
    welded = any(getattr(detail, name) for name in _OF_A_WELD if name not in detail.inherited)
    if entry.joints == ["parent_metal"] and welded:
        raise OutOfScope(COLUMN, f"{about} has no weld, but the row describes one. Choose a welded detail.")
    if entry.unbacked and "steel_backing" in shapes(detail):
        raise OutOfScope(COLUMN, f"{about} has no backing strip, but the row has one. See details 8.3/14 to 8.3/16.")


def _fits(each: TableCase, case: Case) -> bool:
    def holds(conditions: list[Bound]) -> bool:
        return all(dimensions.possible(condition, case) for condition in conditions)

    return holds(each.when) or (bool(each.or_when) and holds(each.or_when))


def _bounds(cases: dict[str, TableCase]) -> list[Bound]:
    return [condition for each in cases.values() for condition in (*each.when, *each.or_when)]


def _columns(conditions: list[Bound]) -> list[str]:
    return list(dict.fromkeys(column for each in conditions for column in dimensions.columns(each.measure)))


def _lowest_open(number: str, cases: dict[str, TableCase], case: Case, sheet: CalcSheet) -> tuple[str, TableCase]:
    """The lowest of the cases that the row's dimensions do not rule out."""
    fitting = {name: each for name, each in cases.items() if _fits(each, case)}
    if not fitting:
        columns = _columns(_bounds(cases))
        covered = "; ".join(f"{name}, {each.text}" for name, each in cases.items())
        cure = "Choose another detail or method." if len(cases) > 1 else f"Type {number} to let the dimensions choose."
        raise OutOfScope(columns[0], f"No case fits this {listed(columns)}. The table has: {covered}. {cure}")
    dimensions.apply(_bounds(cases), case, sheet)
    name = min(fitting, key=lambda name: (fitting[name].category, fitting[name].starred))
    blank = [column for column in _columns(_bounds(fitting)) if getattr(case.detail, column) is None]
    if len({each.category for each in fitting.values()}) > 1:
        offered = "; ".join(f"{key}, category {each.category:g}: {each.text}" for key, each in fitting.items())
        hint = f", or fill in {listed(blank)}" if blank else ""
        sheet.assume(
            f"The lowest category of detail {number} applies. Name a case in {COLUMN}{hint}. The cases: {offered}."
        )
    elif blank and any(dimensions.measure(each.measure, case) is None for each in fitting[name].when):
        sheet.assume(f"The dimensions are those of case {name}: {fitting[name].text}.")
    return name, fitting[name]


def _describe(name: str, entry: TableDetail, chosen: TableCase, sheet: CalcSheet) -> None:
    about = "; ".join(filter(None, (entry.description, chosen.text)))
    sheet.note(f"EN 1993-1-9:{entry.edition} detail {name}: {about}.")
    if entry.same_as:
        sheet.note(f"It takes the categories of detail {entry.same_as}.")
    if entry.requires:
        sheet.note(f"You vouch for this: {entry.requires}.")
    if entry.note:
        sheet.note(entry.note)


def _by_walls(name: str, entry: TableDetail, chosen: TableCase, detail: Detail, sheet: CalcSheet) -> float:
    """The case's category. A lattice joint's rises with the chord's wall over the brace's."""
    top, chord, brace = entry.rises_to, detail.thickness, detail.attachment_thickness
    if top is None:
        return chosen.category
    if chord is None or brace is None:
        sheet.assume(
            f"The walls of chord and brace are equal, which gives the lowest category of detail {name}. Fill in "
            "thickness (the chord's wall) and attachment_thickness (the brace's)."
        )
        return chosen.category
    sheet.applies("thickness", "attachment_thickness")
    low, rise = chosen.category, top.category - chosen.category
    value = top.category if chord / brace >= top.ratio else low + rise * max(chord / brace - 1, 0) / (top.ratio - 1)
    formula = f"{low:g} + {rise:g} * min(1, (t_0 / t_i - 1) / {top.ratio - 1:g})"
    return sheet.step(
        "Δσ_walls", "Category for this ratio of walls", value, "MPa", formula, entry, t_0=chord, t_i=brace
    )


def _size_factor(entry: TableDetail, chosen: TableCase, rule: SizeFactor, detail: Detail, sheet: CalcSheet) -> float:
    """ks of clause 7.2.2, which only the details of Table 8.3 have."""
    title = "Size factor on strength"
    sheet.applies("thickness")
    if not chosen.sized:
        return sheet.step("f_t", f"{title}: this detail has none", 1.0)
    if entry.eccentric:
        return _with_eccentricity(rule, detail, sheet)
    thickness = sheet.default(detail.thickness, rule.reference, f"The plate is at most {rule.reference:g} mm thick.")
    value = min(1.0, (rule.reference / thickness) ** rule.exponent)
    return sheet.step(
        "f_t", title, value, "", f"min(1, ({rule.reference:g} / t)**{rule.exponent:g})", rule, t=thickness
    )


def _with_eccentricity(rule: SizeFactor, detail: Detail, sheet: CalcSheet) -> float:
    if detail.weld_direction == "seam" and detail.shell != "sphere":
        message = (
            "This detail's size factor is for flat plates, and a step in a seam bends the wall more. Clear "
            "en1993_detail and type its en1993_category; the seam's own formula is then used."
        )
        raise OutOfScope(COLUMN, message)
    why = "This detail joins plates of two thicknesses."
    thin, thick = sorted(
        (need(detail.thickness, "thickness", why), need(detail.other_thickness, "other_thickness", why))
    )
    sheet.applies("other_thickness", "transition", "offset")
    one_sided = sheet.default(detail.transition, "one_sided", "One face of the two plates is flush.") == "one_sided"
    offset, power = detail.offset or 0.0, rule.stiffness_exponent
    e = sheet.step(
        "e_t",
        "Distance between the plates' mid-planes",
        offset + ((thick - thin) / 2 if one_sided else 0.0),
        "mm",
        "e + (t_2 - t_1) / 2" if one_sided else "",
        e=offset,
        t_1=thin,
        t_2=thick,
    )
    bending = 1 + rule.eccentricity * e / thin * thin**power / (thin**power + thick**power)
    formula = (
        f"min(1, ({rule.reference:g} / t_1)**{rule.exponent:g}) / "
        f"(1 + {rule.eccentricity:g} * e_t / t_1 * t_1**{power:g} / (t_1**{power:g} + t_2**{power:g}))"
    )
    value = min(1.0, (rule.reference / thin) ** rule.exponent) / bending
    return sheet.step(
        "f_t", "Size factor on strength, with eccentricity", value, "", formula, rule, t_1=thin, t_2=thick
    )
