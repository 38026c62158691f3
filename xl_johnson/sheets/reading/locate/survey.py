"""One pass over a sheet: where its labels stand, and what kind of thing each cell holds."""

import re
from collections.abc import Callable
from enum import IntEnum
from functools import lru_cache

from xl_johnson.sheets.cells import Area, Cell, CellSource
from xl_johnson.sheets.content import is_result_sheet
from xl_johnson.sheets.inputs import BASIC, INPUTS, Holds, input_of
from xl_johnson.sheets.reading.values.kinds import fits
from xl_johnson.sheets.reading.values.text import is_blank, is_crossed_out
from xl_johnson.sheets.reading.values.vocabulary import (
    is_total,
    label_of,
    may_be_a_title,
    may_label_times,
    near_label_of,
)

Spot = tuple[int, int]  # row and column on the sheet

_MOST_ROWS, _MOST_COLUMNS = 32_000, 2_200  # 30 matrices of 1,000 zones, or two side by side
_CELLS_AT_ONCE = 500_000
_FIRST_LOOKS = (60, 1100), (1100, 60)
_SHORTEST_SENTENCE = 4  # words
# A large sheet is read only if it has one of these labels, which are sought by their ASCII start.
_WORTH_READING = [row for row in INPUTS if row.per_crew or row not in BASIC]
_BEGINNINGS = sorted(
    {re.split("[^a-z]", label.lower())[0] for row in _WORTH_READING for label in row.labels}
)


class Kind(IntEnum):
    BLANK = 0
    VALUE = 1  # a number or a date, or a failed attempt at one, such as an error
    DASH = 2
    WORD = 3
    TOTAL = 4  # heads totals or remarks, which are no input
    LABEL = 5


VALUES = (Kind.VALUE, Kind.DASH)
NAMES = (*VALUES, Kind.WORD)


class Survey:
    def __init__(self, sheet: str) -> None:
        self.sheet = sheet
        self.labels: dict[Spot, str] = {}
        self.near_labels: dict[
            Spot, tuple[str, str]
        ] = {}  # the name that seems meant, and the text
        self.may_be_times: list[Spot] = []  # labels with two meanings
        self.notes: set[Spot] = set()  # words that make a sentence
        self.bottom = 0
        self._rows: dict[int, bytes] = {}  # a byte to a cell, so that a large sheet stays small

    def kind(self, row: int, column: int) -> int:
        kinds = self._rows.get(row, b"")
        return kinds[column - 1] if 0 < column <= len(kinds) else Kind.BLANK

    def kinds(self, row: int, left: int, right: int) -> bytes:
        return self._rows.get(row, b"")[max(left, 1) - 1 : right]

    def count(self, area: Area, kind: Kind) -> int:
        rows = range(area.top, area.bottom + 1)
        return sum(self.kinds(row, area.left, area.right).count(kind) for row in rows)

    def is_empty(self, row: int) -> bool:
        return row not in self._rows

    def row_above(self, row: int) -> int:
        """The nearest one that is not empty, or 0."""
        return next((above for above in range(row - 1, 0, -1) if above in self._rows), 0)

    def row_below(self, row: int) -> int:
        """The nearest one that is not empty, or else the next."""
        rows = range(row + 1, self.bottom + 1)
        return next((below for below in rows if below in self._rows), row + 1)

    def empty_rows(self, top: int, bottom: int) -> frozenset[int]:
        return frozenset(filter(self.is_empty, range(top, bottom + 1)))

    def add_row(self, row: int, cells: list[Cell]) -> None:
        if cells.count(None) == len(cells):
            return
        kinds = bytes(Kind.VALUE if type(cell) is float else _kind(cell) for cell in cells)
        if kinds.strip(b"\0") == bytes([Kind.TOTAL]) and may_be_a_title(
            cells[kinds.index(Kind.TOTAL)]
        ):
            kinds = kinds.replace(bytes([Kind.TOTAL]), bytes([Kind.WORD]))
        if kinds := kinds.rstrip(b"\0"):
            self._rows[row], self.bottom = kinds, row
        if Kind.LABEL in kinds or Kind.WORD in kinds:
            for column, (cell, kind) in enumerate(zip(cells, kinds, strict=False), 1):
                if kind >= Kind.WORD:
                    self._add_text((row, column), str(cell))

    def area(self, spots: list[Spot]) -> Area:
        rows, columns = zip(*spots, strict=True)
        return Area(self.sheet, min(rows), min(columns), max(rows), max(columns))

    def take_for_words(self, names: set[str]) -> None:
        """What looked like the labels of these names is only text."""
        near = self.near_labels.items()
        self.near_labels = {spot: found for spot, found in near if found[0] not in names}
        for row, column in [spot for spot, label in self.labels.items() if label in names]:
            kinds = self._rows[row]
            self._rows[row] = kinds[: column - 1] + bytes([Kind.WORD]) + kinds[column:]
            del self.labels[row, column]

    def _add_text(self, spot: Spot, text: str) -> None:
        if name := label_of(text):
            self.labels[spot] = name
            if may_label_times(text):
                self.may_be_times.append(spot)
        elif name := near_label_of(text):
            self.near_labels[spot] = name, text
        elif text.rstrip().endswith(".") and len(text.split()) >= _SHORTEST_SENTENCE:
            self.notes.add(spot)


def survey_of(source: CellSource, sheet: str, check: Callable[[Survey], None]) -> Survey:
    """Empty for a result sheet, and for a large sheet without a telling label.

    `check` sees each stage of the survey, and may refuse the sheet before the rest is read.
    """
    survey = Survey(sheet)
    is_unrelated = getattr(source, "is_unrelated", None)
    if is_unrelated and is_unrelated(sheet, _BEGINNINGS, _makes_it_worth_reading):
        return survey
    if is_result_sheet(source, sheet):
        return survey
    is_huge = getattr(source, "is_huge", None)
    # Finding the used area unpacks the whole sheet, so look first where the times usually are.
    for height, width in _FIRST_LOOKS if is_huge and is_huge(sheet) else ():
        corner = Survey(sheet)
        for row, cells in enumerate(source.read(Area(sheet, 1, 1, height, width)), 1):
            corner.add_row(row, cells)
        check(corner)
    used = source.used_area(sheet)
    if used is None:
        return survey
    bottom, right = min(used.bottom, _MOST_ROWS), min(used.right, _MOST_COLUMNS)
    step = _CELLS_AT_ONCE // right
    for top in range(1, bottom + 1, step):
        strip = source.read(Area(sheet, top, 1, min(top + step - 1, bottom), right))
        for row, cells in enumerate(strip, top):
            survey.add_row(row, cells)
        check(survey)
        if not survey.labels and not is_unrelated:
            break  # in live Excel, each further strip of an unrelated sheet is a slow call
    return survey


def _makes_it_worth_reading(text: str) -> bool:
    return (name := label_of(text)) is not None and input_of(name) in _WORTH_READING


@lru_cache(maxsize=4096, typed=True)  # a long sheet repeats a few texts
def _kind(cell: Cell) -> Kind:
    if is_blank(cell):
        return Kind.BLANK
    if fits(Holds.DATE, cell) or fits(Holds.RATE, cell):
        return Kind.VALUE
    if is_crossed_out(cell):
        return Kind.DASH
    return Kind.LABEL if label_of(cell) else Kind.TOTAL if is_total(cell) else Kind.WORD
