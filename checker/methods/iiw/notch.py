"""IIW effective notch stress, at the toe and the root apart."""

import math

from checker.calculation import CalcSheet, Missing, OutOfScope
from checker.mechanics.blocks import greater, largest, total
from checker.methods import declarations, design_stress
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.iiw import service
from checker.methods.iiw.damage import Check, Demand
from checker.methods.iiw.service import Service
from checker.methods.iiw.strength import Strength
from checker.methods.miner import miner_check
from checker.model.assessment import ROOT, TOE, Assessment, PassCondition
from checker.model.findings import NotchFindings
from checker.model.loading import Values
from checker.model.section import NotchSite
from checker.rulebook.iiw import IiwRules, Notch
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case
from checker.stresses.misalignment import far_side


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    rules, notches = book.iiw, _notches(case, sheet)
    membrane, bending, _ = sheet.take(case.stresses.nominal)
    served = service.service(case, book, sheet)
    notch = _radius(case, rules, sheet)
    if design_stress.shear(case, sheet, membrane + bending, rules.combined.negligible_shear) is not None:
        raise OutOfScope("shear_range", "The notch factors are for normal stress, and the shear is not negligible.")

    # One side is relieved of misalignment only if a notch on the other side takes it.
    relieved = far_side(case.detail) if len({site.side for site in notches}) > 1 else None
    sheet.applies(*(("misalignment_side",) if relieved else ()))
    at_site: dict[str, Values] = {}
    for site in notches:
        name, far = site.name.replace(" ", "_"), site.side == relieved
        km = service.local_km(case, book, sheet, far)
        value = served.gamma_f * (site.membrane * membrane + site.bending * ((km - 1) * membrane + bending))
        formula = f"γ_F * (K_m * Δσ_m + K_b * (({'k_m_eff_far' if far else 'k_m_eff'} - 1) * Δσ_m + Δσ_b))"
        title = f"Notch range at the {site.name}"
        at_site[name] = sheet.step(f"Δσ_{name}", title, value, "MPa", formula, K_m=site.membrane, K_b=site.bending)

    hot_spot = _hot_spot(case, book, sheet, served)
    ranges = floor = rules.notch_floor.value * hot_spot
    for value in at_site.values():
        ranges = greater(ranges, value)
    formula = f"max({', '.join(f'Δσ_{name}' for name in at_site)}, K_w * Δσ_hs)"
    sheet.step("Δσ_d", "Design notch range", ranges, "MPa", formula, rules.notch_floor, K_w=rules.notch_floor.value)
    worst = max(at_site, key=lambda name: total(at_site[name]))
    if largest(floor) > largest(at_site[worst]):
        times = f"{rules.notch_floor.value:g} times"
        sheet.note(f"The notch is mild, so its stress is raised to {times} the hot-spot stress.")
    sheet.note(f"The {worst.replace('_', ' ')} governs.")
    if case.detail.treatment not in (None, "as_welded"):
        sheet.note("Treatment earns no credit in the notch method.")

    fat = notch.fat.of(served.material)
    sheet.step("FAT", f"Class for a radius of {notch.radius:g} mm", fat, "MPa", "", notch)
    damage = Check(case, rules, sheet, served).damage(Strength(fat, rules.normal), Demand(ranges, ("Δσ_hs", hot_spot)))
    own = NotchFindings(fat, worst, {name: largest(value) for name, value in at_site.items()})
    return miner_check(case, sheet, damage, own, tuple(dict.fromkeys(site.kind for site in notches)))


def _notches(case: Case, sheet: CalcSheet) -> list[NotchSite]:
    """A factor that the user typed replaces the section's notches of its kind."""
    detail, found, own = case.detail, [], case.stresses.solved_hot_spot or case.stresses.solved
    for kind, side, typed in ((TOE, "face", detail.notch_factor_toe), (ROOT, "root", detail.notch_factor_root)):
        solved = [site for site in case.section.sites if site.kind == kind] if case.section else []
        column = f"notch_factor_{kind}"
        found += [NotchSite(kind, kind, side, typed, typed)] if typed else solved
        sheet.applies(column, *(case.section.columns if case.section and solved else ()))
        if typed and solved:
            reason = f"{column} is under the solved section's, with which the detail would fail. Check it, or clear it."
            sheet.pass_only_if(PassCondition(column, reason, max(site.membrane for site in solved) / typed))
        elif solved and (factor := declarations.excess(own, case.highest_local)) > 1:
            # A section knows nothing of a stress concentration in the structure round it.
            reason = (
                "The structural stress typed is above the section's own, and the notch would fail under it. "
                f"Fill in {column}."
            )
            sheet.pass_only_if(PassCondition(column, reason, factor))
    if not found:
        raise Missing("notch_factor_toe", "notch_factor_root", "solve_section")
    return found


def _radius(case: Case, rules: IiwRules, sheet: CalcSheet) -> Notch:
    detail, usual = case.detail, rules.notch
    sheet.applies("notch_radius", "thickness")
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


def _hot_spot(case: Case, book: Rulebook, sheet: CalcSheet, served: Service) -> Values:
    """For the floor on Kw and for the parent metal."""
    if case.loading.readouts or case.has_structural:
        parts = sheet.take(case.highest_local)
        service.check_hot_spot_scope(case, book, served, parts.whole)
    else:
        sheet.assume("With no structural stress, the nominal stress stands for it in the mild-notch checks.")
        parts = sheet.take(case.stresses.nominal)
    ranges = served.gamma_f * (service.local_km(case, book, sheet) * parts.membrane + parts.bending)
    return sheet.step("Δσ_hs", "Design hot-spot range", ranges, "MPa", f"γ_F * (k_m_eff * {' + '.join(parts.symbols)})")


DECLARATION = Declaration(
    "notch_factor_toe notch_factor_root notch_radius",
    (
        *service.NOT_COUNTED,
        declarations.SMALL_SHEAR,
        declarations.WORSE_SIDE,
        declarations.SHAPE_IN_STRESS,
        declarations.NO_CLASS,
        declarations.NO_TREATMENT,
        NotCounted("throat_factor", "A root's notch factor is on the plate's stress, and holds the throat's size."),
        NotCounted(
            declarations.LOCAL_STRESS,
            "The notch factors act on the nominal stress. The highest local stress sets their floor.",
            lambda case, *_: declarations.unusable_readouts(case),
        ),
    ),
)
