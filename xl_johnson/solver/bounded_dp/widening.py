"""Ever stronger bounds and ever wider sweeps, until one sweep drops nothing that matters.

Sweeps take turns from the two ends of the order. Each fills the next one's table, so that what
the limit costs at the beginning and at the end adds up in the bound.
"""

from xl_johnson.solver.bounded_dp.levels import levels_of
from xl_johnson.solver.bounded_dp.ng_relaxation import Relaxation
from xl_johnson.solver.bounded_dp.sweep import Sweep, widest
from xl_johnson.solver.branch_and_bound import Tree
from xl_johnson.solver.compiled.branching import descend
from xl_johnson.solver.compiled.relaxed_paths import fill_paths, trace_path
from xl_johnson.solver.compiled.set_layers import extend_sets
from xl_johnson.solver.core import Budget, Mask, Shortlist, tuning
from xl_johnson.solver.core.crew_pairs import pairs_of

KERNELS = fill_paths, trace_path, extend_sets, descend
_MOST_TABLE_BYTES = 130e6  # two are held at a time


def search_layers(best: Shortlist, arcs: Mask, budget: Budget) -> None:
    """Ranks `best` by sweeps. Where no proof is in reach, it uses only a part of the budget."""
    site = best.site
    modest = budget.share(tuning.BOUND_SHARE)
    if not site.two_crews:
        arcs = with_feasible_ends(best, arcs, modest.share(tuning.SHARE_FOR_PROBING_ENDS))
    pair = None if site.variants else pairs_of(site, best.limit, arcs)[0]
    relaxation: Relaxation | None = Relaxation(best, arcs, levels_of(site, pair))

    def allowance() -> Budget:
        return budget if _in_reach(best) else modest

    for neighbours, steps, pace, width, beam in tuning.STAGES:
        if relaxation is None:
            return
        if relaxation.table_bytes(neighbours) <= _MOST_TABLE_BYTES:
            relaxation.remember(neighbours)
            relaxation.tune(allowance().share(tuning.PRIZE_SHARE), steps, pace)
            if relaxation.fill(allowance()) is None:
                return
        for _ in range(1 if site.variants else 2):
            beam &= site.size <= tuning.ZONES_PROVEN_IN_LAYERS
            relaxation = _sweep(relaxation, width, beam, allowance())
    while relaxation is not None and width < widest(site):
        width *= tuning.SWEEP_GROWTH
        relaxation = _sweep(relaxation, width, False, allowance())


def with_feasible_ends(best: Shortlist, arcs: Mask, budget: Budget) -> Mask:
    """Without the first and last zones for which a short search shows that no order is in time."""
    arcs = arcs.copy()
    for site, ends in ((best.site, arcs[-1, :-1]), (best.site.mirrored(), arcs[:-1, -1])):
        tree = Tree(site, any_order=True)
        for zone in ends.nonzero()[0].tolist() if site.size > 1 else []:
            tree.restart([zone])
            order = tree.next_order(best.limit, budget.share(work=tuning.WORK_PER_PROBED_END))
            ends[zone] = order is not None or not tree.exhausted
    return arcs


def _sweep(
    relaxation: Relaxation | None, width: int, beam: bool, budget: Budget
) -> Relaxation | None:
    """Gives the relaxation for the next sweep, or None where there should be none."""
    if relaxation is None or relaxation.best.costs_settled or budget.exhausted:
        return None
    turning = relaxation.site.variants is None  # Johnson's ties are told from the front only
    sweep = Sweep(relaxation, width, beam, seeding=turning)
    if not sweep.run(budget) or relaxation.best.costs_settled:
        return None
    return sweep.opposite(budget) if turning else relaxation


def _in_reach(best: Shortlist) -> bool:
    size, cost = best.site.size, best.entries[0].cost
    is_close = cost - best.bound <= tuning.GAP_WORTH_WIDENING * cost
    return size <= tuning.ZONES_IN_REACH or (is_close and size <= tuning.ZONES_PROVEN_IN_LAYERS)
