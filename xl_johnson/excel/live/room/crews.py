"""Adds a crew: under each input's cells for the last crew comes an empty copy of them."""

import re
from dataclasses import replace

from xl_johnson.excel.live.names import absolute
from xl_johnson.excel.live.room.ranges import Ranges, cell_at
from xl_johnson.excel.live.source import cells_of
from xl_johnson.model import crew_letter
from xl_johnson.sheets.cells import LAST_COLUMN, Area
from xl_johnson.sheets.inputs import INPUTS, TIMES, Input

_MOST_ROWS_OVER_A_MATRIX = 4  # a gap, a band with the crew's name, a hint and the zones' names


def add_crew(ranges: Ranges) -> None:
    crews = ranges.areas["Crews"]
    new = crews.bottom - crews.top + 1
    _add_times(ranges, new)
    for row in INPUTS:
        if row.per_crew and row is not TIMES:
            # What follows a crew, such as a wait, has no cells for the last crew.
            last = new - 1 if row.range_name(new - 1) in ranges.areas else new - 2
            if last >= 0 and row.range_name(last) in ranges.areas:
                _copy_under(ranges, row, last)


def is_typed_under_the_last(ranges: Ranges) -> bool:
    zones, row = ranges.areas["Zones"], ranges.areas["Crews"].bottom + 1
    return not ranges.is_empty(replace(zones, top=row, bottom=row))


def _add_times(ranges: Ranges, crew: int) -> None:
    crews, zones = ranges.areas["Crews"], ranges.areas["Zones"]
    sheet, row = crews.sheet, crews.bottom + 1
    if not is_typed_under_the_last(ranges):
        ranges.insert_rows(sheet, crews.bottom, 1, model=range(crews.bottom, row))
        ranges.rows(sheet, row, row).clear_contents()
    taken = ranges.formulas(crews)
    name = crew_letter(crew) if crew_letter(crew) not in taken else f"Crew {crew_letter(crew)}"
    for column, text in ((crews.left, name), (zones.left - 1, TIMES.label(crew))):
        if ranges.is_empty(cell_at(sheet, row, column)):
            cells_of(ranges.book, cell_at(sheet, row, column)).value = text
    ranges.define("Crews", replace(crews, bottom=row))
    ranges.define(TIMES.range_name(crew), replace(zones, top=row, bottom=row))


def _copy_under(ranges: Ranges, row: Input, crew: int) -> None:
    area, crews = ranges.areas[row.range_name(crew)], ranges.areas["Crews"]
    this, following = (absolute(cell_at("", crews.top + n, crews.left)) for n in (crew, crew + 1))
    its_name = re.compile(re.escape(this) + r"\b")
    top = _first_row(ranges, area, its_name)
    height = area.bottom - top + 1
    ranges.insert_rows(area.sheet, area.bottom, height, model=range(top, area.bottom + 1))
    new = replace(area, top=area.top + height, bottom=area.bottom + height)
    cells_of(ranges.book, replace(new, right=LAST_COLUMN)).clear_contents()
    for column in range(1, area.left):
        labels = Area(area.sheet, top + height, column, new.top, column)
        for number, typed in enumerate(ranges.formulas(labels), labels.top):
            cell = cell_at(area.sheet, number, column)
            if typed.startswith("=") and its_name.search(typed):
                ranges.write_formulas(cell, [its_name.sub(following, typed)])
            elif typed == row.label(crew):
                cells_of(ranges.book, cell).value = row.label(crew + 1)
    ranges.define(row.range_name(crew + 1), new)


def _first_row(ranges: Ranges, area: Area, its_name: re.Pattern[str]) -> int:
    """A matrix comes with its headings."""
    if area.top in (1, area.bottom):
        return area.top
    above = Area(area.sheet, max(area.top - _MOST_ROWS_OVER_A_MATRIX, 1), 1, area.top - 1, 1)
    has_band = any(map(its_name.search, ranges.formulas(above)))
    return above.top if has_band else area.top - 1
