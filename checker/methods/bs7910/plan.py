"""One detail's crack, set out as the numbers that the batch solver takes."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from checker.mechanics import fad
from checker.mechanics.blocks import largest, share
from checker.mechanics.crack_life import condense
from checker.mechanics.cracks import Cracks, Limits
from checker.methods import conditions, entering
from checker.methods.bs7910 import flaw, fracture, laws, toe
from checker.methods.bs7910.residual import residual_stress
from checker.methods.miner import damage_limit
from checker.model.tables import Flaw
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, Missing, OutOfScope, Worked, need
from checker.stresses.case import Case
from checker.stresses.ranges import Parts

_MOST_BLOCKS = 2000
_WIDE = 1e9


class Plan(NamedTuple):
    case: Case
    sheet: CalcSheet
    kind: str
    a: float
    c: float
    flaws: tuple[Flaw, ...]  # two or more along the toe, or none
    limit: float
    stress_range: float
    slope: float
    shared: tuple[Any, ...]  # Mk solution and residual profile
    numbers: dict[str, Any]  # the array fields of `Cracks`
    most_margin: float

    @property
    def batch_key(self) -> tuple[Any, ...]:
        """Plans with the same key can be solved together."""
        n = self.numbers
        sizes = len(n["share"]), len(n["law"]), len(self.flaws), n["peak"] is None, n["toughness"] is None
        return self.kind, *self.shared, *sizes


def driving_stress(case: Case) -> Worked[Parts]:
    """The structural stress; else that of the read-outs; else the nominal."""
    if case.has_structural:
        return case.stresses.structural
    return case.stresses.extrapolated if case.loading.readouts else case.stresses.nominal


def plan(case: Case, book: Rulebook, sheet: CalcSheet) -> Plan:
    detail = case.detail
    if not (detail.crack_depth or detail.crack_length or case.flaws or detail.random_cracks):
        raise Missing("crack_depth", "crack_length")
    kind = sheet.default(detail.flaw_type, "surface", "The flaw is a semi-elliptical surface crack.")
    thickness = need(detail.thickness, "thickness")
    width = (detail.width or _WIDE) if kind == "extended" else need(detail.width, "width")
    sheet.applies("flaw_type", "thickness", "width", "final_crack_length", "leak_before_break", "random_cracks")
    a, c, centre = flaw.initial_size(case, book, sheet, kind, thickness, width)
    stress = driving_stress(case)
    membrane, bending = entering.misaligned(case, sheet, stress)
    mk, parameters = toe.toe_magnification(case, book, sheet, kind, largest(bending) > 0)
    if stress is case.stresses.nominal:
        sheet.assume("The crack grows under the nominal stress, since no structural stress is given.")
    service = conditions.service(case, book, sheet)
    ranges = membrane + bending
    if entering.shear(case, sheet, ranges, book.bs7910.negligible_shear.value) is not None:
        raise OutOfScope(
            "shear_range", "Growth is worked out for opening stress alone, and the shear is not negligible."
        )
    sheet.applies("yield_strength")
    if detail.yield_strength and largest(ranges) > 2 * detail.yield_strength:
        conditions.beyond(
            case, "yield_strength", "The range is over twice yield, where elastic crack growth does not hold."
        )
    law, threshold = laws.growth_law(case, book, sheet, service)
    sheet.use(book.bs7910.limits)
    residual = residual_stress(case, book, sheet, service[0], ranges)
    toughness = fracture.toughness(case, book, sheet, service, membrane, bending)
    final_depth = detail.final_crack_depth or math.inf
    if kind == "through" or (kind == "edge" and a == detail.crack_length and math.isclose(final_depth, thickness)):
        final_depth = math.inf
    else:
        sheet.applies("final_crack_depth")
    if kind == "surface":
        sheet.applies("surface_factor")
        sheet.default(detail.surface_factor, None, "K at the surface is taken in full (surface_factor 1).")
    numbers = {
        "thickness": thickness,
        "width": width,
        "centre": centre,
        "final_depth": final_depth,
        "final_length": detail.final_crack_length or math.inf,
        "mk_parameters": parameters,
        "law": law,
        "threshold": threshold,
        "surface_factor": detail.surface_factor or 1.0,
        "residual": residual.uniform,
        "toughness": toughness,
        "leak_before_break": bool(detail.leak_before_break),
        **_blocks(sheet, membrane, bending, laws.weights(case, book, sheet, service, law), residual.peak),
    }
    flaws = case.flaws if len(case.flaws) > 1 else ()
    if detail.random_cracks:
        sheet.applies("random_trials", "random_seed")
    if flaws or detail.random_cracks:
        sheet.applies("interaction_factor")
        sheet.default(detail.interaction_factor, None, "Neighbouring cracks interact as through cracks do (r_m = 1).")
    shared = mk, residual.profile
    return Plan(
        case,
        sheet,
        kind,
        a,
        c,
        flaws,
        damage_limit(case, sheet),
        largest(ranges),
        law[-1],
        shared,
        numbers,
        residual.most_margin,
    )


def _blocks(sheet: CalcSheet, membrane: Any, bending: Any, shares: Any, peak: Any) -> dict[str, Any]:
    """One entry a block, with the block that the sheet follows first."""
    if not isinstance(shares, np.ndarray):
        return {
            "membrane": (membrane,),
            "bending": (bending,),
            "share": (1.0,),
            "peak": None if peak is None else (peak,),
        }
    membrane, bending = np.broadcast_to(membrane, shares.shape), np.broadcast_to(bending, shares.shape)
    ranges = membrane + bending
    ratio = share(bending, ranges)
    if len(shares) > _MOST_BLOCKS and ranges.any() and np.ptp(ratio[ranges > 0]) < 1e-9:
        sheet.note("For crack growth, ranges within 0.4 % of each other are grouped at their cubic mean.")
        ratio = ratio.max()
        ranges, shares, peak = condense(ranges, shares, peak)
        return {"membrane": ranges * (1 - ratio), "bending": ranges * ratio, "share": shares, "peak": peak}
    order = np.roll(np.arange(len(shares)), -sheet.lead)
    peak = None if peak is None else np.broadcast_to(peak, shares.shape)[order]
    return {"membrane": membrane[order], "bending": bending[order], "share": shares[order], "peak": peak}


@lru_cache(maxsize=8)
def _limits(book: Rulebook) -> Limits:
    rules, limits = book.bs7910, book.bs7910.limits
    plasticity = fad.Plasticity(
        tuple(map(tuple, rules.fad.rho)),
        tuple(rules.fad.rho_fade),
        rules.fad.rho_valid_to,
        rules.rho_beyond.value,
        rules.residual.relaxation,
        rules.least_residual.value,
    )
    return Limits(
        limits.length_ratio,
        limits.long_flaw_aspect,
        tuple(limits.long_flaw_depth),
        limits.edge_depth,
        rules.embedded_limit.value,
        rules.break_length.value,
        plasticity,
    )


def as_batch(plans: list[Plan], book: Rulebook) -> Cracks:
    """The plans must have one `batch_key`."""
    first = plans[0]
    arrays: dict[str, Any] = {
        name: None if value is None else np.ascontiguousarray(np.array([p.numbers[name] for p in plans], float).T)
        for name, value in first.numbers.items()
    }
    return Cracks(first.kind, _limits(book), first.shared[0], first.shared[1], **arrays)
