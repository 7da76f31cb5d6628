"""A workbook that is uploaded together with the files that it names."""

import io
import time
from contextlib import closing

import pytest
import solids
from support import write_csv

from checker.model.errors import InputError
from checker.web.app import create_app
from checker.web.bundle import among, stored, workbook_among
from checker.web.submissions import Settings, Submissions


def test_the_workbook_is_told_from_its_files():
    assert workbook_among({"g.csv": b"1", "job.xlsx": b""}) == "job.xlsx"
    assert workbook_among({"g.csv": b"1", "m.csv": b"", "m.inp": b"", "job.csv": b"W,g.csv"}) == "job.csv"
    assert workbook_among({"a.xlsx": b"", "b.xlsx": b""}) is None


def test_only_uploaded_files_are_reached_and_each_by_one_name(tmp_path):
    stored(tmp_path, 0).write_bytes(b"model")
    fetch = among(tmp_path, ["m.frd"])
    assert fetch("left/m.frd") == b"model"
    for name in ("right/m.frd", "upload-0"):
        with pytest.raises(InputError):
            fetch(name)


def test_a_solid_model_is_checked_from_an_upload(tmp_path):
    model = solids.joint()
    row = solids.write(tmp_path, "m.frd", model, solids.field(model, 100))
    write_csv(tmp_path / "job.csv", [row | {"hot_spot_fat": 100, "km": 1, "cycles": 1e5, "methods": "iiw_hot_spot"}])
    files = [(io.BytesIO((tmp_path / name).read_bytes()), name) for name in ("m.frd", "job.csv", "m.inp")]
    with closing(Submissions(Settings())) as submissions:
        page = create_app(submissions, ["localhost"]).test_client()
        token = page.post("/submissions", data={"file": files}).json["token"]
        while not ((status := page.get(f"/submissions/{token}").json)["assessed"] or status["state"] == "done"):
            time.sleep(0.1)
        assert (status["name"], page.get(f"/submissions/{token}/summary").json["verdict"]) == ("job.csv", "pass")
