"""The compiled engines together: against brute force, then against the search over sets."""

import pytest

from benchmarks.solver.cases import FAMILIES, generate
from benchmarks.solver.hard_cases import generate_hard
from tests.solver.brute_force import johnson_orders, random_case, rows_of
from xl_johnson import solve


def assert_right(result, rows):
    assert result.time_proven and result.cost_proven
    assert [plan.cost for plan in result.ranking] == [cost for cost, _, _ in rows]
    assert not result.ranking_proven or rows_of(result.ranking) == rows


def threads_for(seed):
    """A second core only anneals until the first has its proof, so most sites do without."""
    return 2 if seed % 5 == 0 else 1


@pytest.mark.parametrize("crews", [2, 3, 5])
def test_best_gives_the_whole_ranking(as_if_large, crews):
    proven = 0
    for seed in range(30):
        case = random_case(seed, crews, rules=seed % 2, flat=seed % 7 == 0)
        top, extra = (1, 4, 10)[seed % 3], (0, 0, 3, 1000)[seed % 4]
        limits = {"time_limit": 100, "work_limit": 2, "threads": threads_for(seed)}
        result = solve(case.problem(), top=top, extra_time=extra, **limits)
        assert_right(result, case.ranking(top, extra))
        proven += result.ranking_proven
    assert proven >= 20  # the others end with only a tie for the last row open


def test_johnson_ranks_every_tie_variant(as_if_large):
    for seed in range(40):
        case = random_case(seed, flat=seed % 7 == 0)
        result = solve(case.problem(), method="johnson", time_limit=100, threads=threads_for(seed))
        assert_right(result, case.ranking(10, orders=johnson_orders(*case.times)))


@pytest.mark.parametrize("crews", [2, 3])
def test_the_trade_off_has_every_point(as_if_large, crews):
    for seed in range(8):
        case = random_case(seed, crews, zones=6, rules=seed % 2)
        result = solve(case.problem(), trade_off=True, time_limit=100, threads=threads_for(seed))
        assert result.trade_off_proven
        assert [row[:2] for row in rows_of(result.trade_off)] == [row[:2] for row in case.front()]


@pytest.mark.parametrize("family", FAMILIES)
def test_both_paths_agree_at_sixteen_zones(family, request):
    problem = generate(family, 16, 2, seed=1).problem()
    by_sets = solve(problem, time_limit=100)
    assert by_sets.ranking_proven
    request.getfixturevalue("as_if_large")
    assert_right(solve(problem, time_limit=100), rows_of(by_sets.ranking))


@pytest.mark.parametrize("family", FAMILIES)
def test_twenty_five_zones_are_proven(compiled, family):
    assert solve(generate(family, 25, 2, seed=1).problem(), time_limit=100).cost_proven


@pytest.mark.parametrize("crews", [3, 10])
def test_fifteen_zones_are_proven_in_both_stages(crews):
    result = solve(generate("site", 15, crews, seed=1).problem(), time_limit=100)
    assert result.time_proven and result.ranking_proven


@pytest.mark.parametrize("family", ["estate", "mixed"])
def test_twenty_five_zones_and_five_crews_are_proven(compiled, family):
    result = solve(generate_hard(family, 25, 5, seed=2).problem(), time_limit=100)
    assert result.time_proven and result.ranking_proven


@pytest.mark.parametrize("family", ["estate", "mixed"])
def test_both_paths_agree_with_five_crews(family, request):
    problem = generate_hard(family, 13, 5, seed=1).problem()
    by_sets = solve(problem, extra_time=2, time_limit=100)
    assert by_sets.ranking_proven
    request.getfixturevalue("as_if_large")
    assert_right(solve(problem, extra_time=2, time_limit=100), rows_of(by_sets.ranking))
