"""Which of a table's first rows and columns are headers and names, though they may be numbers."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.cells import Cell
from xl_johnson.sheets.reading.tables.layout.patch import NUMBER, Mask, Patch
from xl_johnson.sheets.reading.values import words

_DEEPEST = 12  # rows of titles and headers


@dataclass(frozen=True, eq=False)
class Headed:
    """A table whose first `top` rows and `left` columns hold no times."""

    patch: Patch
    top: int
    left: int

    @staticmethod
    def of(patch: Patch) -> "Headed":
        top, left = _depth(patch), _depth(patch.turned)
        if not left and _are_labels(patch[top:, -1]):  # labels after the times
            return Headed(patch[:, np.roll(np.arange(patch.width), 1)], top, 1)
        if top and not left and _is_index(patch[top - 1 :]):
            left = 1
        return Headed(patch, top, left)

    @property
    def turned(self) -> "Headed":
        return Headed(self.patch.turned, self.left, self.top)

    @property
    def body(self) -> Patch:
        """All columns, under the headers."""
        return self.patch[self.top :]

    @cached_property
    def header_row(self) -> int | None:
        """The one that tells the columns apart best: words before numbers, the lower first."""
        ranks = {}
        for row in range(self.top):
            line = self.patch[row, self.left :]
            count = int(line.filled.sum())
            is_title = self.patch.filled[row].sum() == 1 < len(line) or _is_detail(self.patch[row])
            are_units = _are_units(line)
            if count and not is_title and 2 * count >= len(line):
                is_full = 2 * count > len(line)
                ranks[row] = (is_full, not are_units, bool(line.worded.any()), count, row)
        best = max(ranks, key=ranks.__getitem__, default=None)
        if best is not None and best + 1 < self.top:
            upper, lower = self.patch[best, self.left :], self.patch[best + 1, self.left :]
            # "Times" is merged over "M1" and "M2", and the other headers over both rows.
            if (lower.worded & ~upper.filled).any() and lower.worded.sum() > 1:
                return best if _are_units(lower) else best + 1
        return best

    @cached_property
    def heads(self) -> Patch:
        """A cell for each column. Where it is empty, the one above may be merged with it."""
        row = self.header_row
        if row is None:
            return self.patch[0].with_cells(np.ones(self.patch.width, dtype=bool), None)
        rows = np.full(self.patch.width, row)
        if row and self.patch.filled[row - 1].sum() > 1:
            rows -= ~self.patch.filled[row] & self.patch.filled[row - 1]
        return self.patch[rows, np.arange(self.patch.width)]

    @cached_property
    def groups(self) -> list[str]:
        """For each column, a header that spans it, as "Machine 1" does "In" and "Out"."""
        none = [""] * self.patch.width
        if not self.header_row:
            return none
        line = self.patch[self.header_row - 1]
        heads = [name for name in self.heads[self.left :].names() if name]
        spans = line[self.left :].cells[line.worded[self.left :]]
        if len(spans) > 1 and (len(set(heads)) < len(heads) or any(map(words.is_timed, spans))):
            return line.filled_down().names()
        return none

    @property
    def banner(self) -> str:
        """All that stands over the times, but for their own headers."""
        rows = [row for row in range(self.top) if row != self.header_row]
        above = self.patch[rows, self.left :]
        return " ".join(above[above.worded].names()[:_DEEPEST])

    @property
    def corners(self) -> list[str]:
        """The headers of the columns of names."""
        return [name for name in self.heads[: self.left].names() if name]


def counts_up(values: Floats) -> bool:
    """1, 2, 3 ... or 0, 1, 2 ..."""
    return len(values) > 0 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def is_shuffled_count(values: Floats) -> bool:
    return counts_up(np.sort(values))


def has_heading_corner(line: Patch, below: Patch) -> bool:
    """Whether the cell before a line of numbers shows them to be names: "Job", or an empty one."""
    start = int(line.numeric.argmax())
    values = line[line.kinds == NUMBER].values()
    if line.filled[:start].any():
        return words.heads_names(_corner(line))
    is_distinct = len(set(values)) == len(values) and bool((values % 1 == 0).all())
    before = below[:start]
    is_rising = bool((np.diff(values) > 0).all()) and len(values) > 1
    return is_distinct and bool(before.worded.any() or (before.filled.any() and is_rising))


def _is_index(patch: Patch) -> bool:
    """Whether the first column is the only one without a header, and tells the rows apart."""
    if patch.width < 3 or patch.filled[0, 0] or not patch.filled[0, 1:].all():
        return False
    values = patch[1:, 0].values()
    return len(set(values)) == len(values) and bool((values % 1 == 0).all())


def _is_detail(line: Patch) -> bool:
    """As "Author, Ann" above a table of four columns, or "Author:, Ann" above any."""
    is_pair = line.filled[:2].all() and line.filled.sum() == 2
    return bool(is_pair and (len(line) > 3 or str(line.cells[0]).endswith(":")) and len(line) > 2)


def _are_units(line: Patch) -> bool:
    texts = line.cells[line.worded]
    return len(texts) > 0 and NUMBER not in line.kinds and all(map(words.UNIT.make_up, texts))


def _are_labels(line: Patch) -> bool:
    return bool(line.worded.all()) and all(map(words.is_timed, line.cells))


def _depth(patch: Patch) -> int:
    numeric, worded = patch.numeric, patch.worded
    rows = numeric.any(1)
    columns: Mask = numeric[rows].sum(0) >= np.maximum(worded[rows].sum(0), 1)
    header: Patch | None = None
    has_numbering = False
    for row in range(min(len(patch) - 1, _DEEPEST)):
        line = patch[row]
        numbers, texts = numeric[row, columns].sum(), worded[row, columns].sum()
        if _are_units(line):
            continue
        if header and _is_failed_row(line, header, patch[row + 1], columns):
            return row
        if not numbers or (texts > numbers and not header) or _is_named(line, numbers, texts):
            # The first column of numbers may be of IDs, and so lack a header.
            header = line if worded[row, columns][int(columns.sum() > 2) :].all() else header
        elif _holds_names(patch, row, bool(header) or has_numbering):
            has_numbering = True
        else:
            return row
    return min(len(patch) - 1, _DEEPEST)


def _is_named(line: Patch, numbers: int, texts: int) -> bool:
    """A line of names of which some are numbers, under a header such as "Job"."""
    return texts >= numbers and words.heads_names(line.cells[line.filled.argmax()])


def _is_failed_row(line: Patch, header: Patch, below: Patch, columns: Mask) -> bool:
    """Under the headers, "Hall, ?, tbd" is a zone without times, and no second header."""
    texts, name = line.cells[columns & line.worded].tolist(), line.cells[0]
    if not line.filled[0] or line.numeric[columns][1:].any():
        return False
    is_lettered = len(set(texts)) > 1 and all(len(str(text)) == 1 for text in texts)
    are_blanks = all(word in words.PLACEHOLDER for text in texts for word in words.words_of(text))
    if (are_blanks and not is_lettered) or words.is_one_of_series(name, below.cells[0]):
        return True
    if words.heads_names(name) or words.REMARKS.within(name) or any(map(_heads_times, texts)):
        return False
    return all(map(_heads_times, header.cells[columns & header.worded][-2:]))


def _heads_times(cell: Cell) -> bool:
    return words.is_crew(cell) or words.is_timed(cell)


def _corner(line: Patch) -> Cell:
    before = line[: int(line.numeric.argmax())]
    texts: list[Cell] = before.cells[before.filled].tolist()
    return texts[-1] if texts else None


def _holds_names(patch: Patch, row: int, has_names: bool) -> bool:
    """Whether a row of numbers is job numbers or the like."""
    line, below = patch[row], patch[row + 1]
    start = int(below.numeric.argmax())
    is_title = line.worded[:start] & (patch.filled[:, :start].sum(0) == 1)
    line = line.with_cells(np.pad(is_title, (0, len(line) - start)), None)
    if line.filled[:start].any():  # a first name such as "1a" is not the header
        line = line.with_cells(line.worded & (np.arange(len(line)) >= start), None)
    corner, values = _corner(line), line[line.kinds == NUMBER].values()
    if has_names:
        # Polish forms number their columns under the headers, that of the names too.
        numbers_columns = counts_up(line.values()) and below.worded.any()
        return bool(numbers_columns or words.ID.make_up(corner, words.ZONE))
    # A title over bare numbers heads nothing: a header has others beside it.
    beside = patch.filled[row + 1 :, : line.numeric.argmax()].sum(0)
    if has_heading_corner(line, below) and (2 * beside >= len(patch) - row - 1).any():
        return True
    if (
        (words.is_period(corner) or words.is_zone(corner))
        and counts_up(values)
        and not words.is_one_of_series(corner, _corner(below))
        and len(values) > 2
    ):
        return True
    if words.LEVEL.make_up(corner) and row == 0:
        return len(set(values)) == len(values)
    if (
        words.is_one_of_series(corner, _corner(below))
        or words.is_crew(corner)
        or words.is_timed(corner)
    ):
        return False
    if not 0 < len(values) == len(set(values)) or (values % 1 != 0).any():
        return False
    if any(isinstance(cell, str) and re.match(r"0\d+$", cell) for cell in line.cells):
        return True
    rest = patch[row + 1 : row + 1 + _DEEPEST].values()
    are_codes = values.min() >= max(100, 5 * np.nanmax(rest, initial=0))
    is_run = len(values) > 4 and bool((np.diff(values) == 1).all())
    # The shorter the line, the likelier that times make such a pattern by chance.
    is_count = (len(values) > 2 and counts_up(values)) or (
        len(values) > 4 and len(patch) - row > 2 and is_shuffled_count(values)
    )
    heads_crews = corner is not None and (
        _are_marked_crews(patch, row) or (row == 0 and _are_timed_crews(patch[1:]))
    )
    are_ids = row == 0 and _looks_like_ids(corner, values, patch[1 : 1 + _DEEPEST])
    return bool(are_codes or is_run or is_count or heads_crews or are_ids)


def _looks_like_ids(head: Cell, values: Floats, rest: Patch) -> bool:
    """Whether the first line holds the zones' numbers rather than a crew's times."""
    said = words.words_of(head)
    if not said or len(values) < 2:
        return False
    if said == ("area",):  # a part of the site, or its size
        return bool(values.max() < 2 * len(values))
    if said[-1] in words.MARK or words.MEASURE.within(head):
        return False
    are_large = np.median(values) >= max(50, 3 * np.nanmax(rest.values(), initial=0))
    is_orderly = is_shuffled_count(values) or (np.diff(values) > 0).all()
    has_crews = any(map(_heads_times, rest.cells[:, 0]))
    return bool(are_large or is_orderly and len(values) > (3 if has_crews else 5))


def _are_timed_crews(rest: Patch) -> bool:
    """Whether all the other lines have a unit or a word for time, as this one has not."""
    return len(rest) > 0 and all(map(words.is_timed, rest.cells[:_DEEPEST, 0]))


def _are_marked_crews(patch: Patch, row: int) -> bool:
    """Whether the next rows are "M1", "M2" ...: the series is whole without this one."""
    heads = [_corner(patch[below]) for below in range(row + 1, min(row + 3, len(patch)))]
    if len(heads) < 2 or not words.is_one_of_series(*heads) or words.TRADE.within(heads[0]):
        return False
    return words.is_crew(heads[0]) and words.words_of(heads[0])[-1] in ("0", "1", "a")
