"""The table of inputs, from which the reader, the labels, the template and the messages draw."""

from dataclasses import dataclass
from enum import Enum, auto

from xl_johnson.model import Problem, Settings, crew_letter
from xl_johnson.sheets.project import Calendar, Project


class Shape(Enum):
    CELL = auto()
    ROW = auto()  # a cell for each zone, across or down
    ROW_OR_CELL = auto()  # one cell counts for all zones
    MATRIX = auto()
    MATRIX_OR_CELL = auto()  # one cell counts for all moves
    LIST = auto()
    PAIRS = auto()


class Holds(Enum):
    NAME = auto()
    ZONE = auto()  # the name of one
    TIME = auto()
    LAG = auto()  # a time that may be negative
    MORNING = auto()  # a time, or a date from its morning
    EVENING = auto()  # a time, or a date up to its evening
    COST = auto()
    RATE = auto()  # a cost per unit of distance
    TIME_RATE = auto()  # a cost per unit of time
    DISTANCE = auto()
    POSITION = auto()  # a distance that may be negative
    LEVEL = auto()
    YES_NO = auto()
    DATE = auto()
    WEEK = auto()  # its number of working days
    METHOD = auto()
    RANK = auto()
    SECONDS = auto()


@dataclass(frozen=True)
class Input:
    name: str  # the range name; one that ends in _ takes each crew's letter, as in Times_A
    keyword: str  # of `target`
    shape: Shape
    holds: Holds
    english: str  # labels, with commas between them; the template shows the first
    polish: str
    help: str
    target: type = Problem
    noun: str = "value"  # what messages call one of its cells
    telling: bool = False  # its label shows that a sheet holds input, as "Method" would not
    gaps: bool = False  # an empty cell or a dash in it means "none"
    lookalikes: str = ""  # words too common to be its label: they are pointed out, but not read

    @property
    def per_crew(self) -> bool:
        return self.name.endswith("_")

    @property
    def labels(self) -> list[str]:
        return [label for label in f"{self.english}, {self.polish}".split(", ") if label]

    def label(self, crew: int = 0) -> str:
        return self.labels[0] + f" {crew_letter(crew)}" * self.per_crew

    def range_name(self, crew: int = 0) -> str:
        return self.name + crew_letter(crew) * self.per_crew


