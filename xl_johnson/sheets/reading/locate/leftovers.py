"""Warnings of what was typed next to the input and is not read."""

from collections.abc import Iterator, Sequence

from xl_johnson.sheets.cells import Area, Cell, full_address
from xl_johnson.sheets.inputs import TIMES, Holds, Shape, input_of, is_matrix, is_times
from xl_johnson.sheets.reading.locate.surroundings import Strip, Surroundings
from xl_johnson.sheets.reading.locate.unlabelled import names_a_crew
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.amounts import is_sum
from xl_johnson.sheets.reading.values.kinds import fits
from xl_johnson.sheets.reading.values.numerals import is_value
from xl_johnson.sheets.reading.values.text import is_blank, name_of, quoted
from xl_johnson.sheets.reading.values.vocabulary import is_total, label_of, near_label_of
from xl_johnson.sheets.reading.values.zones import ZoneIndex

_WIDEN = "extend the range names in Formulas > Name Manager"
_MAKE_ROOM = "press Make room on the Johnson tab"


class Leftovers:
    def __init__(self, around: Surroundings, zones: Sequence[str], by_labels: bool) -> None:
        self._around, self._zones, self._by_labels = around, ZoneIndex(zones), by_labels
        self._times = around.times()
        self.told: list[Strip] = []  # the lines that a warning has named

    def warnings(self) -> Iterator[str]:
        yield from self._further_crews()
        zones = list(self._further_zones())
        yield from zones
        for name in self._around.locations if not self._by_labels else ():
            shape = input_of(name).shape
            is_told = is_times(name) or (zones and shape is not Shape.PAIRS)
            if not is_told and not is_matrix(name) and shape is not Shape.CELL:
                yield from self._past_the_end(name)

    def _further_crews(self) -> Iterator[str]:
        around, name = self._around, TIMES.range_name(len(self._times))
        for times in self._times:
            places = [at for at in times.places if is_value(around.cell(times, at))]
            for step in (-1, 1) if places else ():
                strip = times.beside(step).at(*places)
                cells, head = around.cells(strip), around.head(strip)
                is_crew = names_a_crew(head) or is_times(label_of(head) or "")
                is_label = isinstance(head, str) and (label_of(head) or near_label_of(head))
                if strip in self.told or around.is_input(strip) or (is_label and self._by_labels):
                    continue
                is_half_full = 2 * sum(map(is_value, cells)) >= len(cells)
                is_other = self._are_headers(cells) or _is_summary(head) or self._are_sums(strip)
                if is_half_full and (is_crew or (step > 0 and not is_other and not is_label)):
                    self.told.append(strip)
                    how = f"label them '{name.replace('_', ' ')}'"
                    if not self._by_labels:
                        how = f"{_MAKE_ROOM}, or name them {name}"
                    yield (
                        f"The numbers in {full_address(strip.area())}"
                        f"{f', headed {quoted(head)},' if head else ''} stand next to the times, "
                        f"but are not read. If they are a crew's times, {how}."
                    )

    def _further_zones(self) -> Iterator[str]:
        around = self._around
        names = around.strip("Zones") or (self._times[0].beside(-1) if self._times else None)
        for end, step in ((-1, 1), (0, -1)) if names else ():
            assert names
            skip = _is_summary(around.cell(names, names.places[end] + step)) and step > 0
            head = around.cell(names, names.places[end] + step * (1 + skip))
            ends = [times.at(times.places[end] + step * (1 + skip)) for times in self._times]
            typed = [at for at in ends if is_value(around.cells(at)[0]) and not around.is_input(at)]
            # Numbers before the times or after a total count as a zone only under a zone's name.
            is_named = (
                not is_blank(head) and not words.heads_names(head) and len(typed) == len(ends)
            )
            needs_name = step < 0 or skip or (self._by_labels and len(typed) < len(ends))
            are_sums = all(map(self._ends_in_its_sum, self._times)) and not skip
            if not typed or _is_summary(head) or label_of(head) or (step > 0 and are_sums):
                continue
            if is_named or not needs_name:
                how = "move the total after it" if skip else f"{_MAKE_ROOM}, or {_WIDEN}"
                yield (
                    f"The numbers in {listed_cells([at.area() for at in typed])}"
                    f"{'' if is_blank(head) else f', headed {quoted(head)},'} stand next to the "
                    f"times, but are not read. If they are a zone's times, {how}."
                )

    def _past_the_end(self, name: str) -> Iterator[str]:
        row, area = input_of(name), self._around.locations[name].area
        strip = self._around.strip(name)
        if strip is None or area is None or row.holds is Holds.NAME:
            return
        if row.shape is Shape.PAIRS:
            strip = Strip(area.sheet, False, area.left, (area.bottom,))
        after = strip.at(strip.places[-1] + 1)
        cell = self._around.cells(after)[0]
        is_more = not is_blank(cell) and fits(row.holds, cell)
        if row.holds is Holds.ZONE:
            is_more = self._zones.find(cell) is not None
        is_full = (
            row.shape is not Shape.PAIRS
            and row.holds is not Holds.DATE
            and len(strip.places) >= len(self._zones)
        )
        if is_more and not is_full and not self._around.is_input(after):
            yield (
                f"{quoted(cell)} in {full_address(after.area())} stands just past the end of "
                f"{name}, and is not read. If it belongs there, {_WIDEN}."
            )

    def _are_headers(self, cells: list[Cell]) -> bool:
        counted = [str(number + 1) for number in range(len(cells))]
        return [name_of(cell) for cell in cells] in (counted, self._zones.names) and len(cells) > 1

    def _are_sums(self, strip: Strip) -> bool:
        lines = [self._around.cells(times.at(*strip.places)) for times in self._times]
        sums = zip(self._around.cells(strip), *lines, strict=True)
        return len(lines) > 1 and all(is_sum(cell, parts) for cell, *parts in sums)

    def _ends_in_its_sum(self, times: Strip) -> bool:
        return is_sum(self._around.cell(times, times.places[-1] + 1), self._around.cells(times))


def _is_summary(head: Cell) -> bool:
    return is_total(head) or words.is_summary(head)


def listed_cells(areas: list[Area]) -> str:
    first, last = areas[0], areas[-1]
    span = (last.bottom - first.top + 1) * (last.right - first.left + 1)
    if first.sheet == last.sheet and span == len(areas) and first.top <= last.top:
        return full_address(Area(first.sheet, first.top, first.left, last.bottom, last.right))
    return ", ".join(map(full_address, areas))
