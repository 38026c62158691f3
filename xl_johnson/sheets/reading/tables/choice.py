"""How the user says which table is meant, and how we ask."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from xl_johnson.model import Fault, InputError
from xl_johnson.sheets.cells import Area, CellSource, DefinedName, address, quoted_sheet
from xl_johnson.sheets.reading.locate.references import BadReference, References

ZonesIn = Literal["rows", "columns"]


@dataclass(frozen=True)
class Hints:
    """What a message tells the user to do, after "To read it, " or the like."""

    pick: str = 'add --range "{range}"'
    turn: str = "add --zones-in {zones_in}"


SELECTING = Hints(
    pick="select {range} and press Use selection",
    turn="head the {zones_in} Zone 1, Zone 2 ...",
)


@dataclass(frozen=True)
class TableChoice:
    range: str | None = None  # as typed: Sheet1!B3:E23, B3:E23, a sheet, a name or an Excel table
    zones_in: ZonesIn | None = None
    hints: Hints = Hints()


class TableDoubt(InputError):
    """Several readings are equally likely. Each of `choices` would settle it."""

    def __init__(self, fault: Fault, choices: Iterable[TableChoice] = ()) -> None:
        super().__init__(fault)
        self.choices = tuple(choices)


def reference(area: Area) -> str:
    """As Excel writes it: Sheet1!B3:E23, or 'My site'!B3:E23."""
    is_plain = re.fullmatch(r"[^\W\d]\w*", area.sheet)
    sheet = area.sheet if is_plain else quoted_sheet(area.sheet)
    return f"{sheet}!{address(area)}"


def chosen_area(source: CellSource, text: str, sheets: list[str]) -> Area:
    """`sheets` are those that a range without a sheet could mean."""
    typed = text = text.strip().removeprefix("=")
    for table in source.tables() if text.isidentifier() else ():
        if table.name.casefold() == text.casefold():
            return table.area
    if text.casefold() in map(str.casefold, source.sheet_names()):
        text += "!A:XFD"
    sheet, mark, cells = text.rpartition("!")
    if mark and not sheet.startswith("'"):  # a shell may have taken the quotes off
        text = f"{quoted_sheet(sheet)}!{cells}"
    scope = sheets[0] if len(sheets) == 1 else None
    try:
        target = References(source, source.defined_names()).target(DefinedName("", text, scope))
    except BadReference:
        target = None
    if isinstance(target, Area):
        return target
    example = reference(Area((sheets or source.sheet_names())[0], 3, 2, 23, 5))
    names = ", ".join(f"'{name}'" for name in sheets[:10])
    problem = f"The range {typed} is not a block of cells on one of the sheets ({names})."
    raise InputError(Fault(problem, f"Give the sheet and the cells, as in {example}."))
