"""A row's class in an S-N code: the stress that enters it, and the site that it belongs to."""

from typing import NamedTuple

from checker.calculation import CalcSheet, Missing, OutOfScope
from checker.methods import classes, dimensions
from checker.methods.sn_code import tables
from checker.model.assessment import ROOT, TOE, PassCondition
from checker.model.columns import FORCES
from checker.model.detail import Detail
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import BestCase, BestClasses, ClassName, Shape, SnCode
from checker.stresses.case import Case
from checker.stresses.sites import CROSSING, THROAT, may_crack_at_root, shapes, site_of_class
from checker.stresses.throat import ShearPath, path_of_entry, path_of_shear_class


class DetailClass(NamedTuple):
    name: ClassName
    hot_spot: bool  # entered with the hot-spot stress
    sites: tuple[str, ...] = (TOE,)
    in_throat: bool = False
    for_shear: bool = False
    variant: str | None = None
    shape: Shape | None = None  # in place of the code's own curve
    table: tables.TableChoice | None = None
    shear_path: ShearPath = ShearPath.UNSAID  # where the normal stress is not the throat's


def typed_name(code: SnCode, detail: Detail) -> ClassName | None:
    return getattr(detail, code.column, None) or (detail.classes or {}).get(code.column)


def label(name: ClassName) -> str:
    return name if isinstance(name, str) else f"{name:g}"


def takes_hot_spot(code: SnCode, detail: Detail) -> bool:
    return code.stress == "structural" or detail.class_stress == "hot_spot"


