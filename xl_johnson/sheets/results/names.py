"""Which sheets of a workbook are ours, and what to call those that are missing."""

import re
from itertools import count

from xl_johnson.sheets.cells import CellSource
from xl_johnson.sheets.content import is_result_sheet
from xl_johnson.sheets.results.catalogue import RESULT_SHEETS


def sheet_names(source: CellSource) -> dict[str, str]:
    """Kind -> the sheet name to use. Never a sheet of the user's, nor a renamed copy of ours."""
    existing = source.sheet_names()
    return {kind: _name_for(kind, source, existing) for kind in RESULT_SHEETS}


def _name_for(kind: str, source: CellSource, existing: list[str]) -> str:
    pattern = re.compile(re.escape(kind) + r"( \(Johnson( \d+)?\))?", re.IGNORECASE)
    for name in sorted(filter(pattern.fullmatch, existing), key=len):
        if is_result_sheet(source, name):
            return name
    taken = {name.casefold() for name in existing}
    names = (
        kind + {0: "", 1: " (Johnson)"}.get(number, f" (Johnson {number})") for number in count()
    )
    return next(name for name in names if name.casefold() not in taken)
