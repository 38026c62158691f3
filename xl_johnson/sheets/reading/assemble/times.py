"""The table of times: how many zones there are, what they are called, and what each takes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xl_johnson.model.limits import MAX_ZONES
from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.reading.assemble.summaries import count_without_summaries, warn_of_sums
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values.amounts import Amounts
from xl_johnson.sheets.reading.values.block import Block
from xl_johnson.sheets.reading.values.lines import Line, line_of
from xl_johnson.sheets.reading.values.numerals import is_value, is_word
from xl_johnson.sheets.reading.values.text import is_blank, is_dash, name_of, quoted
from xl_johnson.sheets.reading.values.vocabulary import label_of
from xl_johnson.sheets.reading.values.words import heads_names
from xl_johnson.sheets.reading.values.zones import ZoneIndex, read_names

_NO_WORK = "Type the time as a number, or a dash (-) where the crew has no work."
_FILL_IN = "Type one for each zone, or a dash (-) where the crew has no work."


@dataclass(frozen=True)
class TimeTable:
    zones: ZoneIndex
    times: Floats  # NaN where the crew has no work
    lines: list[Line]
    aliases: list[str]  # without `Zones`: the headers over the times, which a matrix may repeat
    guessed_labels: bool  # some text before the times was taken for a label


def read_times(
    blocks: Sequence[Block], names: Block | None, amounts: Amounts, report: Report, guess: bool
) -> TimeTable:
    """`guess`: take any text before a row of times for its label. Raises if there is no table."""
    zone_line = line_of(names, report) if names else None
    given = [name_of(cell) or "" for cell in zone_line.cells] if zone_line else []
    whole = [line for block in blocks if (line := line_of(block, report, given))]
    if len(whole) < len(blocks) or (names and not zone_line):
        report.raise_faults()
    lines = _without_labels(whole, zone_line, guess)
    size = max(line.length for line in lines)
    if zone_line and zone_line.length:
        zone_line = _without_zone_label(zone_line, whole[0], lines[0], size)
        size = max(size, zone_line.length)
    heads = zone_line.cells if zone_line and zone_line.length else lines[0].headers
    kept = count_without_summaries(heads[:size], lines, report) if size <= len(heads) else size
    size, lines = kept, [replace(line, length=min(line.length, kept)) for line in lines]
    _check_size(size, max([*lines, zone_line or lines[0]], key=lambda line: line.length), report)
    _check_empty_zones(lines, zone_line, size, report)

    times = np.zeros((len(lines), size))
    for row, line in zip(times, lines, strict=True):
        for zone, (cell, place) in enumerate(zip(line.cells, line.places, strict=False)):
            if is_dash(cell):
                row[zone] = np.nan
            elif is_word(cell):
                problem = f"holds {quoted(cell)}, which is not a number."
                report.add(line.block.fault(problem, _NO_WORK, place))
            elif not is_blank(cell):
                amounts.read(line.block, place, partial(row.__setitem__, zone))
        line.report_gaps(size, "time", _FILL_IN, report)
    warn_of_sums(np.nan_to_num(times), lines[0], report)
    zones = _zone_names(zone_line, size, report)
    if zone_line and zone_line.length:
        for line in lines:
            # Numbers above a row of times may be another crew's times, not its headers.
            if not any(list(line.headers[:size]) == other.cells for other in lines):
                zones.check_headers(line, "times", report)
    guessed = _note_guesses(whole, lines, report)
    aliases = [name_of(cell) or "" for cell in lines[0].headers[:size]]
    has_aliases = not given and len(set(aliases) - {""}) == size
    return TimeTable(zones, times, lines, aliases if has_aliases else [], guessed)


def without_idle_crews(rows: list[Block], report: Report) -> list[Block]:
    """Drops the last crews while their rows are empty, except in a function's arguments."""
    while len(rows) > 1 and rows[-1].sheet and _has_times(rows[0]) and not _has_times(rows[-1]):
        report.warn(f"{rows.pop().name} is empty, so that crew was left out.")
    return rows


def _has_times(block: Block) -> bool:
    return any(not label_of(block[place]) for place in block.filled())


