"""The blank workbook, made from the table of columns."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from checker.intake.columns import ESSENTIAL, GROUPS, PROJECT, SHEETS, STRICT, Column
from checker.intake.records.vocabulary import Vocabulary
from checker.intake.values.units import DIMENSIONS, PARIS_UNITS
from checker.workbooks.spreadsheet import FILLS, HEADER_FONT, workbook_bytes

_ROWS = 2000  # that get dropdowns and text formats
_SHADES = FILLS["header"], PatternFill("solid", fgColor="4A6585")
_EXAMPLES = {
    "si": ("EXAMPLE", "Stiffener on a flange: type over this row", "tee", 20, 70, 0, 2_000_000, 80),
    "us": ("EXAMPLE", "Stiffener on a flange: type over this row", "tee", 0.75, 10, 0, 2_000_000, 80),
}
GUIDE = (
    "Fill in Details, one row a detail. The first eight columns are enough for an IIW nominal check.",
    "Every method runs whose columns are filled in. Hover over a header for its help. Columns may be deleted or moved.",
    "A header's unit holds for its column, and a cell may have its own, as in 0.5 in. Stresses are ranges.",
    "On Project, a Details column's name with a value beside it is the default for blank cells.",
    "Loads, Histories, Flaws, Profiles and WeldLines are needed only if a detail refers to them.",
    "On Histories, give each history a column, headed by its name and unit.",
    "To keep a column of your own, start its header with #.",
    "With strict set to yes on Project, any other column, name or sheet that is not read is an error.",
)


def unit_of(column: Column, system: str) -> str:
    if column.kind == "paris":
        return PARIS_UNITS[system]
    return getattr(DIMENSIONS[column.kind], system) if column.kind in DIMENSIONS else ""


def heading(column: Column, system: str) -> str:
    unit = unit_of(column, system)
    return f"{column.name} [{unit}]" if unit else column.name


def _lay_out(sheet: Any, groups: dict[str, Sequence[Column]], system: str) -> None:
    index = 0
    for place, (group, columns) in enumerate(groups.items()):
        for column in columns:
            index += 1
            letter, cell = get_column_letter(index), sheet.cell(1, index, heading(column, system))
            cell.font, cell.fill = HEADER_FONT, _SHADES[place % 2]
            cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
            listed = f"\nOne of: {', '.join(column.choices)}" if column.choices else ""
            cell.comment = Comment(f"{group}\n{column.help}{listed}", "weldcheck", height=150, width=340)
            size = sheet.column_dimensions[letter]
            size.width = (
                42 if column.name == "description" else max(len(column.name) + 4, *map(len, column.choices or "_"), 12)
            )
            if column.kind == "text":
                size.number_format = "@"  # or a spreadsheet would turn 007 into 7, and 1-2 into a date
            choices = ("yes", "no") if column.kind == "yes_no" else column.choices
            if choices and len(",".join(choices)) < 255:
                rule = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True)
                rule.showErrorMessage = column.kind in ("choice", "yes_no")
                rule.add(f"{letter}2:{letter}{_ROWS}")
                sheet.add_data_validation(rule)
    sheet.row_dimensions[1].height = 34
    sheet.freeze_panes = "B2"


def blank_workbook(vocabulary: Vocabulary, system: str) -> bytes:
    known = vocabulary.columns
    groups: dict[str, Sequence[Column]] = {"Essential": [known[name] for name in ESSENTIAL]}
    groups |= {
        group: [known[c.name] for c in columns if c.name not in ESSENTIAL]
        for group, columns in GROUPS.items()
        if group != "Tests"
    }
    listed = {column.name for columns in GROUPS.values() for column in columns}
    groups["Your rule files"] = [column for name, column in known.items() if name not in listed]

    book = Workbook()
    details = book.active
    details.title = "Details"
    _lay_out(details, groups, system)
    details.append(_EXAMPLES[system])
    details["A2"].number_format = "@"

    project = book.create_sheet("Project")
    project.append(("name", "value"))
    for name in (
        *PROJECT,
        *(heading(known[name], system) for name in ("material", "yield_strength", "tensile_strength", "gamma_m")),
    ):
        project.append((name,))
    project.append((STRICT.name, "yes"))
    project.column_dimensions["A"].width, project.column_dimensions["B"].width = 28, 50
    for row in range(2, 2 + len(PROJECT)):
        project.cell(row, 2).number_format = "@"
    for title, columns in SHEETS.items():
        _lay_out(book.create_sheet(title), {title: columns}, system)
    book.create_sheet("Histories", 3)

    guide = book.create_sheet("Help")
    for line in (*GUIDE, ""):
        guide.append((line,))
    for group, members in (*groups.items(), *SHEETS.items()):
        guide.append((group,))
        guide.cell(guide.max_row, 1).font = Font(bold=True)
        for column in members:
            guide.append(
                (
                    heading(column, system),
                    column.help + (f" One of: {', '.join(column.choices)}." if column.choices else ""),
                )
            )
    guide.column_dimensions["A"].width, guide.column_dimensions["B"].width = 36, 150
    for cell in project[1]:
        cell.font, cell.fill = HEADER_FONT, FILLS["header"]
    return workbook_bytes(book)
