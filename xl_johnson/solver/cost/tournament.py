"""Many short annealing runs, then reheats of ever fewer of their results.

Under a tight time limit a long run gets stuck as often as a short one, so many short ones win.
"""

import itertools

import numpy as np

from xl_johnson.solver.bounded_dp.stretches import sweep_stretch
from xl_johnson.solver.bounded_dp.widening import KERNELS
from xl_johnson.solver.compiled.annealing import anneal
from xl_johnson.solver.core import Budget, Order, Shortlist, tuning
from xl_johnson.solver.core.arcs import Arcs
from xl_johnson.solver.cost.annealer import Annealer, Found


class Tournament:
    def __init__(self, best: Shortlist, arcs: Arcs, *seed: int) -> None:
        self.best = best
        self._annealer = Annealer(best, arcs, *seed)
        self._chance = self._annealer.chance
        self._run_work = tuning.WORK_PER_RUN * best.site.size**tuning.RUN_GROWTH
        self._sweeps = not best.site.two_crews and best.site.size <= tuning.ZONES_IN_LAYERS
        self._sweeps &= all(kernel.compiled for kernel in KERNELS)
        self._sweeps_due = 0.0

    def first_run(self, budget: Budget) -> None:
        self._annealer.cool(self.best.entries[0].order, budget, self._run_work, tuning.FIRST_HEAT)

    def keep_running(self, budget: Budget) -> None:
        best, cool = self.best, self._annealer.cool
        room = min(budget.work_left, budget.seconds_left) / anneal.slowdown
        longest = tuning.LONGEST_RUN * self._run_work
        if room < longest and self._goes_on(budget):
            cool(best.entries[0].order, budget, longest, 1)
        lines = [(best.entries[0].cost, best.entries[0].order)]
        share = tuning.SHARE_BEFORE_SWEEPS if self._sweeps else tuning.SHARE_BEFORE_REHEATS
        exploring = budget.share(share)
        work = min(self._run_work * (best.site.crews / 2), longest)
        while self._goes_on(exploring):
            # It takes a high temperature to change which zones come first and last.
            heat = tuning.EXPLORING_HEAT * tuning.HEAT_SPREAD ** self._chance.random()
            # With more crews a run stays near its start, so each goes on from the one before.
            start = best.entries[0].order if best.site.two_crews else lines[-1][1]
            lines += cool(start, exploring, work, heat)
        for stage, survivors in enumerate(tuning.SURVIVORS):
            lines = sorted(set(lines))[:survivors]
            part = budget.share(1 / (len(tuning.SURVIVORS) - stage))
            turns = itertools.cycle(range(len(lines)))
            while self._goes_on(part):
                turn = next(turns)
                found = self._improve(lines[turn][1], part)
                lines[turn] = min([*found, lines[turn]], key=lambda line: line[0])

    def _goes_on(self, budget: Budget) -> bool:
        return not self.best.costs_settled and not budget.exhausted

    def _improve(self, order: Order, budget: Budget) -> list[Found]:
        """By sweeps and by reheats in turn, each for its share of the work."""
        spent = budget.spent
        if self._sweeps and self._sweeps_due > 0:
            found = self._sweep(order, budget)
            self._sweeps_due -= (1 - tuning.SWEPT_SHARE) * (budget.spent - spent)
        else:
            found = self._reheat(order, budget)
            self._sweeps_due += tuning.SWEPT_SHARE * (budget.spent - spent)
        return found

    def _sweep(self, order: Order, budget: Budget) -> list[Found]:
        """One stretch. The ends of the order are the most rigid, so it often lies at one."""
        length = int(self._chance.integers(*tuning.STRETCH))
        spare = max(len(order) - length, 0)
        start = int(np.clip(self._chance.uniform(*tuning.STRETCH_STARTS), 0, 1) * spare)
        order = sweep_stretch(self.best, order, range(start, start + length), budget)
        self.best.offer(order)
        return [(self.best.site.cost_of(order), order)]

    def _reheat(self, order: Order, budget: Budget) -> list[Found]:
        """All of the order mildly, or one stretch of it strongly."""
        cool, spread = self._annealer.cool, tuning.HEAT_SPREAD ** self._chance.random()
        if self._chance.random() < tuning.LOCAL_SHARE:
            heat = tuning.LOCAL_HEAT * spread
            return cool(order, budget, tuning.WORK_PER_LOCAL_RUN, heat, self._window(order))
        return cool(
            order, budget, self._run_work / tuning.REHEATS_PER_RUN, tuning.MILD_HEAT * spread
        )

    def _window(self, order: Order) -> range:
        """Around a place with little slack, where the limit makes the order rigid."""
        site = self.best.site
        places = np.arange(site.size)
        if site.two_crews and self._chance.random() < tuning.RIGID_SHARE:
            rigid = site.size // tuning.PLACES_PER_RIGID_ONE + 1
            places = np.argsort(-site.peaks_of(order), kind="stable")[:rigid]
        length = int(self._chance.integers(*tuning.WINDOW))
        start = int(self._chance.choice(places) - self._chance.integers(length))
        start = max(min(start, site.size + 1 - length), 0)
        return range(start, start + length)
