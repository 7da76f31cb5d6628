"""An .xlsx, .xlsm, .xls or .ods file to grids. The format is told from the content, not the name."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from checker.intake.files import formats, survey
from checker.intake.files.grid import Grid
from checker.intake.files.package import TEXT_SEPARATOR, Package
from checker.model import limits
from checker.model.errors import InputError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        self._surveys: dict[str, survey.Survey] = {}
        self._separator = ""
        with self._reading():
            if content.startswith(_OLE):
                self._surveys = survey.xls(content)
            else:
                self._package = Package(name, content)
                content = self._package.content
                if self._package.is_ods:
                    self._surveys = survey.ods(self._package)
                self._separator = unquote(self._package.properties.get(TEXT_SEPARATOR, ""))[:1]
            for sheet, found in self._surveys.items():  # calamine reads these formats whole
                self._check_size(sheet, found)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            self.sheets = [s.name for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
            self._hidden = {s.name for s in self._book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}

    def grid(self, sheet: str) -> Grid:
        with self._reading():
            found = self._surveys.get(sheet) or survey.xlsx(self._package, sheet)
            self._check_size(sheet, found)
            cells = self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False) if found.height else []
        rows: list[list[object]] = [
            [None if isinstance(cell, str) and not cell.strip() else cell for cell in row] for row in cells
        ]
        if self._surveys:  # an .xls has whole numbers, which would be taken for text
            rows = [[float(cell) if type(cell) is int else cell for cell in row] for row in rows]
        for (row, column), text in (found.texts | found.bad).items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [None] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        for (row, column), code in found.formats.items():
            if row < len(rows) and column < len(rows[row]) and (row, column) not in found.bad:
                rows[row][column] = formats.as_shown(rows[row][column], code)
        if self._separator:  # a workbook has no long or short rows
            width = max(map(len, rows), default=0)
            rows = [row + [None] * (width - len(row)) for row in rows]
        return Grid(
            sheet,
            rows,
            found.hidden,
            found.merged,
            self._separator,
            hidden_columns={column for column in found.hidden_columns if column < found.width},
            is_hidden=sheet in self._hidden,
            calculation_off=found.manual and found.has_formulas,
        )

    def _check_size(self, sheet: str, found: survey.Survey) -> None:
        limits.enforce_columns(found.width, f"{self.name}, sheet {sheet},")
        what = f"{self.name}, sheet {sheet}, has filled cells as far as row {found.height:,} and column {found.width:,}"
        limits.enforce(found.height * found.width, limits.CELLS, what, "Delete stray cells, or split the workbook.")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # a panic in calamine is not an Exception
            raise InputError(
                f"{self.name} cannot be read as a workbook: it is damaged, has a password, or is another kind of "
                "file. Open it in a spreadsheet program and save it as .xlsx without a password."
            ) from error
