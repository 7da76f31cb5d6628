"""Units as people write them, to factors. pint sees only expressions that this module has built."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from checker.intake.values import counts
from checker.intake.values.numbers import CellError, tidy
from checker.model.codes import Code


class Dimension(NamedTuple):
    inside: str  # pint's name for the unit used inside
    si: str
    us: str
    noun: str
    usual: tuple[str, ...] = ()


DIMENSIONS = {
    "length": Dimension("mm", "mm", "in", "a length", ("mm", "m", "in")),
    "stress": Dimension("MPa", "MPa", "ksi", "a stress", ("MPa", "Pa", "ksi", "psi", "GPa", "kPa")),
    "class": Dimension("MPa", "MPa", "MPa", "a stress", ("MPa",)),
    "intensity": Dimension("N/mm**1.5", "MPa√m", "ksi√in", "a stress intensity", ("MPa√m", "N/mm^1.5")),
    "temperature": Dimension("degC", "°C", "°F", "a temperature"),
    "angle": Dimension("radian", "deg", "deg", "an angle", ("deg", "rad")),
    "time": Dimension("year", "years", "years", "a time"),
    "energy": Dimension("J", "J", "ft*lbf", "an energy"),
    "force": Dimension("N", "kN", "kip", "a force"),
    "moment": Dimension("N*mm", "kN*m", "kip*ft", "a moment"),
    "pressure": Dimension("MPa", "MPa", "psi", "a pressure", ("MPa", "bar", "psi", "kPa", "Pa")),
    "area": Dimension("mm**2", "mm^2", "in^2", "an area", ("mm^2", "cm^2", "m^2", "in^2")),
    "volume": Dimension("mm**3", "mm^3", "in^3", "a section modulus", ("mm^3", "cm^3", "m^3", "in^3")),
}
PARIS_UNITS = {"si": "m/cycle, MPa*m^0.5", "us": "in/cycle, ksi*in^0.5"}

_SPELLINGS = {
    "mm": "mm millimetre millimeter millimetres millimeters",
    "cm": "cm",
    "m": "m metre meter metres meters",
    "micrometer": "μm um micron microns",
    "nanometer": "nm",
    "inch": 'in inch inches zoll "',
    "foot": "ft foot feet",
    "thou": "mil mils thou",
    "Pa": "pa pascal",
    "kPa": "kpa",
    "MPa": "mpa megapascal megapascals",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "(1000*ksi)": "msi",
    "bar": "bar",
    "N": "n newton",
    "daN": "dan",
    "kN": "kn",
    "meganewton": "mn",
    "kgf": "kgf kp kg",  # no input is a mass, so kg/mm2 is a stress
    "lbf": "lbf lb lbs",
    "kip": "kip kips",
    "J": "j joule joules",
    "kJ": "kj",
    "(N*mm)": "nmm",
    "(kN*m)": "knm",
    "(foot*lbf)": "ftlb ftlbf",
    "year": "year years yr yrs y a jahr jahre jahren an ans anos anni jaar",
    "month": "month months",
    "week": "week weeks",
    "day": "day days d",
    "hour": "hour hours h hr hrs",
    "minute": "min minutes",
    "second": "s sec seconds",
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_SCALES = {
    "temperature": {
        "degC": "c °c degc celsius degreesc",
        "degF": "f °f degf fahrenheit degreesf",
        "kelvin": "k kelvin",
    },
    "angle": {"degree": "° deg degree degrees", "radian": "rad radian radians", "milliradian": "mrad"},
}
_FROM_ZERO = re.compile(r"(?i)(.+?)[ _,-]*\(?(?:(g|gauge|gage|ü)|a|abs|absolute)\.?\)?")  # as in barg and psi(a)
_ATMOSPHERE = 0.101325  # MPa
_PLAIN = {"", "-", "1", "–", "—"}
_OTHER_SCRIPTS = {"мпа": "MPa", "гпа": "GPa", "кпа": "kPa", "па": "Pa", "мм": "mm", "см": "cm", "м": "m", "н": "N"}
_OTHER_SCRIPTS |= {"кн": "kN", "кгс": "kgf", "кг": "kg", "лет": "years", "года": "years", "год": "year"}
_OTHER_SCRIPTS |= {"년": "years", "年": "years", "años": "years", "år": "years", "années": "years"}
_FACTOR = re.compile(
    r' ?([*/.-]?) ?(√ ?)?([a-zA-Zμ]+|")(?: ?\^ ?\(?(-?[0-9](?:[.,][0-9]+|/2)?)\)?|(-?[0-9](?:[.,]5|/2)?))?'
)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _expression(text: str) -> str:
    """`N/mm^3/2` to `N**1*mm**-1.5`."""
    if "mPa" in text:
        raise CellError(
            "is in mPa, millipascals, which is not plausible. You probably mean MPa", Code.IMPLAUSIBLE_VALUE
        )
    text = re.sub(r"[^\W\d_]+", lambda word: _OTHER_SCRIPTS.get(word[0].lower(), word[0]), text)
    text = re.sub(r"(?i)[*\s]*(?:sqrt|√)\s*\(?\s*([a-z]+)\s*\)?", r"*√\1", text.replace("**", "^")).rstrip(".")
    factors, position = [], 0
    while position < len(text):
        found = _FACTOR.match(text, position)
        name = found and ("(N*m)" if found[3] == "Nm" else _NAMES.get(found[3].lower()))
        if not found or not name:
            return ""
        top, _, bottom = (found[4] or found[5] or "1").replace(",", ".").partition("/")
        power = float(top) / float(bottom or 1) * (0.5 if found[2] else 1) * (-1 if found[1] == "/" else 1)
        factors.append(f"{name}**{power}")
        position = found.end()
    return "*".join(factors) if len(factors) < 6 else ""


@lru_cache(maxsize=1024)
def conversion(unit: str, kind: str) -> tuple[float, float]:
    """The factor and offset from `unit` to the unit used inside, where pressure is gauge."""
    unit = tidy(unit)
    if kind not in DIMENSIONS:
        return 1.0 if unit in _PLAIN else counts.factor_of(unit, kind), 0.0
    dimension = DIMENSIONS[kind]
    if unit in _PLAIN:
        if kind == "class":
            return 1.0, 0.0
        raise CellError(
            f"has no unit. Put its unit after the number, or in the header as in [{dimension.si}]", Code.MISSING_UNIT
        )
    if unit == dimension.inside:
        return 1.0, 0.0
    quantity = _registry().Quantity
    if kind in _SCALES:
        word = unit.lower().replace(" ", "").replace(".", "")
        for name, spellings in _SCALES[kind].items():
            if word in spellings.split():
                zero, hundred = (quantity(x, name).to(dimension.inside).magnitude for x in (0.0, 100.0))
                return (hundred - zero) / 100, zero
    elif (expression := _expression(unit)) and (given := quantity(expression)).is_compatible_with(dimension.inside):
        return float(f"{given.to(dimension.inside).magnitude:.15g}"), 0.0
    elif kind == "pressure" and (marked := _FROM_ZERO.fullmatch(unit)) and _is_plain_pressure(marked[1]):
        return conversion(marked[1], kind)[0], 0.0 if marked[2] else -_ATMOSPHERE
    raise CellError(
        f"has the unit '{unit}', which is not {dimension.noun}, or is not known. "
        f"Convert the value to a unit such as {dimension.si}, and give it with that unit",
        Code.UNKNOWN_UNIT,
    )


def _is_plain_pressure(unit: str) -> bool:
    expression = _expression(unit)
    return bool(expression) and _registry().Quantity(expression).is_compatible_with("MPa")


def paris_factors(unit: str) -> tuple[float, float]:
    """The factors on growth and on K. They stay apart, since pint fails on many fractional powers."""
    found = re.fullmatch(r"(?i)(\w+) ?/ ?cyc(?:les?)? ?[,;] ?(.+)", tidy(unit))
    if not found:
        raise CellError(
            "needs two units, for growth and for K. Put those of its source in the header, "
            f"as in paris_c [{PARIS_UNITS['si']}] or paris_c [mm/cycle, N/mm^1.5]",
            Code.MISSING_UNIT,
        )
    return conversion(found[1], "length")[0], conversion(found[2], "intensity")[0]


def is_unit(text: str, *kinds: str) -> bool:
    """Whether `text` is a unit of one of these kinds, or of any kind if none is named."""
    if len(text) > 40:
        return False
    for kind in kinds or (DIMENSIONS if counts.is_common(text) else (*DIMENSIONS, "rate", "paris")):
        try:
            paris_factors(text) if kind == "paris" else conversion(text, kind)
        except CellError:
            continue
        return True
    return False


def agree(one: str, other: str, kind: str) -> bool:
    """Whether two spellings are the same unit."""
    if tidy(one) == tidy(other):
        return True
    try:
        return (
            paris_factors(one) == paris_factors(other)
            if kind == "paris"
            else conversion(one, kind) == conversion(other, kind)
        )
    except CellError:
        return False


def combined(one: str, other: str, kind: str, preferred: str) -> str:
    """The unit of a value that has one in two places, either of which may be blank.

    Two units that disagree make one that cannot be read, such as `MPa or ksi`, so the value is refused.
    Of two that agree, the spelling of `preferred` is kept.
    """
    if one and other and not agree(one, other, kind):
        return f"{one} or {other}"
    return preferred or one or other


def is_us(unit: str) -> bool:
    return re.search(r"(?i)\b(in|inch|inches|ksi|psi[ga]?)\b", unit) is not None
