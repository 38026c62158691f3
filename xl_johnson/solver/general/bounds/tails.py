"""Lower bounds on the time that the zones after a prefix take.

A *tail* runs from a source to a target: the target comes at least that long after the source,
in whatever order the remaining zones are taken. A source is the project's start, or the moment
at which a crew leaves the prefix. A target is the project's end, or the moment at which a
continuous crew leaves the prefix, since it must leave late enough never to wait afterwards.
"""

from typing import NamedTuple, Protocol

import numpy as np

from xl_johnson.model.ticks import Floats, Ints
from xl_johnson.solver.compiled.kernel import Bool2D, Float2D, Int2D, Kernel
from xl_johnson.solver.core import Budget, tuning
from xl_johnson.solver.general.bounds.set_graph import union
from xl_johnson.solver.general.prefixes import END, START, Prefixes, Stepper, Tails

_SETS_IN_CACHE = 2000


def sources_by_target(stepper: Stepper) -> dict[int, range]:
    """The crews that are sources for each target. The project's start always is one."""
    flow = stepper.flow
    sources = {
        crew: range(max(min(stepper.anchors[crew]), 0), crew)
        for crew in np.flatnonzero(flow.continuous & flow.works.any(axis=1)).tolist()
    }
    return sources | {END: range(flow.crews)}


class TailBounds(Protocol):
    @property
    def work_per_set(self) -> float: ...

    def after(self, prefixes: Prefixes, budget: Budget) -> Tails: ...

    def ready_for(self, sets: Ints, budget: Budget) -> "TailBounds":
        """The same bounds, worked out ahead for these sorted sets."""


class _KnownTails(NamedTuple):
    sets: Ints
    tails: Tails
    work_per_set: float = 0

    def after(self, prefixes: Prefixes, budget: Budget) -> Tails:
        place = self.sets.searchsorted(prefixes.sets)
        tables = sum(map(len, self.tails.values()))
        budget.spend(len(place) * (4 + tables) * tuning.WORK_PER_TABLE_CELL)
        return {t: {s: tail[place] for s, tail in row.items()} for t, row in self.tails.items()}

    def ready_for(self, sets: Ints, budget: Budget) -> TailBounds:
        return self


@Kernel
def find_highest_peaks(
    left: Bool2D, zones: Int2D, gains: Float2D, peaks: Float2D, highest: Float2D
) -> None:
    """For each row and set: the highest, over its zones in turn, of the gains before + the peak."""
    for row in range(len(zones)):
        found = highest[row]
        found[:] = -np.inf
        for place in range(zones.shape[1] - 1, -1, -1):
            gain, peak, is_left = gains[row, place], peaks[row, place], left[zones[row, place]]
            for column in range(len(found)):  # free of branches, so that it runs in vector steps
                onward = found[column] + (gain if is_left[column] else 0.0)
                own = peak if is_left[column] else -np.inf
                found[column] = own if own > onward else onward


class PairTails:
    """Johnson's rule on pairs of crews, with the work between them as a wait. For any size."""

    def __init__(self, stepper: Stepper) -> None:
        self._stepper = stepper
        flow = self._flow = stepper.flow
        self._busy = flow.work + flow.shortest_move
        self._pairs = [
            (target, source, crew)
            for target, sources in sources_by_target(stepper).items()
            for crew in (range(flow.crews) if target == END else [target])
            for source in ((START, *sources) if flow.ready.any() else sources)
            if source < crew
        ]
        # The kernel finds maxima, so the first rows are negated to find each crew's least leads.
        leads = np.vstack([flow.lead_out, flow.lead_in - flow.shortest_move])
        leads = np.where(np.vstack([flow.works] * 2), -leads, -np.inf)
        pairs = [self._gains_and_peaks(*pair) for pair in self._pairs]
        gains = np.vstack([np.zeros_like(leads), *(gains for gains, _ in pairs)])
        peaks = np.vstack([leads, *(peaks for _, peaks in pairs)])
        zones = np.lexsort((np.where(gains > 0, gains - peaks, peaks), gains > 0))
        self._rows = zones, *(np.take_along_axis(row, zones, axis=1) for row in (gains, peaks))

    @property
    def work_per_set(self) -> float:
        zones = self._flow.size * find_highest_peaks.slowdown
        return len(self._rows[0]) * (
            tuning.WORK_PER_CREW_PAIR + zones * tuning.WORK_PER_CREW_PAIR_ZONE
        )

    def after(self, prefixes: Prefixes, budget: Budget) -> Tails:
        sets = union([prefixes.sets])
        return _KnownTails(sets, self._of_sets(sets, budget)).after(prefixes, budget)

    def ready_for(self, sets: Ints, budget: Budget) -> TailBounds:
        parts = []
        for first in range(0, max(len(sets), 1), _SETS_IN_CACHE):
            if budget.exhausted:
                return self
            parts.append(self._of_sets(sets[first : first + _SETS_IN_CACHE], budget))
        tails = {
            target: {source: np.hstack([p[target][source] for p in parts]) for source in sources}
            for target, sources in parts[0].items()
        }
        return _KnownTails(sets, tails)

    def _of_sets(self, sets: Ints, budget: Budget) -> Tails:
        crews, left = self._flow.crews, self._stepper.zones_left(sets)
        highest = np.empty((len(self._rows[0]), len(sets)))
        find_highest_peaks(left, *self._rows, highest)
        leads = np.where(highest[: 2 * crews] > -np.inf, -highest[: 2 * crews], -np.inf)
        to_end, arrival = self._busy @ left + leads[:crews], leads[crews:]
        tails: dict[int, dict[int, Floats]] = {END: dict(enumerate(to_end.copy()))}
        for (target, source, crew), tail in zip(self._pairs, highest[2 * crews :], strict=True):
            if target == END:
                tail += to_end[crew]
            found = tails.setdefault(target, {}).setdefault(source, tail)
            np.maximum(found, tail, out=found)
        for by_source in tails.values():
            # A crew that has yet to start has no time of its own.
            ways = [tail if s == START else arrival[s] + tail for s, tail in by_source.items()]
            by_source[START] = np.max(ways, axis=0)
        budget.spend(len(sets) * self.work_per_set + 2 * len(highest) * tuning.WORK_PER_NUMPY_CALL)
        return tails

    def _gains_and_peaks(self, target: int, source: int, crew: int) -> tuple[Floats, Floats]:
        """Their highest peak is how long after the source the crew may go on without a stop."""
        flow = self._flow
        moves = (flow.shortest_move if target == END else flow.longest_move)[crew]
        gains = -flow.work[crew] - moves
        peaks = np.where(flow.works[crew], flow.lead_in[crew] - moves, -np.inf)
        if source != START:
            gains += self._busy[source]
            peaks += flow.shortest_move[source] - flow.lead_in[source]
            peaks[~flow.works[source]] = -np.inf
        return gains, peaks
