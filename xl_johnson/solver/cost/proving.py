"""Which prover suits a site depends on how much its time limit binds."""

import itertools
import math
from typing import NamedTuple

from xl_johnson.solver.bounded_dp.widening import KERNELS, search_layers
from xl_johnson.solver.branch_and_cut.arc_branching import BranchAndCut
from xl_johnson.solver.branch_and_cut.ends_bound import EndsBound
from xl_johnson.solver.branch_and_cut.root_bound import Root, solve_root
from xl_johnson.solver.compiled.descents import fill_descents, find_descents
from xl_johnson.solver.compiled.kernel import Kernel
from xl_johnson.solver.compiled.min_cuts import find_short_cuts
from xl_johnson.solver.core import Budget, Engine, Shortlist, Site, tuning
from xl_johnson.solver.core.arcs import Arcs
from xl_johnson.solver.core.crew_pairs import pairs_of


class Proof(NamedTuple):
    best: Shortlist
    root: Root
    time_binds: bool  # the tours that the linear program favours are too slow


def kernels_to_prove(site: Site) -> list[Kernel]:
    needed = (kernels for prover, kernels in _PROVERS.items() if prover.supports(site))
    return [find_short_cuts, *itertools.chain(*needed)]


def prove(best: Shortlist, arcs: Arcs, budget: Budget) -> None:
    """Raise the bound. Where no proof is in reach, some budget is left for annealing."""
    site = best.site
    root = solve_root(best, arcs, budget.share(tuning.ROOT_SHARE))
    if root is None or best.costs_settled:
        return
    branching = None
    if _is_close(best, root) and site.size <= tuning.ZONES_BRANCHED:
        branching = BranchAndCut(best, root)
        work = tuning.WORK_PER_PROBED_ARC * site.size**2
        branching.run(budget.share(tuning.FIRST_BRANCHING_SHARE, work))
    time_binds = branching is None or branching.too_slow > tuning.FEW_SLOW_TOURS
    branching_share = tuning.TIGHT_BRANCHING_SHARE if time_binds else tuning.BRANCHING_SHARE
    if branching is not None and site.size > tuning.ZONES_PROVEN_IN_LAYERS:
        # Only branching can end in a proof here, and the bound is close already.
        branching.run(budget.share(branching_share))
        branching, budget = None, budget.share(tuning.SHARE_AFTER_BRANCHING)
    for prover in _PROVERS:
        if prover.supports(site) and not best.costs_settled:
            prover.run(Proof(best, root, time_binds), budget, 0)
    if branching is not None:
        branching.run(budget.share(branching_share))


def _is_close(best: Shortlist, root: Root) -> bool:
    cost = best.entries[0].cost
    return cost - root.bound <= tuning.GAP_WORTH_BRANCHING * cost


def _by_layers(proof: Proof, budget: Budget, seed: int) -> None:
    best, root, time_binds = proof
    if time_binds or (not best.site.two_crews and best.site.size <= tuning.ZONES_IN_REACH):
        search_layers(best, root.arcs_within(best.cutoff), budget)


def _by_ends(proof: Proof, budget: Budget, seed: int) -> None:
    best, root, _ = proof
    if not _is_close(best, root) and best.site.variants is None:
        pair = pairs_of(best.site, best.limit, root.reduced < math.inf)[0]
        EndsBound(best, root, pair).run(budget.share(tuning.ENDS_SHARE))


_LAYERS = Engine(_by_layers, lambda site: site.size <= tuning.ZONES_IN_LAYERS)
_ENDS = Engine(_by_ends, lambda site: tuning.ZONES_IN_LAYERS < site.size <= tuning.ZONES_WITH_ENDS)
# In the order in which they are tried, each with the kernels that it calls.
_PROVERS = {
    _LAYERS: KERNELS,
    _ENDS: (fill_descents, find_descents),
}
