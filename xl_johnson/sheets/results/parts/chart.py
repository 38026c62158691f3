"""A scatter chart as a frame describes it: which cells it reads, and how it draws them."""

import math
from typing import NamedTuple

from xl_johnson.sheets.styles import INK

Position = tuple[int, int]  # a cell's row and column


class Points(NamedTuple):
    row: int  # the first
    x: int  # the columns
    y: int
    rows: int = 1


class Stroke(NamedTuple):
    colour: str
    points: float
    dash: str = "solid"
    opacity: float = 1


class Marker(NamedTuple):
    symbol: str
    size: int
    colour: str


class Label(NamedTuple):
    """Shows the series' name beside its points."""

    side: str  # ctr, l, r, t or b
    size: float
    colour: str = INK
    box: str | None = None  # the colour behind it
    first_only: bool = False


class Series(NamedTuple):
    points: Points
    name: Position | None = None
    stroke: Stroke | None = None
    marker: Marker | None = None
    label: Label | None = None


class Axis(NamedTuple):
    title: Position | None = None
    least: float | None = None
    most: float | None = None
    shown: bool = True


class Chart(NamedTuple):
    series: list[Series]
    x: Axis
    y: Axis
    rows: tuple[int, int]  # it covers these cells, and grows and shrinks with them,
    columns: tuple[int, int]
    pixels: tuple[int, int] | None = None  # unless it has a width and height of its own
    plot: tuple[float, float, float, float] | None = None  # left, top, width, height, as shares
    legend_from: int | None = None  # the first series that a legend shows


CANVAS = Axis(least=0, most=1, shown=False)


def named_point(row: int, column: int, label: Label) -> Series:
    """A label that reads its text, x and y from three cells side by side."""
    return Series(Points(row, column + 1, column + 2), (row, column), label=label)


def round_step(least: float) -> float:
    """For an axis: the first of 1, 2, 5, 10 ... or their tenths that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * digit for digit in (1, 2, 5, 10) if power * digit >= least)
