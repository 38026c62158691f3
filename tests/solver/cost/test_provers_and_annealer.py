"""Each engine alone, from the dearest start, so that no other can cover up for it."""

import pytest

from tests.solver.cost.trials import arcs_for, assert_settled, trials
from tests.solver.support import budget
from xl_johnson.solver.branch_and_cut.arc_branching import BranchAndCut
from xl_johnson.solver.branch_and_cut.root_bound import solve_root
from xl_johnson.solver.cost.tournament import Tournament

pytestmark = pytest.mark.usefixtures("compiled")


@pytest.mark.parametrize(("crews", "johnson"), [(2, False), (2, True), (4, False)])
def test_branch_and_cut_ranks_exactly(crews, johnson):
    for best, rows in trials(24, crews, johnson):
        BranchAndCut(best, solve_root(best, arcs_for(best), budget())).run(budget())
        assert_settled(best, rows)


@pytest.mark.parametrize(("crews", "johnson"), [(2, False), (2, True), (3, False)])
def test_first_bounds_are_true(crews, johnson):
    for best, rows in trials(60, crews, johnson):
        assert arcs_for(best).paid <= rows[0][0]


@pytest.mark.parametrize(("crews", "johnson"), [(2, False), (2, True), (4, False)])
def test_the_annealer_finds_the_cheapest_and_keeps_every_rule(crews, johnson):
    for best, rows in trials(30, crews, johnson):
        Tournament(best, arcs_for(best), 0).keep_running(budget(0.005))
        assert best.entries[0].cost == rows[0][0]
        assert all(best.site.keeps_rules(entry.order) for entry in best.entries)
