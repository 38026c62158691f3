"""Reads as much of each sheet as can hold a project."""

from dataclasses import dataclass, replace

from xl_johnson.model.limits import MAX_CREWS, MAX_ZONES
from xl_johnson.sheets.cells import Area, CellSource
from xl_johnson.sheets.content import is_result_sheet
from xl_johnson.sheets.reading.tables.layout.headings import Headed
from xl_johnson.sheets.reading.tables.layout.patch import Patch
from xl_johnson.sheets.reading.tables.layout.pieces import Piece, pieces_of
from xl_johnson.sheets.reading.tables.long_lists import LongList
from xl_johnson.sheets.reading.tables.moves import moves_in

# Rows to read in turn: ample for a table of the most zones, then for longer and longer lists.
_STAGES = [rows * MAX_ZONES + 200 for rows in (2, 8, 2 * MAX_CREWS)]
_MOST_COLUMNS = 2 * MAX_ZONES + 200
_NARROW = 60  # columns: any table of times with its zones in rows, and any list
_MOST_CELLS = 5_000_000


@dataclass(frozen=True)
class Scan:
    pieces: list[Piece]
    edges: list[Area]  # the last rows or columns read, where the sheet goes on past them


def own_sheets(source: CellSource) -> list[str]:
    """All but our result sheets."""
    return [sheet for sheet in source.sheet_names() if not is_result_sheet(source, sheet)]


def scan(source: CellSource, sheet: str, within: Area | None = None) -> Scan:
    """A table that is plainly past the limit of zones is not read to its end."""
    is_huge = getattr(source, "is_huge", None)
    if is_huge and is_huge(sheet) and within is None:  # finding its used area would unpack it
        corner = Area(sheet, 1, 1, _STAGES[0], _NARROW)
        if _overflows(pieces := _pieces(source, corner), corner):
            return Scan(pieces, [replace(corner, top=corner.bottom - 1)])
    area = _shared(source.used_area(sheet), within)
    if area is None:
        return Scan([], [])
    right = min(area.right, area.left + _MOST_COLUMNS - 1)
    most = _MOST_CELLS // (right - area.left + 1)
    for rows in [*(stage for stage in _STAGES if stage < most), most]:
        part = replace(area, bottom=min(area.bottom, area.top + rows - 1), right=right)
        pieces = _pieces(source, part)
        if part.bottom == area.bottom or _overflows(pieces, part):
            break
    edges = [replace(part, top=part.bottom - 1)] * (part.bottom < area.bottom)
    return Scan(pieces, edges + [replace(part, left=right - 1)] * (right < area.right))


def _pieces(source: CellSource, area: Area) -> list[Piece]:
    return pieces_of(Patch.of(area, source.read(area)))


def _shared(used: Area | None, within: Area | None) -> Area | None:
    if used is None or within is None:
        return used
    bottom, right = min(used.bottom, within.bottom), min(used.right, within.right)
    is_empty = bottom < within.top or right < within.left
    return None if is_empty else replace(within, bottom=bottom, right=right)


def _overflows(pieces: list[Piece], read: Area) -> bool:
    """Whether a table runs on past what was read, and already has too many zones."""
    for piece in pieces:
        if len(piece.patch) > _STAGES[0] // 2 and piece.patch.area.bottom >= read.bottom - 3:
            table = Headed.of(piece.patch)
            if moves_in(piece, table):
                return False
            long_list = LongList.of(table)
            is_long = len(piece.patch) > _STAGES[-1] // 2
            return long_list is None or is_long or len(long_list.zones) > MAX_ZONES
    return False
