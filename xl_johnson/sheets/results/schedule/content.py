"""The Schedule sheet: a row of numbers for each zone and crew, ready to filter or sum."""

from dataclasses import replace
from typing import NamedTuple

from xl_johnson.model import Feature
from xl_johnson.model.limits import MAX_CREWS, MAX_ZONES
from xl_johnson.sheets.calendar import date_spans, finish_dates, reaches
from xl_johnson.sheets.content import SheetContent, Value
from xl_johnson.sheets.results.measure import BOLD, PADDING, row_points, text_width, wrap
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.parts.frame import Columns, Frame, Highlight, header_band, heading
from xl_johnson.sheets.results.parts.page import SUMMARY_ROW, Page, cell, cell_range
from xl_johnson.sheets.results.schedule.reasons import NO_WORK, Reasons
from xl_johnson.sheets.results.wording import number_width
from xl_johnson.sheets.styles import DATE, FIGURE, HEADING, INK, LEFT, MUTED, TINT, WARNING, Look

HEADER_ROW, FIRST_ROW = 5, 6
NUMBER, ZONE, CREW, START, FINISH, DURATION, WAIT, CURING, COST = range(1, 10)
START_DATE, FINISH_DATE, FLOAT, TRAVEL, DUE, DUE_DATE, LATENESS, LATE_COST, REASON = range(10, 19)

_NUMBER_PIXELS, _DATE_PIXELS = 52, 92
_MAX_PRINTED_PIXELS = 1400  # a wider sheet would shrink on A4 to less than 8-point type


class _Room(NamedTuple):
    """In pixels: the least for a figure, and the most for a name and for a reason."""

    figure: int
    name: int
    reason: int


class _Figure(NamedTuple):
    title: str
    pixels: float  # 0 hides
    number_format: str


_AMPLE, _TIGHT = _Room(78, 260, 400), _Room(44, 156, 176)


def frame() -> Frame:
    top, first, last = HEADER_ROW, FIRST_ROW, REASON
    bottom = top + MAX_ZONES * MAX_CREWS
    own, above = f"${cell(first, NUMBER)}", f"${cell(top, NUMBER)}"
    here = cell(first, NUMBER)
    repeated = f'AND(COLUMN()<={ZONE},{own}={above},{own}<>"")'
    return Frame(
        columns=[
            Columns(NUMBER, NUMBER, _NUMBER_PIXELS, LEFT),
            Columns(ZONE, CREW, 110, replace(LEFT, wrap=True)),
            Columns(START, COST, 88, FIGURE),
            Columns(START_DATE, FINISH_DATE, _DATE_PIXELS, DATE),
            Columns(FLOAT, DUE, 88, FIGURE),
            Columns(DUE_DATE, DUE_DATE, _DATE_PIXELS, DATE),
            Columns(LATENESS, LATE_COST, 88, FIGURE),
            Columns(REASON, REASON, 200, replace(LEFT, wrap=True)),
        ],
        rows={top: HEADING},
        cells=heading(top, LEFT, NUMBER, ZONE, CREW, REASON)
        | heading(top, Look(align="center"), START_DATE, FINISH_DATE, DUE_DATE),
        highlights={
            cell_range(top, NUMBER, top, last): [header_band(above)],
            cell_range(first, NUMBER, bottom, last): [
                *_banded(own, f"AND(COLUMN()={FLOAT},ISNUMBER({here}),{here}=0)", INK, bold=True),
                *_banded(own, f"AND(COLUMN()={LATENESS},N({here})>0)", WARNING, bold=True),
                *_banded(own, f'OR({repeated},${cell(first, REASON)}="{NO_WORK}")', MUTED),
                Highlight(f'AND({own}<>"",MOD({own},2)=0)', TINT),
            ],
        },
        freeze=cell(first, NUMBER),
        repeated_rows=f"{SUMMARY_ROW}:{top}",
    )


def _banded(number: str, when: str, colour: str, bold: bool | None = None) -> list[Highlight]:
    """Every other zone is tinted. A cell takes only one rule, so each has a tinted twin."""
    tinted = Highlight(f"AND({when},MOD({number},2)=0)", TINT, colour, bold)
    return [tinted, Highlight(when, None, colour, bold)]


def fill(page: Page, drawn: Drawn) -> SheetContent:
    drawn.write_head(page)
    rows = _rows(drawn)
    page.put_rows(FIRST_ROW, NUMBER, ([row.get(at) for at in range(1, REASON + 1)] for row in rows))
    body = FIRST_ROW, FIRST_ROW + len(rows) - 1
    reasons = {str(row[REASON]) for row in rows}
    texts = {ZONE: set(drawn.zones), CREW: set(drawn.crews), REASON: reasons}
    for room in (_AMPLE, _TIGHT):
        figures = _figure_columns(drawn, room)
        widths = {column: _text_pixels(texts[column], room.name) for column in (ZONE, CREW)}
        widths |= {REASON: _text_pixels(reasons, room.reason)}
        widths |= {column: figure.pixels for column, figure in figures.items()}
        if _NUMBER_PIXELS + sum(widths.values()) <= _MAX_PRINTED_PIXELS:
            break
    for column, pixels in widths.items():
        page.width(column, pixels)
    lines = (len(wrap(text, widths[at] - PADDING)) for at, each in texts.items() for text in each)
    page.height(body, row_points(max(lines)) - 1.5)

    titles = [figure.title for figure in figures.values()]
    page.put(HEADER_ROW, NUMBER, ["No.", "Zone", "Crew", *titles, "Why it starts then"])
    lines = (
        len(wrap(title, pixels - 6, 11 * BOLD)) for title, pixels, _ in figures.values() if pixels
    )
    page.height(HEADER_ROW, row_points(max(lines)))
    for column, figure in figures.items():
        if figure.number_format:
            page.number_format(body, column, figure.number_format)
    return page.content(body[1], REASON)


