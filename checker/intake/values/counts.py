"""The words that may go with a count or a plain number: multipliers, names for a cycle, and periods."""

import re
from typing import NamedTuple

from checker.intake.values.numbers import CellError
from checker.model.codes import Code

_WORDS = {
    1.0: "cycle cycles cyc cycl times repeats repetitions passes passages events blocks count counts n no nos number "
    "pcs x × zyklus zyklen lastwechsel lastspiele lastzyklen schwingspiele spannungsspiele lw ssp mal anzahl stk stück "
    "ciclo ciclos cicli cycli cykler cykli cykly cyklů sykler sykliä wisselingen fois veces volte çevrim "
    "цикл цикла циклов раз 회 번 사이클 回 次 サイクル",
    1e3: "thousand thousands k tsd tausend mille milliers mila migliaia duizend tusen tuhatta tys тыс тысяч 천 千",
    1e4: "만 万 萬",
    1e5: "lakh lakhs 십만 十万",
    1e6: "million millions mio mill mln mn mega millionen millón millon millones milione milioni milhão milhões "
    "miljoen miljon miljoner millioner miljoonaa milion milionów milyon млн миллион миллиона миллионов 백만 百万 百萬",
    1e7: "crore crores 천만 千万",
    1e8: "억 億 亿",
    1e9: "mrd mld milliard milliards milliarde milliarden miliardi miljard млрд",
}
_COMMON = {"repeats", "events", "blocks", "passes", "count", "counts", "n", "no", "nos", "number", "x", "anzahl"}
_FACTORS = {word: factor for factor, words in _WORDS.items() for word in words.split()}
_PERIODS = {
    1.0: "year years yr y a annum jahr an année año ano anno jaar år vuosi rok год 년 年",
    12.0: "month monat mois mes mese maand месяц 월 月",
    365.25 / 7: "week wk woche semaine semana settimana неделю 주 週 周",
    365.25: "day d tag jour día dia giorno dag день сутки 일 日 天",
    365.25 * 24: "hour hr h stunde std heure hora ora uur час 시간",
    365.25 * 24 * 60: "minute min minuto мин 분",
    365.25 * 24 * 3600: "second sec s sekunde seconde segundo 초",
}
_IN_A_YEAR = {word: number for number, words in _PERIODS.items() for word in words.split()}
_PER = re.compile(r"(?:(?<![\w^])1 ?)?(?:/|\b(?:per|pro|je|par|por|al|a|each|every|в) ) ?(\w+)\.?$|\b(\w+) ?\^?-1$")
_ADVERBS = {"p.a.": "year", "pa": "year", "yearly": "year", "annually": "year", "jährlich": "year", "daily": "day"}
_ADVERBS |= {"hz": "second", "rpm": "minute"}
_POWER = re.compile(r"[x×*]?(?:10\^|1?e\+?)([0-9]{1,2})|[x×*]?1(0{3,9})s?|'?(000)s?")


class Words(NamedTuple):
    factor: float = 1.0
    period: str = ""  # as in "per day"
    counted: bool = False  # they name a cycle


def _factor(word: str) -> float | None:
    """M is a million, but m could be a thousand or a million; so could mil, and a billion has two sizes."""
    if word == "M":
        return 1e6
    if power := _POWER.fullmatch(word.lower()):
        return 10.0 ** (int(power[1]) if power[1] else len(power[2] or power[3]))
    return _FACTORS.get(word.lower().rstrip("."))


def _parts(word: str) -> list[str]:
    """Mcycles and 만회 are two words."""
    splits = ([word[:at], word[at:]] for at in (1, 2) if _factor(word) is None and word[at:].lower() not in _COMMON)
    return next((pair for pair in splits if (_factor(pair[0]) or 0) > 1 and _factor(pair[1]) == 1), [word])


def words_of(text: str) -> Words | None:
    """What tidy text says of a count; None if any of it is not known."""
    period, last = "", text.lower().rpartition(" ")[2]
    if last in _ADVERBS:
        text, period = text.rpartition(" ")[0], _ADVERBS[last]
    elif (per := _PER.search(text.lower())) and (per[1] or per[2]) in _IN_A_YEAR:
        text, period = text[: per.start()], per[1] or per[2]
    text = re.sub(r"(?<=\d)[ ,.'](?=000)", "", text)
    words = [part for word in re.sub(r"(?i)\b(of|de|di|in)\b|^[x×*] ", "", text).split() for part in _parts(word)]
    factors = [factor for word in words if (factor := _factor(word))]
    multipliers = [factor for factor in factors if factor != 1]
    if len(factors) < len(words) or len(multipliers) > 1:
        return None
    return Words(multipliers[0] if multipliers else 1.0, period, 1.0 in factors)


def is_common(text: str) -> bool:
    """Whether a word that may follow a count is more often a name or a remark, and so is no sign of a unit."""
    return text.lower().strip(". ") in _COMMON | {"in", "of", "de", "di"}


def factor_of(unit: str, kind: str) -> float:
    """From a number with these words to the plain number. A cycle is 1 here; to pint it is 2 pi."""
    if kind == "number":
        if unit in ("%", "x", "×"):
            return 0.01 if unit == "%" else 1.0
        raise CellError(
            f"has '{unit}' with it, but is a ratio or a factor, which has no unit. "
            "Work out that ratio or factor, and give it as a plain number",
            Code.UNKNOWN_UNIT,
        )
    if unit == "%":
        raise CellError(
            "is a share in %, not a number of cycles. Multiply the share by the total, and give that", Code.UNKNOWN_UNIT
        )
    words = words_of(unit)
    if words is None:
        whole = "in a year" if kind == "rate" else "in the whole life"
        raise CellError(
            f"has '{unit}' with it, which is not known as a multiplier or as a word for cycles. Work out the full "
            f"number {whole}, and give it in digits alone, such as 2000000 or 2e6 for two million",
            Code.UNKNOWN_UNIT,
        )
    if not words.period:
        return words.factor
    in_a_year = _IN_A_YEAR[words.period]
    if kind == "rate" and in_a_year == 1:
        return words.factor
    # How much of a year the structure works is not known, so only its designer can turn days into years.
    more = "" if in_a_year == 1 else f" (times {in_a_year:,.10g}, if the load never stops)"
    if kind == "rate":
        raise CellError(
            f"is in '{unit}', but must be for a year. Work out the number in a year{more}, and give that",
            Code.UNKNOWN_UNIT,
        )
    raise CellError(
        f"is in '{unit}', which is a rate, but this column takes the total for the whole life. Give the number in a "
        f"year{more} under cycles_per_year (or repeats_per_year), and the years under design_life",
        Code.UNKNOWN_UNIT,
    )
