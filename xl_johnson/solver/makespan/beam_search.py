"""The two-ended tree, breadth first, keeping only the most promising nodes of each depth."""

import numpy as np

from xl_johnson.solver.branch_and_bound import shop_of, work_per_node
from xl_johnson.solver.compiled.branching import FREE, branch_layer, make_layer
from xl_johnson.solver.core import Budget, Record, tuning

_MOST_BYTES = 400e6
_NODES_PER_CALL = 4096


def widen_beams(record: Record, budget: Budget) -> None:
    """Ever wider beams, until the next one would not fit into the budget."""
    site = record.site
    widest = int(_MOST_BYTES / (80 * site.crews + 40 * site.size))
    width = 1
    while not record.proven and not budget.exhausted:
        spent, left = budget.spent, budget.seconds_left
        _beam(record, width, budget)
        affordable = min(
            budget.work_left / (budget.spent - spent + 1e-9),
            budget.seconds_left / (left - budget.seconds_left + 1e-9),
        )
        if affordable < tuning.LEAST_WIDENING or width == widest:
            return
        growth = min(tuning.MOST_WIDENING, tuning.WIDENING_MARGIN * affordable)
        width = min(int(width * growth) + 1, widest)


def _beam(record: Record, width: int, budget: Budget) -> None:
    site = record.site
    orders = np.append(np.arange(site.size), 0).astype(np.int16)[None]
    loads = np.zeros((1, 5, site.crews), dtype=np.int64)
    loads[0, FREE] = site.times.sum(axis=1)
    whole = True
    for depth in range(site.size):
        moves = np.empty(len(orders) * (site.size - depth), dtype=np.int64)
        guides = np.empty(len(moves))
        count = 0
        for start in range(0, len(orders), _NODES_PER_CALL):
            if budget.exhausted:
                return
            nodes = slice(start, start + _NODES_PER_CALL)
            part, room = (orders[nodes], loads[nodes]), (moves[count:], guides[count:])
            added = branch_layer(shop_of(site), record.to_beat, depth, part, *room)
            moves[count : count + added] += 2 * start * site.size
            count += added
        budget.spend(tuning.WORK_PER_CALL + 2 * work_per_node(site) * len(orders))
        budget.spend(tuning.WORK_PER_CHILD_CREW * site.crews * count)
        moves = moves[:count]
        if count > width:
            moves, whole = moves[np.sort(np.argpartition(guides[:count], width)[:width])], False
        layer = (
            np.empty((len(moves), site.size + 1), dtype=np.int16),
            np.empty((len(moves), 5, site.crews), dtype=np.int64),
        )
        make_layer(shop_of(site), depth, (orders, loads), moves, layer)
        orders, loads = layer
    if len(orders):
        record.offer(orders[(loads[:, 0] + loads[:, 1]).max(axis=1).argmin(), :-1].tolist())
    if whole:
        record.prove()
