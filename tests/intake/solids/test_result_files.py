"""Each kind of result file, on fields whose read-outs are known in closed form."""

import numpy as np
import pytest
import solids
from scipy.spatial.transform import Rotation
from support import check_book, errors

from checker.model import limits

CHECK = {"hot_spot_fat": 100, "km": 1, "cycles": 1e5, "methods": "iiw_hot_spot"}
TURN = Rotation.from_rotvec([0.4, -1.1, 0.7]).as_matrix()
PLAIN = solids.joint()


def curved(model):
    """At the surface 100 - 2 x + 0.05 x², which extrapolates to 98. Under the toe, membrane 70 and bending 30."""
    x, _, z = model.flat.T
    return solids.field(model, 100 + 6 * z - 2 * x + 0.05 * x**2, 20, 10)


def nodes(result):
    assert errors(result) == {}
    return result["details"][0]["stresses"]["toe"]["nodes"]


def assert_curved(found, count=5):
    assert len(found) == count
    for node in found:
        names = "thickness readout_1 readout_2 normal parallel shear linearised_membrane linearised_bending hot_spot"
        expected = [10, 92.8, 85, 98, 20, 10, 70, 30, 59 + np.hypot(39, 10)]
        assert [node[name] for name in names.split()] == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize("tets", [False, True])
@pytest.mark.parametrize("kind", solids.WRITERS)
def test_a_model_turned_in_space_and_in_other_units_gives_the_closed_form(kind, tets, tmp_path):
    model = solids.joint(tets=tets, size=0.3, layers=4, width=5)
    stress = 1e6 * TURN @ curved(model) @ TURN.T
    model = model._replace(points=(model.points @ TURN.T + 30) / 1000)
    row = solids.write(tmp_path, f"m.{kind}", model, 0.5 * stress, -stress) | {
        "result_units": "m, Pa",
        "result_step": 2,
    }
    result = check_book(tmp_path, {"sheets": 0}, Details=[row | CHECK])
    assert_curved(nodes(result))
    assert result["verdict"] == "pass"


def test_a_deck_with_included_files_and_a_report_of_corner_stresses(tmp_path):
    row = solids.write(tmp_path, "m.csv", PLAIN, curved(PLAIN)) | CHECK | {"result_file": "job.inp + job.rpt"}
    first, last = PLAIN.toe[[0, -1]] + 1
    sets = f"*Nset, nset=a, generate\n{first}, {last}, {PLAIN.toe[2] - PLAIN.toe[0]}\n*Nset,\n nset=Ends\na\n"
    (tmp_path / "job.inp").write_bytes(f"*Heading\n*Include, input=m.inp\n{sets}".replace("\n", "\r\n").encode())
    lines = ["Field Output Report", "", "  Node Label  S.Mises  S.S11  S.S22  S.S33  S.S12  S.S13  S.S23"]
    lines += ["  @Loc 1" * 7, "-" * 40]
    lines += [f"  {n + 1} 0 {100 + 6 * PLAIN.flat[n, 2]} 0 0 0 0 0" for n in np.unique(PLAIN.elements[:, :8])]
    (tmp_path / "job.rpt").write_text("\n".join([*lines, "", "  Minimum 0 0 0 0 0 0 0", "  At Node 1 1 1 1 1 1 1", ""]))
    found = nodes(check_book(tmp_path, Details=[row | {"toe_set": "ends"}]))
    assert [(n["hot_spot"], n["linearised_bending"]) for n in found] == [pytest.approx((100, 30))] * 5


@pytest.mark.parametrize("name", ["m.frd", "m.csv", "m.vtu", "m.med", "m.inp"])
def test_a_file_that_is_cut_off_anywhere_is_an_error_at_its_cell(name, tmp_path):
    row = solids.write(tmp_path, name.replace("inp", "frd"), PLAIN, curved(PLAIN), curved(PLAIN)) | {"result_step": 2}
    content = (tmp_path / name).read_bytes()
    for share in (0, 0.1, 0.45, 0.8, 0.97):
        (tmp_path / name).write_bytes(content[: int(share * len(content))])
        result = check_book(tmp_path, Details=[row | CHECK])
        assert result["verdict"] == "incomplete"
        assert set(errors(result)) <= {("Details", "B2"), ("Details", "C2"), ("Details", "F2")} and errors(result)


def test_results_of_another_deck_are_refused(tmp_path):
    row = solids.write(tmp_path, "m.frd", PLAIN, curved(PLAIN))
    (tmp_path / "m.inp").write_text(solids.deck(solids.joint(t=10.5)))
    assert "is not the result of m.inp" in errors(check_book(tmp_path, Details=[row | CHECK]))["Details", "B2"]
    (tmp_path / "m.inp").unlink()
    assert "come from its deck" in errors(check_book(tmp_path, Details=[row | CHECK]))["Details", "B2"]


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    row = solids.write(tmp_path, "m.frd", PLAIN, curved(PLAIN))
    with (tmp_path / "m.frd").open("ab") as file:
        file.truncate(limits.HISTORY_BYTES + 1)
    assert "within 400 MB" in errors(check_book(tmp_path, Details=[row | CHECK]))["Details", "B2"]


@pytest.mark.parametrize("value", [np.nan, np.inf])
@pytest.mark.parametrize("place", [0, 1], ids=["corner", "mid-side"])
def test_a_stress_that_is_no_number_never_passes(value, place, tmp_path):
    stress = curved(PLAIN)
    stress[PLAIN.toe[place]] = value
    result = check_book(tmp_path, Details=[solids.write(tmp_path, "m.vtu", PLAIN, stress) | CHECK])
    assert (result["verdict"], "is not a number" in errors(result)["Details", "B2"]) == ("incomplete", True)


@pytest.mark.parametrize(
    ("cells", "cell", "text"),
    [
        ({"toe_set": "TOES"}, "C2", "Did you mean toe?"),
        ({"toe_set": "ALL"}, "C2", "branches"),
        ({"result_units": "mm"}, "D2", "mm, MPa"),
        ({"result_units": None}, "D2", "needs result_units"),
        ({"result_units": "mm, Pa"}, "B2", "Check result_units"),
        ({"thickness": None}, "E2", "needs thickness"),
        ({"result_step": 3}, "F2", "Its steps are: 1, 2"),
        ({"result_step": None}, "F2", "Fill in result_step"),
        ({"result_file": "m.odb"}, "B2", "not a kind of result"),
        ({"result_file": "../m.frd"}, "B2", "workbook's folder"),
        ({"result_file": None}, "B2", "needs result_file"),
        ({"structural_scf": 1.2}, "B2", "two ways"),
        ({"plate_node": 99999}, "K2", "has no node"),
    ],
    ids=str,
)
def test_a_bad_cell_is_named(cells, cell, text, tmp_path):
    row = solids.write(tmp_path, "m.frd", PLAIN, curved(PLAIN), curved(PLAIN)) | {"result_step": 1}
    assert text in errors(check_book(tmp_path, Details=[row | CHECK | cells]))["Details", cell]
