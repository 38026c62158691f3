"""What each column of a table with its zones in rows is: names, a crew, another input, or none."""

from dataclasses import dataclass, field

import numpy as np

from xl_johnson.model.limits import MAX_CREWS
from xl_johnson.sheets.inputs import BY_NAME
from xl_johnson.sheets.reading.tables.layout.headings import Headed
from xl_johnson.sheets.reading.tables.layout.patch import DATE, Patch
from xl_johnson.sheets.reading.tables.roles import headers
from xl_johnson.sheets.reading.tables.roles.routes import without_crew_numbers
from xl_johnson.sheets.reading.tables.roles.worked import (
    WORKED_OUT,
    is_note_of_order,
    sums_up,
    worked_from,
)
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.amounts import numeral_of
from xl_johnson.sheets.reading.values.numerals import CLOCK, TIME_UNITS

NOT_TIMES = "not times"


@dataclass
class ColumnRoles:
    """What each column of a table is for. Columns are given by their places in it."""

    labels: list[int] = field(default_factory=list)  # text or numbers that could name the zones
    crews: list[int] = field(default_factory=list)
    inputs: dict[str, int] = field(default_factory=dict)  # by range name
    left_out: dict[int, str] = field(default_factory=dict)  # with the reason, if worth telling


class ColumnSorter:
    """`body` is the zones' rows. `chosen`: the user gave the range, so that a gap ends nothing."""

    def __init__(self, table: Headed, body: Patch, chosen: bool) -> None:
        self._table, self._body, self._chosen = table, body, chosen
        self._heads, self._groups = table.heads.names(), table.groups
        self._found = ColumnRoles()

    def sorted(self, skipped: frozenset[int] = frozenset()) -> ColumnRoles:
        found = self._found
        numeric = [c for c in range(self._body.width) if c not in skipped and not self._is_text(c)]
        numeric = without_crew_numbers(self._body, self._heads, numeric)
        rest = [column for column in numeric if not self._settled_by_header(column)]
        for column in rest:
            # Past the limit, the count is all that matters.
            if len(found.crews) > MAX_CREWS or not self._settled_in_context(column, rest):
                found.crews.append(column)
        if self._begins_with_totals():
            found.left_out[found.crews.pop(0)] = "totals"
        if not found.crews and self._chosen:
            found.crews = [c for c, reason in found.left_out.items() if reason == NOT_TIMES]
            found.left_out = {c: why for c, why in found.left_out.items() if why != NOT_TIMES}
        return found

    def _begins_with_totals(self) -> bool:
        crews = self._found.crews
        if len(crews) < 3 or words.is_crew(self._heads[crews[0]]):
            return False
        lines = self._body[:, crews].values().T
        return sums_up(lines[0], lines[1:])

    def _is_text(self, column: int) -> bool:
        line, head = self._body[:, column], self._heads[column]
        if column < self._table.left:
            has_input = (line.kinds == DATE).any() and headers.input_named(head)
            if not has_input:
                self._found.labels.append(column)
            return not has_input
        if line.numeric.sum() >= line.worded.sum() or headers.input_named(head) in BY_NAME:
            return False
        has_digits = any(letter.isdigit() for name in line.names() for letter in name)
        is_crew = words.is_crew(head) and not words.heads_names(head)
        if has_digits and is_crew and not words.WORKED.within(head):
            return False  # times such as "2-3", which the user must hear about
        self._found.labels.append(column)
        if line.numeric.any() or is_crew or (line.kinds == DATE).any():
            self._found.left_out[column] = NOT_TIMES
        return True

    def _settled_by_header(self, column: int) -> bool:
        line, head, group = self._body[:, column], self._heads[column], self._groups[column]
        name = headers.input_named(head)
        if not line.filled.any():
            reason = "empty" if head else ""
        elif name and name not in self._found.inputs and not headers.could_be_crew(head):
            return self._take(name, column)
        elif headers.is_worked(head) or (
            headers.is_worked(group) and not words.TRADE.within(group)
        ):
            reason = WORKED_OUT
        elif headers.is_no_time(head) or words.MONEY.within(group) or _has_other_unit(line):
            reason = NOT_TIMES
        elif headers.heads_numbering(head):
            self._found.labels.append(column)
            reason = NOT_TIMES
        else:
            return False
        self._found.left_out[column] = reason
        return True

    def _settled_in_context(self, column: int, rest: list[int]) -> bool:
        """Headers such as "Finish", "Floor" or "X" may name a crew too: the others decide."""
        head, crews = self._heads[column], self._found.crews
        others = [self._heads[other] for other in rest if other != column]
        is_between = bool(crews) and any(
            other > column and not headers.input_named(self._heads[other]) for other in rest
        )
        name = headers.input_named(head)
        if name == "Zone_Level" and not is_between and others:
            if not (self._body[:, column].values() % 1 > 0).any():
                return self._take(name, column)
        elif name in ("Zone_X", "Zone_Y") and any(len(other) > 1 for other in others):
            return self._take(name, column)
        elif headers.is_wait(head) and is_between:
            return self._take(BY_NAME["Wait_"].range_name(len(crews) - 1), column)
        if reason := self._reason_against(column, others):
            self._found.left_out[column] = reason
        return bool(reason)

    def _reason_against(self, column: int, others: list[str]) -> str | None:
        head, crews = self._heads[column], self._found.crews
        if words.SETUP.make_up(head, words.TIME, words.MARK, words.CREW):
            is_a_stage = words.SETUP.make_up(head, words.TIME) and not any(
                words.TIME.make_up(other) or words.SETUP.within(other) for other in others
            )
            return None if is_a_stage else "setups that do not depend on the order"
        if self._is_beside_its_time(column) or headers.is_area(head, others):
            return NOT_TIMES
        if not crews:
            return NOT_TIMES if headers.lacks_their_unit(head, others) else None
        line, times = self._body[:, column].values(), self._body[:, crews].values()
        earlier = [(self._groups[crew], self._heads[crew]) for crew in crews]
        if head and (self._groups[column], head) in earlier and column - crews[-1] > 1:
            return "a repeated header"
        if headers.is_next_of_series(self._heads[crews[-1]], head):
            return None
        is_late = (line >= np.nansum(times, 1)).all()
        if words.WORKED.within(head) and is_late or words.WAIT.make_up(head, words.TIME):
            return WORKED_OUT
        names = [name for _, name in earlier]
        is_trade = words.TRADE.within(head) and not words.WORKED.within(head)
        is_about_one = any(name and name in head for name in names)  # as "Cutting done" is
        if (is_about_one or not is_trade) and (what := worked_from(line, times)):
            return what
        is_unlike = len(names) > 1 and all(map(words.is_crew, names)) and not words.is_crew(head)
        if not is_trade and (is_unlike or headers.ends_series(names, head)):
            is_quoting = head not in names and headers.quotes_any(head, names)
            if is_quoting or is_note_of_order(line, times):
                return WORKED_OUT
        if len(crews) < 2 or self._chosen:
            return None
        if not head and all(names):
            return "without a header"
        places = self._body.sheet_columns[0]
        is_apart = (np.diff(places[crews[-1] : column + 1]) > 1).any()
        is_spaced = places[crews[1]] - places[crews[0]] > 1
        return "apart from the table" if is_apart and not (is_spaced or is_trade) else None

    def _is_beside_its_time(self, column: int) -> bool:
        """Where every crew has the same few headers under its name, only one is of its time."""
        head, group = self._heads[column], self._groups[column]
        if not group or words.is_timed(head) or self._heads.count(head) < 2:
            return False
        pairs = zip(self._groups, self._heads, strict=True)
        return any(words.is_timed(h) and not headers.is_worked(h) for g, h in pairs if g == group)

    def _take(self, name: str, column: int) -> bool:
        if name in self._found.inputs or not (name in BY_NAME or name.startswith("Wait_")):
            self._found.left_out[column] = NOT_TIMES
        else:
            self._found.inputs[name] = column
        return True


def _has_other_unit(line: Patch) -> bool:
    numerals = [numeral_of(cell) for cell in line.cells if isinstance(cell, str)]
    others = sum(bool(n and n.unit not in ("", CLOCK, *TIME_UNITS)) for n in numerals)
    return 2 * others > len(line)
