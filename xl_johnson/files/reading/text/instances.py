"""The layouts of benchmarks and courses, which begin with the counts of jobs and machines.

After the counts comes a line for each machine (Taillard), or a line for each job: its times,
maybe after its number, or pairs of machine and time (OR-Library). A file may hold several.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, takewhile

from xl_johnson.files.reading.converted import ConvertedSource, Rows
from xl_johnson.files.reading.refusals import past_limit
from xl_johnson.model import Fault, InputError, crew_letter
from xl_johnson.model.limits import MAX_CREWS, MAX_ZONES
from xl_johnson.sheets.cells import Cell, DefinedName, quoted_sheet
from xl_johnson.sheets.reading.values.amounts import numeral_of
from xl_johnson.sheets.reading.values.text import name_of, plain

_TAILLARD = "number of jobs"
# A line with digits, such as "Number of jobs: 4", gives the counts itself and announces none.
_COUNTS_HEADER = re.compile(
    rf"(?m)^(?!.*\d).*(?:{_TAILLARD}|\bjobs\b.*\bmachines\b|\bzadan\b.*\bmaszyn\b)|\An m\Z"
)
_NAME = re.compile(r"^instance (\S+)$|^(\w+\.\d+):$", re.MULTILINE)
_LONGEST_PREFACE = 200  # lines
_MOST_LINES = MAX_ZONES + 3  # the counts, the times, and the line that shows their end
_MOST_LISTED = 40
_WHICH_WAY = "Add --zones-in rows if each line is a zone, or else --zones-in columns."
_AS_TABLE = "If the file is a plain table, give its cells with --range, such as --range A1:C9."


@dataclass(frozen=True)
class _NumberLine:
    number: int  # in the file
    values: list[float]
    preface: str  # the text between it and the numbers before it, in lower case


@dataclass(frozen=True)
class _Instance:
    name: str
    counts: _NumberLine
    zones: int
    crews: int
    lines: list[_NumberLine]


def instance_source(
    rows: Rows, sheet: str, wanted: str, zones_in: str | None
) -> ConvertedSource | None:
    """None where the file does not begin with counts. `wanted` names one of several instances."""
    if not _may_begin_with_counts(rows):
        return None
    rest = _number_lines(rows)
    lines = list(islice(rest, _MOST_LINES))
    if not _instance(lines, "1"):
        return None
    lines += rest
    instances = _instances(lines)
    instance = _chosen(instances, wanted)
    starts = {each.counts.number for each in instances}
    lines = [line for line in lines if line.number > instance.lines[-1].number]
    lines = list(takewhile(lambda line: line.number not in starts, lines))
    if lines and lines[0].preface.strip() == "machines":
        raise InputError(_job_shop(lines[0]))
    times, layout = _times(instance, zones_in)
    _check_limits(len(times[0]), len(times))
    first, last = instance.lines[0].number, instance.lines[-1].number
    understood = (
        f"Read line {instance.counts.number} as the counts, and lines {first} to {last} as "
        f"{len(times[0])} zones and {len(times)} crews, with {layout}."
    )
    warnings = []
    if len(instance.counts.values) == len(instance.lines[0].values) and not _is_headed(instance):
        warnings.append(f"Line {instance.counts.number} was not read as times. {_AS_TABLE}")
    if len(times) != instance.crews and not zones_in:
        other = "columns" if len(instance.lines) == len(times[0]) else "rows"
        warnings.append(f"The crews seem to be counted first. If not, add --zones-in {other}.")
    if lines:
        warnings.append(f"The numbers after the times were not read, from line {lines[0].number}.")
    end = crew_letter(len(times[0]) - 1)
    names = [
        DefinedName(f"Times_{crew_letter(row - 1)}", f"{quoted_sheet(sheet)}!A{row}:{end}{row}")
        for row in range(1, len(times) + 1)
    ]
    return ConvertedSource(
        {sheet: times},
        names=names,
        understood=(understood,),
        warnings=tuple(warnings),
        choice_applied=True,
    )


def without_counts(rows: Rows) -> tuple[str, ...]:
    """Empties a first line that only gives the size of the table under it, and says so."""
    filled = [row for row in rows[: MAX_ZONES + _LONGEST_PREFACE] if any(map(_is_filled, row))]
    if len(filled) < 2:
        return ()
    counts = list(filter(_is_filled, filled[0]))
    height, width = len(filled) - 1, sum(map(_is_filled, filled[-1]))
    # The table may have a header, and a column of names.
    sizes = [[height], [height - 1], [width], [height, width - 1], [height - 1, width - 1]]
    if counts not in sizes or len(counts) >= width:
        return ()
    filled[0].clear()
    return ("Read the first line as the table's size.",)


def _is_filled(cell: Cell) -> bool:
    return cell is not None


def _numbers(row: list[Cell]) -> list[float | None]:
    """The row's filled cells, with None for each that is no number."""
    return [
        numeral.value if numeral else None for numeral in map(numeral_of, filter(_is_filled, row))
    ]


def _may_begin_with_counts(rows: Rows) -> bool:
    """Only prose may stand above them. This spares a plain table the rest of the search."""
    previous = 0  # how many cells the line above has, if it could be a table's
    for row, below in pairwise([*rows[:_LONGEST_PREFACE], []]):
        numbers = _numbers(row)
        if numbers and None not in numbers:
            is_header = row[0] is None and any(map(_is_filled, below[:1]))  # its corner is empty
            return len(numbers) <= 5 and not is_header
        if numbers:
            width = len(numbers) if numbers[-1] is not None else 0
            if width == previous > 2:
                return False
            previous = width
    return False


