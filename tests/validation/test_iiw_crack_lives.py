"""IIW XIII-1965-03, Table 3.8-7: the range that grows a flaw from a to 0.75 t in two million cycles."""

import pytest
from iiw_crack_lives import KINDS, cells


@pytest.mark.parametrize("kind", KINDS)
def test_every_cell(kind):
    """The table prints whole numbers, so 15.3 MPa meets a printed 15, though it is just over 2 % from it."""
    found = cells(kind)
    assert len(found) == 25
    for published, obtained in found:
        rounding = 0 if kind == "Embedded flaw" else 0.5
        assert abs(obtained - published) <= 0.02 * published + rounding or round(obtained) == published
