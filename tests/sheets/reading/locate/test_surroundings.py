"""What stands next to the input is read, or else named in a warning."""

from datetime import date

import pytest
from openpyxl.utils import get_column_letter

from tests.sheets.reading.books import (
    COSTS,
    TIMES,
    ZONES,
    assert_fault,
    book,
    costs_of,
    headed,
    read,
    turned,
)

_ = None
A, B = TIMES
C = [9, 8, 8]
ROWS = [["Zones", *ZONES], ["Times A", *A], ["Times B", *B]]
ACROSS = {"Zones": "B1:D1", "Times_A": "B2:D2", "Times_B": "B3:D3"}
DOWN = {"Zones": "A2:A4", "Times_A": "B2:B4", "Times_B": "C2:C4"}
both_ways = pytest.mark.parametrize(("turn", "names"), [(list, ACROSS), (turned, DOWN)])
either_way = pytest.mark.parametrize("turn", [list, turned])


def longer(*cells, rows=ROWS):
    return [[*row, cell] for row, cell in zip(rows, cells, strict=True)]


@both_ways
@pytest.mark.parametrize(
    ("rows", "across", "down"),
    [
        ([*ROWS, ["Times C", *C]], "B4:D4", "D2:D4"),
        ([*ROWS, ["Hydraulicy", *C]], "B4:D4", "D2:D4"),
        ([*ROWS, [_, 9, 8, _]], "B4:D4", "D2:D4"),
        (longer("Taras", 7, 2), "E2:E3", "B5:C5"),
        (longer(_, 7, _), "!E2", "!B5"),
    ],
)
def test_a_crew_or_zone_typed_past_the_ranges_is_named(turn, names, rows, across, down):
    project = read(book(turn(rows), **names))
    (warning,) = project.warnings
    assert project.problem.times.tolist() == TIMES
    assert (across if turn is list else down) in warning and "Make room" in warning


def test_so_is_one_put_between_or_before_them():
    rows = [*ROWS[:2], ["Painters", *C], ROWS[2]]
    assert "B3:D3" in read(book(rows, **ACROSS | {"Times_B": "B4:D4"})).warnings[0]
    rows = [["Taras", *ZONES], [7, *A], [2, *B]]
    assert "A2:A3, headed 'Taras'" in read(book(rows, **ACROSS)).warnings[0]


@both_ways
@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, ["Total time", 7, 7, 8]],
        [*ROWS, [_, 7, 7, 7]],
        [*ROWS, ["Średnia", 3.5, 3.5, 3.5]],
        [*ROWS, [], ["Budget", *C]],
        longer("Razem", 6, 15),
        longer(_, 6, 15),
        [["Lp.", *ZONES], [1, *A], [2, *B]],
    ],
)
def test_totals_and_numbering_are_not(turn, names, rows):
    assert read(book(turn(rows), **names)).warnings == ()


@pytest.mark.parametrize(
    ("more", "names", "cell"),
    [
        ([[2, 0, 1]], {"Wait_A": "A5"}, "B5"),
        ([ZONES[:2], ZONES[1:]], {"Before": "A5:B5"}, "A6"),
        ([["Dach", "Łąka"]], {"Started_Zones": "A5"}, "B5"),
        (
            [[date(2027, 3, n)] for n in (1, 2, 3, 4)],
            {"Start_Date": "A5", "Holidays": "A6:A7"},
            "A8",
        ),
    ],
)
def test_a_list_that_goes_on_past_its_range(more, names, cell):
    (warning,) = read(book([*ROWS, [], *more], **ACROSS, **names)).warnings
    assert f"'Dane'!{cell} stands just past the end" in warning


@pytest.mark.parametrize(
    ("more", "name"),
    [
        ([["Koszt dnia", 500]], "Day_Cost"),
        ([["Zone due", _, 9, _]], "Zone_Due"),
        ([["Continuous A"], ["yes"]], "Continuous_A"),
        (headed(corner="Costs A"), "Costs_A"),
    ],
)
def test_a_label_without_its_range_name(more, name):
    (warning,) = read(book([*ROWS, [], *more], **ACROSS)).warnings
    assert f"Give its cells the name {name}." in warning


@either_way
def test_a_trade_after_the_labelled_times_is_a_crew(turn):
    project = read(book(turn([*ROWS, ["Painting", *C], ["Machine 4", 1, "-", 1], ["Area", *C]])))
    assert project.problem.times[:3].tolist() == [A, B, C] and len(project.problem.crews) == 4
    assert "headed 'Area', stand next to the times" in " ".join(project.warnings)


