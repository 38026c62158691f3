"""A problem as the algorithms see it: whole numbers, one cost matrix, one matrix of rules."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from xl_johnson.model import Problem
from xl_johnson.model.features import Feature
from xl_johnson.model.plans import score
from xl_johnson.model.rules import Rules
from xl_johnson.model.schedule import Orders, finish_ticks
from xl_johnson.model.ticks import Ints
from xl_johnson.model.timing import Timing
from xl_johnson.solver.core import tuning
from xl_johnson.solver.core.johnson import JohnsonRule
from xl_johnson.solver.core.reductions import features_of, reduced

Order = tuple[int, ...]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Site:
    """A problem in ticks, for the engines. The rules in `features` are found only in `problem`."""

    problem: Problem
    times: Ints  # crews x zones
    waits: Ints  # crews x zones
    costs: Ints  # from x to, summed over the crews
    precedes: Mask  # closed under transitivity
    variants: JohnsonRule | None = None  # set where only this rule's orders count
    noise: int = 0  # times this close are equal but for rounding
    full_timing: Timing | None = None  # set where times and waits do not give an order's time
    cost_features: frozenset[Feature] = frozenset()  # why `costs` does not give an order's total

    @classmethod
    def of(cls, problem: Problem) -> "Site":
        timing, size, crews = reduced(problem.timing), len(problem.zones), len(problem.crews)
        costs = np.zeros((size, size), dtype=np.int64)
        priced = set(problem.features & {Feature.DEADLINE})
        if problem.day_cost:
            priced.add(Feature.DAY_COST)
        for matrix, works in zip(problem.costs, problem.timing.works, strict=True):
            if matrix is not None:
                costs += problem.cost_unit.ticks(matrix)
                if not works.all() and matrix.any():
                    priced.add(Feature.NO_WORK)
        precedes = problem.rules.precedes() if problem.rules else np.zeros_like(costs, dtype=bool)
        # Each number that a time adds up may be half a tick off, in each of two orders.
        terms = 2 * crews * (size + 1) if features_of(problem.timing) else size + 2 * crews
        return cls(
            *(problem, timing.work, timing.wait, costs, precedes),
            noise=0 if problem.time_unit.exact else terms,
            full_timing=timing if features_of(timing) else None,
            cost_features=frozenset(priced),
        )

    @cached_property
    def timing(self) -> Timing:
        return self.full_timing or Timing.classic(self.times, self.waits)

    @cached_property
    def time_features(self) -> frozenset[Feature]:
        return features_of(self.timing)

    @property
    def features(self) -> frozenset[Feature]:
        """What an engine must know to be given this site."""
        return self.time_features | self.cost_features

    @property
    def size(self) -> int:
        return len(self.costs)

    @property
    def crews(self) -> int:
        return len(self.times)

    @property
    def two_crews(self) -> bool:
        """Then whether a zone may come next depends only on the set of zones done: see `peak`."""
        return self.crews == 2

    @property
    def is_small(self) -> bool:
        most = tuning.SMALL_WITH_TWO_CREWS if self.two_crews else tuning.SMALL_WITH_MORE_CREWS
        return self.size <= most

    @cached_property
    def rule(self) -> JohnsonRule:
        """For two crews. Adding the wait to both times is Mitten's extension, and as exact."""
        return JohnsonRule(self.times[0] + self.waits[0], self.times[1] + self.waits[0])

    @cached_property
    def gain(self) -> Ints:
        """For two crews: what each zone adds to the level, which is A's work done less B's."""
        return np.asarray(self.times[0] - self.times[1])

    @cached_property
    def peak(self) -> Ints:
        """For two crews. An order's time is the largest of: level before a zone + its peak."""
        return np.asarray(self.times[0] + self.waits[0] + self.times[1].sum())

    @cached_property
    def longest_time(self) -> int:
        return self.timing.horizon

    @cached_property
    def flat_cost(self) -> int | None:
        """The cost of every order, where all moves cost the same."""
        if self.cost_features:
            return None
        moves = self.costs[~np.eye(self.size, dtype=bool)]
        return int(moves[: self.size - 1].sum()) if np.all(moves == moves[:1]) else None

    @cached_property
    def pairs(self) -> Ints:
        """The fewest (earlier, later) pairs that imply all the rules, sorted by the later zone."""
        direct = self.precedes
        if direct.any():
            steps = direct.astype(np.float32)
            direct = direct & (steps @ steps == 0)
        return np.ascontiguousarray(np.argwhere(direct.T)[:, ::-1], dtype=np.int64)

    @cached_property
    def tour_costs(self) -> Ints:
        """The costs with one more index, a free depot that closes an order into a tour."""
        return np.pad(self.costs, (0, 1))

    def finishes(self, orders: Orders) -> Ints:
        """Crews x places, or crews x orders x places, by the model's definition."""
        return finish_ticks(self.timing, orders)

    def time_of(self, order: Sequence[int] | Ints) -> int:
        return int(self.finishes(order).max())

    def times_of(self, orders: Orders) -> Ints:
        return np.asarray(self.finishes(orders).max(axis=(0, -1)))

    def peaks_of(self, order: Sequence[int]) -> Ints:
        """For two crews: the least time that each place of the order forces."""
        zones = list(order)
        return np.asarray(self.gain[zones].cumsum() - self.gain[zones] + self.peak[zones])

    def cost_of(self, order: Sequence[int] | Ints) -> int:
        """The total: of the moves, of lateness and of time."""
        return int(self.costs_of(order))

    def costs_of(self, orders: Orders) -> Ints:
        if self.cost_features:
            return score(self.problem, orders).total
        zones = np.asarray(orders)
        return np.asarray(self.costs[zones[..., :-1], zones[..., 1:]].sum(axis=-1))

    def keeps_rules(self, order: Sequence[int] | Ints) -> bool:
        place = np.argsort(order)
        in_order = bool(np.all(place[self.pairs[:, 0]] < place[self.pairs[:, 1]]))
        return in_order and (self.variants is None or self.variants.gives(list(order)))

    def johnson_only(self) -> "Site":
        if self.rule.gives_every_order():
            return self
        return replace(self, precedes=self.rule.precedes(), variants=self.rule)

    def without_rules(self) -> "Site":
        """Started zones stay: they are facts, not choices."""
        rules = Rules(self.problem.zones, started=self.problem.rules.started)
        return replace(self, precedes=rules.precedes())

    def without_costs(self) -> "Site":
        return replace(self, costs=np.zeros_like(self.costs), cost_features=frozenset())

    def mirrored(self) -> "Site":
        """A site without features, run backwards: reversed orders keep their time and cost."""
        times, waits = self.times[::-1].copy(), np.roll(self.waits[::-1], -1, axis=0)
        return Site(self.problem, times, waits, self.costs.T.copy(), self.precedes.T.copy())
