"""The choice of a category from EN 1993-1-9's tables. Expected values are the tables' own."""

import math

import pytest
from support import resolved

from checker.calculation import CalcSheet, Missing, OutOfScope
from checker.methods.sn_code.tables import choose
from checker.model.errors import InputError
from checker.model.loading import Loading
from checker.report.lookup import search
from checker.rulebook.load import build, load
from checker.stresses.case import Case

SHORT = {"L": "attachment_length", "t": "thickness", "tc": "attachment_thickness", "r": "transition_radius"}


def worked(number, **columns):
    row = resolved(en1993_detail=number, **{SHORT.get(name, name): value for name, value in columns.items()})
    sheet = CalcSheet(recording=True)
    return choose(Case(row.weld, row.settings, Loading(1e6, 1e6, 50.0, 0.0)), load(), sheet), sheet


def chosen(number, **columns):
    return worked(number, **columns)[0]


@pytest.mark.parametrize(
    ("number", "others", "name", "bound", "expected"),
    [
        ("8.2/11.1", {}, "t", 12.5, (140, 140, None)),
        ("8.2/11.2", {}, "t", 12.5, (None, None, 125)),
        ("8.3/4", {"t": 20, "other_thickness": 30}, "taper_length", 40, (None, 112, 112)),
        ("8.3/5", {"cap_width": 20}, "cap_height", 2, (90, 90, None)),
        ("8.3/11", {"L": 20}, "cap_height", 4, (80, 80, None)),
        ("8.3/18", {}, "L", 80, (71, 71, 63)),
        ("8.3/19", {"L": 1000}, "r", 150, (50, 50, 90)),
        ("8.4/1", {}, "L", 50, (80, 80, 71)),
        ("8.4/1", {}, "L", 80, (71, 71, 63)),
        ("8.4/1", {}, "L", 100, (63, 63, 56)),
        ("8.4/2", {}, "L", 100, (None, None, 71)),
        ("8.4/3", {}, "r", 150, (None, None, 80)),
        ("8.4/4", {"L": 300}, "r", 50, (50, 71, 71)),
        ("8.4/4", {"L": 300}, "r", 100, (71, 71, 90)),
        ("8.4/4", {}, "r", 150, (50, 50, 90)),
        ("8.4/6", {}, "L", 50, (80, 80, 71)),
        ("8.4/7", {}, "L", 80, (71, 71, None)),
        ("8.5/1", {}, "L", 50, (80, 71, 71)),
        ("8.5/1", {}, "L", 80, (71, 71, 63)),
        ("8.5/1", {}, "L", 100, (63, 63, 56)),
        ("8.5/1", {"t": 25}, "L", 120, (56, 56, 50)),
        ("8.5/1", {"t": 40}, "L", 200, (50, 50, 45)),
        ("8.5/1", {"t": 60}, "L", 300, (45, 45, 40)),
        ("8.5/1", {"L": 400}, "t", 20, (56, 56, 50)),
        ("8.5/1", {"L": 400}, "t", 30, (50, 50, 45)),
        ("8.5/1", {"L": 400}, "t", 50, (45, 45, 40)),
        ("8.5/1", {"L": 40, "tc": 20}, "offset", 3, (80, 80, None)),
        ("8.5/6", {"tc": 10}, "t", 20, (56, 56, 50)),
        ("8.5/6", {"tc": 10}, "t", 30, (50, 50, 45)),
        ("8.5/6", {"tc": 10}, "t", 50, (45, 45, 40)),
        ("8.5/6", {"tc": 60}, "t", 20, (50, 50, 45)),
        ("8.5/6", {"tc": 60}, "t", 30, (45, 45, 40)),
        ("8.5/6", {"tc": 60}, "t", 50, (40, 40, 36)),
        ("8.5/6", {"t": 15}, "tc", 15, (56, 50, 50)),
        ("8.5/6", {"t": 15, "tc": 10}, "L", 300, (None, 56, 56)),
        ("8.6/3", {}, "t", 8, (71, 71, 90)),
        ("8.6/4", {}, "t", 12.5, (71, 71, None)),
        ("8.7/1", {"tc": 3}, "t", 8, (90, 90, None)),
        ("B.1/4", {}, "toe_angle", math.pi / 3, (100, 100, None)),
    ],
)
def test_under_at_and_over_each_bound(number, others, name, bound, expected):
    def category(value):
        try:
            choice, sheet = worked(number, **others, **{name: value})
        except OutOfScope:
            return None
        assert SHORT.get(name, name) in sheet.used
        return choice.category

    assert (category(bound - 0.01), category(bound), category(bound + 0.01)) == expected


@pytest.mark.parametrize("text", ["8.4/1", "Table 8.4 detail 1", "8.4-1", "table 8.4, Detail 1", "8,4 / 1", "8.4/1.4"])
def test_ways_to_write_a_detail(text):
    assert chosen(text).category == 56


