"""The compiled evaluator against the model, and the annealing alone against brute force."""

from itertools import product

import numpy as np
import pytest

from tests.model.sites import random_site
from tests.solver.general.sites import mixed_case, single_and_mixed_cases
from tests.solver.support import budget
from xl_johnson import Problem
from xl_johnson.model.plans import score
from xl_johnson.solver.core import Shortlist, Site
from xl_johnson.solver.general.annealing.chain import anneal_order
from xl_johnson.solver.general.annealing.cooling import AnnealingInput, CoolingRuns
from xl_johnson.solver.general.annealing.exchanges import (
    Exchange,
    RouteArrays,
    apply_exchange,
    cost_after,
    index_routes,
)
from xl_johnson.solver.general.annealing.starts import starting_orders
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.goals import BetterRow


def anneal(best, steps_per_pair, runs=1):
    inputs = AnnealingInput.of(Flow.of(best.site), best.site.pairs, best.limit, 0)
    annealer = CoolingRuns(inputs, BetterRow(best), 0)
    for _ in range(runs):
        annealer.run_once(budget(), (0.3, 10), steps_per_pair)


@pytest.mark.parametrize("interpreted", [False, True])
def test_every_row_has_the_models_time_and_total(compiled, monkeypatch, interpreted):
    if interpreted:
        monkeypatch.setattr(anneal_order, "compiled", None)
    for seed in range(6 if interpreted else 60):
        site = Site.of(Problem(**random_site(seed, 14, 1 + seed % 8)))
        best = Shortlist(site, 20, 0, site.longest_time)
        best.offer(range(14))
        anneal(best, steps_per_pair=0.5 if interpreted else 5)
        totals, times, orders = zip(*best.entries, strict=True)
        scores = score(site.problem, orders)
        assert len(orders) > 5
        assert (scores.total.tolist(), scores.time.tolist()) == (list(totals), list(times))
        assert all(sorted(order) == list(range(14)) for order in orders)


def test_it_finds_the_best_totals_of_small_sites_and_keeps_their_rules(compiled):
    for case in single_and_mixed_cases():
        best, expected = case.shortlist(top=3, extra=3)
        anneal(best, steps_per_pair=100, runs=2)
        assert [entry.cost for entry in best.entries] == [total for total, _, _ in expected]
        assert set(best.entries) <= set(case.rows)


def test_it_stays_within_its_arrays_where_few_zones_or_none_may_move(monkeypatch):
    monkeypatch.setattr(anneal_order, "compiled", None)  # only the interpreter checks indexes
    for started in range(4):
        site = Site.of(Problem(**random_site(1, 3, 3), started_zones=range(1, started + 1)))
        best = Shortlist(site, 10, 0, site.longest_time)
        best.offer(range(3))
        anneal(best, steps_per_pair=60)
        assert (len(best.entries) > 1) == (started < 2)


def test_the_cost_of_every_exchange_is_that_of_the_order_it_gives():
    chance, size = np.random.default_rng(0), 6
    visits = np.array([[1] * 6, [0, 1, 1, 0, 0, 1], [1, 0, 0, 1, 1, 0]], dtype=bool)
    routes = RouteArrays(visits, chance.integers(0, 1000, (3, size, size)))
    order, changed = chance.permutation(size), np.zeros(size, dtype=int)
    index = np.zeros((3, size + 1, 4), dtype=int)
    index_routes(routes, order, index)
    cuts = [cut for cut in product(range(size + 1), repeat=4) if list(cut) == sorted(cut)]
    for cut, turns in product(cuts, [(True, False), (False, True)]):
        apply_exchange(order, Exchange(*cut, *turns), changed)
        paths = [changed[visited[changed]] for visited in visits]
        cost = sum(c[p[:-1], p[1:]].sum() for c, p in zip(routes.costs, paths, strict=True))
        assert cost_after(routes, order, index, Exchange(*cut, *turns)) == cost


def test_the_starting_orders_keep_the_order_rules():
    for case in map(mixed_case, range(0, 36, 3)):
        allowed = {order for _, _, order in case.rows}
        assert {tuple(order) for order in starting_orders(Flow.of(case.site))} <= allowed