def detail_class(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> DetailClass:
    detail, name = case.detail, typed_name(code, case.detail)
    sheet.applies(code.column, *(() if code.stress == "structural" else ("class_stress",)))
    if code.columns.detail and getattr(detail, code.columns.detail):
        chosen = _from_table(code, case, book, sheet)
    elif name is None:
        raise Missing(code.column, *filter(None, [code.columns.detail]))
    else:
        chosen = _typed(code, case, book, sheet, name)
    return _with_variant(code, chosen, detail, sheet)


def _typed(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet, name: ClassName) -> DetailClass:
    detail, own = case.detail, code.classes[name] if isinstance(name, str) else None
    hot_spot = takes_hot_spot(code, detail)
    if own and own.kind == "shear":
        return _typed_for_shear(code, case, sheet, name)
    if own and own.root_reduction:
        path = ShearPath.LOADED if own.root_reduction.gap else ShearPath.PAIR
        return DetailClass(name, hot_spot, (TOE, ROOT), shear_path=path)
    if own and own.kind == "hot_spot" and not hot_spot:
        hot_spot = _has_its_hot_spot(case, sheet, name)
    if code.columns.variant and getattr(detail, code.columns.variant) == "lattice":
        return DetailClass(name, hot_spot, (TOE, ROOT), bool(detail.throat_factor))  # its class is for the whole joint
    _hold_to_joint(code, detail, sheet, name, hot_spot)
    if code.best_classes and detail.joint in code.best_classes.cases and not hot_spot:
        _hold_to_dimensions(code, code.best_classes, case, sheet, name)
    highest = code.root.highest if code.root else book.iiw.classes.highest_root.of(detail.material or "steel")
    site = site_of_class(detail, code.strength(name) <= code.strength(highest or 0.0))
    if site == THROAT:
        sheet.use(code.root or book.iiw.classes)
        sheet.applies("joint", "load_carrying")
    elif detail.throat_factor and detail.joint == "longitudinal_weld":  # its throat carries only the shear
        return DetailClass(name, hot_spot, (TOE, ROOT))
    sites = (TOE,) if site == TOE else (TOE, ROOT)
    return DetailClass(name, hot_spot, sites, site == THROAT or bool(detail.throat_factor))


def is_for_root(code: SnCode, case: Case, book: Rulebook) -> bool:
    """Whether the row's class is, or may be, for a crack from the root."""
    detail, chosen = case.detail, detail_class(code, case, book, CalcSheet())
    if chosen.table:
        return chosen.table.entry.root_crack
    if chosen.variant == "lattice":  # its class holds the joint's own concentration
        return False
    backed = book.iiw.best_classes.nominal["steel_backing"].of(detail.material or "steel")
    highest = code.strength(code.one_sided.highest if code.one_sided else backed)
    return ROOT in chosen.sites or may_crack_at_root(detail, code.strength(chosen.name) <= highest)


def _has_its_hot_spot(case: Case, sheet: CalcSheet, name: ClassName) -> bool:
    """For a class that holds no stress concentration, so that class_stress cannot vouch for one."""
    if case.hot_spot.value is not None:
        return True
    if case.loading.given.keys().isdisjoint(FORCES):
        sheet.assume(f"Class {name} is for hot-spot stress, so the ranges typed already hold the joint's SCF.")
    else:
        reason = f"Class {name} is for hot-spot stress, but forces and pressure give nominal stress. Fill in the SCF."
        sheet.pass_only_if(PassCondition("structural_scf", reason))
    return False


def _is_unfused(detail: Detail) -> bool:
    return bool(detail.weld_type in ("fillet", "partial_penetration") or detail.root_is_loaded or detail.root_gap)


def _typed_for_shear(code: SnCode, case: Case, sheet: CalcSheet, name: ClassName) -> DetailClass:
    """The code's lowest class in shear is the one for a weld's throat."""
    detail = case.detail
    lowest = min((key for key, each in code.classes.items() if each.kind == "shear"), key=code.strength)
    if name != lowest and _is_unfused(detail):
        reason = (
            f"Class {name} is not for a fillet or partial-penetration weld, which has class {lowest}. Check the class "
            "and the weld."
        )
        sheet.pass_only_if(PassCondition(code.column, reason))
    solid = detail.is_fused or (detail.joint in ("parent_metal", "butt") and not _is_unfused(detail))
    return _for_shear(name, case, name == lowest and not solid)


def _for_shear(name: ClassName, case: Case, of_throat: bool) -> DetailClass:
    path = path_of_shear_class(case, of_throat)
    sites = (TOE, ROOT) if path is ShearPath.LOADED or case.detail.throat_factor else (TOE,)
    return DetailClass(name, False, sites, for_shear=True, shear_path=path)


def _from_table(code: SnCode, case: Case, book: Rulebook, sheet: CalcSheet) -> DetailClass:
    detail, choice = case.detail, tables.choose(case, book, sheet)
    if code.columns.edition and getattr(detail, code.columns.edition) in code.editions:
        sheet.note(f"The category is from the tables of {code.edition}, since the later ones were not seen.")
    if choice.kind == "shear":
        shape = code.shear and code.shear.model_copy(update={"slopes": [choice.slope]})
        return _for_shear(choice.category, case, choice.in_throat)._replace(shape=shape, table=choice)
    as_low_as_a_root = (
        choice.kind == "normal" and code.root and choice.category <= code.strength(code.root.highest or 0)
    )
    in_throat = choice.in_throat or bool(as_low_as_a_root and choice.covers_root and _is_unfused(detail))
    whole = in_throat or choice.kind == "lattice" or choice.lengthwise
    covers_root = choice.covers_root or (choice.entry.holds_loaded_root and detail.root_is_loaded)
    whole = whole or (covers_root and not detail.throat_factor)
    return DetailClass(
        choice.category,
        choice.kind == "hot_spot" or takes_hot_spot(code, detail),
        (TOE, ROOT) if whole else (TOE,),
        in_throat,
        variant="lattice" if choice.kind == "lattice" else None,
        table=choice,
        shear_path=path_of_entry(choice.fused, choice.lengthwise, choice.entry.loaded_fillets),
    )


def _with_variant(code: SnCode, chosen: DetailClass, detail: Detail, sheet: CalcSheet) -> DetailClass:
    column = code.columns.variant
    if column is None:
        return chosen
    sheet.applies(column)
    if (name := getattr(detail, column)) in (None, "usual", chosen.variant):
        return chosen
    variant, table = code.variants.get(name), chosen.table
    if variant is None:
        problem = "is not in this edition"
    elif variant.joints and detail.joint not in variant.joints:
        problem = f"is only for a joint of {' or '.join(variant.joints)}"
    elif variant.raises and (label(chosen.name) not in variant.raises or (table and not table.starred)):
        problem = f"is only for the starred categories {', '.join(variant.raises)}"
    elif table and not variant.raises and not variant.joints:
        problem = "is not the curve of that detail"
    elif name == "lattice" and column in detail.inherited and detail.joint not in (None, *CROSSING):
        message = f"The job's {column} is lattice, but joint is {detail.joint}. Type usual or lattice on this row."
        raise OutOfScope(column, message)
    else:
        if variant.raises and not table:
            sheet.assume(f"Category {label(chosen.name)} has a star in the table that it comes from.")
        return chosen._replace(variant=name)
    if column in detail.inherited and variant and variant.raises:  # the job's choice, for the rows that can take it
        return chosen
    raise OutOfScope(column, f"The curve {name} {problem}. Clear {column}.")


def hot_spot_class(code: SnCode, detail: Detail) -> ClassName | None:
    """The code's own curve for hot-spot stress at this joint."""
    if code.hot_spot is None:
        return None
    lower = (code.hot_spot.lower[shape] for shape in shapes(detail) if shape in code.hot_spot.lower)
    return min((code.hot_spot.usual, *lower), key=code.strength)


def best_class(code: SnCode, detail: Detail, hot_spot: bool) -> tuple[ClassName, str] | None:
    """The highest class that the row's joint can have, and the shape that sets it."""
    best = code.best_classes.nominal if code.best_classes else {}
    limit = classes.lowest_limit(detail, {shape: code.strength(name) for shape, name in best.items()})
    if limit is None:
        return None
    local = hot_spot_class(code, detail) if hot_spot else None
    return max(best[limit[1]], local or 0.0, key=code.strength), limit[1]


def _hold_to_joint(code: SnCode, detail: Detail, sheet: CalcSheet, name: ClassName, hot_spot: bool) -> None:
    rule, best = code.best_classes, best_class(code, detail, hot_spot)
    if rule is None or best is None:
        return
    sheet.applies("joint")
    if code.strength(name) > code.strength(best[0]) * (1 + 1e-9) and (not rule.among or name in rule.among):
        sheet.use(rule)
        cure = "" if hot_spot else " For a hot-spot class, write hot_spot under class_stress."
        reason = classes.too_high(f"Class {label(name)}", f"class {label(best[0])}", best[1])
        sheet.pass_only_if(PassCondition(code.column, reason + cure))


def _is_shown(each: BestCase, case: Case) -> bool:
    detail = case.detail
    return (
        (not each.weld_types or detail.weld_type in each.weld_types)
        and each.backing in (None, detail.backing)
        and all(dimensions.shown(condition, case) for condition in each.when)
        and not any(dimensions.shown(condition, case) for condition in each.unless)
    )


def _hold_to_dimensions(code: SnCode, rule: BestClasses, case: Case, sheet: CalcSheet, name: ClassName) -> None:
    typed = code.strength(name)
    lower = (each for each in rule.cases[case.detail.joint or ""] if typed > code.strength(each.highest) * (1 + 1e-9))
    shown = [each for each in lower if _is_shown(each, case)]
    if shown and (not rule.among or name in rule.among):
        sheet.use(rule)
        lowest = min(shown, key=lambda each: code.strength(each.highest))
        reason = f"Class {label(name)} is above class {label(lowest.highest)}, the highest for {lowest.text}."
        sheet.pass_only_if(PassCondition(code.column, reason))
