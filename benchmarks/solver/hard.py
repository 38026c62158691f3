"""python -m benchmarks.solver.hard [--cases FOLDER] [--only PATTERN] [--seed N] [--runs N]

The cost on sites with several crews, and on tight ones: the worst of several runs, beside CP-SAT.
"""

import re
from dataclasses import replace

from benchmarks.solver import report
from benchmarks.solver.cases import Case, read_folder
from benchmarks.solver.hard_cases import many_crew_cases, tight_cases
from benchmarks.solver.options import parser_for
from benchmarks.solver.runs import Run, in_new_process, peer_run
from xl_johnson import Result, solve
from xl_johnson.solver import warm_up

_COLUMNS = ("case", "reference", "best run", "worst run", "bound under the cost", "CP-SAT")


def main() -> None:
    parser = parser_for("Sites with several crews, and tight ones, against CP-SAT.")
    parser.add_argument("--runs", type=int, default=3, help="each with another seed of the solver")
    parser.add_argument("--sites", type=int, default=1, help="generated for each family and size")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.sites)
    generated = (
        replace(case, name=f"{case.name}-{seed}")
        for seed in seeds
        for case in (*many_crew_cases(seed), *tight_cases(seed))
    )
    found = read_folder(options.cases) if options.cases else generated
    cases = [
        case for case in found if re.search(options.only, case.name) and case.costs is not None
    ]
    if not cases:
        parser.error("no case matches")
    warm_up()
    print(report.table_line(_COLUMNS), report.table_line(["---"] * len(_COLUMNS)), sep="\n")
    for case in sorted(cases, key=lambda case: (len(case.times) == 2, case.size, case.name)):
        print(report.table_line(_compare(case, options.runs, options.seconds)), flush=True)


def _compare(case: Case, runs: int, seconds: float) -> list[str]:
    """CP-SAT is given our minimum time, and a first order within it that ignores the costs."""
    results = [solve(case.problem(), time_limit=seconds, seed=seed) for seed in range(runs)]
    results.sort(key=lambda result: (result.min_time, result.ranking[0].cost))
    best, worst = results[0], results[-1]
    start = solve(Case(case.name, case.times).problem(), top=1, time_limit=seconds).ranking[0]
    order = start.positions if start.time == best.min_time else best.ranking[0].positions
    peer = in_new_process(
        peer_run, "cp_sat" if len(case.times) == 2 else "cp_sat_crews", case, seconds, order
    )
    reference = case.best_cost or min(best.ranking[0].cost, peer.value or best.ranking[0].cost)
    gap = max(1 - result.cost_bound / result.ranking[0].cost for result in results)
    slowest = max(result.solve_seconds for result in results)
    proven = all(result.time_proven and result.cost_proven for result in results)
    whole = all(result.ranking_proven for result in results)
    return [
        case.name,
        f"{reference:.0f}",
        _cost(best, best, reference),
        _cost(worst, best, reference),
        f"{'top ten' if whole else 'proof'} {slowest:.2g} s" if proven else f"{gap:.1%}",
        report.cell(peer, reference),
    ]


def _cost(result: Result, best: Result, reference: float) -> str:
    if result.min_time > best.min_time:
        return "a longer time"
    text = report.cell(Run(result.ranking[0].cost, False, 0), reference)
    return text if result.time_proven else f"{text}, time not proven"


if __name__ == "__main__":
    main()
