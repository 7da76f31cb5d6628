"""A nominal class, typed or from the catalogue, with the site that it belongs to."""

from typing import NamedTuple

from checker.calculation import CalcSheet, OutOfScope, need
from checker.mechanics.blocks import largest
from checker.methods import classes
from checker.methods.iiw import catalogue
from checker.methods.iiw.strength import check_class
from checker.model.assessment import ROOT, TOE, PassCondition
from checker.model.detail import Detail
from checker.rulebook.iiw import CatalogueEntry, IiwRules
from checker.rulebook.load import Rulebook
from checker.stresses import along
from checker.stresses.case import Case
from checker.stresses.sites import THROAT, may_crack_at_root, site_of_class
from checker.stresses.throat import ShearPath, path_of_entry, path_of_shear_class


class DetailClass(NamedTuple):
    fat: float
    sites: tuple[str, ...]  # a root's class is under every toe's, on a stress no lower, so it speaks for both
    in_throat: bool
    treatable: bool
    km_covered: float
    two_fillets: bool | None = None  # None: as the joint says
    thickness_exponent: float | None = None
    shear_fat: float | None = None
    holds_shear: bool = False
    root_detail: str = ""
    shear_path: ShearPath = ShearPath.UNSAID  # where the normal stress is not the throat's
    root_crack: bool = False  # the catalogue's fused weld cracks from its root


def detail_class(case: Case, book: Rulebook, sheet: CalcSheet, material: str) -> DetailClass:
    if case.detail.iiw_detail:
        return _catalogued(case, book, sheet, material)
    return _typed(case.detail, book.iiw, sheet, material)


def is_for_root(case: Case, book: Rulebook) -> bool:
    """Whether the row's class is, or may be, for a crack from the root."""
    detail, material = case.detail, case.detail.material or "steel"
    chosen = detail_class(case, book, CalcSheet(), material)
    if detail.iiw_detail:
        return chosen.root_crack or may_crack_at_root(detail, False)
    backed = book.iiw.best_classes.nominal["steel_backing"].of(material)
    return ROOT in chosen.sites or may_crack_at_root(detail, chosen.fat <= backed)


def best_class(detail: Detail, rules: IiwRules, material: str, but: str | None = None) -> tuple[float, str] | None:
    """The highest class that the row's joint can have, and the shape that sets it."""
    return classes.lowest_limit(
        detail, {shape: fat.of(material) for shape, fat in rules.best_classes.nominal.items()}, but
    )


def above_its_joint(column: str, fat: float, best: float, shape: str) -> PassCondition:
    reason = classes.too_high(f"FAT {fat:g}", f"FAT {best:g}", shape)
    return PassCondition(column, f"{reason} For a treated toe, give the as-welded class and fill in treatment.")


def _hold_to_joint(
    detail: Detail, rules: IiwRules, sheet: CalcSheet, fat: float, best: tuple[float, str] | None
) -> None:
    if best and fat > best[0] * (1 + 1e-9):
        sheet.use(rules.best_classes)
        sheet.pass_only_if(above_its_joint("iiw_detail" if detail.iiw_detail else "fat", fat, *best))


def _typed(detail: Detail, rules: IiwRules, sheet: CalcSheet, material: str) -> DetailClass:
    fat, parent_fat = sheet.step("FAT", "Detail class", need(detail.fat, "fat"), "MPa"), rules.parent.fat.of(material)
    sheet.applies("fat", "joint", "load_carrying")
    if round(fat) not in (parent_fat, parent_fat + 1):  # aluminium's is 70 or 71, by edition
        check_class("fat", fat, max(rules.classes.aluminium) if material == "aluminium" else parent_fat, material)
    _hold_to_joint(detail, rules, sheet, fat, best_class(detail, rules, material))
    site = site_of_class(detail, fat <= rules.classes.highest_root.of(material))
    if site == ROOT and detail.joint is None:
        sheet.assume("The class is for the plate's stress. For the root of a fillet weld, fill in throat_factor.")
    shear_alone = detail.throat_factor and site == TOE and detail.joint == "longitudinal_weld"
    return DetailClass(
        fat=fat,
        sites=(TOE,) if site == TOE and not shear_alone else (TOE, ROOT),
        in_throat=site == THROAT or bool(detail.throat_factor and not shear_alone),
        treatable=site == TOE and (detail.throat_factor or 1) == 1,
        km_covered=_km_covered(detail, rules, material, fat),
    )


