"""Material and service conditions, with their defaults."""

import numpy as np

from checker.model.assessment import Case
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet, OutOfScope


def service(case: Case, rules: Rulebook, sheet: CalcSheet) -> tuple[str, str, float]:
    """The material, environment and temperature. No method here covers creep."""
    detail, room = case.detail, rules.materials.room_temperature.value
    material = sheet.default(detail.material, "steel", "The material is carbon steel.")
    environment = sheet.default(detail.environment, "air", "The environment is air.")
    if detail.temperature is None:
        sheet.assume(f"The temperature is {room:g} °C.")
        return material, environment, room
    hottest(case, detail.temperature, rules.materials.moduli[material].creep_from)
    return material, environment, detail.temperature


def hottest(case: Case, temperature: float, limit: float) -> None:
    if temperature > limit + 1e-6:
        beyond(case, "temperature", f"{temperature:.4g} °C is above the {limit:.0f} °C that this method covers.")


def beyond(case: Case, column: str, message: str) -> None:
    """Stops at a limit of scope, unless a study has lifted those."""
    if case.scope_limits:
        raise OutOfScope(column, message)


def tabulated_modulus(rules: Rulebook, sheet: CalcSheet, material: str, temperature: float) -> float:
    table = rules.materials.moduli[material]
    sheet.use(table)
    if temperature <= table.temperature[0]:
        return table.modulus[0]
    return float(np.interp(temperature, table.temperature, table.modulus))


def modulus(case: Case, rules: Rulebook, sheet: CalcSheet, material: str, temperature: float) -> float:
    if case.detail.elastic_modulus:
        return sheet.step("E", "Elastic modulus", case.detail.elastic_modulus, "MPa")
    value = tabulated_modulus(rules, sheet, material, temperature)
    sheet.assume(f"The elastic modulus is {value:.0f} MPa, from the material and temperature.")
    return sheet.step("E", "Elastic modulus", value, "MPa", "", rules.materials.moduli[material])


def partial_factors(case: Case, sheet: CalcSheet) -> tuple[float, float]:
    """On load, and on strength."""
    return (
        sheet.step("γ_F", "Partial factor on load", sheet.default(case.detail.gamma_f, 1.0, "gamma_f is 1.")),
        sheet.step("γ_M", "Partial factor on strength", sheet.default(case.detail.gamma_m, 1.0, "gamma_m is 1.")),
    )


def no_partial_factors(case: Case, sheet: CalcSheet) -> None:
    if (case.detail.gamma_f or 1) > 1 or (case.detail.gamma_m or 1) > 1:
        sheet.note("gamma_f and gamma_m belong to IIW and EN 1993, and are not applied here.")


def seawater_factor(case: Case, sheet: CalcSheet, environment: str) -> float:
    """What divides the life on a curve drawn from tests in air."""
    if environment == "air":
        if (case.detail.environment_factor or 1) > 1:
            sheet.note("In air, environment_factor is not applied to this curve.")
        return sheet.step("f_E", "Environment factor", 1.0)
    if case.detail.environment_factor is None:
        raise OutOfScope("environment_factor", f"The curve is for air. For {environment}, fill in environment_factor.")
    return sheet.step("f_E", "Environment factor", case.detail.environment_factor)
