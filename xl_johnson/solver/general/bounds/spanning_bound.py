"""A lower bound on a route's moves at any size: a spanning tree, after Held and Karp.

A path is a spanning tree in which each zone is left once and entered once. That rule is dropped,
and a toll on leaving and on entering each zone is tuned so that the tree nearly keeps it.
"""

import numpy as np

from xl_johnson.model.ticks import NO_LIMIT, Floats, Ints
from xl_johnson.solver.compiled.kernel import Bool2D, Float1D, Float2D, Int1D, Kernel
from xl_johnson.solver.core import Budget, Mask, tuning
from xl_johnson.solver.general.flow import Flow, Route, possible_moves

_RELATIVE_ERROR = 1e-11  # of sums of floats, with room to spare


@Kernel
def weigh_spanning_trees(edges: Float2D, members: Bool2D, weights: Float1D, parents: Int1D) -> None:
    """Prim's rule for each row of `members`. `parents` gets the last tree, with -1 at its root."""
    outside, nearest = np.zeros(len(edges), np.int64), np.zeros(len(edges))
    for row in range(len(members)):
        count = 0
        for zone in range(len(edges)):
            parents[zone] = -1
            if members[row, zone]:
                outside[count], nearest[count] = zone, np.inf
                count += 1
        weight, chosen = 0.0, 0
        while count > 1:
            newest, count = outside[chosen], count - 1
            outside[chosen], nearest[chosen] = outside[count], nearest[count]
            chosen, least = 0, np.inf
            for place in range(count):
                edge = edges[newest, outside[place]]
                if edge < nearest[place]:
                    nearest[place], parents[outside[place]] = edge, newest
                if nearest[place] < least:
                    chosen, least = place, nearest[place]
            weight += least
        weights[row] = weight


