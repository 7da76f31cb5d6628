"""What a recorded column holds, by its name and unit."""

import re
from enum import Enum, auto

from checker.intake.values import units
from checker.intake.values.cells import key
from checker.intake.values.numbers import tidy


class Role(Enum):
    DISMISSED = auto()
    DATE = auto()  # time may start again when this moves on
    TIME = auto()
    COUNTER = auto()
    COUNT = auto()
    RANGE = auto()
    AMPLITUDE = auto()
    MEAN = auto()
    START = auto()  # of a counted cycle: from, or its minimum
    END = auto()
    SIGNAL = auto()


CLOCKS = (Role.DATE, Role.TIME, Role.COUNTER)
SIZES = (Role.RANGE, Role.AMPLITUDE)

_STRAINS = {
    1e-6: "μm/m um/m με uε μe ue μeps ueps microstrain microstrains μstrain ustrain μstr ustr μin/in uin/in "
    "microepsilon mikrodehnung 1e-6 10^-6",
    1e-3: "mm/m mε millistrain mstrain ‰",
    1e-2: "% %strain percent",
    1.0: "mm/mm m/m in/in strain ε",
}
_STRAIN = {spelling: factor for factor, spellings in _STRAINS.items() for spelling in spellings.split()}
_SECONDS = re.compile(r"[mμun]?s|(?i:m?secs?|(milli)?seconds?|min|minutes?|hrs?|hours?|days?|years?)|h|d|TS")
_OTHER_UNITS = re.compile(r"(?i)[mk]?(v|w|hz)|m?v/v|volts?|g|rpm|m/s(\^?2)?|deg/s|deg ?[cf]|%|%rh")
_TIME = re.compile(
    r"(elapsed|rel(ative)?|abs(olute)?|total|test|run|scan|step|local|utc)?"
    r"(time|zeit|temps|tiempo|tempo|tijd|tid|czas|aika|uhrzeit|messzeit|heure|hora|время|시간|시각|时间|時間)"
    r"(?!step|inc|delta|interval|zone|of(max|min)).*|datetime|dateandtime|utc|elapsed|xvalue|seconds?|minutes?|hours?"
)
_DATE = re.compile(r"date|datum|fecha|day|month|year|step|loadstep|날짜|日付|日期")
_COUNTER = re.compile(r"(index|sample|record|scan|row|point|cycle|frame|increment)(no|nr|number)?|no|nr|x")
_DURATION = re.compile(r"period|duration|step|interval|inc|delta|^dt$|^t[pzs]$")
_COUNT = re.compile(
    r"\b(counts?|cycles|cycle count|ncycles|occurr?ences?|repeats|repetitions|reversals|frequency|freq|anzahl|zyklen"
    r"|\w*spiele|\w*spielzahl|lastwechsel|häufigkeit|nombre|ciclos|cicli|aantal|antall?"
    r"|hits|events|liczba|cykl[ie]r?|sykl\w+|lukumäärä|počet|cicli|циклов|количество|횟수|반복수|回数|次数)\b"
    r"|^(n|ni|n i|num|number|qty|quantity)$"
)
_NO_COUNT = re.compile(r"\b(cum\w*|kum\w*|summen\w*|exceed\w*|allow\w*|permi\w*|failure|endurance)\b")
_STRESS_ROLES = {
    Role.AMPLITUDE: r"(?<!variable )(?<!constant )\b(\w*amplitudes?|amplitud|ampiezza"
    r"|ampl?|alternating|[sσ] ?a|진폭|振幅)\b",
    Role.RANGE: r"\b(\w*(stress|strain)ranges?|ranges?|rng|\w*schwingbreiten?|\w*spanne|spannweite|[ée]tendue|rango"
    r"|escursione|\w*vidde|delta ?(s|sig|sigma|σ|stress|eps|strain)|δ ?[sσετ]\w*|dsigma|peak (to )?peak|pk pk|p p"
    r"|zakres|vaihteluväli|rozkmit|spanningswisseling|размах)\b|범위|範囲|范围",
    Role.MEAN: r"\b(means?|mittel\w*|moyenne|media|[sσ] ?m|평균|平均)\b",
    Role.START: r"\b(from|von|[sσ]?min|minimum|valley|trough)\b",
    Role.END: r"\b(to|nach|[sσ]?max|maximum|peak)\b",
}


def spaced(name: str) -> str:
    """`StressRange` and `stress_range` as `stress range`."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", tidy(name).replace("∆", "Δ"))
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def strain_factor(unit: str) -> float | None:
    """From a unit of strain to m/m; None for any other unit."""
    return _STRAIN.get(re.sub(r"\s|(?<=micro)-", "", tidy(unit).casefold()))


def is_load_unit(unit: str) -> bool:
    return bool(unit) and (strain_factor(unit) is not None or units.is_unit(unit, "stress"))


def is_other_unit(unit: str) -> bool:
    """Whether a unit is known, and is plainly not a stress or a strain."""
    kinds = ("length", "temperature", "angle", "time", "force", "moment")
    if not unit or unit == "MPa":  # the usual unit, which is told without loading pint
        return False
    return _OTHER_UNITS.fullmatch(unit) is not None or units.is_unit(unit, *kinds)


def is_elapsed(name: str, unit: str) -> bool:
    """Whether a column is in a unit of time, and is not named as a length of time such as a wave's period."""
    return _SECONDS.fullmatch(unit) is not None and not _DURATION.search(key(name))


def stress_role(name: str) -> Role:
    text = spaced(name)
    return next((role for role, pattern in _STRESS_ROLES.items() if re.search(pattern, text)), Role.SIGNAL)


def without_role(name: str) -> str:
    """`lift` from `lift stress range`."""
    pattern = r"(?i)(?<![^\W_])((stress|strain)[ _]?)?(ranges?|amplitudes?|from|to|min|max)(?![^\W_])"
    return re.sub(pattern, "", name).strip(" _-:,")


def is_no_count(name: str) -> bool:
    """Such as a running total, or the cycles allowed."""
    return _NO_COUNT.search(spaced(name)) is not None


def role_of(name: str, unit: str) -> Role:
    if name.startswith("#"):
        return Role.DISMISSED
    word, text = key(name), spaced(name)
    if _COUNT.search(text) and not is_no_count(name) and (unit == "%" or not is_load_unit(unit)):
        return Role.SIGNAL if unit != "%" and is_other_unit(unit) else Role.COUNT
    timed = _SECONDS.fullmatch(unit) is not None
    if not is_load_unit(unit) and (timed or not is_other_unit(unit)):
        if _TIME.fullmatch(word) or re.fullmatch(r"[tT]_?\d*" if timed else r"t_?\d*", name):
            return Role.TIME
        if _DATE.fullmatch(word):
            return Role.DATE
        if _COUNTER.fullmatch(word):
            return Role.COUNTER
    return stress_role(name) if is_load_unit(unit) or not is_other_unit(unit) else Role.SIGNAL
