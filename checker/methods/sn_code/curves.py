"""The S-N curve of a class, by edition, environment and any variant that the row asks for."""

from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope
from checker.mechanics import sn
from checker.methods.sn_code.class_limits import label
from checker.methods.sn_code.detail_class import DetailClass
from checker.rulebook.sn_code import Shape, SnCode
from checker.stresses.case import Case


class ClassCurve(NamedTuple):
    curve: sn.Curve
    shape: Shape
    limit: float  # loading that stays under this range does no damage


def of_edition(code: SnCode, case: Case, sheet: CalcSheet) -> SnCode:
    if code.columns.edition is None:
        return code
    sheet.applies(code.columns.edition)
    return code.by_edition.get(getattr(case.settings.codes, code.columns.edition), code)


def with_limit(strength: float, shape: Shape, slope: float | None = None, limit: float | None = None) -> ClassCurve:
    curve = sn.curve(
        strength, shape.reference_cycles, (slope or shape.slopes[0], *shape.slopes[1:]), tuple(shape.knees)
    )
    at_cycles = curve.strength(shape.fatigue_limit) if shape.fatigue_limit else 0.0
    return ClassCurve(curve, shape, limit or shape.limit or at_cycles)


def class_curve(code: SnCode, chosen: DetailClass, case: Case, environment: str, sheet: CalcSheet) -> ClassCurve:
    if not isinstance(chosen.name, str):
        return _numbered(code, chosen, case, environment, sheet)
    name, line = chosen.name, getattr(code.classes[chosen.name], environment)
    if line is None:
        raise OutOfScope("environment", f"Class {name} of {code.title} has no curve for {environment}.")
    shape, strength = code.shape_of(line, environment), code.strength(name, environment)
    formula, numbers = "", {"N_0": shape.reference_cycles, "m": line.slope or shape.slopes[0]}
    if line.log_a:
        formula, numbers = "(10**log_a / N_0)**(1 / m)", numbers | {"log_a": line.log_a}
    elif line.cycles:
        formula, numbers = "S_1 * (N_1 / N_0)**(1 / m)", numbers | {"S_1": line.strength, "N_1": line.cycles}
    title = f"Class {name}, at {shape.reference_cycles:,.0f} cycles"
    sheet.step("Δσ_C", title, strength, "MPa", formula, shape, **numbers)
    return with_limit(strength, shape, line.slope, line.limit)


def _numbered(code: SnCode, chosen: DetailClass, case: Case, environment: str, sheet: CalcSheet) -> ClassCurve:
    strength, name = code.strength(chosen.name), f"Class {label(chosen.name)}"
    if chosen.shape:
        shape = chosen.shape
    elif chosen.variant:
        variant = code.variants[chosen.variant]
        shape, strength = code.shapes[variant.shape], variant.raises.get(label(strength), strength)
        name += f", {chosen.variant.replace('_', ' ')}"
    else:
        fitting = (
            code.shapes[each.shape]
            for each in code.defaults
            if (not each.joints or case.weld.joint in each.joints) and (each.below is None or strength < each.below)
        )
        shape = next(fitting, code.curves[environment])
    sheet.step("Δσ_C", f"{name}, at {shape.reference_cycles:,.0f} cycles", strength, "MPa", "", shape)
    return with_limit(strength, shape)
