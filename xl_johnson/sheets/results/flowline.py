"""The Flowline sheet: time along the bottom, zones up the side, and a line for each crew.

The frame's chart reads fixed ranges in hidden columns. Its labels are series of one point, named
by a cell, since that is the one kind of label that follows a cell in every spreadsheet program.
"""

import math
from collections import defaultdict

from xl_johnson.model import Feature
from xl_johnson.model.limits import MAX_CREWS, MAX_ZONES
from xl_johnson.sheets.calendar import start_dates
from xl_johnson.sheets.content import SheetContent, Value
from xl_johnson.sheets.results.measure import shorten
from xl_johnson.sheets.results.parts import chart
from xl_johnson.sheets.results.parts.chart import Axis, Chart, Label, Marker, Points, Series, Stroke
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.parts.frame import Columns, Frame
from xl_johnson.sheets.results.parts.page import Page
from xl_johnson.sheets.results.wording import DELAYED, date_text, zone_title
from xl_johnson.sheets.styles import CAPTION, CREW_COLOURS, INK, MUTED

CAPTION_ROW, CHART_ROWS, CHART_COLUMNS = 5, (6, 35), (1, 10)
CHART_PIXELS = 1100
LABEL_SHARE = 0.2  # of the chart's width, left of the plot
LABEL_SIZE = 9

# Heights are shares of the site, from 0 to 1, so that the axis serves any number of zones.
DATA_ROW = 6
AXIS_TITLE = 12
LABELS = 13  # name, x and y: a row for each zone's label, then one for each date
ZONE_LABELS, DATE_LABELS = 50, 10
BORDERS = 16  # x and y of the lines between zones
BORDER_POINTS = 3 * ZONE_LABELS
TRAVEL, SKIPS, DELAYS = 18, 20, 22  # x and y, for all crews together
MARKS = 1000  # of each of those three
FIRST_CREW = 24  # x and y of each crew: the point that bears its name, a gap, then its line
LINE_POINTS = 2 + 2 * MAX_ZONES
LAST_COLUMN = FIRST_CREW + 2 * MAX_CREWS - 1

_DASHES = ("solid", "sysDash", "sysDot", "dashDot", "lgDash")  # for when the colours run out
_CAPTIONS = {
    TRAVEL: "Black dots: travel.",
    SKIPS: "Thin dashes: no work.",
    DELAYS: "▲ A start held back by a rule.",
}
Marks = dict[int, list[list[Value]]]


