"""The sweeps over sets, and each bound that prunes them, against brute force."""

import random
from itertools import permutations

import numpy as np
import pytest

from tests.solver.brute_force import random_case
from tests.solver.cost.trials import (
    arcs_for,
    assert_settled,
    assert_true_bounds,
    tight_trials,
    trials,
)
from tests.solver.support import budget
from xl_johnson.solver.bounded_dp.levels import levels_of
from xl_johnson.solver.bounded_dp.ng_relaxation import Relaxation
from xl_johnson.solver.bounded_dp.quicker import sweep_for_time
from xl_johnson.solver.bounded_dp.stretches import sweep_stretch
from xl_johnson.solver.bounded_dp.sweep import Sweep
from xl_johnson.solver.bounded_dp.widening import search_layers, with_feasible_ends
from xl_johnson.solver.core import Record, Shortlist, Site, tuning
from xl_johnson.solver.core.crew_pairs import pairs_of

pytestmark = pytest.mark.usefixtures("compiled")


def relaxation_for(best, neighbours=2):
    arcs = arcs_for(best).possible
    pair = pairs_of(best.site, best.limit, arcs)[0]
    relaxation = Relaxation(best, arcs, levels_of(best.site, pair))
    relaxation.remember(neighbours)
    relaxation.prizes = relaxation.prizes * (np.arange(best.site.size) % 3)  # any prizes are true
    relaxation.fill(budget())
    return relaxation


@pytest.mark.parametrize(("crews", "johnson"), [(2, False), (2, True), (3, False), (6, False)])
def test_the_layers_rank_exactly(crews, johnson):
    for best, rows in trials(60 if crews == 2 else 30, crews, johnson):
        search_layers(best, arcs_for(best).possible, budget())
        assert_settled(best, rows)


@pytest.mark.parametrize("crews", [2, 4, 5])
def test_one_wide_sweep_loses_no_order_to_time_bounds_or_dominance(crews):
    for best, rows in tight_trials(20, crews):
        Sweep(relaxation_for(best), 10_000).run(budget())
        assert best.complete and best.entries == rows[: best.top]


def test_a_narrow_sweep_claims_no_more_than_it_saw():
    unproven = 0
    for best, rows in trials(60):
        Sweep(relaxation_for(best, 0), 2, beam=True).run(budget())
        assert best.bound <= rows[0][0]
        assert not best.complete or best.entries == rows
        unproven += not best.complete
    assert unproven > 10


def bounds_along(relaxation, order):
    """What the table says of the whole order, at each of its places."""
    order = list(order[::-1] if relaxation.backwards else order)
    levels = relaxation.levels
    for done, zone in enumerate(order, 1):
        memory = sum(
            (near in order[:done]) << bit for bit, near in enumerate(relaxation.neighbours[zone])
        )
        level = levels.start + levels.gain[order[:done]].sum()
        rest = relaxation.table[len(order) - done, zone, memory, level]
        prizes = relaxation.prizes[order[done:]].sum()
        yield relaxation.site.cost_of(order[:done]) + relaxation.unit * (rest + prizes)


@pytest.mark.parametrize(("crews", "levels"), [(2, 200), (2, 3), (4, 200), (4, 3)])
def test_tables_filled_from_narrow_sweeps_stay_true(crews, levels, monkeypatch):
    monkeypatch.setattr(tuning, "EXACT_LEVELS", levels)
    monkeypatch.setattr(tuning, "ROUNDED_LEVELS", levels)
    raised = 0
    for best, rows in tight_trials(20, crews):
        relaxation = relaxation_for(best)
        first = relaxation.bound
        for width in (1, 3, 2):
            sweep = Sweep(relaxation, width, beam=width == 3, seeding=True)
            sweep.run(budget())
            assert_true_bounds(best, rows)
            relaxation = sweep.opposite(budget())
            for cost, _, order in rows[:12]:
                assert cost > best.cutoff or max(bounds_along(relaxation, order)) <= cost
        raised += best.bound > first + 1
    assert raised >= 3


def test_a_sweep_that_is_stopped_leaves_a_true_bound():
    stopped = 0
    for best, rows in tight_trials(20, 4):
        stopped += not Sweep(relaxation_for(best), 1000).run(budget(3e-4))
        assert_true_bounds(best, rows)
    assert stopped > 10


def test_every_order_in_time_suits_every_pair_and_the_feasible_ends():
    for best, rows in tight_trials(20, 4):
        arcs = with_feasible_ends(best, arcs_for(best).possible, budget())
        orders = np.array([order for _, _, order in rows])
        assert set(np.flatnonzero(arcs[-1])) == set(orders[:, 0])
        assert set(np.flatnonzero(arcs[:, -1])) == set(orders[:, -1])
        for pair in pairs_of(best.site, best.limit, arcs):
            for view, zones in ((pair, orders), (pair.mirrored(), orders[:, ::-1])):
                gains = view.gain[zones]
                assert (gains.cumsum(axis=1) - gains <= view.room[zones]).all()


@pytest.mark.parametrize("places", [range(0, 4), range(1, 5), range(2, 9)])
def test_a_swept_stretch_is_the_cheapest_between_its_ends(places):
    improved = 0
    for best, rows in tight_trials(15, 4):
        start = rows[-1][2]
        kept = [place for place in range(6) if place not in places]
        rivals = {o: cost for cost, _, o in rows if all(o[at] == start[at] for at in kept)}
        order = sweep_stretch(best, start, places, budget())
        assert rivals[order] == min(rivals.values())
        improved += order != start
    assert improved > 3


def test_sets_of_more_than_one_word():
    case = random_case(3, crews=3, zones=66)
    free = [2, 30, 61, 62, 65]
    fixed = random.Random(0).sample([zone for zone in range(66) if zone not in free], 61)
    case.before = [*zip(fixed, fixed[1:], strict=False), *((fixed[-1], zone) for zone in free)]
    rows = case.ranking(None, 5, [(*fixed, *ending) for ending in permutations(free)])
    quickest = min(time for _, time, _ in rows)
    best = Shortlist(Site.of(case.problem()), 5, quickest, quickest + 5)
    best.offer(rows[-1][2])
    search_layers(best, arcs_for(best).possible, budget())
    assert len(rows) > 5 and best.entries == rows[:5] and best.complete


@pytest.mark.parametrize("crews", [3, 5])
def test_sweeps_prove_the_minimum_time(crews, monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_WIDTH_FOR_TIME", 2)
    monkeypatch.setattr(tuning, "WORK_PER_PROBED_END", 0)  # or the tree would do it all
    for seed, (best, _) in enumerate(tight_trials(16, crews)):
        orders = [best.entries[0].order] if seed % 4 == 3 else list(permutations(range(6)))
        slowest = orders[int(best.site.times_of(orders).argmax())]
        record = Record(best.site, slowest, best.site.time_of(slowest), 0)
        sweep_for_time(record, budget())
        assert record.proven and record.time == best.min_time
        assert best.site.keeps_rules(record.order)
