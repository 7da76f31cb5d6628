"""Chooses a crack's growth law and its Mk solution."""

import math
from functools import lru_cache

import numpy as np

from checker.mechanics import magnification
from checker.mechanics.magnification import Magnification, PowerLaw
from checker.methods import conditions
from checker.model.loading import Values
from checker.rulebook.crack import FitRange, Mk2dRow
from checker.rulebook.load import Rulebook
from checker.sheet import SCRATCH, CalcSheet, OutOfScope, need
from checker.stresses.case import Case

ROOT_METRE = math.sqrt(1000)  # N/mm^1.5 in one MPa m^0.5
_NO_MK = magnification.NoMk(), (0.0,)


def growth_law(
    case: Case, book: Rulebook, sheet: CalcSheet, service: tuple[str, str, float]
) -> tuple[tuple[float, ...], float]:
    """A and m of each stage for depth and then for length, and the threshold."""
    detail, (material, environment, temperature) = case.detail, service
    threshold = 0.0
    sheet.applies("growth_law", "paris_c", "paris_m", "threshold")
    if detail.paris_c and detail.paris_m:
        sheet.assume("The Paris constants given hold for this material, environment and temperature.")
        law: tuple[float, ...] = (detail.paris_c, detail.paris_m) * 2
    elif detail.growth_law == "han":
        rule = book.han.law
        sheet.use(rule)
        if (
            material not in ("steel", "low_alloy_steel")
            or environment != "air"
            or temperature > book.bs7910.law_scope.air_temperature
        ):
            raise OutOfScope("growth_law", "Han's laws are for structural steel in air at room temperature.")
        sheet.note("Han's laws are mean fits to tests, with no design margin.")
        law = tuple(value for c, m in (rule.depth, rule.length) for value in (c * 1000 / ROOT_METRE**m, m))
    else:
        law, threshold = _standard_law(case, book, sheet, service)
    if detail.threshold is None:
        sheet.assume(f"The threshold is {threshold:.3g} N/mm^1.5.")
        return law, threshold
    return law, detail.threshold


def _standard_law(
    case: Case, book: Rulebook, sheet: CalcSheet, service: tuple[str, str, float]
) -> tuple[tuple[float, ...], float]:
    rules, scope, (material, environment, temperature) = book.bs7910, book.bs7910.law_scope, service
    name = sheet.default(case.detail.growth_law, "simple", "Growth follows the simple law.")
    rule = rules.laws[name]
    sheet.use(rule)
    if case.detail.threshold is None:
        sheet.use(rules.thresholds)
    own = "Give paris_c and paris_m."
    ferritic = material in ("steel", "low_alloy_steel")
    if not ferritic and (environment != "air" or name != "simple"):
        raise OutOfScope("material", f"For {material} there is only the simple law in air. {own}")
    strongest = scope.yield_strength if environment == "air" else scope.marine_yield_strength
    if (case.detail.yield_strength or 0) > strongest:
        conditions.beyond(case, "yield_strength", f"The laws cover yield strengths up to {strongest:g} MPa. {own}")
    if environment != "air" and temperature > scope.marine_temperature + 1e-6:
        conditions.beyond(case, "temperature", f"The seawater laws hold up to {scope.marine_temperature:g} °C. {own}")
    if name == "two_stage_mean":
        sheet.note("This is the mean law, with no design margin.")
    ratio = 1.0
    if not ferritic or temperature > scope.air_temperature:
        ratio = max(1.0, scope.steel_modulus / conditions.modulus(case, book, sheet, material, temperature))
        sheet.step(
            "e_r",
            "Modulus ratio, on A as its power m and under the threshold",
            ratio,
            "",
            "max(1, E_0 / E)",
            scope,
            E_0=scope.steel_modulus,
        )
    law = tuple(value for a, m in getattr(rule, environment) for value in (a * ratio**m, m))
    return law * 2, rules.thresholds.values[environment] / ratio


