"""Orders, numbers and proofs in words, the same wherever they appear."""

import math
from collections.abc import Sequence
from datetime import date
from fractions import Fraction

import numpy as np

from xl_johnson.model import Feature, Hold, Plan, Problem, Result, crew_letter
from xl_johnson.model.ticks import Floats, Unit
from xl_johnson.sheets import calendar
from xl_johnson.sheets.content import Value, format_parts
from xl_johnson.sheets.project import Calendar, Project
from xl_johnson.sheets.results.measure import text_width

PROVEN, BEST_FOUND = "proven", "best found"
NOT_PROVEN, NOT_CHECKED = "not proven", "Not checked"  # frames highlight a line that says either
ARROW = " → "
SECONDS_A_DAY = 86400
WHY_PUT_OFF = {
    Hold.CONTINUITY: "put off, to work without a break",
    Hold.MAX_WAIT: "put off, to keep within the max wait",
}
DELAYED = {Hold.READY, *WHY_PUT_OFF}  # the starts that charts mark

# Not strftime: its month names follow the machine's language.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def order_separator(zones: Sequence[str]) -> str:
    return "-" if all(len(zone) <= 4 and zone.isalnum() for zone in zones) else ARROW


def order_text(order: Sequence[str]) -> str:
    """2-3-4, or with arrows where dashes would run the names together."""
    return order_separator(order).join(order)


def one_line(text: str) -> str:
    return " ".join(text.split())


def padded(line: str) -> str:
    """For a label in a box: charts give it no margin, and drop plain spaces."""
    return f"\u00a0\u00a0{line}\u00a0\u00a0"


def zone_title(zone: str) -> str:
    """Zone 3 for 3, where a bare number could be taken for a time or a place."""
    return f"Zone {zone}" if zone.isdecimal() else zone


def crew_titles(crews: Sequence[str]) -> list[str]:
    return [
        f"Crew {crew}" if crew == crew_letter(index) else crew for index, crew in enumerate(crews)
    ]


def counted(count: int, noun: str) -> str:
    return f"{number_text(count)} {noun}{'' if count == 1 else 's'}"


def number_text(value: float, decimals: int = 0) -> str:
    """Thousands are parted by spaces, since 1,200 means 1.2 to many of our readers."""
    text = f"{value:,.{decimals}f}" if abs(value) >= 10_000 else f"{value:.{decimals}f}"
    return text.replace(",", "\u00a0")


def clock_text(days: float, with_seconds: bool = False) -> str:
    minutes, seconds = divmod(round(abs(days) * SECONDS_A_DAY), 60)
    text = f"{'-' if days < 0 else ''}{minutes // 60}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if with_seconds else text


def date_text(day: date, with_year: bool = True) -> str:
    return f"{day.day} {_MONTHS[day.month - 1]}" + (f" {day.year}" if with_year else "")


def status(proven: bool) -> str:
    return PROVEN if proven else BEST_FOUND


def is_priced(problem: Problem) -> bool:
    """Whether lateness or time has a price, so that the total is more than the moves."""
    return bool(problem.features & {Feature.DEADLINE, Feature.DAY_COST})


def proof_line(result: Result, priced: bool = False) -> str:
    """Stands at the head of every sheet, so that no printed page hides an unproven answer."""
    among = " among Johnson's orders" if result.method == "johnson" else ""
    words = {True: PROVEN, False: f"{BEST_FOUND}, {NOT_PROVEN}"}
    return (
        f"Minimum time: {words[result.time_proven]}. "
        f"Lowest {'total' if priced else 'cost'}{among}: {words[result.cost_proven]}."
    )


def calendar_within(project: Project, time: float) -> Calendar | None:
    """The project's calendar, where it has dates up to `time`."""
    if project.calendar is not None and calendar.reaches(project.calendar, time):
        return project.calendar
    return None


def difference(project: Project, plan: Plan, other: Plan) -> tuple[float, float]:
    """`plan`'s time and total, less `other`'s."""
    problem = project.problem
    time = less(problem.time_unit, plan.time, other.time)
    return time, less(problem.cost_unit, plan.total, other.total)


