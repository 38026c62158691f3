"""The habits of textbooks, site offices, programs and other languages."""

import pytest

from tests.sheets.reading.books import turned
from tests.sheets.reading.tables.typed import by_zone, cells, read, refusal

TIMES = [[7, 4], [3, 8], [6, 5], [9, 2]]
NAMES = ("5", "2", "8", "1")
ROWS = "5|7|4 // 2|3|8 // 8|6|5 // 1|9|2"


def beside(heads, *columns):
    """The four zones under `heads`, with more columns after their times."""
    more = [cells(column.replace(" ", "|"))[0] for column in columns]
    return cells(heads) + [row + [c[at] for c in more] for at, row in enumerate(cells(ROWS))]


TABLES = {
    "Spanish": beside("Trabajo|Lijado|Pulido|Fecha de entrega|Costo", "20 9 30 25", "8 9 7 7"),
    "German": beside("Auftrag|Hobeln|Leimen|Menge", "10 20 5 8"),
    "French": beside("Tâche|Ponçage|Collage|Début|Fin", "0 8 11 17", "12 21 26 30"),
    "Turkish": beside("İş|Zımpara|Cila|Toplam süre", "12 12 12 13"),
    "Indonesian": beside("Pekerjaan|Amplas|Poles|Biaya", "10 20 5 8"),
    "machines in brackets": beside("Job|Saw (M1)|Glue (M2)|Surface (m2)", "10 20 5 8"),
    "symbols": beside("j|$a_j$|$b_j$|$w_j$", "1 2 1 3"),
    "finishes and idling": beside("Job|M1|M2|C1|C2|I2", "7 10 16 25", "11 19 24 27", "7 0 0 1"),
    "merged both ways": beside("Job|Times||Priority|Cost // |M1|M2", "1 2 2 1", "10 20 5 8"),
    "the only header without a unit": beside("Patient|Prep (min)|Surgery (min)"),
    "Johnson's two sets": beside("Job|t1|t2|Set", "2 1 2 2"),
    "several figures for each crew": cells(
        "Dom|Mury||Strop // |Nakład|Dni|Nakład|Dni // 5|70|7|20|4 // 2|30|3|40|8 // 8|60|6|25|5"
        " // 1|90|9|10|2"
    ),
    "the finishes of another order": beside("Job|M1|M2|C1|C2", "16 3 9 25", "20 11 16 27"),
    "headers that quote the crews": beside("Job|M1|M2|Stop M1|M1 ? M2", "9 9 9 9", "3 5 1 7"),
    "a sequence and a flag": beside("Job|M1|M2|Turn|Side", "3 1 2 4", "2 1 2 2"),
    "figures under the crews": cells(
        f"Job|M1|M2 // {ROWS} // Idle time for machines|2|8 // Hourly rate|40|55"
    ),
    "a shuffled index": beside("|0|1"),
    "what is left at each step": cells(
        f"Job|M1|M2 // {ROWS} //  // Job|M1|M2 // 5|7|4 // 2|3|8 // 8|6|5"
    ),
}


@pytest.mark.parametrize("kind", TABLES)
def test_only_the_times_are_crews(kind):
    project = read(TABLES[kind])
    assert (by_zone(project), project.problem.zones) == (TIMES, NAMES)


def test_made_up_machines_are_no_crews():
    project = read("|A|B|C|G|H // J1|4|5|8|9|13 // J2|9|6|1|15|7 // J3|8|2|6|10|8")
    assert project.problem.crews == ("A", "B", "C")


@pytest.mark.parametrize("fact", ["Liczba robotników", "Predecessor", "Takt", "Buffer (days)"])
def test_a_fact_about_the_crews_is_no_zone(fact):
    project = read(f"Trade|Plot 1|Plot 2|Plot 3|Plot 4|{fact} // Walls|7|3|6|9|1 // Roof|4|8|5|2|3")
    assert by_zone(project) == TIMES
    assert fact in project.warnings[0]


@pytest.mark.parametrize("turn", [False, True])
@pytest.mark.parametrize("crews", ["M1|M2|M3", "Sawing|Gluing|Trim"])
def test_products_may_be_lettered_as_processes_are(crews, turn):
    rows = cells(f"|{crews} // P1|7|4|2 // P2|3|8|9")
    assert read(turned(rows) if turn else rows).problem.zones == ("P1", "P2")


def test_a_corner_says_what_its_letter_stands_for():
    assert read("Part|Body|Trim|Top // P1|7|4|2 // P2|3|8|9").problem.zones == ("P1", "P2")


