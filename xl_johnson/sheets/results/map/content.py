"""The Map sheet: the zones where they stand, and the route of the drawn order.

The chart has a size of its own, and its axes count its pixels, so one scale holds both ways
whatever the user does to rows and columns. The grid is drawn as lines, with the site's figures.
"""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_johnson.model import Problem
from xl_johnson.model.limits import MAX_ZONES
from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.content import SheetContent, Value
from xl_johnson.sheets.results.map.labels import FIGURE_MARGINS, LABEL_SIZE, place_labels
from xl_johnson.sheets.results.measure import shorten, wrap
from xl_johnson.sheets.results.parts import chart
from xl_johnson.sheets.results.parts.chart import Axis, Chart, Label, Marker, Points, Series, Stroke
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.parts.frame import Columns, Frame
from xl_johnson.sheets.results.parts.page import Page
from xl_johnson.sheets.results.wording import counted, zone_title
from xl_johnson.sheets.styles import CAPTION, CREW_COLOURS, INK, MUTED, NAVY, WARNING, WHITE

CAPTION_ROW, CHART_ROWS, CHART_COLUMNS = 5, (6, 37), (1, 10)
WIDTH, HEIGHT = 1080, 630
_LEFT, _RIGHT, _BOTTOM, _TOP = 160, 110, 55, 35  # pixels kept free for names and figures

# Hidden columns, from DATA_ROW down.
DATA_ROW = 6
ROUTE = 12  # x and y of each zone, in order
ARROWS = 14
GRID = 16
ENDS = 18  # the first zone, then the last
NAMES, MAX_NAMES = 20, 120  # text, x and y
FIGURES, MAX_FIGURES = 23, 24  # the same, for the grid
LAST_COLUMN = 25
_MAX_ARROWS = 200
_MOST_LINES = 24  # in one label

NO_POSITIONS = "There is no map, since the zones have no positions (Zone_X, Zone_Y or Zone_Level)."


class _Scale(NamedTuple):
    """From the site's figures along one axis to pixels."""

    origin: float
    pixels_a_unit: float
    are_levels: bool = False


