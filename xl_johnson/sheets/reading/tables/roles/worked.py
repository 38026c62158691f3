"""Lines that were worked out from the times, known by their numbers whatever their headers."""

from collections.abc import Iterator

import numpy as np

from xl_johnson.model.ticks import Floats
from xl_johnson.sheets.reading.tables.layout.headings import is_shuffled_count

WORKED_OUT = "worked out from the times"
_FEWEST = 3  # shorter lines agree by chance too often


def worked_from(line: Floats, times: Floats) -> str | None:
    """What a column is, if it follows from the columns of `times`, which are zones x crews."""
    if len(line) < _FEWEST or not times.size or np.isnan(line).any() or not line.any():
        return None
    times = np.nan_to_num(times)
    if (times == line[:, None]).all(0).any():
        return None  # two crews may well take the same times
    for what, worked in _workings(times):
        if _agree(line, worked):
            return what
    if _follows_totals(line, times):
        return "in proportion to the totals"
    order = line.argsort()  # the rows may stand as given, with the finishes of a better order
    if len(line) > _FEWEST and any(_agree(line[order], end) for end in _finishes(times[order]).T):
        return "finish times"
    return "ranks" if _ranks(line, times) else None


def is_note_of_order(line: Floats, times: Floats) -> bool:
    """A sequence, the quicker crew, or the longest time. It needs other signs too."""
    is_first = times[:, 0] <= times[:, -1]
    flags = is_first, ~is_first, 2 - is_first, times.max(1), times.min(1)
    is_flag = any(np.array_equal(line, flag) for flag in flags)
    return len(line) > _FEWEST and (is_flag or is_shuffled_count(line))


def sums_up(line: Floats, others: Floats) -> bool:
    """Whether a row holds the totals or the averages of the rows `others`."""
    line, others = line[~np.isnan(line)], np.nan_to_num(others[:, ~np.isnan(line)])
    if len(others) < 2 or others.size < 2 * _FEWEST or not line.any():
        return False
    is_mean = len(others) > _FEWEST and others.std(0).all() and _agree(line, others.mean(0))
    return _agree(line, others.sum(0)) or bool(is_mean and (line % 1).any())


def is_schedule_of(table: Floats, times: Floats) -> bool:
    """Whether a table holds the finishes or the starts of `times`, in the order of its rows."""
    finishes = _finishes(np.nan_to_num(times))
    return _agree(table, finishes) or _agree(table, finishes - np.nan_to_num(times))


def _workings(times: Floats) -> Iterator[tuple[str, Floats]]:
    zones, crews = times.shape
    if crews > 1:
        yield "totals", times.sum(1)
    if crews > 1 and zones > _FEWEST:
        yield "averages", times.mean(1)
        yield "differences", times[:, 0] - times[:, 1]
    if crews > 2:
        yield "sums", times[:, :-1].sum(1)
        yield "sums", times[:, 1:].sum(1)
    if crews > 3:  # the two made-up machines of Campbell, Dudek and Smith
        for count in range(2, crews - 1):
            yield "sums", times[:, :count].sum(1)
            yield "sums", times[:, -count:].sum(1)
    if crews > 1 and zones > _FEWEST + 1:
        yield "the shortest times", times.min(1)
        yield "the longest times", times.max(1)
    finishes = _finishes(times)
    for crew in range(crews):
        yield "finish times", finishes[:, crew]
        yield "start times", finishes[:, crew] - times[:, crew]
        yield "idle times", np.diff(finishes[:, crew], prepend=0) - times[:, crew]
        yield "running totals", times[:, crew].cumsum()


def _follows_totals(line: Floats, times: Floats) -> bool:
    """Whether a line is proportional to the zones' totals, as weeks or percentages would be.

    False where the crews' own times are proportional too: the line may then be a crew's.
    """
    totals = times.sum(1)
    if len(line) <= _FEWEST or not (line % 1).any() or not totals.all() or not np.ptp(totals):
        return False
    is_mixed = np.ptp(times[:, 0] / totals) > 0.2
    return bool(is_mixed and np.allclose(line, totals * line.sum() / totals.sum(), rtol=0.005))


def _finishes(times: Floats) -> Floats:
    finishes, free = np.empty_like(times), np.zeros(len(times))
    for crew, work in enumerate(times.T):
        done = work.cumsum()
        finishes[:, crew] = free = done + np.maximum.accumulate(free - done + work)
    return finishes


def _ranks(line: Floats, times: Floats) -> bool:
    if len(line) <= _FEWEST + 1 or times.shape[1] < 2 or not is_shuffled_count(line):
        return False
    steps = np.diff(times.sum(1)[line.argsort()])
    return bool(len(line) > 8 or (steps >= 0).all() or (steps <= 0).all())


def _agree(line: Floats, worked: Floats) -> bool:
    """Averages may have been rounded to one decimal."""
    is_rounded = (worked % 1).any() and np.allclose(line, line.round(2)) and worked.min() > 1
    return bool(np.allclose(line, worked, rtol=1e-9, atol=0.051 if is_rounded else 0))
