"""Each method's own columns: the class, and the choices of curve and solution. They never change what the weld is."""

from collections.abc import Mapping
from typing import NamedTuple

from checker.model import choices


class IiwSettings(NamedTuple):
    fat: float | None
    iiw_detail: str | None
    shear_fat: float | None
    hot_spot_fat: float | None
    mean_stress_case: choices.MeanStressCase | None

    fat_is_marked_hot_spot: bool = False  # class_stress says that this detail's class is for hot-spot stress


class AsmeSettings(NamedTuple):
    fsrf: float | None
    quality_level: float | None
    asme_curve: choices.AsmeCurve | None
    sigma_level: float | None
    control: choices.Control | None
    cyclic_strength: float | None
    cyclic_exponent: float | None

    examination_column: str | None = None  # a cell that asks for the FSRF method by describing the examination


class PipingSettings(NamedTuple):
    piping_sif: float | None
    piping_code: choices.PipingCode | None

    is_pipe: bool = False  # the detail is known to be in a pipe, so a fillet can be taken as a socket weld


class CodeSettings(NamedTuple):
    """For the S-N codes that rule files describe."""

    en1993_detail: str | None
    en1993_edition: choices.En1993Edition | None
    en1993_curve: choices.En1993Curve | None
    dnv_edition: choices.DnvEdition | None
    dnv_double_sided: bool | None
    shear_fat: float | None

    classes: Mapping[str, str | float]  # the class in each code, by the code's column
    curve_is_a_preference: bool  # en1993_curve is to be used only where it suits the detail


class CrackSettings(NamedTuple):
    final_crack_depth: float | None
    final_crack_length: float | None
    mk: choices.MkSolution | None
    mk_ends: choices.MkEnds | None
    growth_law: choices.GrowthLaw | None
    cathodic_potential: choices.CathodicPotential | None
    paris_c: float | None
    paris_m: float | None
    threshold: float | None
    surface_factor: float | None
    bending_restraint: choices.BendingRestraint | None
    leak_before_break: bool | None
    interaction_factor: float | None
    detectable_depth: float | None
    detectable_length: float | None
    inspection_factor: float | None
    random_trials: float | None
    random_seed: float | None


class Settings(NamedTuple):
    iiw: IiwSettings
    asme: AsmeSettings
    piping: PipingSettings
    codes: CodeSettings
    crack: CrackSettings
