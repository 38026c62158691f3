"""Where every zone passes from crew to crew after a fixed wait, an order's time is a tour's cost.

A zone's tasks then move as one, so the least delay from its start to the next zone's depends on
those two zones alone. The engines for costs solve that travelling salesman problem.
"""

import numpy as np

from xl_johnson.model.features import Feature
from xl_johnson.model.ticks import Ints
from xl_johnson.solver.core import Budget, Engine, Order, Record, Shortlist, Site, tuning
from xl_johnson.solver.core.arcs import arcs_of
from xl_johnson.solver.cost.anneal_and_prove import ANNEAL_AND_PROVE
from xl_johnson.solver.subset_dp.held_karp import SETS_FOR_COST

_LARGEST_EXACT = 2**48  # sums of costs stay whole in floats, with room for the bounds


class _Tours(Shortlist):
    """The cheapest tours up to a cost."""

    def __init__(self, site: Site, costs: Ints, top: int, ceiling: int) -> None:
        zeros = np.zeros((2, site.size), dtype=np.int64)
        super().__init__(Site(site.problem, zeros, zeros, costs, site.precedes), top, 0, 0)
        self.ceiling = ceiling

    @property
    def cutoff(self) -> int:
        return min(super().cutoff, self.ceiling)

    @property
    def costs_settled(self) -> bool:
        return self.complete or (self.last is not None and super().costs_settled)

    def search(self, starts: list[Order], budget: Budget, seed: int) -> None:
        self.offer_all(starts)
        for engine in (_CUTS_ALONE, SETS_FOR_COST, ANNEAL_AND_PROVE):
            if engine.supports(self.site) and not self.complete:
                engine.run(self, budget, seed)


class _CheapestTour(_Tours):
    """Passes over tours that merely tie with the best, of which there may be millions."""

    @property
    def cutoff(self) -> int:
        return self.entries[0].cost - 1 if self.entries else self.ceiling

    @property
    def costs_settled(self) -> bool:
        return self.complete


def _cut(tours: Shortlist, budget: Budget, seed: int) -> None:
    """These tours have tight bounds, so this mostly beats the subset DP, even uncompiled."""
    budget = budget.share(*tuning.PART_FOR_SMALL_TOURS)
    from xl_johnson.solver.branch_and_cut.arc_branching import BranchAndCut
    from xl_johnson.solver.branch_and_cut.root_bound import solve_root

    if root := solve_root(tours, arcs_of(tours.site, 0), budget):
        BranchAndCut(tours, root).run(budget)


_CUTS_ALONE = Engine(_cut, lambda site: site.is_small and site.size > tuning.SMALL_TOURS)


def delays_of(site: Site) -> tuple[Ints, int]:
    """A matrix and a constant: an order's time is the sum along it, plus the constant."""
    timing = site.problem.timing
    spans = timing.work + timing.wait
    starts = spans.cumsum(axis=0) - spans
    delays = np.zeros_like(site.costs)
    for start, work, move in zip(starts, timing.work, timing.move, strict=True):
        free = (start + work)[:, None] + (0 if move is None else move)
        np.maximum(delays, free - start, out=delays)
    # The last zone adds its whole length. Count every length, and take it off on moving on.
    lengths = spans.sum(axis=0)
    delays -= lengths[:, None]
    least = int(delays.min())
    delays -= least
    np.fill_diagonal(delays, 0)
    return delays, int(lengths.sum()) + least * (site.size - 1)


def _lower_time(record: Record, budget: Budget, seed: int) -> None:
    delays, constant = delays_of(record.site)
    tours = _CheapestTour(record.site, delays, 1, record.time - constant)
    tours.search([record.order], budget, seed)
    record.offer(tours.entries[0].order)
    record.bound = max(record.bound, tours.bound + constant)


def _rank(best: Shortlist, budget: Budget, seed: int) -> None:
    """One sum sorts by two keys, where a tick of the first weighs more than all of the second."""
    site = best.site
    delays, constant = delays_of(site)
    costs, base = (site.costs, 0) if site.flat_cost is None else (site.costs * 0, site.flat_cost)
    rate = site.problem.prices.time_rate
    quickest_only = best.limit == best.min_time and not rate
    if quickest_only:
        first, second = delays, costs
    elif best.limit >= site.longest_time and best.floor == best.min_time and rate.is_integer():
        first, second = costs + int(rate) * delays, delays
    else:
        return
    weight = _most(second) + 1
    if weight * _most(first) > _LARGEST_EXACT:
        return
    allowed = best.limit - constant if quickest_only else _most(first)
    if site.flat_cost is None:
        budget = budget.share(tuning.SHARE_FOR_TOURS)
    tours = _Tours(site, weight * first + second, best.top, weight * (allowed + 1) - 1)
    tours.search([entry.order for entry in best.entries], budget, seed)
    best.offer_all(entry.order for entry in tours.entries)
    if best.quicker is not None:
        return
    if tours.complete:
        best.finish()
    elif quickest_only:
        best.raise_bound(base + tours.bound_on_others - weight * allowed)
    else:
        best.raise_bound(base + tours.bound_on_others // weight + int(rate) * constant)


def _most(costs: Ints) -> int:
    """No order's sum is greater."""
    return int(costs.max(axis=1).sum())


def _is_rigid(site: Site) -> bool:
    timing = site.problem.timing
    fixed = np.array_equal(timing.max_wait[:-1], timing.wait[:-1]) and not timing.ready.any()
    return fixed and bool(site.time_features)


_KNOWN = (Feature.MAX_WAIT, Feature.MOVE_TIME)
NO_WAIT_FOR_TIME = Engine(_lower_time, _is_rigid, _KNOWN)
NO_WAIT_FOR_COST = Engine(_rank, _is_rigid, (*_KNOWN, Feature.DAY_COST))
