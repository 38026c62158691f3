"""General solvers on the same problem. Each gives its order, and whether it proved it.

For costs, each is given the minimum time and Johnson's order as a start.
"""

from itertools import pairwise

import didppy as dp
import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from ortools.sat.python import cp_model

from benchmarks.solver.cp_sat_parts import CORES, Moves, circuit, solve_model
from xl_johnson.solver.core.site import Order, Site

Answer = tuple[Order | None, bool]


def cp_sat(site: Site, start: Order, seconds: float) -> Answer:
    """A circuit through a depot, with the level (A's work done less B's) along it."""
    size, limit = site.size, site.time_of(start)
    gain, highest = site.gain.tolist(), (limit - site.peak).tolist()
    lowest = int(site.gain[site.gain < 0].sum())
    model = cp_model.CpModel()
    levels = [model.new_int_var(lowest, high, "") for high in highest]
    moves = circuit(model, site.size, start)
    for (tail, head), used in moves.items():
        if head < size:
            level = levels[tail] + gain[tail] if tail < size else 0
            model.add(levels[head] == level).only_enforce_if(used)
    for zone, level in zip(start, np.cumsum([0, *site.gain[list(start)]]), strict=False):
        model.add_hint(levels[zone], int(level))
    return _cheapest(model, site, moves, seconds)


def cp_sat_crews(site: Site, start: Order, seconds: float) -> Answer:
    """The cost for any number of crews: a circuit, whose moves order each crew's intervals."""
    limit, times, zones = site.time_of(start), site.times.tolist(), range(site.size)
    model = cp_model.CpModel()
    moves = circuit(model, site.size, start)
    starts = [[model.new_int_var(0, limit - time, "") for time in work] for work in times]
    for row, work, finishes in zip(starts, times, site.finishes(start).tolist(), strict=True):
        model.add_no_overlap(model.new_fixed_size_interval_var(row[z], work[z], "") for z in zones)
        for (tail, head), used in moves.items():
            if site.size not in (tail, head):
                model.add(row[tail] + work[tail] <= row[head]).only_enforce_if(used)
        for zone, finish in zip(start, finishes, strict=True):
            model.add_hint(row[zone], finish - work[zone])
    for crew, (row, later) in enumerate(pairwise(starts)):
        for zone in zones:
            model.add(row[zone] + times[crew][zone] + int(site.waits[crew, zone]) <= later[zone])
    return _cheapest(model, site, moves, seconds)


def _cheapest(model: cp_model.CpModel, site: Site, moves: Moves, seconds: float) -> Answer:
    model.minimize(
        sum(int(site.tour_costs[tail, head]) * used for (tail, head), used in moves.items())
    )
    solver, status = solve_model(model, seconds)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    after = {tail: head for (tail, head), used in moves.items() if solver.value(used)}
    order = [after[site.size]]
    while len(order) < site.size:
        order.append(after[order[-1]])
    return tuple(order), status == cp_model.OPTIMAL


def cp_sat_time(site: Site, start: Order, seconds: float) -> Answer:
    """The minimum time for any number of crews: intervals, and one decision per pair of zones."""
    horizon, times = site.time_of(start), site.times.tolist()
    zones = range(site.size)
    model = cp_model.CpModel()
    starts = [[model.new_int_var(0, horizon, "") for _ in zones] for _ in times]
    end = model.new_int_var(0, horizon, "")
    for row, work, later in zip(starts, times, [*starts[1:], [end] * site.size], strict=True):
        model.add_no_overlap(model.new_fixed_size_interval_var(row[z], work[z], "") for z in zones)
        for zone in zones:
            model.add(row[zone] + work[zone] <= later[zone])
    for one in zones:
        for other in range(one):
            first = model.new_bool_var("")
            model.add_hint(first, start.index(one) < start.index(other))
            for row, work in zip(starts, times, strict=True):
                model.add(row[one] + work[one] <= row[other]).only_enforce_if(first)
                model.add(row[other] + work[other] <= row[one]).only_enforce_if(~first)
    model.minimize(end)
    solver, status = solve_model(model, seconds)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    order = sorted(zones, key=lambda zone: [solver.value(row[zone]) for row in starts])
    return tuple(order), status == cp_model.OPTIMAL


def routing(site: Site, start: Order, seconds: float) -> Answer:
    """Guided local search, with the level as a dimension."""
    size, limit = site.size, site.time_of(start)
    offset = -int(site.gain[site.gain < 0].sum())
    manager = pywrapcp.RoutingIndexManager(size + 1, 1, size)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(site.tour_costs.tolist()))
    gains = model.RegisterUnaryTransitVector([*site.gain.tolist(), 0])
    model.AddDimension(gains, 0, int(np.abs(site.gain).sum()), False, "level")
    level = model.GetDimensionOrDie("level")
    level.CumulVar(model.Start(0)).SetValue(offset)
    for zone, peak in enumerate(site.peak.tolist()):
        level.CumulVar(manager.NodeToIndex(zone)).SetMax(offset + limit - peak)
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    parameters.time_limit.FromMilliseconds(int(1000 * seconds))
    model.CloseModelWithParameters(parameters)
    first = model.ReadAssignmentFromRoutes([[manager.NodeToIndex(zone) for zone in start]], True)
    solution = model.SolveFromAssignmentWithParameters(first, parameters)
    if solution is None:
        return None, False
    order, index = [], solution.Value(model.NextVar(model.Start(0)))
    while not model.IsEnd(index):
        order.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    return tuple(order), False


def didp(site: Site, start: Order, seconds: float) -> Answer:
    """Complete anytime beam search, bounded by each zone's cheapest move in and out."""
    size, limit = site.size, site.time_of(start)
    model = dp.Model()
    kind = model.add_object_type(number=size + 1)
    free = model.add_set_var(object_type=kind, target=list(range(size)))
    here = model.add_element_var(object_type=kind, target=size)
    level = model.add_int_var(target=0)
    costs = model.add_int_table(site.tour_costs.tolist())
    for zone in range(size):
        move = dp.Transition(
            name=str(zone),
            cost=costs[here, zone] + dp.IntExpr.state_cost(),
            preconditions=[free.contains(zone), level <= limit - int(site.peak[zone])],
            effects=[
                (free, free.remove(zone)),
                (here, zone),
                (level, level + int(site.gain[zone])),
            ],
        )
        model.add_transition(move)
    model.add_base_case([free.is_empty()])
    moves = np.where(np.eye(size, dtype=bool), site.costs.max(), site.costs)
    for axis in (0, 1):
        least = model.add_int_table([*moves.min(axis=axis).tolist(), 0])
        bound = least[free] if axis == 0 else least[free] + least[here] - least.max(free.add(here))
        model.add_dual_bound((here == size).if_then_else(0, bound))
    solver = dp.CABS(
        model, primal_bound=site.cost_of(start) + 1, time_limit=seconds, threads=CORES, quiet=True
    )
    solution = solver.search()
    return tuple(int(move.name) for move in solution.transitions) or None, solution.is_optimal
