"""Finds each labelled input by its shape, once the table of times has shown the zones."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from xl_johnson.sheets.cells import CellSource, full_address, overlap
from xl_johnson.sheets.inputs import (
    BASIC,
    RATES,
    Holds,
    Shape,
    crew_of,
    input_of,
    is_matrix,
    is_times,
)
from xl_johnson.sheets.reading.locate import extents
from xl_johnson.sheets.reading.locate.matrix_extents import headed_location, matrix_location
from xl_johnson.sheets.reading.locate.names import Location
from xl_johnson.sheets.reading.locate.survey import NAMES, VALUES, Kind, Spot, Survey
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.block import fault_at
from xl_johnson.sheets.reading.values.kinds import fits
from xl_johnson.sheets.reading.values.text import is_dash, quoted

Label = tuple[Survey, Spot]


def location_of(survey: Survey, spots: list[Spot]) -> Location:
    area = survey.area(spots)
    return Location(area, skipped_rows=survey.empty_rows(area.top + 1, area.bottom - 1))


def only_label(name: str, labels: list[Label], report: Report) -> Label | None:
    if len(labels) > 1:
        first, other = (survey.area([spot]) for survey, spot in labels[:2])
        problem = f"The label of {name} stands here and also in {full_address(other)}."
        remedy = f"Reword one of them, or give the right cells the range name {name}."
        report.add(fault_at(first, problem, remedy))
    return labels[0] if labels else None


@dataclass(frozen=True)
class OtherLabels:
    source: CellSource
    labels: dict[str, list[Label]]
    times: dict[Label, list[Spot]]  # the cells of each crew's times, by their label
    size: int  # the number of zones
    report: Report

    def location(self, name: str) -> Location | None:
        found = {label: at for label in self.labels[name] if (at := self._at(name, *label))}
        if label := only_label(name, list(found), self.report):
            return found[label]
        if input_of(name).shape is Shape.MATRIX:
            survey, spot = self.labels[name][0]
            place = full_address(survey.area([spot]))
            self.report.warn(f"The label of {name} in {place} has no matrix at it.")
        return None

    def _at(self, name: str, survey: Survey, label: Spot) -> Location | None:
        row = input_of(name)
        if is_matrix(name) and (listed := self._column_of_list(survey, label)):
            return listed
        match row.shape:
            case Shape.MATRIX:
                rates = (rate.range_name(crew_of(name)) for rate in RATES)
                is_sparse = row.holds is Holds.COST and any(map(self.labels.get, rates))
                if is_sparse:
                    return self._overrides(name, survey, label)
                return matrix_location(survey, label, self.size)
            case Shape.MATRIX_OR_CELL if not _has_lone_value(survey, label):
                return matrix_location(survey, label, self.size)
            case Shape.ROW | Shape.ROW_OR_CELL if row not in BASIC:
                return self._row(name, survey, label)
            case Shape.ROW | Shape.ROW_OR_CELL:
                run = extents.run_of(survey, label, VALUES)
                spots = run and extents.from_table_start(survey, label, run, self.size)
            case Shape.LIST:
                extent = extents.dates_of if row.holds is Holds.DATE else extents.list_of
                spots = extent(survey, label)
            case Shape.PAIRS:
                spots = extents.pairs_of(survey, label)
            case _:
                spots = (extents.value_of if row in BASIC else _near_value)(survey, label)
                if spots and row not in BASIC and self._is_remark(name, survey, spots[0]):
                    return None
        return location_of(survey, spots) if spots else None

    def _column_of_list(self, survey: Survey, label: Spot) -> Location | None:
        """The column of costs that this label heads in a from-to list, if it heads one.

        It will fail to be read as a matrix, and its rows are then matched to zones by name.
        """
        row, column = label
        first = column
        while survey.kind(row, first - 1):
            first -= 1
        heads = survey.area([(row, first), label])
        if column - first < 2 or not words.heads_moves(self.source.read(heads)[0]):
            return None
        last = row
        while survey.kind(last + 1, column) in VALUES:
            last += 1
        return location_of(survey, [label, (last, column)]) if last > row else None

    def _overrides(self, name: str, survey: Survey, label: Spot) -> Location | None:
        """Without headers, nothing shows which moves a few scattered costs belong to."""
        if headed := headed_location(survey, label, self.size):
            return headed
        found = matrix_location(survey, label, self.size)
        area = found.area if found else None
        if area and survey.count(area, Kind.VALUE) < self.size * (self.size - 1):
            problem = f"{name} gives only some moves, and has no headers to show which."
            remedy = "Head its rows and its columns with all the zones' names."
            self.report.add(fault_at(survey.area([label]), problem, remedy))
        return found

    def _row(self, name: str, survey: Survey, label: Spot) -> Location | None:
        """Any of its cells may be empty, so a full line of its table shows where they are."""
        for guide, run in self._guides(survey, label):
            across = guide[1] == label[1]
            spots = [(label[0], column) if across else (row, label[1]) for row, column in run]
            kinds = [survey.kind(*spot) for spot in spots]
            if Kind.LABEL not in kinds and any(kinds):
                if Kind.VALUE not in kinds and self._is_remark(name, survey, spots[_first(kinds)]):
                    return None
                own = extents.run_across(survey, label, VALUES) if across else []
                if own and own[-1] > spots[-1]:  # too many, which is reported later
                    return location_of(survey, [spots[0], own[-1]])
                is_headers = survey.labels.get(guide, "Zones") == "Zones" and guide < label
                headers = survey.area(run) if is_headers else None
                return replace(location_of(survey, spots), headers=headers)
        run = extents.run_of(survey, label, VALUES)
        if not run:
            for spot in extents.value_of(survey, label):
                self._is_remark(name, survey, spot)
            return None
        spots = extents.lengthened(survey, label, run, self.size) if run[1:] else run
        return location_of(survey, spots)

    def _guides(self, survey: Survey, label: Spot) -> Iterator[tuple[Spot, list[Spot]]]:
        """The lines that run alongside the label's, each after its own head."""
        row, column = label
        rows, columns = extents.table_rows(survey, label), extents.table_columns(survey, label)
        stacked = [(at, column) for at in (*rows, survey.row_above(rows.start)) if at != row]
        abreast = [(row, at) for at in (*columns, columns.start - 1) if at != column]
        runs = {head: extents.run_across(survey, head, NAMES) for head in stacked}
        runs |= {head: extents.run_down(survey, head, NAMES) for head in abreast}
        for head in runs:
            run = self.times.get((survey, head))
            if run and (run[0][0] == head[0]) == (head in stacked):
                yield head, run
        has_names = sorted(runs, key=lambda head: survey.labels.get(head) != "Zones")
        for head in has_names:
            is_zones = survey.labels.get(head) == "Zones"
            if len(runs[head]) == self.size > 1 or (is_zones and 0 < len(runs[head]) < self.size):
                yield head, runs[head]

    def _is_remark(self, name: str, survey: Survey, spot: Spot) -> bool:
        """A label with words after it may be the planner's own note. It is pointed out."""
        area = survey.area([spot])
        cell = self.source.read(area)[0][0]
        if fits(input_of(name).holds, cell) or is_dash(cell):
            return False
        if spot not in survey.notes:
            self.report.warn(
                f"{name} was not read: {quoted(cell)} in {full_address(area)} does not fit it."
            )
        return True


