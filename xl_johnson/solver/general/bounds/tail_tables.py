"""Tails for each set of a graph, by dynamic programming. They see all crews at once."""

from itertools import pairwise

import numpy as np

from xl_johnson.model.ticks import Floats, Ints
from xl_johnson.solver.core import Budget, tuning
from xl_johnson.solver.general.bounds.set_graph import Additions, SetGraph, locate
from xl_johnson.solver.general.bounds.tails import sources_by_target
from xl_johnson.solver.general.prefixes import END, START, Prefixes, Stepper, Tails

BySource = dict[int, Floats]  # sets x the source's last zone; one column where that has no effect


def table_widths(stepper: Stepper) -> dict[int, dict[int, int]]:
    """By target and source, the number of columns."""
    flow = stepper.flow
    return {
        target: {START: 1}
        | {
            crew: flow.size + 1 if crew in flow.moves or _moves_along(stepper, crew, target) else 1
            for crew in sources
        }
        for target, sources in sources_by_target(stepper).items()
    }


class TailTables:
    """Each set's tails. A tail is the shortest over all orders of the rest, so a lower bound.

    Only the orders that pass through the graph count: after any other set, the end never comes.
    """

    def __init__(self, stepper: Stepper, graph: SetGraph) -> None:
        self.graph = graph
        self._stepper = stepper
        self._flow = stepper.flow
        self._widths = table_widths(stepper)
        self._tables = sum(map(len, self._widths.values()))
        self.work_per_set = self._tables * tuning.WORK_PER_TABLE_CELL
        self._layers = {self._flow.size: self._filled_with(-np.inf, sets=1)}

    def fill(self, budget: Budget) -> bool:
        """False where the budget ran out first. A further call goes on from there."""
        columns = sum(sum(widths.values()) for widths in self._widths.values())
        for length in reversed(range(min(self._layers))):
            layer = self._filled_with(np.inf, len(self.graph.layers[length]))
            for additions in self.graph.additions[length]:
                if budget.exhausted:
                    return False
                for target, tables in layer.items():
                    self._lower(tables, self._layers[length + 1][target], target, additions)
                budget.spend(len(additions.before) * columns * tuning.WORK_PER_TABLE_CELL)
                budget.spend(12 * self._tables * tuning.WORK_PER_NUMPY_CALL)
            self._layers[length] = layer
        return True

    def after(self, prefixes: Prefixes, budget: Budget) -> Tails:
        budget.spend(len(prefixes) * (8 + self._tables) * tuning.WORK_PER_TABLE_CELL)
        place, is_open = locate(self.graph.layers[prefixes.length], prefixes.sets)
        if not is_open.any():
            return {END: {START: np.full(len(prefixes), np.inf)}}
        tails = {
            target: {
                source: table.take(place)
                if table.shape[1] == 1
                else table.take(place * table.shape[1] + prefixes.lasts[source])
                for source, table in tables.items()
            }
            for target, tables in self._layers[prefixes.length].items()
        }
        tails[END][START][~is_open] = np.inf
        return tails

    def ready_for(self, sets: Ints, budget: Budget) -> "TailTables":
        return self

    def _filled_with(self, value: float, sets: int) -> dict[int, BySource]:
        return {
            target: {source: np.full((sets, width), value) for source, width in widths.items()}
            for target, widths in self._widths.items()
        }

    def _lower(self, tables: BySource, later: BySource, target: int, additions: Additions) -> None:
        """Try one zone as the next."""
        flow, (zone, before, after) = self._flow, additions
        from_start = self._from_starts(later, target, additions)
        for source, table in tables.items():
            if source in from_start:
                tail = from_start[source][:, None]
                if source in flow.moves:
                    tail = tail + self._moves_into(source, zone, flow.shortest_move)
            else:
                tail = later[source].take(after, axis=0)
            if source == START:
                for crew, onward in from_start.items():
                    np.maximum(tail[:, 0], flow.lead_in[crew, zone] + onward, out=tail[:, 0])
            if target != END and flow.works[target, zone]:  # back over the target's own task
                move: Floats = flow.longest_move[target, zone]
                if _moves_along(self._stepper, source, target):
                    move = self._moves_into(target, zone, flow.longest_move)
                tail = tail - (flow.work[target, zone] + move)
            table[before] = np.minimum(table.take(before, axis=0), tail)

    def _from_starts(self, later: BySource, target: int, additions: Additions) -> dict[int, Floats]:
        """The tail from the start of each task in the zone."""
        flow, (zone, _, after) = self._flow, additions
        crews = [crew for crew in flow.crews_in[zone] if crew in later]
        tails = {}
        onward = np.full(len(after), 0 if target == END else -np.inf)
        if target != END and flow.works[target, zone]:
            onward = tails[target] = np.full(len(after), flow.work[target, zone])
        for crew in reversed(crews):
            own = later[crew][after, zone if later[crew].shape[1] > 1 else 0]
            onward = np.maximum(own, onward + flow.wait[crew, zone]) + flow.work[crew, zone]
            tails[crew] = onward
        for crew, following in pairwise(crews):
            if (longest := flow.max_wait[crew, zone] + flow.work[crew, zone]) < np.inf:
                np.maximum(tails[following], tails[crew] - longest, out=tails[following])
        return tails

    def _moves_into(self, crew: int, zone: int, if_unknown: Floats) -> Floats:
        return np.append(self._flow.moves[crew][:, zone], if_unknown[crew, zone])


def _moves_along(stepper: Stepper, source: int, target: int) -> bool:
    """Whether the source's last zone tells how long the target's next move takes."""
    flow = stepper.flow
    return (
        source != START
        and target in flow.moves
        and bool((flow.works[source] == flow.works[target]).all())
    )
