"""The shape of `bs7910.toml` and `han.toml`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checker.rulebook.base import (
    Basis,
    Environment,
    Factor,
    Fraction,
    NonNegative,
    Positive,
    RuleFile,
    Sourced,
    SourcedByMetal,
    Table,
    Value,
    one_of,
)

Pair = Annotated[list[float], Field(min_length=2, max_length=2)]
Stage = Annotated[list[Positive], Field(min_length=2, max_length=2)]  # A, m
Stages = Annotated[list[Stage], Field(min_length=1, max_length=2)]


class Law(Sourced):
    """The rate is the lowest of the stages, in mm/cycle for K in N/mm^1.5."""

    air: Stages
    seawater_cp: Stages
    free_corrosion: Stages


class LawScope(Sourced):
    yield_strength: Positive
    marine_yield_strength: Positive
    air_temperature: float
    marine_temperature: float
    steel_modulus: Positive


class Thresholds(Sourced):
    values: dict[Environment, NonNegative]


class Mk2dRow(Table):
    """Each of the first three is (factor, power) on L/B; the rows for long attachments are plain numbers."""

    boundary: Pair
    shallow_v: Pair
    deep_w: Pair
    shallow_w: float
    deep_v: Positive
    long_from: Positive
    long_boundary: Positive
    long_shallow_v: Positive
    long_deep_w: float


class Mk2d(Sourced):
    surface_depth: Positive
    membrane: Mk2dRow
    bending: Mk2dRow


class FitRange(Sourced):
    depth_ratio: Pair
    aspect_ratio: Pair
    shallow_power: float


class Mk3d(FitRange):
    length_ratio: Pair


class Limits(Sourced):
    aspect_ratio: Positive
    length_ratio: Fraction
    long_flaw_aspect: Positive
    long_flaw_depth: Pair
    edge_depth: Fraction


class Fad(Sourced):
    mu_factor: Positive
    mu_most: Positive
    hardening: Positive
    plateau_strain: Pair
    rho: Annotated[list[Pair], Field(min_length=1)]  # factor, power
    rho_fade: Pair
    rho_valid_to: Positive


class Residual(Sourced):
    relaxation: Positive
    relieved: Fraction
    relieved_along: Fraction


class Charpy(Sourced):
    factor: Positive
    floor: Positive
    thickness: Positive
    power: Positive
    cap: Pair


class Population(Sourced):
    depth: Stage  # mean, coefficient of variation
    aspect: Stage
    trials: Positive


class HighProtection(Sourced):
    stages: dict[Annotated[str, one_of("two_stage", "two_stage_mean")], Stages]


class Ctod(Sourced):
    factor: Positive
    power: float
    ratio: Pair
    otherwise: Positive
    poisson: Fraction


class Combining(Sourced):
    gap: NonNegative
    deep_gap: NonNegative
    deep_from: Fraction


class ShellIntensity(Sourced):
    depth: Fraction
    axial_wall: Positive
    circumferential_wall: Positive
    surface_angle: Positive
    axial_length: Positive


class InsideFlaws(Sourced):
    wall: Positive
    aspects: Annotated[list[Positive], Field(min_length=2)]
    depths: Annotated[list[NonNegative], Field(min_length=2)]
    deepest: list[list[Positive]]
    ends: list[list[Positive]]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        tables, rising = (self.deepest, self.ends), all(each == sorted(each) for each in (self.aspects, self.depths))
        if not rising or any([len(row) for row in table] != [len(self.depths)] * len(self.aspects) for table in tables):
            raise ValueError(
                "give aspects and depths in rising order, with a row for each aspect and a value for each depth"
            )
        return self


class Shells(Table):
    bulging: Value
    intensity: ShellIntensity
    axial_collapse: Value
    sphere: Sourced
    kastner: Sourced
    zahoor: Value
    tada: Sourced
    inside: InsideFlaws


class CrackRules(RuleFile):
    basis: Basis
    laws: dict[Annotated[str, one_of("simple", "two_stage", "two_stage_mean")], Law]
    law_scope: LawScope
    thresholds: Thresholds
    mk_2d: Mk2d
    mk_3d: Mk3d
    limits: Limits
    embedded_limit: Value
    negligible_shear: Value
    fad: Fad
    rho_beyond: Value
    residual: Residual
    least_residual: Value
    assumed_yield: SourcedByMetal
    charpy: Charpy
    break_length: Value
    inspection_factor: Value
    population: Population
    high_protection: HighProtection
    collapse: Sourced
    embedded_collapse: Sourced
    ctod: Ctod
    combining: Combining
    leak_length: Value
    shells: Shells


Row = Annotated[list[float], Field(min_length=7, max_length=7)]


class HanJoint(Table):
    deepest: Row
    ends: Row


class HanMk(FitRange):
    joints: dict[Annotated[str, one_of("cruciform", "cover_plate", "longitudinal_stiffener")], HanJoint]


class HanLaw(Sourced):
    """In m/cycle for K in MPa m^0.5."""

    depth: Stage
    length: Stage


class HanCorrection(Sourced):
    cruciform_deepest_a: Factor


class HanRules(RuleFile):
    mk: HanMk
    correction: HanCorrection
    law: HanLaw
