"""Cells as text: what counts as blank, as a word, and as the same name."""

import re
import unicodedata
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache

from xl_johnson.sheets.cells import Cell, ErrorCell, UncachedFormula

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_TYPOGRAPHY = str.maketrans("‐‑‒–—−―⁃⸺─‘’“”„", '----------\'\'"""')
_NO_MOVE = re.compile(r"'?-+|[x×*/\\.]")
_QUOTED_LENGTH = 40


@lru_cache(maxsize=8192)
def tidy(text: str) -> str:
    """With plain spaces, dashes and digits, and without stray spaces."""
    text = unicodedata.normalize("NFKC", re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text))
    return " ".join(text.translate(_INVISIBLE).translate(_TYPOGRAPHY).split())


def plain(text: str) -> str:
    """Lower case and without accents: for our own words, however they are typed."""
    letters = unicodedata.normalize("NFKD", tidy(text).casefold().replace("ł", "l"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.translate(_INVISIBLE).strip())


def is_dash(cell: Cell) -> bool:
    """It stands for "none here": no work, no limit, no deadline."""
    return isinstance(cell, str) and bool(re.fullmatch("'?-+", tidy(cell)))


def is_crossed_out(cell: Cell) -> bool:
    """A dash or an x, as people put on a diagonal."""
    return isinstance(cell, str) and bool(_NO_MOVE.fullmatch(tidy(cell).lower()))


def holds_a_cost(cell: Cell) -> bool:
    """A matrix's spare room may be crossed out or filled with zeros."""
    return not (cell is None or cell == 0 or is_blank(cell) or is_crossed_out(cell))


def name_of(cell: Cell) -> str | None:
    """A cell as the name of a zone or a crew, or None where it holds none."""
    if is_blank(cell) or isinstance(cell, ErrorCell | UncachedFormula):
        return None
    if isinstance(cell, str):
        return unicodedata.normalize("NFC", cell).strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float | Decimal):
        return f"{float(cell):.15g}"
    if isinstance(cell, timedelta):
        minutes = round(cell / timedelta(minutes=1))
        return f"{minutes // 60}:{minutes % 60:02}"
    assert isinstance(cell, datetime)
    return f"{cell:%Y-%m-%d}" if cell.time() == time() else f"{cell:%Y-%m-%d %H:%M}"


def quoted(cell: Cell) -> str:
    text = cell.code if isinstance(cell, ErrorCell) else " ".join((name_of(cell) or "").split())
    return f"'{text}'" if len(text) <= _QUOTED_LENGTH else f"'{text[:_QUOTED_LENGTH]}...'"


def unreadable(cell: Cell) -> tuple[str, str] | None:
    """The problem and its remedy, for a cell that holds no value of any kind."""
    if isinstance(cell, ErrorCell):
        return f"holds the error {cell.code}.", "Mend the formula, or type the value."
    if isinstance(cell, UncachedFormula):
        remedy = "Open the workbook in Excel and save it, or type the value."
        return "holds a formula with no cached value: it has never been calculated.", remedy
    return None