def _number_lines(rows: Rows) -> Iterator[_NumberLine]:
    preface: list[str] = []
    for number, row in enumerate(rows, 1):
        numbers = _numbers(row)
        if None in numbers:
            preface.append(plain(" ".join(filter(None, map(name_of, row)))))
        elif numbers:
            yield _NumberLine(number, [each or 0.0 for each in numbers], "\n".join(preface))
            preface = []


def _instances(lines: list[_NumberLine]) -> list[_Instance]:
    """Other numbers may stand between them, such as a known answer."""
    found: list[_Instance] = []
    after = 0  # the number of the last line that was taken
    for index, line in enumerate(lines):
        follows = index == 0 or lines[index - 1].number == after
        is_announced = _NAME.search(line.preface) or _COUNTS_HEADER.search(line.preface)
        if line.number <= after or not (follows or (found and is_announced)):
            continue
        if instance := _instance(lines[index : index + _MOST_LINES], str(len(found) + 1)):
            found.append(instance)
            after = instance.lines[-1].number
    return found


def _instance(lines: list[_NumberLine], name: str) -> _Instance | None:
    head, is_later = lines[0], name != "1"
    taken = 2 if len(head.values) == 1 else 1  # the counts may have a line each
    counts = [value for line in lines[:taken] for value in line.values]
    rest = lines[taken:]
    if not 2 <= len(counts) <= 5 or (taken == 2 and len(counts) > 2):
        return None
    if not all(value >= 1 and value.is_integer() for value in counts[:2]):
        return None
    zones, crews = map(int, counts[:2])
    is_headed = bool(_COUNTS_HEADER.search(head.preface))
    body = rest[:1] + list(takewhile(lambda line: not line.preface, rest[1:]))
    width = len(body[0].values) if body else 0
    stands_out = width != len(head.values) and counts != list(range(1, len(counts) + 1))
    if not is_headed and not stands_out and (len(counts) > 2 or head.preface.count(" ") == 1):
        return None  # a plain table's first row, or the one under its two headers
    if given := _NAME.findall(head.preface):
        name = "".join(given[-1])
    for height, widths in ((zones, (crews, crews + 1, 2 * crews)), (crews, (zones,))):
        table, after = body[:height], body[height : height + 1]
        fits = len(table) == height and all(len(line.values) == width for line in table)
        ends = not after or width != len(after[0].values) in (1, len(counts))
        if fits and ends and width in widths:
            return _Instance(name, head, zones, crews, table)
    if is_headed or (
        stands_out and len(counts) == 2 and width > 2 and not (is_later and head.preface)
    ):
        _check_limits(zones, crews)
        found = sum(len(line.values) for line in body)
        problem = (
            f"The file is cut short or damaged: line {head.number} announces {zones:,} zones and "
            f"{crews:,} crews, but the {found:,} numbers that follow make no such table."
        )
        raise InputError(Fault(problem, f"Mend the counts or the times. {_AS_TABLE}"))
    return None


def _is_headed(instance: _Instance) -> bool:
    return bool(_COUNTS_HEADER.search(instance.counts.preface))


def _chosen(instances: list[_Instance], wanted: str) -> _Instance:
    for number, instance in enumerate(instances, 1):
        if plain(wanted) in (instance.name, str(number)) or (len(instances) == 1 and not wanted):
            return instance
    listed = ", ".join(
        f"{each.name} ({each.zones} x {each.crews})" for each in instances[:_MOST_LISTED]
    )
    problem = f"The file holds {len(instances):,} instances, as zones x crews: {listed}."
    raise InputError(Fault(problem, f"Choose one, such as with --range {instances[0].name}"))


def _times(instance: _Instance, zones_in: str | None) -> tuple[list[list[float]], str]:
    """By crew and zone, with words for the layout."""
    zones, crews = instance.zones, instance.crews
    table = [line.values for line in instance.lines]
    columns = [list(column) for column in zip(*table, strict=True)]
    if len(table) == zones and len(columns) == 2 * crews and (zones, crews) != (2 * crews, zones):
        routes = [line for line in instance.lines if line.values[::2] != table[0][::2]]
        if _counts_up(sorted(table[0][::2])):
            if routes:
                raise InputError(_job_shop(routes[0]))
            return columns[1::2], "pairs of crew and time"
    if len(table) == zones and len(columns) == crews + 1 and _counts_up(columns[0]):
        return columns[1:], "a numbered line for each zone"
    if sorted((len(table), len(columns))) != sorted((zones, crews)):
        problem = f"Line {instance.lines[0].number} does not hold the times of {crews} crews."
        raise InputError(Fault(problem, f"Mend the counts or the times. {_AS_TABLE}"))
    if zones_in is None and zones == crews > 1 and _TAILLARD not in instance.counts.preface:
        problem = f"There are {zones} zones and {crews} crews, so a line could be either."
        raise InputError(Fault(problem, _WHICH_WAY))
    if zones_in is None and crews > zones > 1 and not _is_headed(instance):
        if crews < 2 * zones:
            problem = f"The counts could be of {zones} zones and {crews} crews, or the reverse."
            raise InputError(Fault(problem, _WHICH_WAY))
        crews = zones  # many files count the machines first
    if zones_in == "columns" or (zones_in is None and len(table) == crews):
        return table, "a line for each crew"
    return columns, "a line for each zone"


def _counts_up(values: list[float]) -> bool:
    return any(values == list(range(first, first + len(values))) for first in (0, 1))


def _check_limits(zones: int, crews: int) -> None:
    for count, most, what in (zones, MAX_ZONES, "zones"), (crews, MAX_CREWS, "crews"):
        if count > most:
            raise InputError(past_limit("The file", count, most, what))


def _job_shop(line: _NumberLine) -> Fault:
    return Fault(
        f"Line {line.number} gives a job its own route through the machines, as in a job shop.",
        "Only a flow shop can be solved: the crews pass through every zone in the same order.",
    )