BASIC = (
    Input("Zones", "zones", Shape.ROW, Holds.NAME, "Zones, Zone",
          "Strefy, Strefa, Działki, Działka, Działki robocze", "The zones' names."),
    Input("Crews", "crews", Shape.LIST, Holds.NAME, "Crews", "Brygady, Ekipy", "The crews' names."),
    Input("Times_", "times", Shape.ROW, Holds.TIME, "Times, Time", "Czasy, Czas",
          "How long each crew works in each zone, all in one unit (days, hours or h:mm). "
          "A dash (-) is no work. Crews enter a zone from the top row down.",
          noun="time", telling=True),
    Input("Costs_", "costs", Shape.MATRIX, Holds.COST, "Costs, Cost", "Koszty, Koszt",
          "From the zone of the row to the zone of the column. Where it costs the same both ways, "
          "fill in just one triangle.", noun="cost", telling=True),
    Input("Wait_", "waits", Shape.ROW_OR_CELL, Holds.LAG, "Wait, Waits", "Przerwa, Przerwy",
          "Time that must pass in a zone after this crew, before the next one starts there. "
          "Below 0 it is an overlap.", noun="wait", telling=True),
    Input("My_Order", "my_order", Shape.LIST, Holds.ZONE, "My order", "Moja kolejność",
          "One zone in each cell. The Ranking sheet says what the best order saves against it.",
          Project, telling=True),
    Input("Before", "before", Shape.PAIRS, Holds.ZONE, "This zone, Before", "Przed",
          "The zone on the left comes earlier than the one on the right."),
    Input("First_Zone", "first_zone", Shape.CELL, Holds.ZONE, "First zone",
          "Pierwsza strefa, Pierwsza działka", "The order begins with it.", telling=True),
    Input("Last_Zone", "last_zone", Shape.CELL, Holds.ZONE, "Last zone",
          "Ostatnia strefa, Ostatnia działka", "The order ends with it.", telling=True),
    Input("Johnson_Method", "method", Shape.CELL, Holds.METHOD, "Method", "Metoda",
          "best: the cheapest of all quickest orders.  johnson: only those that Johnson's rule "
          "gives.  simulation: random orders.", Settings),
    Input("Johnson_Top", "top", Shape.CELL, Holds.RANK, "Orders to rank", "",
          "The length of the ranking.", Settings),
    Input("Johnson_ExtraTime", "extra_time", Shape.CELL, Holds.TIME, "Extra time", "Dodatkowy czas",
          "Also rank orders that take up to this much longer than the minimum, in the unit of "
          "the times.", Settings),
    Input("Johnson_TimeLimit", "time_limit", Shape.CELL, Holds.SECONDS, "Search limit", "",
          "In seconds. The search stops sooner once its answer is proven.", Settings),
    Input("Johnson_Show", "show", Shape.CELL, Holds.RANK, "Rank to draw", "",
          "The order on the Gantt and Schedule.", Project),
    Input("Start_Date", "start", Shape.CELL, Holds.DATE, "Start date", "Data rozpoczęcia",
          "With a date here, times and waits are working days, and the results show dates.",
          Calendar),
    Input("Work_Days", "work_days", Shape.CELL, Holds.WEEK,
          "Work days, Work days a week, Working days", "Dni robocze",
          "5, 6 or 7 a week, counted from Monday; 5 if empty.", Calendar),
    Input("Holidays", "holidays", Shape.LIST, Holds.DATE, "Holidays", "Święta, Dni wolne",
          "Other days off, one date in each cell.", Calendar),
)  # fmt: skip

TIMING = (
    Input("Move_Time_", "move_times", Shape.MATRIX_OR_CELL, Holds.TIME, "Move time, Move times",
          "Czas przejścia, Czasy przejść, Czas przejazdu, Czasy przejazdów",
          "How long the crew takes to get from one zone to the next.",
          noun="move time", telling=True, gaps=True, lookalikes="Travel time, Czas dojazdu"),
    Input("Continuous_", "continuous", Shape.CELL, Holds.YES_NO, "Continuous",
          "Ciągłość, Ciągłość pracy, Praca ciągła",
          "yes: the crew never stands idle, and begins later instead.",
          telling=True, gaps=True, lookalikes="No idle, Bez przestojów"),
    Input("Max_Wait_", "max_waits", Shape.ROW_OR_CELL, Holds.LAG, "Max wait, Maximum wait",
          "Maks. przerwa, Maksymalna przerwa, Max przerwa",
          "The longest that a zone may stand empty after this crew. 0 is no wait.",
          noun="max wait", telling=True, gaps=True),
    Input("Zone_Ready", "zone_ready", Shape.ROW, Holds.MORNING, "Zone ready",
          "Gotowość strefy, Gotowość działki, Strefa gotowa, Działka gotowa",
          "No work in the zone starts before this time, or the morning of this date.",
          noun="ready time", telling=True, gaps=True,
          lookalikes="Ready, Ready date, Release, Release date, Gotowość, Dostępna od"),
    Input("Started_Zones", "started_zones", Shape.LIST, Holds.ZONE, "Started zones",
          "Rozpoczęte strefy, Rozpoczęte działki, Strefy rozpoczęte",
          "Where work has begun, in that order. The plan begins with these zones.", telling=True),
)  # fmt: skip