def frame() -> Frame:
    first, last = CHART_COLUMNS
    return Frame(
        columns=[Columns(first, last, WIDTH // last + 1), Columns(last + 1, LAST_COLUMN, 0)],
        cells={(CAPTION_ROW, 1): CAPTION},
        one_page=True,
        chart=_chart(),
    )


def _chart() -> Chart:
    row, line = DATA_ROW, Stroke(CREW_COLOURS[0][0], 1.5)
    name, figure = Label("ctr", LABEL_SIZE, INK, WHITE), Label("ctr", 8, MUTED)
    series = [
        Series(Points(row, GRID, GRID + 1, 3 * MAX_FIGURES), stroke=Stroke(INK, 0.5, opacity=0.15)),
        Series(Points(row, ROUTE, ROUTE + 1, MAX_ZONES), None, line, Marker("circle", 6, NAVY)),
        Series(Points(row, ARROWS, ARROWS + 1, 4 * _MAX_ARROWS), stroke=line),
        Series(Points(row, ENDS, ENDS + 1), marker=Marker("square", 9, CREW_COLOURS[2][0])),
        Series(Points(row + 1, ENDS, ENDS + 1), marker=Marker("diamond", 11, WARNING)),
        *(chart.named_point(at, FIGURES, figure) for at in range(row, row + MAX_FIGURES)),
        *(chart.named_point(at, NAMES, name) for at in range(row, row + MAX_NAMES)),
    ]
    x, y = Axis(None, 0, WIDTH, shown=False), Axis(None, 0, HEIGHT, shown=False)
    return Chart(series, x, y, CHART_ROWS, CHART_COLUMNS, (WIDTH, HEIGHT), plot=(0, 0, 1, 1))


def fill(page: Page, drawn: Drawn) -> SheetContent | None:
    problem = drawn.project.problem
    if problem.zone_x is None and problem.zone_y is None and problem.zone_level is None:
        return None
    drawn.write_head(page)
    figures, side_view = _figures(problem)
    scales = _scales(figures, side_view)
    points = np.array([(row - at) * per for row, (at, per, _) in zip(figures, scales, strict=True)])
    route = points.T[list(drawn.plan.positions)].round(2)
    page.put_rows(DATA_ROW, ROUTE, route.tolist())
    page.put_rows(DATA_ROW, ENDS, route[[0, -1]].tolist())
    page.put_rows(DATA_ROW, ARROWS, _arrows(route))
    _grid(page, scales, [bool(np.ptp(row)) for row in figures])
    view = "Seen from the side, floor by floor." if side_view else "To scale."
    route_note = "The route runs from the square to the diamond; numbers are places in the order."
    left_out = _names(page, drawn, route, with_levels=not side_view)
    page.put(CAPTION_ROW, 1, [f"{view} {route_note} {left_out}".strip()])
    page.height(CHART_ROWS, 15)
    return page.content(CHART_ROWS[1], CHART_COLUMNS[1])


def _figures(problem: Problem) -> tuple[Floats, bool]:
    """Across and up, by zone. A site with floors along one line is seen from the side."""
    flat = np.zeros(len(problem.zones))
    x, y, level = (
        flat if row is None else row for row in (problem.zone_x, problem.zone_y, problem.zone_level)
    )
    if np.ptp(level) and not (np.ptp(x) and np.ptp(y)):
        return np.array([y if np.ptp(y) else x, level]), True
    return np.array([x, y]), False


def _scales(figures: Floats, side_view: bool) -> list[_Scale]:
    low, room = (_LEFT, _BOTTOM), (WIDTH - _LEFT - _RIGHT, HEIGHT - _BOTTOM - _TOP)
    fits = [
        pixels / span if span else math.inf
        for pixels, span in zip(room, np.ptp(figures, axis=1), strict=True)
    ]
    per_unit = [fits[0], min(fits[1], 120)] if side_view else [min(fits)] * 2
    scales = []
    for axis, row in enumerate(figures):
        per = float(per_unit[axis]) if math.isfinite(per_unit[axis]) else 1.0
        origin = (row.min() + row.max()) / 2 - (low[axis] + room[axis] / 2) / per
        scales.append(_Scale(float(origin), per, side_view and axis == 1))
    return scales


def _grid(page: Page, scales: list[_Scale], in_use: list[bool]) -> None:
    lines: list[list[Value]] = []
    figures: list[list[Value]] = []
    for axis, (scale, pixels) in enumerate(zip(scales, (WIDTH, HEIGHT), strict=True)):
        least = max(55 / scale.pixels_a_unit, 1) if scale.are_levels else 90 / scale.pixels_a_unit
        step = chart.round_step(least)
        first = math.ceil((scale.origin + 30 / scale.pixels_a_unit) / step)
        for value in (step * (first + index) for index in range(MAX_FIGURES // 2 * in_use[axis])):
            at = round((value - scale.origin) * scale.pixels_a_unit, 2)
            text = f"Level {value:g}" if scale.are_levels else f"{value:.10g}"
            if at < pixels - 25 and axis:
                lines += [[FIGURE_MARGINS[0], at], [WIDTH, at], []]
                figures.append([text, 30, at])
            elif 75 < at < pixels - 25:
                lines += [[at, FIGURE_MARGINS[1]], [at, HEIGHT], []]
                figures.append([text, at, 10])
    page.put_rows(DATA_ROW, GRID, lines)
    page.put_rows(DATA_ROW, FIGURES, figures)


def _arrows(route: Floats) -> list[list[Value]]:
    """A head in the middle of each move that is long enough for one."""
    points: list[list[Value]] = []
    for start, end in pairwise(route):
        if (length := math.dist(start, end)) >= 30 and len(points) < 4 * _MAX_ARROWS:
            along = (end - start) / length
            tip, aside = (start + end) / 2 + 4 * along, 4 * np.array([-along[1], along[0]])
            head = np.array([tip - 9 * along + aside, tip, tip - 9 * along - aside])
            points += [*head.round(2).tolist(), []]
    return points


def _names(page: Page, drawn: Drawn, route: Floats, with_levels: bool) -> str:
    """Writes the labels, and says what there was no room for."""
    levels = drawn.project.problem.zone_level
    level_at = (
        None
        if levels is None or not with_levels or not np.ptp(levels)
        else levels[list(drawn.plan.positions)]
    )
    places_at: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for place, point in enumerate(route.tolist()):
        places_at[tuple(point)].append(place)
    spots = list(places_at.items())[:: math.ceil(len(places_at) / MAX_NAMES)]
    wordings = [_wordings(drawn, places, level_at) for _, places in spots]
    placed = place_labels(np.array([spot for spot, _ in spots]), wordings, route, (WIDTH, HEIGHT))
    rows = ((wordings[spot][wording], round(x, 2), round(y, 2)) for spot, wording, x, y in placed)
    page.put_rows(DATA_ROW, NAMES, rows)
    named = sum(
        len(spots[spot][1]) for spot, wording, *_ in placed if wording < len(wordings[spot]) - 1
    )
    if named == len(route):
        return ""
    return f"No room to name {counted(len(route) - named, 'zone')}: the Schedule has them all."


def _wordings(drawn: Drawn, places: list[int], level_at: Floats | None) -> list[str]:
    """For the zones of one spot, top floor first: full names, short names, and numbers alone."""
    if level_at is not None:
        places = sorted(places, key=lambda place: -level_at[place])

    def line(place: int, pixels: int) -> str:
        name = shorten(zone_title(drawn.zones[place]), pixels, LABEL_SIZE)
        level = "" if level_at is None else f" (level {level_at[place]:g})"
        return f"{place + 1}. {name}{level}"

    named = ["\n".join(line(place, pixels) for place in places) for pixels in (220, 70)]
    numbers = wrap(", ".join(str(place + 1) for place in places[:100]), 130, LABEL_SIZE)
    return [*(named if len(places) <= _MOST_LINES else []), "\n".join(numbers)]
