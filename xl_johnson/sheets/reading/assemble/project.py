"""Blocks of cells, wherever they were found, put together as a project."""

from collections import defaultdict
from copy import deepcopy
from typing import Any

import numpy as np

from xl_johnson.model import (
    InputConflict,
    InputError,
    Problem,
    RuleConflict,
    Settings,
    crew_letter,
)
from xl_johnson.sheets.inputs import (
    IN_CURRENCY,
    INPUTS,
    TIMES,
    Holds,
    Input,
    Shape,
    input_of,
    is_matrix,
)
from xl_johnson.sheets.project import Calendar, Project
from xl_johnson.sheets.reading.assemble.remarks import remarks
from xl_johnson.sheets.reading.assemble.shapes import ShapeReader
from xl_johnson.sheets.reading.assemble.times import TimeTable, read_times, without_idle_crews
from xl_johnson.sheets.reading.found import Found
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values.block import Block
from xl_johnson.sheets.reading.values.dates import date_places
from xl_johnson.sheets.reading.values.kinds import CellReader
from xl_johnson.sheets.reading.values.lines import line_of
from xl_johnson.sheets.reading.values.numerals import CLOCK, TIME_UNITS, unit_of
from xl_johnson.sheets.reading.values.text import is_blank
from xl_johnson.sheets.reading.values.words import heads_moves
from xl_johnson.sheets.reading.values.zones import read_names

_TITLE_ROWS = 3
# The times and the names come first, since they say how many zones and crews there are.
# Of the others, the costs depend on the rates, and the planner's order on the started zones.
_READ_FIRST = "move_rates", "level_rates", "started_zones"
_READ_BY_SHAPE = sorted(
    (row for row in INPUTS if row is not TIMES and row.holds is not Holds.NAME),
    key=lambda row: row.keyword not in _READ_FIRST,
)


def assemble(found: Found, report: Report, date_1904: bool = False) -> Project:
    first = _Reading(found, deepcopy(report), date_1904, guess_labels=not found.bare)
    try:
        return first.project()
    except InputError as error:
        if not first.table.guessed_labels:
            raise
        guessing = error
    # Text before the times may be a mistyped time, not a label. The matrices' size shows which.
    second = _Reading(found, report, date_1904, guess_labels=False)
    try:
        return second.project()
    except InputError as error:
        fits_better = second.shapes.matrix_faults < first.shapes.matrix_faults
        raise (error if fits_better else guessing) from None