def drop_overlaps(found: dict[str, Location], report: Report) -> None:
    """A note such as "Day cost" may happen to stand over the times, or over a matrix."""
    areas = {name: location.area for name, location in found.items() if location.area}
    for name in [name for name in areas if input_of(name) not in BASIC]:
        for other, area in areas.items():
            if input_of(other) in BASIC and name in found and overlap(area, areas[name]):
                del found[name]
                report.warn(f"The label of {name} was not read: the cells at it belong to {other}.")


def warn_of_near_labels(surveys: list[Survey], taken: set[str], crews: int, report: Report) -> None:
    for survey in surveys:
        told = set(taken)
        for (row, column), (name, text) in survey.near_labels.items():
            after = survey.kinds(row, column + 1, column + 2) + survey.kinds(
                row + 1, column, column
            )
            is_basic = input_of(name) in BASIC
            has_values = Kind.VALUE in after or input_of(name).holds in (Holds.YES_NO, Holds.ZONE)
            matters = is_basic or (has_values and any(after) and bool(survey.labels))
            if matters and crew_of(name) < crews + is_times(name) and name not in told:
                told.add(name)
                label = input_of(name).label(max(crew_of(name), 0))
                report.warn(
                    f"{quoted(text)} in {full_address(survey.area([(row, column)]))} is not read. "
                    f"If it labels input, reword it '{label}'."
                )


def _near_value(survey: Survey, label: Spot) -> list[Spot]:
    """The label's value. It may lie past empty rows only if the label has another beside it.

    A lone label may be just a note above unrelated numbers.
    """
    row, column = label
    has_neighbour = any((row, column + step) in survey.labels for step in (-1, 1))
    return [spot for spot in extents.value_of(survey, label) if spot[0] <= row + 1 or has_neighbour]


def _has_lone_value(survey: Survey, label: Spot) -> bool:
    """One number next to the label, and not the first of a matrix's headers or cells."""
    spots = extents.value_of(survey, label)
    if not spots or survey.kind(*spots[0]) not in VALUES:
        return False
    row, column = spots[0]
    if row == label[0] and not survey.kind(row + 1, label[1]):
        below = [survey.kind(row + 1, column + step) in VALUES for step in (-1, 0, 1, 2)]
        if below in ([False, True, True, False], [True, False, False, False]):
            return False  # a lower triangle's second row, or that of two zones' moves
    is_header_row = row > label[0] and survey.kind(label[0], column + 1)
    return bool(is_header_row) or survey.kind(row, column + 1) not in VALUES


def _first(kinds: list[int]) -> int:
    return next(index for index, kind in enumerate(kinds) if kind)
