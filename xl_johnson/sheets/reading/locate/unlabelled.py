"""Lines in the table of times that have no name or label of ours: more input, or totals."""

from dataclasses import replace

from xl_johnson.model.limits import MAX_CREWS
from xl_johnson.sheets.cells import Cell, full_address
from xl_johnson.sheets.inputs import TIMES, Shape, input_of
from xl_johnson.sheets.reading.locate.names import Location
from xl_johnson.sheets.reading.locate.surroundings import REACH, Strip, Surroundings
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.amounts import is_sum
from xl_johnson.sheets.reading.values.numerals import is_value, is_word
from xl_johnson.sheets.reading.values.text import is_blank, is_dash, name_of, quoted, tidy
from xl_johnson.sheets.reading.values.vocabulary import is_total, label_of, near_label_of

_NOT_WORK = words.WORKED, words.MONEY, words.MEASURE, words.ID, words.SETUP, words.WAIT, words.DUE
_ACTIVITY = words.Words(
    "...*ing *owanie skim roofers? masons? glaziers? fitters?",
    "oven kiln furnace press cnc laser lacquer laminate glue qc",
)
_NO_ACTIVITY = words.Words(
    "rating weighting scoring grading pricing costing funding billing spending saving building",
    "dwelling remaining outstanding pending spacing parking opening ordering sequencing timing",
    "curing setting hardening housing morning evening spring zapotrzebowanie finansowanie",
)
_FEWEST_SUMMED = 3  # two times add up to a third by chance too often


def add_zone_ids(around: Surroundings, by_labels: bool, report: Report) -> None:
    """Takes job numbers beside the times as the zones' names; words too, if `by_labels`."""
    times = around.strip(TIMES.range_name())
    if times is None or "Zones" in around.locations:
        return
    filled = [at for at in times.places if not is_blank(around.cell(times, at))]
    while filled and is_word(first := around.cell(times, filled[0])) and not is_dash(first):
        del filled[0]
    for step in range(1, REACH + 1) if len(filled) > 1 else ():
        strip = times.beside(-step).at(
            *(at for at in times.places if filled[0] <= at <= filled[-1])
        )
        cells, head = around.cells(strip), around.cell(strip, filled[0] - 1)
        names = [name_of(cell) for cell in cells]
        is_counted = names == [str(number + 1) for number in range(len(names))]
        if len(set(names) - {None}) < len(names) or is_counted or around.is_input(strip):
            continue
        has_words = any(map(is_word, cells))
        is_next = by_labels and step == 1 and not words.MEASURE.within(head)
        is_plain = is_next and (has_words or (is_blank(head) and all(map(_is_whole, cells))))
        if is_plain or (words.heads_names(head) and (by_labels or not has_words)):
            around.locations["Zones"] = strip.location()
            report.warn(f"The zones' names were taken from {full_address(strip.area())}.")
            return


def add_further_crews(around: Surroundings, report: Report) -> None:
    """A full line right after the labelled times is a crew's, if a trade or a machine heads it."""
    while 0 < len(times := around.times()) < MAX_CREWS:
        strip, name = times[-1].beside(1), TIMES.range_name(len(times))
        head = around.head(strip)
        is_full = all(is_value(cell) or is_dash(cell) for cell in around.cells(strip))
        if not is_full or around.is_input(strip) or not names_a_crew(head):
            return
        around.locations[name] = strip.location()
        report.warn(
            f"{quoted(head)} in {full_address(strip.area())} was read as {name}, since it follows "
            "the times. If it is no crew, move it away from them."
        )


def names_a_crew(head: Cell) -> bool:
    if not isinstance(head, str) or label_of(head) or near_label_of(head) or is_total(head):
        return False
    is_other = words.is_summary(head) or any(kind.within(head) for kind in _NOT_WORK)
    # A bare "Phase" or "Team" says which one each zone belongs to.
    is_other |= words.heads_crews(head) or tidy(head) in ("m2", "m3")
    is_activity = _ACTIVITY.make_up(head, words.TIME, words.UNIT) and not _NO_ACTIVITY.within(head)
    return (words.is_crew(head) or is_activity) and not is_other


def sums_at_the_end(around: Surroundings) -> list[Strip]:
    """Each crew's last cell, if it is the sum of the others and is not named as the next zone."""
    times = around.times()
    lines = [around.cells(strip) for strip in times]
    if not lines or not all(len(c) > _FEWEST_SUMMED and is_sum(c[-1], c[:-1]) for c in lines):
        return []
    names = around.cells(around.strip("Zones") or times[0].beside(-1))
    if len(names) > 1 and (is_value(names[-1]) or words.is_one_of_series(*names[-2:])):
        return []
    return [strip.at(strip.places[-1]) for strip in times]


def without_last_zone(around: Surroundings) -> dict[str, Location]:
    """The locations, with each line that has a cell for every zone cut by one."""
    size, locations = len(around.times()[0].places), dict(around.locations)
    for name, location in locations.items():
        is_line = input_of(name).shape in (Shape.ROW, Shape.ROW_OR_CELL)
        if is_line and (strip := around.strip(name)) and len(strip.places) == size:
            locations[name] = replace(location, area=strip.at(*strip.places[:-1]).area())
    return locations


def _is_whole(cell: Cell) -> bool:
    return isinstance(cell, int | float) and cell == int(cell)
