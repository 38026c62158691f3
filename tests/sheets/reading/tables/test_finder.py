import pickle
import random

import pytest

from tests.sheets.reading.books import book, turned
from tests.sheets.reading.books import read as read_book
from tests.sheets.reading.tables.typed import by_zone, cells, read, refusal, source
from xl_johnson import InputError
from xl_johnson.sheets.cells import Area, ErrorCell
from xl_johnson.sheets.content import SIGNATURE
from xl_johnson.sheets.reading import TableChoice, TableDoubt, read_area, read_grid, read_project
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.tables.finder import find_table

TABLE = "Job|M1|M2 // Door|7|4 // Shelf|3|8 // Bench|6|5"
TIMES = [[7, 4], [3, 8], [6, 5]]
SECOND = "Job|M1|M2 // Gate|1|2 // Post|5|9"
SQUARE = "7|4|2 // 3|8|9 // 6|5|1"


def test_it_says_what_was_read_and_what_was_left_out():
    project = read(
        "|Week 4 //  // |Job|M1|M2|Cost // |Door|7|4|90 // |Shelf|3|8|20 // |Total|10|12|110"
        " //  //  // Rate|5|||| // Margin|7"
    )
    assert project.understood == (
        "Read Plan!B3:E6 as 2 zones in rows and 2 crews.",
        "The crews, in turn: 'M1', 'M2'.",
    )
    assert project.warnings == (
        "Left out (not times): 'Cost' in E4:E5.",
        "Left out (worked out from the times): 'Total' in B6:E6.",
        "Other numbers were not read: Plan!A9:B10.",
    )


@pytest.mark.parametrize("turn", [False, True])
@pytest.mark.parametrize("row", [1, 2, 3])
@pytest.mark.parametrize("column", [1, 2])
@pytest.mark.parametrize("bad", ["brak", None, -2.0])
def test_a_bad_cell_is_one_fault_that_names_it(turn, row, column, bad):
    rows = cells(TABLE)
    rows[row][column] = bad
    fault = refusal(turned(rows) if turn else rows)
    assert fault.cell == (f"{'ABCD'[row]}{column + 1}" if turn else f"{'ABC'[column]}{row + 1}")


@pytest.mark.parametrize("row", ["Door|tbd|tbd", "Door|?|", "Door|brak|n/a", "Door|soon|later"])
def test_a_first_zone_without_times_is_no_header(row):
    with pytest.raises(InputError, match="cell B2"):
        read(TABLE.replace("Door|7|4", row))


def test_two_tables_are_named_with_what_to_type():
    with pytest.raises(TableDoubt) as caught:
        read(TABLE, **{"Next week": SECOND})
    doubt = pickle.loads(pickle.dumps(caught.value))
    assert '--range "Plan!A1:C4", or add --range "\'Next week\'!A1:C3"' in str(doubt)
    both = source(TABLE, **{"Next week": SECOND})
    projects = [read_project(both, table=choice) for choice in doubt.choices]
    assert [by_zone(project) for project in projects] == [TIMES, [[1, 2], [5, 9]]]
    assert not projects[0].guessed


def test_a_square_without_words_is_not_guessed():
    assert "--zones-in rows, or add --zones-in columns" in refusal(SQUARE).remedy
    assert by_zone(read(SQUARE, zones_in="rows"))[0] == [7, 4, 2]
    assert by_zone(read(SQUARE, zones_in="columns"))[0] == [7, 3, 6]


@pytest.mark.parametrize("range", ["A1:C4", "plan!$A$1:$C$4", "B2:C4", "B3", "A1:F5"])
def test_a_range_is_read_with_the_names_and_headers_of_its_table(range):
    problem = read(f"{TABLE} //  // {SECOND}", range).problem
    assert problem.times.T.tolist() == TIMES
    assert (problem.zones, problem.crews) == (("Door", "Shelf", "Bench"), ("M1", "M2"))


def test_a_range_may_take_some_of_the_zones():
    assert read(TABLE, "A3:C4").problem.zones == ("Shelf", "Bench")


@pytest.mark.parametrize("range", ["Nowhere!A1:C4", "A1:?", "K20:M30", "A1:A4"])
def test_a_range_without_a_table_is_refused(range):
    assert range in refusal(TABLE, range).problem


def test_a_range_wins_over_labels_and_overrules_our_doubts():
    labelled = "Times A|1|2 // Times B|3|4"
    assert by_zone(read(TABLE, "Plan", Old=labelled)) == TIMES
    assert by_zone(read("Item|Planned|Actual // a|7|4 // b|3|8 // c|6|5", "A:C")) == TIMES