def _km_covered(detail: Detail, rules: IiwRules, material: str, fat: float) -> float:
    """With no joint, none is counted on."""
    rule = rules.misalignment
    if detail.joint == "butt" and fat >= rule.shop_butt_fat.of(material):
        return rule.shop_butt
    if detail.joint == "cruciform" and detail.load_carrying is False:
        return rule.unloaded_cruciform
    return rule.nominal.get(detail.joint or "", 1.0)


def _best_for_entry(detail: Detail, entry: CatalogueEntry, rules: IiwRules, material: str) -> tuple[float, str] | None:
    """An entry answers for the joints that it lists and for its own penetration. The row's other facts still count."""
    if detail.cap_height and "butt" in entry.joints:  # the entry's own limits answer for that
        detail = detail._replace(cap_height=None)
    if entry.fused:
        detail = detail._replace(root_gap=0.0, weld_type=None)
    if not entry.joints:
        return best_class(detail, rules, material)
    joint = detail.joint or entry.joints[0]
    return best_class(detail._replace(joint=joint), rules, material, joint)


def _covers_root(detail: Detail, entry: CatalogueEntry, lengthwise: bool) -> bool:
    """For a class on the plate's stress. The throat of a weld along the stress carries only the shear."""
    if not detail.throat_factor:
        return entry.fused or (lengthwise and detail.joint is None)
    return lengthwise and (detail.joint is None or not detail._replace(throat_factor=None).root_is_loaded)


def _catalogued(case: Case, book: Rulebook, sheet: CalcSheet, material: str) -> DetailClass:
    detail, choice = case.detail, catalogue.choose(case, book.iiw_details, sheet, material)
    entry, variant = choice.entry, choice.variant
    fat, in_shear = sheet.step("FAT", "Detail class", choice.fat, "MPa", "", entry), entry.kind == "shear"
    if in_shear and largest(case.loading.membrane + case.loading.bending):
        raise OutOfScope("iiw_detail", "That class is for shear alone. Give the normal-stress detail, and shear_fat.")
    if not in_shear:
        _hold_to_joint(detail, book.iiw, sheet, fat, _best_for_entry(detail, entry, book.iiw, material))
    if entry.fused and (detail.root_gap or detail.weld_type in ("fillet", "partial_penetration")):
        reason = f"Detail {detail.iiw_detail} is fully penetrated, but the row's weld is not. Check both."
        sheet.pass_only_if(PassCondition("iiw_detail", reason))
    if lengthwise := entry.joints[:1] == ["longitudinal_weld"]:
        along.hold_to_direction(sheet, detail, case.loading, book, detail.catalogue_case[0])
    if in_shear:
        of_throat = fat <= book.iiw.shear.fat.of(material) and not (detail.is_fused or detail.joint == "parent_metal")
        path = path_of_shear_class(case, of_throat)
        covers_root = path is ShearPath.LOADED or bool(detail.throat_factor)
    else:
        path = path_of_entry(entry.fused, lengthwise, entry.loaded_fillets)
        covers_root = variant.throat or _covers_root(detail, entry, lengthwise)
    return DetailClass(
        fat=fat,
        sites=(TOE, ROOT) if covers_root else (TOE,),
        in_throat=variant.throat,
        treatable=variant.treatable,
        km_covered=variant.km_covered or entry.km_covered,
        two_fillets=detail.catalogue_case[0] == "414",
        thickness_exponent=entry.thickness_exponent,
        shear_fat=fat if in_shear else None,
        holds_shear=choice.holds_shear,
        root_detail=variant.root,
        shear_path=path,
        root_crack=variant.root_crack,
    )
