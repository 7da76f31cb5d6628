"""Rewrites the generated parts of docs/: `python scripts/update_docs.py`. A test fails when they are stale.

A part lies between `<!-- generated: NAME ARGUMENTS -->` and `<!-- end -->`.
"""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import paper_findings
import section_findings
import worked_examples
from markdown_table import table
from pydantic import BaseModel

from checker.intake.columns import GROUPS, SHEETS, Column
from checker.intake.values.units import DIMENSIONS
from checker.job import Job
from checker.rulebook.base import Sourced
from checker.rulebook.load import load

DOCS = Path(__file__).parent.parent / "docs"


def _column_row(column: Column) -> tuple[str, ...]:
    kinds = {"yes_no": "yes or no", "class": "MPa if bare", "paris": "two units", "rate": "number", "count": "number"}
    kind = kinds.get(column.kind) or (
        DIMENSIONS[column.kind].noun.partition(" ")[2] if column.kind in DIMENSIONS else column.kind
    )
    words = ", ".join(f"`{choice}`" for choice in column.choices)
    holds = words if column.kind in ("choice", "methods") else f"{kind}, or {words}" if words else kind
    return f"`{column.name}`", holds, column.help, ", ".join(column.aliases)


def columns() -> str:
    known = Job.of().vocabulary.columns
    groups = {f"Details: {group}": [known[column.name] for column in members] for group, members in GROUPS.items()}
    header = "Column", "Holds", "Meaning", "Also read as"
    return "\n\n".join(
        f"## {title}\n\n{table(header, map(_column_row, members))}"
        for title, members in (groups | dict(SHEETS)).items()
    )


def _sourced(value: Any) -> Iterator[Sourced]:
    if isinstance(value, Sourced):
        yield value
    elif isinstance(value, BaseModel | dict):
        for each in dict(value).values():
            yield from _sourced(each)


def sourcing(*files: str) -> str:
    rules = load()
    found = [rule for name in files for rule in _sourced(rules.sn_codes.get(name) or getattr(rules, name))]
    rows = (
        (
            f"`{r.rule}`",
            r.clause,
            r.edition,
            "**unconfirmed**" if r.sourcing == "unconfirmed" else r.sourcing.replace("_", " "),
        )
        for r in found
    )
    return table(("Rule table", "Clause", "Edition", "Sourcing"), rows)


PARTS: dict[str, Callable[..., str]] = {
    "columns": columns,
    "sourcing": sourcing,
    **paper_findings.PARTS,
    **section_findings.PARTS,
    "examples": worked_examples.examples,
}


def refreshed(text: str) -> str:
    def part(found: re.Match[str]) -> str:
        name, *arguments = found[2].split()
        return f"{found[1]}\n{PARTS[name](*arguments)}\n<!-- end -->"

    return re.sub(r"(?s)(<!-- generated: (.+?) -->).*?<!-- end -->", part, text)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        page.write_text(refreshed(page.read_text(encoding="utf-8")), encoding="utf-8")
