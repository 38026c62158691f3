"""The sentences of the Ranking sheet."""

from decimal import Decimal

from xl_johnson.model import Result
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.results import wording
from xl_johnson.sheets.results.hasse.content import why_left_out
from xl_johnson.sheets.results.ranking.layout import BROKEN_RULES, WARNING_LABEL
from xl_johnson.sheets.results.sentences import date_notes
from xl_johnson.sheets.results.wording import Units, calendar_within, difference

_MAX_BROKEN_RULES = 5


def status_sentence(project: Project, result: Result) -> str:
    best = result.ranking[0]
    kept = " that keeps the rules" if project.problem.rules else ""
    if project.problem.day_cost is not None and result.method == "best":
        proven = f"No order{kept} has a lower total."
        return proven if result.cost_proven else "An order with a lower total may exist."
    if not result.time_proven:
        return "A quicker order may exist."
    if best.time > result.min_time:
        time, rivals = "The minimum time is proven", "within the extra time"
    else:
        time, rivals = f"No order{kept} is quicker", "as quick"
    if result.method == "johnson":
        rivals = "by Johnson's rule"
    if result.cost_proven:
        return f"{time}, and none {rivals} is cheaper."
    return f"{time}; a cheaper one {rivals} may exist."


def broken_rules_sentence(broken: list[str]) -> str:
    shown = "; ".join(broken[:_MAX_BROKEN_RULES])
    if len(broken) > _MAX_BROKEN_RULES:
        shown += f"; and {len(broken) - _MAX_BROKEN_RULES} more"
    return f"{BROKEN_RULES} {'a rule' if len(broken) == 1 else 'the rules'}: {shown}."


def rules_sentence(project: Project, result: Result) -> str:
    if result.without_rules is None:
        return "Not known: that takes a proven answer both with the rules and without."
    time, cost = difference(project, result.ranking[0], result.without_rules)
    units = Units(project)
    if not time and not cost:
        return "The rules cost neither time nor money."
    in_time = f"{units.time(abs(time))} {'more' if time > 0 else 'less'}" if time else "the same"
    in_cost = f"{units.cost(abs(cost))} {'more' if cost > 0 else 'less'}" if cost else "the same"
    money = "total" if wording.is_priced(project.problem) else "cost"
    return f"With the rules, the time is {in_time} and the {money} {in_cost}."


def table_caption(project: Project, result: Result) -> str:
    count = len(result.ranking)
    if result.method == "johnson":
        orders = "The orders that Johnson's rule gives"
    elif result.method == "simulation":
        orders = "The quickest of the randomly drawn orders"
    elif project.problem.day_cost is not None:
        orders = "All orders, by their total"
    elif extra := project.settings.extra_time:
        orders = f"The orders within {Units(project).time(extra)} of the minimum time"
    elif result.min_time_orders:
        orders = f"The quickest orders ({_big_count(result.min_time_orders)} in all)"
    else:
        orders = "The quickest orders" if result.time_proven else "The quickest orders found"
    if not result.ranking_proven:
        return f"{orders}: the {_cheapest(count)} found; others may lie between them"
    if count < project.settings.top or (
        count == result.min_time_orders and project.problem.day_cost is None
    ):
        return f"{orders}, cheapest first"
    return f"{orders}: the {_cheapest(count)}"


def notes(project: Project, result: Result) -> list[tuple[str, str]]:
    """Labels and sentences: what was read, warnings and remarks."""
    warnings = [*project.warnings, *result.warnings, *date_notes(project, result)]
    if result.interrupted and not any("stopped" in text.lower() for text in warnings):
        warnings.append("The search was stopped early. This is the best that it had found.")
    remarks = []
    if calendar := calendar_within(project, result.ranking[0].time):
        remark = f"Times are working days, {calendar.work_days} a week."
        if project.clock_times:
            remark += " 24:00 counts as one working day."
        if (project.problem.timing.wait > 0).any():
            remark += " Curing waits count working days too."
        remarks.append(remark)
    # A third crew alone rules the published method out too, which needs no remark.
    if result.johnson_obstacle and (project.problem.features or project.problem.rules.started):
        what = "and the Hasse sheet are" if why_left_out(project, result) else "is"
        remarks.append(f"The published method {what} left out. {result.johnson_obstacle}")
    read = [("Input", text) for text in project.understood]
    others = [
        *((WARNING_LABEL, text) for text in dict.fromkeys(warnings)),
        *(("Note", text) for text in remarks),
    ]
    # With labels, the warning that lists their cells keeps the first row: formulas may point at it.
    return others + read if project.labelled else read + others


def size_text(result: Result) -> str:
    zones, crews = len(result.zones), len(result.crews)
    return f"{wording.counted(zones, 'zone')}, {wording.counted(crews, 'crew')}"


def _cheapest(count: int) -> str:
    return "cheapest" if count == 1 else f"{count} cheapest"


def _big_count(count: int) -> str:
    if count < 10**15:
        return wording.number_text(count)
    mantissa, exponent = f"{Decimal(count):.1e}".split("e+")
    return f"about {mantissa} × 10^{exponent}"
