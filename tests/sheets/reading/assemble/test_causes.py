"""Editing a sheet can spoil many cells at once. The cause is told once."""

import pytest

from tests.sheets.reading.books import assert_fault, book, costs_of, headed, read

_ = None
ZONES = ["a", "b", "c", "d", "e"]
COSTS = [[10 * abs(start - end) + start + end for end in range(5)] for start in range(5)]
for zone in range(5):
    COSTS[zone][zone] = 0


def site(edit, last="F"):
    """Times over two matrices, as in the template. `edit` changes the rows."""
    rows = [["Zones", *ZONES], ["Times A", 1, 2, 3, 4, 5], ["Times B", 5, 4, 3, 2, 2], []]
    rows += [*headed(COSTS, ZONES, ZONES), [], *headed(COSTS, ZONES, ZONES)]
    edit(rows)
    spans = {"Zones": (1, 1), "Times_A": (2, 2), "Times_B": (3, 3)}
    spans |= {"Costs_A": (6, 10), "Costs_B": (13, 17)}
    return book(rows, **{name: f"B{top}:{last}{end}" for name, (top, end) in spans.items()})


def test_a_deleted_column():
    def edit(rows):
        for row in rows:
            del row[3:4]
        rows[7][0] = rows[14][0] = "#REF!"

    assert_fault(site(edit, "E"), "Dane!B8:E8", "belongs to no zone")


def test_an_inserted_column():
    def edit(rows):
        for row in rows:
            row.insert(3, _)

    assert_fault(site(edit, "G"), "Dane!D2", "empty column")


def test_a_cleared_last_zone_leaves_the_other_costs_in_place():
    def edit(rows):
        for row in (0, 1, 2, 4, 11):
            rows[row][5] = _
        rows[9][0] = rows[16][0] = _

    project = read(site(edit))
    assert costs_of(project) == [[row[:4] for row in COSTS[:4]]] * 2
    assert ["past its last zone" in warning for warning in project.warnings] == [True, True]


@pytest.mark.parametrize("zone", [1, 4])
def test_a_zone_without_its_costs(zone):
    def edit(rows):
        rows[5 + zone][1:] = []
        for row in rows[5:10]:
            row[1 + zone : 2 + zone] = [_]

    assert_fault(site(edit), f"Dane!B{6 + zone}:F{6 + zone}", f"no costs for zone '{ZONES[zone]}'")


def test_a_matrix_with_more_names_than_zones_is_matched_by_name():
    rows = [["Zones", "e", "b"], ["Times A", 1, 2], [], *headed(COSTS, ZONES, ZONES, "Costs A")]
    assert costs_of(read(book(rows))) == [[[0, COSTS[4][1]], [COSTS[1][4], 0]]]
