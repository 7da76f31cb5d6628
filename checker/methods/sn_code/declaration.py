"""What an S-N code leaves out. It follows from the rule file, so that a new code needs no Python."""

from functools import partial

from checker.calculation import SCRATCH
from checker.methods import declarations, local_stress
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.run_method import run_method
from checker.methods.sn_code.check import COUNT_COLUMNS, on_class
from checker.methods.sn_code.class_limits import hot_spot_class
from checker.methods.sn_code.curves import of_edition
from checker.methods.sn_code.detail_class import DetailClass, takes_hot_spot
from checker.model.assessment import Assessment, PassCondition
from checker.model.columns import LOCAL_STRESS
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import SnCode
from checker.stresses.case import Case


def _if_another_stress_is_higher(code: SnCode, case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    if takes_hot_spot(code, case) or not answer.used.isdisjoint(LOCAL_STRESS):
        return local_stress.above_the_checked(case, case.hot_spot, at_surface=True)
    code = of_edition(code, case, SCRATCH)
    name = hot_spot_class(code, case.weld)

    def on_hot_spot_curve() -> Assessment:
        check = partial(on_class, code, DetailClass(name or 0.0, hot_spot=True))
        return run_method(check, case.on_highest_local(), book, False)

    fix = "To enter the class with the structural stress, write hot_spot under class_stress."
    return local_stress.above_the_class(case, answer, (fix, fix), on_hot_spot_curve if name else None)


def declaration(code: SnCode) -> Declaration:
    stresses = NotCounted(
        local_stress.ALL_STRESSES,
        "The class takes the stress that class_stress names. If that is blank and the class would fail under the "
        "local stress, the pass is withheld unless a deciding method checks that stress and it passes on the code's "
        "hot-spot curve.",
        partial(_if_another_stress_is_higher, code),
    )
    adds_shear = code.shear is not None and code.shear.combination == "add"
    shear = NotCounted(
        ("shear_phase", "shear_fat"), "The damages from normal stress and shear add, whatever their phase."
    )
    return Declaration(
        tuple(filter(None, (code.column, *dict(code.columns).values(), "shear_fat" if adds_shear else None))),
        (
            *declarations.COMPANIONS,
            declarations.WORSE_SIDE,
            declarations.SHAPE_IN_CLASS,
            declarations.NO_TREATMENT,
            declarations.HIGH_RESIDUAL,
            declarations.ANY_MEAN,
            declarations.UNEXAMINED,
            declarations.ANY_MODULUS,
            declarations.STATIC_PEAK,
            declarations.STATIC_ALLOWABLE,
            declarations.ANY_STRENGTH,
            shear if adds_shear else declarations.PEAKS_TOGETHER,
            stresses,
            declarations.PLATE_STRESS,
            NotCounted(
                ("joint", "thickness"), "The class allows for it, except where the code corrects for thickness."
            ),
            *_where_it_has_none(code),
        ),
    )


def _where_it_has_none(code: SnCode) -> list[NotCounted]:
    found = []
    if not (code.scope.yield_strength or code.scope.range_over_yield or code.scope.peak_over_yield):
        found.append(NotCounted(("yield_strength",), "The code sets no limit by it."))
    if code.stress == "structural":
        found.append(NotCounted(("class_stress",), "The code's classes are all for structural stress."))
    if code.columns.sides:
        found.append(NotCounted((code.columns.sides,), "It acts on the offset of a girth weld on curve D."))
    if code.equivalent:
        found.append(NotCounted(tuple(sorted(COUNT_COLUMNS)), "damage_equivalent_factor, if given, stands for them."))
    return found
