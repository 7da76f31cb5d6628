"""What a number format adds to a number: words, signs, a percentage or a scale. Mere decimals add nothing."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from checker.intake.files.grid import Shown

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|(?<=[0#?.])e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*(?:[eE][+-]?\d+)?)\]")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DIGITS = ("0", "#", "?", "general", "@")
_SIGNS = re.compile(r"[-−–()]")
_ALTERS_NUMBER = re.compile(r"\d[\^eE]?$|(?<![^\W\d])[-−–]$|[±∓]")
_AMPLITUDE = re.compile(r"(?i)\bamp|amplitud|ausschlag|half|ампл|진폭|振幅|^[sσ][ _]?a(?:lt)?\b")
_RATE_OR_MULTIPLE = re.compile(
    r"(?i)\b(?:per|pro|par|por|p\.a|annual\w*|yearly|daily|jährlich|thousands?|tsd|tausend|millions?|mio|тыс|млн)\b"
)


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    for_text: bool = False
    before: str = ""
    after: str = ""
    scale: float = 1.0


def _literal(token: str) -> str:
    if token[0] in '"\\':
        return token.strip('"') if token[0] == '"' else token[1:]
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    return "" if token[0] in "[_*" else token


def _section(tokens: list[str]) -> _Section:
    condition = next(((found[1], float(found[2])) for found in map(_CONDITION.fullmatch, tokens) if found), None)
    digits = [index for index, token in enumerate(tokens) if token.lower() in _DIGITS]
    if not digits:
        return _Section(condition)
    first, end = digits[0], digits[-1] + 1
    if "/" in tokens[first:]:  # a fraction, whose denominator may be fixed
        while end < len(tokens) and (tokens[end].isdigit() or tokens[end] == "/" and tokens[end - 1] == "?"):
            end += 1
    while end < len(tokens) and tokens[end] in (",", "."):
        end += 1
    commas = sum(map(len, re.findall(r",+(?=\.|$)", "".join(t for t in tokens[first:end] if len(t) == 1))))
    before, after = ("".join(map(_literal, part)) for part in (tokens[:first], tokens[end:]))
    after = "" if after.strip() in ("-", "[-]", "(-)") else re.sub("^1/", "/", after.strip())
    scale = 100.0 ** min(tokens.count("%"), 2) / 1000.0 ** min(commas, 5)
    return _Section(condition, "@" in tokens, before.rstrip(".,").strip(), after, scale)


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts))


def _without_sign(section: _Section) -> _Section:
    """A negative number keeps its own sign, however the format marks it."""
    return section._replace(before=_SIGNS.sub("", section.before).strip(), after=section.after.strip("-) "))


def _adds(section: _Section) -> bool:
    return bool(section.before.strip("+ ") or section.after or section.scale != 1)


def matters(code: str) -> bool:
    """Whether the format can make a cell say more than its number."""
    return any(_adds(_without_sign(each) if index else each) for index, each in enumerate(_sections(code)))


def _applying(sections: list[_Section], value: float) -> _Section:
    if any(section.condition for section in sections):
        for section in sections:
            if not section.condition or _COMPARE.get(section.condition[0], operator.ne)(value, section.condition[1]):
                return section
        return _Section(None)
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index if index < len(sections) else 0]


def as_shown(cell: object, code: str) -> object:
    """The cell itself, unless its format adds something."""
    sections = _sections(code)
    if isinstance(cell, str):
        section = next((each for each in sections if each.for_text), None)
        return f"{section.before}{cell} {section.after}".strip() if section and cell[0].isdigit() else cell
    if isinstance(cell, bool) or not isinstance(cell, int | float):
        return cell
    section = _applying([each for each in sections if not each.for_text] or [_Section(None)], cell)
    section = _without_sign(section) if cell < 0 else section
    if not _adds(section) or (cell == 0 and not section.after):
        return cell
    before = section.before.replace("+/-", "±").replace("+-", "±").strip("+ ")
    after = section.after.removesuffix(")") if before.startswith("(") and cell > 0 else section.after
    if _AMPLITUDE.search(before):
        before = "±"
    elif _RATE_OR_MULTIPLE.search(before):  # it means the same after the number, where it is read
        before, after = "", f"{before.strip(':= ')} {after}"
    lead, label = (before, "") if _ALTERS_NUMBER.search(before) else ("", before)
    shown = Shown(f"{lead}{cell * section.scale:.15g} {after}".strip())
    shown.stored, shown.code, shown.scale, shown.label = float(cell), code, section.scale, label
    return shown
