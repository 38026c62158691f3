"""A sheet's contents while they are being put together, and the head that all sheets share."""

from collections.abc import Iterable
from dataclasses import replace

from xl_johnson.model import crew_letter
from xl_johnson.sheets import styles
from xl_johnson.sheets.cells import Area
from xl_johnson.sheets.content import (
    FRAME_COLUMN,
    FRAME_ROW,
    NUMBER_FORMATS,
    SIGNATURE,
    SIGNATURE_COLUMN,
    SIGNATURE_ROW,
    SheetContent,
    Value,
    format_swatch,
)
from xl_johnson.sheets.results.parts.frame import Frame, Highlight
from xl_johnson.sheets.results.wording import NOT_CHECKED, NOT_PROVEN

TITLE_ROW, SUMMARY_ROW, PROOF_ROW = 1, 3, 4
ROW_POINTS = 19.5
MAX_COLUMN_PIXELS = 1700
MARGIN_PIXELS = 10  # an empty column ends a table, so that its numbers do not touch the edge

Span = int | tuple[int, int]  # of rows or of columns, both ends included


class Page:
    def __init__(self, kind: str, name: str, frame: Frame) -> None:
        self.kind, self.name = kind, name
        self._rows: list[list[Value]] = []
        self._formats: list[tuple[Area, str]] = []
        self._widths: list[tuple[Area, float]] = []
        self._heights: list[tuple[Area, float]] = []
        self.put(TITLE_ROW, 1, [kind])
        self.put(FRAME_ROW, FRAME_COLUMN, [frame.digest])
        self.put(SIGNATURE_ROW, SIGNATURE_COLUMN, [SIGNATURE])

    @property
    def last_row(self) -> int:
        """Of all that has been written so far."""
        return len(self._rows)

    def head(self, summary: str, proof: str) -> None:
        self.put(SUMMARY_ROW, 1, [summary])
        self.put(PROOF_ROW, 1, [proof])

    def put(self, row: int, column: int, values: Iterable[Value]) -> None:
        """Write `values` from this cell to the right."""
        new = [None if value == "" else value for value in values]
        self._rows.extend([] for _ in range(row - len(self._rows)))
        cells = self._rows[row - 1]
        cells.extend([None] * (column - 1 - len(cells)))
        cells[column - 1 : column - 1 + len(new)] = new

    def put_rows(self, row: int, column: int, rows: Iterable[Iterable[Value]]) -> None:
        for index, values in enumerate(rows, row):
            self.put(index, column, values)

    def number_format(self, rows: Span, columns: Span, number_format: str) -> None:
        self._formats.append((self._area(rows, columns), number_format))

    def width(self, columns: Span, pixels: float) -> None:
        self._widths.append((self._area(1, columns), width_of(min(pixels, MAX_COLUMN_PIXELS))))

    def height(self, rows: Span, points: float) -> None:
        self._heights.append((self._area(rows, 1), points))

    def content(self, last_row: int, last_column: int) -> SheetContent:
        """The finished sheet, to be printed from A1 to the given cell."""
        width = max(map(len, self._rows))
        return SheetContent(
            self.kind,
            self.name,
            [row + [None] * (width - len(row)) for row in self._rows],
            self._area((1, last_row), (1, last_column)),
            self._formats,
            self._widths,
            self._heights,
        )

    def _area(self, rows: Span, columns: Span) -> Area:
        top, bottom = (rows, rows) if isinstance(rows, int) else rows
        left, right = (columns, columns) if isinstance(columns, int) else columns
        return Area(self.name, top, left, bottom, right)


def with_head(frame: Frame) -> Frame:
    head = {
        (TITLE_ROW, 1): styles.TITLE,
        (FRAME_ROW, FRAME_COLUMN): styles.Look(number_format=";;;"),
        (SIGNATURE_ROW, SIGNATURE_COLUMN): styles.SMALL_PRINT,
        (SUMMARY_ROW, 1): styles.Look(size=12, bold=True),
        (PROOF_ROW, 1): styles.Look(vertical="top"),
    }
    for number_format in NUMBER_FORMATS:
        swatch = format_swatch("", number_format)
        head[swatch.top, swatch.left] = replace(styles.SMALL_PRINT, number_format=number_format)
    heights = {TITLE_ROW: 27, SIGNATURE_ROW: 13.5, SUMMARY_ROW: 21, PROOF_ROW: 22.5}
    proof = cell(PROOF_ROW, 1)
    doubts = ",".join(f'ISNUMBER(FIND("{words}",{proof}))' for words in (NOT_PROVEN, NOT_CHECKED))
    unproven = Highlight(f"OR({doubts})", None, styles.WARNING, True)
    return replace(
        frame,
        cells=head | frame.cells,
        heights=heights | frame.heights,
        highlights={proof: [unproven]} | frame.highlights,
    )


def letter(column: int) -> str:
    return crew_letter(column - 1)  # columns are lettered as crews are


def cell(row: int, column: int) -> str:
    return f"{letter(column)}{row}"


def cell_range(top: int, left: int, bottom: int, right: int) -> str:
    return f"{cell(top, left)}:{cell(bottom, right)}"


def width_of(pixels: float) -> float:
    """Excel's column width: 7 pixels a character and 5 of padding, but 12 a character below 1."""
    pixels = round(pixels)
    return round((pixels - 5) / 7 if pixels >= 12 else pixels / 12, 2)


def pixels_of(width: float) -> int:
    return round(width * 7 + 5 if width >= 1 else width * 12)
