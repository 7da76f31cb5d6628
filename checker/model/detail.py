"""One welded detail. Its fields are the columns of `intake.columns`; None is a blank cell."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from checker.model.solid import ToeKey

_VOUCH_FOR_ROOT = ("load_carrying", "weld_type", "root_gap")


class Detail(NamedTuple):
    """A named tuple, because a large submission makes 200,000 of them."""

    id: str = ""
    description: str | None = None
    methods: tuple[str, ...] | None = None
    checked_elsewhere: tuple[str, ...] | None = None

    grade: str | None = None
    material: str | None = None
    yield_strength: float | None = None
    tensile_strength: float | None = None
    elastic_modulus: float | None = None
    temperature: float | None = None
    environment: str | None = None

    joint: str | None = None
    thickness: float | None = None
    other_thickness: float | None = None
    transition: str | None = None
    taper_length: float | None = None
    outer_diameter: float | None = None
    shell: str | None = None
    weld_direction: str | None = None
    closed_ends: bool | None = None
    width: float | None = None
    attachment_length: float | None = None
    load_carrying: bool | None = None

    km: float | None = None
    offset: float | None = None
    angular_distortion: float | None = None
    span: float | None = None
    peaking: float | None = None
    ovality: float | None = None
    misalignment_side: str | None = None

    membrane_range: float | None = None
    bending_range: float | None = None
    shear_range: float | None = None
    shear_phase: str | None = None
    stress_ratio: float | None = None
    cycles: float | None = None
    load_case: str | None = None
    weibull_shape: float | None = None
    weibull_cycles: float | None = None
    load_scale: float | None = None
    repeats: float | None = None
    repeats_per_year: float | None = None
    cycles_per_year: float | None = None
    design_life: float | None = None

    max_stress: float | None = None
    min_stress: float | None = None
    axial_force_range: float | None = None
    moment_range: float | None = None
    torque_range: float | None = None
    pressure_range: float | None = None
    area: float | None = None
    section_modulus: float | None = None
    torsion_modulus: float | None = None

    structural_scf: float | None = None
    structural_membrane_range: float | None = None
    structural_bending_range: float | None = None
    stress_profile: str | None = None
    weld_line: str | None = None
    weld_line_closed: bool | None = None
    result_file: str | None = None
    toe_set: str | None = None
    result_units: str | None = None
    result_step: float | None = None
    plate_node: float | None = None
    class_stress: str | None = None

    gamma_m: float | None = None
    gamma_f: float | None = None
    dynamic_factor: float | None = None
    dff: float | None = None
    damage_limit: float | None = None

    fat: float | None = None
    iiw_detail: str | None = None
    throat_factor: float | None = None
    shear_fat: float | None = None
    mean_stress_case: str | None = None
    treatment: str | None = None
    hot_spot_fat: float | None = None
    hot_spot_rule: str | None = None
    readout_1: float | None = None
    readout_2: float | None = None
    readout_3: float | None = None
    notch_factor_toe: float | None = None
    notch_factor_root: float | None = None
    notch_radius: float | None = None
    transition_radius: float | None = None

    fsrf: float | None = None
    weld_type: str | None = None
    weld_surface: str | None = None
    quality_level: float | None = None
    volumetric_examination: str | None = None
    surface_examination: bool | None = None
    visual_examination: bool | None = None
    asme_curve: str | None = None
    allowable_stress: float | None = None
    cold_allowable_stress: float | None = None
    environment_factor: float | None = None
    sigma_level: float | None = None
    control: str | None = None
    cyclic_strength: float | None = None
    cyclic_exponent: float | None = None
    piping_sif: float | None = None
    piping_code: str | None = None

    en1993_category: float | None = None
    en1993_detail: str | None = None
    en1993_edition: str | None = None
    en1993_curve: str | None = None
    damage_equivalent_factor: float | None = None
    dnv_curve: str | None = None
    dnv_edition: str | None = None
    dnv_double_sided: bool | None = None
    aisc_category: str | None = None
    bs7608_class: str | None = None

    flaw_type: str | None = None
    crack_depth: float | None = None
    crack_length: float | None = None
    ligament: float | None = None
    final_crack_depth: float | None = None
    final_crack_length: float | None = None
    mk: str | None = None
    growth_law: str | None = None
    paris_c: float | None = None
    paris_m: float | None = None
    threshold: float | None = None
    surface_factor: float | None = None
    fracture_toughness: float | None = None
    charpy_energy: float | None = None
    peak_stress: float | None = None
    peak_bending_stress: float | None = None
    peak_pressure: float | None = None
    ctod: float | None = None
    flaw_side: str | None = None
    flaw_found: bool | None = None
    mk_ends: str | None = None
    cathodic_potential: str | None = None
    bending_restraint: str | None = None
    yield_plateau: bool | None = None
    residual_stress: float | str | None = None
    residual_profile: str | None = None
    leak_before_break: bool | None = None
    interaction_factor: float | None = None
    detectable_depth: float | None = None
    detectable_length: float | None = None
    inspection_factor: float | None = None
    random_cracks: float | None = None
    random_trials: float | None = None
    random_seed: float | None = None

    solve_section: bool | None = None
    attachment_thickness: float | None = None
    attachment_height: float | None = None
    attachment_sides: float | None = None
    plate_ends: str | None = None
    weld_leg: float | None = None
    root_gap: float | None = None
    cap_height: float | None = None
    cap_width: float | None = None
    toe_angle: float | None = None
    backing: str | None = None
    backing_thickness: float | None = None
    backing_width: float | None = None
    root_width: float | None = None
    root_height: float | None = None
    structural_depth: float | None = None

    runout: bool | None = None
    series: str | None = None

    classes: Mapping[str, str] | None = None
    """The class columns that users' own rule files add."""
    inherited: frozenset[str] = frozenset()
    """The columns whose value is the job's default, from Project or --set, and is not typed on the row."""

    @property
    def cells(self) -> dict[str, Any]:
        """The value of each filled column."""
        filled = {name: value for name, value in zip(self._fields[:-2], self, strict=False) if value is not None}
        return filled | dict(self.classes) if self.classes else filled

    def with_cell(self, column: str, value: Any) -> "Detail":
        """A copy with one cell changed. The column may be one that a firm's rule file adds."""
        if column in self._fields:
            return self._replace(**{column: value})
        return self._replace(classes={**(self.classes or {}), column: value})

    @property
    def toe_key(self) -> ToeKey:
        return ToeKey(self.result_file, self.toe_set, self.result_units, self.plate_node, self.thickness)

    @property
    def throat(self) -> float | None:
        """Of an equal-legged fillet with no penetration."""
        return None if self.weld_leg is None else self.weld_leg / math.sqrt(2)

    @property
    def catalogue_case(self) -> tuple[str, str, str]:
        """`iiw_detail` as its number, the point if it has one, and its case."""
        return (self.iiw_detail or "").upper().replace(",", ".").partition(".")

    @property
    def has_peak(self) -> bool:
        """Whether the row gives a steady peak of stress or of pressure."""
        return bool(self.peak_stress or self.peak_bending_stress or self.peak_pressure)

    @property
    def is_fused(self) -> bool:
        """Whether the row says that the weld has no unfused root."""
        if self.weld_type in ("fillet", "partial_penetration"):  # a gap of 0 then means a tight fit
            return False
        return self.root_gap == 0 or (self.root_gap is None and self.weld_type == "full_penetration")

    @property
    def root_is_loaded(self) -> bool:
        """Whether the row says that the load crosses an unfused root."""
        if (self.throat_factor or 1) > 1 and self.load_carrying is not False:
            return True
        if self.joint == "butt":
            return bool(self.root_gap) or self.weld_type == "partial_penetration"
        if self.joint == "lap":  # the lapped faces are never fused
            return not self.is_said_unloaded
        if self.load_carrying is None:
            return self.joint in (None, "cruciform") and bool(self.root_gap)
        return self.load_carrying and not self.is_fused and self.joint not in ("longitudinal_weld", "parent_metal")

    @property
    def is_said_unloaded(self) -> bool:
        """Whether the row itself says that its welds carry no load. The job's default cannot outweigh other signs."""
        return self.load_carrying is False and "load_carrying" not in self.inherited

    @property
    def root_vouched_by_job(self) -> tuple[str, str] | None:
        """The job's default that alone keeps the root from counting as loaded, and the row's own cell against it."""
        inherited = self.inherited
        if inherited.isdisjoint(_VOUCH_FOR_ROOT) or self.root_is_loaded:
            return None
        if self.load_carrying is False:
            default, signs = "load_carrying", ["root_gap", "throat_factor"]
        elif self.load_carrying and self.is_fused:
            said = [name for name in ("weld_type", "root_gap") if getattr(self, name) is not None]
            default, signs = said[0], ["weld_leg"] if inherited.issuperset(said) else []
        else:
            return None
        own = [name for name in signs if getattr(self, name) and name not in inherited]
        return (default, own[0]) if own and default in inherited and self.without(default).root_is_loaded else None

    def without(self, default: str) -> "Detail":
        """The row as if the job did not say that it is unloaded; or, for another default, that it is fused."""
        if default == "load_carrying":
            return self._replace(load_carrying=None)
        return self._replace(weld_type=None, root_gap=None)

    @property
    def may_load_its_root(self) -> bool:
        """Whether the weld has an unfused root, and the row does not say if the load crosses it."""
        unfused = self.weld_type == "partial_penetration" or (self.weld_type, self.joint) == ("fillet", "cruciform")
        return unfused and self.load_carrying is None and not self.root_is_loaded and self.joint != "longitudinal_weld"
