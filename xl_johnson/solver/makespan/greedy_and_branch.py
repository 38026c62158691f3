"""Stage 1 on the compiled path: one core branches while the other improves greedily."""

from dataclasses import replace
from functools import partial

from xl_johnson.model.features import Feature
from xl_johnson.solver.bounded_dp import widening
from xl_johnson.solver.bounded_dp.quicker import sweep_for_time
from xl_johnson.solver.branch_and_bound import Tree
from xl_johnson.solver.compiled import prepare
from xl_johnson.solver.compiled.branching import branch_layer, descend, make_layer
from xl_johnson.solver.compiled.insertion import iterate_greedily
from xl_johnson.solver.core import Budget, Engine, Record, Site, side_by_side, tuning
from xl_johnson.solver.makespan.beam_search import widen_beams
from xl_johnson.solver.makespan.chains import chain_bound
from xl_johnson.solver.makespan.iterated_greedy import improve_greedily

_MOST_MOVES = 20e6  # the kernel needs its own copy of the move times


def _search(record: Record, budget: Budget, seed: int) -> None:
    if not prepare((iterate_greedily, descend, branch_layer, make_layer), budget.clock):
        improve_greedily(record, budget.share(tuning.UNCOMPILED_GREEDY_SHARE), seed, from_neh=True)
        branch(record, budget)
        return
    improve_greedily(record, budget.share(*tuning.PART_FOR_FIRST_TRY), seed, from_neh=True)
    branch(record, budget.share(*tuning.PART_FOR_FIRST_TRY))
    if record.proven:
        return
    twin, site = replace(record), record.site
    few = site.size <= tuning.ZONES_SWEPT_FOR_TIME and 2 < site.crews <= tuning.CREWS_SWEPT_FOR_TIME
    sweeps = few and prepare(widening.KERNELS, budget.clock)

    def prove(budget: Budget) -> bool:
        improve_greedily(record, budget.share(*tuning.PART_FOR_GREEDY), seed + 1)
        if sweeps:
            widen_beams(record, budget.share(*tuning.PART_BEFORE_SWEEPS))
            branch(record, budget.share(*tuning.PART_BEFORE_SWEEPS))
            sweep_for_time(record, budget.share(tuning.TIME_SWEEPS_SHARE))
        # Beams find the quicker orders; only small trees can be searched to their end.
        may_end = site.size <= tuning.ZONES_IN_WHOLE_TREE
        widen_beams(record, budget.share(tuning.SHARE_BEFORE_WHOLE_TREE if may_end else 1))
        branch(record, budget)
        return record.proven

    def search(budget: Budget) -> bool:
        improve_greedily(twin, budget, seed + 2)
        return False

    side_by_side(prove, search, budget)
    if not record.proven:
        record.merge(twin)


def branch(record: Record, budget: Budget) -> None:
    tree = Tree(record.site, any_order=True)
    while not record.proven and (order := tree.next_order(record.to_beat, budget)):
        record.offer(order)
        if record.site.two_crews:
            tree.restart()
    if tree.exhausted:
        record.prove()


def _search_chains(record: Record, budget: Budget, seed: int) -> None:
    """The tree does not know these rules, so both cores improve greedily."""
    site = record.site
    record.bound = max(record.bound, chain_bound(site))
    if record.proven:
        return
    prepare([iterate_greedily], budget.clock)
    # The general engine follows, with its bounds. On few zones it may reach a proof.
    enough = tuning.WORK_ON_TWENTY_ZONES * (site.size / 20) ** tuning.WORK_GROWTH
    few = site.size <= tuning.ZONES_IN_WHOLE_TREE
    budget = budget.share(tuning.SMALL_CHAINS_SHARE if few else tuning.CHAINS_SHARE, work=enough)
    improve_greedily(record, budget.share(*tuning.PART_FOR_FIRST_TRY), seed, from_neh=True)
    twin = replace(record)

    def improve(goal: Record, seed: int, budget: Budget) -> bool:
        improve_greedily(goal, budget, seed)
        return goal.proven

    side_by_side(partial(improve, record, seed + 1), partial(improve, twin, seed + 2), budget)
    if not record.proven:
        record.merge(twin)


def _suits_chains(site: Site) -> bool:
    cells = site.size**2 * site.crews * (Feature.MOVE_TIME in site.features)
    free = site.size - len(site.problem.rules.started)
    return bool(site.features) and free > tuning.SMALL_WITH_FEATURES and cells <= _MOST_MOVES


GREEDY_AND_BRANCH = Engine(_search)
GREEDY_IN_CHAINS = Engine(_search_chains, _suits_chains, (Feature.CONTINUOUS, Feature.MOVE_TIME))
