"""Small sites with random rules, and every order's row by an independent schedule."""

import random
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from tests.model.sites import random_site
from tests.solver.timed_sites import all_rows
from xl_johnson import Problem
from xl_johnson.solver.core import Record, Shortlist, Site

RULES = ("skips", "move_times", "continuous", "overlaps", "max_waits", "zone_ready", "zone_due")


class Case(NamedTuple):
    site: Site
    rows: list  # (total, time, order) in ticks, sorted as the ranking is

    @property
    def min_time(self):
        return min(time for _, time, _ in self.rows)

    def record(self):
        """It holds the slowest order."""
        _, time, order = max(self.rows, key=lambda row: row[1])
        return Record(self.site, order, time, 0)

    def shortlist(self, top, extra):
        """It holds the worst order that it may; and the rows that it should end with."""
        priced = self.site.problem.day_cost is not None
        limit = self.site.longest_time if priced else self.min_time + extra
        within = [row for row in self.rows if row[1] <= limit]
        best = Shortlist(self.site, top, self.min_time, limit)
        best.add(*within[-1])
        return best, within[:top]


@cache
def mixed_case(seed):
    """Each rule is in force on about half of the seeds, and order rules on a third."""
    dice = random.Random(seed)
    zones = dice.choice([1, 2, 3, 4, 4, 5, 5, 5])
    site = random_site(seed, zones, dice.randint(1, 6))
    names = dice.sample(range(zones), zones)
    if zones > 2 and seed % 3 == 0:
        site["before"] = [[names[place] for place in sorted(dice.sample(range(zones), 2))]]
        site["started_zones"] = names[: dice.choice([0, 1, 2, zones])]
    return case_of(site)


@cache
def single_rule_case(rule):
    zones, crews = 5, 4
    dice = random.Random(rule)

    def table(rows, low, high):
        return [[dice.randint(low, high) for _ in range(zones)] for _ in range(rows)]

    times = table(crews, 3, 9)
    site = {"times": times, "costs": [table(zones, 0, 9) for _ in times]}
    site |= {"waits": table(crews, 0, 2), "max_waits": [[None] * zones] * crews}
    skipped = [
        [None if (crew + zone) % 3 == 0 else time for zone, time in enumerate(row)]
        for crew, row in enumerate(times)
    ]
    changes = {
        "skips": {"times": skipped},
        "move_times": {"move_times": [table(zones, 0, 6), 2, None, table(zones, 0, 6)]},
        "continuous": {"continuous": [False, True, True, False]},
        "overlaps": {"waits": table(crews, -3, 1)},
        "max_waits": {"max_waits": table(crews, 2, 3)},
        "zone_ready": {"zone_ready": table(1, 0, 20)[0]},
        "zone_due": {"zone_due": table(1, 20, 40)[0], "late_cost": table(1, 1, 5)[0]},
    }
    return case_of(site | changes[rule])


def single_and_mixed_cases():
    return [*map(single_rule_case, RULES), *map(mixed_case, range(36))]


def case_of(site):
    problem = Problem(**site, zones=range(len(site["times"][0])))
    rows = [
        (_ticks(total, problem.cost_unit), _ticks(time, problem.time_unit), order)
        for total, time, order in all_rows(site)
    ]
    return Case(Site.of(problem), sorted(rows))


def estate(zones, crews, **more):
    """Whole days that follow each zone's size, two skips, a continuous crew, and positions."""
    chance = np.random.default_rng(0)
    days = np.rint(
        chance.uniform(2, 11, zones) * chance.uniform(0.75, 1.3, (crews, zones))
    ).tolist()
    days[1][2] = days[-1][5] = None
    return Problem(
        days,
        continuous=[crew == 1 for crew in range(crews)],
        zone_x=chance.integers(0, 300, zones),
        zone_y=chance.integers(0, 200, zones),
        move_rates=chance.integers(2, 12, crews).tolist(),
        **more,
    )


def _ticks(value, unit):
    ticks = Fraction(value) / unit.size
    assert ticks.denominator == 1
    return int(ticks)
