"""An editable install finds every package, so only this test would notice one that a wheel leaves out."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_package_is_listed_for_the_wheel():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    in_source = {".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "checker").rglob("*.py")}
    assert set(settings["packages"]) == in_source | set(settings["package-dir"])
