"""The steps of a crack's calculation sheet, read from the batch that grew it."""

from dataclasses import replace
from typing import Any

import numpy as np

from checker.mechanics import fad
from checker.mechanics.cracks import Cracks, FadPoint
from checker.mechanics.magnification import Han, PowerLaw, TwoDimensional
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet

Array = np.ndarray
_K = "N/mm^1.5"

_TERMS = {  # the Newman-Raju terms for a/c up to 1, and above it
    "Q": ("1 + 1.464 * r**1.65", "1 + 1.464 * r**-1.65"),
    "M_1": ("1.13 - 0.09 * r", "(1 + 0.04 / r) / sqrt(r)"),
    "M_2": ("0.89 / (0.2 + r) - 0.54", "0.2 / r**4"),
    "M_3": ("0.5 - 1 / (0.65 + r) + 14 * (1 - r)**24", "-0.11 / r**4"),
    "G_1": ("-1.22 - 0.12 * r", "-2.11 + 0.77 / r"),
    "G_2": ("0.55 - 1.05 * r**0.75 + 0.47 * r**1.5", "0.55 - 0.72 / r**0.75 + 0.14 / r**1.5"),
}
_SHAPES = {  # Mm and Mb at the deepest point and the ends, then fw
    "surface": (
        "(M_1 + M_2 * x**2 + M_3 * x**4) / sqrt(Q)",
        "M_m * (1 + G_1 * x + G_2 * x**2)",
        "M_m * (1.1 + 0.35 * x**2) * sqrt(r)",
        "M_m_end * (1 - 0.34 * x - 0.11 * r * x)",
        "sqrt(1 / cos(π * c / W * sqrt(x)))",
    ),
    "tall": (
        "(M_1 + M_2 * x**2 + M_3 * x**4) / sqrt(Q * r)",
        "M_m * (1 + G_1 * x + G_2 * x**2)",
        "M_m * (1.1 + 0.35 * x**2 / r) * sqrt(r)",
        "M_m_end * (1 - (0.04 + 0.41 / r) * x + (0.55 - 1.93 / r**0.75 + 1.38 / r**1.5) * x**2)",
        "sqrt(1 / cos(π * c / W * sqrt(x)))",
    ),
    "extended": (
        "1.12 - 0.23 * x + 10.6 * x**2 - 21.7 * x**3 + 30.4 * x**4",
        "1.12 - 1.39 * x + 7.32 * x**2 - 13.1 * x**3 + 14 * x**4",
        "",
        "",
        "",
    ),
    "edge": ("1.12 - 0.23 * x + 10.6 * x**2 - 21.7 * x**3 + 30.4 * x**4", "M_m", "", "", ""),
    "through": ("", "", "", "", "sqrt(1 / cos(π * a / W))"),
    "embedded": (
        "(min(1, 1 / sqrt(r)) + 0.05 * y**2 / (0.11 + r**1.5) + 0.29 * y**4 / (0.23 + r**1.5)) * min(1, "
        "1 / sqrt(r)) / sqrt(Q)",
        "",
        "M_m * sqrt(r) * (1 - y**4 * sqrt(2.6 - 2 * y) / (1 + 4 * r))",
        "M_b * min(1, sqrt(r))",
        "sqrt(1 / cos(π * c / W * sqrt(y)))",
    ),
}


def _one(value: Any) -> float:
    return float(np.ravel(value)[0])


