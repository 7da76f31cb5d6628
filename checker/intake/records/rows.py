"""The rows of a located table, as values by column name."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.intake.files.grid import address
from checker.intake.records.header import Table
from checker.intake.values.cells import is_blank, key, quoted
from checker.intake.values.numbers import CellError, Convention


class Record(NamedTuple):
    row: int
    cells: list[Any]
    values: dict[str, Any]
    errors: list[tuple[str, str]]  # cell, message


def read_records(table: Table, convention: Convention) -> Iterator[Record]:
    readers = {index: (found.column.name, found.reader(convention)) for index, found in table.fields.items()}
    first_named = min((*readers, *table.foreign, *table.spoilt))
    header_width = len(table.grid.rows[table.header_row])
    body = list(table.body())
    for index in range(first_named):
        if any(index < len(cells) and isinstance(cells[index], float) for _, cells in body):
            table.report(
                "note", index, "This column has numbers but no header. It is taken as a row count, and not used."
            )
    # In a text file, one row longer than the rest has a separator inside a value, such as a decimal comma.
    usual_width = max(header_width, min((len(cells) for _, cells in body), default=0))
    for row, cells in body:
        values, errors = {}, []
        for index, cell in enumerate(cells):
            if cell is None or index in table.foreign:
                continue
            if index in table.spoilt:
                if not is_blank(cell):
                    cause = table.spoilt[index].cell
                    errors.append((address(row, index), f"{quoted(cell)} is not read until header {cause} is mended."))
            elif index in readers:
                name, read = readers[index]
                try:
                    if (value := read(cell)) is not None:
                        values[name] = value
                except CellError as error:
                    errors.append((address(row, index), str(error)))
            elif index > first_named and not is_blank(cell):
                message = f"{quoted(cell)} is in a column with no header. Give the column a name, or clear the cell."
                errors.append((address(row, index), message))
        if table.grid.separator and len(cells) > usual_width and not errors:
            message = "This row has more cells than the header. Put quotes round any value that holds the separator."
            errors.append((address(row, len(cells) - 1), message))
        yield Record(row, cells, values, errors)


def is_remark(record: Record) -> bool:
    """Whether a row is prose, such as a note under the table or a heading within it."""
    filled = [cell for cell in record.cells if not is_blank(cell)]
    if len(filled) > 3 or not all(type(cell) is str for cell in filled):
        return False
    if any(isinstance(value, float) for value in record.values.values()):
        return False
    if len(record.values.keys() - {"id", "description"}) > 1:
        return False
    first = filled[0].strip().lower()
    lead_in = re.match(r"(notes?|source|remarks?)\b|[*#]\s|.*:$", first) is not None
    return lead_in or (len(first.split()) >= 3 and len(filled) == 1)


def is_total(record: Record, column: str) -> bool:
    return key(record.values.get(column, "")) in ("total", "totals") and "description" not in record.values
