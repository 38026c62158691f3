"""A piece read as a table of times, and how much it looks like one."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from xl_johnson.model import crew_letter
from xl_johnson.model.limits import MAX_ZONES
from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.cells import Area, Cell
from xl_johnson.sheets.reading.tables.choice import ZonesIn
from xl_johnson.sheets.reading.tables.layout.headings import Headed, counts_up
from xl_johnson.sheets.reading.tables.layout.patch import Patch
from xl_johnson.sheets.reading.tables.layout.pieces import Piece
from xl_johnson.sheets.reading.tables.long_lists import LongList
from xl_johnson.sheets.reading.tables.moves import Moves, matrix_beside
from xl_johnson.sheets.reading.tables.roles.columns import ColumnRoles, ColumnSorter
from xl_johnson.sheets.reading.tables.roles.direction import zones_in
from xl_johnson.sheets.reading.tables.roles.routes import without_crew_numbers
from xl_johnson.sheets.reading.tables.roles.rows import rows_left_out
from xl_johnson.sheets.reading.values import words


@dataclass(frozen=True, eq=False)
class Candidate:
    piece: Piece
    table: Headed  # with its zones in rows
    way: ZonesIn | None  # None where it could be either; `table` is then as on the sheet
    body: Patch  # the zones' rows
    columns: ColumnRoles
    rows_left_out: dict[int, str] = field(default_factory=dict)  # of the table's body
    matrix: Moves | None = None  # in the same rows
    long_list: LongList | None = None
    has_times: bool = True
    is_way_close: bool = False  # little speaks against the other way round

    @cached_property
    def area(self) -> Area:
        """With its headers, and without its title."""
        if self.long_list:
            return self.piece.patch[self.long_list.top :].area
        table, turned = self.table, self.table.turned
        is_header = table.patch.filled[: table.top].sum(1) > 1
        top = int(is_header.argmax()) if is_header.any() else table.top
        rows = np.flatnonzero(table.patch.rows_with_numbers)
        part = table.patch[top : rows[-1] + 1]
        is_title = part.filled.sum(0) < 2 if turned.top else np.zeros(part.width, dtype=bool)
        return part[:, ~is_title | part.turned.rows_with_numbers].area

    @cached_property
    def times(self) -> Floats:
        return self.body[:, self.columns.crews].values()

    @cached_property
    def names(self) -> Patch | None:
        """The zones' own names; a running number only where there is nothing else."""
        return _names(self.table, self.body, self.columns)

    @cached_property
    def zones(self) -> list[str]:
        numbers = [str(zone + 1) for zone in range(len(self.body))]
        given = self.names.names() if self.names else numbers
        return [name or number for name, number in zip(given, numbers, strict=True)]

    @cached_property
    def crews(self) -> list[str]:
        heads, groups = self.table.heads.names(), self.table.groups
        own = [heads[column] for column in self.columns.crews]
        if len(set(own)) < len(own) and any(groups):
            own = [groups[column] for column in self.columns.crews]
        names = [name or crew_letter(crew) for crew, name in enumerate(own)]
        if len(set(names)) < len(names):
            names = [f"{name} {crew_letter(crew)}" for crew, name in enumerate(names)]
        return [" ".join(name.split()) for name in names]


