"""The types of the numbers that the equations take."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

Values = float | Array
"""One number under constant amplitude, or an array with one entry for each block of a spectrum."""

Flags = bool | np.bool_ | NDArray[np.bool_]
"""The result of comparing `Values`."""
