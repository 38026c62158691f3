"""How much a table looks like a project's times, and not like a budget or a timesheet."""

from enum import IntEnum

import numpy as np

from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.reading.tables.candidates import Candidate
from xl_johnson.sheets.reading.tables.layout.patch import DASH, DATE, NUMBER
from xl_johnson.sheets.reading.tables.roles.columns import NOT_TIMES
from xl_johnson.sheets.reading.tables.roles.direction import mostly
from xl_johnson.sheets.reading.tables.roles.worked import is_schedule_of
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.dates import looks_like_a_date
from xl_johnson.sheets.reading.values.text import quoted

_WIDEST_SPREAD = 25  # between the usual times of two crews, where no word speaks for the table
_LONGEST_USUAL_TIME = 1000
_SAMPLE = 50  # names
_SUBJECT = words.Words("flow* schedul* sequenc* johnson* makespan harmonogram* szeregow* kolejnos*")
_VAGUE = words.Words("items? products? parts? units? produkt*")  # they head any list


class Likeness(IntEnum):
    ONE_CREW = 1
    BY_SHAPE = 2
    BY_WORDS = 3
    BY_TITLE = 4


def likeness(table: Candidate, has_moves: bool) -> Likeness:
    if len(table.columns.crews) == 1 and not has_moves:
        return Likeness.ONE_CREW
    title = _title(table)
    others = words.WORKED, words.MOVE, words.MEASURE
    if any(kind.within(title) for kind in others) and not _SUBJECT.within(title):
        return Likeness.BY_SHAPE
    if not (_has_crews(table) or _has_zones(table) or has_moves):
        return Likeness.BY_SHAPE
    kinds = words.CREW, words.ZONE, words.MARK
    is_titled = any(words.TIME.make_up(text, *kinds) for text in (title, table.body.sheet))
    # In "Week 2" or "Day 1" the unit names a period, and does not announce times.
    is_titled &= not words.PERIOD.within(f"{title} {table.body.sheet}")
    return Likeness.BY_TITLE if is_titled else Likeness.BY_WORDS


def is_wordless(table: Candidate) -> bool:
    """Whether nothing speaks of times, and the words on one side are not of zones or of crews."""
    if _speaks_of_times(table):
        return False
    is_listed = table.way == "rows" or any(map(words.is_zone, table.table.corners))
    has_zones = is_listed or _has_zones(table) or not _are_worded(table.zones[:_SAMPLE])
    has_crews = _has_crews(table) or not _are_worded(table.crews)
    return not (has_zones and has_crews)


def _are_worded(names: list[str]) -> bool:
    return any(word not in words.MARK for name in names for word in words.words_of(name))


def _speaks_of_times(table: Candidate) -> bool:
    texts = [_title(table), *table.table.corners, *table.crews]
    return any(map(words.is_timed, texts)) or _SUBJECT.within(texts[0])


def objection(table: Candidate, has_moves: bool) -> str | None:
    """Why it is no table of times, to follow "it"."""
    crews = table.columns.crews
    if len(table.body) < 2:
        return "has fewer than two zones"
    if not crews:
        return "has no numbers that could be times"
    if _goes_by_periods(table):
        return "goes by days, months or years"
    if _is_about_money(table):
        return "is about money"
    kinds = table.body.kinds[:, crews]
    if 2 * np.count_nonzero(kinds == NUMBER) < np.count_nonzero(kinds != DASH):
        return "is mostly empty or text"
    if has_moves:
        return None
    if len(crews) == 1 and not _is_one_machine(table):
        return "has only one line of numbers that could be times"
    if text := _foreign_text(table):
        return f"speaks of other things ({quoted(text)})"
    if _has_crews(table) and not _are_prices(table) or _could_be_times(table):
        return None
    if _are_large(table) and not _speaks_of_times(table):
        return "holds thousands, as a budget does, and no word for time, such as 'minutes'"
    return "holds numbers that do not look like times"


def is_worked_copy(table: Candidate, original: Candidate) -> bool:
    """Whether it is the original again: sorted, summed, as a schedule, or what is left of it."""
    places = {zone: place for place, zone in enumerate(original.zones)}
    if len(table.body) > len(original.body):
        return False
    if not all(zone in places for zone in table.zones):
        is_alike = table.times.shape == original.times.shape
        return is_alike and is_schedule_of(table.times, original.times)
    times = original.times[[places[zone] for zone in table.zones]]
    if table.times.shape != times.shape:
        return table.times.shape[1] == 2 < times.shape[1] and _are_sums_of(table, times)
    return np.array_equal(table.times, times, equal_nan=True) or is_schedule_of(table.times, times)


def _are_sums_of(table: Candidate, times: Floats) -> bool:
    """The two made-up machines to which a textbook applies Johnson's rule."""
    first, last = times.cumsum(1).T, times[:, ::-1].cumsum(1).T
    pairs = zip(first[1:], last[1:], strict=True)
    return any(np.allclose(table.times, np.column_stack(pair)) for pair in pairs)


