"""The orders that no other beats on both time and cost.

The cheapest order within a time is such a point. A search just under each point's time
either finds a further point or proves that there is none in that gap.
"""

from collections import Counter

from xl_johnson.solver.core import Budget, Order, Record, Shortlist, tuning
from xl_johnson.solver.core.shortlist import Entry
from xl_johnson.solver.engines import find_cheapest


class Front:
    def __init__(self, record: Record, known: list[Order]) -> None:
        self.record = record
        self.site = record.site
        self.points: list[Entry] = []  # from the quickest to the cheapest
        self._bounds: dict[int, int] = {}  # no order within this limit costs less
        self._add(known)

    @property
    def whole(self) -> bool:
        return self.record.proven and not self.open_limits()

    def is_proven(self, point: Entry) -> bool:
        is_quickest = point == self.points[0] and self.record.proven
        none_quicker = is_quickest or self._bound(self._under(point)) > point.cost
        return none_quicker and self._bound(point.time) >= point.cost

    def open_limits(self) -> list[int]:
        """The upper end of each gap that may hide a point."""
        limits = [*map(self._under, self.points[1:]), self.site.longest_time]
        pairs = zip(self.points, limits, strict=True)
        return [limit for point, limit in pairs if self._bound(limit) < point.cost]

    def search(self, limit: int, budget: Budget, seed: int) -> bool:
        """Look for the cheapest order within `limit`, and say whether its cost is proven."""
        best = Shortlist(self.site, 1, self.record.time, max(limit, self.record.time))
        best.floor = best.limit  # a quicker order of the same cost is left to the next search
        for point in self.points:
            best.add(*point)
        find_cheapest(best, budget, seed)
        if best.quicker is not None:
            self.record.offer(best.quicker)
        cost, _, order = best.entries[0]
        self._add([order])
        self._bounds[limit] = max(best.bound, self._bound(limit))
        twin = next(point for point in self.points if point.cost <= cost)
        if best.complete and twin.time + self.site.noise < self.site.time_of(order):
            self.search(twin.time, budget, seed)  # find the order that ranks first at that point
        return best.cost_proven

    def _add(self, orders: list[Order]) -> None:
        site, floor = self.site, self.record.time + self.site.noise
        candidates = sorted(
            Entry(site.cost_of(order), max(site.time_of(order), floor), order)
            for order in {*orders, self.record.order, *(point.order for point in self.points)}
        )
        points = candidates[:1]
        for entry in candidates[1:]:
            if entry.time < points[-1].time - self.site.noise:
                points.append(entry)
        self.points = points[::-1]

    def _under(self, point: Entry) -> int:
        return point.time - 2 * self.site.noise - 1

    def _bound(self, limit: int) -> int:
        return max((bound for within, bound in self._bounds.items() if within >= limit), default=-1)


def find_trade_off(record: Record, known: list[Order], budget: Budget, seed: int) -> Front:
    front = Front(record, known)
    if not record.site.is_small and record.site.flat_cost is None:
        _survey(front, budget.share(tuning.SURVEY_SHARE), seed)
    tries: Counter[int] = Counter()
    slots = tuning.UNPROVEN_SEARCHES
    while (limits := front.open_limits()) and not budget.exhausted:
        limit = min(limits, key=lambda limit: (tries[limit], limit))
        tries[limit] += 1
        share = 1 if record.site.is_small else 1 / slots
        if not front.search(limit, budget.share(share), seed + tries[limit]):
            slots = max(slots - 1, 1)
    return front


def _survey(front: Front, budget: Budget, seed: int) -> None:
    """Spread some searches over the whole range, closer together where time is short."""
    front.search(front.site.longest_time, budget.share(tuning.SHARE_FOR_CHEAPEST_POINT), seed)
    quickest = front.record.time
    span = front.points[-1].time - quickest
    steps = range(1, tuning.SURVEYED_LIMITS + 1)
    limits = sorted({quickest + span * step**2 // (len(steps) + 1) ** 2 for step in steps})
    for done, limit in enumerate(limits):
        if limit > quickest and not budget.exhausted:
            front.search(limit, budget.share(1 / (len(limits) - done)), seed)
