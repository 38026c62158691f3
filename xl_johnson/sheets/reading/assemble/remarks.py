"""Warnings about input that can be solved, but may not mean what the planner thinks."""

from collections.abc import Iterator

import numpy as np

from xl_johnson.model import Problem
from xl_johnson.sheets.inputs import BY_KEYWORD, TIMES
from xl_johnson.sheets.reading.assemble.places import Places


def remarks(problem: Problem, places: Places, clock_times: bool) -> Iterator[str]:
    def named(keyword: str, crew: int = 0, zone: int | None = None) -> str:
        return places.named(BY_KEYWORD[keyword].range_name(crew), zone)

    zeros = np.argwhere(problem.times == 0).tolist()
    # A worksheet function gets no such remark: one more row could spill onto filled cells.
    if zeros and places.area(TIMES.range_name()):
        more = f", as are {len(zeros) - 1:,} more times" if len(zeros) > 2 else ""
        more = ", as is one more time" if len(zeros) == 2 else more
        yield (
            f"{named('times', *zeros[0])} is 0{more}. A time of 0 is still a visit: the crew moves "
            "there and pays for it. Where it has no work, type a dash (-)."
        )
    last = len(problem.crews) - 1
    if not np.isnan(problem.max_waits[last]).all():  # of a wait there, the solver tells
        yield f"{named('max_waits', last)} has no effect, since no crew follows that one."
    for keywords, rates in (
        (("zone_x", "zone_y", "zone_distances"), "move_rates"),
        (("zone_level",), "level_rates"),
    ):
        given = [keyword for keyword in keywords if getattr(problem, keyword) is not None]
        if given and np.isnan(getattr(problem, rates)).all():
            yield (
                f"{named(given[0])} does not change the costs, since no crew has a "
                f"{BY_KEYWORD[rates].noun}. To use it, fill in {BY_KEYWORD[rates].range_name()}."
            )
    for crew, overrides in enumerate(problem.cost_overrides):
        is_rated = problem.has_rate[crew] and len(problem.zones) > 2
        if is_rated and overrides is not None and not np.isnan(overrides).any():
            yield (
                f"{named('costs', crew)} gives every move its cost, so that crew's rates change "
                "nothing. Clear the moves that the rates should price."
            )
    has_deadline = not np.isnan(problem.zone_due).all()
    if not has_deadline and not np.isnan(problem.late_cost).all():
        yield f"{named('late_cost')} is not used, since no zone has a deadline. Fill in Zone_Due."
    for zone in np.flatnonzero(problem.zone_due < 0)[:1].tolist():
        yield f"{named('zone_due', 0, zone)} is before the start: that zone is always late."
    if clock_times and (problem.day_cost or (has_deadline and np.nansum(problem.late_cost))):
        yield (
            f"{named('day_cost' if problem.day_cost else 'late_cost')} was taken as the cost of "
            "24:00, since the times are in h:mm. Multiply a cost per hour by 24."
        )
