"""Runs of annealing. Each heats the best order so far, and lets it cool."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from xl_johnson.model.ticks import Floats, Ints
from xl_johnson.solver.compiled.random_bits import random_state
from xl_johnson.solver.core import Budget, tuning
from xl_johnson.solver.general.annealing.chain import STEPS, Aim, Chain, Heat, Pool, anneal_order
from xl_johnson.solver.general.annealing.evaluator import TaskArrays
from xl_johnson.solver.general.annealing.exchanges import RouteArrays
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.goals import SearchGoal

_SAMPLED_ZONES = 100
RunKind = tuple[float, float]  # see `tuning.HOT_RUNS`


@dataclass(frozen=True)
class AnnealingInput:
    """What the annealing reads and never writes, so that two cores may share it."""

    tasks: TaskArrays
    routes: RouteArrays
    aim: Aim

    @property
    def free_zones(self) -> int:
        return len(self.tasks.ready) - self.aim.started

    @classmethod
    def of(cls, flow: Flow, pairs: Ints, limit: int, time_bound: int) -> "AnnealingInput":
        routes = RouteArrays(flow.route_visits, flow.route_costs)
        time_weight = 0.0 if flow.has_money else 1.0  # where all totals tie, the time ranks
        times = limit, time_bound, time_bound
        move = float(flow.route_costs[:, :_SAMPLED_ZONES].mean(axis=(1, 2)).sum())
        task = float(flow.work.max() + flow.longest_move.max()) + 1
        delay = task * (flow.time_rate + time_weight + float(flow.late_rate.sum()))
        prices = flow.time_rate, time_weight, tuning.HOTTEST * (move + delay)
        aim = Aim(*prices, *times, flow.started, pairs, _neighbours(flow))
        return cls(TaskArrays.of(flow), routes, aim)


class CoolingRuns:
    def __init__(self, inputs: AnnealingInput, goal: SearchGoal, *seed: int) -> None:
        self._inputs = inputs
        self._goal = goal
        self._random = random_state(*seed)
        self._size = size = len(inputs.tasks.ready)
        self._work = _work_of_steps(inputs)
        self._dials = np.array([1.0, 1.0, 0.0])
        rows = goal.top
        self._pool = Pool(
            np.zeros((rows, size), dtype=np.int64),
            np.full(rows, np.inf),
            np.zeros(rows, dtype=np.int64),
        )

    def run_once(self, budget: Budget, kind: RunKind, steps_per_pair: float) -> None:
        """From the best order. It cools sooner if the budget would end before it."""
        if self._is_over(budget):
            return
        order = np.array(self._goal.best_order, dtype=np.int64)
        chain = Chain(order, order.copy(), self._dials)
        hot, length = kind[0], steps_per_pair * self._size**2
        patience = round(kind[1] * self._size**2)
        work, seconds, done = budget.work_left, budget.seconds_left, 0
        progress = 0.0
        while progress < 1 and not self._is_over(budget):
            share = hot * (tuning.LAST_UPHILL_SHARE / hot) ** progress
            heat = Heat(share, tuning.HEAT_STEERING, tuning.PENALTY_STEERING, patience)
            done += self._advance(chain, heat, math.ceil(length / tuning.COOLING_STAGES), budget)
            # Under a work limit the clock must have no say, or the run would not repeat.
            left = budget.work_left / work if work < math.inf else budget.seconds_left / seconds
            progress = max(done / length, (1 - left) * tuning.COOLING_HASTE)

    def keep_running(self, budget: Budget, kinds: Sequence[RunKind]) -> None:
        for kind in cycle(kinds):
            if self._is_over(budget):
                return
            self.run_once(budget, kind, tuning.STEPS_PER_PAIR)

    def _is_over(self, budget: Budget) -> bool:
        """With no zone free to move, the kernel would draw a place past the order's end."""
        return self._inputs.free_zones < 2 or budget.exhausted or self._goal.searched_enough

    def _advance(self, chain: Chain, heat: Heat, steps: int, budget: Budget) -> int:
        """One call of the kernel, short enough for Ctrl-C. Return the steps taken."""
        inputs, pool = self._inputs, self._pool
        work = self._work * anneal_order.slowdown
        allowed = np.ceil(tuning.WORK_PER_ANNEALING_CALL / work).astype(np.int64) + 1
        allowed[STEPS] = min(allowed[STEPS], steps + 1)
        known = pool.totals.copy(), pool.times.copy()
        left = allowed.copy()
        self._random = anneal_order(
            inputs.tasks, inputs.routes, inputs.aim, heat, chain, pool, left, self._random
        )
        budget.spend(float((allowed - left) @ work) + 25 * tuning.WORK_PER_NUMPY_CALL)
        if len(new := np.flatnonzero((pool.totals != known[0]) | (pool.times != known[1]))):
            orders = pool.orders[new].T.astype(np.int16)
            self._goal.take(pool.totals[new], pool.times[new].astype(float), orders)
        return int(allowed[STEPS] - left[STEPS])


def _work_of_steps(inputs: AnnealingInput) -> Floats:
    """The work of trying a step, and what evaluating it and accepting it each add."""
    crews, size = inputs.tasks.work.shape
    routes, matrices = len(inputs.routes.costs), len(inputs.tasks.moves)
    # Matrices that outgrow the processor's cache make each look-up slower.
    cells = (routes + matrices) * size**2
    look_up = tuning.WORK_PER_LOOK_UP * math.sqrt(1 + cells / tuning.CELLS_IN_CACHE)
    step = tuning.WORK_PER_EXCHANGE + routes * (tuning.WORK_PER_EXCHANGE_ROUTE + 3 * look_up)
    evaluation = size * ((crews + 3) * tuning.WORK_PER_EVALUATED_TASK + matrices * look_up)
    return np.array([step, evaluation, size * (1 + 3 * routes) * look_up])


def _neighbours(flow: Flow) -> Ints:
    """By the cost of the moves, or else by their time."""
    matrices = flow.route_costs if flow.routes else list(flow.moves.values())
    if not len(matrices):
        return np.zeros((flow.size, 0), dtype=np.int64)
    distances = np.sum(matrices, axis=0, dtype=float)
    distances = distances + distances.T
    np.fill_diagonal(distances, np.inf)
    nearest = distances.argsort(axis=1, kind="stable")[:, : min(tuning.NEAR_ZONES, flow.size - 1)]
    return np.array(nearest, dtype=np.int64, order="C")
