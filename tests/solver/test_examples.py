"""Published numbers, edge cases and units."""

import json
import math
from functools import cache

import numpy as np
import pytest

from tests.solver.brute_force import random_case
from tests.support import PAPER_COSTS, PAPER_TIMES, reference_files
from xl_johnson import InputError, Problem, solve

PAPER = Problem(PAPER_TIMES, PAPER_COSTS)


def test_johnson_gives_the_papers_table():
    ranking = solve(PAPER, "johnson").ranking
    assert [("".join(plan.order), plan.time, plan.crew_costs, plan.cost) for plan in ranking] == [
        ("324516", 16, [7, 13], 20),
        ("324561", 16, [8, 15], 23),
        ("325461", 16, [12, 12], 24),
        ("325416", 16, [13, 13], 26),
        ("352461", 16, [13, 14], 27),
        ("352416", 16, [14, 15], 29),
    ]


def test_best_beats_the_paper():
    result = solve(PAPER)
    assert str(result) == "2-3-4-5-1-6: time 16 (proven), cost 19 (proven)"
    assert (result.min_time_orders, result.published.cost) == (124, 20)


@pytest.mark.parametrize(
    ("times", "min_time", "count", "published"),
    [
        ([[3.2, 4.7, 2.2, 5.8, 3.1], [4.2, 1.5, 5.0, 4.0, 2.8]], 20.5, 5, "3 1 4 5 2"),
        ([[5, 1, 9, 3, 10], [2, 6, 7, 8, 4]], 30, 2, "2 4 3 5 1"),
        ([[7, 16, 19, 10, 14, 15, 5], [12, 14, 14, 10, 16, 5, 7]], 91, 102, "7 1 4 5 3 2 6"),
        (
            [
                [3, 5, 8, 7, 10, 20, 12, 2, 6, 4, 9, 17, 11, 13, 8],
                [6, 3, 2, 5, 8, 15, 14, 13, 12, 11, 8, 9, 19, 5, 9],
            ],
            141,
            2_563_696_122,
            "8 1 10 9 15 13 7 6 12 5 11 14 4 2 3",
        ),
        (
            [[6, 7, 5, 11, 6, 7, 12], [4, 3, 2, 5, 1, 5, 3], [3, 8, 7, 4, 9, 8, 7]],
            61,
            194,
            "5 3 2 6 7 4 1",
        ),
    ],
)
def test_textbook_examples(times, min_time, count, published):
    result = solve(Problem(times), "johnson", top=100)
    assert (result.min_time, result.min_time_orders) == (min_time, count)
    assert published.split() in [plan.order for plan in result.ranking]


@pytest.mark.parametrize("method", ["best", "johnson"])
@pytest.mark.parametrize("size", [16, 60])
def test_zones_that_are_all_alike_are_not_listed(method, size):
    result = solve(Problem(np.ones((2, size)), np.ones((2, size, size))), method, top=2)
    first = tuple(range(size))
    assert [plan.positions for plan in result.ranking] == [first, (*first[:-2], *first[:-3:-1])]
    assert result.ranking_proven and result.min_time == size + 1
    assert result.min_time_orders == (math.factorial(16) if size == 16 else None)


@cache
def in_whole_units(seed, crews, method, extra):
    return solve(random_case(seed, crews).problem(), method, extra_time=extra)


@pytest.mark.parametrize("unit", [0.1, 1 / 3, 1 / 7, 1 / 1440, 0.37, 1e6, math.pi])
@pytest.mark.parametrize(("method", "crews"), [("best", 2), ("johnson", 2), ("best", 4)])
def test_the_ranking_does_not_depend_on_the_unit(unit, method, crews):
    for seed in range(12):
        case = random_case(seed, crews)
        extra = seed % 3
        expected = in_whole_units(seed, crews, method, extra)
        case.times = [[time * unit for time in row] for row in case.times]
        case.costs = [matrix and (np.array(matrix) * unit).tolist() for matrix in case.costs]
        result = solve(case.problem(), method, extra_time=extra * unit)
        assert [p.order for p in result.ranking] == [p.order for p in expected.ranking]
        assert result.min_time == pytest.approx(expected.min_time * unit)


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (Problem([[1, 2], [9, 9], [1, 2]]), "middle crew's longest time"),
        (Problem([[1, 2]] * 4), "here are 4"),
        (Problem([[1, 2]] * 2, first_zone="2"), "cannot honour Before"),
        (Problem([[5, 5], [1, 1], [1, 2]], waits=[[1, 1], [0, 0], [0, 0]]), "cannot honour waits"),
    ],
)
def test_johnson_says_where_it_does_not_apply(problem, reason):
    with pytest.raises(InputError, match=f"{reason}(.|\n)*'best'"):
        solve(problem, "johnson")


@pytest.mark.parametrize(
    "path",
    reference_files("sites/*-0[12]?.json")
    + reference_files("atsp/ftv3?.json")
    + reference_files("taillard/ta0[036]?.json"),
)
def test_reference_optima_are_proven(compiled, path):
    case = json.loads(path.read_text(encoding="utf-8"))
    result = solve(Problem(case["times"], case.get("costs")), time_limit=100)
    assert result.time_proven and result.cost_proven
    assert (result.min_time, result.ranking[0].cost) == (
        case["min_time"],
        case.get("best_cost") or 0,
    )


def test_an_edit_after_a_solve_is_taken_in():
    problem = Problem([[2, 3, 1], [1, 4, 2]])
    assert solve(problem).min_time == 9
    problem.times[0, 0] = 100
    assert solve(problem).min_time == 105
