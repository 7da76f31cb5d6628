"""The checks that are made alike on the files and interfaces of each earlier release."""

import inspect
import json

import jsonschema
import pytest
from support import ROOT
from typer.main import get_command

from checker.cli.main import app

FIGURES = ("stress_range", "life_cycles", "life_years", "damage", "utilisation", "stress_margin")


def keys_lost(old, new, path=""):
    if isinstance(old, dict):
        for name, value in old.items():
            yield from keys_lost(value, new[name], f"{path}.{name}") if name in new else [f"{path}.{name}"]
    elif isinstance(old, list) and old and new:
        yield from keys_lost(old[0], new[0], f"{path}[0]")


def assert_same_results(stated, found):
    assert (found["format"], found["verdict"], found["project"]) == (1, stated["verdict"], stated["project"])
    assert found["rules"]["sha256"] == stated["rules"]["sha256"]
    assert [(o["file"], o["key"], o["value"]) for o in found["rules"]["overrides"]] == [
        (o["file"], o["key"], o["value"]) for o in stated["rules"]["overrides"]
    ]
    assert list(keys_lost(stated, found)) == []
    for old, new in zip(stated["details"], found["details"], strict=True):
        assert list(keys_lost(old, new)) == []
        for name in ("id", "verdict", "governing", "deciding", "inputs"):
            assert new[name] == old[name]
        for key, each in old["methods"].items():
            assert new["methods"][key]["verdict"] == each["verdict"]
            assert [new["methods"][key][name] for name in FIGURES] == pytest.approx([each[n] for n in FIGURES])


def schema_errors(stated):
    schema = json.loads((ROOT / "checker/report/result.schema.json").read_bytes())
    return list(jsonschema.Draft202012Validator(schema).iter_errors(stated))


def copy_templates(source, pattern, target):
    for path in source.glob(pattern):
        (target / path.name).write_bytes(path.read_bytes())


def assert_arguments_kept(function, positional, defaults):
    parameters = inspect.signature(function).parameters
    assert list(parameters)[: len(positional)] == positional
    assert {name: parameters[name].default for name in defaults} == defaults
    assert [name for name, each in parameters.items() if each.default is each.empty and name not in positional] == []


def flags_of(name):
    return {flag for each in get_command(app).commands[name].params for flag in (*each.opts, *each.secondary_opts)}
