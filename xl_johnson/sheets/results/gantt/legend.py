"""What the Gantt's colours and signs mean: the key above it, and the footnotes below."""

import math
from itertools import accumulate

from xl_johnson.model import Feature, crew_letter
from xl_johnson.sheets.results.gantt import layout as at
from xl_johnson.sheets.results.gantt.bars import CRITICAL, CURING, DEADLINE, PUT_OFF, TRAVEL, Grid
from xl_johnson.sheets.results.gantt.lanes import Lanes
from xl_johnson.sheets.results.gantt.scale import Scale
from xl_johnson.sheets.results.measure import text_width
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.wording import DELAYED


def write_key(drawn: Drawn, grid: Grid) -> None:
    grid.page.put(at.KEY_ROW, at.NUMBER, ["Key"])
    _colours(drawn, grid)
    _marks(drawn, grid)


def footnotes(drawn: Drawn, lanes: Lanes, scale: Scale) -> list[str]:
    notes = ["Waiting: in its lane, a crew waits for a zone; in its row, a zone for a crew."]
    if drawn.has_overlap:
        notes.append("Where crews overlap in a zone, its row shows the later one. Lanes show both.")
    if drawn.calendar:
        curing = ", and so does curing" if drawn.has_curing else ""
        notes.append(f"The axis counts working days{curing}. Days off are left out.")
    if lanes.crowded:
        notes.append("The lanes join zones that follow closely, and leave out short waits.")
    if lanes.numbered:
        notes.append("Where a bar has no room for a name, #1 stands for the zone of No. 1.")
    if not scale.exact:
        notes.append(
            f"Bars are rounded to steps of {scale.text(scale.step)}, and none is "
            "drawn shorter than one step. The schedule has the exact times."
        )
    notes.append(
        "Critical tasks, which cannot slip without moving the end, have a black line under their "
        f"lane and a {CRITICAL} in their zone's row."
    )
    return notes


def _colours(drawn: Drawn, grid: Grid) -> None:
    """Painted as a zone's row is: each crew's work, then curing, then waiting."""
    letters = [crew_letter(crew) for crew in range(len(drawn.crews))]
    named = [
        crew if crew == f"Crew {letter}" else f"{letter}: {crew}"
        for letter, crew in zip(letters, drawn.crews, strict=True)
    ]
    states = [CURING if drawn.has_curing else "", "waiting"]
    for crews, padding in ((named, 24), (letters, 16), (letters, 2), ([""], 16)):
        labels = [*crews, *states]
        if _places(grid, labels, padding)[-1] <= grid.scale.columns:
            break
    places = _write(grid, at.KEY_ROW, labels, padding)
    # In the key, a crew's finish, end of curing and the next crew's start are one edge.
    between = [place for place in places[1:-3] for _ in range(3)]
    grid.paint(at.KEY_ROW, [0, *between, *places[-3:]])


def _marks(drawn: Drawn, grid: Grid) -> None:
    """Painted as the row under a lane is: a critical task, then travel. The rest are signs."""
    holds = {hold for row in drawn.schedule.held_by for hold in row}
    shown = {
        f"{CRITICAL} critical": True,
        TRAVEL: Feature.MOVE_TIME in drawn.project.problem.features,
        f"{PUT_OFF} delayed start": bool(holds & DELAYED),
        f"{DEADLINE} deadline": any(due is not None for due in drawn.deadlines),
    }
    places = _write(grid, at.MARKS_ROW, [text if used else "" for text, used in shown.items()], 24)
    grid.paint(at.MARKS_ROW, places[:3], at.CRITICAL_LANE)


def _write(grid: Grid, row: int, labels: list[str], padding: int) -> list[int]:
    """Write the labels side by side, and give their edges."""
    places = _places(grid, labels, padding)
    for text, left, right in zip(labels, places, places[1:], strict=False):
        grid.label(row, left, right, text)
    return places


def _places(grid: Grid, labels: list[str], padding: int) -> list[int]:
    pixels = (text_width(text, at.LABEL_SIZE) + padding if text else 0 for text in labels)
    return [0, *accumulate(math.ceil(width / grid.scale.pixels) for width in pixels)]
