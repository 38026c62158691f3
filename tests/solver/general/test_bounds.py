"""At every prefix of small sites, no bound exceeds the best that the prefix can lead to."""

import numpy as np
import pytest

from tests.solver.general.sites import single_and_mixed_cases
from tests.solver.support import budget
from xl_johnson.solver.general.bounds.cost_tables import tabulate_costs
from xl_johnson.solver.general.bounds.late_bound import late_bounds
from xl_johnson.solver.general.bounds.outlook import Outlook
from xl_johnson.solver.general.bounds.spanning_bound import spanning_bounds
from xl_johnson.solver.general.bounds.time_bounds import TimeBounds
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.prefixes import Prefixes, Stepper


def without_tables(flow, bounds, limit, order):
    routes = spanning_bounds(flow, bounds.possible_ends(limit, budget()), order, budget())
    stepper, tails = Stepper(flow), bounds.forwards.tails
    return Outlook(stepper, tails, None, routes, late_bounds(stepper, tails, budget()))


def with_tables(flow, bounds, limit, order):
    tables, sweep = bounds.narrowed(bounds.of_open_sets(limit, budget()), limit, 1000, budget())
    stepper = Stepper(flow)
    return Outlook(stepper, tables, tabulate_costs(stepper, sweep, budget()))


def check_every_prefix(outlook, rows, limit):
    stepper, prefixes = outlook.stepper, outlook.stepper.empty()
    for length in range(stepper.flow.size + 1):
        totals, times, _ = outlook.rate(prefixes, limit, budget())
        rated = dict(
            zip(map(tuple, prefixes.orders.T), zip(totals, times, strict=True), strict=True)
        )
        for total, time, order in rows:
            if time <= limit:
                total_bound, time_bound = rated[order[:length]]
                assert total_bound <= total and time_bound <= time
                assert length < len(order) or (total_bound, time_bound) == (total, time)
        allowed = enumerate(stepper.may_follow(prefixes.sets))
        prefixes = Prefixes.joined(
            [stepper.extend(prefixes, np.flatnonzero(mask), zone) for zone, mask in allowed]
        )


@pytest.mark.parametrize("outlook_of", [without_tables, with_tables])
def test_bounds_are_true_and_exact_for_whole_orders(outlook_of, compiled):
    for number, case in enumerate(single_and_mixed_cases()):
        flow, limit = Flow.of(case.site).tightened(), case.min_time + (0, 4, 1000)[number % 3]
        outlook = outlook_of(flow, TimeBounds(flow), limit, np.array(case.rows[0][2]))
        check_every_prefix(outlook, case.rows, limit)


def test_a_mirrored_site_gives_reversed_orders_their_times(compiled):
    for case in single_and_mixed_cases():
        rows = [(time, time, order[::-1]) for _, time, order in case.rows]
        outlook = TimeBounds(Flow.of(case.site)).backwards
        check_every_prefix(outlook, rows, case.site.longest_time)
