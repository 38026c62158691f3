"""Lines whose values stand apart by spaces, where a name may hold spaces too."""

import re
from collections import Counter
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from xl_johnson.sheets.reading.values.dates import looks_like_a_date
from xl_johnson.sheets.reading.values.numerals import is_word, parse_numeral
from xl_johnson.sheets.reading.values.text import is_crossed_out
from xl_johnson.sheets.reading.values.vocabulary import label_of

Words = list[str]

_TOKEN = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
_WIDE_GAP = re.compile(r"\s*\t\s*| {2,}")
_ONLY_NUMBERS = re.compile(r"[\d\s.,]*")


class _SpacedLine(NamedTuple):
    text: str
    name: Words
    values: Words  # the line's last run of numbers, dashes and dates
    note: Words

    @property
    def is_data(self) -> bool:
        """False for a title, and for a header such as "Job Machine 1 Machine 2"."""
        is_header = len(self.values) == 1 and len(self.name) > 2 and self.name[-1] == self.name[-3]
        return len(self.values) > bool(self.note) and not is_header


def split_at_spaces(text: str) -> list[Words]:
    """Each run of lines with values is a table. Any other line is its header, or a title."""
    texts = text.split("\n")
    rows = [[line] if line.strip() else [] for line in texts]
    lines = {index: _parsed(line) for index, line in enumerate(texts) if rows[index]}
    titles = _numbered_titles(lines)
    above = None
    for is_data, run in groupby(lines, lambda index: lines[index].is_data and index not in titles):
        indexes = list(run)
        if not is_data:
            first, above = indexes[0], indexes[-1]
            if first and len(rows[first - 1]) > 1:  # maybe a row with a word in place of a value
                rows[first] = _fitted(texts[first], rows[first - 1])
            continue
        table = _table([lines[index] for index in indexes])
        for index, row in zip(indexes, table, strict=True):
            rows[index] = row
        if above is not None and not lines[above].is_data:
            rows[above] = _fitted(texts[above], table[0])
    return rows


def _tokens(line: str) -> Words:
    if '"' not in line:
        return line.split()
    return [bare or quoted.replace('""', '"') for quoted, bare in _TOKEN.findall(line)]


@lru_cache(maxsize=8192)
def _is_name(token: str) -> bool:
    if len(token) > 1 and token[0].isalpha():
        return True
    if _ONLY_NUMBERS.fullmatch(token):
        return False
    return is_word(token) and not is_crossed_out(token) and not looks_like_a_date(token)


def _parsed(text: str) -> _SpacedLine:
    tokens = _tokens(text)
    if _is_name(unit := tokens[-1]) and parse_numeral(f"1 {unit}"):  # as in 3 dni 4 dni
        tokens = re.findall(rf"\S+(?:(?<=\d) +{re.escape(unit)}(?!\S))?", text)
    end = len(tokens)
    while end and _is_name(tokens[end - 1]):
        end -= 1
    start = end
    while start and not _is_name(tokens[start - 1]):
        start -= 1
    return _SpacedLine(text, tokens[:start], tokens[start:end], tokens[end:])


def _numbered_titles(lines: dict[int, _SpacedLine]) -> set[int]:
    """The first lines, where they read like "Site phase 2" or "Jobs: 4" above wider ones."""
    titles: set[int] = set()
    for index, line in lines.items():
        if len(line.values) > 1:
            return titles
        if not line.values and line.text.rstrip().endswith(":"):  # as in "Processing times:"
            continue
        name = " ".join(line.name)
        if not (len(line.name) > 1 or name.endswith(":")) or label_of(name):
            break
        titles.add(index)
    return set()


def _table(lines: list[_SpacedLine]) -> list[Words]:
    if not any(line.name or line.note for line in lines):
        return [line.values for line in lines]
    aligned = [_WIDE_GAP.split(line.text.strip()) for line in lines]
    if all(map(_is_split_cleanly, aligned)):
        return aligned
    lines = _with_numbers_in_names(lines)
    is_list = _is_list(lines)
    rows = []
    for _, name, values, note in lines:
        names = [name[:-1], name[-1:]] if is_list else [name]
        rows.append([" ".join(words) for words in names if words] + values)
        rows[-1] += [" ".join(note)] if note else []
    return rows


def _is_split_cleanly(fields: Words) -> bool:
    has_joined_values = any(" " in each and _ONLY_NUMBERS.fullmatch(each) for each in fields)
    return len(fields) > 1 and not has_joined_values and '"' not in fields[0]


def _with_numbers_in_names(lines: list[_SpacedLine]) -> list[_SpacedLine]:
    """Plot 1, Plot 2 ...: where a name repeats, the number after it may tell the lines apart."""
    counts = Counter(tuple(line.name) for line in lines)
    repeated = {name for name, count in counts.items() if name and count > 1}
    joined = [
        _SpacedLine(text, name + values[:1], values[1:], note)
        if tuple(name) in repeated
        else _SpacedLine(text, name, values, note)
        for text, name, values, note in lines
    ]
    is_even = len({len(line.values) for line in joined}) == 1 and bool(joined[0].values)
    are_distinct = len({tuple(line.name) for line in joined}) == len(lines)
    # In a list of zone, crew's number and time, every name repeats with the same numbers.
    numbers = {line.values[0] for line in lines}
    is_list = len(lines[0].values) == 2 and len(numbers) < len(counts) * len(numbers) == len(lines)
    return joined if is_even and are_distinct and not is_list else lines


def _is_list(lines: list[_SpacedLine]) -> bool:
    """Whether each line has a zone, a crew and a time: then both names repeat."""
    if any(len(line.values) != 1 or not line.name for line in lines):
        return False
    zones = {tuple(line.name[:-1]) for line in lines}
    crews = {line.name[-1] for line in lines}
    return min(len(zones), len(crews)) > 1 and max(len(zones), len(crews)) < len(lines)


def _fitted(text: str, row: Words) -> Words:
    """Split so as to fit the row next to it. A line that cannot be is a title."""
    numbered = re.findall(r"\S+(?: \d+\b| [A-Z]\b)?", text)
    splits = _tokens(text), _WIDE_GAP.split(text.strip()), numbered
    for fields in splits:
        if len(fields) == len(row):
            return fields
    for fields in splits:
        if len(fields) == len(row) - 1 > 1 and (_is_name(row[0]) or text[0].isspace()):
            return ["", *fields]  # the corner is empty
    return [text]
