"""What stands beside the times on a planner's sheet, and the sheets that only look like times."""

import pytest

from tests.sheets.reading.books import turned
from tests.sheets.reading.tables.typed import by_zone, cells, read, refusal

TIMES = [[6, 3, 4], [2, 7, 5], [9, 8, 2], [4, 5, 7]]
TRADES = "Drylining|Electrics|Painting"
FLATS = "Flat 1, Flat 2, Flat 3, Flat 4"


def table(heads, before=FLATS, after=",,,", below=""):
    """The times, with each zone's cells `before` and `after` them."""
    sides = zip(before.split(","), TIMES, after.split(","), strict=True)
    rows = [f"{left}|{'|'.join(map(str, times))}|{right}" for left, times, right in sides]
    return cells(" // ".join([heads, *rows, below]))


@pytest.mark.parametrize(
    ("head", "names"),
    [
        ("Work order", "4,6,5,2"),
        ("Area", "4,2,7,3"),
        ("Pour", "3,4,6,9"),
        ("Pour", "4,2,1,3"),
        ("Pour", "101,205,17,33"),
        ("Phase", "Phase 1,Phase 2,Phase 3,Phase 4"),
    ],
)
def test_the_first_line_names_the_zones(head, names):
    rows = table(f"{head}|{TRADES}", names)
    for project in read(rows), read(turned(rows)):
        assert by_zone(project) == TIMES
        assert list(project.problem.zones) == names.split(",")


def test_a_block_and_a_floor_name_a_zone_together():
    project = read(table(f"Block|Floor|{TRADES}", "A|1, A|2, B|1, B|2"))
    assert project.problem.zones == ("A 1", "A 2", "B 1", "B 2")


def test_an_area_may_head_the_names():
    assert by_zone(read(table("Takt area|Wagon 1|Wagon 2|Wagon 3", "TA1,TA2,TA3,TA4"))) == TIMES


def test_a_first_crew_under_an_unknown_word_is_kept_and_doubted():
    project = read("Mask|Glue|Painting // 6|3|4 // 2|7|5 // 9|8|2 // 4|5|7")
    assert by_zone(project) == TIMES
    assert any("'Mask' was read as a crew" in warning for warning in project.warnings)


SIZED = "Flat 1|54, Flat 2|61, Flat 3|38, Flat 4|72"
EXTRAS = {
    "m2": table(f"Flat|m2|{TRADES}", SIZED),
    "m²": table(f"Flat|m²|{TRADES}", SIZED),
    "Doors": table("Flat|Doors|Walls (days)|Roof (days)|Trim (days)", SIZED),
    "Weeks": table(f"Flat|{TRADES}|Weeks", after="2.6,2.8,3.8,3.2"),
    "Painting done": table(f"Flat|{TRADES}|Painting done", after="13,21,27,37"),
    "Build order": table(f"Flat|{TRADES}|Build order", after="3,1,2,4"),
    "Bottleneck": table(f"Flat|{TRADES}|Bottleneck", after="6,7,9,7"),
    "Duration": table(f"Flat|Duration|{TRADES}", "A|13, B|14, C|19, D|16"),
    "All flats": table(f"Flat|{TRADES} // All flats|21|23|18"),
    "Longest": table(f"Flat|{TRADES}", below="Longest|9|8|7"),
    "Months": table(f"Flat|{TRADES}", below="Total|21|23|18 // Months|1|1.1|0.9"),
}


@pytest.mark.parametrize("head", EXTRAS)
def test_other_figures_are_left_out_by_name(head):
    project = read(EXTRAS[head])
    assert by_zone(project) == TIMES
    assert any("Left out" in warning and head in warning for warning in project.warnings)


def test_a_zone_typed_under_the_totals_is_read():
    project = read(table(f"Flat|{TRADES}", below="Total|21|23|18 // Flat 5|1|2|2"))
    assert by_zone(project) == [*TIMES, [1, 2, 2]]


def test_crews_that_all_go_by_the_zones_sizes_are_kept():
    project = read("Flat|Prep|Skim|Trim // A|2|3|1.5 // B|4|6|3 // C|6|9|4.5 // D|10|15|7.5")
    assert len(project.problem.crews) == 3


def test_a_row_of_subcontractors_is_no_zone():
    assert by_zone(read(table(f"Flat|{TRADES} // Subcontractor|Acme|Volt|Brush"))) == TIMES


@pytest.mark.parametrize(
    "sheet",
    [
        table("Machine|Availability|Performance|Quality", "M1,M2,M3,M4"),
        table(f"Quantities (m2) // Flat|{TRADES}"),
        table(f"Number of workers // Flat|{TRADES}"),
        "Trade|Plot 1|Plot 2 // Groundworks|12000|13500 // Brickwork|22000|21000",
    ],
    ids=["machines", "quantities", "workers", "budget"],
)
def test_other_figures_are_no_project(sheet):
    assert "does not look like one" in refusal(sheet).problem


@pytest.mark.parametrize(
    "sheet", [table("Flat|Doors|Windows|Sockets"), table("Machine|Oil|Belts|Bolts", "M1,M2,M3,M4")]
)
def test_unknown_words_on_one_side_bring_a_warning(sheet):
    assert any("No header says" in warning for warning in read(sheet).warnings)


def test_a_workbook_without_input_offers_a_range():
    fault = refusal("Notes")
    assert "no table of times" in fault.problem
    assert "--range" in fault.remedy


def test_a_list_of_moves_may_name_its_crews_by_type():
    moves = "From|To|Machine type|Cost // A|B|Saw|1 // B|A|Saw|2 // A|B|Drill|3 // B|A|Drill|4"
    project = read("Job|Saw|Drill // A|6|3 // B|2|7", Moves=moves)
    costs = [matrix.tolist() for matrix in project.problem.costs]
    assert costs == [[[0, 1], [2, 0]], [[0, 3], [4, 0]]]
