"""What a new workbook's input cells hold."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

from xl_johnson.model import Fault, InputError, crew_letter
from xl_johnson.model.limits import MAX_CREWS, MAX_ZONES
from xl_johnson.sheets.inputs import IN_CURRENCY, Holds, Input

Typed = None | float | str | date | timedelta
Row = Sequence[Typed]
Zone = int | str

NO_WORK = "-"
_LEAST_ROOM = 20
_SPARE_ZONES = 4


@dataclass(frozen=True)
class Prefill:
    """Times, costs and waits are listed by crew. Whatever is left out stays empty."""

    zones: Row
    crews: Row
    title: str = "Order of work zones"
    times: Sequence[Row] = ()
    costs: Sequence[Sequence[Row]] = ()
    my_order: Sequence[Zone] = ()
    waits: Sequence[Row] = ()
    before: Sequence[tuple[Zone, Zone]] = ()
    first_zone: Zone | None = None
    last_zone: Zone | None = None
    start_date: date | None = None
    work_days: int | None = None
    holidays: Sequence[date] = ()
    others: Mapping[str, Any] = field(default_factory=dict)  # any input, by its keyword
    positions: bool = False  # the first sheet has the site plan in place of the matrices
    least_room: int = _LEAST_ROOM
    time_unit: str = ""
    currency: str = ""

    @property
    def room(self) -> int:
        """How many zones the named ranges can hold, so that a site can grow by typing."""
        return min(max(self.least_room, len(self.zones) + _SPARE_ZONES), MAX_ZONES)

    def value(self, row: Input, crew: int = 0) -> Any:
        """The input's cell, row of cells or rows, by its shape; None where it is left out."""
        attribute = "start_date" if row.keyword == "start" else row.keyword
        value = self.others.get(row.keyword, getattr(self, attribute, None))
        if row.per_crew and value is not None:
            return value[crew] if crew < len(value) else None
        return value

    def is_matrix(self, row: Input, crew: int) -> bool:
        value = self.value(row, crew)
        return hasattr(value, "__len__") and not isinstance(value, str)

    def number_format(self, row: Input) -> str:
        """Shows the unit that was typed beside the numbers; empty where there was none."""
        if row.holds in IN_CURRENCY and self.currency:
            return f'General" {self.currency}"'
        if row.holds in (Holds.TIME, Holds.LAG) and self.time_unit:
            return f'General" {self.time_unit}"'
        return ""

    def with_room(self, zones: int | None, crews: int | None) -> "Prefill":
        """With room for at least so many zones, and with lettered crews added up to `crews`."""
        _check_sizes(zones, crews, max(len(self.zones), 1), len(self.crews))
        names = [*self.crews]
        for crew in range(len(names), crews or 0):
            letter = crew_letter(crew)
            names.append(f"Crew {letter}" if letter in names else letter)
        return replace(self, crews=names, least_room=max(self.least_room, zones or 0))


# From M. Krzemiński and P. Nowak, "Modyfikacja kosztowa algorytmu Johnsona do szeregowania
# zadań budowlanych".
WORKED_EXAMPLE = Prefill(
    zones=range(1, 7),
    crews=("A", "B"),
    times=((2, 3, 1, 4, 2, 3), (1, 4, 2, 2, 2, 1)),
    costs=(
        (
            (0, 3, 4, 5, 2, 1),
            (3, 0, 2, 1, 4, 5),
            (4, 2, 0, 2, 3, 2),
            (5, 1, 2, 0, 1, 4),
            (2, 4, 3, 1, 0, 3),
            (1, 5, 2, 4, 3, 0),
        ),
        (
            (0, 1, 2, 4, 3, 2),
            (2, 0, 2, 3, 1, 4),
            (2, 3, 0, 2, 3, 2),
            (5, 3, 3, 0, 2, 3),
            (3, 2, 3, 2, 0, 4),
            (3, 4, 3, 4, 4, 0),
        ),
    ),
)


def empty_prefill(zones: int, crews: int) -> Prefill:
    """Numbered zones and lettered crews, with the times and costs still to be typed."""
    _check_sizes(zones, crews, 1, 1)
    return Prefill(range(1, zones + 1), [crew_letter(crew) for crew in range(crews)])


def _check_sizes(zones: int | None, crews: int | None, least_zones: int, least_crews: int) -> None:
    faults = [
        Fault(f"This project cannot have {count} {what}.", f"Ask for {least} to {most:,}.")
        for count, what, least, most in (
            (zones, "zones", least_zones, MAX_ZONES),
            (crews, "crews", least_crews, MAX_CREWS),
        )
        if count is not None and not (isinstance(count, int) and least <= count <= most)
    ]
    if faults:
        raise InputError(*faults)
