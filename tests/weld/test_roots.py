"""Whether a weld has a throat, and whether a class or a factor covers its root."""

import pytest
from support import ASME_WELD, LONG, detail, method, notes, resolved


@pytest.mark.parametrize(
    ("cells", "is_solid"),
    [
        ({"joint": "butt"}, True),
        ({"joint": "parent_metal"}, True),
        ({"joint": "butt", "weld_type": "partial_penetration"}, False),
        ({"joint": "butt", "root_gap": 5.0}, False),
        ({"joint": "tee"}, False),
        ({"joint": "tee", "weld_type": "full_penetration"}, True),
        ({"joint": "tee", "root_gap": 0.0}, True),
        ({"joint": "tee", "root_gap": 0.0, "weld_type": "fillet"}, False),
    ],
    ids=str,
)
def test_a_weld_is_solid_if_it_has_no_throat(cells, is_solid):
    assert bool(resolved(thickness=20.0, **cells).weld.is_solid) is is_solid


@pytest.mark.parametrize(("number", "root"), [("413", "414"), ("611.1", "611.2"), ("511", None)])
def test_a_toes_detail_names_that_of_its_root(number, root):
    said = notes(method("iiw_nominal", LONG, iiw_detail=number, membrane_range=10))
    assert f"Check the root as detail {root} too." in said if root else "Check the root" not in said


ONE_SIDED = {"joint": "butt", "weld_type": "full_penetration", "weld_sides": 1}


@pytest.mark.parametrize(("fsrf", "sites"), [(4, ["toe", "root"]), (3.9, ["toe"])])
def test_only_the_roots_own_fsrf_covers_a_root_on_backing(fsrf, sites):
    """VIII-2 gives a back side that is not examined quality level 7, and a factor of 4."""
    found = detail(ASME_WELD | ONE_SIDED, backing="steel", fsrf=fsrf, methods="asme_fsrf")
    assert [site["name"] for site in found["sites"] if "asme_fsrf" in site["methods"]] == sites
