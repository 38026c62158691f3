"""What holds when a search ends before its proof."""

import signal

import pytest

from benchmarks.solver.cases import generate
from tests.solver.brute_force import Case, rows_of
from xl_johnson import solve

pytestmark = pytest.mark.usefixtures("compiled")
TIGHT = generate("tight", 80, 2, seed=0)


def assert_valid(case, result):
    plain = Case(case.times.tolist(), case.costs.tolist())
    rows = rows_of(result.ranking)
    assert rows == plain.rows({order for _, _, order in rows})
    assert all(sorted(order) == list(range(case.size)) for _, _, order in rows)
    assert {time for _, time, _ in rows} == {result.min_time}
    assert result.time_bound <= result.min_time
    assert result.cost_bound <= result.ranking[0].cost


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("case", [TIGHT, generate("site", 40, 8, seed=0)], ids=lambda c: c.name)
def test_the_same_seed_and_work_give_the_same_answer(case, threads):
    first, second = (
        solve(case.problem(), seed=3, time_limit=600, work_limit=0.3, threads=threads)
        for _ in range(2)
    )
    assert not first.cost_proven and not first.ranking_proven
    assert (first.ranking, first.cost_bound) == (second.ranking, second.cost_bound)
    assert len(first.ranking) == 10
    assert_valid(case, first)


@pytest.mark.parametrize("work", [1e-9, 0.01, 0.2])
def test_any_amount_of_work_keeps_the_minimum_time_and_beats_johnsons_rule(work):
    result = solve(TIGHT.problem(), time_limit=600, work_limit=work)
    assert_valid(TIGHT, result)
    assert result.time_proven and result.min_time == result.published.time
    assert result.ranking[0].cost <= result.published.cost


def test_a_thousand_zones_get_a_much_cheaper_order():
    case = generate("site", 1000, 2, seed=0)
    result = solve(case.problem(), time_limit=600, work_limit=0.4)
    assert_valid(case, result)
    assert result.ranking[0].cost < 0.7 * result.published.cost


def test_ctrl_c_gives_the_best_so_far(request):
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)  # CI may ignore it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    seen = []

    def press_ctrl_c(progress):
        seen.append(progress)
        signal.raise_signal(signal.SIGINT)

    result = solve(TIGHT.problem(), time_limit=60, progress=press_ctrl_c)
    assert result.interrupted and not result.cost_proven
    assert "Ctrl-C" in result.warnings[-1]
    assert seen[0].time == result.min_time
    assert_valid(TIGHT, result)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_an_unproven_trade_off_is_marked_and_agrees_with_the_ranking():
    result = solve(TIGHT.problem(), trade_off=True, time_limit=600, work_limit=0.5)
    points = [(plan.time, plan.cost) for plan in result.trade_off]
    assert len(points) > 5
    assert points == sorted(points) == sorted(points, key=lambda point: -point[1])
    assert points[0] == (result.min_time, result.ranking[0].cost)
    assert not result.trade_off_proven and not result.trade_off[0].proven


def test_simulation_is_seeded_and_proves_nothing():
    case = generate("site", 12, 4, seed=0)
    first, again, other = (solve(case.problem(), "simulation", seed=seed) for seed in (1, 1, 2))
    assert first.ranking == again.ranking != other.ranking
    assert not (first.time_proven or first.cost_proven or first.ranking_proven)
    assert_valid(case, first)
