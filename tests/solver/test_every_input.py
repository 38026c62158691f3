"""`solve` under random mixes of the timing and money inputs, against trying every order."""

import json
from fractions import Fraction
from functools import cache

import pytest

from tests.model.sites import random_site
from tests.solver.timed_sites import all_rows, ranked, rows_of, site_with
from tests.support import reference_files
from xl_johnson import Problem, solve


def mixes(count, first=0):
    for seed in range(first, first + count):
        site = random_site(seed, zones=4 if seed % 5 else 1 + seed % 3)
        size = len(site["times"][0])
        yield seed, site | {"zones": range(size), "started_zones": [size - 1][: seed % 3 == 0]}


def test_the_ranking_is_exact_and_proven():
    for seed, site in mixes(50):
        rows, extra = all_rows(site), (0, 0, 2)[seed % 3]
        result = solve(Problem(**site), top=5, extra_time=extra)
        assert rows_of(result.ranking) == ranked(site, rows, 5, extra)
        assert result.min_time == result.time_bound == min(time for _, time, _ in rows)
        assert result.cost_bound == result.ranking[0].total
        assert result.time_proven and result.cost_proven and result.ranking_proven
        quickest = sum(time == result.min_time for _, time, _ in rows)
        assert result.min_time_orders in (None, quickest)


def test_the_trade_off_sets_time_against_moves_and_lateness():
    for _, site in mixes(20, first=100):
        rate, front = Fraction(str(site.get("day_cost", 0))), []
        for row in sorted(all_rows(site), key=lambda row: row[0] - rate * Fraction(row[1])):
            if not front or row[1] < front[-1][1]:
                front.append(row)
        result = solve(Problem(**site), trade_off=True)
        assert rows_of(result.trade_off) == front[::-1]
        assert result.trade_off_proven
        if "day_cost" in site:
            assert min(plan.total for plan in result.trade_off) == result.ranking[0].total


def test_continuity_is_priced_against_the_same_site_without_it():
    dearer = 0
    for seed in range(12):
        site = site_with("continuous+ready+moves", seed, zones=4, crews=4)
        result = solve(Problem(**site))
        idling = min(time for _, time, _ in all_rows(site | {"continuous": [False] * 4}))
        assert result.without_continuity == (idling if any(site["continuous"]) else None)
        assert result.without_continuity_proven == any(site["continuous"])
        dearer += result.min_time > idling
    assert dearer > 3


def test_dropping_the_order_rules_keeps_the_started_zones():
    for seed in range(6):
        site = site_with("started+moves+day cost", seed, zones=5)
        assert solve(Problem(**site)).without_rules is None
        last = min(set(range(5)) - set(site["started_zones"]))
        result = solve(Problem(**site, last_zone=last))
        assert rows_of([result.without_rules]) == all_rows(site)[:1]


@cache
def cut_short(kinds, work):
    problem = Problem(**site_with(kinds, 2, zones=40, crews=5))
    return problem, solve(problem, time_limit=600, work_limit=work)


@pytest.mark.parametrize("work", [1e-9, 0.03])
@pytest.mark.parametrize("kinds", ["no-wait", "continuous+day cost", "moves+started"])
def test_a_search_cut_short_claims_only_what_is_true(compiled, kinds, work):
    (problem, short), (_, longer) = cut_short(kinds, work), cut_short(kinds, 0.1)
    assert short.time_bound <= longer.min_time and longer.time_bound <= short.min_time
    assert short.min_time <= min(plan.time for plan in short.ranking)
    assert short.cost_bound <= short.ranking[0].total and not short.ranking_proven
    assert not problem.rules.broken_by(short.ranking[0].positions)


@pytest.mark.parametrize("path", reference_files("timing/[st][me]*.json"))
def test_outside_values(path):
    for case in json.loads(path.read_text(encoding="utf-8")):
        names = {"ready": "zone_ready", "started": "started_zones", "due": "zone_due"}
        same = ("times", "costs", "waits", "max_waits", "move_times", "before", "late_cost")
        site = {
            names.get(key, key): case[key] for key in (*same, *names, "day_cost") if key in case
        }
        continuous = [crew in case.get("continuous", ()) for crew in range(len(case["times"]))]
        result = solve(Problem(**site, continuous=continuous), top=5)
        assert result.min_time == case["min_time"] and result.ranking_proven
        rows = [([int(z) for z in p.order], p.time, p.cost, p.total) for p in result.ranking]
        if "ranking" in case:
            assert rows == [tuple(row.values()) for row in case["ranking"]]
