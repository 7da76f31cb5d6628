"""What a title, a note or a remark says about the values beside it."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from checker.intake.records.multipliers import multiplier_in
from checker.intake.records.vocabulary import unaccented, words_of
from checker.intake.unread import harmless, meanings
from checker.intake.values import units
from checker.intake.values.numbers import tidy


class Topic(Enum):
    AMPLITUDE = auto()
    STRESS_UNIT = auto()
    LENGTH_UNIT = auto()
    MULTIPLIER = auto()  # of cycles
    PERIOD = auto()
    FACTOR = auto()
    TEMPERATURE = auto()


class Statement(NamedTuple):
    topic: Topic
    says: str  # follows "says that"
    fix: str
    unit: str = ""
    value: float = 1.0
    is_plain: bool = True  # and not a mere mention
    of_all: bool = False  # every column, and not only some


_ALL = re.compile(r"\b(?:all|alle|alla|tou[st]|toutes|tod[ao]s|tutt[ei]|wszystkie|kaikki|все)\b|모든|全|所有")
_VALUES = re.compile(r"\b(?:values?|werte|valeurs|valor[ei]s?|waarden|loads?|figures|data)\b")
_NOT = r"\b(?:not|no|non|nicht|keine?|pas|niet|geen|ikke|inte|nie|не|without|ohne|sans|sin|excl\w*)\b"
_AMPLITUDE = r"\w*amplitud\w*|\bampl\b|ampiezz\w|амплитуд\w*|진폭|振幅|half (?:of )?(?:the )?(?:stress )?ranges?"
_KIND_OF_LOADING = re.compile(
    rf"(?:[ck]onstant|[ck]ostant|variab|random|variering)\w* (?:stress )?(?:{_AMPLITUDE})|"
    rf"(?:{_AMPLITUDE}) (?:[ck]ons?tant|costant|variab)\w*|(?:일정|변동|一定|変動|变|等) ?(?:진폭|振幅)|"
    rf"{_NOT}(?: \w+)? (?:{_AMPLITUDE})"
)
_RANGE = r"\b(?:ranges?|\w*schwingbreiten?|etendues?|rangos?|twice|doubled?|2 ?x)\b"
_INCLUDED = re.compile(
    r"\b(?:incl\w*|inkl\w*|already|contains?|enthalt\w*|bereits|berucksichtigt|compris\w*|deja|inbegrepen|"
    r"(?:been|was|were) \w+ed)\b|포함|含"
)
_OWED = re.compile(
    r"\b(?:to be|must|shall|should|apply|applies|multiply|add|anzuwenden|anzusetzen|gilt|noch|appliquer|aplicar|"
    rf"applicare|toepassen|toe te passen)\b|{_NOT} (?:\w+ )?(?:incl|inkl|appl|enthalt|beruck|compris)|미포함|未|不含"
)
_WITHOUT = re.compile(rf"{_NOT}|미포함|未|不含")
_PRESSURE = re.compile(r"pressure|druck|pression|presion|modul")
_CONVERTED = re.compile(r"convert|umgerechnet|original|환산")
_UNIT_WORD = re.compile(r"(?<![\w.,/])(?<!\d )[^\W\d_]{2,6}(?:/[a-zм]{2}\^?2)?(?![\w/√*^])")
_SIZES = re.compile(r"dimension|abmessung|\bmasse\b|\bmaten\b|\bcotes\b|치수|寸法|尺寸")
_NUMBER = r"(?<![\w.,-])(\d{1,3}(?:[.,]\d+)?)(?![\w-]|[.,]\d)"
_LINK = re.compile(r"(?:\b(?:of|is|by|von|ist|mit|de|par|por|di|van|pa|av)\b|\W)*")
_TIMES = re.compile(r"(?:^|\W)[x×*] ?$")
_DEGREES = re.compile(r"(?<![\w.,-])(\d{3}) ?(?:°|deg ?)([cf])\b")
_WARM = 100.0  # °C: no code asks anything of a lower temperature


@lru_cache(maxsize=4096)
def statements_in(text: str) -> tuple[Statement, ...]:
    """None in a text that starts with #."""
    if text.lstrip().startswith("#"):
        return ()
    if not _may_say(text[:2000]):
        return ()
    clauses = re.split(r"; |(?<=\w{5})\. +|\n", text[:2000])
    return tuple(
        each._replace(of_all=bool(_ALL.search(words)))
        for clause in map(tidy, clauses)
        if (words := words_of(clause))
        for find in (_amplitudes, _units, _cycles, _factors, _temperatures)
        for each in find(clause, words)
    )