class SpanningBound:
    def __init__(self, route: Route, precedes: Mask, may_begin: Mask, may_end: Mask) -> None:
        """`may_begin` and `may_end` mark the zones that may stand at either end of the order."""
        self._zones = zones = np.flatnonzero(route.visits)
        self._numbers = np.append(route.visits.cumsum() - 1, len(zones))
        self._route = route
        before = precedes[np.ix_(zones, zones)]
        self._precedes = precedes
        self._begins, self._ends = (
            np.where(~ruled_out & (allowed[zones] | allowed[~route.visits].any()), 0, np.inf)
            for allowed, ruled_out in ((may_begin, before.any(0)), (may_end, before.any(1)))
        )
        self._leaving, self._entering = np.zeros((2, len(zones)))
        self._edges = self._first_moves = np.zeros((0, 0))
        self.whole = float(cheapest_entries(route))  # the bound on the whole route

    def tune(self, order: Ints, budget: Budget) -> None:
        """Subgradient steps, aimed at the cost of a good `order`."""
        if budget.exhausted:
            return
        size = len(self._zones)
        costs = self._costs()
        visited = order[self._route.visits[order]]
        target = float(self._route.costs[visited[:-1], visited[1:]].sum())
        leaving = np.zeros(size)
        entering = -np.nan_to_num(costs.min(axis=0), posinf=0)
        direction, pace, stalled, highest = np.zeros((2, size)), 1.0, 0, -np.inf
        while not budget.exhausted and pace > tuning.LAST_TOLL_PACE and highest <= target - 1:
            bound, surplus = self._relax(costs, leaving, entering)
            budget.spend(size**2 * tuning.WORK_PER_TOLLED_MOVE + 25 * tuning.WORK_PER_NUMPY_CALL)
            stalled += 1
            if bound > highest:
                highest, self._leaving, self._entering, stalled = bound, leaving, entering, 0
                self.whole = max(self.whole, bound)
            if stalled > tuning.TOLL_PATIENCE:
                pace, stalled = pace / 2, 0
            if not surplus.any():
                break
            direction = surplus + tuning.TOLL_MOMENTUM * direction
            aim = min(target, tuning.TOLL_AIM * self.whole + target / size)
            step = pace * (aim - bound) / max(float((direction**2).sum()), 1)
            leaving, entering = leaving + step * direction[0], entering + step * direction[1]

    def after(self, left: Mask, place: Ints, lasts: Ints, budget: Budget) -> Floats:
        """For prefixes, each with its `place` among the columns of `left`, and its last zone."""
        if not self._edges.size:
            entered = self._costs() + self._entering
            self._first_moves = np.vstack([entered, self._begins + self._entering])
            tolled = entered + self._leaving[:, None]
            self._edges = np.minimum(tolled, tolled.T)
        members = np.ascontiguousarray(left[self._zones].T)
        bounds = np.zeros(len(members))
        weigh_spanning_trees(self._edges, members, bounds, np.zeros(len(self._zones), np.int64))
        absent = np.where(members, 0, np.inf)
        bounds += (absent + (self._ends + self._leaving)).min(axis=1)
        bounds -= members @ (self._leaving + self._entering)
        entry = (absent[place] + self._first_moves[self._numbers[lasts]]).min(axis=1)
        steps = float((members.sum(axis=1) ** 2).sum()) + 4 * len(place) * len(self._zones)
        budget.spend(steps * tuning.WORK_PER_TREE_EDGE + 15 * tuning.WORK_PER_NUMPY_CALL)
        bounds = self._less_error(bounds[place] + entry, self._leaving, self._entering)
        return np.where(members.sum(axis=1)[place], bounds.clip(0), 0)

    def _costs(self) -> Floats:
        """Infinite for the moves that the order rules bar: backwards, or past a zone between."""
        moves = np.ix_(self._zones, self._zones)
        before = self._precedes[moves]
        between = before.any(axis=0) & before.any(axis=1)
        passing = before[:, between].astype(np.float32) @ before[between].astype(np.float32) > 0
        barred = before.T | passing | np.eye(len(before), dtype=bool)
        return np.where(barred, np.inf, self._route.costs[moves])

    def _relax(self, costs: Floats, leaving: Floats, entering: Floats) -> tuple[float, Floats]:
        """The bound, and how much too often each zone is left and entered."""
        size = len(costs)
        tolled = costs + leaving[:, None] + entering
        weight, parents = np.zeros(1), np.zeros(size, dtype=np.int64)
        everything = np.ones((1, size), dtype=bool)
        weigh_spanning_trees(np.minimum(tolled, tolled.T), everything, weight, parents)
        one = np.flatnonzero(parents >= 0)
        other = parents[one]
        # Where both directions tie, each counts half, so that symmetric tolls stay symmetric.
        onward = (1 + np.sign(tolled[other, one] - tolled[one, other])) / 2
        joined, shares = np.append(one, other), np.append(onward, 1 - onward)
        surplus = np.array([np.bincount(joined, part, size) for part in (shares, 1 - shares)]) - 1.0
        last, first = (self._ends + leaving).argmin(), (self._begins + entering).argmin()
        surplus[0, last] += 1
        surplus[1, first] += 1
        bound = weight + leaving[last] + entering[first] - leaving.sum() - entering.sum()
        return float(self._less_error(bound, leaving, entering)[0]), surplus

    @staticmethod
    def _less_error(bounds: Floats, leaving: Floats, entering: Floats) -> Floats:
        tolls = np.abs(leaving).sum() + np.abs(entering).sum()
        return np.asarray((bounds - _RELATIVE_ERROR * tolls) * (1 - _RELATIVE_ERROR))


def spanning_bounds(
    flow: Flow, ends: tuple[Mask, Mask], order: Ints, budget: Budget
) -> list[SpanningBound]:
    """One for each route; none in the interpreter, where they would take too long."""
    if not weigh_spanning_trees.compiled:
        return []
    bounds = [SpanningBound(route, flow.precedes, *ends) for route in flow.routes]
    for done, bound in enumerate(bounds):
        bound.tune(order, budget.share(1 / (len(bounds) - done)))
    return bounds


def cheapest_entries(route: Route) -> int:
    """A weaker bound that takes no tuning: all zones but the first are entered from somewhere."""
    costs = route.costs.min(axis=0, where=possible_moves(route.visits), initial=NO_LIMIT)
    return int(costs[route.visits].sum() - costs[route.visits].max())
