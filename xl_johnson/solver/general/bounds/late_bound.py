"""A lower bound on the late costs at any size, from one crew at a time.

Charge each zone a part of its late rate on all of its end less its deadline, even where that is
negative. No order pays more for that, and Smith's rule gives the one that pays least.
"""

import numpy as np

from xl_johnson.model.ticks import Floats, Ints
from xl_johnson.solver.core import Budget, Mask, tuning
from xl_johnson.solver.general.bounds.tails import TailBounds
from xl_johnson.solver.general.flow import Flow
from xl_johnson.solver.general.prefixes import Stepper

_RELATIVE_ERROR = 1e-11  # of sums of floats, with room to spare


class LateBound:
    def __init__(self, flow: Flow, crew: int, free: float, budget: Budget) -> None:
        """`free` is a time before which the crew cannot set out for its first zone."""
        self.crew, self._free = crew, free
        zones = np.flatnonzero(flow.works[crew] & (flow.late_rate > 0))
        busy = (flow.work[crew] + flow.shortest_move[crew])[zones]
        offset, rates = (flow.lead_out[crew] - flow.due)[zones], flow.late_rate[zones]
        charges, self.whole = _tuned(rates, busy, offset + free, budget)
        rank = _by_smith(charges, busy)
        rank = rank[charges[rank] > 0]
        self._zones, self._busy, self._charges = zones[rank], busy[rank], charges[rank]
        self._offset = offset[rank]
        rounding = np.count_nonzero(rates[rank] % 1) / 2  # each zone's late cost is rounded
        largest = abs(free) + np.abs(flow.lead_out[crew]).max() + flow.due.max() + busy.sum()
        self._error = rounding + _RELATIVE_ERROR * charges.sum() * largest

    def after(self, left: Mask, place: Ints, free: Floats, budget: Budget) -> Floats:
        """For prefixes, each with its `place` among the columns of `left`, and the crew's time."""
        remaining = left[self._zones]
        ends = (remaining * self._busy[:, None]).cumsum(axis=0) + self._offset[:, None]
        fixed, slope = self._charges @ (ends * remaining), self._charges @ remaining
        budget.spend(left.size * tuning.WORK_PER_TABLE_CELL + 12 * tuning.WORK_PER_NUMPY_CALL)
        bounds = fixed[place] + slope[place] * np.maximum(free, self._free)
        return np.asarray((bounds - self._error) * (1 - _RELATIVE_ERROR)).clip(0)


def late_bounds(stepper: Stepper, tails: TailBounds, budget: Budget) -> list[LateBound]:
    """For the few crews that put the highest bounds on the whole site."""
    flow, root = stepper.flow, stepper.empty()
    if not flow.late_rate.any():
        return []
    times, arrivals = (
        stepper.earliest(root, tails.after(root, budget)),
        flow.lead_in - flow.shortest_move,
    )
    bounds = []
    for crew in np.flatnonzero((flow.works & (flow.late_rate > 0)).any(axis=1)).tolist():
        free = max(times[crew][0], arrivals[crew, flow.works[crew]].min())
        bounds.append(LateBound(flow, crew, float(free), budget.share(tuning.SHARE_FOR_CHARGES)))
    useful = sorted((bound for bound in bounds if bound.whole > 0), key=lambda b: -b.whole)
    return useful[: tuning.CREWS_BOUNDING_LATENESS]


def _by_smith(charges: Floats, busy: Floats) -> Ints:
    """By charge per unit of work, the highest first."""
    ratios = np.divide(charges, busy, out=np.full(len(busy), np.inf), where=busy > 0)
    return np.argsort(-ratios, kind="stable")


def _tuned(rates: Floats, busy: Floats, offset: Floats, budget: Budget) -> tuple[Floats, float]:
    """Charges from 0 to the rates, by subgradient steps, and their bound on the whole site."""
    charges, best, highest = rates / 2, np.zeros(len(rates)), 0.0
    late = np.zeros(len(rates))
    for step in range(tuning.CHARGE_STEPS if len(rates) else 0):
        rank = _by_smith(charges, busy)
        late[rank] = busy[rank].cumsum() + offset[rank]
        if (bound := float(charges @ late)) > highest:
            best, highest = charges, bound
        pace = tuning.FIRST_CHARGE_PACE * tuning.CHARGE_SLOWING ** (step / tuning.CHARGE_STEPS)
        pace /= max(float(np.abs(late).mean()), 1)
        charges = (charges + pace * rates * late).clip(0, rates)
        budget.spend((15 + len(rates) / 20) * tuning.WORK_PER_NUMPY_CALL)
        if budget.exhausted:
            break
    return best, highest