def first_cycle(sheet: CalcSheet, book: Rulebook, crack: Cracks, a: Array, c: Array) -> None:
    """The steps to the growth rates of the initial flaw. Each row of the table is the same sum at a later size."""
    kind, rule, front = crack.kind, book.bs7910.limits, crack.front(a, c)
    two_tips, r = kind in ("surface", "embedded"), _one(a / c)
    t, w = _one(crack.thickness), _one(crack.width)
    sheet.step(
        "a",
        {"through": "Initial half-length", "embedded": "Initial half-height", "edge": "Initial reach"}.get(
            kind, "Initial depth"
        ),
        _one(a),
        "mm",
    )
    if kind != "through":
        sheet.step(
            "x",
            "Relative size",
            _one(a) / (w if kind == "edge" else t),
            "",
            "a / W" if kind == "edge" else "a / t",
            t=t,
            W=w,
        )
    if two_tips:
        sheet.step("c", "Initial half-length", _one(c), "mm")
        sheet.step("r", "Aspect ratio", r, "", "a / c")
    for name, value in front.shape.terms.items():
        formula = _TERMS[name][r > 1] if kind == "surface" else {"Q": _TERMS["Q"][r > 1], "y": "a / d"}[name]
        sheet.step(name, "Newman-Raju term", _one(value), "", formula, rule, d=_one(crack.centre))
    titles = (
        "Membrane factor",
        "Bending factor",
        "Membrane factor at the ends",
        "Bending factor at the ends",
        "Width factor",
    )
    formulas = _SHAPES["tall" if kind == "surface" and r > 1 else kind]
    for symbol, title, value, formula in zip(
        ("M_m", "M_b", "M_m_end", "M_b_end", "f_w"), titles, front.shape, formulas, strict=False
    ):
        if two_tips or "end" not in symbol:
            sheet.step(symbol, title, _one(value), "", formula, rule, W=w)
    _magnification(sheet, book, crack, front.mk[: 4 if two_tips else 2], _one(a) / t, r)
    sheet.step("ΔK_0", "Threshold", _one(crack.threshold), _K)
    ranges, rates, plain = crack.ranges(a, c, front), crack.rates(a, c), replace(crack, peak=None).ranges(a, c, front)
    for tip, suffix in enumerate(("", "_end")[: 1 + two_tips]):
        place, name = " at the ends" if tip else "", f"ΔK{suffix}"
        formula = f"sqrt(π * a) * f_w * (Mk_m{suffix} * M_m{suffix} * Δσ_M + Mk_b{suffix} * M_b{suffix} * Δσ_B)"
        factor = "β * " if tip and kind == "surface" else ""
        sheet.step(
            name, f"Range of K{place}", _one(plain[tip]), _K, factor + formula, rule, β=_one(crack.surface_factor)
        )
        if crack.peak is not None:
            residual = sheet.step(
                f"K_res{suffix}", f"Residual K{place}", _one(crack.residual_k(a, c, front.shape)[tip]), _K
            )
            formula = f"min({name}, max(0, p * {name} + {factor}K_res{suffix}))" if residual < 0 else name
            name = f"ΔK_eff{suffix}"
            sheet.step(
                name,
                "Its positive part; p is 1 / (1 - R)",
                _one(ranges[tip]),
                _K,
                formula,
                p=_one(crack.peak),
                β=_one(crack.surface_factor),
            )
        _rate(sheet, crack, name, tip == 1, ranges[tip], _one(rates[tip]))


def _magnification(
    sheet: CalcSheet, book: Rulebook, crack: Cracks, factors: tuple[Any, ...], x: float, r: float
) -> None:
    own, mk = crack.mk_parameters[:, 0].tolist(), crack.mk if crack.kind in ("surface", "extended") else None
    for index, value in enumerate(factors):
        at_end, bending = divmod(index, 2)
        suffix, place = ("_end", " at the ends") if at_end else ("", "")
        symbol = f"Mk_{'mb'[bending]}{suffix}"
        title, formula, constants = f"{('Membrane', 'Bending')[bending]} Mk{place}", "", {}
        rule: Any = None
        if isinstance(mk, TwoDimensional):
            rule, law = book.bs7910.mk_2d, PowerLaw(*own[5 * bending : 5 * bending + 5])
            t = _one(crack.thickness)
            z = rule.surface_depth if at_end else x * t
            value, formula = law.at(z / t) if bending and not mk.bending else value, "max(1, v * (z / t)**w)"
            constants = dict(zip("vwzt", (*law.terms(z / t), z, t), strict=True))
        elif isinstance(mk, Han):
            rule = book.han.mk
            if (
                mk.depth_ratio[0] <= x <= mk.depth_ratio[1]
                and mk.aspect_ratio[0] <= r <= mk.aspect_ratio[1]
                and crack.kind == "surface"
            ):
                formula = "({} + {} * exp(-{} * r)) * ({} + {} * x) / (1 + {} * x + {} * x**2)".format(
                    *(mk.ends if at_end else mk.deepest)
                )
        elif hasattr(mk, "held"):
            rule = book.bs7910.mk_3d
        sheet.step(symbol, title, _one(value), "", formula, rule, **constants)


def _rate(sheet: CalcSheet, crack: Cracks, name: str, at_end: bool, ranges: Array, value: float) -> None:
    half = len(crack.law) // 2
    law = crack.law[half:, 0] if at_end or crack.kind in ("through", "edge") else crack.law[:half, 0]
    constants = dict(zip(("A", "m") if half == 2 else ("A_1", "m_1", "A_2", "m_2"), law.tolist(), strict=True))
    formula = f"A * {name}**m" if half == 2 else f"min(A_1 * {name}**m_1, A_2 * {name}**m_2)"
    symbol, title = ("dc", "Growth at the ends") if at_end else ("da", "Growth")
    if len(crack.share) > 1:
        rate = _one(replace(crack, threshold=0 * crack.threshold).block_rates(ranges, at_end))
        sheet.step(
            f"{symbol}_i", f"{title} in this block, if over the threshold", rate, "mm/cycle", formula, **constants
        )
        sheet.step(symbol, f"{title}, averaged over the blocks", value, "mm/cycle")
    else:
        sheet.step(
            symbol,
            title if value else f"{title}: under the threshold",
            value,
            "mm/cycle",
            formula if value else "",
            **constants,
        )