MONEY = (
    Input("Zone_X", "zone_x", Shape.ROW, Holds.POSITION, "Zone X, Position X",
          "Położenie X, Strefa X, Działka X", "Where the zone is on the site plan, left to right.",
          noun="position", telling=True, lookalikes="X, Współrzędna X"),
    Input("Zone_Y", "zone_y", Shape.ROW, Holds.POSITION, "Zone Y, Position Y",
          "Położenie Y, Strefa Y, Działka Y", "Where the zone is on the site plan, bottom to top.",
          noun="position", telling=True, lookalikes="Y, Współrzędna Y"),
    Input("Zone_Level", "zone_level", Shape.ROW, Holds.LEVEL, "Zone level",
          "Poziom strefy, Poziom działki, Kondygnacja strefy",
          "The zone's floor: 0 is the ground floor, and -1 the one below.",
          noun="level", telling=True),
    Input("Zone_Distances", "zone_distances", Shape.MATRIX, Holds.DISTANCE, "Zone distances",
          "Odległości stref, Odległości działek",
          "From the zone of the row to the zone of the column, in place of positions.",
          noun="distance", telling=True, lookalikes="Distances, Odległości"),
    Input("Move_Rate_", "move_rates", Shape.CELL, Holds.RATE, "Move rate",
          "Stawka przejścia, Stawka za odległość",
          "What the crew's move costs per unit of distance.",
          noun="move rate", telling=True, gaps=True),
    Input("Level_Rate_", "level_rates", Shape.CELL, Holds.RATE, "Level rate",
          "Stawka za piętro, Stawka za kondygnację, Stawka za poziom",
          "What the crew's move costs per floor, up or down.",
          noun="level rate", telling=True, gaps=True),
    Input("Zone_Due", "zone_due", Shape.ROW, Holds.EVENING, "Zone due, Zone deadline",
          "Termin strefy, Termin działki",
          "The zone should be finished by this time, or the evening of this date.",
          noun="deadline", telling=True, gaps=True,
          lookalikes="Due, Due date, Deadline, Termin, Termin zakończenia"),
    Input("Late_Cost", "late_cost", Shape.ROW_OR_CELL, Holds.TIME_RATE, "Late cost",
          "Koszt opóźnienia, Koszt spóźnienia",
          "What it costs for each unit of time that a zone ends after its deadline.",
          noun="late cost", telling=True, gaps=True,
          lookalikes="Penalty, Kara, Kara umowna, Kara za opóźnienie"),
    Input("Day_Cost", "day_cost", Shape.CELL, Holds.TIME_RATE, "Day cost", "Koszt dnia",
          "What a unit of the project's time costs. With it, slower orders are ranked too.",
          telling=True, gaps=True, lookalikes="Daily cost, Cost per day, Koszt dzienny"),
)  # fmt: skip

INPUTS = (*BASIC, *TIMING, *MONEY)
BY_NAME = {row.name: row for row in INPUTS}
BY_KEYWORD = {row.keyword: row for row in INPUTS}
TIMES = BY_KEYWORD["times"]
RATES = BY_KEYWORD["move_rates"], BY_KEYWORD["level_rates"]
IN_CURRENCY = Holds.COST, Holds.RATE, Holds.TIME_RATE
_MATRICES = Shape.MATRIX, Shape.MATRIX_OR_CELL


def input_of(range_name: str) -> Input:
    """The row of the table for a name such as Zones or Times_B."""
    return BY_NAME.get(range_name) or BY_NAME[range_name.rpartition("_")[0] + "_"]


def crew_of(range_name: str) -> int:
    """From 0; -1 where the input belongs to no crew."""
    return -1 if range_name in BY_NAME else crew_index(range_name.rpartition("_")[2])


def crew_index(letters: str) -> int:
    """The inverse of `crew_letter`."""
    return (crew_index(letters[:-1]) + 1) * 26 + ord(letters[-1].upper()) - 65 if letters else -1


def is_times(range_name: str) -> bool:
    return range_name.startswith(TIMES.name)


def is_matrix(range_name: str | None) -> bool:
    return range_name is not None and input_of(range_name).shape in _MATRICES