def _without_labels(lines: list[Line], names: Line | None, guess: bool) -> list[Line]:
    known = [line.known_label_length() for line in lines]
    most = [
        line.preamble_length() if guess or label or line.block.loose else 0
        for line, label in zip(lines, known, strict=True)
    ]
    firsts = [line.cells[0] for line in lines if line.length]
    if not any(known) and len(set(firsts)) == 1 < len(lines) and is_word(firsts[0]):
        most = [count if line.block.loose else 0 for line, count in zip(lines, most, strict=True)]
    most = [
        0 if count and not label and _stands_over_a_time(line, lines, names) else count
        for line, count, label in zip(lines, most, known, strict=True)
    ]
    size = max(line.length - count for line, count in zip(lines, most, strict=True))
    needed = [max(line.length - size, label) for line, label in zip(lines, known, strict=True)]
    # A row whose last time is missing still has its label where the rows beside it have theirs.
    by_start: dict[object, int] = {}
    for line, count in zip(lines, needed, strict=True):
        if line.block.sheet is not None:
            by_start[line.start] = max(by_start.get(line.start, 0), count)
    return [
        line.without_first(max(count, min(limit, by_start.get(line.start, 0))))
        for line, count, limit in zip(lines, needed, most, strict=True)
    ]


def _stands_over_a_time(line: Line, lines: list[Line], names: Line | None) -> bool:
    """Whether a word at the line's start is in a zone's place, so that it cannot be a label."""
    others = [other for other in lines if other.length and is_value(other.cells[0])]
    if not is_word(line.cells[0]) or not others:
        return False
    if names and names.length == line.length and not label_of(names.cells[0]):
        return not is_blank(names.cells[0]) and not heads_names(names.cells[0])
    return not line.block.loose and any(
        (other.start, len(other.places)) == (line.start, len(line.places)) for other in others
    )


def _check_empty_zones(lines: list[Line], names: Line | None, size: int, report: Report) -> None:
    """An empty column among the zones shifts every matrix too, so it is told alone."""
    whole = [*lines, *([names] if names and names.length else [])]
    for zone in range(size) if len(whole) > 1 else ():
        if all(zone < len(at.places) and is_blank(at.block[at.places[zone]]) for at in whole):
            first = lines[0]
            what = "column" if first.across else "row"
            problem = f"has an empty {what} among its zones: no crew has a time there."
            remedy = f"Delete the {what}, or fill it in. Leave no gap between the zones."
            report.add_cause(first.block.fault(problem, remedy, first.places[zone]))
            report.raise_faults()


def _without_zone_label(names: Line, whole: Line, times: Line, size: int) -> Line:
    extra = names.length - size
    if extra <= 0:
        labelled = label_of(names.cells[0]) == "Zones" and len(names.places) > size
        return names.without_first(int(labelled))
    lead = names.cells[:extra]
    if not all(is_blank(cell) or is_word(cell) for cell in lead):
        return names.without_first(names.known_label_length())
    rest = names.without_first(extra)
    if names.block.sheet is None:
        beside_times = extra == whole.length - times.length
    else:
        beside_times = rest.start == times.start
    numbers_follow = not any(map(is_word, rest.cells))
    if beside_times or numbers_follow or names.block.loose or label_of(lead[-1]):
        return rest
    return names.without_first(names.known_label_length())


def _check_size(size: int, longest: Line, report: Report) -> None:
    if size == 0:
        report.add(longest.block.fault("is empty.", "Type how long the crew works in each zone."))
    elif size > MAX_ZONES:
        problem = f"holds {size:,} zones; the limit is {MAX_ZONES:,}."
        report.add(longest.block.fault(problem, "Split the project."))
    else:
        return
    report.raise_faults()


def _zone_names(line: Line | None, size: int, report: Report) -> ZoneIndex:
    numbers = [str(index + 1) for index in range(size)]
    if line is None:
        return ZoneIndex(numbers)
    if line.length and len(line.places) < size:
        problem = f"has room for {len(line.places)} names, but there are times for {size} zones."
        report.add(line.block.fault(problem, "Make it take in one name for each zone."))
    return ZoneIndex(read_names(line, numbers, "zone", report))


def _note_guesses(whole: list[Line], lines: list[Line], report: Report) -> bool:
    guessed = False
    for before, after in zip(whole, lines, strict=True):
        skipped = before.cells[: before.length - after.length]
        words = [index for index, cell in enumerate(skipped) if is_word(cell)]
        if words and not before.known_label_length():
            guessed = True
            where = before.block.where(before.places[words[-1]])
            report.warn(
                f"{before.block.name}: {quoted(skipped[words[-1]])} in {where} was taken for a "
                "label, not a time."
            )
    return guessed
