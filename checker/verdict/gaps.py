"""What a row asks for or declares that no method has answered. An error here makes the detail incomplete."""

from collections.abc import Iterator, Mapping

from checker.intake.checks import Problem
from checker.methods.registry import Method
from checker.model.assessment import FAIL, Assessment, Case
from checker.model.detail import Detail
from checker.stresses.ranges import STRUCTURAL_SOURCES

_USE_STRUCTURAL = ("iiw_hot_spot", "asme_fsrf", "master_curve", "asme_structural", "bs7910")
_USE_THROAT = ("iiw_nominal", "en1993", "dnv")


def gaps(
    case: Case,
    assessments: Mapping[str, Assessment],
    deciding: tuple[str, ...],
    methods: Mapping[str, Method],
    restricted: bool,
) -> list[Problem]:
    """`restricted` says that --only left methods out."""
    # No toe method speaks for a known flaw or an unfused root. Only naming the methods accepts that.
    severity = "warning" if case.detail.methods or restricted else "error"
    found = [
        *_unanswered(case, assessments, deciding, methods),
        *_flaw(case, assessments.get("bs7910"), deciding, severity),
        *_root(case.detail, assessments, deciding, severity),
        *_unused(case, assessments, restricted),
    ]
    if not deciding and not found:
        needs = "; ".join(f"{key}: {each.missing[0]}" for key, each in list(assessments.items())[:7])
        found.append(
            (
                "error",
                next(iter(assessments.values())).missing[0],
                f"No method has its inputs. Fill in one of these. {needs}.",
            )
        )
    return found


def _unanswered(
    case: Case, assessments: Mapping[str, Assessment], deciding: tuple[str, ...], methods: Mapping[str, Method]
) -> Iterator[Problem]:
    detail = case.detail
    for key, each in assessments.items():
        if not each.answered and (
            key in deciding or any(getattr(detail, name, None) is not None for name in methods[key].own_columns)
        ):
            yield "warning", each.missing[0], f"{key} gives no answer. {each.notes[0]}"
    for key in deciding:
        if key not in assessments:
            yield "warning", "methods", f"{key} decides, but --only leaves it out."


def _flaw(case: Case, crack: Assessment | None, deciding: tuple[str, ...], severity: str) -> Iterator[Problem]:
    detail = case.detail
    if crack and crack.verdict == FAIL and "bs7910" not in deciding:
        message = "The flaw fails by bs7910, which does not decide. If it is real, add bs7910 to methods."
        yield "warning", "methods", message
    declared = detail.crack_depth or detail.crack_length or detail.flaw_type or detail.random_cracks or case.flaws
    if declared and (crack is None or crack.lacks_inputs):
        column, cure = (crack.missing[0], crack.notes[0]) if crack else ("crack_depth", "--only leaves out bs7910.")
        yield severity, column, f"The flaw is not assessed. {cure}"


def _root(
    detail: Detail, assessments: Mapping[str, Assessment], deciding: tuple[str, ...], severity: str
) -> Iterator[Problem]:
    if any(each.covers_root for key, each in assessments.items() if key in deciding):
        return
    root_detail = assessments["iiw_nominal"].root_detail if "iiw_nominal" in assessments else ""
    by_class = root_detail and detail.root_gap != 0 and detail.load_carrying is not False
    if (detail.root_is_loaded or by_class) and deciding:
        signs = ("root_gap", detail.root_gap), ("load_carrying", detail.load_carrying), ("iiw_detail", by_class)
        example = root_detail or ("611.2" if detail.joint == "lap" else "414")
        yield (
            severity,
            next((column for column, shown in signs if shown), "joint"),
            "The load crosses an unfused root that no method has assessed. Give notch_factor_root, solve_section with "
            "its root_gap, or for ASME a weld_surface of root; or check the root in another row, on its own class "
            f"(such as iiw_detail {example}), and list this row's methods.",
        )
    elif detail.load_carrying is None and (
        detail.weld_type == "partial_penetration" or (detail.weld_type, detail.joint) == ("fillet", "cruciform")
    ):
        yield "warning", "load_carrying", "The weld has an unfused root. Say whether it is loaded, in load_carrying."


def _unused(case: Case, assessments: Mapping[str, Assessment], restricted: bool) -> Iterator[Problem]:
    detail = case.detail
    if detail.throat_factor and all(assessments[key].lacks_inputs for key in _USE_THROAT if key in assessments):
        yield "warning", "throat_factor", "Only iiw_nominal, en1993 and dnv use throat_factor. Give a class for one."
    unsolved = detail.solve_section and case.section is None  # which has its own error
    if not restricted and not unsolved and all(assessments[key].lacks_inputs for key in _USE_STRUCTURAL):
        given = next((name for name in STRUCTURAL_SOURCES if getattr(detail, name)), None)
        if given or case.loading.structural_membrane is not None:
            yield (
                "warning",
                given or "load_case",
                "No method has used the structural stress: the nominal methods do not. Fill in thickness and joint.",
            )
