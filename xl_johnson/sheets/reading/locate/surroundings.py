"""The cells around the named or labelled input, seen along its lines whichever way they run."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from xl_johnson.sheets.cells import LAST_COLUMN, LAST_ROW, Area, Cell, CellSource, overlap
from xl_johnson.sheets.inputs import TIMES
from xl_johnson.sheets.reading.locate.names import Location
from xl_johnson.sheets.reading.values.numerals import is_word

REACH = 4  # cells before a line in which its head, or the zones' names, may stand
_SQUARE = 64  # cells a side that are read at once: in live Excel each read is a slow call
_WIDE_ROWS = 8  # in their place for long rows of times, since a file is parsed by whole rows
_CORNER_TILES = 4
_LONGEST = 1100  # cells of a whole row or column that can hold zones


@dataclass(frozen=True)
class Strip:
    """A row or a column, and the places along it that count."""

    sheet: str
    across: bool
    line: int
    places: tuple[int, ...]

    def beside(self, step: int) -> "Strip":
        return replace(self, line=self.line + step)

    def at(self, *places: int) -> "Strip":
        return replace(self, places=places)

    def spots(self) -> list[tuple[int, int]]:
        return [(self.line, at) if self.across else (at, self.line) for at in self.places]

    def area(self) -> Area:
        spots = self.spots()
        return Area(self.sheet, *spots[0], *spots[-1])

    def location(self) -> Location:
        gaps = set(range(self.places[0], self.places[-1])) - set(self.places)
        return Location(self.area(), skipped_rows=frozenset(() if self.across else gaps))


class Surroundings:
    def __init__(self, source: CellSource, locations: dict[str, Location]) -> None:
        self._source, self.locations = source, locations
        self._tiles: dict[Area, list[list[Cell]]] = {}
        times = self.strip(TIMES.range_name())
        end = times.places[-1] + REACH if times and times.across else 0
        is_wide = _SQUARE < end < _LONGEST
        self._height, self._width = (_WIDE_ROWS, end) if is_wide else (_SQUARE, _SQUARE)

    def strip(self, name: str) -> Strip | None:
        """The last line of an input's area, where its values are."""
        location = self.locations.get(name)
        if location is None or (area := location.area) is None:
            return None
        across = area.right - area.left >= area.bottom - area.top
        if area.left == area.right and area.top == area.bottom and name.startswith(TIMES.name):
            areas = [self.locations.get(TIMES.range_name(crew)) for crew in (0, 1)]
            across = len({at.area.top for at in areas if at and at.area}) > 1 or None in areas
        first, last = (area.left, area.right) if across else (area.top, area.bottom)
        places = range(first, min(last, first + _LONGEST) + 1)
        kept = [at for at in places if across or at not in location.skipped_rows]
        return Strip(area.sheet, across, area.bottom if across else area.right, tuple(kept))

    def times(self) -> list[Strip]:
        strips: list[Strip] = []
        while strip := self.strip(TIMES.range_name(len(strips))):
            strips.append(strip)
        return strips

    def cells(self, strip: Strip) -> list[Cell]:
        return [self._cell(strip.sheet, *spot) for spot in strip.spots()]

    def cell(self, strip: Strip, place: int) -> Cell:
        return self.cells(strip.at(place))[0]

    def head(self, strip: Strip) -> Cell:
        """The nearest text before the strip's first place."""
        before = self.cells(strip.at(*range(strip.places[0] - 1, strip.places[0] - REACH, -1)))
        return next(filter(is_word, before), None)

    def is_input(self, strip: Strip) -> bool:
        """Whether an input's area takes in any of these cells."""
        own = strip.area()
        return any(at.area and overlap(at.area, own) for at in self.locations.values())

    def corner(self, sheet: str) -> Iterator[list[Cell]]:
        """The sheet's first rows and columns, as far as a long gap."""
        for down in range(_CORNER_TILES):
            yield from (tile := self._tile(sheet, down, 0, _SQUARE))
            if all(row.count(None) == len(row) for row in tile[len(tile) // 2 :]):
                return

    def _cell(self, sheet: str, row: int, column: int) -> Cell:
        if not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
            return None
        down, row = divmod(row - 1, self._height)
        along, column = divmod(column - 1, self._width)
        return self._tile(sheet, down, along, self._height)[row][column]

    def _tile(self, sheet: str, down: int, along: int, height: int) -> list[list[Cell]]:
        top, left = down * height, along * self._width
        tile = Area(sheet, top + 1, left + 1, top + height, min(left + self._width, LAST_COLUMN))
        if tile not in self._tiles:
            self._tiles[tile] = self._source.read(tile)
        return self._tiles[tile]
