"""python -m benchmarks.solver.mixes [--only PATTERN] [--seed N] [--seconds S] [--no-peer]"""

import argparse
import re

from benchmarks.solver.mixes.runs import our_run, peer_run
from benchmarks.solver.report import table_line
from benchmarks.solver.runs import Run, in_new_process
from xl_johnson.solver import warm_up

# Each case, with CP-SAT's time as a multiple of ours. 0: building its model would outlast that.
CASES = {
    **dict.fromkeys(["mix-10x10", "ties-10x10", "plain+due-12x5", "mix+day+due-12x6"], 1),
    **dict.fromkeys(["estate-14x3", "estate-20x4", "estate-25x5", "estate-30x6"], 1),
    **dict.fromkeys(["estate+day-20x5", "estate+day+due-30x4"], 1),
    **dict.fromkeys(["plain+day-50x2", "estate+day+due-50x5"], 10),
    **dict.fromkeys(["mix-200x10", "estate+day-200x10", "mix+day+due-1000x30"], 0),
}
_COLUMNS = "case", "time", "total", "CP-SAT", "seconds", "peak MB"


def main() -> None:
    parser = argparse.ArgumentParser(description="Mixed rules and money, against CP-SAT.")
    parser.add_argument("--only", default="", help="a regular expression for the cases' names")
    parser.add_argument("--seed", type=int, default=0, help="of the generator")
    parser.add_argument("--seconds", type=float, default=10, help="our time limit")
    parser.add_argument("--no-peer", action="store_true", help="leave CP-SAT out")
    options = parser.parse_args()
    names = [name for name in CASES if re.search(options.only, name)]
    if not names:
        parser.error("no case matches")
    in_new_process(warm_up)
    print(table_line(_COLUMNS), table_line(["---"] * len(_COLUMNS)), sep="\n")
    for name in names:
        peer_seconds = 0 if options.no_peer else CASES[name] * options.seconds
        print(_compare(name, options.seed, options.seconds, peer_seconds), flush=True)


def _compare(name: str, seed: int, seconds: float, peer_seconds: float) -> str:
    result, megabytes = in_new_process(our_run, name, seed, seconds)
    best, is_priced = result.ranking[0], "+day" in name
    time = Run(result.min_time, result.time_proven, 0, result.time_bound)
    total = Run(best.total, result.cost_proven, 0, result.cost_bound, result.ranking_proven)
    peer_total = ""
    if peer_seconds:
        quickest = None if is_priced else result.ranking[-1].positions
        run = in_new_process(peer_run, name, seed, quickest, peer_seconds)
        peer_total = _against(run, total)
    cells = _own(time), _own(total), peer_total
    return table_line([name, *cells, f"{result.solve_seconds:.2g}", str(megabytes)])


def _own(run: Run) -> str:
    assert run.value is not None and run.bound is not None
    proof = "top ten" if run.ranking_proven else "proof"
    return f"{run.value:.10g}, " + (
        proof if run.proven else f"bound {run.bound / run.value - 1:+.1%}"
    )


def _against(peer: Run, ours: Run) -> str:
    assert ours.value is not None and ours.bound is not None
    if peer.value is None or peer.bound is None:
        return "none"
    if ours.bound > peer.value or peer.bound > ours.value:
        raise AssertionError(f"a bound is too high: {ours}, {peer}")
    text = "=" if peer.value == ours.value else f"{peer.value / ours.value - 1:+.2%}"
    if peer.proven:
        return f"{text}, proof {peer.seconds:.2g} s"
    return f"{text}, bound {peer.bound / ours.value - 1:+.1%}"


if __name__ == "__main__":
    main()
