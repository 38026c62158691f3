"""Random sites with every rule, and their schedule worked out with none of the model's code."""

import math
import random
from fractions import Fraction
from itertools import pairwise


def random_site(seed, zones=None, crews=None):
    """The keywords of a `Problem`. Each rule is in force on about half of the seeds."""
    dice = random.Random(seed)
    zones, crews = zones or dice.randint(1, 6), crews or dice.randint(1, 5)

    def sometimes():
        return dice.random() < 0.5

    def row(low, high, gaps=0):
        return [None if dice.random() < gaps else dice.randint(low, high) for _ in range(zones)]

    def matrix(high):
        return [row(0, high) for _ in range(zones)]

    gaps = dice.choice([0, 0.3])
    times = [row(0, 9, gaps) for _ in range(crews)]
    for zone in range(zones):
        if not _crews_in(times, zone):
            times[dice.randrange(crews)][zone] = 4
    site = {"times": times, "costs": [matrix(20) if sometimes() else None for _ in times]}
    waits, max_waits = [[0] * zones for _ in times], [[None] * zones for _ in times]
    longest, overlaps, joined = dice.choice([0, 4]), sometimes(), set()
    limited = [sometimes() for _ in times] if sometimes() else [False] * crews
    for zone in range(zones):
        for crew, after in pairwise(_crews_in(times, zone)):
            least = -min(times[crew][zone], times[after][zone]) if overlaps else 0
            waits[crew][zone] = dice.randint(least, longest)
            if limited[crew] and dice.random() < 0.8:
                max_waits[crew][zone] = waits[crew][zone] + dice.choice([0, 0, 1, 3])
                joined.update(range(crew, after + 1))
    site |= {"waits": waits, "max_waits": max_waits}
    if sometimes():
        site["continuous"] = [crew not in joined and sometimes() for crew in range(crews)]
    if sometimes():
        site["move_times"] = [dice.choice([None, 2, 0.5, matrix(4)]) for _ in times]
    if sometimes():
        site["zone_ready"] = row(0, 20, 0.5)
    if sometimes():
        site |= {"zone_due": row(0, 40, 0.3), "late_cost": dice.choice([2.25, row(0, 9)])}
    if sometimes():
        site["day_cost"] = dice.choice([0, 3, 10.01])
    return site


def earliest_starts(site, order, not_before=None):
    """(crew, zone) to start: raises starts until no rule is broken.

    not_before: starts that are imposed on some tasks.
    """
    times, ready = site["times"], site.get("zone_ready") or [None] * len(order)
    tasks = [(crew, zone) for zone in order for crew in _crews_in(times, zone)]
    start = {task: max(ready[task[1]] or 0, (not_before or {}).get(task, 0)) for task in tasks}
    gaps = []  # the second task starts at least this long after the first starts
    for crew, row in enumerate(times):
        move = site.get("move_times", [None] * len(times))[crew] or 0
        for here, there in pairwise(zone for zone in order if row[zone] is not None):
            gap = row[here] + (move[here][there] if isinstance(move, list) else move)
            gaps.append(((crew, here), (crew, there), gap))
            if site.get("continuous", [False] * len(times))[crew]:
                gaps.append(((crew, there), (crew, here), -gap))
    for zone in order:
        for crew, after in pairwise(_crews_in(times, zone)):
            gaps.append(
                ((crew, zone), (after, zone), times[crew][zone] + site["waits"][crew][zone])
            )
            if (most := site["max_waits"][crew][zone]) is not None:
                gaps.append(((after, zone), (crew, zone), -times[crew][zone] - most))
    for _ in range(len(tasks) + 1):
        broken = [(one, other, gap) for one, other, gap in gaps if start[other] < start[one] + gap]
        if not broken:
            return start
        for one, other, gap in broken:
            start[other] = max(start[other], start[one] + gap)
    raise AssertionError("the rules allow no schedule")


def end_of(site, starts, zone=None):
    return max(
        start + site["times"][crew][where]
        for (crew, where), start in starts.items()
        if zone in (None, where)
    )


def row_of(site, order):
    """The total, the time and the order, by which the ranking is sorted."""
    starts = earliest_starts(site, order)
    return sum(money_of(site, order, starts)), end_of(site, starts), order


def money_of(site, order, starts):
    """The cost of the moves, of lateness and of time, as exact fractions."""
    cost = sum(
        matrix[here][there]
        for row, matrix in zip(site["times"], site["costs"], strict=True)
        if matrix
        for here, there in pairwise(zone for zone in order if row[zone] is not None)
    )
    late = 0
    for zone, due in enumerate(site.get("zone_due", ())):
        rate = site["late_cost"][zone] if isinstance(site["late_cost"], list) else site["late_cost"]
        days = end_of(site, starts, zone) - (math.inf if due is None else due)
        late += Fraction(str(rate)) * Fraction(max(days, 0))
    return cost, late, Fraction(str(site.get("day_cost", 0))) * Fraction(end_of(site, starts))


def _crews_in(times, zone):
    return [crew for crew, row in enumerate(times) if row[zone] is not None]
