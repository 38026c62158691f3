"""One cell as the kind of value that its input holds."""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from typing import Any

from xl_johnson.model import METHODS
from xl_johnson.model.limits import MAX_TOP, MAX_VALUE
from xl_johnson.sheets.calendar import working_days_before
from xl_johnson.sheets.cells import Cell
from xl_johnson.sheets.inputs import IN_CURRENCY, Holds
from xl_johnson.sheets.project import Calendar
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values.amounts import Amounts, DecimalMarks, numeral_of
from xl_johnson.sheets.reading.values.block import Block, Place
from xl_johnson.sheets.reading.values.dates import looks_like_a_date, read_date
from xl_johnson.sheets.reading.values.numerals import CLOCK, is_word, unit_of
from xl_johnson.sheets.reading.values.text import name_of, plain, quoted, tidy, unreadable

_METHODS = {name: name for name in METHODS} | {"najlepsza": "best", "symulacja": "simulation"}
_SECONDS = {"": 1, "seconds": 1, "minutes": 60, "hours": 3600, CLOCK: 86400}
_YES_NO = {
    **dict.fromkeys(["yes", "y", "true", "tak", "t", "prawda", "1", "x", "✓", "✔"], True),
    **dict.fromkeys(["no", "n", "false", "nie", "falsz", "0"], False),
}
_GROUND_FLOOR = ("ground", "ground floor", "gf", "parter")
_RATE = re.compile(r"(.*?\d.*?) ?(?:/| per | a | za | na ) ?(?:1 ?)?([^\W\d][^\d]*)")
_SIGNED = Holds.LAG, Holds.POSITION, Holds.LEVEL
_MOMENTS = Holds.MORNING, Holds.EVENING
_LEAST_SERIAL = 36_000  # as a date, in 1998; as a time, 138 years of working days

Store = Callable[[Any], None]


class CellReader:
    def __init__(self, report: Report, date_1904: bool) -> None:
        self.report, self.date_1904 = report, date_1904
        self.calendar: Calendar | None = None
        self.has_start = False  # also where it is no valid date
        self._marks = DecimalMarks(report)
        self.times, self.costs, self._lengths, levels = (
            Amounts(noun, self._marks, report) for noun in ("time", "cost", "distance", "level")
        )
        self.amounts = {
            **dict.fromkeys([Holds.TIME, Holds.LAG, *_MOMENTS], self.times),
            **dict.fromkeys(IN_CURRENCY, self.costs),
            **dict.fromkeys([Holds.DISTANCE, Holds.POSITION], self._lengths),
            Holds.LEVEL: levels,
        }
        self._per_units: list[tuple[Block, Place, Amounts, str]] = []
        self._undated: set[str] = set()

    def read(self, holds: Holds, block: Block, place: Place, store: Store) -> None:
        """Hands the value to `store`, or reports the cell. `settle` may correct the value."""
        cell = block[place]
        if holds in _MOMENTS and self._is_date(cell):
            self._read_moment(holds, block, place, store)
        elif holds is Holds.LEVEL and plain(str(cell)) in _GROUND_FLOOR:
            store(0)
        elif rate := _rate(holds, cell):
            self.costs.read(block, place, store, text=rate[1])
            if unit := unit_of(rate[2]):
                per = self.times if holds is Holds.TIME_RATE else self._lengths
                self._per_units.append((block, place, per, unit))
        elif holds in self.amounts:
            self.amounts[holds].read(block, place, store, holds in _SIGNED)
        elif holds is Holds.DATE:
            store(read_date(block, place, self.date_1904, self.report))
        elif (value := _PARSERS[holds][0](cell)) is not None:
            store(value)
        else:
            trouble = unreadable(cell) or (f"is {quoted(cell)}.", _PARSERS[holds][1])
            self.report.add(block.fault(*trouble, place))

    def settle(self) -> None:
        """Decides what needs all cells to have been seen: decimal marks and units."""
        self._marks.settle()
        for amounts in (self.times, self.costs, self._lengths):
            amounts.check_units()
        for block, place, per, unit in self._per_units:
            is_days = per is self.times and (self.calendar or per.unit == CLOCK)
            if (common := "days" if is_days else per.unit or unit) != unit:
                problem = f"holds {quoted(block[place])}, but the {per.noun}s count in {common}."
                remedy = f"Give the cost for one unit of the {per.noun}s."
                self.report.add(block.fault(problem, remedy, place))

    def _is_date(self, cell: Cell) -> bool:
        if isinstance(cell, int | float):  # a date that has lost its format
            return self.has_start and cell >= _LEAST_SERIAL
        return isinstance(cell, datetime) or (isinstance(cell, str) and looks_like_a_date(cell))

    def _read_moment(self, holds: Holds, block: Block, place: Place, store: Store) -> None:
        if not self.has_start and block.name not in self._undated:
            self._undated.add(block.name)
            problem = f"holds the date {quoted(block[place])}, but there is no Start_Date."
            remedy = "Fill in Start_Date, or type the time since the start."
            self.report.add(block.fault(problem, remedy, place))
        day = read_date(block, place, self.date_1904, self.report) if self.has_start else None
        if day and self.calendar and holds is Holds.MORNING:
            store(max(working_days_before(self.calendar, day), 0))
        elif day and self.calendar:
            store(working_days_before(self.calendar, day + timedelta(days=day < date.max)))