def _may_say(text: str) -> bool:
    """A quick test, since a long table may have a text of its own on each row. Such texts differ in their digits."""
    return _may_say_with_any_digits(re.sub(r"\d+", "0", text))


@lru_cache(maxsize=4096)
def _may_say_with_any_digits(text: str) -> bool:
    words = words_of(text)
    subjects = (meanings.COUNT, meanings.THICKNESS, *meanings.FACTORS)
    return bool(
        _of_stress(words)
        or any(each.words.search(words) for each in subjects)
        or any(each.search(words) for each in (meanings.PER_PERIOD, harmless.UNIT, _SIZES))
        or re.search(rf"{_AMPLITUDE}|°|deg|\b(?:in|en|n|counts?|k ?[tfsgw])\b|тыс|млн|[단単单]", words)
        or re.search(r"[×*℃]|\b[xX] ?0", text)
    )


def _of_stress(words: str) -> bool:
    return bool(meanings.STRESS.words.search(words) or _VALUES.search(words))


def _amplitudes(text: str, words: str) -> Iterator[Statement]:
    words = _KIND_OF_LOADING.sub(" ", words)
    signed = re.search(r"(?:±|\+/-)(?! ?\d)", text) and _of_stress(words)
    rest = re.sub(rf"{_AMPLITUDE}|{_NOT}(?: \w+)? {_RANGE}", " ", words)
    if (signed or re.search(_AMPLITUDE, words)) and not re.search(_RANGE, rest) and not _CONVERTED.search(words):
        fix = "Name each column of amplitudes as one, such as stress_amplitude or bending_amplitude."
        plain = _of_stress(words) or len(rest.split()) < 2
        yield Statement(Topic.AMPLITUDE, "the stresses are amplitudes", fix, is_plain=plain)


def _units(text: str, words: str) -> Iterator[Statement]:
    if _CONVERTED.search(words) or (_PRESSURE.search(words) and not meanings.STRESS.words.search(words)):
        return
    general = harmless.UNIT.search(words) or _VALUES.search(words)
    of_size = _SIZES.search(words) or meanings.THICKNESS.words.search(words)
    for topic, kind, noun, meant in (
        (Topic.STRESS_UNIT, "stress", "stresses", general or _of_stress(words) or re.fullmatch(r"in \w+", words)),
        (Topic.LENGTH_UNIT, "length", "sizes", of_size),
    ):
        names = [each for each in _UNIT_WORD.findall(text) if each.lower() not in ("in", "bar")] if meant else []
        found = [each for each in names if units.is_unit(each, kind)]
        if len(found) == 1:
            fix = f"Put the right unit in each header, as in [{found[0]}]."
            yield Statement(topic, f"the {noun} are in {found[0]}", fix, found[0], is_plain=kind == "stress")