def _text_pixels(texts: set[str], most: int) -> float:
    return min(max(max(map(text_width, texts)) * BOLD + 20, 90), most)


def _figure_columns(drawn: Drawn, room: _Room) -> dict[int, _Figure]:
    units, plan, features = drawn.units, drawn.plan, drawn.project.problem.features
    deadlines = [due for due in drawn.deadlines if due is not None]
    dated, due_dated = drawn.calendar is not None, _deadlines_have_dates(drawn)
    time = number_width(max([plan.time, *deadlines]), units.time_format), units.time_format
    dearest = max(plan.cost, plan.late_cost)
    money = number_width(dearest, units.money_format), units.money_format
    date = _DATE_PIXELS, ""
    curing = "Curing or overlap" if drawn.has_overlap else "Curing after"
    columns = {  # heading, width and format, and whether it is shown
        START: ("Start", time, True),
        FINISH: ("Finish", time, True),
        DURATION: (units.time_header("Duration"), time, True),
        WAIT: ("Crew's wait before", time, True),
        CURING: (curing, time, drawn.has_curing or drawn.has_overlap),
        COST: (units.cost_header("Move cost"), money, True),
        START_DATE: ("Start date", date, dated),
        FINISH_DATE: ("Finish date", date, dated),
        FLOAT: ("Total float (0: critical)", time, True),
        TRAVEL: ("Travel before", time, Feature.MOVE_TIME in features),
        DUE: ("Deadline", time, bool(deadlines) and not due_dated),
        DUE_DATE: ("Deadline date", date, due_dated),
        LATENESS: ("Late by", time, bool(deadlines)),
        LATE_COST: (units.cost_header("Late cost"), money, Feature.DEADLINE in features),
    }
    figures = {}
    for column, (title, (pixels, number_format), shown) in columns.items():
        word = max(map(text_width, title.split())) * BOLD + 10
        figures[column] = _Figure(title, max(pixels, word, room.figure) * shown, number_format)
    return figures


def _deadlines_have_dates(drawn: Drawn) -> bool:
    latest = max((due for due in drawn.deadlines if due is not None), default=None)
    return latest is not None and drawn.calendar is not None and reaches(drawn.calendar, latest)


def _rows(drawn: Drawn) -> list[dict[int, Value]]:
    """A skipped zone keeps its row, so that every zone has as many."""
    schedule, problem, reasons = drawn.schedule, drawn.project.problem, Reasons(drawn)
    rows: dict[tuple[int, int], dict[int, Value]] = {
        (crew, place): {NUMBER: place + 1, ZONE: zone, CREW: title, REASON: reasons.of(crew, place)}
        for place, zone in enumerate(drawn.plan.order)
        for crew, title in enumerate(drawn.crews)
    }
    tables = {START: schedule.start, FINISH: schedule.finish, WAIT: schedule.waiting}
    tables |= {COST: schedule.move_cost, FLOAT: schedule.total_float}
    if Feature.MOVE_TIME in problem.features:
        tables[TRAVEL] = schedule.travel
    tasks, value = list(schedule.tasks()), problem.time_unit.value
    for crew, place in tasks:
        row, zone = rows[crew, place], schedule.positions[place]
        row |= {column: table[crew][place] for column, table in tables.items()}
        row[DURATION] = value(problem.timing.work[crew, zone])
        row[CURING] = drawn.units.time_cell(value(problem.timing.wait[crew, zone]))
    if drawn.calendar:
        starts, finishes = ([tables[at][c][p] for c, p in tasks] for at in (START, FINISH))
        for task, (first, last) in zip(
            tasks, date_spans(drawn.calendar, starts, finishes), strict=True
        ):
            rows[task] |= {START_DATE: first, FINISH_DATE: last}
    calendar = drawn.calendar if _deadlines_have_dates(drawn) else None
    # Only beside the zone's last task, so that the columns can be summed.
    for place, crew in {place: crew for crew, place in tasks}.items():
        if (due := drawn.deadlines[place]) is not None:
            row = rows[crew, place]
            row[DUE], row[DUE_DATE] = due, finish_dates(calendar, [due])[0] if calendar else None
            row[LATENESS], row[LATE_COST] = schedule.lateness[place], schedule.late_cost[place]
    return list(rows.values())