@pytest.mark.parametrize("text", ["8.41", "8.4", "8.4/10", "8.9/1", "8.4/1.5", "8.4/1.0", "8.4/1 or 2", "gusset"])
def test_an_unknown_detail_is_refused_with_the_cure(text):
    with pytest.raises(OutOfScope) as refusal:
        chosen(text)
    assert refusal.value.column == "en1993_detail"
    assert "8.4/1" in refusal.value.message


def test_a_blank_dimension_takes_the_lowest_case_and_says_what_to_fill_in():
    choice, sheet = worked("8.5/6", t=15)
    assert choice.category == 50
    assert any("fill in attachment_thickness" in each and "8.5/6.1, category 56" in each for each in sheet.assumptions)
    assert any(each.startswith("You confirm") for each in sheet.notes)


def test_the_size_factor_is_only_where_the_table_has_one():
    for number in ("8.3/1", "8.3/13.2", "8.3/16"):
        assert chosen(number, t=40).size_factor == pytest.approx(0.9103, abs=5e-5)
    for number in ("8.3/12", "8.3/13", "8.3/18", "8.4/6", "b.1/2"):
        assert chosen(number, t=40).size_factor == 1
    assert chosen("8.3/1", t=10).size_factor == 1


@pytest.mark.parametrize("columns", [{}, {"transition": "symmetric", "offset": 5}])
def test_unequal_plates_with_no_taper(columns):
    choice, sheet = worked("8.3/17", t=30, other_thickness=40, **columns)
    assert choice.size_factor == pytest.approx(0.6918, abs=5e-5)
    assert choice.category * choice.size_factor == pytest.approx(49.1, abs=0.05)
    assert choice.includes_offset
    assert sheet.steps[-1].symbol == "f_t"
    assert eval(sheet.steps[-1].numbers) == pytest.approx(choice.size_factor)
    with pytest.raises(Missing):
        chosen("8.3/17", t=30)


@pytest.mark.parametrize(
    ("number", "chord", "expected"),
    [
        ("8.7/1", 4, 45),
        ("8.7/1", 6, 67.5),
        ("8.7/2", 8, 71),
        ("8.7/3", 4.8, 63.5),
        ("8.7/4", 6, 71),
        ("8.7/4", None, 50),
    ],
)
def test_a_lattice_joint_is_interpolated_on_its_walls(number, chord, expected):
    choice = chosen(number, t=chord, tc=4)
    assert (choice.category, choice.entry.slope, choice.entry.kind) == (pytest.approx(expected), 5, "lattice")


def test_a_typed_category_may_only_lower_the_detail():
    assert chosen("8.5/5", en1993_category=45).is_starred
    assert chosen("8.5/5", en1993_category=40)[1:3] == (40, False)


@pytest.mark.parametrize(
    ("number", "columns", "column"),
    [
        ("8.4/1", {"en1993_category": 63}, "en1993_category"),
        ("8.4/1.1", {"L": 200}, "attachment_length"),
        ("8.3/1", {"joint": "cruciform"}, "joint"),
        ("8.3/1", {"cap_height": 2}, "cap_height"),
        ("8.3/5", {"backing": "steel"}, "en1993_detail"),
        ("8.1/1", {"weld_leg": 6}, "en1993_detail"),
        ("8.7/1", {"t": 4, "tc": 5}, "attachment_thickness"),
    ],
)
def test_a_row_that_contradicts_its_detail_is_refused(number, columns, column):
    with pytest.raises(OutOfScope) as refusal:
        chosen(number, **columns)
    assert refusal.value.column == column


def test_the_root_is_left_open_unless_the_row_fuses_it():
    assert chosen("8.5/1").root_detail == "8.5/3"
    assert chosen("8.5/1", weld_type="fillet", root_gap=0).root_detail == "8.5/3"
    assert chosen("8.5/4", root_gap=0).root_detail == "8.5/3"
    fused = chosen("8.5/1", weld_type="full_penetration")
    assert (fused.is_fused, fused.root_detail) == (True, "")
    assert chosen("8.5/3").entry.throat
    assert worked("8.3/11", weld_type="partial_penetration")[1].pass_conditions


def test_shear_details_have_their_slopes():
    found = [(each.category, each.entry.slope, each.entry.kind) for each in map(chosen, ("8.5/8", "8.5/10"))]
    assert found == [(80, 5, "shear"), (90, 8, "shear")]


def test_every_case_that_the_search_lists_can_be_chosen():
    found = search(load(), ["en1993_detail"])
    assert {"8.3/13.2", "8.5/4.10", "B.1/7"} <= {each.value for each in found}
    for each in found:
        sizes = {"t": 20, "other_thickness": 30} if each.value == "8.3/17" else {}
        assert each.strength.startswith(f"category {chosen(each.value, **sizes).category:g}")


def test_the_search_finds_details_by_words():
    assert "8.5/7" in [each.value for each in search(load(), ["cover plates"])]
    assert [each.strength for each in search(load(), ["8.7/1"])] == ["category 45 to 90, slope 5"]


def test_a_rule_file_cannot_refer_to_a_detail_that_is_not_there():
    with pytest.raises(InputError, match=r"detail 8\.5/4 needs cases"):
        build((("en1993_details.toml", b'[details."8.5/4"]\nsame_as = "9.9/9"'),))
