"""The Trade-off sheet: what each extra unit of time would save, as a chart and a table."""

import math
from dataclasses import replace
from itertools import pairwise

from xl_johnson.model import Feature, Plan, Result
from xl_johnson.sheets.calendar import finish_dates
from xl_johnson.sheets.content import SheetContent
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.results.measure import BOLD, row_points, wrap
from xl_johnson.sheets.results.parts.chart import Axis, Chart, Label, Marker, Points, Series, Stroke
from xl_johnson.sheets.results.parts.frame import Columns, Frame, Highlight, header_band, heading
from xl_johnson.sheets.results.parts.orders import OrderColumn
from xl_johnson.sheets.results.parts.page import ROW_POINTS, SUMMARY_ROW, Page, cell, cell_range
from xl_johnson.sheets.results.wording import (
    BEST_FOUND,
    NOT_PROVEN,
    Units,
    calendar_within,
    difference,
    formatted,
    less,
    number_width,
    plan_summary,
    status,
)
from xl_johnson.sheets.styles import (
    CREW_COLOURS,
    DATE,
    FIGURE,
    HEADING,
    INK,
    LEFT,
    LINE,
    NAVY,
    TINT,
    WARNING,
    Look,
)

HEADER_ROW, FIRST_ROW = 5, 6
CHART, TIME, COST, EXTRA_TIME, SAVING, RATE, FINISH_DATE, STATUS, ORDER = range(1, 10)
TIME_COST, TOTAL, VERDICT = range(10, 13)  # only where time has a price
CHART_PIXELS = 440, 380

# Hidden: the axes' titles, then x, and y for the line, the proven points, the others and the
# one that is cheapest overall.
AXIS_TITLES, X, COST_LINE, PROVEN_POINTS, FOUND_POINTS, CHEAPEST_POINT = range(13, 19)
CHEAPEST = "Cheapest overall"
MAX_POINTS = 2000
_LIST_PIXELS = 1200


def frame() -> Frame:
    top, first = HEADER_ROW, FIRST_ROW
    rows = cell_range(first, TIME, first + 5 * MAX_POINTS, VERDICT)
    rule = {"bottom": LINE}
    return Frame(
        columns=[
            Columns(CHART, CHART, CHART_PIXELS[0] + 16),
            Columns(TIME, RATE, 80, FIGURE),
            Columns(FINISH_DATE, FINISH_DATE, 0, DATE),
            Columns(STATUS, STATUS, 92, Look(align="center")),
            Columns(ORDER, ORDER, 130, replace(LEFT, wrap=True)),
            Columns(TIME_COST, TOTAL, 0, FIGURE),
            Columns(VERDICT, VERDICT, 0, LEFT),
            Columns(VERDICT + 1, CHEAPEST_POINT, 0),
        ],
        rows={top: HEADING},
        cells=heading(top, LEFT, ORDER) | heading(top, Look(align="center"), FINISH_DATE, STATUS),
        highlights={
            cell_range(top, TIME, top, VERDICT): [header_band(f"${cell(top, TIME)}")],
            rows: [
                Highlight(f'{cell(first, TIME)}="{BEST_FOUND}"', None, WARNING, True, rule),
                Highlight(f'${cell(first, VERDICT)}<>""', TINT, None, True, rule),
                Highlight(f'${cell(first, TIME)}<>""', borders=rule),
            ],
        },
        freeze=cell(first, CHART),
        repeated_rows=f"{SUMMARY_ROW}:{top}",
        chart=_chart(),
    )


def _chart() -> Chart:
    line, proven, found, cheapest = (
        (Points(FIRST_ROW, X, y, MAX_POINTS), (HEADER_ROW, y))
        for y in (COST_LINE, PROVEN_POINTS, FOUND_POINTS, CHEAPEST_POINT)
    )
    series = [
        Series(*line, stroke=Stroke(NAVY, 1.5)),
        Series(
            *cheapest, marker=Marker("square", 15, CREW_COLOURS[1][0]), label=Label("b", 9, INK)
        ),
        Series(*proven, marker=Marker("circle", 8, NAVY)),
        Series(*found, marker=Marker("diamond", 8, WARNING)),
    ]
    x, y = Axis((FIRST_ROW, AXIS_TITLES)), Axis((FIRST_ROW + 1, AXIS_TITLES))
    return Chart(series, x, y, (FIRST_ROW, FIRST_ROW), (CHART, CHART), CHART_PIXELS, legend_from=2)


def fill(page: Page, project: Project, result: Result) -> SheetContent | None:
    if result.trade_off is None:
        return None
    plans, units = result.trade_off or result.ranking[:1], Units(project)
    cheapest = None if project.problem.day_cost is None else min(plans, key=lambda plan: plan.total)
    page.head(_summary(project, plans, cheapest), _proof(result, plans))
    orders = OrderColumn(result.zones, narrowest=130, widest=230 if cheapest else 400, most_lines=6)
    calendar = calendar_within(project, plans[-1].time)
    rates = [_rate(project, quicker, plan) for quicker, plan in pairwise(plans)]
    for row, (plan, rate) in enumerate(zip(plans, [None, *rates], strict=True), FIRST_ROW):
        extra, dearer = _change(project, plan, plans[0])
        finish = finish_dates(calendar, [plan.time])[0] if calendar else None
        page.put(row, TIME, [plan.time, _cost(project, plan), extra, abs(dearer), rate, finish])
        page.put(row, STATUS, [status(plan.proven), orders.text(plan)])
        if cheapest:
            page.put(row, TIME_COST, [plan.time_cost, plan.total, CHEAPEST * (plan is cheapest)])
    _number_columns(page, project, plans, rates)
    page.put(HEADER_ROW, FINISH_DATE, ["Finish date", "Status", "Order"])
    page.width(FINISH_DATE, 96 if calendar else 0)
    page.width(ORDER, orders.pixels)
    page.width(VERDICT, 126 if cheapest else 0)
    _chart_data(page, project, plans, cheapest)

    body = FIRST_ROW, FIRST_ROW + len(plans) - 1
    points = orders.row_points(plans)
    under_chart = math.ceil((CHART_PIXELS[1] * 0.75 - points * len(plans)) / ROW_POINTS)
    last_row = body[1] + max(under_chart + 1, 0)
    page.height((FIRST_ROW, last_row), ROW_POINTS)
    page.height(body, points)
    in_full = {f"Time {formatted(plan.time, units.time_format)}": plan for plan in plans}
    if cheapest:  # its narrow column of orders would fill page after page
        last_row = orders.list_in_full(page, last_row + 1, (CHART, CHART), in_full, _LIST_PIXELS)
    else:
        last_row = orders.list_in_full(page, last_row + 1, (STATUS, ORDER), in_full)
    return page.content(last_row, VERDICT if cheapest else ORDER)


