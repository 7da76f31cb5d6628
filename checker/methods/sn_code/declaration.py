"""What an S-N code leaves out. It follows from the rule file, so that a new code needs no Python."""

from functools import partial

from checker.calculation import SCRATCH
from checker.methods import declarations
from checker.methods.declarations import Declaration, NotCounted
from checker.methods.run_method import guarded
from checker.methods.sn_code.check import COUNT_COLUMNS, on_class
from checker.methods.sn_code.curves import of_edition
from checker.methods.sn_code.detail_class import DetailClass, hot_spot_class, is_for_root, takes_hot_spot
from checker.model.assessment import Assessment, PassCondition
from checker.rulebook.load import Rulebook
from checker.rulebook.sn_code import SnCode
from checker.stresses.case import Case

_ON_HOT_SPOT = declarations.other_stresses(lambda case: case.hot_spot, at_surface=True)


def _other_stress(code: SnCode, case: Case, book: Rulebook, answer: Assessment) -> PassCondition | None:
    if takes_hot_spot(code, case.detail) or not answer.used.isdisjoint(declarations.LOCAL_STRESS.split()):
        return _ON_HOT_SPOT.doubt(case, book, answer) if _ON_HOT_SPOT.doubt else None
    code = of_edition(code, case.detail, SCRATCH)
    name = hot_spot_class(code, case.detail)

    def on_the_hot_spot_curve() -> Assessment:
        highest = case.stresses._replace(structural=case.highest_local, extrapolated=case.highest_local)
        check = partial(on_class, code, DetailClass(name or 0.0, hot_spot=True))
        return guarded(check, case._replace(worked=highest), book, False)

    cure = "To enter the class with the structural stress, write hot_spot under class_stress."
    check = on_the_hot_spot_curve if name else None
    return declarations.beyond_the_class(case, answer, (cure, cure), check, partial(is_for_root, code, case, book))


def declaration(code: SnCode) -> Declaration:
    stresses = NotCounted(
        _ON_HOT_SPOT.names,
        "The class takes the stress that class_stress names. If that is blank, the pass is withheld if the local "
        "stress would fail both the class and the code's hot-spot curve.",
        partial(_other_stress, code),
    )
    adds_shear = code.shear is not None and code.shear.combination == "add"
    shear = NotCounted("shear_phase shear_fat", "The damages from normal stress and shear add, whatever their phase.")
    return Declaration(
        " ".join(filter(None, (code.column, *dict(code.columns).values(), "shear_fat" if adds_shear else None))),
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
            NotCounted("joint thickness", "The class stands for it, but where the code corrects for thickness."),
            *_where_it_has_none(code),
        ),
    )


def _where_it_has_none(code: SnCode) -> list[NotCounted]:
    found = []
    if not (code.scope.yield_strength or code.scope.range_over_yield or code.scope.peak_over_yield):
        found.append(NotCounted("yield_strength", "The code sets no limit by it."))
    if code.stress == "structural":
        found.append(NotCounted("class_stress", "The code's classes are all for structural stress."))
    if code.columns.sides:
        found.append(NotCounted(code.columns.sides, "It acts on the offset of a girth weld on curve D."))
    if code.equivalent:
        found.append(
            NotCounted(" ".join(sorted(COUNT_COLUMNS)), "damage_equivalent_factor, if given, stands for them.")
        )
    return found
