"""Reads any input by its shape, once the zones are known."""

from collections.abc import Callable

import numpy as np

from xl_johnson.model.ticks import Bools
from xl_johnson.sheets.cells import Area
from xl_johnson.sheets.inputs import RATES, TIMES, Holds, Input, Shape, crew_of, input_of
from xl_johnson.sheets.reading.assemble.headers import Headers
from xl_johnson.sheets.reading.assemble.matrix import MoveMatrix, is_one_number
from xl_johnson.sheets.reading.assemble.places import Places
from xl_johnson.sheets.reading.assemble.rows import read_row
from xl_johnson.sheets.reading.assemble.strays import without_strays
from xl_johnson.sheets.reading.assemble.times import TimeTable
from xl_johnson.sheets.reading.values.block import Block
from xl_johnson.sheets.reading.values.dates import date_places
from xl_johnson.sheets.reading.values.kinds import CellReader
from xl_johnson.sheets.reading.values.lines import single_value
from xl_johnson.sheets.reading.values.orders import read_order, read_pairs, read_started
from xl_johnson.sheets.reading.values.text import is_dash

# Gives the value once `CellReader.settle` has decided what 1,200 means.
Pending = Callable[[], object]


class ShapeReader:
    def __init__(self, table: TimeTable, cells: CellReader) -> None:
        self._table, self._zones = table, table.zones
        self._cells, self._report = cells, cells.report
        self._headers = Headers(table.zones, table.aliases, cells.report)
        self._started: tuple[int, ...] = ()
        self.pending: dict[str, Pending] = {}  # the inputs that are filled in, by range name
        self.samples: dict[str, Area | None] = {}  # a filled cell of each
        self.matrix_faults = 0
        self.places = Places()
        for crew, line in enumerate(table.lines):
            places = line.places[: len(table.zones)]
            self.places[TIMES.range_name(crew)] = [line.block.area(at, at) for at in places]

    def read(self, name: str, block: Block) -> None:
        row = input_of(name)
        read = {
            Shape.CELL: self._cell,
            Shape.ROW: self._row,
            Shape.ROW_OR_CELL: self._row,
            Shape.MATRIX: self._matrix,
            Shape.MATRIX_OR_CELL: self._matrix_or_cell,
            Shape.LIST: self._dates if row.holds is Holds.DATE else self._order,
            Shape.PAIRS: self._pairs,
        }[row.shape]
        self.places[name] = [block.area()]
        if pending := read(row, name, block):
            self.pending[name] = pending
        else:
            del self.places[name]

    def _works(self, name: str) -> Bools:
        """The zones that this input needs a value for: those where its crew has work."""
        crew, times = crew_of(name), self._table.times
        return ~np.isnan(times[crew]) if 0 <= crew < len(times) else np.ones(times.shape[1], bool)

    def _cell(self, row: Input, name: str, block: Block) -> Pending | None:
        place = single_value(block, self._report, row.holds is Holds.ZONE)
        if place is None or (row.gaps and is_dash(block[place])):
            return None
        self.samples[name] = block.area(place, place)
        self.places[name] = [self.samples[name]]
        values: list[object] = [None]
        if row.holds is not Holds.ZONE:
            self._cells.read(row.holds, block, place, values.append)
        elif (zone := self._zones.read(block, place, self._report)) is not None:
            values.append(self._zones.names[zone])
        return lambda: values[-1]

    def _row(self, row: Input, name: str, block: Block) -> Pending | None:
        found = read_row(row, block, self._table, self._cells, self._works(name))
        if found is None:
            return None
        values, self.places[name] = found
        self.samples[name] = self.places.area(name, int(np.isnan(values).argmin()))
        return lambda: values

    def _matrix_or_cell(self, row: Input, name: str, block: Block) -> Pending | None:
        return (self._cell if is_one_number(block) else self._matrix)(row, name, block)

    def _matrix(self, row: Input, name: str, block: Block) -> Pending | None:
        report, faults = self._report, self._report.fault_count
        rates = (rate.range_name(crew_of(name)) for rate in RATES if row.holds is Holds.COST)
        overrides = any(rate in self.pending for rate in rates)
        kept = without_strays(block, self._zones, report)
        if kept is None:
            self.matrix_faults += 1
            return None
        block, placement = kept, self._headers.placement(kept, sparse=overrides)
        if report.fault_count > faults:  # under wrong headers, no cell can be judged
            self.matrix_faults += report.fault_count - faults
            return None
        amounts, works = self._cells.amounts[row.holds], self._works(name)
        matrix = MoveMatrix(
            block, placement, amounts, report, None if overrides else works, self._zones.names
        )
        if matrix.is_empty and block.sheet is None:
            report.add(block.fault("is empty.", f"Fill in the {row.noun}s, or leave it out."))
        self.matrix_faults += report.fault_count - faults
        if place := matrix.largest:
            self.samples[name] = block.area(place, place)
        return None if matrix.is_empty else matrix.in_zone_order

    def _dates(self, row: Input, name: str, block: Block) -> Pending | None:
        days: set[object] = set()
        for place in date_places(block):
            self._cells.read(row.holds, block, place, days.add)
        return (lambda: frozenset(days - {None})) if days else None

    def _order(self, row: Input, name: str, block: Block) -> Pending | None:
        if row.keyword == "my_order":
            order = read_order(block, self._zones, self._report, self._started)
            return (lambda: order) if order else None
        self._started = read_started(block, self._zones, self._report)
        names = [self._zones.names[zone] for zone in self._started]
        return (lambda: names) if names else None

    def _pairs(self, row: Input, name: str, block: Block) -> Pending | None:
        pairs = read_pairs(block, self._zones, self._report)
        self.places[name] = [block.area((line, 0), (line, 1)) for line in pairs]
        return (lambda: list(pairs.values())) if pairs else None
