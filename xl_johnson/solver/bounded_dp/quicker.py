"""Stage 1 by sweeps: with no costs and a limit just under the record, does any order get through?

Where the crews' times follow the zones' sizes, the tree meets the same sets again and again.
"""

from xl_johnson.solver.bounded_dp.levels import levels_of
from xl_johnson.solver.bounded_dp.ng_relaxation import Relaxation
from xl_johnson.solver.bounded_dp.sweep import Sweep, widest
from xl_johnson.solver.bounded_dp.widening import with_feasible_ends
from xl_johnson.solver.core import Budget, Record, Shortlist, tuning
from xl_johnson.solver.core.arcs import arcs_of


def sweep_for_time(record: Record, budget: Budget) -> None:
    site, width = record.site.without_costs(), tuning.FIRST_WIDTH_FOR_TIME
    while not record.proven and not budget.exhausted:
        # `Shortlist` adds the rounding noise to its limit, so take it off here.
        quicker = Shortlist(site, 1, 0, record.to_beat - site.noise)
        arcs = arcs_of(site, quicker.limit).possible
        arcs = with_feasible_ends(quicker, arcs, budget.share(tuning.SHARE_FOR_PROBING_ENDS))
        if not (arcs[-1].any() and arcs[:, -1].any()):
            record.prove()
            return
        relaxation = Relaxation(quicker, arcs, levels_of(site, None))
        while not quicker.entries and not quicker.complete:
            if width > widest(site) or relaxation.fill(budget) is None:
                return
            if not Sweep(relaxation, width).run(budget):
                return
            relaxation, width = relaxation.mirrored(), width * (1 if quicker.entries else 2)
        if quicker.entries:
            record.offer(quicker.entries[0].order)
        else:
            record.prove()
