import pytest

from tests.sheets.reading.books import costs_of
from tests.sheets.reading.tables.typed import by_zone, cells, read, refusal, source
from xl_johnson import InputError
from xl_johnson.sheets.cells import Area
from xl_johnson.sheets.reading import read_grid
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.tables.labelled import moves_at, unread_moves

TIMES = "Job|Mix|Fill // Red|7|4 // Blue|3|8 // White|6|5"
ZONES = ["Red", "Blue", "White"]
COSTS = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
MATRIX = "|Red|Blue|White // Red|-|1|2 // Blue|3|-|4 // White|5|6|-"
OTHER = "|Red|Blue|White // Red||9|9 // Blue|8||8 // White|7|7|"
CATALOGUE = (
    "From / to|White|Grey|Red|Blue // Blue|4|9|3|0 // Grey|9|0|9|9 // red |2|9|0|1 // White|0|9|5|6"
)
PAIRS = "Red|Blue|1 // Red|White|2 // Blue|Red|3 // Blue|White|4 // White|Red|5 // White|Blue|6"


def beside(left, right):
    return [[*one, None, *other] for one, other in zip(cells(left), cells(right), strict=True)]


@pytest.mark.parametrize(
    "moves",
    [
        MATRIX,
        CATALOGUE,
        f"From|To|Cost // {PAIRS}",
        f"Skąd|Dokąd|Koszt // {PAIRS} // Red|Grey|9",
        PAIRS,
        "0|1|2 // 3|0|4 // 5|6|0",
        "||To // ||Red|Blue|White // From|Red|x|1|2 // |Blue|3|x|4 // |White|5|6|x",
    ],
)
def test_moves_that_name_no_crew_are_every_crews(moves):
    for project in read(TIMES, Moves=moves), read(f"{TIMES} //  // {moves}"):
        assert by_zone(project) == [[7, 4], [3, 8], [6, 5]]
        assert costs_of(project) == [COSTS, COSTS]
        assert project.understood[-1].endswith("as the move costs of every crew.")


def test_a_matrix_may_stand_beside_the_times_or_right_under_them():
    assert costs_of(read(beside(TIMES, MATRIX))) == [COSTS, COSTS]
    assert costs_of(read(f"{TIMES} // {MATRIX}")) == [COSTS, COSTS]
    joined = "Job|Mix|Fill|Red|Blue|White // Red|7|4|-|1|2 // Blue|3|8|3|-|4 // White|6|5|5|6|-"
    assert costs_of(read(joined)) == [COSTS, COSTS]


@pytest.mark.parametrize("title", ["Fill", "Costs B", "Koszty - maszyna 2", "Filling changeovers"])
def test_a_title_says_whose_moves_they_are(title):
    assert costs_of(read(f"{TIMES} //  // {title} // {MATRIX}")) == [None, COSTS]


def test_each_crew_may_have_its_own():
    other = [[0, 9, 9], [8, 0, 8], [7, 7, 0]]
    assert costs_of(read(TIMES, Fill=MATRIX, Mix=OTHER)) == [other, COSTS]
    assert costs_of(read(TIMES, Moves=f"{MATRIX} //  // {OTHER}")) == [COSTS, other]
    both = " // ".join(f"{pair}|1" for pair in PAIRS.split(" // "))
    ones = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    assert costs_of(read(TIMES, Moves=f"From|To|Fill|Mix // {both}")) == [ones, COSTS]
    assert "which crew" in refusal(TIMES, One=MATRIX, Two=OTHER, Three=OTHER).problem


def test_zones_of_one_kind_are_matched_by_that_kind():
    times = "Order|Colour|Mix|Fill // 17|Red|7|4 // 12|Blue|3|8 // 15|Red|6|5"
    project = read(times, Washes=CATALOGUE)
    assert project.problem.zones == ("17", "12", "15")
    assert costs_of(project)[0] == [[0, 1, 0], [3, 0, 3], [0, 1, 0]]


@pytest.mark.parametrize(
    "moves",
    [
        "From|To|Cost // Red|Blue|1 // White|Red|2 // Blue|White|4",
        "|White|Red|Blue // White||2|4 // Red|||1 // Blue",
    ],
)
def test_moves_given_one_way_are_mirrored(moves):
    project = read(TIMES, Moves=moves)
    assert costs_of(project)[0] == [[0, 1, 2], [1, 0, 4], [2, 4, 0]]
    assert "both ways" in project.warnings[0]


