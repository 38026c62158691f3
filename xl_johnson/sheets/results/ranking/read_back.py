"""A ranked order read back from the Ranking sheet, to draw it without searching again."""

import math
from datetime import timedelta
from decimal import Decimal

from xl_johnson.model import Fault, InputError, Plan, plan_of
from xl_johnson.model.limits import MAX_TOP
from xl_johnson.sheets.cells import Area, Cell, CellSource
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.parts.page import PROOF_ROW
from xl_johnson.sheets.results.ranking import layout, origin
from xl_johnson.sheets.results.ranking.columns import order_column
from xl_johnson.sheets.results.wording import NOT_CHECKED

_SOLVE = "Press Solve."
_CHANGED = "The input has changed since this ranking."
_OTHER_SETTINGS = "This ranking was made with another method or extra time."
_UNKNOWN = "This ranking was made by an earlier release, and the input may have changed."


def staleness(source: CellSource, project: Project, names: dict[str, str]) -> str:
    """Why the Ranking sheet may not answer the present input. Empty if it does, or is blank."""
    sheet = names["Ranking"]
    if rank_in_row(source, names, layout.FIRST_RANK_ROW) is None:
        return ""
    return _doubt(source, project, sheet)


def _doubt(source: CellSource, project: Project, sheet: str) -> str:
    marks = Area(sheet, layout.INPUT_ROW, layout.POSITIONS, layout.SETTINGS_ROW, layout.POSITIONS)
    (input_mark,), (settings_mark,) = source.read(marks)
    if not input_mark:
        return _UNKNOWN
    if input_mark != origin.input_mark(project):
        return _CHANGED
    return "" if settings_mark == origin.settings_mark(project) else _OTHER_SETTINGS


def rank_in_row(source: CellSource, names: dict[str, str], row: int) -> int | None:
    """The rank that this row of our Ranking sheet shows, if any."""
    sheet = names["Ranking"]
    if sheet not in source.sheet_names():
        return None
    row = layout.FIRST_RANK_ROW if row == layout.BEST_ROW else row
    if row < layout.FIRST_RANK_ROW:
        return None
    rank = _number(source.read(Area(sheet, row, layout.LABEL, row, layout.LABEL))[0][0])
    return int(rank) if rank is not None and rank == row - layout.FIRST_RANK_ROW + 1 else None


def read_drawn(source: CellSource, project: Project, sheet: str) -> Drawn:
    """Rank `project.show`, provided that it still fits the input."""
    if sheet not in source.sheet_names():
        raise InputError(Fault("There is no ranking yet.", _SOLVE))
    row = layout.FIRST_RANK_ROW + min(max(project.show, 1), MAX_TOP + 1) - 1
    labels = source.read(Area(sheet, 1, layout.LABEL, row, layout.LABEL))
    if _number(labels[layout.FIRST_RANK_ROW - 1][0]) is None:
        raise InputError(Fault("There is no ranking yet.", _SOLVE, sheet))
    if _number(labels[-1][0]) != project.show:
        problem = f"There is no rank {project.show}."
        raise InputError(Fault(problem, "Select a row of the ranking's table.", sheet))
    cells = source.read(Area(sheet, row, 1, row, layout.POSITIONS))[0]
    plan, doubt = _plan_in(cells, project), _doubt(source, project, sheet)
    if plan is None or doubt == _CHANGED:
        raise InputError(Fault(_CHANGED, _SOLVE, sheet))
    # If the ranking may be stale, the order is still drawn truly, but without rank or proof.
    proof = f"{NOT_CHECKED}. {doubt} {_SOLVE}" if doubt else str(labels[PROOF_ROW - 1][0] or "")
    return Drawn(project, plan, project.show, proof)


def _plan_in(cells: list[Cell], project: Project) -> Plan | None:
    problem = project.problem
    places = str(cells[layout.POSITIONS - 1] or cells[layout.FIRST_RELEASE_POSITIONS - 1]).split()
    if sorted(places) != sorted(str(place + 1) for place in range(len(problem.zones))):
        return None
    plan = plan_of(problem, [int(place) - 1 for place in places])
    time, cost = _number(cells[layout.TIME - 1]), _number(cells[layout.COST - 1])
    slack = 1e-5 if project.clock_times else 0  # a duration may come back rounded to the second
    fits = (
        cells[layout.ORDER - 1] == order_column(problem.zones).text(plan)
        and time is not None
        and cost is not None
        and math.isclose(time, plan.time, rel_tol=1e-12, abs_tol=slack)
        and math.isclose(cost, plan.total, rel_tol=1e-12)
        and not problem.rules.broken_by(plan.positions)
    )
    return plan if fits else None


def _number(cell: Cell) -> float | None:
    if isinstance(cell, timedelta):
        return cell / timedelta(days=1)
    return float(cell) if isinstance(cell, int | float | Decimal) else None
