"""A text file as a recording. Long columns of plain numbers are read by pandas, and any other cell by cell."""

import csv
import io
import itertools
import re
import statistics
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from checker.intake.files import text_file
from checker.intake.recordings.headings import HEAD_ROWS, Rows, is_values
from checker.intake.recordings.recording import Recording, is_bare_number
from checker.intake.records.header import is_number
from checker.intake.values import numbers
from checker.intake.values.numbers import CellError, Convention
from checker.model import limits
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic
from checker.model.errors import InputError

QUICK_FROM = 1000  # lines
_SPACE = " "
_PROBES = 200
_UNIT = re.compile(r"(?i)pa\b|[kp]si\b|/mm|m/m|strain|[µμu][εe]\b|\[%\]|\(%\)")
_BRACKETED = r"\[[^\]]*\]|\([^)]*\)"
_LABEL = re.compile(rf'"[^"]*"|(?:[^\s\[(]|{_BRACKETED})+(?: ?(?:{_BRACKETED}))?')
_DATE_AND_TIME = re.compile(r"(?m)^( *\d{1,4}[-./]\d\d?[-./]\d{1,4} \d\d?:\S+)")


def marks_of(cells: Iterable[Any]) -> set[str]:
    """The decimal marks that these cells prove."""
    convention = Convention()
    convention.watch(cells)
    return convention.marks


def _is_one_value(line: str) -> bool:
    """Whether a line is one number, as `1 500` and `12 MPa` are."""
    try:
        return not is_number(numbers.parse(numbers.tidy(line)).rest) and (len(line.split()) < 3 or "'" in line)
    except CellError:
        return len(line.split()) < 2


def _separator(lines: list[str]) -> str:
    """Titles may hold anything, and numbers a decimal comma, so the line with the unit shows the separator."""
    if lines[0].startswith(('"TOA5",', "TOA5,")):
        return ","
    for line in lines[:12]:
        if declared := re.match(r"Separator(.)(Tab|Comma)|SEPARATOR: *(9|44|59)\b", line):
            return declared[1] or chr(int(declared[3]))
    values = [line for line in lines if is_values([line.lstrip('"\t;,| ')])][-20:]
    worded = [line for line in lines[: lines.index(values[-1])] if line not in values] if values else lines
    worded = [line for line in worded if line.strip() and not is_values([line.lstrip('"\t;,| ')])]
    heading = next((line for line in reversed(worded) if _UNIT.search(line)), worded[-1] if worded else "")
    bare = re.sub(_BRACKETED, "[]", heading)
    for separator in "\t;,|":
        if separator in bare and (not values or any(separator in line for line in values) or bare.count("[]") > 1):
            return separator
    for separator in ";|" if heading else "\t;|":
        if values and all(separator in line for line in values):
            return separator
    if not heading and values and all("," in line and ("." in line or line.count(",") > 1) for line in values):
        return ","
    several = not all(map(_is_one_value, values)) or (bare.count("[]") > 1 and all(" " in line for line in values))
    return _SPACE if several else ";"


def _labels(line: str, width: int) -> list[str]:
    """The cells of a worded line between spaces: `time [s]  Normal Stress (MPa)` has two."""
    line = re.sub(r"^[#%!] ", "", line.strip())
    line = re.sub(r" ?\\ ?", r"\\", line)
    ways = (
        re.findall(_BRACKETED, line) if re.fullmatch(rf"(\s*({_BRACKETED}))+", line) else _LABEL.findall(line),
        re.split(r"\s{2,}|\t", line),
        re.split(r"(?<=[\])])\s+", line),
    )
    return [label.strip('"') for label in next((way for way in ways if len(way) == width), ways[0])]


