"""The errors that reach a user. Each message is complete and says how to fix the problem."""

import math


class InputError(ValueError):
    """A file, option or rule file cannot be used at all (exit status 2)."""


class OutputError(RuntimeError):
    """The program could not do its work, as with no Pango or a locked file (exit status 3)."""


class OutOfRangeError(ValueError):
    """An equation was given a value outside the range that it is valid for."""


def require_range(
    symbol: str, value: float, *, above: float = -math.inf, at_least: float = -math.inf, up_to: float = math.inf
) -> None:
    """Raises OutOfRangeError unless `value` is within the bounds. NaN is never within them."""
    if not (value > above and at_least <= value <= up_to):
        bounds = {"above": above, "at least": at_least, "at most": up_to}
        wanted = " and ".join(f"{words} {bound:g}" for words, bound in bounds.items() if math.isfinite(bound))
        raise OutOfRangeError(f"{symbol} is {value:g}, but the equation is valid only where it is {wanted}.")