def _cycles(text: str, words: str) -> Iterator[Statement]:
    counted = meanings.COUNT.words.search(words) or re.search(r"\b(?:n|counts?)\b", words)
    scale = multiplier_in(text)
    marked = re.search(r"(?i)\b(?:in|en|by|mit|par)\b|[×*]|\bx ?1|단위|単位|单位|тыс|млн", text)
    if scale and scale.power and marked and (counted or not scale.rest) and not _CONVERTED.search(words):
        fix = f"Type the cycles in full, or put the multiplier in their header, as in cycles [{scale.unit}]."
        yield Statement(Topic.MULTIPLIER, f"the cycles are multiplied by {scale.unit}", fix, value=10.0**scale.power)
    alone = meanings.PER_PERIOD.fullmatch(words)
    if alone or (counted and meanings.PER_PERIOD.search(words.replace("cycles y", "cycles per y"))):
        fix = "Give the number in one year under cycles_per_year, and give design_life."
        if not re.search(r"\d", text):  # `200 cycles per day for 20 years` shows how the total was found
            yield Statement(Topic.PERIOD, "the cycles are those of a period, not of the whole life", fix)


def _factors(text: str, words: str) -> Iterator[Statement]:
    owed = bool(_OWED.search(words))
    if (_INCLUDED.search(words) and not (owed or _WITHOUT.search(words))) or harmless.RESULT.search(words):
        return
    text = unaccented(text.casefold())
    for number in re.finditer(_NUMBER, text):
        value, before = float(number[1].replace(",", ".")), text[: number.start()]
        after = text[number.end() :].lstrip()
        if re.match(r"(?:[mc]?m|ft|kg|kn|t|hz)\b", after):
            continue
        if after.startswith("%"):
            if trailing := re.match(r"% (?:for|fur|pour|por|per|voor) (\w+)", after):  # add 20 % for impact
                before = trailing[1]
            value = value / 100 if value >= 100 else 1 + value / 100
        if value in (0, 1):
            continue
        if _TIMES.search(before) and _of_stress(words_of(before)[-20:]) and not re.search(r"\d\W*[x×*] ?$", before):
            fix = "If the stresses do not include it, give it as load_scale."
            yield Statement(Topic.FACTOR, f"the stresses are multiplied by {value:g}", fix, value=value)
        elif value <= 20 and (meaning := _factor_named(words_of(before).split()[-6:], bool(value % 1))):
            fix = f"If the values do not include it, give it in a column on Details. {meaning.fixes[0].text}"
            says = f"there is {meaning.noun} of {value:g}"
            yield Statement(Topic.FACTOR, says, fix, value=value, is_plain=owed or len(words.split()) < 7)


def _factor_named(before: list[str], has_decimals: bool) -> meanings.Meaning | None:
    """By the words before a number. A whole number must follow the name at once: `safety class 2` is no factor."""
    for end in range(len(before), max(len(before) - 4, 0), -1):
        between = " ".join(before[end:])
        if not (_LINK.fullmatch(between) or (has_decimals and not harmless.CITATION.search(between))):
            return None
        name = " ".join(before[max(end - 3, 0) : end])
        for meaning in meanings.FACTORS:
            ends = (each.end() for each in meaning.words.finditer(name))
            if meaning.words.search(before[end - 1]) or len(name) in ends:
                return next((each for each in meanings.FACTORS if each.words.search(name)), meaning)
    return None


def _temperatures(text: str, words: str) -> Iterator[Statement]:
    found = _DEGREES.search(text.casefold())
    if found and not harmless.FABRICATION.search(words):
        value = float(found[1]) if found[2] == "c" else (float(found[1]) - 32) / 1.8
        if value > _WARM:
            says, fix = f"the temperature is {value:.0f} °C", meanings.TEMPERATURE.fixes[0].text
            plain = bool(meanings.TEMPERATURE.words.search(words) or re.search("servi|operat|betrieb", words))
            yield Statement(Topic.TEMPERATURE, says, fix, value=value, is_plain=plain)


def worst_in(text: str) -> tuple[str, str] | None:
    """The severity and the words for a text that stands where the columns it speaks of cannot be seen."""
    found = []
    for each in statements_in(text):
        if each.topic is Topic.LENGTH_UNIT or (each.unit and units.agree(each.unit, "MPa", "stress")):
            continue
        severity = "error" if each.is_plain and not each.unit else "warning"
        found.append((severity, f"says that {each.says}, and is not read. {each.fix}"))
    return min(found, default=None)
