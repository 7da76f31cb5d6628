"""Reads back what an earlier run wrote: a JSON result, or the attachments of a PDF report."""

import io
import json
import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from checker.intake.neighbours import read_bounded
from checker.job import Job
from checker.model.errors import InputError
from checker.model.version import RESULT_FORMAT
from checker.report.outputs import INPUT_PREFIX, RESULT_ATTACHMENT, RULES_PREFIX, attachment_name
from checker.rulebook.load import Rulebook, build

MOST_BYTES = 2**30


def attachments_of(path: Path) -> dict[str, bytes]:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    content = read_bounded(path, MOST_BYTES)
    try:
        # pypdf's usual limits are under the size of a long history.
        with pypdf.apply_configuration(
            zlib_maximum_output_length=MOST_BYTES, maximum_declared_stream_length=MOST_BYTES
        ):
            files = [
                (each.alternative_name or each.name, each.content)
                for each in pypdf.PdfReader(io.BytesIO(content)).attachment_list
            ]
    except Exception as error:  # a damaged PDF fails in many ways
        raise InputError(
            f"{path.name} cannot be read as a PDF ({error}). Give a report that weldcheck wrote."
        ) from error
    if len(dict(files)) < len(set(files)):
        raise InputError(f"{path.name} has two different attachments of one name, so it is not as weldcheck wrote it.")
    if RESULT_ATTACHMENT not in dict(files):
        raise InputError(
            f"{path.name} has no {RESULT_ATTACHMENT} attached. Give the report as `weldcheck check` wrote "
            "it, not a printed copy."
        )
    return dict(files)


def attached_input(files: Mapping[str, bytes], name: str) -> bytes:
    if (attached := attachment_name(INPUT_PREFIX, name)) not in files:
        raise InputError(f"The file '{name}' is not attached.")
    return files[attached]


def attached_rules(files: Mapping[str, bytes]) -> Rulebook:
    rule_files = sorted(
        (name.removeprefix(RULES_PREFIX), files[name]) for name in files if name.startswith(RULES_PREFIX)
    )
    return build(tuple(rule_files))


def _is_detail(detail: Any) -> bool:
    return (
        isinstance(detail["id"], str)
        and "verdict" in detail
        and isinstance(detail["inputs"], dict)
        and all("verdict" in each for each in detail["methods"].values())
    )


def job_of(result: Mapping[str, Any], files: Mapping[str, bytes]) -> Job:
    """The rules and options that a report was made with."""
    options = result["options"]
    return Job(attached_rules(files), tuple(options["only"]), tuple(options["set"]), strict=bool(options.get("strict")))


def parse_result(name: str, content: bytes) -> dict[str, Any]:
    try:
        result = json.loads(content)
        if result["format"] > RESULT_FORMAT:
            raise InputError(
                f"{name} is in result format {result['format']}, from a later weldcheck. Upgrade to read it."
            )
        sound = all(isinstance(result[key], dict) for key in ("input", "options", "rules", "project")) and all(
            map(_is_detail, result["details"])
        )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        sound = False
    if not sound:
        raise InputError(f"{name} is not a result that `weldcheck check` wrote. Give one of those, or a workbook.")
    return result
