"""What was understood, left out or guessed, in sentences."""

from collections import defaultdict
from collections.abc import Iterable

from xl_johnson.sheets.cells import Area, address
from xl_johnson.sheets.inputs import crew_of, input_of
from xl_johnson.sheets.reading.tables.candidates import Candidate
from xl_johnson.sheets.reading.tables.choice import TableChoice, reference
from xl_johnson.sheets.reading.tables.layout.patch import Patch
from xl_johnson.sheets.reading.tables.likeness import is_wordless
from xl_johnson.sheets.reading.tables.moves import Moves, listed
from xl_johnson.sheets.reading.tables.owners import COSTS, MOVE_TIME
from xl_johnson.sheets.reading.tables.roles.headers import ends_series
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.text import quoted

_MOST = 6


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def size_in(way: str, zones: int, crews: int) -> str:
    return f"{counted(zones, 'zone')} in {way} and {counted(crews, 'crew')}"


def shape_of(table: Candidate) -> str:
    zones, crews = len(table.body), len(table.columns.crews)
    if table.long_list:
        return f"a list of {counted(zones, 'zone')} and {counted(crews, 'crew')}"
    return size_in(table.way or "rows", zones, crews)


def understood(table: Candidate, matrices: dict[str, Moves]) -> list[str]:
    if table.matrix and not table.has_times:
        place, zones = reference(table.matrix.area), counted(len(table.body), "zone")
        return [
            f"Read {place} as the move costs of {zones} and 1 crew. There are no times: all are 0."
        ]
    sentences = [f"Read {reference(table.area)} as {shape_of(table)}."]
    heads = table.table.heads.names()
    if any(heads[column] for column in table.columns.crews):
        sentences.append(f"The crews, in turn: {listed(table.crews, 2 * _MOST)}.")
    is_plain = any(map(words.heads_names, table.table.corners))
    if table.names and table.names.numeric.all() and not is_plain:
        sentences.append(f"The numbers in {address(table.names.area)} name the zones.")
    for name, column in table.columns.inputs.items():
        doubt = f" If it is a crew, head it '{heads[column]} time'." * (
            name == "Zone_Level" and column > table.columns.crews[0]
        )
        sentences.append(f"Read {_line(heads[column], table.body[:, column])} as {name}.{doubt}")
    owners: dict[tuple[Moves, str], list[str]] = defaultdict(list)
    for name, moves in matrices.items():
        owners[moves, input_of(name).name].append(table.crews[crew_of(name)])
    for (moves, kind), crews in owners.items():
        what = {COSTS: "the move costs", MOVE_TIME: "the move times"}.get(kind)
        whose = "every crew" if len(crews) == len(table.crews) > 1 else listed(crews)
        sentences.append(
            f"Read {reference(moves.area)} as {f'{what} of {whose}' if what else kind}."
        )
    return sentences


def left_out(table: Candidate) -> list[str]:
    heads, body = table.table.heads.names(), table.table.body
    lines: dict[str, list[str]] = defaultdict(list)
    for column, reason in sorted(table.columns.left_out.items()):
        if reason and not (table.names and table.names.spots[0] == table.body.spots[0, column]):
            lines[reason].append(_line(heads[column], table.body[:, column]))
    for row, reason in table.rows_left_out.items():
        if reason and len(lines[reason]) <= 10 * _MOST:
            name = " ".join(filter(None, body[row, : table.table.left].names()))
            lines[reason].append(_line(name, body[row]))
    if table.long_list and table.long_list.left_out:
        lines["not times"] += map(quoted, table.long_list.left_out)
    sentences = [f"Left out ({reason}): {_some(found)}." for reason, found in lines.items()]
    if table.long_list and (missing := table.long_list.missing):
        pairs = [f"{quoted(crew)} in {quoted(zone)}" for zone, crew in missing[: _MOST + 1]]
        sentences.append(f"The list has no row for {_some(pairs)}: read as no work.")
    return sentences


def doubts(table: Candidate, choice: TableChoice, has_moves: bool) -> list[str]:
    """A warning for each weak guess. A matrix that fits the zones counts as confirmation."""
    sentences = []
    if _may_begin_with_numbering(table):
        first = quoted(table.crews[0])
        sentences.append(f"{first} was read as a crew. If it numbers the zones, head it 'Zone'.")
    *earlier, last = table.crews
    if ends_series(earlier, last) and not (words.is_crew(last) or choice.range):
        sentences.append(f"{quoted(last)} was read as a crew. If it is none, head it 'Result'.")
    if is_wordless(table) and not (choice.range or has_moves):
        place = reference(table.area)
        sentences.append(f"No header says that {place} holds times. Check that it does.")
    if table.is_way_close and not has_moves:
        other = "columns" if table.way == "rows" else "rows"
        remedy = choice.hints.turn.format(zones_in=other)
        doubt = "Little shows which way round the table is."
        sentences.append(f"{doubt} If the zones are the {other}, {remedy}.")
    return sentences


def _may_begin_with_numbering(table: Candidate) -> bool:
    first, *others = table.crews
    numbers = table.times[:, 0]
    are_ids = len(set(numbers)) == len(numbers) > 2 and not (numbers % 1).any()
    is_known = words.is_crew(first) or words.is_timed(first)
    is_odd = len(others) > 1 and any(map(words.is_crew, others)) and not is_known
    return are_ids and is_odd and not table.names


def not_read(areas: Iterable[Area]) -> list[str]:
    places = list(dict.fromkeys(map(reference, areas)))
    return [f"Other numbers were not read: {_some(places)}."] if places else []


def _line(head: str, line: Patch) -> str:
    return f"{quoted(head)} in {address(line.area)}" if head else address(line.area)


def _some(texts: list[str]) -> str:
    return ", ".join(texts[:_MOST]) + " and more" * (len(texts) > _MOST)
