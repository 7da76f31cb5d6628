"""The grouping of differences between two commits, on results that are written here."""

import pytest
from compare_commits import compare, masked, report, summarise
from realistic_rows import Job, jobs


def method(verdict="pass", utilisation=0.5, note="Assumed: air.", **more):
    sites = [] if utilisation is None else ["toe"]
    return {"verdict": verdict, "utilisation": utilisation, "notes": [note], "sites": sites} | more


def row(number=1, verdict="pass", dnv=None, **more):
    return {
        "id": f"W{number}",
        "sheet": "Details",
        "row": number + 1,
        "verdict": verdict,
        "governing": "dnv",
        "deciding": ["dnv"],
        "sites": [{"name": "toe", "methods": ["dnv"], "accepted": None}],
        "used_by": {"thickness": ["dnv"]},
        "methods": {"dnv": dnv or method()},
    } | more


def results(*rows, errors=()):
    found = [{"severity": "error", "sheet": "Details", "detail": name, "message": text} for name, text in errors]
    return {"job": {"rows": summarise({"details": rows, "diagnostics": found})}}


def groups(old, new):
    return {tuple(group): [each.row for each in found] for group, found in compare(old, new)[1].items()}


def test_wording_is_not_a_difference():
    old = results(row(1, "incomplete", method("not_assessed", None, "Mend it.")), errors=[("W1", "Mend it.")])
    new = results(row(1, "incomplete", method("not_assessed", None, "Correct it.")), errors=[("W1", "Correct it.")])
    assert compare(old, new) == ({("incomplete", "incomplete"): 1}, {})


def test_verdicts_are_grouped_by_the_reason_that_appeared_or_vanished():
    old = results(row(1), row(2), row(3))
    errors = [("W1", "W1 has a leg of 6 mm."), ("W2", "W2 has a leg of 12.5 mm.")]
    new = results(row(1, "incomplete"), row(2, "incomplete"), row(3), errors=errors)
    assert compare(old, new)[0] == {("pass", "incomplete"): 2, ("pass", "pass"): 1}
    assert groups(old, new) == {("verdict", "pass -> incomplete; now: # has a leg of # mm."): ["W1", "W2"]}
    assert groups(new, old) == {("verdict", "incomplete -> pass; was: # has a leg of # mm."): ["W1", "W2"]}


def test_a_message_for_many_rows_is_the_reason_of_each():
    errors = [(None, "The root is open. The same applies to 2 rows, from A2 to A3.")]
    new = results(row(1, "incomplete"), row(2, "incomplete"), errors=errors)
    assert groups(results(row(1), row(2)), new) == {
        ("verdict", "pass -> incomplete; now: The root is open."): ["W1", "W2"]
    }


def test_a_method_that_is_no_longer_assessed_is_one_difference():
    new = results(row(dnv=method("out_of_scope", None, "890 MPa is too high.")))
    assert groups(results(row()), new) == {("method", "dnv: pass -> out_of_scope; now: # MPa is too high."): ["W1"]}


@pytest.mark.parametrize(
    ("name", "value", "direction"),
    [
        ("utilisation", 1 + 5e-7, None),
        ("utilisation", 1 + 5e-6, "up"),
        ("stress_range", 0.9, "down"),
        ("stress_margin", 1 - 5e-6, None),
        ("stress_margin", 1 - 5e-5, "down"),
        ("life_cycles", None, "now has no finite value"),
    ],
)
def test_figures_are_grouped_by_direction_beyond_the_tolerance(name, value, direction):
    found = groups(results(row(dnv=method(**{name: 1.0}))), results(row(dnv=method(**{name: value}))))
    assert found == ({("figure", f"dnv: {name} {direction}"): ["W1"]} if direction else {})


def test_sites_deciding_methods_and_cells_used():
    sites = [*row()["sites"], {"name": "root", "methods": [], "accepted": "methods"}]
    new = row(dnv=method(sites=["toe", "root"]), sites=sites, deciding=["dnv", "aisc"], used_by={"weld_leg": ["dnv"]})
    assert set(groups(results(row()), results(new))) == {
        ("sites", "dnv: sites toe -> root, toe"),
        ("sites", "root: no site -> covered by none, accepted (methods)"),
        ("sites", "aisc now decides"),
        ("used_by", "thickness: no longer used by dnv"),
        ("used_by", "weld_leg: now used by dnv"),
    }


def test_masking_keeps_the_names_of_methods_and_columns():
    assert (
        masked("en1993 and readout_1: 'x y' in AD12 is 1.5e-3, as 8.4/6.")
        == "en1993 and readout_1: '…' in # is #, as #."
    )


def test_the_report_shows_examples_and_crashes(capsys, tmp_path):
    job = Job("job", "offshore", {"dff": 3}, [{"id": "W1", "dnv_curve": "F"}])
    old, new = results(row()), results(row(1, "fail", method("fail", 1.2)))
    assert report(old, old, [job], 2, tmp_path) == 0
    assert report(old, new, [job], 2, tmp_path) == 1
    assert report(old, {"job": {"crash": "KeyError: 'root'"}}, [job], 2, tmp_path) == 2
    text = capsys.readouterr().out
    expected = ("dnv_curve=F", "Project: dff=3", "new: fail (dnv fail 1.2)", "1 workbook(s): job.xlsx\nKeyError")
    assert [words for words in expected if words not in text] == []


def test_the_same_seed_gives_the_same_rows():
    assert [len(job.rows) for job in jobs(250)] == [100, 100, 50]
    assert jobs(250, seed=1) == jobs(250, seed=1) != jobs(250, seed=2)