class _Reading:
    def __init__(self, found: Found, report: Report, date_1904: bool, guess_labels: bool) -> None:
        self._found, self._report = found, report
        self._cells = CellReader(report, date_1904)
        rows, names = without_idle_crews(found.times(), report), found.blocks.get("Zones")
        self._crew_count = len(rows)
        self.table: TimeTable = read_times(rows, names, self._cells.times, report, guess_labels)
        self.shapes = ShapeReader(self.table, self._cells)
        self._pending = self.shapes.pending
        self._has_faulty_matrix = False  # matching by names is slow, and no use after a failure

    def project(self) -> Project:
        cells, times, crews = self._cells, self._cells.times, self._crews()
        for row in _READ_BY_SHAPE:
            for crew in range(self._crew_count if row.per_crew else 1):
                self._read(row, row.range_name(crew))
        self._check_idle_crews()
        self._check_rules()
        if "Start_Date" in self._pending and times.unit not in ("", "days", CLOCK):
            clash = f"makes the times working days, but they are typed in {times.typed_unit}."
            remedy = "Give them in days, or clear the date."
            self._report.add(self._found.blocks["Start_Date"].fault(clash, remedy))
        cells.settle()
        self._report.raise_faults()
        given = self._keywords(_READ_BY_SHAPE)
        problem = self._problem(crews, given[Problem])
        for remark in remarks(problem, self.shapes.places, times.unit == CLOCK):
            self._report.warn(remark)
        return Project(
            problem,
            Settings(**given[Settings]),
            calendar=cells.calendar,
            clock_times=times.unit == CLOCK,
            time_unit=times.typed_unit or self._formatted_time_unit(),
            currency=cells.costs.typed_unit or self._formatted_currency(),
            date_1904=cells.date_1904,
            warnings=tuple(self._report.warnings),
            **given[Project],
        )

    def _read(self, row: Input, name: str) -> None:
        block = self._found.block(name, len(self.table.zones))
        if block and row.target is Calendar and "Start_Date" not in (name, *self._pending):
            if row.holds is Holds.DATE and date_places(block):
                self._report.warn(f"{name} are not used, since there is no Start_Date.")
        elif block and is_matrix(name):
            self._read_matrix(name, block)
        elif block:
            self.shapes.read(name, block)
        if row.target is Calendar and "Start_Date" in self._pending:
            given = self._keywords([row for row in INPUTS if row.target is Calendar])[Calendar]
            self._cells.has_start = True
            self._cells.calendar = None if None in given.values() else Calendar(**given)

    def _read_matrix(self, name: str, block: Block) -> None:
        report, shapes = self._report, self.shapes
        take_back, faults = report.checkpoint(), report.fault_count
        shapes.read(name, block)
        other = Report()
        # The from-to list of two or three zones may pass for a matrix.
        is_list = any(map(heads_moves, block.cells[:_TITLE_ROWS]))
        if (report.fault_count > faults or is_list) and not self._has_faulty_matrix:
            matched = self._found.by_names(name, self.table.zones.names, other)
            self._has_faulty_matrix = matched is None and report.fault_count > faults
            if matched:
                take_back()
                report.take_over(other)
                shapes.read(name, matched)

    def _formatted_currency(self) -> str:
        """One cell is asked for each input of money: in live Excel, each is a slow call."""
        cells = {input_of(name): area for name, area in self.shapes.samples.items()}
        money = [area for row, area in cells.items() if row.holds in IN_CURRENCY and area]
        signs = map(self._found.unit_at, money) if self._found.unit_at else ()
        return next((sign for sign in signs if sign and unit_of(sign) not in TIME_UNITS), "")

    def _formatted_time_unit(self) -> str:
        """The unit in the times' number format. Empty for h:mm, and only days with a calendar."""
        cell, unit_at = self.shapes.places.area(TIMES.range_name(), 0), self._found.unit_at
        if not (cell and unit_at) or self._cells.times.unit == CLOCK:
            return ""
        shown = unit_at(cell)
        return shown if unit_of(shown) in (["days"] if self._cells.calendar else TIME_UNITS) else ""

    def _problem(self, crews: list[str], keywords: dict[str, Any]) -> Problem:
        table = self.table
        times = np.where(np.isnan(table.times), np.array(None), table.times).tolist()
        try:
            return Problem(times, zones=table.zones.names, crews=crews, **keywords)
        except InputConflict as conflict:
            raise InputError(*self.shapes.places.faults(conflict)) from None

    def _keywords(self, rows: list[Input]) -> dict[type, dict[str, Any]]:
        """The inputs that are filled in, by the class that takes them."""
        given: dict[type, dict[str, Any]] = defaultdict(dict)
        for row in rows:
            count = self._crew_count if row.per_crew else 1
            pending = [self._pending.get(row.range_name(crew)) for crew in range(count)]
            if any(pending):
                unused = False if row.holds is Holds.YES_NO else None
                values = [value() if value else unused for value in pending]
                given[row.target][row.keyword] = values if row.per_crew else values[0]
        return given

    def _crews(self) -> list[str]:
        block, count = self._found.blocks.get("Crews"), self._crew_count
        letters = [crew_letter(crew) for crew in range(count)]
        line = line_of(block, self._report) if block else None
        if line is None:
            return letters
        line = line.without_first(line.known_label_length() if line.length > count else 0)
        while line.block.loose and line.length > count and is_blank(line.cells[0]):
            line = line.without_first(1)
        if line.length > count == len(self._found.times()):
            problem = f"names {line.length} crews, but there are times for {count}."
            remedy = f"Add {TIMES.range_name(count)}, or leave only the {count} crews' names."
            self._report.add(line.block.fault(problem, remedy, line.places[count]))
        return read_names(line, letters, "crew", self._report)

    def _check_idle_crews(self) -> None:
        """Its other inputs show that a crew without times was meant to take part."""
        size, unheard = len(self.table.zones), ShapeReader(self.table, CellReader(Report(), False))
        for crew, times in list(enumerate(self._found.times()))[self._crew_count :]:
            for row in _READ_BY_SHAPE:
                name = row.range_name(crew)
                if row.per_crew and (block := self._found.block(name, size)):
                    unheard.read(name, block)
                value = unheard.pending.get(name)
                if value and (row.shape is Shape.MATRIX or _is_set(value())):
                    remedy = f"Type the crew's times, or clear {name} too."
                    problem = f"is empty, but {name} is filled in."
                    self._report.add(times.fault(problem, remedy))

    def _check_rules(self) -> None:
        """On a site without times, so that a conflict is told together with the other faults."""
        names = self.table.zones.names
        rules = self._keywords([row for row in INPUTS if row.holds is Holds.ZONE])[Problem]
        try:
            Problem(np.ones((2, len(names))), zones=names, **rules)
        except RuleConflict as conflict:
            self._report.add(*self.shapes.places.faults(conflict))
        except InputError:
            assert self._report.faults  # such as a zone's name that stands twice


def _is_set(value: object) -> bool:
    """Zeros and "no" may be left in a spare crew's cells."""
    return bool(np.nan_to_num(np.array(value, dtype=np.float64)).any())
