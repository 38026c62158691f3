"""One run of the annealer, from hot to cold."""

import itertools
import math

import numpy as np

from xl_johnson.solver.compiled import annealing
from xl_johnson.solver.compiled.random_bits import random_state
from xl_johnson.solver.core import Budget, Order, Shortlist, tuning
from xl_johnson.solver.core.arcs import FORBIDDEN, Arcs
from xl_johnson.solver.core.shortlist import NO_CUTOFF
from xl_johnson.solver.cost.near_zones import near_zones

_WORK_PER_ROUND = annealing.STEPS_PER_ROUND * tuning.WORK_PER_ANNEALING_STEP
_WORK_BETWEEN_CHECKS = 0.03

Found = tuple[int, Order]  # a cost and its order


class Annealer:
    def __init__(self, best: Shortlist, arcs: Arcs, *seed: int) -> None:
        self.best = best
        site, reduced = best.site, arcs.reduced
        self._random = random_state(*seed)
        self.chance = np.random.default_rng(self._random)
        near = near_zones(best, arcs, self.chance)
        self._nears = itertools.cycle([near[:, :count].copy() for count in tuning.NEIGHBOURS])
        count = min(tuning.SHORT_MOVES, site.size)
        short = np.partition(reduced[:-1], count - 1, axis=1)[:, :count]
        short = np.sort(short[short < FORBIDDEN])
        short = short[: math.ceil(tuning.SHORT_MOVES_KEPT * len(short))]
        self._scale = max(float(short.mean()) if short.size else 0, 1)
        self._price = self._scale / max(float(np.abs(np.diff(site.times, axis=0)).mean()), 1)
        rule = site.variants
        ranks = np.stack([rule.early, rule.late]) if rule else np.zeros((2, 0), np.int64)
        self._landscape = annealing.Landscape(
            site.times, site.waits, site.tour_costs, site.pairs, ranks, best.limit
        )

    def cool(
        self, start: Order, budget: Budget, work: float, heat: float, window: range | None = None
    ) -> list[Found]:
        """One run, over `work` or the rest of the budget. Gives its best new order, if any.

        While it is hot, its moves start at the places in `window` alone.
        """
        best, site = self.best, self.best.site
        per_round = _WORK_PER_ROUND * annealing.anneal.slowdown
        rounds = max(int(min(work * annealing.anneal.slowdown, budget.work_left) / per_round), 1)
        per_call = max(int(_WORK_BETWEEN_CHECKS / per_round), 1)
        price, patience = self._price, self.chance.choice(tuning.PATIENCE)
        temperature, lowest_price = heat * tuning.HOT * self._scale, price * tuning.LOWEST_PENALTY
        climate = np.array([temperature, 1, price, lowest_price, 1, patience, 0])
        tour = np.array([site.size, *start, site.size], dtype=np.int64)
        kept = np.full((best.top + 1, site.size + 2), NO_CUTOFF, dtype=np.int64)
        run = annealing.Run(tour, tour.copy(), climate, kept, next(self._nears))
        done, seconds = 0, budget.seconds_left
        while rounds > 0 and not budget.exhausted:
            # On a slow or busy machine, cool quicker rather than stop while hot.
            pace = max(seconds - budget.seconds_left, 1e-6) / done if done else per_round
            rounds = int(min(rounds, tuning.SHARE_TO_COOL_IN * budget.seconds_left / pace + 1))
            colder = tuning.COLD * self._scale / climate[annealing.TEMPERATURE]
            climate[annealing.COOLING] = math.pow(colder, 1 / rounds)
            steering = tuning.STEERING_PER_RUN / (done + rounds)
            climate[annealing.STEERING] = min(max(steering, tuning.LEAST_STEERING), 1)
            count = min(rounds, per_call)
            anchors = np.arange(site.size + 1, dtype=np.int64)
            if window and (hot := math.ceil(tuning.HOT_SHARE * (done + rounds)) - done) > 0:
                count, anchors = min(count, hot), anchors[window.start : window.stop]
            self._random = annealing.anneal(self._landscape, run, anchors, count, self._random)
            rounds, done = rounds - count, done + count
            budget.spend(count * per_round)
        kept = kept[np.argsort(kept[:, 0], kind="stable")]
        for row in kept:
            if row[0] <= best.cutoff and row[0] < NO_CUTOFF:
                best.offer(row[2:])
        found = [(int(row[0]), tuple(row[2:].tolist())) for row in kept[:2] if row[0] < NO_CUTOFF]
        return [item for item in found if item[1] != start][:1]
