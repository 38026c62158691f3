"""Sites past brute force, through `solve`: proofs, limits, repeats, progress and Ctrl-C."""

from dataclasses import replace

import pytest

from tests.solver.general.sites import estate
from tests.solver.timed_sites import rows_of
from xl_johnson import Problem, solve
from xl_johnson.solver.compiled.kernel import KERNELS
from xl_johnson.solver.core import budget, tuning


def test_tables_of_all_sets_and_of_open_sets_prove_the_same_ranking(compiled, monkeypatch):
    small = solve(estate(13, 4), time_limit=600)
    for name in ("SMALL_WITH_FEATURES", "WORK_BEFORE_TABLES", "MOST_SETS_IN_ALL", "FEW_SETS"):
        monkeypatch.setattr(tuning, name, 0)
    large = solve(estate(13, 4), time_limit=600, threads=1)
    assert small.ranking_proven and large.ranking_proven and large.time_proven
    assert rows_of(small.ranking) == rows_of(large.ranking)


def test_started_zones_make_a_large_site_small(monkeypatch):
    for kernel in KERNELS:
        monkeypatch.setattr(kernel, "compiled", None)
    problem = estate(40, 3, started_zones=range(1, 35), day_cost=100)
    result = solve(problem, time_limit=600, may_compile=False)
    assert result.ranking_proven and not result.warnings
    assert not any(kernel.compiled for kernel in KERNELS)
    assert {plan.positions[:34] for plan in result.ranking} == {tuple(range(34))}


def test_a_site_on_which_all_orders_tie_is_ranked_in_dictionary_order():
    problem = Problem([[2] * 10] * 10, move_times=[1] * 10, zone_due=[99] * 10, late_cost=1)
    result = solve(problem, top=3, time_limit=600, work_limit=2)
    assert result.ranking_proven
    assert [plan.positions[-3:] for plan in result.ranking] == [(7, 8, 9), (7, 9, 8), (8, 7, 9)]


@pytest.mark.parametrize("zones", [40, 70])  # past 62, a set no longer fits into a machine word
def test_a_work_limit_repeats_and_leaves_a_useful_bound(compiled, zones):
    problem = estate(zones, 4, day_cost=200, before=[(7, 3)])
    one, other = (
        replace(solve(problem, time_limit=600, work_limit=0.25), solve_seconds=0) for _ in range(2)
    )
    assert one == other
    assert len(one.ranking) == 10 and not one.ranking_proven
    assert 0.9 * one.ranking[0].total < one.cost_bound < one.ranking[0].total
    assert 0.9 * one.min_time < one.time_bound <= one.min_time
    assert not any(problem.rules.broken_by(plan.positions) for plan in one.ranking)


@pytest.mark.parametrize("zones", [16, 80])
def test_ctrl_c_during_the_ranking_gives_the_best_so_far(compiled, monkeypatch, zones):
    def interrupt(progress):
        if progress.stage.startswith("Ranking"):
            raise KeyboardInterrupt

    monkeypatch.setattr(budget, "_REPORT_EVERY", 0.001)
    problem = estate(zones, 3, day_cost=200)
    result = solve(problem, time_limit=600, work_limit=0.5, progress=interrupt)
    assert result.interrupted and not result.ranking_proven
    assert 0 < result.cost_bound < result.ranking[0].total