def _cost(project: Project, plan: Plan) -> float:
    """What is traded against time: the moves and any lateness."""
    return less(project.problem.cost_unit, plan.total, plan.time_cost)


def _cost_title(project: Project) -> str:
    late = Feature.DEADLINE in project.problem.features
    return Units(project).cost_header("Moves and lateness" if late else "Cost")


def _change(project: Project, plan: Plan, other: Plan) -> tuple[float, float]:
    dearer = less(project.problem.cost_unit, _cost(project, plan), _cost(project, other))
    return less(project.problem.time_unit, plan.time, other.time), dearer


def _rate(project: Project, quicker: Plan, plan: Plan) -> float:
    slower, dearer = _change(project, plan, quicker)
    return float(f"{-dearer / (slower * Units(project).axis_factor):.12g}")


def _number_columns(page: Page, project: Project, plans: list[Plan], rates: list[float]) -> None:
    units, steepest = Units(project), max(rates, default=0)
    rate_format = "#,##0.00" if min(rates, default=1) >= 0.1 else "#,##0.0000"
    if all(rate.is_integer() for rate in rates):
        rate_format = "#,##0"
    time = max(number_width(plans[-1].time, units.time_format), 66), units.time_format
    dearest = max(plan.total for plan in plans)
    cost = max(number_width(dearest, units.money_format), 80), units.money_format
    rate = max(number_width(steepest, rate_format), 84), rate_format
    per = "hour" if units.clock else "day" if project.calendar else "unit of time"
    columns = {
        TIME: (units.time_header("Time"), *time),
        COST: (_cost_title(project), *cost),
        EXTRA_TIME: ("Extra\ntime", *time),
        SAVING: ("Saving\nin all", *cost),
        RATE: (f"Saving per {per}, this step", *rate),
    }
    page.width((TIME_COST, TOTAL), 0)
    if project.problem.day_cost is not None:
        columns |= {TIME_COST: ("Cost of the time", *cost), TOTAL: ("Total", *cost)}
    for column, (title, pixels, number_format) in columns.items():
        page.put(HEADER_ROW, column, [title])
        page.width(column, pixels)
        page.number_format((FIRST_ROW, FIRST_ROW + len(plans) - 1), column, number_format)
    lines = max(len(wrap(title, pixels - 6, 11 * BOLD)) for title, pixels, _ in columns.values())
    page.height(HEADER_ROW, row_points(lines))


def _chart_data(page: Page, project: Project, plans: list[Plan], cheapest: Plan | None) -> None:
    units = Units(project)
    page.put_rows(FIRST_ROW, AXIS_TITLES, [[units.axis_title], [_cost_title(project)]])
    page.put(HEADER_ROW, COST_LINE, ["Cost", "Proven", BEST_FOUND.capitalize(), CHEAPEST])
    every = math.ceil(len(plans) / (MAX_POINTS - 2))
    drawn = (
        plan for at, plan in enumerate(plans) if not at % every or plan in (plans[-1], cheapest)
    )
    for row, plan in enumerate(drawn, FIRST_ROW):
        cost = _cost(project, plan)
        marks = [cost if on else None for on in (plan.proven, not plan.proven, plan is cheapest)]
        page.put(row, X, [plan.time * units.axis_factor, cost, *marks])


def _summary(project: Project, plans: list[Plan], cheapest: Plan | None) -> str:
    if len(plans) == 1:
        found = "" if plans[0].proven else " found"
        return f"Extra time saves nothing: the quickest order{found} is also the cheapest{found}"
    units = Units(project)
    if cheapest:
        extra, dearer = difference(project, cheapest, plans[0])
        longer = f"{units.time(extra)} longer than the quickest, and {units.cost(-dearer)} cheaper"
        verdict = longer if extra else "also the quickest"
        return f"{CHEAPEST}: {plan_summary(project, cheapest)}. It is {verdict}."
    extra, _ = _change(project, plans[-1], plans[0])
    return (
        f"With the time longer by {units.time(extra)}, the cost falls from "
        f"{units.cost(_cost(project, plans[0]))} to {units.cost(_cost(project, plans[-1]))}"
    )


def _proof(result: Result, plans: list[Plan]) -> str:
    if result.trade_off_proven:
        return "Proven: no order beats any of these on both time and cost, and none is missing."
    if all(plan.proven for plan in plans):
        return f"Each of these is proven, but it is {NOT_PROVEN} that none is missing."
    return f"Orders marked '{BEST_FOUND}' are {NOT_PROVEN}: better ones, and others, may exist."
