"""What goes into a result sheet, whether on disk or open in Excel.

A result sheet is a frame and its contents. The frame (styles, conditional formats, charts,
print set-up) is the same for every project, so live Excel needs only a few block writes.
"""

import re
from dataclasses import dataclass, field
from datetime import date

from xl_johnson.sheets.cells import Area, CellSource

Value = None | int | float | str | date  # a str is always text, never a formula or a number

# This text tells our sheets from the user's own. It is a cell, since a cell survives any program
# that saves the file. Workbooks carry it, so it can never change.
SIGNATURE = "Made by xl-johnson. Solving again replaces this sheet."
SIGNATURE_ROW, SIGNATURE_COLUMN = 2, 1

# An invisible cell names the frame that the sheet has, so that live Excel can replace an older one.
FRAME_ROW, FRAME_COLUMN = 1, 8

# Every format that a content may ask for, save for a currency in quotes before or after it.
# Each frame holds an empty cell (a swatch) in each format: live Excel may want a format spelled in
# the user's language, and can copy it from there.
NUMBER_FORMATS = ("General", "#,##0", "#,##0.0", "#,##0.00", "#,##0.0000", "[h]:mm", "[h]:mm:ss")


def is_result_sheet(source: CellSource, sheet: str) -> bool:
    cell = Area(sheet, SIGNATURE_ROW, SIGNATURE_COLUMN, SIGNATURE_ROW, SIGNATURE_COLUMN)
    return source.read(cell) == [[SIGNATURE]]


def format_parts(number_format: str) -> tuple[str, str, str]:
    """The quoted text before, the one of NUMBER_FORMATS, and the quoted text after."""
    parts = re.fullmatch(r'("[^"]*")?([^"]*)("[^"]*")?', number_format)
    assert parts is not None
    return parts[1] or "", parts[2], parts[3] or ""


def format_swatch(sheet: str, number_format: str) -> Area:
    """The cell of a result sheet that has this one of NUMBER_FORMATS."""
    column = SIGNATURE_COLUMN + 1 + NUMBER_FORMATS.index(number_format)
    return Area(sheet, SIGNATURE_ROW, column, SIGNATURE_ROW, column)


def frame_cell(sheet: str) -> Area:
    return Area(sheet, FRAME_ROW, FRAME_COLUMN, FRAME_ROW, FRAME_COLUMN)


@dataclass(frozen=True)
class SheetContent:
    kind: str  # which result sheet, and so which frame
    name: str  # the kind, unless the user has a sheet of that name
    rows: list[list[Value]]  # one rectangle from A1, the signature included
    print_area: Area | None = None
    # Applied in order. Each is a call into live Excel, so there are few, however many zones there
    # are. They cover every cell in use, so that no format of an earlier run shows through.
    number_formats: list[tuple[Area, str]] = field(default_factory=list)
    column_widths: list[tuple[Area, float]] = field(default_factory=list)  # as in Excel; 0 hides
    row_heights: list[tuple[Area, float]] = field(default_factory=list)  # points; 0 hides
