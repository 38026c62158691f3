"""Which input a label stands for, however it is typed."""

import re
from difflib import get_close_matches
from functools import lru_cache

from xl_johnson.sheets.cells import Cell
from xl_johnson.sheets.inputs import INPUTS, MONEY, TIMING
from xl_johnson.sheets.reading.values.text import plain
from xl_johnson.sheets.reading.values.words import CREW, TIME, Words

_LABELS = {label: row for row in INPUTS for label in (*row.labels, row.name.replace("_", " "))}
_SPELLINGS = {plain(label): row for label, row in _LABELS.items()}
_NAMES = {label: row.name for label, row in _SPELLINGS.items() if not row.per_crew}
STEMS = {label: row.name for label, row in _SPELLINGS.items() if row.per_crew}
_ALIKE = {
    plain(label): row
    for row in (*TIMING, *MONEY)
    for label in (
        *row.labels,
        *row.lookalikes.split(", "),
        *(x.replace(" ", "") for x in row.labels),
    )
    if label
}
_CREW_WORDS = STEMS | {label: row.name for label, row in _ALIKE.items() if row.per_crew}
_PHRASES = [label for label in _ALIKE if " " in label and len(label.split()[-1]) > 1]
_WORDS = {word for label in _PHRASES for word in label.split()}
_LONGEST_FIRST = "|".join(map(re.escape, sorted(STEMS, key=len, reverse=True)))
_CREW_LABEL = re.compile(
    rf"({_LONGEST_FIRST})(?: pracy| przejsc)?[-: ]+(?:(?:of |for )?crew |brygad[ay] |ekip[ay] )?"
    r"(a?[a-z])(?:(?:[,:]| -| in| w) .*)?"
)
_NEAR_LABEL = re.compile(r"(.{3,}?)[-:. ]+([a-z])(?:(?:[,:]| -| in| w) .*)?")
_AFTERWORD = re.compile(r"\s*(?:\(.*\)|\[.*\])?\s*[:.]?$")
_REMARKS = "note", "notes", "comment", "comments", "remarks", "uwagi", "komentarz"
_PLAIN_TOTALS = "total", "totals", "sum", "suma", "razem", "lacznie", "ogolem"
_TOTALS = Words(
    "(sub)?totals? sums? averages? avg mean rank(ing)? makespan σ ∑",
    "suma sumy razem laczn(ie|y|a) ogolem calkowity srednio ranga",
)
_AVERAGE = Words("sredni[ae]?")
_OF_ALL = Words("grand overall work project zones? pracy czasow stref[ay]?")
_LONGEST_LABEL = 60


def label_of(cell: Cell) -> str | None:
    """The range name that a cell's text stands for, such as Times_A for "Czasy A (dni):"."""
    return _label_of(cell) if isinstance(cell, str) and len(cell) <= _LONGEST_LABEL else None


def may_label_times(text: str) -> bool:
    """A label of Move_Time_A that also stands for Times_A, where that has no other."""
    return _bare(text).startswith("czasy przejsc")


@lru_cache(maxsize=4096)
def near_label_of(text: str) -> str | None:
    """The range name that a text seems to mean, such as Costs_B for "Kosty B"."""
    label = _bare(text) if len(text) <= _LONGEST_LABEL else ""
    if row := _ALIKE.get(label):
        return row.range_name()
    if match := _NEAR_LABEL.fullmatch(label):
        close = get_close_matches(match[1], _CREW_WORDS, 1, 0.85)
        close += [
            stem for word in match[1].split() for stem in get_close_matches(word, STEMS, 1, 0.8)
        ]
        return _CREW_WORDS[close[0]] + match[2].upper() if close else None
    # Comparing is slow, and a sheet may hold thousands of texts.
    is_worth_it = label.replace(" ", "").isalpha() and not _WORDS.isdisjoint(label.split())
    close = get_close_matches(label, _PHRASES, 1, 0.87) if is_worth_it else []
    return _ALIKE[close[0]].range_name() if close else None


def may_be_a_title(cell: Cell) -> bool:
    """Whether a text that `is_total` could be a title, as "Total time" can and "Total" cannot."""
    return _bare(str(cell)) not in (*_PLAIN_TOTALS, *_REMARKS)


def is_total(cell: Cell) -> bool:
    """Whether the cell heads a line of totals or of remarks."""
    return isinstance(cell, str) and len(cell) <= _LONGEST_LABEL and _is_total(cell)


@lru_cache(maxsize=4096)
def _is_total(text: str) -> bool:
    """The Polish for "average" also means "medium", as a zone may be called: it needs "time"."""
    label = _bare(text)
    is_average = _AVERAGE.make_up(label, TIME) and TIME.within(label)
    return label in _REMARKS or is_average or _TOTALS.make_up(label, TIME, CREW, _OF_ALL)


@lru_cache(maxsize=4096)
def _label_of(text: str) -> str | None:
    label = _bare(text)
    if match := _CREW_LABEL.fullmatch(label):
        return f"{STEMS[match[1]]}{match[2].upper()}"
    return _NAMES.get(label)


def _bare(text: str) -> str:
    return _AFTERWORD.sub("", plain(text.replace("_", " ")), count=1)
