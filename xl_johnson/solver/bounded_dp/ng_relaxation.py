"""A bound on the rest of an order that knows the time limit.

Relaxed paths may skip or repeat zones. A prize on each zone, tuned by subgradient steps, makes
that unattractive, and any prizes give a true bound.
"""

import copy
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from xl_johnson.model.ticks import Ints
from xl_johnson.solver.bounded_dp.levels import Levels
from xl_johnson.solver.compiled.relaxed_paths import (
    DEAREST,
    NEVER,
    Kinds,
    Moves,
    fill_paths,
    trace_path,
)
from xl_johnson.solver.core import Budget, Mask, Shortlist, tuning

_TOTAL_UNITS = DEAREST // 16  # the best known cost is scaled to this

_VECTOR = 32  # cells that the compiled loop takes at once; a remainder is slow

Cells = NDArray[np.int32]


class Relaxation:
    """`table[zones left, last zone, memory, level]` is the rest's cost less its prizes."""

    table: Cells

    def __init__(self, best: Shortlist, arcs: Mask, levels: Levels) -> None:
        self.best = best
        self.site = site = best.site
        self.arcs = arcs
        self.levels = levels
        self.backwards = False
        dearest = max((entry.cost for entry in best.entries), default=0)
        self.unit = 2.0 ** math.ceil(math.log2(max(dearest, 1) / _TOTAL_UNITS))
        self._costs = np.minimum(site.tour_costs / self.unit, DEAREST // site.size).astype(np.int64)
        entering = np.where(arcs, self._costs, DEAREST)[:-1, :-1].min(axis=0)
        self.prizes: Ints = np.minimum(entering, _TOTAL_UNITS // site.size)
        self.bound = 0.0
        self.remember(0)

    def mirrored(self) -> "Relaxation":
        """The same prizes and neighbours, for orders that grow from the other end. Not filled."""
        twin = copy.copy(self)
        twin.site, twin.levels = self.site.mirrored(), self.levels.mirrored()
        twin.arcs, twin._costs = self.arcs.T.copy(), self._costs.T.copy()
        twin.backwards = not self.backwards
        twin._prepare()
        return twin

    def offer(self, order: Sequence[int] | Ints) -> None:
        self.best.offer(order[::-1] if self.backwards else order)

    def remember(self, count: int) -> None:
        """Give each zone this many neighbours. Each one doubles the table and tightens it."""
        site, size = self.site, self.site.size
        count = min(count, size - 1)
        distance = (site.costs + site.costs.T).astype(float)
        np.fill_diagonal(distance, math.inf)
        self.neighbours = np.ascontiguousarray(np.argsort(distance, kind="stable")[:, :count])
        bit_of = np.zeros((size + 1, size + 1), dtype=np.int64)  # [i, j]: j's bit in i's memory
        np.put_along_axis(bit_of[:size], self.neighbours, 1 << np.arange(count), axis=1)
        recalls = bit_of.T[:, :size, None].copy()
        for near in np.vstack([self.neighbours, np.full(count, size)]).T:
            remembered = np.where(near[:, None] == np.arange(size), -1, bit_of.T[near, :size])
            recalls = np.concatenate([recalls, recalls | remembered[:, :, None]], axis=2)
        self._recalls = np.ascontiguousarray(recalls)
        self._prepare()

    def table_bytes(self, count: int) -> int:
        return 4 * self.site.size**2 * self.levels.width << count

    def fill(self, budget: Budget) -> Ints | None:
        """Fill the table for the present prizes, and give the cheapest path. None if stopped."""
        size, (moves, kinds) = self.site.size, self._moves()
        self.table[0] = NEVER
        self.table[0, self.arcs[:size, size], :, self.levels.start + self.levels.gain.sum()] = 0
        for left in range(1, size):
            if self.work_per_fill > tuning.WORK_OF_LONG_FILL and budget.exhausted:
                return None
            fill_paths(moves, kinds, self._spans, self.table, left)
        budget.spend(self.work_per_fill)
        path = np.zeros(size, dtype=np.int64)
        cost = trace_path(moves, self.table, self.levels.start, path)
        self.bound = self.unit * (cost + int(self.prizes.sum()))
        self.best.raise_bound(math.ceil(self.bound))
        return path

    def fill_from(self, kept: list[Cells], dropped: Cells, budget: Budget) -> bool:
        """Fill the table from a sweep in the opposite direction. False if stopped.

        Each ending of an order is then one that the sweep kept, or a relaxed path that leads into
        one that it dropped. `dropped` is used up: it becomes the table.
        """
        moves, kinds = self._moves()
        self.table = table = dropped
        relaxed = np.full_like(table[:2], NEVER)
        for left in range(self.site.size):
            if budget.exhausted:
                return False
            if left:
                fill_paths(moves, kinds, self._spans, relaxed, left)
            np.minimum(relaxed[left % 2], _with_less_memory(table[left]), out=relaxed[left % 2])
            table[left] = relaxed[left % 2]
            if left < len(kept):
                cells, values = kept[left]
                np.minimum.at(table[left].reshape(-1), cells, values)
                _with_less_memory(table[left])
        budget.spend(self.work_per_fill + tuning.WORK_PER_SEEDED_CELL * table.size)
        return True

    def tune(self, budget: Budget, steps: int, pace: float) -> None:
        """Move the prizes towards paths that visit each zone once, and keep the best seen."""
        size = self.site.size
        best_bound, best_prizes = -math.inf, self.prizes
        direction, stalled = np.zeros(size), 0
        for _ in range(steps):
            if budget.exhausted or (path := self.fill(budget)) is None:
                break
            stalled += 1
            if self.bound > best_bound:
                best_bound, best_prizes, stalled = self.bound, self.prizes, 0
            elif stalled % tuning.PRIZE_PATIENCE == 0:
                pace *= tuning.PRIZE_SLOWING
            missing = 1 - np.bincount(path, minlength=size)
            if not missing.any():
                if self.site.keeps_rules(path):
                    self.offer(path)
                break
            gap = (self.best.entries[0].cost - best_bound) / self.unit
            direction = (1 - tuning.PRIZE_MOMENTUM) * missing + tuning.PRIZE_MOMENTUM * direction
            step = pace * gap / max(float(direction @ direction), 1) * direction
            most = DEAREST // size
            self.prizes = np.clip(self.prizes + np.rint(step), -most, most).astype(np.int64)
        self.prizes, self.bound = best_prizes, best_bound

    def _moves(self) -> tuple[Moves, Kinds]:
        size = self.site.size
        costs = np.where(self.arcs, self._costs - np.append(self.prizes, 0), NEVER)
        distant = np.full((size, size + -size % _VECTOR), NEVER, dtype=np.int32)
        distant[:, :size] = np.where(self._is_distant, costs[:size, :size], NEVER).T
        moves = costs, self._recalls, self.levels.gain, self._highest
        return moves, Kinds(distant, *self._close)

    def _prepare(self) -> None:
        """For the present neighbours and direction."""
        size, memories, levels = self.site.size, self._recalls.shape[2], self.levels
        self.table = np.empty((size, size, memories, levels.width), dtype=np.int32)
        self._spans = levels.spans[::-1].copy()
        self._highest = np.vstack([levels.highest[:1], levels.highest[::-1]])  # by zones left
        allowed, recalls = self.arcs[:size, :size], self._recalls[:size]
        varies = allowed & (recalls[:, :, 0] != recalls[:, :, -1])
        fixed = allowed & ~varies & (recalls[:, :, 0] != 0)
        self._is_distant = allowed & ~varies & ~fixed
        close = np.argsort(-2 * fixed - varies, axis=1, kind="stable").astype(np.int64)
        self._close = close, np.stack([fixed.sum(axis=1), (fixed | varies).sum(axis=1)], axis=1)
        per_move = tuning.WORK_PER_PATH_MOVE + levels.width * tuning.WORK_PER_PATH_LEVEL
        per_layer = (fixed.sum() + varies.sum() * memories) * per_move
        per_layer += size * levels.width * (size + _VECTOR) * tuning.WORK_PER_PATH_ARC
        self.work_per_fill = size * (per_layer + tuning.WORK_PER_PATH_LAYER)
        self.work_per_fill += tuning.WORK_PER_PATH_CELL * self.table.size


def _with_less_memory(layer: Cells) -> Cells:
    """Lowers each memory's cost, in place, to that of any memory that holds more zones.

    Remembering fewer zones forbids fewer moves, so it cannot cost more.
    """
    zones, memories, levels = layer.shape
    for bit in range(memories.bit_length() - 1):
        halves = layer.reshape(zones, -1, 2, levels << bit)
        np.minimum(halves[:, :, 0], halves[:, :, 1], out=halves[:, :, 0])
    return layer
