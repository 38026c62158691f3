"""What the reader needs from a workbook, whether on disk or open in Excel."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Protocol

from xl_johnson.model import crew_letter

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384


@dataclass(frozen=True)
class Area:
    """A rectangle of cells; rows and columns count from 1 and include both ends."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int


def address(area: Area) -> str:
    first = f"{crew_letter(area.left - 1)}{area.top}"  # columns are lettered as crews are
    last = f"{crew_letter(area.right - 1)}{area.bottom}"
    return first if first == last else f"{first}:{last}"


def overlap(one: Area, other: Area) -> bool:
    return (
        one.sheet == other.sheet
        and max(one.top, other.top) <= min(one.bottom, other.bottom)
        and max(one.left, other.left) <= min(one.right, other.right)
    )


def quoted_sheet(name: str) -> str:
    """As a formula spells it."""
    return "'" + name.replace("'", "''") + "'"


def full_address(area: Area) -> str:
    return f"'{area.sheet}'!{address(area)}"


@dataclass(frozen=True)
class DefinedName:
    name: str  # without any sheet prefix
    refers_to: str  # as in a formula, in English and A1 style: 'My sheet'!$B$2:$G$2
    sheet: str | None = None  # its scope; None for the workbook


@dataclass(frozen=True)
class Table:
    """An Excel table, for names that point at its columns."""

    name: str
    area: Area  # with its header and totals rows
    columns: tuple[str, ...]
    header_rows: int = 1
    totals_rows: int = 0


@dataclass(frozen=True)
class ErrorCell:
    code: str  # such as #DIV/0!


@dataclass(frozen=True)
class UncachedFormula:
    """A formula whose value was not saved with the file."""


# A cell formatted as h:mm or [h]:mm is a timedelta, and one formatted as a date a datetime.
Cell = (
    None | bool | int | float | Decimal | str | datetime | timedelta | ErrorCell | UncachedFormula
)


class CellSource(Protocol):
    """Each call may be a slow call into Excel: read few, large blocks."""

    date_1904: bool

    def sheet_names(self) -> list[str]: ...

    def defined_names(self) -> list[DefinedName]: ...

    def tables(self) -> list[Table]: ...

    def used_area(self, sheet: str) -> Area | None:
        """An area that holds all of the sheet's values, or None where it has none."""

    def read(self, area: Area) -> list[list[Cell]]:
        """The area's values, row by row."""
