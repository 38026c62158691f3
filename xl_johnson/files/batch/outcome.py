"""One workbook of a batch: the job, what a worker does with it, and what comes back."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xl_johnson.files.failure import describe
from xl_johnson.files.solving import SolvedFile, solve_file
from xl_johnson.model import plan_of
from xl_johnson.sheets.reading import TableChoice
from xl_johnson.sheets.results.sentences import continuity_price, saving_summary
from xl_johnson.sheets.results.wording import Units, difference, is_priced, order_text, status


@dataclass(frozen=True)
class Job:
    name: str  # its path inside the folder
    source: Path
    target: Path


@dataclass(frozen=True)
class Answer:
    """Only what the summary needs, so that a large folder takes little memory."""

    zones: int
    crews: int
    order: str
    time: float
    cost: float
    saving: float | None  # against the published method, where that applies
    my_saving: float | None  # against My_Order
    time_proven: bool
    cost_proven: bool
    time_format: str
    cost_format: str
    warnings: str
    idle: float  # of all crews
    continuity_price: float | None  # in time, where a crew is continuous
    money: tuple[float, float, float] | None  # late cost, time cost and total, where in use
    saving_sentence: str
    understood: str
    guessed: bool
    text: str  # the line that the terminal prints


@dataclass(frozen=True)
class Outcome:
    job: Job
    answer: Answer | None = None
    error: str = ""
    result: dict[str, Any] | None = None  # as `--json` prints it

    def to_dict(self) -> dict[str, Any]:
        file = {"file": str(self.job.source)}
        if self.result is None:
            return file | {"error": self.error}
        return file | {"output": str(self.job.target)} | self.result


def solve_job(
    job: Job, overrides: Mapping[str, Any], threads: int, table: TableChoice | None
) -> Outcome:
    """Runs in a worker, and never raises."""
    try:
        job.target.parent.mkdir(parents=True, exist_ok=True)
        solved = solve_file(
            job.source,
            job.target,
            overrides,
            threads=threads,
            table=table,
            in_place_on_a_guess=False,
        )
        return Outcome(job, _answer(solved), result=solved.to_dict())
    except Exception as error:
        return Outcome(job, error=describe(error, "batch"))


def _answer(solved: SolvedFile) -> Answer:
    project, result = solved.project, solved.result
    best, units, priced = result.ranking[0], Units(project), is_priced(project.problem)
    mine = plan_of(project.problem, project.my_order) if project.my_order else None
    saving, my_saving = (
        None if other is None else difference(project, other, best)[1]
        for other in (result.published, mine)
    )
    return Answer(
        zones=len(result.zones),
        crews=len(result.crews),
        order=order_text(best.order),
        time=best.time,
        cost=best.cost,
        saving=saving,
        my_saving=my_saving,
        time_proven=result.time_proven,
        cost_proven=result.cost_proven,
        time_format=units.time_format,
        cost_format=units.cost_format,
        warnings=" ".join(solved.warnings),
        idle=round(sum(best.crew_waiting), 9),
        continuity_price=continuity_price(project, result),
        money=(best.late_cost, best.time_cost, best.total) if priced else None,
        saving_sentence=saving_summary(project, result),
        understood=" ".join(project.understood),
        guessed=project.guessed,
        text=f"time {units.time(best.time)} ({status(result.time_proven)}), "
        f"{'total' if priced else 'cost'} {units.cost(best.total)} ({status(result.cost_proven)})"
        + ("; table found by shape" if project.guessed else ""),
    )