def fits(holds: Holds, cell: Cell) -> bool:
    """Whether a filled cell is meant as a value of this kind, and not as a title or a remark."""
    if not is_word(cell) or holds in (Holds.NAME, Holds.ZONE, Holds.METHOD):
        return True
    if holds in (*_MOMENTS, Holds.DATE):
        return looks_like_a_date(str(cell))
    words = _YES_NO if holds is Holds.YES_NO else _GROUND_FLOOR if holds is Holds.LEVEL else ()
    return plain(str(cell)) in words or bool(_rate(holds, cell))


def _rate(holds: Holds, cell: Cell) -> re.Match[str] | None:
    """ "500 zł/dzień" as the amount, and what it is paid for."""
    is_rate = holds in (Holds.RATE, Holds.TIME_RATE) and is_word(cell)
    return _RATE.fullmatch(tidy(str(cell))) if is_rate and len(str(cell)) <= 60 else None


def _yes_no(cell: Cell) -> bool | None:
    return _YES_NO.get(plain(name_of(cell) or "").rstrip("."))


def _method(cell: Cell) -> str | None:
    return _METHODS.get(plain(cell)) if isinstance(cell, str) else None


def _rank(cell: Cell) -> int | None:
    numeral = numeral_of(cell)
    if numeral and not numeral.unit and not numeral.doubtful_mark and 1 <= numeral.value <= MAX_TOP:
        return int(numeral.value) if numeral.value.is_integer() else None
    return None


def _seconds(cell: Cell) -> float | None:
    numeral = numeral_of(cell)
    if numeral and numeral.unit in _SECONDS and not numeral.doubtful_mark:
        return numeral.value * _SECONDS[numeral.unit] if 0 < numeral.value <= MAX_VALUE else None
    return None


def _week(cell: Cell) -> int | None:
    numeral = numeral_of(cell)
    is_week = numeral and numeral.value in (5, 6, 7) and numeral.unit in ("", "days")
    return int(numeral.value) if numeral and is_week else None


_PARSERS: dict[Holds, tuple[Callable[[Cell], object], str]] = {
    Holds.YES_NO: (_yes_no, "Type yes or no (tak or nie)."),
    Holds.METHOD: (_method, f"Use one of {', '.join(METHODS)}."),
    Holds.RANK: (_rank, f"Type a whole number from 1 to the limit, {MAX_TOP:,}."),
    Holds.SECONDS: (_seconds, "Type a number of seconds above 0."),
    Holds.WEEK: (_week, "Type 5, 6 or 7 working days a week."),
}