def _title(table: Candidate) -> str:
    """All text above the table. In a long list, the header of the times counts too."""
    list_head = table.long_list.time_head if table.long_list else ""
    return " ".join(f"{table.piece.title} {table.table.banner} {list_head}".split())


def _has_crews(table: Candidate) -> bool:
    texts = [_title(table), *table.table.corners]
    return (
        words.is_timed(texts[0])
        or any(map(words.CREW.within, texts))
        or _names_crews(table)
        or mostly(words.is_timed, table.crews)
    )


def _names_crews(table: Candidate) -> bool:
    return mostly(words.is_crew, table.crews) or any(map(words.TRADE.within, table.crews))


def _has_zones(table: Candidate) -> bool:
    corners = [corner for corner in table.table.corners if not _VAGUE.within(corner)]
    is_headed = any(words.is_zone(corner) or words.is_index(corner) for corner in corners)
    is_headed |= any(words.words_of(corner)[-1:] == ("area",) for corner in corners)
    return is_headed or mostly(words.is_zone, table.zones[:_SAMPLE])


def _is_about_money(table: Candidate) -> bool:
    title = _title(table)
    if any(map(words.is_timed, [title, *table.crews])) or _SUBJECT.within(title):
        return False
    return words.MONEY.within(title) or words.MONEY.make_up(table.body.sheet, words.MARK)


def _foreign_text(table: Candidate) -> str | None:
    """A text that speaks against the table, where too little speaks for it."""
    kinds = words.FOREIGN, words.MONEY, words.MEASURE
    zones = table.zones[:_SAMPLE]
    others = *kinds, words.FIGURES
    odd = [z for z in zones if any(kind.make_up(z, words.TIME, *others) for kind in others)]
    if 2 * len(odd) > len(zones):
        return odd[0]
    heads, columns = table.table.heads.names(), table.columns
    texts = [
        table.body.sheet,
        _title(table),
        *(heads[c] for c in [*columns.labels, *columns.left_out]),
    ]
    for title in () if _speaks_of_times(table) else texts[:2]:
        if words.MEASURE.make_up(title, words.ID):  # "Quantities", but not "Area 2"
            return title
    if all(map(words.FIGURES.within, table.crews)):
        return table.crews[0]
    if _names_crews(table) or _SUBJECT.within(_title(table)):
        return None
    if mostly(words.FOREIGN.within, table.crews):
        texts += table.crews
    is_comparison = 2 * sum(map(words.COMPARED.within, table.crews)) > len(table.crews)
    if is_comparison and not (words.is_timed(_title(table)) or _has_zones(table)):
        return next(filter(words.COMPARED.within, table.crews))
    telling = kinds[:1] if _has_crews(table) or _has_zones(table) else kinds
    return next((text for text in texts if any(kind.within(text) for kind in telling)), None)


def _goes_by_periods(table: Candidate) -> bool:
    def are_periods(names: list[str]) -> bool:
        return 3 * sum(map(_is_period, names)) > 2 * len(names)

    corners = table.table.corners
    if are_periods(table.crews) or (corners and all(map(words.is_period, corners))):
        return True
    # Orders 2001, 2002 are not years.
    return are_periods(table.zones[:_SAMPLE]) and not any(map(words.is_zone, corners))


def _is_period(name: str) -> bool:
    is_lone_unit = words.words_of(name) == ("q",) or words.UNIT.make_up(name)
    is_named = words.PERIOD.make_up(name, words.MARK, words.UNIT) and not is_lone_unit
    return is_named or looks_like_a_date(name)


def _is_one_machine(table: Candidate) -> bool:
    """Without changeovers, only plain words show that one column of numbers is a project."""
    head, columns = table.crews[0], table.columns
    is_time = words.is_crew(head) or (words.is_timed(head) and not words.UNIT.make_up(head))
    has_dates = (table.body.kinds[:, list(columns.left_out)] == DATE).any()
    is_plain = NOT_TIMES not in columns.left_out.values() or bool(columns.inputs)
    are_jobs = "Zone_Due" in columns.inputs or any(map(words.is_zone, table.table.corners))
    return is_time and is_plain and are_jobs and not has_dates


def _are_prices(table: Candidate) -> bool:
    """A machine may take thousands of seconds; a trade's thousands are money."""
    has_trades = any(map(words.TRADE.within, table.crews))
    return has_trades and _are_large(table) and not _speaks_of_times(table)


def _are_large(table: Candidate) -> bool:
    return bool((np.nan_to_num(table.times) >= _LONGEST_USUAL_TIME).mean() > 0.75)


def _could_be_times(table: Candidate) -> bool:
    times = table.times
    usual = [np.median(line[line > 0]) for line in times.T if (line > 0).any()]
    if np.count_nonzero(times < 0) > 1 or len(usual) < times.shape[1]:
        return False
    is_even = max(usual) <= _WIDEST_SPREAD * min(usual)
    return bool(is_even and (min(usual) < _LONGEST_USUAL_TIME or not table.table.top))
