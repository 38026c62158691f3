"""What a result means, in sentences that the Ranking and the terminal share."""

from xl_johnson.model import Plan, Result, plan_of
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.results.wording import Units, calendar_within, crew_titles, difference, less

_NAMED_CREWS = 3


def saving_summary(project: Project, result: Result) -> str:
    """What the best order saves against the planner's own, or else against the order as typed."""
    problem, best = project.problem, result.ranking[0]
    positions = project.my_order or tuple(range(len(problem.zones)))
    name = "your order" if project.my_order else "the order as typed"
    if best.positions == tuple(positions):
        return f"The best order is {name}."
    if problem.rules.broken_by(positions):
        name += " (which breaks a rule)"
    return f"Against {name}, the best order {_saving(project, best, plan_of(problem, positions))}."


def saving_sentence(project: Project, best: Plan, other: Plan) -> str:
    """For the row under `other`, which needs no naming there."""
    if best.positions == other.positions:
        return "This is the best order."
    return f"The best order {_saving(project, best, other)}."


def continuity_price(project: Project, result: Result) -> float | None:
    """How much longer the minimum time is than if every crew could stand idle."""
    if result.without_continuity is None:
        return None
    # An unproven search of the easier site may have found only a slower order.
    return max(less(project.problem.time_unit, result.min_time, result.without_continuity), 0)


def continuity_sentence(project: Project, result: Result) -> str:
    """Empty where no crew is continuous."""
    price, problem, units = continuity_price(project, result), project.problem, Units(project)
    if price is None or result.without_continuity is None:
        return ""
    titles = zip(crew_titles(problem.crews), problem.continuous, strict=True)
    crews = [title for title, continuous in titles if continuous]
    who = " and ".join(crews) if len(crews) < _NAMED_CREWS else f"{len(crews)} crews"
    effect = "does not lengthen the minimum time"
    if price:
        free, kept = units.time(result.without_continuity), units.time(result.min_time)
        effect = f"adds {units.time(price)} to the minimum time: {kept} against {free}"
    proven = result.time_proven and result.without_continuity_proven
    doubt = "" if proven else " This compares the best times found, and is not proven."
    return f"Keeping {who} at work without a break {effect}.{doubt}"


def date_notes(project: Project, result: Result) -> list[str]:
    """Warnings about the calendar."""
    if project.calendar is None or calendar_within(project, result.ranking[0].time):
        return []
    return ["No dates are shown: as working days, the times run past the year 9999."]


def _saving(project: Project, best: Plan, other: Plan) -> str:
    time, money = difference(project, other, best)
    if not time and not money:
        return "has the same time and cost"
    units, parts = Units(project), []
    if time:
        word = "quicker" if time > 0 else "slower"
        parts.append(f"{word} by {units.time(abs(time))}{_share(time, other.time)}")
    if money:
        word = "cheaper" if money > 0 else "dearer"
        parts.append(f"{word} by {units.cost(abs(money))}{_share(money, other.total)}")
    return f"is {(' but ' if time * money < 0 else ' and ').join(parts)}"


def _share(part: float, whole: float) -> str:
    if not whole:
        return ""
    share = abs(part) / whole
    return f" ({share:.1%})" if share >= 0.0005 else " (under 0.1%)"
