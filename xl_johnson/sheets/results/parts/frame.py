"""What a result sheet holds besides its contents. A frame serves a project of any size.

A frame may change between releases: `digest` then differs, and both files and open workbooks get
the new one. What users' formulas may point at must keep its address.
"""

import zlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from xl_johnson.sheets.results.parts.chart import Chart
from xl_johnson.sheets.styles import BODY, NAVY, WHITE, Look


class Columns(NamedTuple):
    first: int
    last: int
    pixels: int  # 0 hides
    look: Look = BODY


@dataclass(frozen=True)
class Highlight:
    """A conditional format. Only the first that holds is applied: LibreOffice cannot mix them."""

    formula: str
    fill: str | None = None
    colour: str | None = None
    bold: bool | None = None
    borders: dict[str, str] = field(default_factory=dict)  # side -> colour
    stripes: str | None = None  # the colour of a hatching over the fill


@dataclass(frozen=True)
class Frame:
    """As in Excel, a cell's look is its own, or else its row's, or else its column's."""

    columns: list[Columns]
    rows: dict[int, Look] = field(default_factory=dict)
    cells: dict[tuple[int, int], Look] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)  # points; 0 hides
    highlights: dict[str, list[Highlight]] = field(default_factory=dict)  # by range
    freeze: str | None = None
    repeated_rows: str | None = None  # on every printed page
    landscape: bool = True
    one_page: bool = False
    chart: Chart | None = None

    @cached_property
    def digest(self) -> str:
        return f"frame {zlib.crc32(repr(self).encode()):08x}"


def heading(row: int, look: Look, *columns: int) -> dict[tuple[int, int], Look]:
    """The headings of columns that hold no numbers."""
    return {(row, column): replace(look, bold=True, wrap=True) for column in columns}


def header_band(first_cell: str) -> Highlight:
    """A conditional format and not a fill, so that an unsolved sheet shows no empty band."""
    return Highlight(f'{first_cell}<>""', NAVY, WHITE)
