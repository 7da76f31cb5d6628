"""Checks one FAT 80 detail under loads that are written as files."""

from support import write_csv

import checker

CAPACITY = 2e6 * 80**3
"""The sum of n × range³ that gives a damage of 1, above the knee."""
THREE_CYCLES = 3 * 100**3 / CAPACITY
SAWTOOTH = [0, 100, 0, 100, 0, 100, 0]


def check_files(folder, files, load_case=None, **columns):
    """`files` has each file's text or bytes. The detail names the first, unless `load_case` is given."""
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    row = {"id": "W", "fat": 80, "thickness": 10, "load_case": load_case or next(iter(files)), **columns}
    return checker.check(write_csv(folder / "job.csv", [row])).to_dict()


def damage(result):
    assert not refusals(result)
    return result["details"][0]["methods"]["iiw_nominal"]["damage"]


def refusals(result):
    """The errors, each as `sheet!cell: message`."""
    found = [f"{d['sheet']}!{d['cell']}: {d['message']}" for d in result["diagnostics"] if d["severity"] == "error"]
    assert not found or result["verdict"] == "incomplete"
    return "\n".join(found)


def lines(header, form, values=SAWTOOTH):
    """`form` is filled with each row's number, as i, and its value, as v."""
    return header + "\n" + "".join(form.format(i=i, v=v) + "\n" for i, v in enumerate(values))