def less(unit: Unit, value: float, other: float) -> float:
    """Subtracts without the noise of floats."""
    return unit.value(round(value / float(unit.size)) - round(other / float(unit.size)))


def plan_summary(project: Project, plan: Plan) -> str:
    units = Units(project)
    money = "total" if is_priced(project.problem) else "cost"
    text = f"time {units.time(plan.time)}, {money} {units.cost(plan.total)}"
    if days := calendar_within(project, plan.time):
        text += f", finishing on {date_text(calendar.finish_dates(days, [plan.time])[0])}"
    return text


class Units:
    """How a project's times and costs are shown, in cells and in sentences."""

    def __init__(self, project: Project) -> None:
        problem = project.problem
        self.clock = project.clock_times
        self.time_name = project.time_unit or ("working days" if project.calendar else "")
        self.currency = project.currency
        self.cost_format = _decimal_format(problem.cost_unit.size, problem.costs)
        if self.cost_format == "#,##0.0" or (is_priced(problem) and self.cost_format != "#,##0"):
            self.cost_format = "#,##0.00"
        self.money_format = _with_currency(self.cost_format, self.currency)
        self.time_format = _decimal_format(problem.time_unit.size, [problem.times, problem.waits])
        if self.clock:
            whole_minutes = (problem.time_unit.size * SECONDS_A_DAY / 60).denominator == 1
            self.time_format = "[h]:mm" if whole_minutes else "[h]:mm:ss"
            self.time_name = ""
        # Clock times are stored as days. Charts plot hours, or their axes would show 0.1 day.
        self.axis_factor = 24 if self.clock else 1
        self.axis_title = "Hours" if self.clock else self.time_header("Time")

    def time(self, value: float) -> str:
        name = self.time_name
        if value == 1 and name.endswith(("minutes", "hours", "days", "weeks")):
            name = name[:-1]
        return f"{formatted(value, self.time_format, trim=True)} {name}".rstrip()

    def cost(self, value: float) -> str:
        return f"{formatted(value, self.cost_format)} {self.currency}".rstrip()

    def time_cell(self, value: float) -> Value:
        """For a time that may be negative, which Excel would show as ### in h:mm."""
        return self.time(value) if self.clock and value < 0 else value

    def time_header(self, title: str) -> str:
        name = "h:mm" if self.clock else self.time_name
        return f"{title} ({name})" if name else title

    def cost_header(self, title: str) -> str:
        return f"{title} ({self.currency})" if self.currency else title


def formatted(value: float, number_format: str, trim: bool = False) -> str:
    """Much as a cell of this format shows the value; `trim` drops the zeros that end it."""
    before, plain, after = format_parts(number_format)
    if plain != number_format:
        return before.strip('"') + formatted(value, plain, trim) + after.strip('"')
    if number_format.startswith("[h]"):
        return clock_text(value, with_seconds=number_format.endswith("ss"))
    if number_format == "General":
        return f"{value:.6g}"
    text = number_text(value, len(number_format.partition(".")[2]))
    return text.rstrip("0").rstrip(".") if trim and "." in text else text


def number_width(largest: float, number_format: str, size: float = 11) -> int:
    """The pixels that a column needs so that it never shows ###, even in bold."""
    text = "-0.00000E-00" if number_format == "General" else formatted(-largest, number_format)
    return math.ceil(text_width(text, size) * 1.1 + 20)


def _with_currency(number_format: str, currency: str) -> str:
    if not currency or number_format == "General" or not set(currency).isdisjoint('"\\'):
        return number_format
    return f'"{currency}"{number_format}' if currency in "$£¥" else f'{number_format}" {currency}"'


def _decimal_format(tick: Fraction, blocks: Sequence[Floats | None]) -> str:
    for decimals, number_format in enumerate(("#,##0", "#,##0.0", "#,##0.00")):
        if (tick * 10**decimals).denominator == 1:
            return number_format
    largest = next((np.nanmax(block) for block in blocks if block is not None and block.any()), 0)
    if largest >= 1:
        return "#,##0.00"
    return "#,##0.0000" if largest >= 0.01 else "General"
