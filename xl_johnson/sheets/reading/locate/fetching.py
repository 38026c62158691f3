"""Reads as much of a range as can matter: it may be whole rows, or the whole sheet."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import count

from xl_johnson.model.limits import MAX_ZONES
from xl_johnson.sheets.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Cell,
    CellSource,
    full_address,
    overlap,
)
from xl_johnson.sheets.inputs import is_matrix
from xl_johnson.sheets.reading.found import Found
from xl_johnson.sheets.reading.locate.names import Location
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values.block import Block
from xl_johnson.sheets.reading.values.vocabulary import label_of

_MARGIN = 12  # lines that titles and headers may add to a matrix
_MAY_BE_HEADERS = "Crews", "My_Order"
_LONGEST_LIST = 50_000
_MOST_LIST_CELLS = 400_000


def fetch(source: CellSource, locations: dict[str, Location], report: Report) -> Found:
    found = Found({}, unit_at=getattr(source, "unit_at", None))
    for name, location in locations.items():
        location = replace(location, neighbours=_neighbours(location, locations))
        if location.area is None:
            found.blocks[name] = Block(name, [[location.constant]])
        elif is_matrix(name):
            found.deferred[name] = partial(_fetch_matrix, source, name, location)
        else:
            found.blocks[name] = _fetch_list(source, name, location, report)
    return found


def _neighbours(location: Location, locations: dict[str, Location]) -> tuple[Area, ...]:
    """The areas of the other inputs, except those that overlap this one or the zones' names."""
    own = [each.area for each in (location, locations.get("Zones")) if each and each.area]
    others = (each.area for name, each in locations.items() if name not in _MAY_BE_HEADERS)
    return tuple(area for area in others if area and not any(overlap(area, mine) for mine in own))


def _fetch_list(source: CellSource, name: str, location: Location, report: Report) -> Block:
    assert location.area
    whole = _used_part(source, location.area)
    height, width = _size(whole)
    if height >= width:
        height = min(height, _LONGEST_LIST)
        area = _cut(whole, height, _MOST_LIST_CELLS // height)
    else:
        area = _cut(whole, _MOST_LIST_CELLS // width, width)
    if area != whole and _goes_on(source, whole, area):
        report.warn(f"{name} is past the size limit of a list: only {full_address(area)} was read.")
    return _read(source, name, area, location)


def _goes_on(source: CellSource, whole: Area, read: Area) -> bool:
    """A sheet may reach far though a name's own columns do not."""
    height, width = _size(whole)
    if read.right < whole.right or height * width > 2 * LAST_ROW:
        return True
    strips = (
        replace(whole, top=top, bottom=min(top + _LONGEST_LIST - 1, whole.bottom))
        for top in range(read.bottom + 1, whole.bottom + 1, _LONGEST_LIST)
    )
    return any(row.count(None) < width for strip in strips for row in source.read(strip))


def _fetch_matrix(source: CellSource, name: str, location: Location, zones: int) -> Block:
    assert location.area
    area = _used_part(source, location.area)
    whole_rows, whole_columns = location.area.right == LAST_COLUMN, location.area.bottom == LAST_ROW
    if whole_rows or whole_columns:
        area = _from_first_value(source, area, whole_columns, whole_rows)
    area = _cut(area, zones + _MARGIN + len(location.skipped_rows), zones + _MARGIN)
    return _read(source, name, area, location)


def _read(source: CellSource, name: str, area: Area, location: Location) -> Block:
    """One read fetches the area with the row above it and the column to its left."""
    up, back = min(area.top - 1, 1), min(area.left - 1, 1)
    grid = source.read(replace(area, top=area.top - up, left=area.left - back))
    rows = [row for row in range(area.top, area.bottom + 1) if row not in location.skipped_rows]
    kept = [grid[row - area.top + up] for row in rows]
    above, beside = grid[0][back:] * up, [row[0] for row in kept] * back
    if up and is_matrix(name) and label_of(kept[0][back]) == name:
        above[0] = None  # what stands over the label heads no column
    others = [other for other in location.neighbours if other.sheet == area.sheet]
    above = _unless_input(above, ((area.top - 1, column) for column in count(area.left)), others)
    beside = _unless_input(beside, ((row, area.left - 1) for row in rows), others)
    if heads := location.headers:
        names = source.read(heads)
        if heads.top < area.top:
            above = names[0]
        else:
            beside = [names[row - heads.top][0] for row in rows]
    cells = [row[back:] for row in kept]
    return Block(name, cells, area.sheet, rows, area.left, above, beside, location.loose)


def _unless_input(
    cells: list[Cell], spots: Iterable[tuple[int, int]], inputs: list[Area]
) -> list[Cell]:
    """Blanks a line of would-be headers whose cells all belong to other inputs, such as times."""
    is_input = all(
        any(area.top <= row <= area.bottom and area.left <= column <= area.right for area in inputs)
        for cell, (row, column) in zip(cells, spots, strict=False)
        if cell is not None
    )
    return [None] * len(cells) if is_input else cells


def _size(area: Area) -> tuple[int, int]:
    return area.bottom - area.top + 1, area.right - area.left + 1


def _cut(area: Area, height: int, width: int) -> Area:
    bottom, right = area.top + max(height, 1) - 1, area.left + max(width, 1) - 1
    return replace(area, bottom=min(area.bottom, bottom), right=min(area.right, right))


def _used_part(source: CellSource, area: Area) -> Area:
    if max(_size(area)) <= MAX_ZONES + _MARGIN:
        return area
    used = source.used_area(area.sheet) or Area(area.sheet, 1, 1, 1, 1)
    # One more than is used: a triangle's last row or column is empty.
    return _cut(area, used.bottom - area.top + 2, used.right - area.left + 2)


def _from_first_value(source: CellSource, area: Area, down: bool, across: bool) -> Area:
    """A matrix may stand far along its whole rows or columns. A triangle's empty line is kept."""
    height = min(_size(area)[0], _LONGEST_LIST) if down else _MARGIN
    strip = source.read(_cut(area, height, _MOST_LIST_CELLS // height))
    filled = Block("", strip).filled()
    top, left = (max(min(places) - 1, 0) for places in zip(*filled or [(0, 0)], strict=True))
    return replace(area, top=area.top + top * down, left=area.left + left * across)
