"""Seeded sites of one kind each, and their ranking by trying every order."""

import random
from fractions import Fraction
from itertools import permutations

from tests.model.sites import earliest_starts, end_of, row_of


def site_with(kinds, seed, zones=None, crews=None):
    """The keywords of a `Problem` whose zones are named 0, 1 ... `kinds` is like "ready+skips"."""
    dice = random.Random(seed)
    zones, crews = zones or dice.choice([1, 2, 4, 5, 5, 5]), crews or dice.randint(1, 5)
    kinds = kinds.split("+")

    def table(rows, low, high):
        return [[dice.randint(low, high) for _ in range(zones)] for _ in range(rows)]

    times = table(crews, dice.choice([0, 3]), 9)
    waits = table(crews, 0, dice.choice([0, 3]))
    site = {"times": times, "waits": waits, "max_waits": [[None] * zones] * crews}
    site["zones"] = range(zones)
    site["costs"] = [table(zones, 0, 9) if seed % 4 else None for _ in times]
    if "overlap" in kinds:
        for wait, row, later in zip(waits, times, times[1:], strict=False):
            wait[:] = [dice.randint(-min(pair), 1) for pair in zip(row, later, strict=True)]
    if "outer skips" in kinds and crews > 1:
        for crew in dice.sample([0, crews - 1], 1 if crews == 2 else 2):
            site["costs"][crew] = None
            times[crew] = [time if dice.random() < 0.6 else None for time in times[crew]]
    if "no-wait" in kinds:
        site["max_waits"] = waits
    if "ready" in kinds:
        site["zone_ready"] = table(1, 0, 20)[0]
    if "equal moves" in kinds:
        site["move_times"] = [dice.choice([None, 1, 2]) for _ in times]
    if "moves" in kinds:
        site["move_times"] = [dice.choice([None, 2, table(zones, 0, 9)]) for _ in times]
    if "continuous" in kinds:
        site["continuous"] = [seed % 2 == 0 or dice.random() < 0.5 for _ in times]
    if "outer continuous" in kinds:
        site["continuous"] = [crew in (0, crews - 1) for crew in range(crews)]
    if "started" in kinds:
        site["started_zones"] = dice.sample(range(zones), dice.randint(1, min(zones, 2)))
    if "day cost" in kinds:
        site["day_cost"] = dice.choice([0, 3, 0.25])
    return site


def time_of(site, order):
    return end_of(site, earliest_starts(site, order))


def all_rows(site):
    """(total, time, order), sorted as the ranking is."""
    started = tuple(site.get("started_zones", ()))
    return sorted(
        row_of(site, order)
        for order in permutations(range(len(site["times"][0])))
        if order[: len(started)] == started
        and all(order.index(early) < order.index(late) for early, late in site.get("before", ()))
    )


def ranked(site, rows, top=10, extra=0):
    limit = min(time for _, time, _ in rows) + extra
    return [row for row in rows if "day_cost" in site or row[1] <= limit][:top]


def rows_of(plans):
    return [(Fraction(str(plan.total)), plan.time, plan.positions) for plan in plans]
