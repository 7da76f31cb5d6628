"""A default for the whole job is set aside on a row that it cannot be meant for, and is kept on any other."""

import pytest

from checker.model.detail import Detail
from checker.rulebook.load import load
from checker.weld.defaults import Context, without_unsuited

# The default, the cells of a row that it does not suit, and those of one that it does.
CASES = [
    ({"weld_type": "fillet"}, {"joint": "parent_metal"}, {"joint": "tee"}),
    ({"weld_leg": 8.0}, {"joint": "butt"}, {"joint": "tee"}),
    ({"plate_ends": "fixed"}, {"joint": "tee"}, {"joint": "longitudinal_stiffener"}),
    ({"dnv_double_sided": False}, {"weld_direction": "seam"}, {"weld_direction": "girth"}),
    ({"area": 2000.0}, {"outer_diameter": 300.0}, {"outer_diameter": 300.0, "shell": "sphere"}),
    ({"peak_pressure": 5.0}, {}, {"outer_diameter": 300.0}),
    ({"flaw_type": "surface"}, {}, {"crack_depth": 1.0}),
    ({"flaw_type": "through"}, {}, {"crack_length": 10.0}),
    ({"flaw_type": "surface"}, {}, {"random_cracks": 5}),
    ({"final_crack_depth": 10.0}, {"flaw_type": "through"}, {"flaw_type": "surface"}),
    ({"shear_phase": "out_of_phase"}, {"result_file": "model.frd"}, {}),
    ({"class_stress": "nominal"}, {"structural_scf": 1.5}, {"solve_section": True}),
    ({"fsrf": 1.2}, {"weld_type": "fillet", "quality_level": 5}, {"weld_type": "fillet"}),
    ({"quality_level": 3}, {"visual_examination": True}, {"visual_examination": True, "surface_examination": True}),
]


@pytest.mark.parametrize(("default", "unsuited", "suited"), CASES, ids=[next(iter(case[0])) for case in CASES])
def test_a_default_is_set_aside_only_where_it_does_not_suit(default, unsuited, suited):
    ((column, value),) = default.items()

    def outcome(cells, inherited):
        context = Context((cells.get("joint", "tee"),), False, load())
        row, reasons = without_unsuited(Detail(**default, **cells, inherited=frozenset(inherited)), context)
        return getattr(row, column), list(reasons)

    assert outcome(unsuited, default) == (None, [column])
    assert outcome(suited, default) == (value, [])
    assert outcome(unsuited, ()) == (value, []), "a cell that is typed on the row is never set aside"