def test_two_unknown_series_of_like_length_are_not_guessed():
    assert "--zones-in" in refusal("|O1|O2 // B1|7|4 // B2|3|8 // B3|6|5").remedy


def test_a_transport_time_is_a_wait():
    project = read("Job|M1|Transport time|M2 // A|7|2|4 // B|3|0|8 // C|6|1|5 // D|9|1|2")
    assert (by_zone(project), project.problem.waits[0].tolist()) == (TIMES, [2, 0, 1, 1])


@pytest.mark.parametrize("heads", ["", "Job|Machine 1|Time 1|Machine 2|Time 2 // "])
def test_each_time_may_follow_its_crews_number(heads):
    pairs = f"{heads}A|1|7|2|4 // B|1|3|2|8 // C|1|6|2|5 // D|1|9|2|2"
    assert by_zone(read(pairs)) == TIMES
    assert "job shop" in refusal(pairs.replace("1|6|2|5", "2|6|1|5")).problem


def test_bare_matrices_right_under_the_times_are_moves():
    matrix = "0|1|2|3 // 4|0|5|6 // 7|8|0|9 // 1|2|3|0"
    project = read(f"7|3|6|9 // 4|8|5|2 // {matrix} // {matrix.replace('9', '2')}")
    assert by_zone(project) == TIMES
    assert [costs[2][3] for costs in project.problem.costs] == [9, 2]


def test_a_row_of_first_setups_is_named_as_left_out():
    project = read("Setups|Red|Tan|Sky // Initial|5|3|8 // Red|-|9|1 // Tan|8|-|2 // Sky|5|4|-")
    assert project.problem.zones == ("Red", "Tan", "Sky")
    assert "'Initial'" in project.warnings[0]


@pytest.mark.parametrize(
    "heads", ["Product|North|South", "Name|Test 1|Test 2", "Name|Maths|Physics", "Player|Out|Home"]
)
def test_a_comparison_is_no_project(heads):
    rows = "Ann|7|4 // Bob|3|8 // Cid|6|5 // Dot|9|2"
    assert "has no input" in refusal(f"{heads} // {rows}").problem


@pytest.mark.parametrize("heads", ["Job|Test 1|Test 2", "Name|Crew North|Crew South"])
def test_the_same_words_may_name_crews(heads):
    assert by_zone(read(f"{heads} // {ROWS}")) == TIMES


def test_a_table_that_no_word_speaks_for_is_read_with_a_warning():
    rows = "Ford|7|4 // Audi|3|8 // Fiat|6|5 // Kia|9|2"
    assert "No header says that Plan!A1:C5" in read(f"Car|Body|Trim // {rows}").warnings[0]
    assert not read(f"Car|Body (h)|Trim (h) // {rows}").warnings


def test_a_first_crew_that_could_be_job_numbers_is_pointed_out():
    assert "head it 'Zone'" in read(f"Shaft|Lathe|Mill // {ROWS}").warnings[0]
    assert not read(f"Saw|Lathe|Mill // {ROWS}").warnings


def test_a_title_may_count_the_zones():
    assert len(read("4 jobs on 3 machines // 7|3|6|9 // 4|8|5|2 // 2|2|9|1").problem.zones) == 4


def test_a_schedule_alone_is_no_table_of_times():
    schedule = "Item|Machine // |A||B // |In|Out|In|Out // II|0|3|3|9 // I|3|9|9|12"
    assert "has no input" in refusal(schedule).problem


def test_moves_of_an_unknown_kind_alone_are_offered():
    moves = "From|To|Minutes // Red|Tan|20 // Tan|Red|45"
    assert '--range "Plan!A1:C3"' in refusal(moves).remedy
    assert read(moves, "Plan!A1:C3").problem.zones == ("Red", "Tan")


def test_a_close_call_on_the_way_round_is_told():
    bare = "7|3|6 // 4|8|5 // 2|2|9 // 9|1|4"
    assert "add --zones-in columns" in read(bare).warnings[0]
    assert not read(bare, zones_in="rows").warnings
    assert not read(f"M1|M2|M3 // {bare}").warnings


def test_a_last_crew_that_ends_a_series_is_pointed_out():
    project = read(beside("Job|M1|M2|Oven", "3 9 4 4"))
    assert project.problem.crews == ("M1", "M2", "Oven")
    assert "'Oven' was read as a crew" in project.warnings[0]
