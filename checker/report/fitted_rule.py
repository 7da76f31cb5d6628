"""The S-N curves that a study fitted to tests, as a rule file."""

import json
import math
import re
from pathlib import Path

from checker.display import brief
from checker.model.detail import Detail
from checker.model.errors import InputError
from checker.model.tables import Spectrum, Tables
from checker.report import json_result
from checker.report.outputs import input_paths, write_all
from checker.study import statistics
from checker.study.run import Findings

_HEAD = """kind = "sn_code"
title = "Fit: {name}"
document = {document}
edition = "SHA-256 {digest}"
column = "{name}_class"

[basis]
clause = "fit"
sourcing = "one_source"
survival = "{survival:.0%} at 75% confidence"
criterion = "that of the tests"

[scope]
clause = "as tested"
sourcing = "one_source"
materials = {materials}
temperature = {hottest:g}

[thickness]
clause = "IIW's exponent, past the thickest test"
sourcing = "one_source"
reference = {thickest:g}
exponent = {exponent:g}

[curves.{environment}]
clause = "fit"
sourcing = "one_source"
slopes = [{slope:.6g}]
"""
_CLASS = """
[classes.{joint}]
description = "{failures} failures, {runouts} run-outs"
{environment} = {{ strength = {characteristic_class[value]:.6g}, slope = {slope[value]:.6g} }}
"""


def _hottest(detail: Detail, tables: Tables, room: float) -> float:
    """The highest temperature at which a test ran. A block with none of its own is at the row's."""
    usual = room if detail.temperature is None else detail.temperature
    found = []
    for name in tables.names_in(detail.load_case):
        load = tables.loads.get(name.casefold())
        if isinstance(load, Spectrum) and load.temperature is not None:
            found += [usual if math.isnan(each) else float(each) for each in load.temperature[load.counts > 0]]
        else:
            found.append(usual)
    return max(found, default=usual)


def write_rule_file(findings: Findings, path: Path) -> list[Path]:
    """The characteristic curves as an S-N code named after the file, with one straight line for each class."""
    if path.suffix != ".toml" or not re.fullmatch(r"[a-z][a-z0-9_]*", path.stem):
        raise InputError("--save-rule: name the file in lower-case letters, digits and _, ending in .toml.")
    fits = [
        each
        for each in findings.summary.get("tests", {}).get("fits", ())
        if math.isfinite(each["characteristic_class"]["value"])
    ]
    materials = {row.detail.material or "steel" for row in findings.submission.rows}
    environments = {row.detail.environment or "air" for row in findings.submission.rows}
    if not fits or len(environments) > 1 or ("aluminium" in materials and len(materials) > 1):
        raise InputError(
            "--save-rule needs tests of one metal in one environment: a runout column, nominal ranges, "
            "and three or more failures."
        )
    (environment,) = environments
    room = findings.assessor.rules.materials.room_temperature.value
    hottest = max(_hottest(row.detail, findings.submission.tables, room) for row in findings.submission.rows)
    thickest = max(row.detail.thickness or 0 for row in findings.submission.rows)
    size = findings.assessor.rules.iiw.thickness
    digest = json_result.digests(findings.submission.files)[findings.submission.name]
    text = _HEAD.format(
        name=path.stem,
        digest=digest[:16],
        survival=statistics.SURVIVAL,
        materials=json.dumps(sorted(materials)),
        document=json.dumps(f"Fit to the tests in {brief(findings.submission.name, 200)}", ensure_ascii=False),
        hottest=hottest,
        thickest=thickest or size.reference,
        exponent=size.unknown_joint,
        environment=environment,
        slope=fits[0]["slope"]["value"],
    )
    text += "".join(_CLASS.format(environment=environment, **each) for each in fits)
    return write_all({path: text.encode}, input_paths(findings.submission))
