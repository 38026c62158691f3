import math
import random

import pytest

from tests.model.sites import earliest_starts, end_of, money_of, random_site
from xl_johnson.model import Feature, Hold, Problem, plans_of, schedule_of


def cases(count):
    for seed in range(count):
        site = random_site(seed)
        zones = range(len(site["times"][0]))
        yield site, Problem(**site), random.Random(seed).sample(zones, len(zones))


def test_the_random_sites_have_every_feature():
    assert set().union(*(problem.features for _, problem, _ in cases(30))) == set(Feature)


def test_every_task_starts_as_early_as_the_rules_allow():
    for site, problem, order in cases(300):
        schedule = schedule_of(problem, order)
        starts = {(crew, order[at]): schedule.start[crew][at] for crew, at in schedule.tasks()}
        assert starts == earliest_starts(site, order), site
        assert end_of(site, starts) <= problem.time_unit.value(problem.timing.horizon)


def test_a_rows_time_and_money_are_exact():
    for site, problem, order in cases(150):
        for plan in plans_of(problem, [order, order[::-1]]):
            starts = earliest_starts(site, plan.positions)
            parts = money_of(site, plan.positions, starts)
            assert plan.time == end_of(site, starts)
            assert (plan.cost, plan.late_cost, plan.time_cost) == tuple(map(float, parts))
            assert plan.total == float(sum(parts))
            schedule = schedule_of(problem, plan.positions)
            assert sum(schedule.late_cost) == pytest.approx(plan.late_cost)
            for table, sums in (
                (schedule.waiting, "crew_waiting"),
                (schedule.move_cost, "crew_costs"),
            ):
                rows = [sum(value for value in row if not math.isnan(value)) for row in table]
                assert rows == getattr(plan, sums)


def test_a_task_may_slip_by_its_float_and_no_more():
    for site, problem, order in cases(100):
        schedule = schedule_of(problem, order)
        end = end_of(site, earliest_starts(site, order))
        for crew, place in schedule.tasks():
            latest = schedule.start[crew][place] + schedule.total_float[crew][place]
            for more in (0, 0.25):
                delayed = earliest_starts(site, order, {(crew, order[place]): latest + more})
                assert end_of(site, delayed) == end + more, site


def test_a_crew_passes_a_zone_without_work():
    costs = [None, [[0, 500, 7], [0, 0, 500], [0, 0, 0]], None]
    times = [[2, 2, 2], [1, None, 1], [1, 1, 1]]
    problem = Problem(times, costs, waits=[1, 9], move_times=[None, 3, None])
    schedule = schedule_of(problem, [0, 1, 2])
    assert [schedule.start[1][0], schedule.start[1][2]] == [3, 7]
    assert math.isnan(schedule.start[1][1]) and schedule.held_by[1][1] is None
    assert (schedule.move_cost[1][2], schedule.travel[1][2]) == (7, 3)
    assert schedule.previous_place[1] == [None, None, 0]
    assert schedule.previous_crew[2] == [1, 0, 1]


@pytest.mark.parametrize(
    ("rules", "crew", "place", "start", "hold"),
    [
        ({}, 0, 0, 0, Hold.START),
        ({}, 0, 1, 1, Hold.CREW),
        ({}, 1, 0, 1, Hold.ZONE),
        ({"zone_ready": [None, 3, None]}, 0, 1, 3, Hold.READY),
        ({"continuous": [False, True]}, 1, 0, 6, Hold.CONTINUITY),
        ({"max_waits": [0]}, 0, 1, 3, Hold.MAX_WAIT),
    ],
)
def test_why_a_task_starts_when_it_does(rules, crew, place, start, hold):
    schedule = schedule_of(Problem([[1, 1, 8], [3, 1, 1]], **rules), [0, 1, 2])
    assert (schedule.start[crew][place], schedule.held_by[crew][place]) == (start, hold)


def test_the_rows_for_json_leave_out_missing_tasks():
    problem = Problem([[2, 1], [None, 4]])
    rows = schedule_of(problem, [1, 0]).to_rows(problem)
    assert [(row["zone"], row["crew"], row["total_float"], row["critical"]) for row in rows] == [
        ("2", "A", 0, True),
        ("2", "B", 0, True),
        ("1", "A", 2, False),
    ]