def frame() -> Frame:
    first, last = CHART_COLUMNS
    return Frame(
        columns=[Columns(first, last, CHART_PIXELS // last), Columns(last + 1, LAST_COLUMN, 0)],
        cells={(CAPTION_ROW, 1): CAPTION},
        one_page=True,
        chart=_chart(),
    )


def _chart() -> Chart:
    row, dates = DATA_ROW, DATA_ROW + ZONE_LABELS
    # Transparent rather than pale, since LibreOffice draws the first series over the others.
    faint = Stroke(INK, 0.5, opacity=0.2)
    series = [Series(Points(row, BORDERS, BORDERS + 1, BORDER_POINTS), stroke=faint)]
    series += [
        Series(Points(row, TRAVEL, TRAVEL + 1, 3 * MARKS), stroke=Stroke(INK, 2.25, "sysDot")),
        Series(Points(row, SKIPS, SKIPS + 1, 3 * MARKS), stroke=Stroke(MUTED, 0.75, "dash")),
        Series(Points(row, DELAYS, DELAYS + 1, MARKS), marker=Marker("triangle", 8, INK)),
    ]
    for crew, x in enumerate(range(FIRST_CREW, LAST_COLUMN, 2)):
        dash, hue = divmod(crew, len(CREW_COLOURS))
        colour, text = CREW_COLOURS[hue]
        points, stroke = Points(row, x, x + 1, LINE_POINTS), Stroke(colour, 2.25, _DASHES[dash])
        label = Label("ctr", LABEL_SIZE, text, colour, first_only=True)
        series.append(Series(points, (row - 1, x + 1), stroke, label=label))
    for at in range(row, dates + DATE_LABELS):
        series.append(chart.named_point(at, LABELS, Label("l" if at < dates else "t", LABEL_SIZE)))
    time, plot = Axis((row, AXIS_TITLE), least=0), (LABEL_SHARE, 0.05, 0.97 - LABEL_SHARE, 0.85)
    return Chart(series, time, chart.CANVAS, CHART_ROWS, CHART_COLUMNS, plot=plot)


def fill(page: Page, drawn: Drawn) -> SheetContent:
    drawn.write_head(page)
    per_unit = drawn.units.axis_factor
    page.put(DATA_ROW, AXIS_TITLE, [drawn.units.axis_title])
    _zones(page, drawn, drawn.plan.time * per_unit)
    _dates(page, drawn, per_unit)
    # Marks break a line, and on a larger site the chart has no room for the breaks.
    marked = len(drawn.zones) <= MAX_ZONES // 2 and len(drawn.zones) * len(drawn.crews) <= MARKS
    marks: Marks = defaultdict(list)
    for crew in range(len(drawn.crews)):
        _line(page, drawn, crew, per_unit, marks if marked else None)
    captions = ["A crew's line rises through the zones as it works, and is flat while it waits."]
    for column, caption in _CAPTIONS.items():
        page.put_rows(DATA_ROW, column, marks[column] or [[0]])
        captions += [caption] * bool(marks[column])
    if not marked and drawn.project.problem.features & {Feature.MOVE_TIME, Feature.NO_WORK}:
        captions.append("Travel is flat too, and it is upright past a zone with no work.")
    page.put(CAPTION_ROW, 1, [" ".join(captions)])
    # Excel would number the points of a series with no x at all, and stretch the axis to them.
    page.put(
        DATA_ROW, FIRST_CREW + 2 * len(drawn.crews), [0, None] * (MAX_CREWS - len(drawn.crews))
    )
    page.height(CHART_ROWS, 18 if max(len(drawn.zones), len(drawn.crews)) > 20 else 14.25)
    return page.content(CHART_ROWS[1], CHART_COLUMNS[1])


def _zones(page: Page, drawn: Drawn, end: float) -> None:
    count = len(drawn.zones)
    every = next(step for step in (1, 2, 4, 5, 10, 20) if count <= step * ZONE_LABELS)
    labels: list[list[Value]] = []
    borders: list[list[Value]] = []
    for place in range(0, count, every):
        text = shorten(zone_title(drawn.zones[place]), CHART_PIXELS * LABEL_SHARE - 16, LABEL_SIZE)
        labels.append([text, 0, _share(place + 0.5, count)])
        top = _share(min(place + every, count), count)
        borders += [[0, top], [end, top], []]
    page.put_rows(
        DATA_ROW, LABELS, labels + [[None, 0]] * (ZONE_LABELS + DATE_LABELS - len(labels))
    )
    page.put_rows(DATA_ROW, BORDERS, borders)


def _dates(page: Page, drawn: Drawn, per_unit: int) -> None:
    if drawn.calendar is None:
        return
    time = max(math.ceil(drawn.plan.time), 1)
    days = range(0, time, int(chart.round_step(max(time / DATE_LABELS, 1))))
    dates = start_dates(drawn.calendar, days)
    rows = ((date_text(when), day * per_unit, 1) for day, when in zip(days, dates, strict=True))
    page.put_rows(DATA_ROW + ZONE_LABELS, LABELS, rows)


def _line(page: Page, drawn: Drawn, crew: int, per_unit: int, marks: Marks | None) -> None:
    schedule, count = drawn.schedule, len(drawn.zones)
    starts, finishes = schedule.start[crew], schedule.finish[crew]
    places = [place for place in range(count) if schedule.works[crew][place]]

    def at(time: float, zones: float) -> list[Value]:
        return [round(time * per_unit, 10), _share(zones, count)]

    points: list[list[Value]] = []
    for place in places:
        start, before = at(starts[place], place), schedule.previous_place[crew][place]
        if before is not None:
            left, travel = finishes[before], schedule.travel[crew][place]
            passed, arrived = at(left, place), at(left + travel, place)
            if marks is not None and (travel or passed != points[-1]):
                marks[SKIPS] += [points[-1], passed, []] * (passed != points[-1])
                marks[TRAVEL] += [passed, arrived, []] * bool(travel)
                points += [[], arrived]
            elif passed != points[-1]:
                points.append(passed)
        if marks is not None and schedule.held_by[crew][place] in DELAYED:
            marks[DELAYS].append(start)
        points += [start] * (points[-1:] != [start]) + [at(finishes[place], place + 1)]
    label: list[Value] = [0]
    if places:
        # Each crew's name sits on its line at a height of its own, so that no two collide.
        task, part = divmod(len(places) * (1 - (crew + 1) / (len(drawn.crews) + 1)), 1)
        place = places[int(task)]
        label = at(starts[place] + part * (finishes[place] - starts[place]), place + part)
    name = shorten(drawn.crews[crew], 170, LABEL_SIZE)
    page.put_rows(DATA_ROW - 1, FIRST_CREW + 2 * crew, [[None, name], label, [], *points])


def _share(zones: float, count: int) -> float:
    return round(zones / count, 6)
