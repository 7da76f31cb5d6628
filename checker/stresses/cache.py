"""Solved geometries, kept between runs in the user's cache folder. Whatever goes wrong here only costs time.

An entry is a checksum and then a NumPy archive of plain arrays, so reading one runs no code. The checksum covers the
key too, so an entry under another's name is refused. It finds damage, not forgery: `verify` never reads the cache.
"""

import hashlib
import io
import json
import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
import platformdirs

from checker import mechanics
from checker.mechanics.joints import Joint
from checker.mechanics.stiffener import Stiffener
from checker.model.section import HotSpot, NotchSite, Section, SectionPlot
from checker.model.version import VERSION, libraries

VARIABLE = "WELDCHECK_CACHE"
MOST_BYTES = 200_000_000
_SUFFIX = ".solved"
_CHECKSUM = hashlib.sha256().digest_size

Shape = Joint | Stiffener


def folder() -> Path | None:
    """None if the cache is turned off."""
    chosen, shared = os.environ.get(VARIABLE, "").strip(), os.environ.get("XDG_CACHE_HOME", "")
    if chosen.lower() in ("off", "no", "none", "false", "0"):
        return None
    if chosen:
        return Path(chosen).expanduser()
    if Path(shared).is_absolute():
        return Path(shared) / "weldcheck"
    return platformdirs.user_cache_path("weldcheck", appauthor=False)


@cache
def _versions() -> str:
    """With the solvers' source, since a working copy changes without a new version number."""
    source = b"".join(path.read_bytes() for path in sorted(Path(mechanics.__file__).parent.glob("*.py")))
    return repr((VERSION, libraries(), Section._fields, hashlib.sha256(source).hexdigest()))


def _path(shape: Shape, fineness: float) -> Path | None:
    place = folder()
    return place and place / (hashlib.sha256(repr((shape, fineness, _versions())).encode()).hexdigest() + _SUFFIX)


def _checksum(path: Path, content: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + content).digest()


def _packed(section: Section, plot: SectionPlot) -> bytes:
    peak, place = plot.peak
    head = json.dumps([section._replace(plot=None), plot.symmetric, plot.toe, peak, place.real, place.imag])
    arrays = (np.frombuffer(head.encode(), np.uint8), plot.nodes, plot.triangles, plot.stress, *plot.outline)
    np.savez(content := io.BytesIO(), *arrays)
    return content.getvalue()


def _unpacked(content: bytes, shape: Shape) -> Section:
    head, nodes, triangles, stress, *outline = np.load(io.BytesIO(content), allow_pickle=False).values()
    fields, symmetric, toe, peak, x, y = json.loads(head.tobytes())
    section, loops = Section(*fields), [loop.tolist() for loop in outline]
    return section._replace(
        sites=tuple(NotchSite(*site) for site in section.sites),
        assumptions=(),
        columns=(),
        hot_spot=HotSpot(*section.hot_spot) if section.hot_spot else None,
        plot=SectionPlot(shape, loops, symmetric, toe, nodes, triangles, stress, (peak, complex(x, y))),
    )


def load(shape: Shape, fineness: float) -> Section | None:
    try:
        if not (path := _path(shape, fineness)):
            return None
        stored = path.read_bytes()
        if stored[:_CHECKSUM] != _checksum(path, stored[_CHECKSUM:]):
            return None
        with suppress(OSError):
            os.utime(path)  # those used longest ago are the first to go
        return _unpacked(stored[_CHECKSUM:], shape)
    except Exception:  # a bad archive fails in many ways, and each means only that the geometry is solved again
        return None


def store(shape: Shape, fineness: float, section: Section) -> None:
    """The entry appears whole or not at all, so that runs may share the folder."""
    with suppress(OSError, RuntimeError):  # the second is for a user with no home folder
        if not (section.plot and (path := _path(shape, fineness))):
            return
        content = _packed(section, section.plot)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(_SUFFIX, "part-", path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(_checksum(path, content) + content)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)


def trim() -> None:
    """Removes the entries used longest ago, until the rest fit. Other files in the folder are left alone."""
    with suppress(OSError, RuntimeError):
        place, kept = folder(), 0
        entries = [(path.stat(), path) for path in place.glob(f"*{_SUFFIX}")] if place else []
        for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
            kept += status.st_size
            if kept > MOST_BYTES:
                path.unlink(missing_ok=True)
