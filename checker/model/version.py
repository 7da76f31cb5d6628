"""The versions of the program, of its JSON results, and of the libraries behind its figures."""

from contextlib import suppress
from functools import cache

VERSION = "1.2.0"
RESULT_FORMAT = 1

# Meshing and solving, arithmetic, rainflow counting and units.
_LIBRARIES = ("netgen-mesher", "netgen-occt", "scikit-fem", "numpy", "scipy", "pylife", "pint")


def libraries() -> dict[str, str]:
    """The version of each that is installed. They are not imported, since that takes seconds."""
    return dict(_installed())


@cache
def _installed() -> dict[str, str]:
    from importlib import metadata

    found = {}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found
