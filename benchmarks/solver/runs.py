"""One solver on one case."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from time import perf_counter
from typing import TypeVar

from benchmarks.solver.cases import Case
from xl_johnson import solve
from xl_johnson.solver.core.site import Order, Site
from xl_johnson.solver.makespan.first_guess import first_guess

COST_PEERS = {"CP-SAT": "cp_sat", "routing": "routing", "DIDPPy": "didp"}
_MOST_ZONES_FOR_PROVERS = 300  # past this, building their models outlasts the limit
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Run:
    value: float | None  # a cost or a time; None where no order was found
    proven: bool
    seconds: float
    bound: float | None = None
    ranking_proven: bool = False


def compare_costs(case: Case, seconds: float) -> dict[str, Run]:
    runs = {"best": _ours(case, "best", seconds), "johnson": _ours(case, "johnson", seconds)}
    if case.size >= 100:
        runs["best, tenth of the limit"] = _ours(case, "best", seconds / 10)
    for name, function in COST_PEERS.items():
        if case.size <= _MOST_ZONES_FOR_PROVERS or name == "routing":
            runs[name] = in_new_process(peer_run, function, case, seconds)
    return runs


def compare_times(case: Case, seconds: float) -> dict[str, Run]:
    result = solve(case.problem(), time_limit=seconds)
    ours = Run(
        *(result.min_time, result.time_proven, result.solve_seconds, result.time_bound),
        ranking_proven=case.costs is not None and result.ranking_proven,
    )
    return {"best": ours, "CP-SAT": in_new_process(peer_run, "cp_sat_time", case, seconds)}


def _ours(case: Case, method: str, seconds: float) -> Run:
    result = solve(case.problem(), method, time_limit=seconds)
    if case.min_time not in (None, result.min_time):
        raise AssertionError(f"{case.name}: time {result.min_time}, not {case.min_time}")
    cost = result.ranking[0].cost
    return Run(
        cost, result.cost_proven, result.solve_seconds, result.cost_bound, result.ranking_proven
    )


def in_new_process(function: Callable[..., Answer], *arguments: object) -> Answer:
    """So that no run leaves memory or threads behind for the next."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peer_run(function: str, case: Case, seconds: float, start: Order | None = None) -> Run:
    from benchmarks.solver import peers

    site = Site.of(case.problem())
    start = start or first_guess(site).order
    started = perf_counter()
    order, proven = getattr(peers, function)(site, start, seconds)
    seconds = perf_counter() - started
    if order is None:
        return Run(None, False, seconds)
    if function == "cp_sat_time":
        return Run(site.time_of(order), proven, seconds)
    if site.time_of(order) > site.time_of(start):
        raise AssertionError(f"{case.name}: {function} broke the time limit")
    return Run(site.cost_of(order), proven, seconds)
