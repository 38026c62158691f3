"""Matrices and from-to lists, matched to the zones by name."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from xl_johnson.model import InputError
from xl_johnson.sheets.cells import Area
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.tables.choice import reference
from xl_johnson.sheets.reading.tables.layout.headings import Headed
from xl_johnson.sheets.reading.tables.layout.patch import DASH, NUMBER, Patch
from xl_johnson.sheets.reading.tables.layout.pieces import Piece, has_void_diagonal
from xl_johnson.sheets.reading.tables.long_lists import KeyColumn, list_headings
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.block import Block, fault_at
from xl_johnson.sheets.reading.values.text import quoted
from xl_johnson.sheets.reading.values.zones import ZoneIndex

_MOST_NAMES = 2000


@dataclass(frozen=True, eq=False)
class Moves:
    """A value for each move between `names`, which need not be the zones."""

    area: Area
    titles: tuple[str, ...]  # what is written at it, the nearest first
    names: list[str]  # none for a bare matrix, which is in the zones' order
    values: Patch  # a line
    places: NDArray[np.intp]  # from x to: in `values`, or -1
    is_list: bool = False
    clash: Patch | None = None  # the row of a move that a later row gives another value
    left_out: tuple[
        str, ...
    ] = ()  # rows without a column, such as the first setup, and the reverse

    def match(self, keys: Sequence[str]) -> list[int | None]:
        """Each zone's row and column."""
        if not self.names:
            return [zone if len(keys) == len(self.places) else None for zone in range(len(keys))]
        return list(map(ZoneIndex(self.names).find, keys))

    def block(self, keys: Sequence[str], report: Report) -> Block:
        """Zones x zones. Raises where a zone or a move is missing."""
        if self.clash:
            problem = "The list gives this move again further down, with another value."
            raise InputError(fault_at(self.clash.area, problem, "Leave one row for each move."))
        found = self.match(keys)
        lacking = [key for key, place in zip(keys, found, strict=True) if place is None]
        if lacking:
            problem = f"The moves lack {listed(lacking)}."
            raise InputError(
                fault_at(self.area, problem, "Add them, spelt as in the table of times.")
            )
        if self.left_out:
            place = reference(self.area)
            report.warn(f"Left out of {place} (no move between zones): {listed(self.left_out)}.")
        own = np.array(found, dtype=np.intp)
        is_given = (self.places >= 0) & self.values.filled[self.places]
        is_given &= self.values.kinds[self.places] != DASH
        np.fill_diagonal(is_given, False)
        places = self.places
        if not (is_given & is_given.T).any():
            places = np.where(is_given, places, np.where(is_given.T, places.T, places))
            report.warn(
                f"{reference(self.area)} gives each move one way only. It was taken to be the "
                "same both ways."
            )
        places = places[np.ix_(own, own)]
        stays = np.equal.outer(own, own)  # two zones of one kind, such as one colour
        if (gaps := np.argwhere((places < 0) & ~stays)).size:
            start, end = (quoted(keys[zone]) for zone in gaps[0])
            more = f", nor for {len(gaps) - 1:,} more" * (len(gaps) > 1)
            problem = f"The list has no row for the move from {start} to {end}{more}."
            raise InputError(fault_at(self.area, problem, "Add each move, with 0 if it is free."))
        table = self.values[places]
        is_free = stays & ((places < 0) | (table.kinds != NUMBER))
        return table.with_cells(is_free | np.eye(len(own), dtype=bool), 0).block(
            "The table of moves"
        )


def listed(names: Sequence[str], most: int = 4) -> str:
    more = f" and {len(names) - most:,} more" * (len(names) > most)
    return ", ".join(map(quoted, names[:most])) + more


def moves_in(piece: Piece, table: Headed) -> list[Moves]:
    """Empty where the piece is neither a matrix nor a from-to list."""
    titles = (piece.title, piece.patch.sheet)
    return _from_to(list_headings(table), titles) or _matrix(piece.patch, table, titles)


def matrix_beside(table: Headed, body: Patch, names: list[str]) -> tuple[Moves, list[int]] | None:
    """A matrix in the rows of the times, under the zones' names; and its columns."""
    index = ZoneIndex(names)
    found = {index.find(head): column for column, head in enumerate(table.heads.cells)}
    columns = [found.get(zone, -1) for zone in range(len(names))]
    if len(names) < 2 or min(columns) < table.left or not has_void_diagonal(body[:, columns]):
        return None
    return _square(body[:, columns], body[:, columns].area, (table.banner,), names), columns


def _square(values: Patch, area: Area, titles: tuple[str, ...], names: list[str]) -> Moves:
    places = np.arange(values.cells.size).reshape(values.cells.shape)
    return Moves(area, titles, names, values[np.ones(places.shape, dtype=bool)], places)


