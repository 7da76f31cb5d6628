"""A Weibull distribution of ranges as narrow blocks, up to the range that is exceeded once, and its tail above that.

A range S is exceeded with probability exp(-x), where x = (S / q)**h. The blocks are of equal width in x.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from checker.model.loading import Tail

_WIDTH = 0.0015  # a cut-off inside a block moves the damage by at most half of this
_STEEPEST = 9  # the largest S-N slope m for which the tail includes all the damage


class Blocks(NamedTuple):
    """Blocks in falling order of range. The first is the range exceeded once, and its one cycle represents the tail."""

    fractions: np.ndarray  # of that range
    shares: np.ndarray  # of the cycles
    tail: Tail


@lru_cache(maxsize=32)
def blocks(shape: float, cycles: float) -> Blocks:
    top = math.log(cycles)
    edges = np.linspace(top, 0.0, math.ceil(top / _WIDTH) + 1)
    fractions = np.append(1.0, ((edges[:-1] + edges[1:]) / (2 * top)) ** (1 / shape))
    shares = np.append(1 / cycles, np.diff(np.exp(-edges)))
    worst = _STEEPEST / shape  # the x that does most damage on such a curve
    stretch = (max(top, worst) + 5 * math.sqrt(worst) + 12) / top
    in_tail = np.append(0.0, np.diff(np.exp(-np.maximum(edges * stretch, top))))
    return Blocks(fractions, shares, Tail(stretch ** (1 / shape), in_tail / shares, fractions))
