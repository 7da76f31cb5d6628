"""Arithmetic that works on either a float or an array with one value for each block.

NumPy accepts both, but is ten times slower on the single floats of constant-amplitude loading.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy import ndarray

from checker.model.arrays import Flags, Values

_PIECE = 16_384  # blocks


def where(condition: Flags, then: Values, otherwise: Values) -> Values:
    if isinstance(condition, ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def greater(a: Values, b: Values) -> Values:
    if isinstance(a, ndarray) or isinstance(b, ndarray):
        return np.maximum(a, b)
    return b if b > a else a


def lesser(a: Values, b: Values) -> Values:
    if isinstance(a, ndarray) or isinstance(b, ndarray):
        return np.minimum(a, b)
    return b if b < a else a


def clip(value: Values, low: float, high: float) -> Values:
    if isinstance(value, ndarray):
        return np.clip(value, low, high)
    return low if value < low else high if value > high else value


def largest(values: Values) -> float:
    return float(values.max() if isinstance(values, ndarray) else values)


def total(values: Values) -> float:
    return float(values.sum() if isinstance(values, ndarray) else values)


def block(values: Values, index: int) -> float:
    """The value for one block. A float is the same for every block."""
    return float(values[index] if isinstance(values, ndarray) else values)


def log10(value: Values) -> Values:
    return np.log10(value) if isinstance(value, ndarray) else math.log10(value)


def exp10(value: Values) -> Values:
    return np.exp(value * math.log(10)) if isinstance(value, ndarray) else 10**value


def share(part: Values, whole: Values) -> Values:
    """`part / whole`, and 0 where both are 0."""
    return part / greater(whole, 1e-300)


def polynomial(coefficients: list[float], x: Values) -> Values:
    """The value of a polynomial at `x`. The coefficients are in rising order of power, starting with the constant."""
    result: Values = 0.0
    for coefficient in reversed(coefficients):
        result = result * x + coefficient
    return result


def in_pieces(work: Callable[..., Values], first: Values, *others: Values) -> Values:
    """Applies `work` to a long history one piece at a time, so that the arrays stay in the processor's cache."""
    if not isinstance(first, ndarray) or len(first) <= _PIECE:
        return work(first, *others)
    found = np.empty(first.shape)
    for start in range(0, len(first), _PIECE):
        piece = slice(start, start + _PIECE)
        found[piece] = work(first[piece], *(each[piece] if isinstance(each, ndarray) else each for each in others))
    return found