def weights(
    case: Case, book: Rulebook, sheet: CalcSheet, service: tuple[str, str, float], law: tuple[float, ...]
) -> Values:
    """Each block's share of the cycles, counted as cycles of its own range that grow the crack by `law`."""
    detail, loading, (material, _, hottest) = case.detail, case.loading, service
    shares, scope = loading.counts / loading.cycles, book.bs7910.law_scope
    if loading.tail:
        # The ranges above the first block's count as more cycles of that block, on the law's last stage.
        fractions, slope = loading.tail.fractions, max(law[len(law) // 2 - 1], law[-1])
        shares[0] = (shares * loading.tail.weights) @ (fractions * loading.tail.reach) ** slope
    if loading.temperature is None or detail.paris_c or detail.growth_law == "han":
        return shares
    moduli = detail.elastic_modulus or conditions.tabulated_modulus(book, SCRATCH, material, loading.temperature)
    corrected = (loading.temperature > scope.air_temperature) | (material not in ("steel", "low_alloy_steel"))
    ratios = np.where(corrected, np.maximum(1.0, scope.steel_modulus / moduli), 1.0)
    if np.ptp(ratios):
        sheet.note(
            f"The law and its threshold are those at {hottest:.4g} °C. A cooler block grows the crack more slowly, by "
            "the ratio of the moduli to the law's lowest power."
        )
    return shares * (ratios / ratios.max()) ** min(law[1::2])


def power_law(row: Mk2dRow, length_ratio: float, scale: float = 1.0) -> PowerLaw:
    if length_ratio > row.long_from:
        return PowerLaw(
            row.long_boundary, row.long_shallow_v * scale, row.shallow_w, row.deep_v * scale, row.long_deep_w
        )
    boundary, shallow_v, deep_w = (
        factor * length_ratio**power for factor, power in (row.boundary, row.shallow_v, row.deep_w)
    )
    return PowerLaw(boundary, shallow_v * scale, row.shallow_w, row.deep_v * scale, deep_w)


def _range(rule: FitRange) -> tuple[tuple[float, float], tuple[float, float], float]:
    return (rule.depth_ratio[0], rule.depth_ratio[1]), (rule.aspect_ratio[0], rule.aspect_ratio[1]), rule.shallow_power


@lru_cache(maxsize=32)
def han_mk(book: Rulebook, joint: str, corrected: bool) -> magnification.Han:
    table = book.han.mk.joints[joint]
    first = book.han.correction.cruciform_deepest_a if corrected and joint == "cruciform" else table.deepest[0]
    return magnification.Han(*_range(book.han.mk), (first, *table.deepest[1:]), tuple(table.ends))


def toe_magnification(
    case: Case, book: Rulebook, sheet: CalcSheet, kind: str, has_bending: bool
) -> tuple[Magnification, tuple[float, ...]]:
    """The solution, and this crack's parameters for it."""
    detail, rules, thickness = case.detail, book.bs7910, case.detail.thickness or math.nan
    if kind in ("through", "edge"):
        sheet.note("A flaw through the thickness takes no Mk.")
        return _NO_MK
    sheet.applies("mk")
    name = sheet.default(detail.mk, "bs7910_2d", "Mk is the 2D solution of BS 7910.")
    if name == "none":
        return _NO_MK
    sheet.applies("joint", "load_carrying", "root_gap")
    unfused = detail.joint == "lap" or (detail.joint != "butt" and detail.root_is_loaded)
    if unfused and name != "bs7910_2d":
        raise OutOfScope("mk", f"The {name} Mk does not cover a load-carrying fillet weld. Use bs7910_2d.")
    if detail.joint == "cruciform" and not unfused and detail.root_gap is None:
        sheet.default(detail.load_carrying, None, "For Mk, the load does not cross an unfused root.")
    if name.startswith("han"):
        return _han(case, book, sheet, name == "han_corrected", has_bending), (0.0,)
    sheet.applies("attachment_length")
    if case.section and detail.attachment_length is None:
        length = case.section.attachment_length
        sheet.assume(f"The attachment's length is that of the section, {length:g} mm.")
    elif kind == "embedded":
        length = sheet.default(
            detail.attachment_length, math.inf, "Once the flaw breaks the surface, Mk is that of a long attachment."
        )
    else:
        length = need(detail.attachment_length, "attachment_length", "or set mk to none")
    if name == "bs7910_3d":
        rule = rules.mk_3d
        sheet.use(rule)
        low, high = rule.length_ratio
        if not low <= length / thickness <= high:
            sheet.note(f"For Mk, L/t is held within {low:g} to {high:g}.")
        return magnification.BownessLee(*_range(rule)), (min(max(length / thickness, low), high),)
    sheet.use(rules.mk_2d)
    scale = 1.0
    if unfused:
        sheet.note("The fillet weld carries load, so Mk is that of a long attachment, raised by sqrt(t / throat).")
        sheet.applies("weld_leg")
        throat = need(detail.throat, "weld_leg", "for the Mk of a load-carrying fillet")
        length, scale = math.inf, max(1.0, math.sqrt(thickness / throat))
    laws = [power_law(row, length / thickness, scale) for row in (rules.mk_2d.membrane, rules.mk_2d.bending)]
    ends = (law.at(rules.mk_2d.surface_depth / thickness) for law in laws)
    return magnification.TwoDimensional(has_bending), (*laws[0], *laws[1], *ends)


def _han(case: Case, book: Rulebook, sheet: CalcSheet, corrected: bool, has_bending: bool) -> Magnification:
    joint = need(case.detail.joint, "joint", "which Han's Mk depends on")
    if joint not in book.han.mk.joints:
        raise OutOfScope("mk", f"Han's Mk covers {', '.join(book.han.mk.joints)} joints. Use a BS 7910 Mk.")
    if has_bending:
        raise OutOfScope(
            "mk", "Han's Mk is for membrane stress only, and here there is bending or misalignment. Use a BS 7910 Mk."
        )
    sheet.use(book.han.mk)
    if joint == "cruciform" and corrected:
        sheet.use(book.han.correction)
    elif joint == "cruciform":
        sheet.note(
            "Han's deepest-point Mk for a cruciform looks misprinted, on the safe side. It is used as "
            "printed; see han_corrected."
        )
    return han_mk(book, joint, corrected)
