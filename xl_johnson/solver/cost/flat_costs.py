"""Where all orders cost the same, the ranking is the quickest orders in dictionary order."""

from collections.abc import Callable, Iterator

import numpy as np

from xl_johnson.solver.branch_and_bound import Tree
from xl_johnson.solver.compiled import prepare
from xl_johnson.solver.compiled.branching import descend
from xl_johnson.solver.core import Budget, Engine, Mask, Shortlist, Site, tuning
from xl_johnson.solver.core.arcs import least_times_if_next

# Lists, lowest first, the zones that can follow a beginning and still finish in time.
NextZones = Callable[[list[int]], Iterator[int]]


def _rank_by_position(best: Shortlist, budget: Budget, seed: int) -> None:
    site = best.site
    searches = site.variants is None and (not site.two_crews or len(site.pairs) > 0)
    if searches:
        prepare([descend], budget.clock)
        budget = budget.share(tuning.SHARE_FOR_TIES, work=tuning.WORK_ON_TIES)
    next_zones = _by_tree(best, budget) if searches else _by_rule(site, best.floor)
    order: list[int] = []
    stack = [next_zones([])]
    found = 0
    while stack and found < best.top and not best.settled:
        zone = next(stack[-1], None)
        if budget.exhausted:
            return
        del order[len(stack) - 1 :]
        if zone is None:
            stack.pop()
        elif len(order) == site.size - 1:
            best.offer([*order, zone])
            found += 1
        else:
            order.append(zone)
            stack.append(next_zones(order.copy()))
    if best.quicker is None and (found == best.top or best.limit == best.floor):
        best.finish()


def _free(site: Site, beginning: list[int]) -> Mask:
    free = np.ones(site.size, dtype=bool)
    free[beginning] = False
    return free


def _by_rule(site: Site, limit: int) -> NextZones:
    rule = site.rule
    johnson = rule.order()

    def next_zones(beginning: list[int]) -> Iterator[int]:
        free = _free(site, beginning)
        rest = johnson[free[johnson]]
        if site.variants is None:
            level = site.gain[~free].sum()
            fits = level + least_times_if_next(site.gain[rest], site.peak[rest]) <= limit
        else:
            ranks = np.stack([rule.early[rest], rule.late[rest]])
            reached = rule.early[~free].max(initial=0)
            fits = ((reached <= ranks) & (ranks <= rule.late[rest].min())).any(axis=0)
        yield from np.sort(rest[fits]).tolist()

    return next_zones


def _by_tree(best: Shortlist, budget: Budget) -> NextZones:
    site = best.site
    tree = Tree(site, any_order=True)
    witness = list(best.entries[0].order)

    def next_zones(beginning: list[int]) -> Iterator[int]:
        free = _free(site, beginning)
        for zone in np.flatnonzero(free & ~site.precedes[free].any(axis=0)).tolist():
            longer = [*beginning, zone]
            if len(longer) < site.size and witness[: len(longer)] != longer:
                tree.restart(longer)
                budget.spend(tuning.WORK_PER_NUMPY_BATCH)
                order = tree.next_order(best.floor, budget)
                if budget.exhausted:
                    return
                if order is None:
                    continue
                best.offer(order)
                witness[:] = order
            yield zone

    return next_zones


DICTIONARY_ORDER = Engine(_rank_by_position, lambda site: site.flat_cost is not None)