def candidate_of(piece: Piece, table: Headed, way: ZonesIn | None, chosen: bool) -> Candidate:
    """`way` is the user's word. Raises for a long list that cannot be laid out as a table."""
    if long_list := LongList.of(table):
        laid_out = long_list.as_table()
        crews = list(range(1, 1 + len(long_list.crews)))
        columns = ColumnSorter(laid_out, laid_out.body, False).sorted(frozenset(crews))
        columns.left_out |= dict.fromkeys(columns.crews, "not times")
        columns = replace(columns, crews=crews)
        return Candidate(piece, laid_out, "rows", laid_out.body, columns, long_list=long_list)
    if counted := _after_counts(table.patch):
        table, way = Headed(counted[0], 0, 0), way or counted[1]
    way = way or ("rows" if _with_matrix(table) or _has_routes(table) else None)
    way, is_way_close = (way, False) if way else zones_in(table)
    table = table.turned if way == "columns" else table
    left_out = rows_left_out(table)
    body = table.body[[row for row in range(len(table.body)) if row not in left_out]]
    beside = _matrix_in(table, body)
    # Past the limit the count is all that matters, and the first rows show what the columns are.
    sorter = ColumnSorter(table, body[: MAX_ZONES + 1], chosen)
    columns = sorter.sorted(frozenset(beside[1] if beside else ()))
    matrix = beside[0] if beside else None
    return Candidate(piece, table, way, body, columns, left_out, matrix, is_way_close=is_way_close)


def without_times(moves: Moves) -> Candidate:
    """One crew that takes no time, for a matrix of changeovers that stands alone."""
    names = moves.names or [str(zone + 1) for zone in range(len(moves.places))]
    rows: list[list[Cell]] = [[name, 0] for name in names]
    patch = Patch.of(moves.area, rows)
    return Candidate(
        Piece(patch),
        Headed(patch, 0, 1),
        "rows",
        patch,
        ColumnRoles([0], [1]),
        matrix=moves,
        has_times=False,
    )


def _after_counts(patch: Patch) -> tuple[Patch, ZonesIn | None] | None:
    """Times pasted from a benchmark file, which begins with the numbers of zones and of crews."""
    if patch.width < 3 or patch.filled[0].sum() != 2:
        return None
    counts, size = tuple(patch[0, :2].values()), (len(patch) - 1, patch.width)
    if counts not in (size, size[::-1]):
        return None
    if counts[0] <= counts[1]:
        return patch[1:], None  # the crews may have been counted first
    return patch[1:], "rows" if counts == size else "columns"


def _with_matrix(table: Headed) -> bool:
    return _matrix_in(table, table.body) is not None


def _has_routes(table: Headed) -> bool:
    columns = list(range(table.left, table.patch.width))
    return without_crew_numbers(table.body, table.heads.names(), columns) != columns


def _matrix_in(table: Headed, body: Patch) -> tuple[Moves, list[int]] | None:
    if not table.left or len(body) >= body.width:
        return None
    return matrix_beside(table, body, body[:, table.left - 1].names())


def _names(table: Headed, body: Patch, columns: ColumnRoles) -> Patch | None:
    heads, labels = table.heads.names(), columns.labels

    def is_whole(column: int) -> bool:
        return len(set(body[:, column].names()) - {""}) == len(body)

    def rank(column: int) -> tuple[bool, ...]:
        head = heads[column]
        is_ordinal = counts_up(body[:, column].values()) and not words.is_zone(head)
        is_aside = column >= table.left and not words.heads_names(head)
        return (
            not is_whole(column),
            is_aside,
            words.REMARKS.within(head),
            is_ordinal,
            column >= table.left,
            not words.is_zone(head),
        )

    usable = [
        c for c in labels if c < table.left or (is_whole(c) and not words.REMARKS.within(heads[c]))
    ]
    usable = [column for column in usable if body.filled[:, column].any()]
    if not usable:
        return None
    best = min(usable, key=rank)
    leading = [column for column in usable if column < table.left]
    leading += [table.left] * (table.left in (*labels, columns.inputs.get("Zone_Level")))
    if not is_whole(best) and len(leading) > 1:
        # "Building" and "Floor" name a zone together.
        parts = [body[:, column].filled_down().names() for column in leading]
        joined = [" ".join(filter(None, row)) for row in zip(*parts, strict=True)]
        if len(set(joined)) == len(joined):
            return replace(body[:, best], cells=np.array(joined, dtype=object))
    return body[:, best] if 2 * body.filled[:, best].sum() >= len(body) else None
