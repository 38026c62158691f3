"""Stage 2 on the compiled path: one core proves while the other anneals.

The provers and the annealer are imported late, since a small site needs neither.
"""

from xl_johnson.solver.compiled import prepare
from xl_johnson.solver.core import Budget, Clock, Engine, Shortlist, Site, side_by_side, tuning
from xl_johnson.solver.core.arcs import Arcs, arcs_of


def load_kernels(site: Site, clock: Clock) -> bool:
    from xl_johnson.solver.compiled.annealing import anneal
    from xl_johnson.solver.cost.proving import kernels_to_prove

    return prepare([anneal, *kernels_to_prove(site)], clock)


def _search(best: Shortlist, budget: Budget, seed: int) -> None:
    from xl_johnson.solver.cost.tournament import Tournament

    site = best.site
    if best.costs_settled:
        return
    arcs = arcs_of(site, best.limit)
    best.raise_bound(arcs.paid)
    if budget.exhausted:
        return
    if load_kernels(site, budget.clock):
        _anneal_and_prove(best, arcs, budget, seed)
    else:
        Tournament(best, arcs, seed).keep_running(budget)


def _anneal_and_prove(best: Shortlist, arcs: Arcs, budget: Budget, seed: int) -> None:
    from xl_johnson.solver.cost.proving import prove
    from xl_johnson.solver.cost.tournament import Tournament

    # The provers prune by the list's last cost, so they start from a good list.
    first = Tournament(best, arcs, seed)
    first.first_run(budget.share(tuning.FIRST_RUN_SHARE))
    twin = best.fork()

    def lead(budget: Budget) -> bool:
        prove(best, arcs, budget)
        first.keep_running(budget)
        return best.costs_settled

    def follow(budget: Budget) -> bool:
        Tournament(twin, arcs, seed, 1).keep_running(budget)
        return False

    side_by_side(lead, follow, budget)
    if not best.costs_settled:
        best.merge(twin)


ANNEAL_AND_PROVE = Engine(_search)
