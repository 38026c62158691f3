"""CP-SAT, with the model that suits each kind, and our first guess as its start."""

from itertools import pairwise
from time import perf_counter
from typing import Any

from ortools.sat.python import cp_model

from benchmarks.solver.cp_sat_parts import circuit, solve_model
from benchmarks.solver.runs import Run
from benchmarks.solver.timing.flows import FlowCase
from xl_johnson.solver.core import Order, Site
from xl_johnson.solver.makespan.first_guess import first_guess
from xl_johnson.solver.no_wait import delays_of

Choices = dict[tuple[int, int], Any]  # of moves, or of a place and its zone


def run(case: FlowCase, seconds: float) -> Run:
    site = Site.of(case.problem())
    start, started = first_guess(site).order, perf_counter()
    model = cp_model.CpModel()
    build = {"no_wait": _tour, "continuous": _places, "moves": _tour_with_starts}[case.kind]
    choices = build(model, case, site, start)
    solver, status = solve_model(model, seconds)
    seconds = perf_counter() - started
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Run(None, False, seconds)
    chosen = dict(pair for pair, used in choices.items() if solver.value(used))
    order = [site.size]
    for place in range(site.size):
        order.append(chosen[place if build is _places else order[-1]])
    time = site.problem.time_unit.value(site.time_of(order[1:]))
    return Run(time, status == cp_model.OPTIMAL, seconds)


def _tour(model: Any, case: FlowCase, site: Site, start: Order) -> Choices:
    """It is given the same reduction to a tour."""
    delays, arcs = delays_of(site)[0].tolist(), circuit(model, site.size, start)
    model.minimize(
        sum(delays[i][j] * used for (i, j), used in arcs.items() if site.size not in (i, j))
    )
    return arcs


def _places(model: Any, case: FlowCase, site: Site, start: Order) -> Choices:
    """A zone for each place. Each crew starts late enough never to catch up with the one before."""
    zones, horizon = range(site.size), int(case.times.sum())
    at = {(place, zone): model.new_bool_var("") for place in zones for zone in zones}
    for index in zones:
        model.add_exactly_one(at[index, zone] for zone in zones)
        model.add_exactly_one(at[place, index] for place in zones)
    for (place, zone), used in at.items():
        model.add_hint(used, start[place] == zone)
    work = [
        [sum(row[zone] * at[place, zone] for zone in zones) for place in zones]
        for row in case.times.tolist()
    ]
    delays = []
    for early, late in pairwise(work):
        delays.append(model.new_int_var(0, horizon, ""))
        lead = 0
        for place in zones:
            model.add(delays[-1] >= lead + early[place])
            earlier, lead = lead, model.new_int_var(-horizon, horizon, "")
            model.add(lead == earlier + early[place] - late[place])
    model.minimize(sum(delays))
    return at


def _tour_with_starts(model: Any, case: FlowCase, site: Site, start: Order) -> Choices:
    assert case.move_times is not None
    zones, horizon, times = range(site.size), site.longest_time, case.times.tolist()
    arcs = circuit(model, site.size, start)
    starts = [[model.new_int_var(0, horizon, "") for _ in zones] for _ in times]
    end = model.new_int_var(0, horizon, "")
    following = [*starts[1:], [end] * site.size]
    for row, work, moves, later in zip(
        starts, times, case.move_times.tolist(), following, strict=True
    ):
        model.add_no_overlap(model.new_fixed_size_interval_var(row[z], work[z], "") for z in zones)
        for zone in zones:
            model.add(row[zone] + work[zone] <= later[zone])
        for (i, j), used in arcs.items():
            if site.size not in (i, j):
                model.add(row[i] + work[i] + moves[i][j] <= row[j]).only_enforce_if(used)
    model.minimize(end)
    return arcs
