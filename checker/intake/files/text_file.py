"""CSV and tab-separated text to a grid."""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Callable

from checker.intake.files.grid import Grid
from checker.model import limits
from checker.model.errors import InputError

SEPARATORS = ",;\t|"
_HEAD_LINES = 60
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(name: str, content: bytes) -> tuple[str, str | None]:
    """The text, and the code page if it had to be inferred."""
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if marked is None and content[:400].count(0) > len(content[:400]) / 8:
        marked = "utf-16-le" if content[1:400:2].count(0) > content[:400:2].count(0) else "utf-16-be"
    text, inferred = _attempt(content, marked or "utf-8"), None
    if text is None and marked is None:
        inferred = _code_page(content)
        text = _attempt(content, inferred)
    if text is None or "\0" in text:
        raise InputError(
            f"{name} is neither a workbook nor plain text: it has binary data. Save it as .xlsx, or as CSV in UTF-8."
        )
    return text.lstrip("\ufeff").rstrip("\x1a"), inferred


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _code_page(content: bytes) -> str:
    """Western text such as °C also decodes as Korean, but not as whole words, nor in the narrower EUC-KR."""
    korean = _attempt(content, "cp949")
    if korean and (_attempt(content, "euc_kr") or re.search("[가-힣]{3}", korean)):
        return "cp949"
    if _attempt(content, "cp1252"):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(content[:200_000]).best()
    return best.encoding if best else "utf-8"


def refuse_wide(name: str, lines: list[str], separator: str) -> None:
    """Before any header is looked for, since that is slow on so many names."""
    for line in (part for long in lines if long.count(separator) >= limits.COLUMNS for part in long.split("\r")):
        bare = re.sub(r'"[^"]*"', "x", line)
        limits.enforce_columns(len(bare.split() if separator == " " else bare.split(separator)), name)


def read_grid(name: str, sheet: str, text: str, score: Callable[[list[str]], int], most_rows: int) -> Grid:
    """The separator is the one under which some early row gets the best `score` as a header."""
    declared = re.match(r'"?sep=(.)"?\r?\n', text)
    if declared:
        separator, text = declared[1], text[declared.end() :]
    else:
        head = text.split("\n", _HEAD_LINES)[:_HEAD_LINES]
        refuse_wide(name, head, max(SEPARATORS, key=lambda s: sum(line.count(s) for line in head)))
        lines = [line[:20_000] for line in text[:200_000].splitlines()[:60]]
        separator = max(SEPARATORS, key=lambda s: max(map(score, csv.reader(lines, delimiter=s)), default=0))
    refuse_wide(name, text.split("\n", _HEAD_LINES)[:_HEAD_LINES], separator)
    fix = "Split the file."
    limits.enforce(text.count(separator), limits.CELLS, f"{name} has too many cells", fix)
    csv.field_size_limit(max(csv.field_size_limit(), 2**20))
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        rows = [[cell if cell.strip() else None for cell in row] for row in itertools.islice(reader, most_rows + 1001)]
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}. Look for a quote that is not closed.") from None
    limits.enforce(len(rows) - 1000, most_rows, f"{name} has too many rows", fix)
    limits.enforce_columns(max(map(len, rows), default=0), name)
    _refuse_swallowed_rows(name, rows, separator)
    return Grid(sheet, rows, separator=separator)


def _refuse_swallowed_rows(name: str, rows: list[list[str | None]], separator: str) -> None:
    """A stray quote makes one cell of the lines that follow it, and their details would vanish."""
    width = max(map(len, rows), default=0)
    for number, row in enumerate(rows, 1):
        for cell in row:
            if cell and "\n" in cell and width > 2:
                lines = cell.split("\n")[1:]
                if any(line.count(separator) >= width - 1 and re.search(r"\d", line) for line in lines) or (
                    cell is row[-1] and len(row) < width and cell.endswith("\n")
                ):
                    raise InputError(f'{name}, row {number}: a quote (") is not closed. Close it or remove it.')