def last_point(sheet: CalcSheet, book: Rulebook, crack: Cracks, a: Array, c: Array) -> None:
    """The failure assessment of the final flaw, at whichever of its tips is the nearer to fracture."""
    assert crack.toughness is not None
    rule, own = book.bs7910.fad, fad.Toughness(*crack.toughness[:, 0])
    point = FadPoint(*map(_one, crack.fad_point(a, c)))  # type: ignore[arg-type]
    t, w, height = _one(crack.thickness), _one(crack.width), _one(a) * (1 + (crack.kind == "embedded"))
    sheet.step("P_m", "Peak membrane stress", point.membrane, "MPa")
    sheet.step("P_b", "Peak bending stress", point.bending, "MPa")
    formula = {"through": "2 * a_f / W", "penetrated": "2 * c_f / W", "edge": "a_f / W", "extended": "a_f / t"}.get(
        crack.kind, "a_f / t / (1 + t / c_f)" if w >= 2 * (_one(c) + t) else "2 * a_f * c_f / (t * W)"
    )
    sheet.step(
        "q",
        "Share of the section lost to the final flaw",
        point.lost,
        "",
        formula,
        rule,
        a_f=height,
        c_f=_one(c),
        t=t,
        W=w,
    )
    if crack.kind in ("through", "penetrated", "edge"):
        formula = "(P_b + sqrt(P_b**2 + 9 * P_m**2)) / (3 * (1 - q) * S_y)"
    else:
        bending = "(P_b + 3 * q * P_m)" if own.pinned else "P_b"
        formula = f"({bending} + sqrt({bending}**2 + 9 * P_m**2 * (1 - q)**2)) / (3 * (1 - q)**2 * S_y)"
    sheet.step("L_r", "Load ratio", point.lr, "", formula, rule)
    sheet.step("Y_m", "Final K for unit membrane stress, worked as above", point.per_membrane, "mm^0.5")
    sheet.step("Y_b", "for unit bending stress", point.per_bending, "mm^0.5")
    sheet.step("Y_s", "for unit residual stress, without Mk or the width factor", point.per_residual, "mm^0.5")
    sheet.step("K_p", "Primary K", point.primary, _K, "max(0, Y_m * P_m + Y_b * P_b)", rule)
    if own.as_welded:
        residual, least = book.bs7910.residual, book.bs7910.least_residual
        if point.lr / own.most_lr > residual.relaxation - least.value:
            sheet.use(least)
        formula = f"S_y * min(1, max({least.value:g}, {residual.relaxation:g} - L_r / L_r_max))"
        sheet.step("Q_m", "As-welded residual stress", point.as_welded_stress, "MPa", formula, residual)
    sheet.step("K_s", "Residual K", point.secondary, _K, "" if crack.profile else "max(0, Y_s * Q_m)", rule)
    sheet.step(
        "X", "Residual over primary K, times the load ratio", point.x, "", "K_s * L_r / K_p" if point.primary else ""
    )
    terms = " + ".join(f"{factor:g} * X**{power:g}" for factor, power in rule.rho).replace("+ -", "- ")
    start, end = rule.rho_fade
    formula = terms if point.x <= rule.rho_valid_to else f"{book.bs7910.rho_beyond.value:g}"
    formula = formula if point.lr <= start else f"({formula}) * max(0, ({end:g} - L_r) / {end - start:.6g})"
    sheet.step("ρ", "Plasticity interaction", point.rho, "", formula, rule)
    sheet.step("K_r", "Fracture ratio", point.kr, "", "(K_p + K_s) / K_mat + ρ", rule)
    if point.lr >= 1:
        formula = "f_1 * L_r**((N_h - 1) / (2 * N_h))"
    else:
        formula = f"{'(0.3 + 0.7 * exp(-μ * L_r**6))' if own.smooth else '1'} / sqrt(1 + L_r**2 / 2)"
    at_yield = _one(fad.limit(np.ones(1), own))
    sheet.step(
        "f_Lr", "Failure curve at that load ratio", point.limit, "", formula, rule, f_1=at_yield, N_h=own.hardening
    )