NO_PROJECTS = {
    "budget": "Item|Planned|Actual // Rent|900|950 // Food|300|280 // Car|120|180",
    "monthly": "|Jan|Feb|Mar // Rent|90|90|95 // Food|30|28|31 // Car|12|18|9 // Gas|5|6|7",
    "estimate": "Roboty|Robocizna|Materiały // Tynki|40|70 // Malowanie|30|20 // Dach|90|80",
    "costs of trades": "Costs (PLN) // Zone|Tiling|Painting // A|700|400 // B|300|800 // C|60|50",
    "money in cells": "Zone|Tiling|Painting // A|70 zł|40 zł // B|30 zł|80 zł // C|60 zł|50 zł",
    "addresses": "Name|Street|No.|Zip|Phone // Ann|Elm|4|10115|5551234 // Bob|Oak|9|20095|5559876",
    "timesheet": "Name|Mon|Tue|Wed // Ann|8|8|6 // Bob|8|7|8 // Cid|4|8|8 // Dot|8|8|8",
    "hours": "Employee|Regular hours|Extra hours // Ann|40|2 // Bob|38|5 // Cid|20|1",
    "days of a month": "Ewidencja czasu // |1|2|3|4 // Ann|8|8|6|8 // Bob|8|7|8|8",
    "log": "Date|Machine 1|Machine 2 // 2027-03-01|7|4 // 2027-03-02|3|8 // 2027-03-03|6|5",
    "marks": "Student|Maths|Physics // Ann|5|4 // Bob|3|4 // Cid|4|5",
    "years": "|2024|2025 // North|12|14 // South|9|11 // East|7|8",
    "invoice": "Lp.|Nazwa|Ilość|Cena|Wartość // 1|Cement|4|20|80 // 2|Piasek|2|50|100",
    "diary": "Day|M1|M2 // 1|3|4 // 2|5|6 // 3|1|1",
    "league": "Team|Won|Lost // Ajax|10|4 // PSV|8|3 // AZ|5|7",
    "household": "Category|Ann|Bob // Food|300|400 // Rent|500|600 // Fuel|100|150",
    "overruns": "Task|Planned hours|Actual hours // Call|1|2 // Write|3|5 // Post|2|2",
    "short invoice": "Item|Unit cost|Qty|Total // Nails|2|40|80 // Glue|5|3|15",
    "hours by project": "Name|Project|Hours // Ann|X|8 // Ann|Y|7 // Bob|X|8 // Bob|Y|6",
    "to do": "Task|Hours // Call|1 // Write|3 // Post|2",
    "stock": "Product|Shop|Depot|Price // Nails|40|200|3 // Screws|25|90|5 // Bolts|10|30|8",
    "measurements": "mpg|cyl|disp // 21|6|160 // 22.8|4|108 // 18.7|8|360 // 18.1|6|225",
    "sales list": "Shop|Product|Sold // A|Tea|4 // A|Jam|5 // B|Tea|7 // B|Jam|2",
}


@pytest.mark.parametrize("kind", NO_PROJECTS)
def test_what_is_plainly_no_project_is_refused(kind):
    assert "has no input" in refusal(NO_PROJECTS[kind]).problem
    assert by_zone(read(NO_PROJECTS[kind], Times=TABLE)) == TIMES


def test_a_result_sheet_is_no_candidate():
    assert by_zone(read(TABLE, Ranking=[["Ranking"], [SIGNATURE], *cells(SECOND)])) == TIMES


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A|M1|n/a // A|M2|4 // B|M1|3 // B|M2|8", "'n/a'"),
        ("A|M1| // A|M2|4 // B|M1|3 // B|M2|8", "no time here"),
        ("Door|M1|7 // Dor|M2|4 // B|M1|3 // B|M2|8", "both 'Door' and 'Dor'"),
        ("A|saw|7 // A|glue|4 // B|saw.|3 // B|glue|8", "both 'saw' and 'saw.'"),
        ("1|M1|7 // 1|M2|4 // 2|M2|3 // 2|M1|8", "in one order"),
        ("1|M1|7 // 1|M2|4 // 2|M1|3 // 2|M2|8 // 2|M1|5", "second row for zone '2' and crew 'M1'"),
    ],
)
def test_a_list_that_is_no_flow_is_refused(rows, words):
    assert words in refusal(f"Job|Machine|Time // {rows}").problem


def test_too_many_zones_are_refused_without_reading_them_all():
    class Rows(list):
        def __getitem__(self, rows):
            assert rows.stop < 3000
            return super().__getitem__(rows)

    rows = Rows([["Job", "M1", "M2"], *([f"J{n}", n % 7 + 1.0, n % 5 + 1.0] for n in range(9000))])
    with pytest.raises(InputError, match="over 2,199 zones; the limit is 1,000"):
        find_table(source(rows), TableChoice(), Report())
    wide = [["Job", *(f"M{n}" for n in range(31))], ["A", *range(3, 34)], ["B", *range(5, 36)]]
    assert "31 crews; the limit is 30" in refusal(wide).problem


