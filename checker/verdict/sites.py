"""The places where a detail can crack, and whether some result speaks for each."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from checker.methods.iiw.detail_class import best_class
from checker.methods.registry import methods_for
from checker.model.assessment import FLAW, PASS, ROOT, TOE, Assessment
from checker.model.detail import Detail
from checker.model.submission import Problem
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case

ELSEWHERE, BY_METHODS, BY_ONLY, FLAW_ALONE = "checked_elsewhere", "methods", "only", "flaw_alone"


class Site(NamedTuple):
    name: str
    methods: tuple[str, ...]  # those that speak for it
    accepted: str | None = None  # on what ground, if none does

    @property
    def open(self) -> bool:
        return not (self.methods or self.accepted)


def has_flaw(case: Case) -> bool:
    detail = case.detail
    sized = detail.crack_depth or detail.crack_length or detail.random_cracks or case.flaws
    return bool(sized or (detail.flaw_type and "flaw_type" not in detail.inherited))


def _root_by_class(results: Mapping[str, Assessment]) -> str:
    """The catalogue's class for a root that the row's toe class implies."""
    return next((each.root_detail for each in results.values() if each.root_detail), "")


def sites_of(
    case: Case, book: Rulebook, results: Mapping[str, Assessment], deciding: Collection[str], restricted: bool
) -> Iterator[Site]:
    """A method that is shown only for comparison speaks for a site if it passes. `restricted` is for --only."""
    detail = case.detail
    speaking = {
        key: each for key, each in results.items() if each.has_figures and (key in deciding or each.verdict == PASS)
    }
    for name, present in (
        (TOE, True),
        (ROOT, detail.root_is_loaded or _root_by_class(results) or _root_in_doubt(case, book)),
        (FLAW, has_flaw(case)),
    ):
        if not present:
            continue
        if methods := tuple(key for key, each in speaking.items() if name in each.sites):
            yield Site(name, methods)
        elif name in (detail.checked_elsewhere or ()):
            yield Site(name, (), ELSEWHERE)
        elif detail.methods and "methods" not in detail.inherited:
            yield Site(name, (), BY_METHODS)
        elif restricted:
            yield Site(name, (), BY_ONLY)
        elif name == TOE and _flaw_alone(case, book, results):
            yield Site(name, (), FLAW_ALONE)
        else:
            yield Site(name, ())


def _flaw_alone(case: Case, book: Rulebook, results: Mapping[str, Assessment]) -> bool:
    """Whether the row is a check of its flaw and no more, at a toe that could pass on the best class of its joint."""
    if [each.sites for each in results.values() if each.has_figures] != [(FLAW,)]:
        return False
    best = best_class(case.detail, book.iiw, case.detail.material or "steel")
    return best is None or not _fails(case, book, case.detail._replace(fat=best[0]))


def _fails(case: Case, book: Rulebook, detail: Detail) -> bool:
    return (_by_iiw(case, book, detail).utilisation or 0.0) > 1


def _by_iiw(case: Case, book: Rulebook, detail: Detail) -> Assessment:
    """By the nominal method, on the class that `detail` has."""
    trial = case._replace(detail=detail, loading=case.loading._replace(life_assumed=False), scope_limits=False)
    return methods_for(book)["iiw_nominal"].run([trial], book, False)[0]


def _root_in_doubt(case: Case, book: Rulebook) -> bool:
    """Whether an unfused root would fail if it were loaded, where neither the row nor its class says if it is."""
    detail, rules, material = case.detail, book.iiw, case.detail.material or "steel"
    vouched = detail.root_vouched_by_job
    if not (vouched or detail.may_load_its_root) or detail.iiw_detail or detail.en1993_detail:
        return False
    loaded = (detail.without(vouched[0]) if vouched else detail)._replace(load_carrying=True)
    best = best_class(loaded, rules, material)
    if best and (detail.fat or 0) > best[0] and not vouched:  # only an unloaded attachment has such a class
        return False
    lowest = min(rules.classes.aluminium if material == "aluminium" else rules.classes.steel)
    if not vouched:
        return _fails(case, book, loaded._replace(fat=lowest))
    tried = _by_iiw(case, book, loaded._replace(fat=lowest))
    unsized = any(each.column == "throat_factor" for each in tried.pass_conditions)
    return tried.utilisation is None or tried.utilisation > 1 or unsized


def problem_with(site: Site, case: Case, results: Mapping[str, Assessment]) -> Problem | None:
    """What to tell the user about a site that no result speaks for."""
    if site.methods or site.accepted == FLAW_ALONE:
        return None
    if site.accepted == ELSEWHERE:
        return Problem("note", "checked_elsewhere", f"The {site.name} is not assessed here: it is checked elsewhere.")
    column, text = {TOE: _toe, ROOT: _root, FLAW: _flaw}[site.name](case, results)
    elsewhere = f" If it is checked in another row or document, write {site.name} under checked_elsewhere."
    return Problem("warning" if site.accepted else "error", column, text + elsewhere)


def _toe(case: Case, results: Mapping[str, Assessment]) -> tuple[str, str]:
    return "joint", "No method that decides has assessed the weld's toe. Give its class, or notch_factor_toe."


def _root_class(detail: Detail) -> str:
    """An example, from the code that the row uses."""
    butt = detail.joint == "butt"
    if not (detail.fat or detail.iiw_detail):
        if detail.en1993_detail or detail.en1993_category:
            return "en1993_detail 8.3/13" if butt else "en1993_detail 8.5/3"
        if detail.dnv_curve:
            return "dnv_curve W3"
        if detail.bs7608_class:
            return "bs7608_class W1"
        if detail.aisc_category and detail.joint not in ("lap", "cover_plate"):
            return "aisc_category C'" if butt or detail.weld_type == "partial_penetration" else "aisc_category C''"
    return "iiw_detail " + {"lap": "611.2", "cover_plate": "611.2", "butt": "217"}.get(detail.joint or "", "414")


def _root(case: Case, results: Mapping[str, Assessment]) -> tuple[str, str]:
    detail, by_class = case.detail, _root_by_class(results)
    if failing := next((key for key, each in results.items() if ROOT in each.sites and each.has_figures), None):
        return "methods", f"The root does not pass by {failing}, which does not decide. Add {failing} to methods."
    if vouched := (detail._replace(load_carrying=True) if by_class else detail).root_vouched_by_job:
        default, sign = vouched
        return sign, (
            f"Only the job's {default} says that no load crosses an unfused root here. The row's own {sign} suggests "
            f"that it may, and the root might then fail. If the job's {default} holds, type it on this row. If not, "
            f"give the root's class, such as {_root_class(detail)}."
        )
    if not (detail.root_is_loaded or by_class):
        return "load_carrying", (
            "The weld has an unfused root, which would fail if the load crosses it. Say whether it does, in "
            "load_carrying."
        )
    signs = {"root_gap": detail.root_gap, "load_carrying": detail.load_carrying, "iiw_detail": by_class}
    signs |= {"throat_factor": detail.throat_factor, "weld_type": detail.joint == "butt"}
    example = f"{'en1993_detail' if '/' in by_class else 'iiw_detail'} {by_class}" if by_class else _root_class(detail)
    return next((column for column, shown in signs.items() if shown), "joint"), (
        "The load crosses an unfused root that no method has assessed. In place of the toe's class, give the root's "
        f"(such as {example}), which covers both. Or add notch_factor_root, solve_section with its "
        "root_gap, or for ASME a weld_surface of root."
        + (" If no load crosses the weld, write no under load_carrying." if detail.load_carrying is None else "")
    )


def _flaw(case: Case, results: Mapping[str, Assessment]) -> tuple[str, str]:
    crack = results.get("bs7910")
    if crack is None:
        return "crack_depth", "The flaw is not assessed, since --only leaves out bs7910."
    if crack.answered:
        return "methods", "The flaw fails by bs7910, which does not decide. If it is real, add bs7910 to methods."
    return crack.missing[0], f"The flaw is not assessed. {crack.notes[0]}"
