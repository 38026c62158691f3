"""The definitions, applied to every order. Shares no code with the solver."""

import random
from dataclasses import dataclass, field
from itertools import pairwise, permutations

import numpy as np

from xl_johnson import Problem

_ALL_ROWS = {}  # of the latest case, which most tests ask about several times


@dataclass
class Case:
    times: list
    costs: list
    waits: list | None = None
    before: list = field(default_factory=list)
    first: int | None = None
    last: int | None = None

    def problem(self):
        return Problem(
            self.times,
            self.costs,
            zones=range(len(self.times[0])),
            waits=self.waits,
            before=self.before,
            first_zone=self.first,
            last_zone=self.last,
        )

    def time(self, order):
        """Here and in `cost`, each place may hold an array: its zone in each of many orders."""
        free = [0] * len(order)  # when each zone can take its next crew
        for crew, row in enumerate(np.array(self.times)):
            clock, waits = 0, np.array(self.waits[crew]) if self.waits else 0 * row
            for place, zone in enumerate(order):
                clock = np.maximum(clock, free[place]) + row[zone]
                free[place] = clock + waits[zone]
        return clock

    def cost(self, order):
        matrices = [np.array(matrix) for matrix in self.costs if matrix]
        return sum(matrix[a, b] for matrix in matrices for a, b in pairwise(order))

    def allows(self, order):
        return (
            self.first in (None, order[0])
            and self.last in (None, order[-1])
            and all(order.index(early) < order.index(late) for early, late in self.before)
        )

    def rows(self, orders=None):
        """(cost, time, order) for each order that keeps the rules, as the ranking sorts them."""
        if orders is None:
            if repr(self) not in _ALL_ROWS:
                _ALL_ROWS.clear()
                _ALL_ROWS[repr(self)] = self.rows(permutations(range(len(self.times[0]))))
            return _ALL_ROWS[repr(self)]
        if not (allowed := list(filter(self.allows, orders))):
            return []
        places = np.array(allowed).T
        costs, times = np.broadcast_arrays(self.cost(places), self.time(places))
        return sorted(zip(costs.tolist(), times.tolist(), allowed, strict=True))

    def ranking(self, top, extra=0, orders=None):
        rows = self.rows(orders)
        limit = min(time for _, time, _ in rows) + extra
        return [row for row in rows if row[1] <= limit][:top]

    def front(self):
        points = []
        for row in self.rows():
            if not points or row[1] < points[-1][1]:
                points.append(row)
        return points[::-1]


def johnson_orders(first, second):
    """Every way of carrying out the rule as it is worded."""

    def place(free, front, back):
        if not free:
            return {front + back}
        smallest = min(min(first[zone], second[zone]) for zone in free)
        orders = set()
        for zone in free:
            if first[zone] == smallest:
                orders |= place(free - {zone}, (*front, zone), back)
            if second[zone] == smallest:
                orders |= place(free - {zone}, front, (zone, *back))
        return orders

    return place(frozenset(range(len(first))), (), ())


def random_case(seed, crews=2, zones=None, rules=False, flat=False):
    """Small ranges, so that ties and zeros are common."""
    chance = random.Random(seed)
    size = zones or chance.choice([1, 2, 3, 4, 5, 5, 6, 6, 6, 7])
    longest, dearest = chance.choice([1, 3, 9, 99]), 0 if flat else chance.choice([1, 4, 50, 10**6])

    def table(rows, most):
        return [[chance.randint(0, most) for _ in range(size)] for _ in range(rows)]

    case = Case(table(crews, longest), [table(size, dearest) for _ in range(crews)])
    if chance.random() < 0.2:
        case.costs[0] = None
    if rules:
        if chance.random() < 0.6:
            case.waits = table(crews, longest)
        order = chance.sample(range(size), size)
        for _ in range(chance.randint(0, size - 1)):
            early, late = sorted(chance.sample(range(size), 2))
            case.before.append((order[early], order[late]))
        case.first = order[0] if chance.random() < 0.3 else None
        case.last = order[-1] if chance.random() < 0.3 else None
    return case


def rows_of(plans):
    return [(plan.cost, plan.time, plan.positions) for plan in plans]
