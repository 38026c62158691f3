"""The exact search over sets, from start to end."""

from xl_johnson.solver.core import Budget, Engine, Record, Shortlist, Site, tuning
from xl_johnson.solver.subset_dp.completions import completions
from xl_johnson.solver.subset_dp.k_best import rank_orders
from xl_johnson.solver.subset_dp.lattice import Lattice
from xl_johnson.solver.subset_dp.many_crews import tightened_lattice
from xl_johnson.solver.subset_dp.two_crews import TwoCrewLattice, living_sets


def search_sets(best: Shortlist, budget: Budget) -> None:
    """Fill and prove the list, unless the budget runs out."""
    site, with_times = best.site, best.limit > best.floor
    lattice: Lattice | None
    if site.two_crews:
        bits, alive = living_sets(site, best.limit)
        budget.spend(len(alive) * tuning.WORK_PER_SET)
        if not alive[0]:
            best.finish()
            return
        lattice = TwoCrewLattice(site, best.limit, bits, alive)
    else:
        lattice = tightened_lattice(site, best.limit, budget)
    if lattice is not None and (tables := completions(lattice, with_times, budget)):
        rank_orders(lattice, tables, best, budget)


def count_orders(site: Site, min_time: int) -> int | None:
    """How many orders take the minimum time, where that is quick to tell."""
    if site.time_features or not site.two_crews or site.size > tuning.ZONES_COUNTED:
        return None
    limit = min_time + site.noise
    return TwoCrewLattice(site, limit, *living_sets(site, limit)).count_orders()


def _lower_time(record: Record, budget: Budget, seed: int) -> None:
    """Start again after each quicker order, since a tighter limit closes many more moves."""
    site, budget = record.site.without_costs(), budget.share(tuning.SETS_SHARE_OF_TIME)
    while not record.proven and not budget.exhausted:
        found = Shortlist(site, 1, record.time, record.to_beat - site.noise)
        found.floor = -1  # so that every difference in time counts
        search_sets(found, budget)
        if found.entries:
            record.offer(found.entries[0].order)
        if found.complete:
            record.prove()
        elif not found.entries:
            return


def _rank(best: Shortlist, budget: Budget, seed: int) -> None:
    search_sets(best, budget.share(tuning.SETS_SHARE_OF_COST))


SETS_FOR_TIME = Engine(_lower_time, lambda site: site.is_small)
SETS_FOR_COST = Engine(_rank, lambda site: site.is_small)
