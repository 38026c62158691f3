"""python -m benchmarks.solver.timing [--cases FOLDER] [--only PATTERN] [--seed N] [--seconds S]"""

import re
from collections import defaultdict
from statistics import fmean

from benchmarks.solver.options import parser_for
from benchmarks.solver.runs import Run, in_new_process
from benchmarks.solver.timing.flows import FlowCase, generate_all, read_folder
from benchmarks.solver.timing.peer import peer_run
from xl_johnson import solve
from xl_johnson.solver import warm_up

Row = tuple[float, Run, Run]  # the reference, our run and the peer's


def main() -> None:
    parser = parser_for("The minimum time under the timing rules.")
    options = parser.parse_args()
    found = read_folder(options.cases) if options.cases else generate_all(options.seed)
    cases = [case for case in found if re.search(options.only, f"{case.kind} {case.name}")]
    if not cases:
        parser.error("no case matches")
    warm_up()
    groups: dict[str, list[Row]] = defaultdict(list)
    for case in sorted(cases, key=lambda case: (case.kind, case.times.shape[::-1], case.name)):
        row = _compare(case, options.seconds)
        family = re.sub(r"-?(ta)?[\dx]+$", "", case.name)
        groups[f"{case.kind} {family}".strip() + f", {case.times.shape[1]} zones"].append(row)
        print(_line(f"{case.kind} {case.name}", [row]), flush=True)
    print("\n| kind | cases | bound | best | CP-SAT |\n| --- | --- | --- | --- | --- |")
    for name, rows in groups.items():
        print(_line(name, rows))


def _compare(case: FlowCase, seconds: float) -> Row:
    result = solve(case.problem(), time_limit=seconds)
    ours = Run(result.min_time, result.time_proven, result.solve_seconds, result.time_bound)
    peer = in_new_process(peer_run, case, seconds)
    best = min(result.min_time, peer.value or result.min_time)
    if result.time_bound > min(best, case.min_time or best):
        raise AssertionError(f"{case.name}: the bound {result.time_bound} is too high")
    return case.min_time or best, ours, peer


def _line(name: str, rows: list[Row]) -> str:
    references, ours, peers = zip(*rows, strict=True)
    bound = fmean((run.bound or 0) / reference - 1 for reference, run, _ in rows)
    cells = [_cell(references, runs) for runs in (ours, peers)]
    return f"| {name} | {len(rows)} | {bound:+.2%} | {' | '.join(cells)} |"


def _cell(references: tuple[float, ...], runs: tuple[Run, ...]) -> str:
    """Means over the runs that gave an order, and over those that gave a proof."""
    pairs = zip(references, runs, strict=True)
    excesses = [run.value / reference - 1 for reference, run in pairs if run.value is not None]
    parts = [f"{fmean(excesses):+.2%}"] if excesses else []
    if len(excesses) < len(runs):
        parts.append(f"none on {len(runs) - len(excesses)}")
    if proofs := [run.seconds for run in runs if run.proven]:
        parts.append(f"{len(proofs)} proven, in {fmean(proofs):.2g} s")
    return "; ".join(parts)


if __name__ == "__main__":
    main()