@pytest.mark.parametrize(
    ("moves", "cell", "words"),
    [
        (MATRIX.replace("White", "Whte"), "A1:D4", "lack 'White'"),
        (MATRIX.replace("|4", "|"), "D3", "no cost"),
        (MATRIX.replace("|4", "|ask"), "D3", "'ask'"),
        (PAIRS.replace("Blue|White|4 // ", ""), "A1:C5", "from 'Blue' to 'White'"),
        (f"{PAIRS} // Red|Blue|8", "A1:C1", "another value"),
    ],
)
def test_a_flaw_in_the_moves_is_one_fault(moves, cell, words):
    fault = refusal(TIMES, Moves=moves)
    assert (fault.sheet, fault.cell) == ("Moves", cell)
    assert words in fault.problem


def test_a_square_of_times_is_no_matrix():
    project = read("Job|1|2|3 // 1|7|4|2 // 2|3|8|9 // 3|6|5|1")
    assert by_zone(project) == [[7, 4, 2], [3, 8, 9], [6, 5, 1]]


def test_labelled_times_may_take_a_list_or_a_catalogue_but_leave_a_plain_matrix_alone():
    def taken(moves):
        block = moves_at(source(moves), "Costs_A", Area("Plan", 2, 3, 4, 3), ZONES, Report())
        return block and block.cells

    assert taken(f"From|To|Costs A // {PAIRS}") == taken(CATALOGUE) == COSTS
    assert taken(MATRIX) is None
    assert "Moves!A1:D4" in unread_moves(source(TIMES, Moves=MATRIX), ZONES)[0]
    assert unread_moves(source(TIMES, Moves=MATRIX), ["Hall", "Roof"]) == []


@pytest.mark.parametrize(
    ("sheet", "others"),
    [
        ("Colour|Minutes // Red|7 // Blue|3 // White|6", {"Changeover (min)": CATALOGUE}),
        ("Red|7 // Blue|3 // White|6", {"Moves": f"From|To|Cost // {PAIRS}"}),
        ("Colour|Run time|Red|Blue|White // Red|7|0|1|2 // Blue|3|3|0|4 // White|6|5|6|0", {}),
    ],
)
def test_one_crew_is_enough(sheet, others):
    project = read(sheet, **others)
    assert (by_zone(project), costs_of(project)) == ([[7], [3], [6]], [COSTS])


def test_changeovers_alone_are_a_project_but_other_matrices_need_a_range():
    for project in read(f"Job transition times // {MATRIX}"), read(MATRIX, "A1:D4"):
        assert (by_zone(project), costs_of(project)) == ([[0], [0], [0]], [COSTS])
        assert list(project.problem.zones) == ZONES
    assert "has no input" in refusal(f"Distances // {MATRIX}").problem


def test_a_matrix_in_units_of_time_holds_move_times():
    problem = read(TIMES, Moves=f"Travel (h) // {MATRIX} //  // Costs // {OTHER}").problem
    assert [times.tolist() for times in problem.move_times] == [COSTS, COSTS]
    assert problem.costs[0][0].tolist() == [0, 9, 9]


@pytest.mark.parametrize(
    ("moves", "costs"),
    [
        (CATALOGUE, COSTS),
        (f"From|To|Cost // {PAIRS}", COSTS),
        ("9|1|2 // 3||4 // 5|6|7", COSTS),
        ("0|1|2 // 1|0|1 // 2|1|0", [[0, 1, 2], [1, 0, 1], [2, 1, 0]]),
        ("|1|2 // ||4 // ||", [[0, 1, 2], [1, 0, 4], [2, 4, 0]]),
    ],
)
def test_a_grid_takes_its_moves_from_a_second_one(moves, costs):
    assert costs_of(read_grid(cells(TIMES), moves=cells(moves))) == [costs, costs]


@pytest.mark.parametrize(
    ("moves", "words"),
    [
        ("0|1 // 2|0", "Give a 3 x 3 matrix"),
        ("0|1|2 // 3|0|ask // 5|6|0", "^Row 2, column 3 of the costs: .*'ask'"),
    ],
)
def test_a_grids_moves_are_never_ignored(moves, words):
    with pytest.raises(InputError, match=words):
        read_grid(cells(TIMES), moves=cells(moves))


def test_bare_matrices_under_bare_times_are_not_more_zones():
    bare = "0|1|2 // 3|0|4 // 5|6|0"
    project = read(f"7|3|6 //  // 4|8|5 //  // {bare} //  // {bare}", zones_in="columns")
    assert (by_zone(project), costs_of(project)) == ([[7, 4], [3, 8], [6, 5]], [COSTS, COSTS])