class TextRecording(Recording):
    is_one_table = True

    def __init__(self, name: str, content: bytes) -> None:
        text, _ = text_file.decode(name, content)
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        fix = "Split it, or keep only its reversals."
        limits.enforce(text.count("\n") - HEAD_ROWS, limits.SAMPLES, f"{name} has too many samples", fix)
        declared = re.match(r'"?sep=(.)"?\n', text)
        lines = text[declared.end() if declared else 0 :].split("\n", HEAD_ROWS)
        self.name, self.separator = name, declared[1] if declared else _separator(lines[:HEAD_ROWS])
        text_file.refuse_wide(name, lines[:HEAD_ROWS], self.separator)
        csv.field_size_limit(max(csv.field_size_limit(), 2**20))
        super().__init__(name, self._head(lines[:HEAD_ROWS]), Convention())
        first = self.heading.first
        while first < len(self.head) and not lines[first].strip():
            first += 1
        self.heading = self.heading._replace(first=first)
        self._body = "\n".join(lines[first:]).rstrip()
        self._rows: Sequence[int] = range(first, first + self._body.count("\n") + 1)
        if "***End_of_Header***" in text[:5000]:
            self._join_segments(lines[:first])
        if self.separator == _SPACE and first < len(self.head) and len(self.head[first]) > self.heading.width:
            self._body = _DATE_AND_TIME.sub(r'"\1"', self._body)
        self._frames: dict[str, Any] = {}

    def _split(self, lines: Iterable[str]) -> Iterator[list[Any]]:
        if self.separator == _SPACE:
            lines = (line.replace("\t", " ").strip(" \n") + "\n" for line in lines)
        try:
            for row in csv.reader(lines, delimiter=self.separator, skipinitialspace=True):
                yield [cell if cell.strip() else None for cell in row]
        except csv.Error as error:
            raise InputError(f"{self.name}: {error}. Look for a quote that is not closed.") from None

    def _head(self, lines: list[str]) -> list[list[Any]]:
        rows = [next(self._split([line]), []) for line in lines]
        if self.separator != _SPACE:
            return rows
        width = statistics.mode([len(row) for row in rows if is_values(row)] or [0])
        return [row if is_values(row) else _labels(line, width) for row, line in zip(rows, lines, strict=True)]

    def _join_segments(self, header: list[str]) -> None:
        """LabVIEW may write a header again before each block of samples."""
        if "***End_of_Header***" not in self._body:
            return
        said, kept, in_header = {line.strip() for line in header}, {}, False
        for row, line in zip(self._rows, self._body.split("\n"), strict=True):
            label = line.partition(self.separator)[0]
            in_header = in_header or label == "Channels"
            if label in ("X_Value", "Y_Unit_Label") and line.strip() not in said:
                raise InputError(
                    f"{self.name}, line {row + 1}: the channels or their units change. Split the file here."
                )
            if not in_header and label != "X_Value" and line.strip(self.separator + " "):
                kept[row] = line
            in_header = in_header and label != "***End_of_Header***"
        self._rows, self._body = list(kept), "\n".join(kept.values())

    def rows(self) -> Iterator[Sequence[Any]]:
        return self._split(io.StringIO(self._body))

    def every_row(self) -> Rows:
        return [*self.head, *itertools.islice(self.rows(), len(self.head) - self.heading.first, None)]

    def row_of(self, place: int) -> int:
        return self._rows[min(place, len(self._rows) - 1)] if self._rows else self.heading.first

    @cached_property
    def _probes(self) -> list[list[Any]]:
        """The first rows, and rows spread through the file."""
        body = self._body
        starts = {body.rfind("\n", 0, len(body) * step // _PROBES) + 1 for step in range(_PROBES)}
        lines = body[:20_000].split("\n")[:-1][:60] + [
            body[start : start + 20_000].partition("\n")[0] for start in starts
        ]
        return [next(self._split([line]), []) for line in lines]

    @cached_property
    def _other_numbers(self) -> set[str]:
        return {cell for row in self._probes for cell in row if is_bare_number(cell)}

    def convention(self, cells: list[Any]) -> Convention:
        """A column's own numbers show its decimal mark; if they do not, the rest of the file may."""

        def evidence() -> Iterator[Any]:
            yield from cells if marks_of(cells) else self._other_numbers

        convention = Convention()
        convention.separator = self.separator
        convention.watch(evidence())
        return convention

    def _frame(self, mark: str) -> Any:
        """Every column by pandas; None if the file is short, or if any row is out of shape."""
        if len(self._rows) < QUICK_FROM or mark == self.separator:
            return None
        if mark not in self._frames:
            self._frames[mark] = self._parsed(mark)
        return self._frames[mark]

    def _parsed(self, mark: str) -> Any:
        import pandas as pd

        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", pd.errors.DtypeWarning)
                frame = pd.read_csv(
                    io.BytesIO(self._body.encode()),
                    sep=r"\s+" if self.separator == _SPACE else self.separator,
                    header=None,
                    skip_blank_lines=False,
                    skipinitialspace=True,
                    decimal=mark,
                    keep_default_na=False,
                    na_values=[""],
                )
        except (ValueError, OverflowError):
            return None
        width = self.heading.width
        if len(frame) != len(self._rows) or frame.iloc[:, width:].notna().any(axis=None):
            return None
        return None if self.separator == _SPACE and (frame.shape[1] < width or frame[width - 1].hasnans) else frame

    def _marks(self, column: int) -> set[str]:
        return marks_of(row[column] for row in self._probes if column < len(row)) or marks_of(self._other_numbers)

    def plain(self, column: int) -> np.ndarray | None:
        """pandas takes 14.504 as it stands, so it is trusted only where `convention` would say the same."""
        marks = self._marks(column)
        frame = self._frame(min(marks, default=".")) if len(marks) < 2 else None
        if frame is None or column >= frame.shape[1] or frame[column].dtype.kind not in "if":
            return None
        sure = marks or self.separator == "," or frame[column].dtype.kind == "i" or "." not in self._body
        return frame[column].to_numpy(float) if sure else None

    def stamps(self, column: int) -> Sequence[Any]:
        import pandas as pd

        for frame in self._frames.values():
            if frame is not None and column < frame.shape[1] and pd.api.types.infer_dtype(frame[column]) == "string":
                return frame[column]
        return self.cells(column)

    @cached_property
    def misshapen(self) -> Diagnostic | None:
        if any(frame is not None for frame in self._frames.values()):
            return None
        width = self.heading.width
        for place, row in enumerate(self.rows()):
            if any(row[width:]):
                fix = "Give every column a name, and look for a stray separator."
                return self.at(place, width, f"This row has more cells than the header. {fix}", Code.UNEVEN_ROW)
            if self.separator == _SPACE and 0 < len(row) < width:
                return self.at(
                    place,
                    0,
                    "This row has fewer cells than the header, so its columns are not known. Correct it.",
                    Code.UNEVEN_ROW,
                )
            if any(cell and "\n" in cell and re.search(r"\n[-+\d]", cell) for cell in row):
                return self.at(
                    place, 0, 'A quote (") is not closed on this row. Close it or remove it.', Code.UNEVEN_ROW
                )
        return None
