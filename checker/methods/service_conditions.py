"""Material and service conditions, with their defaults."""

import numpy as np

from checker.calculation import CalcSheet, OutOfScope
from checker.mechanics.blocks import largest
from checker.model.assessment import PassCondition
from checker.model.loading import Values
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case


def service(case: Case, rules: Rulebook, sheet: CalcSheet, hot_allowable: bool = False) -> tuple[str, str, float]:
    """The material, environment and temperature. Only an allowable stress given at temperature covers creep.

    Where blocks have their own temperatures, this is the hottest.
    """
    detail, room = case.detail, rules.materials.room_temperature.value
    sheet.applies("material", "environment", "temperature")
    material = sheet.default(detail.material, "steel", "The material is carbon steel.")
    environment = sheet.default(detail.environment, "air", "The environment is air.")
    temperature = case.loading.hottest(detail.temperature)
    if temperature is None:
        sheet.assume(f"The temperature is {room:g} °C.")
        return material, environment, room
    creep_from = rules.materials.moduli[material].creep_from
    if not hot_allowable:
        hottest(case, temperature, creep_from)
    elif temperature > creep_from:
        sheet.note("The temperature is in the creep range. Only the allowable stress typed takes account of that.")
    return material, environment, temperature


def by_block(case: Case, hottest: float) -> Values:
    """Each block's temperature. `hottest` is the one that `service` gave."""
    return hottest if case.loading.temperature is None else case.loading.temperature


def at_temperature(temperature: Values, temperatures: list[float], values: list[float]) -> Values:
    """From a table, held at its ends."""
    found = np.interp(temperature, temperatures, values)
    return found if isinstance(temperature, np.ndarray) else float(found)


def hottest(case: Case, temperature: float, limit: float) -> None:
    if temperature > limit + 1e-6:
        beyond(case, "temperature", f"{temperature:.4g} °C is above the {limit:.0f} °C that this method covers.")


def beyond(case: Case, column: str, message: str) -> None:
    """Stops at a limit of scope, unless a study has lifted those."""
    if case.scope_limits:
        raise OutOfScope(column, message)


def tabulated_modulus(rules: Rulebook, sheet: CalcSheet, material: str, temperature: Values) -> Values:
    table = rules.materials.moduli[material]
    sheet.use(table)
    if largest(temperature) <= table.temperature[0]:
        return table.modulus[0]
    return at_temperature(temperature, table.temperature, table.modulus)


def modulus(case: Case, rules: Rulebook, sheet: CalcSheet, material: str, temperature: Values) -> Values:
    sheet.applies("elastic_modulus")
    if case.detail.elastic_modulus:
        return sheet.step("E", "Elastic modulus", case.detail.elastic_modulus, "MPa")
    value = tabulated_modulus(rules, sheet, material, temperature)
    if isinstance(value, np.ndarray):
        sheet.assume("Each block's elastic modulus is from the material and the block's own temperature.")
    else:
        sheet.assume(f"The elastic modulus is {value:.0f} MPa, from the material and temperature.")
    return sheet.step("E", "Elastic modulus", value, "MPa", "", rules.materials.moduli[material])


def partial_factors(case: Case, sheet: CalcSheet) -> tuple[float, float]:
    """On load, and on strength."""
    sheet.applies("gamma_f", "gamma_m")
    return (
        sheet.step("γ_F", "Partial factor on load", sheet.default(case.detail.gamma_f, 1.0, "gamma_f is 1.")),
        sheet.step("γ_M", "Partial factor on strength", sheet.default(case.detail.gamma_m, 1.0, "gamma_m is 1.")),
    )


def seawater_factor(case: Case, sheet: CalcSheet, environment: str) -> float:
    """What divides the life on a curve drawn from tests in air."""
    if environment == "air":
        return sheet.step("f_E", "Environment factor", 1.0)
    if case.detail.environment_factor is None:
        raise OutOfScope("environment_factor", f"The curve is for air. For {environment}, fill in environment_factor.")
    return sheet.step("f_E", "Environment factor", typed_environment_factor(case, sheet, environment))


def typed_environment_factor(case: Case, sheet: CalcSheet, environment: str) -> float | None:
    sheet.applies("environment_factor")
    if environment != "air" and case.detail.environment_factor == 1:
        reason = (
            f"An environment_factor of 1 is for dry air, but the environment is {environment}. Give its own factor."
        )
        sheet.pass_only_if(PassCondition("environment_factor", reason))
    return case.detail.environment_factor


def assumed_yield(case: Case, rules: Rulebook, sheet: CalcSheet, material: str) -> float:
    """For a limit of scope: the yield strength, or else the highest that a weldable metal of its kind has."""
    sheet.applies("yield_strength")
    if case.detail.yield_strength:
        return case.detail.yield_strength
    sheet.assume("The stresses are within the limits that the yield strength sets, since it is not given.")
    if material != "aluminium":
        return rules.iiw.scope.yield_strength
    sheet.use(rules.iiw.aluminium_yield)
    return rules.iiw.aluminium_yield.value
