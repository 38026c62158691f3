"""The Gantt's lanes: a crew's bars side by side, each with its zone's name."""

import math
from collections import Counter
from functools import cached_property

from xl_johnson.sheets.results.gantt.bars import PUT_OFF, TRAVEL, Bar, Grid
from xl_johnson.sheets.results.gantt.layout import CRITICAL_LANE, LABEL_SIZE, MAX_BARS, MAX_LINES
from xl_johnson.sheets.results.measure import abbreviate, text_width, wrap
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.wording import WHY_PUT_OFF

_WORD_LENGTHS = (1000, 7, 4)
_NUMBER_PIXELS = 40


class Lanes:
    """Text cannot wrap across cells, so a lane has a row for each line of its labels."""

    def __init__(self, drawn: Drawn, grid: Grid) -> None:
        self._drawn, self._grid = drawn, grid
        crews = range(len(drawn.crews))
        self._most_lines = MAX_LINES if len(crews) <= 5 else 2 if len(crews) <= 10 else 1
        self.numbered = False  # whether any bar shows a number for want of room
        # Where bars are rounded, too many of them would push each other far off their times.
        self.crowded = len(drawn.zones) > (MAX_BARS if grid.scale.exact else grid.scale.columns / 2)
        self._places = [
            [place for place, works in enumerate(row) if works] for row in drawn.schedule.works
        ]
        self._lanes = [(self._joined if self.crowded else self._apart)(crew) for crew in crews]
        self.lines = max(
            (len(lines) for _, labels in self._lanes for _, _, lines in labels), default=1
        )

    def draw(self, row: int, crew: int) -> None:
        """The lane's rows, and the thin one under them."""
        edges, labels = self._lanes[crew]
        for line in range(self.lines):
            self._grid.paint(row + line, edges, lane=crew + 1)
        for left, right, lines in labels:
            for line, text in enumerate(lines, (self.lines - len(lines)) // 2):
                self._grid.label(row + line, left, right, text)
        self._mark_gaps(row + (self.lines - 1) // 2, crew, edges)
        self._grid.paint(row + self.lines, self._critical(crew, edges), CRITICAL_LANE)

    def _mark_gaps(self, row: int, crew: int, edges: list[int]) -> None:
        for finish, arrival in zip(edges[1::3], edges[2::3], strict=True):
            self._grid.label(row, finish, arrival, TRAVEL, TRAVEL[0])
        places = self._places[crew][: 1 if self.crowded else None]
        for place, free, start in zip(places, [0, *edges[2::3]], edges[::3], strict=False):
            hold = self._drawn.schedule.held_by[crew][place]
            if hold in WHY_PUT_OFF:
                choices = f"{WHY_PUT_OFF[hold]} {PUT_OFF}", f"put off {PUT_OFF}", PUT_OFF
                self._grid.label(row, free, start, *choices, align=1)

    def _critical(self, crew: int, edges: list[int]) -> list[int]:
        floats = [self._drawn.schedule.total_float[crew][place] for place in self._places[crew]]
        if self.crowded:
            bars = zip(self._bars(crew), floats, strict=True)
            return self._merged([(bar[0], bar[1], bar[1]) for bar, spare in bars if not spare])
        spans = zip(edges[::3], edges[1::3], floats, strict=True)
        return [edge for left, right, spare in spans if not spare for edge in (left, right, right)]

    def _bars(self, crew: int) -> list[Bar]:
        """The crew sets off as soon as it has finished."""
        schedule, places = self._drawn.schedule, self._places[crew]
        bars = [(schedule.start[crew][place], schedule.finish[crew][place]) for place in places]
        arrivals = [
            # Counted back from the next start, so that no rounding error is drawn as waiting.
            max(schedule.start[crew][place] - schedule.waiting[crew][place], finish)
            if schedule.travel[crew][place]
            else finish
            for (_, finish), place in zip(bars, places[1:], strict=False)
        ]
        ends = arrivals + [finish for _, finish in bars[-1:]]
        return [(start, finish, end) for (start, finish), end in zip(bars, ends, strict=True)]

    def _apart(self, crew: int) -> tuple[list[int], list[tuple[int, int, list[str]]]]:
        edges = self._grid.edges(self._bars(crew), curing_must_show=False)
        return edges, [
            (left, right, self._name(place, self._grid.room(left, right)))
            for place, left, right in zip(self._places[crew], edges[::3], edges[1::3], strict=True)
        ]

    def _name(self, place: int, room: int) -> list[str]:
        """The zone's name, abbreviated as far as it must be, or else its number."""
        for names in self._names:
            words = names[place].replace("-", "- ").split()
            if words and all(text_width(word, LABEL_SIZE) <= room for word in words):
                lines = wrap(names[place], room, LABEL_SIZE)
                if len(lines) <= self._most_lines:
                    return lines
        number = f"#{place + 1}"
        # Among names that are numbers, another number would only mislead.
        if self._drawn.zones[place].isdecimal() or text_width(number, LABEL_SIZE) > room:
            return [""]
        self.numbered = True
        return [number]

    @cached_property
    def _names(self) -> list[list[str]]:
        """Ever shorter names for all zones, blank where two would look alike."""
        versions = []
        for letters in _WORD_LENGTHS:
            names = [abbreviate(zone, letters) for zone in self._drawn.zones]
            uses = Counter(names)
            versions.append([name if uses[name] == 1 else "" for name in names])
        return versions

    def _joined(self, crew: int) -> tuple[list[int], list[tuple[int, int, list[str]]]]:
        """For a crowded lane: bars that touch are joined, and only some zones are numbered."""
        bars, width = self._bars(crew), math.ceil(_NUMBER_PIXELS / self._grid.scale.pixels)
        edges = self._merged(bars)
        firsts: dict[int, int] = {}  # column -> the first zone that is worked on in it
        for place, (start, finish, _) in zip(self._places[crew], bars, strict=True):
            if finish > start:
                firsts.setdefault(self._column(start), place)
        labels, free = [], 0
        for start, end in zip(edges[::3], edges[1::3], strict=True):
            for left in range(start, end - width + 1):
                if left >= free and left in firsts:
                    labels.append((left, left + width, [f"#{firsts[left] + 1}"]))
                    free = left + 2 * width
        self.numbered |= bool(labels)
        return edges, labels

    def _merged(self, bars: list[Bar]) -> list[int]:
        edges: list[int] = []
        for start, finish, arrival in bars:
            if finish > start:
                left = self._column(start)
                right = max(self._grid.scale.column(finish), left + 1)
                ends = right, max(self._grid.scale.column(arrival), right)
                if edges and left <= edges[-2]:
                    edges[-2:] = ends
                else:
                    edges += left, *ends
        return edges

    def _column(self, start: float) -> int:
        return min(self._grid.scale.column(start), self._grid.scale.columns - 1)
