"""Each engine alone, from the first guess, so that no other can cover up for it."""

import pytest

from tests.solver.brute_force import random_case
from tests.solver.support import budget
from xl_johnson.solver.core.site import Site
from xl_johnson.solver.makespan.beam_search import widen_beams
from xl_johnson.solver.makespan.first_guess import first_guess
from xl_johnson.solver.makespan.greedy_and_branch import branch
from xl_johnson.solver.makespan.iterated_greedy import improve_greedily

pytestmark = pytest.mark.usefixtures("compiled")


@pytest.mark.parametrize(
    ("engine", "proves"),
    [
        (branch, True),
        (widen_beams, True),
        (lambda record, _: improve_greedily(record, budget(0.002), 0, from_neh=True), False),
    ],
    ids=["tree", "beams", "greedy"],
)
@pytest.mark.parametrize("crews", [2, 3, 6])
def test_stage_one_reaches_the_minimum_time(engine, proves, crews):
    for seed in range(25):
        case = random_case(seed, crews, zones=6, rules=crews == 2 or seed % 2)
        record = first_guess(Site.of(case.problem()))
        engine(record, budget())
        assert record.bound <= record.time == case.time(record.order) == case.ranking(1)[0][1]
        assert case.allows(record.order)
        assert record.proven or not proves
