"""The script that turns the lower bounds into the versions that CI installs."""

import pytest
from lower_bounds import constraints, lowest


def test_every_group_is_held_at_its_bound(tmp_path):
    (tmp_path / "pyproject.toml").write_text(
        """[project]
        dependencies = ["numpy>=2.0", "flask <4, >= 3.1", "tomli~=2.1; python_version >= '3.12'"]
        optional-dependencies = {dask = ["dask[distributed]>=2025.1"], test = ["dask[distributed]>=2025.1"]}"""
    )
    assert constraints(tmp_path / "pyproject.toml") == [
        "dask==2025.1",
        "flask==3.1",
        "numpy==2.0",
        "tomli==2.1; python_version >= '3.12'",
    ]


@pytest.mark.parametrize("requirement", ["numpy", "numpy<3", "numpy; python_version >= '3.12'"])
def test_a_requirement_with_no_bound_is_refused(requirement):
    with pytest.raises(SystemExit, match="no lower bound"):
        lowest(requirement)


def test_the_projects_own_requirements_all_have_bounds():
    assert any(line.startswith("netgen-mesher==") for line in constraints())
