"""Better orders on rigid sites: keep both ends of the best order, and sweep the stretch between.

A beam over the whole order often uses up the few zones with which it could end in time. A fixed
end cannot be used up. Each acts as one zone, whose times are the steps between the crews' finishes.
"""

import numpy as np

from xl_johnson.solver.bounded_dp.levels import levels_of
from xl_johnson.solver.bounded_dp.ng_relaxation import Relaxation
from xl_johnson.solver.bounded_dp.sweep import Sweep
from xl_johnson.solver.core import Budget, Order, Shortlist, Site, tuning
from xl_johnson.solver.core.arcs import arcs_of
from xl_johnson.solver.core.crew_pairs import pairs_of


def sweep_stretch(best: Shortlist, order: Order, places: range, budget: Budget) -> Order:
    """An order that is no dearer, and differs only in those places."""
    before, inner, after = (
        order[: places.start],
        order[places.start : places.stop],
        order[places.stop :],
    )
    site = _between(best.site, before, inner, after)
    local = Shortlist(site, 1, 0, best.limit)
    local.offer(range(site.size))
    arcs = arcs_of(site, local.limit).possible
    first = Relaxation(local, arcs, levels_of(site, pairs_of(site, local.limit, arcs)[0]))
    tuned, steps, pace, remembered = tuning.STRETCH_PRIZES
    first.remember(tuned)
    first.tune(budget, steps, pace)
    first.remember(remembered)
    if len(before) > len(after):
        first = first.mirrored()
    if first.fill(budget) is not None:
        sweep = Sweep(first, tuning.STRETCH_SEEDING_WIDTH, seeding=True)
        if sweep.run(budget) and not local.costs_settled and (second := sweep.opposite(budget)):
            Sweep(second, tuning.STRETCH_WIDTH, beam=True).run(budget)
    return (*before, *(inner[zone - 1] for zone in local.entries[0].order[1:-1]), *after)


def _between(site: Site, before: Order, inner: Order, after: Order) -> Site:
    """The zones of `inner`, between a first and a last one that stand for the two ends."""
    depot, nothing = site.size, np.zeros(site.crews, dtype=np.int64)
    head = site.finishes(before)[:, -1] if before else nothing
    tail = site.mirrored().finishes(after[::-1])[:, -1] if after else nothing
    times = np.c_[np.diff(head, prepend=0), site.times[:, inner], np.diff(tail, prepend=0)[::-1]]
    waits = np.c_[nothing, site.waits[:, inner], nothing]
    zones = [before[-1] if before else depot, *inner, after[0] if after else depot]
    precedes = np.pad(site.precedes[np.ix_(inner, inner)], 1)
    precedes[0, 1:] = precedes[:-1, -1] = True
    times, waits = np.ascontiguousarray(times), np.ascontiguousarray(waits)
    return Site(site.problem, times, waits, site.tour_costs[np.ix_(zones, zones)], precedes)