@either_way
@pytest.mark.parametrize(
    ("heads", "zones"),
    [
        ([["Order no.", 3, 1, 2]], ("3", "1", "2")),
        ([[_, 101, 205, 102]], ("101", "205", "102")),
        ([["Budynek", 7, "7a", 8], ["Area", 40, 50, 60]], ("7", "7a", "8")),
        ([["Plot", *ZONES], ["Lp.", 1, 2, 3]], tuple(ZONES)),
        ([["Area", 40, 50, 60]], ("1", "2", "3")),
    ],
)
def test_ids_beside_labelled_times_name_the_zones(turn, heads, zones):
    problem = read(book(turn([*heads, *ROWS[1:]]))).problem
    assert (problem.zones, problem.times.tolist()) == (zones, TIMES)


@both_ways
def test_so_do_job_numbers_beside_named_times(turn, names):
    names = {name: cells for name, cells in names.items() if name != "Zones"}
    assert read(book(turn([["Job", 3, 1, 2], *ROWS[1:]]), **names)).problem.zones == ("3", "1", "2")


@either_way
@pytest.mark.parametrize(
    "total",
    [
        ("Total time", 6, 15),
        ("Suma czasów", 6, 15),
        ("Average", 2, 5),
        ("Średnia", 2, 5),
        ("Max", 3, 6),
        ("Rank", 2, 1),
    ],
)
def test_a_summary_is_no_zone(turn, total):
    project = read(book([*turn(longer(*total)), [], *headed(corner="Costs A")]))
    assert (project.problem.times.tolist(), costs_of(project)) == (TIMES, [COSTS, None])


@either_way
@pytest.mark.parametrize("name", ["Średnia", "Max", "Total station room", "Średni budynek"])
def test_a_zone_may_be_called_much_like_one(turn, name):
    assert read(book(turn(longer(name, 9, 1)))).problem.zones == (*ZONES, name)


@either_way
def test_zones_after_a_subtotal_are_pointed_out(turn):
    project = read(book(turn(longer("Taras", 7, 2, rows=longer("Subtotal", 6, 15)))))
    assert "headed 'Taras', stand next to the times" in project.warnings[1]


@pytest.mark.parametrize("names", [ACROSS, {"Zones": "1:1", "Times_A": "2:2", "Times_B": "3:3"}])
def test_a_word_in_a_zones_place_is_no_label(names):
    rows = [[_, *ZONES], [_, "brak", 3, 1], [_, *B]]
    assert_fault(book(rows, **names), "Dane!B2", "'brak', which is not a number")


def test_a_far_cell_is_past_the_limit_only_in_the_names_own_column():
    workbook = book(turned(ROWS), Times_A="B:B", Times_B="C:C")
    workbook.active["C50010"] = 1
    (warning,) = read(workbook).warnings
    assert warning.startswith("Times_B is past the size limit")


def test_labels_beside_a_plain_table_are_read():
    rows = turned([["Plot", *ZONES], ["Masons (days)", *A], ["Roofers (days)", *B]])
    more = [["First zone", "Dach"], ["Day cost", 50], ["Start date", date(2027, 3, 1)]]
    project = read(book([*rows, [], *more]))
    assert (project.problem.rules.first, project.problem.day_cost) == (2, 50)
    assert (project.guessed, project.calendar.start) == (True, date(2027, 3, 1))
    assert_fault(book([*rows, [], ["Move time C", 1]]), "Dane!B6", "no Times_C")


def test_a_zone_past_long_rows_is_named_too():
    rows = [[1] * 100 + [7], [2] * 100 + [3]]
    assert "CW1:CW2" in read(book(rows, Times_A="A1:CV1", Times_B="A2:CV2")).warnings[0]


@pytest.mark.parametrize("zones", [10, 70, 300])
@pytest.mark.parametrize("row", [4, 15, 60])
def test_a_label_without_a_name_is_pointed_out_however_wide_the_site(zones, row):
    rows = [[1] * zones, [2] * zones, *[[]] * (row - 3), ["Day cost", 100]]
    last = get_column_letter(zones)
    (warning,) = read(book(rows, Times_A=f"$A$1:${last}$1", Times_B=f"$A$2:${last}$2")).warnings
    assert f"The label of Day_Cost in 'Dane'!A{row} is not read" in warning
