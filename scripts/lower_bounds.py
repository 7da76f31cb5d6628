"""Prints each lower bound of pyproject.toml as an exact version, for `pip install --constraint`."""

import re
import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"
_BOUNDED = re.compile(r"([\w.-]+)(?:\[[^]]*\])?[^;]*?(?:>=|~=|==)\s*([\w.]+)[^;]*(;.*)?")


def lowest(requirement: str) -> str:
    """`dask[distributed]>=2025.1,<2027` gives `dask==2025.1`: a constraint cannot name an extra."""
    match = _BOUNDED.fullmatch(requirement)
    if not match:
        sys.exit(f"'{requirement}' in pyproject.toml has no lower bound. Add the oldest version that works, with >=.")
    return f"{match[1]}=={match[2]}{match[3] or ''}"


def constraints(pyproject: Path = PYPROJECT) -> list[str]:
    project = tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]
    groups = [project["dependencies"], *project["optional-dependencies"].values()]
    return sorted({lowest(requirement) for group in groups for requirement in group})


if __name__ == "__main__":
    print(*constraints(), sep="\n")
