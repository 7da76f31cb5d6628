"""A multiplier in words or signs, as it stands in or over a header."""

import re
from typing import NamedTuple

from checker.intake.values.numbers import tidy

_WORDS = {
    3: r"thousands?|tausend|tsd|milliers?|millares|miles de|migliaia|тыс\w*|천|千|'000s?|000s",
    4: r"만|万",
    6: r"million(?:s|en|es)?|millones|milioni|mio|mill|млн|백만|百万",
    9: r"billions?|milliard(?:s|en)?|mrd",
}
_MULTIPLIER = re.compile(
    r"(?i)(?<![\w.,^])(?:(?:in|en) )?(?:[x×*] ?)?(?:(?:10 ?\^ ?|1e\+?0?)(?P<power>-?\d)|1(?P<zeros>(?:[ ,.']?000)+)|"
    + "|".join(f"(?P<e{power}>{words})" for power, words in _WORDS.items())
    + r")(?:회|回|次)?(?!\w)\.?"
)


class Multiplier(NamedTuple):
    power: int
    rest: str  # the text without it

    @property
    def unit(self) -> str:
        return f"10^{self.power}"


def multiplier_in(text: str) -> Multiplier | None:
    """None where it is part of a number, as in `2 million cycles` or `2×10^6`."""
    text = tidy(text[:300])
    found = _MULTIPLIER.search(text)
    if not found or re.search(r"\d ?[x×*]? ?$", text[: found.start()]):
        return None
    name = str(found.lastgroup)
    power = int(found[name]) if name == "power" else found[name].count("0") if name == "zeros" else int(name[1:])
    rest = re.sub(r"[\[\]()]|\b(?:of|de)\s*$|^\s*(?:of|de)\b", " ", f"{text[: found.start()]} {text[found.end() :]}")
    return Multiplier(power, " ".join(rest.split()).strip(",: "))