def _matrix(patch: Patch, table: Headed, titles: tuple[str, ...]) -> list[Moves]:
    top = int(patch.rows_with_numbers.argmax())
    bare = patch[top:].compact()
    is_titled = any(words.MOVE.within(title) or words.MONEY.within(title) for title in titles)
    is_bare = len(bare) == bare.width > 2 - is_titled and has_void_diagonal(bare)
    # The distances 0, 1, 2 along a road are not headers.
    for row, column in [] if is_bare and bare.numeric[0, 0] else _corners(patch, table):
        across, down = patch[row, column + 1 :], patch[row + 1 :, column]
        columns = [c for c, cell in enumerate(across.cells) if across.filled[c]]
        index = ZoneIndex(across[columns].names())
        rows = {index.find(cell): r for r, cell in enumerate(down.cells[: 2 * _MOST_NAMES])}
        both = [name for name in range(len(index)) if name in rows]
        if len(both) < 2 or 3 * len(both) < 2 * max(len(index), int(down.filled.sum()) - 1):
            continue
        others = set(index.names) - {index.names[name] for name in both}
        if any(words.is_timed(name) or words.is_crew(name) for name in others):
            return []  # times, with their matrix beside them
        picks = np.ix_([rows[name] for name in both], [columns[name] for name in both])
        square, names = patch[row + 1 :, column + 1 :][picks], [index.names[n] for n in both]
        # Jobs 1, 2, 3 on machines 1, 2, 3 look alike, so numbers need an empty diagonal too.
        are_words = all(len(name) > 1 and not name.isdigit() for name in names)
        if are_words or has_void_diagonal(square):
            corner = " ".join(patch[row, : column + 1].names())
            moves = _square(square, patch[row:].area, (corner, *titles), names)
            labels = down[patch[row + 1 :, column + 1 :].rows_with_numbers].names()
            others |= {label for label in labels if label and index.find(label) is None}
            return [replace(moves, left_out=tuple(sorted(others)))]
    if is_bare:
        heads = patch[top - 1].names() if top and patch.filled[top - 1].all() else []
        return [_square(bare, bare.area, titles, heads if len(heads) == len(bare) else [])]
    return []


def _corners(patch: Patch, table: Headed) -> list[tuple[int, int]]:
    """Where the row and the column of a matrix's names may meet."""
    rows, columns = range(min(table.top + 1, len(patch))), range(min(table.left + 1, patch.width))
    return [(row, column) for row in rows for column in columns]


def _from_to(table: Headed, titles: tuple[str, ...]) -> list[Moves]:
    body, heads = table.body, table.heads.names()
    ends = _ends(heads, body)
    if ends is None:
        return []
    start, end = (KeyColumn(body[:, column]) for column in ends)
    numbers = {key: n for n, key in enumerate(dict.fromkeys([*start.numbers, *end.numbers]))}
    if len(numbers) > _MOST_NAMES:
        return []
    names = [""] * len(numbers)
    pairs = []
    for side in (start, end):
        own = np.array([numbers[key] for key in side.numbers])
        pairs.append(own[side.codes])
        for number, name in zip(own, side.names, strict=True):
            names[number] = name
    others = [column for column in range(body.width) if column not in ends]
    crews = [column for column in others if words.heads_crews(heads[column])]
    groups = {"": np.arange(len(body))}
    if crews:
        key = KeyColumn(body[:, crews[0]])
        groups = {
            name: np.flatnonzero(key.codes == code) for code, name in enumerate(key.names[:100])
        }
    found = []
    for column in others:
        if 2 * body.numeric[:, column].sum() <= len(body) or words.heads_names(heads[column]):
            continue
        for crew, rows in groups.items():
            places = np.full((len(names), len(names)), -1)
            places[pairs[0][rows], pairs[1][rows]] = rows
            kept = places[pairs[0][rows], pairs[1][rows]]
            clashes = rows[body.cells[rows, column] != body.cells[kept, column]]
            clash = body[clashes[0]] if clashes.size else None
            own_titles = (f"{heads[column]} {crew}".strip(), *titles)
            found.append(
                Moves(table.patch.area, own_titles, names, body[:, column], places, True, clash)
            )
    return found


def _ends(heads: list[str], body: Patch) -> tuple[int, int] | None:
    """The columns of a from-to list that say from where and to where."""
    if not 3 <= body.width <= 40:
        return None
    starts, ends = (
        [c for c, head in enumerate(heads) if kind.within(head) and not other.within(head)]
        for kind, other in ((words.FROM, words.TO), (words.TO, words.FROM))
    )
    if starts and ends and not any(words.is_crew(heads[c]) for c in (starts[0], ends[0])):
        return starts[0], ends[0]
    one, other = (set(body[:, column].names()) for column in (0, 1))
    shared = len(one & other)
    are_alike = body.worded[:, :2].all() and 2 * shared > min(len(one), len(other)) > 1
    has_crews = any(map(words.CREW.within, heads[:2]))
    return (0, 1) if are_alike and not has_crews and len(one) < len(body) else None
