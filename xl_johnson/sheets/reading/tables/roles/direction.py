"""Which way round a table is: are its zones the rows or the columns?"""

import re
from collections.abc import Callable, Sequence

import numpy as np

from xl_johnson.model.limits import MAX_CREWS
from xl_johnson.sheets.cells import Cell
from xl_johnson.sheets.reading.tables.choice import ZonesIn
from xl_johnson.sheets.reading.tables.layout.headings import Headed
from xl_johnson.sheets.reading.tables.roles.headers import is_worked
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.amounts import numeral_of

# Weights of the evidence, which counts up for zones in rows and down for zones in columns.
_NAMES, _LIMIT, _CORNER, _HINT = 8, 6, 3, 1
_STATED = re.compile(r"(?i)\b(?:jobs|zones) *[:=] *(\d{1,4})|\b(\d{1,4}) (?:jobs|zones)")
_PHASE = words.Words("phase etap faza")
_ZONE_LETTERS = ("z", "d")  # zone, zadanie, działka


def zones_in(table: Headed) -> tuple[ZonesIn | None, bool]:
    """The likelier way, or None where both are equally likely; and whether it is a close call."""
    score = _evidence(table)
    return _way(table, score), abs(score) <= _HINT


def _way(table: Headed, score: int) -> ZonesIn | None:
    if _count(table) > _count(table.turned) and 0 < score < _CORNER and table.left:
        return None  # too little to believe in more crews than zones
    if abs(score) == _HINT and _letter(table) and _letter(table.turned):
        return None  # B1, B2, B3, B4 against O1, O2, O3: the letters mean something, but what?
    return None if score == 0 else "rows" if score > 0 else "columns"


def _evidence(table: Headed) -> int:
    rows, columns = _count(table.turned), _count(table)
    score = _crews_across(table) - _crews_across(table.turned) + _corner(table)
    score += 2 * _NAMES * (_has_phases(table.turned) - _has_phases(table))
    if (stated := _stated_zones(table)) in (rows, columns) and rows != columns:
        score += _LIMIT if stated == rows else -_LIMIT
    if min(rows, columns) <= MAX_CREWS < max(rows, columns):
        score += _LIMIT if rows > columns else -_LIMIT
    if not table.left and _are_words(heads_of(table)):
        score += _HINT  # where only one side is named, it is the crews
    return score + _shape(rows, columns)


def _shape(rows: int, columns: int) -> int:
    """Zones outnumber crews, and are usually listed downwards: only much wider counts."""
    if columns >= 2 * rows:
        return -2 * _HINT
    return 2 * _HINT if rows >= 2 * columns else _HINT if rows > columns else 0


def mostly(test: Callable[[Cell], bool], heads: Sequence[Cell]) -> bool:
    return 2 * sum(map(test, heads)) >= len(heads) > 0


def heads_of(table: Headed) -> list[Cell]:
    """Those over the numbers, totals aside."""
    has_numbers = table.body.turned.rows_with_numbers[table.left :]
    line = table.heads[table.left :][has_numbers]
    return [cell for cell in line.cells[line.filled] if not words.is_summary(cell)]


def _stated_zones(table: Headed) -> int | None:
    """From a title such as "Number of jobs: 4" or "4 jobs on 3 machines"."""
    titles = (table.patch[row] for row in range(table.top) if row != table.header_row)
    found = _STATED.search(" ".join(name for title in titles for name in title.names()))
    return int(found[1] or found[2]) if found else None


def _count(table: Headed) -> int:
    return len(heads_of(table)) or int(table.body.turned.rows_with_numbers[table.left :].sum())