def test_range_names_add_to_a_plain_table():
    workbook = book({"Dane": cells(TABLE), "More": [[3]]}, Johnson_Top="More!$A$1")
    project = read_book(workbook)
    assert (by_zone(project), project.settings.top) == (TIMES, 3)


def test_a_wait_between_two_crews_is_no_crew():
    project = read("Job|Pour|Wait|Strip // Door|7|2|4 // Shelf|3|0|8 // Bench|6|1|5")
    assert by_zone(project) == TIMES
    assert project.problem.waits[0].tolist() == [2, 0, 1]


def test_a_selection_and_a_grid_are_answered_without_flags():
    assert by_zone(read_area(source(TABLE), Area("Plan", 1, 1, 4, 3))) == TIMES
    assert by_zone(read_grid(cells(TABLE))) == TIMES
    with pytest.raises(TableDoubt, match="select Plan!A1:C4 and press Use selection"):
        read_area(source(f"{TABLE} //  // {SECOND}"), Area("Plan", 1, 1, 9, 3))
    with pytest.raises(InputError, match="^The table could be 3 zones.*head the rows Zone 1"):
        read_grid(cells(SQUARE))
    with pytest.raises(InputError, match="^Row 3, column 2 of the table: .*'soon'"):
        read_grid(cells(TABLE.replace("|3", "|soon")))


@pytest.mark.parametrize("other", ["Costs", "Workers", "Completion times"])
def test_of_two_tables_with_the_same_headers_the_times_are_taken(other):
    second = TABLE.replace("7", "1")
    assert by_zone(read(f"{other} // {second} //  // {TABLE}")) == TIMES
    assert by_zone(read("Notes", **{other: second, "Processing times": TABLE})) == TIMES


def test_other_inputs_beside_the_times_are_no_crews():
    problem = read(
        "Zone|X|Y|Floor|Walls|Roof|Due date|Ready // Door|0|5|0|7|4|20|0 // Shelf|9|-2|1|3|8||3"
        " // Bench|4|4|2|6|5|30|"
    ).problem
    assert problem.times.T.tolist() == TIMES
    rows = problem.zone_x, problem.zone_y, problem.zone_level, problem.zone_ready
    assert [list(row) for row in rows] == [[0, 9, 4], [5, -2, 4], [0, 1, 2], [0, 3, 0]]
    assert problem.zone_due[2] == 30


def test_due_dates_without_a_start_date_are_named_as_left_out():
    project = read("Job|M1|M2|Deadline // A|7|4|2027-03-01 // B|3|8|2027-03-09 // C|6|5|2027-04-01")
    assert by_zone(project) == TIMES
    assert project.warnings == ("Left out (dates, which need a Start_Date): 'Deadline' in D2:D4.",)


@pytest.mark.parametrize(
    "sheet",
    [
        "Job|M1|M2 // A|7|- // B|3|8",
        "Job|Machine|Time // A|M1|7 // B|M1|3 // B|M2|8 // C|M1|1 // C|M2|2",
    ],
)
def test_a_dash_or_a_missing_row_is_no_work(sheet):
    assert read(sheet).problem.works[:, :2].tolist() == [[True, True], [False, True]]


def test_cells_of_any_kind_anywhere_are_read_or_refused():
    odd = [None, "-", "x", 0.0, -3.0, 1e300, True, "Total", "Job", "From", ErrorCell("#N/A")]
    told = []
    for seed in range(150):
        rng = random.Random(seed)
        rows = cells(rng.choice([TABLE, SQUARE, *NO_PROJECTS.values()]))
        for row in rng.choices(rows, k=rng.choice([1, 3, 9])):
            row[rng.randrange(len(row))] = rng.choice(odd)
        try:
            told += read(rows, rng.choice([None, "B2:C4"])).understood[:1] or [""]
        except InputError as error:
            told += [fault.remedy for fault in error.faults]
    assert all(told)


@pytest.mark.parametrize("corner", ["Zone", "Name", ""])
def test_letters_on_the_shorter_side_are_crews(corner):
    assert by_zone(read(TABLE.replace("Job|M1|M2", f"{corner}|A|B"))) == TIMES


def test_a_corner_may_name_the_longer_row_of_numbers():
    assert "--zones-in" in refusal("Job|1|2|3|4 // A|5|3|2|7 // B|4|2|9|9 // C|1|2|2|7").remedy


def test_times_in_the_thousands():
    rows, times = " // Door|1200|2400 // Shelf|3000|1500", [[1200, 2400], [3000, 1500]]
    assert by_zone(read("Job|M1|M2" + rows)) == times
    assert by_zone(read("Job|Welding (minutes)|Painting" + rows)) == times
    trades = "Job|Welding|Painting" + rows
    fault = refusal(trades)
    assert "no word for time" in fault.problem and '--range "Plan!A1:C3"' in fault.remedy
    assert by_zone(read(trades, "Plan!A1:C3")) == times
