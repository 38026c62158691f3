"""What the CP-SAT models share. OR-Tools brings its own HiGHS: import this only in a peer."""

from itertools import pairwise

from ortools.sat.python import cp_model

from xl_johnson.solver.core import Order

CORES = 2  # for every peer
Moves = dict[tuple[int, int], cp_model.IntVar]


def circuit(model: cp_model.CpModel, size: int, start: Order) -> Moves:
    """Through all zones and a depot, which has the last index."""
    nodes, hinted = range(size + 1), set(pairwise((size, *start, size)))
    moves = {(i, j): model.new_bool_var("") for i in nodes for j in nodes if i != j}
    for move, used in moves.items():
        model.add_hint(used, move in hinted)
    model.add_circuit([(*move, used) for move, used in moves.items()])
    return moves


def solve_model(model: cp_model.CpModel, seconds: float) -> tuple[cp_model.CpSolver, object]:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = CORES
    return solver, solver.solve(model)
