"""Which bounds the tree gets: first those that need no setting up, then tables where they pay."""

import math
from dataclasses import replace

import numpy as np

from xl_johnson.solver.core import Budget, Record, Shortlist, tuning
from xl_johnson.solver.general.bounds.cost_tables import room_for_sets, tabulate_costs
from xl_johnson.solver.general.bounds.late_bound import late_bounds
from xl_johnson.solver.general.bounds.open_sets import allowance
from xl_johnson.solver.general.bounds.outlook import Outlook
from xl_johnson.solver.general.bounds.spanning_bound import cheapest_entries, spanning_bounds
from xl_johnson.solver.general.bounds.tail_tables import TailTables
from xl_johnson.solver.general.bounds.time_bounds import TimeBounds
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.goals import BetterRow, QuickerOrder, SearchGoal
from xl_johnson.solver.general.prefix_tree import PrefixTree
from xl_johnson.solver.general.prefixes import Stepper


def bound_time(bounds: TimeBounds, record: Record, budget: Budget) -> None:
    """The bound that needs no search."""
    rating = bounds.forwards.rate(bounds.stepper.empty(), record.time, budget)
    QuickerOrder(record).raise_bound(rating[1, 0])


def prove_small_time(bounds: TimeBounds, record: Record, budget: Budget) -> None:
    if (tables := bounds.of_all_sets(budget)) is not None:
        _prove_time_with(tables, bounds, QuickerOrder(record), budget)


def prove_time(bounds: TimeBounds, record: Record, budget: Budget) -> None:
    if not bounds.forwards.can_branch:
        return
    trees = {
        PrefixTree(outlook, QuickerOrder(record, outlook is bounds.backwards)): 0.0
        for outlook in (bounds.forwards, bounds.backwards)
    }
    while not record.proven and not budget.exhausted and budget.spent <= tuning.WORK_BEFORE_TABLES:
        _take_turn(trees, budget)
    _close_time_gap(bounds, record, budget)
    while not record.proven and not budget.exhausted:
        _take_turn(trees, budget)


def _take_turn(spent: dict[PrefixTree, float], budget: Budget) -> None:
    """The two directions take turns: one of them is often far easier than the other."""
    tree, part = min(spent, key=spent.__getitem__), budget.share()
    tree.advance(part)
    spent[tree] += part.spent


def _close_time_gap(bounds: TimeBounds, record: Record, budget: Budget) -> None:
    """Half of it first: that takes far fewer sets, and raises the bound even if the rest fails."""
    for share in (0.5, 1):
        limit = record.bound + int(share * (record.to_beat - record.bound))
        if record.proven or (tables := _tables_within(bounds, limit, budget)) is None:
            return
        _prove_time_with(tables, bounds, QuickerOrder(record, within=limit), budget)


def _prove_time_with(
    tables: TailTables, bounds: TimeBounds, goal: SearchGoal, budget: Budget
) -> None:
    tree = PrefixTree(Outlook(bounds.stepper, tables), goal)
    narrowed_to, spent = math.inf, budget.spent
    while not goal.reached and not budget.exhausted:
        if budget.spent - spent > tuning.WORK_BEFORE_TABLES and goal.limit < narrowed_to:
            narrowed_to = goal.limit
            tables = bounds.narrowed(tables, goal.limit, tables.graph.set_count, budget)[0]
            tree.outlook = Outlook(bounds.stepper, tables)
        tree.advance(budget)


def bound_total(flow: Flow, best: Shortlist) -> None:
    """The bound that needs no search."""
    time_cost = np.rint(flow.time_rate * max(best.min_time - best.site.noise, 0))
    best.raise_bound(sum(map(cheapest_entries, flow.routes)) + int(time_cost))


def prove_small_ranking(flow: Flow, bounds: TimeBounds, best: Shortlist, budget: Budget) -> None:
    if (tables := bounds.of_all_sets(budget)) is None:
        return
    stepper = _stepper(flow, bounds)
    outlook = Outlook(stepper, tables, late_bounds=late_bounds(stepper, tables, budget))
    tree = PrefixTree(outlook, BetterRow(best))
    if bounds.work_for_all_sets > tuning.WORK_ON_CHEAP_TABLES:
        tree.advance(budget)  # so that there is a ranking even if the tables are never finished
    tree.outlook = _with_costs(outlook, tables, bounds, best.limit, budget)
    while not best.settled and not budget.exhausted:
        tree.advance(budget)


def prove_ranking(flow: Flow, bounds: TimeBounds, best: Shortlist, budget: Budget) -> None:
    stepper, tails, goal = _stepper(flow, bounds), bounds.forwards.tails, BetterRow(best)
    outlook = Outlook(stepper, tails, late_bounds=late_bounds(stepper, tails, budget))
    total, time, _ = outlook.rate(stepper.empty(), best.limit, budget)[:, 0]
    ends = bounds.possible_ends(best.limit, budget)
    routes = spanning_bounds(
        flow, ends, np.array(best.entries[0].order), budget.share(tuning.SHARE_FOR_TOLLS)
    )
    total += sum(math.ceil(route.whole) for route in routes)
    goal.raise_bound(total)
    outlook = replace(outlook, route_bounds=routes)
    if not outlook.can_branch:
        return
    tree, opening = PrefixTree(outlook, goal), budget.share()
    while opening.spent <= tuning.WORK_BEFORE_TABLES and _is_open(goal, budget):
        tree.advance(opening)
    limit = best.limit
    if flow.time_rate:  # what the other costs leave of the last row's total buys no more time
        spare = best.cutoff - (total - np.rint(flow.time_rate * time))
        limit = min(limit, int((spare + 1) / flow.time_rate) + 1)
    if _is_open(goal, budget) and (tables := _tables_within(bounds, limit, budget)):
        tree.outlook = _with_costs(outlook, tables, bounds, limit, budget)
    while _is_open(goal, budget):
        tree.advance(budget)
    ties = budget.share(work=0 if tree.only_bounds else tuning.WORK_ON_TIES)
    while not goal.reached and not ties.exhausted:
        tree.advance(ties)


def _is_open(goal: SearchGoal, budget: Budget) -> bool:
    return not goal.searched_enough and not budget.exhausted


def _tables_within(bounds: TimeBounds, limit: int, budget: Budget) -> TailTables | None:
    """For the open sets if they are few, or else for all sets."""
    if budget.exhausted:
        return None
    price = bounds.work_for_all_sets
    tables = bounds.of_open_sets(limit, budget.share(tuning.SHARE_FOR_SWEEPS, work=price))
    if tables is None and price < allowance(budget) * tuning.SHARE_FOR_SWEEPS:
        return bounds.of_all_sets(budget)
    return tables


def _with_costs(
    outlook: Outlook, tables: TailTables, bounds: TimeBounds, limit: int, budget: Budget
) -> Outlook:
    flow = outlook.stepper.flow
    tables, sweep = bounds.narrowed(tables, limit, room_for_sets(flow), budget)
    if flow.has_money and sweep and (costs := tabulate_costs(outlook.stepper, sweep, budget)):
        outlook = replace(outlook, cost_tables=costs, route_bounds=())
    return replace(outlook, tails=tables)


def _stepper(flow: Flow, bounds: TimeBounds) -> Stepper:
    return Stepper(replace(flow, moves=bounds.flow.moves))
