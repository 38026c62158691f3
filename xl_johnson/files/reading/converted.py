"""The cells of a file that is no .xlsx: read whole, and saved again as a project workbook."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from xl_johnson.sheets.cells import Cell, DefinedName
from xl_johnson.sheets.reading.selection import GridSource

Rows = list[list[Cell]]  # from cell A1; a row may end early

_SMALL_SHEET = 15_000  # cells


@dataclass
class ConvertedSource(GridSource):
    names: Sequence[DefinedName] = ()
    understood: tuple[str, ...] = ()  # what had to be assumed about the file
    warnings: tuple[str, ...] = ()
    choice_applied: bool = False  # --range and --zones-in have been used up in making the cells

    def defined_names(self) -> list[DefinedName]:
        return list(self.names)

    def is_unrelated(self, sheet: str, words: Iterable[str], test: Callable[[str], bool]) -> bool:
        """As for an .xlsx: is this a big sheet in which no text begins with a word and passes?"""
        rows = self.sheets[sheet]
        if sum(map(len, rows)) <= _SMALL_SHEET:
            return False
        start = re.compile(rf"\W*(?:{'|'.join(map(re.escape, words))})", re.IGNORECASE)
        texts = {cell for cell in chain.from_iterable(rows) if isinstance(cell, str)}
        return not any(map(test, filter(start.match, texts)))


def trimmed(rows: Rows) -> Rows:
    """Without the empty cells that end each row, and the empty rows that end the sheet."""
    for row in rows:
        while row and row[-1] is None:
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    return rows
