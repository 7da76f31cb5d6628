"""IIW effective notch stress, at the toe and the root apart."""

import math

from checker.mechanics.blocks import greater, largest, total
from checker.methods.iiw import common as iiw_common
from checker.methods.iiw.common import Strength
from checker.methods.iiw.hot_spot import hot_spot_parts, unless_readouts_are_swapped
from checker.methods.miner import withhold
from checker.model.assessment import Assessment, Case, NotchSite
from checker.model.loading import Values
from checker.rulebook.iiw import IiwRules, Notch
from checker.rulebook.load import Rulebook
from checker.sheet import SCRATCH, CalcSheet, Missing, OutOfScope
from checker.stresses import ranges as stresses


def sites(case: Case) -> list[NotchSite]:
    """A factor that the user typed replaces the section's sites of its kind."""
    found = []
    for kind, side, typed in (
        ("toe", "face", case.detail.notch_factor_toe),
        ("root", "root", case.detail.notch_factor_root),
    ):
        solved = [site for site in case.section.sites if site.kind == kind] if case.section else []
        found += [NotchSite(kind, kind, side, typed, typed)] if typed else solved
    return found


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    rules, notches = book.iiw, sites(case)
    if not notches:
        raise Missing("notch_factor_toe", "notch_factor_root", "solve_section")
    membrane, bending = stresses.nominal(case, sheet)
    served = iiw_common.service(case, book, sheet)
    notch = _radius(case, rules, sheet)
    if stresses.shear(case, sheet, membrane + bending, rules.combined.negligible_shear) is not None:
        raise OutOfScope("shear_range", "The notch factors are for normal stress, and the shear is not negligible.")

    at_site: dict[str, Values] = {}
    for site in notches:
        name = site.name.replace(" ", "_")
        km_name = "k_m_eff_far" if stresses.is_far_side(case, site.side) else "k_m_eff"
        km = iiw_common.local_km(case, book, sheet, site.side, km_name)
        at_site[name] = sheet.step(
            f"Δσ_{name}", f"Notch range at the {site.name}",
            served.gamma_f * (site.membrane * membrane + site.bending * ((km - 1) * membrane + bending)), "MPa",
            f"γ_F * (K_m * Δσ_m + K_b * (({km_name} - 1) * Δσ_m + Δσ_b))", K_m=site.membrane, K_b=site.bending,
        )  # fmt: skip

    hot_spot = _hot_spot(case, book, sheet, served.gamma_f)
    ranges = floor = rules.notch_floor.value * hot_spot
    for value in at_site.values():
        ranges = greater(ranges, value)
    formula = f"max({', '.join(f'Δσ_{name}' for name in at_site)}, K_w * Δσ_hs)"
    sheet.step("Δσ_d", "Design notch range", ranges, "MPa", formula, rules.notch_floor, K_w=rules.notch_floor.value)
    worst = max(at_site, key=lambda name: total(at_site[name]))
    if largest(floor) > largest(at_site[worst]):
        sheet.note(
            f"The notch is mild, so its stress is raised to {rules.notch_floor.value:g} times the hot-spot stress."
        )
    sheet.note(f"The {worst.replace('_', ' ')} governs.")
    if case.detail.treatment not in (None, "as_welded"):
        sheet.note("Treatment earns no credit in the notch method.")

    fat = sheet.step(
        "FAT", f"Class for a radius of {notch.radius:g} mm", notch.fat.of(served.material), "MPa", "", notch
    )
    result = iiw_common.check(case, rules, sheet, served, Strength(fat, rules.normal), ranges, ("Δσ_hs", hot_spot))
    extras = {**result.extras, "site": worst, "site_ranges": {name: largest(value) for name, value in at_site.items()}}
    result = result._replace(extras=extras, covers_root=any(site.kind == "root" for site in notches))
    result = unless_readouts_are_swapped(case, result)
    return _unless_the_structure_decides(case, iiw_common.unless_misalignment_decides(case, rules, result))


def _unless_the_structure_decides(case: Case, result: Assessment) -> Assessment:
    """A section knows nothing of a stress concentration in the structure round it, which a typed stress may hold."""
    if case.section is None or case.detail.notch_factor_toe:
        return result
    solved = case._replace(
        detail=case.detail._replace(structural_scf=None), loading=case.loading._replace(structural_membrane=None)
    )
    typed, own = (largest(sum(stresses.structural(each, SCRATCH))) for each in (case, solved))
    if typed <= own * max(result.stress_margin or 0, 1):
        return result
    return withhold(
        result,
        "The structural stress typed is above the section's own, and the notch would fail under it.",
        "notch_factor_toe",
    )


def _radius(case: Case, rules: IiwRules, sheet: CalcSheet) -> Notch:
    detail, usual = case.detail, rules.notch
    radius = sheet.default(
        detail.notch_radius, usual.radius, f"The notch factors are for a radius of {usual.radius:g} mm."
    )
    notch = next((each for each in (usual, rules.thin_notch) if math.isclose(radius, each.radius, rel_tol=0.03)), None)
    thickness = sheet.default(
        detail.thickness, usual.least_thickness, f"The plate is at least {usual.least_thickness:g} mm thick."
    )
    if notch is None or thickness < notch.least_thickness:
        raise OutOfScope(
            "notch_radius",
            f"The radius is {usual.radius:g} mm for plate of {usual.least_thickness:g} mm and over. For thinner sheet, "
            f"find the factors with {rules.thin_notch.radius:g} mm and put that in notch_radius.",
        )
    return notch


def _hot_spot(case: Case, book: Rulebook, sheet: CalcSheet, gamma_f: float) -> Values:
    """For the floor on Kw and for the parent metal."""
    if case.loading.readouts or stresses.has_structural(case):
        (membrane, bending), names = hot_spot_parts(case, book.iiw, sheet), "Δσ_sm + Δσ_sb"
        iiw_common.check_hot_spot_scope(case, book.iiw, membrane + bending)
    else:
        sheet.assume("With no structural stress, the nominal stress stands for it in the mild-notch checks.")
        (membrane, bending), names = stresses.nominal(case, sheet), "Δσ_m + Δσ_b"
    km = iiw_common.local_km(case, book, sheet)
    return sheet.step(
        "Δσ_hs", "Design hot-spot range", gamma_f * (km * membrane + bending), "MPa", f"γ_F * (k_m_eff * {names})"
    )
