"""The IIW nominal stress method: the nominal range, on the S-N curve of the detail's FAT class. Clause 3.2.

`assess` gives the steps in order. They continue in these files:

- `check.py` has the steps that the three IIW methods share, from the factors on strength to each block's life.
- `equations.py` has the equations, and `rules/iiw.toml` their constants.
- `../miner.py` sums the damage, and gives the utilisation.
"""

from functools import partial

from checker.calculation import CalcSheet, Missing
from checker.methods import declarations, local_stress
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.iiw import equations, hot_spot, scope
from checker.methods.iiw.check import Check, FatCurve, Strength
from checker.methods.iiw.detail_class import detail_class
from checker.methods.iiw.improvement import with_treatment
from checker.methods.miner import miner_check
from checker.methods.resistance import Resistance
from checker.methods.run_method import retry, run_method
from checker.model.assessment import Assessment, PassCondition
from checker.model.columns import LOCAL_STRESS
from checker.model.findings import ClassFindings
from checker.model.stress import Factor
from checker.rulebook.load import Rulebook
from checker.stresses import throat
from checker.stresses.case import Case


def assess(case: Case, book: Rulebook, sheet: CalcSheet) -> Assessment:
    _require_inputs(case)
    demand = sheet.take(case.demands.nominal)  # Δσ_m and Δσ_b in the plate, with any shear
    check = Check.within_scope(case, book, sheet)  # reads γ_F, and f_s = 1 / γ_M for a weld in cool air

    # A typed `fat` is used unchanged; otherwise the class comes from the catalogue. The crack starts at the toe, unless
    # the class is one for a root (FAT 45 or less for steel) and the weld may have an unfused root under load.
    detail = detail_class(case, book, sheet)
    coverage = detail.coverage

    # The design range: Δσ_d = γ_F (k_m_eff Δσ_m + Δσ_b), times k_a for a root that is checked in its throat.
    demand = demand.with_misalignment(_effective_km(check, detail.km_covered))
    if coverage.in_throat:
        demand = throat.in_throat(sheet, case.weld, demand, detail.leg_gives_throat)
    else:
        assess_again = partial(retry, assess, book)  # used only where it is not known whether shear crosses a throat
        demand = throat.with_throat_shear(sheet, case, demand.at(coverage.site), coverage.shear_path, assess_again)
    demand = demand.times(check.gamma_f)
    demand.record(sheet, "Δσ_d", "Design range")

    # The strength: FAT f_I f_t, for any treatment of the toe and for the thickness.
    is_parent_metal = detail.fat >= book.iiw.parent.fat.of(check.material)
    curve = FatCurve(detail.fat, book.iiw.parent if is_parent_metal else book.iiw.normal)
    resistance = Resistance(curve, "throat" if coverage.in_throat else "nominal", coverage.site, coverage.sites)
    strength = with_treatment(check, Strength(resistance), detail.is_treatable)
    strength = check.with_thickness(strength, detail.thickness_exponent)

    # The design strength Δσ_R = FAT f_I f_t f_s f_R; each block's life N = 2e6 (Δσ_R / Δσ_d)^m; and Miner's sum.
    damage = check.damage(demand, strength, detail.shear_class)
    result = miner_check(case, sheet, damage, ClassFindings(detail.fat))
    return result._replace(root_detail=detail.root_detail) if detail.root_detail else result


def _require_inputs(case: Case) -> None:
    if case.settings.iiw.fat is None and case.settings.iiw.iiw_detail is None:
        raise Missing("fat", "iiw_detail")
    if case.loading.membrane is None and case.hot_spot.value is not None:
        why = "since the class is for nominal stress. A hot-spot class goes in hot_spot_fat"
        raise Missing("membrane_range", why=why)


def _effective_km(check: Check, km_covered: float) -> Factor:
    """The part of the misalignment that the class does not already include."""
    sheet, title = check.sheet, "Misalignment not in the class"
    km = sheet.take(check.case.demands.km)
    if km is None:
        sheet.assume("Misalignment is within what the class covers.")
        return Factor("k_m_eff", sheet.step("k_m_eff", title, 1.0))
    value = equations.effective_misalignment(km, km_covered)
    sheet.step("k_m_eff", title, value, "", "max(1, k_m / k_c)", check.rules.misalignment, k_c=km_covered)
    return Factor("k_m_eff", value)


def _if_local_stress_is_higher(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    def on_hot_spot_curve() -> Assessment:
        trial, given = case.on_highest_local(), case.settings.iiw
        if not (case.weld.joint or given.hot_spot_fat):
            usual = given._replace(hot_spot_fat=book.iiw.hot_spot.upper.of(case.weld.material.kind))
            trial = trial._replace(settings=case.settings._replace(iiw=usual))
        return run_method(hot_spot.assess, trial, book, False)

    fixes = (
        "Let iiw_hot_spot decide too: it needs joint or hot_spot_fat.",
        "If the structure concentrates the stress at the root too, raise membrane_range by that factor.",
    )
    condition = local_stress.above_the_class(case, answer, fixes, on_hot_spot_curve)
    return condition._replace(settled_by=("iiw_hot_spot",)) if condition and condition.trial else condition


def _if_marked_hot_spot(case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    if not case.settings.iiw.fat_is_marked_hot_spot:
        return None
    reason = "class_stress is hot_spot, but fat is a class for nominal stress. Give a hot-spot class in hot_spot_fat."
    return PassCondition("class_stress", reason, settled_by=("iiw_hot_spot", *book.sn_codes))


DECLARATION = Declaration(
    ("fat", "iiw_detail", "shear_fat"),
    (
        *scope.NOT_COUNTED,
        scope.WITHOUT_SHEAR,
        declarations.SHAPE_IN_CLASS,
        declarations.PLATE_STRESS,
        NotCounted(
            ("treatment",), "It earns a credit only at an as-welded toe, within the limits that the notes give."
        ),
        NotCounted(
            ("class_stress",),
            "The class is for nominal stress; a hot-spot class goes in hot_spot_fat.",
            _if_marked_hot_spot,
        ),
        NotCounted(
            LOCAL_STRESS,
            "The class includes its joint's usual stress concentration. If it would fail under the local stress, the "
            "pass is withheld unless class_stress is nominal or a deciding method checks that stress.",
            _if_local_stress_is_higher,
        ),
    ),
)
