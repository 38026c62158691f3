"""CP-SAT under every rule: intervals, and a circuit for the crews that work in the same zones."""

from collections import defaultdict
from itertools import pairwise
from time import perf_counter
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from benchmarks.solver.cp_sat_parts import solve_model
from benchmarks.solver.runs import Run
from xl_johnson import Problem
from xl_johnson.model.plans import plan_of
from xl_johnson.model.schedule import start_ticks
from xl_johnson.model.ticks import NO_LIMIT
from xl_johnson.solver.core import Order, Site


def run(problem: Problem, start: Order, seconds: float) -> Run:
    """The least total. Without `Day_Cost`, that keeps the time of `start`."""
    started = perf_counter()
    site = Site.of(problem)
    priced = problem.day_cost is not None
    flow = _FlowModel(site, start, problem.timing.horizon if priced else site.time_of(start))
    flow.model.minimize(flow.total())
    solver, status = solve_model(flow.model, seconds)
    seconds = perf_counter() - started
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Run(None, False, seconds)
    plan = plan_of(problem, np.argsort([solver.value(rank) for rank in flow.ranks]))
    bound = problem.cost_unit.value(int(solver.best_objective_bound))
    return Run(plan.total, status == cp_model.OPTIMAL, seconds, bound)


class _FlowModel:
    """Every variable has a hint, from the order `start`."""

    def __init__(self, site: Site, start: Order, horizon: int) -> None:
        self.model: Any = cp_model.CpModel()
        self._problem, self._timing = site.problem, site.problem.timing
        self._start, self._horizon = start, horizon
        self.ranks = [self._number(site.size - 1, start.index(zone)) for zone in range(site.size)]
        self._end = self._number(horizon, site.time_of(start))
        self._starts: dict[tuple[int, int], Any] = {}
        self._hints = start_ticks(self._timing, start)[:, np.argsort(start)]
        self._zone_ends = [self._add_zone(zone) for zone in range(site.size)]
        for early, late in site.pairs.tolist():
            self.model.add(self.ranks[early] < self.ranks[late])
        routes = defaultdict(list)
        for crew, works in enumerate(self._timing.works):
            routes[tuple(np.flatnonzero(works).tolist())].append(crew)
        self._moves = [self._add_route(zones, crews) for zones, crews in routes.items() if zones]

    def total(self) -> Any:
        """The cases' rates are whole numbers of ticks."""
        prices, total = self._problem.prices, sum(self._moves)
        ends = (self._hints + self._timing.work).max(axis=0, where=self._timing.works, initial=0)
        for zone in np.flatnonzero(prices.due != NO_LIMIT).tolist():
            due = int(prices.due[zone])
            late = self._number(self._horizon, max(ends[zone] - due, 0))
            self.model.add(late >= self._zone_ends[zone] - due)
            total += round(prices.late_rate[zone]) * late
        return total + round(prices.time_rate) * self._end

    def _number(self, most: int, hint: int) -> Any:
        number = self.model.new_int_var(0, most, "")
        self.model.add_hint(number, int(hint))
        return number

    def _finish(self, crew: int, zone: int) -> Any:
        return self._starts[crew, zone] + int(self._timing.work[crew, zone])

    def _add_zone(self, zone: int) -> Any:
        """Returns the zone's end."""
        model, timing = self.model, self._timing
        crews = np.flatnonzero(timing.works[:, zone]).tolist()
        for crew in crews:
            self._starts[crew, zone] = self._number(self._horizon, self._hints[crew, zone])
        model.add(self._starts[crews[0], zone] >= int(timing.ready[zone]))
        for crew, later in pairwise(crews):
            gap = self._starts[later, zone] - self._finish(crew, zone)
            longest = min(int(timing.max_wait[crew, zone]), self._horizon)
            model.add_linear_constraint(gap, int(timing.wait[crew, zone]), longest)
        model.add(self._end >= self._finish(crews[-1], zone))
        return self._finish(crews[-1], zone)

    def _add_route(self, zones: tuple[int, ...], crews: list[int]) -> Any:
        """Returns the cost of its moves. The circuit's node 0 is a depot."""
        model, timing, problem = self.model, self._timing, self._problem
        for crew in crews:
            model.add_no_overlap(
                model.new_fixed_size_interval_var(self._starts[crew, z], timing.work[crew, z], "")
                for z in zones
            )
        matrices = (problem.costs[crew] for crew in crews)
        costs = [problem.cost_unit.ticks(matrix) for matrix in matrices if matrix is not None]
        hinted = set(pairwise([-1, *(zone for zone in self._start if zone in zones), -1]))
        nodes, arcs, paid = list(enumerate((-1, *zones))), [], []
        for tail, here in nodes:
            for head, there in nodes[:tail] + nodes[tail + 1 :]:
                used = model.new_bool_var("")
                model.add_hint(used, (here, there) in hinted)
                arcs.append((tail, head, used))
                if tail and head:
                    self._add_move(crews, here, there, used)
                    paid.append(sum(int(matrix[here, there]) for matrix in costs) * used)
        model.add_circuit(arcs)
        return sum(paid)

    def _add_move(self, crews: list[int], here: int, there: int, used: Any) -> None:
        self.model.add(self.ranks[here] < self.ranks[there]).only_enforce_if(used)
        for crew in crews:
            move = self._timing.move[crew]
            arrival = self._finish(crew, here) + (0 if move is None else int(move[here, there]))
            start = self._starts[crew, there]
            rule = start == arrival if self._timing.continuous[crew] else start >= arrival
            self.model.add(rule).only_enforce_if(used)
