"""Both stages. A small site has the tree alone; on a large one, a second core anneals."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from weakref import WeakKeyDictionary

from xl_johnson.solver.compiled import prepare
from xl_johnson.solver.core import Budget, Record, Shortlist, Site, side_by_side, tuning
from xl_johnson.solver.general import proofs
from xl_johnson.solver.general.annealing.chain import anneal_order
from xl_johnson.solver.general.annealing.cooling import AnnealingInput, CoolingRuns, RunKind
from xl_johnson.solver.general.annealing.starts import starting_orders
from xl_johnson.solver.general.bounds.open_sets import allowance
from xl_johnson.solver.general.bounds.spanning_bound import weigh_spanning_trees
from xl_johnson.solver.general.bounds.tails import find_highest_peaks
from xl_johnson.solver.general.bounds.time_bounds import TimeBounds
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.goals import BetterRow, QuickerOrder, SearchGoal

_KERNELS = anneal_order, find_highest_peaks, weigh_spanning_trees


@dataclass(frozen=True)
class _Known:
    """What the searches of one site share."""

    flow: Flow
    time_bounds: TimeBounds
    least_totals: dict[int, int]  # by time limit
    allowances: list[float]  # of the rankings so far


_known: WeakKeyDictionary[Site, _Known] = WeakKeyDictionary()  # an entry goes when its site does


def lower_time(record: Record, budget: Budget, seed: int) -> None:
    bounds = _known_of(record.site).time_bounds
    flow = _known_of(record.site).flow.timed_only()
    if _is_small(bounds, allowance(budget)):
        proofs.bound_time(bounds, record, budget)
        if not record.proven:
            proofs.prove_small_time(bounds, record, budget)
    if record.proven or budget.exhausted:
        return
    for order in starting_orders(flow):
        record.offer(order)
    prepare(_KERNELS, budget.clock)
    proofs.bound_time(bounds, record, budget)
    inputs = AnnealingInput.of(
        flow, record.site.pairs, record.site.longest_time, record.bound - record.site.noise
    )
    prove = partial(proofs.prove_time, bounds, record)
    _anneal_and_prove(inputs, QuickerOrder(record), prove, budget, seed)


def rank_by_total(best: Shortlist, budget: Budget, seed: int) -> None:
    known = _known_of(best.site)
    proofs.bound_total(known.flow, best)
    for limit, total in known.least_totals.items():
        if limit >= best.limit:
            best.raise_bound(total)
    known.allowances.append(allowance(budget))
    if _is_small(known.time_bounds, allowance(budget) / tuning.RANKING_TABLES_WORK):
        proofs.prove_small_ranking(known.flow, known.time_bounds, best, budget)
    if not best.settled and not budget.exhausted:
        _rank_large(known, best, budget, seed)
    known.least_totals[best.limit] = best.bound


def _rank_large(known: _Known, best: Shortlist, budget: Budget, seed: int) -> None:
    best.offer_all(starting_orders(known.flow))
    prepare(_KERNELS, budget.clock)
    # A quicker order voids the ranking. Late in the search, too little time is left for another.
    at_min_time = AnnealingInput.of(
        known.flow, best.site.pairs, best.limit, best.min_time - best.site.noise
    )
    is_early = known.allowances[-1] > known.allowances[0] * tuning.SHARE_LEFT_TO_RANK_ANEW
    is_early &= known.flow.free_zones <= tuning.ZONES_WITH_MANY_RUNS
    prove = partial(proofs.prove_ranking, known.flow, known.time_bounds, best)
    _anneal_and_prove(at_min_time, BetterRow(best), prove, budget, seed, takes_quicker=is_early)


def _anneal_and_prove(
    inputs: AnnealingInput,
    goal: SearchGoal,
    prove: Callable[[Budget], None],
    budget: Budget,
    seed: int,
    takes_quicker: bool = False,
) -> None:
    final = inputs
    if takes_quicker:
        inputs = replace(inputs, aim=inputs.aim._replace(least_time=0))
    first = CoolingRuns(inputs, goal, seed)
    # The tree prunes by the best orders known, so it starts from good ones.
    opening = budget.share(*tuning.PART_FOR_OPENING)
    for _ in range(tuning.OPENING_RUNS):
        first.run_once(opening, tuning.HOT_RUNS[0], tuning.OPENING_STEPS_PER_PAIR)
    if goal.reached:
        return
    share = next(share for most, share in tuning.PROVING_SHARES if inputs.free_zones <= most)

    def prove_then_anneal(part: Budget) -> None:
        prove(part.share(share))
        first.keep_running(part, tuning.HOT_RUNS)

    def polish(part: Budget) -> None:
        CoolingRuns(final, goal, seed, 2).keep_running(part, tuning.MILD_RUNS)

    # The cores compare notes once. If a quicker order turns up then, time is left to rank anew.
    main = budget.share(tuning.SHARE_BEFORE_POLISH)
    kinds = (
        tuning.HOT_RUNS if inputs.free_zones <= tuning.ZONES_WITH_MANY_RUNS else tuning.MILD_RUNS
    )
    _beside_annealer(prove_then_anneal, inputs, goal, kinds, main, seed, 1)
    if not goal.searched_enough:
        _beside_annealer(polish, final, goal, tuning.MILD_RUNS, budget.share(), seed, 3)


def _beside_annealer(
    task: Callable[[Budget], None],
    inputs: AnnealingInput,
    goal: SearchGoal,
    kinds: Sequence[RunKind],
    budget: Budget,
    *seed: int,
) -> None:
    twin = goal.fork()

    def lead(part: Budget) -> bool:
        task(part)
        return goal.searched_enough

    def follow(part: Budget) -> bool:
        is_open = not twin.reached
        CoolingRuns(inputs, twin, *seed).keep_running(part, kinds)
        # Under a work limit the run must repeat, so the first core may not be stopped from here.
        budget.cancelled = is_open and twin.reached and budget.work == math.inf
        return False

    side_by_side(lead, follow, budget)
    if not goal.searched_enough:  # or the second core was stopped at a moment that never repeats
        goal.merge(twin)


def _known_of(site: Site) -> _Known:
    if site not in _known:
        flow = Flow.of(site)
        _known[site] = _Known(flow, TimeBounds(flow), {}, [])
    return _known[site]


def _is_small(bounds: TimeBounds, work: float) -> bool:
    """Then the tree needs no compiler, and its beams find as good orders as the annealing."""
    affordable = bounds.work_for_all_sets < max(work / 2, tuning.WORK_ON_CHEAP_TABLES)
    return affordable and bounds.flow.free_zones <= tuning.SMALL_WITH_FEATURES
