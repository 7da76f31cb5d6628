"""Small sheets with known answers, shared by the tests that read and write workbooks."""

import subprocess

from support import check_book, errors, program

import checker

HEADER = ["id", "thickness [mm]", "membrane_range [MPa]", "bending_range [MPa]", "cycles", "fat"]
ROWS = [["007", 30.5, 60.5, 10, 2e6, 80], ["1-2", 20, 100, 0, 2e6, 71]]
CLEAN = [("007", "pass", round((70.5 / 80 / (25 / 30.5) ** 0.3) ** 3, 9)), ("1-2", "fail", round((100 / 71) ** 3, 9))]
SHORT_HEADER = ["id", "thickness [mm]", "membrane_range [MPa]", "cycles", "fat"]
SOUND, HEAVY = ["W1", 20, 70, 2e6, 80], ["W2", 20, 150, 2e6, 80]  # W1 fails with a gamma_m of 1.35
BY_CASE = [["id", "fat", "load_case"], ["W", 80, "waves"]]
BLOCKS = ["load_case", "membrane_range [MPa]", "cycles"]


def essence(source):
    result = source if isinstance(source, dict) else checker.check(source).to_dict()
    assert errors(result) == {}
    return [(d["id"], d["verdict"], round(d["methods"]["iiw_nominal"]["utilisation"], 9)) for d in result["details"]]


def libreoffice(path, extension):
    folder = path.parent / "converted"
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    subprocess.run(
        [program("soffice"), profile, "--headless", "--convert-to", extension, "--outdir", folder, path],
        check=True,
        capture_output=True,
        timeout=120,
    )
    return folder / f"{path.stem}.{extension}"


def assert_refused_by_cell(folder, sheets):
    try:
        result = check_book(folder, **sheets)
    except checker.InputError as error:
        result = {
            "verdict": "incomplete",
            "diagnostics": [{"severity": "error", "sheet": "", "cell": "cell" in str(error), "message": ""}],
        }
    found = (result["verdict"], all(cell for _, cell in errors(result)), bool(errors(result)))
    assert found == ("incomplete", True, True), result["diagnostics"]


def damage(*blocks):
    """Of (range, cycles) on FAT 80, above its knee."""
    return sum(cycles / 2e6 * (stress / 80) ** 3 for stress, cycles in blocks)


def damages(result):
    assert errors(result) == {}
    return {d["id"]: d["methods"]["iiw_nominal"]["damage"] for d in result["details"]}


def said(result, severity):
    return {(d["sheet"], d["cell"]): d["message"] for d in result["diagnostics"] if d["severity"] == severity}
