"""Makes many records without Python's collector looking through them again and again for cycles that they lack."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 100_000  # objects


@contextmanager
def gc_paused() -> Iterator[None]:
    """Not for meshing or typesetting, which leave large cycles behind."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()  # which puts them in the oldest generation without a look at each
        gc.enable()