def _crews_across(table: Headed) -> int:
    """The evidence, in the headers alone, that the columns are crews."""
    heads = heads_of(table)
    banner = table.banner if heads else ""  # over bare numbers it is a title
    # Worked columns may outnumber the crews that they stand beside.
    crews = mostly(_is_crew, heads) or (len(heads) > 2 and all(map(_is_crew, heads[:2])))
    zones = 2 * sum(map(_is_zone, heads)) > len(heads)
    if crews != zones:
        return _NAMES if crews else -_NAMES
    if words.CREW.make_up(banner, words.TIME) != words.ZONE.make_up(banner, words.TIME):
        return _NAMES if words.CREW.within(banner) else -_NAMES
    if 2 * sum(is_worked(head) for head in heads if isinstance(head, str)) > len(heads) > 2:
        return _CORNER  # In, Out, In, Out: a schedule, which the columns' headers will show
    if any(kind.within(head) for kind in (words.DUE, words.TRADE, words.MONEY) for head in heads):
        return _CORNER
    if (letter := _letter(table)) and not any(map(words.TRADE.within, heads_of(table.turned))):
        # Under "Part", P1 and P2 are parts.
        corners = [word for corner in table.turned.corners for word in words.words_of(corner)]
        if any(word in words.ZONE and word.startswith(letter) for word in corners):
            return -_CORNER
        if letter in words.CREW_MARK or letter in _ZONE_LETTERS:
            return _CORNER if letter in words.CREW_MARK else -_CORNER
    if _are_codes(heads):
        return -_CORNER
    # People name their few crews, and number their many zones.
    return _HINT * (_are_words(heads) and _is_numbered(table.turned))


def _has_phases(table: Headed) -> bool:
    """Set against trades, "Phase 1" and "Phase 2" are parts of the site."""
    has_trades = any(map(words.TRADE.within, heads_of(table.turned)))
    return has_trades and mostly(_PHASE.within, heads_of(table))


def _letter(table: Headed) -> str:
    """The one that the headers share, as P1, P2 and P3 do."""
    letters = set(map(words.series_letter, heads_of(table)))
    return letters.pop() if len(letters) == 1 else ""


def _is_crew(head: Cell) -> bool:
    """Beyond doubt: P1 and T1 may as well be a product and a task."""
    is_named = words.CREW.within(head) or words.TRADE.within(head)
    return is_named or words.series_letter(head) == "m" or words.is_timed(head)


def _is_zone(head: Cell) -> bool:
    return words.is_zone(head) and not (words.is_timed(head) or words.MONEY.within(head))


def _are_words(heads: list[Cell]) -> bool:
    return mostly(lambda head: any(w not in words.MARK for w in words.words_of(head)), heads)


def _are_codes(heads: list[Cell]) -> bool:
    """Numbers such as 12, 7, 31. Crews would be counted in turn."""
    numerals = list(map(numeral_of, heads))
    values = [numeral.value for numeral in numerals if numeral]
    return len(values) == len(heads) > 2 and len(set(np.diff(values))) > 1


def _is_numbered(table: Headed) -> bool:
    heads = heads_of(table)
    # A, B, C on the shorter side are how crews are lettered.
    are_letters = all(isinstance(head, str) and head.isalpha() for head in heads)
    if are_letters and len(heads) <= _count(table.turned):
        return False
    return bool(heads) and not _are_words(heads)


def _corner(table: Headed) -> int:
    """The evidence for zones in rows. "Job / Machine" names the rows first."""
    said = [
        _CORNER if word in words.ZONE else -_CORNER
        for corner in table.corners
        for word in words.words_of(corner)
        if word in words.ZONE or word in words.CREW
    ]
    if not said:
        return 0
    if len(set(said)) == 1 and _is_numbered(table) and _are_words(heads_of(table.turned)):
        # "House, 1, 2, 3" may name its row as well as its column: the shape must agree.
        return 0 if _count(table) < _count(table.turned) or said[0] > 0 else _CORNER
    if len(set(said)) == 1 and _is_numbered(table) and heads_of(table.turned):
        return said[0] * 2 // _CORNER  # as much as the shape
    return said[0]
