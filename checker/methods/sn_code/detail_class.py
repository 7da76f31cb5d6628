"""A row's class in an S-N code: its curve, the stress that enters it, and the site that it belongs to."""

from typing import NamedTuple

from checker.mechanics import sn
from checker.methods import classes
from checker.model.assessment import ROOT, TOE, Proviso
from checker.model.detail import Detail
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import ClassName, Shape, SnCode
from checker.sheet import CalcSheet, OutOfScope
from checker.stresses.sites import THROAT, shapes, site_of_class


class DetailClass(NamedTuple):
    name: ClassName
    hot_spot: bool  # entered with the hot-spot stress
    sites: tuple[str, ...] = (TOE,)
    in_throat: bool = False


def typed_name(code: SnCode, detail: Detail) -> ClassName | None:
    return getattr(detail, code.column, None) or (detail.classes or {}).get(code.column)


def label(name: ClassName) -> str:
    return name if isinstance(name, str) else f"{name:g}"


def takes_hot_spot(code: SnCode, detail: Detail) -> bool:
    return code.stress == "structural" or detail.class_stress == "hot_spot"


def detail_class(code: SnCode, detail: Detail, book: Rulebook, sheet: CalcSheet, name: ClassName) -> DetailClass:
    hot_spot = takes_hot_spot(code, detail)
    sheet.applies(code.column, *(() if code.stress == "structural" else ("class_stress",)))
    _hold_to_joint(code, detail, sheet, name, hot_spot)
    highest = code.root.highest if code.root else book.iiw.classes.highest_root.of(detail.material or "steel")
    site = site_of_class(detail, code.strength(name) <= code.strength(highest))
    if site == THROAT:
        sheet.use(code.root or book.iiw.classes)
        sheet.applies("joint", "load_carrying")
    sites = (TOE,) if site == TOE else (TOE, ROOT)
    return DetailClass(name, hot_spot, sites, site == THROAT or bool(detail.throat_factor))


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
        sheet.rests_on(Proviso(code.column, reason + cure))


def class_curve(code: SnCode, name: ClassName, shape: Shape, environment: str, sheet: CalcSheet) -> sn.Curve:
    slopes, formula, constants = list(shape.slopes), "", {}
    if isinstance(name, str):
        line = getattr(code.classes[name], environment)
        if line is None:
            raise OutOfScope("environment", f"Class {name} of {code.title} has no curve for {environment}.")
        slopes[0] = line.slope or slopes[0]
        if line.strength is None:
            formula = "(10**log_a / N_0)**(1 / m)"
            constants = {"log_a": line.log_a, "N_0": shape.reference_cycles, "m": slopes[0]}
    strength, title = code.strength(name, environment), f"Class {label(name)}, at {shape.reference_cycles:,.0f} cycles"
    sheet.step("Δσ_C", title, strength, "MPa", formula, shape, **constants)
    return sn.curve(strength, shape.reference_cycles, tuple(slopes), tuple(shape.knees))
